/* An inverse is built from partial ones. If 1 - f*u is 0 modulo c and 1 - f*v is 0 modulo d, then
 * their product is 1 - f*(u + v - f*u*v), and is 0 modulo c*d. That one formula is the Chinese
 * remainder step and, with u = v, Newton's lifting step. It serves a*u + b*v = 1 in the same way.
 */
#include "math/poly/invert.h"

#include "math/poly/divide.h"
#include "math/poly/half_gcd.h"
#include "math/poly/power.h"
#include "math/poly/rational_gcd.h"
#include "math/poly/terms.h"

/* Turns u, an inverse modulo every prime of the modulus, into the inverse. */
static Status lift_inverse(const Ring *ring, Poly *u, const Poly *f, Error *err) {
    LOCAL_POLY(defect, ring);
    LOCAL_POLY(one, ring);
    TRY(ring_set_small(ring, one, 1, err));
    do {
        TRY(ring_mul(ring, defect, f, u, err));
        TRY(ring_sub(ring, defect, one, defect, err));
        TRY(ring_mul(ring, defect, defect, u, err));
        TRY(ring_add(ring, u, u, defect, err));
    } while (defect->length > 0);
    return STATUS_OK;
}

Status poly_try_invert(const Ring *ring, Poly *inverse, bool *found, const Poly *f, Error *err) {
    const Ring *coefficients = poly_coefficient_ring(ring);
    int64_t degree = 0;
    *found = false;
    if (poly_degree(f) > 0) TRY(poly_lasting_degree(&degree, ring, f, err));
    if (degree > 0) return STATUS_OK;
    LOCAL_ELEMENT(constant, coefficients);
    TRY(poly_coefficient(ring, constant, f, 0, err));
    TRY(ring_try_invert(coefficients, constant, found, constant, err));
    if (!*found) return STATUS_OK;
    TRY(poly_check_nilpotent_growth(ring, f, SIZE_MAX, err));
    LOCAL_POLY(u, ring);
    TRY(poly_set_monomial(ring, u, coefficients, constant, 0, err));
    if (poly_degree(f) > 0) TRY(lift_inverse(ring, u, f, err));
    ring_swap(ring, inverse, u);
    return STATUS_OK;
}

/* Divides n by every prime of `part`, as often as it goes. */
static Status remove_primes(mpz_ptr n, mpz_srcptr part, Error *err) {
    LOCAL_MPZ(shared);
    mpz_set_ui(shared, big_bits(n));
    TRY(big_powm(shared, part, shared, n, err));
    TRY(big_gcd(shared, shared, n, err));
    return big_divexact(n, n, shared, err);
}

/* Sets `combination` to u and v with a*u + b*v = 1 modulo `part`, if there are any, after lowering
 * that to a divisor above 1 modulo which Euclid's algorithm runs to its end. */
static Status bezout_modulo_part(const Ring *ring, Poly *const combination[2], bool *found,
                                 mpz_ptr part, const Poly *a, const Poly *b, Error *err) {
    LOCAL_RING(smaller);
    TRY(poly_ring_modulo(&smaller, part, err));
    LOCAL_POLY(left, smaller);
    LOCAL_POLY(right, smaller);
    LOCAL_REMAINDERS(pair);
    TRY(poly_map(smaller, left, ring, a, err));
    TRY(poly_map(smaller, right, ring, b, err));
    TRY(remainders_init(&pair, smaller, left, right, 2, err));
    TRY(remainders_run(&pair, err));
    const Poly *last = &pair.remainders[pair.remainders[1].length > 0];
    LOCAL_MPZ(shared);
    *found = false;
    if (last->length == 0) return STATUS_OK;
    TRY(big_gcd(shared, part, POLY_LEADING(smaller, last), err));
    if (mpz_cmp_ui(shared, 1) != 0) {
        mpz_swap(part, shared);
        return bezout_modulo_part(ring, combination, found, part, a, b, err);
    }
    *found = poly_degree(last) == 0;
    TRY(remainders_normalise(&pair, 0, err));
    for (size_t i = 0; i < 2; i++)
        TRY(poly_map_lifted(ring, combination[i], smaller, &pair.cofactors[i][0], err));
    return STATUS_OK;
}

