#include "math/linalg/dense/kronecker.h"

#include "math/linalg/dense/dense.h"
#include "math/poly/terms.h"

/* Measured: at this size, the best rings gain tenfold and the worst a little. */
#define LEAST_SIDE 24

/* Past this degree, entries that are sparse would grow too much. */
#define HIGHEST_DEGREE 64

static size_t degree_of(const Ring *quotient) {
    return (size_t)poly_degree((const Poly *)&quotient->divisor);
}

bool kronecker_suits(const Matrix *a, const Matrix *b) {
    const Ring *ring = a->ring;
    return ring->kind == RING_QUOTIENT && ring->modulus != NULL &&
           mpz_cmp_ui(ring->modulus->value, 2) > 0 && degree_of(ring) <= HIGHEST_DEGREE &&
           size_min(a->rows, size_min(b->rows, b->columns)) >= LEAST_SIDE;
}

static Status evaluate(Matrix *integers, const Matrix *a, uint64_t bits, Error *err) {
    LOCAL_MPZ(n);
    TRY(matrix_init(integers, &ring_integers, a->rows, a->columns, err));
    for (size_t index = 0; index < a->rows * a->columns; index++) {
        const Poly *f = vector_at(&a->elements, index);
        TRY(cancel_poll(err));
        mpz_set_ui(n, 0);
        for (size_t i = f->length; i-- > 0;) {
            mpz_mul_2exp(n, n, bits);
            mpz_add(n, n, POLY_TERM(a->ring, f, i));
        }
        mpz_mul_2exp(n, n, bits * f->shift);
        TRY(matrix_set(integers, index / a->columns, index % a->columns, n, err));
    }
    return STATUS_OK;
}

static Status read_back(Matrix *result, const Ring *ring, const Matrix *integers, uint64_t bits,
                        Error *err) {
    LOCAL_MATRIX(entries);
    LOCAL_VECTOR(terms);
    LOCAL_POLY(f, ring->base);
    LOCAL_MPZ(rest);
    TRY(matrix_init(&entries, ring, integers->rows, integers->columns, err));
    TRY(vector_init(&terms, &ring_integers, 2 * degree_of(ring) - 1, err));
    for (size_t index = 0; index < entries.rows * entries.columns; index++) {
        TRY(cancel_poll(err));
        mpz_set(rest, MATRIX_AT(integers, index / entries.columns, index % entries.columns));
        for (size_t i = 0; i < terms.length; i++) {
            mpz_tdiv_r_2exp(vector_integer(&terms, i), rest, bits);
            mpz_tdiv_q_2exp(rest, rest, bits);
        }
        TRY(poly_from_terms(ring->base, f, &terms, 0, err));
        TRY(ring_convert(ring, vector_at(&entries.elements, index), ring->base, f, err));
    }
    matrix_move(result, &entries);
    return STATUS_OK;
}

Status kronecker_multiply(Matrix *result, const Matrix *a, const Matrix *b, Error *err) {
    LOCAL_MPZ(largest);
    mpz_sub_ui(largest, a->ring->modulus->value, 1);
    TRY(big_mul(largest, largest, largest, err));
    mpz_mul_ui(largest, largest, a->columns * degree_of(a->ring));
    const uint64_t bits = big_bits(largest);
    TRY(big_check_bits(2 * bits * degree_of(a->ring), err));
    LOCAL_MATRIX(left);
    LOCAL_MATRIX(right);
    TRY(evaluate(&left, a, bits, err));
    TRY(evaluate(&right, b, bits, err));
    TRY(dense_multiply(&left, &left, &right, err));
    return read_back(result, a->ring, &left, bits, err);
}
