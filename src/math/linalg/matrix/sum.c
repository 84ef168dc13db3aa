/* The arithmetic of matrices that goes entry by entry. */
#include "math/linalg/matrix/matrix.h"

#include "math/linalg/matrix/row.h"
#include "support/cancel.h"

static Status combine_words(Matrix *sum, const Matrix *a, const Matrix *b, bool subtract,
                            Error *err) {
    const uint64_t m = matrix_word_modulus(a)->value;
    TRY(matrix_init_words(sum, a->ring, a->rows, a->columns, err));
    for (size_t i = 0; i < a->rows; i++) {
        TRY(cancel_poll(err));
        for (size_t k = i * a->columns; k < (i + 1) * a->columns; k++) {
            sum->words[k] = subtract ? word_sub(a->words[k], b->words[k], m)
                                     : word_add(a->words[k], b->words[k], m);
        }
    }
    return STATUS_OK;
}

/* a + factor * b over Z, where a may be NULL. It leaves {0} unless both are packed, and each entry
 * of the result fits a signed word. */
static Status combine_small(Matrix *result, const Matrix *a, int64_t factor, const Matrix *b,
                            Error *err) {
    if (b->words == NULL || (a != NULL && a->words == NULL)) return STATUS_OK;
    LOCAL_MATRIX(sum);
    TRY(matrix_init_words(&sum, b->ring, b->rows, b->columns, err));
    sum.is_signed = true;
    for (size_t i = 0; i < b->rows; i++) {
        TRY(cancel_poll(err));
        for (size_t k = i * b->columns; k < (i + 1) * b->columns; k++) {
            const SignedDouble entry =
                (a != NULL ? matrix_packed_entry(a, k) : 0) + factor * matrix_packed_entry(b, k);
            if (entry != (int64_t)entry) return STATUS_OK;
            sum.words[k] = (uint64_t)entry;
        }
    }
    matrix_move(result, &sum);
    return STATUS_OK;
}

/* Entry by entry, `operation` of a's entry and either b's entry or, if b is NULL, `constant`. */
static Status combine_elements(Matrix *result, RingBinary operation, const Matrix *a,
                               const Matrix *b, const void *constant, Error *err) {
    LOCAL_ELEMENT(entry, a->ring);
    TRY(matrix_init(result, a->ring, a->rows, a->columns, err));
    for (size_t i = 0; i < a->rows; i++) {
        for (size_t j = 0; j < a->columns; j++) {
            const void *second = b != NULL ? MATRIX_AT(b, i, j) : constant;
            void *place = result->words != NULL ? entry : matrix_element(result, i, j);
            TRY(cancel_poll(err));
            TRY(operation(a->ring, place, MATRIX_AT(a, i, j), second, err));
            if (result->words != NULL) TRY(matrix_set(result, i, j, entry, err));
        }
    }
    return STATUS_OK;
}

static Status combine(Matrix *result, const Matrix *a, const Matrix *b, bool subtract, Error *err) {
    if (a->rows != b->rows || a->columns != b->columns) {
        return FAIL(err, "cannot %s matrices of different sizes: %zu by %zu and %zu by %zu",
                    subtract ? "subtract" : "add", a->rows, a->columns, b->rows, b->columns);
    }
    LOCAL_MATRIX(sum);
    if (matrix_word_modulus(a) != NULL) {
        TRY(combine_words(&sum, a, b, subtract, err));
    } else {
        TRY(combine_small(&sum, a, subtract ? -1 : 1, b, err));
        if (sum.ring == NULL)
            TRY(combine_elements(&sum, subtract ? ring_sub : ring_add, a, b, NULL, err));
    }
    matrix_move(result, &sum);
    return STATUS_OK;
}

Status matrix_add(Matrix *result, const Matrix *a, const Matrix *b, Error *err) {
    return combine(result, a, b, false, err);
}

Status matrix_sub(Matrix *result, const Matrix *a, const Matrix *b, Error *err) {
    return combine(result, a, b, true, err);
}

Status matrix_scale(Matrix *result, const Matrix *a, const void *factor, Error *err) {
    LOCAL_MATRIX(multiple);
    if (matrix_word_modulus(a) != NULL) {
        TRY(matrix_copy(&multiple, a, err));
        for (size_t i = 0; i < a->rows; i++)
            TRY(row_scale(&multiple, i, 0, factor, err));
    } else {
        if (a->words != NULL && mpz_fits_slong_p(factor))
            TRY(combine_small(&multiple, NULL, mpz_get_si(factor), a, err));
        if (multiple.ring == NULL) TRY(combine_elements(&multiple, ring_mul, a, NULL, factor, err));
    }
    matrix_move(result, &multiple);
    return STATUS_OK;
}

Status matrix_neg(Matrix *result, const Matrix *a, Error *err) {
    LOCAL_ELEMENT(minus_one, a->ring);
    TRY(ring_set_small(a->ring, minus_one, -1, err));
    return matrix_scale(result, a, minus_one, err);
}
