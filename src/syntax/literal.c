#include "syntax/literal.h"

#include "support/memory.h"
#include "syntax/character.h"

#include <string.h>
#include <strings.h>

/* So many decimal digits always fit a word, and twice as many two words. */
#define WORD_DIGITS 19
#define WORD_POWER UINT64_C(10000000000000000000)
#define QUOTED_BYTES 40

static bool is_ascii_letter(char character) {
    return (uint8_t)(((uint8_t)character | 0x20) - 'a') < 26;
}

static bool is_digit_of(char character, int32_t radix) {
    if (radix < 10) return character >= '0' && character < '0' + radix;
    return is_digit(character) || (radix == 16 && (uint8_t)(((uint8_t)character | 0x20) - 'a') < 6);
}

int32_t literal_radix(const char *text) {
    if (text[0] != '0') return 10;
    if ((text[1] == 'x' || text[1] == 'X') && is_digit_of(text[2], 16)) return 16;
    if ((text[1] == 'b' || text[1] == 'B') && is_digit(text[2])) return 2;
    return 10;
}

/* digits = digit, { [ "_" ], digit } */
static inline const char *skip_digits(const char *text, int32_t radix) {
    while (is_digit_of(*text, radix) || (*text == '_' && is_digit_of(text[1], radix)))
        text++;
    return text;
}

static Status reject_number(size_t *length, const char *text, const char *hint, Error *err) {
    while (is_ascii_letter(text[*length]) || is_digit(text[*length]) || text[*length] == '_' ||
           text[*length] == '.')
        ++*length;
    error_set(err, STATUS_SYNTAX, "'%.*s' is not a number", (int)size_min(*length, QUOTED_BYTES),
              text);
    return error_hint(err, "%s", hint);
}

/* The first `length` bytes are a number, and `e+` or `e-` and digits follow. */
static Status reject_signed_exponent(const char *text, size_t length, Error *err) {
    const int shown = (int)size_min(length, QUOTED_BYTES);
    const char *letter = text + length;
    const int digits =
        (int)size_min((size_t)(skip_digits(letter + 2, 10) - letter) - 2, QUOTED_BYTES);
    error_set(err, STATUS_SYNTAX, "%.*s%.*s has two readings: %.*s*10^%s%.*s and %.*s*%c %c %.*s",
              shown, text, digits + 2, letter, shown, text, letter[1] == '-' ? "-" : "", digits,
              letter + 2, shown, text, letter[0], letter[1], digits, letter + 2);
    return error_hint(err, "write the one you mean; an exponent after `e` has no sign, as in 1e9");
}

/* Verilog's 8'hFF and 4'sb1010: the radix of what follows the width, or 0. */
static int32_t sized_radix(const char *quote, const char **digits) {
    if (*quote != '\'') return 0;
    const char *letter = quote + 1 + ((quote[1] | 0x20) == 's');
    *digits = letter + 1;
    switch (*letter | 0x20) {
    case 'h': return 16;
    case 'd': return 10;
    case 'o': return 8;
    case 'b': return 2;
    default: return 0;
    }
}

static Status scan_sized(size_t *length, const char *text, const char *digits, int32_t radix,
                         Error *err) {
    const char *end = skip_digits(digits, radix);
    *length = (size_t)(end - text);
    if (end > digits && !is_ascii_letter(*end) && !is_digit(*end) && *end != '_') return STATUS_OK;
    return reject_number(length, text, "after its width and radix it takes digits, and no x or z",
                         err);
}

