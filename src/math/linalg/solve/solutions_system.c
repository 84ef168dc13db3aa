/* From a solution set back to equations, which is how a set is saved. */
#include "math/linalg/solve/solutions.h"

#include "math/linalg/algebra.h"
#include "math/linalg/matrix/fractions.h"
#include "math/linalg/matrix/row.h"
#include "math/linalg/solve/system.h"
#include "math/poly/poly.h"
#include "support/cancel.h"

/* The one equation 0 = right. */
static Status trivial_system(Matrix *result, const Solutions *set, int64_t right, Error *err) {
    TRY(matrix_init(result, set->ring, 1, set->unknowns + 1, err));
    return matrix_set_small(result, 0, set->unknowns, right, err);
}

/* Writes the terms as `equations`, with those of the parameters that are unknowns on the left. The
 * terms of each other parameter become a row of `others`. */
static Status move_terms_left(Matrix *equations, Matrix *others, const Solutions *set, Error *err) {
    const Matrix *terms = &set->terms;
    LOCAL_ELEMENT(negated, set->ring);
    TRY(matrix_init(equations, set->ring, terms->rows, set->unknowns + 1, err));
    TRY(matrix_init(others, set->ring, terms->rows + set->parameters - set->unknowns, terms->rows,
                    err));
    for (size_t i = 0; i < terms->rows; i++) {
        TRY(matrix_set_small(equations, i, set->bound[i], 1, err));
        TRY(matrix_set(equations, i, set->unknowns, MATRIX_AT(terms, i, 0), err));
        for (size_t j = 0, other = 0; j < set->parameters; j++) {
            TRY(cancel_poll(err));
            TRY(ring_neg(set->ring, negated, MATRIX_AT(terms, i, 1 + j), err));
            TRY(solutions_row_of(set, set->leaders[j]) == SOLUTIONS_NONE
                    ? matrix_set(equations, i, set->leaders[j], negated, err)
                    : matrix_set(others, other++, i, negated, err));
        }
    }
    return STATUS_OK;
}

/* The other parameters drop out of some combinations of the equations, and those say it all: over
 * Z/m a span is the annihilator of its annihilator, and so is the kernel of a system over Z. */
static Status find_system(Matrix *result, const Solutions *set, Error *err) {
    if (!set->solvable) return trivial_system(result, set, 1, err);
    LOCAL_MATRIX(others);
    LOCAL_MATRIX(combinations);
    TRY(move_terms_left(result, &others, set, err));
    if (others.rows > 0) {
        TRY(system_kernel(&combinations, &others, NULL, err));
        if (set->kind == PARAMETERS_INTEGER)
            TRY(fractions_clear_rows(&combinations, NULL, &combinations, err));
        TRY(matrix_mul(result, &combinations, result, err));
    }
    return result->rows > 0 ? STATUS_OK : trivial_system(result, set, 0, err);
}

/* Constant polynomials read back as numbers, so -x times the first equation is added. */
static Status mention_variable(Matrix *system, Error *err) {
    LOCAL_ELEMENT(x, system->ring);
    TRY(poly_set_variable(system->ring, x, err));
    TRY(matrix_append_row(system, err));
    return row_subtract(system, system->rows - 1, system, 0, 0, x, err);
}

Status solutions_system(Matrix *result, const Solutions *set, Error *err) {
    TRY(find_system(result, set, err));
    return set->ring->kind == RING_POLYNOMIALS ? mention_variable(result, err) : STATUS_OK;
}
