#include "math/residue/modulus.h"

#include "support/cancel.h"
#include "support/memory.h"

struct Memo {
    Forget forget;
    void *knowledge;
    Memo *next;
};

void modulus_init(Modulus *modulus, mpz_srcptr value) {
    *modulus = (Modulus){.is_word = mpz_size(value) == 1};
    mpz_init_set(modulus->value, value);
    if (modulus->is_word) modulus->word = word_modulus(mpz_get_ui(value));
}

void modulus_clear(Modulus *modulus) {
    while (modulus->memos != NULL) {
        Memo *memo = modulus->memos;
        modulus->memos = memo->next;
        memo->forget(memo->knowledge);
        memory_free(memo);
    }
    mpz_clear(modulus->value);
}

void modulus_remember(Modulus *modulus, Forget forget, void *knowledge) {
    Memo *memo = memory_alloc(sizeof *memo);
    *memo = (Memo){forget, knowledge, modulus->memos};
    modulus->memos = memo;
}

void *modulus_recall(const Modulus *modulus, Forget forget) {
    for (const Memo *memo = modulus->memos; memo != NULL; memo = memo->next)
        if (memo->forget == forget) return memo->knowledge;
    return NULL;
}

Status modulus_is_prime(bool *prime, Modulus *modulus, Error *err) {
    if (modulus->primality == PRIMALITY_UNKNOWN) {
        *prime = modulus->is_word && word_is_prime(modulus->word.value);
        if (!modulus->is_word) TRY(big_is_prime(prime, modulus->value, err));
        modulus->primality = *prime ? PRIMALITY_PRIME : PRIMALITY_NOT_PRIME;
    }
    *prime = modulus->primality == PRIMALITY_PRIME;
    return STATUS_OK;
}

void modulus_add(mpz_ptr sum, mpz_srcptr a, mpz_srcptr b, const Modulus *modulus) {
    if (modulus->is_word) {
        mpz_set_ui(sum, word_add(mpz_get_ui(a), mpz_get_ui(b), modulus->word.value));
        return;
    }
    mpz_add(sum, a, b);
    if (mpz_cmp(sum, modulus->value) >= 0) mpz_sub(sum, sum, modulus->value);
}

void modulus_sub(mpz_ptr difference, mpz_srcptr a, mpz_srcptr b, const Modulus *modulus) {
    if (modulus->is_word) {
        mpz_set_ui(difference, word_sub(mpz_get_ui(a), mpz_get_ui(b), modulus->word.value));
        return;
    }
    mpz_sub(difference, a, b);
    if (mpz_sgn(difference) < 0) mpz_add(difference, difference, modulus->value);
}

Status modulus_mul(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, const Modulus *modulus,
                   Error *err) {
    if (modulus->is_word) {
        mpz_set_ui(product, word_mul(mpz_get_ui(a), mpz_get_ui(b), &modulus->word));
        return STATUS_OK;
    }
    TRY(big_mul_unbounded(product, a, b, err));
    return big_mod(product, product, modulus->value, err);
}

Status modulus_pow(mpz_ptr power, mpz_srcptr a, mpz_srcptr exponent, const Modulus *modulus,
                   Error *err) {
    if (mpz_cmp_ui(exponent, 2) == 0) return modulus_mul(power, a, a, modulus, err);
    if (!modulus->is_word || mpz_size(exponent) > 1)
        return big_powm(power, a, exponent, modulus->value, err);
    mpz_set_ui(power, word_pow(mpz_get_ui(a), mpz_get_ui(exponent), &modulus->word));
    return STATUS_OK;
}

Status integer_product_modulo(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, mpz_srcptr m,
                              Error *err) {
    LOCAL_MPZ(whole);
    TRY(cancel_poll(err));
    TRY(big_mul_unbounded(whole, a, b, err));
    return big_mod(product, whole, m, err);
}

Status integer_power_modulo(mpz_ptr power, mpz_srcptr a, mpz_srcptr exponent, mpz_srcptr m,
                            Error *err) {
    if (mpz_size(m) > 1 || mpz_size(exponent) > 1) return big_powm(power, a, exponent, m, err);
    const WordModulus word = word_modulus(mpz_get_ui(m));
    mpz_set_ui(power, word_pow(word_reduce_integer(a, &word), mpz_get_ui(exponent), &word));
    return STATUS_OK;
}