/* The U and L of a constant in C. */
static size_t suffix_length(const char *text) {
    static const char *const suffixes[] = {"ull", "llu", "ul", "lu", "ll", "u", "l"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        if (strncasecmp(text, suffixes[i], strlen(suffixes[i])) == 0) return strlen(suffixes[i]);
    return 0;
}

size_t literal_scan_cut(const char *text) {
    static const char soft[] = "\\allowbreak\n";
    if (text[0] == '\\' && text[1] == '\n') return 2;
    return strncmp(text, soft, strlen(soft)) == 0 ? strlen(soft) : 0;
}

size_t literal_scan_rest(const char *line, int32_t radix) {
    const char *digits = line + strspn(line, " \t");
    if (!is_digit_of(*digits, radix)) return 0;
    const char *end = skip_digits(digits, radix);
    if (radix == 10 && *end == '.' && is_digit(end[1])) end = skip_digits(end + 1, 10);
    return (size_t)(end - line);
}

/* number = "0x", hex digits | "0b", binary digits | digits, [ ".", digits ], [ "e", digits ] */
Status literal_scan_number(size_t *length, const char *text, Error *err) {
    const int32_t radix = literal_radix(text);
    const char *end = radix == 10 ? skip_digits(text, 10) : skip_digits(text + 2, radix);
    const char *digits = NULL;
    const int32_t sized = radix == 10 ? sized_radix(end, &digits) : 0;
    if (sized != 0) return scan_sized(length, text, digits, sized, err);
    if (radix != 10) end += suffix_length(end);
    if (radix == 10 && *end == '.' && is_digit(end[1])) end = skip_digits(end + 1, 10);
    const bool has_e = radix == 10 && (*end == 'e' || *end == 'E');
    const bool is_signed = has_e && (end[1] == '+' || end[1] == '-') && is_digit(end[2]);
    if (has_e && is_digit(end[1])) end = skip_digits(end + 1, 10);
    *length = (size_t)(end - text);

    if (is_signed) return reject_signed_exponent(text, *length, err);
    if (*end == '_') return reject_number(length, text, "`_` stands between digits: 1_000", err);
    if (*end == '.' && end[1] != '.')
        return reject_number(length, text, "a decimal has one point, between digits: 1.25", err);
    if (radix != 10 && (is_ascii_letter(*end) || is_digit(*end)))
        return reject_number(length, text, "0x takes the digits 0-9 and a-f, and 0b 0 and 1", err);
    return STATUS_OK;
}

/* Reads at most WORD_DIGITS characters; false unless all are digits. */
static bool read_word(uint64_t *word, const char *text, size_t length) {
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        if (!is_digit(text[i])) return false;
        sum = 10 * sum + (uint64_t)(text[i] - '0');
    }
    *word = sum;
    return true;
}

/* The usual literal, plain digits that fit two words, needs no copy and no general conversion. */
static bool read_short_integer(Value *result, const char *text, size_t length) {
    if (length > (size_t)2 * WORD_DIGITS) return false;
    const size_t split = length > WORD_DIGITS ? length - WORD_DIGITS : 0;
    uint64_t high = 0;
    uint64_t low = 0;
    if (!read_word(&high, text, split) || !read_word(&low, text + split, length - split))
        return false;
    if (high == 0) {
        *result = value_from_word(low);
        return true;
    }
    const __uint128_t whole = (__uint128_t)high * WORD_POWER + low;
    const mp_limb_t limbs[2] = {(uint64_t)whole, (uint64_t)(whole >> 64)};
    mpz_t view;
    *result = value_from_mpz(mpz_roinit_n(view, limbs, 2));
    return true;
}

/* Reads the digits in `text`, passing over `_` and the point. *places is how many follow that. */
static Status read_digits(mpz_ptr n, size_t *places, const char *text, size_t length, int32_t radix,
                          Error *err) {
    SCOPED(memory_release) char *digits = NULL;
    TRY(memory_array(&digits, length + 1, 1, err));
    size_t count = 0;
    size_t point = SIZE_MAX;
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '.') point = count;
        if (text[i] != '.' && text[i] != '_') digits[count++] = text[i];
    }
    digits[count] = '\0';
    *places = point == SIZE_MAX ? 0 : count - point;
    return big_parse(n, digits, radix, err);
}

/* Multiplies the integer q by 10^exponent. */
static Status shift_point(mpq_ptr q, mpz_ptr exponent, Error *err) {
    if (mpz_sgn(exponent) == 0 || mpq_sgn(q) == 0) return STATUS_OK;
    const bool divides = mpz_sgn(exponent) < 0;
    LOCAL_MPZ(power);
    mpz_set_ui(power, 10);
    mpz_abs(exponent, exponent);
    TRY(big_pow(power, power, exponent, err));
    if (!divides) return big_mul(mpq_numref(q), mpq_numref(q), power, err);
    mpz_swap(mpq_denref(q), power);
    return big_rational_reduce(q, err);
}

static Status read_sized(Value *result, const char *text, const char *quote, const char *end,
                         Error *err) {
    const char *digits = NULL;
    const int32_t radix = sized_radix(quote, &digits);
    LOCAL_MPZ(width);
    LOCAL_MPZ(n);
    size_t places = 0;
    TRY(read_digits(width, &places, text, (size_t)(quote - text), 10, err));
    TRY(read_digits(n, &places, digits, (size_t)(end - digits), radix, err));
    const uint64_t bits = mpz_sgn(n) == 0 ? 0 : big_bits(n);
    if (mpz_cmp_ui(width, bits) < 0 || mpz_sgn(width) == 0)
        return FAIL_WITH(STATUS_SYNTAX, err, "%Zd does not fit in %Zd bits", n, width);
    if (digits - quote == 3 && mpz_cmp_ui(width, bits) == 0) {
        mpz_set_ui(width, 0);
        mpz_setbit(width, bits);
        mpz_sub(n, n, width);
    }
    *result = value_take_mpz(n);
    return STATUS_OK;
}

