/* Integers as strings of bits and as words. Negative ones are in endless two's complement. */
#ifndef MATH_EUCLID_BITWISE_H
#define MATH_EUCLID_BITWISE_H

#include "math/residue/naturals.h"
#include "math/residue/vector.h"
#include "support/steps.h"

typedef enum Bitwise {
    BITWISE_AND,
    BITWISE_OR,
    BITWISE_XOR,
} Bitwise;

/* The result may be an operand. */
Status bitwise_combine(mpz_ptr result, Bitwise op, mpz_srcptr a, mpz_srcptr b, Recorder *steps,
                       Error *err);
Status bitwise_complement(mpz_ptr result, mpz_srcptr n, Recorder *steps, Error *err);

/* The ones in n >= 0. */
uint64_t bitwise_count_ones(mpz_srcptr n, Recorder *steps);

/* The low `count` bits of n in the opposite order. The result must not be n. */
Status bitwise_reverse(mpz_ptr result, mpz_srcptr n, uint64_t count, Recorder *steps, Error *err);

/* The lowest `count` words of `width` >= 1 bits in n >= 0, least significant first. */
Status bitwise_split(Naturals *words, mpz_srcptr n, uint64_t width, size_t count, Recorder *steps,
                     Error *err);

/* The sum of words[i] * 2^(width * i), for any integers. */
Status bitwise_join(mpz_ptr n, const Vector *words, uint64_t width, Recorder *steps, Error *err);

#endif
