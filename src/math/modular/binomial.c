/* Binomial coefficients modulo each prime power of the modulus, joined by the CRT. */
#include "math/modular/factorial.h"

#include "math/euclid/congruences.h"
#include "math/modular/by_hand.h"
#include "math/primes/factor.h"
#include "support/cancel.h"

static Status divide_modulo(mpz_ptr a, mpz_ptr unit, mpz_srcptr m, Error *err) {
    bool found = false;
    TRY(big_invert(unit, &found, unit, m, err));
    TRY(big_mul_unbounded(a, a, unit, err));
    return big_mod(a, a, m, err);
}

/* For k <= n < p. */
static Status binomial_of_digits(mpz_ptr result, mpz_srcptr n, mpz_srcptr k, mpz_srcptr p,
                                 Error *err) {
    LOCAL_MPZ(count);
    LOCAL_MPZ(start);
    LOCAL_MPZ(below);
    mpz_sub(count, n, k);
    if (mpz_cmp(k, count) < 0) mpz_set(count, k);
    mpz_set_ui(result, 1);
    mpz_set_ui(below, 1);
    TRY(factorial_multiply(below, start, count, 0, p, err));
    mpz_sub(start, n, count);
    TRY(factorial_multiply(result, start, count, 0, p, err));
    return divide_modulo(result, below, p, err);
}

static Status by_lucas(mpz_ptr result, mpz_srcptr n, mpz_srcptr k, mpz_srcptr p, Recorder *steps,
                       Error *err) {
    LOCAL_MPZ(n_left);
    LOCAL_MPZ(k_left);
    LOCAL_MPZ(n_digit);
    LOCAL_MPZ(k_digit);
    LOCAL_MPZ(part);
    steps_note(steps,
               "By Lucas's theorem, modulo $%Zd$ it is the product of the binomial coefficients "
               "of the digits $a$ of $%Zd$ and $b$ of $%Zd$ in base $%Zd$. From the last digits:",
               p, n, k, p);
    steps_table(steps, "a\tb\tbinomial(a, b) mod %Zd\tproduct so far", p);
    mpz_set(n_left, n);
    mpz_set(k_left, k);
    for (mpz_set_ui(result, 1); mpz_sgn(k_left) > 0 && mpz_sgn(result) != 0;) {
        TRY(cancel_poll(err));
        TRY(big_divide(n_left, n_digit, n_left, p, err));
        TRY(big_divide(k_left, k_digit, k_left, p, err));
        mpz_set_ui(part, 0);
        if (mpz_cmp(k_digit, n_digit) <= 0) TRY(binomial_of_digits(part, n_digit, k_digit, p, err));
        TRY(hand_combine(result, result, '*', part, p, NULL, err));
        steps_row(steps, "%Zd\t%Zd\t%Zd\t%Zd", n_digit, k_digit, part, result);
    }
    return STATUS_OK;
}

/* Multiplies `unit` by n! without its factors p, modulo their power q, and adds their number to
 * `count`. Each whole period of the other numbers gives -1, or 1 modulo a power of 2 from 8. */
static Status multiply_units(mpz_ptr unit, mpz_ptr count, mpz_srcptr n, mpz_srcptr p, mpz_srcptr q,
                             Error *err) {
    LOCAL_MPZ(left);
    LOCAL_MPZ(periods);
    LOCAL_MPZ(rest);
    LOCAL_MPZ(zero);
    const bool period_is_one = mpz_cmp_ui(p, 2) == 0 && mpz_cmp_ui(q, 4) > 0;
    for (mpz_set(left, n); mpz_sgn(left) > 0;) {
        TRY(cancel_poll(err));
        TRY(big_divide(periods, rest, left, q, err));
        if (mpz_odd_p(periods) && !period_is_one) mpz_sub(unit, q, unit);
        TRY(factorial_multiply(unit, zero, rest, mpz_fits_ulong_p(p) ? mpz_get_ui(p) : 0, q, err));
        TRY(big_divide(left, NULL, left, p, err));
        mpz_add(count, count, left);
    }
    return STATUS_OK;
}

static Status by_units(mpz_ptr result, mpz_srcptr n, mpz_srcptr k, mpz_srcptr p, mpz_srcptr q,
                       Recorder *steps, Error *err) {
    LOCAL_MPZ(above_count);
    LOCAL_MPZ(below_count);
    LOCAL_MPZ(below);
    LOCAL_MPZ(other);
    mpz_sub(other, n, k);
    mpz_set_ui(result, 1);
    mpz_set_ui(below, 1);
    TRY(multiply_units(result, above_count, n, p, q, err));
    TRY(multiply_units(below, below_count, k, p, q, err));
    TRY(multiply_units(below, below_count, other, p, q, err));
    mpz_sub(above_count, above_count, below_count);
    steps_note(steps,
               "In $%Zd! / (%Zd! * %Zd!)$ the factors $%Zd$ leave $%Zd^%Zd$, and modulo $%Zd$ the "
               "others come to $%Zd$ above and $%Zd$ below.",
               n, k, other, p, p, above_count, q, result, below);
    TRY(divide_modulo(result, below, q, err));
    TRY(big_powm(other, p, above_count, q, err));
    return hand_combine(result, result, '*', other, q, NULL, err);
}

Status binomial_modulo(mpz_ptr result, mpz_srcptr n, mpz_srcptr k, mpz_srcptr m, Recorder *steps,
                       Error *err) {
    LOCAL_FACTORIZATION(factors);
    LOCAL_MPZ(done);
    LOCAL_MPZ(power);
    LOCAL_MPZ(residue);
    TRY(factorization_of_modulus(&factors, m, err));
    steps_note(steps, "Find $binomial(%Zd, %Zd)$ modulo $%v$%s.", n, k,
               show_factorization(&factors), factors.count > 1 ? ", for one prime at a time" : "");
    mpz_set_ui(result, 0);
    mpz_set_ui(done, 1);
    for (size_t at = 0; at < factors.count; at++) {
        const PrimePower *p = &factors.items[at];
        mpz_pow_ui(power, p->prime, p->exponent);
        TRY(p->exponent == 1 ? by_lucas(residue, n, k, power, steps, err)
                             : by_units(residue, n, k, p->prime, power, steps, err));
        steps_formula(steps, "binomial(%Zd, %Zd) ≡ %Zd (mod %Zd)", n, k, residue, power);
        bool solvable = false;
        TRY(congruences_merge(&ring_integers, result, done, &solvable, residue, power, NULL, err));
    }
    if (factors.count > 1)
        steps_note(steps, "By the Chinese remainder theorem, those give $%Zd$ modulo $%Zd$.",
                   result, m);
    return STATUS_OK;
}
