#include "math/primes/factor.h"

#include "math/primes/primality.h"
#include "math/primes/split.h"
#include "math/primes/trial.h"
#include "math/residue/ring.h"
#include "support/cancel.h"
#include "support/memory.h"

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
        bool prime = mpz_size(n) == 1 && word_is_prime(mpz_get_ui(n));
        if (prime) return factorization_add(factors, n, exponent, err);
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
    TRY(trial_divide(factors, rest, err));
    if (mpz_cmp_ui(rest, 1) == 0) return STATUS_OK;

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
