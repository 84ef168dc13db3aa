/* Polynomials whose coefficients are the elements of a Vector: over Q, and modulo a long number. */
#ifndef MATH_POLY_STORAGE_ELEMENTS_H
#define MATH_POLY_STORAGE_ELEMENTS_H

#include "math/poly/storage/storage.h"

/* The coefficients of f, from that of x^shift up. Borrowed: never change them or move them out. */
static inline Vector poly_terms(const Ring *ring, const Poly *f) {
    return (Vector){poly_coefficient_ring(ring), f->length, f->length, f->items};
}

/* Room to describe an integer as a constant of Q[x]. */
typedef struct ConstantView {
    Poly poly;
    mpq_t coefficient;
} ConstantView;

/* Read-only, and valid while n and the view last. */
const Poly *elements_view_integer(mpz_srcptr n, ConstantView *view);

/* The last `count` items, or all if there are fewer. */
static inline Vector terms_top(const Vector *terms, size_t count) {
    const size_t kept = size_min(count, terms->length);
    return vector_slice(terms, terms->length - kept, kept);
}

size_t terms_count_nonzero(const Vector *terms);

/* The size of the largest coefficient, with its denominator. */
uint64_t terms_max_bits(const Vector *terms);

/* For rationals. */
bool terms_are_integers(const Vector *terms);

/* Rationals times their common denominator. Starts as {0}. */
typedef struct Numerators {
    Vector integers; /* read-only, and valid until the rationals change */
    Vector owned;
    mpz_ptr borrowed;
} Numerators;

#define LOCAL_NUMERATORS(name) SCOPED(numerators_clear) Numerators name = {0}

Status numerators_init(Numerators *numerators, mpz_ptr denominator, const Vector *terms,
                       Error *err);
Status numerators_borrow(Numerators *numerators, const Vector *terms, Error *err); /* integers */
void numerators_clear(Numerators *numerators);

/* Adds a * b to the sum, or subtracts it, and polls. `scratch` is an element of the ring. */
Status terms_add_product(const Ring *ring, void *sum, const void *a, const void *b, bool subtract,
                         void *scratch, Error *err);

/* Replaces `terms` with all the coefficients of a * b, zeros at the ends included. Neither
 * operand may be empty, or be the product. */
Status terms_mul(Vector *terms, const Vector *a, const Vector *b, Error *err);

/* poly_from_terms, for numbers that need no reducing: in the ring of coefficients, or over Q in Z.
 */
Status elements_from_numbers(const Ring *ring, Poly *f, const Vector *numbers, size_t shift,
                             Error *err);

/* Operations of storage_elements. */
Status elements_mul(const Ring *ring, Poly *result, const Poly *a, const Poly *b, Error *err);
bool elements_divide_directly(const PolyDivisor *divisor, size_t quotient_length);
Status elements_divide(PolyDivisor *divisor, Poly *quotient, Poly *remainder, const Poly *a,
                       Error *err);

#endif
