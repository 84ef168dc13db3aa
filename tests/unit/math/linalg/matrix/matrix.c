/* Storage, arithmetic, determinants and inverses, over every kind of ring. */
#include "unit/math/linalg/examples.h"

#include "math/linalg/adjugate.h"
#include "math/linalg/algebra.h"

START_TEST(integers_stay_packed_while_they_fit) {
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(b);
    LOCAL_MPZ(n);
    mpz_set_ui(n, UINT64_MAX);
    EXPECT_OK(matrix_identity(&a, &ring_integers, 2, test_error));
    EXPECT_OK(matrix_set(&a, 0, 1, n, test_error));
    ck_assert_ptr_nonnull(a.words);
    EXPECT_OK(matrix_copy(&b, &a, test_error));
    EXPECT_OK(matrix_set_small(&a, 1, 0, -1, test_error));
    ck_assert_ptr_null(a.words);
    EXPECT_MPZ(MATRIX_AT(&a, 0, 1), n);
    ck_assert(!matrix_equal(&a, &b));
    EXPECT_OK(matrix_set_small(&a, 1, 0, 0, test_error));
    ck_assert(matrix_equal(&a, &b));
}

START_TEST(negative_integers_stay_packed_too) {
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(b);
    LOCAL_MPZ(n);
    EXPECT_OK(matrix_identity(&a, &ring_integers, 2, test_error));
    EXPECT_OK(matrix_set_small(&a, 0, 1, INT64_MIN, test_error));
    ck_assert_ptr_nonnull(a.words);
    EXPECT_OK(matrix_neg(&b, &a, test_error));
    mpz_setbit(n, 63);
    EXPECT_MPZ(MATRIX_AT(&b, 0, 1), n);
    ck_assert_ptr_null(b.words);
    EXPECT_OK(matrix_set(&a, 1, 0, n, test_error));
    ck_assert_ptr_null(a.words);
    mpz_neg(n, n);
    EXPECT_MPZ(MATRIX_AT(&a, 0, 1), n);
}

/* Two rows and columns, with sizes near the ends of words. `unpacked` gets the same entries. */
static void fill_at_edges(Matrix *a, Matrix *unpacked) {
    static const uint64_t exponents[] = {0, 1, 2, 31, 32, 62, 63, 64};
    const bool has_signs = test_random_below(2) == 0;
    const size_t kinds = 3 + test_random_below(COUNT_OF(exponents) - 2);
    EXPECT_OK(matrix_init(a, &ring_integers, 2, 2, test_error));
    EXPECT_OK(matrix_init(unpacked, &ring_integers, 2, 2, test_error));
    EXPECT_OK(matrix_unpack(unpacked, test_error));
    for (size_t i = 0; i < 2; i++) {
        LOCAL_VECTOR(row);
        EXPECT_OK(vector_init(&row, &ring_integers, 2, test_error));
        for (size_t j = 0; j < 2; j++) {
            mpz_ptr n = vector_integer(&row, j);
            mpz_setbit(n, exponents[test_random_below(kinds)]);
            mpz_sub_ui(n, n, test_random_below(2));
            if (has_signs && test_random_below(2) == 0) mpz_neg(n, n);
            mpz_set(matrix_element(unpacked, i, j), n);
            if (i == 1) EXPECT_OK(matrix_set(a, i, j, n, test_error));
        }
        if (i == 0) EXPECT_OK(matrix_take_row(a, i, &row, test_error));
    }
}

enum {
    OUTCOMES = 10
};

static void work_out(Matrix *result, size_t outcome, const Matrix *a, const Matrix *b,
                     const Ring *ring) {
    Error *err = test_error;
    LOCAL_MPZ(det);
    switch (outcome) {
    case 0: EXPECT_OK(matrix_add(result, a, b, err)); break;
    case 1: EXPECT_OK(matrix_sub(result, a, b, err)); break;
    case 2: EXPECT_OK(matrix_mul(result, a, b, err)); break;
    case 3: EXPECT_OK(matrix_scale(result, a, MATRIX_AT(b, 0, 0), err)); break;
    case 4: EXPECT_OK(matrix_transpose(result, a, err)); break;
    case 5: EXPECT_OK(matrix_augment(result, &ring_integers, a, b, err)); break;
    case 6: EXPECT_OK(matrix_augment(result, ring, a, b, err)); break;
    case 7: EXPECT_OK(matrix_convert(result, &ring_rationals, a, err)); break;
    case 8: EXPECT_OK(matrix_block(result, a, 1, 0, 1, 2, err)); break;
    default:
        EXPECT_OK(matrix_det(det, a, NULL, err));
        EXPECT_OK(matrix_copy(result, a, err));
        EXPECT_OK(matrix_append_row(result, err));
        EXPECT_OK(matrix_copy_row(result, 0, b, 1, err));
        EXPECT_OK(matrix_set(result, 2, 0, det, err));
    }
}

