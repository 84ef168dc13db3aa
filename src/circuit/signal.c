#include "circuit/signal.h"

#include "circuit/blocks.h"
#include "circuit/transfer.h"

void signal_init(Signal *signal) {
    *signal = (Signal){.kind = SIGNAL_INTEGER};
    form_init(&signal->value);
}

void signal_clear(Signal *signal) {
    bundle_clear(&signal->channels);
    form_clear(&signal->value);
}

static void signal_copy(Signal *signal, const Signal *other) {
    signal->kind = other->kind;
    signal->width = other->width;
    signal->is_signed = other->is_signed;
    form_copy(&signal->value, &other->value);
    if (other->kind == SIGNAL_RNS) bundle_copy(&signal->channels, &other->channels);
}

void signal_encode(Signal *result, Netlist *netlist, const Signal *integer, Base *base) {
    result->kind = SIGNAL_RNS;
    bundle_set(&result->channels, base, &integer->value);
    bundle_reduce(&result->channels, netlist, "residue");
}

void signal_add(Signal *result, const Signal *a, const Signal *b, bool subtracts) {
    LOCAL_MPZ(sign);
    mpz_set_si(sign, subtracts ? -1 : 1);
    signal_copy(result, a);
    result->width = 0;
    form_add(&result->value, &b->value, sign);
    for (size_t i = 0; i < result->channels.forms.count; i++)
        form_add(&result->channels.forms.at[i], &b->channels.forms.at[i], sign);
}

static void multiply_by(Signal *product, Netlist *netlist, Signal *factor) {
    Bundle *channels = &product->channels;
    product->width = 0;
    form_multiply(&product->value, &factor->value, netlist, NULL);
    for (size_t i = 0; i < channels->forms.count; i++)
        form_multiply(&channels->forms.at[i], &factor->channels.forms.at[i], netlist,
                      base_modulus(channels->base, i));
}

void signal_multiply(Signal *result, Netlist *netlist, Signal *a, Signal *b) {
    signal_copy(result, a);
    multiply_by(result, netlist, b);
}

void signal_power(Signal *result, Netlist *netlist, Signal *a, mpz_srcptr exponent) {
    mpz_set_ui(result->value.constant, 1);
    if (a->kind == SIGNAL_RNS) {
        result->kind = SIGNAL_RNS;
        bundle_set(&result->channels, a->channels.base, &result->value);
    }
    for (size_t i = big_bits(exponent); i-- > 0 && !netlist_has_failed(netlist);) {
        multiply_by(result, netlist, result);
        if (mpz_tstbit(exponent, i) != 0) multiply_by(result, netlist, a);
    }
}

static const Bundle *reduced(Signal *number, Netlist *netlist) {
    bundle_reduce(&number->channels, netlist, "channel");
    return &number->channels;
}

void signal_decode(Signal *result, Netlist *netlist, Signal *a, bool is_signed,
                   uint32_t expansions) {
    build_value(&result->value, netlist, reduced(a, netlist), is_signed, expansions);
    result->width = binary_width(a->channels.base);
    result->is_signed = is_signed;
}

static bool is_constant(const Signal *signal) {
    return signal->kind != SIGNAL_RNS && signal->value.count == 0;
}

/* The values' difference, as an integer. */
static void subtract_values(Form *difference, Netlist *netlist, Signal *a, Signal *b) {
    for (size_t i = 0; i < 2; i++) {
        Signal *own = i == 0 ? a : b;
        LOCAL_SIGNAL(decoded);
        if (own->kind == SIGNAL_RNS) {
            signal_decode(&decoded, netlist, own, own->channels.base->is_signed, EXPAND_TO_BINARY);
            own = &decoded;
        }
        (i == 0 ? form_copy : form_subtract)(difference, &own->value);
    }
}

static void integer_is_zero(Form *result, Netlist *netlist, Form *n) {
    LOCAL_FORM(target);
    form_add_up(n, netlist, "difference");
    mpz_neg(target.constant, n->constant);
    mpz_set_ui(n->constant, 0);
    if (mpz_sgn(target.constant) >= 0)
        forms_are_equal(result, netlist, &(Forms){n, 1}, &(Forms){&target, 1});
}

void signal_is_equal(Signal *result, Netlist *netlist, Signal *a, Signal *b) {
    if (a->kind != SIGNAL_RNS && b->kind == SIGNAL_RNS) {
        signal_is_equal(result, netlist, b, a);
        return;
    }
    result->kind = SIGNAL_BOOLEAN;
    LOCAL_SIGNAL(encoded);
    if (a->kind == SIGNAL_RNS && is_constant(b)) {
        if (!base_holds(a->channels.base, b->value.constant)) return;
        signal_encode(&encoded, netlist, b, a->channels.base);
        b = &encoded;
    }
    if (b->kind == SIGNAL_RNS) {
        const Forms *left = &reduced(a, netlist)->forms;
        forms_are_equal(&result->value, netlist, left, &reduced(b, netlist)->forms);
    } else {
        LOCAL_FORM(difference);
        subtract_values(&difference, netlist, a, b);
        integer_is_zero(&result->value, netlist, &difference);
    }
}

