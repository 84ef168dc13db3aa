/* Both methods work in place on the coefficients of the dividend: with a divisor of degree d, the
 * quotient ends up in the items from d on, and the remainder in those below. */
#include "math/poly/storage/elements.h"

/* Long division is the quickest while the quotient or the divisor has at most this many terms;
 * modulo a number, where it also saves reductions, this many. */
#define LONG_DIVISION_TERMS 16
#define LONG_MODULAR_DIVISION_TERMS 80

/* Below this many coefficients, and bits in each, growth shows no trend yet. */
#define FIRST_CHECKPOINT 1024

typedef struct Dense {
    Vector coefficients;    /* all of them */
    const void *inverse;    /* of the last; NULL if that is 1 */
    const Modulus *modulus; /* if there is one, the work is in Z and is reduced as late as can be */
} Dense;

static size_t divisor_degree(const Dense *divisor) {
    return divisor->coefficients.length - 1;
}

/* Over Q the length of a quotient's coefficients often grows in step with their number, and so its
 * size with the square. Each time the `found` leading ones have doubled, this looks ahead. */
static Status check_quotient_growth(const Vector *work, size_t found, size_t total, Error *err) {
    const bool is_checkpoint = found >= FIRST_CHECKPOINT && (found & (found - 1)) == 0;
    if (!is_checkpoint) return STATUS_OK;
    const Vector all = terms_top(work, found);
    const Vector earlier = terms_top(work, found / 2);
    const uint64_t bits = terms_max_bits(&all);
    if (bits < FIRST_CHECKPOINT || 10 * bits < 19 * terms_max_bits(&earlier)) return STATUS_OK;
    const size_t bytes = terms_count_nonzero(&all) * (bits / 16);
    return memory_check(bytes, size_product(total / found, total / found), err);
}

/* Finds the quotient's coefficient of x^power, and subtracts its multiple of the divisor from the
 * items at `floor` and above. */
static Status eliminate(Vector *work, const Dense *divisor, size_t power, size_t floor,
                        void *scratch, Error *err) {
    const Ring *ring = work->ring;
    const size_t degree = divisor_degree(divisor);
    const size_t total = work->length - degree;
    void *factor = vector_at(work, degree + power);
    TRY(divisor->modulus != NULL ? big_mod(factor, factor, divisor->modulus->value, err)
                                 : check_quotient_growth(work, total - power - 1, total, err));
    if (ring_is_zero(ring, factor)) return cancel_poll(err);
    if (divisor->inverse != NULL) {
        TRY(divisor->modulus != NULL
                ? modulus_mul(factor, factor, divisor->inverse, divisor->modulus, err)
                : ring_mul(ring, factor, factor, divisor->inverse, err));
    }
    for (size_t j = floor > power ? floor - power : 0; j < degree; j++) {
        const void *c = vector_at(&divisor->coefficients, j);
        if (ring_is_zero(ring, c)) continue;
        void *item = vector_at(work, power + j);
        TRY(terms_add_product(ring, item, factor, c, true, scratch, err));
    }
    return cancel_poll(err);
}

static Status divide_long(Vector *work, const Dense *divisor, Error *err) {
    LOCAL_ELEMENT(scratch, work->ring);
    for (size_t power = work->length - divisor_degree(divisor); power-- > 0;) {
        TRY(eliminate(work, divisor, power, 0, scratch, err));
    }
    return STATUS_OK;
}

/* Subtracts x^shift * a * b from the items first..end-1. */
static Status subtract_product(Vector *work, size_t first, size_t end, size_t shift, Vector a,
                               Vector b, Error *err) {
    LOCAL_VECTOR(product);
    TRY(terms_mul(&product, &a, &b, err));
    for (size_t i = size_max(first, shift); i < size_min(end, shift + product.length); i++) {
        void *item = vector_at(work, i);
        TRY(cancel_poll(err));
        TRY(ring_sub(work->ring, item, item, vector_at(&product, i - shift), err));
    }
    return STATUS_OK;
}

/* Finds the quotient's coefficients low..high-1, the upper half first. This is the method for Q:
 * it meets no number larger than long division does, whereas the coefficients of a reciprocal
 * series grow exponentially even when the quotient is small. */
static Status quotient_by_halves(Vector *work, const Dense *divisor, size_t low, size_t high,
                                 Error *err) {
    const size_t degree = divisor_degree(divisor);
    if (high - low <= LONG_DIVISION_TERMS) {
        LOCAL_ELEMENT(scratch, work->ring);
        while (high-- > low)
            TRY(eliminate(work, divisor, high, degree + low, scratch, err));
        return STATUS_OK;
    }
    const size_t middle = low + (high - low) / 2;
    TRY(quotient_by_halves(work, divisor, middle, high, err));
    const size_t reach = size_min(degree, high - low);
    TRY(subtract_product(work, degree + low, degree + middle, middle + degree - reach,
                         vector_slice(work, degree + middle, size_min(degree, high - middle)),
                         vector_slice(&divisor->coefficients, degree - reach, reach), err));
    return quotient_by_halves(work, divisor, low, middle, err);
}

