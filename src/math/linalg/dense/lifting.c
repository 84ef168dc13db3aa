#include "math/linalg/dense/lifting.h"

#include "math/linalg/dense/guess.h"
#include "math/linalg/dense/images.h"
#include "math/linalg/dense/words.h"
#include "support/memory.h"
#include "support/pieces.h"

/* Entries are cut into signed slices. Products of a slice and a digit have 100 bits, so their sum
 * over a row of any matrix that fits in memory has fewer than 127. */
#define SLICE_BITS 48

#define ROWS_PER_PIECE ((size_t)16)
#define SHARED_ENTRIES ((size_t)16 * 1024) /* fewer are not worth waking another thread for */

/* With fewer rows, digits cost so little beside a guess that guesses are made less often. */
#define CHEAP_DIGIT_ROWS 48

/* Throughout, a * solution + power * residual = b. */
typedef struct Lifting {
    const Matrix *inverse;
    const WordModulus *prime;
    size_t size;
    size_t sides;
    size_t slice_count;
    int64_t *slices; /* of a: for each row, for each slice, for each column */
    Vector solution; /* row-major, like the residual */
    Vector residual;
    uint64_t *reduced; /* the residual modulo the prime, column-major, like the digits */
    uint64_t *digits;
    mpz_t power;
} Lifting;

static void lifting_clear(Lifting *lifting) {
    memory_free(lifting->slices);
    vector_clear(&lifting->solution);
    vector_clear(&lifting->residual);
    memory_free(lifting->reduced);
    memory_free(lifting->digits);
    mpz_clear(lifting->power);
}

static size_t slices_needed(const Matrix *a) {
    return size_pieces(images_entry_bits(a), SLICE_BITS);
}

/* Rough costs, in cycles for each entry of `a` and each word of its determinant. */
bool lifting_pays(const Matrix *a, size_t right_sides) {
    const size_t lifting = right_sides * (8 * slices_needed(a) + 4);
    const size_t reducing = a->words != NULL ? 2 : 60;
    return lifting <= reducing + 30 + a->rows / 16;
}

static int64_t slice_of(mpz_srcptr n, size_t index) {
    const mp_size_t limb = (mp_size_t)(index * SLICE_BITS / 64);
    const DoubleWord window = (DoubleWord)mpz_getlimbn(n, limb + 1) << 64 | mpz_getlimbn(n, limb);
    const uint64_t mask = (UINT64_C(1) << SLICE_BITS) - 1;
    return mpz_sgn(n) * (int64_t)((uint64_t)(window >> index * SLICE_BITS % 64) & mask);
}

static Status cut_slices(Lifting *lifting, const Matrix *a, Error *err) {
    lifting->slice_count = slices_needed(a);
    TRY(memory_array(&lifting->slices, size_product(a->rows * a->columns, lifting->slice_count),
                     sizeof(int64_t), err));
    int64_t *out = lifting->slices;
    for (size_t i = 0; i < a->rows; i++) {
        for (size_t s = 0; s < lifting->slice_count; s++) {
            TRY(cancel_poll(err));
            for (size_t j = 0; j < a->columns; j++)
                *out++ = slice_of(MATRIX_AT(a, i, j), s);
        }
    }
    return STATUS_OK;
}

static void note_residual(const Lifting *lifting, size_t row, size_t side) {
    mpz_srcptr residual = vector_integer(&lifting->residual, row * lifting->sides + side);
    lifting->reduced[side * lifting->size + row] = mpz_fdiv_ui(residual, lifting->prime->value);
}

static Status lifting_start(Lifting *lifting, const Matrix *a, const Matrix *b, Error *err) {
    const size_t entries = b->rows * b->columns;
    TRY(cut_slices(lifting, a, err));
    TRY(vector_init(&lifting->solution, &ring_integers, entries, err));
    TRY(vector_init(&lifting->residual, &ring_integers, entries, err));
    TRY(memory_array(&lifting->reduced, entries, sizeof(uint64_t), err));
    TRY(memory_array(&lifting->digits, entries, sizeof(uint64_t), err));
    for (size_t k = 0; k < entries; k++) {
        const size_t row = k / b->columns;
        TRY(cancel_poll(err));
        TRY(matrix_get(vector_at(&lifting->residual, k), b, row, k % b->columns, err));
        note_residual(lifting, row, k % b->columns);
    }
    return STATUS_OK;
}

static Status find_digits(void *context, size_t piece, UNUSED size_t worker, Error *err) {
    const Lifting *const lifting = context;
    const size_t size = lifting->size;
    for (size_t i = piece * ROWS_PER_PIECE; i < size_min((piece + 1) * ROWS_PER_PIECE, size); i++) {
        for (size_t side = 0; side < lifting->sides; side++) {
            TRY(cancel_poll(err));
            const uint64_t digit =
                block_dot(lifting->inverse->words + i * size, lifting->reduced + side * size, 1,
                          size, lifting->prime);
            lifting->digits[side * size + i] = digit;
            mpz_addmul_ui(vector_integer(&lifting->solution, i * lifting->sides + side),
                          lifting->power, digit);
        }
    }
    return STATUS_OK;
}

