#include "math/linalg/dense/dense.h"

#include "math/linalg/dense/binary.h"
#include "math/linalg/dense/composite.h"
#include "math/linalg/dense/halving.h"
#include "math/linalg/dense/hessenberg.h"
#include "math/linalg/dense/images.h"
#include "math/linalg/dense/rational.h"
#include "math/linalg/dense/tiny.h"
#include "math/linalg/dense/wide.h"
#include "math/primes/primality.h"
#include "support/memory.h"

/* Over Z and Q, fraction-free elimination is as quick with fewer rows or columns than these.
 * Between them it depends on the length of the entries. */
#define MIN_SIZE_FOR_WORDS ((size_t)8)
#define MIN_SIZE_FOR_LONG_ENTRIES ((size_t)16)

/* With fewer, the tables of sums and the padding cost more than packing bits saves. */
#define MIN_BINARY_SIZE ((size_t)32)

static bool is_modular(const Matrix *a) {
    return a->ring->kind == RING_MODULAR;
}

static bool suits_bits(const Matrix *a) {
    const WordModulus *const modulus = matrix_word_modulus(a);
    return modulus != NULL && modulus->value == 2 &&
           size_min(a->rows, a->columns) >= MIN_BINARY_SIZE;
}

static bool has_composite_word(const Matrix *a) {
    const WordModulus *const modulus = matrix_word_modulus(a);
    if (modulus == NULL) return false;
    const Primality known = a->ring->modulus->primality;
    return known == PRIMALITY_UNKNOWN ? !word_is_prime(modulus->value) : known != PRIMALITY_PRIME;
}

static size_t entry_words(const Ring *ring, const void *entry) {
    if (ring->kind == RING_INTEGERS) return mpz_size(entry);
    mpq_srcptr fraction = entry;
    return mpz_size(mpq_numref(fraction)) + mpz_size(mpq_denref(fraction));
}

/* Reducing an entry modulo each prime is quadratic in its length, which only a large matrix repays.
 */
static bool has_short_entries(const Matrix *a) {
    const size_t size = size_min(a->rows, a->columns);
    const size_t most =
        size < MIN_SIZE_FOR_LONG_ENTRIES ? 1 + (size - MIN_SIZE_FOR_WORDS) / 2 : size * size;
    for (size_t k = 0; k < a->elements.length; k++) {
        if (entry_words(a->ring, vector_at(&a->elements, k)) > most) return false;
    }
    return true;
}

bool dense_suits(const Matrix *a) {
    if (is_modular(a)) return words_width(a->ring) <= WIDE_MAX_WORDS;
    if (a->ring->kind != RING_INTEGERS && a->ring->kind != RING_RATIONALS) return false;
    return size_min(a->rows, a->columns) >= MIN_SIZE_FOR_WORDS && has_short_entries(a);
}

Status dense_multiply(Matrix *result, const Matrix *a, const Matrix *b, Error *err) {
    if (!is_modular(a)) return rational_multiply(result, a, b, err);
    if (a->words == NULL) return wide_multiply(result, a, b, err);
    LOCAL_MATRIX(product);
    TRY(matrix_init(&product, a->ring, a->rows, b->columns, err));
    LOCAL_MULTIPLIER(multiplier);
    multiplier_init(&multiplier, matrix_word_modulus(a));
    TRY(multiplier_add_product(&multiplier, words_of(&product), words_of(a), words_of(b), err));
    matrix_move(result, &product);
    return STATUS_OK;
}

static Status reduce_modulo_prime(Reduced *result, const Augmented *input, Error *err) {
    if (suits_bits(input->left)) return binary_reduce(result, input, err);
    LOCAL_HALVING(halving);
    TRY(halving_run(&halving, input, err));
    return halving_take_result(result, &halving, err);
}

Status dense_reduce(Reduced *result, const Matrix *a, const Matrix *b, Error *err) {
    if (!is_modular(a)) return rational_reduce(result, a, b, err);
    bool done = false;
    TRY(tiny_solve(result, &done, a, b, err));
    if (done) return STATUS_OK;
    return reduce_modulo_prime(result, &(Augmented){.left = a, .right = b}, err);
}

