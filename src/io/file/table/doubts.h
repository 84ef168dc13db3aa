/* Signs that the cells of a table were meant otherwise than they are read. */
#ifndef IO_FILE_TABLE_DOUBTS_H
#define IO_FILE_TABLE_DOUBTS_H

#include "io/file/table/reading.h"

/* What holds of all the rows of data. Starts as {0}. */
typedef struct Survey {
    size_t rows;
    size_t columns; /* of the first */
    Sighting first;
    bool first_row_counts;    /* 0, 1, 2... */
    bool first_column_counts; /* from 0 or from 1 */
    bool first_column_names;  /* no cell of it is a number */
    bool first_column_rises;
    bool is_decimal; /* every cell is digits of that radix */
    bool is_binary;  /* and all have one length */
    bool is_hex;
    bool is_padded;       /* some cell starts with a needless 0 */
    bool is_cayley;       /* every cell is a number below `columns` */
    bool has_decimals;    /* every row could be one number with a decimal comma */
    bool has_groups;      /* or with thousands separators */
    bool leads_are_short; /* no row starts with three digits */
    Cell last_label;
} Survey;

void survey_row(Survey *survey, const TableRow *row, char separator);

/* The word that would make one number of each row, or 0. */
uint32_t survey_joining_word(const Survey *survey);

/* Fails if rows that were taken for titles are plainly data. */
Status doubts_check_headings(const Reading *reading, const Survey *survey);

/* Warns of another likely reading, once the table has been read. */
Status doubts_warn(const Reading *reading, const Survey *survey);

#endif
