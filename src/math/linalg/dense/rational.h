/* Large matrices over Z and Q, through their images modulo primes. Nothing is left to chance: a
 * guess from one prime is proved before it is returned. The contracts are those of
 * math/linalg/dense/dense.h.
 */
#ifndef MATH_LINALG_DENSE_RATIONAL_H
#define MATH_LINALG_DENSE_RATIONAL_H

#include "math/linalg/matrix/reduced.h"

Status rational_reduce(Reduced *result, const Matrix *a, const Matrix *b, Error *err);
Status rational_rank(size_t *rank, const Matrix *a, Error *err);
Status rational_det(void *det, const Matrix *a, Error *err);
Status rational_multiply(Matrix *result, const Matrix *a, const Matrix *b, Error *err);

/* Short, so that inverses are quick, and not one that people choose. */
#define RATIONAL_QUICK_PRIME 16777199

/* Whether that prime shows that the rank is as large as can be. False proves nothing. It suits a
 * matrix of any size. */
Status rational_shows_full_rank(bool *is_full, const Matrix *a, Error *err);

#endif
