/* Built-ins on single numbers: size, parts and notation. */
#include "commands/table.h"

#include "commands/rns/calls.h"
#include "eval/catalog.h"
#include "eval/session.h"
#include "math/rns/number.h"
#include "support/memory.h"
#include "value/operators.h"

#include <string.h>

static mpq_srcptr fraction_of(Value rational) {
    return value_view_element(rational, NULL);
}

static mpz_srcptr numerator_of(Value number, IntegerView *view) {
    return value_is_integer(number) ? value_view_mpz(number, view)
                                    : mpq_numref(fraction_of(number));
}

static Status run_abs(const Call *call, Value *result) {
    IntegerView view;
    if (call->args[0].kind == VALUE_RNS) return call_rns_abs(call, result);
    if (mpz_sgn(numerator_of(call->args[0], &view)) < 0) {
        return value_negate(result, call->args[0], call->err);
    }
    *result = value_retain(call->args[0]);
    return STATUS_OK;
}

static Status run_num(const Call *call, Value *result) {
    IntegerView view;
    return value_from_element(result, &ring_integers, numerator_of(call->args[0], &view),
                              call->err);
}

static Status run_den(const Call *call, Value *result) {
    if (call->args[0].kind == VALUE_RATIONAL) {
        return value_from_element(result, &ring_integers, mpq_denref(fraction_of(call->args[0])),
                                  call->err);
    }
    *result = value_from_small(1);
    return STATUS_OK;
}

static Status run_isqrt(const Call *call, Value *result) {
    TRY(call_at_least(call, 0, 0));
    LOCAL_MPZ(root);
    mpz_srcptr n = VALUE_MPZ(call->args[0]);
    TRY(big_root(root, NULL, n, 2, call->err));
    steps_note(call->steps, "The squares on either side:");
    steps_formula(call->steps, "%Zd^2 <= %Zd < (%Zd + 1)^2", root, n, root);
    *result = value_take_mpz(root);
    return STATUS_OK;
}

static Status refuse_root(const Call *call) {
    const Value given = call->args[0];
    if (given.kind == VALUE_RESIDUE) {
        error_set(call->err, STATUS_INVALID,
                  "%v may have several square roots, which sqrtmod lists", show_value(&given));
        return fix_name(call->err, "sqrtmod");
    }
    error_set(call->err, STATUS_INVALID,
              "%v is not the square of a rational number; isqrt rounds down, and sqrtmod works "
              "modulo a number",
              show_value(&given));
    if (!value_is_integer(given)) return STATUS_INVALID;
    return fix_call(call->err, mpz_sgn(VALUE_MPZ(given)) < 0 ? "sqrtmod($1, $m)"
                                                             : "sqrtmod($1, $m)\nisqrt($1)");
}

static Status run_sqrt(const Call *call, Value *result) {
    LOCAL_MPQ(q);
    LOCAL_MPQ(root);
    bool exact = false;
    if (call->args[0].kind == VALUE_RESIDUE) return refuse_root(call);
    TRY(value_to_element(q, &ring_rationals, call->args[0], call->err));
    if (mpq_sgn(q) >= 0) TRY(big_root(mpq_numref(root), &exact, mpq_numref(q), 2, call->err));
    if (exact) TRY(big_root(mpq_denref(root), &exact, mpq_denref(q), 2, call->err));
    if (!exact) return refuse_root(call);
    steps_formula(call->steps, "%v^2 = %Qd", show_factor(&ring_rationals, root), q);
    *result = value_take_mpq(root);
    return STATUS_OK;
}

/* The factors are written out if there are only a few. */
static void explain_binomial(Recorder *steps, mpz_srcptr n, mpz_srcptr k, mpz_srcptr binomial) {
    static const uint32_t most_factors = 12;
    if (!steps_shown(steps)) return;
    if (mpz_sgn(k) <= 0 || (mpz_sgn(n) >= 0 && mpz_cmp(k, n) > 0)) {
        steps_note(steps, "There is %s way to choose $%Zd$ of $%Zd$.",
                   mpz_sgn(k) == 0 ? "one" : "no", k, n);
        return;
    }
    LOCAL_TEXT(product);
    LOCAL_MPZ(factor);
    const bool is_short = mpz_cmp_ui(k, most_factors) <= 0;
    product.max_digits = steps->limit;
    for (uint32_t i = 0; i < (is_short ? mpz_get_ui(k) : 2); i++) {
        mpz_sub_ui(factor, n, i);
        text_format(&product, i > 0 ? " * %v" : "%v", show_factor(&ring_integers, factor));
    }
    steps_note(steps, "Multiply $%Zd$ numbers from $%Zd$ downwards, and divide by $%Zd!$:", k, n,
               k);
    steps_formula(steps, "%s%s / %Zd! = %Zd", text_string(&product), is_short ? "" : " * ...", k,
                  binomial);
}

