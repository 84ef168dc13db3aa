/* The limits, and the four operations and gcds of support/bigint.h. */
#include "support/bigwork.h"

#include "support/abandon.h"
#include "support/cancel.h"
#include "support/memory.h"

/* With an operand this short, a product or a division takes linear time. */
enum {
    SHORT_LIMBS = 8
};

static Status too_large(Error *err) {
    return FAIL_WITH(STATUS_LIMIT, err,
                     "the result would pass the limit of 2^30 bits for an integer");
}

Status big_check_bits(uint64_t bits, Error *err) {
    return bits > BIG_MAX_BITS ? too_large(err) : memory_check(bits / 8, 1, err);
}

Status big_check_result(mpz_srcptr n, Error *err) {
    return mpz_size(n) > BIG_MAX_BITS / GMP_NUMB_BITS ? too_large(err) : STATUS_OK;
}

Status big_run(void (*call)(void *work), BigWork *work, size_t limbs, bool is_slow, Error *err) {
    if (limbs > SMALL_LIMBS) {
        TRY(memory_check(limbs, sizeof(mp_limb_t), err));
        TRY(cancel_poll(err));
    }
    if (!is_slow) {
        call(work);
        return STATUS_OK;
    }
    const Harvest harvest = {.integers = {work->out[0], work->out[1], work->out[2]},
                             .bytes = &work->answer,
                             .byte_count = sizeof work->answer};
    return abandon_run(call, work, &harvest, err);
}

static size_t longer(mpz_srcptr a, mpz_srcptr b) {
    return size_max(mpz_size(a), mpz_size(b));
}

static size_t shorter(mpz_srcptr a, mpz_srcptr b) {
    return size_min(mpz_size(a), mpz_size(b));
}

Status big_copy(mpz_ptr copy, mpz_srcptr a, Error *err) {
    if (copy == a) return STATUS_OK;
    if (mpz_size(a) > SMALL_LIMBS) TRY(memory_check(mpz_size(a), sizeof(mp_limb_t), err));
    mpz_set(copy, a);
    return STATUS_OK;
}

static Status add_or_sub(void (*call)(mpz_ptr, mpz_srcptr, mpz_srcptr), mpz_ptr result,
                         mpz_srcptr a, mpz_srcptr b, Error *err) {
    if (longer(a, b) > SMALL_LIMBS) TRY(memory_check(longer(a, b), sizeof(mp_limb_t), err));
    call(result, a, b);
    return big_check_result(result, err);
}

Status big_add(mpz_ptr sum, mpz_srcptr a, mpz_srcptr b, Error *err) {
    return add_or_sub(mpz_add, sum, a, b, err);
}

Status big_sub(mpz_ptr difference, mpz_srcptr a, mpz_srcptr b, Error *err) {
    return add_or_sub(mpz_sub, difference, a, b, err);
}

static void call_mul(void *context) {
    BigWork *work = context;
    mpz_mul(work->out[0], work->in[0], work->in[1]);
}

static size_t low_zero_limbs(mpz_srcptr n) {
    return mpz_sgn(n) == 0 ? 0 : mpz_scan1(n, 0) / GMP_NUMB_BITS;
}

/* n without its low zero limbs, read-only. */
static mpz_srcptr upper_part(mpz_ptr view, mpz_srcptr n) {
    const size_t zeros = low_zero_limbs(n);
    return mpz_roinit_n(view, mpz_limbs_read(n) + zeros,
                        mpz_sgn(n) * (mp_size_t)(mpz_size(n) - zeros));
}

/* GMP multiplies through low zero limbs, and a power of two is nothing else. */
static Status multiply_upper_parts(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, Error *err) {
    mpz_t a_view;
    mpz_t b_view;
    LOCAL_MPZ(upper);
    TRY(big_mul_unbounded(upper, upper_part(a_view, a), upper_part(b_view, b), err));
    TRY(memory_check(mpz_size(a) + mpz_size(b), sizeof(mp_limb_t), err));
    mpz_mul_2exp(product, upper, (low_zero_limbs(a) + low_zero_limbs(b)) * GMP_NUMB_BITS);
    return STATUS_OK;
}

Status big_mul_unbounded(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, Error *err) {
    const size_t limbs = mpz_size(a) + mpz_size(b);
    if (limbs <= SMALL_LIMBS) {
        mpz_mul(product, a, b);
        return STATUS_OK;
    }
    /* GMP counts limbs in an int, and aborts past that. */
    if (limbs >= INT32_MAX) return too_large(err);
    if (low_zero_limbs(a) + low_zero_limbs(b) > limbs / 4)
        return multiply_upper_parts(product, a, b, err);
    const bool is_linear = shorter(a, b) <= SHORT_LIMBS;
    BigWork work = {.out = {product}, .in = {a, b}};
    return big_run(call_mul, &work, limbs * (is_linear ? LINEAR_SCRATCH : PRODUCT_SCRATCH),
                   !is_linear && limbs > SLOW_PRODUCT_LIMBS, err);
}

Status big_mul(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, Error *err) {
    if (longer(a, b) > SMALL_LIMBS && shorter(a, b) > 0) {
        TRY(big_check_bits(big_bits(a) + big_bits(b) - 1, err));
    }
    TRY(big_mul_unbounded(product, a, b, err));
    return big_check_result(product, err);
}

