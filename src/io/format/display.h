/* Results for a person at the prompt: commented, aligned, and shortened when huge. Each function
 * appends to the output's buffer, without the last line end. */
#ifndef IO_FORMAT_DISPLAY_H
#define IO_FORMAT_DISPLAY_H

#include "io/format/output.h"
#include "value/value.h"

Status display_add_result(Output *out, Value value, const Base *current, Error *err);
Status display_add_assigned(Output *out, const char *name, Value value, const Base *current,
                            Error *err);

#endif
