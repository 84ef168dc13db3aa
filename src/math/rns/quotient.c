#include "math/rns/quotient.h"

#include "math/rns/channel.h"
#include "math/rns/convert.h"
#include "math/rns/divisor.h"
#include "math/rns/narration.h"
#include "math/rns/scale.h"
#include "math/rns/sign.h"
#include "math/rns/tables.h"
#include "support/memory.h"

#include <string.h>

#define FRACTION_BITS (UINT64_C(64) * TABLES_LONG_FRACTION)

/* A division is taken for nearly exact about once in 2^SPARE_BITS times. */
#define SPARE_BITS 20

/* What the fractions tell of a quotient. */
typedef enum Guess {
    GUESS_NONE,
    GUESS_EXACT,
    GUESS_NEAREST, /* the division is nearly exact, and the guess may be 1 too large */
} Guess;

/* The value over P, in units of 2^-FRACTION_BITS, rounded down, with 0 in the low limbs that are
 * skipped. It is 0 if the rounding could have taken it past an end of the range. */
static Status long_fraction(mpz_ptr fraction, const RnsNumber *number, size_t skipped, Error *err) {
    const Naturals *table = NULL;
    TRY(tables_long_fractions(&table, number->base, err));
    const mp_size_t width = TABLES_LONG_FRACTION;
    mp_limb_t *sum = mpz_limbs_write(fraction, width);
    memset(sum, 0, TABLES_LONG_FRACTION * sizeof *sum);
    tables_weigh(sum + skipped, table, skipped, number->words);
    const uint64_t top = sum[width - 1];
    const bool is_negative = number->base->is_signed && top >> 63 != 0;
    if (is_negative) mpn_neg(sum, sum, width);
    mpz_limbs_finish(fraction, is_negative ? -width : width);
    if (top == UINT64_MAX >> number->base->is_signed) mpz_set_ui(fraction, 0);
    return STATUS_OK;
}

static Status keep_divisor(const RnsNumber *b, Error *err) {
    RnsDivisor *kept = &b->base->tables.rns_divisor;
    const size_t bytes = base_limbs(b->base) * sizeof *b->words;
    if (kept->words == NULL) TRY(memory_zeroed_array(&kept->words, bytes, 1, err));
    if (memcmp(kept->words, b->words, bytes) == 0) return STATUS_OK;
    if (tables_beat_decoding(b->base)) TRY(long_fraction(kept->fraction, b, 0, err));
    mpz_set_ui(kept->value, 0);
    memcpy(kept->words, b->words, bytes);
    return STATUS_OK;
}

/* A fraction is too low by less than 2 to this power. */
static uint64_t error_bits(const Base *base, size_t skipped) {
    return 64 * (skipped + 2) - (uint64_t)__builtin_clzll(base_limbs(base));
}

/* A large divisor leaves a short quotient, for which fewer limbs of the dividend will do. The error
 * has to stay out of the top limb. */
static size_t limbs_to_skip(const Base *base, uint64_t divisor_bits) {
    const uint64_t needed = FRACTION_BITS - divisor_bits + error_bits(base, 0) + SPARE_BITS;
    if (divisor_bits <= needed) return 0;
    return size_min((divisor_bits - needed) / 64, TABLES_LONG_FRACTION - 3);
}

/* If each fraction is off by less than e, then A - q * B, in their units, is within the margin
 * (|q| + 1) * e of their remainder. So q is right if that keeps it between 0 and B. */
static Status guess_quotient(mpz_ptr q, Guess *guess, const RnsNumber *a, mpz_srcptr divisor,
                             Error *err) {
    LOCAL_MPZ(rest);
    LOCAL_MPZ(lack);
    *guess = GUESS_NONE;
    const uint64_t divisor_bits = big_bits(divisor);
    const size_t skipped = limbs_to_skip(a->base, divisor_bits);
    TRY(long_fraction(rest, a, skipped, err));
    if (mpz_sgn(rest) == 0) return STATUS_OK;
    mpz_fdiv_qr(q, rest, rest, divisor);
    mpz_sub(lack, divisor, rest);

    const uint64_t margin_bits = big_bits(q) + 1 + error_bits(a->base, skipped);
    if (divisor_bits <= margin_bits + 4) return STATUS_OK;
    const bool is_next_near = big_bits(lack) <= margin_bits;
    if (is_next_near) mpz_add_ui(q, q, 1);
    *guess = is_next_near || big_bits(rest) <= margin_bits ? GUESS_NEAREST : GUESS_EXACT;
    return STATUS_OK;
}

static Status encode(RnsNumber *result, mpz_srcptr x, Base *base, Error *err) {
    return rns_encode(result, NULL, x, base, ENCODE_DEFAULT, NULL, err);
}

/* After a guess that is nearest, A - q * B is small, and its sign tells whether q is too large. */
static Status divide_by_guess(RnsNumber *quotient, RnsNumber *remainder, mpz_ptr q, Guess guess,
                              const RnsNumber *a, const RnsNumber *b, Error *err) {
    Base *base = a->base;
    LOCAL_RNS(whole);
    LOCAL_RNS(rest);
    int32_t sign = 0;
    TRY(encode(&whole, q, base, err));
    if (remainder != NULL || guess == GUESS_NEAREST) {
        TRY(rns_combine(&rest, CHANNEL_MULTIPLY, &whole, b, NULL, err));
        TRY(rns_combine(&rest, CHANNEL_SUBTRACT, a, &rest, NULL, err));
    }
    if (guess == GUESS_NEAREST) TRY(rns_sign(&sign, &rest, SIGN_DEFAULT, NULL, err));
    if (sign == -mpz_sgn(base->tables.rns_divisor.fraction)) {
        mpz_sub_ui(q, q, 1);
        TRY(encode(&whole, q, base, err));
        TRY(rns_combine(&rest, CHANNEL_ADD, &rest, b, NULL, err));
    }
    if (quotient != NULL) rns_move(quotient, &whole);
    if (remainder != NULL) rns_move(remainder, &rest);
    return STATUS_OK;
}