static bool division_is_linear(size_t dividend, size_t divisor) {
    return divisor <= SHORT_LIMBS || dividend <= divisor + SHORT_LIMBS;
}

static Status run_division(void (*call)(void *), BigWork *work, Error *err) {
    const size_t limbs = mpz_size(work->in[0]);
    const bool is_linear = division_is_linear(limbs, mpz_size(work->in[1]));
    return big_run(call, work,
                   longer(work->in[0], work->in[1]) *
                       (is_linear ? LINEAR_SCRATCH : PRODUCT_SCRATCH),
                   !is_linear && limbs > SLOW_DIVISION_LIMBS, err);
}

static void call_divide(void *context) {
    BigWork *work = context;
    if (work->out[0] != NULL && work->out[1] != NULL) {
        mpz_fdiv_qr(work->out[0], work->out[1], work->in[0], work->in[1]);
    } else if (work->out[0] != NULL) {
        mpz_fdiv_q(work->out[0], work->in[0], work->in[1]);
    } else if (work->out[1] != NULL) {
        mpz_fdiv_r(work->out[1], work->in[0], work->in[1]);
    }
}

Status big_divide(mpz_ptr quotient, mpz_ptr remainder, mpz_srcptr a, mpz_srcptr b, Error *err) {
    if (mpz_fits_ulong_p(a) && mpz_fits_ulong_p(b) && mpz_sgn(b) > 0) {
        const uint64_t dividend = mpz_get_ui(a);
        const uint64_t divisor = mpz_get_ui(b);
        if (quotient != NULL) mpz_set_ui(quotient, dividend / divisor);
        if (remainder != NULL) mpz_set_ui(remainder, dividend % divisor);
        return STATUS_OK;
    }
    return run_division(call_divide, &(BigWork){.out = {quotient, remainder}, .in = {a, b}}, err);
}

static void call_divexact(void *context) {
    BigWork *work = context;
    mpz_divexact(work->out[0], work->in[0], work->in[1]);
}

Status big_divexact(mpz_ptr quotient, mpz_srcptr a, mpz_srcptr b, Error *err) {
    return run_division(call_divexact, &(BigWork){.out = {quotient}, .in = {a, b}}, err);
}

static void call_mod(void *context) {
    BigWork *work = context;
    mpz_mod(work->out[0], work->in[0], work->in[1]);
}

Status big_mod(mpz_ptr remainder, mpz_srcptr a, mpz_srcptr m, Error *err) {
    if (mpz_sgn(a) >= 0 && mpz_size(a) < mpz_size(m)) return big_copy(remainder, a, err);
    if (mpz_size(m) == 1 && mpz_size(a) <= SMALL_LIMBS) {
        mpz_set_ui(remainder, mpz_fdiv_ui(a, mpz_getlimbn(m, 0)));
        return STATUS_OK;
    }
    return run_division(call_mod, &(BigWork){.out = {remainder}, .in = {a, m}}, err);
}

static Status run_gcd(void (*call)(void *), BigWork *work, Error *err) {
    const size_t most = longer(work->in[0], work->in[1]);
    const size_t least = shorter(work->in[0], work->in[1]);
    const bool is_linear = least <= SHORT_LIMBS;
    const bool is_slow = least > SLOW_GCD_LIMBS || (!is_linear && most > SLOW_DIVISION_LIMBS);
    return big_run(call, work, most * (is_linear ? LINEAR_SCRATCH : GCD_SCRATCH), is_slow, err);
}

static void call_gcd(void *context) {
    BigWork *work = context;
    mpz_gcd(work->out[0], work->in[0], work->in[1]);
}

Status big_gcd(mpz_ptr gcd, mpz_srcptr a, mpz_srcptr b, Error *err) {
    return run_gcd(call_gcd, &(BigWork){.out = {gcd}, .in = {a, b}}, err);
}

Status big_lcm(mpz_ptr lcm, mpz_srcptr a, mpz_srcptr b, Error *err) {
    if (longer(a, b) <= SMALL_LIMBS || shorter(a, b) == 0) {
        mpz_lcm(lcm, a, b);
        return STATUS_OK;
    }
    LOCAL_MPZ(part);
    TRY(big_gcd(part, a, b, err));
    TRY(big_divexact(part, a, part, err));
    TRY(big_mul(lcm, part, b, err));
    mpz_abs(lcm, lcm);
    return STATUS_OK;
}

static void call_gcdext(void *context) {
    BigWork *work = context;
    mpz_gcdext(work->out[0], work->out[1], work->out[2], work->in[0], work->in[1]);
}

Status big_gcdext(mpz_ptr gcd, mpz_ptr u, mpz_ptr v, mpz_srcptr a, mpz_srcptr b, Error *err) {
    return run_gcd(call_gcdext, &(BigWork){.out = {gcd, u, v}, .in = {a, b}}, err);
}

static void call_invert(void *context) {
    BigWork *work = context;
    work->answer = mpz_invert(work->out[0], work->in[0], work->in[1]) != 0;
}

Status big_invert(mpz_ptr inverse, bool *found, mpz_srcptr a, mpz_srcptr m, Error *err) {
    LOCAL_MPZ(candidate); /* GMP leaves its result undefined when there is no inverse */
    BigWork work = {.out = {candidate}, .in = {a, m}};
    TRY(run_gcd(call_invert, &work, err));
    *found = work.answer;
    if (*found) mpz_swap(inverse, candidate);
    return STATUS_OK;
}
