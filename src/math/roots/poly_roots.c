/* Roots modulo a prime, by splitting. */
#include "math/roots/poly_roots.h"

#include "math/poly/gcd.h"
#include "math/poly/terms.h"
#include "math/roots/square_root.h"

#include <stdlib.h>

/* Up to this prime, every residue is tried. */
#define LARGEST_PRIME_TRIED 31

static Status try_every_residue(Vector *roots, const Ring *ring, const Poly *f, Recorder *steps,
                                Error *err) {
    mpz_srcptr p = ring->modulus->value;
    LOCAL_MPZ(point);
    LOCAL_MPZ(value);
    steps_note(steps, "Modulo $%Zd$, try every residue $x$ in $%v$.", p, show_element(ring, f));
    steps_table(steps, "x\tvalue mod %Zd", p);
    for (; mpz_cmp(point, p) < 0; mpz_add_ui(point, point, 1)) {
        TRY(poly_evaluate(ring->base, value, ring, f, point, err));
        steps_row(steps, "%Zd\t%Zd", point, value);
        if (mpz_sgn(value) == 0) TRY(vector_push(roots, point, err));
    }
    return STATUS_OK;
}

/* gcd(g, base^exponent - other), for g of positive degree. */
static Status gcd_with_power(const Ring *ring, Poly *gcd, const Poly *g, const Poly *base,
                             mpz_srcptr exponent, const Poly *other, Error *err) {
    LOCAL_RING(residues);
    TRY(poly_quotient_ring(&residues, ring, g, err));
    LOCAL_POLY(power, ring);
    TRY(ring_convert(residues, power, ring, base, err));
    TRY(ring_pow(residues, power, power, exponent, err));
    TRY(ring_sub(ring, power, power, other, err));
    return poly_gcd(ring, gcd, g, power, err);
}

/* The distinct roots of a quadratic modulo an odd prime, by its formula. */
static Status solve_quadratic(Vector *roots, const Ring *ring, const Poly *f, Error *err) {
    const Ring *field = ring->base;
    LOCAL_POLY(monic, ring);
    LOCAL_MPZ(middle);
    LOCAL_MPZ(square);
    LOCAL_MPZ(root);
    TRY(poly_monic(ring, monic, f, err));
    TRY(poly_coefficient(ring, middle, monic, 1, err));
    mpz_tdiv_q_2exp(root, field->modulus->value, 1); /* -1/2 */
    TRY(ring_mul(field, middle, middle, root, err));
    TRY(poly_coefficient(ring, root, monic, 0, err));
    TRY(ring_mul(field, square, middle, middle, err));
    TRY(ring_sub(field, square, square, root, err));
    int32_t symbol = 0;
    TRY(square_jacobi(&symbol, square, field->modulus->value, NULL, err));
    if (symbol <= 0) return symbol == 0 ? vector_push(roots, middle, err) : STATUS_OK;
    TRY(square_root_modulo_prime(root, square, field->modulus->value, NULL, err));
    TRY(ring_add(field, square, middle, root, err));
    TRY(vector_push(roots, square, err));
    TRY(ring_sub(field, square, middle, root, err));
    return vector_push(roots, square, err);
}

/* Splits a monic product of distinct linear factors. *shift is the last `a` that was tried. */
static Status split(Vector *roots, const Ring *ring, const Poly *g, uint64_t *shift,
                    Recorder *steps, Error *err) {
    LOCAL_MPZ(number);
    if (poly_degree(g) == 1) {
        TRY(poly_coefficient(ring, number, g, 0, err));
        TRY(ring_neg(ring->base, number, number, err));
        return vector_push(roots, number, err);
    }
    if (poly_degree(g) == 2 && steps == NULL) return solve_quadratic(roots, ring, g, err);
    LOCAL_POLY(part, ring);
    LOCAL_POLY(base, ring);
    LOCAL_POLY(one, ring);
    TRY(ring_set_small(ring, one, 1, err));
    mpz_tdiv_q_2exp(number, ring->modulus->value, 1);
    while (poly_degree(part) <= 0 || poly_degree(part) == poly_degree(g)) {
        TRY(poly_set_variable(ring, base, err));
        TRY(ring_set_small(ring, part, (int64_t)++ * shift, err));
        TRY(ring_add(ring, base, base, part, err));
        TRY(gcd_with_power(ring, part, g, base, number, one, err));
    }
    LOCAL_POLY(rest, ring);
    TRY(ring_divrem(ring, rest, NULL, g, part, err));
    steps_row(steps, "%v\t%zu\t%v\t%v", show_element(ring, g), (size_t)*shift,
              show_element(ring, part), show_element(ring, rest));
    TRY(split(roots, ring, part, shift, steps, err));
    return split(roots, ring, rest, shift, steps, err);
}

static Status find_by_splitting(Vector *roots, const Ring *ring, const Poly *f, Recorder *steps,
                                Error *err) {
    if (poly_degree(f) == 2 && steps == NULL) return solve_quadratic(roots, ring, f, err);
    mpz_srcptr p = ring->modulus->value;
    LOCAL_POLY(x, ring);
    LOCAL_POLY(g, ring);
    TRY(poly_set_variable(ring, x, err));
    TRY(gcd_with_power(ring, g, f, x, p, x, err));
    steps_note(steps,
               "Every residue modulo $%Zd$ is a root of $x^%Zd - x$, once. Its gcd with $%v$, "
               "which keeps one factor for each root, is $%v$.",
               p, p, show_element(ring, f), show_element(ring, g));
    if (poly_degree(g) == 0) return STATUS_OK;
    if (poly_degree(g) > 1) {
        steps_note(steps,
                   "The gcd of a factor with $(x + a)^((%Zd - 1)/2) - 1$ keeps the roots $r$ for "
                   "which $r + a$ is a square. Try values of $a$ until that splits it.",
                   p);
        steps_table(steps, "factor\ta\tgcd\tcofactor");
    }
    uint64_t shift = 0;
    return split(roots, ring, g, &shift, steps, err);
}

static int compare_integers(const void *a, const void *b) {
    return mpz_cmp(a, b);
}

Status poly_roots_mod_prime(Vector *roots, const Ring *ring, const Poly *f, Recorder *steps,
                            Error *err) {
    mpz_srcptr p = ring->modulus->value;
    TRY(vector_init(roots, &ring_integers, 0, err));
    if (poly_degree(f) > 0) {
        const bool is_small = mpz_cmp_ui(p, LARGEST_PRIME_TRIED) <= 0;
        TRY((is_small ? try_every_residue : find_by_splitting)(roots, ring, f, steps, err));
    }
    if (roots->length == 0) {
        steps_note(steps, "So $%v$ has no root modulo $%Zd$.", show_element(ring, f), p);
        return STATUS_OK;
    }
    qsort(roots->items, roots->length, sizeof(mpz_t), compare_integers);
    steps_note(steps, "The root%s modulo $%Zd$ %s $%v$.", roots->length == 1 ? "" : "s", p,
               roots->length == 1 ? "is" : "are", show_vector(roots));
    return STATUS_OK;
}
