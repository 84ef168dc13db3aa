/* Indexing, and assignment to a part. */
#include "value/shape.h"

#include "math/linalg/matrix/matrix.h"
#include "math/rns/number.h"
#include "support/memory.h"
#include "support/stack.h"
#include "value/join.h"
#include "value/list.h"

/* The base of an RNS number, or a base itself; NULL for other kinds. */
static const Base *base_of(Value value) {
    if (value.kind == VALUE_RNS) return value_rns(value)->base;
    return value.kind == VALUE_BASE ? value_base(value) : NULL;
}

Status value_length(size_t *length, Value value, Error *err) {
    if (value.kind == VALUE_LIST) {
        *length = list_length(value);
    } else if (value.kind == VALUE_MATRIX) {
        *length = value_matrix(value)->rows;
    } else if (base_of(value) != NULL) {
        *length = base_length(base_of(value));
    } else {
        error_set(err, STATUS_INVALID, "%s has no entries", value_kind_name(value.kind));
        if (value.kind == VALUE_SOLUTIONS) (void)error_hint(err, "solutions(s) lists its members");
        if (value.kind == VALUE_POLY) (void)error_hint(err, "coeffs(f) lists its coefficients");
        return STATUS_INVALID;
    }
    return STATUS_OK;
}

Status value_part(Value *result, Value value, size_t index, Error *err) {
    if (value.kind == VALUE_LIST) return list_get(result, value, index, err);
    if (value.kind == VALUE_MATRIX)
        return value_matrix_row(result, value_matrix(value), index, err);
    const Base *base = value.kind == VALUE_RNS ? value_rns(value)->base : value_base(value);
    return value_from_element(result, base->ring,
                              value.kind == VALUE_RNS ? rns_element(value_rns(value), index)
                                                      : vector_at(&base->moduli, index),
                              err);
}

Status value_as_sequence(Value *result, Value value, Error *err) {
    if (value_is_flat(value)) return value_as_list(result, value, err);
    *result = value_retain(value);
    return STATUS_OK;
}

/* The user's index, counted from 0. `what` is "index", "row" or "column". */
static Status place_of(size_t *place, Value index, size_t length, const char *what, Error *err) {
    if (!value_is_integer(index)) {
        return FAIL(err, "an index must be an integer, not %v", show_value(&index));
    }
    if (length == 0)
        return FAIL(err, "there is no %s %v: the list is empty", what, show_value(&index));
    if (index.kind == VALUE_BIG || index.small < 1 || (uint64_t)index.small > length) {
        return FAIL(err, "there is no %s %v: they run from 1 to %zu", what, show_value(&index),
                    length);
    }
    *place = (size_t)index.small - 1;
    return STATUS_OK;
}

static Status first_place(size_t *place, Value value, Value index, Error *err) {
    size_t length = 0;
    TRY(value_length(&length, value, err));
    const bool is_matrix = value.kind == VALUE_MATRIX;
    const Status status = place_of(place, index, length, is_matrix ? "row" : "index", err);
    if (status == STATUS_OK || !is_matrix) return status;
    (void)error_hint(err, "A[i] is a row of a matrix, and A[i, j] an entry");
    return status;
}

static Status column_place(size_t *column, const Matrix *matrix, const Value *indices, size_t count,
                           Error *err) {
    if (count > 2) return FAIL(err, "a matrix takes one or two indices, not %zu", count);
    return place_of(column, indices[1], matrix->columns, "column", err);
}

typedef struct Selection {
    Value value;
    const Value *indices;
    size_t count;
    size_t listed; /* which of the indices is the list */
} Selection;

/* With a copy of the indices, in which `index` stands for the list. */
static Status select_part(Value *result, Value index, void *context, Error *err) {
    const Selection *selection = context;
    if (selection->count == 1) return value_index(result, selection->value, &index, 1, err);
    SCOPED(memory_release) Value *indices = memory_alloc(selection->count * sizeof(Value));
    for (size_t i = 0; i < selection->count; i++)
        indices[i] = i == selection->listed ? index : selection->indices[i];
    return value_index(result, selection->value, indices, selection->count, err);
}

