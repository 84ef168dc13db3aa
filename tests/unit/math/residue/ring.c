#include "harness.h"

#include "math/residue/residue.h"
#include "math/residue/vector.h"

static void expect_reduced(mpz_srcptr actual, mpz_ptr expected, mpz_srcptr m) {
    mpz_mod(expected, expected, m);
    EXPECT_MPZ(actual, expected);
}

START_TEST(residues_match_gmp) {
    static const uint64_t sizes[] = {1, 2, 31, 32, 63, 64, 65, 128, 200};
    LOCAL_MPZ(m);
    LOCAL_MPZ(a);
    LOCAL_MPZ(b);
    LOCAL_MPZ(actual);
    LOCAL_MPZ(expected);
    for (size_t round = 0; round < 3000; round++) {
        test_random_bits(m, sizes[round % COUNT_OF(sizes)]);
        test_random_mpz_below(a, m);
        test_random_mpz_below(b, m);
        LOCAL_RING(ring);
        EXPECT_OK(ring_modular(&ring, m, test_error));
        EXPECT_OK(ring_add(ring, actual, a, b, test_error));
        mpz_add(expected, a, b);
        expect_reduced(actual, expected, m);
        EXPECT_OK(ring_sub(ring, actual, a, b, test_error));
        mpz_sub(expected, a, b);
        expect_reduced(actual, expected, m);
        EXPECT_OK(ring_mul(ring, actual, actual, actual, test_error));
        mpz_mul(expected, expected, expected);
        expect_reduced(actual, expected, m);
        mpz_powm(expected, a, b, m);
        EXPECT_OK(ring_pow(ring, actual, a, b, test_error));
        EXPECT_MPZ(actual, expected);
        EXPECT_OK(ring_pow_by_squaring(ring, actual, a, b, test_error));
        EXPECT_MPZ(actual, expected);
    }
}
END_TEST

/* Exactly the b that are coprime to m divide, and then b * (a / b) = a. */
START_TEST(division_by_brute_force) {
    LOCAL_MPZ(big_m);
    for (int64_t m = 1; m <= 24; m++) {
        mpz_set_si(big_m, m);
        LOCAL_RING(ring);
        EXPECT_OK(ring_modular(&ring, big_m, test_error));
        LOCAL_ELEMENT(a, ring);
        LOCAL_ELEMENT(b, ring);
        for (int64_t pair = 0; pair < m * m; pair++) {
            EXPECT_OK(ring_set_small(ring, a, pair / m - m, test_error));
            EXPECT_OK(ring_set_small(ring, b, pair % m, test_error));
            const bool divides = ring_div(ring, a, a, b, test_error) == STATUS_OK;
            EXPECT(divides == (mpz_gcd_ui(NULL, b, m) == 1), "dividing by %Zd mod %ld", b, m);
            EXPECT(!divides || mpz_get_si(a) * (pair % m) % m == pair / m, "%ld / %Zd mod %ld",
                   pair / m, b, m);
        }
    }
}
END_TEST

START_TEST(conversions_without_an_image_give_the_numbers) {
    LOCAL_MPZ(n);
    LOCAL_RING(twelve);
    LOCAL_RING(five);
    EXPECT_ERROR(ring_modular(&five, n, test_error), STATUS_INVALID, "at least 1, not 0");
    mpz_set_ui(n, 12);
    EXPECT_OK(ring_modular(&twelve, n, test_error));
    mpz_set_ui(n, 5);
    EXPECT_OK(ring_modular(&five, n, test_error));
    LOCAL_MPQ(q);
    mpq_set_si(q, -1, 8);
    EXPECT_ERROR(ring_convert(twelve, n, &ring_rationals, q, test_error), STATUS_INVALID,
                 "factor 4");
    EXPECT_ERROR(ring_convert(five, n, twelve, n, test_error), STATUS_INVALID, "modulo 12");
    EXPECT_ERROR(ring_convert(&ring_integers, n, &ring_rationals, q, test_error), STATUS_INVALID,
                 "-1/8");
    EXPECT_ERROR(ring_convert(&ring_rationals, q, twelve, n, test_error), STATUS_INVALID,
                 "5 mod 12");
}
END_TEST

static void random_fraction(mpq_ptr q) {
    static const uint64_t sizes[] = {1, 3, 31, 32, 62, 63, 64};
    test_random_bits(mpq_numref(q), sizes[test_random_below(COUNT_OF(sizes))]);
    test_random_bits(mpq_denref(q), sizes[test_random_below(COUNT_OF(sizes))]);
    mpz_mul_si(mpq_numref(q), mpq_numref(q), (int64_t)test_random_below(5) / 2 - 1);
    mpq_canonicalize(q);
}

START_TEST(fractions_at_the_edge_of_a_word_match_gmp) {
    static const RingBinary ours[] = {ring_add, ring_sub, ring_mul};
    static void (*const theirs[])(mpq_ptr, mpq_srcptr, mpq_srcptr) = {mpq_add, mpq_sub, mpq_mul};
    LOCAL_MPQ(a);
    LOCAL_MPQ(b);
    LOCAL_MPQ(expected);
    for (size_t round = 0; round < 30000; round++) {
        random_fraction(a);
        random_fraction(b);
        theirs[round % 3](expected, a, b);
        EXPECT_OK(ours[round % 3](&ring_rationals, a, a, b, test_error));
        EXPECT(mpq_equal(a, expected), "%Qd, expected %Qd", a, expected);
    }
}
END_TEST

START_TEST(vectors_grow_copy_and_print) {
    LOCAL_VECTOR(vector);
    LOCAL_VECTOR(copy);
    LOCAL_MPQ(q);
    EXPECT_OK(vector_init(&vector, &ring_rationals, 1, test_error));
    mpq_set_si(q, -1, 2);
    EXPECT_OK(vector_push(&vector, q, test_error));
    EXPECT_OK(vector_copy(&copy, &vector, test_error));
    ck_assert(vector_equal(&copy, &vector));
    EXPECT_OK(vector_resize(&vector, 1, test_error));
    EXPECT_OK(vector_resize(&vector, 2, test_error));
    ck_assert(!vector_equal(&copy, &vector));
    LOCAL_TEXT(text);
    text_format(&text, "%v; %v", show_vector(&copy), show_factor(&ring_rationals, q));
    ck_assert_str_eq(text.data, "0, -1/2; (-1/2)");
    EXPECT_ERROR(vector_resize(&vector, SIZE_MAX, test_error), STATUS_LIMIT, "limit");
}
END_TEST

SUITE(residue_ring) {
    tcase_add_test(tests, residues_match_gmp);
    tcase_add_test(tests, division_by_brute_force);
    tcase_add_test(tests, fractions_at_the_edge_of_a_word_match_gmp);
    tcase_add_test(tests, conversions_without_an_image_give_the_numbers);
    tcase_add_test(tests, vectors_grow_copy_and_print);
}
