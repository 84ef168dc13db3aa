/* Sends each operator to the code for its operands, entry by entry for lists. */
#include "value/combine.h"

#include "support/fix.h"
#include "value/list.h"
#include "value/shape.h"
#include "value/wire.h"

enum {
    MAX_OPERANDS = 3
};

const char *operator_symbol(Operator op) {
    static const char *const symbols[] = {
        [OP_ADD] = "+",         [OP_SUBTRACT] = "-",    [OP_MULTIPLY] = "*",
        [OP_DIVIDE] = "/",      [OP_POWER] = "^",       [OP_QUOTIENT] = "//",
        [OP_REMAINDER] = "%",   [OP_SHIFT_LEFT] = "<<", [OP_SHIFT_RIGHT] = ">>",
        [OP_EQUAL] = "==",      [OP_NOT_EQUAL] = "!=",  [OP_LESS] = "<",
        [OP_LESS_EQUAL] = "<=", [OP_GREATER] = ">",     [OP_GREATER_EQUAL] = ">=",
    };
    return symbols[op];
}

Status combine_refuse(Operator op, Value a, Value b, Error *err) {
    return FAIL(err, "%s does not work on %s and %s", operator_symbol(op), value_kind_name(a.kind),
                value_kind_name(b.kind));
}

Status combine_check_exponent(Value exponent, Error *err) {
    if (value_is_integer(exponent)) return STATUS_OK;
    error_set(err, STATUS_INVALID, "an exponent must be an integer, not %v", show_value(&exponent));
    if (exponent.kind == VALUE_RESIDUE)
        (void)error_hint(err, "lift(...) gives a residue's integer");
    if (exponent.kind == VALUE_RATIONAL)
        (void)error_hint(err, "for square roots see isqrt and sqrtmod");
    return STATUS_INVALID;
}

typedef struct Zip {
    const Value *operands;
    size_t count;
    Entrywise function;
    void *context;
    const Value *stored[MAX_OPERANDS]; /* the entries of each list that is not packed */
} Zip;

static Status zipped_entry(Value *result, size_t index, const void *context, Error *err) {
    const Zip *zip = context;
    Value entries[MAX_OPERANDS];
    Value unpacked[MAX_OPERANDS];
    size_t held = 0;
    Status status = STATUS_OK;
    for (size_t i = 0; i < zip->count && status == STATUS_OK; i++) {
        entries[i] = zip->stored[i] != NULL ? zip->stored[i][index] : zip->operands[i];
        if (zip->stored[i] != NULL || entries[i].kind != VALUE_LIST) continue;
        status = list_get(&entries[i], zip->operands[i], index, err);
        if (status == STATUS_OK) unpacked[held++] = entries[i];
    }
    if (status == STATUS_OK) status = zip->function(result, entries, zip->context, err);
    while (held > 0)
        value_release(unpacked[--held]);
    return status;
}

Status combine_entrywise(Value *result, const Value *operands, size_t count, Entrywise function,
                         void *context, Error *err) {
    Zip zip = {operands, count, function, context};
    size_t length = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        if (operands[i].kind != VALUE_LIST) continue;
        if (length != SIZE_MAX && list_length(operands[i]) != length) {
            return FAIL(err, "the lists have different lengths, %zu and %zu", length,
                        list_length(operands[i]));
        }
        length = list_length(operands[i]);
        zip.stored[i] = list_values(operands[i]);
    }
    return list_generate(result, length, zipped_entry, &zip, err);
}

typedef struct Applied {
    Operator op;
    Recorder *steps;
} Applied;

static Status apply_to_entries(Value *result, const Value *operands, void *context, Error *err) {
    const Applied *applied = context;
    return value_binary(result, applied->op, operands[0], operands[1], applied->steps, err);
}

static Status combine_lists(Value *result, Operator op, Value a, Value b, Recorder *steps,
                            Error *err) {
    const bool is_product = op == OP_MULTIPLY && a.kind == b.kind;
    if (((is_product || op == OP_POWER) && value_is_rows(a)) || (is_product && value_is_rows(b))) {
        error_set(err, STATUS_INVALID,
                  "%s on a list of lists could work entry by entry or as on a matrix",
                  operator_symbol(op));
        return error_hint(
            err, "write matrix(rows) or [1, 2; 3, 4] for a matrix, or use a comprehension");
    }
    Value packed = value_none();
    if (steps == NULL) TRY(combine_packs(&packed, op, a, b, err));
    if (steps == NULL) TRY(combine_residue_lists(&packed, op, a, b, err));
    if (packed.kind == VALUE_NONE) {
        return combine_entrywise(result, (Value[]){a, b}, 2, apply_to_entries,
                                 &(Applied){op, steps}, err);
    }
    *result = packed;
    return STATUS_OK;
}

/* In `17 ≡ 3 (mod 7)` the number joins the ring of the residue. */
static Status equal_by_hand(bool *equal, Value a, Value b, Recorder *steps, Error *err) {
    const Value residue = a.kind == VALUE_RESIDUE ? a : b;
    LOCAL_VALUE(modulus);
    LOCAL_VALUE(reduced);
    modulus = value_from_mpz(value_ring(residue)->modulus->value);
    TRY(value_mod_by_hand(&reduced, a.kind == VALUE_RESIDUE ? b : a, modulus, steps, err));
    return value_equal(equal, reduced, residue, err);
}

