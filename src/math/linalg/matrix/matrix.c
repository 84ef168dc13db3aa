/* How a matrix is stored, and access to its entries. */
#include "math/linalg/matrix/matrix.h"

#include "support/cancel.h"
#include "support/memory.h"

#include <string.h>

static bool ring_packs(const Ring *ring) {
    return ring->kind == RING_INTEGERS || (ring->kind == RING_MODULAR && ring->modulus->is_word);
}

/* Never zero, so that `words` tells a packed matrix even if it is empty. */
static size_t word_count(size_t rows, size_t columns) {
    return size_max(size_product(rows, columns), 1);
}

static Matrix matrix_frame(const Ring *ring, size_t rows, size_t columns) {
    return (Matrix){.ring = ring_retain(ring), .rows = rows, .columns = columns};
}

Status matrix_init(Matrix *result, const Ring *ring, size_t rows, size_t columns, Error *err) {
    LOCAL_MATRIX(zero);
    zero = matrix_frame(ring, rows, columns);
    if (ring_packs(ring)) {
        TRY(memory_zeroed_array(&zero.words, word_count(rows, columns), sizeof(uint64_t), err));
    } else {
        TRY(vector_init(&zero.elements, ring, size_product(rows, columns), err));
    }
    matrix_move(result, &zero);
    return STATUS_OK;
}

Status matrix_init_words(Matrix *result, const Ring *ring, size_t rows, size_t columns,
                         Error *err) {
    LOCAL_MATRIX(blank);
    blank = matrix_frame(ring, rows, columns);
    TRY(memory_array(&blank.words, word_count(rows, columns), sizeof(uint64_t), err));
    matrix_move(result, &blank);
    return STATUS_OK;
}

Status matrix_identity(Matrix *result, const Ring *ring, size_t size, Error *err) {
    LOCAL_MATRIX(identity);
    TRY(matrix_init(&identity, ring, size, size, err));
    for (size_t i = 0; i < size; i++) {
        TRY(cancel_poll(err));
        TRY(matrix_set_small(&identity, i, i, 1, err));
    }
    matrix_move(result, &identity);
    return STATUS_OK;
}

void matrix_clear(Matrix *matrix) {
    memory_free(matrix->words);
    vector_clear(&matrix->elements);
    ring_release(matrix->ring);
    *matrix = (Matrix){0};
}

void matrix_move(Matrix *result, Matrix *source) {
    const Matrix moved = matrix_take(source);
    matrix_clear(result);
    *result = moved;
}

Status matrix_unpack(Matrix *matrix, Error *err) {
    if (matrix->words == NULL) return STATUS_OK;
    LOCAL_VECTOR(elements);
    TRY(vector_init(&elements, matrix->ring, matrix->rows * matrix->columns, err));
    for (size_t i = 0; i < elements.length; i++) {
        TRY(cancel_poll(err));
        if (matrix->words[i] == 0) continue;
        if (matrix->is_signed)
            mpz_set_si(vector_integer(&elements, i), (int64_t)matrix->words[i]);
        else
            mpz_set_ui(vector_integer(&elements, i), matrix->words[i]);
    }
    memory_free(matrix->words);
    matrix->words = NULL;
    matrix->is_signed = false;
    matrix->elements = vector_take(&elements);
    return STATUS_OK;
}

Status matrix_append_row(Matrix *matrix, Error *err) {
    const size_t used = matrix->rows * matrix->columns;
    if (matrix->words == NULL) {
        TRY(vector_resize(&matrix->elements, used + matrix->columns, err));
        matrix->rows++;
        return STATUS_OK;
    }
    LOCAL_MATRIX(taller);
    TRY(matrix_init_words(&taller, matrix->ring, matrix->rows + 1, matrix->columns, err));
    memcpy(taller.words, matrix->words, used * sizeof(uint64_t));
    memset(taller.words + used, 0, matrix->columns * sizeof(uint64_t));
    taller.is_signed = matrix->is_signed;
    matrix_move(matrix, &taller);
    return STATUS_OK;
}

