/* Euclid's algorithm on integers, stopped at any remainder, in subquadratic time. GMP's gcd is as
 * fast, but gives neither the quotients nor the rows on the way. */
#ifndef MATH_EUCLID_DESCENT_H
#define MATH_EUCLID_DESCENT_H

#include "math/residue/vector.h"

/* Of a descent from a and b: each remainder is u * a + v * b. */
typedef enum DescentColumn {
    DESCENT_REMAINDER,
    DESCENT_V,
    DESCENT_U,
    DESCENT_COLUMNS,
} DescentColumn;

/* The last two rows of the extended algorithm's table. */
typedef struct Descent {
    mpz_t columns[DESCENT_COLUMNS][2]; /* the earlier entry, then the later */
    DescentColumn last_kept;           /* those after it are not worked out */
    Vector *quotients;                 /* borrowed, to append to; or NULL */
    mpz_t spare;
} Descent;

/* Starts at any a, and b >= 0. */
void descent_init(Descent *descent, mpz_srcptr a, mpz_srcptr b, DescentColumn last_kept,
                  Vector *quotients);
void descent_clear(Descent *descent);

/* Divides until the later remainder is at most `bound` >= 0. */
Status descent_run(Descent *descent, mpz_srcptr bound, Error *err);

#endif
