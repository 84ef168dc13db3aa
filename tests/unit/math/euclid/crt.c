#include "unit/math/samples.h"

#include "math/euclid/congruences.h"
#include "math/primes/primality.h"
#include "support/memory.h"
#include "support/parallel.h"

#include <stdio.h>

static void expect_residues(const Vector *residues, const Vector *moduli, const void *x) {
    const Ring *ring = moduli->ring;
    LOCAL_ELEMENT(rest, ring);
    for (size_t i = 0; i < moduli->length; i++) {
        EXPECT_OK(ring_divrem(ring, NULL, rest, x, vector_at(moduli, i), test_error));
        EXPECT(ring_equal(ring, rest, vector_at(residues, i)), "residue %zu is wrong", i);
    }
}

static void expect_digits(Crt *crt, const Vector *residues, const void *x, Recorder *steps) {
    const Ring *ring = residues->ring;
    LOCAL_VECTOR(by_garner);
    LOCAL_VECTOR(by_tree);
    LOCAL_ELEMENT(back, ring);
    EXPECT_OK(crt_garner_digits(&by_garner, crt, residues, steps, test_error));
    EXPECT_OK(tree_to_digits(&by_tree, &crt->tree, x, test_error));
    EXPECT(vector_equal(&by_garner, &by_tree), "the digits %v and %v differ",
           show_vector(&by_garner), show_vector(&by_tree));
    EXPECT_OK(tree_from_digits(back, &crt->tree, &by_tree, test_error));
    EXPECT(ring_equal(ring, back, x), "the digits give %v", show_element(ring, back));
}

static void expect_round_trip(const Vector *moduli, Recorder *steps) {
    const Ring *ring = moduli->ring;
    LOCAL_CRT(crt);
    LOCAL_VECTOR(residues);
    LOCAL_ELEMENT(x, ring);
    LOCAL_ELEMENT(decoded, ring);
    EXPECT_OK(crt_init(&crt, moduli, test_error));
    euclidean_element(ring, x, (ring->kind == RING_INTEGERS ? 30 : 3) * moduli->length);
    EXPECT_OK(tree_reduce(&residues, &crt.tree, x, steps, test_error));
    expect_residues(&residues, moduli, x);
    EXPECT_OK(ring_divrem(ring, NULL, x, x, crt_product(&crt), test_error));
    const CrtMethod last = ring == &ring_integers ? CRT_FRACTIONS : CRT_NEW_2;
    for (CrtMethod method = CRT_DEFAULT; method <= last; method++) {
        EXPECT_OK(crt_decode(decoded, &crt, &residues, method, steps, test_error));
        EXPECT(ring_equal(ring, decoded, x), "method %d gives %v", method,
               show_element(ring, decoded));
    }
    expect_digits(&crt, &residues, x, steps);
}

START_TEST(every_method_decodes_in_every_ring) {
    SCOPED(ring_drop) const Ring *ring = euclidean_ring(_i);
    const bool are_integers = ring->kind == RING_INTEGERS;
    LOCAL_VECTOR(moduli);
    LOCAL_RECORDER(steps, true);
    for (size_t count = 1; count <= (are_integers ? 40 : 7); count++) {
        euclidean_coprime(&moduli, ring, count, are_integers ? 25 : 3);
        expect_round_trip(&moduli, NULL);
        expect_round_trip(&moduli, &steps);
    }
}
END_TEST

static void fill_with_primes(Vector *moduli, size_t count) {
    uint64_t prime = UINT64_C(1) << 62;
    EXPECT_OK(vector_init(moduli, &ring_integers, count, test_error));
    for (size_t i = 0; i < count; i++) {
        prime = prime_previous_word(prime);
        mpz_set_ui(vector_integer(moduli, i), prime);
    }
}

START_TEST(threads_give_the_same_answer) {
    LOCAL_VECTOR(moduli);
    LOCAL_VECTOR(residues);
    LOCAL_TREE(tree);
    LOCAL_MPZ(x);
    LOCAL_MPZ(solution);
    LOCAL_MPZ(lcm);
    parallel_set_threads((size_t)_i);
    fill_with_primes(&moduli, 1777);
    EXPECT_OK(tree_init(&tree, &moduli, test_error));
    ck_assert(tree.is_large);
    test_random_mpz_below(x, tree_product(&tree));
    EXPECT_OK(tree_reduce(&residues, &tree, x, NULL, test_error));
    expect_residues(&residues, &moduli, x);
    EXPECT_OK(congruences_solve(solution, lcm, &residues, &moduli, CRT_DEFAULT, NULL, test_error));
    EXPECT_MPZ(solution, x);
    euclidean_coprime(&moduli, &ring_integers, 5, 8000);
    expect_round_trip(&moduli, NULL);
}
END_TEST

START_TEST(a_shared_factor_is_named) {
    LOCAL_VECTOR(moduli);
    LOCAL_CRT(crt);
    fill_with_primes(&moduli, 100);
    mpz_set_ui(vector_integer(&moduli, 10), 35);
    mpz_set_ui(vector_integer(&moduli, 20), 22);
    mpz_set_ui(vector_integer(&moduli, 30), 33);
    mpz_set_ui(vector_integer(&moduli, 90), 91);
    EXPECT_ERROR(crt_init(&crt, &moduli, test_error), STATUS_INVALID,
                 "35 and 91 share the factor 7");
}
END_TEST

