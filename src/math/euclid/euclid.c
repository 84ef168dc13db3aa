#include "math/euclid/euclid.h"

#include "math/euclid/binary_gcd.h"
#include "math/poly/gcd.h"
#include "math/residue/residue.h"
#include "support/cancel.h"

Status euclid_normalize(const Ring *ring, void *element, Error *err) {
    LOCAL_ELEMENT(unit, ring);
    TRY(ring_normal_unit(ring, unit, element, err));
    return ring_is_one(ring, unit) ? STATUS_OK : ring_mul(ring, element, element, unit, err);
}

Status euclid_reduce(const Ring *ring, void *reduced, const void *a, const void *m, Recorder *steps,
                     Error *err) {
    TRY(ring_divrem(ring, NULL, reduced, a, m, err));
    if (steps == NULL || ring_equal(ring, reduced, a)) return STATUS_OK;
    steps_count(steps, COUNT_DIVIDE, 1);
    steps_formula(steps, "%v mod %v = %v", show_factor(ring, a), show_factor(ring, m),
                  show_element(ring, reduced));
    return STATUS_OK;
}

void euclid_count_division(const Ring *ring, const void *a, Recorder *steps) {
    if (steps == NULL) return;
    steps_count(steps, COUNT_DIVIDE, 1);
    if (ring->kind == RING_INTEGERS) steps_count(steps, COUNT_DIVIDEND_BITS, big_bits(a));
}

void euclid_note_coefficients(const Ring *ring, Recorder *steps) {
    if (ring->modulus == NULL) return;
    steps_note(steps, "All coefficients are modulo $%Zd$.", ring->modulus->value);
}

Status euclid_mul_mod(const Ring *ring, void *result, const void *a, const void *b, const void *m,
                      Error *err) {
    LOCAL_ELEMENT(product, ring);
    TRY(ring->kind == RING_INTEGERS ? big_mul_unbounded(product, a, b, err)
                                    : ring_mul(ring, product, a, b, err));
    return ring_divrem(ring, NULL, result, product, m, err);
}

/* Leaves the gcd in a, and zero in b. */
static Status divide_repeatedly(const Ring *ring, void *a, void *b, Recorder *steps, Error *err) {
    LOCAL_ELEMENT(quotient, ring);
    LOCAL_ELEMENT(rest, ring);
    while (!ring_is_zero(ring, b)) {
        TRY(cancel_poll(err));
        TRY(ring_divrem(ring, quotient, rest, a, b, err));
        steps_count(steps, COUNT_DIVIDE, 1);
        steps_formula(steps, "%v = %v * %v + %v", show_element(ring, a),
                      show_factor(ring, quotient), show_factor(ring, b), show_factor(ring, rest));
        ring_swap(ring, a, b);
        ring_swap(ring, b, rest);
    }
    if (!ring_is_zero(ring, a)) {
        steps_note(steps, "The gcd is the last remainder that is not zero, $%v$%s.",
                   show_element(ring, a), ring->kind == RING_INTEGERS ? "" : ", made monic");
    }
    return euclid_normalize(ring, a, err);
}

Status euclid_rescue(Status status, const Ring *ring, void *gcd, void *u, void *v, const void *a,
                     const void *b, Recorder *steps, Error *err) {
    if (status != STATUS_INVALID || ring->kind != RING_POLYNOMIALS) return status;
    LOCAL_ELEMENT(for_a, ring);
    LOCAL_ELEMENT(for_b, ring);
    LOCAL_ELEMENT(found, ring);
    TRY(poly_xgcd(ring, found, for_a, for_b, a, b, err));
    steps_note(steps, "The next leading coefficient has no inverse, so the divisions stop. But "
                      "working modulo each factor of the modulus gives");
    steps_formula(steps, "%v * %v + %v * %v %s %v%v", show_factor(ring, for_a),
                  show_factor(ring, a), show_factor(ring, for_b), show_factor(ring, b),
                  explain_relation(ring), show_element(ring, found), show_modulus(ring));
    ring_swap(ring, gcd, found);
    if (u != NULL) ring_swap(ring, u, for_a);
    if (v != NULL) ring_swap(ring, v, for_b);
    return STATUS_OK;
}

