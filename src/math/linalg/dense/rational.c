#include "math/linalg/dense/rational.h"

#include "math/linalg/dense/halving.h"
#include "math/linalg/dense/images.h"
#include "math/linalg/dense/lifting.h"
#include "math/linalg/dense/sums.h"
#include "math/linalg/matrix/fractions.h"
#include "support/cancel.h"
#include "support/memory.h"

/* A product with a shorter side cannot repay the conversions. */
#define MIN_IMAGES_SIZE 16

/* Where one prime says that the pivots are. They mark a minor that has an inverse over Q too. */
typedef struct Profile {
    Reduced columns;
    Reduced rows; /* only rank and order: independent rows, then the others */
} Profile;

static void profile_clear(Profile *profile) {
    reduced_clear(&profile->columns);
    reduced_clear(&profile->rows);
}

static Status find_profile(Profile *profile, const Matrix *a, const Ring *field, Error *err) {
    LOCAL_MATRIX(image);
    TRY(matrix_convert(&image, field, a, err));
    LOCAL_HALVING(halving);
    TRY(halving_run(&halving, &(Augmented){.left = &image}, err));
    TRY(reduced_init(&profile->rows, halving.sources, halving.rank, a->rows, err));
    return reduced_init(&profile->columns, halving.order, halving.rank, a->columns, err);
}

/* The entries in the given rows and columns. */
static Status pick(Matrix *result, const Matrix *a, const size_t *rows, size_t row_count,
                   const size_t *columns, size_t column_count, Error *err) {
    TRY(matrix_init(result, a->ring, row_count, column_count, err));
    for (size_t i = 0; i < row_count; i++) {
        for (size_t j = 0; j < column_count; j++) {
            TRY(cancel_poll(err));
            TRY(matrix_set(result, i, j, MATRIX_AT(a, rows[i], columns[j]), err));
        }
    }
    return STATUS_OK;
}

/* Splits some rows into their pivot columns and their other columns. */
static Status split_rows(Matrix *pivots, Matrix *others, const Matrix *a, const size_t *rows,
                         size_t count, const Reduced *columns, Error *err) {
    const size_t rank = columns->rank;
    TRY(pick(pivots, a, rows, count, columns->order, rank, err));
    return pick(others, a, rows, count, columns->order + rank, a->columns - rank, err);
}

/* Solves by lifting, if `a` has an inverse in the field. */
static Status try_lifting(Matrix *numerators, mpz_ptr denominator, bool *solved, const Matrix *a,
                          const Matrix *b, const Ring *field, Error *err) {
    LOCAL_MATRIX(image);
    LOCAL_HALVING(halving);
    LOCAL_REDUCED(inverse);
    TRY(matrix_convert(&image, field, a, err));
    TRY(halving_run(&halving, &(Augmented){.left = &image, .identity = true}, err));
    *solved = halving_leads(&halving, a->rows);
    if (!*solved) return STATUS_OK;
    TRY(halving_take_result(&inverse, &halving, err));
    return lifting_solve(numerators, denominator, a, &inverse.rest, b, err);
}

/* The columns without a pivot, as they would be if the profile were right. */
static Status solve_minor(Matrix *numerators, mpz_ptr denominator, const Matrix *a,
                          const Profile *profile, const Ring *field, Error *err) {
    LOCAL_MATRIX(minor);
    LOCAL_MATRIX(sides);
    TRY(split_rows(&minor, &sides, a, profile->rows.order, profile->rows.rank, &profile->columns,
                   err));
    if (sides.rows == 0 || sides.columns == 0) {
        mpz_set_ui(denominator, 1);
        matrix_move(numerators, &sides);
        return STATUS_OK;
    }
    bool solved = false;
    if (lifting_pays(&minor, sides.columns)) {
        TRY(try_lifting(numerators, denominator, &solved, &minor, &sides, field, err));
    }
    return solved ? STATUS_OK : images_solve(numerators, denominator, &minor, &sides, err);
}

/* Whether each row is zero before its pivot. */
static bool is_echelon(const Matrix *numerators, const Reduced *columns) {
    const size_t *const others = columns->order + columns->rank;
    for (size_t i = 0; i < numerators->rows; i++) {
        for (size_t j = 0; j < numerators->columns && others[j] < columns->order[i]; j++) {
            if (!matrix_is_zero_at(numerators, i, j)) return false;
        }
    }
    return true;
}

/* Whether the rows outside the minor are combinations of the reduced rows. */
static Status spans_other_rows(bool *spans, const Matrix *numerators, mpz_srcptr denominator,
                               const Matrix *a, const Profile *profile, Error *err) {
    const size_t rank = profile->rows.rank;
    *spans = rank == a->rows || rank == a->columns;
    if (*spans) return STATUS_OK;
    LOCAL_MATRIX(combined);
    LOCAL_MATRIX(expected);
    TRY(split_rows(&combined, &expected, a, profile->rows.order + rank, a->rows - rank,
                   &profile->columns, err));
    TRY(rational_multiply(&combined, &combined, numerators, err));
    TRY(matrix_scale(&expected, &expected, denominator, err));
    *spans = matrix_equal(&combined, &expected);
    return STATUS_OK;
}

/* Reduces a matrix over Z: `form` gets the numerators. If only the rank is wanted and that is as
 * large as can be, no more is worked out. A prime fails only if it divides a certain minor. */
