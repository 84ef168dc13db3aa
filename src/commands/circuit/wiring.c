#include "commands/circuit/wiring.h"

#include "circuit/transfer.h"
#include "eval/catalog.h"
#include "eval/dispatch.h"
#include "math/rns/number.h"
#include "support/cancel.h"
#include "support/memory.h"
#include "support/stack.h"
#include "value/list.h"
#include "value/wire.h"

#include <string.h>

/* A call whose arguments hold wires. */
typedef struct Wiring {
    const Call *call;
    Tracing *tracing;
    Netlist *netlist;
    const struct Architecture *architecture;
    Value sample;   /* what the built-in gives when each wire is 0 */
    Signal *result; /* to be set */
} Wiring;

/* What a method stands for in a circuit. */
typedef struct Architecture {
    const char *builtin;
    const char *method; /* NULL for the default */
    int32_t choice;     /* a set of expansions, or an Ordering */
    Scaling scaling;
} Architecture;

static const Architecture architectures[] = {
    {"rns", "direct"},
    {"crt", NULL, EXPAND_TO_BINARY},
    {"crt", "classic", ONLY(EXPAND_CLASSIC)},
    {"crt", "garner", ONLY(EXPAND_GARNER)},
    {"crt", "newcrt1", ONLY(EXPAND_NEWCRT1)},
    {"crt", "newcrt2", ONLY(EXPAND_NEWCRT2) | ONLY(EXPAND_NEWCRT2_LAST)},
    {"crt", "fractions", ONLY(EXPAND_FRACTIONS)},
    {"signed", NULL, EXPAND_TO_BINARY},
    {"convert", NULL, EXPAND_ANYHOW},
    {"extend", NULL, EXPAND_ANYHOW},
    {"extend", "mrc", ONLY(EXPAND_GARNER)},
    {"extend", "interval", ONLY(EXPAND_INTERVAL)},
    {"extend", "redundant", ONLY(EXPAND_REDUNDANT)},
    {"extend", "kawamura", ONLY(EXPAND_KAWAMURA)},
    {"scale", NULL, EXPAND_ANYHOW, SCALE_ANYHOW},
    {"scale", "interval", ONLY(EXPAND_INTERVAL), SCALE_BY_REMAINDER},
    {"scale", "extension", ONLY(EXPAND_GARNER), SCALE_BY_REMAINDER},
    {"scale", "moduli", ONLY(EXPAND_GARNER), SCALE_BY_REMAINDER},
    {"scale", "crt", EXPAND_TO_BINARY, SCALE_BY_QUOTIENT},
    {"cmp", NULL, ORDER_ANYHOW},
    {"cmp", "interval", ORDER_INTERVAL},
    {"cmp", "mrc", ORDER_MRC},
    {"cmp", "fractions", ORDER_FRACTIONS},
    {"cmp", "diagonal", ORDER_DIAGONAL},
    {"sign", NULL, ORDER_ANYHOW},
    {"sign", "mrc", ORDER_MRC},
    {"sign", "fractions", ORDER_FRACTIONS},
    {"sign", "parity", ORDER_PARITY},
};

static bool is_called(const Call *call, const char *name) {
    return strcmp(call->builtin->name, name) == 0;
}

static bool is_among(const Call *call, const char *names) {
    return names_include(names, call->builtin->name);
}

static Status find_architecture(const Architecture **found, const Call *call) {
    const bool is_default = call->method == METHOD_DEFAULT;
    const char *method = is_default ? "" : call->builtin->methods[call->method].name;
    LOCAL_TEXT(others);
    for (const Architecture *row = architectures; row < architectures + COUNT_OF(architectures);
         row++) {
        if (!is_called(call, row->builtin)) continue;
        *found = row;
        if (is_default || (row->method != NULL && strcmp(row->method, method) == 0))
            return STATUS_OK;
        if (row->method != NULL)
            text_format(&others, "%s%s", others.length > 0 ? ", " : "", row->method);
    }
    error_set(call->err, STATUS_INVALID, "there is no circuit for %s by %s", call->builtin->name,
              method);
    return others.length == 0 ? STATUS_INVALID
                              : error_hint(call->err, "choose from %s", others.data);
}

