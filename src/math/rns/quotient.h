/* The quotient of two numbers of one base of integers, the fastest way.
 *
 * One of up to about four words comes from the leading words of A/P and B/P, in time linear in the
 * moduli; otherwise both numbers are decoded. The base remembers its last divisor, so a loop that
 * reduces by one number reads it once. */
#ifndef MATH_RNS_QUOTIENT_H
#define MATH_RNS_QUOTIENT_H

#include "math/rns/number.h"

/* The values' quotient, rounded down, and their remainder. Either result may be NULL. */
Status rns_divide_quickly(RnsNumber *quotient, RnsNumber *remainder, const RnsNumber *a,
                          const RnsNumber *b, Error *err);

#endif
