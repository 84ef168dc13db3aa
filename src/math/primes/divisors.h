/* The positive divisors of |n|. */
#ifndef MATH_PRIMES_DIVISORS_H
#define MATH_PRIMES_DIVISORS_H

#include "math/residue/naturals.h"
#include "support/steps.h"

/* Replaces the contents of `divisors` with all of them, ascending. */
Status divisors_list(Naturals *divisors, mpz_srcptr n, Recorder *steps, Error *err);

/* The error for n = 0, which has no `name`. */
Status divisors_check_not_zero(mpz_srcptr n, const char *name, Error *err);

#endif
