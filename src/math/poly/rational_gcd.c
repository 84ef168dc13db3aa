#include "math/poly/rational_gcd.h"

#include "math/poly/half_gcd.h"
#include "math/poly/storage/elements.h"
#include "math/poly/storage/kronecker.h"
#include "math/residue/denominators.h"

static const Ring *const rationals = &ring_rational_polynomials;

/* The multiple of the terms of f that has coprime integer coefficients. */
static Status primitive_part(Numerators *part, const Poly *f, Error *err) {
    const Vector terms = poly_terms(rationals, f);
    LOCAL_MPZ(content);
    TRY(numerators_init(part, content, &terms, err));
    mpz_set_ui(content, 0);
    for (size_t i = terms.length; i-- > 0 && mpz_cmp_ui(content, 1) != 0;) {
        TRY(cancel_poll(err));
        TRY(big_gcd(content, content, vector_integer(&part->integers, i), err));
    }
    if (mpz_cmp_ui(content, 1) == 0) return STATUS_OK;
    if (part->borrowed != NULL) TRY(vector_copy(&part->owned, &part->integers, err));
    part->integers = part->owned;
    for (size_t i = 0; i < terms.length; i++) {
        TRY(cancel_poll(err));
        mpz_ptr n = vector_integer(&part->owned, i);
        TRY(big_divexact(n, n, content, err));
    }
    return STATUS_OK;
}

typedef struct Packed {
    mpz_srcptr number;
    uint64_t width;
} Packed;

static Status take_digit(void *term, size_t index, const void *context, UNUSED Error *err) {
    const Packed *packed = context;
    kronecker_digit(mpq_numref((mpq_ptr)term), packed->number, index, packed->width, true);
    return STATUS_OK;
}

/* The polynomial whose balanced digits make up the gcd of a(2^width) and b(2^width). */
static Status guess_gcd(Poly *guess, const Vector *a, const Vector *b, uint64_t width, Error *err) {
    LOCAL_MPZ(left);
    LOCAL_MPZ(right);
    TRY(kronecker_pack(left, a, width, err));
    TRY(kronecker_pack(right, b, width, err));
    TRY(big_gcd(left, left, right, err));
    if (big_bits(left) < width - 1) return poly_set_power(rationals, guess, 0, err);
    return storage_elements.build(rationals, guess, big_bits(left) / width + 2, 0, take_digit,
                                  &(Packed){left, width}, err);
}

/* Whether the divisor divides f without its power of x. */
static Status divides_terms(bool *divides, const Poly *divisor, const Poly *f, Error *err) {
    const Poly unshifted = {.items = f->items, .length = f->length};
    LOCAL_POLY(remainder, rationals);
    if (poly_degree(divisor) > 0)
        TRY(ring_divrem(rationals, NULL, remainder, &unshifted, divisor, err));
    *divides = remainder->length == 0;
    return STATUS_OK;
}

/* The heuristic gcd of Char, Geddes and Gonnet, for a, b != 0, which avoids the large coefficients
 * of the remainders. At a point above twice the coefficients, a guess that divides both is the gcd.
 * The guess is the gcd times a divisor of the cofactors' resultant, so a large point succeeds. */
Status rational_gcd(Poly *gcd, const Poly *a, const Poly *b, Error *err) {
    LOCAL_NUMERATORS(left);
    LOCAL_NUMERATORS(right);
    TRY(primitive_part(&left, a, err));
    TRY(primitive_part(&right, b, err));
    LOCAL_POLY(guess, rationals);
    bool divides = false;
    const uint64_t bits = size_max(terms_max_bits(&left.integers), terms_max_bits(&right.integers));
    for (uint64_t width = bits + 32; !divides; width *= 2) {
        TRY(guess_gcd(guess, &left.integers, &right.integers, width, err));
        TRY(divides_terms(&divides, guess, a, err));
        if (divides) TRY(divides_terms(&divides, guess, b, err));
    }
    guess->shift = size_min(a->shift, b->shift);
    return poly_monic(rationals, gcd, guess, err);
}

