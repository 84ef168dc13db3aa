/* Greatest common divisors and least common multiples, of integers and polynomials. */
#include "commands/table.h"

#include "commands/rns/arguments.h"
#include "math/euclid/euclid.h"
#include "math/euclid/substitution.h"
#include "math/primes/ladder.h"
#include "math/residue/denominators.h"
#include "value/join.h"
#include "value/list.h"
#include "value/shape.h"

#include <string.h>

/* The index of that method of `xgcd`. */
#define XGCD_SUBSTITUTION 1

/* The arguments of gcd, lcm or xgcd, moved to where Euclid's algorithm can run. */
typedef struct Operands {
    const Ring *ring;  /* in which the arguments meet */
    Vector elements;   /* of its euclid_ring */
    mpz_t denominator; /* what rationals were multiplied by */
} Operands;

static void operands_clear(Operands *operands) {
    vector_clear(&operands->elements);
    ring_release(operands->ring);
    mpz_clear(operands->denominator);
}

/* The one list that was given, or the arguments as a list. */
static Status arguments_as_list(Value *list, const Call *call) {
    if (call->count == 1 && call->args[0].kind == VALUE_LIST) {
        if (value_is_rows(call->args[0]))
            return FAIL(call->err, "%s takes one list, not a list of lists", call->builtin->name);
        *list = value_retain(call->args[0]);
        return STATUS_OK;
    }
    TRY(list_new(list, call->count, call->err));
    for (size_t i = 0; i < call->count; i++) {
        if (call->args[i].kind == VALUE_LIST) {
            return FAIL(call->err,
                        "%s takes one list or several numbers, but argument %zu of %zu "
                        "is a list",
                        call->builtin->name, i + 1, call->count);
        }
        TRY(list_push(list, value_retain(call->args[i]), call->err));
    }
    return STATUS_OK;
}

static Status operands_init(Operands *operands, const Call *call) {
    LOCAL_VALUE(list);
    LOCAL_VECTOR(elements);
    mpz_init_set_ui(operands->denominator, 1);
    TRY(arguments_as_list(&list, call));
    TRY(value_join_ring(&operands->ring, list, call->err));
    TRY(list_to_vector(&elements, operands->ring, list, call->err));
    if (operands->ring->kind == RING_RATIONALS) {
        TRY(denominators_clear(&operands->elements, operands->denominator, &elements, call->err));
        steps_note(call->steps,
                   "Multiply by the common denominator $%Zd$, and divide the %s by "
                   "it at the end.",
                   operands->denominator, strcmp(call->builtin->name, "lcm") == 0 ? "lcm" : "gcd");
        return STATUS_OK;
    }
    /* A residue is stored as its remainder. */
    operands->elements = vector_take(&elements);
    operands->elements.ring = euclid_ring(operands->ring);
    return STATUS_OK;
}

/* A gcd or lcm of the elements, back in the ring of the arguments. */
static Status operands_result(Value *result, const Operands *operands, const void *element,
                              Error *err) {
    const Ring *ring = operands->ring;
    LOCAL_ELEMENT(image, ring);
    TRY(ring_convert(ring, image, operands->elements.ring, element, err));
    if (ring->kind == RING_RATIONALS) {
        mpz_set(mpq_denref((mpq_ptr)image), operands->denominator);
        TRY(big_rational_reduce(image, err));
    }
    *result = value_take_element(ring, image);
    return STATUS_OK;
}

static bool has_two_integers(const Call *call) {
    return call->count == 2 && value_is_integer(call->args[0]) && value_is_integer(call->args[1]);
}

static Status gcd_of_two_integers(Value *result, Value a, Value b, Error *err) {
    LOCAL_MPZ(gcd);
    TRY(big_gcd(gcd, VALUE_MPZ(a), VALUE_MPZ(b), err));
    *result = value_take_mpz(gcd);
    return STATUS_OK;
}

