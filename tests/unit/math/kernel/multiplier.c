/* Matrix products by every kernel of this processor, against plain GMP. */
#include "math/kernel/multiplier.h"
#include "harness.h"
#include "kernels.h"
#include "support/memory.h"
#include "support/parallel.h"

#define POWER(bits) (UINT64_C(1) << (bits))

/* Both sides of each point where a kernel, a number of limbs or a reduction changes. */
static const uint64_t moduli[] = {1,
                                  2,
                                  26,
                                  POWER(15),
                                  POWER(15) + 1,
                                  65521,
                                  POWER(16),
                                  POWER(16) + 1,
                                  POWER(21),
                                  POWER(21) + 1,
                                  POWER(26),
                                  POWER(26) + 1,
                                  POWER(31) - 1,
                                  POWER(32),
                                  POWER(50) - 27,
                                  POWER(52) - 1,
                                  POWER(52),
                                  POWER(52) + 1,
                                  POWER(61) - 1,
                                  POWER(63),
                                  POWER(63) + 1,
                                  UINT64_MAX};

typedef enum Filling {
    FILL_RANDOM,
    FILL_LARGEST,
    FILL_MOST_NEGATIVE, /* as a signed 16-bit number */
} Filling;

static void block_release(Block *block) {
    memory_free(block->words);
}

/* Rows are three words apart, which must stay as they are. */
static Block new_block(size_t rows, size_t columns, uint64_t m, Filling filling) {
    Block block = {NULL, rows, columns, columns + 3};
    EXPECT_OK(memory_array(&block.words, rows * block.stride, sizeof(uint64_t), test_error));
    for (size_t k = 0; k < rows * block.stride; k++) {
        block.words[k] = filling == FILL_RANDOM ? test_random_below(m) : m - 1;
        if (filling == FILL_MOST_NEGATIVE) block.words[k] = POWER(15) % m;
    }
    return block;
}

static Block expected_sum(Block target, Block a, Block b, uint64_t m) {
    Block expected = new_block(target.rows, target.columns, m, FILL_LARGEST);
    LOCAL_MPZ(sum);
    for (size_t k = 0; k < target.rows * target.stride; k++) {
        const size_t j = k % target.stride;
        mpz_set_ui(sum, target.words[k]);
        for (size_t t = 0; j < target.columns && t < a.columns; t++) {
            mpz_t view;
            mpz_addmul_ui(sum, mpz_roinit_n(view, block_row(a, k / target.stride) + t, 1),
                          block_row(b, t)[j]);
        }
        expected.words[k] = mpz_fdiv_ui(sum, m);
    }
    return expected;
}

static void check_product(size_t rows, size_t depth, size_t columns, uint64_t m, Filling filling) {
    const Filling others = filling == FILL_RANDOM ? FILL_RANDOM : FILL_LARGEST;
    SCOPED(block_release) Block a = new_block(rows, depth, m, filling);
    SCOPED(block_release) Block b = new_block(depth, columns, m, others);
    SCOPED(block_release) Block start = new_block(rows, columns, m, others);
    SCOPED(block_release) Block sum = new_block(rows, columns, m, others);
    SCOPED(block_release) Block expected = expected_sum(start, a, b, m);
    const WordModulus modulus = word_modulus(m);
    for (Kernel kernel = KERNEL_PORTABLE; kernel < KERNEL_COUNT; kernel++) {
        if (!test_use_kernel(kernel)) continue;
        for (size_t k = 0; k < rows * sum.stride; k++)
            sum.words[k] = start.words[k];
        LOCAL_MULTIPLIER(multiplier);
        multiplier_init(&multiplier, &modulus);
        EXPECT_OK(multiplier_add_product(&multiplier, sum, a, b, test_error));
        for (size_t k = 0; k < rows * sum.stride; k++) {
            EXPECT(sum.words[k] == expected.words[k], "%s: %zu by %zu by %zu mod %zu, word %zu",
                   kernel_name(kernel), rows, depth, columns, (size_t)m, k);
        }
    }
}

START_TEST(worst_case_residues_do_not_overflow) {
    for (size_t i = 0; i < COUNT_OF(moduli); i++) {
        for (Filling filling = FILL_RANDOM; filling <= FILL_MOST_NEGATIVE; filling++) {
            check_product(9, TILE_DEPTH, 25, moduli[i], filling);
            check_product(2, 2 * TILE_DEPTH + 1, 3, moduli[i], filling);
            check_product(1, 7, 9, moduli[i], filling);
        }
    }
}
END_TEST

START_TEST(odd_sizes_match_gmp) {
    for (uint64_t bits = 1; bits <= 64; bits++) {
        for (size_t round = 0; round < 4; round++) {
            const uint64_t m = test_random_word() >> (64 - bits) | POWER(bits - 1);
            check_product(test_random_below(20), test_random_below(40), test_random_below(55), m,
                          FILL_RANDOM);
        }
    }
}
END_TEST

START_TEST(bands_layers_and_slabs_join_up) {
    const uint64_t some[] = {65521, POWER(31) - 1, UINT64_MAX};
    for (size_t i = 0; i < COUNT_OF(some); i++) {
        parallel_set_threads(i + 1);
        check_product(1013, 19, 7, some[i], FILL_RANDOM);
        check_product(17, 501, 401, some[i], FILL_RANDOM);
        check_product(3, 2 * TILE_DEPTH - 1, 5, some[i], FILL_LARGEST);
        check_product(200, 101, 2, some[i], FILL_RANDOM);
    }
}
END_TEST

START_TEST(rows_scale) {
    LOCAL_MPZ(product);
    for (size_t i = 0; i < COUNT_OF(moduli); i++) {
        const uint64_t m = moduli[i];
        const WordModulus modulus = word_modulus(m);
        const uint64_t factor = test_random_below(m);
        const uint64_t before[] = {0, m - 1, m / 2, test_random_below(m)};
        uint64_t row[] = {before[0], before[1], before[2], before[3]};
        block_scale_row(row, COUNT_OF(row), factor, &modulus);
        for (size_t j = 0; j < COUNT_OF(row); j++) {
            mpz_set_ui(product, before[j]);
            mpz_mul_ui(product, product, factor);
            EXPECT(row[j] == mpz_fdiv_ui(product, m), "%Zd mod %zu", product, (size_t)m);
        }
    }
}
END_TEST

SUITE(kernel_multiplier) {
    tcase_add_test(tests, worst_case_residues_do_not_overflow);
    tcase_add_test(tests, odd_sizes_match_gmp);
    tcase_add_test(tests, rows_scale);
}

SUITE(kernel_multiplier_threads) {
    tcase_add_test(tests, bands_layers_and_slabs_join_up);
}
