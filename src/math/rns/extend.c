#include "math/rns/extend.h"

#include "math/residue/residue.h"
#include "math/rns/channel.h"
#include "math/rns/convert.h"
#include "math/rns/method/alpha.h"
#include "math/rns/method/transfer.h"
#include "math/rns/modulo.h"
#include "math/rns/narration.h"
#include "math/rns/quotient.h"
#include "math/rns/rank.h"
#include "support/cancel.h"

#include <inttypes.h>
#include <string.h>

/* One extension. A signed value S is worked on as X = S + h. */
typedef struct Extension {
    const RnsNumber *number;
    const Vector *moduli;
    Vector *residues;
    Recorder *steps;
    RnsNumber shifted;
    mpz_t h;
} Extension;

static void extension_clear(Extension *job) {
    rns_clear(&job->shifted);
    mpz_clear(job->h);
}

/* For a method that needs X below `bound`. */
static Status shift(Extension *job, mpz_srcptr bound, Error *err) {
    if (job->number->base->is_signed) mpz_fdiv_q_2exp(job->h, bound, 1);
    return rns_shift(&job->shifted, job->number, job->h, job->steps, err);
}

static Status unshift(const Extension *job, Error *err) {
    Recorder *steps = job->steps;
    steps_note(steps, "Take $h$ off again, to give the new $u$, which is $S mod K$.");
    for (size_t j = 0; j < job->moduli->length; j++) {
        const Modulo k = {&ring_integers, vector_at(job->moduli, j), steps};
        mpz_ptr u = vector_integer(job->residues, j);
        LOCAL_MPZ(before);
        mpz_swap(before, u);
        TRY(modulo_sub(&k, u, before, job->h, err));
        steps_formula(steps, "u = (%Zd - %Zd) mod %Zd = %Zd", before, job->h, k.modulus, u);
    }
    return STATUS_OK;
}

/* Fails unless shift would bring the value into 0..bound-1. Hardware would take this on trust, so
 * it is not counted. */
static Status check_room(const RnsNumber *number, mpz_srcptr bound, const char *why, Error *err) {
    LOCAL_MPZ(value);
    LOCAL_MPZ(least);
    LOCAL_MPZ(most);
    TRY(rns_value(value, number, err));
    if (number->base->is_signed) mpz_fdiv_q_2exp(least, bound, 1);
    mpz_neg(least, least);
    mpz_add(most, least, bound);
    mpz_sub_ui(most, most, 1);
    if (mpz_cmp(least, value) <= 0 && mpz_cmp(value, most) <= 0) return STATUS_OK;
    return FAIL_WITH(STATUS_UNSUITED, err, "%s %Zd values, from %Zd to %Zd, and this one is %Zd",
                     why, bound, least, most, value);
}

static Status by_mixed_radix(Extension *job, Error *err) {
    const Base *base = job->number->base;
    LOCAL_VECTOR(digits);
    TRY(shift(job, base->product, err));
    TRY(rns_garner_digits(&digits, &job->shifted, true, job->steps, err));
    return transfer_by_garner(job->residues, &digits, base, job->moduli, job->steps, err);
}

static Status by_interval(Extension *job, Error *err) {
    const Base *base = job->number->base;
    LOCAL_POSITION(position);
    TRY(shift(job, base->product, err));
    TRY(position_init(&position, &job->shifted, job->steps, err));
    return transfer_weighted(job->residues, &position.estimate.c, &position.alpha, base,
                             job->moduli, job->steps, err);
}

static Status by_redundancy(Extension *job, Error *err) {
    const size_t last = base_length(job->number->base) - 1;
    mpz_srcptr redundant = base_modulus(job->number->base, last);
    if (last == 0)
        return FAIL_WITH(STATUS_UNSUITED, err, "the only modulus, %Zd, cannot be redundant",
                         redundant);
    if (mpz_cmp_ui(redundant, last) < 0)
        return FAIL_WITH(STATUS_UNSUITED, err,
                         "the last modulus, %Zd, must be at least the number of the others, %zu",
                         redundant, last);
    LOCAL_BASE(others);
    LOCAL_VECTOR(c);
    uint64_t alpha = 0;
    TRY(base_shorten(&others, job->number->base, err));
    TRY(check_room(job->number, others->product,
                   "the last modulus must be redundant, so the others allow", err));
    TRY(shift(job, others->product, err));
    steps_note(job->steps,
               "The last modulus, %Zd, is redundant: $X$ is below the product of the others. From "
               "here on $p_i$ and $P = %Zd$ leave it out.",
               redundant, others->product);
    TRY(estimate_weigh(&c, &(RnsNumber){others, job->shifted.words}, job->steps, err));
    TRY(alpha_by_redundancy(&alpha, &c, others, rns_residue(&job->shifted, last), redundant,
                            job->steps, err));
    return transfer_weighted(job->residues, &c, &alpha, others, job->moduli, job->steps, err);
}

