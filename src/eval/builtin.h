/* The record of a built-in. Dispatch, argument errors, help, completion and the reference page all
 * come from it, and the tests run its example. */
#ifndef EVAL_BUILTIN_H
#define EVAL_BUILTIN_H

#include "support/fix.h"
#include "support/steps.h"
#include "value/value.h"

/* The kinds that a parameter takes, as a set. */
typedef enum Takes {
    TAKES_BOOLEAN = 1 << VALUE_BOOLEAN,
    TAKES_INTEGER = 1 << VALUE_SMALL | 1 << VALUE_BIG,
    TAKES_NUMBER = TAKES_INTEGER | 1 << VALUE_RATIONAL,
    TAKES_RESIDUE = 1 << VALUE_RESIDUE,
    TAKES_POLY = 1 << VALUE_POLY,
    TAKES_POLY_RESIDUE = 1 << VALUE_POLY_RESIDUE,
    TAKES_SCALAR = TAKES_NUMBER | TAKES_RESIDUE | TAKES_POLY | TAKES_POLY_RESIDUE,
    TAKES_RNS = 1 << VALUE_RNS,
    TAKES_BASE = 1 << VALUE_BASE,
    TAKES_LIST = 1 << VALUE_LIST,     /* without TAKES_MATRIX, one row or column becomes a list */
    TAKES_MATRIX = 1 << VALUE_MATRIX, /* a list of equal-length lists becomes a matrix */
    TAKES_STRING = 1 << VALUE_STRING,
    TAKES_SOLUTIONS = 1 << VALUE_SOLUTIONS,
    TAKES_ANY = (1 << VALUE_KINDS) - 2, /* and nothing is converted */
} Takes;

typedef struct Parameter {
    const char *name;
    uint32_t takes;
    /* A list here that `takes` does not cover runs the built-in once for each entry, and gives the
     * list of results. Several such lists go in step, and must be of one length. */
    bool maps;
} Parameter;

typedef enum BuiltinFlag {
    BUILTIN_VARIADIC = 1 << 0,      /* the last parameter repeats */
    BUILTIN_FINAL_RESIDUE = 1 << 1, /* a final `a mod m` is split into the last two parameters */
    BUILTIN_SHARED_RING = 1 << 2,   /* a modulus on one argument puts the others in its ring */
    BUILTIN_PACKED = 1 << 3, /* if the first argument maps and is packed (list_pack), and there is
                                no recorder, `run` gets it whole; it may answer with call_each */
    BUILTIN_NO_RESULT = 1 << 4,  /* acts, and gives no value */
    BUILTIN_FILE_NAME = 1 << 5,  /* as a command, takes bare text up to the end of the statement */
    BUILTIN_WORDS = 1 << 6,      /* as a command, takes bare words, each as a string */
    BUILTIN_USES_FILES = 1 << 7, /* refused under --safe */
    /* Takes linear equations, which arrive as three lists: the names of the unknowns, in order; for
     * each equation a list of numbers, its coefficients and then its right side; and for each
     * equation its modulus, or nothing at all if they are to be solved in integers. Any other
     * equations, and bounds, arrive as the names alone: see call_problem. */
    BUILTIN_EQUATIONS = 1 << 8,
    /* As BUILTIN_PACKED, but only if both arguments are packed, in one base, with one length. */
    BUILTIN_PACKED_PAIR = 1 << 9,
    BUILTIN_PREFERS_RNS = 1 << 10, /* once a base is set, `name (a, b)` passes one RNS number */
} BuiltinFlag;

typedef struct Method {
    const char *name;
    const char *summary;
} Method;

#define BUILTIN_MAX_PARAMETERS 4
#define BUILTIN_MAX_METHODS 8

/* No `by` was given. With steps shown, the built-in uses its textbook method; else the fastest. */
#define METHOD_DEFAULT (-1)

typedef struct Session Session;
typedef struct Builtin Builtin;
typedef struct Problem Problem;

/* One call of a built-in, after its arguments were checked against the record. */
typedef struct Call {
    const Builtin *builtin;
    const Value *args; /* borrowed */
    size_t count;
    int32_t method;  /* an index into builtin->methods, or METHOD_DEFAULT */
    Recorder *steps; /* NULL unless under `steps` or `methods` */
    bool is_split;   /* blanks before signs have split a polynomial into arguments */
    bool is_repeat;  /* under `methods`: it has run before, and given its warnings */
    Session *session;
    Error *err;
} Call;

struct Builtin {
    const char *name;     /* lower case; `rns base` and `rns info` have a blank */
    const char *synonyms; /* other names with the same meaning, between blanks; or NULL */
    Parameter parameters[BUILTIN_MAX_PARAMETERS];
    size_t required; /* the parameters after these are optional */
    uint32_t flags;
    Method methods[BUILTIN_MAX_METHODS];
    const char *usage;   /* forms, one a line; NULL if the parameters say it all */
    const char *summary; /* one sentence */
    const char *details; /* more for `help NAME`, or NULL */
    const char *example; /* a transcript: "> gcd 57 33\n3\n" */
    Status (*run)(const Call *call, Value *result); /* *result starts as none */
};

/* The built-ins of one file in commands/. */
typedef struct Family {
    const char *title; /* its heading in the help; neighbours may share one */
    const Builtin *builtins;
    size_t count;
} Family;

typedef struct CommandTable {
    const Family *const *families;
    size_t count;
} CommandTable;

/* Runs the built-in for each entry of the list in argument `position`, and lists the results. */
Status call_each(const Call *call, size_t position, Value *result);

/* Checks of integer arguments that name the built-in, the parameter and the value. */
Status call_at_least(const Call *call, size_t position, int64_t least);
Status call_size(size_t *size, const Call *call, size_t position, size_t least);

/* The error for an argument that should have been `expected`, such as "a list of integers". */
Status call_wrong_kind(const Call *call, size_t position, const char *expected);

/* The current base, borrowed. Fails, and says how to set one, if there is none. */
Status call_base(Base **base, const Call *call);

/* For BUILTIN_EQUATIONS: what was written, borrowed; NULL if it arrived as three lists. */
const Problem *call_problem(const Call *call);

/* A warning on standard error, with the position of the call. */
void call_warn(const Call *call, const char *format, ...);

/* The same with a hint or a fix (support/fix.h): `warning` was set with STATUS_OK. */
void call_warn_with(const Call *call, const Error *warning);

/* True the first time that it is asked at this place in the source. Ask it before a warning about
 * how the call is written, which a loop must not repeat. */
bool call_is_first_warning(const Call *call);

#endif