static Status divide_values(RnsNumber *quotient, RnsNumber *remainder, const RnsNumber *a,
                            const RnsNumber *b, Error *err) {
    Base *base = a->base;
    mpz_ptr divisor = base->tables.rns_divisor.value;
    LOCAL_MPZ(whole);
    LOCAL_MPZ(rest);
    if (mpz_sgn(divisor) == 0) {
        TRY(rns_value(rest, b, err));
        mpz_set(divisor, rest);
    }
    if (mpz_sgn(divisor) == 0) return FAIL(err, "division by zero");
    TRY(rns_value(rest, a, err));
    TRY(big_divide(quotient != NULL ? whole : NULL, remainder != NULL ? rest : NULL, rest, divisor,
                   err));
    if (quotient != NULL) TRY(encode(quotient, whole, base, err));
    return remainder != NULL ? encode(remainder, rest, base, err) : STATUS_OK;
}

static Status divide_quickly(RnsNumber *quotient, RnsNumber *remainder, const RnsNumber *a,
                             const RnsNumber *b, Error *err) {
    LOCAL_MPZ(q);
    Guess guess = GUESS_NONE;
    TRY(keep_divisor(b, err));
    mpz_srcptr divisor = b->base->tables.rns_divisor.fraction;
    if (mpz_sgn(divisor) != 0) TRY(guess_quotient(q, &guess, a, divisor, err));
    if (guess == GUESS_NONE) return divide_values(quotient, remainder, a, b, err);
    return divide_by_guess(quotient, remainder, q, guess, a, b, err);
}

static void tell_division(Recorder *steps) {
    steps_title(steps, "True division: rebuild the value, and divide it with remainder.");
}

static Status divide(mpz_ptr quotient, mpz_ptr remainder, mpz_srcptr x, mpz_srcptr k,
                     Recorder *steps, Error *err) {
    if (mpz_sgn(k) == 0) return FAIL(err, "division by zero");
    TRY(big_divide(quotient, remainder, x, k, err));
    steps_formula(steps, "%Zd = %v * %v + %v", x, show_integer_factor(quotient),
                  show_integer_factor(k), show_integer_factor(remainder));
    return STATUS_OK;
}

static Status divide_by_integer(mpz_ptr quotient, mpz_ptr remainder, const RnsNumber *number,
                                mpz_srcptr k, Recorder *steps, Error *err) {
    TRY(base_check_integers(number->base, "division with remainder", err));
    LOCAL_MPZ(x);
    TRY(rns_value(x, number, err));
    tell_division(steps);
    tell_value(steps, number);
    steps_note(steps, "By the Chinese remainder theorem, $%s = %Zd$.", value_letter(number->base),
               x);
    return divide(quotient, remainder, x, k, steps, err);
}

Status rns_divide(RnsNumber *quotient, RnsNumber *remainder, const RnsNumber *a, const RnsNumber *b,
                  Recorder *steps, Error *err) {
    TRY(rns_check_pair(a, b, "division with remainder", err));
    if (steps == NULL) return divide_quickly(quotient, remainder, a, b, err);
    SCOPED(base_drop) Base *base = base_retain(a->base);
    LOCAL_MPZ(x);
    LOCAL_MPZ(y);
    LOCAL_MPZ(whole);
    LOCAL_MPZ(rest);
    tell_division(steps);
    TRY(rns_decode_pair(x, y, a, b, steps, err));
    TRY(divide(whole, rest, x, y, steps, err));
    if (quotient != NULL) TRY(rns_encode_result(quotient, whole, base, steps, err));
    if (remainder != NULL) TRY(rns_encode_result(remainder, rest, base, steps, err));
    return STATUS_OK;
}

Status rns_quotient(RnsNumber *quotient, const RnsNumber *number, mpz_srcptr k, Recorder *steps,
                    Error *err) {
    if (mpz_sgn(k) > 0 && base_is_integers(number->base))
        return rns_scale(quotient, number, k, SCALE_DEFAULT, steps, err);
    LOCAL_MPZ(whole);
    LOCAL_MPZ(rest);
    TRY(divide_by_integer(whole, rest, number, k, steps, err));
    return rns_encode_result(quotient, whole, number->base, steps, err);
}

Status rns_remainder(mpz_ptr remainder, const RnsNumber *number, mpz_srcptr k, Recorder *steps,
                     Error *err) {
    const Divisor *divisor = NULL;
    if (steps == NULL) TRY(divisor_find(&divisor, number->base, k, err));
    if (divisor != NULL) {
        uint64_t u = 0;
        TRY(divisor_remainder(&u, number, divisor, err));
        mpz_set_ui(remainder, u);
        return STATUS_OK;
    }
    LOCAL_MPZ(whole);
    return divide_by_integer(whole, remainder, number, k, steps, err);
}
