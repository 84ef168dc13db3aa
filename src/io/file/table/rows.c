#include "io/file/table/rows.h"

#include "io/format/characters.h"
#include "support/cancel.h"
#include "support/memory.h"
#include "syntax/literal.h"

#include <string.h>

void table_row_clear(TableRow *row) {
    memory_free(row->cells);
    *row = (TableRow){0};
}

const char *line_end(const char *line, const char *end) {
    const char *found = memchr(line, '\n', (size_t)(end - line));
    return found != NULL ? found : end;
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

/* Whether a space stands between two numbers, and not as in 1 234 within one. */
static bool parts_numbers(const char *space) {
    const size_t digits = strspn(space + 1, "0123456789");
    return is_digit(space[-1]) && (space[1] == '-' || (digits > 0 && digits != 3));
}

char separator_of(const char *line, const char *end) {
    while (line < end && is_blank(*line))
        line++;
    while (line < end && is_blank(end[-1]))
        end--;
    bool quoted = false;
    bool tab = false;
    bool comma = false;
    bool blank = false;
    bool spaced = false;
    for (const char *at = line; at < end; at++) {
        quoted ^= *at == '"';
        if (quoted) continue;
        if (*at == ';') return ';';
        tab |= *at == '\t' && at[-1] != ',' && !is_blank(at[-1]) && at[1] != ',';
        comma |= *at == ',';
        blank |= is_blank(*at);
        spaced |= *at == ' ' && parts_numbers(at);
    }
    if (tab && !spaced) return '\t';
    if (comma) return ',';
    return blank ? SEPARATOR_BLANKS : '\0';
}

/* The length of the padding character at `at`, or 0. 0xa0 alone is a code page's no-break space. */
static size_t padding_at(const char *at, const char *end) {
    if ((uint8_t)*at < 0x80) return is_blank(*at);
    const Character character = character_within(at, (size_t)(end - at));
    return character_is_blank(character.code) || (uint8_t)*at == 0xa0 ? character.length : 0;
}

static Cell trimmed(const char *first, const char *last) {
    for (size_t size = 0; first < last && (size = padding_at(first, last)) > 0;)
        first += size;
    /* ASCII that is no padding ends a character, so only what follows the last of it is in doubt.
     */
    const char *end = last;
    while (end > first && ((uint8_t)end[-1] >= 0x80 || is_blank(end[-1])))
        end--;
    for (const char *at = end; at < last;) {
        const size_t size = padding_at(at, last);
        at += size > 0 ? size : character_within(at, (size_t)(last - at)).length;
        if (size == 0) end = at;
    }
    return (Cell){first, (size_t)(end - first)};
}

static bool starts_with(const Splitter *splitter, const char *prefix) {
    const size_t length = strlen(prefix);
    return (size_t)(splitter->end - splitter->at) >= length &&
           memcmp(splitter->at, prefix, length) == 0;
}

static bool at_line_end(const Splitter *splitter) {
    return splitter->at == splitter->end || *splitter->at == '\n';
}

static bool at_cell_end(const Splitter *splitter) {
    if (at_line_end(splitter) || *splitter->at == splitter->separator) return true;
    return splitter->separator == SEPARATOR_BLANKS && *splitter->at == '\t';
}

static void skip_to_cell_end(Splitter *splitter) {
    const char stops[] = {'\n', splitter->separator,
                          splitter->separator == SEPARATOR_BLANKS ? '\t' : '\0', '\0'};
    while (!at_cell_end(splitter)) {
        const size_t plain = size_max(1, strcspn(splitter->at, stops)); /* 1 passes a NUL */
        splitter->at += size_min(plain, (size_t)(splitter->end - splitter->at));
    }
}

static void skip_padding(Splitter *splitter) {
    const bool tabs_separate = splitter->separator == '\t';
    while (splitter->at < splitter->end &&
           (*splitter->at == ' ' || (*splitter->at == '\t' && !tabs_separate)))
        splitter->at++;
}

/* It may hold separators, line ends and doubled quotes, which stay doubled. */
static Status read_quoted(Cell *cell, Splitter *splitter, Error *err) {
    const char *first = ++splitter->at;
    for (;; splitter->at++) {
        if (splitter->at == splitter->end)
            return FAIL_WITH(STATUS_FILE, err, "the quote is never closed");
        splitter->line += *splitter->at == '\n';
        if (starts_with(splitter, "\"\"")) {
            splitter->at++;
        } else if (*splitter->at == '"') {
            break;
        }
    }
    *cell = trimmed(first, splitter->at++);
    if (splitter->separator != SEPARATOR_BLANKS) skip_padding(splitter);
    if (at_cell_end(splitter)) return STATUS_OK;
    /* More follows, so the quotes were part of the text. */
    skip_to_cell_end(splitter);
    *cell = trimmed(first - 1, splitter->at);
    return STATUS_OK;
}

static Status read_cell(Cell *cell, Splitter *splitter, Error *err) {
    /* ="123" is how a number is kept from a spreadsheet's rounding. */
    if (starts_with(splitter, "=\"")) splitter->at++;
    if (starts_with(splitter, "\"")) return read_quoted(cell, splitter, err);
    const char *first = splitter->at;
    skip_to_cell_end(splitter);
    *cell = trimmed(first, splitter->at);
    return STATUS_OK;
}

/* `#` must be followed by a blank, since #N/A and #### are damaged cells. */
static bool at_comment(const Splitter *splitter, bool starts_line) {
    if (splitter->comment != NULL && starts_with(splitter, splitter->comment)) return true;
    return starts_line && (starts_with(splitter, "# ") || starts_with(splitter, "#\n"));
}

static Status read_line(TableRow *row, Splitter *splitter, Error *err) {
    row->count = row->written = 0;
    row->line = splitter->line;
    if (splitter->single_column && starts_with(splitter, "\"\"\n")) row->count = 1;
    for (;;) {
        TRY(cancel_poll(err));
        skip_padding(splitter);
        if (at_comment(splitter, row->written == 0))
            splitter->at = line_end(splitter->at, splitter->end);
        if (splitter->separator == SEPARATOR_BLANKS && at_line_end(splitter)) break;
        TRY(memory_grow(&row->cells, &row->capacity, row->written + 1, sizeof(Cell), err));
        TRY(read_cell(&row->cells[row->written], splitter, err));
        if (row->cells[row->written++].length > 0) row->count = row->written;
        if (at_line_end(splitter)) break;
        splitter->at++;
    }
    if (splitter->at < splitter->end) splitter->at++;
    splitter->line++;
    return STATUS_OK;
}

Status table_row_next(TableRow *row, Splitter *splitter, Error *err) {
    row->count = 0;
    while (row->count == 0 && splitter->at < splitter->end)
        TRY(read_line(row, splitter, err));
    return STATUS_OK;
}
