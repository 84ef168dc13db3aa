#include "unit/math/samples.h"

#include "math/euclid/fraction.h"
#include "math/roots/generators.h"
#include "math/roots/log_walk.h"
#include "math/roots/logarithm.h"
#include "math/roots/square_root.h"
#include "math/roots/units.h"

static void expect_all_roots(int64_t a, int64_t m) {
    LOCAL_NATURALS(roots);
    size_t count = 0;
    EXPECT_OK(square_roots(&roots, SMALL(a - m), SMALL(m), test_error));
    for (int64_t x = 0; x < m; x++) {
        if (x * x % m != a) continue;
        EXPECT(count < roots.count && roots.limbs[count] == (uint64_t)x, "%Zd mod %Zd", SMALL(a),
               SMALL(m));
        count++;
    }
    EXPECT(count == roots.count, "%Zd mod %Zd has too many roots", SMALL(a), SMALL(m));
}

START_TEST(square_roots_match_brute_force) {
    static const int64_t larger[] = {243, 256, 625, 840, 1024, 1800};
    for (size_t i = 0; i < 130 + COUNT_OF(larger); i++) {
        const int64_t m = i < 130 ? (int64_t)i + 1 : larger[i - 130];
        for (int64_t a = 0; a < m; a++)
            expect_all_roots(a, m);
    }
}
END_TEST

START_TEST(large_square_roots_check_by_substitution) {
    LOCAL_MPZ(m);
    LOCAL_MPZ(a);
    LOCAL_MPZ(square);
    LOCAL_NATURALS(roots);
    mpz_t view;
    mpz_ui_pow_ui(m, 2, 189);
    mpz_mul_ui(m, m, 3);
    mpz_add_ui(m, m, 1); /* a prime whose p - 1 is nearly a power of 2 */
    mpz_pow_ui(m, m, 3);
    mpz_mul_2exp(m, m, 100);
    mpz_mul_ui(m, m, UINT64_C(65537) * 65537);
    for (int32_t round = 0; round < 10; round++) {
        test_random_bits(a, 500);
        mpz_nextprime(a, a);
        mpz_powm_ui(a, a, 2, m);
        EXPECT_OK(square_roots(&roots, a, m, test_error));
        ck_assert_uint_eq(roots.count, 16);
        for (size_t i = 0; i < roots.count; i++) {
            mpz_powm_ui(square, naturals_view(view, &roots, i), 2, m);
            EXPECT_MPZ(square, a);
        }
    }
}
END_TEST

START_TEST(a_huge_jacobi_symbol_is_right) {
    LOCAL_MPZ(a);
    int32_t symbol = 0;
    mpz_ui_pow_ui(a, 2, 1200001);
    EXPECT_OK(square_jacobi(&symbol, a, SMALL(11), NULL, test_error));
    ck_assert_int_eq(symbol, -1); /* 2 is no square modulo 11 */
}
END_TEST

/* The least e >= `least` with g^e = a; -1 if there is none. */
static int64_t search_exponent(int64_t a, int64_t g, int64_t m, int64_t least) {
    int64_t power = 1 % m;
    for (int64_t e = 0; e <= m; e++, power = power * g % m) {
        if (e >= least && power == a % m) return e;
    }
    return -1;
}

static void expect_answer(Status status, mpz_srcptr answer, int64_t expected, const char *words) {
    if (expected < 0) {
        EXPECT_ERROR(status, STATUS_INVALID, words);
    } else {
        EXPECT_OK(status);
        EXPECT_MPZ(answer, SMALL(expected));
    }
}

