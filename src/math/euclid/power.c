#include "math/euclid/power.h"

#include "math/euclid/euclid.h"
#include "math/euclid/inverse.h"
#include "math/poly/poly.h"
#include "math/residue/residue.h"
#include "support/cancel.h"

static void show_row(const Ring *ring, mpz_srcptr exponent, uint64_t bit, const void *square,
                     const void *power, Recorder *steps) {
    if (!steps_shown(steps) || !steps_wants_row(steps, bit)) return;
    LOCAL_MPZ(so_far);
    mpz_tdiv_q_2exp(so_far, exponent, bit);
    steps_row(steps, "%d\t%Zd\t%v", mpz_tstbit(exponent, bit), so_far, show_element(ring, square));
    steps_cell(steps, "%v", show_element(ring, power));
}

/* From the highest bit down, for exponent >= 1. */
static Status square_and_multiply(const Ring *ring, void *power, const void *a, mpz_srcptr exponent,
                                  const void *m, Recorder *steps, Error *err) {
    LOCAL_ELEMENT(square, ring);
    uint64_t bit = big_bits(exponent) - 1;
    steps_note(steps,
               "Read the bits of $%Zd$ from the left; those read so far make $k$. For each, "
               "square the last power, and if the bit is 1 multiply by $a = %v$, all "
               "modulo $%v$.",
               exponent, show_element(ring, a), show_element(ring, m));
    steps_table(steps, "bit\tk\tsquare\ta^k");
    steps_row(steps, "1\t1\t\t%v", show_element(ring, a));
    TRY(ring_set(ring, power, a, err));
    while (bit-- > 0) {
        TRY(cancel_poll(err));
        const bool set = mpz_tstbit(exponent, bit);
        TRY(euclid_mul_mod(ring, square, power, power, m, err));
        TRY(set ? euclid_mul_mod(ring, power, square, a, m, err)
                : ring_set(ring, power, square, err));
        steps_count(steps, COUNT_MULTIPLY, set ? 2 : 1);
        show_row(ring, exponent, bit, square, power, steps);
    }
    return STATUS_OK;
}

Status power_tabulate(const Ring *ring, void *power, const void *a, mpz_srcptr exponent,
                      const void *m, Recorder *steps, Error *err) {
    if (steps == NULL && ring->kind == RING_INTEGERS)
        return integer_power_modulo(power, a, exponent, m, err);
    if (steps == NULL && poly_degree(m) > 0) {
        LOCAL_RING(quotient);
        TRY(poly_quotient_ring(&quotient, ring, m, err));
        return ring_pow(quotient, power, a, exponent, err);
    }
    LOCAL_ELEMENT(result, ring);
    if (mpz_sgn(exponent) == 0) {
        TRY(ring_set_small(ring, result, 1, err));
        TRY(ring_divrem(ring, NULL, result, result, m, err));
    } else {
        TRY(square_and_multiply(ring, result, a, exponent, m, steps, err));
    }
    steps_formula(steps, "%v^%Zd mod %v = %v", show_factor(ring, a), exponent, show_factor(ring, m),
                  show_element(ring, result));
    ring_swap(ring, power, result);
    return STATUS_OK;
}

Status power_modulo(const Ring *ring, void *power, const void *a, mpz_srcptr exponent,
                    const void *m, Recorder *steps, Error *err) {
    LOCAL_ELEMENT(base, ring);
    LOCAL_MPZ(magnitude);
    steps_title(steps, "Square and multiply: $a^(2k) = (a^k)^2$ and $a^(2k+1) = (a^k)^2 * a$.");
    euclid_note_coefficients(ring, steps);
    if (mpz_sgn(exponent) < 0) {
        steps_note(steps,
                   "The exponent is negative, so raise the inverse of $%v$, which must be "
                   "coprime to $%v$.",
                   show_element(ring, a), show_element(ring, m));
        TRY(inverse_modulo(ring, base, a, m, NULL, err));
        steps_count(steps, COUNT_INVERT, 1);
        steps_formula(steps, "%v^-1 mod %v = %v", show_factor(ring, a), show_factor(ring, m),
                      show_element(ring, base));
    } else {
        TRY(euclid_reduce(ring, base, a, m, steps, err));
    }
    mpz_abs(magnitude, exponent);
    return power_tabulate(ring, power, base, magnitude, m, steps, err);
}
