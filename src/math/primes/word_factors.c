#include "math/primes/word_factors.h"

#include "math/primes/factor.h"

Status word_factors(WordFactors *factors, uint64_t n, bool may_recur, Error *err) {
    if (n < TRIAL_ALONE) {
        trial_factor_small(factors, (uint32_t)n);
        return STATUS_OK;
    }
    LOCAL_FACTORIZATION(found);
    const mp_limb_t limb = n;
    mpz_t view;
    TRY((may_recur ? factorization_of_modulus
                   : factorization_of)(&found, mpz_roinit_n(view, &limb, 1), err));
    factors->count = found.count;
    for (size_t i = 0; i < found.count; i++) {
        factors->primes[i] = mpz_get_ui(found.items[i].prime);
        factors->exponents[i] = (uint32_t)found.items[i].exponent;
    }
    return STATUS_OK;
}
