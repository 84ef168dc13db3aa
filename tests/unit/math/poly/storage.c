/* Bits and limbs against integer polynomials, which go through GMP, at the edges of words and of
 * each method. */
#include "samples.h"

#include "math/kernel/choice.h"
#include "math/poly/gcd.h"
#include "math/poly/storage/residues.h"

static const Ring *const rationals = &ring_rational_polynomials;

/* 2^bits + offset. All but the last two are prime. */
static const struct {
    uint64_t bits;
    int64_t offset;
} moduli[] = {{1, 0},    {1, 1},    {16, 1},           {50, -27}, {61, -1},
              {63, -25}, {64, -59}, {64, -4294967295}, {64, 13},  {255, -19},
              {521, -1}, {607, -1}, {576, -1},         {32, 1}};
#define FIELDS (COUNT_OF(moduli) - 2)

static const size_t lengths[] = {1, 2, 3, 16, 17, 63, 64, 65, 127, 128, 129, 150, 257, 330, 700};

static const Ring *ring_at(size_t index) {
    LOCAL_MPZ(m);
    LOCAL_MPZ(offset);
    mpz_set_si(offset, moduli[index].offset);
    mpz_setbit(m, moduli[index].bits);
    mpz_add(m, m, offset);
    LOCAL_RING(coefficients);
    EXPECT_OK(ring_modular(&coefficients, m, test_error));
    return poly_ring(coefficients);
}

static size_t some_length(void) {
    return lengths[test_random_below(COUNT_OF(lengths))];
}

static void shift_at_random(const Ring *ring, Poly *f) {
    LOCAL_POLY(power, ring);
    EXPECT_OK(
        poly_set_power(ring, power, test_random_below(3) == 0 ? some_length() : 0, test_error));
    EXPECT_OK(ring_mul(ring, f, f, power, test_error));
}

static void expect_as_integers(const Ring *ring, RingBinary operation, const Poly *a,
                               const Poly *b) {
    LOCAL_POLY(left, rationals);
    LOCAL_POLY(right, rationals);
    LOCAL_POLY(expected, ring);
    LOCAL_POLY(found, ring);
    EXPECT_OK(poly_lift(ring, left, a, test_error));
    EXPECT_OK(poly_lift(ring, right, b, test_error));
    EXPECT_OK(operation(rationals, left, left, right, test_error));
    EXPECT_OK(ring_convert(ring, expected, rationals, left, test_error));
    EXPECT_OK(operation(ring, found, a, b, test_error));
    EXPECT_POLY(ring, found, expected);
}

static void expect_division(const Ring *ring, const Poly *a, const Poly *b) {
    LOCAL_POLY(quotient, ring);
    LOCAL_POLY(remainder, ring);
    EXPECT_OK(ring_divrem(ring, quotient, remainder, a, b, test_error));
    EXPECT(poly_degree(remainder) < poly_degree(b), "the remainder is too long");
    EXPECT_OK(ring_mul(ring, quotient, quotient, b, test_error));
    EXPECT_OK(ring_add(ring, quotient, quotient, remainder, test_error));
    EXPECT_POLY(ring, quotient, a);
}

START_TEST(arithmetic_matches_the_integers) {
    LOCAL_RING(ring);
    ring = ring_at((size_t)_i / 2);
    if (_i % 2 == 1) EXPECT_OK(kernel_force("portable", test_error));
    LOCAL_POLY(a, ring);
    LOCAL_POLY(b, ring);
    for (size_t round = 0; round < 10; round++) {
        sample_poly(ring, a, some_length());
        sample_divisor(ring, b, some_length() - 1);
        shift_at_random(ring, a);
        shift_at_random(ring, b);
        expect_as_integers(ring, ring_add, a, b);
        expect_as_integers(ring, ring_sub, a, b);
        expect_as_integers(ring, ring_mul, a, round % 4 == 0 ? a : b);
        expect_division(ring, a, b);
    }
}
END_TEST

START_TEST(sparse_divisors_divide) {
    LOCAL_RING(ring);
    ring = ring_at((size_t)_i);
    LOCAL_POLY(a, ring);
    LOCAL_POLY(b, ring);
    LOCAL_POLY(term, ring);
    for (size_t round = 0; round < 10; round++) {
        const size_t degree = some_length();
        sample_poly(ring, a, some_length() + degree);
        sample_divisor(ring, b, 0);
        EXPECT_OK(poly_set_power(ring, term, degree, test_error));
        EXPECT_OK(ring_mul(ring, b, b, term, test_error));
        for (size_t i = 0; i < round % 5; i++) {
            LOCAL_POLY(c, ring);
            sample_poly(ring, c, 1);
            EXPECT_OK(poly_set_power(ring, term, i == 1 ? degree - 1 : test_random_below(degree),
                                     test_error));
            EXPECT_OK(ring_mul(ring, term, term, c, test_error));
            EXPECT_OK(ring_add(ring, b, b, term, test_error));
        }
        expect_division(ring, a, b);
    }
}
END_TEST

