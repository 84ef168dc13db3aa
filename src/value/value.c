/* How values are stored, apart from lists. */
#include "value/value.h"

#include "math/linalg/solve/solutions.h"
#include "math/poly/poly.h"
#include "math/rns/number.h"
#include "support/memory.h"
#include "value/list.h"
#include "value/wire.h"

#include <string.h>

/* Up to this size, the limbs of an integer, a fraction or a residue modulo an integer share its
 * block, which saves most allocations. */
enum {
    INLINE_LIMBS = 32
};

typedef struct Big {
    Object object;
    mpz_t integer;
    mp_limb_t limbs[];
} Big;

typedef struct SmallResidue {
    Object object;
    Residue residue;
    mp_limb_t limbs[];
} SmallResidue;

typedef struct String {
    Object object;
    size_t length;
    char *characters;
    bool is_formula;
} String;

static Value new_object(ValueKind kind, size_t size) {
    Object *object = memory_alloc(size);
    object->references = 1;
    return (Value){.kind = kind, .object = object};
}

/* Every other kind is a box: the count, followed by a struct of the arithmetic modules. Rationals
 * and polynomials are held as a Residue. */
static void *box_contents(Value value) {
    return value.object + 1;
}

/* Moves `size` bytes of contents into a new box, and zeroes them. */
static Value box_take(ValueKind kind, void *contents, size_t size) {
    const Value value = new_object(kind, sizeof(Object) + size);
    memcpy(box_contents(value), contents, size);
    memset(contents, 0, size);
    return value;
}

static size_t rational_limbs(mpq_srcptr q) {
    return mpz_size(mpq_numref(q)) + mpz_size(mpq_denref(q));
}

static bool shares_block(const Ring *ring, const void *element) {
    if (ring->kind == RING_MODULAR) return mpz_size(element) <= INLINE_LIMBS;
    return ring->kind == RING_RATIONALS && rational_limbs(element) <= INLINE_LIMBS;
}

static void destroy_residue(Residue *residue) {
    if (!shares_block(residue->ring, &residue->value)) residue_clear_borrowed(residue);
    ring_release(residue->ring);
}

void value_destroy(Value value) {
    Big *big = (Big *)value.object;
    switch (value.kind) {
    case VALUE_BIG:
        if (mpz_size(big->integer) > INLINE_LIMBS) mpz_clear(big->integer);
        break;
    case VALUE_RNS: rns_clear(box_contents(value)); break;
    case VALUE_BASE: base_drop(box_contents(value)); break;
    case VALUE_LIST: list_destroy(value); break;
    case VALUE_MATRIX: matrix_clear(box_contents(value)); break;
    case VALUE_STRING: memory_free(((String *)value.object)->characters); break;
    case VALUE_WIRE: wire_destroy(value); break;
    case VALUE_SOLUTIONS: solutions_clear(box_contents(value)); break;
    default: destroy_residue(box_contents(value)); break;
    }
    memory_free(value.object);
}

const char *value_kind_name(ValueKind kind) {
    static const char *const names[VALUE_KINDS] = {
        [VALUE_NONE] = "no value",
        [VALUE_BOOLEAN] = "a boolean",
        [VALUE_SMALL] = "an integer",
        [VALUE_BIG] = "an integer",
        [VALUE_RATIONAL] = "a fraction",
        [VALUE_RESIDUE] = "a residue",
        [VALUE_POLY] = "a polynomial",
        [VALUE_POLY_RESIDUE] = "a residue of a polynomial",
        [VALUE_RNS] = "an RNS number",
        [VALUE_BASE] = "a base",
        [VALUE_LIST] = "a list",
        [VALUE_MATRIX] = "a matrix",
        [VALUE_STRING] = "a string",
        [VALUE_SOLUTIONS] = "a solution set",
        [VALUE_WIRE] = "a wire of a circuit",
    };
    return names[kind];
}

/* Makes `copy` a read-only n, in `limbs`. GMP may read one limb even of zero. */
static void copy_into(mpz_ptr copy, mp_limb_t *limbs, mpz_srcptr n) {
    const size_t size = mpz_size(n);
    limbs[0] = mpz_getlimbn(n, 0);
    if (size > 1) memcpy(limbs, mpz_limbs_read(n), size * sizeof *limbs);
    big_view(copy, limbs, mpz_sgn(n) * (mp_size_t)size);
}