static Status divide_by_halves(Vector *work, const Dense *divisor, bool find_remainder,
                               Error *err) {
    const size_t degree = divisor_degree(divisor);
    const Vector quotient = terms_top(work, work->length - degree);
    TRY(quotient_by_halves(work, divisor, 0, quotient.length, err));
    if (!find_remainder) return STATUS_OK;
    return subtract_product(work, 0, degree, 0,
                            vector_slice(&quotient, 0, size_min(degree, quotient.length)),
                            vector_slice(&divisor->coefficients, 0, degree), err);
}

static bool suits_long_division(const PolyDivisor *divisor, size_t quotient_length) {
    const size_t terms = poly_count_terms(divisor->ring, divisor->poly);
    const size_t degree = (size_t)poly_degree(divisor->poly);
    /* Zeros in the divisor are skipped, but still looked at. */
    const size_t most =
        divisor->ring->modulus != NULL ? LONG_MODULAR_DIVISION_TERMS : LONG_DIVISION_TERMS;
    return size_min(quotient_length, terms + degree / LONG_DIVISION_TERMS) <= most;
}

bool elements_divide_directly(const PolyDivisor *divisor, size_t quotient_length) {
    return divisor->ring->modulus == NULL || suits_long_division(divisor, quotient_length);
}

/* All the coefficients of f, as rationals or as integers. An mpq starts with its numerator. */
static Status spread(Vector *terms, const Ring *coefficients, const Ring *ring, const Poly *f,
                     Error *err) {
    const Vector stored = poly_terms(ring, f);
    TRY(vector_init(terms, coefficients, poly_end(f), err));
    for (size_t i = 0; i < f->length; i++) {
        TRY(cancel_poll(err));
        if (mpz_size(vector_at(&stored, i)) == 0) continue;
        TRY(ring_set(coefficients, vector_at(terms, f->shift + i), vector_at(&stored, i), err));
    }
    return STATUS_OK;
}

/* The same for the divisor, whose own numbers serve where they can. */
static Status spread_divisor(Numerators *terms, const Ring *coefficients,
                             const PolyDivisor *divisor, Error *err) {
    const Vector stored = poly_terms(divisor->ring, divisor->poly);
    if (divisor->poly->shift > 0) {
        TRY(spread(&terms->owned, coefficients, divisor->ring, divisor->poly, err));
        terms->integers = terms->owned;
    } else if (stored.ring->kind == RING_RATIONALS && coefficients->kind == RING_INTEGERS) {
        TRY(numerators_borrow(terms, &stored, err));
    } else {
        terms->integers = (Vector){coefficients, stored.length, stored.length, stored.items};
    }
    return STATUS_OK;
}

/* Z, if no fraction can arise. */
static const Ring *working_ring(const PolyDivisor *divisor, const Poly *a) {
    const Vector top = poly_terms(divisor->ring, a);
    const Vector bottom = poly_terms(divisor->ring, divisor->poly);
    if (top.ring->kind == RING_MODULAR) return &ring_integers;
    const bool stays_whole =
        divisor->is_monic && terms_are_integers(&top) && terms_are_integers(&bottom);
    return stays_whole ? &ring_integers : top.ring;
}

Status elements_divide(PolyDivisor *divisor, Poly *quotient, Poly *remainder, const Poly *a,
                       Error *err) {
    const Ring *ring = divisor->ring;
    LOCAL_VECTOR(work);
    LOCAL_NUMERATORS(coefficients);
    TRY(spread(&work, working_ring(divisor, a), ring, a, err));
    TRY(spread_divisor(&coefficients, work.ring, divisor, err));
    const Dense dense = {coefficients.integers,
                         divisor->is_monic ? NULL : POLY_LEADING(ring, &divisor->reciprocal),
                         ring->modulus};
    const size_t degree = divisor_degree(&dense);
    if (suits_long_division(divisor, work.length - degree)) {
        TRY(divide_long(&work, &dense, err));
    } else {
        TRY(divide_by_halves(&work, &dense, remainder != NULL, err));
    }
    const Vector high = terms_top(&work, work.length - degree);
    const Vector low = vector_slice(&work, 0, degree);
    if (quotient != NULL) TRY(poly_from_terms(ring, quotient, &high, 0, err));
    return remainder == NULL ? STATUS_OK : poly_from_terms(ring, remainder, &low, 0, err);
}
