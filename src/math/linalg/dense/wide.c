#include "math/linalg/dense/wide.h"

#include "support/memory.h"
#include "support/pieces.h"

#define ENTRIES_PER_PIECE ((size_t)64)

/* For entries this short, a call of GMP costs more than the product that it makes. */
#define SHORT_ENTRY_WORDS ((size_t)8)

/* Below this many products of words, waking another thread costs more than it saves. */
#define SHARED_PRODUCTS ((size_t)4096)

typedef struct Job {
    Block target;
    Block a;
    Block b;
    mpz_srcptr m;
} Job;

/* entry = n mod m, where n has `size` words, at most 2 * width + 1. */
static void reduce_into(uint64_t *entry, const uint64_t *n, size_t size, mpz_srcptr m) {
    mp_limb_t quotient[WIDE_MAX_WORDS + 2];
    mpn_tdiv_qr(quotient, AS_LIMBS(entry), 0, AS_LIMBS(n), (mp_size_t)size, mpz_limbs_read(m),
                (mp_size_t)mpz_size(m));
}

/* sum = entry + row . column, a word at a time from the lowest, so that nothing leaves the
 * registers in between. `sum` has 2 * width + 1 words. */
static void dot_by_words(uint64_t *sum, const uint64_t *entry, const uint64_t *row, Block column) {
    const size_t width = column.columns;
    WideSum total = {0};
    for (size_t place = 0; place <= 2 * width; place++) {
        if (place < width) wide_sum_add(&total, entry[place], 1);
        for (size_t s = place < width ? 0 : place - width + 1; s <= place && s < width; s++) {
#pragma GCC unroll 2
            for (size_t k = 0; k < column.rows; k++) {
                wide_sum_add(&total, row[k * width + s], block_row(column, k)[place - s]);
            }
        }
        sum[place] = (uint64_t)total.low;
        total = (WideSum){wide_sum_high(&total), 0};
    }
}

/* The same, an entry at a time. */
static void dot_by_entries(uint64_t *sum, const uint64_t *entry, const uint64_t *row,
                           Block column) {
    const size_t width = column.columns;
    const mp_size_t size = (mp_size_t)width;
    mp_limb_t product[2 * WIDE_MAX_WORDS];
    mp_limb_t *const total = AS_LIMBS(sum);
    mpn_copyi(total, AS_LIMBS(entry), size);
    mpn_zero(total + width, size + 1);
    for (size_t k = 0; k < column.rows; k++) {
        mpn_mul_n(product, AS_LIMBS(row + k * width), AS_LIMBS(block_row(column, k)), size);
        total[2 * width] += mpn_add_n(total, total, product, 2 * size);
    }
}

static void add_dot(const Job *job, size_t i, size_t j) {
    const size_t width = mpz_size(job->m);
    uint64_t *const entry = block_row(job->target, i) + j * width;
    const Block column = block_part(job->b, 0, j * width, job->b.rows, width);
    uint64_t sum[2 * WIDE_MAX_WORDS + 1];
    if (width <= SHORT_ENTRY_WORDS && column.rows >= width) {
        dot_by_words(sum, entry, block_row(job->a, i), column);
    } else {
        dot_by_entries(sum, entry, block_row(job->a, i), column);
    }
    reduce_into(entry, sum, 2 * width + 1, job->m);
}

/* Entries are taken column by column, so that a column of b stays in the cache. */
static Status add_dots(void *context, size_t piece, UNUSED size_t worker, Error *err) {
    const Job *const job = context;
    const size_t rows = job->target.rows;
    const size_t entries = rows * (job->target.columns / mpz_size(job->m));
    const size_t end = size_min((piece + 1) * ENTRIES_PER_PIECE, entries);
    for (size_t index = piece * ENTRIES_PER_PIECE; index < end; index++) {
        TRY(cancel_poll(err));
        add_dot(job, index % rows, index / rows);
    }
    return STATUS_OK;
}

Status wide_add_product(Block target, Block a, Block b, mpz_srcptr m, Error *err) {
    Job job = {target, a, b, m};
    const size_t words = target.rows * target.columns;
    return parallel_run_if(size_product(words, a.columns) >= SHARED_PRODUCTS,
                           size_pieces(words / mpz_size(m), ENTRIES_PER_PIECE), add_dots, &job,
                           err);
}

Status wide_scale(uint64_t *entries, size_t count, mpz_srcptr factor, mpz_srcptr m, Error *err) {
    const size_t width = mpz_size(m);
    uint64_t product[2 * WIDE_MAX_WORDS];
    for (uint64_t *entry = entries; entry < entries + count * width; entry += width) {
        TRY(cancel_poll(err));
        mpn_mul(AS_LIMBS(product), AS_LIMBS(entry), (mp_size_t)width, mpz_limbs_read(factor),
                (mp_size_t)mpz_size(factor));
        reduce_into(entry, product, width + mpz_size(factor), m);
    }
    return STATUS_OK;
}

static Status multiply_words(Block *sums, const Matrix *a, const Matrix *b, Error *err) {
    LOCAL_WORDS(left);
    LOCAL_WORDS(right);
    TRY(words_load(&left, &(Augmented){.left = a}, err));
    TRY(words_load(&right, &(Augmented){.left = b}, err));
    TRY(words_init(sums, a->rows, right.columns, err));
    block_zero(*sums);
    return wide_add_product(*sums, left, right, a->ring->modulus->value, err);
}

Status wide_multiply(Matrix *result, const Matrix *a, const Matrix *b, Error *err) {
    LOCAL_WORDS(sums);
    TRY(multiply_words(&sums, a, b, err));
    return words_take_matrix(result, a->ring, &sums, sums, err);
}
