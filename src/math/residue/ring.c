/* What all rings share: their lifetime, and the operations that follow from the basic ones. */
#include "math/residue/residue.h"

#include "support/cancel.h"
#include "support/memory.h"

#include <string.h>

Ring *ring_derive(const RingOps *ops, RingKind kind, const Ring *base) {
    Ring *ring = memory_new(sizeof *ring);
    *ring = (Ring){ops, kind, .references = 1, .modulus = base->modulus, .base = ring_retain(base)};
    if (kind == RING_QUOTIENT) ring_init(base, &ring->divisor);
    return ring;
}

/* The count is the one part of a ring that changes; a ring that has one is on the heap. */
const Ring *ring_retain(const Ring *ring) {
    if (ring->references != 0) {
        ((Ring *)ring)->references++;
    } else if (ring->modulus != NULL) {
        ((Ring *)ring->base)->references++;
    }
    return ring;
}

void ring_release(const Ring *ring) {
    if (ring != NULL && ring->references == 0 && ring->modulus != NULL) ring = ring->base;
    Ring *owned = (Ring *)ring;
    if (ring == NULL || ring->references == 0 || --owned->references != 0) return;
    if (ring->kind == RING_MODULAR) modulus_clear(owned->modulus);
    if (ring->prepared != NULL) ring->ops->forget(ring->prepared);
    if (ring->kind == RING_QUOTIENT) ring_clear(ring->base, &owned->divisor);
    ring_release(ring->base);
    memory_free(owned);
}

void ring_drop(const Ring **ring) {
    ring_release(*ring);
    *ring = NULL;
}

bool ring_same(const Ring *a, const Ring *b) {
    if (a == b) return true;
    if (a->kind != b->kind) return false;
    if (a->kind == RING_MODULAR) return mpz_cmp(a->modulus->value, b->modulus->value) == 0;
    if (a->base == NULL) return true;
    if (!ring_same(a->base, b->base)) return false;
    return a->kind != RING_QUOTIENT || ring_equal(a->base, &a->divisor, &b->divisor);
}

Status ring_set_small(const Ring *ring, void *result, int64_t n, Error *err) {
    const mp_limb_t limb = word_magnitude(n);
    mpz_t view;
    return ring_convert(ring, result, &ring_integers, mpz_roinit_n(view, &limb, n < 0 ? -1 : 1),
                        err);
}

/* Each size is a constant, so that the copies need no call. */
static inline void swap_bytes(void *a, void *b, size_t size) {
    Element held;
    memcpy(&held, a, size);
    memmove(a, b, size);
    memcpy(b, &held, size);
}

void ring_swap(const Ring *ring, void *a, void *b) {
    if (ring->ops->element_size == sizeof(mpz_t)) {
        swap_bytes(a, b, sizeof(mpz_t));
    } else {
        swap_bytes(a, b, sizeof(Element));
    }
}

Status ring_neg(const Ring *ring, void *result, const void *a, Error *err) {
    LOCAL_ELEMENT(zero, ring);
    return ring_sub(ring, result, zero, a, err);
}

static Status explain_no_inverse(const Ring *ring, const void *a, Error *err) {
    if (ring->kind == RING_MODULAR && !ring_is_zero(ring, a)) {
        LOCAL_MPZ(shared);
        TRY(big_gcd(shared, a, ring->modulus->value, err));
        return FAIL(err, "%Zd has no inverse modulo %Zd: they share the factor %Zd", a,
                    ring->modulus->value, shared);
    }
    const bool has_modulus = ring->modulus != NULL || ring->kind == RING_QUOTIENT;
    if (ring_is_zero(ring, a) && !has_modulus) return FAIL(err, "division by zero");
    return FAIL(err, "%s%v has no inverse%v", ring_is_zero(ring, a) ? "division by zero: " : "",
                show_element(ring, a), show_suffix(ring));
}