/* False unless the arguments are small integers, and their gcd or lcm is a word. */
static bool fold_words(Value *result, const Call *call, bool wants_lcm) {
    uint64_t folded = wants_lcm;
    for (size_t i = 0; i < call->count; i++) {
        if (call->args[i].kind != VALUE_SMALL) return false;
        const uint64_t n = word_magnitude(call->args[i].small);
        const uint64_t gcd = i == 0 && wants_lcm ? 1 : word_gcd(folded, n);
        if (!wants_lcm || gcd == 0) {
            folded = gcd;
        } else if (__builtin_mul_overflow(folded, n / gcd, &folded)) {
            return false;
        }
    }
    *result = value_from_word(folded);
    return true;
}

static bool has_two_polynomials(const Call *call) {
    const Value *args = call->args;
    return call->count == 2 && args[0].kind == VALUE_POLY && args[1].kind == VALUE_POLY &&
           ring_same(value_ring(args[0]), value_ring(args[1]));
}

static Status gcd_of_two_polynomials(Value *result, Value a, Value b, Error *err) {
    const Ring *ring = value_ring(a);
    LOCAL_ELEMENT(gcd, ring);
    TRY(euclid_gcd(ring, gcd, VALUE_ELEMENT(a), VALUE_ELEMENT(b), GCD_DEFAULT, NULL, err));
    *result = value_take_element(ring, gcd);
    return STATUS_OK;
}

static Status run_gcd(const Call *call, Value *result) {
    if (call_is_plain(call) && fold_words(result, call, false)) return STATUS_OK;
    if (has_two_polynomials(call) && call_is_plain(call)) {
        return gcd_of_two_polynomials(result, call->args[0], call->args[1], call->err);
    }
    if (has_two_integers(call) && call_is_plain(call)) {
        return gcd_of_two_integers(result, call->args[0], call->args[1], call->err);
    }
    SCOPED(operands_clear) Operands operands = {0};
    TRY(operands_init(&operands, call));
    const void *divisor = euclid_divisor(operands.ring);
    LOCAL_ELEMENT(gcd, operands.elements.ring);
    if (divisor != NULL) steps_note(call->steps, "Among residues, the gcd takes in the modulus.");
    if (divisor != NULL) TRY(vector_push(&operands.elements, divisor, call->err));
    TRY(euclid_gcd_all(gcd, &operands.elements, (GcdMethod)call->method, call->steps, call->err));
    return operands_result(result, &operands, gcd, call->err);
}

static Status run_lcm(const Call *call, Value *result) {
    if (call_is_plain(call) && fold_words(result, call, true)) return STATUS_OK;
    SCOPED(operands_clear) Operands operands = {0};
    TRY(operands_init(&operands, call));
    const Ring *ring = operands.elements.ring;
    const void *divisor = euclid_divisor(operands.ring);
    LOCAL_ELEMENT(lcm, ring);
    TRY(steps_shown(call->steps) && ladder_suits(&operands.elements)
            ? ladder_lcm(lcm, &operands.elements, call->steps, call->err)
            : euclid_lcm_all(lcm, &operands.elements, call->steps, call->err));
    if (divisor != NULL) {
        steps_note(call->steps, "Among residues, what counts is its gcd with the modulus.");
        TRY(euclid_gcd(ring, lcm, lcm, divisor, GCD_DEFAULT, call->steps, call->err));
    }
    return operands_result(result, &operands, lcm, call->err);
}

/* Among residues, the gcd takes in the modulus as well. */
static Status include_divisor(const Ring *ring, void *gcd, void *u, void *v, const void *divisor,
                              const Call *call) {
    LOCAL_ELEMENT(scale, ring);
    TRY(euclid_xgcd(ring, gcd, scale, NULL, gcd, divisor, NULL, call->err));
    steps_note(call->steps,
               "Its gcd with the modulus $%v$ is $%v$, which is $%v$ times it; multiply "
               "the cofactors by that.",
               show_element(ring, divisor), show_element(ring, gcd), show_element(ring, scale));
    TRY(ring_mul(ring, u, u, scale, call->err));
    return ring_mul(ring, v, v, scale, call->err);
}

static Status push_result(Value *list, const Operands *operands, const void *element, Error *err) {
    Value entry = value_none();
    TRY(operands_result(&entry, operands, element, err));
    return list_push(list, entry, err);
}