/* The common case: one index, within a list. */
static bool is_list_entry(Value value, const Value *indices, size_t count) {
    return value.kind == VALUE_LIST && count == 1 && indices[0].kind == VALUE_SMALL &&
           (uint64_t)indices[0].small - 1 < list_length(value);
}

Status value_index(Value *result, Value value, const Value *indices, size_t count, Error *err) {
    size_t place = 0;
    if (is_list_entry(value, indices, count))
        return list_get(result, value, (size_t)indices[0].small - 1, err);
    if (indices[0].kind == VALUE_LIST) {
        TRY(value_length(&place, value, err));
        Selection rows = {value, indices, count, 0};
        return list_map(result, indices[0], select_part, &rows, err);
    }
    TRY(first_place(&place, value, indices[0], err));
    if (count == 1) return value_part(result, value, place, err);
    if (value.kind == VALUE_MATRIX && count == 2 && indices[1].kind == VALUE_LIST) {
        Selection columns = {value, indices, count, 1};
        return list_map(result, indices[1], select_part, &columns, err);
    }
    if (value.kind == VALUE_MATRIX) {
        const Matrix *matrix = value_matrix(value);
        size_t column = 0;
        TRY(column_place(&column, matrix, indices, count, err));
        return value_from_element(result, matrix->ring, MATRIX_AT(matrix, place, column), err);
    }
    TRY(stack_check(err));
    LOCAL_VALUE(part);
    TRY(value_part(&part, value, place, err));
    return value_index(result, part, indices + 1, count - 1, err);
}

typedef struct Assignment {
    const Value *indices;
    size_t count;
    Value entry;
} Assignment;

static Status store_row(Matrix *matrix, size_t row, Value entries, Error *err) {
    LOCAL_VECTOR(elements);
    TRY(list_to_vector(&elements, matrix->ring, entries, err));
    if (elements.length != matrix->columns) {
        return FAIL(err, "the rows have length %zu, but the list has length %zu", matrix->columns,
                    elements.length);
    }
    return matrix_take_row(matrix, row, &elements, err);
}

static Status store_in_own_ring(Value *target, size_t row, const Assignment *assignment,
                                Error *err) {
    Matrix *matrix = NULL;
    TRY(value_own_matrix(&matrix, target, err));
    if (assignment->count == 1 && value_is_scalar(assignment->entry)) {
        error_set(err, STATUS_INVALID, "a row of a matrix takes a list, not %v",
                  show_value(&assignment->entry));
        return error_hint(err, "A[i, j] = ... sets one entry");
    }
    if (assignment->count == 1) {
        LOCAL_VALUE(entries);
        TRY(value_as_list(&entries, assignment->entry, err));
        return store_row(matrix, row, entries, err);
    }
    size_t column = 0;
    TRY(column_place(&column, matrix, assignment->indices, assignment->count, err));
    LOCAL_ELEMENT(element, matrix->ring);
    TRY(value_to_element(element, matrix->ring, assignment->entry, err));
    return matrix_set(matrix, row, column, element, err);
}

/* As in a literal, a fraction or a residue takes the whole matrix into its ring. */
static Status store_in_matrix(Value *target, size_t row, const Assignment *assignment, Error *err) {
    SCOPED(ring_drop) const Ring *ring = ring_retain(value_ring(*target));
    TRY(value_join_ring(&ring, assignment->entry, err));
    if (ring_same(ring, value_ring(*target)))
        return store_in_own_ring(target, row, assignment, err);
    LOCAL_VALUE(widened);
    TRY(value_into_ring(&widened, *target, ring, err));
    TRY(store_in_own_ring(&widened, row, assignment, err));
    value_release(*target);
    *target = value_take(&widened);
    return STATUS_OK;
}

