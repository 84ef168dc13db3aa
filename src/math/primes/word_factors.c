#include "math/primes/word_factors.h"

#include "math/primes/factor.h"
#include "math/primes/primality.h"

/* Below this, trial division takes less time than asking anything else. */
#define TRIAL_LIMIT (UINT32_C(1) << 22)

static void push(WordFactors *factors, uint64_t prime, uint32_t exponent) {
    factors->primes[factors->count] = prime;
    factors->exponents[factors->count++] = exponent;
}

static inline void take_out(WordFactors *factors, uint32_t *n, uint32_t d) {
    if (*n % d != 0) return;
    uint32_t exponent = 0;
    for (; *n % d == 0; *n /= d)
        exponent++;
    push(factors, d, exponent);
}

/* The divisors are constants at first, which the compiler turns into products. */
static void divide_by_trial(WordFactors *factors, uint32_t n) {
    static const uint8_t first[] = {2,  3,  5,  7,  11, 13, 17, 19, 23, 29, 31, 37, 41,
                                    43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97};
#pragma GCC unroll 25
    for (size_t i = 0; i < COUNT_OF(first); i++)
        take_out(factors, &n, first[i]);
    const bool is_prime = n > UINT16_MAX && word_is_prime(n);
    for (uint32_t d = 101; !is_prime && d * d <= n; d += 6) {
        take_out(factors, &n, d);
        take_out(factors, &n, d + 2);
    }
    if (n > 1) push(factors, n, 1);
}

Status word_factors(WordFactors *factors, uint64_t n, bool may_recur, Error *err) {
    factors->count = 0;
    if (n < TRIAL_LIMIT) {
        divide_by_trial(factors, (uint32_t)n);
        return STATUS_OK;
    }
    LOCAL_FACTORIZATION(found);
    const mp_limb_t limb = n;
    mpz_t view;
    TRY((may_recur ? factorization_of_modulus
                   : factorization_of)(&found, mpz_roinit_n(view, &limb, 1), err));
    for (size_t i = 0; i < found.count; i++)
        push(factors, mpz_get_ui(found.items[i].prime), (uint32_t)found.items[i].exponent);
    return STATUS_OK;
}
