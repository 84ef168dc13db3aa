#include "math/rns/convert.h"

#include "math/euclid/euclid.h"
#include "math/poly/poly.h"
#include "math/residue/residue.h"
#include "math/rns/channel.h"
#include "math/rns/locate.h"
#include "math/rns/modulo.h"
#include "math/rns/narration.h"
#include "math/rns/tables.h"
#include "support/cancel.h"
#include "support/memory.h"

#include <string.h>

/* Measured: below these sizes, dividing by each modulus beats the remainder tree. */
#define TREE_MIN_MODULI 16
#define TREE_MIN_LIMBS 900

/* Up to here, GMP spends longer preparing a divisor than dividing. */
#define FEW_LIMBS 6

static bool fits(const void *x, const Base *base) {
    if (base_is_integers(base)) return base_takes(base, x);
    return poly_degree(x) < poly_degree(base->product);
}

static EncodeMethod choose_encoding(const void *x, const Base *base, const Recorder *steps) {
    const bool is_short = base_is_integers(base) && mpz_size(x) < TREE_MIN_LIMBS;
    const bool direct = steps_shown(steps) || base_length(base) < TREE_MIN_MODULI || is_short;
    return direct ? ENCODE_DIRECT : ENCODE_TREE;
}

static Status show_division(const Modulo *channel, const void *x, const void *residue, Error *err) {
    const Ring *ring = channel->ring;
    LOCAL_ELEMENT(quotient, ring);
    TRY(ring_divrem(ring, quotient, NULL, x, channel->modulus, err));
    steps_row(channel->counts, "%v\t%v = %v * %v + %v\t%v", show_element(ring, channel->modulus),
              show_element(ring, x), show_factor(ring, quotient),
              show_factor(ring, channel->modulus), show_factor(ring, residue),
              show_element(ring, residue));
    return STATUS_OK;
}

/* The steps call x by `letter`, and its residues by `small`. */
static Status encode_directly(RnsNumber *result, const void *x, Base *base, const char *letter,
                              const char *small, Recorder *steps, Error *err) {
    LOCAL_VECTOR(residues);
    TRY(vector_init(&residues, base->ring, base_length(base), err));
    euclid_note_coefficients(base->ring, steps);
    steps_note(steps, "Divide $%s = %v$ by each modulus. The remainder is the residue $%s_i$.",
               letter, show_element(base->ring, x), small);
    steps_table(steps, "p_i\tdivision\t%s_i", small);
    for (size_t i = 0; i < residues.length; i++) {
        TRY(cancel_poll(err));
        const Modulo channel = modulo_channel(base, i, steps);
        TRY(modulo_reduce(&channel, vector_at(&residues, i), x, err));
        if (tells_row(steps, i, residues.length))
            TRY(show_division(&channel, x, vector_at(&residues, i), err));
    }
    return rns_take_vector(result, base, &residues, err);
}

static Status encode_by_tree(RnsNumber *result, const void *x, Base *base, Recorder *steps,
                             Error *err) {
    LOCAL_VECTOR(residues);
    steps_title(steps,
                "Remainder tree: multiply the moduli in pairs up a tree, then reduce down it.");
    euclid_note_coefficients(base->ring, steps);
    steps_note(steps, "Each node reduces its parent's remainder modulo the product of the moduli "
                      "below it, so the numbers shrink on the way. The leaves are the residues.");
    TRY(tree_reduce(&residues, &base->crt.tree, x, steps, err));
    return rns_take_vector(result, base, &residues, err);
}

/* For a size below 2^64 times the least modulus, which one step of division reduces. */
static void encode_short(uint64_t *residues, DoubleWord size, const Base *base) {
    const WordModulus *p = base->words;
    const size_t length = base_length(base);
    if (size < base->least) {
        for (size_t i = 0; i < length; i++)
            residues[i] = (uint64_t)size;
    } else {
        for (size_t i = 0; i < length; i++)
            residues[i] = word_reduce(size, &p[i]);
    }
}

