/* Finding out how a table is laid out: its separator, and where its numbers start. */
#ifndef IO_FILE_TABLE_LAYOUT_H
#define IO_FILE_TABLE_LAYOUT_H

#include "io/file/table/options.h"
#include "io/file/table/rows.h"

/* The last row above the data. */
typedef struct Heading {
    size_t line;    /* 0 if there is none */
    size_t count;   /* its cells, without empty ones at the end */
    size_t written; /* and with them */
    Cell first;
    bool starts_empty; /* and has something in every other cell */
    bool is_indented;
    bool is_header; /* it surely names each column */
} Heading;

typedef struct Layout {
    Splitter top;      /* at the first row */
    Splitter body;     /* at the first row of data */
    bool declared;     /* the separator was given by a `sep=` line */
    bool is_rewritten; /* the text is not the file's, which left nothing in doubt */
    bool lacks_corner; /* the header leaves out the first column, as over pandas' and R's labels */
    Heading heading;
} Layout;

/* For decoded text. A row that cannot be split counts as data, so that reading it reports why. */
Status layout_find(Layout *layout, const Text *text, const TableOptions *options, Error *err);

/* Whether a row's cells, from the one at `start`, are 0, 1, 2 and so on. */
bool table_row_counts_from_zero(const TableRow *row, size_t start);

#endif
