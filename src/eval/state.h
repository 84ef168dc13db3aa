/* The inside of a session, for the files of this folder. */
#ifndef EVAL_STATE_H
#define EVAL_STATE_H

#include "eval/compile/code.h"
#include "eval/diagnostic.h"
#include "eval/probe.h"
#include "eval/session.h"

/* What a name meant before the statement under way changed it. */
typedef struct OldMeaning {
    Symbol *name;
    Value value;
    Function *function;
} OldMeaning;

/* What it takes to undo the statement under way. Each thing is kept on its first change. */
typedef struct Journal {
    OldMeaning *names;
    size_t count;
    size_t capacity;
    bool has_settings;
    Base *base;
    Format format;
    size_t step_limit;
    bool has_random;
    gmp_randstate_t random;
} Journal;

/* The last statement at the prompt, and what it changed; see eval/recall.h. */
typedef struct Recall {
    Text script;     /* that explains it; empty if nothing can */
    bool is_awaited; /* it is running */
    OldMeaning *names;
    size_t count;
    bool has_base;
    Base *base;
    bool has_random;
    gmp_randstate_t random;
} Recall;

typedef struct Machine Machine;
typedef struct OpenScript OpenScript;

struct Session {
    SessionOptions options;
    Symbols symbols;
    Symbol *ans;
    Base *base;
    Format asked_format; /* or FORMAT_KINDS */
    size_t step_limit;   /* see Recorder */
    bool has_random;
    gmp_randstate_t random;
    Journal journal;
    Value last_zero; /* none, or zero modulo the last short modulus, whose ring is used again */
    Value variable;  /* the polynomial x, once it has been read */

    Machine *machine;   /* the innermost that is running, or NULL */
    const Probe *probe; /* how a built-in is running a function, or NULL */
    size_t call_depth;  /* of the user's functions */
    OpenScript *script; /* the innermost file that is being run, or NULL */
    Trace trace;        /* of the failure that is on its way up */
    Text last_fix;      /* that the latest script has offered */
    bool has_quit;

    Recall recall;
    bool is_replaying; /* so no file may change */
    bool has_unsaved_work;
    uint64_t *own_files; /* the fingerprints of the sessions that it has loaded or saved */
    size_t own_file_count;
    size_t own_file_capacity;
};

/* Notes that `save` may replace a session file with this fingerprint, and keep nothing. */
void session_own_file(Session *session, uint64_t fingerprint);

/* Call these before a change: to the value or function of a name; to the base or a setting. */
void journal_name(Session *session, Symbol *name);
void journal_settings(Session *session);

static inline bool journal_is_empty(const Journal *journal) {
    return journal->count == 0 && !journal->has_settings && !journal->has_random;
}

/* End the statement under way: keeping its changes, or undoing them. */
void journal_commit(Session *session);
void journal_undo(Session *session);

#endif