static Status by_kawamura(Extension *job, Error *err) {
    const Base *base = job->number->base;
    LOCAL_COX(cox);
    LOCAL_MPZ(half);
    LOCAL_VECTOR(c);
    uint64_t alpha = 0;
    mpz_cdiv_q_2exp(half, base->product, 1);
    TRY(cox_choose(&cox, base, 1, err));
    TRY(check_room(job->number, half, "Kawamura's method is exact for half the range:", err));
    TRY(shift(job, half, err));
    TRY(estimate_weigh(&c, &job->shifted, job->steps, err));
    TRY(alpha_by_cox(&alpha, &c, &cox, true, job->steps, err));
    return transfer_weighted(job->residues, &c, &alpha, base, job->moduli, job->steps, err);
}

static const struct {
    Status (*run)(Extension *job, Error *err);
    const char *title;
} methods[] = {
    [EXTEND_MRC] = {by_mixed_radix, "Extension by mixed radix (mrc): run Garner's method over the "
                                    "longer base, with the new residue unknown."},
    [EXTEND_INTERVAL] = {by_interval,
                         "Extension by interval: estimate how often $P$ must come off the Chinese "
                         "remainder sum, and take that sum modulo each new modulus."},
    [EXTEND_REDUNDANT] = {by_redundancy,
                          "Extension by a redundant modulus (Shenoy and Kumaresan): its residue "
                          "tells how far the Chinese remainder sum overshoots."},
    [EXTEND_KAWAMURA] = {by_kawamura,
                         "Extension by Kawamura's method (Cox-Rower): a few top bits tell how far "
                         "the Chinese remainder sum overshoots."},
};

static Status by_decoding(Vector *residues, const RnsNumber *number, const Vector *moduli,
                          Error *err) {
    const Ring *ring = number->base->ring;
    if (moduli->length == 1 && base_is_integers(number->base)) {
        TRY(vector_init(residues, ring, 1, err));
        return rns_remainder(vector_at(residues, 0), number, vector_at(moduli, 0), NULL, err);
    }
    LOCAL_ELEMENT(x, ring);
    LOCAL_TREE(tree);
    TRY(rns_value(x, number, err));
    TRY(tree_init(&tree, moduli, err));
    return tree_reduce(residues, &tree, x, NULL, err);
}

Status extend_residues(Vector *residues, const RnsNumber *number, const Vector *moduli,
                       ExtendMethod method, Recorder *steps, Error *err) {
    if (method == EXTEND_DEFAULT && steps == NULL)
        return by_decoding(residues, number, moduli, err);
    if (method == EXTEND_DEFAULT) method = EXTEND_MRC;
    if (method != EXTEND_MRC && !base_is_integers(number->base))
        return FAIL_WITH(STATUS_UNSUITED, err,
                         "this method needs a base of integers, and %v has polynomials",
                         show_base(number->base));
    SCOPED(extension_clear) Extension job = {number, moduli, residues, steps};
    mpz_init(job.h);
    TRY(methods[method].run(&job, err));
    return number->base->is_signed ? unshift(&job, err) : STATUS_OK;
}

static Status show_extension_check(const RnsNumber *number, const Vector *moduli, Recorder *steps,
                                   Error *err) {
    const Ring *ring = number->base->ring;
    LOCAL_ELEMENT(x, ring);
    LOCAL_ELEMENT(u, ring);
    TRY(rns_value(x, number, err));
    tell_check(steps);
    for (size_t j = 0; j < moduli->length; j++) {
        TRY(cancel_poll(err));
        TRY(ring_divrem(ring, NULL, u, x, vector_at(moduli, j), err));
        steps_formula(steps, "%v mod %v = %v", show_factor(ring, x),
                      show_factor(ring, vector_at(moduli, j)), show_element(ring, u));
    }
    return STATUS_OK;
}

