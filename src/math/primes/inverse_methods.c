#include "math/primes/inverse_methods.h"

#include "math/euclid/power.h"
#include "math/euclid/substitution.h"
#include "math/primes/multiplicative.h"
#include "math/primes/primality.h"
#include "math/residue/residue.h"
#include "support/cancel.h"

#include <inttypes.h>

#define WILSON_MAX_PRIME 1000000000
#define WILSON_POLL_MASK 0xffff

/* For a prime p and a reduced a. Returns whether the gcd is 1. */
static bool gcd_with_prime(mpz_ptr gcd, mpz_srcptr a, mpz_srcptr p) {
    mpz_set(gcd, p);
    if (mpz_sgn(a) != 0) mpz_set_ui(gcd, 1);
    return mpz_sgn(a) != 0;
}

static Status by_fermat(const Ring *ring, void *inverse, void *gcd, const void *a, const void *m,
                        Recorder *steps, Error *err) {
    if (!gcd_with_prime(gcd, a, m)) return STATUS_OK;
    LOCAL_MPZ(exponent);
    mpz_sub_ui(exponent, m, 2);
    steps_note(steps, "Since $%Zd^(%Zd - 1) ≡ 1 (mod %Zd)$, the inverse is $%Zd^%Zd$.", a, m, m, a,
               exponent);
    return power_tabulate(ring, inverse, a, exponent, m, steps, err);
}

static Status by_euler(const Ring *ring, void *inverse, void *gcd, const void *a, const void *m,
                       Recorder *steps, Error *err) {
    TRY(big_gcd(gcd, a, m, err));
    if (!ring_is_one(ring, gcd)) return STATUS_OK;
    LOCAL_MPZ(phi);
    LOCAL_MPZ(exponent);
    TRY(multiplicative_phi(phi, m, NULL, err));
    mpz_sub_ui(exponent, phi, 1);
    steps_note(
        steps,
        "Since $gcd(%Zd, %Zd) = 1$ and $phi(%Zd) = %Zd$, we have $%Zd^%Zd ≡ 1 (mod %Zd)$, and "
        "the inverse is $%Zd^%Zd$.",
        a, m, m, phi, a, phi, m, a, exponent);
    return power_tabulate(ring, inverse, a, exponent, m, steps, err);
}

/* The product of 1..p-2 without a, for 1 <= a <= p-2. */
static Status multiply_others(mpz_ptr inverse, uint64_t a, uint64_t p, Recorder *steps,
                              Error *err) {
    const WordModulus modulus = word_modulus(p);
    const uint64_t reciprocal = word_shoup(1, &modulus);
    const bool shown = steps_shown(steps);
    uint64_t product = 1;
    uint64_t remaining = p - 3;
    steps_note(steps,
               "Since $%" PRIu64 "! ≡ 1 (mod %" PRIu64
               ")$, multiply its factors, leaving out $%" PRIu64 "$.",
               p - 2, p, a);
    steps_table(steps, "factor\tproduct mod %" PRIu64, p);
    for (uint64_t factor = 1; factor <= p - 2; factor++) {
        if ((factor & WILSON_POLL_MASK) == 0) {
            TRY(cancel_poll(err));
            progress_report("multiplying", factor, p);
        }
        if (factor == a) continue;
        product = word_mul_shoup(product * factor, 1, reciprocal, p); /* both are below 2^30 */
        if (shown && steps_wants_row(steps, --remaining)) {
            steps_row(steps, "%" PRIu64 "\t%" PRIu64, factor, product);
        }
    }
    steps_count(steps, COUNT_MULTIPLY, p - 3);
    mpz_set_ui(inverse, product);
    return STATUS_OK;
}

static Status by_wilson(const Ring *ring, void *inverse, void *gcd, const void *a, const void *m,
                        Recorder *steps, Error *err) {
    if (!gcd_with_prime(gcd, a, m)) return STATUS_OK;
    const uint64_t p = mpz_get_ui(m);
    if (mpz_get_ui(a) != p - 1) return multiply_others(inverse, mpz_get_ui(a), p, steps, err);
    steps_note(steps,
               "$%Zd ≡ -1 (mod %Zd)$ is the one factor that the theorem leaves out: it is its own "
               "inverse.",
               a, m);
    return ring_set(ring, inverse, a, err);
}

static const InverseWay inverse_by_fermat = {
    "Inverse by Fermat's little theorem: modulo a prime, it is a power.", by_fermat};
static const InverseWay inverse_by_euler = {
    "Inverse by Euler's theorem: it is a power, one short of the number of units.", by_euler};
static const InverseWay inverse_by_wilson = {"Inverse by Wilson's theorem: modulo a prime, the "
                                             "residues but $0$ and $-1$ have the product 1.",
                                             by_wilson};

static Status check_suited(const Ring *ring, const void *m, InverseMethod method, Error *err) {
    if (method >= INVERSE_ADJUGATE)
        return FAIL_WITH(STATUS_UNSUITED, err, "this method inverts matrices");
    if (method == INVERSE_EULER && ring->kind != RING_INTEGERS)
        return FAIL_WITH(STATUS_UNSUITED, err, "Euler's method needs an integer modulus");
    if (method != INVERSE_FERMAT && method != INVERSE_WILSON) return STATUS_OK;
    const char *name = method == INVERSE_FERMAT ? "Fermat" : "Wilson";
    bool prime = false;
    if (ring->kind == RING_INTEGERS) TRY(prime_test(&prime, m, PRIME_DEFAULT, NULL, err));
    if (!prime) {
        error_set(err, STATUS_UNSUITED,
                  "%s's method needs a prime modulus, and %v is not a prime "
                  "number",
                  name, show_element(ring, m));
        return error_hint(err, "the methods euclid and fraction take any modulus");
    }
    if (method == INVERSE_WILSON && mpz_cmp_ui((mpz_srcptr)m, WILSON_MAX_PRIME) > 0) {
        return FAIL_WITH(STATUS_UNSUITED, err,
                         "Wilson's method takes about p products, and %Zd is above its limit of "
                         "10^9",
                         m);
    }
    return STATUS_OK;
}

Status inverse_by_method(const Ring *ring, void *inverse, const void *a, const void *m,
                         InverseMethod method, Recorder *steps, Error *err) {
    static const InverseWay *const ways[] = {
        [INVERSE_EUCLID] = &inverse_by_euclid, [INVERSE_FRACTION] = &inverse_by_fraction,
        [INVERSE_FERMAT] = &inverse_by_fermat, [INVERSE_WILSON] = &inverse_by_wilson,
        [INVERSE_EULER] = &inverse_by_euler,   [INVERSE_SUBSTITUTION] = &inverse_by_substitution,
    };
    if (method == INVERSE_DEFAULT) return inverse_modulo(ring, inverse, a, m, steps, err);
    TRY(check_suited(ring, m, method, err));
    return inverse_by_way(ring, inverse, a, m, ways[method], steps, err);
}
