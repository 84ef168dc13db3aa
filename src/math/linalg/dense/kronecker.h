/* Products of matrices over GF(p^k) and the like, as products of integer matrices: each entry is
 * taken at a power of 2 so large that the coefficients of the result stay apart. */
#ifndef MATH_LINALG_DENSE_KRONECKER_H
#define MATH_LINALG_DENSE_KRONECKER_H

#include "math/linalg/matrix/matrix.h"

/* For matrices whose shapes fit. Modulo 2, carry-less products are faster. */
bool kronecker_suits(const Matrix *a, const Matrix *b);
Status kronecker_multiply(Matrix *result, const Matrix *a, const Matrix *b, Error *err);

#endif
