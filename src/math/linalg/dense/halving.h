/* Elimination modulo a prime, by halving the rows, so that nearly all the work is matrix products.
 *
 * Reduce the upper half; clear its pivot columns in the lower half; reduce that; clear its pivot
 * columns in the upper half. A square matrix costs n^3 / 3 products, as an LU factorisation does,
 * and no shape or rank is a special case. */
#ifndef MATH_LINALG_DENSE_HALVING_H
#define MATH_LINALG_DENSE_HALVING_H

#include "math/kernel/multiplier.h"
#include "math/linalg/dense/words.h"
#include "math/linalg/matrix/reduced.h"

/* Starts as {0}. Pivot k is moved to row k and place k. Pivot rows are scaled so that their pivot
 * is -1, which lets them be added, not subtracted. */
typedef struct Halving {
    const Ring *ring; /* borrowed */
    size_t width;     /* of an entry, in words */
    size_t columns;
    size_t reach; /* from place reach + k on, the first k pivot rows are zero */
    size_t rank;
    size_t sorted_from; /* no place from here on has been exchanged */
    size_t *order;      /* the column of the input that is in each place */
    size_t *swaps;      /* the place that pivot k was found in */
    size_t *sources;    /* the row of the input that pivot k came from */
    mpz_t determinant;  /* of a square left matrix, if it has an inverse */
    Block work;
    Multiplier multiplier;
} Halving;

#define LOCAL_HALVING(name) SCOPED(halving_clear) Halving name = {0}

/* Eliminates a copy of matrices over Z/p, into a `halving` that is {0}. */
Status halving_run(Halving *halving, const Augmented *input, Error *err);

/* Frees everything and leaves {0}. */
void halving_clear(Halving *halving);

/* Whether the first `count` columns are all pivot columns, and no others. */
bool halving_leads(const Halving *halving, size_t count);

/* The outcome, in the order of the input's columns. It is made from `work` and `order`, which are
 * gone afterwards. */
Status halving_take_result(Reduced *result, Halving *halving, Error *err);

#endif
