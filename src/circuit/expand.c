#include "circuit/expand.h"

#include "circuit/blocks.h"
#include "math/rns/method/alpha.h"
#include "support/memory.h"

#include <stdlib.h>

/* A congruence: the number is `residue` modulo `modulus`. */
typedef struct Part {
    mpz_srcptr modulus;
    int32_t rank; /* the parts are sorted by this first */
    Form residue;
} Part;

/* Some parts side by side, borrowed. */
typedef struct Parts {
    Part *at;
    size_t count;
} Parts;

static void parts_clear(Parts *parts) {
    for (size_t i = 0; i < parts->count; i++)
        form_clear(&parts->at[i].residue);
    memory_free(parts->at);
}

static Parts parts_after(Parts parts, size_t count) {
    return (Parts){parts.at + count, parts.count - count};
}

/* For X + h, where h is half of `range` or 0. */
static Parts parts_of(const Bundle *number, mpz_ptr h, mpz_srcptr range, bool is_signed) {
    const Parts parts = {memory_new(number->forms.count * sizeof(Part)), number->forms.count};
    mpz_fdiv_q_2exp(h, range, 1);
    if (!is_signed) mpz_set_ui(h, 0);
    for (size_t i = 0; i < parts.count; i++) {
        Form *residue = &parts.at[i].residue;
        parts.at[i].modulus = base_modulus(number->base, i);
        form_init(residue);
        form_copy(residue, &number->forms.at[i]);
        mpz_add(residue->constant, residue->constant, h);
    }
    return parts;
}

static void product_of(mpz_ptr product, Parts parts) {
    mpz_set_ui(product, 1);
    for (size_t i = 0; i < parts.count; i++)
        mpz_mul(product, product, parts.at[i].modulus);
}

static int32_t by_rank_and_modulus(const void *left, const void *right) {
    const Part *a = left;
    const Part *b = right;
    return a->rank != b->rank ? a->rank - b->rank : mpz_cmp(a->modulus, b->modulus);
}

/* Orders the parts of rank 0, which go after those of negative rank and before the others. */
static void arrange(Parts parts, Arrangement arrangement) {
    qsort(parts.at, parts.count, sizeof(Part), by_rank_and_modulus);
    int32_t count = 0;
    for (size_t i = 0; i < parts.count; i++)
        count += parts.at[i].rank == 0;
    int32_t place = 0;
    for (Part *part = parts.at; part < parts.at + parts.count; part++) {
        const int32_t from_end = count - 1 - place;
        if (part->rank > 0) part->rank = 2 * count + 1;
        if (part->rank != 0) continue;
        if (arrangement == ARRANGE_DESCENDING) part->rank = from_end;
        if (arrangement == ARRANGE_PAIRS) part->rank = place < from_end ? place : from_end;
        place++;
    }
    qsort(parts.at, parts.count, sizeof(Part), by_rank_and_modulus);
}

/* One mixed-radix step: gives the first digit, and leaves the other parts for the quotient. */
static void strip_digit(Form *digit, Netlist *netlist, Parts parts) {
    form_copy(digit, &parts.at[0].residue);
    form_reduce(digit, netlist, "digit", parts.at[0].modulus);
    for (size_t i = 1; i < parts.count; i++) {
        form_subtract(&parts.at[i].residue, digit);
        form_unscale(&parts.at[i].residue, parts.at[0].modulus, parts.at[i].modulus);
    }
}

typedef void (*Solver)(Form *value, Netlist *netlist, Parts parts);

static void solve_after_digit(Form *value, Netlist *netlist, Parts parts, Solver solve_rest) {
    LOCAL_FORM(rest);
    strip_digit(value, netlist, parts);
    if (parts.count > 1) solve_rest(&rest, netlist, parts_after(parts, 1));
    form_add(value, &rest, parts.at[0].modulus);
}

static void by_garner(Form *value, Netlist *netlist, Parts parts) {
    solve_after_digit(value, netlist, parts, by_garner);
}

/* sum(c_i * P_i), where c_i is x_i * w_i: reduced modulo p_i, or else left as it is. */
static void weigh(Form *sum, Netlist *netlist, Parts parts, bool reduces_terms) {
    LOCAL_MPZ(product);
    LOCAL_MPZ(cofactor);
    product_of(product, parts);
    for (Part *part = parts.at; part < parts.at + parts.count; part++) {
        mpz_divexact(cofactor, product, part->modulus);
        form_unscale(&part->residue, cofactor, part->modulus);
        if (reduces_terms) form_reduce(&part->residue, netlist, "weighted", part->modulus);
        form_add(sum, &part->residue, cofactor);
    }
}

static void by_classic(Form *value, Netlist *netlist, Parts parts) {
    LOCAL_MPZ(product);
    product_of(product, parts);
    weigh(value, netlist, parts, false);
    form_reduce(value, netlist, "crt", product);
}

static void by_newcrt1(Form *value, Netlist *netlist, Parts parts) {
    solve_after_digit(value, netlist, parts, by_classic);
}