static Status append(RnsNumber *result, const RnsNumber *number, Base *longer, const Vector *added,
                     Error *err) {
    const size_t length = base_length(number->base);
    LOCAL_RNS(extended);
    TRY(rns_init(&extended, longer, err));
    if (base_is_integers(longer))
        memcpy(extended.words, number->words, base_limbs(number->base) * sizeof *number->words);
    for (size_t i = base_is_integers(longer) ? length : 0; i < base_length(longer); i++)
        TRY(rns_set_residue(
            &extended, i, i < length ? rns_element(number, i) : vector_at(added, i - length), err));
    rns_move(result, &extended);
    return STATUS_OK;
}

Status rns_extend(RnsNumber *result, const RnsNumber *number, const Vector *moduli,
                  ExtendMethod method, Recorder *steps, Error *err) {
    if (moduli->length == 0) return rns_copy(result, number, err);
    LOCAL_BASE(longer);
    LOCAL_VECTOR(added);
    TRY(base_extend(&longer, number->base, moduli, err));
    tell_value(steps, number);
    steps_title(steps, "%s", methods[method == EXTEND_DEFAULT ? EXTEND_MRC : method].title);
    TRY(extend_residues(&added, number, moduli, method, steps, err));
    if (steps_shown(steps)) TRY(show_extension_check(number, moduli, steps, err));
    return append(result, number, longer, &added, err);
}

Status rns_convert(RnsNumber *result, bool *wrapped, const RnsNumber *number, Base *target,
                   Recorder *steps, Error *err) {
    TRY(base_check_integers(number->base, "convert", err));
    TRY(base_check_integers(target, "convert", err));
    LOCAL_MPZ(x);
    TRY(rns_decode(x, number, CRT_DEFAULT, steps, err));
    if (wrapped != NULL && !base_holds(target, x)) *wrapped = true;
    steps_note(steps, "From here on the letters belong to the new base.");
    return rns_encode(result, NULL, x, target, ENCODE_DEFAULT, steps, err);
}

/* The same sum, formed once as an integer, which is near-linear however long both bases are. */
static Status fastconv_by_tree(RnsNumber *result, Vector *c, const Base *base, Base *target,
                               Error *err) {
    LOCAL_MPZ(sum);
    TRY(tree_combine(sum, &base->crt.tree, c, NULL, err));
    return rns_encode(result, NULL, sum, target, ENCODE_DEFAULT, NULL, err);
}

static Status show_excess(const RnsNumber *number, Recorder *steps, Error *err) {
    LOCAL_MPZ(x);
    LOCAL_MPZ(sum);
    uint64_t alpha = 0;
    TRY(rns_unsigned(x, number, err));
    TRY(rns_alpha(&alpha, number, NULL, err));
    mpz_set(sum, x);
    mpz_addmul_ui(sum, number->base->product, alpha);
    steps_note(steps,
               "Each $T$ is a new residue. The sum is $X$ plus a multiple $alpha$ of $P$, so they "
               "are the residues of");
    steps_formula(steps, "X + alpha * P = %Zd + %" PRIu64 " * %Zd = %Zd", x, alpha,
                  number->base->product, sum);
    return STATUS_OK;
}

Status rns_fastconv(RnsNumber *result, const RnsNumber *number, Base *target, Recorder *steps,
                    Error *err) {
    TRY(base_check_integers(number->base, "fastconv", err));
    TRY(base_check_integers(target, "fastconv", err));
    LOCAL_VECTOR(c);
    LOCAL_VECTOR(residues);
    tell_residues(steps, number);
    steps_title(steps, "Fast base conversion: take the Chinese remainder sum modulo each new "
                       "modulus, and leave its multiple of $P$ in.");
    TRY(estimate_weigh(&c, number, steps, err));
    if (steps == NULL) return fastconv_by_tree(result, &c, number->base, target, err);
    TRY(transfer_weighted(&residues, &c, NULL, number->base, &target->moduli, steps, err));
    if (steps_shown(steps)) TRY(show_excess(number, steps, err));
    return rns_take_vector(result, target, &residues, err);
}