/* The residues of |x|. */
static Status encode_long(uint64_t *residues, mpz_srcptr x, Base *base, Error *err) {
    const size_t size = mpz_size(x);
    const size_t width = mpz_size(base->product);
    const uint64_t *limbs = (const uint64_t *)mpz_limbs_read(x);
    const uint64_t *powers = NULL;
    if (size <= width && tables_are_square(base)) TRY(tables_powers(&powers, base, err));
    for (size_t i = 0; i < base_length(base); i++) {
        const WordModulus *p = &base->words[i];
        if (powers != NULL) {
            residues[i] = words_dot(limbs, powers + i * width, size, p);
        } else if (size <= FEW_LIMBS) {
            residues[i] = limbs_reduce(limbs, size, p);
        } else {
            TRY(cancel_poll(err));
            residues[i] = mpz_tdiv_ui(x, p->value);
        }
    }
    return STATUS_OK;
}

static Status encode_words(RnsNumber *result, mpz_srcptr x, Base *base, Error *err) {
    const uint64_t high = mpz_getlimbn(x, 1);
    TRY(rns_reserve(result, base, err));
    if (mpz_size(x) <= 2 && high < base->least)
        encode_short(result->words, (DoubleWord)high << 64 | mpz_getlimbn(x, 0), base);
    else
        TRY(encode_long(result->words, x, base, err));
    for (size_t i = 0, length = mpz_sgn(x) < 0 ? base_length(base) : 0; i < length; i++)
        result->words[i] = word_neg(result->words[i], base->words[i].value);
    return STATUS_OK;
}

static Status encode_integer(RnsNumber *result, mpz_srcptr x, Base *base, Error *err) {
    if (base_is_word(base)) return encode_words(result, x, base, err);
    LOCAL_MPZ(residue);
    TRY(rns_reserve(result, base, err));
    for (size_t i = 0; i < base_length(base); i++) {
        TRY(cancel_poll(err));
        const bool is_reduced = mpz_sgn(x) >= 0 && mpz_cmp(x, base_modulus(base, i)) < 0;
        if (!is_reduced) TRY(big_mod(residue, x, base_modulus(base, i), err));
        rns_store(result, i, is_reduced ? x : residue);
    }
    return STATUS_OK;
}

Status rns_encode(RnsNumber *result, bool *wrapped, const void *x, Base *base, EncodeMethod method,
                  Recorder *steps, Error *err) {
    if (wrapped != NULL && !fits(x, base)) *wrapped = true;
    if (method == ENCODE_DEFAULT) method = choose_encoding(x, base, steps);
    if (method == ENCODE_TREE) return encode_by_tree(result, x, base, steps, err);
    if (steps == NULL && base_is_integers(base)) return encode_integer(result, x, base, err);
    steps_title(steps, "Direct conversion: divide by each modulus and keep the remainder.");
    tell_base(steps, base);
    return encode_directly(result, x, base, value_letter(base), residue_letter(base), steps, err);
}

Status rns_encode_result(RnsNumber *result, const void *y, Base *base, Recorder *steps,
                         Error *err) {
    if (steps_shown(steps)) return encode_directly(result, y, base, "Y", "y", steps, err);
    return rns_encode(result, NULL, y, base, ENCODE_DEFAULT, steps, err);
}

Status rns_encode_fraction(RnsNumber *result, mpq_srcptr q, Base *base, EncodeMethod method,
                           Recorder *steps, Error *err) {
    LOCAL_RNS(numerator);
    LOCAL_RNS(denominator);
    steps_note(steps, "Convert the numerator and the denominator of $%Qd$, and then divide.", q);
    TRY(rns_encode(&numerator, NULL, mpq_numref(q), base, method, steps, err));
    TRY(rns_encode(&denominator, NULL, mpq_denref(q), base, method, steps, err));
    const Status status = rns_combine(result, CHANNEL_DIVIDE, &numerator, &denominator, steps, err);
    if (status != STATUS_INVALID) return status;
    LOCAL_MPZ(factor);
    TRY(big_gcd(factor, mpq_denref(q), base->product, err));
    return FAIL(err, "%Qd has no residues: its denominator shares the factor %Zd with %v", q,
                factor, show_base(base));
}

