/* Arithmetic that works channel by channel.
 * Two operands must have equal bases; if they do not, that is the error. */
#ifndef MATH_RNS_CHANNEL_H
#define MATH_RNS_CHANNEL_H

#include "math/primes/inverse_methods.h"
#include "math/rns/number.h"

typedef enum ChannelOp {
    CHANNEL_ADD,
    CHANNEL_SUBTRACT,
    CHANNEL_MULTIPLY,
    CHANNEL_DIVIDE, /* by the inverse modulo P; fails, naming the channel, if there is none */
} ChannelOp;

Status rns_combine(RnsNumber *result, ChannelOp op, const RnsNumber *a, const RnsNumber *b,
                   Recorder *steps, Error *err);

/* Adds in place, in one base of integers. */
void rns_accumulate(RnsNumber *sum, const RnsNumber *term);

/* Adds an integer, in a base of integers. It counts the additions, and shows nothing. */
Status rns_add_constant(RnsNumber *result, const RnsNumber *a, mpz_srcptr constant,
                        Recorder *counts, Error *err);

/* Makes a signed value S into X = S + h, for the algorithms that read their input as X. Its steps
 * say so. In an unsigned base it copies. */
Status rns_shift(RnsNumber *result, const RnsNumber *number, mpz_srcptr h, Recorder *steps,
                 Error *err);

/* Fails, naming the channel, if there is no inverse. */
Status rns_invert(RnsNumber *result, const RnsNumber *a, InverseMethod method, Recorder *steps,
                  Error *err);

/* A negative exponent needs an inverse. */
Status rns_power(RnsNumber *result, const RnsNumber *a, mpz_srcptr exponent, Recorder *steps,
                 Error *err);

#endif
