/* Constants that make single numbers fast, in a base of integers. Each is built on first use.
 *
 * They treat a number as its limbs x_l, whichever channel each belongs to. B_l is the value in
 * 0..P-1 whose limb l is 1 and whose others are 0, so X = sum(x_l * B_l) mod P. */
#ifndef MATH_RNS_TABLES_H
#define MATH_RNS_TABLES_H

#include "math/kernel/block.h"
#include "math/rns/base.h"

#define TABLES_WIDEST 16 /* limbs */

/* Whether the moduli are short enough for the tables that have a few words for each limb. */
static inline bool tables_are_linear(const Base *base) {
    return base_is_integers(base) && base->widest <= TABLES_WIDEST;
}

/* Whether the base is short enough for those that grow as its square. Measured: past this, the
 * product tree is faster. */
static inline bool tables_are_square(const Base *base) {
    return tables_are_linear(base) && base_limbs(base) <= 256;
}

/* Whether the base is long enough for a linear method with a large constant to beat decoding. */
static inline bool tables_beat_decoding(const Base *base) {
    return tables_are_linear(base) && mpz_size(base->product) >= 12;
}

/* Calls `visit` for each limb l, of channel i, with B_l / P_i. */
typedef Status (*LimbVisit)(void *context, size_t l, size_t i, mpz_srcptr weight, Error *err);
Status tables_each_limb(const Base *base, LimbVisit visit, void *context, Error *err);

/* Square: every B_l, each as wide as P. */
Status tables_basis(const Naturals **basis, Base *base, Error *err);

/* Square, in a word-size base: for each modulus, 2^(64 j) modulo it for each limb j of P. */
Status tables_powers(const uint64_t **powers, Base *base, Error *err);

/* Linear: floor(2^128 * B_l / P) for each limb, and then the same of h, each as two words with the
 * low one first. */
Status tables_fractions(const uint64_t **fractions, Base *base, Error *err);

/* Linear: each B_l / P to TABLES_LONG_FRACTION limbs, rounded down. */
#define TABLES_LONG_FRACTION 7
Status tables_long_fractions(const Naturals **fractions, Base *base, Error *err);

/* Linear: each B_l modulo 2^64. */
Status tables_low_limbs(const uint64_t **low_limbs, Base *base, Error *err);

/* sum(x_l * T_l) for a table with an entry T_l for each limb, less the low limbs that are skipped.
 * It stores as many limbs as an entry has left, and returns what is above them. */
DoubleWord tables_weigh(mp_limb_t *sum, const Naturals *table, size_t skipped, const uint64_t *x);

/* sum(a_j * b_j) mod m, where each b_j is below m. */
static inline uint64_t words_dot(const uint64_t *a, const uint64_t *b, size_t count,
                                 const WordModulus *m) {
    WideSum sum = {0};
    for (size_t j = 0; j < count; j++)
        wide_sum_add(&sum, a[j], b[j]);
    DoubleWord high = wide_sum_high(&sum);
    if (high >= m->value) high = word_reduce(high, m);
    return word_reduce(high << 64 | (uint64_t)sum.low, m);
}

#endif