START_TEST(garners_table_respects_the_memory_limit) {
    LOCAL_VECTOR(moduli);
    LOCAL_CRT(crt);
    fill_with_primes(&moduli, 1000);
    EXPECT_OK(crt_init(&crt, &moduli, test_error));
    memory_set_limit((size_t)8 << 20);
    LOCAL_VECTOR(digits);
    EXPECT_ERROR(crt_garner_digits(&digits, &crt, &crt.weights, NULL, test_error), STATUS_LIMIT,
                 "limit");
}
END_TEST

/* The least solution, by trying everything up to the lcm; -1 if there is none. */
static int64_t search(const Vector *residues, const Vector *moduli, mpz_ptr lcm) {
    mpz_set_ui(lcm, 1);
    for (size_t i = 0; i < moduli->length; i++)
        mpz_lcm(lcm, lcm, vector_integer(moduli, i));
    for (int64_t x = 0; mpz_cmp_si(lcm, x) > 0; x++) {
        size_t i = 0;
        while (i < moduli->length &&
               mpz_congruent_p(SMALL(x), vector_integer(residues, i), vector_integer(moduli, i))) {
            i++;
        }
        if (i == moduli->length) return x;
    }
    return -1;
}

static void expect_true_conflict(const char *message) {
    LOCAL_MPZ(a);
    LOCAL_MPZ(m);
    LOCAL_MPZ(b);
    LOCAL_MPZ(n);
    EXPECT(gmp_sscanf(message, "the congruences %Zd mod %Zd and %Zd mod %Zd", a, m, b, n) == 4,
           "unexpected: %s", message);
    mpz_gcd(m, m, n);
    EXPECT(!mpz_congruent_p(a, b, m), "untrue: %s", message);
}

START_TEST(any_moduli_match_brute_force) {
    LOCAL_VECTOR(moduli);
    LOCAL_VECTOR(residues);
    LOCAL_MPZ(x);
    LOCAL_MPZ(lcm);
    LOCAL_MPZ(expected_lcm);
    LOCAL_RECORDER(steps, true);
    for (int32_t round = 0; round < 1000; round++) {
        const size_t count = 1 + test_random_below(7);
        const int64_t hidden = (int64_t)test_random_below(2000) - 1000;
        EXPECT_OK(vector_init(&moduli, &ring_integers, count, test_error));
        EXPECT_OK(vector_init(&residues, &ring_integers, count, test_error));
        for (size_t i = 0; i < count; i++) {
            mpz_set_ui(vector_integer(&moduli, i), 1 + test_random_below(12));
            mpz_set_si(vector_integer(&residues, i), hidden + (test_random_below(6) == 0));
        }
        const int64_t expected = search(&residues, &moduli, expected_lcm);
        const Status status = congruences_solve(x, lcm, &residues, &moduli, round % 4 - 1,
                                                round % 5 == 0 ? &steps : NULL, test_error);
        if (expected < 0) {
            EXPECT_ERROR(status, STATUS_INVALID, "conflict");
            expect_true_conflict(test_error->message);
        } else {
            EXPECT_OK(status);
            EXPECT_MPZ(x, SMALL(expected));
            EXPECT_MPZ(lcm, expected_lcm);
        }
    }
}
END_TEST

START_TEST(few_or_many_moduli_near_a_word_give_the_hidden_number) {
    static const uint64_t sizes[] = {1, 4, 32, 63, 64, 65, 200};
    LOCAL_VECTOR(moduli);
    LOCAL_VECTOR(residues);
    LOCAL_MPZ(x);
    LOCAL_MPZ(lcm);
    LOCAL_MPZ(hidden);
    LOCAL_MPZ(expected_lcm);
    for (int32_t round = 0; round < 500; round++) {
        const size_t count = 1 + test_random_below(20);
        test_random_bits(hidden, 2000);
        if (round % 2 == 0) mpz_neg(hidden, hidden);
        mpz_set_ui(expected_lcm, 1);
        EXPECT_OK(vector_init(&moduli, &ring_integers, count, test_error));
        EXPECT_OK(vector_init(&residues, &ring_integers, count, test_error));
        for (size_t i = 0; i < count; i++) {
            mpz_ptr m = vector_integer(&moduli, i);
            test_random_bits(m, sizes[test_random_below(COUNT_OF(sizes))]);
            mpz_lcm(expected_lcm, expected_lcm, m);
            mpz_tdiv_r(vector_integer(&residues, i), hidden, m);
        }
        EXPECT_OK(congruences_solve(x, lcm, &residues, &moduli, CRT_DEFAULT, NULL, test_error));
        mpz_mod(hidden, hidden, expected_lcm);
        EXPECT_MPZ(x, hidden);
        EXPECT_MPZ(lcm, expected_lcm);
    }
}
END_TEST

SUITE(euclid_crt) {
    tcase_add_test(tests, few_or_many_moduli_near_a_word_give_the_hidden_number);
    tcase_add_loop_test(tests, every_method_decodes_in_every_ring, 0, EUCLIDEAN_RINGS);

    tcase_add_test(tests, a_shared_factor_is_named);
    tcase_add_test(tests, garners_table_respects_the_memory_limit);
    tcase_add_test(tests, any_moduli_match_brute_force);
}

SUITE(euclid_crt_threads) {
    tcase_add_loop_test(tests, threads_give_the_same_answer, 1, 4);
}