static Status compare(Value *result, Operator op, Value a, Value b, Recorder *steps, Error *err) {
    bool holds = false;
    if (op == OP_EQUAL || op == OP_NOT_EQUAL) {
        const bool joins = (a.kind == VALUE_RESIDUE && value_is_integer(b)) ||
                           (b.kind == VALUE_RESIDUE && value_is_integer(a));
        TRY(joins && steps_shown(steps) ? equal_by_hand(&holds, a, b, steps, err)
                                        : value_equal(&holds, a, b, err));
        holds = holds == (op == OP_EQUAL);
    } else {
        int32_t order = 0;
        TRY(value_order(&order, a, b, steps, err));
        const bool is_less = op == OP_LESS || op == OP_LESS_EQUAL;
        holds = order == 0 ? op == OP_LESS_EQUAL || op == OP_GREATER_EQUAL : (order < 0) == is_less;
    }
    *result = value_from_bool(holds);
    return STATUS_OK;
}

static bool has_modulus(Value a) {
    const Ring *ring = value_ring(a);
    return a.kind == VALUE_RNS ||
           (ring != NULL && (ring->modulus != NULL || ring->kind == RING_QUOTIENT));
}

/* a^(d mod k), if that does not depend on the choice of d. */
static Status power_of_class(Value *result, Value a, Value exponent, Recorder *steps, Error *err) {
    LOCAL_VALUE(d);
    LOCAL_VALUE(k);
    LOCAL_VALUE(power);
    LOCAL_VALUE(period);
    LOCAL_VALUE(next);
    bool agree = false;
    TRY(value_lift(&d, exponent, err));
    k = value_from_mpz(value_ring(exponent)->modulus->value);
    TRY(value_binary(&power, OP_POWER, a, d, steps, err));
    TRY(value_binary(&period, OP_POWER, a, k, NULL, err));
    TRY(value_binary(&next, OP_MULTIPLY, power, period, NULL, err));
    TRY(value_equal(&agree, power, next, err));
    if (!agree) {
        error_set(err, STATUS_INVALID,
                  "the exponent is known only modulo %v, and adding that to it changes the power",
                  show_value(&k));
        (void)error_hint(err, "lift(...) gives a residue's integer");
        return fix_operation(err, "$1^lift($2)");
    }
    *result = value_take(&power);
    return STATUS_OK;
}

Status value_binary(Value *result, Operator op, Value a, Value b, Recorder *steps, Error *err) {
    if ((a.kind == VALUE_WIRE && b.kind != VALUE_LIST) ||
        (b.kind == VALUE_WIRE && a.kind != VALUE_LIST))
        return wire_binary(result, op, a, b, err);
    if (op >= OP_EQUAL) return compare(result, op, a, b, steps, err);
    if (op == OP_POWER && b.kind == VALUE_RESIDUE && has_modulus(a))
        return power_of_class(result, a, b, steps, err);
    if (value_is_scalar(a) && value_is_scalar(b)) {
        Value worked = value_none();
        if (steps_shown(steps)) TRY(combine_by_hand(&worked, op, a, b, steps, err));
        if (worked.kind == VALUE_NONE) return combine_scalars(result, op, a, b, err);
        *result = worked;
        return STATUS_OK;
    }
    if (a.kind == VALUE_MATRIX || b.kind == VALUE_MATRIX)
        return combine_matrices(result, op, a, b, steps, err);
    if (a.kind == VALUE_LIST || b.kind == VALUE_LIST)
        return combine_lists(result, op, a, b, steps, err);
    if (a.kind == VALUE_RNS || b.kind == VALUE_RNS)
        return combine_rns(result, op, a, b, steps, err);
    return combine_refuse(op, a, b, err);
}

Status value_negate(Value *result, Value a, Error *err) {
    if (value_is_scalar(a))
        return combine_scalars(result, OP_SUBTRACT, value_from_small(0), a, err);
    if (a.kind == VALUE_LIST || a.kind == VALUE_RNS || a.kind == VALUE_MATRIX ||
        a.kind == VALUE_WIRE) {
        return value_binary(result, OP_MULTIPLY, a, value_from_small(-1), NULL, err);
    }
    return FAIL(err, "- does not work on %s", value_kind_name(a.kind));
}

static Status factorial_of_entry(Value *result, Value n, UNUSED void *context, Error *err) {
    return value_factorial(result, n, err);
}

Status value_factorial(Value *result, Value n, Error *err) {
    if (value_is_flat(n)) {
        LOCAL_VALUE(list);
        TRY(value_as_list(&list, n, err));
        return list_map(result, list, factorial_of_entry, NULL, err);
    }
    if (!value_is_integer(n) || mpz_sgn(VALUE_MPZ(n)) < 0) {
        return FAIL(err, "a factorial needs an integer from 0 up, not %v", show_value(&n));
    }
    LOCAL_MPZ(factorial);
    TRY(big_factorial(factorial, VALUE_MPZ(n), err));
    *result = value_take_mpz(factorial);
    return STATUS_OK;
}
