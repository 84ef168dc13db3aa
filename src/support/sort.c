#include "support/sort.h"

#include "support/cancel.h"
#include "support/memory.h"

#include <string.h>

/* A number's key is laid out like a floating-point number with a wide exponent. */
#define FRACTION_BITS 43
#define EXPONENT_BIAS (INT64_C(1) << 18)

int64_t sort_key_of_number(mpz_srcptr numerator, mpz_srcptr denominator) {
    const int64_t sign = mpz_sgn(numerator);
    if (sign == 0) return 0;
    long above = 0;
    long below = 0;
    double size = (double)sign * mpz_get_d_2exp(&above, numerator);
    if (denominator != NULL) size /= mpz_get_d_2exp(&below, denominator);
    const int64_t exponent = EXPONENT_BIAS + above - below + (size >= 1);
    if (exponent < 0) return 0;
    if (exponent >= 2 * EXPONENT_BIAS) return sign * (2 * EXPONENT_BIAS << FRACTION_BITS);
    const double fraction = (size >= 1 ? size : 2 * size) - 1;
    return sign *
           ((exponent << FRACTION_BITS) + (int64_t)(fraction * (INT64_C(1) << FRACTION_BITS)));
}

int64_t sort_key_of_string(const char *string) {
    int64_t key = 0;
    for (size_t i = 0; i < sizeof key - 1; i++) {
        key = key << 8 | (uint8_t)*string;
        string += *string != '\0';
    }
    return key;
}

/* `spare` has room for half of the entries. */
static Status merge_sort(Keyed *entries, Keyed *spare, size_t count, const TieBreak *ties,
                         Error *err) {
    if (count < 2) return STATUS_OK;
    const size_t half = count / 2;
    TRY(merge_sort(entries, spare, half, ties, err));
    TRY(merge_sort(entries + half, spare, count - half, ties, err));
    memcpy(spare, entries, half * sizeof *entries);
    size_t left = 0;
    size_t next = 0;
    for (size_t right = half; left < half && right < count; next++) {
        TRY(cancel_poll(err));
        const Keyed a = spare[left];
        const Keyed b = entries[right];
        bool takes_right = b.key < a.key;
        if ((uint64_t)a.key - (uint64_t)b.key + SORT_SLACK <= UINT64_C(2) * SORT_SLACK) {
            int32_t order = 0;
            TRY(ties->compare(&order, a.index, b.index, ties->context, err));
            takes_right = order > 0;
        }
        entries[next] = takes_right ? b : a;
        right += takes_right;
        left += !takes_right;
    }
    memcpy(entries + next, spare + left, (half - left) * sizeof *entries);
    return STATUS_OK;
}

Status sort_keyed(Keyed *entries, size_t count, TieBreak ties, Error *err) {
    SCOPED(memory_release) Keyed *spare = NULL;
    TRY(memory_array(&spare, count / 2, sizeof *spare, err));
    return merge_sort(entries, spare, count, &ties, err);
}