static const Bundle *reduced_argument(const Wiring *wiring) {
    Bundle *channels = &wire_signal(wiring->call->args[0])->channels;
    bundle_reduce(channels, wiring->netlist, "channel");
    return channels;
}

static Status wire_crt(const Wiring *wiring) {
    Signal *number = wire_signal(wiring->call->args[0]);
    signal_decode(wiring->result, wiring->netlist, number,
                  number->channels.base->is_signed || is_called(wiring->call, "signed"),
                  (uint32_t)wiring->architecture->choice);
    return STATUS_OK;
}

static Status wire_scale(const Wiring *wiring) {
    wiring->result->kind = SIGNAL_RNS;
    build_scaling(&wiring->result->channels, wiring->netlist, reduced_argument(wiring),
                  VALUE_MPZ(wiring->call->args[1]), (uint32_t)wiring->architecture->choice,
                  wiring->architecture->scaling);
    return STATUS_OK;
}

static void note_condition(const Wiring *wiring, const Base *base, Expansion method) {
    LOCAL_MPZ(low);
    LOCAL_MPZ(high);
    LOCAL_TEXT(line);
    expansion_range(high, method, base);
    if (base->is_signed) mpz_fdiv_q_2exp(low, high, 1);
    mpz_neg(low, low);
    mpz_add(high, high, low);
    mpz_sub_ui(high, high, 1);
    text_format(&line, "what is extended by %s is from %Zd to %Zd\n", wiring->architecture->method,
                low, high);
    Text *conditions = &wiring->tracing->circuit.conditions;
    if (strstr(text_string(conditions), line.data) == NULL) text_add(conditions, line.data);
}

static Status wire_convert(const Wiring *wiring) {
    const uint32_t expansions = (uint32_t)wiring->architecture->choice;
    const Bundle *number = reduced_argument(wiring);
    Base *target = value_rns(wiring->sample)->base;
    TRY(circuit_check_base(target, wiring->call->err));
    if ((expansions & EXPAND_ANYHOW) == 0)
        note_condition(wiring, number->base, (Expansion)__builtin_ctz(expansions));
    wiring->result->kind = SIGNAL_RNS;
    build_conversion(&wiring->result->channels, wiring->netlist, number, target, expansions);
    return STATUS_OK;
}

static Status wire_cmp(const Wiring *wiring) {
    const Call *call = wiring->call;
    SCOPED(wire_drop_pair) Value pair[2] = {0};
    TRY(wire_comparands(pair, call->args[0], call->args[1], call->err));
    signal_compare(wiring->result, wiring->netlist, wire_signal(pair[0]), wire_signal(pair[1]),
                   (Ordering)wiring->architecture->choice);
    return STATUS_OK;
}

static Status wire_sign(const Wiring *wiring) {
    signal_sign(wiring->result, wiring->netlist, wire_signal(wiring->call->args[0]),
                (Ordering)wiring->architecture->choice);
    return STATUS_OK;
}

typedef struct Wirable {
    const char *name;
    Status (*build)(const Wiring *wiring);
    size_t operands; /* the arguments that may be wires */
    size_t mapped;   /* the arguments whose lists go entry by entry */
    bool takes_integer;
} Wirable;

static const Wirable wirables[] = {
    {"crt", wire_crt, 1, 1},         {"signed", wire_crt, 1, 1},      {"scale", wire_scale, 1, 2},
    {"extend", wire_convert, 1, 1},  {"convert", wire_convert, 1, 1}, {"cmp", wire_cmp, 2, 2, true},
    {"sign", wire_sign, 1, 1, true}, {"rns", NULL, 1, 1, true},
};

/* Arguments for a call like another. */
typedef struct Arguments {
    Value *at;
    size_t count;
} Arguments;