/* For negative n, binomial(n, k) = (-1)^k binomial(k - n - 1, k). */
static Status run_binomial(const Call *call, Value *result) {
    mpz_srcptr n = VALUE_MPZ(call->args[0]);
    mpz_srcptr k = VALUE_MPZ(call->args[1]);
    LOCAL_MPZ(top);
    LOCAL_MPZ(binomial);
    if (mpz_sgn(n) < 0) {
        TRY(big_sub(top, k, n, call->err));
        mpz_sub_ui(top, top, 1);
    }
    if (mpz_sgn(k) >= 0) TRY(big_binomial(binomial, mpz_sgn(n) < 0 ? top : n, k, call->err));
    if (mpz_sgn(n) < 0 && mpz_odd_p(k)) mpz_neg(binomial, binomial);
    explain_binomial(call->steps, n, k, binomial);
    *result = value_take_mpz(binomial);
    return STATUS_OK;
}

static Status run_factorial(const Call *call, Value *result) {
    return value_factorial(result, call->args[0], call->err);
}

static Status run_pow(const Call *call, Value *result) {
    if (call->count == 2)
        return value_binary(result, OP_POWER, call->args[0], call->args[1], call->steps, call->err);
    Call modular = *call;
    modular.builtin = catalog_find(session_commands(call->session), "powmod");
    return dispatch_run(&modular, result);
}

static Status run_bits(const Call *call, Value *result) {
    *result = value_from_word(big_bits(VALUE_MPZ(call->args[0])));
    return STATUS_OK;
}

/* |q| * 10^places, rounded half up. */
static Status round_scaled(mpz_ptr scaled, mpq_srcptr q, mpz_srcptr places, Error *err) {
    LOCAL_MPZ(rest);
    mpz_set_ui(scaled, 10);
    TRY(big_pow(scaled, scaled, places, err));
    TRY(big_mul(scaled, scaled, mpq_numref(q), err));
    mpz_abs(scaled, scaled);
    TRY(big_divide(scaled, rest, scaled, mpq_denref(q), err));
    mpz_mul_2exp(rest, rest, 1);
    if (mpz_cmp(rest, mpq_denref(q)) >= 0) mpz_add_ui(scaled, scaled, 1);
    return STATUS_OK;
}

static Status run_decimal(const Call *call, Value *result) {
    TRY(call_at_least(call, 1, 0));
    LOCAL_MPQ(q);
    LOCAL_MPZ(scaled);
    TRY(value_to_element(q, &ring_rationals, call->args[0], call->err));
    TRY(round_scaled(scaled, q, VALUE_MPZ(call->args[1]), call->err));
    LOCAL_TEXT(digits);
    TRY(text_add_integer(&digits, scaled, call->err));
    const size_t places = (size_t)call->args[1].small;
    const size_t whole = digits.length > places ? digits.length - places : 0;
    LOCAL_TEXT(text);
    TRY(text_reserve(&text, whole + places + strlen("-0."), call->err));
    if (mpq_sgn(q) < 0 && mpz_sgn(scaled) != 0) text_add_char(&text, '-');
    text_add_bytes(&text, whole > 0 ? digits.data : "0", size_max(whole, 1));
    if (places > 0) text_add_char(&text, '.');
    text_add_repeated(&text, '0', whole + places - digits.length);
    text_add(&text, digits.data + whole);
    *result = value_take_text(&text);
    return STATUS_OK;
}

static Status run_lift(const Call *call, Value *result) {
    return value_lift(result, call->args[0], call->err);
}

