/* Numbers as digits in any radix, and letters as numbers. */
#include "commands/table.h"

#include "math/euclid/radix.h"
#include "support/cancel.h"
#include "value/list.h"

#define ALPHABET 26

/* The second argument, or 10. */
static Status read_radix(mpz_ptr b, const Call *call) {
    mpz_set_ui(b, 10);
    if (call->count < 2) return STATUS_OK;
    TRY(call_at_least(call, 1, 2));
    return big_copy(b, VALUE_MPZ(call->args[1]), call->err);
}

static Status run_digits(const Call *call, Value *result) {
    LOCAL_MPZ(b);
    LOCAL_VECTOR(digits);
    TRY(read_radix(b, call));
    if (call_at_least(call, 0, 0) != STATUS_OK) return fix_argument(call->err, 0, "abs($0)");
    if (call->steps == NULL && mpz_fits_ulong_p(b)) {
        LOCAL_NATURALS(words);
        TRY(radix_word_digits(&words, VALUE_MPZ(call->args[0]), mpz_get_ui(b), call->err));
        *result = list_take_naturals(&words);
        return STATUS_OK;
    }
    TRY(radix_digits(&digits, VALUE_MPZ(call->args[0]), b, call->steps, call->err));
    return list_from_vector(result, &digits, call->err);
}

static bool holds_lists(Value value) {
    return value.kind == VALUE_LIST && list_length(value) > 0 && list_values(value) != NULL &&
           list_values(value)[0].kind == VALUE_LIST;
}

/* The first argument, a list or one entry: integers, or residues without their modulus. */
static Status read_entries(Vector *entries, const Call *call) {
    const Value given = call->args[0];
    const bool is_list = given.kind == VALUE_LIST;
    TRY(vector_init(entries, &ring_integers, is_list ? list_length(given) : 1, call->err));
    for (size_t i = 0; i < entries->length; i++) {
        LOCAL_VALUE(entry);
        TRY(cancel_poll(call->err));
        if (is_list) TRY(list_get(&entry, given, i, call->err));
        if (!is_list) entry = value_retain(given);
        if (!value_is_integer(entry) && entry.kind != VALUE_RESIDUE)
            return FAIL(call->err, "%s takes integers, but entry %zu is %s", call->builtin->name,
                        i + 1, value_kind_name(entry.kind));
        TRY(big_copy(vector_integer(entries, i), VALUE_ELEMENT(entry), call->err));
    }
    return STATUS_OK;
}

/* The first entry that is not in 0..bound-1, or the length. */
static size_t find_outside(const Vector *entries, mpz_srcptr bound) {
    size_t i = 0;
    while (i < entries->length && mpz_sgn(vector_integer(entries, i)) >= 0 &&
           mpz_cmp(vector_integer(entries, i), bound) < 0)
        i++;
    return i;
}

static Status run_fromdigits(const Call *call, Value *result) {
    if (holds_lists(call->args[0])) return call_each(call, 0, result);
    LOCAL_MPZ(b);
    LOCAL_MPZ(n);
    LOCAL_VECTOR(digits);
    TRY(read_radix(b, call));
    TRY(read_entries(&digits, call));
    const size_t bad = find_outside(&digits, b);
    if (bad < digits.length)
        return FAIL(call->err, "entry %zu is %Zd, which is no digit in radix %Zd", bad + 1,
                    vector_integer(&digits, bad), b);
    TRY(radix_value(n, &digits, b, call->steps, call->err));
    *result = value_take_mpz(n);
    return STATUS_OK;
}

static Status run_ilog(const Call *call, Value *result) {
    LOCAL_MPQ(q);
    int64_t e = 0;
    TRY(call_at_least(call, 1, 2));
    TRY(value_to_element(q, &ring_rationals, call->args[0], call->err));
    if (mpq_sgn(q) <= 0) return FAIL(call->err, "%Qd has no logarithm: it is not positive", q);
    TRY(radix_logarithm(&e, q, VALUE_MPZ(call->args[1]), call->steps, call->err));
    *result = value_from_small(e);
    return STATUS_OK;
}

/* From 0 to 25, or -1. */
static int32_t letter_number(char c) {
    return c >= 'a' && c <= 'z' ? c - 'a' : c >= 'A' && c <= 'Z' ? c - 'A' : -1;
}

static Status refuse_character(const Call *call, const char *string, size_t position) {
    LOCAL_TEXT(kept);
    bool is_plain = true;
    for (const char *c = string; *c != '\0'; c++) {
        if (letter_number(*c) >= 0) text_add_char(&kept, *c);
        is_plain &= (uint8_t)*c < 0x80 && (*c < '0' || *c > '9');
    }
    error_set(call->err, STATUS_INVALID, "letters takes only A to Z, and character %zu is not one",
              position + 1);
    if (!is_plain || kept.length > sizeof call->err->fix.pattern / 2) return STATUS_INVALID;
    return fix_argument(call->err, 0, "\"%s\"", text_string(&kept));
}

