/* Elimination modulo primes of every size, against the schoolbook method. */
#include "harness.h"
#include "kernels.h"
#include "math/kernel/choice.h"
#include "support/parallel.h"
#include "unit/math/linalg/dense/reference.h"

static const char *const primes[] = {
    "2",
    "3",
    "65521",
    "16777213",
    "2147483647",
    "1125899906842597",
    "2305843009213693951",
    "18446744073709551557",
    "18446744073709551629",
    "0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed"};

static void use_some_kernel(void) {
    test_use_kernel((Kernel)test_random_below(KERNEL_COUNT));
}

START_TEST(any_shape_and_rank) {
    LOCAL_RING(ring);
    ring = reference_ring(primes[_i]);
    LOCAL_MATRIX(a);
    for (size_t round = 0; round < 24; round++) {
        use_some_kernel();
        const size_t rows = 1 + test_random_below(round < 20 ? 12 : 45);
        const size_t columns = round % 2 == 0 ? rows : 1 + test_random_below(45);
        reference_random(&a, ring, rows, columns, round % 3 == 0 ? 1 : 260);
        expect_elimination(&a);
        reference_deficient(&a, ring, rows, columns, test_random_below(rows + 1), 260);
        expect_elimination(&a);
    }
}
END_TEST

START_TEST(products) {
    LOCAL_RING(ring);
    ring = reference_ring(primes[_i]);
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(b);
    for (size_t depth = 0; depth < 40; depth += 13) {
        reference_random(&a, ring, 1 + test_random_below(20), depth, depth == 13 ? 1 : 260);
        reference_random(&b, ring, depth, 1 + test_random_below(20), depth == 13 ? 1 : 260);
        expect_product(&a, &b);
    }
}
END_TEST

/* Zeroes a column in the first rows, so that they skip it. */
static void skip_column(Matrix *a, size_t column, size_t rows) {
    for (size_t i = 0; i < rows; i++)
        a->words[i * a->columns + column] = 0;
}

/* Long rows have their pivots looked for in their first columns, which may or may not hold them. */
START_TEST(long_rows) {
    LOCAL_RING(ring);
    ring = reference_ring(primes[_i]);
    LOCAL_MATRIX(a);
    for (size_t round = 0; round < 5; round++) {
        use_some_kernel();
        reference_random(&a, ring, round < 4 ? 56 : 90, round < 4 ? 120 : 90, 64);
        skip_column(&a, 2, 40);
        skip_column(&a, 11, round % 2 == 0 ? 30 : a.rows);
        for (size_t j = 12; round == 1 && j < 22; j++)
            skip_column(&a, j, 24);
        if (round == 2) EXPECT_OK(matrix_copy_row(&a, 5, &a, 3, test_error));
        if (round == 3) reference_deficient(&a, ring, 56, 120, 50, 64);
        expect_elimination(&a);
    }
}
END_TEST

/* Across the edges of words and of cache lines. */
START_TEST(packed_bits) {
    const size_t shapes[][3] = {{32, 32, 1},    {64, 64, 90},   {65, 65, 90}, {40, 600, 33},
                                {300, 513, 20}, {130, 130, 99}, {33, 33, 0}};
    LOCAL_RING(ring);
    ring = reference_ring("2");
    LOCAL_MATRIX(a);
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        reference_deficient(&a, ring, shapes[i][0], shapes[i][1], shapes[i][2], 1);
        expect_elimination(&a);
    }
    for (size_t size = 62; size < 72; size++) {
        reference_random(&a, ring, size, size, 1);
        expect_elimination(&a);
    }
}
END_TEST

/* Too large for the schoolbook method, but a * x = b has the solution that it was made from. */
START_TEST(large_systems_on_any_number_of_threads) {
    LOCAL_RING(ring);
    ring = reference_ring(primes[_i]);
    const size_t size = ring->modulus->is_word ? 290 : 50;
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(x);
    LOCAL_MATRIX(b);
    reference_random(&a, ring, size + 30, size, 64);
    reference_random(&x, ring, size, 2, 64);
    reference_multiply(&b, &a, &x);
    for (size_t threads = 1; threads <= 3; threads++) {
        parallel_set_threads(threads);
        use_some_kernel();
        LOCAL_REDUCED(form);
        EXPECT_OK(dense_reduce(&form, &a, &b, test_error));
        EXPECT(matrix_equal(&form.rest, &x), "wrong solution mod %s", primes[_i]);
    }
}
END_TEST

SUITE(linalg_dense_halving) {
    tcase_add_loop_test(tests, any_shape_and_rank, 0, COUNT_OF(primes));
    tcase_add_loop_test(tests, products, 0, COUNT_OF(primes));
    tcase_add_loop_test(tests, long_rows, 1, 4);
    tcase_add_test(tests, packed_bits);
}

SUITE(linalg_dense_halving_threads) {
    tcase_add_loop_test(tests, large_systems_on_any_number_of_threads, 0, COUNT_OF(primes));
}
