#include "math/roots/logarithm.h"

#include "math/euclid/congruences.h"
#include "math/euclid/euclid.h"
#include "math/euclid/inverse.h"
#include "math/euclid/valuation.h"
#include "math/residue/short.h"
#include "math/roots/subgroup_log.h"
#include "math/roots/units.h"
#include "support/cancel.h"

/* In short arithmetic, trying every power of an order of about this size beats halving it again. */
#define SEARCHED_BITS 6

/* The units modulo p^k, and the prime q whose part of the logarithm is wanted. */
typedef struct Group {
    const PrimePower *power;
    mpz_srcptr modulus;
    mpz_srcptr q;
} Group;

static Status divide(mpz_ptr quotient, mpz_srcptr a, mpz_srcptr b, mpz_srcptr m, Error *err) {
    LOCAL_MPZ(inverse);
    TRY(inverse_modulo(&ring_integers, inverse, b, m, NULL, err));
    return euclid_mul_mod(&ring_integers, quotient, a, inverse, m, err);
}

/* For g of order q. If q = p, its powers are 1 + x*c*p^(k-1), and a division finds x. Any other q
 * divides p - 1, and the powers already differ modulo p. */
static Status log_of_prime_order(mpz_ptr x, mpz_srcptr a, mpz_srcptr g, const Group *group,
                                 Error *err) {
    mpz_srcptr p = group->power->prime;
    LOCAL_MPZ(of_a);
    LOCAL_MPZ(of_g);
    if (mpz_cmp(group->q, p) != 0) {
        TRY(big_mod(of_a, a, p, err));
        TRY(big_mod(of_g, g, p, err));
        return subgroup_log(x, of_a, of_g, group->q, p, err);
    }
    if (mpz_even_p(p)) {
        mpz_set_ui(x, mpz_cmp_ui(a, 1) != 0);
        return STATUS_OK;
    }
    TRY(big_divexact(x, group->modulus, p, err));
    TRY(big_divide(of_a, NULL, a, x, err));
    TRY(big_divide(of_g, NULL, g, x, err));
    return divide(x, of_a, of_g, p, err);
}

/* For g of order q^e: the low half of the digits of x in radix q, and then the high half. */
static Status log_of_power_order(mpz_ptr x, mpz_srcptr a, mpz_srcptr g, uint64_t e,
                                 const Group *group, Error *err) {
    TRY(cancel_poll(err));
    if (e == 1) return log_of_prime_order(x, a, g, group, err);
    mpz_srcptr m = group->modulus;
    const uint64_t low = e / 2;
    LOCAL_MPZ(scale);
    if (short_suits(m) && e * (big_bits(group->q) - 1) <= SEARCHED_BITS) {
        bool found = false;
        mpz_pow_ui(scale, group->q, e);
        return subgroup_log_if_small(x, &found, a, g, scale, m, err);
    }
    LOCAL_MPZ(part_a);
    LOCAL_MPZ(part_g);
    LOCAL_MPZ(high);
    TRY(valuation_power(scale, group->q, e - low, err));
    TRY(integer_power_modulo(part_a, a, scale, m, err));
    TRY(integer_power_modulo(part_g, g, scale, m, err));
    TRY(log_of_power_order(x, part_a, part_g, low, group, err));
    TRY(valuation_power(scale, group->q, low, err));
    TRY(integer_power_modulo(part_g, g, x, m, err));
    TRY(divide(part_a, a, part_g, m, err));
    TRY(integer_power_modulo(part_g, g, scale, m, err));
    TRY(log_of_power_order(high, part_a, part_g, e - low, group, err));
    TRY(big_mul(high, high, scale, err));
    return big_add(x, x, high, err);
}

/* What is known of the logarithm: it is x modulo `period`, or there is none. */
typedef struct Knowledge {
    mpz_ptr x;
    mpz_ptr period;
    bool solvable;
} Knowledge;

/* Adds the logarithm modulo one prime power q^e of the order of g. */
static Status learn_part(Knowledge *known, mpz_srcptr a, mpz_srcptr g, mpz_srcptr order, uint64_t e,
                         const Group *group, Error *err) {
    LOCAL_MPZ(period);
    LOCAL_MPZ(x);
    LOCAL_MPZ(part_a);
    LOCAL_MPZ(part_g);
    TRY(valuation_power(period, group->q, e, err));
    TRY(big_divexact(x, order, period, err));
    TRY(integer_power_modulo(part_a, a, x, group->modulus, err));
    TRY(integer_power_modulo(part_g, g, x, group->modulus, err));
    TRY(log_of_power_order(x, part_a, part_g, e, group, err));
    return congruences_merge(&ring_integers, known->x, known->period, &known->solvable, x, period,
                             NULL, err);
}

