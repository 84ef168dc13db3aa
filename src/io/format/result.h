/* Writing what a statement gives, in the format of the output. Each function writes whole lines.
 *
 * `current` is the current base, or NULL: RNS numbers in any other base name their own. */
#ifndef IO_FORMAT_RESULT_H
#define IO_FORMAT_RESULT_H

#include "io/format/output.h"
#include "value/value.h"

/* A result. At the prompt it is commented, aligned and shortened. No value writes nothing. */
Status output_result(Output *out, Value value, const Base *current, Error *err);

/* What `print` writes: the values in full, on one line. */
Status output_values(Output *out, const Value *values, size_t count, const Base *current,
                     Error *err);

/* Lines that are already laid out, such as help: as they are in text, and otherwise as a block of
 * code or a JSON object. */
Status output_page(Output *out, const char *page, Error *err);

/* At the prompt, these confirm a change of state in one short line: `a = (2, 4, 1)  # 29`, or a
 * message in the formats of support/text.h. Elsewhere they write nothing. */
Status output_assigned(Output *out, const char *name, Value value, const Base *current, Error *err);
Status output_confirm(Output *out, Error *err, const char *format, ...);

#endif
