/* The ways round elimination and squaring, against the general ones. */
#include "math/linalg/adjugate.h"
#include "math/linalg/algebra.h"
#include "math/linalg/cayley.h"
#include "math/linalg/characteristic.h"
#include "math/linalg/dense/images.h"
#include "math/linalg/dense/rational.h"
#include "math/linalg/dense/sums.h"
#include "math/linalg/dense/tiny.h"
#include "math/linalg/elimination.h"
#include "math/poly/poly.h"
#include "unit/math/linalg/dense/reference.h"
#include "unit/math/linalg/examples.h"

static const Ring *const rationals[] = {&ring_integers, &ring_rationals};
static const char *const moduli[] = {
    "1", "2", "26", "2305843009213693951", "18446744073709551557", "18446744073709551615"};

START_TEST(tiny_integer_matrices_at_the_edges_of_words) {
    static const uint64_t bits[] = {1, 2, 7, 15, 21, 31, 32, 42, 63, 64, 65};
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(form);
    LOCAL_MPQ(expected);
    LOCAL_MPZ(det);
    size_t taken = 0;
    for (size_t round = 0; round < 400; round++) {
        const size_t n = 1 + test_random_below(9);
        const size_t columns = round % 3 == 0 ? 1 + test_random_below(9) : n;
        const uint64_t length = bits[round % COUNT_OF(bits)];
        reference_random(&a, &ring_integers, n, columns, length);
        if (round % 4 == 0) reference_deficient(&a, &ring_integers, n, columns, n / 2, length);
        const size_t expected_rank = reference_reduce(&form, expected, &a);
        size_t rank = 0;
        if (!tiny_rank(&rank, &a)) continue;
        ck_assert_uint_eq(rank, expected_rank);
        if (n != columns) continue;
        ck_assert(tiny_det(det, &a));
        EXPECT_MPZ(det, mpq_numref(expected));
        taken++;
    }
    ck_assert_uint_gt(taken, 80);
}
END_TEST

START_TEST(tiny_matrices_modulo_a_word) {
    SCOPED(ring_drop) const Ring *ring = reference_ring(moduli[_i]);
    for (size_t round = 0; round < 100; round++) {
        const size_t n = 1 + round % 4;
        LOCAL_MATRIX(a);
        LOCAL_MATRIX(b);
        LOCAL_MATRIX(product);
        LOCAL_REDUCED(form);
        LOCAL_MPZ(det);
        LOCAL_MPZ(expected);
        LOCAL_ELIMINATION(job, .det = expected);
        reference_random(&a, ring, n, n, 1 + round % 70);
        reference_random(&b, ring, n, 2, 64);
        EXPECT_OK(elimination_run(&job, &a, NULL, test_error));
        ck_assert(tiny_det(det, &a));
        EXPECT_MPZ(det, expected);
        bool done = false;
        mpz_gcd(det, det, ring->modulus->value);
        EXPECT_OK(tiny_solve(&form, &done, &a, &b, test_error));
        ck_assert(done == (mpz_cmp_ui(det, 1) == 0));
        if (!done) continue;
        reference_multiply(&product, &a, &form.rest);
        EXPECT(matrix_equal(&product, &b), "a wrong solution");
        EXPECT_OK(matrix_augment(&product, ring, &a, &b, test_error));
        EXPECT_OK(tiny_solve(&form, &done, &product, NULL, test_error));
        ck_assert(done);
        EXPECT_OK(tiny_inverse(&a, &done, &a, test_error));
        reference_multiply(&product, &a, &b);
        EXPECT(matrix_equal(&product, &form.rest), "a wrong inverse");
    }
}
END_TEST

START_TEST(small_determinants_over_any_ring) {
    SCOPED(ring_drop) const Ring *ring = example_ring((size_t)_i);
    LOCAL_MATRIX(a);
    LOCAL_ELEMENT(det, ring);
    LOCAL_ELEMENT(expected, ring);
    for (size_t round = 0; round < 30; round++) {
        example_matrix(&a, ring, 1 + round % 3, 1 + round % 3);
        EXPECT_OK(matrix_det(det, &a, NULL, test_error));
        EXPECT_OK(matrix_adjugate(NULL, expected, &a, test_error));
        ck_assert(ring_equal(ring, det, expected));
    }
}
END_TEST

/* Among the matrices are multiples of the one prime that is tried first. */
START_TEST(ranks_of_a_few_rows_of_long_entries) {
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(form);
    LOCAL_MPQ(det);
    LOCAL_ELEMENT(prime, rationals[_i]);
    EXPECT_OK(ring_set_small(rationals[_i], prime, RATIONAL_QUICK_PRIME, test_error));
    for (size_t round = 0; round < 40; round++) {
        const size_t rows = 3 + test_random_below(7);
        const size_t columns = 3 + test_random_below(7);
        size_t rank = 0;
        reference_random(&a, rationals[_i], rows, columns, 70);
        if (round % 3 == 1) reference_deficient(&a, rationals[_i], rows, columns, 2, 70);
        if (round % 4 == 2) EXPECT_OK(matrix_scale(&a, &a, prime, test_error));
        EXPECT_OK(matrix_rank(&rank, &a, NULL, test_error));
        ck_assert_uint_eq(rank, reference_reduce(&form, det, &a));
    }
}
END_TEST

