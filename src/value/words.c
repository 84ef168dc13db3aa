#include "value/words.h"

/* In lowest terms, with a positive denominator. */
typedef struct Fraction {
    int64_t top;
    int64_t bottom;
} Fraction;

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

/* The numerator can be negated. */
static bool read_fraction(Fraction *fraction, Value value) {
    if (value.kind == VALUE_SMALL) {
        *fraction = (Fraction){value.small, 1};
        return value.small != INT64_MIN;
    }
    if (value.kind != VALUE_RATIONAL) return false;
    mpq_srcptr q = VALUE_ELEMENT(value);
    if (big_bits(mpq_numref(q)) > 63 || big_bits(mpq_denref(q)) > 63) return false;
    *fraction = (Fraction){mpq_sgn(q) * (int64_t)mpz_get_ui(mpq_numref(q)),
                           (int64_t)mpz_get_ui(mpq_denref(q))};
    return true;
}

/* Divides both by their gcd, and returns that. */
static int64_t cancel(int64_t *n, int64_t *positive) {
    if (*positive == 1) return 1;
    const int64_t gcd = (int64_t)word_gcd(word_magnitude(*n), (uint64_t)*positive);
    if (gcd > 1) {
        *n /= gcd;
        *positive /= gcd;
    }
    return gcd;
}

/* Only the gcd of the denominators can divide the new numerator too. */
static bool add_fractions(Fraction *sum, Fraction a, Fraction b) {
    int64_t shared = cancel(&a.bottom, &b.bottom);
    if (__builtin_mul_overflow(a.top, b.bottom, &a.top) ||
        __builtin_mul_overflow(b.top, a.bottom, &b.top) ||
        __builtin_add_overflow(a.top, b.top, &sum->top))
        return false;
    cancel(&sum->top, &shared);
    return !__builtin_mul_overflow(a.bottom, b.bottom, &sum->bottom) &&
           !__builtin_mul_overflow(sum->bottom, shared, &sum->bottom);
}

static bool multiply_fractions(Fraction *product, Fraction a, Fraction b) {
    cancel(&a.top, &b.bottom);
    cancel(&b.top, &a.bottom);
    return !__builtin_mul_overflow(a.top, b.top, &product->top) &&
           !__builtin_mul_overflow(a.bottom, b.bottom, &product->bottom);
}

static Fraction reciprocal(Fraction a) {
    return a.top < 0 ? (Fraction){-a.bottom, -a.top} : (Fraction){a.bottom, a.top};
}

static bool combine_fractions(Fraction *result, Operator op, Fraction a, Fraction b) {
    switch (op) {
    case OP_ADD: return add_fractions(result, a, b);
    case OP_SUBTRACT: return add_fractions(result, a, (Fraction){-b.top, b.bottom});
    case OP_MULTIPLY: return multiply_fractions(result, a, b);
    case OP_DIVIDE: return b.top != 0 && multiply_fractions(result, a, reciprocal(b));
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
    Fraction left;
    Fraction right;
    Fraction combined;
    if (!read_fraction(&left, a) || !read_fraction(&right, b) ||
        !combine_fractions(&combined, op, left, right))
        return false;
    *result = value_from_word_fraction(combined.top, (uint64_t)combined.bottom);
    return true;
}
