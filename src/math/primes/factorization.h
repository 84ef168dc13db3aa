/* An integer as its prime powers. */
#ifndef MATH_PRIMES_FACTORIZATION_H
#define MATH_PRIMES_FACTORIZATION_H

#include "support/bigint.h"
#include "support/text.h"

typedef struct PrimePower {
    mpz_t prime;
    uint64_t exponent; /* at least 1 */
} PrimePower;

/* A positive integer as its prime powers, ascending. Starts as {0}, which is 1. */
typedef struct Factorization {
    PrimePower *items;
    size_t count;
    size_t capacity;
} Factorization;

#define LOCAL_FACTORIZATION(name) SCOPED(factorization_clear) Factorization name = {0}

void factorization_clear(Factorization *factors);

/* Multiplies by a power of a prime; the exponent may be 0. */
Status factorization_add(Factorization *factors, mpz_srcptr prime, uint64_t exponent, Error *err);

/* The number itself. */
Status factorization_value(mpz_ptr n, const Factorization *factors, Error *err);

/* Appends `2^3 * 3^2 * 5`, or `1`; and the same for %v. */
Status factorization_write(Text *text, const Factorization *factors, Error *err);
Printable show_factorization(const Factorization *factors);

#endif