/* A row of `a` times the digits, by Horner's rule over the slices. */
static void multiply_row(mpz_ptr product, const Lifting *lifting, size_t row, size_t side) {
    const size_t size = lifting->size;
    const int64_t *const digits = (const int64_t *)lifting->digits + side * size;
    mpz_set_ui(product, 0);
    for (size_t s = lifting->slice_count; s-- > 0;) {
        const int64_t *const slices = lifting->slices + (row * lifting->slice_count + s) * size;
        SignedDouble sum = 0;
#pragma GCC unroll 4
        for (size_t j = 0; j < size; j++)
            sum += (SignedDouble)slices[j] * digits[j];
        const DoubleWord magnitude = (DoubleWord)(sum < 0 ? -sum : sum);
        const mp_limb_t limbs[2] = {(uint64_t)magnitude, (uint64_t)(magnitude >> 64)};
        mpz_t view;
        mpz_mul_2exp(product, product, SLICE_BITS);
        mpz_add(product, product, mpz_roinit_n(view, limbs, sum < 0 ? -2 : 2));
    }
}

static Status shrink_residual(void *context, size_t piece, UNUSED size_t worker, Error *err) {
    const Lifting *const lifting = context;
    const size_t end = size_min((piece + 1) * ROWS_PER_PIECE, lifting->size);
    LOCAL_MPZ(product);
    for (size_t i = piece * ROWS_PER_PIECE; i < end; i++) {
        for (size_t side = 0; side < lifting->sides; side++) {
            TRY(cancel_poll(err));
            mpz_ptr residual = vector_integer(&lifting->residual, i * lifting->sides + side);
            multiply_row(product, lifting, i, side);
            mpz_sub(residual, residual, product);
            mpz_divexact_ui(residual, residual, lifting->prime->value);
            note_residual(lifting, i, side);
        }
    }
    return STATUS_OK;
}

static Status lift_digit(Lifting *lifting, Error *err) {
    const bool shared = lifting->size * lifting->size >= SHARED_ENTRIES;
    const size_t pieces = size_pieces(lifting->size, ROWS_PER_PIECE);
    TRY(parallel_run_if(shared, pieces, find_digits, lifting, err));
    TRY(parallel_run_if(shared, pieces, shrink_residual, lifting, err));
    mpz_mul_ui(lifting->power, lifting->power, lifting->prime->value);
    return STATUS_OK;
}

static Status lifted_multiple(mpz_ptr n, size_t k, mpz_srcptr factor, void *context, Error *err) {
    const Lifting *lifting = context;
    LOCAL_MPZ(below);
    TRY(big_mul_unbounded(n, vector_integer(&lifting->solution, k), factor, err));
    TRY(big_mod(n, n, lifting->power, err));
    mpz_sub(below, n, lifting->power);
    if (mpz_cmpabs(below, n) < 0) mpz_swap(below, n);
    return STATUS_OK;
}

/* A guess is nearly always in lowest terms, but nothing proves it. */
static Status cancel_common_factor(Vector *numerators, mpz_ptr denominator, Error *err) {
    LOCAL_MPZ(common);
    mpz_set(common, denominator);
    for (size_t k = 0; k < numerators->length && mpz_cmp_ui(common, 1) != 0; k++)
        TRY(big_gcd(common, common, vector_at(numerators, k), err));
    for (size_t k = 0; k < numerators->length && mpz_cmp_ui(common, 1) != 0; k++)
        TRY(big_divexact(vector_at(numerators, k), vector_at(numerators, k), common, err));
    return big_divexact(denominator, denominator, common, err);
}

Status lifting_solve(Matrix *numerators, mpz_ptr denominator, const Matrix *a,
                     const Matrix *inverse, const Matrix *b, Error *err) {
    SCOPED(lifting_clear)
    Lifting lifting = {inverse, matrix_word_modulus(inverse), a->rows, .sides = b->columns};
    mpz_init_set_ui(lifting.power, 1);
    TRY(lifting_start(&lifting, a, b, err));
    LOCAL_VECTOR(entries);
    TRY(vector_init(&entries, &ring_integers, lifting.solution.length, err));
    const Congruent solution = {lifting.power, guess_margin(a, b), lifted_multiple, &lifting};
    /* Guessing at growing intervals stops early if the solution is small, at little cost if not. */
    size_t digits = 0;
    for (bool found = false; !found;) {
        for (const size_t goal = digits + digits / (a->rows < CHEAP_DIGIT_ROWS ? 2 : 6) + 2;
             digits < goal; digits++) {
            progress_report("lifting", digits, 0);
            TRY(lift_digit(&lifting, err));
        }
        mpz_set_ui(denominator, 1);
        TRY(guess_solution(&entries, denominator, &found, &solution, err));
    }
    TRY(cancel_common_factor(&entries, denominator, err));
    return matrix_from_vector(numerators, &entries, b->rows, b->columns, err);
}