Value value_from_word(uint64_t n) {
    if (n <= INT64_MAX) return value_from_small((int64_t)n);
    mpz_t view;
    return value_from_mpz(mpz_roinit_n(view, AS_LIMBS(&n), 1));
}

Value value_from_mpz(mpz_srcptr n) {
    const size_t size = mpz_size(n);
    if (size <= 1 && mpz_getlimbn(n, 0) <= (uint64_t)INT64_MAX + (mpz_sgn(n) < 0))
        return value_from_small((int64_t)(mpz_sgn(n) < 0 ? -mpz_get_ui(n) : mpz_get_ui(n)));
    const size_t inline_bytes = size <= INLINE_LIMBS ? size * sizeof(mp_limb_t) : 0;
    const Value value = new_object(VALUE_BIG, sizeof(Big) + inline_bytes);
    Big *big = (Big *)value.object;
    if (inline_bytes == 0) {
        mpz_init_set(big->integer, n);
    } else {
        copy_into(big->integer, big->limbs, n);
    }
    return value;
}

Value value_take_mpz(mpz_ptr n) {
    if (mpz_size(n) <= INLINE_LIMBS) return value_from_mpz(n);
    const Value value = new_object(VALUE_BIG, sizeof(Big));
    mpz_ptr integer = ((Big *)value.object)->integer;
    mpz_init(integer);
    mpz_swap(integer, n);
    /* A remainder or a difference can be far smaller than the room it was computed in. */
    mpz_realloc2(integer, mpz_size(integer) * GMP_NUMB_BITS);
    return value;
}

mpz_srcptr value_view_mpz(Value integer, IntegerView *view) {
    if (integer.kind == VALUE_BIG) return ((const Big *)integer.object)->integer;
    view->limb = word_magnitude(integer.small);
    return big_view(view->integer, &view->limb, (integer.small > 0) - (integer.small < 0));
}

static SmallResidue *new_small_residue(const Ring *ring, size_t limbs) {
    SmallResidue *made = memory_alloc(sizeof *made + size_max(limbs, 1) * sizeof(mp_limb_t));
    made->object.references = 1;
    made->residue.ring = ring_retain(ring);
    return made;
}

static Value copy_small_residue(const Ring *ring, mpz_srcptr n) {
    SmallResidue *made = new_small_residue(ring, mpz_size(n));
    copy_into(made->residue.value.integer, made->limbs, n);
    return (Value){.kind = VALUE_RESIDUE, .object = &made->object};
}

static Value copy_small_fraction(mpq_srcptr q) {
    SmallResidue *made = new_small_residue(&ring_rationals, rational_limbs(q));
    mpq_ptr copy = made->residue.value.rational;
    copy_into(mpq_numref(copy), made->limbs, mpq_numref(q));
    copy_into(mpq_denref(copy), made->limbs + mpz_size(mpq_numref(q)), mpq_denref(q));
    return (Value){.kind = VALUE_RATIONAL, .object = &made->object};
}

Value value_from_word_residue(const Ring *ring, uint64_t residue) {
    mpz_t view;
    return copy_small_residue(ring, big_view(view, AS_LIMBS(&residue), residue != 0));
}

Value value_from_word_fraction(int64_t numerator, uint64_t denominator) {
    if (denominator == 1) return value_from_small(numerator);
    const uint64_t size = word_magnitude(numerator);
    mpq_t view;
    big_view(mpq_numref(view), AS_LIMBS(&size), numerator < 0 ? -1 : 1);
    big_view(mpq_denref(view), AS_LIMBS(&denominator), 1);
    return copy_small_fraction(view);
}

static Value copy_small(const Ring *ring, const void *element) {
    if (ring->kind == RING_MODULAR) return copy_small_residue(ring, element);
    mpq_srcptr q = element;
    return mpz_cmp_ui(mpq_denref(q), 1) == 0 ? value_from_mpz(mpq_numref(q))
                                             : copy_small_fraction(q);
}

static Value take_residue(ValueKind kind, const Ring *ring, void *element) {
    if (shares_block(ring, element)) return copy_small(ring, element);
    Residue residue;
    residue_init(&residue, ring);
    ring_swap(ring, &residue.value, element);
    return box_take(kind, &residue, sizeof residue);
}

