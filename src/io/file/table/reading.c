#include "io/file/table/reading.h"

#include "math/linalg/matrix/matrix.h"
#include "support/cancel.h"

#include <string.h>

Status reading_locate(const Reading *reading, Status status, size_t line, size_t column) {
    if (status == STATUS_OK || status == STATUS_INTERRUPTED) return status;
    Error *err = reading->err;
    const Error bare = *err;
    if (reading->options.name == NULL) {
        error_set(err, status, "column %zu: %s", column + 1, bare.message);
    } else {
        error_set(err, status, "%s, row %zu, column %zu: %s", reading->options.name, line,
                  column + 1, bare.message);
    }
    memcpy(err->hint, bare.hint, sizeof bare.hint);
    err->fix = bare.fix;
    return status;
}

Status reading_refuse_empty(const Reading *reading, size_t line, size_t column) {
    const Status status = FAIL_WITH(STATUS_FILE, reading->err, "the cell is empty");
    return reading_locate(reading, status, line, column);
}

Status reading_next_row(const Reading *reading, TableRow *row, Splitter *splitter) {
    const Status status = table_row_next(row, splitter, reading->err);
    return reading_locate(reading, status, row->line, row->written);
}

static Status note_mark(Reading *reading, CellNotes notes, Sighting here) {
    if (notes.mark == '\0') return STATUS_OK;
    if (notes.mark == '.' && table_says(&reading->options, TABLE_DECIMAL_COMMA)) {
        error_set(reading->err, STATUS_FILE, "%v has a point, but the decimal mark is a comma",
                  show_cell(&here.cell));
        return notes.doubtful ? table_offer(&reading->options, TABLE_THOUSANDS, reading->err)
                              : STATUS_FILE;
    }
    if (reading->decimal_mark == '\0') {
        reading->decimal_mark = notes.mark;
        reading->first_mark = here;
    }
    reading->mark_is_sure |= !notes.doubtful;
    if (notes.mark == reading->decimal_mark) return STATUS_OK;
    return FAIL_WITH(STATUS_FILE, reading->err, "%v and %v have different decimal marks",
                     show_cell(&here.cell), show_cell(&reading->first_mark.cell));
}

static bool separates_plainly(const Reading *reading) {
    const char separator = reading->layout.body.separator;
    return separator == ',' || separator == SEPARATOR_BLANKS;
}

/* Where commas or blanks separate, a point is a decimal point; spreadsheets use the others in any
 * language. */
static Status check_mark(const Reading *reading) {
    const char mark = reading->decimal_mark;
    if (mark == '\0' || reading->mark_is_sure) return STATUS_OK;
    if (mark == '.' && separates_plainly(reading)) return STATUS_OK;
    if (table_says(&reading->options, TABLE_DECIMAL_COMMA | TABLE_THOUSANDS)) return STATUS_OK;
    const Sighting *first = &reading->first_mark;
    error_set(reading->err, STATUS_FILE, "in %v the '%c' could mark decimals or thousands",
              show_cell(&first->cell), mark);
    (void)error_hint(reading->err, mark == ',' && reading->options.name != NULL
                                       ? "say which, with \"decimal-comma\" or \"thousands\""
                                       : "write a whole number without it, or add a 0 at the end "
                                         "of a decimal");
    const bool is_european =
        mark == ',' && reading->layout.body.separator == ';' && !reading->layout.body.single_column;
    (void)table_offer(&reading->options, is_european ? TABLE_DECIMAL_COMMA : TABLE_THOUSANDS,
                      reading->err);
    return reading_locate(reading, STATUS_FILE, first->line, first->column);
}

/* In 1,000 the second cell is padded with zeros and the first is not, so they may be one number. */
static Status check_not_split(const Reading *reading, Cell before, Cell cell) {
    if (cell.length != 3 || cell.text[0] != '0' || before.length > 2 || before.text[0] == '0')
        return STATUS_OK;
    if (reading->layout.declared || !separates_plainly(reading)) return STATUS_OK;
    if (table_says(&reading->options, TABLE_COLUMNS)) return STATUS_OK;
    if (before.text + before.length + 1 != cell.text || !cell_is_digits(before, 10) ||
        !cell_is_digits(cell, 10))
        return STATUS_OK;
    const Cell both = {before.text, before.length + 1 + cell.length};
    error_set(reading->err, STATUS_FILE, "%v could be one number or two", show_cell(&both));
    (void)error_hint(reading->err, reading->options.name != NULL
                                       ? "say which, with \"thousands\" or \"columns\""
                                       : "write numbers without thousands separators");
    return table_offer(&reading->options, TABLE_THOUSANDS, reading->err);
}

