/* The determinant and the inverse. */
#include "math/linalg/matrix/matrix.h"

#include "math/linalg/adjugate.h"
#include "math/linalg/algebra.h"
#include "math/linalg/characteristic.h"
#include "math/linalg/cofactors.h"
#include "math/linalg/dense/dense.h"
#include "math/linalg/dense/tiny.h"
#include "math/linalg/elimination.h"

/* Up to this size, the products of all cofactors cost less than the divisions of an elimination. */
#define MOST_EXPANDED 3

static void note_no_division(Recorder *steps) {
    steps_note(steps, "The next column has no invertible entry, so the answer comes from a "
                      "method that needs no division instead.");
}

/* The minor of the last rows and a set of as many columns, by cofactors. */
static Status expand_minor(void *det, const Matrix *a, size_t row, uint32_t columns, Error *err) {
    if (row + 1 == a->rows) return matrix_get(det, a, row, (size_t)__builtin_ctz(columns), err);
    LOCAL_ELEMENT(term, a->ring);
    TRY(ring_set_small(a->ring, det, 0, err));
    bool is_negative = false;
    for (uint32_t rest = columns; rest != 0; rest &= rest - 1, is_negative = !is_negative) {
        const uint32_t j = (uint32_t)__builtin_ctz(rest);
        TRY(expand_minor(term, a, row + 1, columns ^ 1U << j, err));
        TRY(ring_mul(a->ring, term, term, MATRIX_AT(a, row, j), err));
        TRY((is_negative ? ring_sub : ring_add)(a->ring, det, det, term, err));
    }
    return STATUS_OK;
}

Status matrix_det(void *det, const Matrix *a, Recorder *steps, Error *err) {
    TRY(matrix_check_square(a, "a determinant", err));
    if (steps == NULL && tiny_det(det, a)) return STATUS_OK;
    if (steps == NULL && a->rows > 0 && a->rows <= MOST_EXPANDED)
        return expand_minor(det, a, 0, (1U << a->rows) - 1, err);
    if (cofactors_suit(a, steps)) return cofactors_det(det, a, steps, err);
    bool done = false;
    if (steps == NULL) TRY(characteristic_det(det, &done, a, err));
    if (done) return STATUS_OK;
    LOCAL_ELIMINATION(job, .det = det, .steps = steps);
    const Status status = elimination_run(&job, a, NULL, err);
    if (status != STATUS_UNSUITED) return status;
    note_no_division(steps);
    return matrix_adjugate(NULL, det, a, err);
}

static Status fail_singular(const Ring *ring, const void *det, Error *err) {
    if (ring_is_zero(ring, det)) {
        return FAIL(err, "the matrix is singular: its determinant is 0%v", show_suffix(ring));
    }
    if (ring->kind != RING_MODULAR) {
        return FAIL(err, "the matrix is singular: its determinant %v%v has no inverse",
                    show_element(ring, det), show_suffix(ring));
    }
    LOCAL_MPZ(gcd);
    TRY(big_gcd(gcd, det, ring->modulus->value, err));
    return FAIL(err,
                "the matrix is singular: its determinant %Zd and the modulus %Zd share the "
                "factor %Zd",
                det, ring->modulus->value, gcd);
}

/* Whether the left half of a reduced [A | I] has become the identity. */
static bool reached_identity(const Elimination *job) {
    for (size_t i = 0; i < job->rank; i++) {
        if (!elimination_pivot_is_one(job, i)) return false;
    }
    return job->rank == job->augmented;
}

static Status invert_by_elimination(Matrix *result, bool *found, const Matrix *a, Recorder *steps,
                                    Error *err) {
    const size_t n = a->rows;
    LOCAL_MATRIX(identity);
    LOCAL_ELIMINATION(job, .augmented = n, .reduce = true, .steps = steps);
    TRY(matrix_identity(&identity, a->ring, n, err));
    const Status status = elimination_run(&job, a, &identity, err);
    if (status == STATUS_UNSUITED) {
        note_no_division(steps);
        return cofactors_inverse(result, found, a, steps, err);
    }
    TRY(status);
    *found = reached_identity(&job);
    steps_note(steps, *found ? "The operations that turned the matrix into the identity turned the "
                               "identity beside it into the inverse."
                             : "The left half cannot become the identity, so there is no inverse.");
    return *found ? matrix_block(result, &job.matrix, 0, n, n, n, err) : STATUS_OK;
}

Status matrix_inverse(Matrix *result, const Matrix *a, Recorder *steps, Error *err) {
    return matrix_inverse_by(result, a, INVERSION_DEFAULT, steps, err);
}

Status matrix_inverse_by(Matrix *result, const Matrix *a, MatrixInversion method, Recorder *steps,
                         Error *err) {
    TRY(matrix_check_square(a, "an inverse", err));
    const Modulus *modulus = a->ring->modulus;
    if (modulus != NULL && mpz_cmp_ui(modulus->value, 1) == 0) {
        steps_note(steps, "Modulo 1 every entry is 0, and the matrix is its own inverse.");
        return matrix_copy(result, a, err);
    }
    Route route = {0};
    bool found = false;
    if (steps == NULL && method == INVERSION_DEFAULT) TRY(tiny_inverse(result, &found, a, err));
    if (found) return STATUS_OK;
    if (method == INVERSION_ADJUGATE || (method == INVERSION_DEFAULT && cofactors_suit(a, steps))) {
        TRY(cofactors_inverse(result, &found, a, steps, err));
    } else {
        TRY(elimination_route(&route, a, steps, err));
        TRY(route.dense ? dense_inverse(result, &found, a, err)
                        : invert_by_elimination(result, &found, a, steps, err));
    }
    if (found) return STATUS_OK;
    LOCAL_ELEMENT(det, a->ring);
    if (modulus != NULL || a->ring->base != NULL) TRY(matrix_det(det, a, NULL, err));
    return fail_singular(a->ring, det, err);
}
