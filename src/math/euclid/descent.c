/* The first quotients depend only on the top bits. Let those be n bits, and divide them for as long
 * as each remainder, and its distance from the one before, is at least 2^s, with 2s >= n + 2. The
 * cofactors are then below 2^(n-s), so the low bits can take away at most half of either. The full
 * remainders thus stay positive and descending, which proves the quotients right. */
#include "math/euclid/descent.h"

#include "support/cancel.h"
#include "support/memory.h"

/* To shorten the remainders by fewer bits than this, strides on one word are quicker. */
#define SHORTEST_STRIDE 400

/* The n and the s of those. */
#define WORD_STRIDE_BITS 62
#define WORD_STRIDE_FLOOR 32

void descent_init(Descent *descent, mpz_srcptr a, mpz_srcptr b, DescentColumn last_kept,
                  Vector *quotients) {
    *descent = (Descent){.last_kept = last_kept, .quotients = quotients};
    for (size_t i = 0; i < DESCENT_COLUMNS; i++)
        mpz_inits(descent->columns[i][0], descent->columns[i][1], NULL);
    mpz_init(descent->spare);
    mpz_set(descent->columns[DESCENT_REMAINDER][0], a);
    mpz_set(descent->columns[DESCENT_REMAINDER][1], b);
    if (last_kept >= DESCENT_U) mpz_set_ui(descent->columns[DESCENT_U][0], 1);
    if (last_kept >= DESCENT_V) mpz_set_ui(descent->columns[DESCENT_V][1], 1);
}

void descent_clear(Descent *descent) {
    mpz_clear(descent->spare);
    for (size_t i = 0; i < DESCENT_COLUMNS; i++)
        mpz_clears(descent->columns[i][0], descent->columns[i][1], NULL);
}

/* One division, unless the remainder, or its distance from the divisor, has fewer bits than that.
 */
static Status try_dividing(Descent *descent, bool *divided, uint64_t least_bits, Error *err) {
    mpz_t *r = descent->columns[DESCENT_REMAINDER];
    LOCAL_MPZ(quotient);
    LOCAL_MPZ(rest);
    LOCAL_MPZ(scratch);
    TRY(cancel_poll(err));
    TRY(big_divide(quotient, rest, r[0], r[1], err));
    mpz_sub(scratch, r[1], rest);
    *divided = big_bits(rest) >= least_bits && big_bits(scratch) >= least_bits;
    if (!*divided) return STATUS_OK;
    mpz_swap(r[0], r[1]);
    mpz_swap(r[1], rest);
    for (size_t i = DESCENT_V; i <= descent->last_kept; i++) {
        mpz_t *column = descent->columns[i];
        TRY(big_mul_unbounded(scratch, quotient, column[1], err));
        mpz_sub(column[0], column[0], scratch);
        mpz_swap(column[0], column[1]);
    }
    return descent->quotients == NULL ? STATUS_OK : vector_push(descent->quotients, quotient, err);
}

/* Combines two entries as `stride` combined its a and b. */
static Status follow(mpz_t column[2], const Descent *stride, Error *err) {
    LOCAL_MPZ(into_earlier);
    LOCAL_MPZ(into_later);
    TRY(big_mul_unbounded(into_earlier, column[1], stride->columns[DESCENT_V][0], err));
    TRY(big_mul_unbounded(into_later, column[0], stride->columns[DESCENT_U][1], err));
    TRY(big_mul_unbounded(column[0], column[0], stride->columns[DESCENT_U][0], err));
    TRY(big_mul_unbounded(column[1], column[1], stride->columns[DESCENT_V][1], err));
    mpz_add(column[0], column[0], into_earlier);
    mpz_add(column[1], column[1], into_later);
    return STATUS_OK;
}

/* A row of the table of a stride on words. Its cofactors are below the first remainder. */
typedef struct WordRow {
    int64_t remainder;
    int64_t u;
    int64_t v;
} WordRow;

/* The row's combination of two entries. `sum` may be the first. */
static void combine(mpz_ptr sum, mpz_t column[2], WordRow row) {
    mpz_mul_si(sum, column[0], row.u);
    (row.v < 0 ? mpz_submul_ui : mpz_addmul_ui)(sum, column[1], word_magnitude(row.v));
}

static int64_t bits_from(mpz_srcptr n, uint64_t cut) {
    const mp_size_t limb = (mp_size_t)(cut / 64);
    return (int64_t)(((DoubleWord)mpz_getlimbn(n, limb + 1) << 64 | mpz_getlimbn(n, limb)) >>
                     cut % 64);
}

