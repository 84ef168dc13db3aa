#include "math/primes/multiplicative.h"

#include "math/euclid/valuation.h"
#include "math/kernel/word.h"
#include "math/primes/divisors.h"
#include "math/primes/ladder.h"
#include "math/primes/sieve.h"
#include "math/primes/word_factors.h"
#include "support/cancel.h"

#include <inttypes.h>

#define TRIAL_MAX UINT64_C(1000000000000000000)
#define TRIAL_POLL_MASK 0xffff

/* Up to this many factors, the steps write out their product. */
#define SPELLED_OUT_FACTORS 12

/* A function whose value at n is the product of its values at the prime powers of n. */
typedef struct Multiplicative {
    const char *name;
    const char *title;
    const char *idea;
    const char *formula; /* its value at p^e, which `at` computes and adds as a cell */
    Status (*at)(mpz_ptr value, const PrimePower *power, Recorder *steps, Error *err);
    int64_t (*at_word)(uint64_t p, uint32_t e); /* the same, for a small n */
    bool takes_lcm;                             /* of those values, in place of their product */
} Multiplicative;

static Status tau_at(mpz_ptr value, const PrimePower *power, Recorder *steps, UNUSED Error *err) {
    mpz_set_ui(value, power->exponent + 1);
    steps_count(steps, COUNT_ADD, 1);
    steps_cell(steps, "%" PRIu64 " + 1 = %Zd", power->exponent, value);
    return STATUS_OK;
}

static Status sigma_at(mpz_ptr value, const PrimePower *power, Recorder *steps, Error *err) {
    LOCAL_MPZ(less_one);
    TRY(valuation_power(value, power->prime, power->exponent + 1, err));
    mpz_sub_ui(value, value, 1);
    mpz_sub_ui(less_one, power->prime, 1);
    steps_count(steps, COUNT_ADD, 2);
    steps_count(steps, COUNT_DIVIDE, 1);
    TRY(big_divexact(value, value, less_one, err));
    steps_cell(steps, "(%Zd^%" PRIu64 " - 1) / %Zd = %Zd", power->prime, power->exponent + 1,
               less_one, value);
    return STATUS_OK;
}

static Status phi_at(mpz_ptr value, const PrimePower *power, Recorder *steps, Error *err) {
    LOCAL_MPZ(less_one);
    TRY(valuation_power(value, power->prime, power->exponent - 1, err));
    mpz_sub_ui(less_one, power->prime, 1);
    TRY(big_mul(value, value, less_one, err));
    steps_cell(steps, "%Zd^%" PRIu64 " * %Zd = %Zd", power->prime, power->exponent - 1, less_one,
               value);
    return STATUS_OK;
}

/* The units modulo 8, 16... are no cycle, and have half the order. */
static Status lambda_at(mpz_ptr value, const PrimePower *power, Recorder *steps, Error *err) {
    if (mpz_odd_p(power->prime) || power->exponent < 3) return phi_at(value, power, steps, err);
    TRY(valuation_power(value, power->prime, power->exponent - 2, err));
    steps_cell(steps, "2^%" PRIu64 " / 2 = %Zd", power->exponent - 1, value);
    return STATUS_OK;
}

static Status moebius_at(mpz_ptr value, const PrimePower *power, Recorder *steps,
                         UNUSED Error *err) {
    mpz_set_si(value, power->exponent == 1 ? -1 : 0);
    steps_cell(steps, "%Zd", value);
    return STATUS_OK;
}

static int64_t tau_at_word(UNUSED uint64_t p, uint32_t e) {
    return e + 1;
}

static int64_t sigma_at_word(uint64_t p, uint32_t e) {
    uint64_t sum = 1;
    for (; e > 0; e--)
        sum = sum * p + 1;
    return (int64_t)sum;
}

static int64_t phi_at_word(uint64_t p, uint32_t e) {
    return (int64_t)(word_prime_power(p, e - 1) * (p - 1));
}

static int64_t lambda_at_word(uint64_t p, uint32_t e) {
    return phi_at_word(p, p == 2 && e >= 3 ? e - 1 : e);
}

static int64_t moebius_at_word(UNUSED uint64_t p, uint32_t e) {
    return e == 1 ? -1 : 0;
}

static const Multiplicative tau_function = {"tau",
                                            "Counting divisors by factoring.",
                                            "A divisor takes $p$ from 0 to $e$ times.",
                                            "e + 1",
                                            tau_at,
                                            tau_at_word};
static const Multiplicative sigma_function = {"sigma",
                                              "Adding divisors by factoring.",
                                              "Its divisors add up to $1 + p + ... + p^e$.",
                                              "(p^(e+1) - 1) / (p - 1)",
                                              sigma_at,
                                              sigma_at_word};
static const Multiplicative phi_function = {"phi",
                                            "Euler's function by factoring.",
                                            "It rules out one number in $p$.",
                                            "p^(e-1) * (p - 1)",
                                            phi_at,
                                            phi_at_word};
static const Multiplicative moebius_function = {"moebius",
                                                "The Moebius function by factoring.",
                                                "It gives $-1$ if $e = 1$, and otherwise 0.",
                                                "value",
                                                moebius_at,
                                                moebius_at_word};
static const Multiplicative lambda_function = {
    "carmichael",
    "Carmichael's function by factoring.",
    "The largest order modulo it is $p^(e-1) * (p - 1)$, but half that for 8, 16 and so on.",
    "largest order",
    lambda_at,
    lambda_at_word,
    true};