static void expect_both_products(const Matrix *a, const Matrix *b) {
    LOCAL_MATRIX(expected);
    LOCAL_MATRIX(product);
    reference_multiply(&expected, a, b);
    EXPECT_OK(sums_multiply(&product, a, b, test_error));
    EXPECT(matrix_equal(&product, &expected), "sums give a wrong product");
    EXPECT_OK(images_multiply(&product, a, b, test_error));
    EXPECT(matrix_equal(&product, &expected), "images give a wrong product");
}

static void fill(Matrix *a, size_t rows, size_t columns, mpz_srcptr entry) {
    EXPECT_OK(matrix_init(a, &ring_integers, rows, columns, test_error));
    for (size_t k = 0; k < rows * columns; k++)
        EXPECT_OK(matrix_set(a, k / columns, k % columns, entry, test_error));
}

START_TEST(sums_and_images_agree_up_to_their_bounds) {
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(b);
    LOCAL_MPZ(ones);
    for (uint64_t bits = 1; bits < 135; bits++) {
        reference_random(&a, &ring_integers, 3, 7, bits);
        reference_random(&b, &ring_integers, 7, 2, bits == 1 ? 70000 : 1 + test_random_below(66));
        expect_both_products(&a, &b);
        mpz_set_si(ones, bits % 2 == 0 ? 1 : -1);
        mpz_mul_2exp(ones, ones, bits);
        (bits % 2 == 0 ? mpz_sub_ui : mpz_add_ui)(ones, ones, 1);
        fill(&a, 1, 15, ones);
        mpz_abs(ones, ones);
        fill(&b, 15, 1, ones);
        expect_both_products(&a, &b);
    }
}
END_TEST

static void expect_solved_by_images(const Matrix *a) {
    LOCAL_MATRIX(identity);
    LOCAL_MATRIX(numerators);
    LOCAL_MATRIX(product);
    LOCAL_MPZ(denominator);
    EXPECT_OK(matrix_identity(&identity, &ring_integers, a->rows, test_error));
    EXPECT_OK(images_solve(&numerators, denominator, a, &identity, test_error));
    reference_multiply(&product, a, &numerators);
    EXPECT_OK(matrix_scale(&identity, &identity, denominator, test_error));
    EXPECT(mpz_sgn(denominator) != 0 && matrix_equal(&product, &identity), "a wrong inverse");
}

/* An inverse that is integral, one with a denominator far below the determinant, and any. */
START_TEST(images_stop_early_only_when_right) {
    LOCAL_MATRIX(a);
    LOCAL_MPZ(factor);
    for (size_t n = 1; n < 14; n++) {
        example_unimodular(&a, &ring_integers, n);
        expect_solved_by_images(&a);
        test_random_bits(factor, 40 * n);
        EXPECT_OK(matrix_scale(&a, &a, factor, test_error));
        expect_solved_by_images(&a);
        reference_random(&a, &ring_integers, n, n, 30 + 9 * n);
        expect_solved_by_images(&a);
    }
}
END_TEST

static void expect_cayley(const Matrix *a, uint32_t squarings) {
    LOCAL_MATRIX(expected);
    LOCAL_MATRIX(power);
    LOCAL_MPZ(exponent);
    EXPECT_OK(matrix_copy(&power, a, test_error));
    for (uint32_t i = 0; i < squarings; i++) {
        reference_multiply(&expected, &power, &power);
        matrix_move(&power, &expected);
    }
    reference_multiply(&expected, &power, a);
    mpz_set_ui(exponent, (1U << squarings) + 1);
    bool done = false;
    EXPECT_OK(cayley_power(&power, &done, a, exponent, test_error));
    EXPECT(done && matrix_equal(&power, &expected), "a wrong power, or none");
}

START_TEST(high_powers) {
    LOCAL_MATRIX(a);
    for (size_t round = 0; round < 20; round++) {
        const size_t n = 2 + round % 5;
        reference_random(&a, rationals[_i], n, n, 1 + round);
        if (round % 3 == 0) reference_deficient(&a, rationals[_i], n, n, round % 2, 3);
        expect_cayley(&a, 9);
    }
}
END_TEST

