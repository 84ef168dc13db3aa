/* The built-ins of a first course against their definitions, with steps and without. */
#include "harness.h"

#include "math/euclid/fraction.h"
#include "math/euclid/radix.h"
#include "math/euclid/substitution.h"
#include "math/kernel/word.h"
#include "math/primes/ladder.h"
#include "math/primes/multiplicative.h"
#include "math/primes/witness.h"
#include "math/roots/generators.h"
#include "math/roots/log_steps.h"
#include "math/roots/residue_lists.h"
#include "math/roots/square_root.h"
#include "math/roots/units.h"

/* Valid to the end of the enclosing block. */
#define SMALL(n) view_small(&(__mpz_struct){0}, &(mp_limb_t){0}, (int64_t)(n))

static mpz_srcptr view_small(mpz_ptr view, mp_limb_t *limb, int64_t n) {
    *limb = (mp_limb_t)(n < 0 ? -n : n);
    return mpz_roinit_n(view, limb, n < 0 ? -1 : 1);
}

/* Each test runs twice: the second time with a recorder. */
#define LOCAL_STEPS(name)                                                                          \
    SCOPED(recorder_clear) Recorder name##_storage;                                                \
    recorder_init(&name##_storage, true, 8);                                                       \
    Recorder *const name = _i == 0 ? NULL : &name##_storage

/* 0 unless a is a unit. */
static uint64_t count_order(uint64_t a, uint64_t m) {
    uint64_t power = a;
    for (uint64_t k = 1; k <= m; k++, power = power * a % m)
        if (power == 1 % m) return k;
    return 0;
}

static void expect_listed(const Naturals *list, size_t *next, bool belongs, uint64_t r) {
    const bool listed = *next < list->count && list->limbs[*next] == r;
    EXPECT(listed == belongs, "%zu is %s", (size_t)r, belongs ? "missing" : "listed");
    *next += listed;
}

static void check_residues(uint64_t m, Recorder *steps) {
    LOCAL_NATURALS(units);
    LOCAL_NATURALS(squares);
    LOCAL_NATURALS(roots);
    LOCAL_MPZ(n);
    size_t seen[3] = {0};
    uint64_t largest = 0;
    EXPECT_OK(residue_list_units(&units, SMALL(m), steps, test_error));
    EXPECT_OK(residue_list_squares(&squares, SMALL(m), steps, test_error));
    EXPECT_OK(generators_list(&roots, SMALL(m), steps, test_error));
    for (uint64_t r = 0; r < m; r++) {
        const uint64_t order = count_order(r, m);
        bool is_square = false;
        bool is_root = false;
        for (uint64_t s = 0; s < m; s++)
            is_square |= s * s % m == r;
        expect_listed(&units, &seen[0], order > 0, r);
        expect_listed(&squares, &seen[1], is_square, r);
        expect_listed(&roots, &seen[2], order == units.count, r);
        EXPECT_OK(generators_test(&is_root, SMALL(r - m), SMALL(m), steps, test_error));
        EXPECT(is_root == (order == units.count), "isprimroot %zu %zu", (size_t)r, (size_t)m);
        if (order == 0) continue;
        EXPECT_OK(units_order(n, SMALL(r), SMALL(m), steps, test_error));
        EXPECT_MPZ(n, SMALL(order));
        if (order > largest) largest = order;
    }
    EXPECT(seen[0] == units.count && seen[1] == squares.count && seen[2] == roots.count,
           "a list modulo %zu is too long", (size_t)m);
    EXPECT_OK(multiplicative_carmichael(n, SMALL(m), steps, test_error));
    EXPECT_MPZ(n, SMALL(largest));
}

START_TEST(residues_of_every_small_modulus) {
    LOCAL_STEPS(steps);
    for (uint64_t m = 1; m <= 130; m++)
        check_residues(m, steps);
    check_residues(241, steps);
    check_residues(486, steps);
}
END_TEST

/* Its sum over the divisors of n is 0, unless n is 1. */
START_TEST(moebius_inverts_one) {
    LOCAL_STEPS(steps);
    LOCAL_MPZ(mu);
    for (int64_t n = 1; n <= 220; n++) {
        int64_t sum = 0;
        for (int64_t d = 1; d <= n; d++) {
            if (n % d != 0) continue;
            EXPECT_OK(multiplicative_moebius(mu, SMALL(d), steps, test_error));
            sum += mpz_get_si(mu);
        }
        EXPECT(sum == (n == 1), "the sum for %zu is wrong", (size_t)n);
    }
}
END_TEST

START_TEST(logarithms_are_the_least) {
    LOCAL_STEPS(steps);
    LOCAL_MPZ(e);
    for (uint64_t round = 0; round < 3000; round++) {
        const uint64_t m = 1 + round % 400;
        const uint64_t g = test_random_below(m);
        const WordModulus modulus = word_modulus(m);
        const uint64_t a =
            round % 3 == 0 ? test_random_below(m) : word_pow(g, test_random_below(m), &modulus);
        uint64_t least = 0;
        while (least <= m && word_pow(g, least, &modulus) != a)
            least++;
        const Status status =
            logarithm_explained(e, SMALL(a), SMALL(g), SMALL(m), steps, test_error);
        EXPECT(least > m ? status == STATUS_INVALID
                         : status == STATUS_OK && mpz_cmp_ui(e, least) == 0,
               "dlog %zu %zu %zu", (size_t)a, (size_t)g, (size_t)m);
    }
}
END_TEST

/* The pseudoprimes to base 2 below 5,000, of which four are strong. */
START_TEST(pseudoprimes_are_the_known_ones) {
    static const uint32_t fermat[] = {341,  561,  645,  1105, 1387, 1729, 1905, 2047,
                                      2465, 2701, 2821, 3277, 4033, 4369, 4371, 4681};
    LOCAL_STEPS(steps);
    size_t next = 0;
    for (uint32_t n = 3; n < 5000; n++) {
        const bool is_prime = mpz_probab_prime_p(SMALL(n), 20) > 0;
        const bool is_pseudo = next < COUNT_OF(fermat) && fermat[next] == n;
        const bool is_strong = n == 2047 || n == 3277 || n == 4033 || n == 4681;
        bool passed = false;
        next += is_pseudo;
        EXPECT_OK(witness_fermat(&passed, SMALL(n), SMALL(2), steps, test_error));
        EXPECT(passed == (is_prime || is_pseudo), "fermat %u 2", n);
        EXPECT_OK(witness_miller_rabin(&passed, SMALL(n), SMALL(2), steps, test_error));
        EXPECT(passed == (is_prime || is_strong), "millerrabin %u 2", n);
    }
}
END_TEST

static void check_pair(mpz_srcptr a, mpz_srcptr b, Recorder *steps) {
    LOCAL_VECTOR(n);
    int32_t symbol = 0;
    EXPECT_OK(vector_init(&n, &ring_integers, 6, test_error));
    mpz_ptr ours = n.items;
    mpz_gcdext(ours + 3, ours + 4, ours + 5, a, b);
    EXPECT_OK(substitution_xgcd(&ring_integers, ours, ours + 1, ours + 2, a, b, steps, test_error));
    for (size_t i = 0; i < 3; i++)
        EXPECT_MPZ(ours + i, ours + 3 + i);
    if (mpz_sgn(b) > 0 && mpz_odd_p(b)) {
        EXPECT_OK(square_jacobi(&symbol, a, b, steps, test_error));
        EXPECT(symbol == mpz_jacobi(a, b), "jacobi %Zd %Zd", a, b);
    }
    mpz_set(ours, a);
    mpz_set(ours + 1, b);
    const Vector pair = {&ring_integers, 2, 2, ours};
    if (!ladder_suits(&pair)) return;
    EXPECT_OK(ladder_lcm(ours + 2, &pair, steps, test_error));
    mpz_lcm(ours + 3, a, b);
    EXPECT_MPZ(ours + 2, ours + 3);
}

START_TEST(pairs_match_gmp) {
    LOCAL_STEPS(steps);
    for (int64_t a = -30; a <= 50; a++)
        for (int64_t b = -30; b <= 50; b++)
            check_pair(SMALL(a), SMALL(b), steps);
}
END_TEST

START_TEST(digits_match_gmp) {
    LOCAL_STEPS(steps);
    LOCAL_MPZ(n);
    LOCAL_MPZ(back);
    LOCAL_VECTOR(digits);
    char expected[1300];
    for (uint64_t round = 0; round < 400; round++) {
        const int32_t b = 2 + (int32_t)test_random_below(9);
        test_random_bits(n, 1 + 3 * round);
        if (round % 4 < 2) mpz_ui_pow_ui(n, (uint64_t)b, round / 2);
        if (round % 4 == 0) mpz_sub_ui(n, n, 1);
        mpz_get_str(expected, b, n);
        EXPECT_OK(radix_digits(&digits, n, SMALL(b), steps, test_error));
        for (size_t i = 0; i <= digits.length; i++)
            EXPECT(i < digits.length ? mpz_get_si(vector_integer(&digits, i)) == expected[i] - '0'
                                     : expected[i] == '\0',
                   "digit %zu of %Zd in radix %d", i, n, b);
        EXPECT_OK(radix_value(back, &digits, SMALL(b), steps, test_error));
        EXPECT_MPZ(back, n);
    }
}
END_TEST

START_TEST(digits_in_a_word_radix_match_repeated_division) {
    static const uint64_t radices[] = {
        2, 3, 10, 16, 1000003, UINT32_MAX, UINT64_C(1) << 32, UINT64_C(1) << 63, UINT64_MAX};
    LOCAL_MPZ(n);
    LOCAL_NATURALS(digits);
    for (uint64_t round = 0; round < 2000; round++) {
        const uint64_t b = radices[round % COUNT_OF(radices)];
        test_random_bits(n, test_random_below(round % 20 == 0 ? 6000 : 140));
        if (round % 4 < 2) mpz_ui_pow_ui(n, b, test_random_below(70));
        if (round % 4 == 0) mpz_sub_ui(n, n, 1);
        EXPECT_OK(radix_word_digits(&digits, n, b, test_error));
        EXPECT(digits.count == 1 || digits.limbs[0] != 0, "%Zd starts with a zero", n);
        for (size_t i = digits.count; i-- > 0;)
            EXPECT(mpz_fdiv_q_ui(n, n, b) == digits.limbs[i], "digit %zu before %Zd", i, n);
        EXPECT(digits.count > 0 && mpz_sgn(n) == 0, "%Zd is left over", n);
    }
}
END_TEST

START_TEST(continued_fractions_come_back) {
    LOCAL_STEPS(steps);
    LOCAL_MPQ(q);
    LOCAL_MPQ(back);
    LOCAL_VECTOR(quotients);
    LOCAL_VECTOR(convergents);
    for (size_t round = 0; round < 200; round++) {
        mpq_set_si(q, (int64_t)test_random_below(20000) - 10000, 1 + test_random_below(5000));
        mpq_canonicalize(q);
        EXPECT_OK(fraction_expand(&quotients, q, steps, test_error));
        EXPECT_OK(fraction_convergents(&convergents, &quotients, steps, test_error));
        EXPECT(mpq_equal(q, vector_at(&convergents, convergents.length - 1)), "%Qd is not last", q);
        for (size_t k = quotients.length; k > 0; k--) {
            EXPECT_OK(vector_resize(&quotients, k, test_error));
            EXPECT_OK(fraction_evaluate(back, &quotients, steps, test_error));
            EXPECT(mpq_equal(back, vector_at(&convergents, k - 1)), "convergent %zu of %Qd", k, q);
        }
    }
}
END_TEST

SUITE(by_hand) {
    tcase_add_loop_test(tests, residues_of_every_small_modulus, 0, 2);
    tcase_add_loop_test(tests, moebius_inverts_one, 0, 2);
    tcase_add_loop_test(tests, logarithms_are_the_least, 0, 2);
    tcase_add_loop_test(tests, pseudoprimes_are_the_known_ones, 0, 2);
    tcase_add_loop_test(tests, pairs_match_gmp, 0, 2);
    tcase_add_loop_test(tests, digits_match_gmp, 0, 2);
    tcase_add_test(tests, digits_in_a_word_radix_match_repeated_division);
    tcase_add_loop_test(tests, continued_fractions_come_back, 0, 2);
}
