#include "math/linalg/dense/tiny.h"

#include "math/kernel/block.h"
#include "math/linalg/dense/words.h"
#include "support/cancel.h"
#include "support/memory.h"

enum {
    MOST_BY_BAREISS = 8,
    MOST_BY_COFACTORS = 4,
};

typedef struct Tiny {
    SignedDouble at[MOST_BY_BAREISS][MOST_BY_BAREISS];
    size_t rank;
    SignedDouble minor; /* the last pivot, with the sign of the swaps */
} Tiny;

static bool load(Tiny *tiny, const Matrix *a) {
    if (a->ring->kind != RING_INTEGERS || a->rows > MOST_BY_BAREISS || a->columns > MOST_BY_BAREISS)
        return false;
    for (size_t i = 0, k = 0; i < a->rows; i++) {
        for (size_t j = 0; j < a->columns; j++, k++) {
            mpz_srcptr n = a->words == NULL ? vector_integer(&a->elements, k) : NULL;
            if (n != NULL && mpz_size(n) > 1) return false;
            tiny->at[i][j] = n == NULL ? matrix_packed_entry(a, k)
                                       : mpz_sgn(n) * (SignedDouble)mpz_getlimbn(n, 0);
        }
    }
    return true;
}

/* One row of Bareiss's step. False if a number leaves 127 bits. */
static bool update_row(SignedDouble *row, const SignedDouble *pivot_row, size_t column, size_t end,
                       SignedDouble previous) {
    for (size_t j = column + 1; j < end; j++) {
        SignedDouble kept = 0;
        SignedDouble taken = 0;
        SignedDouble opposite = 0;
        if (__builtin_mul_overflow(row[j], pivot_row[column], &kept) ||
            __builtin_mul_overflow(row[column], pivot_row[j], &taken) ||
            __builtin_sub_overflow(kept, taken, &row[j]) ||
            __builtin_sub_overflow(taken, kept, &opposite))
            return false;
        if (previous != 1) row[j] /= previous;
    }
    return true;
}

static bool eliminate(Tiny *tiny, const Matrix *a) {
    if (!load(tiny, a)) return false;
    SignedDouble previous = 1;
    bool is_odd = false;
    size_t rank = 0;
    for (size_t column = 0; column < a->columns && rank < a->rows; column++) {
        size_t row = rank;
        while (row < a->rows && tiny->at[row][column] == 0)
            row++;
        if (row == a->rows) continue;
        is_odd ^= row != rank;
        for (size_t j = column; j < a->columns; j++) {
            const SignedDouble raised = tiny->at[row][j];
            tiny->at[row][j] = tiny->at[rank][j];
            tiny->at[rank][j] = raised;
        }
        for (size_t i = rank + 1; i < a->rows; i++)
            if (!update_row(tiny->at[i], tiny->at[rank], column, a->columns, previous))
                return false;
        previous = tiny->at[rank++][column];
    }
    tiny->rank = rank;
    tiny->minor = is_odd ? -previous : previous;
    return true;
}

bool tiny_rank(size_t *rank, const Matrix *a) {
    Tiny tiny;
    if (!eliminate(&tiny, a)) return false;
    *rank = tiny.rank;
    return true;
}

/* The determinant of some rows and columns, given as sets. It needs no inverse, so any modulus will
 * do. */
static uint64_t minor_of(const Matrix *a, uint32_t rows, uint32_t columns, const WordModulus *m) {
    if (rows == 0) return m->value > 1;
    const uint64_t *row = a->words + (size_t)__builtin_ctz(rows) * a->columns;
    rows &= rows - 1;
    if (rows == 0) return row[__builtin_ctz(columns)];
    if ((rows & (rows - 1)) == 0) {
        const uint64_t *lower = a->words + (size_t)__builtin_ctz(rows) * a->columns;
        const int32_t left = __builtin_ctz(columns);
        const int32_t right = __builtin_ctz(columns & (columns - 1));
        return word_sub(word_mul(row[left], lower[right], m), word_mul(row[right], lower[left], m),
                        m->value);
    }
    uint64_t sum = 0;
    bool is_negative = false;
    for (uint32_t rest = columns; rest != 0; rest &= rest - 1, is_negative = !is_negative) {
        const uint32_t j = (uint32_t)__builtin_ctz(rest);
        const uint64_t term = word_mul(row[j], minor_of(a, rows, columns ^ 1U << j, m), m);
        sum = is_negative ? word_sub(sum, term, m->value) : word_add(sum, term, m->value);
    }
    return sum;
}

