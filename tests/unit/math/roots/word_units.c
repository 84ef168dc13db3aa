/* What is done in words, against the general ways and plain GMP, at the edges of a word. */
#include "harness.h"

#include "math/euclid/congruences.h"
#include "math/primes/multiplicative.h"
#include "math/roots/generators.h"
#include "math/roots/square_root.h"
#include "math/roots/units.h"

/* Just below 2^bits, or just above. */
static void draw_near_edge(mpz_ptr n, size_t round) {
    static const uint32_t bits[] = {8, 16, 22, 32, 59, 60, 63, 64};
    mpz_ui_pow_ui(n, 2, bits[round % COUNT_OF(bits)]);
    mpz_add_ui(n, n, 40);
    mpz_sub_ui(n, n, test_random_below(250));
}

/* A recorder that only counts sends the work the general way. */
#define LOCAL_COUNTER(name)                                                                        \
    SCOPED(recorder_clear) Recorder name;                                                          \
    recorder_init(&(name), false, 0)

START_TEST(functions_of_the_factors_agree) {
    Status (*const functions[])(mpz_ptr, mpz_srcptr, Recorder *, Error *) = {
        multiplicative_phi, multiplicative_carmichael, multiplicative_moebius};
    LOCAL_COUNTER(counter);
    LOCAL_MPZ(n);
    LOCAL_MPZ(fast);
    LOCAL_MPZ(general);
    for (size_t round = 0; round < 400; round++) {
        draw_near_edge(n, round);
        if (round % 5 == 0) mpz_set_ui(n, UINT64_C(897612484786617600) + round % 2);
        for (size_t i = 0; i < COUNT_OF(functions); i++) {
            EXPECT_OK(functions[i](fast, n, NULL, test_error));
            EXPECT_OK(functions[i](general, n, &counter, test_error));
            EXPECT_MPZ(fast, general);
        }
        EXPECT_OK(multiplicative_sigma(fast, n, DIVISOR_DEFAULT, NULL, test_error));
        EXPECT_OK(multiplicative_sigma(general, n, DIVISOR_DEFAULT, &counter, test_error));
        EXPECT_MPZ(fast, general);
    }
}
END_TEST

START_TEST(orders_and_generators_agree) {
    LOCAL_COUNTER(counter);
    LOCAL_MPZ(m);
    LOCAL_MPZ(a);
    LOCAL_MPZ(fast);
    LOCAL_MPZ(general);
    for (size_t round = 0; round < 300; round++) {
        draw_near_edge(m, round);
        test_random_bits(a, 70);
        mpz_nextprime(a, a);
        EXPECT_OK(units_order(fast, a, m, NULL, test_error));
        EXPECT_OK(units_order(general, a, m, &counter, test_error));
        EXPECT_MPZ(fast, general);
        mpz_nextprime(m, m);
        EXPECT_OK(generators_least(fast, m, NULL, test_error));
        EXPECT_OK(generators_least(general, m, &counter, test_error));
        EXPECT_MPZ(fast, general);
    }
}
END_TEST

START_TEST(square_roots_square) {
    LOCAL_NATURALS(roots);
    LOCAL_MPZ(p);
    LOCAL_MPZ(a);
    LOCAL_MPZ(square);
    mpz_t view;
    for (size_t round = 0; round < 2000; round++) {
        draw_near_edge(p, round);
        if (round % 7 == 0) mpz_set_ui(p, UINT64_C(0xffffffff00000000));
        mpz_nextprime(p, p);
        test_random_mpz_below(a, p);
        EXPECT_OK(square_roots(&roots, a, p, test_error));
        EXPECT((int32_t)roots.count == 1 + mpz_jacobi(a, p), "sqrtmod %Zd %Zd", a, p);
        for (size_t i = 0; i < roots.count; i++) {
            mpz_powm_ui(square, naturals_view(view, &roots, i), 2, p);
            EXPECT_MPZ(square, a);
            mpz_mul_2exp(square, view, 1);
            EXPECT((mpz_cmp(square, p) > 0) == (i == 1), "the roots of %Zd do not ascend", a);
        }
    }
}
END_TEST

START_TEST(congruences_agree) {
    LOCAL_VECTOR(residues);
    LOCAL_VECTOR(moduli);
    LOCAL_VECTOR(results);
    EXPECT_OK(vector_init(&residues, &ring_integers, 2, test_error));
    EXPECT_OK(vector_init(&moduli, &ring_integers, 2, test_error));
    EXPECT_OK(vector_init(&results, &ring_integers, 4, test_error));
    mpz_ptr r = results.items;
    for (size_t round = 0; round < 3000; round++) {
        for (size_t i = 0; i < 2; i++) {
            draw_near_edge(vector_integer(&moduli, i), i == 0 ? round : round / 8);
            test_random_bits(vector_integer(&residues, i), 66);
        }
        const Status status =
            congruences_solve(r, r + 1, &residues, &moduli, CRT_DEFAULT, NULL, test_error);
        EXPECT(status ==
                   congruences_solve(r + 2, r + 3, &residues, &moduli, CRT_TREE, NULL, test_error),
               "only one way solves modulo %v", show_vector(&moduli));
        for (size_t i = 0; i < 2 && status == STATUS_OK; i++)
            EXPECT_MPZ(r + i, r + 2 + i);
    }
}
END_TEST

SUITE(word_units) {
    tcase_add_test(tests, functions_of_the_factors_agree);
    tcase_add_test(tests, orders_and_generators_agree);
    tcase_add_test(tests, square_roots_square);
    tcase_add_test(tests, congruences_agree);
}
