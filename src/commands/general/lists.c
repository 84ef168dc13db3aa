/* Built-ins on lists. */
#include "commands/table.h"

#include "math/rns/channel.h"
#include "math/rns/pack/order.h"
#include "support/cancel.h"
#include "value/list.h"
#include "value/list_sort.h"
#include "value/operators.h"
#include "value/shape.h"

/* The entries of a single list, or else the arguments themselves. */
typedef struct Operands {
    Value list;          /* or none */
    const Value *values; /* NULL if they are packed in the list */
    size_t count;
} Operands;

static void operands_clear(Operands *operands) {
    value_release(operands->list);
}

#define LOCAL_OPERANDS(name) SCOPED(operands_clear) Operands name = {0}

static Status find_operands(Operands *operands, const Call *call) {
    const ValueKind kind = call->args[0].kind;
    *operands = (Operands){.values = call->args, .count = call->count};
    if (call->count > 1 || (kind != VALUE_LIST && kind != VALUE_MATRIX)) return STATUS_OK;
    TRY(value_as_list(&operands->list, call->args[0], call->err));
    operands->values = list_values(operands->list);
    operands->count = list_length(operands->list);
    return STATUS_OK;
}

static Status get_operand(Value *result, const Operands *operands, size_t index, Error *err) {
    TRY(cancel_poll(err));
    if (operands->values == NULL) return list_get(result, operands->list, index, err);
    *result = value_retain(operands->values[index]);
    return STATUS_OK;
}

/* `wanted` is the order of a better entry against the best so far. */
static Status extreme(const Call *call, Value *result, int32_t wanted) {
    LOCAL_OPERANDS(operands);
    TRY(find_operands(&operands, call));
    if (operands.count == 0) return FAIL(call->err, "an empty list has no %s", call->builtin->name);
    if (operands.values == NULL && list_pack(operands.list) != NULL) {
        size_t index = 0;
        TRY(pack_extreme(&index, list_pack(operands.list), wanted, call->err));
        return list_get(result, operands.list, index, call->err);
    }
    LOCAL_VALUE(best);
    TRY(get_operand(&best, &operands, 0, call->err));
    /* An only entry is compared with itself, which shows whether it has an order. */
    for (size_t i = operands.count > 1; i < operands.count; i++) {
        LOCAL_VALUE(entry);
        int32_t order = 0;
        TRY(get_operand(&entry, &operands, i, call->err));
        TRY(value_order(&order, entry, best, NULL, call->err));
        if (order != wanted) continue;
        value_release(best);
        best = value_take(&entry);
    }
    *result = value_take(&best);
    return STATUS_OK;
}

static Status run_min(const Call *call, Value *result) {
    return extreme(call, result, -1);
}

static Status run_max(const Call *call, Value *result) {
    return extreme(call, result, 1);
}

/* In halves, so that operands stay of like size and a long product takes near-linear time. */
static Status fold_in_halves(Value *result, Operator op, const Operands *operands, size_t first,
                             size_t count, Error *err) {
    if (count == 1) return get_operand(result, operands, first, err);
    LOCAL_VALUE(left);
    LOCAL_VALUE(right);
    TRY(fold_in_halves(&left, op, operands, first, count / 2, err));
    TRY(fold_in_halves(&right, op, operands, first + count / 2, count - count / 2, err));
    return value_binary(result, op, left, right, NULL, err);
}

/* The ring of all the operands, if they are integers or residues of one modulus; else NULL. */
static const Ring *common_ring(const Operands *operands) {
    const Value *values = operands->values;
    if (values == NULL && list_residues(operands->list) != NULL)
        return list_residues(operands->list)->ring;
    if (values == NULL) return list_integers(operands->list) != NULL ? &ring_integers : NULL;
    const Ring *ring = value_ring(values[0]);
    for (size_t i = 0; i < operands->count; i++) {
        if (!value_is_integer(values[i]) && values[i].kind != VALUE_RESIDUE) return NULL;
        if (value_ring(values[i]) != ring) return NULL;
    }
    return ring;
}

/* An operand of the common ring as the integer that stands for it, read-only. */
static mpz_srcptr view_operand(IntegerView *view, const Operands *operands, size_t index) {
    if (operands->values != NULL) return value_view_element(operands->values[index], view);
    const WordResidues *residues = list_residues(operands->list);
    if (residues != NULL) return mpz_roinit_n(view->integer, AS_LIMBS(residues->words + index), 1);
    return naturals_view(view->integer, list_integers(operands->list), index);
}

