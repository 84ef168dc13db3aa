#include "math/linalg/cayley.h"

#include "math/linalg/algebra.h"
#include "math/linalg/characteristic.h"
#include "math/linalg/dense/images.h"
#include "math/linalg/matrix/fractions.h"
#include "math/poly/poly.h"
#include "math/residue/denominators.h"
#include "support/memory.h"

enum {
    LEAST_EXPONENT = 32,
    LEAST_BITS = 1500, /* of the result's entries */
};

/* The matrix is B/d, for B over Z. */
typedef struct Cayley {
    Matrix b;
    mpz_t d;
    Matrix powers;       /* row k has the entries of B^k, for k < n */
    Vector coefficients; /* of the characteristic polynomial of B, from x^n down */
} Cayley;

static void cayley_clear(Cayley *job) {
    matrix_clear(&job->b);
    mpz_clear(job->d);
    matrix_clear(&job->powers);
    vector_clear(&job->coefficients);
}

static bool repays(const Cayley *job, uint64_t exponent) {
    const size_t n = job->b.rows;
    const uint64_t growth =
        size_max(images_entry_bits(&job->b), big_bits(job->d)) + 64 - (uint64_t)__builtin_clzll(n);
    const size_t bits = size_product(growth, exponent);
    Error ignored;
    /* The result, with room to work, and the n low powers. */
    const size_t bytes = bits + size_product(n, growth * n / 16 + 4 * sizeof(mpz_t));
    return bits >= LEAST_BITS && bits <= BIG_MAX_BITS / 4 &&
           memory_check(n * n, bytes, &ignored) == STATUS_OK;
}

static Status take_low_powers(Cayley *job, Error *err) {
    const size_t n = job->b.rows;
    LOCAL_MATRIX(power);
    TRY(matrix_identity(&power, &ring_integers, n, err));
    TRY(matrix_init(&job->powers, &ring_integers, n, n * n, err));
    for (size_t k = 0; k < n; k++) {
        if (k > 0) TRY(matrix_mul(&power, &power, &job->b, err));
        for (size_t i = 0; i < n * n; i++)
            TRY(matrix_set(&job->powers, k, i, MATRIX_AT(&power, i / n, i % n), err));
    }
    return STATUS_OK;
}

/* Splits d as t * u, where B/u still has an integral characteristic polynomial. Only t is raised to
 * the power, which matters where denominators do not grow. */
static Status split_denominator(mpz_ptr t, mpz_ptr u, const Cayley *job, Error *err) {
    LOCAL_ELEMENT(own, &ring_rational_polynomials);
    LOCAL_VECTOR(fractions);
    LOCAL_VECTOR(integers);
    TRY(characteristic_scale(own, &job->coefficients, job->d, err));
    TRY(poly_coefficients(&ring_rational_polynomials, &fractions, own, err));
    TRY(denominators_clear(&integers, t, &fractions, err));
    TRY(big_gcd(t, t, job->d, err));
    return big_divexact(u, job->d, t, err);
}

/* A row with r_k * u^(n-1-k), for r = x^e modulo the polynomial of B/u. `scale` gets u^(n-1). */
static Status find_weights(Matrix *weights, mpz_ptr scale, const Cayley *job, mpz_srcptr u,
                           mpz_srcptr exponent, Error *err) {
    const Ring *polynomials = &ring_rational_polynomials;
    const size_t n = job->b.rows;
    LOCAL_ELEMENT(divisor, polynomials);
    LOCAL_RING(ring);
    TRY(characteristic_scale(divisor, &job->coefficients, u, err));
    TRY(poly_quotient_ring(&ring, polynomials, divisor, err));
    LOCAL_ELEMENT(r, ring);
    LOCAL_MPQ(c);
    TRY(poly_set_variable(ring, r, err));
    TRY(ring_pow_by_squaring(ring, r, r, exponent, err));
    TRY(matrix_init(weights, &ring_integers, 1, n, err));
    mpz_set_ui(scale, 1);
    for (size_t k = n; k-- > 0;) {
        TRY(poly_coefficient(ring, c, r, k, err));
        TRY(big_mul(mpq_numref(c), mpq_numref(c), scale, err));
        TRY(matrix_set(weights, 0, k, mpq_numref(c), err));
        if (k > 0) TRY(big_mul(scale, scale, u, err));
    }
    return STATUS_OK;
}

Status cayley_power(Matrix *result, bool *done, const Matrix *a, mpz_srcptr exponent, Error *err) {
    const size_t n = a->rows;
    const uint64_t e = big_saturate(exponent);
    *done = false;
    if (a->ring->kind != RING_INTEGERS && a->ring->kind != RING_RATIONALS) return STATUS_OK;
    if (n < 2 || e < LEAST_EXPONENT || e < n * n / 4) return STATUS_OK;
    SCOPED(cayley_clear) Cayley job = {0};
    mpz_init(job.d);
    TRY(fractions_clear_all(&job.b, job.d, a, err));
    if (!repays(&job, e)) return STATUS_OK;
    LOCAL_MPZ(t);
    LOCAL_MPZ(u);
    LOCAL_MPZ(scale);
    LOCAL_MATRIX(power);
    TRY(take_low_powers(&job, err));
    TRY(characteristic_polynomial(&job.coefficients, &job.b, err));
    TRY(split_denominator(t, u, &job, err));
    TRY(find_weights(&power, scale, &job, u, exponent, err));
    TRY(matrix_mul(&power, &power, &job.powers, err));
    power.rows = power.columns = n; /* its one row is the rows of the result */
    if (a->ring->kind == RING_RATIONALS) {
        TRY(big_pow(t, t, exponent, err));
        TRY(big_mul(scale, scale, t, err));
        TRY(fractions_divide(&power, &power, scale, err));
    }
    matrix_move(result, &power);
    *done = true;
    return STATUS_OK;
}
