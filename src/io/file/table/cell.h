/* One cell of a table: its number, in the spellings of spreadsheets and programs. */
#ifndef IO_FILE_TABLE_CELL_H
#define IO_FILE_TABLE_CELL_H

#include "value/value.h"

/* Its text, without quotes and surrounding blanks. It lies in a string that ends in NUL. */
typedef struct Cell {
    const char *text;
    size_t length;
} Cell;

/* What the spelling of a number shows. */
typedef struct CellNotes {
    char mark;     /* of its fraction: '.', ',' or NUL for none */
    bool doubtful; /* as in 1.234, the mark could also group thousands */
    bool is_short; /* as in 1e+05, the exponent stands for digits that are probably zeros */
} CellNotes;

/* Both fail, with STATUS_FILE and a message that quotes the cell, if it is no number or a rounded
 * one. The radix is 2 or 16. */
Status cell_read(Value *number, CellNotes *notes, Cell cell, Error *err);
Status cell_read_in_radix(Value *number, Cell cell, int32_t radix, Error *err);

/* The error for a number whose digits are not all there. */
Status cell_refuse_rounded(Cell cell, Error *err);

/* Whether it is only digits of that radix, with single underscores between them. */
bool cell_is_digits(Cell cell, int32_t radix);

/* Whether the cell is that number, in plain decimal. */
bool cell_equals(Cell cell, size_t number);

/* If its digits are in groups of three, appends it without the marks between them, and returns that
 * mark: '.', ',' or a blank for any other. Otherwise returns NUL. `decimal_mark` groups nothing. */
char cell_ungroup(Text *plain, Cell cell, char decimal_mark);

/* Moves past a minus sign, typed or pasted, if the cell starts with one. */
bool cell_take_minus(Cell *cell);

typedef enum CellClass {
    CELL_NUMBER,
    CELL_DAMAGED, /* not a number, but more like one than like a heading: 12a, l0, NaN */
    CELL_WORDS,
    CELL_CLASSES,
} CellClass;

CellClass cell_classify(Cell cell);

/* For %v: the cell in quotes, cut if it is long. Borrows *cell. */
Printable show_cell(const Cell *cell);

#endif
