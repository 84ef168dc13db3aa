/* Channel arithmetic on single numbers. */
#include "math/rns/channel.h"

#include "math/euclid/euclid.h"
#include "math/euclid/power.h"
#include "math/residue/residue.h"
#include "math/rns/convert.h"
#include "math/rns/modulo.h"
#include "math/rns/narration.h"
#include "math/rns/tables.h"
#include "support/cancel.h"

typedef struct ChannelRule {
    Status (*apply)(const Modulo *modulo, void *result, const void *a, const void *b, Error *err);
    RingBinary exact;
    const char *symbol;
    const char *title;
} ChannelRule;

/* Division multiplies, by the inverse. */
static const ChannelRule rules[] = {
    [CHANNEL_ADD] = {modulo_add, ring_add, "+",
                     "Addition channel by channel: no carry passes between the moduli."},
    [CHANNEL_SUBTRACT] = {modulo_sub, ring_sub, "-",
                          "Subtraction channel by channel: no borrow passes between the moduli."},
    [CHANNEL_MULTIPLY] = {modulo_mul, ring_mul, "*",
                          "Multiplication channel by channel: one small product for each modulus."},
    [CHANNEL_DIVIDE] = {modulo_mul, ring_mul, "*",
                        "Division channel by channel: multiply by the inverse of each residue."},
};

static Status fail_to_invert(const RnsNumber *a, size_t i, Error *err) {
    if (rns_is_zero(a)) return FAIL(err, "division by zero: %v has no inverse", show_rns(a));
    const Ring *ring = a->base->ring;
    const void *residue = rns_element(a, i);
    const void *modulus = vector_at(&a->base->moduli, i);
    LOCAL_ELEMENT(factor, ring);
    TRY(euclid_gcd(ring, factor, residue, modulus, GCD_DEFAULT, NULL, err));
    error_set(err, STATUS_INVALID,
              "the residue %v and its modulus %v share the factor %v, so %v has no inverse",
              show_element(ring, residue), show_element(ring, modulus), show_element(ring, factor),
              show_rns(a));
    if (!base_is_integers(a->base)) return STATUS_INVALID;
    return error_hint(err, "/ multiplies by the inverse modulo P; // gives the true quotient");
}

static Status invert_words(RnsNumber *result, const RnsNumber *b, Error *err) {
    LOCAL_RNS(inverse);
    TRY(rns_reserve(&inverse, b->base, err));
    for (size_t i = 0; i < base_length(b->base); i++) {
        TRY(cancel_poll(err));
        if (!word_invert(&inverse.words[i], b->words[i], b->base->words[i].value))
            return fail_to_invert(b, i, err);
    }
    rns_move(result, &inverse);
    return STATUS_OK;
}

/* The fastest way. Its steps are a table, up to the residue that has no inverse. */
static Status invert_residues(RnsNumber *result, const RnsNumber *b, Recorder *steps, Error *err) {
    if (steps == NULL && base_is_word(b->base)) return invert_words(result, b, err);
    const Ring *ring = b->base->ring;
    const size_t length = base_length(b->base);
    LOCAL_VECTOR(inverses);
    TRY(vector_init(&inverses, ring, length, err));
    steps_table(steps, "p_i\tb_i\tb_i^-1 mod p_i");
    for (size_t i = 0; i < length; i++) {
        TRY(cancel_poll(err));
        const void *modulus = vector_at(&b->base->moduli, i);
        const void *residue = rns_element(b, i);
        void *inverse = vector_at(&inverses, i);
        bool found = false;
        TRY(inverse_try(ring, inverse, &found, residue, modulus, err));
        steps_count(steps, COUNT_INVERT, 1);
        steps_row(steps, "%v\t%v", show_element(ring, modulus), show_element(ring, residue));
        steps_cell(steps, found ? "%v" : "none", show_element(ring, inverse));
        if (!found) return fail_to_invert(b, i, err);
    }
    return rns_take_vector(result, b->base, &inverses, err);
}

