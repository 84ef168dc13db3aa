/* The fractions of support/bigint.h. Large ones are built from the integer operations, which check
 * the limits and can be abandoned. */
#include "support/bigwork.h"

typedef Status (*Combine)(mpz_ptr result, mpz_srcptr a, mpz_srcptr b, Error *err);

static size_t limbs_of(mpq_srcptr q) {
    return mpz_size(mpq_numref(q)) + mpz_size(mpq_denref(q));
}

static bool are_small(mpq_srcptr a, mpq_srcptr b) {
    return limbs_of(a) + limbs_of(b) <= SMALL_LIMBS;
}

/* Divides a and b by their gcd. The results may be the operands. */
static Status cancel_common(mpz_ptr a_part, mpz_ptr b_part, mpz_ptr gcd, mpz_srcptr a, mpz_srcptr b,
                            Error *err) {
    TRY(big_gcd(gcd, a, b, err));
    if (mpz_cmp_ui(gcd, 1) == 0) {
        TRY(big_copy(a_part, a, err));
        return big_copy(b_part, b, err);
    }
    TRY(big_divexact(a_part, a, gcd, err));
    return big_divexact(b_part, b, gcd, err);
}

static void fix_sign(mpq_ptr q) {
    if (mpz_sgn(mpq_denref(q)) > 0) return;
    mpz_neg(mpq_numref(q), mpq_numref(q));
    mpz_neg(mpq_denref(q), mpq_denref(q));
}

Status big_rational_reduce(mpq_ptr q, Error *err) {
    LOCAL_MPZ(gcd);
    TRY(cancel_common(mpq_numref(q), mpq_denref(q), gcd, mpq_numref(q), mpq_denref(q), err));
    fix_sign(q);
    return STATUS_OK;
}

/* Only the gcd of the denominators can divide the new numerator too. */
static Status add_or_sub(Combine combine, mpq_ptr result, mpq_srcptr a, mpq_srcptr b, Error *err) {
    LOCAL_MPZ(a_part);
    LOCAL_MPZ(b_part);
    LOCAL_MPZ(shared);
    LOCAL_MPZ(top);
    LOCAL_MPZ(other);
    TRY(cancel_common(a_part, b_part, shared, mpq_denref(a), mpq_denref(b), err));
    TRY(big_mul(top, mpq_numref(a), b_part, err));
    TRY(big_mul(other, mpq_numref(b), a_part, err));
    TRY(combine(top, top, other, err));
    TRY(cancel_common(mpq_numref(result), shared, other, top, shared, err));
    TRY(big_mul(other, a_part, b_part, err));
    return big_mul(mpq_denref(result), other, shared, err);
}

Status big_rational_add(mpq_ptr sum, mpq_srcptr a, mpq_srcptr b, Error *err) {
    if (!are_small(a, b)) return add_or_sub(big_add, sum, a, b, err);
    mpq_add(sum, a, b);
    return STATUS_OK;
}

Status big_rational_sub(mpq_ptr difference, mpq_srcptr a, mpq_srcptr b, Error *err) {
    if (!are_small(a, b)) return add_or_sub(big_sub, difference, a, b, err);
    mpq_sub(difference, a, b);
    return STATUS_OK;
}

/* a * top / bottom, where top and bottom are coprime. */
static Status scale(mpq_ptr result, mpq_srcptr a, mpz_srcptr top, mpz_srcptr bottom, Error *err) {
    LOCAL_MPQ(left);
    LOCAL_MPQ(right);
    LOCAL_MPZ(gcd);
    TRY(cancel_common(mpq_numref(left), mpq_denref(left), gcd, mpq_numref(a), bottom, err));
    TRY(cancel_common(mpq_numref(right), mpq_denref(right), gcd, top, mpq_denref(a), err));
    TRY(big_mul(mpq_numref(result), mpq_numref(left), mpq_numref(right), err));
    TRY(big_mul(mpq_denref(result), mpq_denref(left), mpq_denref(right), err));
    fix_sign(result);
    return STATUS_OK;
}

Status big_rational_mul(mpq_ptr product, mpq_srcptr a, mpq_srcptr b, Error *err) {
    if (!are_small(a, b)) return scale(product, a, mpq_numref(b), mpq_denref(b), err);
    mpq_mul(product, a, b);
    return STATUS_OK;
}

Status big_rational_div(mpq_ptr quotient, mpq_srcptr a, mpq_srcptr b, Error *err) {
    if (!are_small(a, b)) return scale(quotient, a, mpq_denref(b), mpq_numref(b), err);
    mpq_div(quotient, a, b);
    return STATUS_OK;
}
