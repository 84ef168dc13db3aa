/* Polynomials and their quotients as implementations of the ring interface. */
#include "math/poly/divide.h"
#include "math/poly/invert.h"
#include "math/poly/power.h"
#include "math/poly/storage/bits.h"
#include "math/poly/storage/limbs.h"
#include "math/poly/write.h"

static void init(UNUSED const Ring *ring, void *element) {
    *(Poly *)element = (Poly){0};
}

static void clear(const Ring *ring, void *element) {
    if (((Poly *)element)->length > 0) storage_of(ring)->clear(ring, element);
}

static bool is_zero(UNUSED const Ring *ring, const void *a) {
    return poly_degree(a) < 0;
}

static bool is_zero_ring(const Ring *ring) {
    return ring->modulus != NULL && mpz_cmp_ui(ring->modulus->value, 1) == 0;
}

static bool is_one(const Ring *ring, const void *a) {
    if (poly_degree(a) != 0) return is_zero_ring(ring);
    return ring_is_one(poly_coefficient_ring(ring), POLY_LEADING(ring, (const Poly *)a));
}

static bool equal(const Ring *ring, const void *a, const void *b) {
    const Poly *left = a;
    const Poly *right = b;
    return left->length == right->length && left->shift == right->shift &&
           storage_of(ring)->equal(ring, left, right);
}

/* A residue has an image only where the polynomial that it is taken modulo becomes zero. */
static Status check_divisor_vanishes(const Ring *ring, const Ring *from, const Poly *a,
                                     Error *err) {
    LOCAL_POLY(image, ring);
    TRY(ring_convert(ring, image, from->base, quotient_divisor(from), err));
    if (image->length == 0) return STATUS_OK;
    if (ring->kind == RING_QUOTIENT) {
        error_set(err, STATUS_INVALID, "cannot take %v%v modulo %v, which does not divide %v",
                  show_element(from, a), show_suffix(from),
                  show_element(ring, quotient_divisor(ring)),
                  show_element(from, quotient_divisor(from)));
    } else {
        error_set(err, STATUS_INVALID, "%v%v is a residue, not a polynomial", show_element(from, a),
                  show_suffix(from));
    }
    return error_hint(err, "lift removes the modulus");
}

static Status convert(const Ring *ring, void *result, const Ring *from, const void *a, Error *err) {
    if (!ring_holds_polys(from)) return poly_set_monomial(ring, result, from, a, 0, err);
    if (ring == from && result == a) return STATUS_OK;
    if (from->kind == RING_QUOTIENT && !ring_same(ring, from)) {
        TRY(check_divisor_vanishes(ring, from, a, err));
    }
    TRY(poly_map(ring, result, from, a, err));
    return poly_reduce(ring, result, err);
}

static Status add(const Ring *ring, void *result, const void *a, const void *b, Error *err) {
    if (is_zero(ring, b)) return ring_set(ring, result, a, err);
    return storage_of(ring)->combine(ring, result, a, b, false, err);
}

static Status sub(const Ring *ring, void *result, const void *a, const void *b, Error *err) {
    if (is_zero(ring, b)) return ring_set(ring, result, a, err);
    return storage_of(ring)->combine(ring, result, a, b, true, err);
}

static Status mul(const Ring *ring, void *result, const void *a, const void *b, Error *err) {
    TRY(poly_mul(ring, result, a, b, err));
    return poly_reduce(ring, result, err);
}

/* Modulo x^N + 1 or x^N - 1, a transform of length N also reduces. */
static Status mul_wrapped(const Ring *ring, void *result, const void *a, const void *b,
                          Error *err) {
    const Poly *left = a;
    const Poly *right = b;
    const bool wraps = left->length + right->length > quotient_divisor(ring)->length &&
                       size_min(left->length, right->length) >= 32 && limbs_are_dense(ring, a, b);
    return wraps ? limbs_mul_wrapped(ring, result, a, b, err) : mul(ring, result, a, b, err);
}

static Status try_invert(const Ring *ring, void *result, bool *found, const void *a, Error *err) {
    if (ring->kind == RING_QUOTIENT) return quotient_try_invert(ring, result, found, a, err);
    return poly_try_invert(ring, result, found, a, err);
}

static Status power(const Ring *ring, void *result, const void *a, mpz_srcptr exponent,
                    Error *err) {
    if (ring->kind == RING_QUOTIENT) return quotient_pow(ring, result, a, exponent, err);
    return poly_pow(ring, result, a, exponent, err);
}

/* a % b is the value of a at x, taken modulo b. */
static Status remainder_by_evaluation(const Ring *ring, Poly *remainder, const Poly *a,
                                      const Poly *b, Error *err) {
    LOCAL_RING(residues);
    TRY(poly_quotient_ring(&residues, ring, b, err));
    LOCAL_POLY(x, residues);
    TRY(poly_set_variable(residues, x, err));
    TRY(poly_evaluate(residues, x, ring, a, x, err));
    ring_swap(ring, remainder, x);
    return STATUS_OK;
}

