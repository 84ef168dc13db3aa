/* What depends on the size of the value: comparison and overflow.
 * All of it fails in a base of polynomials, and for operands in different bases. */
#ifndef MATH_RNS_ORDER_H
#define MATH_RNS_ORDER_H

#include "math/rns/number.h"
#include "support/steps.h"

typedef enum CompareMethod {
    COMPARE_DEFAULT = -1, /* see math/rns/locate.h; with a recorder, mixed radix */
    COMPARE_INTERVAL,
    COMPARE_MRC,
    COMPARE_FRACTIONS,
    COMPARE_DIAGONAL,
} CompareMethod;

/* -1, 0 or 1, as the value of a is below, equal to or above that of b. */
Status rns_compare(int32_t *order, const RnsNumber *a, const RnsNumber *b, CompareMethod method,
                   Recorder *steps, Error *err);

/* The same against any integer. With a recorder it decodes. */
Status rns_compare_integer(int32_t *order, const RnsNumber *a, mpz_srcptr n, Recorder *steps,
                           Error *err);

/* Whether the true sum, or product, is outside the base's range. */
Status rns_sum_overflows(bool *overflows, const RnsNumber *a, const RnsNumber *b, Recorder *steps,
                         Error *err);
Status rns_product_overflows(bool *overflows, const RnsNumber *a, const RnsNumber *b,
                             Recorder *steps, Error *err);

#endif
