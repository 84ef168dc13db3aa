/* The rings whose elements are an mpz: Z and Z/m. */
#include "math/residue/ring.h"

#include "support/memory.h"
#include "support/parallel.h"

#include <string.h>

enum {
    RECENT_RINGS = 16,
    RECENT_MAX_LIMBS = 1024,
};

static void integer_init(UNUSED const Ring *ring, void *element) {
    mpz_init(element);
}

static void integer_clear(UNUSED const Ring *ring, void *element) {
    mpz_clear(element);
}

static bool integer_is_zero(UNUSED const Ring *ring, const void *a) {
    return mpz_size(a) == 0;
}

static bool integer_is_one(UNUSED const Ring *ring, const void *a) {
    mpz_srcptr n = a;
    return mpz_cmp_ui(n, 1) == 0;
}

static bool integer_equal(UNUSED const Ring *ring, const void *a, const void *b) {
    return mpz_cmp(a, b) == 0;
}

static Status integer_write(UNUSED const Ring *ring, Text *text, const void *a, Error *err) {
    return text_add_integer(text, a, err);
}

static Status integer_convert(UNUSED const Ring *ring, void *result, const Ring *from,
                              const void *a, Error *err) {
    mpq_srcptr fraction = a;
    if (from->kind == RING_RATIONALS && mpz_cmp_ui(mpq_denref(fraction), 1) == 0) {
        a = mpq_numref(fraction);
    } else if (from->kind != RING_INTEGERS) {
        return FAIL(err, "%v%v is not an integer", show_element(from, a), show_suffix(from));
    }
    return big_copy(result, a, err);
}

static Status integer_add(UNUSED const Ring *ring, void *result, const void *a, const void *b,
                          Error *err) {
    return big_add(result, a, b, err);
}

static Status integer_sub(UNUSED const Ring *ring, void *result, const void *a, const void *b,
                          Error *err) {
    return big_sub(result, a, b, err);
}

static Status integer_mul(UNUSED const Ring *ring, void *result, const void *a, const void *b,
                          Error *err) {
    return big_mul(result, a, b, err);
}

static Status integer_try_invert(UNUSED const Ring *ring, void *result, bool *found, const void *a,
                                 Error *err) {
    *found = mpz_cmpabs_ui(a, 1) == 0;
    return *found ? big_copy(result, a, err) : STATUS_OK;
}

static Status integer_pow(UNUSED const Ring *ring, void *result, const void *a, mpz_srcptr exponent,
                          Error *err) {
    return big_pow(result, a, exponent, err);
}

static Status integer_divrem(const Ring *ring, void *quotient, void *remainder, const void *a,
                             const void *b, Error *err) {
    if (integer_is_zero(ring, b)) return FAIL(err, "division by zero");
    return big_divide(quotient, remainder, a, b, err);
}

static Status integer_normal_unit(UNUSED const Ring *ring, void *unit, const void *a,
                                  UNUSED Error *err) {
    mpz_srcptr n = a;
    mpz_set_si(unit, mpz_sgn(n) < 0 ? -1 : 1);
    return STATUS_OK;
}

static const RingOps integer_ops = {
    .element_size = sizeof(mpz_t),
    .init = integer_init,
    .clear = integer_clear,
    .is_zero = integer_is_zero,
    .is_one = integer_is_one,
    .equal = integer_equal,
    .convert = integer_convert,
    .add = integer_add,
    .sub = integer_sub,
    .mul = integer_mul,
    .try_invert = integer_try_invert,
    .pow = integer_pow,
    .divrem = integer_divrem,
    .normal_unit = integer_normal_unit,
    .write = integer_write,
};

const Ring ring_integers = {.ops = &integer_ops, .kind = RING_INTEGERS};

/* Modulo 1, zero is also one. */
static bool modular_is_one(const Ring *ring, const void *a) {
    return integer_is_one(ring, a) || integer_is_one(ring, ring->modulus->value);
}

static Status reduce_fraction(const Ring *ring, mpz_ptr result, mpq_srcptr q, Error *err) {
    mpz_srcptr m = ring->modulus->value;
    if (integer_is_one(ring, mpq_denref(q))) return big_mod(result, mpq_numref(q), m, err);
    LOCAL_MPZ(inverse);
    bool found = false;
    TRY(big_invert(inverse, &found, mpq_denref(q), m, err));
    if (!found) {
        TRY(big_gcd(inverse, mpq_denref(q), m, err));
        return FAIL(err,
                    "%Qd has no value modulo %Zd: %Zd has no inverse, as they share the factor %Zd",
                    q, m, mpq_denref(q), inverse);
    }
    TRY(big_mod(result, mpq_numref(q), m, err));
    return modulus_mul(result, result, inverse, ring->modulus, err);
}