static void arguments_clear(Arguments *arguments) {
    for (size_t i = 0; i < arguments->count; i++)
        value_release(arguments->at[i]);
    memory_free(arguments->at);
}

static Status zero_like(Value *zero, Value value, Error *err) {
    if (value.kind != VALUE_WIRE) {
        *zero = value_retain(value);
    } else if (wire_signal(value)->kind == SIGNAL_RNS) {
        LOCAL_RNS(number);
        TRY(rns_init(&number, wire_signal(value)->channels.base, err));
        *zero = value_take_rns(&number);
    } else {
        *zero = wire_signal(value)->kind == SIGNAL_INTEGER ? value_from_small(0)
                                                           : value_from_bool(false);
    }
    return STATUS_OK;
}

/* The built-in itself checks its constants and the conditions of its method, on zeros. */
static Status run_on_zeros(Value *sample, const Call *call) {
    SCOPED(arguments_clear)
    Arguments zeros = {memory_new(call->count * sizeof(Value)), call->count};
    for (size_t i = 0; i < call->count; i++)
        TRY(zero_like(&zeros.at[i], call->args[i], call->err));
    Call plain = *call;
    plain.args = zeros.at;
    return dispatch_run(&plain, sample);
}

static Status check_operands(const Call *call, const Wirable *wirable) {
    const char *name = call->builtin->name;
    for (size_t i = wirable->operands; i < call->count; i++)
        if (wire_within(call->args[i]) != NULL)
            return FAIL(call->err, "in a circuit, argument %zu of %s must be a constant", i + 1,
                        name);
    if (wirable->takes_integer || wire_signal(call->args[0])->kind == SIGNAL_RNS) return STATUS_OK;
    return FAIL(call->err, "in a circuit, %s needs an RNS number, not %s", name,
                wire_kind_name(call->args[0]));
}

static Status run_wirable(const Call *call, Value *result, const Wirable *wirable,
                          Tracing *tracing) {
    Wiring wiring = {call, tracing, &tracing->circuit.netlist};
    TRY(check_operands(call, wirable));
    TRY(find_architecture(&wiring.architecture, call));
    if (wirable->build == NULL)
        return wire_in_base(result, call->args[0], tracing->circuit.base, call->err);
    LOCAL_VALUE(sample);
    LOCAL_VALUE(wire);
    TRY(run_on_zeros(&sample, call));
    wire = wire_new(tracing);
    wiring.sample = sample;
    wiring.result = wire_signal(wire);
    TRY(wirable->build(&wiring));
    return wire_finish(result, &wire, call->err);
}

typedef struct Mapping {
    const Call *call;
    size_t mapped;
} Mapping;

static Status run_on_entry(Value *result, size_t index, const void *context, Error *err) {
    const Mapping *mapping = context;
    Call call = *mapping->call;
    SCOPED(arguments_clear)
    Arguments entries = {memory_new(call.count * sizeof(Value)), call.count};
    for (size_t i = 0; i < call.count; i++) {
        if (i < mapping->mapped && call.args[i].kind == VALUE_LIST) {
            TRY(list_get(&entries.at[i], call.args[i], index, err));
        } else {
            entries.at[i] = value_retain(call.args[i]);
        }
    }
    call.args = entries.at;
    *result = value_none();
    TRY(stack_check(err));
    return wiring_run(&call, result);
}

static Status map_wirable(const Call *call, Value *result, const Wirable *wirable,
                          Tracing *tracing) {
    size_t length = SIZE_MAX;
    for (size_t i = 0; i < size_min(wirable->mapped, call->count); i++) {
        if (call->args[i].kind != VALUE_LIST) continue;
        if (length != SIZE_MAX && length != list_length(call->args[i]))
            return FAIL(call->err, "%s: the lists have different lengths, %zu and %zu",
                        call->builtin->name, length, list_length(call->args[i]));
        length = list_length(call->args[i]);
    }
    if (length == SIZE_MAX) return run_wirable(call, result, wirable, tracing);
    return list_generate(result, length, run_on_entry, &(Mapping){call, wirable->mapped},
                         call->err);
}