/* Multiplies `total` by the leading coefficient of f, to a power. */
static void gather_leading(uint64_t *total, const Ring *ring, const Poly *f, int64_t power) {
    const WordModulus *p = &ring->modulus->word;
    const uint64_t leading = mpz_getlimbn(POLY_LEADING(ring, f), 0);
    *total = word_mul(*total, word_pow(leading, (uint64_t)power, p), p);
}

/* Runs Euclid's algorithm modulo a prime, step by step, which also gives the resultant. */
static Status find_resultant(uint64_t *resultant, Remainders *pair, Error *err) {
    const Poly *r = pair->remainders;
    *resultant = 1;
    while (poly_degree(&r[1]) > 0) {
        const int64_t degree = poly_degree(&r[0]);
        if (degree % 2 == 1 && poly_degree(&r[1]) % 2 == 1) {
            *resultant = word_neg(*resultant, pair->ring->modulus->word.value);
        }
        bool done = false;
        TRY(remainders_step(pair, &done, err));
        gather_leading(resultant, pair->ring, &r[0], degree - poly_degree(&r[1]));
    }
    if (r[1].length == 0) *resultant = 0;
    if (r[1].length > 0) gather_leading(resultant, pair->ring, &r[1], poly_degree(&r[0]));
    return STATUS_OK;
}

/* The integer polynomial U and the resultant R, with a*U = R modulo b, as far as they are known. */
typedef struct Images {
    Vector *numbers; /* the terms of U, and then R; each the least in size of its class */
    mpz_ptr modulus;
    bool is_settled; /* the last prime changed nothing */
} Images;

/* One step of the CRT for each number. The image is that of U + R * x^deg(b). */
static Status add_image(Images *images, const Ring *ring, const Poly *image, Error *err) {
    const WordModulus *p = &ring->modulus->word;
    uint64_t inverse = 0;
    word_invert(&inverse, mpz_fdiv_ui(images->modulus, p->value), p->value);
    images->is_settled = true;
    for (size_t i = 0; i < images->numbers->length; i++) {
        TRY(cancel_poll(err));
        mpz_ptr n = vector_integer(images->numbers, i);
        const size_t at = i - image->shift;
        const uint64_t wanted =
            at < image->length ? mpz_getlimbn(POLY_TERM(ring, image, at), 0) : 0;
        const uint64_t digit =
            word_mul(word_sub(wanted, mpz_fdiv_ui(n, p->value), p->value), inverse, p);
        if (digit != 0) images->is_settled = false;
        if (digit <= p->value / 2) {
            mpz_addmul_ui(n, images->modulus, digit);
        } else {
            mpz_submul_ui(n, images->modulus, p->value - digit);
        }
    }
    mpz_mul_ui(images->modulus, images->modulus, p->value);
    return STATUS_OK;
}

/* A prime that divides a leading coefficient or the resultant is passed over. */
static Status try_prime(Images *images, const Poly *a, const Poly *b, mpz_srcptr prime,
                        Error *err) {
    LOCAL_RING(ring);
    TRY(poly_ring_modulo(&ring, prime, err));
    LOCAL_POLY(u, ring);
    LOCAL_POLY(top, ring);
    TRY(poly_map(ring, u, rationals, a, err));
    TRY(poly_map(ring, top, rationals, b, err));
    if (poly_degree(u) < poly_degree(a) || poly_degree(top) < poly_degree(b)) return STATUS_OK;
    LOCAL_REMAINDERS(pair);
    uint64_t resultant = 0;
    TRY(remainders_init(&pair, ring, u, top, 1, err));
    TRY(find_resultant(&resultant, &pair, err));
    if (resultant == 0) return STATUS_OK;
    TRY(remainders_normalise(&pair, 1, err));
    poly_set_word(ring, top, 1, (size_t)poly_degree(b));
    TRY(ring_add(ring, u, &pair.cofactors[0][1], top, err));
    poly_set_word(ring, top, resultant, 0);
    TRY(ring_mul(ring, u, u, top, err));
    return add_image(images, ring, u, err);
}

