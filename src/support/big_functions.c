/* The powers, roots, primality test, factorials and reading of support/bigint.h. */
#include "support/bigwork.h"

#include "support/abandon.h"
#include "support/estimate.h"
#include "support/memory.h"

#include <string.h>

enum {
    SLOW_PRIME_LIMBS = 64,
    SLOW_FACTORIAL_BITS = 1 << 23,
    SLOW_PARSE_DIGITS = 1 << 21,
    SLOW_POWM_LIMB_PRODUCTS = 1 << 26,
    POWM_TABLE_MAX = 512, /* GMP keeps up to this many powers of the base */
    BPSW_ONLY = 24,       /* up to this count, GMP 6.2 adds no Miller-Rabin rounds */
    GMP_BINOMIAL_MAX_K = 1000,
};

/* 3 * 5 * ... * 53 */
#define ODD_PRIMORIAL UINT64_C(16294579238595022365)

/* Checks an estimate from below of a result's logarithm, and gives its size in limbs. */
static Status check_estimate(size_t *limbs, double logarithm, Error *err) {
    const uint64_t bits = estimate_count(logarithm + 0.999);
    *limbs = bits / GMP_NUMB_BITS + 1;
    return big_check_bits(bits, err);
}

/* A count that is large enough to fail every estimate stands for all larger ones. */
static double count_of(mpz_srcptr n) {
    return (double)big_saturate(n);
}

static void call_pow(void *context) {
    BigWork *work = context;
    mpz_pow_ui(work->out[0], work->in[0], work->word);
}

Status big_pow(mpz_ptr power, mpz_srcptr base, mpz_srcptr exponent, Error *err) {
    if (mpz_cmpabs_ui(base, 1) <= 0) {
        mpz_pow_ui(power, base, mpz_sgn(exponent) == 0 ? 0 : mpz_odd_p(exponent) ? 1 : 2);
        return STATUS_OK;
    }
    if (size_product(big_saturate(exponent), big_bits(base)) / GMP_NUMB_BITS < SMALL_LIMBS) {
        mpz_pow_ui(power, base, mpz_get_ui(exponent));
        return STATUS_OK;
    }
    size_t limbs = 0;
    TRY(check_estimate(&limbs, count_of(exponent) * estimate_log2_of(base), err));
    const bool is_shift = mpz_scan1(base, 0) + 1 == big_bits(base);
    BigWork work = {.out = {power}, .in = {base}, .word = mpz_get_ui(exponent)};
    TRY(big_run(call_pow, &work, limbs * (is_shift ? LINEAR_SCRATCH : PRODUCT_SCRATCH),
                !is_shift && limbs > SLOW_PRODUCT_LIMBS, err));
    return big_check_result(power, err);
}

static void call_powm(void *context) {
    BigWork *work = context;
    /* For the least exponents, only this form spares the way to Montgomery's form and back. */
    if (mpz_fits_ulong_p(work->in[1])) {
        mpz_powm_ui(work->out[0], work->in[0], mpz_get_ui(work->in[1]), work->in[2]);
    } else {
        mpz_powm(work->out[0], work->in[0], work->in[1], work->in[2]);
    }
}

Status big_powm(mpz_ptr power, mpz_srcptr base, mpz_srcptr exponent, mpz_srcptr m, Error *err) {
    const size_t limbs = mpz_size(m);
    const size_t squarings = big_bits(exponent);
    const size_t cost = size_product(squarings, (limbs + 2) * (size_min(limbs, SMALL_LIMBS) + 2));
    const size_t table = size_min(squarings / 8 + 1, POWM_TABLE_MAX);
    const bool is_slow = cost > SLOW_POWM_LIMB_PRODUCTS || mpz_size(base) > SLOW_DIVISION_LIMBS;
    BigWork work = {.out = {power}, .in = {base, exponent, m}};
    return big_run(call_powm, &work, limbs * (table + (size_t)PRODUCT_SCRATCH * 2) + mpz_size(base),
                   is_slow, err);
}

static void call_root(void *context) {
    BigWork *work = context;
    work->answer = mpz_root(work->out[0], work->in[0], work->word) != 0;
}

Status big_root(mpz_ptr root, bool *exact, mpz_srcptr n, uint64_t k, Error *err) {
    if (k == 2 && exact == NULL && mpz_size(n) <= SMALL_LIMBS) {
        mpz_sqrt(root, n);
        return STATUS_OK;
    }
    BigWork work = {.out = {root}, .in = {n}, .word = k};
    TRY(big_run(call_root, &work, mpz_size(n) * PRODUCT_SCRATCH, mpz_size(n) > SLOW_ROOT_LIMBS,
                err));
    if (exact != NULL) *exact = work.answer;
    return STATUS_OK;
}

static void call_is_prime(void *context) {
    BigWork *work = context;
    work->answer = mpz_probab_prime_p(work->in[0], BPSW_ONLY) != 0;
}

