/* Polynomials of elements: measuring their terms, and the operations that take linear time. */
#include "math/poly/storage/elements.h"

#include "math/poly/storage/writer.h"
#include "math/residue/denominators.h"

#include <string.h>

const Poly *elements_view_integer(mpz_srcptr n, ConstantView *view) {
    static const mp_limb_t limb = 1;
    static const mpz_t one = MPZ_ROINIT_N((mp_limb_t *)&limb, 1);
    *mpq_numref(view->coefficient) = *n;
    *mpq_denref(view->coefficient) = *one;
    view->poly = mpz_sgn(n) == 0 ? (Poly){0} : (Poly){.items = view->coefficient, .length = 1};
    return &view->poly;
}

size_t terms_count_nonzero(const Vector *terms) {
    size_t count = 0;
    for (size_t i = 0; i < terms->length; i++) {
        if (!ring_is_zero(terms->ring, vector_at(terms, i))) count++;
    }
    return count;
}

static uint64_t coefficient_bits(const Ring *ring, const void *c) {
    if (ring->kind != RING_RATIONALS) return big_bits(c);
    mpq_srcptr q = c;
    return big_bits(mpq_numref(q)) + big_bits(mpq_denref(q)) - 1;
}

uint64_t terms_max_bits(const Vector *terms) {
    uint64_t bits = 0;
    for (size_t i = 0; i < terms->length; i++) {
        bits = size_max(bits, coefficient_bits(terms->ring, vector_at(terms, i)));
    }
    return bits;
}

bool terms_are_integers(const Vector *terms) {
    for (size_t i = 0; i < terms->length; i++) {
        mpq_srcptr q = vector_at(terms, i);
        if (mpz_size(mpq_denref(q)) > 1 || mpz_getlimbn(mpq_denref(q), 0) > 1) return false;
    }
    return true;
}

void numerators_clear(Numerators *numerators) {
    memory_free(numerators->borrowed);
    vector_clear(&numerators->owned);
}

Status numerators_borrow(Numerators *numerators, const Vector *terms, Error *err) {
    TRY(memory_array(&numerators->borrowed, terms->length, sizeof(mpz_t), err));
    for (size_t i = 0; i < terms->length; i++)
        numerators->borrowed[i] = *mpq_numref((mpq_srcptr)vector_at(terms, i));
    numerators->integers =
        (Vector){&ring_integers, terms->length, terms->length, numerators->borrowed};
    return STATUS_OK;
}

Status numerators_init(Numerators *numerators, mpz_ptr denominator, const Vector *terms,
                       Error *err) {
    if (!terms_are_integers(terms)) {
        TRY(denominators_clear(&numerators->owned, denominator, terms, err));
        numerators->integers = numerators->owned;
        return STATUS_OK;
    }
    mpz_set_ui(denominator, 1);
    return numerators_borrow(numerators, terms, err);
}

static void clear(UNUSED const Ring *ring, Poly *f) {
    memory_free(f->items);
    *f = (Poly){0};
}

static bool equal(const Ring *ring, const Poly *a, const Poly *b) {
    const Vector left = poly_terms(ring, a);
    const Vector right = poly_terms(ring, b);
    return vector_equal(&left, &right);
}

static const void *term(const Ring *ring, const Poly *f, size_t index, UNUSED Element *view) {
    const Vector terms = poly_terms(ring, f);
    return vector_at(&terms, index);
}

static Status build(const Ring *ring, Poly *f, size_t length, size_t shift, TermSource source,
                    const void *context, Error *err) {
    LOCAL_WRITER(writer);
    LOCAL_ELEMENT(c, poly_coefficient_ring(ring));
    /* A guess: most coefficients are short, and there may be many zeros. */
    TRY(writer_start(&writer, ring, length, size_min(2 * length, length / 2 + 16), shift, err));
    for (size_t i = 0; i < length; i++) {
        TRY(source(c, i, context, err));
        TRY(writer_add(&writer, c, err));
    }
    writer_finish(f, &writer);
    return STATUS_OK;
}

Status elements_from_numbers(const Ring *ring, Poly *f, const Vector *numbers, size_t shift,
                             Error *err) {
    LOCAL_WRITER(writer);
    TRY(writer_start(&writer, ring, numbers->length, writer_limbs_for(numbers), shift, err));
    writer.has_integers = numbers->ring->kind == RING_INTEGERS;
    TRY(writer_add_run(&writer, numbers, 0, numbers->length, err));
    writer_finish(f, &writer);
    return STATUS_OK;
}

static Status slice(const Ring *ring, Poly *result, const Poly *f, size_t first, size_t end,
                    Error *err) {
    const size_t low = size_max(first, f->shift);
    const Vector terms = poly_terms(ring, f);
    const Vector part = vector_slice(&terms, low - f->shift, end - low);
    return elements_from_numbers(ring, result, &part, low - first, err);
}

/* NULL for a power that is not stored. */
static const void *term_of_power(const Vector *terms, size_t shift, size_t power) {
    return power - shift < terms->length ? vector_at(terms, power - shift) : NULL;
}

static Status combine(const Ring *ring, Poly *result, const Poly *a, const Poly *b, bool subtract,
                      Error *err) {
    const size_t low = sum_shift(a, b);
    const size_t end = size_max(poly_end(a), poly_end(b));
    const Vector left = poly_terms(ring, a);
    const Vector right = poly_terms(ring, b);
    LOCAL_WRITER(writer);
    /* Integers need no denominators. An mpq starts with its numerator. */
    const bool are_integers =
        ring->modulus == NULL && terms_are_integers(&left) && terms_are_integers(&right);
    const Ring *numbers = are_integers ? &ring_integers : left.ring;
    LOCAL_ELEMENT(sum, numbers);
    const size_t limbs = size_max(writer_limbs_for(&left), writer_limbs_for(&right));
    TRY(writer_start(&writer, ring, end - low, limbs + limbs / 8 + 4, low, err));
    writer.has_integers = are_integers;
    for (size_t power = low; power < end; power++) {
        const void *x = term_of_power(&left, a->shift, power);
        const void *y = term_of_power(&right, b->shift, power);
        const bool is_copy = y == NULL || (x == NULL && !subtract);
        if (!is_copy && x == NULL) TRY(ring_set_small(numbers, sum, 0, err));
        if (!is_copy)
            TRY((subtract ? ring_sub : ring_add)(numbers, sum, x != NULL ? x : sum, y, err));
        TRY(writer_add(&writer, !is_copy ? sum : y == NULL ? x : y, err));
    }
    writer_finish(result, &writer);
    return STATUS_OK;
}

const Storage storage_elements = {clear,          equal,   term,         build,
                                  slice,          combine, elements_mul, elements_divide_directly,
                                  elements_divide};