/* Divides what is above `cut` bits of the remainders, which is below 2^63, while the divisor is
 * above `bound`, and each new remainder and its distance from the divisor are at least `floor`. */
static Status stride_on_words(Descent *descent, bool *divided, uint64_t cut, int64_t floor,
                              int64_t bound, Error *err) {
    mpz_t *r = descent->columns[DESCENT_REMAINDER];
    WordRow earlier = {bits_from(r[0], cut), 1, 0};
    WordRow later = {bits_from(r[1], cut), 0, 1};
    for (*divided = false; later.remainder > bound; *divided = true) {
        const int64_t quotient = earlier.remainder / later.remainder;
        const WordRow next = {earlier.remainder % later.remainder, earlier.u - quotient * later.u,
                              earlier.v - quotient * later.v};
        if (next.remainder < floor || later.remainder - next.remainder < floor) break;
        if (descent->quotients != NULL)
            TRY(vector_push_word(descent->quotients, (uint64_t)quotient, err));
        earlier = later;
        later = next;
    }
    for (size_t i = 0; *divided && i <= descent->last_kept; i++) {
        combine(descent->spare, descent->columns[i], later);
        combine(descent->columns[i][0], descent->columns[i], earlier);
        mpz_swap(descent->columns[i][1], descent->spare);
    }
    return cancel_poll(err);
}

/* Shortens the remainders by up to half a word, and to no fewer than `least_bits`. */
static Status take_short_stride(Descent *descent, bool *divided, uint64_t least_bits, Error *err) {
    const uint64_t bits = big_bits(descent->columns[DESCENT_REMAINDER][0]);
    const uint64_t cut = bits - size_min(bits, WORD_STRIDE_BITS);
    const uint64_t s =
        cut == 0 ? least_bits - 1 : size_max(cut + WORD_STRIDE_FLOOR, least_bits) - cut;
    return stride_on_words(descent, divided, cut, INT64_C(1) << s, 0, err);
}

static Status approach(Descent *descent, uint64_t least_bits, Error *err);

/* Shortens the remainders by at most `drop` bits, working on their top 2 * drop + 2. */
static Status take_stride(Descent *descent, uint64_t drop, Error *err) {
    mpz_t *r = descent->columns[DESCENT_REMAINDER];
    const uint64_t cut = big_bits(r[0]) - (2 * drop + 2);
    LOCAL_MPZ(a);
    LOCAL_MPZ(b);
    mpz_tdiv_q_2exp(a, r[0], cut);
    mpz_tdiv_q_2exp(b, r[1], cut);
    SCOPED(descent_clear) Descent stride;
    descent_init(&stride, a, b, DESCENT_U, descent->quotients);
    TRY(approach(&stride, drop + 3, err));
    for (size_t i = 0; i <= descent->last_kept; i++)
        TRY(follow(descent->columns[i], &stride, err));
    return STATUS_OK;
}

/* Makes every division that try_dividing allows. Each level halves the length of the numbers. */
static Status approach(Descent *descent, uint64_t least_bits, Error *err) {
    mpz_t *r = descent->columns[DESCENT_REMAINDER];
    for (bool divided = true; divided && big_bits(r[1]) >= least_bits;) {
        const uint64_t drop = size_min(big_bits(r[0]) - least_bits, big_bits(r[0]) / 4);
        divided = false;
        TRY(drop >= SHORTEST_STRIDE ? take_stride(descent, drop, err)
                                    : take_short_stride(descent, &divided, least_bits, err));
        if (!divided) TRY(try_dividing(descent, &divided, least_bits, err));
    }
    return STATUS_OK;
}

static bool is_on_words(const Descent *descent) {
    mpz_srcptr earlier = descent->columns[DESCENT_REMAINDER][0];
    return mpz_sgn(earlier) >= 0 && mpz_fits_slong_p(earlier) &&
           mpz_fits_slong_p(descent->columns[DESCENT_REMAINDER][1]);
}

Status descent_run(Descent *descent, mpz_srcptr bound, Error *err) {
    progress_report("dividing", 0, 0);
    while (mpz_cmp(descent->columns[DESCENT_REMAINDER][1], bound) > 0) {
        bool divided = false;
        if (is_on_words(descent))
            return stride_on_words(descent, &divided, 0, 0, mpz_get_si(bound), err);
        TRY(try_dividing(descent, &divided, 0, err));
        TRY(approach(descent, big_bits(bound) + 1, err));
    }
    return STATUS_OK;
}
