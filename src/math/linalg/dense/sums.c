#include "math/linalg/dense/sums.h"

#include "math/linalg/dense/images.h"
#include "support/cancel.h"
#include "support/memory.h"

enum {
    DIRECT_LIMBS = 1000, /* GMP multiplies these at once, without the checks of big_mul */
    SPARE_BITS = 32,     /* for a sum of as many products as a row can have */
};

static bool fits_words(const Matrix *a, const Matrix *b) {
    const uint64_t left = images_entry_bits(a);
    const uint64_t right = images_entry_bits(b);
    return left < 64 && right < 64 && left + right + SPARE_BITS < 128 &&
           a->columns >> SPARE_BITS == 0;
}

static double limbs_at(const Matrix *a, size_t index) {
    if (a->words != NULL) return a->words[index] != 0;
    return (double)mpz_size(vector_integer(&a->elements, index));
}

double sums_product_cost(const Matrix *a, const Matrix *b) {
    if (fits_words(a, b)) return (double)a->rows * (double)a->columns * (double)b->columns;
    double cost = 0;
    for (size_t k = 0; k < a->columns; k++) {
        double factors = 0;
        double left = 0;
        double right = 0;
        for (size_t i = 0; i < a->rows; i++) {
            left += limbs_at(a, i * a->columns + k);
            factors += limbs_at(a, i * a->columns + k) > 0;
        }
        for (size_t j = 0; j < b->columns; j++)
            right += limbs_at(b, k * b->columns + j);
        cost += 12 * factors * (double)b->columns + 0.7 * left * right;
    }
    return cost;
}

static int64_t small_at(const Matrix *a, size_t index) {
    if (a->words != NULL) return (int64_t)a->words[index];
    mpz_srcptr n = vector_integer(&a->elements, index);
    return mpz_sgn(n) * (int64_t)mpz_getlimbn(n, 0);
}

static Status store_sum(Matrix *product, size_t row, size_t column, SignedDouble sum, Error *err) {
    const DoubleWord magnitude = (DoubleWord)(sum < 0 ? -sum : sum);
    const mp_limb_t limbs[2] = {(uint64_t)magnitude, (uint64_t)(magnitude >> 64)};
    mpz_t view;
    return matrix_set(product, row, column, mpz_roinit_n(view, limbs, sum < 0 ? -2 : 2), err);
}

static Status multiply_words(Matrix *product, const Matrix *a, const Matrix *b, Error *err) {
    const size_t depth = a->columns;
    SCOPED(memory_release) int64_t *row = NULL; /* one of a, and after it the columns of b */
    TRY(memory_array(&row, depth * (b->columns + 1), sizeof *row, err));
    for (size_t k = 0; k < depth; k++)
        for (size_t j = 0; j < b->columns; j++)
            row[(j + 1) * depth + k] = small_at(b, k * b->columns + j);
    for (size_t i = 0; i < a->rows; i++) {
        for (size_t k = 0; k < depth; k++)
            row[k] = small_at(a, i * depth + k);
        for (size_t j = 0; j < b->columns; j++) {
            const int64_t *column = row + (j + 1) * depth;
            SignedDouble sum = 0;
            TRY(cancel_poll(err));
            for (size_t k = 0; k < depth; k++)
                sum += (SignedDouble)row[k] * column[k];
            TRY(store_sum(product, i, j, sum, err));
        }
    }
    return STATUS_OK;
}

/* Adds `factor` times row k of b to row i of the product. */
static Status add_row(Matrix *product, size_t i, mpz_srcptr factor, const Matrix *b, size_t k,
                      Error *err) {
    LOCAL_MPZ(term);
    for (size_t j = 0; j < b->columns; j++) {
        mpz_ptr sum = matrix_element(product, i, j);
        mpz_srcptr other = MATRIX_AT(b, k, j);
        TRY(cancel_poll(err));
        if (mpz_size(factor) + mpz_size(other) + mpz_size(sum) <= DIRECT_LIMBS) {
            mpz_addmul(sum, factor, other);
        } else if (mpz_sgn(other) != 0) {
            TRY(big_mul(term, factor, other, err));
            TRY(big_add(sum, sum, term, err));
        }
    }
    return STATUS_OK;
}

static Status multiply_integers(Matrix *product, const Matrix *a, const Matrix *b, Error *err) {
    TRY(matrix_unpack(product, err));
    for (size_t i = 0; i < a->rows; i++) {
        TRY(cancel_poll(err));
        for (size_t k = 0; k < a->columns; k++)
            if (!matrix_is_zero_at(a, i, k))
                TRY(add_row(product, i, MATRIX_AT(a, i, k), b, k, err));
    }
    return STATUS_OK;
}

Status sums_multiply(Matrix *result, const Matrix *a, const Matrix *b, Error *err) {
    LOCAL_MATRIX(product);
    TRY(matrix_init(&product, &ring_integers, a->rows, b->columns, err));
    TRY((fits_words(a, b) ? multiply_words : multiply_integers)(&product, a, b, err));
    matrix_move(result, &product);
    return STATUS_OK;
}