static void explain_alphabet(Recorder *steps, const char *letters, size_t count) {
    if (!steps_shown(steps)) return;
    steps_note(steps, "The letters are numbered from $A = 0$ to $Z = 25$.");
    if (count == 0) return;
    steps_table(steps, "letter");
    for (size_t i = 0; i < count; i++)
        if (steps_wants_cell(steps, count - 1 - i))
            steps_cell(steps, "%c", 'A' + letter_number(letters[i]));
    steps_row(steps, "number");
    for (size_t i = 0; i < count; i++)
        if (steps_wants_cell(steps, count - 1 - i))
            steps_cell(steps, "%d", letter_number(letters[i]));
}

static Status run_letters(const Call *call, Value *result) {
    const char *string = value_string(call->args[0]);
    LOCAL_NATURALS(numbers);
    TRY(naturals_init(&numbers, value_string_length(call->args[0]), 1, call->err));
    for (size_t i = 0; i < numbers.count; i++) {
        if (letter_number(string[i]) < 0) return refuse_character(call, string, i);
        numbers.limbs[i] = (uint64_t)letter_number(string[i]);
    }
    explain_alphabet(call->steps, string, numbers.count);
    *result = list_take_naturals(&numbers);
    return STATUS_OK;
}

static Status run_fromletters(const Call *call, Value *result) {
    if (holds_lists(call->args[0])) return call_each(call, 0, result);
    LOCAL_VECTOR(numbers);
    LOCAL_TEXT(text);
    TRY(read_entries(&numbers, call));
    const size_t bad = find_outside(&numbers, VALUE_MPZ(value_from_small(ALPHABET)));
    if (bad < numbers.length) {
        error_set(call->err, STATUS_INVALID, "entry %zu is %Zd, but the letters are 0 to 25",
                  bad + 1, vector_integer(&numbers, bad));
        return fix_argument(call->err, 0, "$0 mod 26");
    }
    TRY(text_reserve(&text, numbers.length, call->err));
    for (size_t i = 0; i < numbers.length; i++)
        text_add_char(&text, (char)('A' + mpz_get_ui(vector_integer(&numbers, i))));
    explain_alphabet(call->steps, text_string(&text), text.length);
    *result = value_take_text(&text);
    return STATUS_OK;
}

static const Builtin builtins[] = {
    {
        .name = "digits",
        .parameters = {{"n", TAKES_INTEGER, true}, {"b", TAKES_INTEGER, true}},
        .required = 1,
        .summary = "The digits of n >= 0 in radix b, or 10, most significant first.",
        .example = "> digits 2024\n[2, 0, 2, 4]\n> digits 206 5\n[1, 3, 1, 1]\n",
        .run = run_digits,
    },
    {
        .name = "fromdigits",
        .parameters = {{"v", TAKES_LIST, false}, {"b", TAKES_INTEGER, true}},
        .required = 1,
        .summary = "The number with these digits in radix b, or 10, most significant first.",
        .details = "Each digit is from 0 to b - 1.",
        .example = "> fromdigits [4, 1, 3] 7\n206\n",
        .run = run_fromdigits,
    },
    {
        .name = "ilog",
        .synonyms = "logint",
        .parameters = {{"n", TAKES_NUMBER, true}, {"b", TAKES_INTEGER, true}},
        .required = 2,
        .summary = "The logarithm of n > 0 to the base b, rounded down.",
        .example = "> ilog [999, 1000] 10\n[2, 3]\n",
        .run = run_ilog,
    },
    {
        .name = "letters",
        .parameters = {{"text", TAKES_STRING, true}},
        .required = 1,
        .summary = "The number of each letter, in either case: A is 0 and Z is 25.",
        .example = "> letters \"Hill\"\n[7, 8, 11, 11]\n",
        .run = run_letters,
    },
    {
        .name = "fromletters",
        .parameters = {{"v", TAKES_LIST | TAKES_INTEGER | TAKES_RESIDUE, false}},
        .required = 1,
        .summary = "The capitals with these numbers, as text: 0 is A and 25 is Z.",
        .example = "> fromletters(letters(\"Hill\") + 3 mod 26)\nKLOO\n",
        .run = run_fromletters,
    },
};

const Family digits_family = {
    .title = "Integers and polynomials", .builtins = builtins, .count = COUNT_OF(builtins)};
