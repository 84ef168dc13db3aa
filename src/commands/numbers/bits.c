/* Integers as bits and as words. */
#include "commands/table.h"

#include "eval/dispatch.h"
#include "math/euclid/bitwise.h"
#include "math/kernel/reversal.h"
#include "support/memory.h"
#include "value/list.h"

static Status combine_all(const Call *call, Value *result, Bitwise op) {
    LOCAL_MPZ(n);
    TRY(big_copy(n, VALUE_MPZ(call->args[0]), call->err));
    for (size_t i = 1; i < call->count; i++)
        TRY(bitwise_combine(n, op, n, VALUE_MPZ(call->args[i]), call->steps, call->err));
    *result = value_take_mpz(n);
    return STATUS_OK;
}

/* Loops of these are common, and two small integers need no GMP. */
static bool has_two_words(const Call *call) {
    return call->count == 2 && call->steps == NULL && call->args[0].kind == VALUE_SMALL &&
           call->args[1].kind == VALUE_SMALL;
}

static Status run_bitand(const Call *call, Value *result) {
    if (!has_two_words(call)) return combine_all(call, result, BITWISE_AND);
    *result = value_from_small(call->args[0].small & call->args[1].small);
    return STATUS_OK;
}

static Status run_bitor(const Call *call, Value *result) {
    if (!has_two_words(call)) return combine_all(call, result, BITWISE_OR);
    *result = value_from_small(call->args[0].small | call->args[1].small);
    return STATUS_OK;
}

static Status run_bitxor(const Call *call, Value *result) {
    if (!has_two_words(call)) return combine_all(call, result, BITWISE_XOR);
    *result = value_from_small(call->args[0].small ^ call->args[1].small);
    return STATUS_OK;
}

static Status run_bitnot(const Call *call, Value *result) {
    LOCAL_MPZ(n);
    TRY(bitwise_complement(n, VALUE_MPZ(call->args[0]), call->steps, call->err));
    *result = value_take_mpz(n);
    return STATUS_OK;
}

static Status refuse_negative(const Call *call) {
    error_set(call->err, STATUS_INVALID,
              "%s: %v is negative, so its two's complement has endlessly many ones",
              call->builtin->name, show_value(&call->args[0]));
    return error_hint(call->err, "cut it to a width first, as in `n %% 2^64`");
}

static Status run_popcount(const Call *call, Value *result) {
    mpz_srcptr n = VALUE_MPZ(call->args[0]);
    if (mpz_sgn(n) < 0) return refuse_negative(call);
    *result = value_from_word(bitwise_count_ones(n, call->steps));
    return STATUS_OK;
}

static Status reversed_entry(Value *result, size_t index, const void *context, Error *err) {
    const Value list = *(const Value *)context;
    return list_get(result, list, word_reverse(index, ceiling_log2(list_length(list))), err);
}

static void show_permutation(Recorder *steps, size_t length) {
    const uint32_t bits = ceiling_log2(length);
    steps_title(steps,
                "Entry $i$ of the result, counted from 0, is entry $j$ of the list, where $j$ is "
                "$i$ with its %u bits reversed.",
                bits);
    steps_table(steps, "i\tj");
    for (size_t i = 0; i < length; i++)
        if (steps_wants_row(steps, length - 1 - i))
            steps_row(steps, "%zu\t%zu", i, (size_t)word_reverse(i, bits));
}

static Status permute(const Call *call, Value *result) {
    if (call->args[0].kind != VALUE_LIST) {
        error_set(call->err, STATUS_INVALID, "bitrev of a number needs k, how many bits it has");
        return builtin_hint_usage(call->builtin, call->err);
    }
    const size_t length = list_length(call->args[0]);
    if (!is_power_of_two(length))
        return FAIL(call->err, "bitrev: the length of the list must be a power of two, not %zu",
                    length);
    if (steps_shown(call->steps)) show_permutation(call->steps, length);
    return list_generate(result, length, reversed_entry, &call->args[0], call->err);
}

static Status run_bitrev(const Call *call, Value *result) {
    if (call->count == 1) return permute(call, result);
    if (call->args[0].kind == VALUE_LIST) return call_each(call, 0, result);
    size_t count = 0;
    TRY(call_size(&count, call, 1, 0));
    LOCAL_MPZ(n);
    TRY(bitwise_reverse(n, VALUE_MPZ(call->args[0]), count, call->steps, call->err));
    *result = value_take_mpz(n);
    return STATUS_OK;
}

static Status run_limbs(const Call *call, Value *result) {
    mpz_srcptr n = VALUE_ELEMENT(call->args[0]);
    size_t width = 0;
    TRY(call_size(&width, call, 1, 1));
    if (mpz_sgn(n) < 0) return refuse_negative(call);
    const size_t needed = (size_max(big_bits(n), 1) - 1) / width + 1;
    size_t count = needed;
    if (call->count > 2) TRY(call_size(&count, call, 2, 1));
    if (count < needed)
        return FAIL(call->err, "limbs: %Zd does not fit: it takes %zu words of %zu bits, not %zu",
                    n, needed, width, count);
    LOCAL_NATURALS(words);
    TRY(bitwise_split(&words, n, width, count, call->steps, call->err));
    *result = list_take_naturals(&words);
    return STATUS_OK;
}

