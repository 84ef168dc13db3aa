#include "math/rns/method/estimate.h"

#include "math/rns/modulo.h"
#include "math/rns/narration.h"
#include "support/cancel.h"

#include <inttypes.h>

static Status weigh_channel(Vector *c, const RnsNumber *number, size_t i, Recorder *steps,
                            Error *err) {
    TRY(cancel_poll(err));
    const Modulo channel = modulo_channel(number->base, i, steps);
    return modulo_mul(&channel, vector_at(c, i), rns_residue(number, i),
                      base_weight(number->base, i), err);
}

Status estimate_weigh(Vector *c, const RnsNumber *number, Recorder *steps, Error *err) {
    const Base *base = number->base;
    const size_t length = base_length(base);
    TRY(vector_init(c, &ring_integers, length, err));
    steps_note(steps, "Multiply each residue by its weight $w_i$, the inverse of $P_i = P / p_i$ "
                      "modulo $p_i$.");
    steps_table(steps, "p_i\tx_i\tw_i\tc_i = x_i * w_i mod p_i");
    for (size_t i = 0; i < length; i++) {
        TRY(weigh_channel(c, number, i, steps, err));
        if (tells_row(steps, i, length))
            steps_row(steps, "%Zd\t%Zd\t%Zd\t%Zd", base_modulus(base, i), rns_residue(number, i),
                      base_weight(base, i), vector_integer(c, i));
    }
    return STATUS_OK;
}

/* c / p in units, rounded down and up. */
static Status bound_term(DoubleWord *low, DoubleWord *high, mpz_srcptr c, mpz_srcptr p,
                         Error *err) {
    if (mpz_size(p) == 1) {
        const DoubleWord scaled = (DoubleWord)mpz_get_ui(c) * ESTIMATE_ONE;
        *low = scaled / mpz_get_ui(p);
        *high = *low + (*low * mpz_get_ui(p) != scaled);
        return STATUS_OK;
    }
    LOCAL_MPZ(quotient);
    LOCAL_MPZ(rest);
    mpz_mul_ui(rest, c, ESTIMATE_ONE);
    TRY(big_divide(quotient, rest, rest, p, err));
    *low = mpz_get_ui(quotient);
    *high = *low + (mpz_sgn(rest) != 0);
    return STATUS_OK;
}

Status estimate_init(Estimate *estimate, const RnsNumber *number, Recorder *steps, Error *err) {
    const size_t length = base_length(number->base);
    TRY(estimate_weigh(&estimate->c, number, steps, err));
    estimate->low = estimate->high = 0;
    steps_note(steps, "Now $sum(c_i / p_i) = alpha + X / P$, for a whole number $alpha$. Add it up "
                      "twice, rounding down and up.");
    steps_table(steps, "c_i / p_i\tdown\tup");
    for (size_t i = 0; i < length; i++) {
        TRY(cancel_poll(err));
        mpz_srcptr c = vector_integer(&estimate->c, i);
        mpz_srcptr p = base_modulus(number->base, i);
        DoubleWord low = 0;
        DoubleWord high = 0;
        TRY(bound_term(&low, &high, c, p, err));
        estimate->low += low;
        estimate->high += high;
        steps_count(steps, COUNT_DIVIDE, 1);
        steps_count(steps, COUNT_ADD, 2);
        if (tells_row(steps, i, length + 1))
            steps_row(steps, "%Zd / %Zd\t%v\t%v", c, p, show_units(&low), show_units(&high));
    }
    steps_row(steps, "total\t%v\t%v", show_units(&estimate->low), show_units(&estimate->high));
    return STATUS_OK;
}

void estimate_clear(Estimate *estimate) {
    vector_clear(&estimate->c);
}

static Status write_units(Text *text, UNUSED const void *context, const void *item,
                          UNUSED Error *err) {
    const DoubleWord units = *(const DoubleWord *)item;
    text_format(text, "%" PRIu64 ".%018" PRIu64, (uint64_t)(units / ESTIMATE_ONE),
                (uint64_t)(units % ESTIMATE_ONE));
    return STATUS_OK;
}

Printable show_units(const DoubleWord *units) {
    return (Printable){.write = write_units, .item = units};
}