static Status show_channel(const ChannelRule *rule, const Modulo *channel, const void *a,
                           const void *b, const void *result, Error *err) {
    const Ring *ring = channel->ring;
    LOCAL_ELEMENT(exact, ring);
    TRY(rule->exact(ring, exact, a, b, err));
    steps_row(channel->counts, "%v\t%v %s %v = %v\t%v", show_element(ring, channel->modulus),
              show_factor(ring, a), rule->symbol, show_factor(ring, b), show_element(ring, exact),
              show_element(ring, result));
    return STATUS_OK;
}

static Status apply_rule(RnsNumber *result, const ChannelRule *rule, const RnsNumber *a,
                         const RnsNumber *b, Recorder *steps, Error *err) {
    const size_t length = base_length(a->base);
    LOCAL_VECTOR(residues);
    TRY(vector_init(&residues, a->base->ring, length, err));
    for (size_t i = 0; i < length; i++) {
        TRY(cancel_poll(err));
        const Modulo channel = modulo_channel(a->base, i, steps);
        const void *left = rns_element(a, i);
        const void *right = rns_element(b, i);
        void *residue = vector_at(&residues, i);
        TRY(rule->apply(&channel, residue, left, right, err));
        if (tells_row(steps, i, length))
            TRY(show_channel(rule, &channel, left, right, residue, err));
    }
    return rns_take_vector(result, a->base, &residues, err);
}

static void combine_words(uint64_t *y, ChannelOp op, const uint64_t *a, const uint64_t *b,
                          const Base *base) {
    const WordModulus *p = base->words;
    const size_t length = base_length(base);
    if (op == CHANNEL_ADD) {
        for (size_t i = 0; i < length; i++)
            y[i] = word_add(a[i], b[i], p[i].value);
    } else if (op == CHANNEL_SUBTRACT) {
        for (size_t i = 0; i < length; i++)
            y[i] = word_sub(a[i], b[i], p[i].value);
    } else {
        for (size_t i = 0; i < length; i++)
            y[i] = word_mul(a[i], b[i], &p[i]);
    }
}

/* One channel. A product needs a base that tables_are_linear allows. */
static void combine_limbs(mp_limb_t *y, ChannelOp op, const mp_limb_t *a, const mp_limb_t *b,
                          mpz_srcptr modulus) {
    const mp_limb_t *p = mpz_limbs_read(modulus);
    const mp_size_t size = (mp_size_t)mpz_size(modulus);
    if (op == CHANNEL_ADD) {
        if (mpn_add_n(y, a, b, size) != 0 || mpn_cmp(y, p, size) >= 0) mpn_sub_n(y, y, p, size);
    } else if (op == CHANNEL_SUBTRACT) {
        if (mpn_sub_n(y, a, b, size) != 0) mpn_add_n(y, y, p, size);
    } else {
        mp_limb_t product[2 * TABLES_WIDEST];
        mp_limb_t quotient[TABLES_WIDEST + 1];
        mpn_mul_n(product, a, b, size);
        mpn_tdiv_qr(quotient, y, 0, product, 2 * size, p, size);
    }
}

/* y may be an operand. A division has been given the inverse. */
static void combine_residues(uint64_t *y, ChannelOp op, const uint64_t *a, const uint64_t *b,
                             const Base *base) {
    if (base_is_word(base)) combine_words(y, op, a, b, base);
    for (size_t i = 0; !base_is_word(base) && i < base_length(base); i++) {
        const size_t start = base->starts[i];
        combine_limbs(AS_LIMBS(y + start), op, AS_LIMBS(a + start), AS_LIMBS(b + start),
                      base_modulus(base, i));
    }
}

