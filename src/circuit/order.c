#include "circuit/order.h"

#include "circuit/blocks.h"
#include "circuit/estimate.h"
#include "circuit/expand.h"

typedef struct Job {
    Form *result;
    const Bundle *a;
    const Bundle *b;
    bool is_signed;
    bool b_is_bound;
    Ordering ordering;
} Job;

/* D = sum(k_i x_i) mod SQ, and below it x_1 to break ties. */
static void diagonal_key(Form *key, Netlist *netlist, const Bundle *number, bool is_signed) {
    const Base *base = number->base;
    LOCAL_BUNDLE(shifted);
    LOCAL_MPZ(sq);
    LOCAL_MPZ(n);
    bundle_copy(&shifted, number);
    for (size_t i = 0; i < base_length(base); i++) {
        mpz_fdiv_q_2exp(n, base->product, 1);
        if (is_signed) mpz_add(shifted.forms.at[i].constant, shifted.forms.at[i].constant, n);
        mpz_divexact(n, base->product, base_modulus(base, i));
        mpz_add(sq, sq, n);
    }
    bundle_reduce(&shifted, netlist, "shifted");
    for (size_t i = 0; i < base_length(base) && base_length(base) > 1; i++) {
        mpz_invert(n, base_modulus(base, i), sq);
        mpz_neg(n, n);
        form_add(key, &shifted.forms.at[i], n);
    }
    form_reduce(key, netlist, "diagonal", sq);
    set_power_of_two(n, big_bits(base_modulus(base, 0)));
    form_scale(key, n, NULL);
    form_add(key, &shifted.forms.at[0], NULL);
}

/* A form that increases with the value. */
static void key_of(Form *key, Netlist *netlist, const Bundle *number, bool is_signed,
                   Ordering ordering, Arrangement arrangement) {
    if (ordering == ORDER_MRC) {
        expand_to_digits(key, netlist, number, is_signed, arrangement);
    } else if (ordering == ORDER_DIAGONAL) {
        diagonal_key(key, netlist, number, is_signed);
    } else {
        expand_to_fraction(key, netlist, number, is_signed, ordering == ORDER_INTERVAL);
    }
}

/* Fractions are rounded table by table, so a constant channel can tell equal numbers apart. */
static void rule_out_equal(Netlist *netlist, const Job *job) {
    LOCAL_FORM(is_equal);
    LOCAL_FORM(is_less);
    LOCAL_FORM(never);
    LOCAL_MPZ(two);
    mpz_set_ui(two, 2);
    form_copy(&is_less, job->result);
    form_reduce(&is_less, netlist, "less", two);
    forms_are_equal(&is_equal, netlist, &job->a->forms, &job->b->forms);
    form_select(job->result, netlist, &is_equal, &never, &is_less);
}

static bool design_order(Bits *outputs, Netlist *netlist, size_t design, void *context) {
    const Job *job = context;
    const Ordering ordering = (Ordering)(design / ARRANGEMENTS);
    const Arrangement arrangement = (Arrangement)(design % ARRANGEMENTS);
    if (job->ordering != ORDER_ANYHOW && job->ordering != ordering) return false;
    if (ordering != ORDER_MRC && arrangement != 0) return false;
    LOCAL_FORM(left);
    LOCAL_FORM(right);
    key_of(&left, netlist, job->a, job->is_signed, ordering, arrangement);
    key_of(&right, netlist, job->b, job->is_signed, ordering, arrangement);
    form_subtract(&left, &right);
    form_is_negative(job->result, netlist, &left);
    const bool rounds = ordering == ORDER_FRACTIONS || ordering == ORDER_INTERVAL;
    if (rounds && !job->b_is_bound) rule_out_equal(netlist, job);
    form_read(outputs, netlist, job->result);
    return true;
}

static void build_order(Netlist *netlist, Job *job) {
    LOCAL_BITS(outputs);
    build_smallest(&outputs, netlist, (size_t)ORDER_PARITY * ARRANGEMENTS, design_order, job);
}

void build_is_less(Form *result, Netlist *netlist, const Bundle *a, const Bundle *b,
                   Ordering ordering) {
    build_order(netlist, &(Job){result, a, b, a->base->is_signed, false, ordering});
}

/* The value is negative exactly when 2X mod P is odd. */
static void by_parity(Form *result, Netlist *netlist, const Bundle *a) {
    LOCAL_BUNDLE(doubled);
    LOCAL_MPZ(two);
    mpz_set_ui(two, 2);
    bundle_copy(&doubled, a);
    for (size_t i = 0; i < doubled.forms.count; i++)
        form_scale(&doubled.forms.at[i], two, NULL);
    expand(result, netlist, &doubled, false, &(Plan){.method = EXPAND_INTERVAL});
    form_reduce(result, netlist, "parity", two);
}

void build_is_below(Form *result, Netlist *netlist, const Bundle *a, mpz_srcptr bound,
                    bool is_signed, Ordering ordering) {
    LOCAL_FORM(constant);
    LOCAL_MPZ(below); /* how many values are below the bound, if it is in range */
    if (is_signed) mpz_fdiv_q_2exp(below, a->base->product, 1);
    mpz_add(below, below, bound);
    if (mpz_sgn(below) <= 0 || mpz_cmp(below, a->base->product) >= 0) {
        mpz_set_ui(constant.constant, mpz_sgn(below) > 0);
        form_copy(result, &constant);
    } else if (ordering == ORDER_PARITY) {
        by_parity(result, netlist, a);
    } else {
        LOCAL_BUNDLE(b);
        mpz_set(constant.constant, bound);
        bundle_set(&b, a->base, &constant);
        bundle_reduce(&b, netlist, "bound");
        build_order(netlist, &(Job){result, a, &b, is_signed, true, ordering});
    }
}
