/* Arithmetic modulo one word, for any modulus from 1 to 2^64 - 1, without division. */
#ifndef MATH_KERNEL_WORD_H
#define MATH_KERNEL_WORD_H

#include <stdbool.h>
#include <stdint.h>

__extension__ typedef unsigned __int128 DoubleWord;

typedef struct WordModulus {
    uint64_t value;
    uint64_t reciprocal; /* floor((2^128 - 1) / (value << shift)) - 2^64 */
    uint32_t shift;      /* the leading zero bits of value */
} WordModulus;

WordModulus word_modulus(uint64_t value);

static inline uint64_t word_magnitude(int64_t n) {
    return n < 0 ? -(uint64_t)n : (uint64_t)n;
}

/* False unless the power is an integer, and fits. */
static inline bool word_signed_power(int64_t *power, int64_t base, int64_t exponent) {
    if (exponent < 0) return false;
    for (*power = 1; exponent != 0; exponent >>= 1) {
        if ((exponent & 1) != 0 && __builtin_mul_overflow(*power, base, power)) return false;
        if (exponent > 1 && __builtin_mul_overflow(base, base, &base)) return false;
    }
    return true;
}

static inline uint64_t word_high_product(uint64_t a, uint64_t b) {
    return (uint64_t)(((DoubleWord)a * b) >> 64);
}

/* Divides n < m * 2^64 by m with the reciprocal (Moller and Granlund); returns the remainder. */
static inline uint64_t word_divide(uint64_t *quotient, DoubleWord n, const WordModulus *m) {
    const uint64_t divisor = m->value << m->shift;
    const DoubleWord shifted = n << (m->shift & 63);
    const DoubleWord estimate = (DoubleWord)m->reciprocal * (uint64_t)(shifted >> 64) + shifted;
    uint64_t digit = (uint64_t)(estimate >> 64) + 1;
    uint64_t rest = (uint64_t)shifted - digit * divisor;
    const uint64_t overshot = -(uint64_t)(rest > (uint64_t)estimate);
    digit += overshot;
    rest += overshot & divisor;
    if (__builtin_expect(rest >= divisor, 0)) {
        digit++;
        rest -= divisor;
    }
    *quotient = digit;
    return rest >> m->shift;
}

/* n mod m, for n < m * 2^64: any word, or any word times a residue. */
static inline uint64_t word_reduce(DoubleWord n, const WordModulus *m) {
    uint64_t quotient = 0;
    return word_divide(&quotient, n, m);
}

/* n mod m, for any n. */
static inline uint64_t word_reduce_wide(DoubleWord n, const WordModulus *m) {
    return word_reduce((DoubleWord)word_reduce(n >> 64, m) << 64 | (uint64_t)n, m);
}

/* From here on, operands are residues, in 0..m-1, unless a comment says otherwise. */

static inline uint64_t word_add(uint64_t a, uint64_t b, uint64_t m) {
    return a >= m - b ? a - (m - b) : a + b;
}

static inline uint64_t word_sub(uint64_t a, uint64_t b, uint64_t m) {
    return a >= b ? a - b : a - b + m;
}

static inline uint64_t word_neg(uint64_t a, uint64_t m) {
    return a == 0 ? 0 : m - a;
}

/* One of the two may be any word. */
static inline uint64_t word_mul(uint64_t a, uint64_t b, const WordModulus *m) {
    return word_reduce((DoubleWord)a * b, m);
}

/* floor(factor * 2^64 / m), which makes products by a fixed factor cheap (Shoup). */
static inline uint64_t word_shoup(uint64_t factor, const WordModulus *m) {
    uint64_t quotient = 0;
    word_divide(&quotient, (DoubleWord)factor << 64, m);
    return quotient;
}

/* For m <= 2^63; `a` may be any word. */
static inline uint64_t word_mul_shoup(uint64_t a, uint64_t factor, uint64_t shoup, uint64_t m) {
    const uint64_t rest = a * factor - word_high_product(a, shoup) * m;
    return rest >= m ? rest - m : rest;
}

uint64_t word_pow(uint64_t base, uint64_t exponent, const WordModulus *m);

/* Exact, in microseconds, from any thread. */
bool word_is_prime(uint64_t n);

/* Of any two words. */
uint64_t word_gcd(uint64_t a, uint64_t b);

/* Whether a has an inverse; if so, stores it. */
bool word_invert(uint64_t *inverse, uint64_t a, uint64_t m);

#endif
