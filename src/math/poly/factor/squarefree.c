/* Yun's algorithm. Modulo p it sees the exponents only modulo p; what it misses is a p-th power. */
#include "math/poly/factor/stages.h"

#include "math/poly/gcd.h"

/* Divides both by their gcd. */
static Status cancel(const Ring *ring, Poly *gcd, Poly *a, Poly *b, Error *err) {
    TRY(poly_gcd(ring, gcd, a, b, err));
    if (poly_degree(gcd) == 0) return STATUS_OK;
    TRY(factor_normalise(ring, gcd, err));
    TRY(ring_divrem(ring, a, NULL, a, gcd, err));
    return ring_divrem(ring, b, NULL, b, gcd, err);
}

/* Appends the parts, with their exponents times `scale`. Modulo p it divides f by their powers. */
static Status take_parts(PolyFactors *parts, const Ring *ring, Poly *f, size_t scale, Error *err) {
    LOCAL_POLY(left, ring); /* the factors whose exponent is still to come, once each */
    LOCAL_POLY(weighted, ring);
    LOCAL_POLY(part, ring);
    LOCAL_MPZ(exponent);
    TRY(ring_set(ring, left, f, err));
    TRY(poly_derivative(ring, weighted, f, err));
    TRY(cancel(ring, part, left, weighted, err));
    if (poly_degree(part) == 0 && poly_degree(f) > 0) {
        TRY(poly_factors_push(parts, ring, f, scale, err));
        return ring_set_small(ring, f, 1, err);
    }
    for (size_t i = 1; poly_degree(left) > 0; i++) {
        TRY(poly_derivative(ring, part, left, err));
        TRY(ring_sub(ring, weighted, weighted, part, err));
        TRY(cancel(ring, part, left, weighted, err));
        if (poly_degree(part) == 0) continue;
        TRY(poly_factors_push(parts, ring, part, i * scale, err));
        if (ring->modulus == NULL) continue;
        mpz_set_ui(exponent, i);
        TRY(ring_pow(ring, part, part, exponent, err));
        TRY(ring_divrem(ring, f, NULL, f, part, err));
    }
    return STATUS_OK;
}

Status factor_squarefree(PolyFactors *parts, const Ring *ring, const Poly *f, Error *err) {
    LOCAL_POLY(rest, ring);
    TRY(ring_set(ring, rest, f, err));
    for (size_t scale = 1;; scale *= ring->modulus->word.value) {
        TRY(take_parts(parts, ring, rest, scale, err));
        if (ring->modulus == NULL || poly_degree(rest) == 0) return STATUS_OK;
        /* g(x)^p is g(x^p). */
        TRY(poly_rescale_powers(ring, rest, rest, 1, ring->modulus->word.value, err));
    }
}
