#include "math/poly/factor/order.h"

#include "math/poly/by_hand.h"
#include "math/poly/divide.h"
#include "math/poly/factor/factors.h"
#include "math/primes/factor.h"

/* Makes `multiple` a multiple of the other number too. */
static Status take_lcm(Factorization *multiple, const Factorization *other, Error *err) {
    for (size_t i = 0; i < other->count; i++) {
        uint64_t missing = other->items[i].exponent;
        for (size_t j = 0; j < multiple->count; j++) {
            if (mpz_cmp(multiple->items[j].prime, other->items[i].prime) != 0) continue;
            missing -= size_min(missing, multiple->items[j].exponent);
        }
        TRY(factorization_add(multiple, other->items[i].prime, missing, err));
    }
    return STATUS_OK;
}

/* Factors p^d - 1 in pieces: what it shares with p^j - 1 for each divisor j of d, in turn. */
static Status factor_field_units(Factorization *size, mpz_srcptr p, size_t d, Error *err) {
    LOCAL_MPZ(piece);
    LOCAL_MPZ(rest);
    LOCAL_FACTORIZATION(primes);
    mpz_set_ui(rest, d);
    TRY(big_pow(rest, p, rest, err));
    mpz_sub_ui(rest, rest, 1);
    for (size_t j = 1; j <= d; j++) {
        if (d % j != 0) continue;
        mpz_set_ui(piece, j);
        TRY(big_pow(piece, p, piece, err));
        mpz_sub_ui(piece, piece, 1);
        TRY(big_gcd(piece, piece, rest, err));
        TRY(factorization_of(&primes, piece, err));
        for (size_t i = 0; i < primes.count; i++) {
            mpz_srcptr prime = primes.items[i].prime;
            TRY(factorization_add(size, prime, mpz_remove(rest, rest, prime), err));
        }
    }
    return STATUS_OK;
}

/* The factors p that repeated factors, and a power of p in the modulus, can add to an order. */
static Status allow_for_powers(Factorization *multiple, const PrimePower *power, size_t repeats,
                               Recorder *steps, Error *err) {
    uint64_t count = power->exponent - 1;
    LOCAL_MPZ(reach);
    for (mpz_set_ui(reach, 1); mpz_cmp_ui(reach, repeats) < 0; count++)
        mpz_mul(reach, reach, power->prime);
    if (count == 0) return STATUS_OK;
    steps_note(steps, "Repeated factors of the moduli multiply the order by at most $%Zd^%zu$.",
               power->prime, (size_t)count);
    LOCAL_FACTORIZATION(part);
    TRY(factorization_add(&part, power->prime, count, err));
    return take_lcm(multiple, &part, err);
}

static Status allow_for_prime(Factorization *multiple, const Ring *ring, const PrimePower *power,
                              Recorder *steps, Error *err) {
    LOCAL_RING(polynomials);
    TRY(poly_ring_modulo(&polynomials, power->prime, err));
    LOCAL_POLY(divisor, polynomials);
    LOCAL_POLY_FACTORS(factors);
    TRY(poly_map(polynomials, divisor, ring, quotient_divisor(ring), err));
    TRY(poly_factor(&factors, polynomials, divisor, NULL, err));
    steps_note(steps, "Modulo $%Zd$, the irreducible factors of the polynomial modulus are $%v$.",
               power->prime, show_poly_factors(&factors));
    size_t repeats = 1;
    for (size_t i = 0, last = 0; i < poly_factors_count(&factors); i++) {
        const size_t d = (size_t)poly_degree(poly_factors_at(&factors, i));
        repeats = size_max(repeats, factors.numbers[i]);
        if (d == last) continue;
        last = d;
        LOCAL_FACTORIZATION(size);
        TRY(factor_field_units(&size, power->prime, d, err));
        steps_note(steps, "One of degree $%zu$ gives a field with $%Zd^%zu - 1 = %v$ units.", d,
                   power->prime, d, show_factorization(&size));
        TRY(take_lcm(multiple, &size, err));
    }
    return allow_for_powers(multiple, power, repeats, steps, err);
}

static Status check_unit(const Ring *ring, const Poly *e, Error *err) {
    if (ring->modulus == NULL) {
        error_set(err, STATUS_INVALID, "order needs an integer modulus too, but %v%v has none",
                  show_element(ring, e), show_suffix(ring));
        return error_hint(err, "add one, as in order(x mod x^2 + 1 mod 3)");
    }
    LOCAL_POLY(inverse, ring);
    bool found = false;
    TRY(ring_try_invert(ring, inverse, &found, e, err));
    if (found) return STATUS_OK;
    return FAIL(err, "%v%v has no order, as it has no inverse", show_element(ring, e),
                show_suffix(ring));
}

/* Divides the order by the prime for as long as the power stays 1. */
static Status remove_prime(mpz_ptr order, const Ring *ring, const Poly *e, const PrimePower *q,
                           Recorder *steps, Error *err) {
    LOCAL_MPZ(smaller);
    LOCAL_POLY(power, ring);
    for (uint64_t i = 0; i < q->exponent; i++) {
        TRY(big_divexact(smaller, order, q->prime, err));
        TRY(ring_pow(ring, power, e, smaller, err));
        steps_row(steps, "%Zd\t%Zd\t%Zd\t%v", order, q->prime, smaller, show_element(ring, power));
        if (!ring_is_one(ring, power)) break;
        mpz_swap(order, smaller);
    }
    return STATUS_OK;
}

Status quotient_order(mpz_ptr order, const Ring *ring, const Poly *e, Recorder *steps, Error *err) {
    TRY(check_unit(ring, e, err));
    steps_title(steps,
                "Find a multiple of the order from the number of units, and take out primes.");
    LOCAL_FACTORIZATION(primes);
    LOCAL_FACTORIZATION(multiple);
    TRY(factorization_of(&primes, ring->modulus->value, err));
    for (size_t i = 0; i < primes.count; i++)
        TRY(allow_for_prime(&multiple, ring, &primes.items[i], steps, err));
    TRY(factorization_value(order, &multiple, err));
    steps_note(steps, "So the order divides $k = %Zd$.", order);
    if (multiple.count == 0) return STATUS_OK;
    steps_note(steps,
               "For each prime $q$ of $k$, replace $k$ with $k/q$ if the power for that is 1.");
    steps_table(steps, "k\tq\tk/q\t%v^(k/q)", show_factor(ring, e));
    for (size_t i = 0; i < multiple.count; i++)
        TRY(remove_prime(order, ring, e, &multiple.items[i], steps, err));
    return STATUS_OK;
}