Status ring_invert(const Ring *ring, void *result, const void *a, Error *err) {
    bool found = false;
    TRY(ring_try_invert(ring, result, &found, a, err));
    return found ? STATUS_OK : explain_no_inverse(ring, a, err);
}

Status ring_div(const Ring *ring, void *result, const void *a, const void *b, Error *err) {
    LOCAL_ELEMENT(inverse, ring);
    TRY(ring_invert(ring, inverse, b, err));
    return ring_mul(ring, result, a, inverse, err);
}

Status ring_pow_by_squaring(const Ring *ring, void *result, const void *a, mpz_srcptr exponent,
                            Error *err) {
    if (mpz_sgn(exponent) == 0) return ring_set_small(ring, result, 1, err);
    if (mpz_cmp_ui(exponent, 1) == 0) return ring_set(ring, result, a, err);
    LOCAL_ELEMENT(power, ring);
    const void *partial = a;
    for (uint64_t bit = big_bits(exponent) - 1; bit-- > 0; partial = power) {
        TRY(cancel_poll(err));
        TRY(ring_mul(ring, power, partial, partial, err));
        if (mpz_tstbit(exponent, bit)) TRY(ring_mul(ring, power, power, a, err));
    }
    ring_swap(ring, result, power);
    return STATUS_OK;
}

Status ring_pow(const Ring *ring, void *result, const void *a, mpz_srcptr exponent, Error *err) {
    LOCAL_ELEMENT(inverse, ring);
    mpz_t magnitude;
    if (mpz_sgn(exponent) < 0) {
        TRY(ring_invert(ring, inverse, a, err));
        a = inverse;
        exponent = mpz_roinit_n(magnitude, mpz_limbs_read(exponent), (mp_size_t)mpz_size(exponent));
    }
    return (ring->ops->pow != NULL ? ring->ops->pow : ring_pow_by_squaring)(ring, result, a,
                                                                            exponent, err);
}

Status ring_write_suffix(const Ring *ring, Text *text, Error *err) {
    if (ring->kind == RING_QUOTIENT) {
        text_add(text, " mod ");
        TRY(ring_write(ring->base, text, &ring->divisor, err));
    }
    if (ring->modulus == NULL) return STATUS_OK;
    text_add(text, " mod ");
    return text_add_integer(text, ring->modulus->value, err);
}

static Status write_element(Text *text, const void *ring, const void *a, Error *err) {
    return ring_write(ring, text, a, err);
}

static Status write_factor(Text *text, const void *ring, const void *a, Error *err) {
    const size_t start = text->length;
    TRY(ring_write(ring, text, a, err));
    if (strpbrk(text_string(text) + start, "+-/") == NULL) return STATUS_OK;
    const size_t length = text->length - start;
    text_add(text, "))");
    memmove(text->data + start + 1, text->data + start, length);
    text->data[start] = '(';
    return STATUS_OK;
}

static Status write_suffix(Text *text, const void *ring, UNUSED const void *item, Error *err) {
    return ring_write_suffix(ring, text, err);
}

Printable show_element(const Ring *ring, const void *a) {
    return (Printable){write_element, ring, a};
}

Printable show_factor(const Ring *ring, const void *a) {
    return (Printable){write_factor, ring, a};
}

Printable show_suffix(const Ring *ring) {
    return (Printable){write_suffix, ring, NULL};
}

const char *explain_relation(const Ring *ring) {
    return ring->modulus != NULL || ring->kind == RING_QUOTIENT ? "≡" : "=";
}

static Status write_modulus(Text *text, const void *ring, UNUSED const void *item, Error *err) {
    LOCAL_TEXT(suffix);
    suffix.max_digits = text->max_digits;
    TRY(ring_write_suffix(ring, &suffix, err));
    if (suffix.length > 0) text_format(text, " (%s)", suffix.data + 1);
    return STATUS_OK;
}

Printable show_modulus(const Ring *ring) {
    return (Printable){write_modulus, ring, NULL};
}