static Status reduce_integers(Reduced *form, mpz_ptr denominator, const Matrix *a, bool rank_only,
                              Error *err) {
    SCOPED(profile_clear) Profile profile = {0};
    Matrix *const numerators = &profile.columns.rest;
    uint64_t prime = IMAGES_PRIME_LIMIT;
    for (bool proved = false; !proved;) {
        LOCAL_RING(field);
        TRY(images_next_field(&field, &prime, err));
        TRY(find_profile(&profile, a, field, err));
        if (rank_only && profile.rows.rank == size_min(a->rows, a->columns)) break;
        TRY(solve_minor(numerators, denominator, a, &profile, field, err));
        if (!is_echelon(numerators, &profile.columns)) continue;
        TRY(spans_other_rows(&proved, numerators, denominator, a, &profile, err));
    }
    reduced_move(form, &profile.columns);
    return STATUS_OK;
}

Status rational_reduce(Reduced *result, const Matrix *a, const Matrix *b, Error *err) {
    LOCAL_MATRIX(copy);
    const Matrix *integers = a;
    if (b != NULL) {
        TRY(matrix_augment(&copy, a->ring, a, b, err));
        integers = &copy;
    }
    if (a->ring->kind != RING_INTEGERS) {
        TRY(fractions_clear_rows(&copy, NULL, integers, err));
        integers = &copy;
    }
    LOCAL_REDUCED(form);
    LOCAL_MPZ(denominator);
    TRY(reduce_integers(&form, denominator, integers, false, err));
    TRY(fractions_divide(&form.rest, &form.rest, denominator, err));
    reduced_move(result, &form);
    return STATUS_OK;
}

Status rational_rank(size_t *rank, const Matrix *a, Error *err) {
    LOCAL_MATRIX(integers);
    TRY(fractions_clear_rows(&integers, NULL, a, err));
    /* The proof has a right-hand side for each column without a pivot, so the fewer the better. */
    if (a->rows < a->columns) TRY(matrix_transpose(&integers, &integers, err));
    LOCAL_REDUCED(form);
    LOCAL_MPZ(denominator);
    TRY(reduce_integers(&form, denominator, &integers, true, err));
    *rank = form.rank;
    return STATUS_OK;
}

Status rational_shows_full_rank(bool *is_full, const Matrix *a, Error *err) {
    LOCAL_RING(field);
    LOCAL_MATRIX(image);
    LOCAL_HALVING(halving);
    mpz_t view;
    TRY(ring_modular(&field, mpz_roinit_n(view, &(mp_limb_t){RATIONAL_QUICK_PRIME}, 1), err));
    if (a->ring->kind == RING_RATIONALS) TRY(fractions_clear_rows(&image, NULL, a, err));
    TRY(matrix_convert(&image, field, image.ring != NULL ? &image : a, err));
    TRY(halving_run(&halving, &(Augmented){.left = &image}, err));
    *is_full = halving.rank == size_min(a->rows, a->columns);
    return STATUS_OK;
}

/* The denominator of any solution divides the determinant, and for most right-hand sides it is
 * nearly all of it. That leaves little for the primes to find. */
static Status find_divisor(mpz_ptr divisor, const Matrix *a, Error *err) {
    mpz_set_ui(divisor, 1);
    if (!lifting_pays(a, 2)) return STATUS_OK;
    LOCAL_MATRIX(side);
    TRY(matrix_init_words(&side, &ring_integers, a->rows, 1, err));
    for (size_t i = 0; i < a->rows; i++)
        side.words[i] = (i + 1) * (i + 1) * (i + 1) % 1009;
    LOCAL_RING(field);
    uint64_t prime = IMAGES_PRIME_LIMIT;
    TRY(images_next_field(&field, &prime, err));
    LOCAL_MATRIX(numerators);
    bool solved = false;
    return try_lifting(&numerators, divisor, &solved, a, &side, field, err);
}

static Status integer_det(mpz_ptr det, const Matrix *a, Error *err) {
    LOCAL_MPZ(divisor);
    TRY(find_divisor(divisor, a, err));
    return images_det(det, a, divisor, err);
}

Status rational_det(void *det, const Matrix *a, Error *err) {
    if (a->ring->kind == RING_INTEGERS) return integer_det(det, a, err);
    LOCAL_MATRIX(integers);
    LOCAL_MPQ(quotient);
    TRY(fractions_clear_rows(&integers, mpq_denref(quotient), a, err));
    TRY(integer_det(mpq_numref(quotient), &integers, err));
    TRY(big_rational_reduce(quotient, err));
    mpq_swap(det, quotient);
    return STATUS_OK;
}

static Status integer_multiply(Matrix *result, const Matrix *a, const Matrix *b, Error *err) {
    const bool by_images = size_min(a->columns, size_min(a->rows, b->columns)) >= MIN_IMAGES_SIZE &&
                           images_product_cost(a, b) < sums_product_cost(a, b);
    return (by_images ? images_multiply : sums_multiply)(result, a, b, err);
}

Status rational_multiply(Matrix *result, const Matrix *a, const Matrix *b, Error *err) {
    if (a->ring->kind == RING_INTEGERS) return integer_multiply(result, a, b, err);
    LOCAL_MATRIX(left);
    LOCAL_MATRIX(right);
    LOCAL_VECTOR(row_scales);
    LOCAL_VECTOR(column_scales);
    TRY(fractions_clear_lines(&left, &row_scales, a, false, err));
    TRY(fractions_clear_lines(&right, &column_scales, b, true, err));
    TRY(integer_multiply(&left, &left, &right, err));
    return fractions_divide_lines(result, &left, &row_scales, &column_scales, err);
}
