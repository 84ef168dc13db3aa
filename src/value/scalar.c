/* Scalars to and from elements of rings, and values in messages. */
#include "value/value.h"

#include "math/poly/poly.h"
#include "support/memory.h"

Status value_from_lifted(Value *result, const Ring *ring, const void *element, Error *err) {
    if (!ring_holds_polys(ring)) {
        return value_from_element(result, ring->kind == RING_MODULAR ? &ring_integers : ring,
                                  element, err);
    }
    LOCAL_ELEMENT(lifted, &ring_rational_polynomials);
    TRY(poly_lift(ring, lifted, element, err));
    *result = value_take_element(&ring_rational_polynomials, lifted);
    return STATUS_OK;
}

Status value_to_element(void *element, const Ring *ring, Value value, Error *err) {
    if (!value_is_scalar(value)) {
        return FAIL(err, "expected %s, but found %s",
                    ring->kind == RING_INTEGERS ? "an integer" : "a number",
                    value_kind_name(value.kind));
    }
    return ring_convert(ring, element, value_ring(value), VALUE_ELEMENT(value), err);
}

Status value_from_residue(Value *result, mpz_srcptr n, mpz_srcptr m, Error *err) {
    LOCAL_RING(ring);
    TRY(ring_modular(&ring, m, err));
    LOCAL_MPZ(reduced);
    TRY(big_mod(reduced, n, m, err));
    *result = value_take_element(ring, reduced);
    return STATUS_OK;
}

Status value_variable(Value *result, Error *err) {
    LOCAL_ELEMENT(x, &ring_rational_polynomials);
    TRY(poly_set_variable(&ring_rational_polynomials, x, err));
    *result = value_take_element(&ring_rational_polynomials, x);
    return STATUS_OK;
}

static Status write_value(Text *text, UNUSED const void *context, const void *item, Error *err) {
    const Value value = *(const Value *)item;
    if (value_is_scalar(value)) {
        TRY(ring_write(value_ring(value), text, VALUE_ELEMENT(value), err));
        return ring_write_suffix(value_ring(value), text, err);
    }
    if (value.kind == VALUE_BOOLEAN) {
        text_add(text, value.small != 0 ? "true" : "false");
    } else {
        text_add(text, value_kind_name(value.kind));
    }
    return STATUS_OK;
}

Printable show_value(const Value *value) {
    return (Printable){write_value, NULL, value};
}
