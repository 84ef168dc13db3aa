#include "circuit/blocks.h"

#include "circuit/estimate.h"
#include "circuit/heap.h"
#include "circuit/logic.h"
#include "circuit/remainder.h"
#include "support/memory.h"

static bool is_one_word(const Form *form) {
    return form->count == 1 && form->terms[0].b == NO_WORD && mpz_sgn(form->constant) == 0;
}

static bool is_plain_word(const Form *form) {
    return is_one_word(form) && mpz_cmp_ui(form->terms[0].coefficient, 1) == 0;
}

static bool is_dense(mpz_srcptr coefficient) {
    return signed_digit_count(coefficient) > 1;
}

/* The products that share a coefficient with several digits are reduced before it is applied. */
static void lift_out_products(Form *form, Netlist *netlist, mpz_srcptr m) {
    for (size_t i = 0; i < form->count;) {
        if (form->terms[i].b == NO_WORD || !is_dense(form->terms[i].coefficient)) {
            i++;
            continue;
        }
        LOCAL_FORM(group);
        LOCAL_MPZ(factor);
        mpz_neg(factor, form->terms[i].coefficient);
        for (const Summand *term = form->terms; term < form->terms + form->count; term++)
            if (term->b != NO_WORD && mpz_cmp(term->coefficient, form->terms[i].coefficient) == 0)
                form_add_term(&group, NULL, term->a, term->b);
        form_add(form, &group, factor);
        form_reduce(&group, netlist, "product", m);
        mpz_neg(factor, factor);
        form_add(form, &group, factor);
        form_scale(form, NULL, m);
        i = 0;
    }
}

typedef struct Reduction {
    const char *role;
    const Form *form; /* scaled by the modulus */
    mpz_srcptr m;
    Word word;
} Reduction;

static Word reduce_at_once(Netlist *netlist, const char *role, const Form *form, mpz_srcptr m) {
    if (is_plain_word(form) && mpz_cmp(word_max(netlist, form->terms[0].a), m) < 0)
        return form->terms[0].a;
    LOCAL_MPZ(low);
    LOCAL_MPZ(max);
    LOCAL_TEXT(formula);
    form_range(low, max, form, netlist);
    const bool is_exact = mpz_sgn(low) >= 0 && mpz_cmp(max, m) < 0;
    form_write(&formula, form, netlist, !is_exact);
    if (!is_exact) text_format(&formula, " mod %Zd", m);
    const Word known = netlist_find(netlist, &formula);
    if (known != NO_WORD) return known;
    LOCAL_BITS(bits);
    if (is_exact) {
        build_low_bits(&bits, netlist, form, big_bits(max));
    } else {
        mpz_sub_ui(max, m, 1);
        build_remainder(&bits, netlist, form, m);
    }
    return netlist_close(netlist, role, &formula, &bits, max);
}

typedef enum Factoring {
    FACTOR_NOTHING,
    FACTOR_FROM_SUM,       /* c (a - b) mod m */
    FACTOR_FROM_REMAINDER, /* c ((a - b) mod m) mod m */
    FACTORINGS,
} Factoring;

/* Whether taking out the first coefficient could save constant multipliers. */
static bool has_common_factor(const Form *form, mpz_srcptr m) {
    if (form->count < 2 || !is_dense(form->terms[0].coefficient)) return false;
    LOCAL_MPZ(common);
    mpz_gcd(common, form->terms[0].coefficient, m);
    if (mpz_cmp_ui(common, 1) != 0 || form_has_products(form)) return false;
    LOCAL_FORM(inner);
    form_copy(&inner, form);
    form_unscale(&inner, form->terms[0].coefficient, m);
    size_t before = 0;
    size_t after = signed_digit_count(form->terms[0].coefficient);
    for (size_t i = 0; i < form->count; i++) {
        before += signed_digit_count(form->terms[i].coefficient);
        after += signed_digit_count(inner.terms[i].coefficient);
    }
    return after < before;
}

