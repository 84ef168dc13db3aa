/* With the moduli of K first, Garner's method takes X to floor(X / K) in the other channels, and
 * goes on to give that quotient's own digits, from which Horner's rule restores the lost channels.
 * So one run of it does both halves of the work. */
#include "math/rns/method/eliminate.h"

#include "math/rns/channel.h"
#include "math/rns/convert.h"
#include "math/rns/modulo.h"
#include "math/rns/narration.h"
#include "support/cancel.h"

/* What is left of k after the moduli that divide it are taken out, once each. */
static void take_out_moduli(mpz_ptr rest, const Base *base, mpz_srcptr k) {
    mpz_set(rest, k);
    for (size_t i = 0; i < base_length(base) && mpz_cmp_ui(rest, 1) > 0; i++)
        if (mpz_divisible_p(rest, base_modulus(base, i)))
            mpz_divexact(rest, rest, base_modulus(base, i));
}

bool eliminate_applies(const Base *base, mpz_srcptr k) {
    LOCAL_MPZ(rest);
    take_out_moduli(rest, base, k);
    return mpz_cmp_ui(rest, 1) == 0;
}

/* The channels in their new order: those of K, then the others. Starts as {0}. */
typedef struct Reordered {
    Vector moduli;
    Vector row; /* the residues, and then what each round leaves of them */
    size_t dropped;
    Recorder *steps;
} Reordered;

static void reordered_clear(Reordered *job) {
    vector_clear(&job->moduli);
    vector_clear(&job->row);
}

static Status arrange(Reordered *job, const RnsNumber *x, mpz_srcptr k, Error *err) {
    const Base *base = x->base;
    TRY(vector_init(&job->moduli, &ring_integers, 0, err));
    TRY(vector_init(&job->row, &ring_integers, 0, err));
    for (int32_t divides = 1; divides >= 0; divides--) {
        job->dropped = job->moduli.length;
        for (size_t i = 0; i < base_length(base); i++) {
            TRY(cancel_poll(err));
            if ((mpz_divisible_p(k, base_modulus(base, i)) != 0) != divides) continue;
            TRY(vector_push(&job->moduli, base_modulus(base, i), err));
            TRY(vector_push(&job->row, rns_residue(x, i), err));
        }
    }
    return STATUS_OK;
}

/* The channels from `first` on, of which those before `next` are done with. */
static void tell_cells(Recorder *steps, const Vector *row, size_t first, size_t next) {
    for (size_t j = first; j < row->length && steps_shown(steps); j++)
        if (steps_wants_cell(steps, row->length - 1 - j))
            steps_cell(steps, j < next ? "" : "%Zd", vector_at(row, j));
}

/* Rounds first..end-1. Each leaves its digit in place, and takes it out of the later channels. */
static Status remove_digits(Reordered *job, size_t first, size_t end, Error *err) {
    LOCAL_MPZ(inverse);
    steps_table(job->steps, "modulus");
    tell_cells(job->steps, &job->moduli, first, first);
    steps_row(job->steps, "start");
    tell_cells(job->steps, &job->row, first, first);
    for (size_t i = first; i < end && i + 1 < job->row.length; i++) {
        for (size_t j = i + 1; j < job->row.length; j++) {
            TRY(cancel_poll(err));
            const Modulo channel = {&ring_integers, vector_at(&job->moduli, j), job->steps};
            const Modulo precomputed = modulo_uncounted(&channel);
            void *entry = vector_at(&job->row, j);
            TRY(modulo_invert(&precomputed, inverse, vector_at(&job->moduli, i), err));
            TRY(modulo_sub(&channel, entry, entry, vector_at(&job->row, i), err));
            TRY(modulo_mul(&channel, entry, entry, inverse, err));
        }
        steps_row(job->steps, "subtract %Zd, divide by %Zd", vector_at(&job->row, i),
                  vector_at(&job->moduli, i));
        tell_cells(job->steps, &job->row, first, i + 1);
    }
    return STATUS_OK;
}

/* The number whose digits are entries first..end-1 of the row, modulo m. */
static Status evaluate(mpz_ptr value, const Reordered *job, size_t first, size_t end, mpz_srcptr m,
                       Error *err) {
    const Modulo channel = {&ring_integers, m, job->steps};
    mpz_set_ui(value, 0);
    for (size_t i = end; i-- > first;) {
        TRY(cancel_poll(err));
        if (i + 1 < end) TRY(modulo_mul(&channel, value, value, vector_at(&job->moduli, i), err));
        TRY(modulo_add(&channel, value, value, vector_at(&job->row, i), err));
    }
    return STATUS_OK;
}

