#include "eval/diagnostic.h"

#include "eval/state.h"
#include "io/format/characters.h"
#include "io/format/json.h"
#include "io/format/result.h"

#include <string.h>
#include <unistd.h>

/* A long line is clipped to so many characters before and after the caret. */
#define SHOWN_BEFORE 48
#define SHOWN_IN_ALL 72
#define MAX_NOTES 4
#define TRY_THIS "try: "

#define RED "\033[1;31m"
#define YELLOW "\033[1;33m"
#define PLAIN "\033[0m"

void trace_clear(Trace *trace) {
    text_clear(&trace->file);
    text_clear(&trace->line);
    text_clear(&trace->notes);
    text_clear(&trace->fix);
    *trace = (Trace){0};
}

static void add_harmless(Text *shown, const char *string) {
    text_add_visible(shown, string, strlen(string));
}

/* Where to start showing the line that holds `caret`. */
static const char *find_excerpt(const char *window, const char *caret) {
    const char *start = caret;
    for (size_t count = 0; count < SHOWN_BEFORE && start > window && start[-1] != '\n'; count++) {
        start--;
        for (size_t i = 0; i < 3 && start > window && start[-1] != '\n'; i++)
            if (((uint8_t)*start & 0xc0) == 0x80) start--;
    }
    return start;
}

static void quote_line(Trace *trace, const Source *source, Offset at) {
    const char *const window = text_string(&source->text);
    const char *const end = window + source->text.length;
    const char *const caret = window + at;
    const char *next = find_excerpt(window, caret);
    size_t before_caret = 0;
    if (next > window && next[-1] != '\n') text_add(&trace->line, "...");
    for (size_t count = 0; next < end && *next != '\n' && count < SHOWN_IN_ALL; count++) {
        const size_t size = character_within(next, (size_t)(end - next)).length;
        text_add_visible(&trace->line, *next == '\t' ? " " : next, size);
        if (next < caret) before_caret = trace->line.length;
        next += size;
    }
    if (next < end && *next != '\n') text_add(&trace->line, "...");
    trace->caret = columns_of(text_string(&trace->line), before_caret);
}

static void add_position(Text *text, const char *file, Position position) {
    add_harmless(text, file);
    if (position.line != 0) text_format(text, ":%zu", position.line);
    if (position.column != 0) text_format(text, ":%zu", position.column);
}

void trace_add(Trace *trace, Source *source, Offset at, const char *how) {
    if (trace->file.length == 0) {
        text_add(&trace->file, source->name);
        trace->position = source_locate(source, at);
        quote_line(trace, source, at);
    } else if (trace->note_count++ < MAX_NOTES) {
        text_format(&trace->notes, "note: %s ", how);
        add_position(&trace->notes, source->name, source_locate(source, at));
        text_add_char(&trace->notes, '\n');
    }
}

static void add_place(Trace *trace, const Session *session, Place place, const char *how,
                      const Error *err) {
    if (trace->file.length == 0) repair_statement(&trace->fix, &err->fix, place, &session->symbols);
    trace_add(trace, place.source, place.at, how);
}

void diagnostic_locate(Session *session, Place place, const char *how, const Error *err) {
    add_place(&session->trace, session, place, how, err);
}

void diagnostic_warn(Session *session, Place place, const Error *warning) {
    if (session->probe != NULL && session->probe->is_quiet) return;
    SCOPED(trace_clear) Trace trace = {0};
    if (place.source != NULL) add_place(&trace, session, place, NULL, warning);
    diagnostic_write(session, &trace, warning, 0);
}

static void add_as_json(Text *text, const Trace *trace, const Error *err, int32_t exit_status) {
    LOCAL_TEXT(hint);
    text_add(&hint, err->hint);
    if (trace->fix.length != 0)
        text_format(&hint, "%s" TRY_THIS "%s", hint.length != 0 ? "\n" : "", trace->fix.data);
    const JsonDiagnostic diagnostic = {
        .is_warning = exit_status == 0,
        .message = err->message,
        .hint = text_string(&hint),
        .fix = trace->fix.length != 0 ? trace->fix.data : NULL,
        .file = trace->file.length != 0 ? trace->file.data : NULL,
        .line = trace->position.line,
        .column = trace->position.column,
        .exit_status = exit_status,
    };
    json_add_diagnostic(text, &diagnostic);
    text_add_char(text, '\n');
}

