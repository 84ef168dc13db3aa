#include "math/linalg/characteristic.h"

#include "math/linalg/algebra.h"
#include "math/linalg/dense/dense.h"
#include "math/linalg/matrix/fractions.h"
#include "math/poly/poly.h"
#include "support/cancel.h"

/* With a's leading block of size k + 1 split as [B c; r d], gives d, r*c, r*B*c, ... r*B^(k-1)*c:
 * the sums over the walks that leave index k and come back to it only at the end. */
static Status closed_walks(Vector *walks, const Matrix *a, size_t k, Error *err) {
    LOCAL_MATRIX(block);
    LOCAL_MATRIX(row);
    LOCAL_MATRIX(column);
    LOCAL_MATRIX(product);
    TRY(vector_init(walks, a->ring, k + 1, err));
    TRY(matrix_get(vector_at(walks, 0), a, k, k, err));
    TRY(matrix_block(&block, a, 0, 0, k, k, err));
    TRY(matrix_block(&row, a, k, 0, 1, k, err));
    TRY(matrix_block(&column, a, 0, k, k, 1, err));
    for (size_t i = 1; i <= k; i++) {
        if (i > 1) TRY(matrix_mul(&column, &block, &column, err));
        TRY(matrix_mul(&product, &row, &column, err));
        TRY(matrix_get(vector_at(walks, i), &product, 0, 0, err));
    }
    return STATUS_OK;
}

/* By Berkowitz's recurrence on leading blocks. */
static Status without_division(Vector *c, const Matrix *a, Error *err) {
    const Ring *ring = a->ring;
    LOCAL_VECTOR(walks);
    LOCAL_ELEMENT(term, ring);
    TRY(vector_init(c, ring, a->rows + 1, err));
    TRY(ring_set_small(ring, vector_at(c, 0), 1, err));
    for (size_t k = 0; k < a->rows; k++) {
        TRY(closed_walks(&walks, a, k, err));
        for (size_t i = k + 1; i > 0; i--) {
            for (size_t j = 0; j < i; j++) {
                TRY(cancel_poll(err));
                TRY(ring_mul(ring, term, vector_at(c, j), vector_at(&walks, i - 1 - j), err));
                TRY(ring_sub(ring, vector_at(c, i), vector_at(c, i), term, err));
            }
        }
    }
    return STATUS_OK;
}

Status characteristic_polynomial(Vector *c, const Matrix *a, Error *err) {
    bool done = false;
    TRY(dense_characteristic(c, &done, a, err));
    return done ? STATUS_OK : without_division(c, a, err);
}

/* `coefficients` has the highest first, and is emptied. */
static Status take_reversed(void *f, const Ring *ring, Vector *coefficients, Error *err) {
    for (size_t i = 0, j = coefficients->length - 1; i < j; i++, j--)
        ring_swap(coefficients->ring, vector_at(coefficients, i), vector_at(coefficients, j));
    return poly_take_coefficients(ring, f, coefficients, err);
}

Status characteristic_scale(void *f, const Vector *c, mpz_srcptr d, Error *err) {
    LOCAL_VECTOR(scaled);
    LOCAL_MPZ(power);
    mpz_set_ui(power, 1);
    TRY(vector_init(&scaled, &ring_rationals, c->length, err));
    for (size_t k = 0; k < c->length; k++) {
        mpq_ptr coefficient = vector_at(&scaled, k);
        if (k > 0) TRY(big_mul(power, power, d, err));
        mpq_set_num(coefficient, vector_at(c, k));
        mpq_set_den(coefficient, power);
        TRY(big_rational_reduce(coefficient, err));
    }
    return take_reversed(f, &ring_rational_polynomials, &scaled, err);
}

/* Whether x appears only on the diagonal, and there with the coefficient `sign`. */
static Status has_x_on_diagonal(bool *has, const Matrix *a, int64_t sign, Error *err) {
    const Ring *numbers = a->ring->base;
    LOCAL_ELEMENT(wanted, numbers);
    LOCAL_ELEMENT(leading, numbers);
    TRY(ring_set_small(numbers, wanted, sign, err));
    *has = true;
    for (size_t k = 0; *has && k < a->elements.length; k++) {
        const Poly *entry = vector_at(&a->elements, k);
        const bool is_diagonal = k % (a->columns + 1) == 0;
        *has = poly_degree(entry) <= is_diagonal;
        if (!*has || !is_diagonal) continue;
        TRY(poly_coefficient(a->ring, leading, entry, 1, err));
        *has = ring_equal(numbers, leading, wanted);
    }
    return STATUS_OK;
}

static Status constant_terms(Matrix *constants, const Matrix *a, Error *err) {
    LOCAL_ELEMENT(constant, a->ring->base);
    TRY(matrix_init(constants, a->ring->base, a->rows, a->columns, err));
    for (size_t k = 0; k < a->elements.length; k++) {
        TRY(cancel_poll(err));
        TRY(poly_coefficient(a->ring, constant, vector_at(&a->elements, k), 0, err));
        TRY(matrix_set(constants, k / a->columns, k % a->columns, constant, err));
    }
    return STATUS_OK;
}

static Status polynomial_of(void *f, const Ring *ring, Matrix *constants, Error *err) {
    LOCAL_VECTOR(c);
    LOCAL_MPZ(d);
    if (ring->modulus == NULL) TRY(fractions_clear_all(constants, d, constants, err));
    TRY(characteristic_polynomial(&c, constants, err));
    return ring->modulus == NULL ? characteristic_scale(f, &c, d, err)
                                 : take_reversed(f, ring, &c, err);
}

Status characteristic_det(void *det, bool *done, const Matrix *a, Error *err) {
    bool x_is_added = false;
    *done = false;
    if (a->ring->kind != RING_POLYNOMIALS) return STATUS_OK;
    TRY(has_x_on_diagonal(&x_is_added, a, 1, err));
    *done = x_is_added;
    if (!*done) TRY(has_x_on_diagonal(done, a, -1, err));
    if (!*done) return STATUS_OK;
    LOCAL_MATRIX(constants);
    TRY(constant_terms(&constants, a, err));
    if (x_is_added) TRY(matrix_neg(&constants, &constants, err));
    TRY(polynomial_of(det, a->ring, &constants, err));
    return x_is_added || a->rows % 2 == 0 ? STATUS_OK : ring_neg(a->ring, det, det, err);
}
