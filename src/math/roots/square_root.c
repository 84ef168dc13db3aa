#include "math/roots/square_root.h"

#include "math/euclid/crt.h"
#include "math/euclid/euclid.h"
#include "math/euclid/inverse.h"
#include "math/euclid/valuation.h"
#include "math/primes/factor.h"
#include "math/roots/jacobi_steps.h"
#include "math/roots/tonelli.h"
#include "math/roots/word_units.h"
#include "support/abandon.h"
#include "support/cancel.h"
#include "support/memory.h"

/* From this size on, a Jacobi symbol takes long enough to be worth abandoning. */
#define SLOW_JACOBI_LIMBS (1 << 14)

typedef struct Jacobi {
    mpz_srcptr a;
    mpz_srcptr m;
    int32_t symbol;
} Jacobi;

static void call_jacobi(void *context) {
    Jacobi *work = context;
    work->symbol = mpz_jacobi(work->a, work->m);
}

Status square_jacobi(int32_t *symbol, mpz_srcptr a, mpz_srcptr m, Recorder *steps, Error *err) {
    if (steps_shown(steps)) return jacobi_by_reciprocity(symbol, a, m, steps, err);
    Jacobi work = {.a = a, .m = m};
    const size_t limbs = size_max(mpz_size(a), mpz_size(m));
    if (limbs < SLOW_JACOBI_LIMBS) {
        call_jacobi(&work);
    } else {
        TRY(memory_check(limbs, 8 * sizeof(mp_limb_t), err));
        TRY(abandon_run(call_jacobi, &work,
                        &(Harvest){.bytes = &work.symbol, .byte_count = sizeof work.symbol}, err));
    }
    *symbol = work.symbol;
    return STATUS_OK;
}

/* Squares x + y*w, where w^2 = d. */
static Status square_pair(mpz_ptr x, mpz_ptr y, mpz_srcptr d, mpz_srcptr p, Error *err) {
    LOCAL_MPZ(term);
    TRY(integer_product_modulo(term, y, y, p, err));
    TRY(integer_product_modulo(term, term, d, p, err));
    mpz_mul_2exp(y, y, 1);
    TRY(integer_product_modulo(y, y, x, p, err));
    TRY(integer_product_modulo(x, x, x, p, err));
    mpz_add(x, x, term);
    return STATUS_OK;
}

/* Cipolla's method, for a square a != 0 modulo an odd prime: if d = t^2 - a is no square and
 * w^2 = d, then (t + w)^((p+1)/2) is a root. Unlike Tonelli and Shanks's, its time does not depend
 * on the power of 2 in p - 1, which is high for the primes of number-theoretic transforms. */
static Status cipolla_root(mpz_ptr x, mpz_srcptr a, mpz_srcptr p, Error *err) {
    LOCAL_MPZ(d);
    LOCAL_MPZ(y);
    LOCAL_MPZ(term);
    LOCAL_MPZ(twice_exponent);
    uint64_t t = 0;
    for (int32_t symbol = 0; symbol != -1;) {
        t++;
        mpz_ui_sub(d, t * t, a);
        TRY(big_mod(d, d, p, err));
        TRY(square_jacobi(&symbol, d, p, NULL, err));
    }
    mpz_add_ui(twice_exponent, p, 1);
    mpz_set_ui(x, 1);
    for (uint64_t bit = big_bits(twice_exponent) - 1; bit > 0; bit--) {
        TRY(cancel_poll(err));
        TRY(square_pair(x, y, d, p, err));
        if (!mpz_tstbit(twice_exponent, bit)) continue;
        TRY(integer_product_modulo(term, y, d, p, err));
        mpz_mul_ui(y, y, t);
        mpz_add(y, y, x);
        mpz_addmul_ui(term, x, t);
        mpz_swap(x, term);
    }
    return big_mod(x, x, p, err);
}

Status square_root_modulo_prime(mpz_ptr root, mpz_srcptr a, mpz_srcptr p, Recorder *steps,
                                Error *err) {
    if (steps == NULL && mpz_fits_ulong_p(p)) {
        const WordModulus modulus = word_modulus(mpz_get_ui(p));
        mpz_set_ui(root, word_square_root(mpz_get_ui(a), &modulus));
        return STATUS_OK;
    }
    const uint64_t twos = mpz_scan1(p, 1);
    if (steps_shown(steps) || twos * twos < 16 * big_bits(p))
        return tonelli_root(root, a, p, steps, err);
    return cipolla_root(root, a, p, err);
}

