#include "math/poly/storage/kronecker.h"

#include "support/cancel.h"
#include "support/memory.h"

/* Sets the bits of |n| from bit `offset` on. One spare limb must follow them. */
static void deposit(mp_limb_t *limbs, uint64_t offset, mpz_srcptr n) {
    mp_limb_t *place = limbs + offset / 64;
    const mp_limb_t *source = mpz_limbs_read(n);
    for (size_t i = 0; i < mpz_size(n); i++) {
        const DoubleWord shifted = (DoubleWord)source[i] << (offset % 64);
        place[i] |= (uint64_t)shifted;
        place[i + 1] |= (uint64_t)(shifted >> 64);
    }
}

/* Packs the magnitudes of the coefficients that have this sign. */
static Status pack_sign(mpz_ptr packed, const Vector *terms, uint64_t width, int32_t sign,
                        Error *err) {
    const size_t size = size_product(terms->length, width) / 64 + 2;
    TRY(memory_check(size, sizeof(mp_limb_t), err));
    mp_limb_t *limbs = mpz_limbs_write(packed, (mp_size_t)size);
    mpn_zero(limbs, (mp_size_t)size);
    for (size_t i = 0; i < terms->length; i++) {
        mpz_srcptr n = vector_integer(terms, i);
        if (mpz_sgn(n) == sign) deposit(limbs, i * width, n);
    }
    mpz_limbs_finish(packed, (mp_size_t)size);
    return cancel_poll(err);
}

static bool has_negative(const Vector *terms) {
    for (size_t i = 0; i < terms->length; i++)
        if (mpz_sgn(vector_integer(terms, i)) < 0) return true;
    return false;
}

Status kronecker_pack(mpz_ptr packed, const Vector *terms, uint64_t width, Error *err) {
    /* GMP counts limbs in an int, and aborts beyond that. */
    if (size_product(terms->length, width) / 64 > INT32_MAX / 4) {
        return FAIL_WITH(STATUS_LIMIT, err,
                         "%zu coefficients of %zu bits are past the size limit of a polynomial",
                         terms->length, (size_t)width);
    }
    TRY(pack_sign(packed, terms, width, 1, err));
    if (!has_negative(terms)) return STATUS_OK;
    LOCAL_MPZ(negative);
    TRY(pack_sign(negative, terms, width, -1, err));
    mpz_sub(packed, packed, negative);
    return STATUS_OK;
}

/* The `width` bits of |packed| from bit `offset` on. */
static void extract(mpz_ptr digit, mpz_srcptr packed, uint64_t offset, uint64_t width) {
    const mp_size_t first = (mp_size_t)(offset / 64);
    const mp_size_t size = (mp_size_t)(width / 64) + 1;
    mp_limb_t *limbs = mpz_limbs_write(digit, size);
    for (mp_size_t i = 0; i < size; i++) {
        const DoubleWord pair =
            (DoubleWord)mpz_getlimbn(packed, first + i + 1) << 64 | mpz_getlimbn(packed, first + i);
        limbs[i] = (uint64_t)(pair >> (offset % 64));
    }
    limbs[size - 1] &= (UINT64_C(1) << (width % 64)) - 1;
    mpz_limbs_finish(digit, size);
}

static bool has_bit(mpz_srcptr n, uint64_t place) {
    return (mpz_getlimbn(n, (mp_size_t)(place / 64)) >> place % 64 & 1) != 0;
}

/* A digit with its top bit set stands for a negative one, and has borrowed 1 from the next. */
void kronecker_digit(mpz_ptr digit, mpz_srcptr packed, size_t index, uint64_t width,
                     bool balanced) {
    const uint64_t offset = index * width;
    extract(digit, packed, offset, width);
    if (!balanced) return;
    if (has_bit(digit, width - 1)) mpz_cdiv_r_2exp(digit, digit, width);
    if (index > 0 && has_bit(packed, offset - 1)) mpz_add_ui(digit, digit, 1);
    if (mpz_sgn(packed) < 0) mpz_neg(digit, digit);
}
