/* The Matrix Market format, as SciPy, R and MATLAB write it. */
#include "io/file/table/reading.h"

#include "math/linalg/matrix/matrix.h"
#include "support/memory.h"
#include "value/operators.h"

#include <string.h>
#include <strings.h>

static const char banner[] = "%%MatrixMarket";

typedef struct Market {
    Reading *reading;
    Splitter splitter;
    bool is_sparse;  /* each entry has its row and column; else they go column by column */
    bool is_pattern; /* the entries are 1, and not written */
    bool mirrors;    /* only one triangle is written */
    bool is_skew;
    size_t rows;
    size_t columns;
    size_t entries;
} Market;

bool is_matrix_market(const Text *text) {
    return strncasecmp(text_string(text), banner, strlen(banner)) == 0;
}

static bool cell_is(Cell cell, const char *word) {
    return cell.length == strlen(word) && strncasecmp(cell.text, word, cell.length) == 0;
}

static Status refuse(const Market *market, const TableRow *row, size_t column, const char *why) {
    const Status status = FAIL_WITH(STATUS_FILE, market->reading->err, "%s", why);
    return reading_locate(market->reading, status, row->line, column);
}

static Status read_banner(Market *market) {
    LOCAL_TABLE_ROW(row);
    TRY(reading_next_row(market->reading, &row, &market->splitter));
    const Cell *word = row.cells;
    if (row.count != 5 || !cell_is(word[1], "matrix"))
        return refuse(market, &row, 0, "this does not describe a matrix");
    market->is_sparse = cell_is(word[2], "coordinate");
    market->is_pattern = market->is_sparse && cell_is(word[3], "pattern");
    market->is_skew = cell_is(word[4], "skew-symmetric");
    market->mirrors =
        market->is_skew || cell_is(word[4], "symmetric") || cell_is(word[4], "hermitian");
    if (!market->is_sparse && !cell_is(word[2], "array"))
        return refuse(market, &row, 2, "the layout is neither array nor coordinate");
    if (!market->is_pattern && !cell_is(word[3], "integer") && !cell_is(word[3], "real") &&
        !cell_is(word[3], "unsigned-integer") && !cell_is(word[3], "double"))
        return refuse(market, &row, 3, "only integer, real and pattern matrices can be read");
    if (!market->mirrors && !cell_is(word[4], "general"))
        return refuse(market, &row, 4, "this symmetry is not known");
    market->splitter.comment = "%";
    return STATUS_OK;
}

static Status next_row(Market *market, TableRow *row, size_t cells) {
    const Reading *reading = market->reading;
    TRY(reading_next_row(reading, row, &market->splitter));
    if (row->count == cells) return STATUS_OK;
    if (row->count == 0)
        return FAIL_WITH(STATUS_FILE, reading->err, "%s is cut short: entries are missing",
                         reading->options.name);
    return refuse(market, row, size_min(row->count, cells),
                  cells == 0 ? "there are more entries than the file declares"
                             : "this row has too many or too few cells");
}

static Status read_count(size_t *count, const Market *market, const TableRow *row, size_t column,
                         size_t least, size_t most) {
    LOCAL_VALUE(number);
    TRY(reading_number(&number, market->reading, row, column));
    if (number.kind != VALUE_SMALL || number.small < (int64_t)least || (size_t)number.small > most)
        return refuse(market, row, column, "this size or position is out of range");
    *count = (size_t)number.small;
    return STATUS_OK;
}

static Status read_sizes(Market *market) {
    LOCAL_TABLE_ROW(row);
    TRY(next_row(market, &row, market->is_sparse ? 3 : 2));
    TRY(read_count(&market->rows, market, &row, 0, 1, SIZE_MAX));
    TRY(read_count(&market->columns, market, &row, 1, 1, SIZE_MAX));
    if (market->mirrors && market->rows != market->columns)
        return refuse(market, &row, 1, "a symmetric matrix must be square");
    return market->is_sparse ? read_count(&market->entries, market, &row, 2, 0, SIZE_MAX)
                             : STATUS_OK;
}

/* Entries at one place add up, as they do in SciPy. */
static Status add_at(Matrix *matrix, size_t row, size_t column, Operator op, Value number,
                     Error *err) {
    LOCAL_VALUE(old);
    LOCAL_VALUE(sum);
    TRY(value_from_element(&old, matrix->ring, MATRIX_AT(matrix, row, column), err));
    TRY(value_binary(&sum, op, old, number, NULL, err));
    return reading_store(matrix, row, column, sum, err);
}

static Status add_entry(Matrix *matrix, const Market *market, const TableRow *line, size_t i,
                        size_t j) {
    Error *err = market->reading->err;
    LOCAL_VALUE(number);
    number = value_from_small(1);
    if (!market->is_pattern) TRY(reading_number(&number, market->reading, line, line->count - 1));
    TRY(add_at(matrix, i, j, OP_ADD, number, err));
    if (!market->mirrors || i == j) return STATUS_OK;
    return add_at(matrix, j, i, market->is_skew ? OP_SUBTRACT : OP_ADD, number, err);
}

static Status read_sparse(Matrix *matrix, Market *market, TableRow *line) {
    for (size_t done = 0; done < market->entries; done++) {
        size_t i = 0;
        size_t j = 0;
        TRY(next_row(market, line, market->is_pattern ? 2 : 3));
        TRY(read_count(&i, market, line, 0, 1, market->rows));
        TRY(read_count(&j, market, line, 1, 1, market->columns));
        TRY(add_entry(matrix, market, line, i - 1, j - 1));
    }
    return STATUS_OK;
}

static Status read_dense(Matrix *matrix, Market *market, TableRow *line) {
    for (size_t j = 0; j < market->columns; j++) {
        for (size_t i = market->mirrors ? j + market->is_skew : 0; i < market->rows; i++) {
            TRY(next_row(market, line, 1));
            TRY(add_entry(matrix, market, line, i, j));
        }
    }
    return STATUS_OK;
}

Status matrix_market_read(Matrix *matrix, Reading *reading, const Text *text) {
    const Splitter all = {
        .at = text->data, .end = text->data + text->length, .line = 1, .separator = ' '};
    Market market = {.reading = reading, .splitter = all};
    reading->layout = (Layout){.body = all, .declared = true};
    LOCAL_TABLE_ROW(line);
    TRY(read_banner(&market));
    TRY(read_sizes(&market));
    TRY(matrix_init(matrix, &ring_integers, market.rows, market.columns, reading->err));
    TRY(market.is_sparse ? read_sparse(matrix, &market, &line)
                         : read_dense(matrix, &market, &line));
    TRY(next_row(&market, &line, 0));
    return reading_finish(reading);
}