/* Whether the numbers so far are right; if so, a*u + b*v = `resultant`, a constant. */
static Status check_images(bool *right, Poly *u, Poly *v, Poly *resultant, const Vector *numbers,
                           const Poly *a, const Poly *b, Error *err) {
    const Vector terms = vector_slice(numbers, 0, numbers->length - 1);
    const Vector last = terms_top(numbers, 1);
    LOCAL_POLY(rest, rationals);
    TRY(poly_from_terms(rationals, u, &terms, 0, err));
    TRY(poly_from_terms(rationals, resultant, &last, 0, err));
    TRY(ring_mul(rationals, rest, a, u, err));
    TRY(ring_sub(rationals, rest, resultant, rest, err));
    TRY(ring_divrem(rationals, v, rest, rest, b, err));
    *right = rest->length == 0;
    return STATUS_OK;
}

/* For coprime a and b of positive degree, with integer coefficients. */
static Status solve_by_primes(Poly *u, Poly *v, Poly *resultant, const Poly *a, const Poly *b,
                              Error *err) {
    LOCAL_VECTOR(numbers);
    LOCAL_MPZ(modulus);
    LOCAL_MPZ(prime);
    TRY(vector_init(&numbers, &ring_integers, poly_end(b), err));
    mpz_set_ui(modulus, 1);
    mpz_setbit(prime, 59);
    for (bool right = false; !right;) {
        Images images = {&numbers, modulus, false};
        mpz_nextprime(prime, prime);
        TRY(try_prime(&images, a, b, prime, err));
        if (images.is_settled) TRY(check_images(&right, u, v, resultant, &numbers, a, b, err));
    }
    return STATUS_OK;
}

/* Sets `part` and `content` so that f = gcd * content * part, where the part is primitive. */
static Status take_cofactor(Poly *part, mpq_ptr content, const Poly *f, const Poly *gcd,
                            Error *err) {
    TRY(ring_divrem(rationals, part, NULL, f, gcd, err));
    return poly_primitive(part, content, part, err);
}

static Status divide_by_both(Poly *f, const Poly *constant, mpq_srcptr content, Error *err) {
    LOCAL_POLY(factor, rationals);
    TRY(poly_set_monomial(rationals, factor, &ring_rationals, content, 0, err));
    TRY(ring_mul(rationals, factor, factor, constant, err));
    return ring_div(rationals, f, f, factor, err);
}

bool rational_xgcd_repays(const Poly *a, const Poly *b) {
    /* The CRT here is quadratic in the size of the numbers, while Euclid's gcds are not. */
    const size_t terms = size_min(poly_count_terms(rationals, a), poly_count_terms(rationals, b));
    const size_t degree = size_max(poly_end(a), poly_end(b));
    const uint64_t bits = poly_max_bits(rationals, a) + poly_max_bits(rationals, b);
    const size_t shorter = size_min(poly_end(a), poly_end(b));
    return shorter >= 12 && degree <= 8 * shorter && terms >= 2 && bits <= 1024 * shorter &&
           (degree <= 4096 || terms >= shorter / 8);
}

Status rational_xgcd(Poly *gcd, Poly *u, Poly *v, bool *done, const Poly *a, const Poly *b,
                     Error *err) {
    LOCAL_POLY(shared, rationals);
    LOCAL_POLY(left, rationals);
    LOCAL_POLY(right, rationals);
    LOCAL_POLY(other, rationals);
    LOCAL_POLY(resultant, rationals);
    LOCAL_MPQ(left_content);
    LOCAL_MPQ(right_content);
    TRY(rational_gcd(shared, a, b, err));
    *done = poly_degree(shared) < poly_degree(a) && poly_degree(shared) < poly_degree(b);
    if (!*done) return STATUS_OK;
    TRY(take_cofactor(left, left_content, a, shared, err));
    TRY(take_cofactor(right, right_content, b, shared, err));
    TRY(solve_by_primes(u, v != NULL ? v : other, resultant, left, right, err));
    TRY(divide_by_both(u, resultant, left_content, err));
    if (v != NULL) TRY(divide_by_both(v, resultant, right_content, err));
    ring_swap(rationals, gcd, shared);
    return STATUS_OK;
}
