/* Operators on numbers, residues and polynomials. */
#include "value/combine.h"

#include "math/poly/storage/elements.h"
#include "support/memory.h"
#include "value/join.h"
#include "value/words.h"

static Status shift(Value *result, Operator op, Value a, Value b, Error *err) {
    if (!value_is_integer(a) || !value_is_integer(b)) return combine_refuse(op, a, b, err);
    mpz_srcptr n = VALUE_MPZ(a);
    mpz_srcptr places = VALUE_MPZ(b);
    if (mpz_sgn(places) < 0) return FAIL(err, "a shift needs a count from 0 up, not %Zd", places);
    /* Any count past the limit has the same effect. */
    const uint64_t count = size_min(big_saturate(places), BIG_MAX_BITS + 1);
    const bool grows = op == OP_SHIFT_LEFT && mpz_sgn(n) != 0;
    TRY(big_check_bits(big_bits(n) + (grows ? count : 0), err));
    LOCAL_MPZ(shifted);
    (grows ? mpz_mul_2exp : mpz_fdiv_q_2exp)(shifted, n, count);
    *result = value_take_mpz(shifted);
    return STATUS_OK;
}

static Status power(Value *result, Value a, Value b, Error *err) {
    TRY(combine_check_exponent(b, err));
    mpz_srcptr exponent = VALUE_MPZ(b);
    const bool needs_fractions = value_is_integer(a) && mpz_sgn(exponent) < 0;
    const Ring *ring = needs_fractions ? &ring_rationals : value_ring(a);
    LOCAL_ELEMENT(element, ring);
    if (needs_fractions) TRY(value_to_element(element, ring, a, err));
    TRY(ring_pow(ring, element, needs_fractions ? element : VALUE_ELEMENT(a), exponent, err));
    *result = value_take_element(ring, element);
    return STATUS_OK;
}

static Status divide_polynomials(const Ring *ring, void *quotient, const void *a, const void *b,
                                 Error *err) {
    LOCAL_ELEMENT(remainder, ring);
    TRY(ring_divrem(ring, quotient, remainder, a, b, err));
    if (ring_is_zero(ring, remainder)) return STATUS_OK;
    error_set(err, STATUS_INVALID, "%v does not divide %v: the remainder is %v",
              show_element(ring, b), show_element(ring, a), show_element(ring, remainder));
    return error_hint(err, "// and %% give the quotient and the remainder");
}

static Status floor_of_ratio(mpq_ptr result, mpq_srcptr a, mpq_srcptr b, Error *err) {
    TRY(ring_div(&ring_rationals, result, a, b, err));
    TRY(big_divide(mpq_numref(result), NULL, mpq_numref(result), mpq_denref(result), err));
    mpz_set_ui(mpq_denref(result), 1);
    return STATUS_OK;
}

static Status divide_with_remainder(const Ring *ring, void *result, Operator op, const void *a,
                                    const void *b, Error *err) {
    if (ring->ops->divrem != NULL) {
        return ring_divrem(ring, op == OP_QUOTIENT ? result : NULL,
                           op == OP_QUOTIENT ? NULL : result, a, b, err);
    }
    if (ring->kind != RING_RATIONALS) {
        error_set(err, STATUS_INVALID, "%s does not work on residues, which have no size",
                  operator_symbol(op));
        return error_hint(err, "/ multiplies by the inverse, and lift(...) drops the modulus");
    }
    if (op == OP_QUOTIENT) return floor_of_ratio(result, a, b, err);
    error_set(err, STATUS_INVALID, "%% does not work on a fraction, as in %v %% %v; use mod",
              show_factor(ring, a), show_factor(ring, b));
    return error_hint(err, "1/2 mod 7 is the inverse of 2 modulo 7");
}