bool euclid_has_sign(const Ring *ring, const void *a, const void *b) {
    return ring->kind == RING_INTEGERS &&
           (mpz_sgn((mpz_srcptr)a) < 0 || mpz_sgn((mpz_srcptr)b) < 0);
}

static Status run_method(const Ring *ring, void *a, void *b, GcdMethod method, Recorder *steps,
                         Error *err) {
    if (euclid_has_sign(ring, a, b)) steps_note(steps, "Signs make no difference to the gcd.");
    if (ring->kind == RING_INTEGERS) {
        mpz_abs(a, a);
        mpz_abs(b, b);
        if (method != GCD_BINARY && mpz_cmp(a, b) < 0) mpz_swap(a, b);
    }
    switch (method) {
    case GCD_BINARY: return binary_gcd_halve(a, b, steps, err);
    case GCD_SHIFT: return binary_gcd_shift(a, b, steps, err);
    default: return divide_repeatedly(ring, a, b, steps, err);
    }
}

/* Work on two constants among polynomials would read as work on integers, and be false as that. */
static Recorder *unless_constants(Recorder *steps, const Ring *ring, const void *a, const void *b) {
    const bool are_constants =
        ring->kind != RING_INTEGERS && poly_degree(a) <= 0 && poly_degree(b) <= 0;
    return are_constants ? NULL : steps;
}

static Status gcd_of_pair(const Ring *ring, void *gcd, const void *a, const void *b,
                          GcdMethod method, Recorder *steps, Error *err) {
    steps = unless_constants(steps, ring, a, b);
    if (method == GCD_DEFAULT && steps == NULL) {
        return ring->kind == RING_INTEGERS ? big_gcd(gcd, a, b, err)
                                           : poly_gcd(ring, gcd, a, b, err);
    }
    LOCAL_ELEMENT(first, ring);
    LOCAL_ELEMENT(second, ring);
    TRY(ring_set(ring, first, a, err));
    TRY(ring_set(ring, second, b, err));
    const Status status = run_method(ring, first, second, method, steps, err);
    TRY(euclid_rescue(status, ring, first, NULL, NULL, a, b, steps, err));
    steps_formula(steps, "gcd(%v, %v) = %v", show_element(ring, a), show_element(ring, b),
                  show_element(ring, first));
    ring_swap(ring, gcd, first);
    return STATUS_OK;
}

static Status start_method(const Ring *ring, GcdMethod method, Recorder *steps, Error *err) {
    if (method == GCD_DEFAULT || method == GCD_EUCLID) {
        steps_title(steps,
                    "Euclid's algorithm: divide, and go on with the divisor and the remainder.");
        euclid_note_coefficients(ring, steps);
    } else if (ring->kind != RING_INTEGERS) {
        return FAIL_WITH(STATUS_UNSUITED, err, "the %s method needs integers, not polynomials",
                         method == GCD_BINARY ? "binary" : "shift");
    } else if (method == GCD_BINARY) {
        steps_title(steps, "The binary method: halve even numbers and subtract odd ones.");
    } else {
        steps_title(steps,
                    "The shift method: subtract the smaller number times the nearest power of 2.");
    }
    return STATUS_OK;
}

Status euclid_gcd(const Ring *ring, void *gcd, const void *a, const void *b, GcdMethod method,
                  Recorder *steps, Error *err) {
    TRY(start_method(ring, method, steps, err));
    return gcd_of_pair(ring, gcd, a, b, method, steps, err);
}

