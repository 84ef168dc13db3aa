/* Where an RNS number lies in its range: comparison, overflow, rank and the estimate. */
#include "commands/table.h"

#include "commands/rns/arguments.h"
#include "math/linalg/algebra.h"
#include "math/linalg/matrix/matrix.h"
#include "math/rns/convert.h"
#include "math/rns/order.h"
#include "math/rns/rank.h"
#include "value/list.h"
#include "value/operators.h"

/* The two operands of a call, if they are RNS numbers or one is an integer in the other's range. */
typedef struct Pair {
    const RnsNumber *numbers[2]; /* NULL for an operand that is neither */
    RnsNumber encoded;
} Pair;

static void pair_clear(Pair *pair) {
    rns_clear(&pair->encoded);
}

static bool is_in_range(Value n, const Base *base) {
    if (!value_is_integer(n) || !base_is_integers(base)) return false;
    return base_holds(base, VALUE_MPZ(n));
}

static Status pair_init(Pair *pair, const Call *call) {
    for (size_t i = 0; i < 2; i++) {
        const Value own = call->args[i];
        const Value other = call->args[1 - i];
        if (own.kind == VALUE_RNS) {
            pair->numbers[i] = value_rns(own);
        } else if (other.kind == VALUE_RNS && is_in_range(own, value_rns(other)->base)) {
            TRY(rns_embed(&pair->encoded, &ring_integers, VALUE_MPZ(own), value_rns(other)->base,
                          call->err));
            pair->numbers[i] = &pair->encoded;
        }
    }
    return STATUS_OK;
}

static bool pair_is_complete(const Pair *pair) {
    return pair->numbers[0] != NULL && pair->numbers[1] != NULL;
}

static Status run_cmp(const Call *call, Value *result) {
    if (call->args[0].kind == VALUE_LIST) return call_compare_packs(call, result);
    SCOPED(pair_clear) Pair pair = {0};
    int32_t order = 0;
    if (!call_is_plain(call)) TRY(pair_init(&pair, call));
    if (pair_is_complete(&pair)) {
        TRY(rns_compare(&order, pair.numbers[0], pair.numbers[1], (CompareMethod)call->method,
                        call->steps, call->err));
    } else if (call->method == METHOD_DEFAULT) {
        TRY(value_order(&order, call->args[0], call->args[1], call->steps, call->err));
    } else {
        const Value *plain = &call->args[pair.numbers[0] != NULL];
        return FAIL_WITH(STATUS_UNSUITED, call->err,
                         "this method compares an RNS number with another, or with an integer in "
                         "its range, and %v is neither",
                         show_value(plain));
    }
    *result = value_from_small(order);
    return STATUS_OK;
}

typedef Status (*OverflowTest)(bool *overflows, const RnsNumber *a, const RnsNumber *b,
                               Recorder *steps, Error *err);

static Status test_overflow(Value *result, OverflowTest test, const Call *call) {
    SCOPED(pair_clear) Pair pair = {0};
    bool overflows = false;
    TRY(pair_init(&pair, call));
    if (!pair_is_complete(&pair))
        return FAIL(
            call->err,
            "%s takes an RNS number with another, or with an integer in its range, and %v is "
            "neither",
            call->builtin->name, show_value(&call->args[pair.numbers[0] != NULL]));
    TRY(test(&overflows, pair.numbers[0], pair.numbers[1], call->steps, call->err));
    *result = value_from_bool(overflows);
    return STATUS_OK;
}

static Status run_addoverflow(const Call *call, Value *result) {
    return test_overflow(result, rns_sum_overflows, call);
}

static Status run_muloverflow(const Call *call, Value *result) {
    return test_overflow(result, rns_product_overflows, call);
}

static Status rank_of_matrix(const Call *call, Value *result) {
    if (call->method != METHOD_DEFAULT)
        return FAIL_WITH(STATUS_UNSUITED, call->err,
                         "this method is for an RNS number; the rank of a matrix takes no method");
    size_t rank = 0;
    TRY(matrix_rank(&rank, value_matrix(call->args[0]), call->steps, call->err));
    *result = value_from_word(rank);
    return STATUS_OK;
}

static Status run_rank(const Call *call, Value *result) {
    if (call->args[0].kind == VALUE_MATRIX) return rank_of_matrix(call, result);
    LOCAL_MPZ(rank);
    TRY(rns_rank(rank, value_rns(call->args[0]), (RankMethod)call->method, call->steps, call->err));
    *result = value_take_mpz(rank);
    return STATUS_OK;
}

static Status run_alpha(const Call *call, Value *result) {
    uint64_t alpha = 0;
    TRY(rns_alpha(&alpha, value_rns(call->args[0]), call->steps, call->err));
    *result = value_from_word(alpha);
    return STATUS_OK;
}

