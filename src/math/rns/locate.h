/* Where a number lies in its range, in time linear in the moduli, for bases that tables_are_linear
 * allows. This is what comparison and scaling use when no method is named.
 *
 * sum(x_l * B_l / P) is the rank plus X/P, and two products for each limb give it to nearly 64 bits
 * after the point. That fails only for a value, or a difference, that is tiny beside P. Its sign is
 * then found in O(n k) operations if it has k words, or if its first few words of P are zero. In
 * between, the cost is that of decoding it. */
#ifndef MATH_RNS_LOCATE_H
#define MATH_RNS_LOCATE_H

#include "math/rns/number.h"

typedef struct Location {
    DoubleWord rank; /* the value, signed or not, is sum(x_l * B_l) - rank * P */
    uint64_t key;    /* nearly 2^64 * (value + h) / P */
    bool is_small;   /* the value was needed to place it, and is `small` */
    int64_t small;
} Location;

Status rns_locate(Location *location, const RnsNumber *number, Error *err);

/* The sign of the signed value, in any base, unless that is very near an end of its range. */
Status rns_locate_sign(int32_t *sign, bool *is_found, const RnsNumber *number, Error *err);

/* -1, 0 or 1, for two numbers of one base. */
Status rns_locate_pair(int32_t *order, const RnsNumber *a, const RnsNumber *b, Error *err);

/* -1, 0 or 1, for two numbers of one base with these locations. */
Status locations_compare(int32_t *order, const RnsNumber *a, const Location *at_a,
                         const RnsNumber *b, const Location *at_b, Error *err);

/* -1, 0 or 1, as the value is below, equal to or above any integer. */
Status rns_locate_integer(int32_t *order, const RnsNumber *number, mpz_srcptr n, Error *err);

/* The value, if it is tiny beside P and fits a signed word. */
Status rns_locate_small(int64_t *value, bool *is_found, const RnsNumber *number, Error *err);

#endif
