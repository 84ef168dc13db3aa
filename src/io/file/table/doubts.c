#include "io/file/table/doubts.h"
#include "io/format/characters.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    LEAST_BINARY_DIGITS = 4,
    MOST_HEADER_BLANKS = 2, /* more make a title */
};

static bool is_below(Cell cell, size_t bound) {
    return cell.length < 6 && cell_is_digits(cell, 10) && strtoul(cell.text, NULL, 10) < bound;
}

static bool is_after(Cell cell, Cell before) {
    if (!cell_is_digits(cell, 10)) return false;
    return cell.length != before.length ? cell.length > before.length
                                        : memcmp(cell.text, before.text, cell.length) > 0;
}

static void survey_start(Survey *survey, const TableRow *row, char separator) {
    *survey = (Survey){
        .columns = row->count,
        .first = {row->cells[0], row->line, 0},
        .first_row_counts = row->count > 1 && table_row_counts_from_zero(row, 0),
        .first_column_counts = true,
        .first_column_names = true,
        .first_column_rises = true,
        .is_decimal = true,
        .is_binary = row->cells[0].length >= LEAST_BINARY_DIGITS,
        .is_hex = true,
        .is_cayley = true,
        .has_decimals = separator == ',',
        .has_groups = separator == ',' || separator == SEPARATOR_BLANKS,
        .leads_are_short = true,
    };
}

static void survey_cell(Survey *survey, Cell cell) {
    survey->is_decimal = survey->is_decimal && cell_is_digits(cell, 10);
    survey->is_hex = survey->is_hex && (survey->is_decimal || cell_is_digits(cell, 16));
    survey->is_binary =
        survey->is_binary && cell.length == survey->first.cell.length && cell_is_digits(cell, 2);
    survey->is_cayley = survey->is_cayley && is_below(cell, survey->columns);
    survey->is_padded |= cell.length > 1 && cell.text[0] == '0';
}

/* Whether the separators of the row could stand inside one number. */
static void survey_marks(Survey *survey, const TableRow *row) {
    Cell lead = row->cells[0];
    cell_take_minus(&lead);
    bool joins = cell_is_digits(lead, 10);
    for (size_t i = 1; i < row->count && joins; i++) {
        const Cell before = row->cells[i - 1];
        const Cell cell = row->cells[i];
        joins = before.text + before.length + 1 == cell.text && cell_is_digits(cell, 10);
        survey->has_groups &= cell.length == 3;
    }
    survey->has_decimals &= joins && row->count <= 2;
    survey->has_groups &= joins && lead.length <= 3 && (row->count == 1 || *lead.text != '0');
    survey->leads_are_short &= lead.length < 3;
}

void survey_row(Survey *survey, const TableRow *row, char separator) {
    if (survey->rows == 0) survey_start(survey, row, separator);
    const Cell label = row->cells[0];
    const size_t origin = cell_equals(survey->first.cell, 1);
    survey->first_column_counts &= cell_equals(label, origin + survey->rows);
    survey->first_column_rises &= is_after(label, survey->last_label);
    survey->first_column_names =
        survey->first_column_names && label.length > 0 && cell_classify(label) != CELL_NUMBER;
    survey->last_label = label;
    for (size_t i = 0; i < row->count; i++)
        survey_cell(survey, row->cells[i]);
    if (survey->has_decimals || survey->has_groups) survey_marks(survey, row);
    survey->rows++;
}

uint32_t survey_joining_word(const Survey *survey) {
    return survey->has_groups ? TABLE_THOUSANDS : survey->has_decimals ? TABLE_DECIMAL_COMMA : 0;
}

/* As ff does. A letter alone, quotes, and a1 a2 a3 make names. */
static bool looks_hexadecimal(const TableRow *row) {
    bool are_numbered = true;
    for (size_t i = 0; i < row->count; i++) {
        const Cell cell = row->cells[i];
        if (!cell_is_digits(cell, 16) || cell.text[cell.length] == '"') return false;
        const Cell number = {cell.text + 1, cell.length - 1};
        are_numbered &= number.length == 0 || (cell.text[0] == row->cells[0].text[0] &&
                                               row->count > 1 && cell_is_digits(number, 10));
    }
    return !are_numbered;
}

/* Counts the rows above the data that could be hexadecimal data themselves. */
static Status count_hexadecimal(size_t *count, Sighting *first, const Reading *reading) {
    LOCAL_TABLE_ROW(row);
    for (Splitter splitter = reading->layout.top; splitter.at < reading->layout.body.at;) {
        TRY(reading_next_row(reading, &row, &splitter));
        if (row.count == 0 || !looks_hexadecimal(&row)) continue;
        if ((*count)++ == 0) *first = (Sighting){row.cells[0], row.line, 0};
    }
    return STATUS_OK;
}

static bool is_settled(const Reading *reading) {
    return reading->radix != 10 || reading->layout.is_rewritten ||
           table_says(&reading->options, TABLE_COLUMNS);
}

Status doubts_check_headings(const Reading *reading, const Survey *survey) {
    size_t count = 0;
    Sighting first = {0};
    if (is_settled(reading) || (survey->rows > 0 && !survey->is_hex)) return STATUS_OK;
    TRY(count_hexadecimal(&count, &first, reading));
    if (count < (survey->rows > 0 && survey->is_decimal ? 2 : 1)) return STATUS_OK;
    error_set(reading->err, STATUS_FILE, "%v looks like a hexadecimal number, not a title",
              show_cell(&first.cell));
    (void)table_offer(&reading->options, TABLE_HEX, reading->err);
    return reading_locate(reading, STATUS_FILE, first.line, 0);
}