static Status run_interval(const Call *call, Value *result) {
    LOCAL_MPQ(low);
    LOCAL_MPQ(high);
    LOCAL_VALUE(bounds);
    TRY(rns_interval(low, high, value_rns(call->args[0]), call->steps, call->err));
    TRY(list_new(&bounds, 2, call->err));
    TRY(list_push(&bounds, value_take_mpq(low), call->err));
    TRY(list_push(&bounds, value_take_mpq(high), call->err));
    *result = value_take(&bounds);
    return STATUS_OK;
}

static const Builtin builtins[] = {
    {
        .name = "cmp",
        .parameters = {{"a", TAKES_RNS | TAKES_NUMBER, true},
                       {"b", TAKES_RNS | TAKES_NUMBER, true}},
        .required = 2,
        .flags = BUILTIN_PACKED_PAIR,
        .methods = {{"interval", "compares estimates of X/P, in O(n) when they decide"},
                    {"mrc", "compares mixed-radix digits from the top, in O(n^2)"},
                    {"fractions", "compares X/P to as many binary places as fracbits gives"},
                    {"diagonal", "compares sum(floor(X / p_i)), and on a tie one residue"}},
        .summary = "-1, 0 or 1, as the value of a is below, equal to or above that of b.",
        .details =
            "Values are in 0..P-1, unless the base is signed. A plain number is taken as it "
            "stands, and is not reduced modulo P. The operators < <= > >= compare in the same way.",
        .example = "> rns base 3 5 7\n> cmp(rns(29), rns(30))\n-1\n"
                   "> cmp(rns(104), rns(0)) by interval\n1\n",
        .run = run_cmp,
    },
    {
        .name = "addoverflow",
        .parameters = {{"a", TAKES_RNS | TAKES_INTEGER, true},
                       {"b", TAKES_RNS | TAKES_INTEGER, true}},
        .required = 2,
        .summary = "Whether the true sum of two RNS numbers is outside their base's range.",
        .example = "> rns base 3 5 7\n> addoverflow(rns(52), rns([52, 53]))\n[false, true]\n",
        .run = run_addoverflow,
    },
    {
        .name = "muloverflow",
        .parameters = {{"a", TAKES_RNS | TAKES_INTEGER, true},
                       {"b", TAKES_RNS | TAKES_INTEGER, true}},
        .required = 2,
        .summary = "Whether the true product of two RNS numbers is outside their base's range.",
        .example = "> rns base 3 5 7\n> muloverflow(rns(10), rns([10, 11]))\n[false, true]\n",
        .run = run_muloverflow,
    },
    {
        .name = "rank",
        .parameters = {{"r", TAKES_RNS | TAKES_MATRIX, true}},
        .required = 1,
        .methods = {{"direct", "divides sum(x_i * B_i) by P"},
                    {"nullify", "makes the residues zero one by one, and follows the rank"}},
        .usage = "rank r\nrank A",
        .summary = "The rank of an RNS number, or of a matrix over a field.",
        .details = "For an RNS number it is the r in X = sum(x_i * B_i) - r*P, where B_i is the "
                   "orthogonal basis. Some authors call a smaller number the rank; here that one "
                   "is `alpha`. For a matrix modulo a composite, see `howell`.",
        .example = "> rns base 3 5 7\n> rank(rns(41))\n2\n> rank [1 2; 2 4]\n1\n",
        .run = run_rank,
    },
    {
        .name = "alpha",
        .parameters = {{"r", TAKES_RNS, true}},
        .required = 1,
        .summary = "The a in X = sum(c_i * P/p_i) - a*P, where c_i = x_i * w_i mod p_i.",
        .details = "It is the integer part of sum(c_i / p_i), so it is below the number of moduli. "
                   "Some authors call it the rank.",
        .example = "> rns base 3 5 7\n> alpha(rns(41))\n1\n",
        .run = run_alpha,
    },
    {
        .name = "interval",
        .parameters = {{"r", TAKES_RNS, true}},
        .required = 1,
        .summary = "[low, high]: rationals that enclose X/P, at most 2^-30 apart.",
        .details = "They come from adding up c_i / p_i to 18 decimal places, rounding down and "
                   "then up, so for n moduli they are at most n * 10^-18 apart.",
        .example = "> rns base 3 5 7\n> e = interval(rns(29))\n"
                   "> e[1] <= 29/105 and 29/105 <= e[2]\ntrue\n",
        .run = run_interval,
    },
};

const Family rns_order_family = {.title = "RNS", .builtins = builtins, .count = COUNT_OF(builtins)};
