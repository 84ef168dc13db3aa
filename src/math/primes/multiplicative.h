/* The functions of |n| that follow from their values at its prime powers. All fail for n = 0. */
#ifndef MATH_PRIMES_MULTIPLICATIVE_H
#define MATH_PRIMES_MULTIPLICATIVE_H

#include "support/bigint.h"
#include "support/steps.h"

/* In the order of the methods of the built-ins `tau` and `sigma`. */
typedef enum DivisorMethod {
    DIVISOR_DEFAULT = -1, /* by the factorisation */
    DIVISOR_FACTOR,
    DIVISOR_TRIAL, /* up to 10^18 */
} DivisorMethod;

/* The number of its positive divisors, and their sum. */
Status multiplicative_tau(mpz_ptr tau, mpz_srcptr n, DivisorMethod method, Recorder *steps,
                          Error *err);
Status multiplicative_sigma(mpz_ptr sigma, mpz_srcptr n, DivisorMethod method, Recorder *steps,
                            Error *err);

/* Euler's function: how many of 1..|n| are coprime to n. */
Status multiplicative_phi(mpz_ptr phi, mpz_srcptr n, Recorder *steps, Error *err);

/* Carmichael's function: the least k >= 1 with a^k = 1 mod n for every a coprime to n. */
Status multiplicative_carmichael(mpz_ptr lambda, mpz_srcptr n, Recorder *steps, Error *err);

/* The Moebius function: 0 if a square divides n, and otherwise -1 to the number of its primes. */
Status multiplicative_moebius(mpz_ptr mu, mpz_srcptr n, Recorder *steps, Error *err);

#endif