static bool build_factoring(Bits *outputs, Netlist *netlist, size_t factoring, void *context) {
    Reduction *job = context;
    LOCAL_FORM(form);
    form_copy(&form, job->form);
    if (factoring != FACTOR_NOTHING) {
        mpz_srcptr factor = job->form->terms[0].coefficient;
        form_unscale(&form, factor, job->m);
        if (factoring == FACTOR_FROM_SUM) {
            form_add_up(&form, netlist, "sum");
        } else {
            form_set_word(&form, netlist, reduce_at_once(netlist, "sum", &form, job->m));
        }
        form_scale(&form, factor, job->m);
    }
    job->word = reduce_at_once(netlist, job->role, &form, job->m);
    netlist_read(outputs, netlist, job->word);
    return true;
}

static bool is_within(const Form *form, const Netlist *netlist, mpz_srcptr m) {
    LOCAL_MPZ(low);
    LOCAL_MPZ(high);
    form_range(low, high, form, netlist);
    return mpz_sgn(low) >= 0 && mpz_cmp(high, m) < 0;
}

Word block_remainder(Netlist *netlist, const char *role, const Form *form, mpz_srcptr m) {
    LOCAL_FORM(scaled);
    form_copy(&scaled, form);
    if (!form_has_products(form) && is_within(form, netlist, m))
        return reduce_at_once(netlist, role, form, m);
    form_scale(&scaled, NULL, m);
    lift_out_products(&scaled, netlist, m);
    if (!has_common_factor(&scaled, m)) return reduce_at_once(netlist, role, &scaled, m);
    Reduction job = {role, &scaled, m, NO_WORD};
    LOCAL_BITS(outputs);
    build_smallest(&outputs, netlist, FACTORINGS, build_factoring, &job);
    return job.word;
}

void form_reduce(Form *form, Netlist *netlist, const char *role, mpz_srcptr m) {
    if (form->count == 0) {
        mpz_mod(form->constant, form->constant, m);
    } else {
        form_set_word(form, netlist, block_remainder(netlist, role, form, m));
    }
}

void form_add_up(Form *form, Netlist *netlist, const char *role) {
    LOCAL_MPZ(low);
    LOCAL_MPZ(span);
    form_range(low, span, form, netlist);
    mpz_sub(span, span, low);
    set_power_of_two(span, big_bits(span));
    mpz_sub(form->constant, form->constant, low);
    form_reduce(form, netlist, role, span);
    mpz_add(form->constant, form->constant, low);
}

static void make_factor(Form *form, Netlist *netlist, mpz_srcptr m) {
    if (m == NULL) {
        if (!is_one_word(form)) form_add_up(form, netlist, "sum");
    } else if (!is_one_word(form) || mpz_cmp(word_max(netlist, form->terms[0].a), m) >= 0) {
        form_reduce(form, netlist, "channel", m);
    }
}

void form_multiply(Form *form, Form *other, Netlist *netlist, mpz_srcptr m) {
    if (form->count > 0 && other->count > 0) {
        make_factor(form, netlist, m);
        make_factor(other, netlist, m);
    }
    LOCAL_FORM(product);
    LOCAL_MPZ(factor);
    form_add(&product, form, other->constant);
    form_add(&product, other, form->constant);
    mpz_submul(product.constant, form->constant, other->constant);
    if (form->count > 0 && other->count > 0) {
        mpz_mul(factor, form->terms[0].coefficient, other->terms[0].coefficient);
        form_add_term(&product, factor, form->terms[0].a, other->terms[0].a);
    }
    form_scale(&product, NULL, m);
    form_copy(form, &product);
}

size_t fraction_tables(size_t width) {
    return (width + GATE_INPUTS - 1) / GATE_INPUTS;
}

static void set_fraction(mpz_ptr fraction, mpz_srcptr n, mpz_srcptr d, size_t precision,
                         size_t width) {
    mpz_mul_2exp(fraction, n, precision);
    mpz_cdiv_q(fraction, fraction, d);
    mpz_fdiv_r_2exp(fraction, fraction, width);
}

