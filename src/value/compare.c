/* Equality and order. */
#include "value/operators.h"

#include "math/linalg/solve/solutions.h"
#include "math/rns/convert.h"
#include "math/rns/order.h"
#include "math/rns/pack/pack.h"
#include "support/cancel.h"
#include "support/stack.h"
#include "value/join.h"
#include "value/list.h"
#include "value/shape.h"
#include "value/wire.h"

#include <string.h>

static int32_t sign_of(int32_t difference) {
    return (difference > 0) - (difference < 0);
}

/* Scalars, or matrices. */
static Status equal_in_ring(bool *equal, Value a, Value b, Error *err) {
    LOCAL_RING(ring);
    TRY(value_join_ring(&ring, a, err));
    TRY(value_join_ring(&ring, b, err));
    if (a.kind == VALUE_MATRIX) {
        LOCAL_VALUE(left);
        LOCAL_VALUE(right);
        TRY(value_into_ring(&left, a, ring, err));
        TRY(value_into_ring(&right, b, ring, err));
        *equal = matrix_equal(value_matrix(left), value_matrix(right));
        return STATUS_OK;
    }
    LOCAL_ELEMENT(left, ring);
    LOCAL_ELEMENT(right, ring);
    TRY(value_to_element(left, ring, a, err));
    TRY(value_to_element(right, ring, b, err));
    *equal = ring_equal(ring, left, right);
    return STATUS_OK;
}

static Status equal_lists(bool *equal, Value a, Value b, Error *err) {
    TRY(stack_check(err));
    *equal = list_length(a) == list_length(b);
    if (*equal && list_length(a) > 0 && list_pack(a) != NULL && list_pack(b) != NULL) {
        TRY(base_check_same(list_pack(a)->base, list_pack(b)->base, err));
        *equal = pack_equal(list_pack(a), list_pack(b));
        return STATUS_OK;
    }
    for (size_t i = 0; *equal && i < list_length(a); i++) {
        TRY(cancel_poll(err));
        LOCAL_VALUE(left);
        LOCAL_VALUE(right);
        TRY(list_get(&left, a, i, err));
        TRY(list_get(&right, b, i, err));
        TRY(value_equal(equal, left, right, err));
    }
    return STATUS_OK;
}

/* A matrix is accepted for the list of its rows, and one row or column for its entries. */
static Status matrix_equals_list(bool *equal, Value matrix, Value list, Error *err) {
    LOCAL_VALUE(unpacked);
    const bool by_rows = value_is_rows(list) || !value_is_flat(matrix);
    TRY((by_rows ? value_as_rows : value_as_list)(&unpacked, matrix, err));
    return equal_lists(equal, unpacked, list, err);
}

/* X of an RNS number; anything else as it is. */
static Status plain_value(Value *result, Value value, Error *err) {
    if (value.kind != VALUE_RNS) {
        *result = value_retain(value);
        return STATUS_OK;
    }
    const Ring *ring = value_rns(value)->base->ring;
    LOCAL_ELEMENT(x, ring);
    TRY(rns_value(x, value_rns(value), err));
    *result = value_take_element(ring, x);
    return STATUS_OK;
}

static Status rns_equals_scalar(bool *equal, Value number, Value scalar, Error *err) {
    const Base *base = value_rns(number)->base;
    if (scalar.kind == VALUE_POLY_RESIDUE ||
        (scalar.kind == VALUE_RESIDUE && base_is_integers(base))) {
        error_set(err, STATUS_INVALID, "an RNS number cannot be compared with %v",
                  show_value(&scalar));
        return error_hint(err, "crt(r) gives its value");
    }
    if (base_is_integers(base) && value_is_integer(scalar)) {
        int32_t order = 0;
        TRY(rns_compare_integer(&order, value_rns(number), VALUE_MPZ(scalar), NULL, err));
        *equal = order == 0;
        return STATUS_OK;
    }
    LOCAL_VALUE(x);
    TRY(plain_value(&x, number, err));
    return value_equal(equal, x, scalar, err);
}

static Status equal_of_one_kind(bool *equal, Value a, Value b, Error *err) {
    switch (a.kind) {
    case VALUE_NONE: *equal = true; break;
    case VALUE_BOOLEAN:
    case VALUE_SMALL: *equal = a.small == b.small; break;
    case VALUE_BIG: *equal = mpz_cmp(VALUE_MPZ(a), VALUE_MPZ(b)) == 0; break;
    case VALUE_RNS:
        TRY(base_check_same(value_rns(a)->base, value_rns(b)->base, err));
        *equal = rns_equal(value_rns(a), value_rns(b));
        break;
    case VALUE_BASE: *equal = base_equal(value_base(a), value_base(b)); break;
    case VALUE_LIST: return equal_lists(equal, a, b, err);
    case VALUE_STRING: *equal = strcmp(value_string(a), value_string(b)) == 0; break;
    case VALUE_SOLUTIONS:
        return solutions_equal(equal, value_solutions(a), value_solutions(b), err);
    default: return equal_in_ring(equal, a, b, err);
    }
    return STATUS_OK;
}

