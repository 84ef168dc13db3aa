#include "io/file/table/cell.h"

#include "io/format/characters.h"
#include "support/memory.h"
#include "syntax/literal.h"
#include "value/operators.h"

#include <string.h>
#include <strings.h>

enum {
    SHOWN_COLUMNS = 40,
    DOUBLE_BITS = 53,
    DOUBLE_DIGITS = 15,
    TYPED_PLACES = 2,  /* 1.25e6 is typed by people, and 1.23457e6 printed by programs */
    PRINTF_PLACES = 5, /* that %g keeps when it rounds */
};

/* The parts of a number: [sign] whole [mark fraction] [e exponent], or [sign] whole / fraction. */
typedef struct Spelling {
    bool negative;
    Cell whole; /* with its 0x or 0b */
    char mark;  /* '.', ',', '/' or NUL */
    Cell fraction;
    char exponent_sign; /* '+', '-' or NUL */
    Cell exponent;
} Spelling;

static Status write_cell(Text *text, UNUSED const void *context, const void *item,
                         UNUSED Error *err) {
    const Cell *cell = item;
    const size_t shown = columns_prefix(cell->text, size_min(cell->length, 160), SHOWN_COLUMNS);
    text_add_char(text, '\'');
    text_add_visible(text, cell->text, shown);
    text_add(text, shown < cell->length ? "...'" : "'");
    return STATUS_OK;
}

Printable show_cell(const Cell *cell) {
    return (Printable){.write = write_cell, .item = cell};
}

static void advance(Cell *rest, size_t count) {
    rest->text += count;
    rest->length -= count;
}

static bool take(Cell *rest, const char *prefix) {
    const size_t length = strlen(prefix);
    if (rest->length < length || strncasecmp(rest->text, prefix, length) != 0) return false;
    advance(rest, length);
    return true;
}

/* The character taken, or NUL. */
static char take_one_of(Cell *rest, const char *set) {
    if (rest->length == 0 || rest->text[0] == '\0' || strchr(set, rest->text[0]) == NULL)
        return '\0';
    advance(rest, 1);
    return rest->text[-1];
}

bool cell_take_minus(Cell *cell) {
    return take_one_of(cell, "-") != '\0' || take(cell, "−") || take(cell, "–");
}

static bool is_digit_in(char c, int32_t radix) {
    if (radix == 16 && (c | 0x20) >= 'a' && (c | 0x20) <= 'f') return true;
    return is_digit(c) && c - '0' < radix;
}

/* Digits, with single underscores between them. */
static Cell take_digits(Cell *rest, int32_t radix) {
    size_t length = radix < 10 ? 0 : size_min(strspn(rest->text, "0123456789"), rest->length);
    for (; length < rest->length; length++) {
        const bool joins = rest->text[length] == '_' && length > 0 && length + 1 < rest->length;
        if (!is_digit_in(rest->text[length + joins], radix)) break;
    }
    const Cell digits = {rest->text, length};
    advance(rest, length);
    return digits;
}

/* False if the cell is no number. */
static bool spell(Spelling *parts, Cell rest) {
    *parts = (Spelling){.negative = take_one_of(&rest, "+") == '\0' && cell_take_minus(&rest)};
    const char *start = rest.text;
    const int32_t radix = take(&rest, "0x") ? 16 : take(&rest, "0b") ? 2 : 10;
    const size_t digits = take_digits(&rest, radix).length;
    parts->whole = (Cell){start, (size_t)(rest.text - start)};
    if (radix != 10) return digits > 0 && rest.length == 0;
    parts->mark = take_one_of(&rest, ".,/");
    if (parts->mark != '\0') parts->fraction = take_digits(&rest, 10);
    if (parts->mark == '/') return digits > 0 && parts->fraction.length > 0 && rest.length == 0;
    if (digits + parts->fraction.length == 0) return false;
    if (take_one_of(&rest, "eE") != '\0') {
        parts->exponent_sign = take_one_of(&rest, "+-");
        parts->exponent = take_digits(&rest, 10);
        if (parts->exponent.length == 0) return false;
    }
    return rest.length == 0;
}

static Status apply(Value *number, Operator op, Value operand, Error *err) {
    LOCAL_VALUE(old);
    old = value_take(number);
    return value_binary(number, op, old, operand, NULL, err);
}

static Status read_decimal(Value *number, const Spelling *parts, Error *err) {
    if (parts->mark == '\0' || parts->mark == '/')
        return literal_number(number, parts->whole.text, parts->whole.length, err);
    LOCAL_TEXT(literal);
    TRY(text_reserve(&literal, parts->whole.length + parts->fraction.length + 3, err));
    text_add_char(&literal, '0');
    text_add_bytes(&literal, parts->whole.text, parts->whole.length);
    text_add_char(&literal, '.');
    text_add_bytes(&literal, parts->fraction.text, parts->fraction.length);
    return literal_number(number, literal.data, literal.length, err);
}