START_TEST(orders_and_primitive_roots_match_brute_force) {
    LOCAL_MPZ(answer);
    for (int64_t m = 1; m <= 170; m++) {
        int64_t units = 0;
        int64_t root = -1;
        for (int64_t a = 0; a < m; a++)
            units += search_exponent(1, a, m, 1) > 0;
        for (int64_t a = m - 1; a >= 0; a--) {
            const int64_t order = search_exponent(1, a, m, 1);
            if (order == units) root = a;
            expect_answer(units_order(answer, SMALL(a - m), SMALL(m), NULL, test_error), answer,
                          order, "order");
        }
        expect_answer(generators_least(answer, SMALL(m), NULL, test_error), answer, root,
                      "primitive");
    }
    /* 5 is the least primitive root of 40487, but is none of its square. */
    expect_answer(generators_least(answer, SMALL(INT64_C(40487) * 40487), NULL, test_error), answer,
                  10, "");
}
END_TEST

static void expect_logarithm(int64_t a, int64_t g, int64_t m) {
    LOCAL_MPZ(e);
    expect_answer(logarithm_modulo(e, SMALL(a), SMALL(g - m), SMALL(m), test_error), e,
                  search_exponent(a, g, m, 0), "no logarithm");
}

START_TEST(logarithms_match_brute_force) {
    for (int64_t m = 1; m <= 36; m++) {
        for (int64_t pair = 0; pair < m * m; pair++)
            expect_logarithm(pair / m, pair % m, m);
    }
    static const int64_t larger[] = {128, 243, 343, 360, 1001, 1024, 2592};
    for (size_t i = 0; i < 500 * COUNT_OF(larger); i++) {
        const uint64_t m = (uint64_t)larger[i / 500];
        expect_logarithm((int64_t)test_random_below(m), (int64_t)test_random_below(m), (int64_t)m);
    }
}
END_TEST

/* Below the order of g, an exponent is the least one for its power. */
static void expect_recovered(mpz_srcptr g, mpz_srcptr m) {
    LOCAL_MPZ(order);
    LOCAL_MPZ(hidden);
    LOCAL_MPZ(a);
    LOCAL_MPZ(e);
    EXPECT_OK(units_order(order, g, m, NULL, test_error));
    test_random_mpz_below(hidden, order);
    mpz_powm(a, g, hidden, m);
    EXPECT_OK(logarithm_modulo(e, a, g, m, test_error));
    EXPECT_MPZ(e, hidden);
}

START_TEST(large_logarithms_are_recovered) {
    LOCAL_MPZ(m);
    for (uint64_t bits = 14; bits <= 36; bits++) {
        test_random_bits(m, bits);
        mpz_nextprime(m, m);
        mpz_pow_ui(m, m, 1 + bits % 3);
        expect_recovered(SMALL(7), m);
    }
    mpz_ui_pow_ui(m, 10, 200);
    expect_recovered(SMALL(3), m);
}
END_TEST

/* An element of prime order q, of about `order` bits, modulo a prime p of about `size`. */
static void draw_subgroup(mpz_ptr g, mpz_ptr q, mpz_ptr p, uint64_t order, uint64_t size) {
    LOCAL_MPZ(cofactor);
    do {
        test_random_bits(q, order);
        mpz_nextprime(q, q);
        mpz_ui_pow_ui(cofactor, 2, size);
        mpz_fdiv_q(cofactor, cofactor, q);
        mpz_clrbit(cofactor, 0);
        mpz_mul(p, q, cofactor);
        mpz_add_ui(p, p, 1);
        mpz_powm(g, SMALL(3), cofactor, p);
    } while (mpz_cmp_ui(g, 1) <= 0 || !mpz_probab_prime_p(p, 20));
}

START_TEST(each_walk_recovers_the_exponent) {
    const uint64_t sizes[] = {34, 60, 61, 64, 65, 124, 125, 200};
    LOCAL_MPZ(g);
    LOCAL_MPZ(q);
    LOCAL_MPZ(p);
    LOCAL_MPZ(hidden);
    LOCAL_MPZ(a);
    LOCAL_MPZ(x);
    for (uint64_t round = 0; round < 60; round++) {
        draw_subgroup(g, q, p, 13 + round % 18, sizes[_i]);
        test_random_mpz_below(hidden, q);
        if (round % 10 < 2) mpz_set_ui(hidden, round % 10);
        mpz_powm(a, g, hidden, p);
        EXPECT_OK(log_by_walking(x, a, g, q, p, test_error));
        EXPECT_MPZ(x, hidden);
    }
}
END_TEST