static Status choose_extreme(Value *result, const Call *call, Value a, Value b) {
    if (a.kind != VALUE_WIRE && b.kind != VALUE_WIRE) {
        Call plain = *call;
        plain.args = (Value[]){a, b};
        plain.count = 2;
        return dispatch_run(&plain, result);
    }
    SCOPED(wire_drop_pair) Value pair[2] = {0};
    LOCAL_VALUE(wire);
    TRY(wire_comparands(pair, a, b, call->err));
    Tracing *tracing = value_wire(pair[0])->tracing;
    const bool is_mixed = wire_signal(pair[0])->kind != wire_signal(pair[1])->kind;
    if (is_mixed && !tracing->is_survey) {
        error_set(call->err, STATUS_INVALID,
                  "in a circuit, %s cannot choose between an RNS number and an integer",
                  call->builtin->name);
        return error_hint(call->err, "make both RNS numbers, as in %s(r, rns(0))",
                          call->builtin->name);
    }
    wire = wire_new(tracing);
    signal_extreme(wire_signal(wire), &tracing->circuit.netlist, wire_signal(pair[0]),
                   wire_signal(pair[!is_mixed]), is_called(call, "min"));
    return wire_finish(result, &wire, call->err);
}

/* sum, prod, min and max, as balanced trees. */
static Status fold(Value *result, const Call *call, const Value *operands, size_t count) {
    if (count == 1) {
        *result = value_retain(operands[0]);
        return cancel_poll(call->err);
    }
    SCOPED(wire_drop_pair) Value halves[2] = {0};
    TRY(fold(&halves[0], call, operands, count / 2));
    TRY(fold(&halves[1], call, operands + count / 2, count - count / 2));
    if (is_among(call, "min max")) return choose_extreme(result, call, halves[0], halves[1]);
    return value_binary(result, is_called(call, "sum") ? OP_ADD : OP_MULTIPLY, halves[0], halves[1],
                        NULL, call->err);
}

static Status run_fold(const Call *call, Value *result) {
    const Value first = call->args[0];
    const bool is_list = call->count == 1 && first.kind == VALUE_LIST;
    LOCAL_VALUE(folded);
    TRY(is_list ? fold(&folded, call, list_values(first), list_length(first))
                : fold(&folded, call, call->args, call->count));
    *result = value_take(&folded);
    return STATUS_OK;
}

/* The function is run many times, so it must do the same each time, and nothing else. */
static bool has_effects(const Call *call) {
    return strncmp(call->builtin->name, "rand", 4) == 0 ||
           (call->builtin->flags & (BUILTIN_NO_RESULT | BUILTIN_USES_FILES)) != 0 ||
           strncmp(call->builtin->name, "rns ", 4) == 0 || is_among(call, "clock seed help");
}

Status wiring_run(const Call *call, Value *result) {
    const char *name = call->builtin->name;
    if (has_effects(call)) {
        error_set(call->err, STATUS_INVALID, "a circuit cannot use %s", name);
        return error_hint(call->err,
                          "do that outside the function; a global variable is a constant");
    }
    const Wire *wire = NULL;
    for (size_t i = 0; wire == NULL && i < call->count; i++)
        wire = wire_within(call->args[i]);
    if (wire == NULL || is_among(call, "len append reverse concat"))
        return dispatch_run(call, result);
    if (is_among(call, "sum prod min max")) return run_fold(call, result);
    for (size_t i = 0; i < COUNT_OF(wirables); i++)
        if (is_called(call, wirables[i].name))
            return map_wirable(call, result, &wirables[i], wire->tracing);
    LOCAL_TEXT(what);
    text_format(&what, "apply %s to what depends on its inputs", name);
    return wire_refuse(what.data, call->err);
}