/* Over Q, a quotient's size can be quadratic in its length, while the remainder's is linear. */
static bool quotient_may_be_huge(const Ring *ring, const Poly *a, const Poly *b) {
    return ring->modulus == NULL && poly_degree(b) > 0 && poly_degree(a) > 64 * poly_degree(b);
}

static Status divrem(const Ring *ring, void *quotient, void *remainder, const void *a,
                     const void *b, Error *err) {
    if (quotient == NULL && remainder != NULL && quotient_may_be_huge(ring, a, b)) {
        return remainder_by_evaluation(ring, remainder, a, b, err);
    }
    LOCAL_POLY_DIVISOR(divisor);
    TRY(poly_divisor_init(&divisor, ring, b, err));
    return poly_divisor_divide(&divisor, quotient, remainder, a, err);
}

static Status normal_unit(const Ring *ring, void *unit, const void *a, Error *err) {
    if (is_zero(ring, a)) return ring_set_small(ring, unit, 1, err);
    return poly_invert_leading(ring, unit, a, err);
}

static Status write_element(const Ring *ring, Text *text, const void *a, Error *err) {
    return poly_write(ring, text, a, err);
}

static void forget_divisor(void *prepared) {
    poly_divisor_clear(prepared);
    memory_free(prepared);
}

#define SHARED_OPS                                                                                 \
    .element_size = sizeof(Poly), .init = init, .clear = clear, .is_zero = is_zero,                \
    .is_one = is_one, .equal = equal, .convert = convert, .pow = power, .write = write_element,    \
    .forget = forget_divisor
#define GENERAL_OPS SHARED_OPS, .add = add, .sub = sub, .try_invert = try_invert

static const RingOps polynomial_ops = {GENERAL_OPS, .mul = mul, .divrem = divrem,
                                       .normal_unit = normal_unit};
static const RingOps quotient_ops = {GENERAL_OPS, .mul = mul};
static const RingOps small_word_ops = {GENERAL_OPS, .mul = limbs_small_mul};
static const RingOps wrapped_ops = {GENERAL_OPS, .mul = mul_wrapped};
static const RingOps small_binary_ops = {SHARED_OPS, .add = bits_small_add, .sub = bits_small_add,
                                         .mul = bits_small_mul,
                                         .try_invert = bits_small_try_invert};

const Ring ring_rational_polynomials = {
    .ops = &polynomial_ops, .kind = RING_POLYNOMIALS, .base = &ring_rationals};

static void forget_ring(void *ring) {
    memory_free(ring);
}

/* The ring is kept with the modulus, so that asking again costs nothing. */
const Ring *poly_ring(const Ring *coefficients) {
    if (coefficients->kind != RING_MODULAR) return &ring_rational_polynomials;
    Ring *ring = modulus_recall(coefficients->modulus, forget_ring);
    if (ring == NULL) {
        ring = memory_alloc(sizeof *ring);
        *ring = (Ring){&polynomial_ops, RING_POLYNOMIALS, .modulus = coefficients->modulus,
                       .base = coefficients};
        modulus_remember(coefficients->modulus, forget_ring, ring);
    }
    return ring_retain(ring);
}

Status poly_ring_modulo(const Ring **ring, mpz_srcptr m, Error *err) {
    LOCAL_RING(coefficients);
    TRY(ring_modular(&coefficients, m, err));
    *ring = poly_ring(coefficients);
    return STATUS_OK;
}

static const RingOps *ops_modulo(const Ring *polynomials, const Poly *monic) {
    const Storage *storage = storage_of(polynomials);
    if (storage == &storage_bits && poly_degree(monic) < 64) return &small_binary_ops;
    if (storage != &storage_limbs) return &quotient_ops;
    if (limbs_is_small_divisor(polynomials, monic)) return &small_word_ops;
    return limbs_wrap_around(polynomials, monic) ? &wrapped_ops : &quotient_ops;
}

Status poly_quotient_ring(const Ring **quotient, const Ring *polynomials, const Poly *divisor,
                          Error *err) {
    if (is_zero_ring(polynomials)) {
        *quotient = ring_retain(polynomials);
        return STATUS_OK;
    }
    if (poly_degree(divisor) < 1) {
        return FAIL(err, "a polynomial modulus must have degree 1 or more, but this one is %v%v",
                    show_element(polynomials, divisor), show_suffix(polynomials));
    }
    LOCAL_POLY(monic, polynomials);
    TRY(poly_monic(polynomials, monic, divisor, err));
    Ring *ring = ring_derive(ops_modulo(polynomials, monic), RING_QUOTIENT, polynomials);
    ring_swap(polynomials, &ring->divisor, monic);
    PolyDivisor *prepared = memory_alloc(sizeof *prepared);
    *prepared =
        (PolyDivisor){.ring = polynomials, .poly = quotient_divisor(ring), .is_monic = true};
    if (ring->ops == &small_binary_ops) {
        prepared->top_length = prepared->poly->length;
        prepared->top = bits_reciprocal(prepared->poly, prepared->top_length);
    }
    ring->prepared = prepared;
    *quotient = ring;
    return STATUS_OK;
}
