/* Discrete logarithms modulo any number, by the method of Pohlig and Hellman. */
#ifndef MATH_ROOTS_LOGARITHM_H
#define MATH_ROOTS_LOGARITHM_H

#include "support/bigint.h"
#include "support/steps.h"

/* The least e >= 0 with g^e = a mod m, for any a and g, and m >= 1. Fails if there is none, or if
 * it is out of the reach of math/roots/subgroup_log.h. */
Status logarithm_modulo(mpz_ptr e, mpz_srcptr a, mpz_srcptr g, mpz_srcptr m, Error *err);

#endif
