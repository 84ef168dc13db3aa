#include "math/primes/factorization.h"

#include "math/euclid/valuation.h"
#include "support/memory.h"

#include <inttypes.h>
#include <string.h>

void factorization_clear(Factorization *factors) {
    for (size_t i = 0; i < factors->count; i++)
        mpz_clear(factors->items[i].prime);
    memory_free(factors->items);
    *factors = (Factorization){0};
}

Status factorization_add(Factorization *factors, mpz_srcptr prime, uint64_t exponent, Error *err) {
    if (exponent == 0) return STATUS_OK;
    size_t at = factors->count;
    while (at > 0 && mpz_cmp(factors->items[at - 1].prime, prime) > 0)
        at--;
    if (at > 0 && mpz_cmp(factors->items[at - 1].prime, prime) == 0) {
        factors->items[at - 1].exponent += exponent;
        return STATUS_OK;
    }
    TRY(memory_grow(&factors->items, &factors->capacity, factors->count + 1, sizeof(PrimePower),
                    err));
    PrimePower *item = &factors->items[at];
    memmove(item + 1, item, (factors->count++ - at) * sizeof(PrimePower));
    mpz_init_set(item->prime, prime);
    item->exponent = exponent;
    return STATUS_OK;
}

Status factorization_value(mpz_ptr n, const Factorization *factors, Error *err) {
    LOCAL_MPZ(power);
    mpz_set_ui(n, 1);
    for (size_t i = 0; i < factors->count; i++) {
        TRY(valuation_power(power, factors->items[i].prime, factors->items[i].exponent, err));
        TRY(big_mul(n, n, power, err));
    }
    return STATUS_OK;
}

Status factorization_write(Text *text, const Factorization *factors, Error *err) {
    if (factors->count == 0) text_add(text, "1");
    for (size_t i = 0; i < factors->count && !text_is_full(text); i++) {
        const PrimePower *item = &factors->items[i];
        if (i > 0) text_add(text, " * ");
        TRY(text_add_integer(text, item->prime, err));
        if (item->exponent > 1) text_format(text, "^%" PRIu64, item->exponent);
    }
    return STATUS_OK;
}

static Status write_item(Text *text, UNUSED const void *context, const void *item, Error *err) {
    return factorization_write(text, item, err);
}

Printable show_factorization(const Factorization *factors) {
    return (Printable){.write = write_item, .item = factors};
}
