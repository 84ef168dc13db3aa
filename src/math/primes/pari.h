/* The quadratic sieve and index calculus of the optional library libpari.
 *
 * It runs in a child that Ctrl-C can end, is given only numbers, and its answers are checked. After
 * a brief job the child waits for the next, until the program exits. *found is false if the library
 * is missing, runs out of memory, or gives an answer that fails the check. */
#ifndef MATH_PRIMES_PARI_H
#define MATH_PRIMES_PARI_H

#include "support/bigint.h"

/* Opens the library, if that has not been done. */
bool libpari_is_available(void);

/* A divisor other than 1 and n, of a composite n. With `only_sieves` it does not first look for
 * small primes. */
Status libpari_split(mpz_ptr divisor, bool *found, mpz_srcptr n, bool only_sieves, Error *err);

/* The x in 0..q-1 with g^x = a modulo the prime p, where g has the prime order q and a is one of
 * its powers. */
Status libpari_log(mpz_ptr x, bool *found, mpz_srcptr a, mpz_srcptr g, mpz_srcptr q, mpz_srcptr p,
                   Error *err);

#endif
