#include "commands/rns/calls.h"

#include "commands/rns/arguments.h"
#include "math/rns/channel.h"
#include "math/rns/convert.h"
#include "math/rns/pack/channel.h"
#include "math/rns/pack/convert.h"
#include "math/rns/sign.h"
#include "value/list.h"
#include "value/operators.h"

bool value_holds_rns(Value value) {
    while (value.kind == VALUE_LIST && list_length(value) > 0) {
        if (list_pack(value) != NULL) return true;
        if (list_values(value) == NULL) return false;
        value = list_values(value)[0];
    }
    return value.kind == VALUE_RNS;
}

/* One operation in both its forms. */
typedef struct Mapping {
    const Call *call;
    Status (*one)(Value *result, const RnsNumber *number, const Call *call);
    Status (*packed)(Value *result, const RnsPack *pack, Error *err); /* NULL if not to be used */
} Mapping;

static Status map_numbers(Value *result, Value numbers, void *context, Error *err) {
    const Mapping *mapping = context;
    if (numbers.kind == VALUE_RNS) return mapping->one(result, value_rns(numbers), mapping->call);
    if (numbers.kind != VALUE_LIST)
        return FAIL(err, "%s was given a list that has both RNS numbers and %s",
                    mapping->call->builtin->name, value_kind_name(numbers.kind));
    if (mapping->packed != NULL && list_pack(numbers) != NULL)
        return mapping->packed(result, list_pack(numbers), err);
    return list_map(result, numbers, map_numbers, context, err);
}

static Status decode_one(Value *result, const RnsNumber *number, const Call *call) {
    const Ring *ring = number->base->ring;
    LOCAL_ELEMENT(x, ring);
    TRY(rns_decode(x, number, (CrtMethod)call->method, call->steps, call->err));
    *result = value_take_element(ring, x);
    return STATUS_OK;
}

static Status decode_packed(Value *result, const RnsPack *pack, Error *err) {
    LOCAL_NATURALS(values);
    TRY(pack_decode(&values, pack, err));
    *result = list_take_naturals(&values);
    return STATUS_OK;
}

Status call_rns_crt(const Call *call, Value numbers, Value *result) {
    Mapping mapping = {call, decode_one, call_is_plain(call) ? decode_packed : NULL};
    return map_numbers(result, numbers, &mapping, call->err);
}

Status call_rns_crt_residues(const Call *call, const Value *residues, size_t count, Value *result) {
    Base *base = NULL;
    LOCAL_VALUE(number);
    TRY(call_base(&base, call));
    TRY(value_from_residues(&number, residues, count, base, call->err));
    return decode_one(result, value_rns(number), call);
}

static Status invert_one(Value *result, const RnsNumber *number, const Call *call) {
    LOCAL_RNS(inverse);
    TRY(rns_invert(&inverse, number, (InverseMethod)call->method, call->steps, call->err));
    *result = value_take_rns(&inverse);
    return STATUS_OK;
}

static Status invert_packed(Value *result, const RnsPack *pack, Error *err) {
    LOCAL_PACK(inverses);
    TRY(pack_invert(&inverses, pack, err));
    *result = list_take_pack(&inverses);
    return STATUS_OK;
}

Status call_rns_inv(const Call *call, Value numbers, Value *result) {
    Mapping mapping = {call, invert_one, call_is_plain(call) ? invert_packed : NULL};
    return map_numbers(result, numbers, &mapping, call->err);
}

Status call_rns_abs(const Call *call, Value *result) {
    const Value given = call->args[0];
    const RnsNumber *number = value_rns(given);
    int32_t sign = 1;
    TRY(base_check_integers(number->base, "abs", call->err));
    if (number->base->is_signed) TRY(rns_sign(&sign, number, SIGN_DEFAULT, NULL, call->err));
    LOCAL_VALUE(size);
    if (sign < 0)
        TRY(value_negate(&size, given, call->err));
    else
        size = value_retain(given);
    if (sign < 0 && rns_equal(value_rns(size), number))
        return FAIL(call->err, "the absolute value of -%Zd is outside the range from %v",
                    number->base->offset, show_range(number->base));
    *result = value_take(&size);
    return STATUS_OK;
}
