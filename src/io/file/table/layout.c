#include "io/file/table/layout.h"

#include "support/cancel.h"
#include "syntax/literal.h"

#include <string.h>
#include <strings.h>

enum {
    DOS_END_OF_FILE = 0x1a,
    SAMPLE_ROWS = 1000,
};

/* A first line such as `sep=;`, which spreadsheets read and some programs write in quotes. */
static void read_declaration(Layout *layout) {
    Splitter *body = &layout->body;
    const char *end = line_end(body->at, body->end);
    const char *start = body->at + (*body->at == '"');
    if (end - start < 5 || strncasecmp(start, "sep=", 4) != 0) return;
    if (start[4] == '\0' || strchr(",;\t |:", start[4]) == NULL) return;
    body->separator = start[4];
    body->at = end;
    layout->declared = true;
}

/* Whether a line is surely data, whatever its separator. */
static bool looks_numeric(const char *line, const char *end) {
    bool has_digit = false;
    for (; line < end; line++) {
        const char lower = (char)(*line | 0x20);
        const bool is_letter = lower >= 'a' && lower <= 'z';
        if (*line == '#' || (is_letter && (!has_digit || (lower > 'f' && lower != 'x'))))
            return false;
        if ((uint8_t)*line >= 0x80 && !has_digit) {
            Cell rest = {line, (size_t)(end - line)};
            if (!cell_take_minus(&rest)) return false;
            line = rest.text - 1;
        }
        has_digit |= is_digit(*line);
    }
    return has_digit;
}

/* Titles are free text, so the separator is that of the first numeric line that has one. *sample is
 * the first numeric line, or failing that the last with a separator. */
static Status find_separator(Layout *layout, const char **sample, Error *err) {
    const char *end = layout->body.end;
    bool found = false;
    char separator = '\0';
    *sample = layout->body.at;
    for (const char *line = layout->body.at; line < end && !(found && separator != '\0');) {
        TRY(cancel_poll(err));
        const char *last = line_end(line, end);
        const bool numeric = looks_numeric(line, last);
        if (numeric || (!found && separator_of(line, last) != '\0')) {
            separator = separator_of(line, last);
            if (!found) *sample = line;
        }
        found |= numeric;
        line = last + 1;
    }
    if (layout->declared) return STATUS_OK;
    /* One column is split at semicolons, which leave its titles and decimal commas whole. */
    layout->body.single_column = separator == '\0';
    layout->body.separator = separator;
    if (separator == '\0') layout->body.separator = ';';
    return STATUS_OK;
}

static bool is_marked_number(Cell cell, const TableOptions *options) {
    LOCAL_TEXT(plain);
    const char decimal_mark = table_says(options, TABLE_DECIMAL_COMMA) ? ',' : '\0';
    if (table_says(options, TABLE_THOUSANDS) && cell_ungroup(&plain, cell, decimal_mark) != '\0')
        cell = (Cell){plain.data, plain.length};
    return cell_classify(cell) == CELL_NUMBER;
}

/* Only a broken quote is passed over. */
static Status next_row(TableRow *row, Splitter *splitter, Error *err) {
    const Status status = table_row_next(row, splitter, err);
    if (status != STATUS_FILE) return status;
    row->count = 0;
    return STATUS_OK;
}

static Status splits_into_numbers(bool *splits, Splitter splitter, const TableOptions *options,
                                  Error *err) {
    LOCAL_TABLE_ROW(row);
    const size_t labels = table_says(options, TABLE_LABELS);
    *splits = true;
    for (size_t rows = 0; rows < SAMPLE_ROWS && *splits; rows++) {
        TRY(next_row(&row, &splitter, err));
        if (row.count == 0) break;
        *splits = row.count > labels;
        for (size_t i = labels; i < row.count; i++)
            *splits &= is_marked_number(row.cells[i], options);
    }
    return STATUS_OK;
}

