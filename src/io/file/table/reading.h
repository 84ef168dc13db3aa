/* What the readers of each kind of table share: numbers from cells, and errors with their place. */
#ifndef IO_FILE_TABLE_READING_H
#define IO_FILE_TABLE_READING_H

#include "io/file/table/layout.h"

/* A cell and its place. */
typedef struct Sighting {
    Cell cell;
    size_t line; /* 0 if there has been none */
    size_t column;
} Sighting;

typedef struct Reading {
    TableOptions options;
    int32_t radix;
    Layout layout;
    char decimal_mark; /* the one in use, or NUL */
    bool mark_is_sure; /* some number shows that it does not group thousands */
    Sighting first_mark;
    Sighting first_short; /* see CellNotes */
    Error *err;
} Reading;

/* Puts the place, with columns counted from 0, before the message that was just set. */
Status reading_locate(const Reading *reading, Status status, size_t line, size_t column);

Status reading_refuse_empty(const Reading *reading, size_t line, size_t column);
Status reading_next_row(const Reading *reading, TableRow *row, Splitter *splitter);

/* The caller releases *number even after a failure. */
Status reading_number(Value *number, Reading *reading, const TableRow *row, size_t column);

/* After the last number: refuses, or warns of, what only all of them together show. */
Status reading_finish(const Reading *reading);

/* The matrix is over Z until it meets a fraction. */
Status reading_store(Matrix *matrix, size_t row, size_t column, Value number, Error *err);

/* The readers. Each is_ function tells whether decoded text is for the one after it. */

/* Rows of cells, as the reading's layout has them. */
Status grid_read(Matrix *matrix, Reading *reading);

/* The same for rows that another reader has written out, with semicolons and no headings. */
Status grid_read_plain(Matrix *matrix, Reading *reading, const Text *rows);

bool is_matrix_market(const Text *text);
Status matrix_market_read(Matrix *matrix, Reading *reading, const Text *text);

/* A list or a matrix as a program prints it, in brackets. */
bool is_bracketed(const Text *text);
Status bracketed_read(Matrix *matrix, Reading *reading, const Text *text);

/* The contents of a memory, for Verilog. Its comments are blanked out in place. */
bool is_memory_image(const Text *text, const TableOptions *options);
Status memory_image_read(Matrix *matrix, Reading *reading, Text *text);

/* Large numbers as bytes between colons, as OpenSSL prints them. */
bool is_colon_bytes(const Text *text);
Status colon_bytes_read(Matrix *matrix, Reading *reading, const Text *text);

#endif