/* The form over D, with `precision` bits after the point and `width` in all. */
static void build_fixed_point(Bits *sum, Netlist *netlist, const Form *form, mpz_srcptr d,
                              size_t precision, size_t width) {
    LOCAL_HEAP(heap, netlist, width, WRAP_NOTHING);
    set_fraction(heap.constant, form->constant, d, precision, width);
    for (size_t i = 0; i < form->count; i++) {
        LOCAL_BITS(bits);
        netlist_read(&bits, netlist, form->terms[i].a);
        for (size_t first = 0; first < bits.count && !netlist_has_failed(netlist);
             first += GATE_INPUTS) {
            SCOPED(rom_clear) Rom table;
            LOCAL_BITS(fraction);
            rom_init(&table, bits.nets + first, size_min(GATE_INPUTS, bits.count - first));
            for (size_t row = 0; row < rom_rows(&table); row++) {
                mpz_mul_ui(table.rows[row], form->terms[i].coefficient, row);
                set_fraction(table.rows[row], table.rows[row], d, precision + first, width);
            }
            rom_look_up(&fraction, netlist, &table);
            heap_put_row(&heap, &fraction, &table);
        }
    }
    heap_total(sum, &heap);
}

Word block_fraction(Netlist *netlist, const Form *form, mpz_srcptr d, size_t precision) {
    LOCAL_TEXT(formula);
    text_format(&formula, "%zu bits after the point of ", precision);
    form_write(&formula, form, netlist, true);
    text_format(&formula, " / %Zd, rounded up in each table", d);
    const Word known = netlist_find(netlist, &formula);
    if (known != NO_WORD) return known;
    LOCAL_BITS(bits);
    LOCAL_MPZ(max);
    build_fixed_point(&bits, netlist, form, d, precision, precision);
    mpz_setbit(max, precision);
    mpz_sub_ui(max, max, 1);
    return netlist_close(netlist, "fraction", &formula, &bits, max);
}

/* Enough bits that the roundings of build_fixed_point add up to at most 1/K. */
static size_t precision_for(const Form *form, const Netlist *netlist, mpz_srcptr k) {
    size_t roundings = 1;
    for (size_t i = 0; i < form->count; i++)
        roundings += fraction_tables(netlist->blocks[form->terms[i].a].width);
    LOCAL_MPZ(steps);
    mpz_mul_ui(steps, k, roundings);
    return big_bits(steps);
}

/* floor(form / K), for a form from 0 up to `high`. */
static Word block_quotient(Netlist *netlist, const char *role, const Form *form, mpz_srcptr high,
                           mpz_srcptr k) {
    LOCAL_TEXT(formula);
    text_add(&formula, "floor(");
    form_write(&formula, form, netlist, true);
    text_format(&formula, " / %Zd)", k);
    const Word known = netlist_find(netlist, &formula);
    if (known != NO_WORD) return known;
    LOCAL_MPZ(max);
    LOCAL_BITS(sum);
    LOCAL_BITS(quotient);
    mpz_fdiv_q(max, high, k);
    const bool is_shift = mpz_popcount(k) == 1;
    const size_t point = is_shift ? big_bits(k) - 1 : precision_for(form, netlist, k);
    if (is_shift) {
        build_low_bits(&sum, netlist, form, big_bits(high));
    } else {
        build_fixed_point(&sum, netlist, form, k, point, point + big_bits(max));
    }
    bits_append(&quotient, &sum, point, sum.count);
    return netlist_close(netlist, role, &formula, &quotient, max);
}

static void divide_as(Form *form, Netlist *netlist, const char *role, mpz_srcptr k) {
    if (form_has_products(form)) form_add_up(form, netlist, "sum");
    LOCAL_FORM(whole);
    LOCAL_FORM(rest);
    LOCAL_MPZ(low);
    LOCAL_MPZ(high);
    for (size_t at = 0; at < form->count; at++) {
        const Summand *term = &form->terms[at];
        const bool divides = mpz_divisible_p(term->coefficient, k);
        if (divides) mpz_divexact(low, term->coefficient, k);
        form_add_term(divides ? &whole : &rest, divides ? low : term->coefficient, term->a,
                      NO_WORD);
    }
    mpz_set(rest.constant, form->constant);
    form_range(low, high, &rest, netlist);
    mpz_fdiv_q(whole.constant, low, k);
    mpz_submul(rest.constant, whole.constant, k);
    mpz_submul(high, whole.constant, k);
    if (mpz_cmp(high, k) >= 0) {
        form_set_word(&rest, netlist, block_quotient(netlist, role, &rest, high, k));
        form_add(&whole, &rest, NULL);
    }
    form_copy(form, &whole);
}

