/* Polynomial congruences with any moduli, solved modulo each prime power of their lcm. */
#ifndef MATH_CONGRUENCE_NONLINEAR_H
#define MATH_CONGRUENCE_NONLINEAR_H

#include "math/congruence/classes.h"
#include "math/congruence/multinomial.h"

/* f = 0 mod m, for a tidy and whole f, and m >= 1. It borrows both. */
typedef struct Congruence {
    const Multinomial *f;
    mpz_srcptr modulus;
} Congruence;

/* Replaces `solutions` with those of one or more congruences in the same unknowns, modulo the lcm.
 * If there are none, the lists stop at the first that is empty. Several unknowns are found by
 * search, which fails if it has too many candidates. */
Status nonlinear_solve(Classes *solutions, const Congruence *congruences, size_t count,
                       const char *const *names, Recorder *steps, Error *err);

/* Replaces `roots` with all those of one congruence in x, ascending. */
Status nonlinear_roots(Vector *roots, Congruence congruence, Recorder *steps, Error *err);

/* The same for a polynomial over Z/m. */
Status nonlinear_roots_of_poly(Vector *roots, const Ring *ring, const Poly *f, Recorder *steps,
                               Error *err);

#endif