Value value_take_mpq(mpq_ptr q) {
    if (mpz_cmp_ui(mpq_denref(q), 1) == 0) return value_take_mpz(mpq_numref(q));
    return take_residue(VALUE_RATIONAL, &ring_rationals, q);
}

static Value take_constant(const Ring *ring, Poly *f) {
    LOCAL_ELEMENT(constant, ring->base);
    poly_take_constant(ring, constant, f);
    return value_take_element(ring->base, constant);
}

Value value_take_element(const Ring *ring, void *element) {
    switch (ring->kind) {
    case RING_INTEGERS: return value_take_mpz(element);
    case RING_RATIONALS: return value_take_mpq(element);
    case RING_MODULAR: return take_residue(VALUE_RESIDUE, ring, element);
    case RING_QUOTIENT: return take_residue(VALUE_POLY_RESIDUE, ring, element);
    default:
        return poly_degree(element) > 0 ? take_residue(VALUE_POLY, ring, element)
                                        : take_constant(ring, element);
    }
}

Status value_from_element(Value *result, const Ring *ring, const void *element, Error *err) {
    if (ring->kind == RING_INTEGERS) {
        if (mpz_size(element) > INLINE_LIMBS)
            TRY(memory_check(mpz_size(element), sizeof(mp_limb_t), err));
        *result = value_from_mpz(element);
    } else if (shares_block(ring, element)) {
        *result = copy_small(ring, element);
    } else {
        LOCAL_ELEMENT(copy, ring);
        TRY(ring_set(ring, copy, element, err));
        *result = value_take_element(ring, copy);
    }
    return STATUS_OK;
}

const Ring *value_ring(Value value) {
    if (value_is_integer(value)) return &ring_integers;
    if (value_is_scalar(value)) return ((const Residue *)box_contents(value))->ring;
    return value.kind == VALUE_MATRIX ? value_matrix(value)->ring : NULL;
}

const void *value_view_element(Value scalar, IntegerView *view) {
    if (value_is_integer(scalar)) return value_view_mpz(scalar, view);
    return &((const Residue *)box_contents(scalar))->value;
}

Value value_from_string(const char *string, size_t length) {
    LOCAL_TEXT(text);
    text_add_bytes(&text, string, length);
    return value_take_text(&text);
}

Value value_take_text(Text *text) {
    const Value value = new_object(VALUE_STRING, sizeof(String));
    String *string = (String *)value.object;
    string->length = text->length;
    string->characters = text_take(text);
    string->is_formula = false;
    return value;
}

Value value_take_formula(Text *text) {
    const Value string = value_take_text(text);
    ((String *)string.object)->is_formula = true;
    return string;
}

bool value_is_formula(Value string) {
    return ((const String *)string.object)->is_formula;
}

const char *value_string(Value string) {
    return ((const String *)string.object)->characters;
}

size_t value_string_length(Value string) {
    return ((const String *)string.object)->length;
}

Value value_from_base(Base *base) {
    base_retain(base);
    return box_take(VALUE_BASE, &base, sizeof(Base *));
}

Base *value_base(Value base) {
    return *(Base **)box_contents(base);
}

Value value_take_rns(RnsNumber *number) {
    return box_take(VALUE_RNS, number, sizeof *number);
}

const RnsNumber *value_rns(Value number) {
    return box_contents(number);
}

Value value_take_matrix(Matrix *matrix) {
    return box_take(VALUE_MATRIX, matrix, sizeof *matrix);
}

const Matrix *value_matrix(Value matrix) {
    return box_contents(matrix);
}

Status value_own_matrix(Matrix **matrix, Value *slot, Error *err) {
    if (slot->object->references > 1) {
        LOCAL_MATRIX(copy);
        TRY(matrix_copy(&copy, value_matrix(*slot), err));
        value_release(*slot);
        *slot = value_take_matrix(&copy);
    }
    *matrix = box_contents(*slot);
    return STATUS_OK;
}

Value value_take_solutions(Solutions *solutions) {
    return box_take(VALUE_SOLUTIONS, solutions, sizeof *solutions);
}

const Solutions *value_solutions(Value solutions) {
    return box_contents(solutions);
}