Status euclid_gcd_all(void *gcd, const Vector *elements, GcdMethod method, Recorder *steps,
                      Error *err) {
    const Ring *ring = elements->ring;
    TRY(start_method(ring, method, steps, err));
    if (elements->length == 0) return ring_set_small(ring, gcd, 0, err);
    TRY(ring_set(ring, gcd, vector_at(elements, 0), err));
    for (size_t i = 1; i < elements->length; i++) {
        TRY(cancel_poll(err));
        TRY(gcd_of_pair(ring, gcd, gcd, vector_at(elements, i), method, steps, err));
    }
    return euclid_normalize(ring, gcd, err);
}

Status euclid_lcm(const Ring *ring, void *lcm, const void *a, const void *b, Error *err) {
    if (ring->kind == RING_INTEGERS) return big_lcm(lcm, a, b, err);
    if (ring_is_zero(ring, a) || ring_is_zero(ring, b)) return ring_set_small(ring, lcm, 0, err);
    LOCAL_ELEMENT(part, ring);
    TRY(euclid_gcd(ring, part, a, b, GCD_DEFAULT, NULL, err));
    TRY(ring_divrem(ring, part, NULL, a, part, err));
    TRY(ring_mul(ring, lcm, part, b, err));
    return euclid_normalize(ring, lcm, err);
}

/* By halves, so that a long list does not cost the square of its length. */
static Status lcm_of_range(void *lcm, const Vector *elements, size_t first, size_t end,
                           Error *err) {
    const Ring *ring = elements->ring;
    TRY(cancel_poll(err));
    if (end - first == 1) return ring_set(ring, lcm, vector_at(elements, first), err);
    const size_t middle = first + (end - first) / 2;
    LOCAL_ELEMENT(right, ring);
    TRY(lcm_of_range(lcm, elements, first, middle, err));
    TRY(lcm_of_range(right, elements, middle, end, err));
    return euclid_lcm(ring, lcm, lcm, right, err);
}

/* Each pair in turn, from its gcd. */
static Status lcm_by_hand(void *lcm, const Vector *elements, Recorder *steps, Error *err) {
    const Ring *ring = elements->ring;
    LOCAL_ELEMENT(gcd, ring);
    LOCAL_ELEMENT(next, ring);
    steps_title(steps, "The lcm by Euclid's algorithm: it is the product over the gcd.");
    euclid_note_coefficients(ring, steps);
    TRY(ring_set(ring, lcm, vector_at(elements, 0), err));
    for (size_t i = 1; i < elements->length; i++) {
        const void *other = vector_at(elements, i);
        if (ring_is_zero(ring, lcm) || ring_is_zero(ring, other)) {
            steps_note(steps, "But the only multiple of 0 is 0.");
            return ring_set_small(ring, lcm, 0, err);
        }
        TRY(gcd_of_pair(ring, gcd, lcm, other, GCD_EUCLID, steps, err));
        TRY(ring_divrem(ring, next, NULL, lcm, gcd, err));
        TRY(ring_mul(ring, next, next, other, err));
        steps_formula(unless_constants(steps, ring, lcm, other), "%v * %v / %v = %v",
                      show_factor(ring, lcm), show_factor(ring, other), show_factor(ring, gcd),
                      show_element(ring, next));
        TRY(ring_set(ring, lcm, next, err));
        TRY(euclid_normalize(ring, lcm, err));
        if (!ring_equal(ring, lcm, next))
            steps_note(steps, "Made %s, that is $%v$.",
                       ring->kind == RING_INTEGERS ? "positive" : "monic", show_element(ring, lcm));
    }
    return STATUS_OK;
}

Status euclid_lcm_all(void *lcm, const Vector *elements, Recorder *steps, Error *err) {
    if (steps_shown(steps) && elements->length > 1) return lcm_by_hand(lcm, elements, steps, err);
    if (elements->length == 0) return ring_set_small(elements->ring, lcm, 1, err);
    TRY(lcm_of_range(lcm, elements, 0, elements->length, err));
    return euclid_normalize(elements->ring, lcm, err);
}