/* For an odd p the group is cyclic, so a is a power of g exactly if a^order is 1. For p = 2 that is
 * not enough, and only the final check tells. */
static Status learn_modulo_power(Knowledge *known, mpz_srcptr a, mpz_srcptr g,
                                 const PrimePower *power, Error *err) {
    LOCAL_FACTORIZATION(parts);
    LOCAL_MPZ(order);
    LOCAL_MPZ(modulus);
    LOCAL_MPZ(test);
    TRY(valuation_power(modulus, power->prime, power->exponent, err));
    TRY(units_order_modulo_power(&parts, g, power, err));
    TRY(factorization_value(order, &parts, err));
    TRY(integer_power_modulo(test, a, order, modulus, err));
    known->solvable = mpz_cmp_ui(test, 1) == 0;
    for (size_t i = 0; i < parts.count && known->solvable; i++) {
        const Group group = {power, modulus, parts.items[i].prime};
        TRY(learn_part(known, a, g, order, parts.items[i].exponent, &group, err));
    }
    return STATUS_OK;
}

/* For g coprime to m. The x that it gives is the least logarithm if there is any. */
static Status log_of_unit(mpz_ptr x, mpz_srcptr a, mpz_srcptr g, mpz_srcptr m, Error *err) {
    LOCAL_FACTORIZATION(factors);
    LOCAL_MPZ(period);
    Knowledge known = {x, period, true};
    mpz_set_ui(x, 0);
    mpz_set_ui(period, 1);
    TRY(factorization_of_modulus(&factors, m, err));
    for (size_t i = 0; i < factors.count && known.solvable; i++) {
        TRY(learn_modulo_power(&known, a, g, &factors.items[i], err));
    }
    return STATUS_OK;
}

/* The least logarithm, if there is any; it uses up a and m. While g shares a factor d with m, an
 * exponent above 0 means lead * (g/d) * g^(e-1) = a/d mod m/d, with `lead` 1 at first. */
static Status find_candidate(mpz_ptr e, mpz_ptr a, mpz_srcptr g, mpz_ptr m, Error *err) {
    LOCAL_MPZ(lead);
    LOCAL_MPZ(d);
    LOCAL_MPZ(rest);
    mpz_set_ui(lead, 1);
    for (mpz_set_ui(e, 0);; mpz_add_ui(e, e, 1)) {
        TRY(cancel_poll(err));
        TRY(big_mod(lead, lead, m, err));
        if (mpz_cmp(lead, a) == 0) return STATUS_OK;
        TRY(big_gcd(d, g, m, err));
        if (mpz_cmp_ui(d, 1) == 0) break;
        TRY(big_divide(a, rest, a, d, err));
        if (mpz_sgn(rest) != 0) return STATUS_OK;
        TRY(big_divexact(m, m, d, err));
        TRY(big_divexact(d, g, d, err));
        TRY(big_mul_unbounded(lead, lead, d, err));
    }
    TRY(divide(a, a, lead, m, err));
    TRY(log_of_unit(rest, a, g, m, err));
    return big_add(e, e, rest, err);
}

Status logarithm_modulo(mpz_ptr e, mpz_srcptr a, mpz_srcptr g, mpz_srcptr m, Error *err) {
    LOCAL_MPZ(target);
    LOCAL_MPZ(base);
    LOCAL_MPZ(rest);
    LOCAL_MPZ(modulus);
    bool found = false;
    TRY(big_mod(target, a, m, err));
    TRY(big_mod(base, g, m, err));
    /* A large modulus may be too hard to factor, and a small exponent does not need that. */
    if (mpz_size(m) > 1) TRY(subgroup_log_if_small(e, &found, target, base, m, m, err));
    if (found) return STATUS_OK;
    TRY(big_copy(rest, target, err));
    TRY(big_copy(modulus, m, err));
    TRY(find_candidate(e, rest, base, modulus, err));
    TRY(integer_power_modulo(rest, base, e, m, err));
    if (mpz_cmp(rest, target) == 0) return STATUS_OK;
    return FAIL(err, "there is no logarithm: no power of %Zd is %Zd modulo %Zd", g, a, m);
}
