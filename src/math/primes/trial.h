/* Factoring by trial division. */
#ifndef MATH_PRIMES_TRIAL_H
#define MATH_PRIMES_TRIAL_H

#include "math/primes/factorization.h"

/* Trial division always goes to 2^TRIAL_BITS, and further for long numbers. */
#define TRIAL_BITS 10

/* Below this, trial division takes less time than asking anything else. */
#define TRIAL_ALONE (UINT32_C(1) << 22)

/* The product of the first 16 primes is no word. */
#define WORD_MOST_PRIMES 15

typedef struct WordFactors {
    size_t count;
    uint64_t primes[WORD_MOST_PRIMES]; /* ascending */
    uint32_t exponents[WORD_MOST_PRIMES];
} WordFactors;

/* All the factors of an n from 1 to TRIAL_ALONE. */
void trial_factor_small(WordFactors *factors, uint32_t n);

/* Moves the small primes of n >= 1 to `factors`. It goes on for as long as it keeps finding some.
 */
Status trial_divide(Factorization *factors, mpz_ptr n, Error *err);

#endif
