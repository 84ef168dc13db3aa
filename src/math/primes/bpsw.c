#include "math/primes/bpsw.h"

#include "math/euclid/euclid.h"
#include "math/primes/witness.h"
#include "support/cancel.h"

#include <inttypes.h>

static Status multiply(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, mpz_srcptr n, Recorder *steps,
                       Error *err) {
    steps_count(steps, COUNT_MULTIPLY, 1);
    return integer_product_modulo(product, a, b, n, err);
}

/* Writes an even number as d * 2^s with d odd, and returns s. */
static uint64_t split_twos(mpz_ptr d, mpz_srcptr even) {
    const uint64_t s = mpz_scan1(even, 0);
    mpz_tdiv_q_2exp(d, even, s);
    return s;
}

/* Selfridge's choice, for an odd n that is no square. Gives 0 if it meets a factor of n. */
static int64_t choose_discriminant(mpz_srcptr n) {
    for (int64_t d = 5;; d = d > 0 ? -d - 2 : -d + 2) {
        const int32_t symbol = mpz_si_kronecker(d, n);
        if (symbol == -1) return d;
        if (symbol == 0 && mpz_cmpabs_ui(n, (uint64_t)(d < 0 ? -d : d)) > 0) return 0;
    }
}

/* U_k, V_k and Q^k modulo n, of the Lucas sequences with P = 1. */
typedef struct Lucas {
    mpz_ptr u;
    mpz_ptr v;
    mpz_ptr q_power;
    mpz_srcptr n;
    int64_t discriminant;
    int64_t q;
} Lucas;

/* From k to 2k. */
static Status lucas_double(const Lucas *lucas, Recorder *steps, Error *err) {
    TRY(multiply(lucas->u, lucas->u, lucas->v, lucas->n, steps, err));
    TRY(multiply(lucas->v, lucas->v, lucas->v, lucas->n, steps, err));
    mpz_submul_ui(lucas->v, lucas->q_power, 2);
    mpz_mod(lucas->v, lucas->v, lucas->n);
    steps_count(steps, COUNT_ADD, 1);
    return multiply(lucas->q_power, lucas->q_power, lucas->q_power, lucas->n, steps, err);
}

static void halve(mpz_ptr a, mpz_srcptr n) {
    if (mpz_odd_p(a)) mpz_add(a, a, n);
    mpz_tdiv_q_2exp(a, a, 1);
    mpz_mod(a, a, n);
}

/* From k to k + 1. All its factors are small, so it takes linear time. */
static void lucas_advance(const Lucas *lucas, Recorder *steps) {
    LOCAL_MPZ(scaled);
    mpz_mul_si(scaled, lucas->u, lucas->discriminant);
    mpz_add(lucas->u, lucas->u, lucas->v);
    mpz_add(lucas->v, lucas->v, scaled);
    halve(lucas->u, lucas->n);
    halve(lucas->v, lucas->n);
    mpz_mul_si(lucas->q_power, lucas->q_power, lucas->q);
    mpz_mod(lucas->q_power, lucas->q_power, lucas->n);
    steps_count(steps, COUNT_MULTIPLY, 2);
    steps_count(steps, COUNT_ADD, 2);
}

/* Goes to k >= 1, by its bits. */
static Status lucas_reach(const Lucas *lucas, mpz_srcptr k, Recorder *steps, Error *err) {
    mpz_set_ui(lucas->u, 1);
    mpz_set_ui(lucas->v, 1);
    mpz_set_si(lucas->q_power, lucas->q);
    for (uint64_t bit = big_bits(k) - 1; bit-- > 0;) {
        TRY(lucas_double(lucas, steps, err));
        if (mpz_tstbit(k, bit)) lucas_advance(lucas, steps);
    }
    return STATUS_OK;
}

static Status lucas_test(bool *passed, mpz_srcptr n, int64_t discriminant, Recorder *steps,
                         Error *err) {
    LOCAL_MPZ(u);
    LOCAL_MPZ(v);
    LOCAL_MPZ(q_power);
    LOCAL_MPZ(d);
    const Lucas lucas = {u, v, q_power, n, discriminant, (1 - discriminant) / 4};
    mpz_add_ui(d, n, 1);
    const uint64_t s = split_twos(d, d);
    steps_note(steps,
               "It passes. The first of $5, -7, 9, ...$ with $jacobi(D, n) = -1$ is "
               "$D = %" PRId64 "$. Take the Lucas sequences $U$ and $V$ with $P = 1$ and "
               "$Q = (1 - D) / 4 = %" PRId64 "$.",
               discriminant, lucas.q);
    steps_formula(steps, "n + 1 = d * 2^s = %Zd * 2^%" PRIu64, d, s);
    steps_note(steps, "Modulo a prime, $U_d$ is 0, or $V_(d * 2^r)$ is 0 for some $r < s$.");
    TRY(lucas_reach(&lucas, d, steps, err));
    steps_formula(steps, "U_d mod n = %Zd", u);
    *passed = mpz_sgn(u) == 0;
    if (*passed) return STATUS_OK;
    steps_table(steps, "r\tV_(d * 2^r) mod n");
    for (uint64_t r = 0;; r++) {
        steps_row(steps, "%" PRIu64 "\t%Zd", r, v);
        *passed = mpz_sgn(v) == 0;
        if (*passed || r + 1 == s) return STATUS_OK;
        TRY(lucas_double(&lucas, steps, err));
    }
}

/* For an odd n. Gives the reason why it is composite, or NULL if it passes. */
static Status find_objection(const char **objection, mpz_srcptr n, Recorder *steps, Error *err) {
    LOCAL_MPZ(root);
    bool passed = false;
    bool square = false;
    *objection = "fails the strong test";
    mpz_set_ui(root, 2);
    TRY(witness_strong_test(&passed, n, root, steps, err));
    if (!passed) return STATUS_OK;
    *objection = "passes, but is a square";
    TRY(big_root(root, &square, n, 2, err));
    if (square) return STATUS_OK;
    *objection = "passes, but shares a factor with one of $5, -7, 9, ...$";
    const int64_t discriminant = choose_discriminant(n);
    if (discriminant == 0) return STATUS_OK;
    TRY(lucas_test(&passed, n, discriminant, steps, err));
    *objection = passed ? NULL : "fails the Lucas test";
    return STATUS_OK;
}

Status bpsw_test(bool *prime, mpz_srcptr n, Recorder *steps, Error *err) {
    if (mpz_even_p(n)) {
        *prime = mpz_cmp_ui(n, 2) == 0;
        steps_note(steps, "$%Zd$ is even, and 2 is the only even prime.", n);
        return STATUS_OK;
    }
    const char *objection = NULL;
    TRY(find_objection(&objection, n, steps, err));
    *prime = objection == NULL;
    if (!*prime) {
        steps_note(steps, "$%Zd$ %s, so it is not prime.", n, objection);
    } else if (mpz_fits_ulong_p(n)) {
        steps_note(steps,
                   "$%Zd$ passes both tests. No composite below $2^64$ does, so it is prime.", n);
    } else {
        steps_note(steps,
                   "$%Zd$ passes both tests. Above $2^64$ that is no proof, but no "
                   "composite is known that passes.",
                   n);
    }
    return STATUS_OK;
}