/* Newton's iteration, x = (x^2 + a) / 2x, from a root modulo p (or 8) to one modulo its power. */
static Status lift_root(mpz_ptr x, mpz_srcptr a, mpz_srcptr power, Error *err) {
    LOCAL_MPZ(sum);
    LOCAL_MPZ(error);
    for (;;) {
        TRY(big_mul_unbounded(sum, x, x, err));
        mpz_sub(error, sum, a);
        TRY(big_mod(error, error, power, err));
        if (mpz_sgn(error) == 0) return STATUS_OK;
        mpz_add(sum, sum, a);
        if (mpz_odd_p(sum)) mpz_add(sum, sum, power);
        mpz_tdiv_q_2exp(sum, sum, 1);
        TRY(inverse_modulo(&ring_integers, x, x, power, NULL, err));
        TRY(integer_product_modulo(x, x, sum, power, err));
    }
}

/* The roots of a unit modulo p^k, for k >= 1, are x and -x modulo `period`. */
static Status root_of_unit(mpz_ptr x, mpz_ptr period, bool *found, mpz_srcptr a, mpz_srcptr p,
                           uint64_t k, Error *err) {
    const bool is_two = mpz_even_p(p);
    int32_t symbol = 0;
    if (!is_two) TRY(square_jacobi(&symbol, a, p, NULL, err));
    *found = is_two ? mpz_fdiv_ui(a, k < 3 ? 2 * k : 8) == 1 : symbol == 1;
    if (!*found) return STATUS_OK;
    mpz_set_ui(x, 1);
    if (!is_two) {
        TRY(big_mod(period, a, p, err));
        TRY(square_root_modulo_prime(x, period, p, NULL, err));
    }
    TRY(valuation_power(period, p, k, err));
    TRY(lift_root(x, a, period, err));
    /* Adding 2^(k-1) to an odd number does not change its square. */
    if (is_two && k > 1) mpz_tdiv_q_2exp(period, period, 1);
    return big_mod(x, x, period, err);
}

/* The roots of any a modulo a prime power are x and -x modulo `period`, which divides it. */
static Status root_modulo_power(mpz_ptr x, mpz_ptr period, bool *found, mpz_srcptr a,
                                const PrimePower *power, Error *err) {
    LOCAL_MPZ(unit);
    LOCAL_MPZ(scale);
    uint64_t zeros = 0;
    TRY(valuation_power(period, power->prime, power->exponent, err));
    TRY(big_mod(unit, a, period, err));
    *found = true;
    if (mpz_sgn(unit) == 0)
        return valuation_power(period, power->prime, (power->exponent + 1) / 2, err);
    TRY(valuation_remove(&zeros, unit, power->prime, err));
    *found = zeros % 2 == 0;
    if (*found)
        TRY(root_of_unit(x, period, found, unit, power->prime, power->exponent - zeros, err));
    if (!*found) return STATUS_OK;
    TRY(valuation_power(scale, power->prime, zeros / 2, err));
    TRY(big_mul(x, x, scale, err));
    return big_mul(period, period, scale, err);
}

/* The first `count` entries are ascending modulo m. Merges them with themselves plus `shift`, from
 * the top down and in place; the shifted ones are in order too, from where they wrap round. */
static Status add_shifted(Naturals *roots, size_t count, mpz_srcptr shift, mpz_srcptr m,
                          Error *err) {
    LOCAL_NATURALS(shifted);
    LOCAL_MPZ(sum);
    mpz_t left;
    mpz_t right;
    size_t wrapped = 0;
    TRY(naturals_init(&shifted, count, roots->width, err));
    for (size_t i = 0; i < count; i++) {
        TRY(cancel_poll(err));
        mpz_add(sum, naturals_view(left, roots, i), shift);
        if (mpz_cmp(sum, m) >= 0) {
            mpz_sub(sum, sum, m);
            wrapped++;
        }
        naturals_set(&shifted, i, sum);
    }
    for (size_t i = count, j = count; j > 0;) {
        TRY(cancel_poll(err));
        mpz_srcptr next = naturals_view(right, &shifted, (j - 1 + count - wrapped) % count);
        const bool takes_old = i > 0 && mpz_cmp(naturals_view(left, roots, i - 1), next) > 0;
        naturals_set(roots, i + j - 1, takes_old ? left : next);
        *(takes_old ? &i : &j) -= 1;
    }
    return STATUS_OK;
}

