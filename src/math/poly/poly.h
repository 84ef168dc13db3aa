/* Polynomials in x over Q or Z/m, and their residues modulo a polynomial.
 *
 * Both are rings of math/residue/ring.h, whose functions do the arithmetic; the elements are Poly.
 * An element of a quotient is kept as its remainder, so it is also an element of `ring->base`.
 * ring_convert takes numbers and residues as constants, reduces coefficients (Q to Z/m, Z/m to Z/d
 * for d | m), reduces into a quotient, and goes from a quotient to that by a divisor.
 * Unless a comment says otherwise, `ring` below is of either kind. */
#ifndef MATH_POLY_POLY_H
#define MATH_POLY_POLY_H

#include "math/residue/vector.h"

/* x^shift times a polynomial of `length` terms, the last of which is not zero, so that a monomial
 * is small whatever its degree. The zero polynomial is {0}. The ring decides how the terms are
 * stored: see math/poly/storage/storage.h. */
typedef struct Poly {
    union {
        uint64_t held[2];
        void *items;
    };
    size_t length;
    size_t shift;
} Poly;

_Static_assert(sizeof(Poly) == sizeof(Element), "a polynomial must fill an Element");

/* Q[x]. */
extern const Ring ring_rational_polynomials;

/* The polynomials over Z/m, or Q[x] for Z and Q, for the caller to release. */
const Ring *poly_ring(const Ring *coefficients);

/* The same from the number m >= 1. */
Status poly_ring_modulo(const Ring **ring, mpz_srcptr m, Error *err);

/* `polynomials` modulo one of its elements, made monic, for the caller to release. Fails if that is
 * constant or its leading coefficient has no inverse. Over Z/1, where everything is zero, the
 * quotient is `polynomials` itself. */
Status poly_quotient_ring(const Ring **quotient, const Ring *polynomials, const Poly *divisor,
                          Error *err);

/* Whether the elements of any ring are Poly. */
static inline bool ring_holds_polys(const Ring *ring) {
    return ring->kind == RING_POLYNOMIALS || ring->kind == RING_QUOTIENT;
}

/* Q or Z/m, borrowed. A ring that holds no Poly is its own ring of coefficients. */
static inline const Ring *poly_coefficient_ring(const Ring *ring) {
    while (ring_holds_polys(ring))
        ring = ring->base;
    return ring;
}

/* -1 for zero. */
static inline int64_t poly_degree(const Poly *f) {
    return (int64_t)(f->shift + f->length) - 1;
}

/* How often x divides f != 0. */
size_t poly_valuation(const Ring *ring, const Poly *f);

/* Stores the coefficient of x^power in an initialised element of the ring of coefficients. */
Status poly_coefficient(const Ring *ring, void *coefficient, const Poly *f, size_t power,
                        Error *err);

/* Replaces `coefficients` with all degree + 1 of them, the constant first. */
Status poly_coefficients(const Ring *ring, Vector *coefficients, const Poly *f, Error *err);

/* Builds f from a vector over the ring of coefficients, the constant first, and empties it. */
Status poly_take_coefficients(const Ring *ring, Poly *f, Vector *coefficients, Error *err);

/* Moves the value of a constant f to a zero of the ring of coefficients, and leaves f zero. */
void poly_take_constant(const Ring *ring, void *constant, Poly *f);

/* Sets f to x. */
Status poly_set_variable(const Ring *ring, Poly *f, Error *err);

/* Stores f without its moduli in `lifted`, an element of Q[x]. */
Status poly_lift(const Ring *ring, Poly *lifted, const Poly *f, Error *err);

Status poly_derivative(const Ring *ring, Poly *derivative, const Poly *f, Error *err);

/* f divided by its leading coefficient, which must have an inverse; zero stays zero. */
Status poly_monic(const Ring *ring, Poly *monic, const Poly *f, Error *err);

/* Writes f != 0 of Q[x] as content * primitive, where the primitive part has coprime integer
 * coefficients, the leading one positive. `content` may be NULL. */
Status poly_primitive(Poly *primitive, mpq_ptr content, const Poly *f, Error *err);

/* f(point), where the point and the result are elements of `target`: any ring into which the
 * coefficients convert. At a polynomial this is composition. */
Status poly_evaluate(const Ring *target, void *result, const Ring *ring, const Poly *f,
                     const void *point, Error *err);

#endif