static Status reduce_residue(const Ring *ring, mpz_ptr result, const Ring *from, mpz_srcptr a,
                             Error *err) {
    if (ring_same(ring, from)) return big_copy(result, a, err);
    mpz_srcptr m = ring->modulus->value;
    LOCAL_MPZ(rest);
    TRY(big_mod(rest, from->modulus->value, m, err));
    if (mpz_sgn(rest) == 0) return big_mod(result, a, m, err);
    error_set(err, STATUS_INVALID,
              "a residue modulo %Zd has no value modulo %Zd, which does not divide it",
              from->modulus->value, m);
    return error_hint(err, "lift(...) gives the plain number");
}

static Status modular_convert(const Ring *ring, void *result, const Ring *from, const void *a,
                              Error *err) {
    if (from->kind == RING_INTEGERS && ring->modulus->is_word && mpz_size(a) <= 1) {
        mpz_set_ui(result, word_reduce_integer(a, &ring->modulus->word));
        return STATUS_OK;
    }
    switch (from->kind) {
    case RING_INTEGERS: return big_mod(result, a, ring->modulus->value, err);
    case RING_RATIONALS: return reduce_fraction(ring, result, a, err);
    case RING_MODULAR: return reduce_residue(ring, result, from, a, err);
    default:
        return FAIL(err, "%v%v is not a number modulo %Zd", show_element(from, a),
                    show_suffix(from), ring->modulus->value);
    }
}

static Status modular_add(const Ring *ring, void *result, const void *a, const void *b,
                          UNUSED Error *err) {
    modulus_add(result, a, b, ring->modulus);
    return STATUS_OK;
}

static Status modular_sub(const Ring *ring, void *result, const void *a, const void *b,
                          UNUSED Error *err) {
    modulus_sub(result, a, b, ring->modulus);
    return STATUS_OK;
}

static Status modular_mul(const Ring *ring, void *result, const void *a, const void *b,
                          Error *err) {
    return modulus_mul(result, a, b, ring->modulus, err);
}

static Status modular_try_invert(const Ring *ring, void *result, bool *found, const void *a,
                                 Error *err) {
    if (!ring->modulus->is_word) return big_invert(result, found, a, ring->modulus->value, err);
    uint64_t inverse = 0;
    *found = word_invert(&inverse, mpz_get_ui(a), ring->modulus->word.value);
    if (*found) mpz_set_ui(result, inverse);
    return STATUS_OK;
}

static Status modular_pow(const Ring *ring, void *result, const void *a, mpz_srcptr exponent,
                          Error *err) {
    return modulus_pow(result, a, exponent, ring->modulus, err);
}

static const RingOps modular_ops = {
    .element_size = sizeof(mpz_t),
    .init = integer_init,
    .clear = integer_clear,
    .is_zero = integer_is_zero,
    .is_one = modular_is_one,
    .equal = integer_equal,
    .convert = modular_convert,
    .add = modular_add,
    .sub = modular_sub,
    .mul = modular_mul,
    .try_invert = modular_try_invert,
    .pow = modular_pow,
    .write = integer_write,
};

/* One block, which ring_release frees through the ring. */
typedef struct ModularRing {
    Ring ring;
    Modulus modulus;
} ModularRing;

static const Ring *new_modular_ring(mpz_srcptr m) {
    ModularRing *made = memory_alloc(sizeof *made);
    modulus_init(&made->modulus, m);
    made->ring = (Ring){&modular_ops, RING_MODULAR, .references = 1, .modulus = &made->modulus};
    return &made->ring;
}

/* The rings last asked for, retained, the latest first. */
static struct {
    uint64_t low_limb;
    const Ring *ring;
} recent[RECENT_RINGS];

static bool is_recent_at(size_t at, mpz_srcptr m) {
    return recent[at].low_limb == mpz_getlimbn(m, 0) && recent[at].ring != NULL &&
           mpz_cmp(recent[at].ring->modulus->value, m) == 0;
}

static const Ring *recent_ring(mpz_srcptr m) {
    size_t at = 0;
    while (at < RECENT_RINGS && !is_recent_at(at, m))
        at++;
    if (at == RECENT_RINGS) {
        ring_release(recent[--at].ring);
        recent[at].ring = new_modular_ring(m);
    }
    const Ring *ring = recent[at].ring;
    memmove(&recent[1], &recent[0], at * sizeof recent[0]);
    recent[0].low_limb = mpz_getlimbn(m, 0);
    recent[0].ring = ring;
    return ring_retain(ring);
}

Status ring_modular(const Ring **ring, mpz_srcptr m, Error *err) {
    if (mpz_sgn(m) <= 0) return FAIL(err, "a modulus must be at least 1, not %Zd", m);
    const bool is_long = mpz_size(m) > RECENT_MAX_LIMBS;
    if (is_long) TRY(memory_check(mpz_size(m), sizeof(mp_limb_t), err));
    /* Counts are not atomic, so threads that run side by side get rings of their own. */
    *ring = is_long || parallel_is_in_job() ? new_modular_ring(m) : recent_ring(m);
    return STATUS_OK;
}

void ring_forget_moduli(void) {
    for (size_t i = 0; i < RECENT_RINGS; i++)
        ring_drop(&recent[i].ring);
}
