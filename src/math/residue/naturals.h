/* Many non-negative integers of similar size in one flat array, for the kernels to run on. */
#ifndef MATH_RESIDUE_NATURALS_H
#define MATH_RESIDUE_NATURALS_H

#include "support/bigint.h"

/* Starts as {0}. Number i is limbs[i * width ...], least significant first, padded with zeros.
 * Eight more limbs follow the last number, so a vector load or store may run past it. */
typedef struct Naturals {
    size_t count;
    size_t width; /* at least 1 */
    uint64_t *limbs;
    bool *is_negative; /* NULL, unless naturals_add_signs made the limbs mere sizes */
} Naturals;

#define LOCAL_NATURALS(name) SCOPED(naturals_clear) Naturals name = {0}

/* Replaces the contents with `count` numbers that the caller must fill in. */
Status naturals_init(Naturals *naturals, size_t count, size_t width, Error *err);
void naturals_clear(Naturals *naturals);

/* Gives each number a sign, which the caller must fill in too. */
Status naturals_add_signs(Naturals *naturals, Error *err);

/* Stores n, of at most `width` limbs. It may be negative only if there are signs. */
void naturals_set(Naturals *naturals, size_t index, mpz_srcptr n);

/* Number `index`, read-only, described in `view`, which needs no init or clear. */
static inline mpz_srcptr naturals_view(mpz_ptr view, const Naturals *naturals, size_t index) {
    const uint64_t *limbs = naturals->limbs + index * naturals->width;
    mp_size_t size = (mp_size_t)naturals->width;
    while (size > 0 && limbs[size - 1] == 0)
        size--;
    /* A branch on the sign would be guessed wrong half the time. */
    if (naturals->is_negative != NULL) size *= 1 - 2 * naturals->is_negative[index];
    return big_view(view, AS_LIMBS(limbs), size);
}

#endif
