/* Divisors, the functions that count them, and how often a number divides another. */
#include "commands/table.h"

#include "math/euclid/valuation.h"
#include "math/primes/divisors.h"
#include "math/primes/multiplicative.h"
#include "math/primes/primality.h"
#include "value/list.h"

static Status run_divisors(const Call *call, Value *result) {
    LOCAL_NATURALS(divisors);
    TRY(divisors_list(&divisors, VALUE_MPZ(call->args[0]), call->steps, call->err));
    *result = list_take_naturals(&divisors);
    return STATUS_OK;
}

static Status run_tau(const Call *call, Value *result) {
    LOCAL_MPZ(tau);
    TRY(multiplicative_tau(tau, VALUE_MPZ(call->args[0]), (DivisorMethod)call->method, call->steps,
                           call->err));
    *result = value_take_mpz(tau);
    return STATUS_OK;
}

static Status run_sigma(const Call *call, Value *result) {
    LOCAL_MPZ(sigma);
    TRY(multiplicative_sigma(sigma, VALUE_MPZ(call->args[0]), (DivisorMethod)call->method,
                             call->steps, call->err));
    *result = value_take_mpz(sigma);
    return STATUS_OK;
}

static Status run_phi(const Call *call, Value *result) {
    LOCAL_MPZ(phi);
    TRY(multiplicative_phi(phi, VALUE_MPZ(call->args[0]), call->steps, call->err));
    *result = value_take_mpz(phi);
    return STATUS_OK;
}

static Status run_carmichael(const Call *call, Value *result) {
    LOCAL_MPZ(lambda);
    TRY(multiplicative_carmichael(lambda, VALUE_MPZ(call->args[0]), call->steps, call->err));
    *result = value_take_mpz(lambda);
    return STATUS_OK;
}

static Status run_moebius(const Call *call, Value *result) {
    LOCAL_MPZ(mu);
    TRY(multiplicative_moebius(mu, VALUE_MPZ(call->args[0]), call->steps, call->err));
    *result = value_take_mpz(mu);
    return STATUS_OK;
}

static Status run_valuation(const Call *call, Value *result) {
    mpz_srcptr p = VALUE_MPZ(call->args[1]);
    LOCAL_MPQ(n);
    uint64_t above = 0;
    uint64_t below = 0;
    TRY(call_at_least(call, 1, 2));
    TRY(value_to_element(n, &ring_rationals, call->args[0], call->err));
    if (mpq_sgn(n) == 0) {
        return FAIL(call->err, "the valuation of 0 is infinite: every power of %Zd divides it", p);
    }
    TRY(valuation_explained(&above, mpq_numref(n), p, call->steps, call->err));
    if (call->args[0].kind == VALUE_RATIONAL) {
        TRY(valuation_explained(&below, mpq_denref(n), p, call->steps, call->err));
        steps_note(call->steps, "The exponent in the denominator counts as negative.");
    }
    *result = value_from_small((int64_t)above - (int64_t)below);
    return STATUS_OK;
}

static Status run_factval(const Call *call, Value *result) {
    mpz_srcptr p = VALUE_MPZ(call->args[1]);
    LOCAL_MPZ(exponent);
    bool prime = false;
    TRY(call_at_least(call, 0, 0));
    TRY(prime_test(&prime, p, PRIME_DEFAULT, NULL, call->err));
    if (!prime) return FAIL(call->err, "factval needs a prime, and %Zd is not prime", p);
    TRY(valuation_of_factorial(exponent, VALUE_MPZ(call->args[0]), p, call->steps, call->err));
    *result = value_take_mpz(exponent);
    return STATUS_OK;
}

static const Builtin builtins[] = {
    {
        .name = "divisors",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .summary = "The positive divisors of n, ascending.",
        .example = "> divisors 12\n[1, 2, 3, 4, 6, 12]\n",
        .run = run_divisors,
    },
    {
        .name = "tau",
        .synonyms = "numdiv divisor_count τ",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .methods = {{"factor", "from the prime factorisation"},
                    {"trial", "from the pairs of divisors, for n up to 10^18"}},
        .summary = "The number of positive divisors of n.",
        .example = "> tau 360\n24\n",
        .run = run_tau,
    },
    {
        .name = "sigma",
        .synonyms = "σ",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .methods = {{"factor", "from the prime factorisation"},
                    {"trial", "from the pairs of divisors, for n up to 10^18"}},
        .summary = "The sum of the positive divisors of n.",
        .example = "> sigma 360\n1170\n> sigma 28 by trial\n56\n",
        .run = run_sigma,
    },
    {
        .name = "phi",
        .synonyms = "totient eulerphi euler_phi φ ϕ",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .summary = "Euler's function: how many of 1..|n| are coprime to n.",
        .example = "> phi 360\n96\n",
        .run = run_phi,
    },
    {
        .name = "carmichael",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .summary = "Carmichael's function: the largest order of a unit modulo n.",
        .example = "> carmichael 561\n80\n",
        .run = run_carmichael,
    },
    {
        .name = "moebius",
        .synonyms = "mobius möbius",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .summary =
            "The Moebius function: -1 to the number of primes of n, or 0 if one is repeated.",
        .example = "> moebius [1, 12, 30]\n[1, 0, -1]\n",
        .run = run_moebius,
    },
    {
        .name = "valuation",
        .parameters = {{"n", TAKES_NUMBER, true}, {"p", TAKES_INTEGER, true}},
        .required = 2,
        .summary = "The exponent of p in n.",
        .details = "p is any integer from 2 up. In a fraction, the denominator counts as negative.",
        .example = "> valuation 360 2\n3\n> valuation 5/9 3\n-2\n",
        .run = run_valuation,
    },
    {
        .name = "factval",
        .parameters = {{"n", TAKES_INTEGER, true}, {"p", TAKES_INTEGER, true}},
        .required = 2,
        .summary = "The exponent of the prime p in n!, without computing n!.",
        .example = "> factval 100 5\n24\n",
        .run = run_factval,
    },
};

const Family divisors_family = {
    .title = "Integers and polynomials", .builtins = builtins, .count = COUNT_OF(builtins)};