static Status divide(Value *number, Cell denominator, Cell cell, Error *err) {
    LOCAL_VALUE(divisor);
    TRY(literal_number(&divisor, denominator.text, denominator.length, err));
    if (divisor.kind == VALUE_SMALL && divisor.small == 0)
        return FAIL_WITH(STATUS_FILE, err, "%v divides by zero", show_cell(&cell));
    return apply(number, OP_DIVIDE, divisor, err);
}

Status cell_refuse_rounded(Cell cell, Error *err) {
    error_set(err, STATUS_FILE, "%v may have been rounded", show_cell(&cell));
    return error_hint(err, "export every digit: format the cells as text, or use fmt='%%d' in "
                           "NumPy or options(scipen=99) in R");
}

/* Whether an exponent stands for digits that are not written. */
static bool hides_digits(const Spelling *parts, Value exponent) {
    if (parts->exponent_sign == '-') return false;
    if (parts->exponent_sign == '\0' && parts->fraction.length <= TYPED_PLACES) return false;
    return exponent.kind != VALUE_SMALL || (size_t)exponent.small > parts->fraction.length;
}

/* Whether it has more digits than the floating-point number that was printed could hold. */
static bool exceeds_double(const Spelling *parts, Value number) {
    if (value_is_integer(number)) return big_bits(VALUE_MPZ(number)) > DOUBLE_BITS;
    size_t places = parts->fraction.length;
    while (places > 0 && parts->fraction.text[places - 1] == '0')
        places--;
    return places >= DOUBLE_DIGITS;
}

/* R writes 100000 as 1e+05. What printf or a spreadsheet has rounded has more places, or an E. */
static bool looks_exact(const Spelling *parts, Cell cell) {
    return parts->fraction.length == 0 ||
           (parts->fraction.length < PRINTF_PLACES && memchr(cell.text, 'e', cell.length) != NULL);
}

static Status scale(Value *number, bool *is_short, const Spelling *parts, Cell cell, Error *err) {
    LOCAL_VALUE(exponent);
    LOCAL_VALUE(power);
    TRY(literal_number(&exponent, parts->exponent.text, parts->exponent.length, err));
    *is_short = hides_digits(parts, exponent);
    const bool fits_double = exponent.kind == VALUE_SMALL && exponent.small < DOUBLE_DIGITS;
    if (*is_short && !(fits_double && looks_exact(parts, cell)))
        return cell_refuse_rounded(cell, err);
    TRY(value_binary(&power, OP_POWER, value_from_small(10), exponent, NULL, err));
    TRY(apply(number, parts->exponent_sign == '-' ? OP_DIVIDE : OP_MULTIPLY, power, err));
    const bool printed = parts->exponent_sign != '\0';
    return printed && exceeds_double(parts, *number) ? cell_refuse_rounded(cell, err) : STATUS_OK;
}

static CellNotes notes_of(const Spelling *parts) {
    if (parts->mark == '/') return (CellNotes){0};
    const bool leads =
        parts->whole.length >= 1 && parts->whole.length <= 3 && *parts->whole.text != '0';
    return (CellNotes){.mark = parts->mark,
                       .doubtful =
                           leads && parts->fraction.length == 3 && parts->exponent.length == 0};
}

Status cell_read(Value *number, CellNotes *notes, Cell cell, Error *err) {
    Spelling parts;
    if (!spell(&parts, cell))
        return FAIL_WITH(STATUS_FILE, err, "%v is not a number", show_cell(&cell));
    *notes = notes_of(&parts);
    LOCAL_VALUE(value);
    TRY(read_decimal(&value, &parts, err));
    if (parts.mark == '/') TRY(divide(&value, parts.fraction, cell, err));
    if (parts.exponent.length > 0) TRY(scale(&value, &notes->is_short, &parts, cell, err));
    if (parts.negative) return value_negate(number, value, err);
    *number = value_take(&value);
    return STATUS_OK;
}

bool cell_equals(Cell cell, size_t number) {
    size_t length = cell.length;
    do {
        if (length == 0 || cell.text[--length] != (char)('0' + number % 10)) return false;
    } while ((number /= 10) != 0);
    return length == 0;
}

bool cell_is_digits(Cell cell, int32_t radix) {
    return take_digits(&cell, radix).length > 0 && cell.length == 0;
}

