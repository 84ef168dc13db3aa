#include "unit/math/samples.h"

#include "math/euclid/valuation.h"
#include "math/primes/divisors.h"
#include "math/primes/factor.h"
#include "math/primes/multiplicative.h"
#include "math/primes/rho.h"
#include "support/parallel.h"

/* Ascending primes whose powers multiply to n are its one factorisation. */
static void expect_factored(mpz_srcptr n) {
    LOCAL_FACTORIZATION(factors);
    LOCAL_MPZ(product);
    LOCAL_MPZ(power);
    EXPECT_OK(factorization_of(&factors, n, test_error));
    mpz_set_si(product, mpz_sgn(n));
    for (size_t i = 0; i < factors.count; i++) {
        const PrimePower *item = &factors.items[i];
        EXPECT(mpz_probab_prime_p(item->prime, 25) != 0, "%Zd is not prime", item->prime);
        EXPECT(i == 0 || mpz_cmp(item[-1].prime, item->prime) < 0, "%Zd is out of order",
               item->prime);
        mpz_pow_ui(power, item->prime, item->exponent);
        mpz_mul(product, product, power);
    }
    EXPECT_MPZ(product, n);
}

START_TEST(small_numbers_are_factored) {
    for (int64_t n = 1; n < 3000; n++) {
        expect_factored(SMALL(-n));
        expect_factored(SMALL(1031 * 1031 - 1500 + n)); /* where trial division ends */
    }
}
END_TEST

START_TEST(products_of_prime_powers_are_factored) {
    LOCAL_MPZ(n);
    LOCAL_MPZ(power);
    for (int32_t round = 0; round < 150; round++) {
        mpz_set_ui(n, 1);
        for (uint64_t parts = 1 + test_random_below(4); parts > 0; parts--) {
            test_random_bits(power, 2 + test_random_below(parts == 1 ? 90 : 22));
            mpz_nextprime(power, power);
            mpz_pow_ui(power, power, 1 + test_random_below(4));
            mpz_mul(n, n, power);
        }
        expect_factored(n);
    }
    mpz_fac_ui(n, 3000);
    expect_factored(n);
}
END_TEST

/* Trial division changes its way at 2^22, at a word and at 64 limbs. */
START_TEST(many_small_primes_are_factored) {
    LOCAL_MPZ(n);
    LOCAL_MPZ(prime);
    for (uint64_t round = 0; round < 400; round++) {
        const uint64_t bits = round % 20 == 0 ? 5000 : 20 + test_random_below(120);
        for (mpz_set_ui(n, 1); big_bits(n) < bits; mpz_mul(n, n, prime)) {
            test_random_bits(prime, 1 + test_random_below(13));
            mpz_nextprime(prime, prime);
        }
        expect_factored(n);
        expect_factored(SMALL((1 << 22) - 200 + (int64_t)round));
    }
}
END_TEST

/* Past rho's first budget, so the curves find them if the library is there. */
START_TEST(larger_factors_are_found) {
    LOCAL_MPZ(n);
    LOCAL_MPZ(prime);
    parallel_set_threads((size_t)_i);
    mpz_set_ui(n, 1);
    for (uint64_t bits = 36; bits <= 38; bits++) {
        test_random_bits(prime, HAVE_ECM ? bits + 8 : bits);
        mpz_nextprime(prime, prime);
        mpz_mul(n, n, prime);
    }
    expect_factored(n);
}
END_TEST

/* Close, small primes often cycle together, which makes rho start again. */
START_TEST(rho_splits_every_product_of_neighbours) {
    LOCAL_MPZ(p);
    LOCAL_MPZ(n);
    LOCAL_MPZ(divisor);
    bool found = false;
    for (mpz_set_ui(p, 1031); mpz_cmp_ui(p, 6000) < 0; mpz_nextprime(p, p)) {
        mpz_nextprime(n, p);
        mpz_mul(n, n, p);
        EXPECT_OK(rho_split(divisor, &found, n, UINT64_MAX, test_error));
        EXPECT(found && mpz_divisible_p(n, divisor) && mpz_cmp(divisor, n) < 0, "%Zd", n);
    }
}
END_TEST

