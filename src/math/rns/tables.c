#include "math/rns/tables.h"

#include "support/cancel.h"
#include "support/memory.h"

/* Up to this width, a call of GMP for each entry costs more than its products. */
#define NARROW_LIMBS 8

Status tables_each_limb(const Base *base, LimbVisit visit, void *context, Error *err) {
    LOCAL_MPZ(weight);
    for (size_t i = 0; i < base_length(base); i++) {
        TRY(cancel_poll(err));
        mpz_set(weight, base_weight(base, i));
        for (size_t l = base->starts[i]; l < base->starts[i + 1]; l++) {
            if (l > base->starts[i]) {
                mpz_mul_2exp(weight, weight, 64);
                mpz_mod(weight, weight, base_modulus(base, i));
            }
            TRY(visit(context, l, i, weight, err));
        }
    }
    return STATUS_OK;
}

typedef struct Filling {
    const Base *base;
    Naturals *naturals;
    uint64_t *words;
    const uint64_t *cofactors; /* modulo 2^64 */
} Filling;

static Status fill_basis(void *context, size_t l, size_t i, mpz_srcptr weight, Error *err) {
    const Filling *filling = context;
    LOCAL_MPZ(basis);
    TRY(crt_cofactor(basis, &filling->base->crt, i, err));
    mpz_mul(basis, basis, weight);
    naturals_set(filling->naturals, l, basis);
    return STATUS_OK;
}

Status tables_basis(const Naturals **basis, Base *base, Error *err) {
    *basis = &base->tables.basis;
    if (base->tables.basis.count > 0) return STATUS_OK;
    LOCAL_NATURALS(table);
    TRY(naturals_init(&table, base_limbs(base), mpz_size(base->product), err));
    TRY(tables_each_limb(base, fill_basis, &(Filling){.base = base, .naturals = &table}, err));
    base->tables.basis = table;
    table = (Naturals){0};
    return STATUS_OK;
}

Status tables_powers(const uint64_t **powers, Base *base, Error *err) {
    const size_t width = mpz_size(base->product);
    if (base->tables.powers == NULL) {
        TRY(memory_array(&base->tables.powers, base_length(base) * width, sizeof **powers, err));
        for (size_t i = 0; i < base_length(base); i++) {
            uint64_t *row = base->tables.powers + i * width;
            row[0] = 1;
            for (size_t j = 1; j < width; j++)
                row[j] = word_reduce((DoubleWord)row[j - 1] << 64, &base->words[i]);
        }
    }
    *powers = base->tables.powers;
    return STATUS_OK;
}

static void set_fraction(uint64_t *words, mpz_srcptr numerator, mpz_srcptr denominator) {
    LOCAL_MPZ(fraction);
    mpz_mul_2exp(fraction, numerator, 128);
    mpz_tdiv_q(fraction, fraction, denominator);
    words[0] = mpz_getlimbn(fraction, 0);
    words[1] = mpz_getlimbn(fraction, 1);
}

static Status fill_fraction(void *context, size_t l, size_t i, mpz_srcptr weight,
                            UNUSED Error *err) {
    const Filling *filling = context;
    set_fraction(filling->words + 2 * l, weight, base_modulus(filling->base, i));
    return STATUS_OK;
}

Status tables_fractions(const uint64_t **fractions, Base *base, Error *err) {
    if (base->tables.fractions == NULL) {
        SCOPED(memory_release) uint64_t *table = NULL;
        TRY(memory_array(&table, 2 * (base_limbs(base) + 1), sizeof *table, err));
        TRY(tables_each_limb(base, fill_fraction, &(Filling){.base = base, .words = table}, err));
        set_fraction(table + 2 * base_limbs(base), base->offset, base->product);
        base->tables.fractions = table;
        table = NULL;
    }
    *fractions = base->tables.fractions;
    return STATUS_OK;
}

static Status fill_long_fraction(void *context, size_t l, size_t i, mpz_srcptr weight,
                                 UNUSED Error *err) {
    const Filling *filling = context;
    LOCAL_MPZ(fraction);
    mpz_mul_2exp(fraction, weight, UINT64_C(64) * TABLES_LONG_FRACTION);
    mpz_tdiv_q(fraction, fraction, base_modulus(filling->base, i));
    naturals_set(filling->naturals, l, fraction);
    return STATUS_OK;
}

Status tables_long_fractions(const Naturals **fractions, Base *base, Error *err) {
    *fractions = &base->tables.long_fractions;
    if (base->tables.long_fractions.count > 0) return STATUS_OK;
    LOCAL_NATURALS(table);
    TRY(naturals_init(&table, base_limbs(base), TABLES_LONG_FRACTION, err));
    TRY(tables_each_limb(base, fill_long_fraction, &(Filling){base, .naturals = &table}, err));
    base->tables.long_fractions = table;
    table = (Naturals){0};
    return STATUS_OK;
}

static Status fill_low_limb(void *context, size_t l, size_t i, mpz_srcptr weight,
                            UNUSED Error *err) {
    const Filling *filling = context;
    filling->words[l] = mpz_getlimbn(weight, 0) * filling->cofactors[i];
    return STATUS_OK;
}

Status tables_low_limbs(const uint64_t **low_limbs, Base *base, Error *err) {
    if (base->tables.low_limbs == NULL) {
        SCOPED(memory_release) uint64_t *cofactors = NULL;
        SCOPED(memory_release) uint64_t *table = NULL;
        TRY(memory_array(&cofactors, base_length(base), sizeof *cofactors, err));
        TRY(memory_array(&table, base_limbs(base), sizeof *table, err));
        uint64_t before = 1;
        uint64_t after = 1;
        for (size_t i = 0; i < base_length(base);
             before *= mpz_getlimbn(base_modulus(base, i++), 0))
            cofactors[i] = before;
        for (size_t i = base_length(base); i-- > 0; after *= mpz_getlimbn(base_modulus(base, i), 0))
            cofactors[i] *= after;
        TRY(tables_each_limb(base, fill_low_limb, &(Filling){base, NULL, table, cofactors}, err));
        base->tables.low_limbs = table;
        table = NULL;
    }
    *low_limbs = base->tables.low_limbs;
    return STATUS_OK;
}

DoubleWord tables_weigh(mp_limb_t *sum, const Naturals *table, size_t skipped, const uint64_t *x) {
    const size_t width = table->width;
    const size_t used = width - skipped;
    const uint64_t *entries = table->limbs + skipped;
    DoubleWord top = 0;
    if (used > NARROW_LIMBS) {
        mpn_zero(sum, (mp_size_t)used);
        for (size_t l = 0; l < table->count; l++)
            top += mpn_addmul_1(sum, AS_LIMBS(entries + l * width), (mp_size_t)used, x[l]);
        return top;
    }
    for (size_t j = 0; j < used; j++) {
        WideSum column = {.low = top};
#pragma GCC unroll 4
        for (size_t l = 0, count = table->count; l < count; l++)
            wide_sum_add(&column, x[l], entries[l * width + j]);
        sum[j] = (uint64_t)column.low;
        top = wide_sum_high(&column);
    }
    return top;
}
