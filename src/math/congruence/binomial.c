/* The units modulo p are a cycle of p - 1 = smooth * rest, where `smooth` has the primes that also
 * divide k. On the part of order `rest` a power undoes the k-th; on the other, a logarithm does. */
#include "math/congruence/binomial.h"

#include "math/euclid/euclid.h"
#include "math/euclid/inverse.h"
#include "math/euclid/power.h"
#include "math/euclid/valuation.h"
#include "math/primes/factor.h"
#include "math/roots/subgroup_log.h"
#include "support/cancel.h"

void orbit_init(Orbit *orbit) {
    mpz_inits(orbit->root, orbit->generator, orbit->count, NULL);
}

void orbit_clear(Orbit *orbit) {
    mpz_clears(orbit->root, orbit->generator, orbit->count, NULL);
}

/* The least z that is no q-th power, for each of these primes q of p - 1. */
static Status find_non_power(mpz_ptr z, const Factorization *primes, mpz_srcptr p, Error *err) {
    LOCAL_MPZ(power);
    mpz_set_ui(z, 1);
    for (size_t i = 0; i < primes->count;) {
        TRY(cancel_poll(err));
        mpz_sub_ui(power, p, 1);
        TRY(big_divexact(power, power, primes->items[i++].prime, err));
        TRY(big_powm(power, z, power, p, err));
        if (mpz_cmp_ui(power, 1) != 0) continue;
        mpz_add_ui(z, z, 1);
        i = 0;
    }
    return STATUS_OK;
}

/* Multiplies `root` by the power of h whose k-th power is `missing`, one prime of the `order` of
 * h^k at a time. It uses up h, `missing` and `order`. */
static Status make_up(mpz_ptr root, mpz_ptr missing, mpz_ptr h, mpz_ptr order, mpz_srcptr k,
                      const Factorization *primes, mpz_srcptr p, Error *err) {
    LOCAL_MPZ(base);
    LOCAL_MPZ(a);
    LOCAL_MPZ(g);
    LOCAL_MPZ(digit);
    TRY(big_powm(base, h, k, p, err));
    for (size_t at = 0; at < primes->count; at++) {
        const PrimePower *q = &primes->items[at];
        while (mpz_divisible_p(order, q->prime) && mpz_cmp_ui(missing, 1) != 0) {
            TRY(cancel_poll(err));
            TRY(big_divexact(order, order, q->prime, err));
            TRY(big_powm(a, missing, order, p, err));
            TRY(big_powm(g, base, order, p, err));
            TRY(subgroup_log(digit, a, g, q->prime, p, err));
            TRY(big_powm(a, h, digit, p, err));
            TRY(euclid_mul_mod(&ring_integers, root, root, a, p, err));
            mpz_neg(digit, digit);
            TRY(power_modulo(&ring_integers, a, base, digit, p, NULL, err));
            TRY(euclid_mul_mod(&ring_integers, missing, missing, a, p, err));
            TRY(big_powm(h, h, q->prime, p, err));
            TRY(big_powm(base, base, q->prime, p, err));
        }
    }
    return STATUS_OK;
}

/* For a c that has roots, and their count. */
static Status find_orbit(Orbit *roots, mpz_srcptr k, mpz_srcptr c, mpz_srcptr p, Error *err) {
    LOCAL_FACTORIZATION(primes);
    LOCAL_MPZ(rest);
    LOCAL_MPZ(order);
    LOCAL_MPZ(h);
    LOCAL_MPZ(missing);
    TRY(factorization_of(&primes, roots->count, err));
    mpz_sub_ui(rest, p, 1);
    TRY(big_divexact(order, rest, roots->count, err));
    for (size_t i = 0; i < primes.count; i++)
        TRY(valuation_remove(&(uint64_t){0}, rest, primes.items[i].prime, err));
    TRY(big_divexact(order, order, rest, err));
    TRY(find_non_power(h, &primes, p, err));
    TRY(big_powm(h, h, rest, p, err));
    TRY(big_powm(roots->generator, h, order, p, err));
    TRY(inverse_modulo(&ring_integers, rest, k, rest, NULL, err));
    TRY(big_powm(roots->root, c, rest, p, err));
    TRY(big_powm(missing, roots->root, k, p, err));
    TRY(inverse_modulo(&ring_integers, missing, missing, p, NULL, err));
    TRY(euclid_mul_mod(&ring_integers, missing, missing, c, p, err));
    return make_up(roots->root, missing, h, order, k, &primes, p, err);
}

static Status explain_orbit(Recorder *steps, const Orbit *roots, mpz_srcptr k, mpz_srcptr c,
                            mpz_srcptr p, Error *err) {
    if (!steps_shown(steps)) return STATUS_OK;
    if (mpz_cmp_ui(roots->count, 1) > 0) {
        steps_note(steps,
                   "One root is $%Zd$, since $%Zd^%Zd ≡ %Zd (mod %Zd)$. The others are its "
                   "products with the powers of $%Zd$, which has order $%Zd$.",
                   roots->root, roots->root, k, c, p, roots->generator, roots->count);
        return STATUS_OK;
    }
    LOCAL_MPZ(size);
    LOCAL_MPZ(inverse);
    mpz_sub_ui(size, p, 1);
    TRY(inverse_modulo(&ring_integers, inverse, k, size, NULL, err));
    steps_note(steps, "Since $%Zd * %Zd ≡ 1 (mod %Zd)$, raise both sides to the power $%Zd$:", k,
               inverse, size, inverse);
    steps_formula(steps, "%Zd^%Zd ≡ %Zd (mod %Zd)", c, inverse, roots->root, p);
    return STATUS_OK;
}

Status binomial_roots(Orbit *roots, mpz_srcptr k, mpz_srcptr c, mpz_srcptr p, Recorder *steps,
                      Error *err) {
    LOCAL_MPZ(size);
    LOCAL_MPZ(exponent);
    LOCAL_MPZ(test);
    mpz_sub_ui(size, p, 1);
    TRY(big_gcd(roots->count, k, size, err));
    TRY(big_divexact(exponent, size, roots->count, err));
    TRY(big_powm(test, c, exponent, p, err));
    if (mpz_cmp_ui(roots->count, 1) > 0) {
        steps_note(steps,
                   "Euler's criterion: as $gcd(%Zd, %Zd) = %Zd$, there are $%Zd$ roots if the "
                   "power $%Zd / %Zd = %Zd$ of $%Zd$ is 1, and otherwise none.",
                   k, size, roots->count, roots->count, size, roots->count, exponent, c);
        steps_formula(steps, "%Zd^%Zd ≡ %Zd (mod %Zd)", c, exponent, test, p);
    }
    if (mpz_cmp_ui(test, 1) != 0) {
        mpz_set_ui(roots->count, 0);
        return STATUS_OK;
    }
    TRY(find_orbit(roots, k, c, p, err));
    return explain_orbit(steps, roots, k, c, p, err);
}
