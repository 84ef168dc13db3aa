#include "math/rns/divisor.h"

#include "math/rns/locate.h"
#include "math/rns/tables.h"
#include "support/memory.h"

static uint64_t reduce(mpz_srcptr n, const WordModulus *k) {
    return limbs_reduce((const uint64_t *)mpz_limbs_read(n), mpz_size(n), k);
}

typedef struct Preparation {
    const WordModulus *k;
    const uint64_t *cofactors; /* P_i mod K */
    uint64_t *basis;
} Preparation;

static Status reduce_basis(void *context, size_t l, size_t i, mpz_srcptr weight,
                           UNUSED Error *err) {
    const Preparation *job = context;
    job->basis[l] = word_mul(reduce(weight, job->k), job->cofactors[i], job->k);
    return STATUS_OK;
}

/* Each P_i is the product of the moduli before i and of those after it. Returns P mod K. */
static uint64_t reduce_cofactors(uint64_t *cofactors, const Base *base, const WordModulus *k) {
    uint64_t product = 1;
    for (size_t i = 0; i < base_length(base); i++) {
        cofactors[i] = product;
        product = word_mul(product, reduce(base_modulus(base, i), k), k);
    }
    product = 1;
    for (size_t i = base_length(base); i-- > 0;) {
        cofactors[i] = word_mul(cofactors[i], product, k);
        product = word_mul(product, reduce(base_modulus(base, i), k), k);
    }
    return product;
}

/* (x - u) / K modulo p, given 1/p mod K. With t = (u - x) / p mod K, x + t * p leaves the remainder
 * u, so a plain division gives it. */
static void divide_channel(uint64_t *y, const uint64_t *x, mpz_srcptr p, uint64_t inverse,
                           uint64_t u, const WordModulus *k) {
    const size_t size = mpz_size(p);
    const uint64_t t = word_mul(word_sub(u, limbs_reduce(x, size, k), k->value), inverse, k);
    uint64_t rest = 0;
    for (size_t j = 0; j < size; j++) {
        const DoubleWord sum = (DoubleWord)t * mpz_getlimbn(p, (mp_size_t)j) + x[j] + rest;
        y[j] = (uint64_t)sum;
        rest = (uint64_t)(sum >> 64);
    }
    for (size_t j = size; j-- > 0;)
        rest = word_divide(&y[j], (DoubleWord)rest << 64 | y[j], k);
}

static Status prepare(Divisor *divisor, const Base *base, Error *err) {
    const WordModulus k = word_modulus(divisor->asked);
    divisor->k.value = 0;
    if (divisor->constants == NULL)
        TRY(memory_array(&divisor->constants, base_limbs(base) + base_length(base),
                         sizeof *divisor->constants, err));
    uint64_t *channels = divisor->constants + base_limbs(base);
    divisor->product = reduce_cofactors(channels, base, &k);
    TRY(tables_each_limb(base, reduce_basis, &(Preparation){&k, channels, divisor->constants},
                         err));
    uint64_t inverse = 0;
    divisor->is_coprime = word_invert(&inverse, divisor->product, k.value);
    for (size_t i = 0; i < base_length(base); i++)
        channels[i] = word_mul(channels[i], inverse, &k); /* P_i / P = 1 / p_i */
    for (size_t i = 0; i < base_length(base) && base_is_word(base); i++)
        divide_channel(&channels[i], &(uint64_t){1}, base_modulus(base, i), channels[i], 0, &k);
    divisor->k = k;
    return STATUS_OK;
}

Status divisor_find(const Divisor **divisor, Base *base, mpz_srcptr k, Error *err) {
    Divisor *kept = &base->tables.divisor;
    *divisor = NULL;
    if (!tables_are_linear(base) || mpz_cmp_ui(k, 2) < 0 || mpz_size(k) > 1) return STATUS_OK;
    const uint64_t word = mpz_get_ui(k);
    const bool repays = kept->asked == word || tables_beat_decoding(base);
    kept->asked = word;
    if (kept->k.value != word && repays) TRY(prepare(kept, base, err));
    if (kept->k.value == word) *divisor = kept;
    return STATUS_OK;
}

Status divisor_remainder(uint64_t *u, const RnsNumber *number, const Divisor *divisor, Error *err) {
    const WordModulus *k = &divisor->k;
    Location location;
    TRY(rns_locate(&location, number, err));
    const uint64_t sum = words_dot(number->words, divisor->constants, base_limbs(number->base), k);
    *u = word_sub(sum, word_mul(word_reduce_wide(location.rank, k), divisor->product, k), k->value);
    return STATUS_OK;
}

Status divisor_quotient(RnsNumber *result, const RnsNumber *number, const Divisor *divisor,
                        Error *err) {
    Base *base = number->base;
    const uint64_t *inverses = divisor->constants + base_limbs(base);
    const WordModulus k = divisor->k;
    uint64_t u = 0;
    LOCAL_RNS(quotient);
    TRY(divisor_remainder(&u, number, divisor, err));
    TRY(rns_reserve(&quotient, base, err));
    for (size_t i = 0, length = base_length(base); i < length; i++) {
        if (base_is_word(base)) {
            const WordModulus *p = &base->words[i];
            const uint64_t rest = u < p->value ? u : word_reduce(u, p);
            quotient.words[i] =
                word_mul(word_sub(number->words[i], rest, p->value), inverses[i], p);
        } else {
            divide_channel(quotient.words + base->starts[i], number->words + base->starts[i],
                           base_modulus(base, i), inverses[i], u, &k);
        }
    }
    rns_move(result, &quotient);
    return STATUS_OK;
}
