#include "math/euclid/radix.h"

#include "math/euclid/valuation.h"
#include "support/cancel.h"
#include "support/estimate.h"

#include <inttypes.h>

/* Longer numbers are split in halves, which takes far less time than a digit at a time. */
#define MOST_ONE_BY_ONE 32

/* And that is so even under `steps`, past this. */
#define MOST_SHOWN 4096

static Status power_of(mpq_ptr power, mpz_srcptr b, int64_t e, Error *err) {
    mpq_set_ui(power, 1, 1);
    return valuation_power(e < 0 ? mpq_denref(power) : mpq_numref(power), b,
                           (uint64_t)(e < 0 ? -e : e), err);
}

/* 0 for 0. */
static int64_t word_logarithm(uint64_t n, uint64_t b) {
    int64_t e = 0;
    for (DoubleWord power = b; power <= n; power *= b)
        e++;
    return e;
}

/* The estimate is at most one off, and it starts below that. */
static Status search_logarithm(int64_t *e, mpq_srcptr q, mpz_srcptr b, Recorder *steps,
                               Error *err) {
    LOCAL_MPQ(power);
    LOCAL_MPQ(next);
    LOCAL_MPQ(factor);
    const double bits = estimate_log2_of(mpq_numref(q)) - estimate_log2_of(mpq_denref(q));
    *e = (int64_t)(bits / estimate_log2_of(b)) - 2;
    if (*e < 0 && mpq_cmp_ui(q, 1, 1) >= 0) *e = 0;
    mpq_set_z(factor, b);
    TRY(power_of(power, b, *e, err));
    for (;; ++*e, mpq_swap(power, next)) {
        TRY(big_rational_mul(next, power, factor, err));
        if (mpq_cmp(next, q) > 0) break;
    }
    steps_title(steps, "The logarithm, rounded down: find the powers on either side.");
    steps_formula(steps, "%Zd^%" PRId64 " = %Qd <= %Qd", b, *e, power, q);
    steps_formula(steps, "%Zd^%" PRId64 " = %Qd > %Qd", b, *e + 1, next, q);
    return STATUS_OK;
}

Status radix_logarithm(int64_t *e, mpq_srcptr q, mpz_srcptr b, Recorder *steps, Error *err) {
    if (steps != NULL || mpz_size(mpq_numref(q)) > 1 || mpz_size(b) > 1 ||
        mpz_cmp_ui(mpq_denref(q), 1) != 0)
        return search_logarithm(e, q, b, steps, err);
    *e = word_logarithm(mpz_get_ui(mpq_numref(q)), mpz_get_ui(b));
    return STATUS_OK;
}

/* Fills `count` digits with those of n < b^count, which it uses up. */
static Status divide_repeatedly(mpz_ptr digits, size_t count, mpz_ptr n, mpz_srcptr b,
                                Recorder *steps, Error *err) {
    LOCAL_MPZ(quotient);
    while (count-- > 0) {
        TRY(cancel_poll(err));
        TRY(big_divide(quotient, digits + count, n, b, err));
        steps_row(steps, "%Zd\t%Zd\t%Zd", n, quotient, digits + count);
        mpz_swap(n, quotient);
    }
    return STATUS_OK;
}

/* Appends b, b^2, b^4..., with exponents below `count`. */
static Status make_squares(Vector *squares, mpz_srcptr b, size_t count, Error *err) {
    TRY(vector_init(squares, &ring_integers, 0, err));
    for (size_t k = 0; count > MOST_ONE_BY_ONE && (size_t)1 << k < count; k++) {
        TRY(vector_push(squares, b, err));
        mpz_ptr square = vector_integer(squares, k);
        if (k > 0) TRY(big_mul(square, square - 1, square - 1, err));
    }
    return STATUS_OK;
}

/* The k for which 2^k digits are the low part of `count` > 1. */
static size_t low_level(size_t count) {
    return (size_t)(63 - __builtin_clzl(count - 1));
}

static Status split(mpz_ptr digits, size_t count, mpz_ptr n, mpz_srcptr b, const Vector *squares,
                    Error *err) {
    if (count <= MOST_ONE_BY_ONE) return divide_repeatedly(digits, count, n, b, NULL, err);
    const size_t level = low_level(count);
    const size_t high = count - ((size_t)1 << level);
    LOCAL_MPZ(top);
    TRY(big_divide(top, n, n, vector_integer(squares, level), err));
    TRY(split(digits, high, top, b, squares, err));
    return split(digits + high, count - high, n, b, squares, err);
}

static Status count_digits(size_t *count, mpz_srcptr n, mpz_srcptr b, Error *err) {
    LOCAL_MPQ(q);
    int64_t e = 0;
    mpq_set_z(q, n);
    if (mpz_sgn(n) > 0) TRY(radix_logarithm(&e, q, b, NULL, err));
    *count = (size_t)e + 1;
    return STATUS_OK;
}

