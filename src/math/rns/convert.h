/* Into RNS and out of it, one number at a time.
 *
 * `wrapped` may be NULL. It is set, and never cleared, if an input does not fit: see base_takes, or
 * for polynomials a degree as high as that of P. */
#ifndef MATH_RNS_CONVERT_H
#define MATH_RNS_CONVERT_H

#include "math/rns/number.h"
#include "support/steps.h"

typedef enum EncodeMethod {
    ENCODE_DEFAULT = -1, /* the faster; with steps shown, direct */
    ENCODE_DIRECT,
    ENCODE_TREE,
} EncodeMethod;

/* The residues of x, an element of the base's ring, of any size and sign. */
Status rns_encode(RnsNumber *result, bool *wrapped, const void *x, Base *base, EncodeMethod method,
                  Recorder *steps, Error *err);

/* The same by the default method, to end an explanation that has defined the base. */
Status rns_encode_result(RnsNumber *result, const void *y, Base *base, Recorder *steps, Error *err);

/* The same for a fraction in a base of integers. Fails unless its denominator is coprime to P. */
Status rns_encode_fraction(RnsNumber *result, mpq_srcptr q, Base *base, EncodeMethod method,
                           Recorder *steps, Error *err);

/* The fastest way, for an element of any ring that has an image in the base. The base remembers
 * the last long integer. */
Status rns_embed(RnsNumber *result, const Ring *from, const void *x, Base *base, Error *err);

/* The value, the fastest way, into an initialised element of the base's ring: X, or in a signed
 * base S. rns_unsigned gives X in any base. */
Status rns_value(void *x, const RnsNumber *number, Error *err);
Status rns_unsigned(void *x, const RnsNumber *number, Error *err);

/* The value by a given method, likewise. */
Status rns_decode(void *x, const RnsNumber *number, CrtMethod method, Recorder *steps, Error *err);

/* The values of two numbers in a base of integers. The steps call them A and B. */
Status rns_decode_pair(mpz_ptr x, mpz_ptr y, const RnsNumber *a, const RnsNumber *b,
                       Recorder *steps, Error *err);

/* X, or X - P if 2X >= P, in any base of integers: of a number, or in place of X. */
Status rns_signed(mpz_ptr x, const RnsNumber *number, Recorder *steps, Error *err);
void rns_centre(mpz_ptr x, const Base *base);

/* The mixed-radix digits of X by Garner's method. Unless `is_first` in an explanation, it records
 * only this number's rows. */
Status rns_garner_digits(Vector *digits, const RnsNumber *number, bool is_first, Recorder *steps,
                         Error *err);

/* Replaces `digits` with the mixed-radix digits, least significant first. With a recorder they are
 * found by Garner's method. */
Status rns_to_digits(Vector *digits, const RnsNumber *number, Recorder *steps, Error *err);

/* The number with these digits, elements of the base's ring. Fails unless there is one for each
 * modulus, and it is reduced modulo that. */
Status rns_from_digits(RnsNumber *result, const Vector *digits, Base *base, Recorder *steps,
                       Error *err);

#endif
