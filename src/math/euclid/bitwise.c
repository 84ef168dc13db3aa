#include "math/euclid/bitwise.h"

#include "math/kernel/reversal.h"
#include "support/cancel.h"
#include "support/memory.h"

#include <inttypes.h>

/* Columns enough for n, and for one copy of its sign if it is negative. */
static uint64_t columns_for(mpz_srcptr n) {
    return size_max(big_bits(n) + (mpz_sgn(n) < 0), 1);
}

static void show_positions(Recorder *steps, uint64_t columns) {
    steps_table(steps, "bit");
    for (uint64_t bit = columns; bit-- > 0;)
        if (steps_wants_cell(steps, bit)) steps_cell(steps, "%" PRIu64, bit);
}

static void show_bits(Recorder *steps, mpz_srcptr n, uint64_t columns) {
    steps_row(steps, "%Zd", n);
    for (uint64_t bit = columns; bit-- > 0;)
        if (steps_wants_cell(steps, bit)) steps_cell(steps, "%d", mpz_tstbit(n, bit));
}

/* The numbers in binary, one below the other. */
static void show_aligned(Recorder *steps, const mpz_srcptr *numbers, size_t count) {
    uint64_t columns = 1;
    bool has_negative = false;
    for (size_t i = 0; i < count; i++) {
        columns = size_max(columns, big_bits(numbers[i]));
        has_negative |= mpz_sgn(numbers[i]) < 0;
    }
    if (has_negative)
        steps_note(steps, "In two's complement, the first column repeats endlessly to the left.");
    show_positions(steps, columns + has_negative);
    for (size_t i = 0; i < count; i++)
        show_bits(steps, numbers[i], columns + has_negative);
}

Status bitwise_combine(mpz_ptr result, Bitwise op, mpz_srcptr a, mpz_srcptr b, Recorder *steps,
                       Error *err) {
    static const char *const rules[] = {"both have", "at least one has", "exactly one has"};
    TRY(big_check_bits(size_max(big_bits(a), big_bits(b)), err));
    LOCAL_MPZ(combined);
    (op == BITWISE_AND ? mpz_and : op == BITWISE_OR ? mpz_ior : mpz_xor)(combined, a, b);
    if (steps_shown(steps)) {
        steps_title(steps, "Bit by bit: the last row has a 1 where, of the two above it, %s a 1.",
                    rules[op]);
        show_aligned(steps, (mpz_srcptr[]){a, b, combined}, 3);
    }
    mpz_swap(result, combined);
    return STATUS_OK;
}

Status bitwise_complement(mpz_ptr result, mpz_srcptr n, Recorder *steps, Error *err) {
    TRY(big_check_bits(columns_for(n), err));
    LOCAL_MPZ(complement);
    mpz_com(complement, n);
    if (steps_shown(steps)) {
        steps_title(steps, "Flip every bit, which takes a number $n$ to $-n - 1$.");
        show_aligned(steps, (mpz_srcptr[]){n, complement}, 2);
    }
    mpz_swap(result, complement);
    return STATUS_OK;
}

uint64_t bitwise_count_ones(mpz_srcptr n, Recorder *steps) {
    if (steps_shown(steps)) {
        steps_title(steps, "Write the number in binary, and count its ones.");
        show_aligned(steps, &n, 1);
    }
    return mpz_popcount(n);
}

Status bitwise_reverse(mpz_ptr result, mpz_srcptr n, uint64_t count, Recorder *steps, Error *err) {
    TRY(big_check_bits(count, err));
    LOCAL_MPZ(low);
    mpz_fdiv_r_2exp(low, n, count);
    const mp_size_t size = (mp_size_t)(count / 64 + 1);
    mp_limb_t *limbs = mpz_limbs_write(result, size);
    for (mp_size_t i = 0; i < size; i++)
        limbs[size - 1 - i] = word_reverse(mpz_getlimbn(low, i), 64);
    mpz_limbs_finish(result, size);
    mpz_tdiv_q_2exp(result, result, 64 - count % 64);
    if (steps_shown(steps) && count > 0) {
        steps_title(steps, "Write the low %" PRIu64 " bits, and read them from the other end.",
                    count);
        show_positions(steps, count);
        show_bits(steps, n, count);
        show_bits(steps, result, count);
    }
    return STATUS_OK;
}

static void show_words_title(Recorder *steps, uint64_t width) {
    steps_title(steps,
                "Words of %" PRIu64 " bits are the digits in base $2^%" PRIu64
                "$: the number is the sum of each word times its weight.",
                width, width);
    steps_table(steps, "word\tweight");
}

static void show_word(Recorder *steps, mpz_srcptr word, uint64_t width, size_t i, size_t count) {
    if (steps_wants_row(steps, count - 1 - i))
        steps_row(steps, "%Zd\t2^%zu", word, size_product(width, i));
}

/* The 64 bits of n from bit `offset` up. */
static uint64_t bits_at(mpz_srcptr n, uint64_t offset) {
    const mp_size_t first = (mp_size_t)(offset / 64);
    const DoubleWord pair = (DoubleWord)mpz_getlimbn(n, first + 1) << 64 | mpz_getlimbn(n, first);
    return (uint64_t)(pair >> (offset % 64));
}

Status bitwise_split(Naturals *words, mpz_srcptr n, uint64_t width, size_t count, Recorder *steps,
                     Error *err) {
    const uint64_t kept = size_min(width, columns_for(n));
    TRY(naturals_init(words, count, (kept + 63) / 64, err));
    show_words_title(steps, width);
    for (size_t i = 0; i < count; i++) {
        TRY(cancel_poll(err));
        uint64_t *word = words->limbs + i * words->width;
        for (size_t j = 0; j < words->width; j++)
            word[j] = bits_at(n, i * kept + 64 * j);
        word[words->width - 1] &= UINT64_MAX >> (-kept % 64);
        mpz_t view;
        if (steps_shown(steps)) show_word(steps, naturals_view(view, words, i), width, i, count);
    }
    return STATUS_OK;
}

/* In halves, which takes near-linear time. */
static Status join_range(mpz_ptr n, const Vector *words, size_t first, size_t count, uint64_t width,
                         Error *err) {
    TRY(cancel_poll(err));
    if (count == 1) return big_copy(n, vector_integer(words, first), err);
    const size_t half = count / 2;
    LOCAL_MPZ(high);
    TRY(join_range(n, words, first, half, width, err));
    TRY(join_range(high, words, first + half, count - half, width, err));
    if (mpz_sgn(high) == 0) return STATUS_OK;
    const uint64_t shift = size_min(size_product(half, width), BIG_MAX_BITS);
    TRY(big_check_bits(shift + big_bits(high), err));
    mpz_mul_2exp(high, high, shift);
    return big_add(n, n, high, err);
}

Status bitwise_join(mpz_ptr n, const Vector *words, uint64_t width, Recorder *steps, Error *err) {
    mpz_set_ui(n, 0);
    if (words->length == 0) return STATUS_OK;
    show_words_title(steps, width);
    for (size_t i = 0; i < words->length && steps_shown(steps); i++)
        show_word(steps, vector_integer(words, i), width, i, words->length);
    return join_range(n, words, 0, words->length, width, err);
}
