#include "io/format/result.h"

#include "io/format/characters.h"
#include "io/format/display.h"
#include "io/format/json.h"
#include "io/format/markup.h"
#include "io/format/plain.h"
#include "io/format/writer.h"
#include "value/weight.h"

#include <string.h>

static Status add_plain_value(Output *out, Value value, const Base *current, Error *err) {
    const Writer writer = writer_for(out, current, err);
    if (value.kind == VALUE_SOLUTIONS)
        return writer_add_solution_lines(&writer, value_solutions(value), "\n");
    if (value.kind != VALUE_STRING) return writer_add_value(&writer, value);
    return output_add_string(out, text_add_bytes, value, err);
}

static Status add_plain_values(Output *out, const Value *values, size_t count, const Base *current,
                               Error *err) {
    for (size_t i = 0; i < count; i++) {
        if (i > 0) text_add_char(&out->pending, ' ');
        TRY(add_plain_value(out, values[i], current, err));
    }
    return STATUS_OK;
}

/* Several values make a list, so that a line is always one object. */
static Status add_json_values(Output *out, const Value *values, size_t count, Error *err) {
    if (count != 1) text_add(&out->pending, "{\"type\":\"list\",\"items\":[");
    for (size_t i = 0; i < count; i++) {
        if (i > 0) text_add_char(&out->pending, ',');
        TRY(json_add_value(out, values[i], err));
    }
    if (count != 1) text_add(&out->pending, "]}");
    return STATUS_OK;
}

static Status add_values(Output *out, const Value *values, size_t count, const Base *current,
                         Error *err) {
    switch (out->format) {
    case FORMAT_MARKDOWN: return markdown_add_values(out, values, count, current, err);
    case FORMAT_LATEX: return latex_add_values(out, values, count, current, err);
    case FORMAT_JSON: return add_json_values(out, values, count, err);
    default: return add_plain_values(out, values, count, current, err);
    }
}

/* In Markdown and LaTeX a blank line keeps the next block apart. */
static Status finish_block(Output *out, Status status, Error *err) {
    text_add_char(&out->pending, '\n');
    if (out->format == FORMAT_MARKDOWN || out->format == FORMAT_LATEX)
        text_add_char(&out->pending, '\n');
    return output_finish(out, status, err);
}

Status output_values(Output *out, const Value *values, size_t count, const Base *current,
                     Error *err) {
    for (size_t i = 0; i < count; i++)
        TRY(value_check_writable(values[i], err));
    return finish_block(out, add_values(out, values, count, current, err), err);
}

Status output_result(Output *out, Value value, const Base *current, Error *err) {
    if (value.kind == VALUE_NONE) return STATUS_OK;
    if (out->at_prompt && out->format == FORMAT_TEXT)
        return finish_block(out, display_add_result(out, value, current, err), err);
    return output_values(out, &value, 1, current, err);
}

Status output_page(Output *out, const char *page, Error *err) {
    Text *text = &out->pending;
    const size_t length = strlen(page);
    if (length == 0) return STATUS_OK;
    if (out->format == FORMAT_MARKDOWN) {
        markdown_add_page(text, page);
    } else if (out->format == FORMAT_LATEX) {
        latex_add_page(text, page);
    } else if (out->format == FORMAT_JSON) {
        text_add(text, "{\"type\":\"text\",\"value\":");
        json_add_string(text, page);
        text_add_char(text, '}');
    } else {
        text_add_bytes(text, page, page[length - 1] == '\n' ? length - 1 : length);
    }
    return finish_block(out, STATUS_OK, err);
}

Status output_assigned(Output *out, const char *name, Value value, const Base *current,
                       Error *err) {
    if (!out->at_prompt) return STATUS_OK;
    const Status status = display_add_assigned(out, name, value, current, err);
    text_add_char(&out->pending, '\n');
    return output_finish(out, status, err);
}

Status output_confirm(Output *out, Error *err, const char *format, ...) {
    if (!out->at_prompt) return STATUS_OK;
    LOCAL_TEXT(message);
    message.max_digits = output_width(out) / 2;
    message.stop_at = 2 * output_width(out);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    output_add_style(out, STYLE_DIM);
    text_add_visible(&out->pending, text_string(&message), message.length);
    output_add_style(out, STYLE_PLAIN);
    text_add_char(&out->pending, '\n');
    return output_finish(out, STATUS_OK, err);
}