static void expect_divisor_functions(int64_t n) {
    LOCAL_NATURALS(divisors);
    LOCAL_MPZ(value);
    size_t tau = 0;
    int64_t sigma = 0;
    int64_t phi = 0;
    EXPECT_OK(divisors_list(&divisors, SMALL(-n), NULL, test_error));
    for (int64_t d = 1; d <= n; d++) {
        phi += mpz_gcd_ui(NULL, SMALL(n), (uint64_t)d) == 1;
        if (n % d != 0) continue;
        EXPECT(tau < divisors.count && divisors.limbs[tau] == (uint64_t)d, "of %Zd", SMALL(n));
        tau++;
        sigma += d;
    }
    EXPECT(tau == divisors.count, "%Zd has too many divisors", SMALL(n));
    for (DivisorMethod method = DIVISOR_DEFAULT; method <= DIVISOR_TRIAL; method++) {
        EXPECT_OK(multiplicative_tau(value, SMALL(-n), method, NULL, test_error));
        EXPECT_MPZ(value, SMALL(tau));
        EXPECT_OK(multiplicative_sigma(value, SMALL(-n), method, NULL, test_error));
        EXPECT_MPZ(value, SMALL(sigma));
    }
    EXPECT_OK(multiplicative_phi(value, SMALL(-n), NULL, test_error));
    EXPECT_MPZ(value, SMALL(phi));
}

START_TEST(divisor_functions_match_brute_force) {
    for (int64_t n = 1; n <= 900; n++)
        expect_divisor_functions(n);
    expect_divisor_functions(55440);
}
END_TEST

START_TEST(long_divisors_ascend_in_pairs) {
    LOCAL_NATURALS(divisors);
    LOCAL_MPZ(n);
    LOCAL_MPZ(product);
    mpz_t left;
    mpz_t right;
    mpz_ui_pow_ui(n, 10, 50);
    EXPECT_OK(divisors_list(&divisors, n, NULL, test_error));
    ck_assert_uint_eq(divisors.count, (size_t)51 * 51);
    for (size_t i = 1; i < divisors.count; i++) {
        mpz_srcptr d = naturals_view(left, &divisors, i);
        EXPECT(mpz_cmp(naturals_view(right, &divisors, i - 1), d) < 0, "%Zd is out of order", d);
        mpz_mul(product, d, naturals_view(right, &divisors, divisors.count - 1 - i));
        EXPECT_MPZ(product, n);
    }
}
END_TEST

START_TEST(valuations_match_gmp) {
    LOCAL_MPZ(n);
    LOCAL_MPZ(exponent);
    uint64_t removed = 0;
    for (uint64_t k = 0; k <= 200; k++) {
        mpz_fac_ui(n, k);
        EXPECT_OK(valuation_of_factorial(exponent, SMALL(k), SMALL(3), NULL, test_error));
        EXPECT(mpz_cmp_ui(exponent, mpz_remove(n, n, SMALL(3))) == 0, "in %Zd!", SMALL(k));
    }
    for (uint64_t k = 150000; k < 150004; k++) {
        mpz_ui_pow_ui(n, 6, k);
        mpz_mul_si(n, n, -35);
        EXPECT_OK(valuation_remove(&removed, n, SMALL(6), test_error));
        ck_assert_uint_eq(removed, k);
        EXPECT_MPZ(n, SMALL(-35));
    }
}
END_TEST

SUITE(primes_factor) {
    tcase_add_test(tests, small_numbers_are_factored);
    tcase_add_test(tests, products_of_prime_powers_are_factored);
    tcase_add_test(tests, many_small_primes_are_factored);
    tcase_add_loop_test(tests, larger_factors_are_found, 1, 3);
    tcase_add_test(tests, rho_splits_every_product_of_neighbours);
    tcase_add_test(tests, divisor_functions_match_brute_force);
    tcase_add_test(tests, long_divisors_ascend_in_pairs);
    tcase_add_test(tests, valuations_match_gmp);
}
