/* True division: of the values, rounded down, and with remainder. It fails in a base of
 * polynomials, and for operands in different bases.
 *
 * A quotient of two numbers that has up to about four words comes from the leading words of A/P and
 * B/P, in time linear in the moduli; otherwise both are decoded. The base remembers its last
 * divisor, so a loop that reduces by one number reads it once. */
#ifndef MATH_RNS_QUOTIENT_H
#define MATH_RNS_QUOTIENT_H

#include "math/rns/number.h"

/* The true quotient and remainder of the values. Either result may be NULL. */
Status rns_divide(RnsNumber *quotient, RnsNumber *remainder, const RnsNumber *a, const RnsNumber *b,
                  Recorder *steps, Error *err);

/* The value // k, in the same base, and the value % k, for any integer k but 0. Both round down. */
Status rns_quotient(RnsNumber *quotient, const RnsNumber *number, mpz_srcptr k, Recorder *steps,
                    Error *err);
Status rns_remainder(mpz_ptr remainder, const RnsNumber *number, mpz_srcptr k, Recorder *steps,
                     Error *err);

#endif
