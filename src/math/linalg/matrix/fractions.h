/* Between matrices over Q and matrices over Z with denominators of their own. */
#ifndef MATH_LINALG_MATRIX_FRACTIONS_H
#define MATH_LINALG_MATRIX_FRACTIONS_H

#include "math/linalg/matrix/matrix.h"

/* A matrix over Q with each row, or each column, multiplied by the lcm of its denominators.
 * `scales` is replaced with those. */
Status fractions_clear_lines(Matrix *integers, Vector *scales, const Matrix *a, bool by_columns,
                             Error *err);

/* A matrix over Z or Q with each row multiplied by the lcm of its denominators: a matrix over Z.
 * `scale`, unless NULL, is set to the product of those multipliers. */
Status fractions_clear_rows(Matrix *result, mpz_ptr scale, const Matrix *a, Error *err);

/* A matrix over Z or Q times the lcm of all its denominators, which `denominator` is set to. */
Status fractions_clear_all(Matrix *integers, mpz_ptr denominator, const Matrix *a, Error *err);

/* The matrix over Q with entries a[i][j] / (row_scales[i] * column_scales[j]). */
Status fractions_divide_lines(Matrix *result, const Matrix *a, const Vector *row_scales,
                              const Vector *column_scales, Error *err);

/* The matrix over Q with entries a[i][j] / denominator, for a denominator other than 0. */
Status fractions_divide(Matrix *result, const Matrix *a, mpz_srcptr denominator, Error *err);

#endif