/* Adds `defect`, which is 1 - a*u - b*v, times another combination to u and v. The new defect is
 * the product of the two. */
static Status improve_both(const Ring *ring, Poly *const both[2], Poly *defect,
                           Poly *const other[2], const Poly *a, const Poly *b, Error *err) {
    LOCAL_POLY(term, ring);
    LOCAL_POLY(factor, ring);
    TRY(ring_set(ring, factor, defect, err));
    for (size_t i = 0; i < 2; i++) {
        TRY(ring_mul(ring, term, factor, other[i], err));
        TRY(ring_add(ring, both[i], both[i], term, err));
        TRY(ring_mul(ring, term, term, i == 0 ? a : b, err));
        TRY(ring_sub(ring, defect, defect, term, err));
    }
    return STATUS_OK;
}

/* Takes a multiple of b off u, if it can, and adds that multiple of a to v. */
static Status shorten(const Ring *ring, Poly *u, Poly *v, const Poly *a, const Poly *b,
                      Error *err) {
    LOCAL_POLY_DIVISOR(divisor);
    LOCAL_POLY(quotient, ring);
    bool divides = b->length > 0;
    if (divides) TRY(poly_divisor_try_init(&divisor, &divides, ring, b, err));
    if (!divides) return STATUS_OK;
    TRY(poly_divisor_divide(&divisor, quotient, u, u, err));
    TRY(ring_mul(ring, quotient, quotient, a, err));
    return ring_add(ring, v, v, quotient, err);
}

Status poly_try_bezout(const Ring *ring, Poly *u, Poly *v, bool *found, const Poly *a,
                       const Poly *b, Error *err) {
    LOCAL_MPZ(rest);
    LOCAL_MPZ(part);
    LOCAL_POLY(defect, ring);
    LOCAL_POLY(first, ring);
    LOCAL_POLY(second, ring);
    LOCAL_POLY(part_first, ring);
    LOCAL_POLY(part_second, ring);
    Poly *const both[2] = {first, second};
    Poly *const other[2] = {part_first, part_second};
    TRY(ring_set_small(ring, defect, 1, err));
    *found = true;
    for (mpz_set(rest, ring->modulus->value); *found && mpz_cmp_ui(rest, 1) > 0;) {
        mpz_set(part, rest);
        TRY(bezout_modulo_part(ring, other, found, part, a, b, err));
        if (*found && u != NULL) TRY(improve_both(ring, both, defect, other, a, b, err));
        TRY(remove_primes(rest, part, err));
    }
    if (!*found || u == NULL) return STATUS_OK;
    do {
        TRY(improve_both(ring, both, defect, both, a, b, err));
        TRY(shorten(ring, second, first, b, a, err));
        TRY(shorten(ring, first, second, a, b, err));
    } while (defect->length > 0);
    ring_swap(ring, u, first);
    if (v != NULL) ring_swap(ring, v, second);
    return STATUS_OK;
}

Status quotient_try_invert(const Ring *ring, Poly *inverse, bool *found, const Poly *f,
                           Error *err) {
    const Poly *divisor = quotient_divisor(ring);
    LOCAL_REMAINDERS(pair);
    bool done = ring->modulus == NULL && rational_xgcd_repays(f, divisor);
    TRY(remainders_init(&pair, ring->base, f, divisor, 1, err));
    if (done) {
        TRY(rational_xgcd(&pair.remainders[0], &pair.cofactors[0][0], NULL, &done, f, divisor,
                          err));
    }
    if (!done) TRY(remainders_run(&pair, err));
    if (!done && pair.remainders[1].length > 0) {
        return poly_try_bezout(ring->base, inverse, NULL, found, f, divisor, err);
    }
    *found = poly_degree(&pair.remainders[0]) == 0;
    if (!*found) return STATUS_OK;
    TRY(remainders_normalise(&pair, 0, err));
    ring_swap(ring, inverse, &pair.cofactors[0][0]);
    return STATUS_OK;
}
