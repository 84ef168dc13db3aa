/* Splitting the decoded text of a table into rows of cells. */
#ifndef IO_FILE_TABLE_ROWS_H
#define IO_FILE_TABLE_ROWS_H

#include "io/file/table/cell.h"

/* Stands for any run of blanks and tabs. */
#define SEPARATOR_BLANKS ' '

/* A place in the text, which lies in a string that ends in NUL. */
typedef struct Splitter {
    const char *at;
    const char *end;
    size_t line; /* from 1 */
    char separator;
    bool single_column;  /* so a line that holds only "" is an empty cell, not an empty row */
    const char *comment; /* starts a comment wherever a cell could start, or is NULL */
} Splitter;

/* Starts as {0}. */
typedef struct TableRow {
    Cell *cells;
    size_t count;   /* without empty cells at the end */
    size_t written; /* with them */
    size_t capacity;
    size_t line;
} TableRow;

#define LOCAL_TABLE_ROW(name) SCOPED(table_row_clear) TableRow name = {0}

void table_row_clear(TableRow *row);

/* Reads the next row that is not empty or a comment; at the end its count is 0. Fails for a broken
 * quote, in the cell after the first `written`. */
Status table_row_next(TableRow *row, Splitter *splitter, Error *err);

/* The separator that a line uses, or NUL if it has one cell. */
char separator_of(const char *line, const char *end);

/* Where the line that starts at `line` ends: at its LF, or at `end`. */
const char *line_end(const char *line, const char *end);

#endif
