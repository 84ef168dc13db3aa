/* Operators on RNS numbers, and on packed lists of them. */
#include "value/combine.h"

#include "math/rns/channel.h"
#include "math/rns/convert.h"
#include "math/rns/pack/channel.h"
#include "math/rns/pack/scale.h"
#include "math/rns/quotient.h"
#include "value/join.h"
#include "value/list.h"

static bool is_channel_op(ChannelOp *channel, Operator op) {
    switch (op) {
    case OP_ADD: *channel = CHANNEL_ADD; return true;
    case OP_SUBTRACT: *channel = CHANNEL_SUBTRACT; return true;
    case OP_MULTIPLY: *channel = CHANNEL_MULTIPLY; return true;
    case OP_DIVIDE: *channel = CHANNEL_DIVIDE; return true;
    default: return false;
    }
}

static bool can_join(Value value, const Base *base) {
    if (value.kind == VALUE_RNS || value_is_number(value)) return true;
    return !base_is_integers(base) && (value.kind == VALUE_POLY || value.kind == VALUE_RESIDUE);
}

/* Points *number at an RNS number's own residues, or else at those of a scalar, in `room`. */
static Status join_base(const RnsNumber **number, RnsNumber *room, Value value, Base *base,
                        Error *err) {
    *number = value.kind == VALUE_RNS ? value_rns(value) : room;
    if (value.kind == VALUE_RNS) return STATUS_OK;
    if (value_ring(value)->modulus != NULL) {
        SCOPED(ring_drop) const Ring *ring = ring_retain(base->ring);
        TRY(ring_join(&ring, value_ring(value), err));
    }
    return rns_embed(room, value_ring(value), VALUE_ELEMENT(value), base, err);
}

static Status combine_channels(RnsNumber *result, ChannelOp op, Value a, Value b, Base *base,
                               Recorder *steps, Error *err) {
    LOCAL_RNS(room); /* at most one of the two needs it */
    const RnsNumber *left = NULL;
    const RnsNumber *right = NULL;
    TRY(join_base(&left, &room, a, base, err));
    TRY(join_base(&right, &room, b, base, err));
    return rns_combine(result, op, left, right, steps, err);
}

/* n // r and n % r, where n stands as it is. */
static Status divide_integer(RnsNumber *result, Operator op, Value n, const RnsNumber *divisor,
                             Error *err) {
    Base *base = divisor->base;
    TRY(base_check_integers(base, operator_symbol(op), err));
    LOCAL_MPZ(x);
    TRY(rns_value(x, divisor, err));
    TRY(ring_divrem(&ring_integers, op == OP_QUOTIENT ? x : NULL, op == OP_QUOTIENT ? NULL : x,
                    VALUE_MPZ(n), x, err));
    if (!base_takes(base, x)) {
        return FAIL(err, "the quotient %Zd does not fit the base, whose product is %Zd", x,
                    base->product);
    }
    return rns_encode(result, NULL, x, base, ENCODE_DEFAULT, NULL, err);
}

static Status divide(RnsNumber *result, Operator op, Value a, Value b, Recorder *steps,
                     Error *err) {
    if (a.kind == b.kind) {
        return rns_divide(op == OP_QUOTIENT ? result : NULL, op == OP_QUOTIENT ? NULL : result,
                          value_rns(a), value_rns(b), steps, err);
    }
    if (value_is_integer(a)) return divide_integer(result, op, a, value_rns(b), err);
    if (value_is_integer(b)) return rns_quotient(result, value_rns(a), VALUE_MPZ(b), steps, err);
    return combine_refuse(op, a, b, err);
}

Status combine_rns(Value *result, Operator op, Value a, Value b, Recorder *steps, Error *err) {
    if (op == OP_REMAINDER && value_is_integer(b)) {
        LOCAL_MPZ(remainder);
        TRY(rns_remainder(remainder, value_rns(a), VALUE_MPZ(b), steps, err));
        *result = value_take_mpz(remainder);
        return STATUS_OK;
    }
    Base *base = value_rns(a.kind == VALUE_RNS ? a : b)->base;
    LOCAL_RNS(number);
    ChannelOp channel = CHANNEL_ADD;
    if (op == OP_POWER) {
        TRY(combine_check_exponent(b, err));
        TRY(rns_power(&number, value_rns(a), VALUE_MPZ(b), steps, err));
    } else if (op == OP_QUOTIENT || op == OP_REMAINDER) {
        TRY(divide(&number, op, a, b, steps, err));
    } else if (is_channel_op(&channel, op) && can_join(a, base) && can_join(b, base)) {
        TRY(combine_channels(&number, channel, a, b, base, steps, err));
    } else {
        return combine_refuse(op, a, b, err);
    }
    *result = value_take_rns(&number);
    return STATUS_OK;
}

static const RnsPack *pack_of(Value value) {
    return value.kind == VALUE_LIST ? list_pack(value) : NULL;
}

/* Leaves the result {0} if the other operand is no pack of the same length and no single number. */
static Status combine_pack_channels(RnsPack *result, ChannelOp op, Value a, Value b, Error *err) {
    const RnsPack *left = pack_of(a);
    const RnsPack *right = pack_of(b);
    if (left != NULL && right != NULL) {
        return left->count == right->count ? pack_combine(result, op, left, right, err) : STATUS_OK;
    }
    const RnsPack *pack = left != NULL ? left : right;
    const Value other = left != NULL ? b : a;
    if (pack == NULL || !can_join(other, pack->base)) return STATUS_OK;
    LOCAL_RNS(room);
    const RnsNumber *number = NULL;
    TRY(join_base(&number, &room, other, pack->base, err));
    return left != NULL ? pack_combine_right(result, op, pack, number, err)
                        : pack_combine_left(result, op, number, pack, err);
}

Status combine_packs(Value *result, Operator op, Value a, Value b, Error *err) {
    const bool by_integer = pack_of(a) != NULL && value_is_integer(b);
    const bool by_positive = by_integer && mpz_sgn(VALUE_MPZ(b)) > 0;
    LOCAL_PACK(pack);
    ChannelOp channel = CHANNEL_ADD;
    if (is_channel_op(&channel, op)) {
        TRY(combine_pack_channels(&pack, channel, a, b, err));
    } else if (op == OP_POWER && by_integer) {
        TRY(pack_power(&pack, list_pack(a), VALUE_MPZ(b), err));
    } else if (op == OP_QUOTIENT && by_positive) {
        TRY(pack_scale(&pack, list_pack(a), VALUE_MPZ(b), err));
    } else if (op == OP_REMAINDER && by_positive) {
        LOCAL_NATURALS(remainders);
        TRY(pack_remainder(&remainders, list_pack(a), VALUE_MPZ(b), err));
        *result = list_take_naturals(&remainders);
    }
    if (pack.base != NULL) *result = list_take_pack(&pack);
    return STATUS_OK;
}