/* Operands of one word are added apart from the rest, and residues are reduced once. */
static Status sum_integers(Value *result, const Operands *operands, const Ring *ring, Error *err) {
    LOCAL_MPZ(total);
    DoubleWord words[2] = {0}; /* of those from 0 up, and of the negative ones */
    for (size_t i = 0; i < operands->count; i++) {
        IntegerView view;
        mpz_srcptr n = view_operand(&view, operands, i);
        TRY(cancel_poll(err));
        if (mpz_size(n) <= 1)
            words[mpz_sgn(n) < 0] += mpz_get_ui(n);
        else
            TRY(big_add(total, total, n, err));
    }
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        const mp_limb_t limbs[] = {(uint64_t)words[i], (uint64_t)(words[i] >> 64)};
        mpz_t view;
        TRY(big_add(total, total, mpz_roinit_n(view, limbs, i == 0 ? 2 : -2), err));
    }
    if (ring != &ring_integers) TRY(ring_convert(ring, total, &ring_integers, total, err));
    *result = value_take_element(ring, total);
    return STATUS_OK;
}

static Status multiply_residues(Value *result, const Operands *operands, const Ring *ring,
                                Error *err) {
    LOCAL_ELEMENT(product, ring);
    IntegerView view;
    TRY(ring_set(ring, product, view_operand(&view, operands, 0), err));
    for (size_t i = 1; i < operands->count; i++) {
        TRY(cancel_poll(err));
        TRY(ring_mul(ring, product, product, view_operand(&view, operands, i), err));
    }
    *result = value_take_element(ring, product);
    return STATUS_OK;
}

/* A lower bound on the bits of a product of integers. */
static uint64_t least_product_bits(const Operands *operands) {
    uint64_t bits = 0;
    for (size_t i = 0; i < operands->count; i++) {
        IntegerView view;
        mpz_srcptr n = view_operand(&view, operands, i);
        if (mpz_sgn(n) == 0) return 0;
        bits += big_bits(n) - 1;
    }
    return bits;
}

static bool are_numbers_of_one_base(const Operands *operands) {
    const Value *values = operands->values;
    for (size_t i = 0; values != NULL && i < operands->count; i++)
        if (values[i].kind != VALUE_RNS || value_rns(values[i])->base != value_rns(values[0])->base)
            return false;
    return values != NULL && base_is_integers(value_rns(values[0])->base);
}

static Status sum_rns(Value *result, const Operands *operands, Error *err) {
    LOCAL_RNS(sum);
    if (operands->values == NULL)
        TRY(pack_sum(&sum, list_pack(operands->list), err));
    else
        TRY(rns_init(&sum, value_rns(operands->values[0])->base, err));
    for (size_t i = 0; operands->values != NULL && i < operands->count; i++) {
        TRY(cancel_poll(err));
        rns_accumulate(&sum, value_rns(operands->values[i]));
    }
    *result = value_take_rns(&sum);
    return STATUS_OK;
}

static Status fold(Value *result, Operator op, const Operands *operands, Error *err) {
    const bool is_pack = operands->values == NULL && list_pack(operands->list) != NULL;
    if (op == OP_ADD && (is_pack || are_numbers_of_one_base(operands)))
        return sum_rns(result, operands, err);
    const Ring *ring = common_ring(operands);
    if (ring != NULL && op == OP_ADD) return sum_integers(result, operands, ring, err);
    if (ring != NULL && ring != &ring_integers)
        return multiply_residues(result, operands, ring, err);
    if (ring != NULL) TRY(big_check_bits(least_product_bits(operands), err));
    return fold_in_halves(result, op, operands, 0, operands->count, err);
}

static Status fold_operands(const Call *call, Value *result, Operator op, int64_t of_none) {
    LOCAL_OPERANDS(operands);
    TRY(find_operands(&operands, call));
    if (operands.count == 0) {
        *result = value_from_small(of_none);
        return STATUS_OK;
    }
    LOCAL_VALUE(folded);
    TRY(fold(&folded, op, &operands, call->err));
    const ValueKind kind = folded.kind;
    if (!value_is_scalar(folded) && kind != VALUE_RNS && kind != VALUE_LIST &&
        kind != VALUE_MATRIX) {
        return FAIL(call->err, "%s does not work on %s", call->builtin->name,
                    value_kind_name(kind));
    }
    *result = value_take(&folded);
    return STATUS_OK;
}

