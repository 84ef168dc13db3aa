/* The calculator's values: immutable, reference-counted, with small integers held in place.
 *
 * A Value parameter is borrowed. A returned Value, or one stored through `Value *result`, is the
 * caller's to release; `*result` is overwritten without being released, and only on success.
 * Constructors named _take move their argument in, even when they fail, and leave it empty.
 * Every value is in normal form: an integer that fits is SMALL, a whole rational is an integer, and
 * a constant polynomial is a number or a residue. */
#ifndef VALUE_VALUE_H
#define VALUE_VALUE_H

#include "math/residue/residue.h"

typedef enum ValueKind {
    VALUE_NONE, /* no value: what a statement gives that only changes state */
    VALUE_BOOLEAN,
    VALUE_SMALL,
    VALUE_BIG, /* this and the rest are on the heap */
    VALUE_RATIONAL,
    VALUE_RESIDUE,      /* in Z/m */
    VALUE_POLY,         /* over Q or Z/m, of degree 1 or more */
    VALUE_POLY_RESIDUE, /* modulo a polynomial */
    VALUE_RNS,
    VALUE_BASE,
    VALUE_LIST,
    VALUE_MATRIX,
    VALUE_STRING,
    VALUE_SOLUTIONS,
    VALUE_WIRE, /* only while a function is made into a circuit */
    VALUE_KINDS,
} ValueKind;

/* The start of every heap value. */
typedef struct Object {
    size_t references;
} Object;

typedef struct Value {
    ValueKind kind;
    union {
        int64_t small; /* also a boolean, as 0 or 1 */
        Object *object;
    };
} Value;

typedef struct Base Base;
typedef struct RnsNumber RnsNumber;
typedef struct Matrix Matrix;
typedef struct Solutions Solutions;

/* Frees a heap value whose last reference has gone. */
void value_destroy(Value value);

static inline Value value_retain(Value value) {
    if (value.kind >= VALUE_BIG) value.object->references++;
    return value;
}

static inline void value_release(Value value) {
    if (value.kind >= VALUE_BIG && --value.object->references == 0) value_destroy(value);
}

static inline Value value_none(void) {
    return (Value){.kind = VALUE_NONE};
}

/* Returns the value, which the caller now owns, and leaves none. */
static inline Value value_take(Value *slot) {
    const Value taken = *slot;
    *slot = value_none();
    return taken;
}

/* Releases the value and leaves none. */
static inline void value_drop(Value *slot) {
    value_release(value_take(slot));
}

#define LOCAL_VALUE(name) SCOPED(value_drop) Value name = value_none()

/* "an integer", "a list", "an RNS number": for messages. */
const char *value_kind_name(ValueKind kind);

/* Booleans and integers */

static inline Value value_from_bool(bool truth) {
    return (Value){.kind = VALUE_BOOLEAN, .small = truth};
}

static inline Value value_from_small(int64_t n) {
    return (Value){.kind = VALUE_SMALL, .small = n};
}

Value value_from_word(uint64_t n);
Value value_from_mpz(mpz_srcptr n); /* copies */
Value value_take_mpz(mpz_ptr n);    /* n stays initialised, with any value */
Value value_take_mpq(mpq_ptr q);    /* likewise; q is in lowest terms */

static inline bool value_is_integer(Value value) {
    return value.kind == VALUE_SMALL || value.kind == VALUE_BIG;
}

static inline bool value_is_number(Value value) {
    return value_is_integer(value) || value.kind == VALUE_RATIONAL;
}

/* A number, a residue, a polynomial or a residue of one: an element of a ring. */
static inline bool value_is_scalar(Value value) {
    return value.kind >= VALUE_SMALL && value.kind <= VALUE_POLY_RESIDUE;
}

/* Where a small integer is laid out for GMP to read. */
typedef struct IntegerView {
    mpz_t integer;
    mp_limb_t limb;
} IntegerView;

/* An integer value as a read-only mpz, valid while the value and the view last. */
mpz_srcptr value_view_mpz(Value integer, IntegerView *view);

/* The same, valid to the end of the enclosing block. */
#define VALUE_MPZ(integer) value_view_mpz(integer, &(IntegerView){.limb = 0})

/* Scalars, as elements of rings */

/* The ring of a scalar or a matrix, borrowed; NULL for anything else. */
const Ring *value_ring(Value value);

/* A scalar as a read-only element of value_ring(scalar), valid while the value and the view last.
 */
const void *value_view_element(Value scalar, IntegerView *view);
#define VALUE_ELEMENT(scalar) value_view_element(scalar, &(IntegerView){.limb = 0})

/* An element as a value. After _take it is still initialised, with any value. */
Status value_from_element(Value *result, const Ring *ring, const void *element, Error *err);
Value value_take_element(const Ring *ring, void *element);

/* The same without the modulus, as `lift` gives it: a number or a polynomial over Q. */
Status value_from_lifted(Value *result, const Ring *ring, const void *element, Error *err);

/* Stores a scalar in an initialised element of `ring`. Fails if it is no scalar or has no image. */
Status value_to_element(void *element, const Ring *ring, Value value, Error *err);

/* A reduced residue of Z/m, and a fraction in lowest terms. */
Value value_from_word_residue(const Ring *ring, uint64_t residue);
Value value_from_word_fraction(int64_t numerator, uint64_t denominator);

/* n mod m. Fails unless m >= 1. */
Status value_from_residue(Value *result, mpz_srcptr n, mpz_srcptr m, Error *err);

/* The polynomial x, over Q. */
Status value_variable(Value *result, Error *err);

/* Other kinds. The accessors lend what the value holds. */

Value value_from_string(const char *string, size_t length);
Value value_take_text(Text *text);
Value value_take_formula(Text *text); /* a string that LaTeX and Markdown set as mathematics */
bool value_is_formula(Value string);
const char *value_string(Value string); /* NUL-terminated */
size_t value_string_length(Value string);

Value value_from_base(Base *base); /* retains */
Base *value_base(Value base);

Value value_take_rns(RnsNumber *number);
const RnsNumber *value_rns(Value number);

Value value_take_matrix(Matrix *matrix);
const Matrix *value_matrix(Value matrix);

Value value_take_solutions(Solutions *solutions);
const Solutions *value_solutions(Value solutions);

/* The matrix in *slot, to change in place: a shared one is replaced with a copy first. */
Status value_own_matrix(Matrix **matrix, Value *slot, Error *err);

/* For %v in messages: a scalar as it is printed, anything else by its kind. Borrows *value. */
Printable show_value(const Value *value);

#endif