/* No value overflows: the largest, sigma(n), is below 7n. */
static Status by_word_factors(mpz_ptr result, const Multiplicative *function, uint64_t n,
                              Error *err) {
    WordFactors factors;
    int64_t total = 1;
    TRY(word_factors(&factors, n, false, err));
    for (size_t i = 0; i < factors.count; i++) {
        const int64_t value = function->at_word(factors.primes[i], factors.exponents[i]);
        if (function->takes_lcm) total /= (int64_t)word_gcd((uint64_t)total, (uint64_t)value);
        total *= value;
    }
    mpz_set_si(result, total);
    return STATUS_OK;
}

static Status by_factors(mpz_ptr result, const Multiplicative *function, mpz_srcptr n,
                         Recorder *steps, Error *err) {
    TRY(divisors_check_not_zero(n, function->name, err));
    if (steps == NULL && mpz_cmpabs_ui(n, TRIAL_MAX) <= 0)
        return by_word_factors(result, function, mpz_get_ui(n), err);
    LOCAL_FACTORIZATION(factors);
    LOCAL_MPZ(value);
    LOCAL_TEXT(product);
    steps_title(steps, "%s", function->title);
    TRY(ladder_factor(&factors, n, steps, err));
    const bool spelled =
        steps_shown(steps) && factors.count > 1 && factors.count <= SPELLED_OUT_FACTORS;
    if (factors.count > 0) {
        steps_note(steps, "Take each prime power $p^e$ alone. %s", function->idea);
        steps_table(steps, "p\te\t%s", function->formula);
    }
    mpz_set_ui(result, 1);
    for (size_t i = 0; i < factors.count; i++) {
        const PrimePower *power = &factors.items[i];
        steps_row(steps, "%Zd\t%" PRIu64, power->prime, power->exponent);
        TRY(function->at(value, power, steps, err));
        TRY((function->takes_lcm ? big_lcm : big_mul)(result, result, value, err));
        steps_count(steps, COUNT_MULTIPLY, 1);
        if (spelled && i > 0) text_add(&product, function->takes_lcm ? ", " : " * ");
        if (spelled && i == 0 && function->takes_lcm) text_add(&product, "lcm(");
        if (spelled) text_format(&product, "%v", show_factor(&ring_integers, value));
    }
    if (spelled) text_add(&product, function->takes_lcm ? ") = " : " = ");
    steps_formula(steps, "%s(%Zd) = %s%Zd", function->name, n, text_string(&product), result);
    return STATUS_OK;
}

/* Each divisor up to the square root stands for a pair. The sum fits: sigma(n) < 7n here. */
static Status add_pairs(uint64_t *total, bool sums, uint64_t n, Recorder *steps, Error *err) {
    const uint64_t root = sieve_root(n);
    steps_title(steps, "Trial division: divisors come in pairs.");
    steps_note(steps,
               "A divisor $d$ of $n = %" PRIu64
               "$ has the partner $n / d$. Try each $d$ up to $floor(sqrt(n)) = %" PRIu64 "$%s.",
               n, root, root * root == n ? ", which is its own partner and counts once" : "");
    steps_table(steps, "d\tn / d\t%s so far", sums ? "total" : "number");
    for (uint64_t d = 1; d <= root; d++) {
        if ((d & TRIAL_POLL_MASK) == 0) {
            TRY(cancel_poll(err));
            progress_report("dividing", d, root);
        }
        if (n % d != 0) continue;
        *total += sums ? d : 1;
        if (d != n / d) *total += sums ? n / d : 1;
        steps_count(steps, COUNT_ADD, d != n / d ? 2 : 1);
        steps_row(steps, "%" PRIu64 "\t%" PRIu64 "\t%" PRIu64, d, n / d, *total);
    }
    steps_count(steps, COUNT_DIVIDE, root);
    return STATUS_OK;
}

static Status by_trial(mpz_ptr result, const Multiplicative *function, mpz_srcptr n,
                       Recorder *steps, Error *err) {
    TRY(divisors_check_not_zero(n, function->name, err));
    if (mpz_cmpabs_ui(n, TRIAL_MAX) > 0) {
        return FAIL_WITH(STATUS_UNSUITED, err,
                         "trial takes sqrt(n) divisions, and %Zd is past its limit of 10^18", n);
    }
    uint64_t total = 0;
    TRY(add_pairs(&total, function == &sigma_function, mpz_get_ui(n), steps, err));
    steps_formula(steps, "%s(%Zd) = %" PRIu64, function->name, n, total);
    mpz_set_ui(result, total);
    return STATUS_OK;
}

Status multiplicative_tau(mpz_ptr tau, mpz_srcptr n, DivisorMethod method, Recorder *steps,
                          Error *err) {
    return (method == DIVISOR_TRIAL ? by_trial : by_factors)(tau, &tau_function, n, steps, err);
}

Status multiplicative_sigma(mpz_ptr sigma, mpz_srcptr n, DivisorMethod method, Recorder *steps,
                            Error *err) {
    return (method == DIVISOR_TRIAL ? by_trial : by_factors)(sigma, &sigma_function, n, steps, err);
}

Status multiplicative_phi(mpz_ptr phi, mpz_srcptr n, Recorder *steps, Error *err) {
    return by_factors(phi, &phi_function, n, steps, err);
}

Status multiplicative_carmichael(mpz_ptr lambda, mpz_srcptr n, Recorder *steps, Error *err) {
    return by_factors(lambda, &lambda_function, n, steps, err);
}

Status multiplicative_moebius(mpz_ptr mu, mpz_srcptr n, Recorder *steps, Error *err) {
    return by_factors(mu, &moebius_function, n, steps, err);
}
