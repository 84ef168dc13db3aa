/* Numbers in a radix b >= 2, in near-linear time. Digits stand most significant first. */
#ifndef MATH_EUCLID_RADIX_H
#define MATH_EUCLID_RADIX_H

#include "math/residue/naturals.h"
#include "math/residue/vector.h"
#include "support/steps.h"

/* Replaces `digits` with those of n >= 0; 0 has one. */
Status radix_digits(Vector *digits, mpz_srcptr n, mpz_srcptr b, Recorder *steps, Error *err);

/* The same in a radix that is a word, several times faster. */
Status radix_word_digits(Naturals *digits, mpz_srcptr n, uint64_t b, Error *err);

/* The number with these digits; 0 if there are none. */
Status radix_value(mpz_ptr n, const Vector *digits, mpz_srcptr b, Recorder *steps, Error *err);

/* The e with b^e <= q < b^(e+1), for q > 0. */
Status radix_logarithm(int64_t *e, mpq_srcptr q, mpz_srcptr b, Recorder *steps, Error *err);

#endif
