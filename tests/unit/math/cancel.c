/* Each job is cancelled at poll after poll; the sanitizers then show whether anything leaked. */
#include "unit/math/samples.h"

#include "math/euclid/congruences.h"
#include "math/euclid/fraction.h"
#include "math/euclid/valuation.h"
#include "math/primes/divisors.h"
#include "math/primes/factor.h"
#include "math/primes/primality.h"
#include "math/primes/prime_range.h"
#include "math/roots/logarithm.h"
#include "math/roots/square_root.h"
#include "support/cancel.h"

static Status solve_congruences(void) {
    static const int64_t each[] = {4, 6, 35, 11, 13, 9};
    LOCAL_VECTOR(moduli);
    LOCAL_VECTOR(residues);
    LOCAL_MPZ(x);
    LOCAL_MPZ(lcm);
    LOCAL_RECORDER(steps, true);
    TRY(vector_init(&moduli, &ring_integers, COUNT_OF(each), test_error));
    TRY(vector_init(&residues, &ring_integers, COUNT_OF(each), test_error));
    for (size_t i = 0; i < COUNT_OF(each); i++)
        mpz_set_si(vector_integer(&moduli, i), each[i]);
    for (CrtMethod method = CRT_CLASSIC; method <= CRT_TREE; method++) {
        TRY(congruences_solve(x, lcm, &residues, &moduli, method, &steps, test_error));
    }
    return STATUS_OK;
}

static Status list_things(void) {
    LOCAL_NATURALS(list);
    uint64_t count = 0;
    TRY(primes_list(&list, SMALL(1), SMALL(2000), RANGE_SIEVE, NULL, test_error));
    TRY(primes_count(&count, SMALL(500), RANGE_DEFAULT, NULL, test_error));
    TRY(divisors_list(&list, SMALL(360), NULL, test_error));
    return square_roots(&list, SMALL(49), SMALL(1800), test_error);
}

static Status test_and_take_logarithm(void) {
    LOCAL_MPZ(e);
    LOCAL_RECORDER(steps, true);
    bool prime = false;
    TRY(prime_test(&prime, SMALL(1000003), PRIME_BPSW, &steps, test_error));
    return logarithm_modulo(e, SMALL(3), SMALL(2), SMALL(101 * 101), test_error);
}

static Status work_by_halves(void) {
    LOCAL_MPQ(q);
    LOCAL_VECTOR(quotients);
    mpz_ui_pow_ui(mpq_numref(q), 3, 160);
    mpz_ui_pow_ui(mpq_denref(q), 2, 250);
    TRY(fraction_expand(&quotients, q, NULL, test_error));
    return valuation_of_factorial(mpq_denref(q), mpq_numref(q), SMALL(101), NULL, test_error);
}

static Status (*const jobs[])(void) = {solve_congruences, list_things, test_and_take_logarithm,
                                       work_by_halves};

static Status run_until(uint64_t polls, Status (*job)(void)) {
    cancel_after_polls(polls);
    const Status status = job();
    cancel_lower(CANCEL_COUNTDOWN);
    cancel_lower(CANCEL_INTERRUPT);
    return status;
}

START_TEST(any_poll_stops_the_job) {
    uint64_t polls = 0;
    Status status = run_until(polls, jobs[_i]);
    while (status == STATUS_INTERRUPTED)
        status = run_until(++polls, jobs[_i]);
    EXPECT_OK(status);
    ck_assert_uint_gt(polls, 50);
}
END_TEST

static Status factor_hopelessly(void) {
    LOCAL_FACTORIZATION(factors);
    LOCAL_MPZ(p);
    LOCAL_MPZ(n);
    mpz_ui_pow_ui(p, 10, 60);
    mpz_nextprime(p, p);
    mpz_nextprime(n, p);
    mpz_mul(n, n, p);
    return factorization_of(&factors, n, test_error);
}

/* The later count is just past rho's budget, and so among the curves if the library is there. */
START_TEST(a_hopeless_factorisation_can_be_stopped) {
    ck_assert(run_until(1000, factor_hopelessly) == STATUS_INTERRUPTED);
    ck_assert(run_until(65536 + 20, factor_hopelessly) == STATUS_INTERRUPTED);
}
END_TEST

SUITE(math_cancel) {
    tcase_add_loop_test(tests, any_poll_stops_the_job, 0, COUNT_OF(jobs));
    tcase_add_test(tests, a_hopeless_factorisation_can_be_stopped);
}
