/* Testing, finding, listing and counting primes, and factoring into them. */
#include "commands/table.h"

#include "commands/algebra/factor.h"
#include "math/primes/ladder.h"
#include "math/primes/neighbours.h"
#include "math/primes/primality.h"
#include "math/primes/prime_range.h"
#include "math/primes/trial.h"
#include "math/primes/witness.h"
#include "value/list.h"

static Status run_isprime(const Call *call, Value *result) {
    bool prime = false;
    TRY(prime_test(&prime, VALUE_MPZ(call->args[0]), (PrimeMethod)call->method, call->steps,
                   call->err));
    *result = value_from_bool(prime);
    return STATUS_OK;
}

static Status run_fermat(const Call *call, Value *result) {
    bool passed = false;
    TRY(witness_fermat(&passed, VALUE_MPZ(call->args[0]), VALUE_MPZ(call->args[1]), call->steps,
                       call->err));
    *result = value_from_bool(passed);
    return STATUS_OK;
}

static Status run_millerrabin(const Call *call, Value *result) {
    bool passed = false;
    TRY(witness_miller_rabin(&passed, VALUE_MPZ(call->args[0]), VALUE_MPZ(call->args[1]),
                             call->steps, call->err));
    *result = value_from_bool(passed);
    return STATUS_OK;
}

static Status run_nextprime(const Call *call, Value *result) {
    LOCAL_MPZ(prime);
    TRY(prime_next(prime, VALUE_MPZ(call->args[0]), call->err));
    TRY(neighbours_explain(call->steps, VALUE_MPZ(call->args[0]), prime, call->err));
    *result = value_take_mpz(prime);
    return STATUS_OK;
}

static Status run_prevprime(const Call *call, Value *result) {
    LOCAL_MPZ(prime);
    TRY(prime_previous(prime, VALUE_MPZ(call->args[0]), call->err));
    TRY(neighbours_explain(call->steps, VALUE_MPZ(call->args[0]), prime, call->err));
    *result = value_take_mpz(prime);
    return STATUS_OK;
}

static Status run_primes(const Call *call, Value *result) {
    const Value first = call->count == 2 ? call->args[0] : value_from_small(1);
    LOCAL_NATURALS(primes);
    TRY(primes_list(&primes, VALUE_MPZ(first), VALUE_MPZ(call->args[call->count - 1]),
                    (RangeMethod)call->method, call->steps, call->err));
    *result = list_take_naturals(&primes);
    return STATUS_OK;
}

static Status run_primepi(const Call *call, Value *result) {
    uint64_t count = 0;
    TRY(primes_count(&count, VALUE_MPZ(call->args[0]), (RangeMethod)call->method, call->steps,
                     call->err));
    *result = value_from_word(count);
    return STATUS_OK;
}

static Status factor_integer(Factorization *factors, mpz_srcptr n, const Call *call) {
    if (mpz_sgn(n) != 0) steps_title(call->steps, "The ladder of divisions.");
    return ladder_factor(factors, n, call->steps, call->err);
}

static Status run_factor(const Call *call, Value *result) {
    if (call->args[0].kind == VALUE_POLY) return run_factor_of_poly(call, result);
    mpz_srcptr n = VALUE_MPZ(call->args[0]);
    LOCAL_FACTORIZATION(factors);
    LOCAL_TEXT(text);
    TRY(factor_integer(&factors, n, call));
    if (mpz_sgn(n) < 0) text_add(&text, factors.count == 0 ? "-" : "-1 * ");
    TRY(factorization_write(&text, &factors, call->err));
    *result = value_take_text(&text);
    return STATUS_OK;
}

static Status push_pair(Value *list, mpz_srcptr prime, uint64_t exponent, Error *err) {
    LOCAL_VALUE(pair);
    TRY(list_new(&pair, 2, err));
    TRY(list_push(&pair, value_from_mpz(prime), err));
    TRY(list_push(&pair, value_from_word(exponent), err));
    return list_push(list, value_take(&pair), err);
}

static Status list_small_factors(Value *list, uint32_t n, Error *err) {
    WordFactors factors;
    trial_factor_small(&factors, n);
    TRY(list_new(list, factors.count, err));
    for (size_t i = 0; i < factors.count; i++)
        TRY(push_pair(list, VALUE_MPZ(value_from_word(factors.primes[i])), factors.exponents[i],
                      err));
    return STATUS_OK;
}

static Status run_factors(const Call *call, Value *result) {
    if (call->args[0].kind == VALUE_POLY) return run_factors_of_poly(call, result);
    mpz_srcptr n = VALUE_MPZ(call->args[0]);
    if (call->steps == NULL && mpz_sgn(n) > 0 && big_saturate(n) < TRIAL_ALONE)
        return list_small_factors(result, (uint32_t)mpz_get_ui(n), call->err);
    LOCAL_FACTORIZATION(factors);
    TRY(factor_integer(&factors, n, call));
    TRY(list_new(result, factors.count + 1, call->err));
    if (mpz_sgn(n) < 0) TRY(push_pair(result, VALUE_MPZ(value_from_small(-1)), 1, call->err));
    for (size_t i = 0; i < factors.count; i++) {
        TRY(push_pair(result, factors.items[i].prime, factors.items[i].exponent, call->err));
    }
    return STATUS_OK;
}