/* A point or a comma that groups digits tells that the other one marks decimals. */
static Status read_grouped(Value *number, CellNotes *notes, const Reading *reading, Cell cell) {
    const bool has_comma = table_says(&reading->options, TABLE_DECIMAL_COMMA);
    const bool has_point = reading->layout.body.separator == ',';
    const char decimal_mark = (char)(has_comma ? ',' : has_point ? '.' : '\0');
    LOCAL_TEXT(plain);
    const char group = cell_ungroup(&plain, cell, decimal_mark);
    if (group != '\0') cell = (Cell){plain.data, plain.length};
    TRY(cell_read(number, notes, cell, reading->err));
    if (group == '.' || group == ',') notes->mark = group == '.' ? ',' : '.';
    return STATUS_OK;
}

static Status suggest_thousands(const Reading *reading, Cell cell) {
    LOCAL_TEXT(plain);
    if (cell_ungroup(&plain, cell, '\0') == '\0' ||
        cell_classify((Cell){plain.data, plain.length}) != CELL_NUMBER)
        return STATUS_FILE;
    (void)error_hint(reading->err, "it has thousands separators");
    return table_offer(&reading->options, TABLE_THOUSANDS, reading->err);
}

static Status read_decimal(Value *number, Reading *reading, const TableRow *row, size_t column) {
    const Sighting here = {row->cells[column], row->line, column};
    CellNotes notes = {0};
    if (table_says(&reading->options, TABLE_THOUSANDS)) {
        TRY(read_grouped(number, &notes, reading, here.cell));
    } else {
        if (column > table_says(&reading->options, TABLE_LABELS))
            TRY(check_not_split(reading, row->cells[column - 1], here.cell));
        const Status status = cell_read(number, &notes, here.cell, reading->err);
        if (status == STATUS_FILE) return suggest_thousands(reading, here.cell);
        TRY(status);
    }
    /* A single line has nobody to warn. */
    if (notes.is_short && reading->options.name == NULL)
        return cell_refuse_rounded(here.cell, reading->err);
    if (notes.is_short && reading->first_short.line == 0) reading->first_short = here;
    return note_mark(reading, notes, here);
}

Status reading_number(Value *number, Reading *reading, const TableRow *row, size_t column) {
    TRY(cancel_poll(reading->err));
    const Cell cell = row->cells[column];
    if (cell.length == 0) return reading_refuse_empty(reading, row->line, column);
    const Status status = reading->radix == 10
                              ? read_decimal(number, reading, row, column)
                              : cell_read_in_radix(number, cell, reading->radix, reading->err);
    return reading_locate(reading, status, row->line, column);
}

Status reading_finish(const Reading *reading) {
    TRY(check_mark(reading));
    const Sighting *first = &reading->first_short;
    if (first->line == 0) return STATUS_OK;
    Error warning;
    error_set(&warning, STATUS_OK, "%s, row %zu, column %zu: %v may have been rounded",
              reading->options.name, first->line, first->column + 1, show_cell(&first->cell));
    (void)error_hint(&warning, "to be sure, export every digit, as with options(scipen=99) in R");
    table_warn(&reading->options, 0, &warning);
    return STATUS_OK;
}

Status reading_store(Matrix *matrix, size_t row, size_t column, Value number, Error *err) {
    if (matrix->ring == &ring_integers && value_is_integer(number))
        return matrix_set(matrix, row, column, VALUE_MPZ(number), err);
    if (matrix->ring == &ring_integers) TRY(matrix_convert(matrix, &ring_rationals, matrix, err));
    LOCAL_ELEMENT(entry, &ring_rationals);
    TRY(value_to_element(entry, &ring_rationals, number, err));
    return matrix_set(matrix, row, column, entry, err);
}
