/* The product of two matrices. */
#include "math/linalg/matrix/matrix.h"

#include "math/linalg/algebra.h"
#include "math/linalg/dense/dense.h"
#include "math/linalg/dense/kronecker.h"
#include "support/cancel.h"

/* Adds a[i][k] times row k of b to row i of the product, which is not packed. */
static Status add_terms(Matrix *product, const Matrix *a, const Matrix *b, size_t i, size_t k,
                        void *term, Error *err) {
    const void *factor = MATRIX_AT(a, i, k);
    for (size_t j = 0; j < b->columns; j++) {
        void *sum = matrix_element(product, i, j);
        TRY(cancel_poll(err));
        TRY(ring_mul(a->ring, term, factor, MATRIX_AT(b, k, j), err));
        TRY(ring_add(a->ring, sum, sum, term, err));
    }
    return STATUS_OK;
}

Status matrix_mul(Matrix *result, const Matrix *a, const Matrix *b, Error *err) {
    if (a->columns != b->rows) {
        return FAIL(err,
                    "cannot multiply a %zu by %zu matrix by a %zu by %zu one: the first needs "
                    "as many columns as the second has rows",
                    a->rows, a->columns, b->rows, b->columns);
    }
    const bool is_rational = a->ring->kind == RING_INTEGERS || a->ring->kind == RING_RATIONALS;
    if (is_rational || dense_suits(a)) return dense_multiply(result, a, b, err);
    if (kronecker_suits(a, b)) return kronecker_multiply(result, a, b, err);
    LOCAL_MATRIX(product);
    LOCAL_ELEMENT(term, a->ring);
    TRY(matrix_init(&product, a->ring, a->rows, b->columns, err));
    TRY(matrix_unpack(&product, err));
    for (size_t i = 0; i < a->rows; i++) {
        TRY(cancel_poll(err));
        for (size_t k = 0; k < a->columns; k++) {
            if (!matrix_is_zero_at(a, i, k)) TRY(add_terms(&product, a, b, i, k, term, err));
        }
    }
    matrix_move(result, &product);
    return STATUS_OK;
}