/* Where numbers hold commas or blanks, those separate only if that leaves every cell a number. */
static Status reconsider_separator(Layout *layout, const char *sample, const TableOptions *options,
                                   Error *err) {
    Splitter *body = &layout->body;
    if (layout->declared || (body->separator != ',' && body->separator != SEPARATOR_BLANKS))
        return STATUS_OK;
    bool splits = false;
    for (const char *separator = "; ,"; *separator != '\0' && !splits; separator++) {
        body->separator = *separator;
        Splitter trial = *body;
        trial.at = sample;
        TRY(splits_into_numbers(&splits, trial, options, err));
    }
    if (!splits) body->separator = ';';
    body->single_column = body->separator == ';';
    return STATUS_OK;
}

/* A row of the table's width with even one number is data, perhaps with a typo. A row of another
 * width may be a title such as "Results of run 3", and between blanks so may any sentence. */
static bool is_heading(const TableRow *row, size_t columns, char separator) {
    size_t counts[CELL_CLASSES] = {0};
    CellClass first = CELL_CLASSES;
    for (size_t i = 0; i < row->count; i++) {
        if (row->cells[i].length == 0) continue;
        const CellClass class = cell_classify(row->cells[i]);
        if (first == CELL_CLASSES) first = class;
        counts[class]++;
    }
    if (counts[CELL_NUMBER] == 0 && counts[CELL_WORDS] > counts[CELL_DAMAGED]) return true;
    const size_t others = counts[CELL_NUMBER] + counts[CELL_DAMAGED];
    if (row->count == columns)
        return separator == SEPARATOR_BLANKS && first == CELL_WORDS && row->cells[0].length > 2 &&
               counts[CELL_WORDS] > others;
    return counts[CELL_WORDS] > others || (first == CELL_WORDS && counts[CELL_WORDS] == others);
}

/* A header names columns, and has no blanks after its separators as a sentence would. */
static bool is_header(const TableRow *row, char separator) {
    if (separator == SEPARATOR_BLANKS || row->count < 2) return false;
    for (size_t i = 1; i < row->count; i++) {
        const Cell cell = row->cells[i];
        if (cell.length == 0 || cell.text[-1] == ' ' || cell_classify(cell) != CELL_WORDS)
            return false;
    }
    return true;
}

/* In one column, below a one-word header, "about 7" is a damaged cell and not a title. */
static bool holds_number(Cell cell) {
    for (size_t start = 0, end = 0; start < cell.length; start = ++end) {
        while (end < cell.length && cell.text[end] != ' ')
            end++;
        if (end > start && cell_classify((Cell){cell.text + start, end - start}) == CELL_NUMBER)
            return true;
    }
    return false;
}

bool table_row_counts_from_zero(const TableRow *row, size_t start) {
    for (size_t i = start; i < row->count; i++)
        if (!cell_equals(row->cells[i], i - start)) return false;
    return row->count > start;
}

static bool is_quoted(Cell cell) {
    return cell.text[cell.length] == '"';
}

/* Makes `row`, which ends at `after`, the last heading so far. */
static void pass_heading(Layout *layout, const TableRow *row, const Splitter *after) {
    const Cell first = row->cells[0];
    bool starts_empty = first.length == 0;
    for (size_t i = 1; i < row->count; i++)
        starts_empty &= row->cells[i].length > 0;
    layout->heading = (Heading){
        .line = row->line,
        .count = row->count,
        .written = row->written,
        .first = first,
        .starts_empty = starts_empty,
        .is_indented = first.text > layout->top.at && first.text[-1] == ' ',
        .is_header = is_header(row, after->separator),
    };
    layout->body = *after;
}

/* Above row labels, a header has an empty cell or, from R's write.table, none. */
static bool lacks_corner(const Heading *heading, const TableRow *first) {
    if (heading->line == 0 || first->count < 2 || first->cells[0].length == 0) return false;
    if (heading->count == first->count) return heading->starts_empty;
    return heading->count + 1 == first->count && is_quoted(heading->first) &&
           is_quoted(first->cells[0]) && !is_quoted(first->cells[1]);
}

static bool is_empty_cell(const TableRow *row) {
    return row->count == 1 && row->cells[0].length == 0;
}

