#include "math/poly/half_gcd.h"

#include "math/poly/storage/bits.h"
#include "math/poly/storage/limbs.h"

/* To lower the degree by less than this, single divisions are quicker; and for longer at the end of
 * the sequence, where the remainders are short. */
#define SHORTEST_STRIDE 40
#define SHORTEST_LAST_STRIDE 100

Status remainders_init(Remainders *pair, const Ring *ring, const Poly *a, const Poly *b,
                       size_t tracked, Error *err) {
    pair->ring = ring;
    pair->tracked = tracked;
    for (size_t i = 0; i < tracked; i++)
        TRY(ring_set_small(ring, &pair->cofactors[i][i], 1, err));
    TRY(ring_set(ring, &pair->remainders[0], a, err));
    return ring_set(ring, &pair->remainders[1], b, err);
}

void remainders_clear(Remainders *pair) {
    for (size_t i = 0; i < 2 && pair->ring != NULL; i++) {
        ring_clear(pair->ring, &pair->remainders[i]);
        ring_clear(pair->ring, &pair->cofactors[i][0]);
        ring_clear(pair->ring, &pair->cofactors[i][1]);
    }
    *pair = (Remainders){0};
}

Status remainders_normalise(Remainders *pair, size_t which, Error *err) {
    const Ring *ring = pair->ring;
    const Poly *r = &pair->remainders[which];
    if (r->length == 0 || ring_is_one(ring->base, POLY_LEADING(ring, r))) return STATUS_OK;
    LOCAL_POLY(unit, ring);
    TRY(ring_normal_unit(ring, unit, r, err));
    for (size_t i = 0; i < pair->tracked; i++) {
        TRY(ring_mul(ring, &pair->cofactors[i][which], &pair->cofactors[i][which], unit, err));
    }
    return ring_mul(ring, &pair->remainders[which], &pair->remainders[which], unit, err);
}

Status remainders_step(Remainders *pair, bool *done, Error *err) {
    const Ring *ring = pair->ring;
    /* Over Q, monic remainders have far smaller coefficients. */
    if (ring->modulus == NULL) TRY(remainders_normalise(pair, 1, err));
    Poly *r = pair->remainders;
    LOCAL_POLY_DIVISOR(divisor);
    TRY(poly_divisor_try_init(&divisor, done, ring, &r[1], err));
    if (!*done) return STATUS_OK;
    LOCAL_POLY(quotient, ring);
    LOCAL_POLY(product, ring);
    TRY(poly_divisor_divide(&divisor, pair->tracked > 0 ? quotient : NULL, &r[0], &r[0], err));
    ring_swap(ring, &r[0], &r[1]);
    for (size_t i = 0; i < pair->tracked; i++) {
        Poly *c = pair->cofactors[i];
        TRY(ring_mul(ring, product, quotient, &c[1], err));
        TRY(ring_sub(ring, &c[0], &c[0], product, err));
        ring_swap(ring, &c[0], &c[1]);
    }
    return STATUS_OK;
}

/* Combines two polynomials as `stride` combined its first two remainders. */
static Status apply(Poly two[2], const Remainders *stride, Error *err) {
    const Ring *ring = stride->ring;
    LOCAL_POLY(into_second, ring);
    LOCAL_POLY(into_first, ring);
    TRY(ring_mul(ring, into_second, &two[0], &stride->cofactors[0][1], err));
    TRY(ring_mul(ring, into_first, &two[1], &stride->cofactors[1][0], err));
    TRY(ring_mul(ring, &two[0], &two[0], &stride->cofactors[0][0], err));
    TRY(ring_mul(ring, &two[1], &two[1], &stride->cofactors[1][1], err));
    TRY(ring_add(ring, &two[0], &two[0], into_first, err));
    return ring_add(ring, &two[1], &two[1], into_second, err);
}

static Status advance(Remainders *pair, int64_t bound, Error *err);

/* The quotients that lower the degree by `drop` depend only on the top 2 * drop + 1 terms. */
static Status take_stride(Remainders *pair, bool *done, int64_t drop, Error *err) {
    const Ring *ring = pair->ring;
    const size_t cut = (size_t)(poly_degree(&pair->remainders[0]) - 2 * drop);
    LOCAL_POLY(a, ring);
    LOCAL_POLY(b, ring);
    TRY(poly_shift_down(ring, a, &pair->remainders[0], cut, err));
    TRY(poly_shift_down(ring, b, &pair->remainders[1], cut, err));
    LOCAL_REMAINDERS(stride);
    TRY(remainders_init(&stride, ring, a, b, 2, err));
    TRY(advance(&stride, drop, err));
    *done = poly_degree(&stride.remainders[1]) < poly_degree(b);
    for (size_t i = 0; i < pair->tracked; i++)
        TRY(apply(pair->cofactors[i], &stride, err));
    return apply(pair->remainders, &stride, err);
}

/* How far the next stride should lower the degree; 0 for a single division. */
static int64_t choose_drop(const Remainders *pair, int64_t bound) {
    const int64_t degree = poly_degree(&pair->remainders[0]);
    const int64_t next = poly_degree(&pair->remainders[1]);
    const int64_t gap = degree - bound;
    const int64_t shortest = bound == 0 ? SHORTEST_LAST_STRIDE : SHORTEST_STRIDE;
    if (pair->ring->modulus == NULL || gap < shortest || next >= degree) return 0;
    const int64_t drop = 2 * gap < degree ? gap : gap / 2;
    return next >= degree - drop ? drop : 0;
}

/* Goes on until the degree of the second remainder is below `bound`, or it cannot be divided by. */
static Status advance(Remainders *pair, int64_t bound, Error *err) {
    const Storage *storage = storage_of(pair->ring);
    for (bool done = true; done && poly_degree(&pair->remainders[1]) >= bound;) {
        TRY(cancel_poll(err));
        if (storage == &storage_bits && bits_advance(pair, bound)) break;
        if (storage == &storage_limbs && limbs_advance(pair, bound)) break;
        const int64_t drop = choose_drop(pair, bound);
        TRY(drop == 0 ? remainders_step(pair, &done, err) : take_stride(pair, &done, drop, err));
    }
    return STATUS_OK;
}

Status remainders_run(Remainders *pair, Error *err) {
    return advance(pair, 0, err);
}
