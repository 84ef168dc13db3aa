#include "math/modular/factorial.h"

#include "math/euclid/valuation.h"
#include "math/kernel/word.h"
#include "math/modular/by_hand.h"
#include "math/primes/factor.h"
#include "support/cancel.h"

enum {
    POLL_EVERY = 1 << 14,
    MOST_SHOWN = 24,     /* products that are written out */
    LONG_MODULUS = 4096, /* from these bits, one exact product is quicker than many reductions */
};

static Status multiply_words(uint64_t *product, uint64_t start, uint64_t count, uint64_t skipped,
                             uint64_t m, Error *err) {
    const WordModulus modulus = word_modulus(m);
    uint64_t to_skip = skipped == 0 ? UINT64_MAX : skipped - start % skipped;
    for (uint64_t done = 0; done < count && *product != 0; done++) {
        if (done % POLL_EVERY == 0) {
            progress_report("multiplying", done, count);
            TRY(cancel_poll(err));
        }
        start = start + 1 == m ? 0 : start + 1;
        if (--to_skip != 0) *product = word_mul(*product, start, &modulus);
        if (to_skip == 0) to_skip = skipped;
    }
    return STATUS_OK;
}

Status factorial_multiply(mpz_ptr product, mpz_srcptr start, mpz_srcptr count, uint64_t skipped,
                          mpz_srcptr m, Error *err) {
    if (big_bits(count) > 44)
        return FAIL_WITH(STATUS_LIMIT, err, "this takes %Zd products, past the limit of 2^44",
                         count);
    LOCAL_MPZ(factor);
    TRY(big_mod(factor, start, m, err));
    if (mpz_fits_ulong_p(m) && mpz_cmp_ui(m, 1) > 0) {
        uint64_t word = mpz_fdiv_ui(product, mpz_get_ui(m));
        TRY(multiply_words(&word, mpz_get_ui(factor), mpz_get_ui(count), skipped, mpz_get_ui(m),
                           err));
        mpz_set_ui(product, word);
        return STATUS_OK;
    }
    for (uint64_t left = mpz_get_ui(count); left > 0 && mpz_sgn(product) != 0; left--) {
        TRY(cancel_poll(err));
        mpz_add_ui(factor, factor, 1);
        if (skipped == 0 || !mpz_divisible_ui_p(factor, skipped))
            TRY(big_mul_unbounded(product, product, factor, err));
        if (mpz_size(product) > 2 * mpz_size(m)) TRY(big_mod(product, product, m, err));
    }
    return big_mod(product, product, m, err);
}

/* The product of 1..n, with each step if there are few. */
static Status multiply_up(mpz_ptr product, mpz_srcptr n, mpz_srcptr m, Recorder *steps,
                          Error *err) {
    LOCAL_MPZ(factor);
    mpz_set_ui(product, mpz_cmp_ui(m, 1) > 0);
    if (!steps_shown(steps) || mpz_cmp_ui(n, MOST_SHOWN) > 0) {
        TRY(factorial_multiply(product, factor, n, 0, m, err));
        steps_note(steps, "Multiply the numbers up to $%Zd$, and reduce after each:", n);
    } else if (mpz_cmp_ui(n, 2) > 0) {
        steps_note(steps, "Multiply the numbers up to $%Zd$, and reduce after each:", n);
        for (mpz_set_ui(factor, 2); mpz_cmp(factor, n) <= 0 && mpz_sgn(product) != 0;) {
            TRY(hand_combine(product, product, '*', factor, m,
                             mpz_cmp_ui(factor, 2) > 0 ? steps : NULL, err));
            mpz_add_ui(factor, factor, 1);
        }
    } else {
        TRY(factorial_multiply(product, factor, n, 0, m, err));
    }
    steps_formula(steps, "%Zd! ≡ %Zd (mod %Zd)", n, product, m);
    return STATUS_OK;
}