static Status run_fromlimbs(const Call *call, Value *result) {
    const Value list = call->args[0];
    size_t width = 0;
    TRY(call_size(&width, call, 1, 1));
    LOCAL_VECTOR(words);
    TRY(vector_init(&words, &ring_integers, list_length(list), call->err));
    for (size_t i = 0; i < words.length; i++) {
        LOCAL_VALUE(entry);
        TRY(list_get(&entry, list, i, call->err));
        if (i == 0 && entry.kind == VALUE_LIST) return call_each(call, 0, result);
        if (!value_is_integer(entry))
            return FAIL(call->err, "fromlimbs takes integers, but entry %zu is %s", i + 1,
                        value_kind_name(entry.kind));
        TRY(big_copy(vector_integer(&words, i), VALUE_MPZ(entry), call->err));
    }
    LOCAL_MPZ(n);
    TRY(bitwise_join(n, &words, width, call->steps, call->err));
    *result = value_take_mpz(n);
    return STATUS_OK;
}

#define TWOS_COMPLEMENT "Negative numbers are in endless two's complement, so -1 is all ones."

static const Builtin builtins[] = {
    {
        .name = "bitand",
        .parameters = {{"a", TAKES_INTEGER, true}, {"b", TAKES_INTEGER, true}},
        .required = 2,
        .flags = BUILTIN_VARIADIC,
        .summary = "The bits that are set in all the integers: C's &.",
        .details = TWOS_COMPLEMENT,
        .example = "> bitand 12 10\n8\n> bitand(-1, 0xff)\n255\n",
        .run = run_bitand,
    },
    {
        .name = "bitor",
        .parameters = {{"a", TAKES_INTEGER, true}, {"b", TAKES_INTEGER, true}},
        .required = 2,
        .flags = BUILTIN_VARIADIC,
        .summary = "The bits that are set in any of the integers: C's |.",
        .details = TWOS_COMPLEMENT,
        .example = "> bitor 12 10\n14\n",
        .run = run_bitor,
    },
    {
        .name = "bitxor",
        .synonyms = "xor",
        .parameters = {{"a", TAKES_INTEGER, true}, {"b", TAKES_INTEGER, true}},
        .required = 2,
        .flags = BUILTIN_VARIADIC,
        .summary = "The exclusive or of integers, bit by bit: C's ^.",
        .details = TWOS_COMPLEMENT,
        .example = "> bitxor 12 10\n6\n",
        .run = run_bitxor,
    },
    {
        .name = "bitnot",
        .synonyms = "bitneg",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .summary = "The integer with every bit flipped, which is -n - 1: C's ~.",
        .details = "For a word of k bits, take the result % 2^k.",
        .example = "> bitnot 5\n-6\n> bitnot(5) % 2^8\n250\n",
        .run = run_bitnot,
    },
    {
        .name = "popcount",
        .synonyms = "hammingweight",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .summary = "How many bits of n >= 0 are ones: its Hamming weight.",
        .example = "> popcount 0b1011\n3\n",
        .run = run_popcount,
    },
    {
        .name = "bitrev",
        .parameters = {{"n", TAKES_INTEGER | TAKES_LIST, false}, {"k", TAKES_INTEGER, false}},
        .required = 1,
        .usage = "bitrev n k\nbitrev v",
        .summary = "The low k bits of n reversed, or a list in bit-reversed order.",
        .details = "The list has 2^k entries. Counted from 0, entry i goes to place `bitrev i k`.",
        .example = "> bitrev 0b0011 4\n12\n> bitrev 0..7\n[0, 4, 2, 6, 1, 5, 3, 7]\n",
        .run = run_bitrev,
    },
    {
        .name = "limbs",
        .parameters = {{"n", TAKES_INTEGER | TAKES_RESIDUE, true},
                       {"w", TAKES_INTEGER, true},
                       {"k", TAKES_INTEGER, true}},
        .required = 2,
        .summary = "The words of w bits that make up n >= 0, least significant first.",
        .details = "With k there are exactly k words, padded with zeros; n must fit them.",
        .example = "> limbs 0x1234 8\n[52, 18]\n> limbs 2^64 32 4\n[0, 0, 1, 0]\n",
        .run = run_limbs,
    },
    {
        .name = "fromlimbs",
        .parameters = {{"v", TAKES_LIST, false}, {"w", TAKES_INTEGER, true}},
        .required = 2,
        .summary = "The integer with these words of w bits, least significant first.",
        .details = "A word may be negative or wider than w bits, as it is before carries are "
                   "propagated: the result is the sum of v[i] * 2^(w (i - 1)).",
        .example = "> fromlimbs [0x34, 0x12] 8\n4660\n",
        .run = run_fromlimbs,
    },
};

const Family bits_family = {"Bits and bytes", builtins, COUNT_OF(builtins)};