static Status read_cut(Value *result, const char *text, const char *end, Error *err) {
    LOCAL_TEXT(joined);
    TRY(text_reserve(&joined, (size_t)(end - text), err));
    for (const char *cut; (cut = memchr(text, '\\', (size_t)(end - text))) != NULL;) {
        text_add_bytes(&joined, text, (size_t)(cut - text));
        text = cut + literal_scan_cut(cut);
        text += strspn(text, " \t");
    }
    text_add_bytes(&joined, text, (size_t)(end - text));
    size_t length = 0;
    TRY(literal_scan_number(&length, joined.data, err));
    if (length < joined.length) return reject_number(&length, joined.data, "", err);
    return literal_number(result, joined.data, joined.length, err);
}

Status literal_number(Value *result, const char *text, size_t length, Error *err) {
    if (read_short_integer(result, text, length)) return STATUS_OK;
    if (memchr(text, '\\', length) != NULL) return read_cut(result, text, text + length, err);
    const char *quote = memchr(text, '\'', length);
    if (quote != NULL) return read_sized(result, text, quote, text + length, err);
    const int32_t radix = literal_radix(text);
    while (radix != 10 && ((text[length - 1] | 0x20) == 'u' || (text[length - 1] | 0x20) == 'l'))
        length--;
    const size_t first = radix == 10 ? 0 : 2;
    size_t end = first;
    while (end < length && (radix != 10 || !is_ascii_letter(text[end])))
        end++;

    LOCAL_MPQ(number);
    LOCAL_MPZ(exponent);
    size_t places = 0;
    if (end < length)
        TRY(read_digits(exponent, &places, text + end + 1, length - end - 1, 10, err));
    TRY(read_digits(mpq_numref(number), &places, text + first, end - first, radix, err));
    mpz_sub_ui(exponent, exponent, places);
    TRY(shift_point(number, exponent, err));
    *result = value_take_mpq(number);
    return STATUS_OK;
}

static size_t superscript_sign_length(const char *text) {
    const Character first = character_at(text);
    return first.code == SUPERSCRIPT_MINUS ? first.length : 0;
}

size_t literal_scan_superscript(const char *text) {
    const size_t sign = superscript_sign_length(text);
    size_t length = sign;
    while (character_superscript(character_at(text + length).code) >= 0)
        length += character_at(text + length).length;
    return length > sign ? length : 0;
}

Status literal_superscript(Value *result, const char *text, size_t length, Error *err) {
    const size_t sign = superscript_sign_length(text);
    LOCAL_TEXT(digits);
    for (size_t i = sign; i < length; i += character_at(text + i).length)
        text_add_char(&digits, (char)('0' + character_superscript(character_at(text + i).code)));
    LOCAL_MPZ(n);
    TRY(big_parse(n, text_string(&digits), 10, err));
    if (sign != 0) mpz_neg(n, n);
    *result = value_take_mpz(n);
    return STATUS_OK;
}

/* A straight quote is closed only by its like, so curly ones inside it are plain text. */
static bool closes(uint32_t opening, uint32_t code) {
    return opening < 0x80 ? code == opening : character_quote(code) == character_quote(opening);
}

Status literal_scan_string(size_t *length, const char *text, Error *err) {
    const Character opening = character_at(text);
    *length = opening.length;
    while (text[*length] != '\n') {
        const Character character = character_at(text + *length);
        *length += character.length;
        if (!closes(opening.code, character.code)) continue;
        if (character_at(text + *length).code != character.code) return STATUS_OK;
        *length += character.length;
    }
    error_set(err, STATUS_SYNTAX, "this string has no closing quote");
    return error_hint(err, "a string ends on its line, and a quote inside it is written twice");
}

Value literal_string(const char *text, size_t length) {
    const Character opening = character_at(text);
    LOCAL_TEXT(string);
    for (size_t i = opening.length;;) {
        const Character character = character_at(text + i);
        if (closes(opening.code, character.code)) i += character.length;
        if (i == length) return value_take_text(&string);
        text_add_bytes(&string, text + i, character.length);
        i += character.length;
    }
}
