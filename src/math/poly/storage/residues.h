/* Arrays of residues modulo m, each as many limbs wide as m, which has at most MOST_LIMBS. */
#ifndef MATH_POLY_STORAGE_RESIDUES_H
#define MATH_POLY_STORAGE_RESIDUES_H

#include "math/residue/modulus.h"

static inline size_t residue_width(const Modulus *m) {
    return mpz_size(m->value);
}

static inline bool residue_is_zero(const uint64_t *a, size_t width) {
    return a[0] == 0 && (width == 1 || mpn_zero_p(AS_LIMBS(a), (mp_size_t)width));
}

/* Stores 0 <= n < m. */
static inline void residue_store(uint64_t *place, mpz_srcptr n, size_t width) {
    for (size_t i = 0; i < width; i++)
        place[i] = mpz_getlimbn(n, (mp_size_t)i);
}

/* Adds `count` residues to as many, or subtracts them. */
void residues_combine(uint64_t *total, const uint64_t *a, size_t count, bool subtract,
                      const Modulus *m);

/* Of a number of `size` limbs, from the width up to twice MOST_LIMBS + 1. */
void residue_reduce(uint64_t *result, const uint64_t *n, size_t size, const Modulus *m);

void residues_dot_wide(uint64_t *result, const uint64_t *a, const uint64_t *b, size_t count,
                       const Modulus *m);

/* n mod m, for any n. Sums modulo a small m fit a word, and then one product gives the quotient, or
 * one less. */
__attribute__((always_inline)) static inline uint64_t residue_of_sum(DoubleWord n,
                                                                     const WordModulus *m) {
    if (n >> 64 == 0 && m->shift >= 32) {
        const uint64_t reciprocal = UINT64_C(1) << m->shift | m->reciprocal >> (64 - m->shift);
        const uint64_t rest = (uint64_t)n - word_high_product((uint64_t)n, reciprocal) * m->value;
        return rest >= m->value ? rest - m->value : rest;
    }
    return n >> 64 < m->value ? word_reduce(n, m) : word_reduce_wide(n, m);
}

/* The sum of a[i] * b[-i] for i < count, as in a term of a product. The result may be among them.
 */
static inline void residues_dot(uint64_t *result, const uint64_t *a, const uint64_t *b,
                                size_t count, const Modulus *m) {
    if (!m->is_word) {
        residues_dot_wide(result, a, b, count, m);
        return;
    }
    DoubleWord sum = 0;
    uint64_t carries = 0;
    for (size_t i = 0; i < count; i++)
        carries += __builtin_add_overflow(sum, (DoubleWord)a[i] * *(b - i), &sum);
    if (carries != 0) {
        const uint64_t high = word_reduce((DoubleWord)carries << 64 | sum >> 64, &m->word);
        sum = (DoubleWord)high << 64 | (uint64_t)sum;
    }
    *result = residue_of_sum(sum, &m->word);
}

#endif
