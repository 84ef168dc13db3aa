#include "math/modular/by_hand.h"

#include "math/euclid/inverse.h"
#include "math/euclid/power.h"
#include "math/primes/factor.h"

#include <inttypes.h>

enum {
    EASY_BITS = 100,
    SMALL_FACTORS = 1000,
    DIRECT_POWER = 3, /* a power up to this is simply multiplied out */
    TABLE_BITS = 32,
};

static Printable show_operand(mpz_srcptr n) {
    return show_factor(&ring_integers, n);
}

Status hand_reduce(mpz_ptr result, mpz_srcptr a, mpz_srcptr m, Recorder *steps, Error *err) {
    LOCAL_MPZ(quotient);
    LOCAL_MPZ(remainder);
    TRY(big_divide(quotient, remainder, a, m, err));
    if (mpz_sgn(quotient) != 0)
        steps_note(steps, "Since $%Zd = %v * %Zd + %Zd$, we have $%Zd ≡ %Zd (mod %Zd)$.", a,
                   show_operand(quotient), m, remainder, a, remainder, m);
    mpz_swap(result, remainder);
    return STATUS_OK;
}

/* Ends a line that has reached an exact value, with its residue if that differs. */
static Status finish_line(mpz_ptr result, const Text *line, mpz_srcptr exact, mpz_srcptr m,
                          Recorder *steps, Error *err) {
    LOCAL_MPZ(reduced);
    TRY(big_mod(reduced, exact, m, err));
    if (mpz_cmp(reduced, exact) == 0) {
        steps_formula(steps, "%s = %Zd", text_string(line), exact);
    } else {
        steps_formula(steps, "%s = %Zd ≡ %Zd (mod %Zd)", text_string(line), exact, reduced, m);
    }
    mpz_swap(result, reduced);
    return STATUS_OK;
}

Status hand_combine(mpz_ptr result, mpz_srcptr a, char sign, mpz_srcptr b, mpz_srcptr m,
                    Recorder *steps, Error *err) {
    LOCAL_MPZ(exact);
    SCOPED(text_clear) Text line = {.max_digits = steps_digits(steps)};
    TRY((sign == '+' ? big_add : sign == '-' ? big_sub : big_mul_unbounded)(exact, a, b, err));
    if (sign == '-' && mpz_sgn(a) == 0) return hand_reduce(result, exact, m, steps, err);
    text_format(&line, "%v %c %v", show_operand(a), sign, show_operand(b));
    return finish_line(result, &line, exact, m, steps, err);
}

Status hand_divide(mpz_ptr result, mpz_srcptr a, mpz_srcptr b, mpz_srcptr m, Recorder *steps,
                   Error *err) {
    LOCAL_MPZ(inverse);
    steps_note(steps, "To divide by $%Zd$ modulo $%Zd$, multiply by its inverse.", b, m);
    TRY(inverse_as_step(&ring_integers, inverse, b, m, steps, err));
    if (mpz_cmp_ui(a, 1) == 0) return big_copy(result, inverse, err);
    return hand_combine(result, a, '*', inverse, m, steps, err);
}

Status modulus_is_easy(bool *easy, mpz_srcptr m, Error *err) {
    LOCAL_MPZ(rest);
    LOCAL_MPZ(divisor);
    TRY(big_copy(rest, m, err));
    for (uint32_t d = 2; d < SMALL_FACTORS && big_bits(rest) > EASY_BITS; d++) {
        mpz_set_ui(divisor, d);
        mpz_remove(rest, rest, divisor);
    }
    *easy = big_bits(rest) <= EASY_BITS;
    return *easy ? STATUS_OK : big_is_prime(easy, rest, err);
}

