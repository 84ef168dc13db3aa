/* The factors of a word, without allocation, for the functions that loops call on small numbers. */
#ifndef MATH_PRIMES_WORD_FACTORS_H
#define MATH_PRIMES_WORD_FACTORS_H

#include "math/primes/trial.h"

/* For n >= 1. If it `may_recur`, as a modulus does, a large one is factored only once. */
Status word_factors(WordFactors *factors, uint64_t n, bool may_recur, Error *err);

/* p^e, which must be a word. */
static inline uint64_t word_prime_power(uint64_t p, uint32_t e) {
    uint64_t power = 1;
    for (; e > 0; e--)
        power *= p;
    return power;
}

#endif