/* Fills the list with copies of its first `count` entries, each `period` above the last. */
static Status repeat(Naturals *roots, size_t count, mpz_srcptr period, Error *err) {
    LOCAL_MPZ(sum);
    mpz_t view;
    for (size_t i = count; i < roots->count; i++) {
        TRY(cancel_poll(err));
        mpz_add(sum, naturals_view(view, roots, i - count), period);
        naturals_set(roots, i, sum);
    }
    return STATUS_OK;
}

/* Whether x and -x differ modulo the period; `change` leads from one to the other. */
static bool change_of_sign(mpz_ptr change, mpz_srcptr x, mpz_srcptr period) {
    mpz_mul_si(change, x, -2);
    mpz_mod(change, change, period);
    return mpz_sgn(change) != 0;
}

/* Every number below m that is x_i or -x_i modulo each period. */
static Status list_roots(Naturals *roots, const Vector *x, const Vector *periods, mpz_srcptr m,
                         Error *err) {
    LOCAL_CRT(crt);
    LOCAL_MPZ(n);
    LOCAL_MPZ(change);
    TRY(crt_init(&crt, periods, err));
    TRY(big_divexact(n, m, crt_product(&crt), err));
    size_t total = big_saturate(n);
    for (size_t i = 0; i < x->length; i++) {
        if (change_of_sign(change, vector_at(x, i), vector_at(periods, i)))
            total = size_product(total, 2);
    }
    TRY(naturals_init(roots, total, mpz_size(m), err));
    TRY(crt_decode(n, &crt, x, CRT_DEFAULT, NULL, err));
    naturals_set(roots, 0, n);
    size_t count = 1;
    for (size_t i = 0; i < x->length; i++) {
        if (!change_of_sign(change, vector_at(x, i), vector_at(periods, i))) continue;
        TRY(crt_basis(n, &crt, i, err));
        TRY(integer_product_modulo(n, n, change, crt_product(&crt), err));
        TRY(add_shifted(roots, count, n, crt_product(&crt), err));
        count *= 2;
    }
    return repeat(roots, count, crt_product(&crt), err);
}

/* A Jacobi symbol of -1 shows that there is no root, with no need to factor m. */
static Status may_be_square(bool *possible, mpz_srcptr a, mpz_srcptr m, Error *err) {
    int32_t symbol = 0;
    if (mpz_odd_p(m)) TRY(square_jacobi(&symbol, a, m, NULL, err));
    *possible = symbol != -1;
    return STATUS_OK;
}

/* Sets *done if m is an odd prime word, which needs none of the rest. */
static Status try_word_prime(Naturals *roots, bool *done, mpz_srcptr a, mpz_srcptr m, Error *err) {
    if (!mpz_fits_ulong_p(m) || mpz_even_p(m)) return STATUS_OK;
    LOCAL_RING(ring);
    TRY(ring_modular(&ring, m, err));
    TRY(modulus_is_prime(done, ring->modulus, err));
    if (!*done) return STATUS_OK;
    const WordModulus *p = &ring->modulus->word;
    const uint64_t reduced = mpz_fdiv_ui(a, p->value);
    const uint64_t root = reduced == 0 ? 0 : word_square_root(reduced, p);
    TRY(naturals_init(roots, reduced == 0 ? 1 : root == 0 ? 0 : 2, 1, err));
    for (size_t i = 0; i < roots->count; i++)
        roots->limbs[i] = (root <= p->value / 2) == (i == 0) ? root : p->value - root;
    return STATUS_OK;
}

Status square_roots(Naturals *roots, mpz_srcptr a, mpz_srcptr m, Error *err) {
    bool done = false;
    TRY(try_word_prime(roots, &done, a, m, err));
    if (done) return STATUS_OK;
    LOCAL_FACTORIZATION(factors);
    LOCAL_VECTOR(x);
    LOCAL_VECTOR(periods);
    bool found = false;
    TRY(may_be_square(&found, a, m, err));
    if (found) TRY(factorization_of_modulus(&factors, m, err));
    /* The modulus 1 has no primes, and the one root 0 with period 1. */
    TRY(vector_init(&x, &ring_integers, size_max(factors.count, 1), err));
    TRY(vector_init(&periods, &ring_integers, x.length, err));
    mpz_set_ui(vector_integer(&periods, 0), 1);
    for (size_t i = 0; i < factors.count && found; i++) {
        TRY(cancel_poll(err));
        TRY(root_modulo_power(vector_at(&x, i), vector_at(&periods, i), &found, a,
                              &factors.items[i], err));
    }
    return found ? list_roots(roots, &x, &periods, m, err) : naturals_init(roots, 0, 1, err);
}
