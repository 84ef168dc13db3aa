/* For the files behind solutions.h: what they do with a solvable set that is not linear. */
#ifndef MATH_LINALG_SOLVE_MEMBERS_H
#define MATH_LINALG_SOLVE_MEMBERS_H

#include "math/linalg/solve/solutions.h"

/* Up to this many solutions in one unknown are printed one by one, even if they make a class. */
#define MEMBERS_MOST_SPELT_OUT 16

/* Up to this many classes are printed modulo one number, and not for each prime apart. */
#define MEMBERS_MOST_COMBINED 100

/* The contracts are those of the solutions_ functions. */
Status members_count(mpz_ptr count, bool *finite, const Solutions *set, Error *err);
Status members_list(Matrix *result, const Solutions *set, Error *err);
Status members_particular(Matrix *result, const Solutions *set, Error *err);

/* For solvable sets with the same ring and names, of which one may be linear. */
Status members_equal(bool *equal, const Solutions *a, const Solutions *b, Error *err);

#endif
