/* Every transform kernel against the definitions. */
#include "harness.h"

#include "kernels.h"
#include "math/kernel/ntt/ntt.h"
#include "math/kernel/reversal.h"
#include "support/memory.h"

extern const NttKernel ntt_imitation;
extern const NttKernel ntt_imitation_wide;

typedef struct Candidate {
    const NttKernel *kernel;
    Kernel needs;
    size_t shortest;
} Candidate;

static const Candidate candidates[] = {
    {&ntt_portable, KERNEL_PORTABLE, 1},
    {&ntt_portable_full, KERNEL_PORTABLE, 1},
    {&ntt_imitation, KERNEL_PORTABLE, NTT_SHORTEST_VECTOR},
    {&ntt_imitation_wide, KERNEL_PORTABLE, NTT_SHORTEST_VECTOR},
#if KERNEL_X86
    {&ntt_avx2, KERNEL_AVX2, NTT_SHORTEST_VECTOR},
    {&ntt_avx2_wide, KERNEL_AVX2, NTT_SHORTEST_VECTOR},
    {&ntt_avx512, KERNEL_AVX512, NTT_SHORTEST_VECTOR},
    {&ntt_avx512_wide, KERNEL_AVX512, NTT_SHORTEST_VECTOR},
#endif
};

enum {
    LONGEST = 4096,
    STYLES = 5,
    PROBES = 12,
    CHANNELS = 2
};

/* The largest prime below 2^bits that has a root for every length tried. */
static uint64_t prime_below(uint32_t bits) {
    LOCAL_MPZ(n);
    mpz_set_ui(n, (UINT64_MAX >> (64 - bits)) + 2);
    if (bits == 64) mpz_setbit(n, 64);
    do {
        mpz_sub_ui(n, n, (uint64_t)2 * LONGEST);
    } while (mpz_probab_prime_p(n, 20) == 0);
    return mpz_get_ui(n);
}

/* Random, or at the ends and the middle of the range, where a lazy sum would overflow. */
static void fill(Strided row, uint64_t q, size_t style) {
    const uint64_t extremes[] = {0, q - 1, q / 2, q / 2 + 1};
    for (size_t i = 0; i < row.count; i++) {
        const uint64_t styles[STYLES] = {test_random_below(q), q - 1, extremes[i % 2],
                                         extremes[test_random_below(2)],
                                         extremes[2 + test_random_below(2)]};
        *strided_at(row, i) = styles[style];
    }
}

static uint64_t times(uint64_t a, uint64_t b, uint64_t q) {
    return (uint64_t)((DoubleWord)a * b % q);
}

static uint64_t value_at(Strided a, uint64_t point, uint64_t q) {
    uint64_t value = 0;
    for (size_t i = a.count; i-- > 0;)
        value = word_add(times(value, point, q), *strided_at(a, i), q);
    return value;
}

static uint64_t product_term(Strided a, Strided b, size_t k, NttShape shape, uint64_t q) {
    uint64_t sum = 0;
    for (size_t i = 0; i < a.count; i++) {
        const size_t j = (k - i) & (shape.length - 1);
        const uint64_t term = j < b.count ? times(*strided_at(a, i), *strided_at(b, j), q) : 0;
        sum = (i > k && shape.wrap == WRAP_NEGACYCLIC ? word_sub : word_add)(sum, term, q);
    }
    return sum;
}

/* Long results are checked at both ends and at random places. */
static size_t probe(size_t number, size_t length) {
    return number == 0 ? 0 : number == 1 ? length - 1 : test_random_below(length);
}

