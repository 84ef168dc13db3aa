#include "math/primes/trial.h"

#include "math/euclid/valuation.h"
#include "math/primes/primality.h"
#include "support/cancel.h"

#define REACH_PER_LIMB 256

/* Past this length it pays to test a trial divisor before dividing by it. */
#define LONG_DIVIDEND_LIMBS 64

/* GMP finds remainders fastest modulo a word with two spare bits. */
#define BATCH_BITS 62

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
void trial_factor_small(WordFactors *factors, uint32_t n) {
    factors->count = 0;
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

typedef struct Trial {
    Factorization *factors;
    uint64_t next;  /* the index of the next divisor */
    uint64_t reach; /* twice the last prime found, or more */
} Trial;

static Status record(Trial *trial, uint64_t prime, uint64_t exponent, Error *err) {
    mpz_t view;
    if (2 * prime > trial->reach) trial->reach = 2 * prime;
    return factorization_add(trial->factors, big_view(view, AS_LIMBS(&prime), 1), exponent, err);
}

static Status add_small(Trial *trial, uint32_t n, Error *err) {
    WordFactors small;
    trial_factor_small(&small, n);
    for (size_t i = 0; i < small.count; i++)
        TRY(record(trial, small.primes[i], small.exponents[i], err));
    return STATUS_OK;
}

static Status divide_word(Trial *trial, mpz_ptr n, Error *err) {
    uint64_t rest = mpz_get_ui(n);
    while (rest >= TRIAL_ALONE) {
        const uint64_t d = prime_trial_divisor(trial->next++);
        if (d > trial->reach || d * d > rest) break;
        uint64_t exponent = 0;
        for (; rest % d == 0; rest /= d)
            exponent++;
        if (exponent > 0) TRY(record(trial, d, exponent, err));
    }
    mpz_set_ui(n, rest < TRIAL_ALONE ? 1 : rest);
    return rest < TRIAL_ALONE ? add_small(trial, (uint32_t)rest, err) : STATUS_OK;
}

/* Some divisors in a row, so that one pass over the number tries them all. */
typedef struct Batch {
    uint64_t divisors[WORD_MOST_PRIMES];
    size_t count;
    uint64_t product;
} Batch;

static void next_batch(Batch *batch, Trial *trial, bool only_primes) {
    *batch = (Batch){.product = 1};
    for (; batch->count < WORD_MOST_PRIMES; trial->next++) {
        const uint64_t d = prime_trial_divisor(trial->next);
        if ((DoubleWord)batch->product * d >> BATCH_BITS != 0) return;
        if (only_primes && !word_is_prime(d)) continue;
        batch->divisors[batch->count++] = d;
        batch->product *= d;
    }
}

/* Takes out each prime of the batch once, all together, and then the few that are still there. */
static Status divide_by_batch(Trial *trial, mpz_ptr n, const Batch *batch, Error *err) {
    uint64_t primes[WORD_MOST_PRIMES];
    size_t count = 0;
    uint64_t product = 1;
    uint64_t rest = mpz_fdiv_ui(n, batch->product);
    for (size_t i = 0; i < batch->count; i++) {
        if (rest % batch->divisors[i] != 0 || !word_is_prime(batch->divisors[i])) continue;
        product *= primes[count++] = batch->divisors[i];
    }
    if (count == 0) return STATUS_OK;
    mpz_divexact_ui(n, n, product);
    rest = mpz_fdiv_ui(n, product);
    for (size_t i = 0; i < count; i++) {
        mpz_t view;
        uint64_t further = 0;
        if (rest % primes[i] == 0)
            TRY(valuation_remove(&further, n, big_view(view, AS_LIMBS(&primes[i]), 1), err));
        TRY(record(trial, primes[i], 1 + further, err));
    }
    return STATUS_OK;
}

Status trial_divide(Factorization *factors, mpz_ptr n, Error *err) {
    Trial trial = {factors, 0, UINT64_C(1) << TRIAL_BITS};
    while (mpz_size(n) > 1) {
        const uint64_t d = prime_trial_divisor(trial.next);
        if (d > trial.reach && d > REACH_PER_LIMB * mpz_size(n)) return STATUS_OK;
        const bool is_long = mpz_size(n) > LONG_DIVIDEND_LIMBS;
        if (is_long) {
            TRY(cancel_poll(err));
            progress_report("factoring", d, 0);
        }
        Batch batch;
        next_batch(&batch, &trial, is_long);
        TRY(divide_by_batch(&trial, n, &batch, err));
    }
    return divide_word(&trial, n, err);
}
