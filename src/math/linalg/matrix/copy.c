/* Matrices made from the entries of others: copies, images in another ring, blocks, transposes. */
#include "math/linalg/matrix/matrix.h"

#include "math/kernel/block.h"
#include "support/cancel.h"
#include "support/memory.h"

#include <string.h>

/* The side of the tiles in which words are transposed, so that both matrices stay in cache. */
#define TILE 32

#define SHORT_LIMBS 6

/* Room for a matrix whose every entry will be overwritten. */
static Status init_blank(Matrix *result, const Ring *ring, size_t rows, size_t columns,
                         Error *err) {
    if (ring->kind == RING_MODULAR && ring->modulus->is_word) {
        return matrix_init_words(result, ring, rows, columns, err);
    }
    return matrix_init(result, ring, rows, columns, err);
}

/* The same for the entries of `source`, whose words it can then take as they are. */
static Status init_for(Matrix *result, const Ring *ring, const Matrix *source, size_t rows,
                       size_t columns, Error *err) {
    TRY(init_blank(result, ring, rows, columns, err));
    result->is_signed = ring->kind == RING_INTEGERS && source->is_signed;
    return STATUS_OK;
}

/* Whether the image of each packed entry of `source` is that word, reduced if need be. */
static bool words_carry_over(const Matrix *target, const Matrix *source) {
    if (target->words == NULL || source->words == NULL) return false;
    const WordModulus *to = matrix_word_modulus(target);
    const WordModulus *from = matrix_word_modulus(source);
    if (to == NULL) return target->is_signed == source->is_signed;
    return from == NULL || from->value % to->value == 0;
}

static void copy_words(Matrix *target, uint64_t *to, const Matrix *source, const uint64_t *from,
                       size_t count) {
    const WordModulus *modulus = matrix_word_modulus(target);
    if (modulus == NULL || ring_same(target->ring, source->ring)) {
        memcpy(to, from, count * sizeof(uint64_t));
        return;
    }
    const WordModulus m = *modulus;
    if (source->is_signed) {
        for (size_t j = 0; j < count; j++)
            to[j] = matrix_reduce_small((int64_t)from[j], &m);
    } else {
        for (size_t j = 0; j < count; j++)
            to[j] = from[j] < m.value ? from[j] : word_reduce(from[j], &m);
    }
}

/* Reducing each of many short integers with GMP would work out the reciprocal each time. */
static uint64_t reduce_integer(mpz_srcptr n, const WordModulus *m) {
    if (mpz_size(n) > SHORT_LIMBS) return mpz_fdiv_ui(n, m->value);
    const uint64_t residue = limbs_reduce((const uint64_t *)mpz_limbs_read(n), mpz_size(n), m);
    return mpz_sgn(n) < 0 ? word_neg(residue, m->value) : residue;
}

/* Stores the image of an element of `from`. `scratch` is an element of the target's ring. */
static Status set_image(Matrix *target, size_t row, size_t column, const Ring *from,
                        const void *element, void *scratch, Error *err) {
    TRY(cancel_poll(err));
    if (target->ring->kind == RING_INTEGERS && from->kind == RING_MODULAR) from = &ring_integers;
    if (target->words == NULL) {
        return ring_convert(target->ring, matrix_element(target, row, column), from, element, err);
    }
    TRY(ring_convert(target->ring, scratch, from, element, err));
    return matrix_set(target, row, column, scratch, err);
}

/* Some adjacent entries of one row. */
typedef struct Run {
    const Matrix *matrix;
    size_t row;
    size_t column;
    size_t count;
} Run;