/* Reducing is cheapest modulo 2^k - 1, and then modulo a small number. */
static bool is_easier(mpz_srcptr m, mpz_srcptr other) {
    const bool wraps = mpz_popcount(m) == big_bits(m);
    return wraps != (mpz_popcount(other) == big_bits(other)) ? wraps : mpz_cmp(m, other) < 0;
}

static void by_halves(Form *value, Netlist *netlist, Parts parts);

/* X = u + L ((v - u)/L mod R) */
static void join_halves(Form *value, Netlist *netlist, Parts left, Parts right) {
    LOCAL_MPZ(l);
    LOCAL_MPZ(r);
    LOCAL_FORM(v);
    product_of(l, left);
    product_of(r, right);
    by_halves(value, netlist, left);
    if (right.count == 1) {
        form_copy(&v, &right.at[0].residue);
    } else {
        by_halves(&v, netlist, right);
    }
    form_subtract(&v, value);
    form_unscale(&v, l, r);
    form_reduce(&v, netlist, "digit", r);
    form_add(value, &v, l);
}

static void by_halves(Form *value, Netlist *netlist, Parts parts) {
    if (parts.count == 1) {
        form_copy(value, &parts.at[0].residue);
        form_reduce(value, netlist, "digit", parts.at[0].modulus);
        return;
    }
    const size_t half = parts.count == 2 ? 1 : 2 * ((parts.count + 1) / 4); /* keeps the pairs */
    const Parts halves[] = {{parts.at, half}, parts_after(parts, half)};
    LOCAL_MPZ(first);
    LOCAL_MPZ(second);
    product_of(first, halves[0]);
    product_of(second, halves[1]);
    const bool swaps = is_easier(first, second);
    join_halves(value, netlist, halves[swaps], halves[!swaps]);
}

static void by_newcrt2(Form *value, Netlist *netlist, Parts parts) {
    if (mpz_popcount(parts.at[0].modulus) == 1) {
        solve_after_digit(value, netlist, parts, by_halves);
    } else {
        by_halves(value, netlist, parts);
    }
}

static void by_newcrt2_last(Form *value, Netlist *netlist, Parts parts) {
    if (parts.count > 1 && mpz_popcount(parts.at[0].modulus) == 1) {
        join_halves(value, netlist, parts_after(parts, 1), (Parts){parts.at, 1});
    } else {
        by_halves(value, netlist, parts);
    }
}

/* Gives N. With `is_centred` it is the fraction of X + 1/2. */
static size_t take_fraction(Form *fraction, Netlist *netlist, Parts parts, bool reduces_terms,
                            bool is_centred) {
    LOCAL_FORM(sum);
    LOCAL_MPZ(denominator);
    LOCAL_MPZ(scratch);
    product_of(denominator, parts);
    weigh(&sum, netlist, parts, reduces_terms);
    form_scale(&sum, NULL, denominator);
    if (is_centred) {
        mpz_set_ui(scratch, 2);
        form_scale(&sum, scratch, NULL);
        mpz_add_ui(sum.constant, sum.constant, 1);
        mpz_mul_2exp(denominator, denominator, 1);
    }
    size_t roundings = 1;
    for (size_t i = 0; i < parts.count; i++) {
        mpz_sub_ui(scratch, parts.at[i].modulus, 1);
        roundings += fraction_tables(big_bits(scratch));
    }
    mpz_mul_ui(scratch, denominator, roundings);
    form_set_word(fraction, netlist, block_fraction(netlist, &sum, denominator, big_bits(scratch)));
    return big_bits(scratch);
}

static void by_fractions(Form *value, Netlist *netlist, Parts parts) {
    LOCAL_MPZ(n);
    const size_t precision = take_fraction(value, netlist, parts, false, false);
    product_of(n, parts);
    form_scale(value, n, NULL);
    set_power_of_two(n, precision);
    form_divide(value, netlist, n);
}

static void take_off_multiple(Form *value, const Form *alpha, mpz_srcptr product) {
    LOCAL_MPZ(minus_product);
    mpz_neg(minus_product, product);
    form_add(value, alpha, minus_product);
}

static void by_interval(Form *value, Netlist *netlist, Parts parts) {
    LOCAL_FORM(alpha);
    LOCAL_MPZ(product);
    product_of(product, parts);
    weigh(value, netlist, parts, true);
    form_copy(&alpha, value);
    form_divide(&alpha, netlist, product);
    take_off_multiple(value, &alpha, product);
}

static void by_redundancy(Form *value, Netlist *netlist, Parts parts) {
    const Part *redundant = &parts.at[--parts.count];
    LOCAL_FORM(alpha);
    LOCAL_MPZ(product);
    product_of(product, parts);
    weigh(value, netlist, parts, true);
    form_copy(&alpha, value);
    form_subtract(&alpha, &redundant->residue);
    form_unscale(&alpha, product, redundant->modulus);
    form_reduce(&alpha, netlist, "alpha", redundant->modulus);
    take_off_multiple(value, &alpha, product);
}

