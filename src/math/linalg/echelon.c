/* Echelon forms and the rank. */
#include "math/linalg/echelon.h"

#include "math/linalg/algebra.h"
#include "math/linalg/dense/dense.h"
#include "math/linalg/dense/rational.h"
#include "math/linalg/dense/tiny.h"
#include "math/linalg/hermite.h"
#include "support/memory.h"

static Status check_prime(const Ring *ring, const char *what, Error *err) {
    bool composite = false;
    TRY(ring_is_composite(&composite, ring, err));
    if (!composite) return STATUS_OK;
    error_set(err, STATUS_INVALID, "%s needs a field, but %Zd is not prime; use howell", what,
              ring->modulus->value);
    return error_hint(err, "howell A is the echelon form modulo any integer, and gauss solves "
                           "systems modulo any integer");
}

Status echelon_reduced(Matrix *result, const Matrix *a, Recorder *steps, Error *err) {
    TRY(check_prime(a->ring, "rref", err));
    LOCAL_ELIMINATION(job, .reduce = true, .steps = steps);
    TRY(elimination_run(&job, a, NULL, err));
    matrix_move(result, &job.matrix);
    return STATUS_OK;
}

Status echelon_howell(Matrix *result, const Matrix *a, Recorder *steps, Error *err) {
    LOCAL_ELIMINATION(job, .reduce = true, .steps = steps);
    if (a->ring->kind == RING_INTEGERS) {
        steps_title(steps, "Hermite form: Euclid's algorithm on whole rows, from the last row up.");
        TRY(matrix_copy(&job.matrix, a, err));
        TRY(hermite_eliminate(&job, err));
    } else {
        TRY(elimination_run(&job, a, NULL, err));
    }
    if (job.rank < job.matrix.rows) {
        steps_note(steps, "Drop the rows of zeros.");
        return matrix_block(result, &job.matrix, 0, 0, job.rank, a->columns, err);
    }
    matrix_move(result, &job.matrix);
    return STATUS_OK;
}

/* Most matrices have full rank, which takes no long numbers to show. */
static Status rank_quickly(size_t *rank, bool *done, const Matrix *a, Error *err) {
    const bool is_rational = a->ring->kind == RING_INTEGERS || a->ring->kind == RING_RATIONALS;
    *done = tiny_rank(rank, a);
    if (*done || !is_rational || dense_suits(a)) return STATUS_OK;
    *rank = size_min(a->rows, a->columns);
    return *rank > 2 ? rational_shows_full_rank(done, a, err) : STATUS_OK;
}

Status matrix_rank(size_t *rank, const Matrix *a, Recorder *steps, Error *err) {
    bool done = false;
    if (steps == NULL) TRY(rank_quickly(rank, &done, a, err));
    if (done) return STATUS_OK;
    TRY(check_prime(a->ring, "the rank of a matrix", err));
    LOCAL_ELIMINATION(job, .steps = steps);
    TRY(elimination_run(&job, a, NULL, err));
    steps_note(job.steps, "The rank is the number of pivots.");
    *rank = job.rank;
    return STATUS_OK;
}
