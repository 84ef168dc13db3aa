/* A form: a constant plus multiples of words and of products of two words, as exact integers. It
 * costs nothing until it is reduced, so a whole sum of products is reduced once. */
#ifndef CIRCUIT_FORM_H
#define CIRCUIT_FORM_H

#include "circuit/netlist.h"

typedef struct Summand {
    mpz_t coefficient; /* never 0 */
    Word a;
    Word b; /* at least a; NO_WORD unless it is a product */
} Summand;

typedef struct Form {
    Summand *terms;
    size_t count;
    size_t capacity;
    mpz_t constant;
} Form;

/* Starts as 0. */
void form_init(Form *form);
void form_clear(Form *form);
#define LOCAL_FORM(name)                                                                           \
    SCOPED(form_clear) Form name;                                                                  \
    form_init(&name)

/* In these, a NULL `factor` is 1. `other` is not `form`. */
void form_add_term(Form *form, mpz_srcptr factor, Word a, Word b);
void form_add(Form *form, const Form *other, mpz_srcptr factor);
void form_subtract(Form *form, const Form *other);
void form_copy(Form *form, const Form *other);

/* Makes it a single word, or the constant that the word always is. */
void form_set_word(Form *form, const Netlist *netlist, Word word);

/* Appends the nets of its words. */
void form_read(Bits *bits, const Netlist *netlist, const Form *form);

/* Multiplies it by `factor`. With a modulus, the coefficients become those with the fewest signed
 * digits, and the constant falls in 0..m-1. Either may be NULL. */
void form_scale(Form *form, mpz_srcptr factor, mpz_srcptr modulus);

/* Divides it by a number that is coprime to the modulus. */
void form_unscale(Form *form, mpz_srcptr divisor, mpz_srcptr modulus);

bool form_has_products(const Form *form);

/* Bounds on its value. */
void form_range(mpz_ptr low, mpz_ptr high, const Form *form, const Netlist *netlist);

/* As `3*a*b - c + 1`, in brackets if there is more than one part and `is_operand`. */
void form_write(Text *text, const Form *form, const Netlist *netlist, bool is_operand);

/* The fewest powers of two that add and subtract to n. */
size_t signed_digit_count(mpz_srcptr n);

/* Replaces n by whichever of n mod m and (n mod m) - m has fewer of those, or else is smaller. */
void reduce_to_fewest_digits(mpz_ptr n, mpz_srcptr modulus);

/* A form for each modulus of a base. Starts as {0}. */
typedef struct Forms {
    Form *at;
    size_t count;
} Forms;

#define LOCAL_FORMS(name) SCOPED(forms_clear) Forms name = {0}

/* Replaces what it holds with `count` zeros. */
void forms_reset(Forms *forms, size_t count);
void forms_copy(Forms *forms, const Forms *other);
void forms_clear(Forms *forms);

#endif