static Status combine_quickly(RnsNumber *result, ChannelOp op, const RnsNumber *a,
                              const RnsNumber *b, Error *err) {
    const Base *base = a->base;
    LOCAL_RNS(inverse);
    if (op == CHANNEL_DIVIDE) {
        TRY(invert_residues(&inverse, b, NULL, err));
        b = &inverse;
    }
    TRY(rns_reserve(result, a->base, err));
    combine_residues(result->words, op, a->words, b->words, base);
    return cancel_poll(err);
}

void rns_accumulate(RnsNumber *sum, const RnsNumber *term) {
    combine_residues(sum->words, CHANNEL_ADD, sum->words, term->words, sum->base);
}

/* Shows that the values satisfy a op b = c modulo P. */
static Status show_check(const ChannelRule *rule, const RnsNumber *a, const RnsNumber *b,
                         const RnsNumber *c, Recorder *steps, Error *err) {
    const Ring *ring = a->base->ring;
    LOCAL_ELEMENT(left, ring);
    LOCAL_ELEMENT(right, ring);
    LOCAL_ELEMENT(value, ring);
    TRY(rns_value(left, a, err));
    TRY(rns_value(right, b, err));
    TRY(rns_value(value, c, err));
    tell_check(steps);
    steps_formula(steps, "%v %s %v ≡ %v (mod %v)", show_factor(ring, left), rule->symbol,
                  show_factor(ring, right), show_element(ring, value),
                  show_element(ring, a->base->product));
    return STATUS_OK;
}

static Status combine_in_steps(RnsNumber *result, ChannelOp op, const RnsNumber *a,
                               const RnsNumber *b, Recorder *steps, Error *err) {
    const ChannelRule *rule = &rules[op];
    const bool divides = op == CHANNEL_DIVIDE;
    const char *operand = divides ? "b_i^-1" : "b_i";
    LOCAL_RNS(inverse);
    steps_title(steps, "%s", rule->title);
    tell_base(steps, a->base);
    steps_note(steps, "From the residues $a_i$ of $%v$ and $b_i$ of $%v$, those of the result are",
               show_rns(a), show_rns(b));
    steps_formula(steps, "y_i = (a_i %s %s) mod p_i", rule->symbol, operand);
    euclid_note_coefficients(a->base->ring, steps);
    if (divides) TRY(invert_residues(&inverse, b, steps, err));
    steps_table(steps, "p_i\ta_i %s %s\ty_i", rule->symbol, operand);
    TRY(apply_rule(result, rule, a, divides ? &inverse : b, steps, err));
    if (!steps_shown(steps)) return STATUS_OK;
    return show_check(rule, divides ? result : a, b, divides ? a : result, steps, err);
}

Status rns_combine(RnsNumber *result, ChannelOp op, const RnsNumber *a, const RnsNumber *b,
                   Recorder *steps, Error *err) {
    TRY(base_check_same(a->base, b->base, err));
    LOCAL_RNS(combined);
    TRY(steps == NULL && tables_are_linear(a->base)
            ? combine_quickly(&combined, op, a, b, err)
            : combine_in_steps(&combined, op, a, b, steps, err));
    rns_move(result, &combined);
    return STATUS_OK;
}

Status rns_add_constant(RnsNumber *result, const RnsNumber *a, mpz_srcptr constant,
                        Recorder *counts, Error *err) {
    LOCAL_RNS(term);
    TRY(rns_encode(&term, NULL, constant, a->base, ENCODE_DEFAULT, NULL, err));
    steps_count(counts, COUNT_ADD, base_length(a->base));
    return rns_combine(result, CHANNEL_ADD, a, &term, NULL, err);
}

Status rns_shift(RnsNumber *result, const RnsNumber *number, mpz_srcptr h, Recorder *steps,
                 Error *err) {
    if (!number->base->is_signed) return rns_copy(result, number, err);
    TRY(rns_add_constant(result, number, h, steps, err));
    steps_note(steps,
               "Add $h = %Zd$ in every channel, so that $X = S + h$ is not negative. Its residues "
               "$x_i$ are $%v$.",
               h, show_rns(result));
    return STATUS_OK;
}