START_TEST(index_calculus_answers_if_it_is_there) {
    LOCAL_MPZ(g);
    LOCAL_MPZ(q);
    LOCAL_MPZ(p);
    LOCAL_MPZ(hidden);
    LOCAL_MPZ(a);
    LOCAL_MPZ(x);
    draw_subgroup(g, q, p, 73, 75);
    test_random_mpz_below(hidden, q);
    mpz_powm(a, g, hidden, p);
    const Status status = logarithm_modulo(x, a, g, p, test_error);
    ck_assert_int_eq(status, HAVE_PARI ? STATUS_OK : STATUS_LIMIT);
    if (status == STATUS_OK) EXPECT_MPZ(x, hidden);
}
END_TEST

static void expect_reconstruction(int64_t a, int64_t m) {
    LOCAL_MPQ(q);
    bool found = false;
    bool exists = false;
    for (int64_t d = 1; 2 * d * d <= m; d++) {
        const int64_t n = 2 * (a * d % m) > m ? a * d % m - m : a * d % m;
        exists = exists || (2 * n * n <= m && mpz_gcd_ui(NULL, SMALL(m), (uint64_t)d) == 1);
    }
    EXPECT_OK(fraction_reconstruct(q, &found, SMALL(a), SMALL(m), NULL, test_error));
    EXPECT(found == exists, "%Zd mod %Zd", SMALL(a), SMALL(m));
    if (!found) return;
    const int64_t n = mpz_get_si(mpq_numref(q));
    const int64_t d = mpz_get_si(mpq_denref(q));
    EXPECT((a * d - n) % m == 0 && d > 0 && 2 * n * n <= m && 2 * d * d <= m, "%Qd", q);
}

START_TEST(reconstruction_matches_brute_force) {
    for (int64_t m = 1; m <= 200; m++) {
        for (int64_t a = 0; a < m; a++)
            expect_reconstruction(a, m);
    }
}
END_TEST

START_TEST(continued_fractions_fold_back) {
    LOCAL_MPQ(q);
    LOCAL_MPQ(folded);
    LOCAL_VECTOR(quotients);
    for (int32_t round = 0; round < 100; round++) {
        test_random_bits(mpq_numref(q), 1 + test_random_below(200));
        test_random_bits(mpq_denref(q), 1 + test_random_below(200));
        mpq_canonicalize(q);
        if (round % 2 == 0) mpq_neg(q, q);
        EXPECT_OK(fraction_expand(&quotients, q, NULL, test_error));
        mpq_set_z(folded, vector_integer(&quotients, quotients.length - 1));
        for (size_t i = quotients.length - 1; i-- > 0;) {
            EXPECT(mpq_cmp_ui(folded, 1, 1) > 0, "a tail of %Qd is not above 1", q);
            mpq_inv(folded, folded);
            mpz_addmul(mpq_numref(folded), mpq_denref(folded), vector_integer(&quotients, i));
        }
        EXPECT(mpq_equal(folded, q), "%Qd folds to %Qd", q, folded);
    }
}
END_TEST

SUITE(math_roots) {
    tcase_add_test(tests, square_roots_match_brute_force);
    tcase_add_test(tests, large_square_roots_check_by_substitution);
    tcase_add_test(tests, a_huge_jacobi_symbol_is_right);
    tcase_add_test(tests, orders_and_primitive_roots_match_brute_force);
    tcase_add_test(tests, logarithms_match_brute_force);
    tcase_add_test(tests, large_logarithms_are_recovered);
    tcase_add_loop_test(tests, each_walk_recovers_the_exponent, 0, 8);
    tcase_add_test(tests, index_calculus_answers_if_it_is_there);
    tcase_add_test(tests, reconstruction_matches_brute_force);
    tcase_add_test(tests, continued_fractions_fold_back);
}
