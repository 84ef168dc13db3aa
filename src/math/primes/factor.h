/* Factoring integers: trial division, perfect powers, and then math/primes/split.h. */
#ifndef MATH_PRIMES_FACTOR_H
#define MATH_PRIMES_FACTOR_H

#include "math/primes/factorization.h"

/* Replaces the contents with the factors of |n|. Fails for 0. On a hard number it runs until it is
 * cancelled. A prime is what passes the Baillie-PSW test. */
Status factorization_of(Factorization *factors, mpz_srcptr n, Error *err);

/* The same for m >= 1 that is likely to come again: the modulus remembers its factors. */
Status factorization_of_modulus(Factorization *factors, mpz_srcptr m, Error *err);

#endif