static Status store_residue(Value *target, size_t channel, const Assignment *assignment,
                            Error *err) {
    if (assignment->count > 1)
        return FAIL(err, "an RNS number takes one index, not %zu", assignment->count);
    LOCAL_RNS(number);
    TRY(rns_copy(&number, value_rns(*target), err));
    LOCAL_ELEMENT(residue, number.base->ring);
    TRY(value_to_element(residue, number.base->ring, assignment->entry, err));
    TRY(rns_set_residue(&number, channel, residue, err));
    value_release(*target);
    *target = value_take_rns(&number);
    return STATUS_OK;
}

static Status store(Value *target, void *context, Error *err) {
    const Assignment *assignment = context;
    size_t place = 0;
    TRY(first_place(&place, *target, assignment->indices[0], err));
    if (target->kind == VALUE_MATRIX) return store_in_matrix(target, place, assignment, err);
    if (target->kind == VALUE_RNS) return store_residue(target, place, assignment, err);
    if (target->kind == VALUE_BASE) {
        error_set(err, STATUS_INVALID, "a base cannot be changed");
        return error_hint(err, "change the list moduli(B), and make a new base from it");
    }
    if (assignment->count == 1)
        return list_set(target, place, value_retain(assignment->entry), err);
    TRY(stack_check(err));
    Assignment inner = {assignment->indices + 1, assignment->count - 1, assignment->entry};
    return list_update(target, place, store, &inner, err);
}

/* Stores the first `length` entries, each at its own last index, and counts them in *done. */
static Status store_each(size_t *done, Value *target, const Assignment *all, size_t length,
                         Error *err) {
    const size_t last = all->count - 1;
    SCOPED(memory_release) Value *indices = memory_alloc(all->count * sizeof(Value));
    for (size_t i = 0; i < last; i++)
        indices[i] = all->indices[i];
    for (*done = 0; *done < length; ++*done) {
        LOCAL_VALUE(index);
        LOCAL_VALUE(entry);
        TRY(list_get(&index, all->indices[last], *done, err));
        TRY(list_get(&entry, all->entry, *done, err));
        indices[last] = index;
        TRY(value_store(target, indices, all->count, entry, err));
    }
    return STATUS_OK;
}

/* An entry may change the ring of a matrix for good, so all must agree on it first. */
static Status check_rings(Value target, Value entries, Error *err) {
    if (target.kind != VALUE_MATRIX) return STATUS_OK;
    SCOPED(ring_drop) const Ring *ring = ring_retain(value_ring(target));
    return value_join_ring(&ring, entries, err);
}

/* v[2..3] = [a, b]. The old entries are put back if one of the new is refused. */
static Status store_several(Value *target, Assignment all, Error *err) {
    const size_t length = list_length(all.indices[all.count - 1]);
    if (all.entry.kind != VALUE_LIST || list_length(all.entry) != length)
        return FAIL(err, "%zu indices take a list of %zu entries", length, length);
    LOCAL_VALUE(old);
    TRY(value_index(&old, *target, all.indices, all.count, err));
    TRY(check_rings(*target, all.entry, err));
    size_t done = 0;
    const Status status = store_each(&done, target, &all, length, err);
    Error ignored;
    all.entry = old;
    if (status != STATUS_OK) (void)store_each(&done, target, &all, done, &ignored);
    return status;
}

Status value_store(Value *target, const Value *indices, size_t count, Value entry, Error *err) {
    if (is_list_entry(*target, indices, count))
        return list_set(target, (size_t)indices[0].small - 1, value_retain(entry), err);
    if (indices[count - 1].kind == VALUE_LIST) {
        SCOPED(value_drop) Value entries = value_retain(entry);
        TRY(stack_check(err));
        return store_several(target, (Assignment){indices, count, entries}, err);
    }
    if (entry.kind == VALUE_LIST) TRY(list_check_depth(entry, count, err));
    /* Holding the entry keeps v[1, 1] = v from changing, in place, the very list that it stores. */
    SCOPED(value_drop) Value held = value_retain(entry);
    return store(target, &(Assignment){indices, count, held}, err);
}
