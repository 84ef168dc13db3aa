/* A rectangle of words inside a row-major array, and arithmetic on its rows. */
#ifndef MATH_KERNEL_BLOCK_H
#define MATH_KERNEL_BLOCK_H

#include "math/kernel/word.h"

#include <stddef.h>

/* Borrows its words. */
typedef struct Block {
    uint64_t *words;
    size_t rows;
    size_t columns;
    size_t stride; /* from one row to the next */
} Block;

/* A whole array, with no gaps between its rows. */
static inline Block block_over(uint64_t *words, size_t rows, size_t columns) {
    return (Block){words, rows, columns, columns};
}

static inline uint64_t *block_row(Block block, size_t row) {
    return block.words + row * block.stride;
}

/* The `rows` by `columns` part whose first word is at (top, left). */
static inline Block block_part(Block block, size_t top, size_t left, size_t rows, size_t columns) {
    return (Block){block_row(block, top) + left, rows, columns, block.stride};
}

/* Between blocks of one shape that do not overlap. */
void block_copy(Block target, Block source);

void block_zero(Block block);

static inline void block_swap_words(uint64_t *a, uint64_t *b, size_t count) {
    for (size_t j = 0; j < count; j++) {
        const uint64_t kept = a[j];
        a[j] = b[j];
        b[j] = kept;
    }
}

/* These work on `count` residues: row *= factor, and row += factor * other. */
void block_scale_row(uint64_t *row, size_t count, uint64_t factor, const WordModulus *m);
void block_add_row(uint64_t *row, const uint64_t *other, size_t count, uint64_t factor,
                   const WordModulus *m);

/* A sum of products of words. It starts as {0}. */
typedef struct WideSum {
    DoubleWord low;
    uint64_t carries;
} WideSum;

static inline void wide_sum_include(WideSum *sum, DoubleWord term) {
    sum->carries += __builtin_add_overflow(sum->low, term, &sum->low);
}

static inline void wide_sum_add(WideSum *sum, uint64_t a, uint64_t b) {
    wide_sum_include(sum, (DoubleWord)a * b);
}

/* All but its lowest word. */
static inline DoubleWord wide_sum_high(const WideSum *sum) {
    return (DoubleWord)sum->carries << 64 | sum->low >> 64;
}

/* A number of a few limbs modulo a word. */
static inline uint64_t limbs_reduce(const uint64_t *limbs, size_t size, const WordModulus *m) {
    uint64_t rest = size > 0 && limbs[size - 1] < m->value ? limbs[--size] : 0;
    for (size_t j = size; j-- > 0;)
        rest = word_reduce((DoubleWord)rest << 64 | limbs[j], m);
    return rest;
}

/* The sum of row[k] * column[k * stride] over `count` residues, reduced once. */
uint64_t block_dot(const uint64_t *row, const uint64_t *column, size_t stride, size_t count,
                   const WordModulus *m);

#endif