/* [0, 1/6; -6, 0] has order 4, and [1, 1/6; 0, 1] keeps its one denominator. */
START_TEST(powers_whose_denominators_do_not_grow) {
    LOCAL_MATRIX(a);
    EXPECT_OK(matrix_init(&a, &ring_rationals, 2, 2, test_error));
    mpq_set_si(matrix_element(&a, 0, 1), 1, 6);
    mpq_set_si(matrix_element(&a, 1, 0), -6, 1);
    expect_cayley(&a, 20);
    EXPECT_OK(matrix_identity(&a, &ring_rationals, 2, test_error));
    mpq_set_si(matrix_element(&a, 0, 1), 1, 6);
    expect_cayley(&a, 20);
}
END_TEST

/* The determinant of x*I - A, and of its opposite, against that which a recorder makes it take. */
START_TEST(characteristic_polynomials) {
    SCOPED(ring_drop) const Ring *numbers = _i == 0 ? &ring_rationals : reference_ring(moduli[_i]);
    SCOPED(ring_drop) const Ring *ring = poly_ring(numbers);
    LOCAL_ELEMENT(x, ring);
    LOCAL_ELEMENT(det, ring);
    LOCAL_ELEMENT(expected, ring);
    EXPECT_OK(poly_set_variable(ring, x, test_error));
    for (size_t round = 0; round < 12; round++) {
        const size_t n = 1 + round / 2;
        LOCAL_MATRIX(a);
        LOCAL_MATRIX(diagonal);
        LOCAL_RECORDER(steps);
        reference_random(&a, numbers, n, n, 1 + 6 * round);
        EXPECT_OK(matrix_convert(&a, ring, &a, test_error));
        EXPECT_OK(matrix_identity(&diagonal, ring, n, test_error));
        EXPECT_OK(matrix_scale(&diagonal, &diagonal, x, test_error));
        EXPECT_OK((round % 2 == 0 ? matrix_add : matrix_sub)(&a, &a, &diagonal, test_error));
        bool done = false;
        EXPECT_OK(characteristic_det(det, &done, &a, test_error));
        EXPECT_OK(matrix_det(expected, &a, &steps, test_error));
        EXPECT(done && ring_equal(ring, det, expected), "%v is not %v", show_element(ring, det),
               show_element(ring, expected));
        EXPECT_OK(matrix_set(&a, 0, n - 1, n == 1 ? MATRIX_AT(&a, 0, 0) : x, test_error));
        EXPECT_OK(characteristic_det(det, &done, &a, test_error));
        ck_assert(done == (n == 1));
    }
}
END_TEST

/* Over Q it takes Berkowitz's recurrence, over Z many primes, and modulo a prime Hessenberg's form.
 */
START_TEST(characteristic_polynomials_by_primes) {
    SCOPED(ring_drop) const Ring *field = reference_ring(_i % 2 == 0 ? "3" : moduli[4]);
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(image);
    LOCAL_VECTOR(expected);
    LOCAL_VECTOR(c);
    LOCAL_VECTOR(residues);
    reference_random(&a, &ring_integers, 16, 16, 1 + 30 * (uint64_t)_i);
    if (_i >= 2) reference_deficient(&a, &ring_integers, 17, 17, 9, 20);
    EXPECT_OK(characteristic_polynomial(&c, &a, test_error));
    EXPECT_OK(matrix_convert(&image, &ring_rationals, &a, test_error));
    EXPECT_OK(characteristic_polynomial(&expected, &image, test_error));
    EXPECT_OK(matrix_convert(&image, field, &a, test_error));
    EXPECT_OK(characteristic_polynomial(&residues, &image, test_error));
    for (size_t k = 0; k <= a.rows; k++) {
        mpq_srcptr coefficient = vector_at(&expected, k);
        EXPECT_MPZ(vector_integer(&c, k), mpq_numref(coefficient));
        ck_assert(
            mpz_congruent_p(vector_at(&residues, k), vector_at(&c, k), field->modulus->value));
    }
}
END_TEST

SUITE(linalg_shortcuts) {
    tcase_add_loop_test(tests, characteristic_polynomials_by_primes, 0, 4);
    tcase_add_test(tests, tiny_integer_matrices_at_the_edges_of_words);
    tcase_add_loop_test(tests, tiny_matrices_modulo_a_word, 0, COUNT_OF(moduli));
    tcase_add_loop_test(tests, small_determinants_over_any_ring, 0, EXAMPLE_RINGS);
    tcase_add_loop_test(tests, ranks_of_a_few_rows_of_long_entries, 0, COUNT_OF(rationals));
    tcase_add_test(tests, sums_and_images_agree_up_to_their_bounds);
    tcase_add_test(tests, images_stop_early_only_when_right);
    tcase_add_loop_test(tests, high_powers, 0, COUNT_OF(rationals));
    tcase_add_test(tests, powers_whose_denominators_do_not_grow);
    tcase_add_loop_test(tests, characteristic_polynomials, 0, COUNT_OF(moduli));
}
