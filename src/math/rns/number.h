/* An RNS number: a base and one residue for each of its moduli.
 *
 * Throughout rns/, a result starts as {0} or holds an earlier number, which is replaced. It may be
 * one of the operands. */
#ifndef MATH_RNS_NUMBER_H
#define MATH_RNS_NUMBER_H

#include "math/rns/base.h"

/* Starts as {0}. It retains the base. Each residue is reduced: in 0..p_i-1, or of lower degree than
 * p_i. Integers lie side by side in `words`, each as wide as its modulus, so in a word-size base
 * x_i is words[i]. */
typedef struct RnsNumber {
    Base *base;
    uint64_t *words;
    Vector polynomials;
} RnsNumber;

#define LOCAL_RNS(name) SCOPED(rns_clear) RnsNumber name = {0}

/* Makes it zero. */
Status rns_init(RnsNumber *number, Base *base, Error *err);
Status rns_copy(RnsNumber *number, const RnsNumber *source, Error *err);

/* Makes room for the words of a number in a base of integers, which the caller must fill in. */
Status rns_reserve(RnsNumber *number, Base *base, Error *err);

/* To and from a vector of reduced residues, for the algorithms that work in any ring. */
Status rns_to_vector(Vector *residues, const RnsNumber *number, Error *err);
Status rns_take_vector(RnsNumber *number, Base *base, Vector *residues, Error *err);

/* Frees what it holds and leaves {0}. */
void rns_clear(RnsNumber *number);

/* Replaces `number` with `source`, which is left {0}. */
void rns_move(RnsNumber *number, RnsNumber *source);

/* Fails, with both counts, unless the base has `count` moduli. */
Status rns_check_length(size_t count, const Base *base, Error *err);

/* Fails unless they have the same base, of integers, as `operation` needs. */
Status rns_check_pair(const RnsNumber *a, const RnsNumber *b, const char *operation, Error *err);

/* Stores a residue that the user gave, an element of the base's ring. A negative one wraps. Fails
 * unless |residue| < p_i, or for polynomials its degree is below that of p_i. */
Status rns_set_residue(RnsNumber *number, size_t index, const void *residue, Error *err);

/* Stores a reduced residue of a number in a base of integers. */
void rns_store(RnsNumber *number, size_t i, mpz_srcptr residue);

static inline const void *rns_view(mpz_ptr view, const RnsNumber *number, size_t i) {
    if (number->words == NULL) return vector_at(&number->polynomials, i);
    const size_t *starts = number->base->starts;
    return mpz_roinit_n(view, AS_LIMBS(number->words + starts[i]),
                        (mp_size_t)(starts[i + 1] - starts[i]));
}

/* x_i, as an element of the base's ring or as an integer: read-only, until the end of the block. */
#define rns_element(number, i) rns_view((mpz_t){{0}}, number, i)
#define rns_residue(number, i) ((mpz_srcptr)rns_element(number, i))

/* Whether they have equal bases and equal residues. */
bool rns_equal(const RnsNumber *a, const RnsNumber *b);
bool rns_is_zero(const RnsNumber *number);

/* For %v: `(2, 4, 1)` or `(2,)`, without the base. */
Printable show_rns(const RnsNumber *number);

#endif
