#include "circuit/form.h"

#include "support/memory.h"

void form_init(Form *form) {
    *form = (Form){0};
    mpz_init(form->constant);
}

static void set_zero(Form *form) {
    while (form->count > 0)
        mpz_clear(form->terms[--form->count].coefficient);
    mpz_set_ui(form->constant, 0);
}

void form_clear(Form *form) {
    set_zero(form);
    memory_free(form->terms);
    mpz_clear(form->constant);
}

static Summand *push_term(Form *form, Word a, Word b) {
    form->terms = memory_make_room(form->terms, form->count, &form->capacity, sizeof(Summand));
    Summand *term = &form->terms[form->count++];
    *term = (Summand){.a = a, .b = b};
    mpz_init(term->coefficient);
    return term;
}

static void drop_zeros(Form *form) {
    size_t kept = 0;
    for (size_t i = 0; i < form->count; i++) {
        if (mpz_sgn(form->terms[i].coefficient) == 0) {
            mpz_clear(form->terms[i].coefficient);
        } else {
            form->terms[kept++] = form->terms[i];
        }
    }
    form->count = kept;
}

static void add_multiple(mpz_ptr sum, mpz_srcptr n, mpz_srcptr factor) {
    if (factor == NULL) {
        mpz_add(sum, sum, n);
    } else {
        mpz_addmul(sum, n, factor);
    }
}

/* The coefficient of a * b among the first `count` terms, or else of a new term. */
static mpz_ptr coefficient_of(Form *form, size_t count, Word a, Word b) {
    for (size_t i = 0; i < count; i++)
        if (form->terms[i].a == a && form->terms[i].b == b) return form->terms[i].coefficient;
    return push_term(form, a, b)->coefficient;
}

void form_add_term(Form *form, mpz_srcptr factor, Word a, Word b) {
    LOCAL_MPZ(one);
    mpz_set_ui(one, 1);
    add_multiple(coefficient_of(form, form->count, a < b ? a : b, a < b ? b : a), one, factor);
    drop_zeros(form);
}

void form_add(Form *form, const Form *other, mpz_srcptr factor) {
    const size_t count = form->count;
    for (size_t at = 0; at < other->count; at++) {
        const Summand *term = &other->terms[at];
        add_multiple(coefficient_of(form, count, term->a, term->b), term->coefficient, factor);
    }
    add_multiple(form->constant, other->constant, factor);
    drop_zeros(form);
}

void form_subtract(Form *form, const Form *other) {
    LOCAL_MPZ(minus_one);
    mpz_set_si(minus_one, -1);
    form_add(form, other, minus_one);
}

void form_copy(Form *form, const Form *other) {
    set_zero(form);
    form_add(form, other, NULL);
}

void form_set_word(Form *form, const Netlist *netlist, Word word) {
    LOCAL_BITS(bits);
    netlist_read(&bits, netlist, word);
    set_zero(form);
    for (size_t i = 0; i < bits.count; i++) {
        if (bits.nets[i] == NET_1) mpz_setbit(form->constant, i);
        if (bits.nets[i] <= NET_1) continue;
        mpz_set_ui(form->constant, 0);
        form_add_term(form, NULL, word, NO_WORD);
        return;
    }
}

void form_read(Bits *bits, const Netlist *netlist, const Form *form) {
    for (size_t i = 0; i < form->count; i++)
        netlist_read(bits, netlist, form->terms[i].a);
}

size_t signed_digit_count(mpz_srcptr n) {
    LOCAL_MPZ(triple);
    mpz_mul_ui(triple, n, 3);
    return mpz_hamdist(triple, n);
}

void reduce_to_fewest_digits(mpz_ptr n, mpz_srcptr modulus) {
    LOCAL_MPZ(below);
    mpz_mod(n, n, modulus);
    mpz_sub(below, n, modulus);
    const size_t own = signed_digit_count(n);
    const size_t other = signed_digit_count(below);
    if (other < own || (other == own && mpz_cmpabs(below, n) < 0)) mpz_swap(n, below);
}

void form_scale(Form *form, mpz_srcptr factor, mpz_srcptr modulus) {
    for (size_t i = 0; i < form->count; i++) {
        mpz_ptr coefficient = form->terms[i].coefficient;
        if (factor != NULL) mpz_mul(coefficient, coefficient, factor);
        if (modulus != NULL) reduce_to_fewest_digits(coefficient, modulus);
    }
    if (factor != NULL) mpz_mul(form->constant, form->constant, factor);
    if (modulus != NULL) mpz_mod(form->constant, form->constant, modulus);
    drop_zeros(form);
}

void form_unscale(Form *form, mpz_srcptr divisor, mpz_srcptr modulus) {
    LOCAL_MPZ(inverse);
    mpz_invert(inverse, divisor, modulus);
    form_scale(form, inverse, modulus);
}

bool form_has_products(const Form *form) {
    for (size_t i = 0; i < form->count; i++)
        if (form->terms[i].b != NO_WORD) return true;
    return false;
}

void form_range(mpz_ptr low, mpz_ptr high, const Form *form, const Netlist *netlist) {
    LOCAL_MPZ(extreme);
    mpz_set(low, form->constant);
    mpz_set(high, form->constant);
    for (size_t i = 0; i < form->count; i++) {
        const Summand *term = &form->terms[i];
        mpz_mul(extreme, term->coefficient, word_max(netlist, term->a));
        if (term->b != NO_WORD) mpz_mul(extreme, extreme, word_max(netlist, term->b));
        mpz_ptr bound = mpz_sgn(extreme) < 0 ? low : high;
        mpz_add(bound, bound, extreme);
    }
}

/* Writes the sign, and leaves the magnitude. */
static void write_sign(Text *text, mpz_ptr magnitude, mpz_srcptr n, bool is_first) {
    if (mpz_sgn(n) < 0) text_add(text, is_first ? "-" : " - ");
    if (mpz_sgn(n) > 0 && !is_first) text_add(text, " + ");
    mpz_abs(magnitude, n);
}

void form_write(Text *text, const Form *form, const Netlist *netlist, bool is_operand) {
    const bool has_constant = mpz_sgn(form->constant) != 0 || form->count == 0;
    const bool has_brackets = is_operand && form->count + has_constant > 1;
    LOCAL_MPZ(magnitude);
    if (has_brackets) text_add_char(text, '(');
    for (size_t i = 0; i < form->count; i++) {
        const Summand *term = &form->terms[i];
        write_sign(text, magnitude, term->coefficient, i == 0);
        if (mpz_cmp_ui(magnitude, 1) != 0) text_format(text, "%Zd*", magnitude);
        text_add(text, word_name(netlist, term->a));
        if (term->b != NO_WORD) text_format(text, "*%s", word_name(netlist, term->b));
    }
    if (has_constant) {
        write_sign(text, magnitude, form->constant, form->count == 0);
        text_format(text, "%Zd", magnitude);
    }
    if (has_brackets) text_add_char(text, ')');
}

void forms_reset(Forms *forms, size_t count) {
    forms_clear(forms);
    forms->at = memory_alloc((count + 1) * sizeof(Form));
    for (; forms->count < count; forms->count++)
        form_init(&forms->at[forms->count]);
}

void forms_copy(Forms *forms, const Forms *other) {
    forms_reset(forms, other->count);
    for (size_t i = 0; i < other->count; i++)
        form_copy(&forms->at[i], &other->at[i]);
}

void forms_clear(Forms *forms) {
    for (size_t i = 0; i < forms->count; i++)
        form_clear(&forms->at[i]);
    memory_free(forms->at);
    *forms = (Forms){0};
}
