/* Evaluation by halves, f = low + point^(2^k) * high, so that where values grow the products are
 * balanced and the whole is subquadratic. */
#include "math/poly/poly.h"

#include "math/poly/power.h"
#include "math/poly/storage/elements.h"
#include "math/poly/storage/limbs.h"
#include "math/poly/terms.h"
#include "math/residue/word_residues.h"

/* Numbers go through this many terms by Horner's rule. */
#define HORNER_TERMS 32

/* A power of fewer bits than this is past no limit. */
#define HARMLESS_BITS 65536

/* Fails if point^degree would be past a limit. */
static Status check_size(const Ring *target, const void *point, size_t degree, Error *err) {
    LOCAL_MPZ(exponent);
    mpz_set_ui(exponent, degree);
    if (target->kind == RING_POLYNOMIALS) return poly_check_power(target, point, exponent, err);
    if (target->kind != RING_RATIONALS && target->kind != RING_INTEGERS) return STATUS_OK;
    const uint64_t bits = terms_max_bits(&(Vector){target, 1, 1, (void *)point});
    if (size_product(bits, degree) < HARMLESS_BITS) return STATUS_OK;
    const Ring *ring = &ring_rational_polynomials;
    LOCAL_POLY(constant, ring);
    TRY(ring_convert(ring, constant, target, point, err));
    return poly_check_power(ring, constant, exponent, err);
}

/* Replaces `squares` with point^(2^k) for each 2^k below `length`. */
static Status list_squares(Vector *squares, const Ring *target, const void *point, size_t length,
                           Error *err) {
    size_t count = 0;
    while ((size_t)1 << count < length)
        count++;
    TRY(vector_init(squares, target, count, err));
    if (count > 0) TRY(ring_set(target, vector_at(squares, 0), point, err));
    for (size_t k = 1; k < count; k++) {
        const void *root = vector_at(squares, k - 1);
        TRY(ring_mul(target, vector_at(squares, k), root, root, err));
    }
    return STATUS_OK;
}

typedef struct Evaluation {
    const Ring *ring;
    const Poly *f;
    const Vector *squares; /* the point and its repeated squares, in the target */
} Evaluation;

static Status evaluate_by_horner(void *value, const Evaluation *self, size_t first, size_t count,
                                 Error *err) {
    const Ring *target = self->squares->ring;
    const Ring *coefficients = poly_coefficient_ring(self->ring);
    const bool converts = !ring_same(target, coefficients);
    LOCAL_ELEMENT(image, target);
    size_t i = first + count - 1;
    TRY(ring_convert(target, value, coefficients, POLY_TERM(self->ring, self->f, i), err));
    while (i-- > first) {
        const void *c = POLY_TERM(self->ring, self->f, i);
        TRY(ring_mul(target, value, value, self->squares->items, err));
        if (ring_is_zero(coefficients, c)) continue;
        if (converts) TRY(ring_convert(target, image, coefficients, c, err));
        TRY(ring_add(target, value, value, converts ? image : c, err));
    }
    return STATUS_OK;
}

static size_t horner_terms(const Ring *target) {
    return target->kind == RING_POLYNOMIALS ? 2 : HORNER_TERMS;
}

static Status evaluate_terms(void *value, const Evaluation *self, size_t first, size_t count,
                             Error *err) {
    const Vector *squares = self->squares;
    const Ring *target = squares->ring;
    TRY(cancel_poll(err));
    if (count <= horner_terms(target)) return evaluate_by_horner(value, self, first, count, err);
    const size_t level = 63 - (size_t)__builtin_clzll(count - 1);
    const size_t half = (size_t)1 << level;
    LOCAL_ELEMENT(high, target);
    TRY(evaluate_terms(value, self, first, half, err));
    TRY(evaluate_terms(high, self, first + half, count - half, err));
    if (ring_is_zero(target, high)) return STATUS_OK;
    TRY(ring_mul(target, high, high, vector_at(squares, level), err));
    return ring_add(target, value, value, high, err);
}

/* Horner's rule on words, for a point modulo the same word as f. */
static Status evaluate_words(mpz_ptr value, const Ring *ring, const Poly *f, uint64_t point,
                             Error *err) {
    const WordModulus m = ring->modulus->word;
    const uint64_t *words = storage_of(ring) == &storage_limbs ? limbs_of(ring, f) : NULL;
    uint64_t sum = 0;
    for (size_t i = f->length; i-- > 0;) {
        TRY(cancel_poll(err));
        const uint64_t c = words != NULL ? words[i] : mpz_get_ui(POLY_TERM(ring, f, i));
        sum = word_reduce((DoubleWord)sum * point + c, &m);
    }
    mpz_set_ui(value, f->shift == 0 ? sum : word_mul(sum, word_pow(point, f->shift, &m), &m));
    return STATUS_OK;
}

static Status multiply_by_power(const Ring *target, void *value, const void *point, size_t exponent,
                                Error *err) {
    LOCAL_MPZ(n);
    LOCAL_ELEMENT(power, target);
    mpz_set_ui(n, exponent);
    TRY(ring_pow(target, power, point, n, err));
    return ring_mul(target, value, value, power, err);
}

Status poly_evaluate(const Ring *target, void *result, const Ring *ring, const Poly *f,
                     const void *point, Error *err) {
    if (f->length == 0) return ring_set_small(target, result, 0, err);
    if (ring_is_word_modular(target) && ring_same(target, poly_coefficient_ring(ring))) {
        return evaluate_words(result, ring, f, mpz_get_ui(point), err);
    }
    TRY(check_size(target, point, (size_t)poly_degree(f), err));
    LOCAL_VECTOR(squares);
    LOCAL_ELEMENT(value, target);
    const Vector only_point = {target, 1, 1, (void *)point};
    const bool is_short = f->length <= horner_terms(target);
    if (!is_short) TRY(list_squares(&squares, target, point, f->length, err));
    TRY(evaluate_terms(value, &(Evaluation){ring, f, is_short ? &only_point : &squares}, 0,
                       f->length, err));
    if (f->shift > 0) TRY(multiply_by_power(target, value, point, f->shift, err));
    ring_swap(target, result, value);
    return STATUS_OK;
}