void signal_invert(Signal *truth) {
    LOCAL_FORM(opposite);
    mpz_set_ui(opposite.constant, 1);
    form_subtract(&opposite, &truth->value);
    form_copy(&truth->value, &opposite);
}

void signal_is_less(Signal *result, Netlist *netlist, Signal *a, Signal *b, Ordering ordering) {
    result->kind = SIGNAL_BOOLEAN;
    if (a->kind == SIGNAL_RNS && b->kind == SIGNAL_RNS) {
        const Bundle *left = reduced(a, netlist);
        build_is_less(&result->value, netlist, left, reduced(b, netlist), ordering);
    } else if (a->kind == SIGNAL_RNS && is_constant(b)) {
        build_is_below(&result->value, netlist, reduced(a, netlist), b->value.constant,
                       a->channels.base->is_signed, ordering);
    } else if (b->kind == SIGNAL_RNS && is_constant(a)) {
        LOCAL_SIGNAL(next);
        mpz_add_ui(next.value.constant, a->value.constant, 1);
        signal_is_less(result, netlist, b, &next, ordering);
        signal_invert(result);
    } else {
        LOCAL_FORM(difference);
        subtract_values(&difference, netlist, a, b);
        form_is_negative(&result->value, netlist, &difference);
    }
}

/* 1 - equal - 2 less, on two bits. */
static void set_order(Signal *result, const Signal *is_less, const Signal *is_equal) {
    mpz_set_ui(result->value.constant, 1);
    form_subtract(&result->value, &is_equal->value);
    form_subtract(&result->value, &is_less->value);
    form_subtract(&result->value, &is_less->value);
    result->width = 2;
    result->is_signed = true;
}

void signal_compare(Signal *result, Netlist *netlist, Signal *a, Signal *b, Ordering ordering) {
    LOCAL_SIGNAL(is_less);
    LOCAL_SIGNAL(is_equal);
    signal_is_less(&is_less, netlist, a, b, ordering);
    signal_is_equal(&is_equal, netlist, a, b);
    set_order(result, &is_less, &is_equal);
}

void signal_sign(Signal *result, Netlist *netlist, Signal *a, Ordering ordering) {
    LOCAL_SIGNAL(zero);
    if (a->kind != SIGNAL_RNS) {
        signal_compare(result, netlist, a, &zero, ordering);
        return;
    }
    LOCAL_SIGNAL(is_less);
    LOCAL_SIGNAL(is_equal);
    build_is_below(&is_less.value, netlist, reduced(a, netlist), zero.value.constant, true,
                   ordering);
    signal_is_equal(&is_equal, netlist, a, &zero);
    set_order(result, &is_less, &is_equal);
}

/* Both are moved up by the same amount, to be words from 0 up. */
static void select_integer(Form *result, Netlist *netlist, const Form *condition, const Form *a,
                           const Form *b) {
    LOCAL_FORMS(moved);
    LOCAL_MPZ(low);
    LOCAL_MPZ(other_low);
    LOCAL_MPZ(high);
    forms_copy(&moved, &(Forms){(Form[]){*a, *b}, 2});
    form_range(low, high, a, netlist);
    form_range(other_low, high, b, netlist);
    if (mpz_cmp(other_low, low) < 0) mpz_swap(low, other_low);
    for (Form *form = moved.at; form < moved.at + 2; form++) {
        mpz_sub(form->constant, form->constant, low);
        form_range(other_low, high, form, netlist);
        set_power_of_two(high, big_bits(high));
        form_reduce(form, netlist, "sum", high);
    }
    form_select(result, netlist, condition, &moved.at[0], &moved.at[1]);
    mpz_add(result->constant, result->constant, low);
}

void signal_extreme(Signal *result, Netlist *netlist, Signal *a, Signal *b, bool is_least) {
    LOCAL_SIGNAL(takes_a);
    signal_is_less(&takes_a, netlist, is_least ? a : b, is_least ? b : a, ORDER_ANYHOW);
    if (a->kind != SIGNAL_RNS) {
        select_integer(&result->value, netlist, &takes_a.value, &a->value, &b->value);
        if (a->width == b->width && a->is_signed == b->is_signed) result->width = a->width;
        result->is_signed = a->is_signed;
        return;
    }
    signal_copy(result, a);
    for (size_t i = 0; i < a->channels.forms.count; i++)
        form_select(&result->channels.forms.at[i], netlist, &takes_a.value,
                    &a->channels.forms.at[i], &b->channels.forms.at[i]);
}
