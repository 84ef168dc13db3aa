/* Each lane kernel against plain GMP, on the operands that strain its accumulators and rounding. */
#include "harness.h"
#include "kernels.h"
#include "math/kernel/lane_kernel.h"

#define COLUMNS 7

static const uint64_t moduli[] = {
    1, 2, 3, 65521, (1ULL << 49) + 1, LANES_NARROW - 27, LANES_NARROW - 1, LANES_NARROW,
    /* From here on, every choice of kernel is the portable one. */
    LANES_NARROW + 1, (1ULL << 63) - 25, 1ULL << 63, (1ULL << 63) + 1, UINT64_MAX};

/* In 0..largest, and mostly at or near an end or the middle. */
static uint64_t awkward(uint64_t largest) {
    const uint64_t random =
        largest == UINT64_MAX ? test_random_word() : test_random_below(largest + 1);
    const uint64_t choices[] = {
        0, largest, largest, largest / 2, largest - random % 4 % (largest | 1), random, random};
    return choices[test_random_below(COUNT_OF(choices))];
}

static void expect_row(const uint64_t *row, size_t lane, mpz_srcptr exact, uint64_t m) {
    EXPECT(row[lane] == mpz_fdiv_ui(exact, m), "%Zd mod %zu gave %zu", exact, (size_t)m,
           (size_t)row[lane]);
}

static void check_rows(const LaneKernel *kernel, const LaneModulus *modulus) {
    const uint64_t m = modulus->word.value;
    const uint64_t bound =
        1 + awkward(kernel == &lanes_portable ? UINT64_MAX - 1 : LANES_NARROW - 1);
    const LaneFactor factor = lane_factor(awkward(m - 1), &modulus->word);
    uint64_t a[LANES], b[LANES], u[LANES], out[5][LANES];
    for (size_t lane = 0; lane < LANES; lane++) {
        a[lane] = awkward(m - 1);
        b[lane] = awkward(m - 1);
        u[lane] = awkward(bound - 1);
    }
    kernel->add(out[0], a, b, modulus, 1);
    kernel->subtract(out[1], a, b, modulus, 1);
    kernel->multiply(out[2], a, b, modulus, 1);
    kernel->scale(out[3], a, &factor, modulus, 1);
    kernel->subtract_scale(out[4], a, u, bound, &factor, modulus, 1);
    LOCAL_MPZ(x);
    LOCAL_MPZ(exact);
    for (size_t lane = 0; lane < LANES; lane++) {
        mpz_set_ui(x, a[lane]);
        mpz_add_ui(exact, x, b[lane]);
        expect_row(out[0], lane, exact, m);
        mpz_sub_ui(exact, x, b[lane]);
        expect_row(out[1], lane, exact, m);
        mpz_mul_ui(exact, x, b[lane]);
        expect_row(out[2], lane, exact, m);
        mpz_mul_ui(exact, x, factor.value.word);
        expect_row(out[3], lane, exact, m);
        mpz_sub_ui(exact, x, u[lane]);
        mpz_mul_ui(exact, exact, factor.value.word);
        expect_row(out[4], lane, exact, m);
    }
}

START_TEST(row_operations) {
    if (!test_use_kernel((Kernel)_i)) return;
    for (size_t i = 0; i < COUNT_OF(moduli); i++) {
        const LaneKernel *kernel = lane_kernel(moduli[i]);
        const WordModulus word = word_modulus(moduli[i]);
        const LaneModulus modulus = lane_modulus(&word, kernel);
        for (size_t round = 0; round < 300; round++)
            check_rows(kernel, &modulus);
    }
}
END_TEST

static uint64_t rows[LANES_MAX_TERMS * LANES];
static LaneConstant entries[LANES_MAX_TERMS * COLUMNS];