static Status find_digits(Reordered *job, Error *err) {
    const size_t count = job->row.length - job->dropped;
    if (count == 0) {
        steps_note(job->steps, "No channel is left, as $K = P$. So $Y = 0$.");
        return STATUS_OK;
    }
    if (count == 1) {
        steps_note(job->steps, "One channel is left, and it holds all of $Y = floor(X / K)$.");
        return STATUS_OK;
    }
    steps_note(job->steps, "The channels that are left hold $Y = floor(X / K)$. To restore the "
                           "others, go on in the same way: the first entry of each row is a "
                           "mixed-radix digit of $Y$.");
    return remove_digits(job, job->dropped, job->row.length, err);
}

static Status restore_channels(RnsNumber *y, Reordered *job, mpz_srcptr k, Error *err) {
    const Base *base = y->base;
    const size_t length = base_length(base);
    for (size_t i = 0, kept = job->dropped; i < length; i++)
        if (!mpz_divisible_p(k, base_modulus(base, i)))
            rns_store(y, i, vector_integer(&job->row, kept++));
    if (job->dropped == 0) return STATUS_OK;
    TRY(find_digits(job, err));
    LOCAL_MPZ(residue);
    if (job->dropped + 1 < length)
        steps_note(job->steps, "Horner's rule on those digits gives $Y$ modulo each lost modulus.");
    for (size_t i = 0; i < length; i++) {
        if (!mpz_divisible_p(k, base_modulus(base, i))) continue;
        TRY(evaluate(residue, job, job->dropped, length, base_modulus(base, i), err));
        rns_store(y, i, residue);
        steps_formula(job->steps, "Y mod %Zd = %Zd", base_modulus(base, i), residue);
    }
    return STATUS_OK;
}

/* From Y = floor((S + h) / K) to floor(S / K). */
static Status unshift(RnsNumber *y, const Reordered *job, mpz_srcptr k, Error *err) {
    LOCAL_MPZ(u);
    LOCAL_MPZ(whole);
    LOCAL_MPZ(rest);
    TRY(evaluate(u, job, 0, job->dropped, k, err));
    TRY(big_divide(whole, rest, y->base->offset, k, err));
    const bool borrows = mpz_cmp(u, rest) < 0;
    steps_note(job->steps,
               "The digits that were taken off make $X mod K = %Zd$, and $h = %Zd * K + %Zd$. As "
               "$%Zd %s %Zd$, taking $h$ off again %s, so subtract in every channel:",
               u, whole, rest, u, borrows ? "<" : ">=", rest,
               borrows ? "borrows 1" : "borrows nothing");
    mpz_add_ui(whole, whole, borrows);
    steps_formula(job->steps, "floor(S / K) = Y - %Zd", whole);
    mpz_neg(whole, whole);
    return rns_add_constant(y, y, whole, job->steps, err);
}

Status eliminate_moduli(RnsNumber *result, const RnsNumber *number, mpz_srcptr k, Recorder *steps,
                        Error *err) {
    Base *base = number->base;
    if (!eliminate_applies(base, k))
        return FAIL_WITH(STATUS_UNSUITED, err,
                         "this method needs K to be a product of moduli of %v, and %Zd is not",
                         show_base(base), k);
    SCOPED(reordered_clear) Reordered job = {.steps = steps};
    LOCAL_RNS(shifted);
    steps_title(steps,
                "Scaling by moduli (Szabo and Tanaka): divide by each modulus of $K$ in turn, "
                "and then restore their channels.");
    TRY(rns_shift(&shifted, number, base->offset, steps, err));
    TRY(arrange(&job, &shifted, k, err));
    steps_note(steps,
               "Put the moduli of $K$ first. Subtracting the first residue makes the number a "
               "multiple of its modulus, which the other channels divide by with an inverse.");
    TRY(remove_digits(&job, 0, job.dropped, err));
    TRY(rns_init(result, base, err));
    TRY(restore_channels(result, &job, k, err));
    return base->is_signed ? unshift(result, &job, k, err) : STATUS_OK;
}