static void explain_wilson(mpz_srcptr n, mpz_srcptr rest, mpz_srcptr p, Recorder *steps) {
    LOCAL_MPZ(last);
    mpz_sub_ui(last, p, 1);
    steps_note(steps, "Since $%Zd$ is prime, Wilson's theorem gives $%Zd! ≡ -1 (mod %Zd)$.", p,
               last, p);
    if (mpz_sgn(rest) == 0) return;
    if (mpz_cmp_ui(rest, 1) == 0) {
        steps_note(steps, "Its last factor is $%Zd ≡ -1 (mod %Zd)$, so", last, p);
    } else {
        steps_note(steps, "Its factors after $%Zd$ are congruent to $-%Zd, ..., -1$, so", n, rest);
    }
    steps_formula(steps, "%Zd! * (-1)^%Zd * %Zd! ≡ -1 (mod %Zd)", n, rest, rest, p);
}

/* n! (-1)^r r! = -1, where r = p - 1 - n. */
static Status by_wilson(mpz_ptr result, mpz_srcptr n, mpz_srcptr rest, mpz_srcptr p,
                        Recorder *steps, Error *err) {
    LOCAL_MPZ(divisor);
    LOCAL_MPZ(sign);
    explain_wilson(n, rest, p, steps);
    mpz_set_si(sign, mpz_odd_p(rest) ? 1 : -1);
    if (mpz_cmp_ui(rest, 1) <= 0) {
        TRY(big_mod(result, sign, p, err));
    } else {
        TRY(multiply_up(divisor, rest, p, steps, err));
        steps_formula(steps, "%Zd! * %Zd ≡ %Zd (mod %Zd)", n, divisor, sign, p);
        TRY(hand_divide(result, sign, divisor, p, steps, err));
    }
    steps_formula(steps, "%Zd! ≡ %Zd (mod %Zd)", n, result, p);
    return STATUS_OK;
}

/* Whether each prime power of an easy m divides n!, by Legendre's formula. */
static Status divides_factorial(bool *divides, mpz_srcptr n, mpz_srcptr m, Error *err) {
    LOCAL_FACTORIZATION(factors);
    LOCAL_MPZ(count);
    TRY(modulus_is_easy(divides, m, err));
    if (*divides) TRY(factorization_of_modulus(&factors, m, err));
    for (size_t at = 0; at < factors.count; at++) {
        const PrimePower *p = &factors.items[at];
        TRY(valuation_of_factorial(count, n, p->prime, NULL, err));
        *divides &= mpz_cmp_ui(count, p->exponent) >= 0;
    }
    return STATUS_OK;
}

Status factorial_modulo(mpz_ptr result, mpz_srcptr n, mpz_srcptr m, Recorder *steps, Error *err) {
    LOCAL_MPZ(rest);
    bool vanishes = mpz_cmp(n, m) >= 0;
    if (!vanishes && big_bits(m) >= LONG_MODULUS && big_bits(n) < 24) {
        TRY(big_factorial(rest, n, err));
        return big_mod(result, rest, m, err);
    }
    if (!vanishes && mpz_cmp_ui(n, POLL_EVERY) > 0) TRY(divides_factorial(&vanishes, n, m, err));
    if (vanishes) {
        steps_note(steps,
                   "The numbers up to $%Zd$ hold every factor of $%Zd$, so $%Zd! ≡ 0 (mod %Zd)$.",
                   n, m, n, m);
        mpz_set_ui(result, 0);
        return STATUS_OK;
    }
    bool is_prime = false;
    mpz_sub(rest, m, n);
    mpz_sub_ui(rest, rest, 1);
    if (mpz_cmp(rest, n) < 0 && mpz_cmp_ui(n, 2) > 0) TRY(big_is_prime(&is_prime, m, err));
    return is_prime ? by_wilson(result, n, rest, m, steps, err)
                    : multiply_up(result, n, m, steps, err);
}
