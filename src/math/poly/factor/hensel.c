/* The factors are split into two halves, whose products are lifted by Newton's method, doubling the
 * exponent at each step; then each half in the same way. */
#include "math/poly/factor/stages.h"

#include "math/euclid/tree.h"
#include "math/poly/gcd.h"

/* f = g * h and s*g + t*h = 1, modulo a power of p. */
enum {
    G,
    H,
    S,
    T,
    PARTS
};

typedef struct Lifting {
    const Ring *field;  /* the polynomials modulo p */
    const Ring *target; /* and modulo p^k */
    uint64_t k;
} Lifting;

/* Adds defect * s mod h to one of the parts that go with h, and defect * t mod g to its partner. */
static Status correct(const Ring *ring, Poly *with_h, Poly *with_g, const Poly *defect,
                      const Vector *parts, Error *err) {
    LOCAL_POLY(first, ring);
    LOCAL_POLY(second, ring);
    TRY(ring_mul(ring, first, defect, vector_at(parts, S), err));
    TRY(ring_divrem(ring, NULL, first, first, vector_at(parts, H), err));
    TRY(ring_mul(ring, second, defect, vector_at(parts, T), err));
    TRY(ring_divrem(ring, NULL, second, second, vector_at(parts, G), err));
    TRY(ring_add(ring, with_h, with_h, first, err));
    return ring_add(ring, with_g, with_g, second, err);
}

/* The parts are right modulo the square root of their modulus, or better; f is in their ring. */
static Status take_step(const Vector *parts, const Poly *f, bool is_last, Error *err) {
    const Ring *ring = parts->ring;
    LOCAL_POLY(defect, ring);
    LOCAL_POLY(product, ring);
    TRY(ring_mul(ring, product, vector_at(parts, G), vector_at(parts, H), err));
    TRY(ring_sub(ring, defect, f, product, err));
    TRY(correct(ring, vector_at(parts, H), vector_at(parts, G), defect, parts, err));
    if (is_last) return STATUS_OK;
    TRY(ring_set_small(ring, defect, 1, err));
    for (size_t i = 0; i < 2; i++) {
        TRY(ring_mul(ring, product, vector_at(parts, S + i), vector_at(parts, G + i), err));
        TRY(ring_sub(ring, defect, defect, product, err));
    }
    return correct(ring, vector_at(parts, S), vector_at(parts, T), defect, parts, err);
}

/* Replaces `parts` with those in `ring`, modulo p^k, that continue `start`. */
static Status lift_parts(Vector *parts, const Ring *ring, uint64_t k, const Vector *start,
                         const Poly *f, const Lifting *lifting, Error *err) {
    if (k == 1) return vector_copy(parts, start, err);
    LOCAL_MPZ(m);
    LOCAL_RING(smaller);
    LOCAL_VECTOR(known);
    LOCAL_POLY(image, ring);
    mpz_set_ui(m, (k + 1) / 2);
    TRY(big_pow(m, lifting->field->modulus->value, m, err));
    TRY(poly_ring_modulo(&smaller, m, err));
    TRY(lift_parts(&known, smaller, (k + 1) / 2, start, f, lifting, err));
    TRY(vector_init(parts, ring, PARTS, err));
    for (size_t i = 0; i < PARTS; i++)
        TRY(poly_map_lifted(ring, vector_at(parts, i), smaller, vector_at(&known, i), err));
    TRY(poly_map_lifted(ring, image, lifting->target, f, err));
    return take_step(parts, image, k == lifting->k, err);
}

static Status lift_all(PolyFactors *lifted, const Poly *f, Vector factors, const Lifting *lifting,
                       Error *err) {
    const Ring *field = lifting->field;
    if (factors.length == 1) return poly_factors_push(lifted, lifting->target, f, 1, err);
    const size_t half = factors.length / 2;
    const Vector halves[2] = {vector_slice(&factors, 0, half),
                              vector_slice(&factors, half, factors.length - half)};
    LOCAL_VECTOR(start);
    LOCAL_VECTOR(parts);
    LOCAL_POLY(gcd, field);
    TRY(vector_init(&start, field, PARTS, err));
    for (size_t i = 0; i < 2; i++)
        TRY(tree_multiply(vector_at(&start, G + i), &halves[i], err));
    TRY(poly_xgcd(field, gcd, vector_at(&start, S), vector_at(&start, T), vector_at(&start, G),
                  vector_at(&start, H), err));
    TRY(lift_parts(&parts, lifting->target, lifting->k, &start, f, lifting, err));
    TRY(lift_all(lifted, vector_at(&parts, G), halves[0], lifting, err));
    return lift_all(lifted, vector_at(&parts, H), halves[1], lifting, err);
}

Status factor_lift(PolyFactors *lifted, const Ring *ring, const Poly *f, const PolyFactors *factors,
                   uint64_t k, Error *err) {
    poly_factors_clear(lifted);
    return lift_all(lifted, f, factors->polys, &(Lifting){factors->polys.ring, ring, k}, err);
}