Status hand_phi(mpz_ptr phi, mpz_srcptr m, Recorder *steps, Error *err) {
    LOCAL_FACTORIZATION(factors);
    LOCAL_MPZ(part);
    SCOPED(text_clear) Text product = {.max_digits = steps_digits(steps)};
    TRY(factorization_of_modulus(&factors, m, err));
    mpz_set_ui(phi, 1);
    for (size_t at = 0; at < factors.count; at++) {
        const PrimePower *p = &factors.items[at];
        mpz_pow_ui(part, p->prime, p->exponent - 1);
        if (p > factors.items) text_add(&product, " * ");
        if (p->exponent > 1) text_format(&product, "%Zd * ", part);
        text_format(&product, "(%Zd - 1)", p->prime);
        TRY(big_mul(phi, phi, part, err));
        mpz_sub_ui(part, p->prime, 1);
        TRY(big_mul(phi, phi, part, err));
    }
    if (factors.count == 1 && factors.items[0].exponent == 1) {
        steps_note(steps, "Since $%Zd$ is prime, $phi(%Zd) = %Zd$.", m, m, phi);
    } else if (factors.count > 0) {
        steps_note(steps, "Since $%Zd = %v$, Euler's function is $phi(%Zd) = %s = %Zd$.", m,
                   show_factorization(&factors), m, text_string(&product), phi);
    }
    return STATUS_OK;
}

static void explain_theorem(mpz_srcptr a, mpz_srcptr phi, mpz_srcptr m, Recorder *steps) {
    LOCAL_MPZ(next);
    mpz_add_ui(next, phi, 1);
    steps_note(steps,
               "As $gcd(%Zd, %Zd) = 1$, %s gives $%Zd^%Zd ≡ 1 (mod %Zd)$, so the exponent "
               "counts only modulo $%Zd$:",
               a, m, mpz_cmp(next, m) == 0 ? "Fermat's little theorem" : "Euler's theorem", a, phi,
               m, phi);
}

/* Replaces the exponent with its remainder modulo phi(m), where that is allowed and helps. */
static Status shorten_exponent(mpz_ptr exponent, mpz_srcptr a, mpz_srcptr m, Recorder *steps,
                               Error *err) {
    LOCAL_MPZ(phi);
    LOCAL_MPZ(quotient);
    LOCAL_MPZ(rest);
    if (big_bits(m) > EASY_BITS || mpz_cmp_ui(exponent, DIRECT_POWER) <= 0) return STATUS_OK;
    TRY(hand_phi(phi, m, NULL, err));
    if (mpz_cmp(exponent, phi) < 0) return STATUS_OK;
    TRY(big_gcd(rest, a, m, err));
    if (mpz_cmp_ui(rest, 1) != 0) {
        steps_note(steps, "As $gcd(%Zd, %Zd) = %Zd$, Euler's theorem cannot shorten the exponent.",
                   a, m, rest);
        return STATUS_OK;
    }
    TRY(hand_phi(phi, m, steps, err));
    explain_theorem(a, phi, m, steps);
    TRY(big_divide(quotient, rest, exponent, phi, err));
    steps_formula(steps, "%Zd = %Zd * %Zd + %Zd", exponent, quotient, phi, rest);
    steps_formula(steps, "%Zd^%Zd ≡ %Zd^%Zd (mod %Zd)", a, exponent, a, rest, m);
    mpz_swap(exponent, rest);
    return STATUS_OK;
}

/* squares[i] is a^(2^i), for each bit of the exponent. */
static Status tabulate_squares(mpz_t *squares, uint32_t bits, mpz_srcptr a, mpz_srcptr m,
                               Recorder *steps, Error *err) {
    LOCAL_MPZ(square);
    steps_note(steps, "Square repeatedly, and reduce each square modulo $%Zd$:", m);
    mpz_set(squares[0], a);
    for (uint32_t i = 1; i < bits && mpz_sgn(squares[i - 1]) != 0; i++) {
        TRY(big_mul_unbounded(square, squares[i - 1], squares[i - 1], err));
        TRY(big_mod(squares[i], square, m, err));
        SCOPED(text_clear) Text line = {.max_digits = steps_digits(steps)};
        if (i > 1) text_format(&line, "%Zd^%" PRIu64 " ≡ ", a, UINT64_C(1) << i);
        text_format(&line, "%Zd^2 = %Zd", squares[i - 1], square);
        if (mpz_cmp(square, m) >= 0) text_format(&line, " ≡ %Zd", squares[i]);
        steps_formula(steps, i > 1 || mpz_cmp(square, m) >= 0 ? "%s (mod %Zd)" : "%s", line.data,
                      m);
    }
    return STATUS_OK;
}

