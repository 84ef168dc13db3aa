#include "math/primes/factor.h"

#include "math/euclid/valuation.h"
#include "math/primes/primality.h"
#include "math/primes/split.h"
#include "math/residue/ring.h"
#include "support/cancel.h"
#include "support/memory.h"

#include <inttypes.h>
#include <string.h>

/* Trial division always goes to 2^TRIAL_BITS, and further for long numbers. */
#define TRIAL_BITS 10
#define TRIAL_PER_LIMB 256

/* Past this length it pays to test a trial divisor before dividing by it. */
#define LONG_DIVIDEND_LIMBS 64

void factorization_clear(Factorization *factors) {
    for (size_t i = 0; i < factors->count; i++)
        mpz_clear(factors->items[i].prime);
    memory_free(factors->items);
    *factors = (Factorization){0};
}

Status factorization_add(Factorization *factors, mpz_srcptr prime, uint64_t exponent, Error *err) {
    if (exponent == 0) return STATUS_OK;
    size_t at = factors->count;
    while (at > 0 && mpz_cmp(factors->items[at - 1].prime, prime) > 0)
        at--;
    if (at > 0 && mpz_cmp(factors->items[at - 1].prime, prime) == 0) {
        factors->items[at - 1].exponent += exponent;
        return STATUS_OK;
    }
    TRY(memory_grow(&factors->items, &factors->capacity, factors->count + 1, sizeof(PrimePower),
                    err));
    PrimePower *item = &factors->items[at];
    memmove(item + 1, item, (factors->count++ - at) * sizeof(PrimePower));
    mpz_init_set(item->prime, prime);
    item->exponent = exponent;
    return STATUS_OK;
}

Status factorization_value(mpz_ptr n, const Factorization *factors, Error *err) {
    LOCAL_MPZ(power);
    mpz_set_ui(n, 1);
    for (size_t i = 0; i < factors->count; i++) {
        TRY(valuation_power(power, factors->items[i].prime, factors->items[i].exponent, err));
        TRY(big_mul(n, n, power, err));
    }
    return STATUS_OK;
}

Status factorization_write(Text *text, const Factorization *factors, Error *err) {
    if (factors->count == 0) text_add(text, "1");
    for (size_t i = 0; i < factors->count && !text_is_full(text); i++) {
        const PrimePower *item = &factors->items[i];
        if (i > 0) text_add(text, " * ");
        TRY(text_add_integer(text, item->prime, err));
        if (item->exponent > 1) text_format(text, "^%" PRIu64, item->exponent);
    }
    return STATUS_OK;
}

static Status write_item(Text *text, UNUSED const void *context, const void *item, Error *err) {
    return factorization_write(text, item, err);
}

Printable show_factorization(const Factorization *factors) {
    return (Printable){.write = write_item, .item = factors};
}

static Status take_divisor(Factorization *factors, mpz_ptr n, uint64_t d, Error *err) {
    mpz_t view;
    const mp_limb_t limb = d;
    mpz_srcptr prime = mpz_roinit_n(view, &limb, 1);
    uint64_t exponent = 0;
    if (mpz_size(n) == 1) {
        uint64_t rest = mpz_get_ui(n);
        for (; rest % d == 0; rest /= d)
            exponent++;
        mpz_set_ui(n, rest);
    } else {
        TRY(valuation_remove(&exponent, n, prime, err));
    }
    return factorization_add(factors, prime, exponent, err);
}

/* Moves the small primes of n to `factors`. It goes on for as long as it keeps finding some. */
static Status divide_by_trial(Factorization *factors, mpz_ptr n, Error *err) {
    uint64_t reach = UINT64_C(1) << TRIAL_BITS;
    for (uint64_t i = 0;; i++) {
        const size_t limbs = mpz_size(n);
        const uint64_t low = mpz_getlimbn(n, 0);
        uint64_t d = prime_trial_divisor(i);
        while (limbs == 1 && d <= reach && d * d <= low && low % d != 0)
            d = prime_trial_divisor(++i);
        if ((d > reach && d > TRIAL_PER_LIMB * limbs) || (limbs == 1 && d * d > low))
            return STATUS_OK;
        if (limbs > LONG_DIVIDEND_LIMBS) {
            TRY(cancel_poll(err));
            progress_report("factoring", d, 0);
            if (!word_is_prime(d)) continue;
        }
        if (limbs == 1 ? low % d != 0 : !mpz_divisible_ui_p(n, d)) continue;
        TRY(take_divisor(factors, n, d, err));
        if (2 * d > reach) reach = 2 * d;
    }
}

/* Replaces n, which has no small primes, by its root, and multiplies the exponent to match. */
static Status take_roots(mpz_ptr n, uint64_t *exponent, Error *err) {
    LOCAL_MPZ(root);
    for (uint64_t k = 2; k * TRIAL_BITS < big_bits(n);) {
        bool exact = false;
        TRY(cancel_poll(err));
        TRY(big_root(root, &exact, n, k, err));
        if (exact) {
            mpz_swap(n, root);
            *exponent *= k;
        } else {
            k = prime_next_word(k);
        }
    }
    return STATUS_OK;
}

/* Adds the primes of n^exponent, and uses n up. Only the smaller part of a split goes deeper, so
 * each level halves the length of n. */
static Status split(Factorization *factors, mpz_ptr n, uint64_t exponent, Error *err) {
    LOCAL_MPZ(part);
    for (;;) {
        bool prime = false;
        progress_report("factoring", 0, 0);
        TRY(take_roots(n, &exponent, err));
        TRY(prime_test(&prime, n, PRIME_DEFAULT, NULL, err));
        if (prime) return factorization_add(factors, n, exponent, err);
        TRY(split_composite(part, n, err));
        TRY(big_divexact(n, n, part, err));
        if (mpz_cmp(part, n) > 0) mpz_swap(part, n);
        TRY(split(factors, part, exponent, err));
    }
}

Status factorization_of(Factorization *factors, mpz_srcptr n, Error *err) {
    if (mpz_sgn(n) == 0) return FAIL(err, "cannot factor 0: every prime divides it");
    LOCAL_MPZ(rest);
    TRY(big_copy(rest, n, err));
    mpz_abs(rest, rest);
    factorization_clear(factors);
    TRY(divide_by_trial(factors, rest, err));
    if (mpz_cmp_ui(rest, 1) == 0) return STATUS_OK;
    if (big_bits(rest) <= UINT64_C(2) * TRIAL_BITS) return factorization_add(factors, rest, 1, err);
    return split(factors, rest, 1, err);
}

static void forget_factors(void *factors) {
    factorization_clear(factors);
    memory_free(factors);
}

Status factorization_of_modulus(Factorization *factors, mpz_srcptr m, Error *err) {
    LOCAL_RING(ring);
    TRY(ring_modular(&ring, m, err));
    Factorization *known = modulus_recall(ring->modulus, forget_factors);
    if (known == NULL) {
        TRY(factorization_of(factors, m, err));
        known = memory_alloc(sizeof *known);
        *known = *factors;
        *factors = (Factorization){0};
        modulus_remember(ring->modulus, forget_factors, known);
    }
    factorization_clear(factors);
    for (size_t i = 0; i < known->count; i++)
        TRY(factorization_add(factors, known->items[i].prime, known->items[i].exponent, err));
    return STATUS_OK;
}
