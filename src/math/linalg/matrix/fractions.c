#include "math/linalg/matrix/fractions.h"

#include "math/residue/denominators.h"
#include "support/cancel.h"

/* `multiple` becomes the lcm of itself and d, which it usually is already. */
static Status include_denominator(mpz_ptr multiple, mpz_srcptr d, Error *err) {
    if (mpz_size(d) == 1 && mpz_divisible_p(multiple, d)) return STATUS_OK;
    return big_lcm(multiple, multiple, d, err);
}

Status fractions_clear_lines(Matrix *integers, Vector *scales, const Matrix *a, bool by_columns,
                             Error *err) {
    LOCAL_MATRIX(cleared);
    LOCAL_MPZ(entry);
    TRY(vector_init(scales, &ring_integers, by_columns ? a->columns : a->rows, err));
    TRY(matrix_init(&cleared, &ring_integers, a->rows, a->columns, err));
    for (size_t line = 0; line < scales->length; line++) {
        mpz_ptr scale = vector_integer(scales, line);
        const size_t length = by_columns ? a->rows : a->columns;
        mpz_set_ui(scale, 1);
        for (size_t k = 0; k < length; k++) {
            mpq_srcptr q = by_columns ? MATRIX_AT(a, k, line) : MATRIX_AT(a, line, k);
            TRY(cancel_poll(err));
            TRY(include_denominator(scale, mpq_denref(q), err));
        }
        for (size_t k = 0; k < length; k++) {
            const size_t i = by_columns ? k : line;
            const size_t j = by_columns ? line : k;
            mpq_srcptr q = MATRIX_AT(a, i, j);
            TRY(cancel_poll(err));
            if (mpq_sgn(q) == 0) continue;
            TRY(big_divexact(entry, scale, mpq_denref(q), err));
            TRY(big_mul(entry, entry, mpq_numref(q), err));
            TRY(matrix_set(&cleared, i, j, entry, err));
        }
    }
    matrix_move(integers, &cleared);
    return STATUS_OK;
}

Status fractions_clear_rows(Matrix *result, mpz_ptr scale, const Matrix *a, Error *err) {
    if (scale != NULL) mpz_set_ui(scale, 1);
    if (a->ring->kind == RING_INTEGERS)
        return result == a ? STATUS_OK : matrix_copy(result, a, err);
    LOCAL_VECTOR(scales);
    TRY(fractions_clear_lines(result, &scales, a, false, err));
    for (size_t i = 0; i < scales.length && scale != NULL; i++)
        TRY(big_mul(scale, scale, vector_integer(&scales, i), err));
    return STATUS_OK;
}

Status fractions_clear_all(Matrix *integers, mpz_ptr denominator, const Matrix *a, Error *err) {
    mpz_set_ui(denominator, 1);
    if (a->ring->kind == RING_INTEGERS) return matrix_copy(integers, a, err);
    LOCAL_VECTOR(entries);
    TRY(denominators_clear(&entries, denominator, &a->elements, err));
    return matrix_from_vector(integers, &entries, a->rows, a->columns, err);
}

Status fractions_divide_lines(Matrix *result, const Matrix *a, const Vector *row_scales,
                              const Vector *column_scales, Error *err) {
    LOCAL_MATRIX(quotients);
    TRY(matrix_init(&quotients, &ring_rationals, a->rows, a->columns, err));
    for (size_t k = 0; k < a->rows * a->columns; k++) {
        const size_t i = k / a->columns;
        const size_t j = k % a->columns;
        mpq_ptr entry = vector_at(&quotients.elements, k);
        TRY(cancel_poll(err));
        TRY(matrix_get(mpq_numref(entry), a, i, j, err));
        TRY(big_mul(mpq_denref(entry), vector_integer(row_scales, i),
                    vector_integer(column_scales, j), err));
        TRY(big_rational_reduce(entry, err));
    }
    matrix_move(result, &quotients);
    return STATUS_OK;
}

/* A divisor of the denominator that holds all it shares with any entry other than 0. It is usually
 * small, and a product for each entry costs much less than a full gcd would. */
static Status shared_part(mpz_ptr shared, const Matrix *a, mpz_srcptr denominator, Error *err) {
    mpz_set_ui(shared, 1);
    for (size_t k = 0; k < a->rows * a->columns; k++) {
        mpz_srcptr entry = MATRIX_AT(a, k / a->columns, k % a->columns);
        TRY(cancel_poll(err));
        if (mpz_sgn(entry) == 0) continue;
        TRY(big_mul_unbounded(shared, shared, entry, err));
        TRY(big_mod(shared, shared, denominator, err));
    }
    return big_gcd(shared, shared, denominator, err);
}

Status fractions_divide(Matrix *result, const Matrix *a, mpz_srcptr denominator, Error *err) {
    LOCAL_MPZ(shared);
    LOCAL_MPZ(gcd);
    LOCAL_MATRIX(quotients);
    TRY(shared_part(shared, a, denominator, err));
    TRY(matrix_init(&quotients, &ring_rationals, a->rows, a->columns, err));
    for (size_t k = 0; k < a->rows * a->columns; k++) {
        mpz_srcptr entry = MATRIX_AT(a, k / a->columns, k % a->columns);
        mpq_ptr quotient = vector_at(&quotients.elements, k);
        TRY(cancel_poll(err));
        if (mpz_sgn(entry) == 0) continue;
        TRY(big_gcd(gcd, entry, shared, err));
        if (mpz_sgn(denominator) < 0) mpz_neg(gcd, gcd);
        TRY(big_divexact(mpq_numref(quotient), entry, gcd, err));
        TRY(big_divexact(mpq_denref(quotient), denominator, gcd, err));
    }
    matrix_move(result, &quotients);
    return STATUS_OK;
}
