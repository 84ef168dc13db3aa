/* Euclid's algorithm, over a ring with division: the integers, or polynomials.
 *
 * A gcd or lcm is never negative, or is monic. Results may be the operands. Polynomials modulo a
 * composite fail where a remainder's leading coefficient has no inverse. */
#ifndef MATH_EUCLID_EUCLID_H
#define MATH_EUCLID_EUCLID_H

#include "math/residue/vector.h"
#include "support/steps.h"

/* The ring with division that a ring's elements are remainders in, or fractions of. */
static inline const Ring *euclid_ring(const Ring *ring) {
    if (ring->kind == RING_QUOTIENT) return ring->base;
    return ring->kind == RING_POLYNOMIALS ? ring : &ring_integers;
}

/* What they are reduced by, an element of that ring, borrowed; NULL if nothing. */
static inline const void *euclid_divisor(const Ring *ring) {
    if (ring->kind == RING_QUOTIENT) return &ring->divisor;
    return ring->kind == RING_MODULAR ? ring->modulus->value : NULL;
}

typedef enum GcdMethod {
    GCD_DEFAULT = -1, /* the fastest, or Euclid's if there is a recorder */
    GCD_EUCLID,
    GCD_BINARY, /* integers only */
    GCD_SHIFT,  /* likewise */
} GcdMethod;

Status euclid_gcd(const Ring *ring, void *gcd, const void *a, const void *b, GcdMethod method,
                  Recorder *steps, Error *err);

Status euclid_lcm(const Ring *ring, void *lcm, const void *a, const void *b, Error *err);

/* The same of any number of elements: of none, 0 and 1. */
Status euclid_gcd_all(void *gcd, const Vector *elements, GcdMethod method, Recorder *steps,
                      Error *err);
Status euclid_lcm_all(void *lcm, const Vector *elements, Recorder *steps, Error *err);

/* a*u + b*v = gcd, with the smallest cofactors, as mpz_gcdext gives them. v may be NULL. */
Status euclid_xgcd(const Ring *ring, void *gcd, void *u, void *v, const void *a, const void *b,
                   Recorder *steps, Error *err);

/* As euclid_xgcd, for other algorithms' steps: it records only its table, a row per remainder.
 * The columns are the quotient q, the remainder r, and the cofactors u and v. */
Status euclid_tabulate(const Ring *ring, void *gcd, void *u, void *v, const void *a, const void *b,
                       Recorder *steps, Error *err);

/* For work on a and b that has failed with `status`: if they are polynomials modulo a composite
 * with a*u + b*v = 1, that is the answer, which a note explains. Otherwise the failure stands. */
Status euclid_rescue(Status status, const Ring *ring, void *gcd, void *u, void *v, const void *a,
                     const void *b, Recorder *steps, Error *err);

/* Says what the columns of that table are, with these words for its a and b. */
void euclid_explain_table(Recorder *steps, const char *a, const char *b);

/* Whether they are integers, and one is negative. */
bool euclid_has_sign(const Ring *ring, const void *a, const void *b);

/* Makes an element positive, or monic. */
Status euclid_normalize(const Ring *ring, void *element, Error *err);

/* a mod m, in an element other than a. If that changes a, a formula says so. */
Status euclid_reduce(const Ring *ring, void *reduced, const void *a, const void *m, Recorder *steps,
                     Error *err);

/* Counts a division of a, and for an integer its length as well. */
void euclid_count_division(const Ring *ring, const void *a, Recorder *steps);

/* For polynomials over Z/m, says so, since the formulas leave it out. */
void euclid_note_coefficients(const Ring *ring, Recorder *steps);

/* a*b mod m. */
Status euclid_mul_mod(const Ring *ring, void *result, const void *a, const void *b, const void *m,
                      Error *err);

#endif
