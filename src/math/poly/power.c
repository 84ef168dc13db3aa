#include "math/poly/power.h"

#include "math/poly/storage/elements.h"
#include "math/residue/denominators.h"
#include "support/estimate.h"

enum {
    HARMLESS_SIZE = 16,     /* of a degree and an exponent that need no estimate, on words */
    PACKED_COPIES = 6,      /* the room that a product takes with its operands and transforms */
    COEFFICIENT_BYTES = 48, /* a coefficient's place in the array, and its smallest block */
};

static Status is_nilpotent(bool *nilpotent, const Ring *ring, const void *c, Error *err) {
    *nilpotent = ring_is_zero(ring, c);
    if (*nilpotent || ring->kind != RING_MODULAR) return STATUS_OK;
    /* No prime divides m more often than m has bits. */
    LOCAL_MPZ(power);
    mpz_set_ui(power, big_bits(ring->modulus->value));
    TRY(modulus_pow(power, c, power, ring->modulus, err));
    *nilpotent = mpz_sgn(power) == 0;
    return STATUS_OK;
}

Status poly_lasting_degree(int64_t *degree, const Ring *ring, const Poly *f, Error *err) {
    for (size_t i = f->length; i-- > 0;) {
        bool nilpotent = false;
        TRY(cancel_poll(err));
        TRY(is_nilpotent(&nilpotent, poly_coefficient_ring(ring), POLY_TERM(ring, f, i), err));
        *degree = (int64_t)(f->shift + i);
        if (!nilpotent) return STATUS_OK;
    }
    *degree = -1;
    return STATUS_OK;
}

/* With f = g/d for g over Z, the coefficients of g^n are at most the n-th power of the sum of the
 * magnitudes of g's. */
static Status rational_power_bits(double *bits, const Vector *terms, double n, Error *err) {
    LOCAL_VECTOR(integers);
    LOCAL_MPZ(denominator);
    LOCAL_MPZ(norm);
    TRY(denominators_clear(&integers, denominator, terms, err));
    for (size_t i = 0; i < integers.length; i++) {
        mpz_abs(vector_integer(&integers, i), vector_integer(&integers, i));
        mpz_add(norm, norm, vector_integer(&integers, i));
    }
    *bits = n * estimate_log2_of(mpz_cmp(norm, denominator) > 0 ? norm : denominator);
    return big_check_bits(estimate_count(*bits), err);
}

/* Over Z/m. The coefficients of a low power may be far below a large modulus. */
static double modular_power_width(const Ring *ring, const Poly *f, double n, double count) {
    const double unreduced =
        n * ((double)poly_max_bits(ring, f) + estimate_log2((double)f->length));
    const double reduced = 2 * (double)big_bits(ring->modulus->value);
    return (unreduced < reduced ? unreduced : reduced) + estimate_log2(count);
}

/* Looks ahead to the last squaring, for terms whose powers gain `span` places at each step. */
static Status check_power_memory(const Ring *ring, const Poly *f, size_t span, double n,
                                 Error *err) {
    /* A power of t terms has at most (n + 1)^(t - 1). */
    const double places = n * (double)span + 1;
    double count = 1;
    for (size_t t = poly_count_terms(ring, f); t > 1 && count < places; t--)
        count *= n + 1;
    if (count > places) count = places;
    double width = 0;
    if (ring->modulus == NULL) {
        const Vector terms = poly_terms(ring, f);
        TRY(rational_power_bits(&width, &terms, n, err));
    } else {
        width = modular_power_width(ring, f, n, count);
    }
    return memory_check(estimate_count(count * (width / 8 * PACKED_COPIES + COEFFICIENT_BYTES)), 1,
                        err);
}

Status poly_check_nilpotent_growth(const Ring *ring, const Poly *f, size_t most, Error *err) {
    if (ring->modulus == NULL || f->length <= 1) return STATUS_OK;
    LOCAL_MPZ(power);
    TRY(big_copy(power, POLY_LEADING(ring, f), err));
    most = size_min(most, big_bits(ring->modulus->value));
    for (size_t n = 2; n <= most; n *= 2) {
        TRY(modulus_mul(power, power, power, ring->modulus, err));
        if (mpz_sgn(power) == 0) break;
        TRY(check_power_memory(ring, f, 1, (double)n, err));
    }
    return STATUS_OK;
}

Status poly_check_power(const Ring *ring, const Poly *f, mpz_srcptr exponent, Error *err) {
    const size_t n = big_saturate(exponent);
    if (n <= 1) return STATUS_OK;
    if (n <= HARMLESS_SIZE && poly_degree(f) <= HARMLESS_SIZE && poly_max_bits(ring, f) <= 64)
        return STATUS_OK;
    int64_t degree = 0;
    TRY(poly_lasting_degree(&degree, ring, f, err));
    if (degree < poly_degree(f)) TRY(poly_check_nilpotent_growth(ring, f, n, err));
    if (degree < 0) return STATUS_OK;
    TRY(poly_check_degree(ring, size_product((size_t)degree, n), err));
    return check_power_memory(ring, f, (size_t)degree - poly_valuation(ring, f), (double)n, err);
}

