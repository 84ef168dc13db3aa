/* The contents of a memory, as Verilog's $writememh and $writememb write them: words, comments, and
 * addresses such as @1f. */
#include "io/file/table/reading.h"

#include "math/linalg/matrix/matrix.h"
#include "support/cancel.h"
#include "support/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_ADDRESS_DIGITS = 15,
};

/* What the words of a file, outside comments, are made of. */
typedef struct Digits {
    bool has_address;
    bool has_letter; /* from a to f */
    bool has_other;  /* that $readmemh would not take */
    bool exceeds_one;
    bool is_long; /* some word has two digits */
} Digits;

/* The end of the comment that starts at `at`, or `at` itself. */
static const char *skip_comment(const char *at) {
    if (at[0] != '/') return at;
    if (at[1] == '/') return at + strcspn(at, "\n");
    const char *close = at[1] == '*' ? strstr(at + 2, "*/") : NULL;
    return close != NULL ? close + 2 : at;
}

static Digits find_digits(const char *at) {
    Digits digits = {0};
    for (size_t length; *(at += strspn(at, " \t\n")) != '\0' && !digits.has_other; at += length) {
        if ((length = (size_t)(skip_comment(at) - at)) > 0) continue;
        length = 1 + strcspn(at + 1, " \t\n/");
        digits.has_address |= *at == '@';
        digits.has_other = *at == '@' && !isxdigit((uint8_t)at[1]);
        for (size_t i = 0; i < length && *at != '@'; i++) {
            digits.has_other |= strchr("0123456789abcdefxz_", tolower((uint8_t)at[i])) == NULL;
            digits.has_letter |= isalpha((uint8_t)at[i]) != 0;
            digits.exceeds_one |= strchr("01_xzXZ", at[i]) == NULL;
            digits.is_long |= i > 0;
        }
    }
    return digits;
}

bool is_memory_image(const Text *text, const TableOptions *options) {
    const char *start = text_string(text);
    const bool is_marked = strncmp(start, "// 0x", 5) == 0;
    const bool has_radix = table_radix(options) != 10;
    if (!is_marked && !has_radix && !table_is_named_memory(options) && strchr(start, '@') == NULL)
        return false;
    const Digits digits = find_digits(start);
    if (digits.has_other || table_says(options, TABLE_HEADER | TABLE_LABELS)) return false;
    if (is_marked || has_radix) return true;
    /* Without a prefix of their own, which makes them plain numbers. */
    const bool is_bare = strstr(start, "0x") == NULL && strstr(start, "0X") == NULL;
    return digits.has_address || (digits.has_letter && is_bare && table_is_named_memory(options));
}

static void blank_comments(Text *text) {
    for (char *at = text->data; at != NULL && (at = strchr(at, '/')) != NULL; at++) {
        const char *end = skip_comment(at);
        if (end == at && at[1] == '*') return;
        for (char *next = at; next < end; next++)
            if (*next != '\n') *next = ' ';
    }
}

typedef struct Word {
    size_t address;
    Sighting place;
} Word;

typedef struct Words {
    Word *items;
    size_t count;
    size_t capacity;
} Words;

static void words_clear(Words *words) {
    memory_free(words->items);
}

static Status refuse(const Reading *reading, Sighting place, const char *why, size_t address) {
    error_set(reading->err, STATUS_FILE, "%s @%zx", why, address);
    return reading_locate(reading, STATUS_FILE, place.line, place.column);
}

static Status collect_row(Words *words, size_t *address, const Reading *reading,
                          const TableRow *row) {
    for (size_t i = 0; i < row->count; i++) {
        const Sighting place = {row->cells[i], row->line, i};
        const Cell digits = {place.cell.text + 1, place.cell.length - 1};
        if (place.cell.text[0] != '@') {
            TRY(memory_grow(&words->items, &words->capacity, words->count + 1, sizeof(Word),
                            reading->err));
            words->items[words->count++] = (Word){(*address)++, place};
        } else if (digits.length <= MOST_ADDRESS_DIGITS && cell_is_digits(digits, 16) &&
                   memchr(digits.text, '_', digits.length) == NULL) {
            *address = strtoul(digits.text, NULL, 16);
        } else {
            return refuse(reading, place, "expected an address such as", *address);
        }
    }
    return STATUS_OK;
}

static int compare_words(const void *a, const void *b) {
    const size_t left = ((const Word *)a)->address;
    const size_t right = ((const Word *)b)->address;
    return (left > right) - (left < right);
}

static Status store_word(Matrix *matrix, Reading *reading, const Words *words, size_t index) {
    const Word *word = &words->items[index];
    const size_t expected = words->items[0].address + index;
    if (word->address > expected)
        return refuse(reading, word->place, "there is no word for the address", expected);
    if (word->address < expected)
        return refuse(reading, word->place, "there are two words for the address", word->address);
    LOCAL_VALUE(number);
    TRY(cancel_poll(reading->err));
    const Status status =
        cell_read_in_radix(&number, word->place.cell, reading->radix, reading->err);
    TRY(reading_locate(reading, status, word->place.line, word->place.column));
    return reading_store(matrix, index, 0, number, reading->err);
}

/* A column of the words, in the order of their addresses. */
static Status read_addressed(Matrix *matrix, Reading *reading) {
    SCOPED(words_clear) Words words = {0};
    LOCAL_TABLE_ROW(row);
    size_t address = 0;
    for (Splitter splitter = reading->layout.body; splitter.at < splitter.end;) {
        TRY(reading_next_row(reading, &row, &splitter));
        TRY(collect_row(&words, &address, reading, &row));
    }
    if (words.count == 0)
        return FAIL_WITH(STATUS_FILE, reading->err, "%s has no words", reading->options.name);
    qsort(words.items, words.count, sizeof(Word), compare_words);
    TRY(matrix_init(matrix, &ring_integers, words.count, 1, reading->err));
    for (size_t i = 0; i < words.count; i++)
        TRY(store_word(matrix, reading, &words, i));
    if (words.items[0].address == 0) return STATUS_OK;
    Error warning;
    error_set(&warning, STATUS_OK, "%s: the first entry is the word at the address @%zx",
              reading->options.name, words.items[0].address);
    table_warn(&reading->options, 0, &warning);
    return STATUS_OK;
}

Status memory_image_read(Matrix *matrix, Reading *reading, Text *text) {
    const Digits digits = find_digits(text_string(text));
    if (reading->radix == 10 && digits.is_long && !digits.exceeds_one) {
        error_set(reading->err, STATUS_FILE,
                  "the digits in %s have two readings: binary and hexadecimal",
                  reading->options.name);
        (void)error_hint(reading->err, "say which, with \"binary\" or \"hex\"");
        return table_offer(&reading->options, TABLE_BINARY, reading->err);
    }
    if (reading->radix == 10) reading->radix = 16;
    blank_comments(text);
    const char *start = text_string(text);
    const Splitter all = {
        .at = start, .end = start + text->length, .line = 1, .separator = SEPARATOR_BLANKS};
    reading->layout = (Layout){.top = all, .body = all};
    return digits.has_address ? read_addressed(matrix, reading) : grid_read(matrix, reading);
}
