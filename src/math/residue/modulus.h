/* An integer modulus of any size, with what is precomputed for it and learnt about it. */
#ifndef MATH_RESIDUE_MODULUS_H
#define MATH_RESIDUE_MODULUS_H

#include "math/kernel/word.h"
#include "support/bigint.h"

typedef enum Primality {
    PRIMALITY_UNKNOWN,
    PRIMALITY_PRIME,
    PRIMALITY_NOT_PRIME,
} Primality;

/* Frees what a higher module keeps with a modulus, and is also the key under which it is kept. */
typedef void (*Forget)(void *knowledge);
typedef struct Memo Memo;

typedef struct Modulus {
    mpz_t value; /* at least 1 */
    bool is_word;
    WordModulus word; /* set if is_word */
    Primality primality;
    Memo *memos;
} Modulus;

void modulus_init(Modulus *modulus, mpz_srcptr value);
void modulus_clear(Modulus *modulus);

/* The residue of any integer. */
static inline uint64_t word_reduce_integer(mpz_srcptr n, const WordModulus *m) {
    if (mpz_size(n) > 1) return mpz_fdiv_ui(n, m->value);
    const uint64_t size = mpz_get_ui(n);
    const uint64_t rest = size < m->value ? size : word_reduce(size, m);
    return mpz_sgn(n) < 0 ? word_neg(rest, m->value) : rest;
}

/* Tests once and remembers. */
Status modulus_is_prime(bool *prime, Modulus *modulus, Error *err);

/* Keeps knowledge, such as factors or a table of roots, for as long as the modulus lasts. It must
 * not retain the modulus's ring. modulus_recall lends it, or gives NULL if there is none. */
void modulus_remember(Modulus *modulus, Forget forget, void *knowledge);
void *modulus_recall(const Modulus *modulus, Forget forget);

/* Operands are in 0..m-1, and so are results, which may be the operands. */
void modulus_add(mpz_ptr sum, mpz_srcptr a, mpz_srcptr b, const Modulus *modulus);
void modulus_sub(mpz_ptr difference, mpz_srcptr a, mpz_srcptr b, const Modulus *modulus);
Status modulus_mul(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, const Modulus *modulus, Error *err);

/* For exponent >= 0. */
Status modulus_pow(mpz_ptr power, mpz_srcptr a, mpz_srcptr exponent, const Modulus *modulus,
                   Error *err);

/* a * b in 0..m-1, for any integers. It polls, as a step of a long chain should. */
Status integer_product_modulo(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, mpz_srcptr m,
                              Error *err);

/* As big_powm, but in words where the exponent and m are words. */
Status integer_power_modulo(mpz_ptr power, mpz_srcptr a, mpz_srcptr exponent, mpz_srcptr m,
                            Error *err);

#endif