START_TEST(packing_changes_no_answer) {
    LOCAL_RING(ring);
    ring = example_small_ring(_i == 0 ? 26 : UINT64_MAX);
    for (size_t round = 0; round < 3000; round++) {
        LOCAL_MATRIX(a);
        LOCAL_MATRIX(b);
        LOCAL_MATRIX(plain_a);
        LOCAL_MATRIX(plain_b);
        LOCAL_MATRIX(actual);
        LOCAL_MATRIX(expected);
        fill_at_edges(&a, &plain_a);
        fill_at_edges(&b, &plain_b);
        ck_assert(matrix_equal(&a, &plain_a));
        ck_assert(matrix_equal(&a, &b) == matrix_equal(&plain_a, &plain_b));
        work_out(&actual, round % OUTCOMES, &a, &b, ring);
        work_out(&expected, round % OUTCOMES, &plain_a, &plain_b, ring);
        EXPECT(matrix_equal(&actual, &expected), "round %zu", round);
    }
}

START_TEST(conversion_reduces_lifts_and_refuses) {
    LOCAL_RING(twelve);
    LOCAL_RING(four);
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(b);
    twelve = example_small_ring(12);
    four = example_small_ring(4);
    EXPECT_OK(matrix_init(&a, &ring_integers, 1, 1, test_error));
    EXPECT_OK(matrix_set_small(&a, 0, 0, 35, test_error));
    EXPECT_OK(matrix_convert(&a, twelve, &a, test_error));
    ck_assert_uint_eq(a.words[0], 11);
    EXPECT_OK(matrix_convert(&a, four, &a, test_error));
    ck_assert_uint_eq(a.words[0], 3);
    EXPECT_ERROR(matrix_convert(&b, twelve, &a, test_error), STATUS_INVALID, "12");
    EXPECT_OK(matrix_convert(&b, &ring_integers, &a, test_error));
    ck_assert_uint_eq(b.words[0], 3);
}

START_TEST(arithmetic_obeys_the_definitions) {
    LOCAL_RING(ring);
    ring = example_ring((size_t)_i);
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(b);
    LOCAL_MATRIX(actual);
    LOCAL_MATRIX(expected);
    LOCAL_ELEMENT(two, ring);
    example_matrix(&a, ring, 3, 35);
    example_matrix(&b, ring, 35, 2);
    example_product(&expected, &a, &b);
    EXPECT_OK(matrix_mul(&actual, &a, &b, test_error));
    ck_assert(matrix_equal(&actual, &expected));

    EXPECT_OK(matrix_transpose(&a, &a, test_error));
    EXPECT_OK(matrix_transpose(&b, &b, test_error));
    EXPECT_OK(matrix_mul(&actual, &b, &a, test_error));
    EXPECT_OK(matrix_transpose(&actual, &actual, test_error));
    ck_assert(matrix_equal(&actual, &expected));

    EXPECT_OK(ring_set_small(ring, two, 2, test_error));
    EXPECT_OK(matrix_scale(&expected, &a, two, test_error));
    EXPECT_OK(matrix_add(&actual, &a, &a, test_error));
    ck_assert(matrix_equal(&actual, &expected));
    EXPECT_OK(matrix_neg(&actual, &a, test_error));
    EXPECT_OK(matrix_sub(&actual, &a, &actual, test_error));
    ck_assert(matrix_equal(&actual, &expected));

    EXPECT_ERROR(matrix_add(&actual, &a, &b, test_error), STATUS_INVALID, "35 by 3 and 2 by 35");
    EXPECT_ERROR(matrix_mul(&actual, &a, &b, test_error), STATUS_INVALID, "35 by 3");
}