/* Whether its leading square does. */
static bool suits_cofactors(const Matrix *a) {
    return matrix_word_modulus(a) != NULL && a->rows <= a->columns && a->rows <= MOST_BY_COFACTORS;
}

bool tiny_det(mpz_ptr det, const Matrix *a) {
    if (suits_cofactors(a)) {
        const uint32_t all = (1U << a->rows) - 1;
        mpz_set_ui(det, minor_of(a, all, all, matrix_word_modulus(a)));
        return true;
    }
    Tiny tiny;
    if (!eliminate(&tiny, a)) return false;
    const SignedDouble value = tiny.rank < a->rows ? 0 : tiny.minor;
    const DoubleWord magnitude = (DoubleWord)(value < 0 ? -value : value);
    const mp_limb_t limbs[2] = {(uint64_t)magnitude, (uint64_t)(magnitude >> 64)};
    mpz_t view;
    mpz_set(det, mpz_roinit_n(view, limbs, value < 0 ? -2 : 2));
    return true;
}

/* Of the leading square, as its adjugate over its determinant. */
static bool invert(uint64_t inverse[MOST_BY_COFACTORS * MOST_BY_COFACTORS], const Matrix *a) {
    if (!suits_cofactors(a)) return false;
    const WordModulus *m = matrix_word_modulus(a);
    const uint32_t n = (uint32_t)a->rows;
    const uint32_t all = (1U << n) - 1;
    for (uint32_t i = 0; i < n; i++) {
        for (uint32_t j = 0; j < n; j++) {
            const uint64_t minor = minor_of(a, all ^ 1U << j, all ^ 1U << i, m);
            inverse[i * n + j] = (i + j) % 2 == 0 ? minor : word_neg(minor, m->value);
        }
    }
    uint64_t scale = 0;
    if (!word_invert(&scale, block_dot(a->words, inverse, n, n, m), m->value)) return false;
    for (uint32_t k = 0; k < n * n; k++)
        inverse[k] = word_mul(inverse[k], scale, m);
    return true;
}

Status tiny_inverse(Matrix *result, bool *done, const Matrix *a, Error *err) {
    uint64_t inverse[MOST_BY_COFACTORS * MOST_BY_COFACTORS];
    *done = invert(inverse, a);
    if (!*done) return STATUS_OK;
    const Matrix borrowed = {a->ring, a->rows, a->rows, inverse};
    return matrix_copy(result, &borrowed, err);
}

Status tiny_solve(Reduced *result, bool *done, const Matrix *a, const Matrix *b, Error *err) {
    uint64_t inverse[MOST_BY_COFACTORS * MOST_BY_COFACTORS];
    const size_t n = a->rows;
    *done = (b == NULL || a->columns == n) && invert(inverse, a);
    if (!*done) return STATUS_OK;
    const Block sides = b != NULL ? words_of(b) : block_part(words_of(a), 0, n, n, a->columns - n);
    LOCAL_REDUCED(form);
    form.rank = n;
    TRY(memory_array(&form.order, n + sides.columns, sizeof(size_t), err));
    TRY(matrix_init_words(&form.rest, a->ring, n, sides.columns, err));
    for (size_t j = 0; j < n + sides.columns; j++)
        form.order[j] = j;
    for (size_t j = 0; j < sides.columns; j++) {
        TRY(cancel_poll(err));
        for (size_t i = 0; i < n; i++)
            form.rest.words[i * sides.columns + j] = block_dot(
                inverse + i * n, sides.words + j, sides.stride, n, matrix_word_modulus(a));
    }
    reduced_move(result, &form);
    return STATUS_OK;
}
