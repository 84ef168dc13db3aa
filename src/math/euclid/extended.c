/* The extended algorithm of math/euclid/euclid.h, and its table. */
#include "math/euclid/euclid.h"

#include "math/poly/gcd.h"
#include "math/residue/residue.h"
#include "support/cancel.h"

/* A row of the extended algorithm is a vector with r = u*a + v*b. */
enum {
    ROW_R,
    ROW_U,
    ROW_V,
    ROW_LENGTH
};

static Status row_normalize(Vector *row, Error *err) {
    LOCAL_ELEMENT(unit, row->ring);
    TRY(ring_normal_unit(row->ring, unit, vector_at(row, ROW_R), err));
    for (size_t i = 0; i < row->length; i++) {
        TRY(ring_mul(row->ring, vector_at(row, i), vector_at(row, i), unit, err));
    }
    return STATUS_OK;
}

/* The row of an operand itself. Starting from |a| and |b| leads to GMP's cofactors. */
static Status row_start(Vector *row, const Ring *ring, const void *operand, size_t column,
                        Error *err) {
    TRY(vector_init(row, ring, ROW_LENGTH, err));
    TRY(ring_set(ring, vector_at(row, ROW_R), operand, err));
    TRY(ring_set_small(ring, vector_at(row, column), ring_is_zero(ring, operand) ? 0 : 1, err));
    return ring->kind == RING_INTEGERS ? row_normalize(row, err) : STATUS_OK;
}

/* Takes from `upper` the multiple of `lower` that leaves the remainder. */
static Status row_reduce(Vector *upper, void *quotient, const Vector *lower, Recorder *steps,
                         Error *err) {
    const Ring *ring = upper->ring;
    void *rest = vector_at(upper, ROW_R);
    LOCAL_ELEMENT(product, ring);
    TRY(ring_divrem(ring, quotient, rest, rest, vector_at(lower, ROW_R), err));
    for (size_t i = ROW_U; i < ROW_LENGTH; i++) {
        TRY(ring_mul(ring, product, quotient, vector_at(lower, i), err));
        TRY(ring_sub(ring, vector_at(upper, i), vector_at(upper, i), product, err));
    }
    steps_count(steps, COUNT_DIVIDE, 1);
    steps_count(steps, COUNT_MULTIPLY, 2);
    steps_count(steps, COUNT_ADD, 2);
    return STATUS_OK;
}

/* The first two rows have no quotient. */
static void row_show(const Vector *row, const void *quotient, Recorder *steps) {
    if (!steps_shown(steps)) return;
    steps_row(steps, "");
    if (quotient == NULL) {
        steps_cell(steps, "");
    } else {
        steps_cell(steps, "%v", show_element(row->ring, quotient));
    }
    for (size_t i = 0; i < row->length; i++) {
        steps_cell(steps, "%v", show_element(row->ring, vector_at(row, i)));
    }
}

/* Leaves in `upper` the last row whose remainder is not zero. */
static Status fill_table(Vector *upper, Vector *lower, Recorder *steps, Error *err) {
    LOCAL_ELEMENT(quotient, upper->ring);
    steps_table(steps, "q\tr\tu\tv");
    row_show(upper, NULL, steps);
    row_show(lower, NULL, steps);
    while (!ring_is_zero(lower->ring, vector_at(lower, ROW_R))) {
        TRY(cancel_poll(err));
        TRY(row_reduce(upper, quotient, lower, steps, err));
        row_show(upper, quotient, steps);
        const Vector newest = *upper;
        *upper = *lower;
        *lower = newest;
    }
    return STATUS_OK;
}

Status euclid_tabulate(const Ring *ring, void *gcd, void *u, void *v, const void *a, const void *b,
                       Recorder *steps, Error *err) {
    LOCAL_VECTOR(upper);
    LOCAL_VECTOR(lower);
    TRY(row_start(&upper, ring, a, ROW_U, err));
    TRY(row_start(&lower, ring, b, ROW_V, err));
    if (euclid_has_sign(ring, a, b))
        steps_note(steps, "A negative number starts as its size, with the factor $-1$.");
    TRY(fill_table(&upper, &lower, steps, err));
    TRY(row_normalize(&upper, err));
    ring_swap(ring, gcd, vector_at(&upper, ROW_R));
    ring_swap(ring, u, vector_at(&upper, ROW_U));
    if (v != NULL) ring_swap(ring, v, vector_at(&upper, ROW_V));
    return STATUS_OK;
}

void euclid_explain_table(Recorder *steps, const char *a, const char *b) {
    steps_note(steps,
               "Each row has a remainder $r = u * %s + v * %s$. A new row is the row two above it "
               "minus $q$ times the row above it, where $q$ is the quotient of their remainders.",
               a, b);
}

static Status explain_xgcd(const Ring *ring, void *gcd, void *u, void *v, const void *a,
                           const void *b, Recorder *steps, Error *err) {
    LOCAL_ELEMENT(g, ring);
    LOCAL_ELEMENT(for_a, ring);
    LOCAL_ELEMENT(for_b, ring);
    steps_title(steps,
                "The extended Euclidean algorithm: write each remainder with the two numbers.");
    euclid_note_coefficients(ring, steps);
    steps_note(steps, "Let $a = %v$ and $b = %v$.", show_element(ring, a), show_element(ring, b));
    euclid_explain_table(steps, "a", "b");
    TRY(euclid_tabulate(ring, g, for_a, for_b, a, b, steps, err));
    steps_note(steps, "The last row with $r != 0$%s holds the gcd and its cofactors. Check:",
               ring->kind == RING_INTEGERS ? "" : ", scaled to make $r$ monic,");
    steps_formula(steps, "%v * %v + %v * %v %s %v%v", show_factor(ring, for_a),
                  show_factor(ring, a), show_factor(ring, for_b), show_factor(ring, b),
                  explain_relation(ring), show_element(ring, g), show_modulus(ring));
    ring_swap(ring, gcd, g);
    ring_swap(ring, u, for_a);
    if (v != NULL) ring_swap(ring, v, for_b);
    return STATUS_OK;
}

Status euclid_xgcd(const Ring *ring, void *gcd, void *u, void *v, const void *a, const void *b,
                   Recorder *steps, Error *err) {
    if (steps != NULL)
        return euclid_rescue(explain_xgcd(ring, gcd, u, v, a, b, steps, err), ring, gcd, u, v, a, b,
                             steps, err);
    if (ring->kind == RING_INTEGERS) return big_gcdext(gcd, u, v, a, b, err);
    return poly_xgcd(ring, gcd, u, v, a, b, err);
}