static void by_kawamura(Form *value, Netlist *netlist, Parts parts, const Base *base) {
    LOCAL_COX(cox);
    LOCAL_FORM(alpha);
    LOCAL_MPZ(unit);
    if (netlist_has_failed(netlist) || cox_choose(&cox, base, 1, &netlist->failure) != STATUS_OK)
        return;
    weigh(value, netlist, parts, true);
    set_power_of_two(unit, cox.r - cox.q);
    for (size_t i = 0; i < parts.count; i++) {
        form_divide(&parts.at[i].residue, netlist, unit);
        form_add(&alpha, &parts.at[i].residue, NULL);
    }
    set_power_of_two(unit, cox.q);
    mpz_fdiv_q_2exp(unit, unit, 1);
    mpz_add(alpha.constant, alpha.constant, unit);
    set_power_of_two(unit, cox.q);
    form_divide(&alpha, netlist, unit);
    take_off_multiple(value, &alpha, base->product);
}

static bool depends_on_order(Expansion method) {
    return method <= EXPAND_GARNER;
}

bool plan_is_new(const Plan *plan, const Base *base) {
    size_t movable = 0;
    for (size_t i = 0; i < base_length(base); i++)
        movable += mpz_popcount(base_modulus(base, i)) != 1;
    if (plan->method == EXPAND_NEWCRT2_LAST && movable == base_length(base)) return false;
    if (plan->arrangement == 0) return true;
    if (plan->method == EXPAND_NEWCRT1 && movable < base_length(base)) return false;
    return depends_on_order(plan->method) && movable > (size_t)plan->arrangement;
}

void expansion_range(mpz_ptr count, Expansion method, const Base *base) {
    mpz_set(count, base->product);
    if (method == EXPAND_KAWAMURA) mpz_cdiv_q_2exp(count, count, 1);
    if (method == EXPAND_REDUNDANT)
        mpz_divexact(count, count, base_modulus(base, base_length(base) - 1));
}

void expand(Form *value, Netlist *netlist, const Bundle *number, bool is_signed, const Plan *plan) {
    static const Solver solvers[EXPANSIONS] = {
        [EXPAND_NEWCRT1] = by_newcrt1,
        [EXPAND_NEWCRT2] = by_newcrt2,
        [EXPAND_GARNER] = by_garner,
        [EXPAND_CLASSIC] = by_classic,
        [EXPAND_FRACTIONS] = by_fractions,
        [EXPAND_INTERVAL] = by_interval,
        [EXPAND_NEWCRT2_LAST] = by_newcrt2_last,
        [EXPAND_REDUNDANT] = by_redundancy,
    };
    LOCAL_MPZ(h);
    LOCAL_FORM(shifted);
    expansion_range(h, plan->method, number->base);
    SCOPED(parts_clear) Parts parts = parts_of(number, h, h, is_signed);
    for (Part *part = parts.at; part < parts.at + parts.count; part++) {
        const bool is_asked = plan->first != NULL && mpz_divisible_p(plan->first, part->modulus);
        part->rank = -2 * is_asked - (mpz_popcount(part->modulus) == 1);
    }
    if (depends_on_order(plan->method)) arrange(parts, plan->arrangement);
    if (plan->method == EXPAND_KAWAMURA) {
        by_kawamura(&shifted, netlist, parts, number->base);
    } else {
        solvers[plan->method](&shifted, netlist, parts);
    }
    mpz_sub(shifted.constant, shifted.constant, h);
    form_copy(value, &shifted);
}

void expand_to_digits(Form *digits, Netlist *netlist, const Bundle *number, bool is_signed,
                      Arrangement arrangement) {
    LOCAL_MPZ(scratch);
    LOCAL_FORM(digit);
    SCOPED(parts_clear) Parts parts = parts_of(number, scratch, number->base->product, is_signed);
    for (size_t i = 0; i < parts.count; i++)
        parts.at[i].rank = mpz_even_p(parts.at[i].modulus);
    arrange(parts, arrangement);
    form_copy(digits, &digit); /* 0 */
    for (size_t i = 0, place = 0; i < parts.count; i++) {
        strip_digit(&digit, netlist, parts_after(parts, i));
        set_power_of_two(scratch, place);
        form_add(digits, &digit, scratch);
        mpz_sub_ui(scratch, parts.at[i].modulus, 1);
        place += big_bits(scratch);
    }
}

/* Centring puts the boundary between the signs at exactly one half when P is odd too. */
void expand_to_fraction(Form *fraction, Netlist *netlist, const Bundle *number, bool is_signed,
                        bool reduces_terms) {
    LOCAL_MPZ(h);
    mpz_srcptr product = number->base->product;
    SCOPED(parts_clear) Parts parts = parts_of(number, h, product, is_signed);
    take_fraction(fraction, netlist, parts, reduces_terms, is_signed && mpz_odd_p(product));
}