static void explain_bits(mpz_srcptr a, uint64_t exponent, Recorder *steps) {
    SCOPED(text_clear) Text sum = {0};
    SCOPED(text_clear) Text product = {.max_digits = steps_digits(steps)};
    for (uint64_t bit = UINT64_C(1) << TABLE_BITS; bit > 0; bit >>= 1) {
        if ((exponent & bit) == 0) continue;
        text_format(&sum, sum.length > 0 ? " + %" PRIu64 : "%" PRIu64, bit);
        text_format(&product, product.length > 0 ? " * %Zd" : "%Zd", a);
        if (bit > 1) text_format(&product, "^%" PRIu64, bit);
    }
    steps_note(steps,
               "Since $%" PRIu64 " = %s$, the power is $%s$. Multiply those residues in turn:",
               exponent, sum.data, product.data);
}

typedef struct Squares {
    mpz_t items[TABLE_BITS];
} Squares;

static void squares_clear(Squares *squares) {
    for (size_t i = 0; i < TABLE_BITS; i++)
        mpz_clear(squares->items[i]);
}

static Status square_and_multiply(mpz_ptr result, mpz_srcptr a, uint64_t exponent, mpz_srcptr m,
                                  Recorder *steps, Error *err) {
    const uint32_t bits = 64 - (uint32_t)__builtin_clzll(exponent);
    SCOPED(squares_clear) Squares squares;
    for (size_t i = 0; i < TABLE_BITS; i++)
        mpz_init(squares.items[i]);
    TRY(tabulate_squares(squares.items, bits, a, m, steps, err));
    if (mpz_sgn(squares.items[bits - 1]) == 0) {
        steps_note(steps, "Every higher power is then 0 too.");
        mpz_set_ui(result, 0);
        return STATUS_OK;
    }
    if (__builtin_popcountll(exponent) > 1) explain_bits(a, exponent, steps);
    mpz_swap(result, squares.items[bits - 1]);
    for (uint32_t i = bits - 1; i-- > 0;)
        if ((exponent >> i & 1) != 0)
            TRY(hand_combine(result, result, '*', squares.items[i], m, steps, err));
    return STATUS_OK;
}

/* For a reduced base and an exponent from 0. */
static Status multiply_out(mpz_ptr result, mpz_srcptr a, mpz_srcptr exponent, mpz_srcptr m,
                           Recorder *steps, Error *err) {
    if (mpz_cmp_ui(exponent, 1) == 0) return big_copy(result, a, err);
    if (mpz_cmp_ui(exponent, DIRECT_POWER) <= 0 || mpz_cmp_ui(a, 1) <= 0) {
        LOCAL_MPZ(exact);
        SCOPED(text_clear) Text line = {.max_digits = steps_digits(steps)};
        TRY(big_pow(exact, a, exponent, err));
        text_format(&line, "%Zd^%Zd", a, exponent);
        return finish_line(result, &line, exact, m, steps, err);
    }
    if (big_bits(exponent) > TABLE_BITS)
        return power_tabulate(&ring_integers, result, a, exponent, m, steps, err);
    return square_and_multiply(result, a, mpz_get_ui(exponent), m, steps, err);
}

Status hand_power(mpz_ptr result, mpz_srcptr a, mpz_srcptr exponent, mpz_srcptr m, Recorder *steps,
                  Error *err) {
    LOCAL_MPZ(base);
    LOCAL_MPZ(times);
    TRY(hand_reduce(base, a, m, steps, err));
    mpz_abs(times, exponent);
    if (mpz_cmp_si(exponent, -1) < 0)
        steps_note(steps,
                   "The exponent is negative, so raise the inverse of $%Zd$ to the power $%Zd$.",
                   base, times);
    if (mpz_sgn(exponent) < 0) TRY(inverse_as_step(&ring_integers, base, base, m, steps, err));
    if (mpz_cmp_ui(base, 1) > 0) TRY(shorten_exponent(times, base, m, steps, err));
    return multiply_out(result, base, times, m, steps, err);
}