static Status run_modulus(const Call *call, Value *result) {
    const Value value = call->args[0];
    if (value.kind == VALUE_LIST) return call_each(call, 0, result);
    if (value.kind == VALUE_RNS || value.kind == VALUE_BASE) {
        const Base *base = value.kind == VALUE_RNS ? value_rns(value)->base : value_base(value);
        return value_from_element(result, base->ring, base->product, call->err);
    }
    const Ring *ring = value_ring(value);
    if (ring != NULL && ring->kind == RING_QUOTIENT) {
        return value_from_element(result, ring->base, &ring->divisor, call->err);
    }
    if (ring == NULL || ring->modulus == NULL) {
        return call_wrong_kind(call, 0, "a residue, a base or an RNS number");
    }
    return value_from_element(result, &ring_integers, ring->modulus->value, call->err);
}

static const Builtin builtins[] = {
    {
        .name = "lift",
        .parameters = {{"v", TAKES_ANY, false}},
        .required = 1,
        .summary = "A residue, polynomial, list or matrix without its modulus.",
        .details = "An RNS number gives its value X, as crt does.",
        .example = "> lift 10 mod 7\n3\n> lift [5, 9] mod 7\n[5, 2]\n",
        .run = run_lift,
    },
    {
        .name = "modulus",
        .parameters = {{"v", TAKES_ANY, false}},
        .required = 1,
        .summary = "The modulus of a residue or matrix, or the product P of a base or RNS number.",
        .example = "> modulus 3 mod 7\n7\n> modulus base(3, 5, 7)\n105\n",
        .run = run_modulus,
    },
    {
        .name = "abs",
        .parameters = {{"q", TAKES_NUMBER | TAKES_RNS, true}},
        .required = 1,
        .summary = "The absolute value.",
        .details = "An RNS number is negative only in a signed base.",
        .example = "> abs -3/4\n3/4\n",
        .run = run_abs,
    },
    {
        .name = "num",
        .synonyms = "numerator",
        .parameters = {{"q", TAKES_NUMBER, true}},
        .required = 1,
        .summary = "The numerator in lowest terms, with the sign.",
        .example = "> num -6/4\n-3\n",
        .run = run_num,
    },
    {
        .name = "den",
        .synonyms = "denominator",
        .parameters = {{"q", TAKES_NUMBER, true}},
        .required = 1,
        .summary = "The denominator in lowest terms; 1 for an integer.",
        .example = "> den -6/4\n2\n",
        .run = run_den,
    },
    {
        .name = "sqrt",
        .parameters = {{"q", TAKES_NUMBER | TAKES_RESIDUE, true}},
        .required = 1,
        .summary = "The exact square root of a square; see isqrt and sqrtmod for other numbers.",
        .example = "> sqrt 9/4\n3/2\n",
        .run = run_sqrt,
    },
    {
        .name = "isqrt",
        .synonyms = "sqrtint",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .summary = "The square root, rounded down.",
        .example = "> isqrt 99\n9\n",
        .run = run_isqrt,
    },
    {
        .name = "factorial",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .summary = "The product of 1..n, also written n!.",
        .example = "> factorial 5\n120\n",
        .run = run_factorial,
    },
    {
        .name = "pow",
        .parameters = {{"a", TAKES_ANY, false}, {"e", TAKES_ANY, false}, {"m", TAKES_ANY, false}},
        .required = 2,
        .summary = "The power a^e, or with m the same as powmod.",
        .example = "> pow(2, 10)\n1024\n> pow(7, -1, 100)\n43\n",
        .run = run_pow,
    },
    {
        .name = "binomial",
        .synonyms = "comb choose nCr",
        .parameters = {{"n", TAKES_INTEGER, true}, {"k", TAKES_INTEGER, true}},
        .required = 2,
        .summary = "The binomial coefficient, n choose k.",
        .details =
            "It is n (n - 1) ... (n - k + 1) / k!, so n may be negative, and 0 for negative k.",
        .example = "> binomial 10 3\n120\n",
        .run = run_binomial,
    },
    {
        .name = "bits",
        .synonyms = "bit_length",
        .parameters = {{"n", TAKES_INTEGER, true}},
        .required = 1,
        .summary = "How many binary digits |n| has; 0 for 0.",
        .example = "> bits [255, 256]\n[8, 9]\n",
        .run = run_bits,
    },
    {
        .name = "decimal",
        .parameters = {{"q", TAKES_NUMBER, true}, {"digits", TAKES_INTEGER, false}},
        .required = 2,
        .summary =
            "A number with that many digits after the point, as text, rounded half away from zero.",
        .example = "> decimal 2/3 4\n0.6667\n",
        .run = run_decimal,
    },
};

const Family arithmetic_family = {"General", builtins, COUNT_OF(builtins)};