/* Writes the images of a run's entries into `target`, from (row, column) rightwards. */
static Status paste(Matrix *target, size_t row, size_t column, Run run, Error *err) {
    const Matrix *source = run.matrix;
    if (words_carry_over(target, source)) {
        copy_words(target, target->words + row * target->columns + column, source,
                   source->words + run.row * source->columns + run.column, run.count);
        return cancel_poll(err);
    }
    if (source->ring->kind == RING_INTEGERS && matrix_word_modulus(target) != NULL) {
        const WordModulus m = *matrix_word_modulus(target);
        mpz_srcptr from = vector_integer(&source->elements, run.row * source->columns + run.column);
        for (size_t j = 0; j < run.count; j++) {
            TRY(cancel_poll(err));
            target->words[row * target->columns + column + j] = reduce_integer(from + j, &m);
        }
        return STATUS_OK;
    }
    LOCAL_ELEMENT(scratch, target->ring);
    for (size_t j = 0; j < run.count; j++) {
        const void *entry = MATRIX_AT(source, run.row, run.column + j);
        TRY(set_image(target, row, column + j, source->ring, entry, scratch, err));
    }
    return STATUS_OK;
}

static Run whole_row(const Matrix *matrix, size_t row) {
    return (Run){.matrix = matrix, .row = row, .column = 0, .count = matrix->columns};
}

Status matrix_copy_row(Matrix *target, size_t to, const Matrix *source, size_t from, Error *err) {
    return paste(target, to, 0, whole_row(source, from), err);
}

Status matrix_convert(Matrix *result, const Ring *ring, const Matrix *a, Error *err) {
    LOCAL_MATRIX(image);
    TRY(init_for(&image, ring, a, a->rows, a->columns, err));
    for (size_t i = 0; i < a->rows; i++)
        TRY(matrix_copy_row(&image, i, a, i, err));
    matrix_move(result, &image);
    return STATUS_OK;
}

Status matrix_copy(Matrix *result, const Matrix *a, Error *err) {
    return matrix_convert(result, a->ring, a, err);
}

Status matrix_augment(Matrix *result, const Ring *ring, const Matrix *a, const Matrix *b,
                      Error *err) {
    LOCAL_MATRIX(both);
    TRY(init_for(&both, ring, a, a->rows, a->columns + b->columns, err));
    for (size_t i = 0; i < a->rows; i++) {
        TRY(paste(&both, i, 0, whole_row(a, i), err));
        TRY(paste(&both, i, a->columns, whole_row(b, i), err));
    }
    matrix_move(result, &both);
    return STATUS_OK;
}

Status matrix_block(Matrix *result, const Matrix *a, size_t top, size_t left, size_t rows,
                    size_t columns, Error *err) {
    LOCAL_MATRIX(block);
    TRY(init_for(&block, a->ring, a, rows, columns, err));
    for (size_t i = 0; i < rows; i++) {
        const Run run = {.matrix = a, .row = top + i, .column = left, .count = columns};
        TRY(paste(&block, i, 0, run, err));
    }
    matrix_move(result, &block);
    return STATUS_OK;
}

Status matrix_from_vector(Matrix *result, const Vector *entries, size_t rows, size_t columns,
                          Error *err) {
    LOCAL_MATRIX(matrix);
    TRY(init_blank(&matrix, entries->ring, rows, columns, err));
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < columns; j++) {
            TRY(cancel_poll(err));
            TRY(matrix_set(&matrix, i, j, vector_at(entries, i * columns + j), err));
        }
    }
    matrix_move(result, &matrix);
    return STATUS_OK;
}

/* Transposes the rows of `a` from `top`, as many as a tile has. */
static Status transpose_band(Matrix *transpose, const Matrix *a, size_t top, Error *err) {
    const size_t bottom = size_min(top + TILE, a->rows);
    for (size_t j = 0; j < a->columns; j++) {
        TRY(cancel_poll(err));
        for (size_t i = top; i < bottom; i++) {
            if (a->words != NULL) {
                transpose->words[j * a->rows + i] = a->words[i * a->columns + j];
            } else {
                TRY(matrix_set(transpose, j, i, MATRIX_AT(a, i, j), err));
            }
        }
    }
    return STATUS_OK;
}

Status matrix_transpose(Matrix *result, const Matrix *a, Error *err) {
    LOCAL_MATRIX(transpose);
    TRY(init_for(&transpose, a->ring, a, a->columns, a->rows, err));
    for (size_t top = 0; top < a->rows; top += TILE)
        TRY(transpose_band(&transpose, a, top, err));
    matrix_move(result, &transpose);
    return STATUS_OK;
}