/* Later lines of the statement stand under its first. */
static void add_fix(Text *text, const char *fix, bool at_prompt) {
    static const char label[] = "hint: " TRY_THIS;
    text_add(text, label);
    for (size_t length; fix[length = strcspn(fix, "\n\t")] != '\0'; fix += length + 1) {
        text_add_visible(text, fix, length);
        if (fix[length] == '\n') text_add_char(text, '\n');
        text_add_repeated(text, ' ', fix[length] == '\n' ? sizeof label - 1 : 1);
    }
    add_harmless(text, fix);
    text_add(text, at_prompt ? "\n      (Ctrl-F puts it on the line)\n" : "\n");
}

/* Breaks the line that was just added at blanks, where the terminal would break it in a word. */
static void fold_last_line(Text *text, const SessionOptions *options) {
    if (!options->out->at_prompt || !isatty(fileno(options->errors->stream))) return;
    const size_t width = output_width(options->errors);
    char *line = strrchr(text->data, '\n');
    line = line != NULL ? line + 1 : text->data;
    for (char *blank = line; blank != NULL;) {
        const size_t length = strlen(line);
        const size_t fits = columns_prefix(line, length, width - 1);
        if (fits == length) return;
        blank = line + fits;
        while (blank > line && *blank != ' ')
            blank--;
        if (blank == line) blank = strchr(line + fits, ' ');
        if (blank != NULL) *blank = '\n';
        line = blank != NULL ? blank + 1 : line;
    }
}

static void add_as_text(Text *text, const Trace *trace, const Error *err, bool is_warning,
                        const SessionOptions *options) {
    const bool colour = options->errors->colour && options->out->at_prompt;
    const char *const strong = !colour ? "" : is_warning ? YELLOW : RED;
    const char *const plain = colour ? PLAIN : "";
    add_position(text, trace->file.length != 0 ? trace->file.data : "rnscalc", trace->position);
    text_format(text, ": %s%s:%s ", strong, is_warning ? "warning" : "error", plain);
    add_harmless(text, err->message);
    fold_last_line(text, options);
    text_add_char(text, '\n');
    if (trace->line.length != 0 && !is_warning) {
        text_format(text, "  %s\n  ", trace->line.data);
        text_add_repeated(text, ' ', trace->caret);
        text_format(text, "%s^%s\n", strong, plain);
    }
    if (err->hint[0] != '\0') {
        text_add(text, "hint: ");
        add_harmless(text, err->hint);
        fold_last_line(text, options);
        text_add_char(text, '\n');
    }
    if (trace->fix.length != 0) add_fix(text, trace->fix.data, options->out->at_prompt);
    text_add(text, text_string(&trace->notes));
}

void diagnostic_write(Session *session, const Trace *trace, const Error *err, int32_t exit_status) {
    const SessionOptions *options = &session->options;
    LOCAL_TEXT(text);
    if (options->out->format == FORMAT_JSON)
        add_as_json(&text, trace, err, exit_status);
    else
        add_as_text(&text, trace, err, exit_status == 0, options);
    if (trace->fix.length != 0) {
        text_truncate(&session->last_fix, 0);
        text_add(&session->last_fix, trace->fix.data);
    }
    diagnostic_write_text(session, &text);
}

/* An Output remembers that a write failed, and the script stops for it after this statement. */
void diagnostic_write_text(const Session *session, const Text *text) {
    Error ignored;
    (void)output_flush(session->options.out, &ignored);
    if (output_write(session->options.errors, text->data, text->length, &ignored) == STATUS_OK)
        (void)output_flush(session->options.errors, &ignored);
}