Status value_equal(bool *equal, Value a, Value b, Error *err) {
    if (a.kind == VALUE_WIRE || b.kind == VALUE_WIRE)
        return wire_refuse("compare its values in an assertion or a list", err);
    if (a.kind == b.kind) {
        *equal = a.kind >= VALUE_BIG && a.object == b.object;
        return *equal ? STATUS_OK : equal_of_one_kind(equal, a, b, err);
    }
    *equal = false;
    if (a.kind > b.kind) return value_equal(equal, b, a, err);
    if (value_is_number(b)) return STATUS_OK; /* each number has one form */
    if (value_is_scalar(a) && value_is_scalar(b)) return equal_in_ring(equal, a, b, err);
    if (value_is_scalar(a) && b.kind == VALUE_RNS) return rns_equals_scalar(equal, b, a, err);
    if (a.kind == VALUE_LIST && b.kind == VALUE_MATRIX) return matrix_equals_list(equal, b, a, err);
    return STATUS_OK;
}

/* A number as a read-only fraction, valid while the number and the view last. */
static __mpq_struct view_fraction(Value number, IntegerView *view) {
    static const mp_limb_t one = 1;
    const mpz_t denominator = MPZ_ROINIT_N((mp_limb_t *)&one, 1);
    if (value_is_integer(number))
        return (__mpq_struct){*value_view_mpz(number, view), *denominator};
    return *(mpq_srcptr)value_view_element(number, NULL);
}

static Status order_fractions(int32_t *order, mpq_srcptr a, mpq_srcptr b, Error *err) {
    static const size_t quick_limbs = 512;
    if (mpz_size(mpq_numref(a)) + mpz_size(mpq_denref(a)) + mpz_size(mpq_numref(b)) +
            mpz_size(mpq_denref(b)) <=
        quick_limbs) {
        *order = sign_of(mpq_cmp(a, b));
        return STATUS_OK;
    }
    LOCAL_MPZ(left);
    LOCAL_MPZ(right);
    TRY(big_mul_unbounded(left, mpq_numref(a), mpq_denref(b), err));
    TRY(big_mul_unbounded(right, mpq_numref(b), mpq_denref(a), err));
    *order = sign_of(mpz_cmp(left, right));
    return STATUS_OK;
}

static Status order_numbers(int32_t *order, Value a, Value b, Error *err) {
    IntegerView views[2];
    if (value_is_integer(a) && value_is_integer(b)) {
        *order = sign_of(mpz_cmp(value_view_mpz(a, &views[0]), value_view_mpz(b, &views[1])));
        return STATUS_OK;
    }
    const __mpq_struct left = view_fraction(a, &views[0]);
    const __mpq_struct right = view_fraction(b, &views[1]);
    return order_fractions(order, &left, &right, err);
}

static bool has_size(Value value) {
    return value_is_number(value) ||
           (value.kind == VALUE_RNS && base_is_integers(value_rns(value)->base));
}

static Status refuse_order(Value a, Value b, Error *err) {
    const Value culprit = has_size(a) ? b : a;
    if (culprit.kind == VALUE_STRING) {
        return FAIL(err, "%s cannot be compared with %s", value_kind_name(a.kind),
                    value_kind_name(b.kind));
    }
    error_set(err, STATUS_INVALID, "%s%s has no order", value_kind_name(culprit.kind),
              culprit.kind == VALUE_RNS ? " over polynomials" : "");
    if (culprit.kind == VALUE_RESIDUE)
        return error_hint(err, "lift(...) gives its least integer from 0 up");
    if (culprit.kind == VALUE_LIST)
        return error_hint(err, "compare each entry: [e < 5 for e in v]");
    return STATUS_INVALID;
}

Status value_order(int32_t *order, Value a, Value b, Recorder *steps, Error *err) {
    if (a.kind == VALUE_SMALL && b.kind == VALUE_SMALL) {
        *order = (a.small > b.small) - (a.small < b.small);
        return STATUS_OK;
    }
    if (a.kind == VALUE_STRING && b.kind == VALUE_STRING) {
        *order = sign_of(strcmp(value_string(a), value_string(b)));
        return STATUS_OK;
    }
    if (value_is_number(a) && value_is_number(b)) return order_numbers(order, a, b, err);
    if (!has_size(a) || !has_size(b)) return refuse_order(a, b, err);
    if (a.kind == VALUE_RNS && b.kind == VALUE_RNS) {
        return rns_compare(order, value_rns(a), value_rns(b), COMPARE_DEFAULT, steps, err);
    }
    if (a.kind == VALUE_RNS && value_is_integer(b))
        return rns_compare_integer(order, value_rns(a), VALUE_MPZ(b), steps, err);
    if (b.kind == VALUE_RNS && value_is_integer(a)) {
        TRY(rns_compare_integer(order, value_rns(b), VALUE_MPZ(a), steps, err));
        *order = -*order;
        return STATUS_OK;
    }
    LOCAL_VALUE(left);
    LOCAL_VALUE(right);
    TRY(plain_value(&left, a, err));
    TRY(plain_value(&right, b, err));
    return order_numbers(order, left, right, err);
}
