/* The field Q, whose elements are an mpq. */
#include "math/residue/ring.h"
#include "math/residue/word_fraction.h"

static void rational_init(UNUSED const Ring *ring, void *element) {
    mpq_init(element);
}

static void rational_clear(UNUSED const Ring *ring, void *element) {
    mpq_clear(element);
}

static bool rational_is_zero(UNUSED const Ring *ring, const void *a) {
    mpq_srcptr q = a;
    return mpq_sgn(q) == 0;
}

static bool rational_is_one(UNUSED const Ring *ring, const void *a) {
    mpq_srcptr q = a;
    return mpz_cmp_ui(mpq_numref(q), 1) == 0 && mpz_cmp_ui(mpq_denref(q), 1) == 0;
}

static bool rational_equal(UNUSED const Ring *ring, const void *a, const void *b) {
    return mpq_equal(a, b) != 0;
}

static Status rational_convert(UNUSED const Ring *ring, void *result, const Ring *from,
                               const void *a, Error *err) {
    mpq_ptr q = result;
    if (from->kind == RING_INTEGERS) {
        TRY(big_copy(mpq_numref(q), a, err));
        mpz_set_ui(mpq_denref(q), 1);
        return STATUS_OK;
    }
    if (from->kind != RING_RATIONALS) {
        return FAIL(err, "%v%v is not a rational number", show_element(from, a), show_suffix(from));
    }
    mpq_srcptr source = a;
    TRY(big_copy(mpq_numref(q), mpq_numref(source), err));
    return big_copy(mpq_denref(q), mpq_denref(source), err);
}

static bool is_integer(mpq_srcptr q) {
    return mpz_size(mpq_denref(q)) == 1 && mpz_getlimbn(mpq_denref(q), 0) == 1;
}

/* Whether the numerators alone can be combined, with no gcd. */
static bool are_integers(mpq_srcptr result, mpq_srcptr a, mpq_srcptr b) {
    return is_integer(a) && is_integer(b) && is_integer(result);
}

static mpz_ptr top(const void *q) {
    return mpq_numref((mpq_ptr)q);
}

static bool combine_words(bool (*combine)(WordFraction *, WordFraction, WordFraction),
                          mpq_ptr result, mpq_srcptr a, mpq_srcptr b) {
    WordFraction left;
    WordFraction right;
    if (!word_fraction_read(&left, a) || !word_fraction_read(&right, b) ||
        !combine(&left, left, right))
        return false;
    mpq_set_si(result, left.top, (uint64_t)left.bottom);
    return true;
}

static Status rational_add(UNUSED const Ring *ring, void *result, const void *a, const void *b,
                           Error *err) {
    if (are_integers(result, a, b)) return big_add(top(result), top(a), top(b), err);
    if (combine_words(word_fraction_add, result, a, b)) return STATUS_OK;
    return big_rational_add(result, a, b, err);
}

static Status rational_sub(UNUSED const Ring *ring, void *result, const void *a, const void *b,
                           Error *err) {
    if (are_integers(result, a, b)) return big_sub(top(result), top(a), top(b), err);
    if (combine_words(word_fraction_sub, result, a, b)) return STATUS_OK;
    return big_rational_sub(result, a, b, err);
}

static Status rational_mul(UNUSED const Ring *ring, void *result, const void *a, const void *b,
                           Error *err) {
    if (are_integers(result, a, b)) return big_mul(top(result), top(a), top(b), err);
    if (combine_words(word_fraction_mul, result, a, b)) return STATUS_OK;
    return big_rational_mul(result, a, b, err);
}

static Status rational_try_invert(const Ring *ring, void *result, bool *found, const void *a,
                                  Error *err) {
    *found = !rational_is_zero(ring, a);
    if (!*found) return STATUS_OK;
    TRY(ring_set(ring, result, a, err));
    mpq_inv(result, result);
    return STATUS_OK;
}

static Status rational_pow(UNUSED const Ring *ring, void *result, const void *a,
                           mpz_srcptr exponent, Error *err) {
    mpq_srcptr base = a;
    mpq_ptr power = result;
    /* The larger part goes first, so that a result past the limit is refused at once. */
    const bool top_first = mpz_cmpabs(mpq_numref(base), mpq_denref(base)) > 0;
    if (top_first) TRY(big_pow(mpq_numref(power), mpq_numref(base), exponent, err));
    TRY(big_pow(mpq_denref(power), mpq_denref(base), exponent, err));
    return top_first ? STATUS_OK : big_pow(mpq_numref(power), mpq_numref(base), exponent, err);
}

static Status rational_write(UNUSED const Ring *ring, Text *text, const void *a, Error *err) {
    return text_add_rational(text, a, err);
}

static const RingOps rational_ops = {
    .element_size = sizeof(mpq_t),
    .init = rational_init,
    .clear = rational_clear,
    .is_zero = rational_is_zero,
    .is_one = rational_is_one,
    .equal = rational_equal,
    .convert = rational_convert,
    .add = rational_add,
    .sub = rational_sub,
    .mul = rational_mul,
    .try_invert = rational_try_invert,
    .pow = rational_pow,
    .write = rational_write,
};

const Ring ring_rationals = {.ops = &rational_ops, .kind = RING_RATIONALS};