static Status skip_headings(Layout *layout, const char *sample, Error *err) {
    LOCAL_TABLE_ROW(row);
    Splitter splitter = layout->body;
    splitter.at = sample;
    TRY(next_row(&row, &splitter, err));
    const size_t columns = row.count;
    bool below_name = false;
    for (splitter = layout->body;; pass_heading(layout, &row, &splitter)) {
        /* Between two headings an empty cell is an empty row; above a number, one is missing. */
        do
            TRY(next_row(&row, &splitter, err));
        while (is_empty_cell(&row));
        if (row.count == 0 || !is_heading(&row, columns, splitter.separator)) return STATUS_OK;
        const Cell first = row.cells[0];
        if (below_name && holds_number(first)) return STATUS_OK;
        below_name = splitter.single_column && memchr(first.text, ' ', first.length) == NULL;
    }
}

/* pandas names its columns from 0, and has an empty or no cell above its labels. */
static bool is_numbered_header(const TableRow *row, const TableRow *next) {
    if (next->count < 2 || !cell_equals(next->cells[0], 0)) return false;
    if (row->count == next->count)
        return row->cells[0].length == 0 && table_row_counts_from_zero(row, 1);
    return row->count + 1 == next->count && row->cells[0].text[-1] == ' ' &&
           table_row_counts_from_zero(row, 0);
}

static bool is_called_header(const Heading *above, const TableRow *row, const TableRow *next,
                             const TableOptions *options) {
    const bool has_labels = table_says(options, TABLE_LABELS);
    if (has_labels && (row->cells[0].length == 0 || row->count + 1 == next->count)) return true;
    const bool has_one =
        above->count == row->count || (has_labels && above->count + 1 == row->count);
    return table_says(options, TABLE_HEADER) && !(above->line != 0 && has_one);
}

/* Passes a first row that is a header though it could be numbers. */
static Status skip_numeric_header(Layout *layout, const TableOptions *options, Error *err) {
    LOCAL_TABLE_ROW(row);
    LOCAL_TABLE_ROW(next);
    Splitter after = layout->body;
    TRY(next_row(&row, &after, err));
    if (row.count == 0) return STATUS_OK;
    Splitter further = after;
    TRY(next_row(&next, &further, err));
    const bool is_numbered = (row.cells[0].length == 0 || row.cells[0].text > layout->top.at) &&
                             is_numbered_header(&row, &next);
    const bool skips = is_numbered || is_called_header(&layout->heading, &row, &next, options);
    if (skips) pass_heading(layout, &row, &after);
    layout->lacks_corner = is_numbered || lacks_corner(&layout->heading, skips ? &next : &row);
    return STATUS_OK;
}

/* Hexadecimal digits are letters too, so no row is taken for a title. */
static void split_digits(Layout *layout, const TableOptions *options) {
    Splitter *body = &layout->body;
    body->comment = "//";
    if (layout->declared) return;
    const char *line = body->at;
    while (line < body->end && (*line == '\n' || *line == '/' || *line == '#'))
        line = line_end(line, body->end) + 1;
    body->separator = SEPARATOR_BLANKS;
    if (line >= body->end || !table_says(options, TABLE_HEX | TABLE_BINARY)) return;
    const char *comment = memchr(line, '/', (size_t)(line_end(line, body->end) - line));
    const char found = separator_of(line, comment != NULL ? comment : line_end(line, body->end));
    if (found == ',' || found == ';') body->separator = found;
}

Status layout_find(Layout *layout, const Text *text, const TableOptions *options, Error *err) {
    const char *start = text_string(text);
    const char *end = start + text->length;
    while (end > start && (end[-1] == DOS_END_OF_FILE || end[-1] == '\n'))
        end--;
    *layout = (Layout){.body = {.at = start, .end = end, .line = 1}};
    const char *sample = NULL;
    read_declaration(layout);
    if (table_radix(options) != 10) {
        split_digits(layout, options);
    } else {
        TRY(find_separator(layout, &sample, err));
        if (table_says(options, TABLE_DECIMAL_COMMA | TABLE_THOUSANDS))
            TRY(reconsider_separator(layout, sample, options, err));
    }
    layout->top = layout->body;
    if (sample != NULL) TRY(skip_headings(layout, sample, err));
    return skip_numeric_header(layout, options, err);
}
