/* Determinants, ranks and inverses of matrices so small that setting up an elimination would cost
 * more than doing it. They work in words on the stack, and give false if they do not apply. */
#ifndef MATH_LINALG_DENSE_TINY_H
#define MATH_LINALG_DENSE_TINY_H

#include "math/linalg/matrix/reduced.h"

/* Of a square matrix over Z, or modulo a word. */
bool tiny_det(mpz_ptr det, const Matrix *a);

/* Over Z. */
bool tiny_rank(size_t *rank, const Matrix *a);

/* Of a square matrix modulo a word; *done is false also if there is none. */
Status tiny_inverse(Matrix *result, bool *done, const Matrix *a, Error *err);

/* The reduced form of [a | b], or of `a` if b is NULL, if that starts with such a matrix. */
Status tiny_solve(Reduced *result, bool *done, const Matrix *a, const Matrix *b, Error *err);

#endif