/* Encoding a long integer is quadratic, and one beside an operator is often a loop's constant. */
static Status embed_constant(RnsNumber *result, mpz_srcptr x, Base *base, Error *err) {
    const size_t width = mpz_size(base->product);
    const size_t size = mpz_size(x);
    const uint64_t signed_size = mpz_sgn(x) < 0 ? -size : size;
    uint64_t **kept = &base->tables.constant;
    if (*kept == NULL)
        TRY(memory_zeroed_array(kept, width + 1 + base_limbs(base), sizeof **kept, err));
    uint64_t *residues = *kept + width + 1;
    if ((*kept)[width] == signed_size &&
        memcmp(*kept, mpz_limbs_read(x), size * sizeof **kept) == 0)
        return rns_copy(result, &(RnsNumber){base, residues}, err);
    TRY(rns_encode(result, NULL, x, base, ENCODE_DEFAULT, NULL, err));
    memcpy(*kept, mpz_limbs_read(x), size * sizeof **kept);
    (*kept)[width] = signed_size;
    memcpy(residues, result->words, base_limbs(base) * sizeof *residues);
    return STATUS_OK;
}

Status rns_embed(RnsNumber *result, const Ring *from, const void *x, Base *base, Error *err) {
    if (from == base->ring && base_is_integers(base) && mpz_size(x) > 2 &&
        mpz_size(x) <= mpz_size(base->product))
        return embed_constant(result, x, base, err);
    if (from == base->ring) return rns_encode(result, NULL, x, base, ENCODE_DEFAULT, NULL, err);
    if (from->kind == RING_RATIONALS && base_is_integers(base))
        return rns_encode_fraction(result, x, base, ENCODE_DEFAULT, NULL, err);
    LOCAL_ELEMENT(image, base->ring);
    TRY(ring_convert(base->ring, image, from, x, err));
    return rns_encode(result, NULL, image, base, ENCODE_DEFAULT, NULL, err);
}

/* sum(x_l * B_l) mod P, with one pass over the table. */
static Status value_from_table(mpz_ptr x, const RnsNumber *number, Error *err) {
    const Naturals *basis = NULL;
    TRY(tables_basis(&basis, number->base, err));
    const size_t width = basis->width;
    if (width == 1 && base_is_word(number->base)) {
        mpz_set_ui(x, words_dot(number->words, basis->limbs, basis->count, &number->base->whole));
        return STATUS_OK;
    }
    mp_limb_t *sum = mpz_limbs_write(x, (mp_size_t)width + 2);
    const DoubleWord top = tables_weigh(sum, basis, 0, number->words);
    sum[width] = (uint64_t)top;
    sum[width + 1] = (uint64_t)(top >> 64);
    mpz_limbs_finish(x, (mp_size_t)width + 2);
    mpz_tdiv_r(x, x, number->base->product);
    return STATUS_OK;
}

static Status decode_unsigned(void *x, const RnsNumber *number, CrtMethod method, Recorder *steps,
                              Error *err) {
    if (method == CRT_DEFAULT && steps == NULL && tables_are_square(number->base))
        return value_from_table(x, number, err);
    LOCAL_VECTOR(residues);
    TRY(rns_to_vector(&residues, number, err));
    return crt_decode(x, &number->base->crt, &residues, method, steps, err);
}

Status rns_unsigned(void *x, const RnsNumber *number, Error *err) {
    return decode_unsigned(x, number, CRT_DEFAULT, NULL, err);
}

void rns_centre(mpz_ptr x, const Base *base) {
    mpz_mul_2exp(x, x, 1);
    const bool is_negative = mpz_cmp(x, base->product) >= 0;
    mpz_tdiv_q_2exp(x, x, 1);
    if (is_negative) mpz_sub(x, x, base->product);
}

static void centre_in_steps(mpz_ptr x, const Base *base, Recorder *steps) {
    LOCAL_MPZ(before);
    if (steps_shown(steps)) mpz_set(before, x);
    rns_centre(x, base);
    if (!steps_shown(steps)) return;
    const bool is_negative = mpz_sgn(x) < 0;
    steps_note(
        steps,
        "The signed value $S$ is $X$ in the lower half of the range, and $X$ less the product of "
        "the moduli in the upper half. Here $2 * %Zd %s %Zd$, so",
        before, is_negative ? ">=" : "<", base->product);
    steps_formula(steps, is_negative ? "S = %Zd - %Zd = %Zd" : "S = %Zd", before, base->product, x);
}