static Status run_sum(const Call *call, Value *result) {
    return fold_operands(call, result, OP_ADD, 0);
}

static Status run_prod(const Call *call, Value *result) {
    return fold_operands(call, result, OP_MULTIPLY, 1);
}

static size_t count_characters(const char *string) {
    size_t count = 0;
    for (; *string != '\0'; string++)
        count += ((uint8_t)*string & 0xc0) != 0x80;
    return count;
}

static Status run_len(const Call *call, Value *result) {
    size_t length = 0;
    if (call->args[0].kind == VALUE_STRING) {
        length = count_characters(value_string(call->args[0]));
    } else {
        LOCAL_VALUE(sequence);
        TRY(value_as_sequence(&sequence, call->args[0], call->err));
        TRY(value_length(&length, sequence, call->err));
    }
    *result = value_from_word(length);
    return STATUS_OK;
}

static Status run_append(const Call *call, Value *result) {
    SCOPED(value_drop) Value list = value_retain(call->args[0]);
    TRY(list_push(&list, value_retain(call->args[1]), call->err));
    *result = value_take(&list);
    return STATUS_OK;
}

static Status run_sort(const Call *call, Value *result) {
    return list_sort(result, call->args[0], call->err);
}

static const Builtin builtins[] = {
    {
        .name = "min",
        .parameters = {{"v", TAKES_ANY, false}},
        .required = 1,
        .flags = BUILTIN_VARIADIC,
        .usage = "min v\nmin a b...",
        .summary = "The least of a list, or of the arguments: numbers, RNS numbers or strings.",
        .example = "> min [3, 1, 2]\n1\n",
        .run = run_min,
    },
    {
        .name = "max",
        .parameters = {{"v", TAKES_ANY, false}},
        .required = 1,
        .flags = BUILTIN_VARIADIC,
        .usage = "max v\nmax a b...",
        .summary = "The greatest of a list, or of the arguments: numbers, RNS numbers or strings.",
        .example = "> max 3 7/2 2\n7/2\n",
        .run = run_max,
    },
    {
        .name = "sum",
        .parameters = {{"v", TAKES_ANY, false}},
        .required = 1,
        .flags = BUILTIN_VARIADIC,
        .usage = "sum v\nsum a b...",
        .summary = "The sum of a list, or of the arguments; 0 for an empty list.",
        .example = "> sum 1..100\n5050\n",
        .run = run_sum,
    },
    {
        .name = "prod",
        .synonyms = "product",
        .parameters = {{"v", TAKES_ANY, false}},
        .required = 1,
        .flags = BUILTIN_VARIADIC,
        .usage = "prod v\nprod a b...",
        .summary = "The product of a list, or of the arguments; 1 for an empty list.",
        .example = "> prod [3, 5, 7]\n105\n",
        .run = run_prod,
    },
    {
        .name = "len",
        .synonyms = "length",
        .parameters = {{"v", TAKES_ANY, false}},
        .required = 1,
        .summary = "The length of a list or string, the rows of a matrix, or the moduli of a base "
                   "or RNS number.",
        .details = "A matrix of one row counts as a list, and gives the number of its entries.",
        .example = "> len [4, 5, 6]\n3\n",
        .run = run_len,
    },
    {
        .name = "append",
        .parameters = {{"v", TAKES_LIST, false}, {"e", TAKES_ANY, false}},
        .required = 2,
        .summary = "A new list: v with e at its end.",
        .details = "v = append(v, e) takes constant time on average.",
        .example = "> append [1, 2] 3\n[1, 2, 3]\n",
        .run = run_append,
    },
    {
        .name = "sort",
        .synonyms = "sorted",
        .parameters = {{"v", TAKES_LIST, false}},
        .required = 1,
        .summary = "A list of numbers, RNS numbers or strings in ascending order.",
        .example = "> sort [3, -1, 1/2]\n[-1, 1/2, 3]\n",
        .run = run_sort,
    },
};

const Family lists_family = {"General", builtins, COUNT_OF(builtins)};