static const Builtin builtins[] = {
    {
        .name = "isprime",
        .synonyms = "is_prime PrimeQ",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .methods = {{"bpsw", "Baillie-PSW: a strong test to base 2 and a strong Lucas test"},
                    {"trial", "divide by everything up to the square root"}},
        .summary = "Whether n is prime.",
        .details = "The answer is proved below 2^64, and false always is. Above that, true means "
                   "that n passes the Baillie-PSW test, as no known composite does.",
        .example =
            "> isprime 2^61 - 1\ntrue\n> isprime [1, 2, 561] by trial\n[false, true, false]\n",
        .run = run_isprime,
    },
    {
        .name = "fermat",
        .parameters = {{"n", TAKES_INTEGER, true}, {"a", TAKES_INTEGER, true}},
        .required = 2,
        .summary = "Whether n passes Fermat's test of primality to the base a: a^(n-1) = 1 mod n.",
        .details = "Every prime that does not divide a passes, and so do some composites.",
        .example = "> fermat 341 [2, 3]\n[true, false]\n",
        .run = run_fermat,
    },
    {
        .name = "millerrabin",
        .parameters = {{"n", TAKES_INTEGER, true}, {"a", TAKES_INTEGER, true}},
        .required = 2,
        .summary = "Whether n passes Miller and Rabin's strong test of primality to the base a.",
        .details = "Every prime that does not divide a passes, and no even number above 2.",
        .example = "> millerrabin [341, 2047] 2\n[false, true]\n",
        .run = run_millerrabin,
    },
    {
        .name = "nextprime",
        .synonyms = "next_prime",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .summary = "The least prime strictly above n.",
        .example = "> nextprime 7\n11\n> nextprime 2^64\n18446744073709551629\n",
        .run = run_nextprime,
    },
    {
        .name = "prevprime",
        .synonyms = "previous_prime",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .summary = "The greatest prime strictly below n.",
        .example = "> prevprime 2^16\n65521\n",
        .run = run_prevprime,
    },
    {
        .name = "primes",
        .parameters = {{"a", TAKES_INTEGER, true}, {"b", TAKES_INTEGER, true}},
        .required = 1,
        .methods = {{"sieve", "the segmented sieve of Eratosthenes, below 2^64"}},
        .usage = "primes n\nprimes a b",
        .summary = "The primes up to n, or from a to b.",
        .details = "Both ends are included, and may be of any size.",
        .example = "> primes 20\n[2, 3, 5, 7, 11, 13, 17, 19]\n> primes 90 110\n"
                   "[97, 101, 103, 107, 109]\n",
        .run = run_primes,
    },
    {
        .name = "primepi",
        .synonyms = "prime_pi",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .methods = {{"sieve", "the segmented sieve of Eratosthenes"}},
        .summary = "How many primes there are up to n.",
        .details = "Past 10^9 it counts them without finding them. The limit is 10^16.",
        .example = "> primepi 10^6\n78498\n",
        .run = run_primepi,
    },
    {
        .name = "factor",
        .synonyms = "factorise factorize",
        .parameters = {{"n", TAKES_INTEGER | TAKES_POLY, true}},
        .required = 1,
        .summary = "The prime factorisation of an integer or a polynomial, as text.",
        .details =
            "Seconds are enough for any 60 digits with libpari, and for a second largest "
            "prime of 25 digits with GMP-ECM. On a harder number it runs until Ctrl-C. A "
            "polynomial factors modulo a prime, or over the rationals. `factors` gives a list.",
        .example = "> factor 360\n2^3 * 3^2 * 5\n> factor 2^64 + 1\n274177 * 67280421310721\n"
                   "> factor x^4 + 1 mod 5\n(x^2 + 2) * (x^2 + 3) mod 5\n",
        .run = run_factor,
    },
    {
        .name = "factors",
        .parameters = {{"n", TAKES_INTEGER | TAKES_POLY, true}},
        .required = 1,
        .summary = "The prime factorisation of n, as a list of [prime, exponent].",
        .details = "The list of a negative number starts with [-1, 1]; that of 1 is empty. That of "
                   "a polynomial starts with its constant factor, unless that is 1.",
        .example = "> factors 360\n[[2, 3], [3, 2], [5, 1]]\n"
                   "> factors 2x^2 - 2\n[[2, 1], [x - 1, 1], [x + 1, 1]]\n",
        .run = run_factors,
    },
};

const Family primes_family = {
    .title = "Integers and polynomials", .builtins = builtins, .count = COUNT_OF(builtins)};
