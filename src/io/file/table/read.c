/* Reading tables: telling which kind a file is. */
#include "io/file/table/table.h"

#include "io/file/file.h"
#include "io/file/table/reading.h"
#include "math/linalg/matrix/matrix.h"
#include "syntax/decode.h"
#include "value/list.h"

#include <string.h>
#include <unistd.h>

enum {
    SAMPLE_BYTES = 1 << 13,
};

/* Workbooks are zip archives or, from before 2007, compound files. */
static Status check_is_text(const char *bytes, size_t length, const char *name, Error *err) {
    if (length < 4) return STATUS_OK;
    if (memcmp(bytes, "PK\3\4", 4) != 0 && memcmp(bytes, "\xd0\xcf\x11\xe0", 4) != 0)
        return STATUS_OK;
    error_set(err, STATUS_FILE, "%s is a workbook or an archive, not text", name);
    return error_hint(err, "save the sheet as CSV");
}

static Status check_has_no_nul(const Text *text, const char *name, Error *err) {
    const char *nul = strchr(text_string(text), '\0');
    if (nul == text_string(text) + text->length) return STATUS_OK;
    size_t line = 1;
    for (const char *at = text->data; at < nul; at++)
        line += *at == '\n';
    return FAIL_WITH(STATUS_FILE, err,
                     "%s, row %zu holds a NUL character: the file is damaged, or is not text", name,
                     line);
}

static Status read_any_kind(Matrix *matrix, Reading *reading, Text *text) {
    const TableOptions *options = &reading->options;
    if (is_bracketed(text)) return bracketed_read(matrix, reading, text);
    if (!table_says(options, TABLE_COLUMNS)) {
        if (is_matrix_market(text)) return matrix_market_read(matrix, reading, text);
        if (is_colon_bytes(text)) return colon_bytes_read(matrix, reading, text);
        if (is_memory_image(text, options)) return memory_image_read(matrix, reading, text);
    }
    TRY(layout_find(&reading->layout, text, options, reading->err));
    return grid_read(matrix, reading);
}

Status table_parse(Value *matrix, const char *bytes, size_t length, const TableOptions *options,
                   Error *err) {
    TRY(check_is_text(bytes, length, options->name, err));
    LOCAL_TEXT(text);
    TRY(decode_text(&text, bytes, length, err));
    TRY(check_has_no_nul(&text, options->name, err));
    Reading reading = {.options = *options, .radix = table_radix(options), .err = err};
    LOCAL_MATRIX(entries);
    TRY(read_any_kind(&entries, &reading, &text));
    *matrix = value_take_matrix(&entries);
    return STATUS_OK;
}

static bool reads_as_table(const char *bytes, size_t length, const char *path) {
    static const uint32_t readings[] = {0, TABLE_HEADER | TABLE_LABELS, TABLE_HEX | TABLE_HEADER};
    for (size_t i = 0; i < COUNT_OF(readings); i++) {
        LOCAL_VALUE(matrix);
        Error ignored;
        const TableOptions options = {.name = path, .words = readings[i]};
        if (table_parse(&matrix, bytes, length, &options, &ignored) == STATUS_OK) return true;
    }
    return false;
}

/* The lines of a script can pass for titles, but few scripts have no `=`. */
bool table_file_exists(const char *path) {
    SCOPED(close_descriptor) const int file = file_open_regular(path);
    char start[SAMPLE_BYTES + 1];
    const ssize_t count = file < 0 ? 0 : read(file, start, SAMPLE_BYTES);
    if (count <= 0) return false;
    size_t length = (size_t)count;
    start[length] = '\0';
    if (strspn(start, "0123456789abcdef,;-/\"[] \t\r\n") == length) return true;
    const char *equals = strchr(start, '=');
    if (equals != NULL && equals > start + strlen("...\"sep")) return false;
    while (count == SAMPLE_BYTES && length > 0 && start[length - 1] != '\n')
        length--;
    return (equals == NULL || strstr(start, "sep=") != NULL) && reads_as_table(start, length, path);
}

static Status read_list(Value *list, Reading *reading, const TableRow *row) {
    TRY(list_new(list, row->count, reading->err));
    for (size_t column = 0; column < row->count; column++) {
        LOCAL_VALUE(number);
        TRY(reading_number(&number, reading, row, column));
        TRY(list_push(list, value_take(&number), reading->err));
    }
    return STATUS_OK;
}

Status table_parse_line(Value *result, const char *line, size_t length, Error *err) {
    LOCAL_TEXT(text);
    TRY(text_reserve(&text, length, err));
    text_add_bytes(&text, line, length);
    Splitter splitter = {.at = text.data, .end = text.data + length, .line = 1};
    splitter.separator = separator_of(splitter.at, splitter.end);
    if (splitter.separator == '\0') splitter.separator = SEPARATOR_BLANKS;
    Reading reading = {.radix = 10, .layout.body = splitter, .err = err};
    LOCAL_TABLE_ROW(row);
    LOCAL_VALUE(value);
    TRY(reading_next_row(&reading, &row, &splitter));
    if (row.count == 1) TRY(reading_number(&value, &reading, &row, 0));
    if (row.count > 1) TRY(read_list(&value, &reading, &row));
    TRY(reading_finish(&reading));
    *result = value_take(&value);
    return STATUS_OK;
}