static void check_transform(Strided result, Strided a, NttShape shape, const NttTable *table) {
    const uint64_t q = table->prime.value;
    const size_t order = shape.length << shape.wrap;
    const uint64_t root =
        word_pow(table->root, 2 * table->count / size_max(order, 1), &table->prime);
    EXPECT_OK(ntt_forward(result, a, shape, table, test_error));
    for (size_t number = 0; number < PROBES; number++) {
        const size_t i = probe(number, shape.length);
        const uint64_t exponent = word_reverse(i, ceiling_log2(shape.length)) << shape.wrap;
        const uint64_t point = word_pow(root, exponent + shape.wrap, &table->prime);
        EXPECT(*strided_at(result, i) == value_at(a, point, q), "value %zu of %zu", i,
               shape.length);
    }
    EXPECT_OK(ntt_inverse(result, result, shape, table, test_error));
    for (size_t i = 0; i < shape.length; i++) {
        EXPECT(*strided_at(result, i) == (i < a.count ? *strided_at(a, i) : 0),
               "coefficient %zu of %zu", i, shape.length);
    }
}

static void check_product(Strided result, Strided a, Strided b, NttShape shape,
                          const NttTable *table) {
    const uint64_t q = table->prime.value;
    const uint64_t factor = test_random_below(q);
    EXPECT_OK(ntt_product(result, a, b, factor, shape, table, test_error));
    for (size_t number = 0; number < PROBES; number++) {
        const size_t k = probe(number, shape.length);
        EXPECT(*strided_at(result, k) == times(factor, product_term(a, b, k, shape, q), q),
               "term %zu of %zu", k, shape.length);
    }
}

static void check_shape(NttShape shape, size_t style, const NttTable *table) {
    static uint64_t words[3][CHANNELS * LONGEST];
    const size_t stride = LANES * (1 + test_random_below(CHANNELS));
    const size_t count = style == 0 ? 1 + test_random_below(shape.length) : shape.length;
    const Strided a = {words[0], count, stride};
    const Strided b = {words[1], shape.length, stride};
    const Strided result = {words[2], shape.length, stride};
    fill(a, table->prime.value, style);
    fill(b, table->prime.value, style);
    check_transform(result, a, shape, table);
    check_product(result, a, style == 3 ? a : b, shape, table);
}

START_TEST(kernels_follow_the_definitions) {
    const Candidate *candidate = &candidates[_i];
    if (!test_use_kernel(candidate->needs)) return;
    const uint32_t sizes[] = {17, 33, candidate->kernel->prime_bits};
    SCOPED(ntt_table_clear) NttTable table = {0};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const WordModulus prime = word_modulus(prime_below(sizes[i]));
        for (size_t length = candidate->shortest; length <= LONGEST; length *= 2) {
            for (size_t style = 0; style < STYLES; style++) {
                const NttShape shape = {length, (Wrap)test_random_below(2)};
                EXPECT_OK(ntt_prepare_for(&table, candidate->kernel, &prime, shape, 0, test_error));
                check_shape(shape, style, &table);
            }
        }
    }
}
END_TEST

START_TEST(a_table_is_kept_while_it_serves) {
    const WordModulus prime = word_modulus(3329);
    SCOPED(ntt_table_clear) NttTable table = {0};
    EXPECT_OK(ntt_prepare(&table, &prime, (NttShape){128, WRAP_NEGACYCLIC}, 17, test_error));
    EXPECT_OK(ntt_prepare(&table, &prime, (NttShape){64, WRAP_NEGACYCLIC}, 289, test_error));
    EXPECT_OK(ntt_prepare(&table, &prime, (NttShape){256, WRAP_CYCLIC}, 0, test_error));
    EXPECT(table.root == 17, "the table was built again");
    EXPECT_OK(ntt_prepare(&table, &prime, (NttShape){128, WRAP_NEGACYCLIC}, 3312, test_error));
    EXPECT(table.root == 3312, "the table has another root");
    EXPECT(!ntt_has_root(3329, (NttShape){256, WRAP_NEGACYCLIC}), "512 does not divide 3328");
}
END_TEST

SUITE(kernel_ntt) {
    tcase_add_loop_test(tests, kernels_follow_the_definitions, 0, COUNT_OF(candidates));
    tcase_add_test(tests, a_table_is_kept_while_it_serves);
}