Status rns_decode(void *x, const RnsNumber *number, CrtMethod method, Recorder *steps, Error *err) {
    if (method == CRT_DEFAULT && steps == NULL && tables_beat_decoding(number->base)) {
        int64_t small = 0;
        bool is_small = false;
        TRY(rns_locate_small(&small, &is_small, number, err));
        mpz_set_si(x, small);
        if (is_small) return STATUS_OK;
    }
    tell_congruences(steps, number);
    TRY(decode_unsigned(x, number, method, steps, err));
    if (number->base->is_signed) centre_in_steps(x, number->base, steps);
    return STATUS_OK;
}

Status rns_value(void *x, const RnsNumber *number, Error *err) {
    return rns_decode(x, number, CRT_DEFAULT, NULL, err);
}

Status rns_decode_pair(mpz_ptr x, mpz_ptr y, const RnsNumber *a, const RnsNumber *b,
                       Recorder *steps, Error *err) {
    TRY(rns_value(x, a, err));
    TRY(rns_value(y, b, err));
    tell_pair(steps, a, b);
    steps_note(steps, "By the Chinese remainder theorem, $A = %Zd$ and $B = %Zd$.", x, y);
    return STATUS_OK;
}

Status rns_signed(mpz_ptr x, const RnsNumber *number, Recorder *steps, Error *err) {
    TRY(base_check_integers(number->base, "a signed value", err));
    tell_congruences(steps, number);
    TRY(decode_unsigned(x, number, CRT_DEFAULT, steps, err));
    centre_in_steps(x, number->base, steps);
    return STATUS_OK;
}

Status rns_garner_digits(Vector *digits, const RnsNumber *number, bool is_first, Recorder *steps,
                         Error *err) {
    LOCAL_VECTOR(residues);
    TRY(rns_to_vector(&residues, number, err));
    return (is_first ? crt_garner_digits : crt_garner_rows)(digits, &number->base->crt, &residues,
                                                            steps, err);
}

Status rns_to_digits(Vector *digits, const RnsNumber *number, Recorder *steps, Error *err) {
    const Base *base = number->base;
    tell_residues(steps, number);
    if (steps != NULL) return rns_garner_digits(digits, number, true, steps, err);
    LOCAL_ELEMENT(x, base->ring);
    TRY(rns_unsigned(x, number, err));
    if (!base_is_word(base) || !tables_are_square(base))
        return tree_to_digits(digits, &base->crt.tree, x, err);
    TRY(vector_init(digits, &ring_integers, base_length(base), err));
    for (size_t i = 0; i < digits->length; i++)
        mpz_set_ui(vector_integer(digits, i), mpz_tdiv_q_ui(x, x, base->words[i].value));
    return STATUS_OK;
}

static Status check_digits(const Vector *digits, const Base *base, Error *err) {
    if (digits->length != base_length(base))
        return FAIL(err, "the number of digits is %zu, but that of the moduli of %v is %zu",
                    digits->length, show_base(base), base_length(base));
    for (size_t i = 0; i < digits->length; i++) {
        const Modulo channel = modulo_channel(base, i, NULL);
        const void *digit = vector_at(digits, i);
        if (modulo_is_reduced(&channel, digit)) continue;
        return FAIL(err, "digit %zu is %v, but it must be %s its modulus %v", i + 1,
                    show_element(base->ring, digit),
                    base_is_integers(base) ? "at least 0 and below" : "of lower degree than",
                    show_element(base->ring, channel.modulus));
    }
    return STATUS_OK;
}

Status rns_from_digits(RnsNumber *result, const Vector *digits, Base *base, Recorder *steps,
                       Error *err) {
    TRY(check_digits(digits, base, err));
    LOCAL_ELEMENT(x, base->ring);
    steps_title(steps, "Mixed radix: each digit counts the product of the moduli before it.");
    tell_base(steps, base);
    steps_note(steps, "The digits $d_i$ are $%v$, and they stand for", show_channels(digits));
    steps_formula(steps, "X = d_1 + d_2 * p_1 + d_3 * p_1 * p_2 + ...");
    TRY(steps == NULL ? tree_from_digits(x, &base->crt.tree, digits, err)
                      : crt_evaluate_digits(x, digits, &base->moduli, steps, err));
    if (steps_shown(steps)) return encode_directly(result, x, base, "X", "x", steps, err);
    return rns_encode(result, NULL, x, base, ENCODE_DEFAULT, steps, err);
}