START_TEST(powers_are_repeated_products) {
    LOCAL_RING(ring);
    ring = example_ring((size_t)_i);
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(actual);
    LOCAL_MATRIX(expected);
    LOCAL_MATRIX(identity);
    LOCAL_MPZ(exponent);
    example_unimodular(&a, ring, 3);
    EXPECT_OK(matrix_identity(&expected, ring, 3, test_error));
    for (int64_t e = 0; e < 7; e++) {
        mpz_set_si(exponent, e);
        EXPECT_OK(matrix_pow(&actual, &a, exponent, test_error));
        ck_assert(matrix_equal(&actual, &expected));
        example_product(&expected, &expected, &a);
    }
    mpz_set_si(exponent, -7);
    EXPECT_OK(matrix_pow(&actual, &a, exponent, test_error));
    EXPECT_OK(matrix_convert(&expected, actual.ring, &expected, test_error));
    EXPECT_OK(matrix_identity(&identity, actual.ring, 3, test_error));
    example_product(&actual, &actual, &expected);
    ck_assert(matrix_equal(&actual, &identity));
}

/* Laplace's expansion of the rows from `row` on, in the columns that are not in the set `used`. */
static void expand(void *det, const Matrix *a, size_t row, uint32_t used) {
    const Ring *ring = a->ring;
    LOCAL_ELEMENT(term, ring);
    bool negative = false;
    EXPECT_OK(ring_set_small(ring, det, row == a->rows, test_error));
    for (size_t j = 0; j < a->columns; j++) {
        if ((used >> j & 1) != 0) continue;
        expand(term, a, row + 1, used | UINT32_C(1) << j);
        EXPECT_OK(ring_mul(ring, term, term, MATRIX_AT(a, row, j), test_error));
        EXPECT_OK((negative ? ring_sub : ring_add)(ring, det, det, term, test_error));
        negative = !negative;
    }
}

static void check_inverse(const Matrix *a, const void *det, Recorder *steps) {
    LOCAL_MATRIX(inverse);
    LOCAL_MATRIX(product);
    LOCAL_MATRIX(identity);
    LOCAL_ELEMENT(scratch, a->ring);
    bool invertible = !ring_is_zero(a->ring, det);
    if (a->ring->kind != RING_INTEGERS) {
        EXPECT_OK(ring_try_invert(a->ring, scratch, &invertible, det, test_error));
    }
    if (!invertible) {
        EXPECT_ERROR(matrix_inverse(&inverse, a, steps, test_error), STATUS_INVALID, "singular");
        return;
    }
    EXPECT_OK(matrix_inverse(&inverse, a, steps, test_error));
    EXPECT_OK(matrix_convert(&product, inverse.ring, a, test_error));
    EXPECT_OK(matrix_identity(&identity, inverse.ring, a->rows, test_error));
    example_product(&product, &product, &inverse);
    EXPECT(matrix_equal(&product, &identity), "the product with the inverse is not the identity");
}

START_TEST(determinants_match_laplace) {
    LOCAL_RING(ring);
    ring = example_ring((size_t)_i);
    LOCAL_MATRIX(a);
    LOCAL_ELEMENT(expected, ring);
    LOCAL_ELEMENT(det, ring);
    LOCAL_RECORDER(recorder);
    for (size_t round = 0; round < 80; round++) {
        const size_t size = 1 + test_random_below(4);
        Recorder *steps = round % 2 == 0 ? &recorder : NULL;
        example_matrix(&a, ring, size, size);
        if (round % 5 == 0) example_unimodular(&a, ring, size);
        expand(expected, &a, 0, 0);
        EXPECT_OK(matrix_det(det, &a, steps, test_error));
        EXPECT(ring_equal(ring, det, expected), "det is %v, expected %v", show_element(ring, det),
               show_element(ring, expected));
        EXPECT_OK(matrix_adjugate(NULL, det, &a, test_error));
        EXPECT(ring_equal(ring, det, expected), "the division-free det is %v",
               show_element(ring, det));
        check_inverse(&a, expected, steps);
    }
}

SUITE(linalg_matrix) {
    tcase_add_test(tests, integers_stay_packed_while_they_fit);
    tcase_add_test(tests, negative_integers_stay_packed_too);
    tcase_add_loop_test(tests, packing_changes_no_answer, 0, 2);
    tcase_add_test(tests, conversion_reduces_lifts_and_refuses);
    tcase_add_loop_test(tests, arithmetic_obeys_the_definitions, 0, EXAMPLE_RINGS);
    tcase_add_loop_test(tests, powers_are_repeated_products, 0, EXAMPLE_RINGS);
    tcase_add_loop_test(tests, determinants_match_laplace, 0, EXAMPLE_RINGS);
}
