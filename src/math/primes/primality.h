/* Testing for primes, and stepping from one to the next. */
#ifndef MATH_PRIMES_PRIMALITY_H
#define MATH_PRIMES_PRIMALITY_H

#include "math/kernel/word.h"
#include "support/bigint.h"
#include "support/steps.h"

/* In the order of the methods of the built-in `isprime`. */
typedef enum PrimeMethod {
    PRIME_DEFAULT = -1, /* Baillie-PSW; with steps shown, trial division if n is small */
    PRIME_BPSW,         /* a proof below 2^64 */
    PRIME_TRIAL,
} PrimeMethod;

/* Negative numbers are not prime. */
Status prime_test(bool *prime, mpz_srcptr n, PrimeMethod method, Recorder *steps, Error *err);

/* The nearest prime strictly above n, or strictly below it, which fails for n <= 2. The result may
 * be n. */
Status prime_next(mpz_ptr prime, mpz_srcptr n, Error *err);
Status prime_previous(mpz_ptr prime, mpz_srcptr n, Error *err);

/* The same for words, from any thread. 0 if no word is such a prime. */
uint64_t prime_next_word(uint64_t n);
uint64_t prime_previous_word(uint64_t n);

/* The divisors worth trying, counted from 0: 2, 3, and then the numbers 6k - 1 and 6k + 1. */
static inline uint64_t prime_trial_divisor(uint64_t index) {
    return index < 2 ? index + 2 : 3 * index - 1 - index % 2;
}

#endif