static Status invert_by_method(RnsNumber *result, const RnsNumber *a, InverseMethod method,
                               Recorder *steps, Error *err) {
    const Ring *ring = a->base->ring;
    LOCAL_VECTOR(inverses);
    TRY(vector_init(&inverses, ring, base_length(a->base), err));
    steps_title(steps, "Inverse channel by channel: invert each residue modulo its own modulus.");
    for (size_t i = 0; i < base_length(a->base); i++) {
        TRY(cancel_poll(err));
        const void *modulus = vector_at(&a->base->moduli, i);
        const void *residue = rns_element(a, i);
        steps_note(steps, "Channel %zu: the inverse of $%v$ modulo $%v$.", i + 1,
                   show_element(ring, residue), show_element(ring, modulus));
        const Status status =
            inverse_by_method(ring, vector_at(&inverses, i), residue, modulus, method, steps, err);
        if (status == STATUS_INVALID) return fail_to_invert(a, i, err);
        TRY(status);
    }
    return rns_take_vector(result, a->base, &inverses, err);
}

Status rns_invert(RnsNumber *result, const RnsNumber *a, InverseMethod method, Recorder *steps,
                  Error *err) {
    return method == INVERSE_DEFAULT && steps == NULL
               ? invert_residues(result, a, NULL, err)
               : invert_by_method(result, a, method, steps, err);
}

static Status raise_words(RnsNumber *result, const RnsNumber *a, uint64_t exponent, Error *err) {
    TRY(rns_copy(result, a, err));
    for (size_t i = 0; i < base_length(a->base); i++) {
        TRY(cancel_poll(err));
        result->words[i] = word_pow(result->words[i], exponent, &a->base->words[i]);
    }
    return STATUS_OK;
}

static Status raise_residues(RnsNumber *result, const RnsNumber *a, mpz_srcptr exponent,
                             Recorder *steps, Error *err) {
    const Ring *ring = a->base->ring;
    if (steps == NULL && base_is_word(a->base) && mpz_size(exponent) <= 1)
        return raise_words(result, a, mpz_get_ui(exponent), err);
    LOCAL_VECTOR(powers);
    TRY(vector_init(&powers, ring, base_length(a->base), err));
    steps_table(steps, "p_i\tpower\ty_i");
    for (size_t i = 0; i < powers.length; i++) {
        TRY(cancel_poll(err));
        const void *modulus = vector_at(&a->base->moduli, i);
        const void *residue = rns_element(a, i);
        TRY(power_tabulate(ring, vector_at(&powers, i), residue, exponent, modulus, NULL, err));
        steps_row(steps, "%v\t%v^%Zd\t%v", show_element(ring, modulus), show_factor(ring, residue),
                  exponent, show_element(ring, vector_at(&powers, i)));
    }
    return rns_take_vector(result, a->base, &powers, err);
}

Status rns_power(RnsNumber *result, const RnsNumber *a, mpz_srcptr exponent, Recorder *steps,
                 Error *err) {
    const bool inverts = mpz_sgn(exponent) < 0;
    LOCAL_RNS(inverse);
    LOCAL_MPZ(size);
    mpz_abs(size, exponent);
    steps_title(steps, "Power channel by channel: raise each residue modulo its own modulus.");
    tell_base(steps, a->base);
    steps_note(steps, "From the residues $b_i$ of $%v$, those of the result are", show_rns(a));
    steps_formula(steps, inverts ? "y_i = (b_i^-1)^%Zd mod p_i" : "y_i = b_i^%Zd mod p_i", size);
    euclid_note_coefficients(a->base->ring, steps);
    if (inverts) TRY(invert_residues(&inverse, a, steps, err));
    return raise_residues(result, inverts ? &inverse : a, size, steps, err);
}
