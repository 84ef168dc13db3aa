/* Values and diagnostics as JSON objects. docs/files.md gives the form of each. */
#ifndef IO_FORMAT_JSON_H
#define IO_FORMAT_JSON_H

#include "io/format/output.h"
#include "support/steps.h"
#include "value/value.h"

/* Appends one object, with no line end, as a writer of io/format/output.h does. */
Status json_add_value(Output *out, Value value, Error *err);

/* Appends a NUL-terminated string, with its quotes. */
void json_add_string(Text *text, const char *string);

/* Appends `,"name":`, for a member that is not the first. */
void json_add_key(Text *text, const char *name);

/* An error or a warning, for programs to read. */
typedef struct JsonDiagnostic {
    bool is_warning;
    const char *message;
    const char *hint; /* NULL or empty if there is none */
    const char *fix;  /* the corrected statement, or NULL */
    const char *file; /* NULL if it has no position */
    size_t line;
    size_t column;
    int32_t exit_status; /* of an error */
} JsonDiagnostic;

/* Appends it as one JSON object, with no line end. */
void json_add_diagnostic(Text *text, const JsonDiagnostic *diagnostic);

#endif
