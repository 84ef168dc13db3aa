/* GMP calls made safe at any size.
 *
 * Each big_ function does what its GMP namesake does, with the same aliasing rules. It first checks
 * the integer and memory limits, and past a size threshold runs where Ctrl-C can abandon it. Small
 * operands cost one comparison more. Call GMP directly for linear-time work, and where operands are
 * known to be small. Divisors and moduli must not be zero. */
#ifndef SUPPORT_BIGINT_H
#define SUPPORT_BIGINT_H

#include "support/error.h"

#include <gmp.h>

_Static_assert(GMP_NUMB_BITS == 64 && sizeof(unsigned long) == sizeof(uint64_t),
               "rnscalc needs 64-bit limbs and a 64-bit long");

/* Earlier versions have no Baillie-PSW test, and allocate in mpz_init. */
_Static_assert(__GNU_MP_RELEASE >= 60200, "rnscalc needs GMP 6.2 or later");

#define BIG_MAX_BITS (UINT64_C(1) << 30)

/* Limbs and words have one size but, on macOS and OpenBSD, two types. The Makefile then turns
 * strict aliasing off. */
#define AS_LIMBS(words)                                                                            \
    _Generic((words), uint64_t *: (mp_limb_t *)(words), const uint64_t *: (const mp_limb_t *)(words))

static inline void big_release(mpz_t *n) {
    mpz_clear(*n);
}

static inline void big_release_rational(mpq_t *q) {
    mpq_clear(*q);
}

/* Declare a number that is zero, and is cleared at the end of the scope. */
#define LOCAL_MPZ(name)                                                                            \
    SCOPED(big_release) mpz_t name;                                                                \
    mpz_init(name)
#define LOCAL_MPQ(name)                                                                            \
    SCOPED(big_release_rational) mpq_t name;                                                       \
    mpq_init(name)

/* mpz_roinit_n without a call, for limbs whose highest is not zero. */
static inline mpz_srcptr big_view(mpz_ptr view, const mp_limb_t *limbs, mp_size_t signed_size) {
    const mpz_t made = MPZ_ROINIT_N((mp_limb_t *)limbs, (int)signed_size);
    *view = *made;
    return view;
}

/* The bits of |n|; 0 for 0. */
static inline uint64_t big_bits(mpz_srcptr n) {
    const size_t size = mpz_size(n);
    if (size == 0) return 0;
    return 64 * size - (uint64_t)__builtin_clzll(mpz_getlimbn(n, (mp_size_t)size - 1));
}

/* n as a count: 0 if it is negative, and UINT64_MAX, which no limit admits, if it is too large. */
static inline uint64_t big_saturate(mpz_srcptr n) {
    return mpz_sgn(n) <= 0 ? 0 : mpz_fits_ulong_p(n) ? mpz_get_ui(n) : UINT64_MAX;
}

/* Fails if an integer of this many bits is past the integer limit or the memory limit. */
Status big_check_bits(uint64_t bits, Error *err);

Status big_copy(mpz_ptr copy, mpz_srcptr a, Error *err);
Status big_add(mpz_ptr sum, mpz_srcptr a, mpz_srcptr b, Error *err);
Status big_sub(mpz_ptr difference, mpz_srcptr a, mpz_srcptr b, Error *err);
Status big_mul(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, Error *err);

/* As big_mul, for an intermediate product that only the memory limit bounds. */
Status big_mul_unbounded(mpz_ptr product, mpz_srcptr a, mpz_srcptr b, Error *err);

/* Rounds down. Either result may be NULL. */
Status big_divide(mpz_ptr quotient, mpz_ptr remainder, mpz_srcptr a, mpz_srcptr b, Error *err);
Status big_divexact(mpz_ptr quotient, mpz_srcptr a, mpz_srcptr b, Error *err);

/* The remainder in 0..|m|-1. */
Status big_mod(mpz_ptr remainder, mpz_srcptr a, mpz_srcptr m, Error *err);

Status big_gcd(mpz_ptr gcd, mpz_srcptr a, mpz_srcptr b, Error *err);
Status big_lcm(mpz_ptr lcm, mpz_srcptr a, mpz_srcptr b, Error *err);

/* v may be NULL. */
Status big_gcdext(mpz_ptr gcd, mpz_ptr u, mpz_ptr v, mpz_srcptr a, mpz_srcptr b, Error *err);

/* The inverse in 0..m-1, for m >= 1. If there is none, *found is false and `inverse` is unchanged.
 */
Status big_invert(mpz_ptr inverse, bool *found, mpz_srcptr a, mpz_srcptr m, Error *err);

/* For exponent >= 0, of any size: 0, 1 and -1 have small powers. */
Status big_pow(mpz_ptr power, mpz_srcptr base, mpz_srcptr exponent, Error *err);

/* For exponent >= 0 and m >= 1. */
Status big_powm(mpz_ptr power, mpz_srcptr base, mpz_srcptr exponent, mpz_srcptr m, Error *err);

/* The integer part of the k-th root of n >= 0, for k >= 1. `exact` may be NULL. */
Status big_root(mpz_ptr root, bool *exact, mpz_srcptr n, uint64_t k, Error *err);

/* Baillie-PSW. Negative numbers are not prime. */
Status big_is_prime(bool *prime, mpz_srcptr n, Error *err);

/* For n >= 0 and k >= 0. */
Status big_factorial(mpz_ptr factorial, mpz_srcptr n, Error *err);
Status big_binomial(mpz_ptr binomial, mpz_srcptr n, mpz_srcptr k, Error *err);

/* Reads a NUL-terminated string that holds only digits of the radix, at least one. */
Status big_parse(mpz_ptr n, const char *digits, int32_t radix, Error *err);

Status big_rational_add(mpq_ptr sum, mpq_srcptr a, mpq_srcptr b, Error *err);
Status big_rational_sub(mpq_ptr difference, mpq_srcptr a, mpq_srcptr b, Error *err);
Status big_rational_mul(mpq_ptr product, mpq_srcptr a, mpq_srcptr b, Error *err);
Status big_rational_div(mpq_ptr quotient, mpq_srcptr a, mpq_srcptr b, Error *err);

/* Brings q to lowest terms with a positive denominator. */
Status big_rational_reduce(mpq_ptr q, Error *err);

#endif
