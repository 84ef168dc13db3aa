#include "math/linalg/solve/equations.h"

#include "math/linalg/matrix/fractions.h"
#include "math/linalg/matrix/row.h"
#include "math/linalg/narration.h"
#include "math/linalg/solve/diophantine.h"
#include "math/linalg/solve/equation_steps.h"
#include "math/linalg/solve/one_unknown.h"
#include "math/linalg/solve/system.h"
#include "support/cancel.h"

/* Congruences with a modulus each */

/* Sets *ring to the integers modulo the lcm of the moduli, and tells whether those differ. */
static Status common_ring(const Ring **ring, bool *mixed, const Vector *moduli, Error *err) {
    LOCAL_MPZ(lcm);
    mpz_set_ui(lcm, 1);
    for (size_t i = 0; i < moduli->length; i++) {
        mpz_srcptr m = vector_integer(moduli, i);
        if (mpz_sgn(m) <= 0) return FAIL(err, "a modulus must be at least 1, not %Zd", m);
        *mixed = *mixed || mpz_cmp(m, vector_integer(moduli, 0)) != 0;
        TRY(cancel_poll(err));
        TRY(big_lcm(lcm, lcm, m, err));
    }
    return ring_modular(ring, lcm, err);
}

/* One equation, as a row modulo its own modulus. */
static Status reduce_equation(Matrix *equation, const Matrix *system, const Vector *moduli,
                              size_t row, Error *err) {
    LOCAL_RING(ring);
    TRY(ring_modular(&ring, vector_integer(moduli, row), err));
    TRY(matrix_block(equation, system, row, 0, 1, system->columns, err));
    return matrix_convert(equation, ring, equation, err);
}

/* Sets a row of `common`, which is modulo the lcm, to that equation times lcm / its modulus. */
static Status raise_equation(Matrix *common, const Matrix *system, const Vector *moduli, size_t row,
                             Error *err) {
    LOCAL_MATRIX(equation);
    LOCAL_MPZ(factor);
    TRY(reduce_equation(&equation, system, moduli, row, err));
    TRY(matrix_convert(&equation, &ring_integers, &equation, err));
    TRY(matrix_copy_row(common, row, &equation, 0, err));
    TRY(big_divexact(factor, common->ring->modulus->value, vector_integer(moduli, row), err));
    TRY(ring_convert(common->ring, factor, &ring_integers, factor, err));
    return row_scale(common, row, 0, factor, err);
}

/* Records each equation modulo its own modulus: as it stands, or at `values` if those are given. */
static Status explain_each(Recorder *steps, const Matrix *system, const Vector *moduli,
                           const Solutions *set, const Matrix *values, Error *err) {
    LOCAL_MATRIX(equation);
    for (size_t i = 0; steps_shown(steps) && i < system->rows; i++) {
        if (!steps_wants_step(steps, system->rows - 1 - i)) continue;
        TRY(reduce_equation(&equation, system, moduli, i, err));
        TRY(values != NULL ? explain_substitution(steps, &equation, 0, values, err)
                           : explain_equation(steps, &equation, 0, set, err));
    }
    return STATUS_OK;
}

static Status solve_mixed(Solutions *set, const Matrix *system, const Vector *moduli,
                          Recorder *steps, Error *err) {
    LOCAL_MATRIX(common);
    TRY(matrix_init(&common, set->ring, system->rows, system->columns, err));
    for (size_t i = 0; i < system->rows; i++)
        TRY(raise_equation(&common, system, moduli, i, err));
    steps_title(steps,
                "One modulus for all: multiply each congruence up to the lcm of the moduli.");
    steps_note(steps, "Each is first reduced by its own modulus.");
    TRY(explain_each(steps, system, moduli, set, NULL, err));
    steps_note(steps,
               "The lcm is $%Zd$. Multiply both sides of a congruence modulo $m$ by $%Zd/m$.",
               set->ring->modulus->value, set->ring->modulus->value);
    TRY(system_fill(set, &common, NULL, steps, err));
    if (!steps_shown(steps) || !set->solvable) return STATUS_OK;
    LOCAL_MATRIX(values);
    TRY(explain_check_start(&values, steps, set, err));
    return explain_each(steps, system, moduli, set, &values, err);
}

/* Equations with no modulus */

static Status clear_denominators(Matrix *integral, const Matrix *system, const Solutions *set,
                                 Recorder *steps, Error *err) {
    LOCAL_MPZ(scale);
    TRY(fractions_clear_rows(integral, steps_shown(steps) ? scale : NULL, system, err));
    if (mpz_cmp_ui(scale, 1) <= 0) return STATUS_OK;
    steps_title(steps,
                "Whole numbers first: multiply each equation by the lcm of its denominators.");
    return explain_equations(steps, system, system->rows, set, err);
}

Status equations_solve(Solutions *result, const Matrix *system, const Vector *moduli,
                       const char *const *names, Recorder *steps, Error *err) {
    LOCAL_RING(ring);
    bool mixed = false;
    if (moduli->length > 0) {
        TRY(common_ring(&ring, &mixed, moduli, err));
    } else {
        ring = ring_retain(system->ring->kind == RING_MODULAR ? system->ring : &ring_integers);
    }
    TRY(solutions_init(result, ring, system->columns - 1, names, err));
    if (ring->kind == RING_MODULAR && result->unknowns == 1)
        return one_unknown_fill(result, system, moduli, steps, err);
    if (mixed) return solve_mixed(result, system, moduli, steps, err);

    LOCAL_MATRIX(plain);
    if (ring->kind == RING_MODULAR) {
        TRY(matrix_convert(&plain, ring, system, err));
        if (system->ring->kind != RING_MODULAR)
            steps_note(steps, "Every number is reduced modulo $%Zd$.", ring->modulus->value);
        TRY(system_fill(result, &plain, NULL, steps, err));
    } else {
        TRY(clear_denominators(&plain, system, result, steps, err));
        TRY(diophantine_fill(result, &plain, steps, err));
    }
    return explain_check(steps, &plain, result, err);
}
