#include "math/primes/divisors.h"

#include "math/euclid/valuation.h"
#include "math/kernel/word.h"
#include "math/primes/ladder.h"
#include "math/primes/word_factors.h"
#include "support/cancel.h"
#include "support/memory.h"

#include <inttypes.h>
#include <stdlib.h>

#define FEW_DIVISORS 64

#define SPELLED_OUT_DIVISORS 48

Status divisors_check_not_zero(mpz_srcptr n, const char *name, Error *err) {
    if (mpz_sgn(n) != 0) return STATUS_OK;
    return FAIL(err, "%s is not defined for 0, which every integer divides", name);
}

/* Multiplies ascending divisors by each of 1, p, ..., p^e. The new list is the old one merged with
 * p times the new one itself, leaving out those entries that already hold p^e. */
static Status extend_divisors(Naturals *divisors, const PrimePower *power, Error *err) {
    LOCAL_NATURALS(merged);
    LOCAL_MPZ(multiple);
    SCOPED(memory_release) uint32_t *exponents = NULL;
    mpz_t view;
    TRY(naturals_init(&merged, divisors->count * (power->exponent + 1), divisors->width, err));
    TRY(memory_array(&exponents, merged.count, sizeof(uint32_t), err));
    naturals_set(&merged, 0, naturals_view(view, divisors, 0));
    exponents[0] = 0;
    for (size_t i = 1, old = 1, source = 0; i < merged.count; i++) {
        TRY(cancel_poll(err));
        while (source < i && exponents[source] == power->exponent)
            source++;
        if (source < i)
            TRY(big_mul(multiple, naturals_view(view, &merged, source), power->prime, err));
        const bool takes_old =
            source == i ||
            (old < divisors->count && mpz_cmp(naturals_view(view, divisors, old), multiple) < 0);
        naturals_set(&merged, i, takes_old ? naturals_view(view, divisors, old++) : multiple);
        exponents[i] = takes_old ? 0 : exponents[source++] + 1;
    }
    const Naturals used = *divisors;
    *divisors = merged;
    merged = used;
    return STATUS_OK;
}

static void explain_divisors(Recorder *steps, const Naturals *divisors, const PrimePower *power) {
    if (!steps_shown(steps)) return;
    LOCAL_TEXT(list);
    mpz_t view;
    for (size_t i = 0; i < divisors->count && i < SPELLED_OUT_DIVISORS; i++)
        text_format(&list, i > 0 ? ", %Zd" : "%Zd", naturals_view(view, divisors, i));
    steps_note(steps,
               "Multiply those so far by the powers of $%Zd$ up to $%Zd^%" PRIu64 "$: $%s%s$.",
               power->prime, power->prime, power->exponent, text_string(&list),
               divisors->count > SPELLED_OUT_DIVISORS ? ", ..." : "");
}

static int compare_words(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static void sort_words(uint64_t *words, size_t count) {
    if (count > FEW_DIVISORS) qsort(words, count, sizeof *words, compare_words);
    for (size_t i = 1; count <= FEW_DIVISORS && i < count; i++) {
        const uint64_t word = words[i];
        size_t place = i;
        for (; place > 0 && words[place - 1] > word; place--)
            words[place] = words[place - 1];
        words[place] = word;
    }
}

static Status divisors_of_word(Naturals *divisors, uint64_t n, Error *err) {
    WordFactors factors;
    size_t count = 1;
    TRY(word_factors(&factors, n, false, err));
    for (size_t i = 0; i < factors.count; i++)
        count *= factors.exponents[i] + 1;
    TRY(naturals_init(divisors, count, 1, err));
    uint64_t *words = divisors->limbs;
    words[0] = 1;
    for (size_t i = 0, known = 1; i < factors.count; known *= factors.exponents[i++] + 1)
        for (size_t j = 0; j < known * factors.exponents[i]; j++)
            words[known + j] = words[j] * factors.primes[i];
    sort_words(words, count);
    return STATUS_OK;
}

Status divisors_list(Naturals *divisors, mpz_srcptr n, Recorder *steps, Error *err) {
    LOCAL_FACTORIZATION(factors);
    LOCAL_MPZ(one);
    TRY(divisors_check_not_zero(n, "the list of divisors", err));
    if (steps == NULL && mpz_size(n) == 1)
        return divisors_of_word(divisors, mpz_getlimbn(n, 0), err);
    steps_title(steps, "Divisors by factoring: each is a product of powers of the primes.");
    TRY(ladder_factor(&factors, n, steps, err));
    size_t count = 1;
    for (size_t i = 0; i < factors.count; i++) {
        count = size_product(count, factors.items[i].exponent + 1);
    }
    /* The last merge holds the result, up to half as much again, and an exponent for each. */
    TRY(memory_check(count, mpz_size(n) * sizeof(uint64_t) * 3 / 2 + sizeof(uint32_t), err));
    TRY(naturals_init(divisors, 1, mpz_size(n), err));
    mpz_set_ui(one, 1);
    naturals_set(divisors, 0, one);
    steps_note(steps, "Start from the divisor 1.");
    for (size_t i = 0; i < factors.count; i++) {
        TRY(extend_divisors(divisors, &factors.items[i], err));
        explain_divisors(steps, divisors, &factors.items[i]);
    }
    return STATUS_OK;
}