static bool is_monomial(const Ring *ring, const Poly *f) {
    if (f->length <= 1) return f->length == 1;
    return (int64_t)poly_valuation(ring, f) == poly_degree(f);
}

static Status monomial_pow(const Ring *ring, Poly *power, const Poly *f, mpz_srcptr exponent,
                           Error *err) {
    const Ring *coefficients = poly_coefficient_ring(ring);
    const size_t degree = size_product((size_t)poly_degree(f), big_saturate(exponent));
    if (ring_is_one(coefficients, POLY_LEADING(ring, f))) {
        TRY(poly_check_degree(ring, degree, err));
        return poly_set_power(ring, power, degree, err);
    }
    LOCAL_ELEMENT(c, coefficients);
    TRY(ring_pow(coefficients, c, POLY_LEADING(ring, f), exponent, err));
    if (!ring_is_zero(coefficients, c)) TRY(poly_check_degree(ring, degree, err));
    return poly_set_monomial(ring, power, coefficients, c, degree, err);
}

Status poly_pow(const Ring *ring, Poly *power, const Poly *f, mpz_srcptr exponent, Error *err) {
    if (is_monomial(ring, f)) return monomial_pow(ring, power, f, exponent, err);
    TRY(poly_check_power(ring, f, exponent, err));
    return ring_pow_by_squaring(ring, power, f, exponent, err);
}

/* Over Q the coefficients of the powers of a residue grow either like a polynomial in the exponent
 * or exponentially. Past this size it is the latter, and each squaring doubles their length. */
static size_t exponential_size(const Ring *ring, const Poly *f, mpz_srcptr exponent) {
    const Poly *divisor = quotient_divisor(ring);
    const size_t inputs = poly_max_bits(ring, f) + poly_max_bits(ring, divisor);
    const size_t degree = (size_t)poly_degree(divisor);
    return size_product(degree, size_product(4 * degree, inputs) + big_bits(exponent) + 1024);
}

static Status check_growth(const Ring *ring, const Poly *power, size_t threshold, size_t squarings,
                           Error *err) {
    if (ring->modulus != NULL) return STATUS_OK;
    const uint64_t bits = poly_max_bits(ring, power);
    if (bits <= threshold) return STATUS_OK;
    /* Halved, because the limit is on a numerator or a denominator, and this counts both. */
    return big_check_bits(size_product(bits, (size_t)1 << size_min(squarings, 63)) / 2, err);
}

/* How many bits of the exponent to take at once. A short base multiplies almost for free. */
static size_t window_width(const Ring *ring, const Poly *f, mpz_srcptr exponent) {
    const bool is_short = poly_degree(f) <= poly_degree(quotient_divisor(ring)) / 8;
    if (ring->modulus == NULL || is_short || mpz_popcount(exponent) < 16) return 1;
    return big_bits(exponent) < 128 ? 3 : 4;
}

/* Replaces `powers` with f^3, f^5, ..., as far as a window reaches. */
static Status list_odd_powers(Vector *powers, const Ring *ring, const Poly *f, size_t width,
                              Error *err) {
    if (width == 1) return STATUS_OK;
    LOCAL_POLY(square, ring);
    TRY(ring_mul(ring, square, f, f, err));
    TRY(vector_init(powers, ring, ((size_t)1 << (width - 1)) - 1, err));
    for (size_t i = 0; i < powers->length; i++)
        TRY(ring_mul(ring, vector_at(powers, i), i == 0 ? f : vector_at(powers, i - 1), square,
                     err));
    return STATUS_OK;
}

Status quotient_pow(const Ring *ring, Poly *power, const Poly *f, mpz_srcptr exponent, Error *err) {
    const size_t threshold = ring->modulus == NULL ? exponential_size(ring, f, exponent) : 0;
    const size_t width = window_width(ring, f, exponent);
    LOCAL_VECTOR(odd_powers);
    LOCAL_POLY(partial, ring);
    TRY(list_odd_powers(&odd_powers, ring, f, width, err));
    TRY(ring_set_small(ring, partial, 1, err));
    size_t window = 0; /* the bits that are squared for, but not yet multiplied in */
    size_t last = 0;   /* the bit that ends them */
    for (size_t bit = big_bits(exponent); bit-- > 0 && partial->length > 0;) {
        TRY(cancel_poll(err));
        TRY(check_growth(ring, partial, threshold, bit + 1, err));
        TRY(ring_mul(ring, partial, partial, partial, err));
        window = 2 * window + (size_t)mpz_tstbit(exponent, bit);
        if (window == 1) last = mpz_scan1(exponent, bit + 1 - size_min(bit + 1, width));
        if (window == 0 || bit > last) continue;
        TRY(ring_mul(ring, partial, partial,
                     window == 1 ? f : vector_at(&odd_powers, window / 2 - 1), err));
        window = 0;
    }
    ring_swap(ring, power, partial);
    return STATUS_OK;
}