Status big_is_prime(bool *prime, mpz_srcptr n, Error *err) {
    *prime = false;
    const bool is_slow = mpz_size(n) > SLOW_PRIME_LIMBS;
    if (mpz_sgn(n) <= 0) return STATUS_OK;
    if (is_slow && (mpz_even_p(n) || mpz_gcd_ui(NULL, n, ODD_PRIMORIAL) != 1)) return STATUS_OK;
    BigWork work = {.in = {n}};
    TRY(big_run(call_is_prime, &work, mpz_size(n) * POWM_TABLE_MAX, is_slow, err));
    *prime = work.answer;
    return STATUS_OK;
}

static double log2_factorial(double n) {
    return n < 2 ? 0 : n * (estimate_log2(n) - LOG2_OF_E); /* Stirling, from below */
}

static void call_factorial(void *context) {
    BigWork *work = context;
    mpz_fac_ui(work->out[0], work->word);
}

Status big_factorial(mpz_ptr factorial, mpz_srcptr n, Error *err) {
    size_t limbs = 0;
    TRY(check_estimate(&limbs, log2_factorial(count_of(n)), err));
    BigWork work = {.out = {factorial}, .word = mpz_get_ui(n)};
    TRY(big_run(call_factorial, &work, limbs * PRODUCT_SCRATCH,
                limbs > SLOW_FACTORIAL_BITS / GMP_NUMB_BITS, err));
    return big_check_result(factorial, err);
}

/* (n - first) (n - first - 1) ..., `count` factors, multiplied in halves. */
static void falling_product(mpz_ptr product, mpz_srcptr n, uint64_t first, uint64_t count) {
    if (count == 1) {
        mpz_sub_ui(product, n, first);
        return;
    }
    LOCAL_MPZ(half);
    falling_product(product, n, first, count / 2);
    falling_product(half, n, first + count / 2, count - count / 2);
    mpz_mul(product, product, half);
}

/* GMP multiplies prime powers when k is a large part of n; below that its time is quadratic in k.
 */
static bool gmp_binomial_is_quick(mpz_srcptr n, uint64_t k) {
    return mpz_fits_ulong_p(n) && (k <= GMP_BINOMIAL_MAX_K || k > mpz_get_ui(n) / 16);
}

static void call_binomial(void *context) {
    BigWork *work = context;
    if (gmp_binomial_is_quick(work->in[0], work->word)) {
        mpz_bin_uiui(work->out[0], mpz_get_ui(work->in[0]), work->word);
        return;
    }
    LOCAL_MPZ(top);
    falling_product(top, work->in[0], 0, work->word);
    mpz_fac_ui(work->out[0], work->word);
    mpz_divexact(work->out[0], top, work->out[0]);
}

/* From below, for 1 <= k <= n / 2: k log2(n / k) + (n - k) log2(n / (n - k)) - log2(8 k) / 2. */
static double log2_binomial(mpz_srcptr n, double k) {
    const double rest = count_of(n) - k;
    /* The middle term tends to k log2 e, and is within a millionth of that past this ratio. */
    const double middle =
        rest > k * 1e6 ? k * LOG2_OF_E * (1 - 1e-6) : rest * estimate_log2(1 + k / (rest + 1));
    return k * (estimate_log2_of(n) - estimate_log2(k)) + middle - estimate_log2(8 * k) / 2;
}

Status big_binomial(mpz_ptr binomial, mpz_srcptr n, mpz_srcptr k, Error *err) {
    LOCAL_MPZ(least);
    mpz_sub(least, n, k);
    if (mpz_cmp(k, least) < 0) mpz_set(least, k);
    if (mpz_sgn(least) <= 0) {
        mpz_set_ui(binomial, mpz_sgn(least) == 0);
        return STATUS_OK;
    }
    size_t limbs = 0;
    TRY(check_estimate(&limbs, log2_binomial(n, count_of(least)), err));
    BigWork work = {.out = {binomial}, .in = {n}, .word = mpz_get_ui(least)};
    if (!gmp_binomial_is_quick(n, work.word)) limbs = work.word * big_bits(n) / GMP_NUMB_BITS;
    TRY(big_run(call_binomial, &work, limbs * PRODUCT_SCRATCH,
                limbs > SLOW_FACTORIAL_BITS / GMP_NUMB_BITS / 2, err));
    return big_check_result(binomial, err);
}

typedef struct Reading {
    mpz_ptr n;
    const char *digits;
    int32_t radix;
} Reading;

static void call_parse(void *context) {
    const Reading *reading = context;
    mpz_set_str(reading->n, reading->digits, reading->radix);
}

Status big_parse(mpz_ptr n, const char *digits, int32_t radix, Error *err) {
    while (digits[0] == '0' && digits[1] != '\0')
        digits++;
    const size_t length = strlen(digits);
    Reading reading = {n, digits, radix};
    if (length <= SLOW_PARSE_DIGITS) {
        call_parse(&reading);
        return STATUS_OK;
    }
    size_t limbs = 0;
    TRY(check_estimate(&limbs, (double)(length - 1) * estimate_log2(radix), err));
    TRY(memory_check(length + limbs * sizeof(mp_limb_t) * PRODUCT_SCRATCH, 1, err));
    TRY(abandon_run(call_parse, &reading, &(Harvest){.integers = {n}}, err));
    return big_check_result(n, err);
}