static Status combine_elements(const Ring *ring, void *result, Operator op, const void *a,
                               const void *b, Error *err) {
    switch (op) {
    case OP_ADD: return ring_add(ring, result, a, b, err);
    case OP_SUBTRACT: return ring_sub(ring, result, a, b, err);
    case OP_MULTIPLY: return ring_mul(ring, result, a, b, err);
    case OP_DIVIDE:
        return (ring->kind == RING_POLYNOMIALS ? divide_polynomials : ring_div)(ring, result, a, b,
                                                                                err);
    default: return divide_with_remainder(ring, result, op, a, b, err);
    }
}

/* An integer serves as a polynomial over Q without a copy. */
static bool is_constant_of(const Ring *ring, Value n) {
    return ring == &ring_rational_polynomials && value_is_integer(n);
}

#define AS_CONSTANT(n) elements_view_integer(VALUE_MPZ(n), &(ConstantView){.poly = {.length = 0}})

/* b is an element of the ring. */
static Status combine_with_element(void *result, const Ring *ring, Operator op, Value a,
                                   const void *b, Error *err) {
    if (ring_same(ring, value_ring(a)))
        return combine_elements(ring, result, op, VALUE_ELEMENT(a), b, err);
    if (is_constant_of(ring, a)) return combine_elements(ring, result, op, AS_CONSTANT(a), b, err);
    LOCAL_ELEMENT(image, ring);
    TRY(value_to_element(image, ring, a, err));
    return combine_elements(ring, result, op, image, b, err);
}

static Status combine_in_ring(Value *result, const Ring *ring, Operator op, Value a, Value b,
                              Error *err) {
    LOCAL_ELEMENT(combined, ring);
    if (ring_same(ring, value_ring(b))) {
        TRY(combine_with_element(combined, ring, op, a, VALUE_ELEMENT(b), err));
    } else if (is_constant_of(ring, b)) {
        TRY(combine_with_element(combined, ring, op, a, AS_CONSTANT(b), err));
    } else {
        LOCAL_ELEMENT(image, ring);
        TRY(value_to_element(image, ring, b, err));
        TRY(combine_with_element(combined, ring, op, a, image, err));
    }
    *result = value_take_element(ring, combined);
    return STATUS_OK;
}

static Status combine_integers(Value *result, Operator op, Value a, Value b, Error *err) {
    LOCAL_MPZ(combined);
    TRY(combine_elements(&ring_integers, combined, op, VALUE_MPZ(a), VALUE_MPZ(b), err));
    *result = value_take_mpz(combined);
    return STATUS_OK;
}

static Status divide_integers(Value *result, Value a, Value b, Error *err) {
    LOCAL_MPQ(ratio);
    TRY(big_copy(mpq_numref(ratio), VALUE_MPZ(a), err));
    TRY(big_copy(mpq_denref(ratio), VALUE_MPZ(b), err));
    if (mpz_sgn(mpq_denref(ratio)) == 0) return FAIL(err, "division by zero");
    TRY(big_rational_reduce(ratio, err));
    *result = value_take_mpq(ratio);
    return STATUS_OK;
}

Status combine_scalars(Value *result, Operator op, Value a, Value b, Error *err) {
    if (words_combine(result, op, a, b)) return STATUS_OK;
    if (op == OP_POWER) return power(result, a, b, err);
    if (op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT) return shift(result, op, a, b, err);
    if (value_is_integer(a) && value_is_integer(b))
        return op == OP_DIVIDE ? divide_integers(result, a, b, err)
                               : combine_integers(result, op, a, b, err);
    if (value_ring(a) == value_ring(b) || value_is_integer(b))
        return combine_in_ring(result, value_ring(a), op, a, b, err);
    if (a.kind == VALUE_POLY && value_ring(a)->base == value_ring(b))
        return combine_in_ring(result, value_ring(a), op, a, b, err);
    if (b.kind == VALUE_POLY && value_ring(b)->base == value_ring(a))
        return combine_in_ring(result, value_ring(b), op, a, b, err);
    SCOPED(ring_drop) const Ring *ring = ring_retain(value_ring(a));
    TRY(ring_join(&ring, value_ring(b), err));
    return combine_in_ring(result, ring, op, a, b, err);
}
