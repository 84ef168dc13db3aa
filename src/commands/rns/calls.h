/* The RNS forms of `crt`, `inv` and `abs`, whose records also cover other arguments. */
#ifndef COMMANDS_RNS_CALLS_H
#define COMMANDS_RNS_CALLS_H

#include "eval/builtin.h"

/* Whether it is an RNS number, or a list whose first entry, at any depth, is one. */
bool value_holds_rns(Value value);

/* The value of an RNS number, or of each in a list. call->method is a CrtMethod. */
Status call_rns_crt(const Call *call, Value numbers, Value *result);

/* The value of the number that has these residues in the current base. Methods as above. */
Status call_rns_crt_residues(const Call *call, const Value *residues, size_t count, Value *result);

/* The inverse of an RNS number, or of each in a list. call->method is an InverseMethod. */
Status call_rns_inv(const Call *call, Value numbers, Value *result);

/* The absolute value of one number. Fails for -P/2, whose base does not hold P/2. */
Status call_rns_abs(const Call *call, Value *result);

#endif