START_TEST(values_are_those_over_the_integers) {
    LOCAL_RING(ring);
    ring = ring_at((size_t)_i);
    LOCAL_POLY(f, ring);
    LOCAL_POLY(lifted, rationals);
    LOCAL_MPQ(exact);
    LOCAL_MPZ(value);
    for (size_t length = 0; length < 70; length += 3) {
        sample_poly(ring, f, length);
        shift_at_random(ring, f);
        mpz_sub_ui(value, ring->modulus->value, 1);
        if (length % 2 == 1) test_random_mpz_below(value, ring->modulus->value);
        mpq_set_z(exact, value);
        EXPECT_OK(poly_lift(ring, lifted, f, test_error));
        EXPECT_OK(poly_evaluate(&ring_rationals, exact, rationals, lifted, exact, test_error));
        EXPECT_OK(poly_evaluate(ring->base, value, ring, f, value, test_error));
        mpz_mod(mpq_numref(exact), mpq_numref(exact), ring->modulus->value);
        EXPECT_MPZ(value, mpq_numref(exact));
    }
}
END_TEST

START_TEST(sums_are_reduced_at_the_edges_of_a_word) {
    static const uint64_t words[] = {1,         2,          3,          7,          65536,
                                     INT32_MAX, 1ULL << 31, UINT32_MAX, 1ULL << 32, UINT64_MAX};
    const uint64_t m = words[_i];
    const WordModulus modulus = word_modulus(m);
    const uint64_t last_multiple = UINT64_MAX / m * m;
    const DoubleWord centres[] = {
        0, m, last_multiple, UINT64_MAX, (DoubleWord)m << 64, test_random_word()};
    for (size_t i = 0; i < COUNT_OF(centres); i++) {
        for (DoubleWord n = centres[i] - 2; n != centres[i] + 3; n++)
            EXPECT(residue_of_sum(n, &modulus) == n % m, "centre %zu modulo %zu", i, (size_t)m);
    }
}
END_TEST

static void expect_bezout(const Ring *ring, const Poly *a, const Poly *b) {
    LOCAL_POLY(gcd, ring);
    LOCAL_POLY(u, ring);
    LOCAL_POLY(v, ring);
    EXPECT_OK(poly_xgcd(ring, gcd, u, v, a, b, test_error));
    EXPECT_OK(ring_mul(ring, u, u, a, test_error));
    EXPECT_OK(ring_mul(ring, v, v, b, test_error));
    EXPECT_OK(ring_add(ring, u, u, v, test_error));
    EXPECT_POLY(ring, u, gcd);
    EXPECT_OK(ring_divrem(ring, NULL, u, a, gcd, test_error));
    EXPECT_OK(ring_divrem(ring, NULL, v, b, gcd, test_error));
    EXPECT(u->length == 0 && v->length == 0, "the gcd does not divide both");
}

START_TEST(residues_multiply_and_invert) {
    LOCAL_RING(ring);
    ring = ring_at((size_t)_i);
    LOCAL_POLY(f, ring);
    LOCAL_POLY(a, ring);
    LOCAL_POLY(b, ring);
    LOCAL_POLY(expected, ring);
    for (size_t i = 0; i < COUNT_OF(lengths) && (_i < 4 || lengths[i] < 100); i++) {
        LOCAL_RING(quotient);
        sample_divisor(ring, f, lengths[i]);
        EXPECT_OK(poly_quotient_ring(&quotient, ring, f, test_error));
        sample_poly(ring, a, lengths[i]);
        sample_poly(ring, b, lengths[i]);
        expect_bezout(ring, a, f);
        EXPECT_OK(ring_mul(ring, expected, a, b, test_error));
        EXPECT_OK(ring_divrem(ring, NULL, expected, expected, f, test_error));
        EXPECT_OK(ring_mul(quotient, b, a, b, test_error));
        EXPECT_POLY(ring, b, expected);
        bool found = false;
        EXPECT_OK(ring_try_invert(quotient, b, &found, a, test_error));
        EXPECT_OK(poly_gcd(ring, expected, a, f, test_error));
        EXPECT(found == ring_is_one(ring, expected), "an inverse is missed, or invented");
        EXPECT_OK(ring_mul(quotient, b, a, b, test_error));
        EXPECT(!found || ring_is_one(quotient, b), "the inverse is wrong");
    }
}
END_TEST

/* Long enough for Karatsuba's method, the reciprocal and the threads. */
START_TEST(long_polynomials_modulo_small_primes) {
    LOCAL_RING(ring);
    ring = ring_at((size_t)_i);
    LOCAL_POLY(a, ring);
    LOCAL_POLY(b, ring);
    sample_divisor(ring, a, 9000);
    sample_divisor(ring, b, 3100);
    expect_as_integers(ring, ring_mul, a, b);
    expect_bezout(ring, a, b);
    sample_divisor(ring, a, 70000);
    sample_divisor(ring, b, 33000);
    expect_division(ring, a, b);
}
END_TEST

SUITE(poly_storage) {
    tcase_add_loop_test(tests, sparse_divisors_divide, 0, COUNT_OF(moduli));
    tcase_add_loop_test(tests, values_are_those_over_the_integers, 0, COUNT_OF(moduli));
    tcase_add_loop_test(tests, sums_are_reduced_at_the_edges_of_a_word, 0, 10);
    tcase_add_loop_test(tests, arithmetic_matches_the_integers, 0, 2 * COUNT_OF(moduli));
    tcase_add_loop_test(tests, residues_multiply_and_invert, 0, FIELDS);
    tcase_add_loop_test(tests, long_polynomials_modulo_small_primes, 0, 2);
}
