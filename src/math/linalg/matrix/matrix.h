/* Matrices over any ring: storage, copies, and arithmetic entry by entry.
 *
 * A `Matrix *result` must be {0} or a matrix. It is replaced only on success, so it may be one of
 * the operands. Two operands must be over the same ring. Rows and columns count from 0. */
#ifndef MATH_LINALG_MATRIX_MATRIX_H
#define MATH_LINALG_MATRIX_MATRIX_H

#include "math/residue/residue.h"
#include "math/residue/vector.h"
#include "support/steps.h"

/* Starts as {0}. Entries are in row-major order, in `words` or else in `elements`. A matrix over
 * Z/m is packed into words exactly if m is a word. One over Z starts packed, and stays so while its
 * entries all fit unsigned words, or all fit signed ones. Only intermediate results have no rows or
 * no columns. */
typedef struct Matrix {
    const Ring *ring; /* retained */
    size_t rows;
    size_t columns;
    uint64_t *words; /* NULL unless packed */
    Vector elements; /* {0} if packed */
    bool is_signed;  /* it is packed, over Z, and its words are read as int64_t */
} Matrix;

#define LOCAL_MATRIX(name) SCOPED(matrix_clear) Matrix name = {0}

/* The zero matrix, and the identity. */
Status matrix_init(Matrix *result, const Ring *ring, size_t rows, size_t columns, Error *err);
Status matrix_identity(Matrix *result, const Ring *ring, size_t size, Error *err);

/* A packed matrix whose words the caller must fill in. The ring is Z, or Z/m with m a word. */
Status matrix_init_words(Matrix *result, const Ring *ring, size_t rows, size_t columns, Error *err);

/* Frees the entries, releases the ring and leaves {0}. */
void matrix_clear(Matrix *matrix);

/* Returns the contents, which the caller now owns, and leaves {0}. */
static inline Matrix matrix_take(Matrix *matrix) {
    const Matrix taken = *matrix;
    *matrix = (Matrix){0};
    return taken;
}

/* Clears `result` and moves `source` into it, leaving that {0}. */
void matrix_move(Matrix *result, Matrix *source);

/* Stores a packed matrix over Z as elements, which can then be changed in place. */
Status matrix_unpack(Matrix *matrix, Error *err);

/* The modulus of a packed matrix over Z/m; NULL for any other. */
static inline const WordModulus *matrix_word_modulus(const Matrix *matrix) {
    const bool packed = matrix->words != NULL && matrix->ring->kind == RING_MODULAR;
    return packed ? &matrix->ring->modulus->word : NULL;
}

static inline uint64_t matrix_reduce_small(int64_t n, const WordModulus *m) {
    const uint64_t size = n < 0 ? -(uint64_t)n : (uint64_t)n;
    const uint64_t rest = size < m->value ? size : word_reduce(size, m);
    return n < 0 ? word_neg(rest, m->value) : rest;
}

/* Adds a row of zeros at the bottom. */
Status matrix_append_row(Matrix *matrix, Error *err);

/* Fails unless the matrix is square, which is needed for `what`: "a determinant". */
Status matrix_check_square(const Matrix *matrix, const char *what, Error *err);

/* Entries */

typedef struct EntryView {
    mpz_t integer;
    mp_limb_t size;
} EntryView;

/* An entry as a read-only element of the ring, valid until the matrix changes. `view` is room to
 * describe a packed entry in, and needs no init or clear. */
static inline const void *matrix_view(const Matrix *matrix, size_t row, size_t column,
                                      EntryView *view) {
    const size_t index = row * matrix->columns + column;
    if (matrix->words == NULL) return vector_at(&matrix->elements, index);
    const uint64_t word = matrix->words[index];
    const bool is_negative = matrix->is_signed && (int64_t)word < 0;
    view->size = is_negative ? -word : word;
    return mpz_roinit_n(view->integer, &view->size, is_negative ? -1 : 1);
}

/* The same, valid at most to the end of the enclosing block. */
#define MATRIX_AT(matrix, row, column) matrix_view(matrix, row, column, &(EntryView){0})

__extension__ typedef __int128 SignedDouble;

/* An entry of a packed matrix, counting row by row. */
static inline SignedDouble matrix_packed_entry(const Matrix *matrix, size_t index) {
    const uint64_t word = matrix->words[index];
    return matrix->is_signed ? (SignedDouble)(int64_t)word : (SignedDouble)word;
}

static inline bool matrix_is_zero_at(const Matrix *matrix, size_t row, size_t column) {
    const size_t index = row * matrix->columns + column;
    if (matrix->words != NULL) return matrix->words[index] == 0;
    return ring_is_zero(matrix->ring, vector_at(&matrix->elements, index));
}

/* An entry of a matrix that is not packed, to be changed in place. */
static inline void *matrix_element(Matrix *matrix, size_t row, size_t column) {
    return vector_at(&matrix->elements, row * matrix->columns + column);
}

/* Copy an entry to, or from, an initialised element of the ring. On failure nothing changes. */
Status matrix_get(void *element, const Matrix *matrix, size_t row, size_t column, Error *err);
Status matrix_set(Matrix *matrix, size_t row, size_t column, const void *element, Error *err);

/* Sets a row to a vector over the same ring, as long as a row, and uses up its elements. On failure
 * no entry changes. */
Status matrix_take_row(Matrix *matrix, size_t row, Vector *entries, Error *err);

/* Sets an entry to a small integer. */
Status matrix_set_small(Matrix *matrix, size_t row, size_t column, int64_t n, Error *err);

/* Copies and rearrangements */

Status matrix_copy(Matrix *result, const Matrix *a, Error *err);

/* The image of each entry in `ring`, as ring_convert gives it. From Z/m to Z it lifts. */
Status matrix_convert(Matrix *result, const Ring *ring, const Matrix *a, Error *err);

/* The rows * columns elements of a vector, row by row. */
Status matrix_from_vector(Matrix *result, const Vector *entries, size_t rows, size_t columns,
                          Error *err);

Status matrix_transpose(Matrix *result, const Matrix *a, Error *err);

/* The image in `ring` of [a | b], for matrices with the same number of rows. */
Status matrix_augment(Matrix *result, const Ring *ring, const Matrix *a, const Matrix *b,
                      Error *err);

/* The `rows` by `columns` block of `a` whose first entry is at (top, left). */
Status matrix_block(Matrix *result, const Matrix *a, size_t top, size_t left, size_t rows,
                    size_t columns, Error *err);

/* Overwrites row `to` of `target` with row `from` of another matrix of the same width. */
Status matrix_copy_row(Matrix *target, size_t to, const Matrix *source, size_t from, Error *err);

/* Whether they have the same ring, shape and entries. */
bool matrix_equal(const Matrix *a, const Matrix *b);

/* Arithmetic. Each fails, and gives the shapes, if they do not fit. */

Status matrix_add(Matrix *result, const Matrix *a, const Matrix *b, Error *err);
Status matrix_sub(Matrix *result, const Matrix *a, const Matrix *b, Error *err);
Status matrix_neg(Matrix *result, const Matrix *a, Error *err);

/* The multiple by an element of a's ring. */
Status matrix_scale(Matrix *result, const Matrix *a, const void *factor, Error *err);

#endif