/* Lane 0 and column 0 hold nothing but the largest values. */
static LaneTable fill(size_t terms, size_t columns, uint64_t largest_row, uint64_t largest_entry) {
    for (size_t i = 0; i < terms * LANES; i++)
        rows[i] = i % LANES == 0 ? largest_row : awkward(largest_row);
    for (size_t i = 0; i < terms * columns; i++)
        entries[i] = lane_constant(i < terms ? largest_entry : awkward(largest_entry));
    return (LaneTable){.entries = entries, .columns = columns, .stride = terms};
}

static void add_column(mpz_ptr sum, const LaneTable *table, size_t column, size_t lane) {
    LOCAL_MPZ(entry);
    for (size_t term = 0; term < table->stride; term++) {
        mpz_set_ui(entry, entries[column * table->stride + term].word);
        mpz_addmul_ui(sum, entry, rows[term * LANES + lane]);
    }
}

static uint64_t largest_digit(const LaneKernel *kernel) {
    return UINT64_MAX >> (64 - kernel->digit_bits);
}

static void check_dot(uint64_t m, size_t terms, size_t columns) {
    const LaneKernel *kernel = lane_kernel(m);
    const WordModulus word = word_modulus(m);
    const LaneTable table = fill(terms, columns, largest_digit(kernel), m - 1);
    LaneModulus targets[COLUMNS];
    uint64_t out[COLUMNS * LANES];
    for (size_t column = 0; column < columns; column++)
        targets[column] = lane_modulus(&word, kernel);
    kernel->dot(out, rows, terms, &table, targets);
    for (size_t i = 0; i < columns * LANES; i++) {
        LOCAL_MPZ(sum);
        add_column(sum, &table, i / LANES, i % LANES);
        expect_row(out, i, sum, m);
    }
}

/* Also cuts the digits into words, and back. */
static void check_dot_long(uint64_t m, size_t terms, size_t columns) {
    const LaneKernel *kernel = lane_kernel(m);
    const uint32_t bits = kernel->digit_bits;
    const LaneTable table = fill(terms, columns, m - 1, largest_digit(kernel));
    uint64_t digits[(COLUMNS + 1) * LANES], words[(COLUMNS + 2) * LANES], back[COUNT_OF(digits)];
    kernel->dot_long(digits, rows, terms, &table);
    kernel->recut(words, columns + 2, 64, digits, columns + 1, bits);
    kernel->recut(back, columns + 1, bits, words, columns + 2, 64);
    ck_assert_mem_eq(back, digits, (columns + 1) * LANES * sizeof *back);
    for (size_t lane = 0; lane < LANES; lane++) {
        LOCAL_MPZ(sum);
        for (size_t column = columns; column-- > 0;) {
            mpz_mul_2exp(sum, sum, bits);
            add_column(sum, &table, column, lane);
        }
        mpz_fdiv_r_2exp(sum, sum, (columns + 1) * bits);
        for (size_t i = 0; i < columns + 2; i++)
            EXPECT(words[i * LANES + lane] == mpz_getlimbn(sum, (mp_size_t)i), "word %zu of %Zd", i,
                   sum);
    }
}

START_TEST(sums_of_products) {
    if (!test_use_kernel((Kernel)_i)) return;
    const size_t terms[] = {0, 1, 2, 17, 65};
    for (size_t i = 0; i < COUNT_OF(moduli); i++) {
        for (size_t columns = 1; columns <= COLUMNS; columns++) {
            check_dot(moduli[i], terms[(i + columns) % COUNT_OF(terms)], columns);
            check_dot_long(moduli[i], terms[(i + columns) % COUNT_OF(terms)], columns);
        }
        check_dot(moduli[i], LANES_MAX_TERMS, 2);
        check_dot_long(moduli[i], LANES_MAX_TERMS, 2);
    }
}
END_TEST

SUITE(kernel_lanes) {
    tcase_add_loop_test(tests, row_operations, 0, KERNEL_COUNT);
    tcase_add_loop_test(tests, sums_of_products, 0, KERNEL_COUNT);
}
