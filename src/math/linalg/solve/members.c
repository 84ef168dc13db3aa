/* Solution sets that are not linear: classes, points, and the points of a region. */
#include "math/linalg/solve/members.h"

#include "math/congruence/rows.h"
#include "math/linalg/solve/bounds.h"
#include "support/memory.h"

void solutions_take_points(Solutions *set, Vector *points) {
    solutions_empty(set, &ring_integers);
    if (points->length == 0) return;
    set->solvable = true;
    set->form = SET_POINTS;
    set->points = vector_take(points);
}

Status solutions_take_classes(Solutions *set, Classes *classes, Error *err) {
    if (classes_are_empty(classes)) return STATUS_OK;
    LOCAL_MPZ(period);
    LOCAL_MPZ(count);
    LOCAL_MPZ(periodic);
    LOCAL_VECTOR(only);
    TRY(classes_period(period, classes, err));
    TRY(classes_count(periodic, classes, period, err));
    TRY(classes_count(count, classes, set->ring->modulus->value, err));
    if (set->unknowns == 1 && mpz_cmp_ui(periodic, 1) == 0 &&
        (mpz_cmp_ui(count, 1) == 0 || mpz_cmp_ui(count, MEMBERS_MOST_SPELT_OUT) > 0)) {
        TRY(classes_list(&only, classes, period, err));
        return solutions_set_class(set, only.items, period, err);
    }
    set->solvable = true;
    set->form = SET_CLASSES;
    set->classes = *classes;
    *classes = (Classes){0};
    return STATUS_OK;
}

Status members_count(mpz_ptr count, bool *finite, const Solutions *set, Error *err) {
    *finite = set->form != SET_BOUNDED || set->region->is_finite;
    if (set->form == SET_CLASSES)
        return classes_count(count, &set->classes, set->ring->modulus->value, err);
    if (set->form == SET_BOUNDED) return big_copy(count, set->region->count, err);
    mpz_set_ui(count, set->points.length / set->unknowns);
    return STATUS_OK;
}

static Status take_rows(Matrix *result, const Solutions *set, Vector *points, Error *err) {
    points->ring = set->ring;
    return matrix_from_vector(result, points, points->length / set->unknowns, set->unknowns, err);
}

Status members_list(Matrix *result, const Solutions *set, Error *err) {
    LOCAL_VECTOR(points);
    if (set->form == SET_POINTS) TRY(vector_copy(&points, &set->points, err));
    if (set->form == SET_CLASSES)
        TRY(classes_list(&points, &set->classes, set->ring->modulus->value, err));
    if (set->form == SET_BOUNDED) {
        LOCAL_VECTOR(parameters);
        TRY(region_list(&parameters, set->region, err));
        TRY(bounds_evaluate(&points, set, &parameters, err));
    }
    return take_rows(result, set, &points, err);
}

Status members_particular(Matrix *result, const Solutions *set, Error *err) {
    LOCAL_VECTOR(point);
    LOCAL_MPZ(count);
    TRY(vector_init(&point, &ring_integers, 0, err));
    if (set->form == SET_POINTS) TRY(rows_push(&point, set->points.items, set->unknowns, err));
    if (set->form == SET_BOUNDED) TRY(bounds_evaluate(&point, set, &set->region->first, err));
    if (set->form == SET_CLASSES) {
        LOCAL_MPZ(period);
        TRY(classes_period(period, &set->classes, err));
        TRY(classes_count(count, &set->classes, period, err));
        TRY(mpz_cmp_ui(count, MEMBERS_MOST_COMBINED) <= 0
                ? classes_list(&point, &set->classes, period, err)
                : classes_particular(&point, &set->classes, err));
        TRY(vector_resize(&point, set->unknowns, err));
    }
    return take_rows(result, set, &point, err);
}

static bool are_stored_alike(const Solutions *a, const Solutions *b) {
    if (a->form != b->form || a->form == SET_POINTS) return false;
    if (a->form == SET_CLASSES) return classes_same(&a->classes, &b->classes);
    return matrix_equal(&a->terms, &b->terms) && vector_equal(&a->region->given, &b->region->given);
}

Status members_equal(bool *equal, const Solutions *a, const Solutions *b, Error *err) {
    LOCAL_MPZ(in_a);
    LOCAL_MPZ(in_b);
    LOCAL_MATRIX(of_a);
    LOCAL_MATRIX(of_b);
    bool finite = false;
    *equal = are_stored_alike(a, b);
    if (*equal) return STATUS_OK;
    TRY(solutions_count(in_a, &finite, a, err));
    TRY(solutions_count(in_b, &finite, b, err));
    if (mpz_cmp(in_a, in_b) != 0) return STATUS_OK;
    if (!finite && a->form == b->form && size_min(a->parameters, b->parameters) > 1)
        return FAIL(err, "infinite sets whose bounds are written differently cannot be compared");
    if (!finite) return STATUS_OK;
    TRY(solutions_list(&of_a, a, err));
    TRY(solutions_list(&of_b, b, err));
    *equal = matrix_equal(&of_a, &of_b);
    return STATUS_OK;
}
