#include "value/words.h"
#include "math/residue/word_fraction.h"

static bool combine_integers(int64_t *result, Operator op, int64_t a, int64_t b) {
    switch (op) {
    case OP_ADD: return !__builtin_add_overflow(a, b, result);
    case OP_SUBTRACT: return !__builtin_sub_overflow(a, b, result);
    case OP_MULTIPLY: return !__builtin_mul_overflow(a, b, result);
    case OP_QUOTIENT:
    case OP_REMAINDER:
        if (a < 0 || b <= 0) return false;
        *result = op == OP_QUOTIENT ? a / b : a % b;
        return true;
    default: return false;
    }
}

static bool read_fraction(WordFraction *fraction, Value value) {
    *fraction = (WordFraction){value.small, 1};
    if (value.kind == VALUE_SMALL) return value.small != INT64_MIN;
    return value.kind == VALUE_RATIONAL && word_fraction_read(fraction, VALUE_ELEMENT(value));
}

static WordFraction reciprocal(WordFraction a) {
    return a.top < 0 ? (WordFraction){-a.bottom, -a.top} : (WordFraction){a.bottom, a.top};
}

static bool combine_fractions(WordFraction *result, Operator op, WordFraction a, WordFraction b) {
    switch (op) {
    case OP_ADD: return word_fraction_add(result, a, b);
    case OP_SUBTRACT: return word_fraction_sub(result, a, b);
    case OP_MULTIPLY: return word_fraction_mul(result, a, b);
    case OP_DIVIDE: return b.top != 0 && word_fraction_mul(result, a, reciprocal(b));
    case OP_POWER:
        return b.bottom == 1 && word_signed_power(&result->top, a.top, b.top) &&
               word_signed_power(&result->bottom, a.bottom, b.top);
    default: return false;
    }
}

bool words_residue(uint64_t *residue, Value value, const Ring *ring) {
    if (!value_is_integer(value) &&
        (value.kind != VALUE_RESIDUE || !ring_same(value_ring(value), ring)))
        return false;
    *residue = word_reduce_integer(VALUE_ELEMENT(value), &ring->modulus->word);
    return true;
}

static bool combine_residues(Value *result, Operator op, Value a, Value b) {
    const Ring *ring = value_ring(a.kind == VALUE_RESIDUE ? a : b);
    uint64_t left = 0;
    uint64_t right = (uint64_t)b.small;
    if (!ring->modulus->is_word || !words_residue(&left, a, ring)) return false;
    if (op == OP_POWER ? b.kind != VALUE_SMALL || b.small < 0 : !words_residue(&right, b, ring))
        return false;
    if (!words_combine_residues(&left, op, right, &ring->modulus->word)) return false;
    *result = value_from_word_residue(ring, left);
    return true;
}

bool words_combine(Value *result, Operator op, Value a, Value b) {
    int64_t small = 0;
    if (a.kind == VALUE_SMALL && b.kind == VALUE_SMALL &&
        combine_integers(&small, op, a.small, b.small)) {
        *result = value_from_small(small);
        return true;
    }
    if (a.kind == VALUE_RESIDUE || b.kind == VALUE_RESIDUE)
        return combine_residues(result, op, a, b);
    WordFraction left;
    WordFraction right;
    WordFraction combined;
    if (!read_fraction(&left, a) || !read_fraction(&right, b) ||
        !combine_fractions(&combined, op, left, right))
        return false;
    *result = value_from_word_fraction(combined.top, (uint64_t)combined.bottom);
    return true;
}
