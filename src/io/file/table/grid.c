/* Rows of cells: checking their shape, and collecting their numbers. */
#include "io/file/table/doubts.h"

#include "math/linalg/matrix/matrix.h"
#include "support/memory.h"

/* The width of a row. */
typedef struct Extent {
    size_t line; /* 0 for no row */
    size_t count;
    size_t written;
} Extent;

typedef struct Grid {
    Survey survey;
    Extent first;
    Extent misfit; /* the first row of another width */
    size_t labels; /* columns that are left out: 0 or 1 */
} Grid;

/* Counts the rows, so that the matrix is allocated once. */
static Status measure(Grid *grid, const Reading *reading) {
    LOCAL_TABLE_ROW(row);
    for (Splitter splitter = reading->layout.body;;) {
        TRY(reading_next_row(reading, &row, &splitter));
        if (row.count == 0) return STATUS_OK;
        const Extent extent = {row.line, row.count, row.written};
        if (grid->first.line == 0) grid->first = extent;
        if (grid->misfit.line == 0 && row.count != grid->first.count) grid->misfit = extent;
        survey_row(&grid->survey, &row, splitter.separator);
    }
}

static Status refuse_width(const Reading *reading, const Grid *grid, Extent row, Extent model) {
    if (row.count < model.count && row.written >= model.count)
        return reading_refuse_empty(reading, row.line, row.count);
    if (row.count > model.count && model.written >= row.count)
        return reading_refuse_empty(reading, model.line, model.count);
    error_set(reading->err, STATUS_FILE, "this row has %zu %s, but row %zu has %zu", row.count,
              row.count == 1 ? "cell" : "cells", model.line, model.count);
    const bool is_header = model.line != grid->first.line;
    const uint32_t word = is_header && row.count == model.count + 1
                              ? TABLE_LABELS
                              : survey_joining_word(&grid->survey);
    if (reading->radix == 10) (void)table_offer(&reading->options, word, reading->err);
    return reading_locate(reading, STATUS_FILE, row.line, size_min(row.count, model.count));
}

/* A column that the header does not name is one of labels if it counts the rows, or is words. */
static Status find_labels(Grid *grid, const Reading *reading) {
    const Survey *survey = &grid->survey;
    grid->labels = table_says(&reading->options, TABLE_LABELS) || reading->layout.lacks_corner;
    if (grid->labels == survey->columns)
        return FAIL_WITH(STATUS_FILE, reading->err, "%s has no column beside its labels",
                         reading->options.name);
    if (grid->labels == 0 || table_says(&reading->options, TABLE_LABELS)) return STATUS_OK;
    if (survey->first_column_counts || survey->first_column_names) return STATUS_OK;
    error_set(reading->err, STATUS_FILE,
              "the header does not name this column, so it could hold numbers or row labels");
    (void)error_hint(reading->err, "if they are numbers, name it");
    (void)table_offer(&reading->options, TABLE_LABELS, reading->err);
    return reading_locate(reading, STATUS_FILE, grid->first.line, 0);
}

static Status check_shape(Grid *grid, const Reading *reading) {
    const Heading *heading = &reading->layout.heading;
    const Extent first = grid->first;
    if (first.line == 0)
        return FAIL_WITH(STATUS_FILE, reading->err, "%s has no rows of numbers",
                         reading->options.name);
    TRY(find_labels(grid, reading));
    if (heading->is_header &&
        (first.count < heading->count || first.count > heading->written + grid->labels))
        return refuse_width(reading, grid, first, (Extent){heading->line, heading->count, 0});
    return grid->misfit.line == 0 ? STATUS_OK : refuse_width(reading, grid, grid->misfit, first);
}

static Status holds_no_number(bool *is_text, const Reading *reading, size_t column) {
    LOCAL_TABLE_ROW(row);
    Splitter splitter = reading->layout.body;
    do {
        TRY(reading_next_row(reading, &row, &splitter));
        *is_text = row.count == 0;
    } while (!*is_text && cell_classify(row.cells[column]) != CELL_NUMBER);
    return STATUS_OK;
}

/* Offers the word that would explain a cell that is no number. */
static Status suggest(const Reading *reading, const Survey *survey, const TableRow *row,
                      size_t column) {
    const TableOptions *options = &reading->options;
    const bool is_words = cell_classify(row->cells[column]) == CELL_WORDS;
    if (reading->err->fix.target != FIX_NONE) return STATUS_FILE;
    if (reading->radix == 10 && survey->is_hex)
        return table_offer(options, TABLE_HEX, reading->err);
    if (!is_words || row->line != survey->first.line) return STATUS_FILE;
    if (column == 0 && survey->first_column_names && survey->columns > 1 && reading->radix == 10)
        return table_offer(options, TABLE_LABELS, reading->err);
    bool is_text = false;
    if (survey->columns > 1 && reading->radix == 10)
        TRY(holds_no_number(&is_text, reading, column));
    if (is_text)
        return error_hint(reading->err, "no cell of this column is a number: delete it, or make it "
                                        "the first and say \"labels\"");
    (void)error_hint(reading->err, "if this row is a title, start it with '# '");
    return table_offer(options, TABLE_HEADER, reading->err);
}

static Status fill_row(Matrix *matrix, Reading *reading, const Grid *grid, const TableRow *row,
                       size_t index) {
    for (size_t column = grid->labels; column < row->count; column++) {
        LOCAL_VALUE(number);
        const Status status = reading_number(&number, reading, row, column);
        if (status == STATUS_FILE && row->cells[column].length > 0)
            return suggest(reading, &grid->survey, row, column);
        TRY(status);
        TRY(reading_store(matrix, index, column - grid->labels, number, reading->err));
    }
    return STATUS_OK;
}

Status grid_read(Matrix *matrix, Reading *reading) {
    Grid grid = {0};
    TRY(measure(&grid, reading));
    TRY(doubts_check_headings(reading, &grid.survey));
    TRY(check_shape(&grid, reading));
    TRY(matrix_init(matrix, &ring_integers, grid.survey.rows, grid.first.count - grid.labels,
                    reading->err));
    LOCAL_TABLE_ROW(row);
    Splitter splitter = reading->layout.body;
    for (size_t index = 0; index < matrix->rows; index++) {
        TRY(reading_next_row(reading, &row, &splitter));
        TRY(fill_row(matrix, reading, &grid, &row, index));
    }
    TRY(reading_finish(reading));
    return doubts_warn(reading, &grid.survey);
}

Status grid_read_plain(Matrix *matrix, Reading *reading, const Text *rows) {
    const char *start = text_string(rows);
    const Splitter all = {.at = start, .end = start + rows->length, .line = 1, .separator = ';'};
    reading->layout = (Layout){.top = all, .body = all, .is_rewritten = true};
    reading->mark_is_sure = true;
    return grid_read(matrix, reading);
}