static void doubt(const Reading *reading, size_t line, uint32_t word, const char *message) {
    Error warning;
    error_set(&warning, STATUS_OK, "%s, row %zu: %s", reading->options.name, line, message);
    (void)error_hint(&warning, "if it was read as you meant, say \"columns\"");
    table_warn(&reading->options, word, &warning);
}

static size_t count_of(char c, Cell cell) {
    size_t count = 0;
    for (size_t i = 0; i < cell.length; i++)
        count += cell.text[i] == c;
    return count;
}

static bool is_under_one_name(const Layout *layout, const Survey *survey) {
    const Heading *heading = &layout->heading;
    const Cell name = heading->first;
    return heading->line + 1 == survey->first.line && heading->written == 1 && name.length > 0 &&
           name.text[name.length - 1] != ':' && count_of(' ', name) <= MOST_HEADER_BLANKS;
}

static bool may_be_one_column(const Reading *reading, const Survey *survey) {
    if (survey->columns < 2 || survey_joining_word(survey) == 0 || reading->layout.declared)
        return false;
    if (table_says(&reading->options, ~(uint32_t)TABLE_HEADER)) return false;
    if (is_under_one_name(&reading->layout, survey)) return true;
    if (reading->layout.heading.count >= survey->columns) return false;
    return survey->is_padded || (survey->has_groups && survey->leads_are_short &&
                                 survey->rows > 2 && !survey->first_column_counts);
}

static bool may_have_labels(const Reading *reading, const Survey *survey) {
    const Heading *heading = &reading->layout.heading;
    if (heading->line == 0 || reading->layout.lacks_corner) return false;
    if (table_says(&reading->options, TABLE_LABELS)) return false;
    if (heading->first.length >= 8 && strncmp(heading->first.text, "Unnamed:", 8) == 0) return true;
    return heading->count + 1 == survey->columns && heading->line + 1 == survey->first.line &&
           (survey->first_column_counts || (heading->is_indented && survey->first_column_rises));
}

/* The table of a group or a ring may start with 0, 1, 2... too. */
static bool may_have_header(const Reading *reading, const Survey *survey) {
    return survey->first_row_counts && survey->rows > 1 &&
           reading->layout.heading.count < survey->columns &&
           !(survey->is_cayley && survey->rows == survey->columns) &&
           !table_says(&reading->options, TABLE_HEADER);
}

/* Whether the heading names more columns than have numbers, and the first row has room for them
 * all. Around a single column, tabs have been taken for padding. */
static bool has_empty_column(const Layout *layout, const Survey *survey) {
    const Splitter *body = &layout->body;
    const Heading *heading = &layout->heading;
    if (heading->line == 0 || heading->line + 1 != survey->first.line) return false;
    if (body->separator == SEPARATOR_BLANKS) return false;
    const Cell row = {body->at, (size_t)(line_end(body->at, body->end) - body->at)};
    const size_t names = body->single_column ? count_of('\t', heading->first) + 1 : heading->count;
    const size_t cells = count_of((char)(body->single_column ? '\t' : body->separator), row) + 1;
    return names > survey->columns && cells >= names;
}

/* The first line of a memory image from Logisim is "v2.0 raw", or has the word "hex". */
static bool headings_say_hexadecimal(const Layout *layout) {
    const char *first = layout->top.at;
    for (const char *at = first; at < layout->body.at; at++) {
        const bool starts_word = at == first || !is_letter(at[-1]);
        if (starts_word && (strncasecmp(at, "hexadec", 7) == 0 ||
                            (strncasecmp(at, "hex", 3) == 0 && !is_letter(at[3]))))
            return true;
    }
    return strncmp(first, "v2.0 raw\n", 9) == 0;
}

static Status warn_of_radix(const Reading *reading, const Survey *survey) {
    size_t count = 0;
    Sighting first = {0};
    if (survey->is_decimal && !table_says(&reading->options, TABLE_HEADER))
        TRY(count_hexadecimal(&count, &first, reading));
    if (count > 0) {
        doubt(reading, first.line, TABLE_HEX,
              "this row was skipped as a header, but it could be hexadecimal data");
    } else if (survey->is_decimal && headings_say_hexadecimal(&reading->layout)) {
        doubt(reading, survey->first.line, TABLE_HEX | TABLE_HEADER,
              "the digits were read as decimal, but the heading says that they are hexadecimal");
    } else if (survey->is_binary && survey->is_padded) {
        doubt(reading, survey->first.line, TABLE_BINARY,
              "the digits were read as decimal, but they look binary");
    } else if (survey->is_decimal && table_is_named_memory(&reading->options) &&
               reading->layout.body.separator != ',') {
        doubt(reading, survey->first.line, TABLE_HEX,
              "the digits were read as decimal, but $readmemh would read them as hexadecimal");
    }
    return STATUS_OK;
}

Status doubts_warn(const Reading *reading, const Survey *survey) {
    const size_t line = survey->first.line;
    if (is_settled(reading)) return STATUS_OK;
    /* Under one name, 1,5 and 2,5 are decimals: programs write no labels so between commas. */
    if (may_have_labels(reading, survey) && !(survey->has_decimals && survey->columns == 2)) {
        doubt(reading, line, TABLE_LABELS,
              "the first column was read as data, but it looks like row labels");
    } else if (may_be_one_column(reading, survey)) {
        doubt(reading, line, survey_joining_word(survey),
              survey->has_groups
                  ? "this was read as columns, but it could be one number with thousands separators"
                  : "this was read as two columns, but it could be one with a decimal comma");
    } else if (may_have_header(reading, survey)) {
        doubt(reading, line, TABLE_HEADER,
              "0, 1... was read as data, but it could be a header that numbers the columns");
    } else if (has_empty_column(&reading->layout, survey)) {
        doubt(reading, line, 0, "a column that the header names is empty, and was left out");
    }
    return warn_of_radix(reading, survey);
}