Status matrix_check_square(const Matrix *matrix, const char *what, Error *err) {
    if (matrix->rows == matrix->columns) return STATUS_OK;
    return FAIL(err, "only a square matrix has %s, and this one is %zu by %zu", what, matrix->rows,
                matrix->columns);
}

Status matrix_get(void *element, const Matrix *matrix, size_t row, size_t column, Error *err) {
    return ring_set(matrix->ring, element, MATRIX_AT(matrix, row, column), err);
}

/* Whether the words of a packed matrix can take n. The first negative one makes them signed, if
 * that changes no entry. */
static bool makes_room_for(Matrix *matrix, mpz_srcptr n) {
    if (!matrix->is_signed && mpz_sgn(n) >= 0) return mpz_size(n) <= 1;
    if (!mpz_fits_slong_p(n)) return false;
    for (size_t k = 0; !matrix->is_signed && k < matrix->rows * matrix->columns; k++)
        if (matrix->words[k] > INT64_MAX) return false;
    matrix->is_signed = true;
    return true;
}

static uint64_t word_of(mpz_srcptr n) {
    return mpz_sgn(n) < 0 ? -mpz_get_ui(n) : mpz_get_ui(n);
}

Status matrix_set(Matrix *matrix, size_t row, size_t column, const void *element, Error *err) {
    if (matrix->words != NULL && makes_room_for(matrix, element)) {
        matrix->words[row * matrix->columns + column] = word_of(element);
        return STATUS_OK;
    }
    if (matrix->words == NULL && matrix->ring->kind == RING_INTEGERS)
        return big_copy(matrix_element(matrix, row, column), element, err);
    LOCAL_ELEMENT(copy, matrix->ring);
    TRY(ring_set(matrix->ring, copy, element, err));
    TRY(matrix_unpack(matrix, err));
    ring_swap(matrix->ring, matrix_element(matrix, row, column), copy);
    return STATUS_OK;
}

Status matrix_take_row(Matrix *matrix, size_t row, Vector *entries, Error *err) {
    /* Twice, as a late entry may make the words signed, which an early one may not fit. */
    for (size_t k = 0; k < 2 * entries->length && matrix->words != NULL; k++) {
        const size_t j = k < entries->length ? k : k - entries->length;
        if (!makes_room_for(matrix, vector_integer(entries, j))) TRY(matrix_unpack(matrix, err));
    }
    for (size_t j = 0; j < entries->length; j++) {
        if (matrix->words != NULL)
            matrix->words[row * matrix->columns + j] = word_of(vector_integer(entries, j));
        else
            ring_swap(matrix->ring, matrix_element(matrix, row, j), vector_at(entries, j));
    }
    return STATUS_OK;
}

Status matrix_set_small(Matrix *matrix, size_t row, size_t column, int64_t n, Error *err) {
    const WordModulus *m = matrix_word_modulus(matrix);
    if (m != NULL || matrix->is_signed || (matrix->words != NULL && n >= 0)) {
        matrix->words[row * matrix->columns + column] =
            m != NULL ? matrix_reduce_small(n, m) : (uint64_t)n;
        return STATUS_OK;
    }
    if (matrix->words == NULL && matrix->ring->kind == RING_INTEGERS) {
        mpz_set_si(matrix_element(matrix, row, column), n);
        return STATUS_OK;
    }
    LOCAL_ELEMENT(element, matrix->ring);
    TRY(ring_set_small(matrix->ring, element, n, err));
    return matrix_set(matrix, row, column, element, err);
}

bool matrix_equal(const Matrix *a, const Matrix *b) {
    if (a->rows != b->rows || a->columns != b->columns || !ring_same(a->ring, b->ring)) {
        return false;
    }
    if (a->words != NULL && b->words != NULL && a->is_signed == b->is_signed) {
        return memcmp(a->words, b->words, a->rows * a->columns * sizeof(uint64_t)) == 0;
    }
    for (size_t i = 0; i < a->rows; i++) {
        for (size_t j = 0; j < a->columns; j++) {
            if (!ring_equal(a->ring, MATRIX_AT(a, i, j), MATRIX_AT(b, i, j))) return false;
        }
    }
    return true;
}
