/* Fractions of two signed words, several times faster than GMP's. */
#ifndef MATH_RESIDUE_WORD_FRACTION_H
#define MATH_RESIDUE_WORD_FRACTION_H

#include "support/bigint.h"

/* In lowest terms, with a positive denominator. */
typedef struct WordFraction {
    int64_t top;
    int64_t bottom;
} WordFraction;

/* False unless both parts are below 2^63 in size, as those of operands must be. */
static inline bool word_fraction_read(WordFraction *fraction, mpq_srcptr q) {
    if (big_bits(mpq_numref(q)) > 63 || big_bits(mpq_denref(q)) > 63) return false;
    *fraction = (WordFraction){mpq_sgn(q) * (int64_t)mpz_get_ui(mpq_numref(q)),
                               (int64_t)mpz_get_ui(mpq_denref(q))};
    return true;
}

/* False if anything on the way does not fit. */
bool word_fraction_add(WordFraction *sum, WordFraction a, WordFraction b);
bool word_fraction_sub(WordFraction *difference, WordFraction a, WordFraction b);
bool word_fraction_mul(WordFraction *product, WordFraction a, WordFraction b);

#endif
