/* Choosing the method of elimination. */
#include "math/linalg/elimination.h"

#include "math/linalg/dense/dense.h"
#include "math/linalg/matrix/fractions.h"
#include "math/linalg/matrix/row.h"
#include "math/linalg/narration.h"
#include "support/cancel.h"
#include "support/memory.h"

/* Up to this size, finding out whether a modulus is prime is quick. */
#define QUICKLY_TESTED_BITS 4096

void elimination_clear(Elimination *job) {
    matrix_clear(&job->matrix);
    memory_free(job->pivots);
    job->pivots = NULL;
}

Status ring_is_composite(bool *composite, const Ring *ring, Error *err) {
    bool prime = true;
    if (ring->modulus != NULL) TRY(modulus_is_prime(&prime, ring->modulus, err));
    *composite = !prime;
    return STATUS_OK;
}

/* The test takes a few products for each bit, which only a large elimination repays. */
static bool is_worth_testing(const Matrix *a) {
    const Modulus *modulus = a->ring->modulus;
    if (modulus == NULL || modulus->primality != PRIMALITY_UNKNOWN) return true;
    const size_t products = size_product(a->rows * a->columns, size_min(a->rows, a->columns));
    return big_bits(modulus->value) <= size_max(QUICKLY_TESTED_BITS, products / 16);
}

Status elimination_route(Route *route, const Matrix *a, const Recorder *steps, Error *err) {
    route->by_gcds = true;
    if (is_worth_testing(a)) TRY(ring_is_composite(&route->by_gcds, a->ring, err));
    route->dense = steps == NULL && a->rows > 0 && dense_suits(a) &&
                   (!route->by_gcds || matrix_word_modulus(a) != NULL);
    return STATUS_OK;
}

/* Reads the rank and the pivots off a matrix in echelon form. */
static Status locate_pivots(Elimination *job, Error *err) {
    const size_t most = size_min(job->matrix.rows, job->matrix.columns);
    TRY(memory_array(&job->pivots, most, sizeof(size_t), err));
    for (size_t column = 0; job->rank < job->matrix.rows; column++) {
        column = row_leading_column(&job->matrix, job->rank, column);
        if (column >= elimination_width(job)) break;
        job->pivots[job->rank++] = column;
    }
    return STATUS_OK;
}

static Status run_dense(Elimination *job, const Matrix *a, const Matrix *b, bool composite,
                        Error *err) {
    if (job->det != NULL) return dense_det(job->det, a, err);
    if (composite) {
        TRY(dense_howell(&job->matrix, a, b, err));
        return locate_pivots(job, err);
    }
    if (!job->reduce) return dense_rank(&job->rank, a, err);
    LOCAL_REDUCED(form);
    TRY(dense_reduce(&form, a, b, err));
    TRY(reduced_expand(&job->matrix, &form, a->rows, err));
    return locate_pivots(job, err);
}

/* Turns what Bareiss's method leaves over Z into the reduced form over Q. */
static Status divide_by_pivots(Elimination *job, Error *err) {
    TRY(matrix_convert(&job->matrix, &ring_rationals, &job->matrix, err));
    LOCAL_MPQ(inverse);
    for (size_t i = 0; i < job->rank; i++) {
        mpq_inv(inverse, MATRIX_AT(&job->matrix, i, job->pivots[i]));
        TRY(row_scale(&job->matrix, i, job->pivots[i], inverse, err));
    }
    return STATUS_OK;
}

/* Over Z and Q. */
static Status run_fraction_free(Elimination *job, Error *err) {
    if (job->det != NULL && job->matrix.ring->kind == RING_RATIONALS) {
        mpq_ptr det = job->det;
        TRY(fractions_clear_rows(&job->matrix, mpq_denref(det), &job->matrix, err));
        job->det = mpq_numref(det);
        const Status status = bareiss_eliminate(job, err);
        job->det = det;
        TRY(status);
        return big_rational_reduce(det, err);
    }
    TRY(fractions_clear_rows(&job->matrix, NULL, &job->matrix, err));
    TRY(bareiss_eliminate(job, err));
    return job->reduce ? divide_by_pivots(job, err) : STATUS_OK;
}

static void explain_det(const Elimination *job, const void *det) {
    const Matrix *triangle = &job->matrix;
    if (job->rank < triangle->rows) {
        steps_note(job->steps, "A column has no pivot, so the determinant is 0.");
        return;
    }
    LOCAL_TEXT(product);
    product = explain_text(job->steps);
    if (job->swaps > 0) text_format(&product, "(-1)^%zu * ", job->swaps);
    size_t i = 0;
    for (; i < triangle->rows && !text_is_full(&product); i++) {
        text_format(&product, i > 0 ? " * %v" : "%v",
                    show_factor(triangle->ring, MATRIX_AT(triangle, i, i)));
    }
    if (i < triangle->rows) text_add(&product, " * ...");
    steps_note(job->steps, "The determinant is the product of the diagonal%s.",
               job->swaps > 0 ? ", with a change of sign for each swap" : "");
    steps_formula(job->steps, "%s %s %v%v", text_string(&product), explain_relation(triangle->ring),
                  show_element(triangle->ring, det), show_modulus(triangle->ring));
}

/* Stores the determinant of the triangle that is left, as an element of `ring`. */
static Status multiply_diagonal(Elimination *job, const Ring *ring, Error *err) {
    const Matrix *triangle = &job->matrix;
    LOCAL_ELEMENT(det, triangle->ring);
    TRY(ring_set_small(triangle->ring, det, job->swaps % 2 == 0 ? 1 : -1, err));
    for (size_t i = 0; i < triangle->rows; i++) {
        TRY(cancel_poll(err));
        TRY(ring_mul(triangle->ring, det, det, MATRIX_AT(triangle, i, i), err));
    }
    if (steps_shown(job->steps)) explain_det(job, det);
    return ring_convert(ring, job->det, triangle->ring, det, err);
}

static Status run_plain(Elimination *job, const Ring *ring, bool composite, Error *err) {
    const bool rational = ring->kind == RING_INTEGERS || ring->kind == RING_RATIONALS;
    if (rational && job->steps == NULL) return run_fraction_free(job, err);
    if (ring->kind == RING_POLYNOMIALS && !composite && !job->reduce) {
        job->steps = NULL; /* it has no textbook form to show */
        return bareiss_eliminate(job, err);
    }
    if (rational) TRY(matrix_convert(&job->matrix, &ring_rationals, &job->matrix, err));
    const bool by_gcds = ring->kind == RING_MODULAR && composite;
    TRY(by_gcds ? howell_eliminate(job, err) : jordan_eliminate(job, err));
    return job->det != NULL ? multiply_diagonal(job, ring, err) : STATUS_OK;
}

Status elimination_run(Elimination *job, const Matrix *a, const Matrix *b, Error *err) {
    Route route = {0};
    TRY(elimination_route(&route, a, job->steps, err));
    if (route.dense) return run_dense(job, a, b, route.by_gcds, err);
    TRY(b != NULL ? matrix_augment(&job->matrix, a->ring, a, b, err)
                  : matrix_copy(&job->matrix, a, err));
    TRY(memory_array(&job->pivots, job->matrix.columns, sizeof(size_t), err));
    return run_plain(job, a->ring, route.by_gcds, err);
}