Status cell_read_in_radix(Value *number, Cell cell, int32_t radix, Error *err) {
    const char *prefix = radix == 16 ? "0x" : "0b";
    Cell digits = cell;
    take(&digits, prefix);
    if (!cell_is_digits(digits, radix))
        return FAIL_WITH(STATUS_FILE, err, "%v is not a %s number", show_cell(&cell),
                         radix == 16 ? "hexadecimal" : "binary");
    LOCAL_TEXT(literal);
    TRY(text_reserve(&literal, digits.length + 2, err));
    text_add(&literal, prefix);
    text_add_bytes(&literal, digits.text, digits.length);
    return literal_number(number, literal.data, literal.length, err);
}

/* 0xa0 alone is a code page's no-break space. */
static char take_group_mark(Cell *rest) {
    if (rest->length == 0) return '\0';
    const Character mark = character_within(rest->text, rest->length);
    if (character_is_blank(mark.code) || (uint8_t)*rest->text == 0xa0) {
        advance(rest, mark.length);
        return ' ';
    }
    if (take_one_of(rest, "' ") != '\0' || take(rest, "’")) return ' ';
    return take_one_of(rest, ".,");
}

char cell_ungroup(Text *plain, Cell cell, char decimal_mark) {
    Cell rest = cell;
    if (take_one_of(&rest, "+") == '\0') cell_take_minus(&rest);
    const Cell first = take_digits(&rest, 10);
    if (first.length == 0 || first.length > 3 || *first.text == '0') return '\0';
    text_add_bytes(plain, cell.text, (size_t)(rest.text - cell.text));
    char used = '\0';
    for (Cell next = rest;; rest = next) {
        const char mark = take_group_mark(&next);
        const Cell group = take_digits(&next, 10);
        if (mark == '\0' || mark == decimal_mark || (used != '\0' && mark != used)) break;
        if (group.length != 3) {
            if (mark == used) return '\0';
            break;
        }
        used = mark;
        text_add_bytes(plain, group.text, group.length);
    }
    text_add_bytes(plain, rest.text, rest.length);
    return used;
}

static bool is_among(Cell cell, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        Cell rest = cell;
        if (take(&rest, words[i]) && rest.length == 0) return true;
    }
    return false;
}

/* What programs write where they have no number. */
static bool is_missing_value(Cell cell) {
    static const char *const marks[] = {"nan",  "inf",  "-inf", "infinity", "-infinity",
                                        "-nan", "na",   "n/a",  "<na>",     "null",
                                        "none", "#n/a", "#nv",  "#н/д"};
    if (is_among(cell, marks, COUNT_OF(marks))) return true;
    const char last = cell.text[cell.length - 1];
    return cell.text[0] == '#' && (last == '!' || last == '?');
}

/* Digits, some of them typed as the letters that look like them. */
static bool has_lookalikes(Cell rest) {
    bool has_digit = false;
    for (char c = '\0'; (c = take_one_of(&rest, "0123456789.lIoO")) != '\0';)
        has_digit |= is_digit(c);
    return has_digit && rest.length == 0;
}

/* As in "2024 results". */
static bool has_later_word(Cell cell) {
    for (size_t i = 0; i + 3 < cell.length; i++) {
        const char *at = cell.text + i;
        if (at[0] == ' ' && is_letter(at[1]) && is_letter(at[2]) && is_letter(at[3])) return true;
    }
    return false;
}

/* As in 2^n, 1/x or 2n+1. */
static bool is_formula(Cell cell) {
    for (size_t i = 1; i + 1 < cell.length; i++) {
        const char *at = cell.text + i;
        if (*at == '\0' || strchr("^*/+", *at) == NULL) continue;
        if (is_letter(at[1]) || (is_letter(at[-1]) && (at[-1] | 0x20) != 'e')) return true;
    }
    return false;
}

CellClass cell_classify(Cell cell) {
    Spelling parts;
    if (spell(&parts, cell)) return CELL_NUMBER;
    static const char *const signs[] = {"#", "№", "%"}; /* that head columns */
    if (is_among(cell, signs, COUNT_OF(signs))) return CELL_WORDS;
    bool has_letter = false;
    bool digit_first = false;
    for (size_t at = 0; at < cell.length && !has_letter;) {
        const Character character = character_within(cell.text + at, cell.length - at);
        digit_first |= is_digit(cell.text[at]);
        has_letter = character.code < 0x80 ? is_letter(cell.text[at])
                                           : character.code == CHARACTER_INVALID ||
                                                 character_is_letter(character.code);
        at += character.length;
    }
    if (!has_letter || is_missing_value(cell) || has_lookalikes(cell)) return CELL_DAMAGED;
    return !digit_first || has_later_word(cell) || is_formula(cell) ? CELL_WORDS : CELL_DAMAGED;
}
