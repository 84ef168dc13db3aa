#include "math/kernel/block.h"

#include <string.h>

#define SHOUP_LIMIT (UINT64_C(1) << 63)

void block_copy(Block target, Block source) {
    for (size_t i = 0; i < source.rows; i++) {
        memcpy(block_row(target, i), block_row(source, i), source.columns * sizeof(uint64_t));
    }
}

void block_zero(Block block) {
    for (size_t i = 0; i < block.rows; i++) {
        memset(block_row(block, i), 0, block.columns * sizeof(uint64_t));
    }
}

/* n mod m for n < 2m, as a minimum, since a branch would be mispredicted half the time. */
static uint64_t reduce_once(uint64_t n, uint64_t m) {
    return n - m < n ? n - m : n;
}

void block_scale_row(uint64_t *row, size_t count, uint64_t factor, const WordModulus *m) {
    const WordModulus modulus = *m; /* stores to the row cannot change a local */
    if (modulus.value > SHOUP_LIMIT) {
        for (size_t j = 0; j < count; j++)
            row[j] = word_mul(row[j], factor, &modulus);
        return;
    }
    const uint64_t shoup = word_shoup(factor, m);
    for (size_t j = 0; j < count; j++) {
        row[j] = word_mul_shoup(row[j], factor, shoup, modulus.value);
    }
}

void block_add_row(uint64_t *row, const uint64_t *other, size_t count, uint64_t factor,
                   const WordModulus *m) {
    const WordModulus modulus = *m;
    if (factor == 0) return;
    if (modulus.value > SHOUP_LIMIT) {
        for (size_t j = 0; j < count; j++) {
            row[j] = word_reduce((DoubleWord)other[j] * factor + row[j], &modulus);
        }
        return;
    }
    const uint64_t shoup = word_shoup(factor, m);
    for (size_t j = 0; j < count; j++) {
        const uint64_t term = word_mul_shoup(other[j], factor, shoup, modulus.value);
        row[j] = reduce_once(row[j] + term, modulus.value);
    }
}

uint64_t block_dot(const uint64_t *row, const uint64_t *column, size_t stride, size_t count,
                   const WordModulus *m) {
    WideSum sum = {0};
#pragma GCC unroll 4
    for (size_t k = 0; k < count; k++)
        wide_sum_add(&sum, row[k], column[k * stride]);
    const uint64_t high = word_reduce(wide_sum_high(&sum), m);
    return word_reduce((DoubleWord)high << 64 | (uint64_t)sum.low, m);
}