static Status xgcd_of_two_integers(Value *result, Value a, Value b, Error *err) {
    LOCAL_MPZ(gcd);
    LOCAL_MPZ(u);
    LOCAL_MPZ(v);
    TRY(big_gcdext(gcd, u, v, VALUE_MPZ(a), VALUE_MPZ(b), err));
    TRY(list_new(result, 3, err));
    TRY(list_push(result, value_take_mpz(gcd), err));
    TRY(list_push(result, value_take_mpz(u), err));
    return list_push(result, value_take_mpz(v), err);
}

static Status run_xgcd(const Call *call, Value *result) {
    if (has_two_integers(call) && call_is_plain(call))
        return xgcd_of_two_integers(result, call->args[0], call->args[1], call->err);
    SCOPED(operands_clear) Operands operands = {0};
    TRY(operands_init(&operands, call));
    const Ring *ring = operands.elements.ring;
    const void *divisor = euclid_divisor(operands.ring);
    LOCAL_ELEMENT(gcd, ring);
    LOCAL_ELEMENT(u, ring);
    LOCAL_ELEMENT(v, ring);
    TRY((call->method == XGCD_SUBSTITUTION ? substitution_xgcd : euclid_xgcd)(
        ring, gcd, u, v, vector_at(&operands.elements, 0), vector_at(&operands.elements, 1),
        call->steps, call->err));
    if (divisor != NULL) TRY(include_divisor(ring, gcd, u, v, divisor, call));
    TRY(list_new(result, 3, call->err));
    TRY(push_result(result, &operands, gcd, call->err));
    mpz_set_ui(operands.denominator, 1); /* the cofactors of rationals are integers */
    TRY(push_result(result, &operands, u, call->err));
    return push_result(result, &operands, v, call->err);
}

static const Builtin builtins[] = {
    {
        .name = "gcd",
        .synonyms = "hcf",
        .parameters = {{"a", TAKES_SCALAR | TAKES_LIST, false}},
        .required = 1,
        .flags = BUILTIN_VARIADIC | BUILTIN_SHARED_RING,
        .methods = {{"euclid", "repeated remainders"},
                    {"binary", "halve even numbers and subtract odd ones"},
                    {"shift", "subtract the nearest 2^e times the smaller number"}},
        .usage = "gcd a b...\ngcd list",
        .summary = "The greatest common divisor of numbers, polynomials or one list.",
        .details = "It is never negative, and monic for polynomials. That of fractions is the "
                   "largest fraction of which each is a whole multiple; that of residues takes in "
                   "their modulus.",
        .example = "> gcd 57 33\n3\n> gcd [12, 18, 27] by binary\n3\n"
                   "> gcd x^2 - 1, x^2 + 3x + 1 mod 5\nx + 4 mod 5\n",
        .run = run_gcd,
    },
    {
        .name = "lcm",
        .parameters = {{"a", TAKES_SCALAR | TAKES_LIST, false}},
        .required = 1,
        .flags = BUILTIN_VARIADIC | BUILTIN_SHARED_RING,
        .usage = "lcm a b...\nlcm list",
        .summary = "The least common multiple of numbers, polynomials or one list.",
        .details = "It is never negative, and monic for polynomials.",
        .example = "> lcm 4 6 10\n60\n> lcm 2x + 2, x^2 - 1\nx^2 - 1\n",
        .run = run_lcm,
    },
    {
        .name = "xgcd",
        .synonyms = "egcd extgcd",
        .parameters = {{"a", TAKES_SCALAR, true}, {"b", TAKES_SCALAR, true}},
        .required = 2,
        .flags = BUILTIN_SHARED_RING,
        .methods = {{"euclid", "a table of remainders with their cofactors"},
                    {"substitution", "the divisions, and then back-substitution"}},
        .summary = "The list [g, u, v] with a*u + b*v = g, the gcd of a and b.",
        .details =
            "The cofactors are the smallest: |u| <= |b| / 2g and |v| <= |a| / 2g, unless a or "
            "b is zero or they have the same size. It takes polynomials too.",
        .example = "> xgcd 57 33\n[3, -4, 7]\n> xgcd x^2 - 1, x^2 + 2x + 1\n[x + 1, -1/2, 1/2]\n",
        .run = run_xgcd,
    },
};

const Family euclid_family = {
    .title = "Integers and polynomials", .builtins = builtins, .count = COUNT_OF(builtins)};