void form_divide(Form *form, Netlist *netlist, mpz_srcptr k) {
    divide_as(form, netlist, "quotient", k);
}

/* For -K <= form < K, it is minus floor(form / K). */
void form_is_negative(Form *result, Netlist *netlist, const Form *form) {
    LOCAL_MPZ(low);
    LOCAL_MPZ(k);
    form_range(low, k, form, netlist);
    mpz_com(low, low);
    set_power_of_two(
        k, size_max(mpz_sgn(low) > 0 ? big_bits(low) : 0, mpz_sgn(k) > 0 ? big_bits(k) : 0));
    form_copy(result, form);
    divide_as(result, netlist, "at_least", k);
    mpz_set_si(k, -1);
    form_scale(result, k, NULL);
}

static void read_operand(Bits *bits, mpz_ptr max, const Netlist *netlist, const Form *form) {
    if (form->count == 0) logic_constant(bits, form->constant, big_bits(form->constant));
    if (form->count > 0) netlist_read(bits, netlist, form->terms[0].a);
    mpz_srcptr own = form->count == 0 ? form->constant : word_max(netlist, form->terms[0].a);
    if (mpz_cmp(own, max) > 0) mpz_set(max, own);
}

void forms_are_equal(Form *result, Netlist *netlist, const Forms *a, const Forms *b) {
    LOCAL_TEXT(formula);
    LOCAL_BITS(left);
    LOCAL_BITS(right);
    LOCAL_MPZ(max);
    for (size_t i = 0; i < a->count; i++) {
        text_add(&formula, i == 0 ? "" : " and ");
        form_write(&formula, &a->at[i], netlist, false);
        text_add(&formula, " == ");
        form_write(&formula, &b->at[i], netlist, false);
        read_operand(&left, max, netlist, &a->at[i]);
        read_operand(&right, max, netlist, &b->at[i]);
        while (left.count != right.count)
            bits_push(left.count < right.count ? &left : &right, NET_0);
    }
    Word word = netlist_find(netlist, &formula);
    if (word == NO_WORD) {
        Net is_equal = logic_equal(netlist, &left, &right);
        mpz_set_ui(max, 1);
        word = netlist_close(netlist, "equal", &formula, &(Bits){&is_equal, 1, 1}, max);
    }
    form_set_word(result, netlist, word);
}

void form_select(Form *result, Netlist *netlist, const Form *condition, const Form *a,
                 const Form *b) {
    LOCAL_MPZ(max);
    mpz_set_ui(max, 2);
    const Word which = block_remainder(netlist, "condition", condition, max);
    LOCAL_TEXT(formula);
    form_write(&formula, a, netlist, false);
    text_format(&formula, " if %s, else ", word_name(netlist, which));
    form_write(&formula, b, netlist, false);
    Word word = netlist_find(netlist, &formula);
    if (word == NO_WORD) {
        LOCAL_BITS(choice);
        LOCAL_BITS(left);
        LOCAL_BITS(right);
        LOCAL_BITS(chosen);
        mpz_set_ui(max, 0);
        netlist_read(&choice, netlist, which);
        read_operand(&left, max, netlist, a);
        read_operand(&right, max, netlist, b);
        for (size_t i = 0; i < big_bits(max); i++)
            bits_push(&chosen,
                      logic_select(netlist, choice.nets[0], bits_at(&left, i), bits_at(&right, i)));
        word = netlist_close(netlist, "select", &formula, &chosen, max);
    }
    form_set_word(result, netlist, word);
}