Status radix_digits(Vector *digits, mpz_srcptr n, mpz_srcptr b, Recorder *steps, Error *err) {
    LOCAL_VECTOR(squares);
    LOCAL_MPZ(rest);
    size_t count = 0;
    TRY(count_digits(&count, n, b, err));
    TRY(vector_init(digits, &ring_integers, count, err));
    TRY(big_copy(rest, n, err));
    steps_title(steps, "Repeated division by $%Zd$: the remainders are the digits, last first.", b);
    if (steps_shown(steps) && count <= MOST_SHOWN) {
        steps_table(steps, "number\tquotient\tremainder");
        return divide_repeatedly(digits->items, count, rest, b, steps, err);
    }
    steps_note(steps, "There are %zu digits, so the number is split in halves instead.", count);
    TRY(make_squares(&squares, b, count, err));
    return split(digits->items, count, rest, b, &squares, err);
}

/* Stores `count` digits of n before `end`. */
static void expand_word(uint64_t *end, size_t count, uint64_t n, uint64_t b) {
    const int32_t shift = (b & (b - 1)) == 0 ? __builtin_ctzll(b) : 0;
    while (count-- > 0) {
        const uint64_t quotient = shift != 0 ? n >> shift : b == 10 ? n / 10 : n / b;
        *--end = n - quotient * b;
        n = quotient;
    }
}

/* The digits of n, perhaps after some zeros. */
static Status find_groups(Vector *groups, mpz_srcptr n, uint64_t radix, Error *err) {
    LOCAL_VECTOR(squares);
    LOCAL_MPZ(rest);
    mpz_t view;
    mpz_srcptr b = big_view(view, AS_LIMBS(&radix), 1);
    const size_t count = big_bits(n) / (big_bits(b) - 1) + 1;
    TRY(vector_init(groups, &ring_integers, count, err));
    TRY(big_copy(rest, n, err));
    TRY(make_squares(&squares, b, count, err));
    return split(groups->items, count, rest, b, &squares, err);
}

/* Through the digits in the largest power of b that is a word. */
Status radix_word_digits(Naturals *digits, mpz_srcptr n, uint64_t b, Error *err) {
    LOCAL_VECTOR(groups);
    size_t width = 1;
    size_t first = 0;
    if (mpz_size(n) > 1) {
        uint64_t radix = b;
        for (; word_high_product(radix, b) == 0; radix *= b)
            width++;
        TRY(find_groups(&groups, n, radix, err));
        while (mpz_sgn(vector_integer(&groups, first)) == 0)
            first++;
        n = vector_integer(&groups, first++);
    }
    const size_t leading = (size_t)word_logarithm(mpz_get_ui(n), b) + 1;
    TRY(naturals_init(digits, leading + (groups.length - first) * width, 1, err));
    uint64_t *end = digits->limbs + leading;
    expand_word(end, leading, mpz_get_ui(n), b);
    for (size_t i = first; i < groups.length; i++) {
        TRY(cancel_poll(err));
        expand_word(end += width, width, mpz_get_ui(vector_integer(&groups, i)), b);
    }
    return STATUS_OK;
}

static Status apply_horner(mpz_ptr n, mpz_srcptr digits, size_t count, mpz_srcptr b,
                           Recorder *steps, Error *err) {
    LOCAL_MPZ(next);
    mpz_set_ui(n, 0);
    for (size_t i = 0; i < count; i++) {
        TRY(cancel_poll(err));
        TRY(big_mul(next, n, b, err));
        mpz_add(next, next, digits + i);
        if (i > 0 || count == 1)
            steps_formula(steps, "%Zd * %Zd + %Zd = %Zd", n, b, digits + i, next);
        mpz_swap(n, next);
    }
    return STATUS_OK;
}

static Status join(mpz_ptr n, mpz_srcptr digits, size_t count, mpz_srcptr b, const Vector *squares,
                   Error *err) {
    if (count <= MOST_ONE_BY_ONE) return apply_horner(n, digits, count, b, NULL, err);
    const size_t level = low_level(count);
    const size_t high = count - ((size_t)1 << level);
    LOCAL_MPZ(low);
    TRY(join(n, digits, high, b, squares, err));
    TRY(join(low, digits + high, count - high, b, squares, err));
    TRY(big_mul(n, n, vector_integer(squares, level), err));
    return big_add(n, n, low, err);
}

Status radix_value(mpz_ptr n, const Vector *digits, mpz_srcptr b, Recorder *steps, Error *err) {
    LOCAL_VECTOR(squares);
    steps_title(steps, "Horner's rule: multiply by $%Zd$ and add the next digit.", b);
    if (steps_shown(steps) && digits->length <= MOST_SHOWN)
        return apply_horner(n, digits->items, digits->length, b, steps, err);
    steps_note(steps, "There are %zu digits, so halves are joined instead.", digits->length);
    TRY(make_squares(&squares, b, digits->length, err));
    return join(n, digits->items, digits->length, b, &squares, err);
}