Status dense_rank(size_t *rank, const Matrix *a, Error *err) {
    if (!is_modular(a)) return rational_rank(rank, a, err);
    if (suits_bits(a)) return binary_rank(rank, a, err);
    LOCAL_HALVING(halving);
    TRY(halving_run(&halving, &(Augmented){.left = a}, err));
    *rank = halving.rank;
    return STATUS_OK;
}

Status dense_det(void *det, const Matrix *a, Error *err) {
    if (!is_modular(a)) return rational_det(det, a, err);
    if (suits_bits(a)) {
        size_t rank = 0;
        TRY(binary_rank(&rank, a, err));
        mpz_set_ui(det, rank == a->rows);
    } else if (has_composite_word(a)) {
        uint64_t word = 0;
        TRY(composite_det(&word, a, err));
        mpz_set_ui(det, word);
    } else {
        LOCAL_HALVING(halving);
        TRY(halving_run(&halving, &(Augmented){.left = a}, err));
        mpz_mul_ui(det, halving.determinant, halving.rank == a->rows);
    }
    return STATUS_OK;
}

static Status invert_rational(Matrix *result, bool *found, const Matrix *a, Error *err) {
    size_t rank = 0;
    TRY(rational_rank(&rank, a, err));
    *found = rank == a->rows;
    if (!*found) return STATUS_OK;
    LOCAL_MATRIX(identity);
    LOCAL_REDUCED(form);
    TRY(matrix_identity(&identity, a->ring, a->rows, err));
    TRY(rational_reduce(&form, a, &identity, err));
    matrix_move(result, &form.rest);
    return STATUS_OK;
}

static Status invert_modulo_composite(Matrix *result, bool *found, const Matrix *a, Error *err) {
    const size_t size = a->rows;
    *found = true;
    if (matrix_word_modulus(a)->value == 1) return matrix_copy(result, a, err);
    LOCAL_MATRIX(form);
    TRY(composite_howell(&form, &(Augmented){.left = a, .identity = true}, err));
    for (size_t i = 0; i < size && *found; i++)
        *found = block_row(words_of(&form), i)[i] == 1;
    return *found ? matrix_block(result, &form, 0, size, size, size, err) : STATUS_OK;
}

Status dense_inverse(Matrix *result, bool *found, const Matrix *a, Error *err) {
    if (!is_modular(a)) return invert_rational(result, found, a, err);
    if (has_composite_word(a)) return invert_modulo_composite(result, found, a, err);
    LOCAL_REDUCED(form);
    TRY(reduce_modulo_prime(&form, &(Augmented){.left = a, .identity = true}, err));
    *found = a->rows == 0 || form.order[a->rows - 1] == a->rows - 1;
    if (*found) matrix_move(result, &form.rest);
    return STATUS_OK;
}

Status dense_howell(Matrix *result, const Matrix *a, const Matrix *b, Error *err) {
    return composite_howell(result, &(Augmented){.left = a, .right = b}, err);
}

Status dense_characteristic(Vector *c, bool *done, const Matrix *a, Error *err) {
    const bool over_integers = a->ring->kind == RING_INTEGERS;
    *done =
        over_integers ? dense_suits(a) : matrix_word_modulus(a) != NULL && !has_composite_word(a);
    if (!*done) return STATUS_OK;
    if (over_integers) return images_characteristic(c, a, err);
    LOCAL_MATRIX(copy);
    SCOPED(memory_release) uint64_t *words = NULL;
    TRY(matrix_copy(&copy, a, err));
    TRY(memory_array(&words, a->rows + 1, sizeof *words, err));
    TRY(hessenberg_polynomial(words, &copy, err));
    TRY(vector_init(c, a->ring, a->rows + 1, err));
    for (size_t k = 0; k < c->length; k++)
        mpz_set_ui(vector_integer(c, k), words[k]);
    return STATUS_OK;
}
