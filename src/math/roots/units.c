#include "math/roots/units.h"

#include "math/euclid/euclid.h"
#include "math/euclid/valuation.h"
#include "math/primes/divisors.h"
#include "math/primes/ladder.h"
#include "math/primes/multiplicative.h"
#include "math/roots/word_units.h"
#include "support/cancel.h"

/* Up to this many, the steps try the divisors of phi in turn. */
#define MOST_DIVISORS_TRIED 16

/* The exponent of q in the order of a modulo the prime p, where q^e is its power in p - 1. */
static Status exponent_in_order(uint64_t *exponent, mpz_srcptr a, mpz_srcptr p, const PrimePower *q,
                                Error *err) {
    LOCAL_MPZ(power);
    LOCAL_MPZ(rest);
    TRY(valuation_power(power, q->prime, q->exponent, err));
    mpz_sub_ui(rest, p, 1);
    TRY(big_divexact(rest, rest, power, err));
    TRY(integer_power_modulo(power, a, rest, p, err));
    for (*exponent = 0; mpz_cmp_ui(power, 1) != 0; ++*exponent) {
        TRY(cancel_poll(err));
        TRY(integer_power_modulo(power, power, q->prime, p, err));
    }
    return STATUS_OK;
}

static Status order_modulo_prime(Factorization *order, mpz_srcptr a, mpz_srcptr p, Error *err) {
    LOCAL_FACTORIZATION(group);
    LOCAL_MPZ(size);
    mpz_sub_ui(size, p, 1);
    TRY(factorization_of_modulus(&group, size, err));
    for (size_t i = 0; i < group.count; i++) {
        uint64_t exponent = 0;
        TRY(exponent_in_order(&exponent, a, p, &group.items[i], err));
        TRY(factorization_add(order, group.items[i].prime, exponent, err));
    }
    return STATUS_OK;
}

/* Once a^d is 1 modulo p (modulo 4, for p = 2), each further p-th power adds exactly one factor p
 * to a^d - 1. So the rest of the order can be read off, with no search. */
Status units_order_modulo_power(Factorization *order, mpz_srcptr a, const PrimePower *power,
                                Error *err) {
    LOCAL_MPZ(modulus);
    LOCAL_MPZ(excess);
    uint64_t reached = 0;
    factorization_clear(order);
    TRY(order_modulo_prime(order, a, power->prime, err));
    if (power->exponent == 1) return STATUS_OK;
    if (mpz_even_p(power->prime) && mpz_fdiv_ui(a, 4) == 3) {
        TRY(factorization_add(order, power->prime, 1, err));
    }
    TRY(valuation_power(modulus, power->prime, power->exponent, err));
    TRY(factorization_value(excess, order, err));
    TRY(integer_power_modulo(excess, a, excess, modulus, err));
    mpz_sub_ui(excess, excess, 1);
    if (mpz_sgn(excess) == 0) return STATUS_OK;
    TRY(valuation_remove(&reached, excess, power->prime, err));
    return factorization_add(order, power->prime, power->exponent - reached, err);
}

/* `order` comes as the number of units. */
static Status try_divisors(mpz_ptr order, mpz_srcptr a, mpz_srcptr m, Recorder *steps, Error *err) {
    LOCAL_NATURALS(divisors);
    LOCAL_MPZ(power);
    mpz_t view;
    TRY(divisors_list(&divisors, order, NULL, err));
    steps_note(steps, "Try its divisors $d$, from the least, until the power is 1.");
    steps_table(steps, "d\t%Zd^d mod %Zd", a, m);
    for (size_t i = 0; i < divisors.count && mpz_cmp_ui(power, 1) != 0; i++) {
        mpz_set(order, naturals_view(view, &divisors, i));
        TRY(integer_power_modulo(power, a, order, m, err));
        steps_row(steps, "%Zd\t%Zd", order, power);
    }
    return STATUS_OK;
}

/* Likewise, with its factors. */
static Status strip_primes(mpz_ptr order, const Factorization *primes, mpz_srcptr a, mpz_srcptr m,
                           Recorder *steps, Error *err) {
    LOCAL_MPZ(smaller);
    LOCAL_MPZ(power);
    steps_note(steps,
               "Start from $d = %Zd$, and divide it by each prime $q$ for as long as the "
               "power stays 1.",
               order);
    steps_table(steps, "q\td / q\t%Zd^(d / q) mod %Zd\tnew d", a, m);
    for (size_t at = 0; at < primes->count; at++) {
        const PrimePower *q = &primes->items[at];
        mpz_set_ui(power, 1);
        for (uint64_t i = 0; i < q->exponent && mpz_cmp_ui(power, 1) == 0; i++) {
            TRY(cancel_poll(err));
            TRY(big_divexact(smaller, order, q->prime, err));
            TRY(integer_power_modulo(power, a, smaller, m, err));
            if (mpz_cmp_ui(power, 1) == 0) mpz_set(order, smaller);
            steps_row(steps, "%Zd\t%Zd\t%Zd\t%Zd", q->prime, smaller, power, order);
        }
    }
    return STATUS_OK;
}

static Status order_by_hand(mpz_ptr order, mpz_srcptr given, mpz_srcptr m, Recorder *steps,
                            Error *err) {
    LOCAL_FACTORIZATION(primes);
    LOCAL_MPZ(a);
    size_t divisors = 1;
    steps_title(steps, "The order of a unit: by Euler's theorem it divides the number of units.");
    TRY(euclid_reduce(&ring_integers, a, given, m, steps, err));
    TRY(multiplicative_phi(order, m, NULL, err));
    TRY(factorization_of(&primes, order, err));
    steps_formula(steps, "phi(%Zd) = %v", m, show_as_product(&primes));
    for (size_t i = 0; i < primes.count && divisors <= MOST_DIVISORS_TRIED; i++)
        divisors *= primes.items[i].exponent + 1;
    if (divisors <= MOST_DIVISORS_TRIED) return try_divisors(order, a, m, steps, err);
    return strip_primes(order, &primes, a, m, steps, err);
}

Status units_order(mpz_ptr order, mpz_srcptr a, mpz_srcptr m, Recorder *steps, Error *err) {
    if (steps == NULL && mpz_fits_ulong_p(m)) {
        const uint64_t reduced = mpz_fdiv_ui(a, mpz_get_ui(m));
        uint64_t found = 0;
        if (word_gcd(reduced, mpz_get_ui(m)) == 1)
            TRY(word_order(&found, reduced, mpz_get_ui(m), err));
        mpz_set_ui(order, found);
        if (found > 0) return STATUS_OK;
    }
    LOCAL_FACTORIZATION(factors);
    LOCAL_FACTORIZATION(local);
    LOCAL_MPZ(part);
    TRY(big_gcd(part, a, m, err));
    if (mpz_cmp_ui(part, 1) != 0) {
        return FAIL(err, "%Zd has no order modulo %Zd: they share the factor %Zd", a, m, part);
    }
    if (steps_shown(steps)) return order_by_hand(order, a, m, steps, err);
    TRY(factorization_of_modulus(&factors, m, err));
    mpz_set_ui(order, 1);
    for (size_t i = 0; i < factors.count; i++) {
        TRY(cancel_poll(err));
        TRY(units_order_modulo_power(&local, a, &factors.items[i], err));
        TRY(factorization_value(part, &local, err));
        TRY(big_lcm(order, order, part, err));
    }
    return STATUS_OK;
}
