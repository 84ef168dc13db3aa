/* Products through integers, against their definition. */
#include "math/linalg/dense/kronecker.h"
#include "math/poly/terms.h"
#include "unit/math/linalg/examples.h"

static const uint64_t moduli[] = {3, 4, 26, 65537, UINT64_MAX};

static void expect_product(const Matrix *a, const Matrix *b) {
    LOCAL_MATRIX(actual);
    LOCAL_MATRIX(expected);
    EXPECT_OK(kronecker_multiply(&actual, a, b, test_error));
    example_product(&expected, a, b);
    EXPECT(matrix_equal(&actual, &expected), "a product%v", show_suffix(a->ring));
}

START_TEST(random_products) {
    SCOPED(ring_drop) const Ring *ring = example_quadratic_ring(moduli[_i], _i, 1 - _i);
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(b);
    for (size_t depth = 1; depth < 40; depth += 3) {
        example_matrix(&a, ring, 1 + test_random_below(9), depth);
        example_matrix(&b, ring, depth, 1 + test_random_below(9));
        expect_product(&a, &b);
    }
}
END_TEST

/* Every coefficient is m - 1, so the middle one of each sum fills its bits. */
START_TEST(products_that_reach_their_bound) {
    SCOPED(ring_drop) const Ring *ring = example_quadratic_ring(moduli[_i], 1, 2);
    LOCAL_POLY(f, ring);
    LOCAL_MATRIX(a);
    const uint64_t largest[] = {moduli[_i] - 1, moduli[_i] - 1};
    EXPECT_OK(poly_from_words(ring, f, largest, 2, test_error));
    for (size_t n = 1; n <= 16; n++) {
        EXPECT_OK(matrix_init(&a, ring, n, n, test_error));
        for (size_t k = 0; k < n * n; k++)
            EXPECT_OK(matrix_set(&a, k / n, k % n, f, test_error));
        expect_product(&a, &a);
    }
}
END_TEST

SUITE(linalg_dense_kronecker) {
    tcase_add_loop_test(tests, random_products, 0, COUNT_OF(moduli));
    tcase_add_loop_test(tests, products_that_reach_their_bound, 0, COUNT_OF(moduli));
}
