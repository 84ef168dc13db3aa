/* Factoring over the integers: modulo a prime, then Hensel's lifting, then products of the pieces.
 */
#include "math/poly/factor/stages.h"

#include "math/poly/gcd.h"
#include "math/primes/primality.h"
#include "support/estimate.h"

enum {
    FEWEST_PRIMES = 3,
    MOST_PRIMES = 20,
    SHORT_QUADRATIC_BITS = 1 << 16,
    FEW_FACTORS = 20, /* beyond these, further primes are worth their time */
};

static const Ring *const rationals = &ring_rational_polynomials;

/* The factors of a polynomial modulo one prime. Starts as {0}. */
typedef struct Image {
    const Ring *ring;
    PolyFactors parts; /* by degree */
    size_t count;      /* of the factors; 0 if the prime does not suit */
} Image;

static void image_clear(Image *image) {
    poly_factors_clear(&image->parts);
    ring_release(image->ring);
}

/* A prime suits if f keeps its degree, and has no repeated factor. */
static Status take_image(Image *image, const Poly *f, uint64_t prime, Error *err) {
    LOCAL_MPZ(p);
    mpz_set_ui(p, prime);
    TRY(poly_ring_modulo(&image->ring, p, err));
    const Ring *ring = image->ring;
    LOCAL_POLY(g, ring);
    LOCAL_POLY(shared, ring);
    TRY(ring_convert(ring, g, rationals, f, err));
    if (poly_degree(g) < poly_degree(f)) return STATUS_OK;
    TRY(poly_derivative(ring, shared, g, err));
    TRY(poly_gcd(ring, shared, shared, g, err));
    if (poly_degree(shared) > 0) return STATUS_OK;
    TRY(poly_monic(ring, g, g, err));
    TRY(factor_by_degree(&image->parts, ring, g, err));
    for (size_t i = 0; i < poly_factors_count(&image->parts); i++)
        image->count +=
            (size_t)poly_degree(poly_factors_at(&image->parts, i)) / image->parts.numbers[i];
    return STATUS_OK;
}

static Status split_image(PolyFactors *factors, const Image *image, Error *err) {
    for (size_t i = 0; i < poly_factors_count(&image->parts); i++) {
        TRY(factor_equal_degree(factors, image->ring, poly_factors_at(&image->parts, i),
                                image->parts.numbers[i], NULL, 1, NULL, err));
    }
    return poly_factors_sort(factors, err);
}

static Status show_image(const Image *image, Recorder *steps, Error *err) {
    LOCAL_POLY_FACTORS(factors);
    TRY(split_image(&factors, image, err));
    steps_row(steps, "%Zd\t%v", image->ring->modulus->value, show_poly_factors(&factors));
    return STATUS_OK;
}

/* Bit d of `degrees` stays set only if some of the factors have degrees that add up to d. */
static void narrow_degrees(mpz_ptr degrees, const PolyFactors *parts) {
    LOCAL_MPZ(sums);
    LOCAL_MPZ(shifted);
    mpz_set_ui(sums, 1);
    for (size_t i = 0; i < poly_factors_count(parts); i++) {
        const size_t degree = parts->numbers[i];
        for (size_t left = (size_t)poly_degree(poly_factors_at(parts, i)); left > 0;
             left -= degree) {
            mpz_mul_2exp(shifted, sums, degree);
            mpz_ior(sums, sums, shifted);
        }
    }
    mpz_and(degrees, degrees, sums);
}

static bool wants_more_primes(size_t tried, size_t fewest_factors, Recorder *steps) {
    if (tried == 0) return true;
    /* In the working, one prime with few factors is the shortest way. */
    if (steps_shown(steps) && fewest_factors <= 2) return false;
    return tried < FEWEST_PRIMES ||
           (fewest_factors > FEW_FACTORS && tried < size_min(fewest_factors / 5, MOST_PRIMES));
}

/* Finds the image with the fewest factors, unless the images show f to be irreducible. */
static Status choose_image(Image *best, bool *irreducible, const Poly *f, Recorder *steps,
                           Error *err) {
    LOCAL_MPZ(degrees);
    mpz_set_si(degrees, -1);
    steps_note(
        steps,
        "A factorisation of $%v$ holds modulo every prime $p$. Factor it, made monic, modulo "
        "primes that keep its degree and give no repeated factor.",
        show_element(rationals, f));
    steps_table(steps, "p\tfactors");
    size_t tried = 0;
    for (uint64_t p = 2; wants_more_primes(tried, best->count, steps); p = prime_next_word(p)) {
        SCOPED(image_clear) Image image = {0};
        TRY(take_image(&image, f, p, err));
        if (image.count == 0) continue;
        if (steps_shown(steps)) TRY(show_image(&image, steps, err));
        narrow_degrees(degrees, &image.parts);
        *irreducible = mpz_popcount(degrees) == 2;
        if (*irreducible) break;
        if (tried++ > 0 && image.count >= best->count) continue;
        const Image worse = *best;
        *best = image;
        image = worse;
    }
    return STATUS_OK;
}

static void show_lifted(const Image *image, uint64_t k, const PolyFactors *lifted,
                        Recorder *steps) {
    steps_note(
        steps,
        "Hensel's lemma lifts the factors modulo $%Zd$ to the modulus $%Zd^%zu = %Zd$, which "
        "is over twice any coefficient that a factor can have: $%v$.",
        image->ring->modulus->value, image->ring->modulus->value, (size_t)k,
        lifted->polys.ring->modulus->value, show_poly_factors(lifted));
    steps_note(steps,
               "Multiply some of them and the leading coefficient, take the coefficients "
               "nearest to 0, and divide those by their gcd. Every factor arises in that way.");
}

/* A quadratic splits only if its discriminant is a square. */
static bool is_irreducible_quadratic(const Poly *f) {
    if (f->length != 3 || f->shift != 0 || poly_max_bits(rationals, f) > SHORT_QUADRATIC_BITS)
        return false;
    LOCAL_MPZ(discriminant);
    mpz_srcptr terms[3];
    Element views[3];
    for (size_t i = 0; i < 3; i++)
        terms[i] = mpq_numref((mpq_srcptr)poly_term(rationals, f, i, &views[i]));
    mpz_mul(discriminant, terms[0], terms[2]);
    mpz_mul_si(discriminant, discriminant, -4);
    mpz_addmul(discriminant, terms[1], terms[1]);
    return !mpz_perfect_square_p(discriminant);
}

static Status factor_by_lifting(PolyFactors *factors, const Poly *f, size_t exponent,
                                Recorder *steps, Error *err) {
    SCOPED(image_clear) Image image = {0};
    bool irreducible = poly_degree(f) == 1 || (steps == NULL && is_irreducible_quadratic(f));
    if (!irreducible) TRY(choose_image(&image, &irreducible, f, steps, err));
    if (irreducible || image.ring == NULL) {
        steps_note(steps, "No lower degree is possible for a factor, so $%v$ is irreducible.",
                   show_element(rationals, f));
        return poly_factors_push(factors, rationals, f, exponent, err);
    }
    mpz_srcptr p = image.ring->modulus->value;
    const uint64_t bits = factor_bits_needed(f, image.count);
    const uint64_t k = estimate_count((double)bits / estimate_log2_of(p) + 1.001);
    LOCAL_MPZ(m);
    LOCAL_RING(ring);
    mpz_set_ui(m, k);
    TRY(big_pow(m, p, m, err));
    TRY(poly_ring_modulo(&ring, m, err));
    LOCAL_POLY(monic, ring);
    LOCAL_POLY_FACTORS(pieces);
    LOCAL_POLY_FACTORS(lifted);
    TRY(ring_convert(ring, monic, rationals, f, err));
    TRY(poly_monic(ring, monic, monic, err));
    TRY(split_image(&pieces, &image, err));
    TRY(factor_lift(&lifted, ring, monic, &pieces, k, err));
    show_lifted(&image, k, &lifted, steps);
    return factor_recombine(factors, f, &lifted, exponent, steps, err);
}

/* The factors of g(x^k) are those of h(x^k) for each factor h of g. Putting in one prime of k at a
 * time keeps down the number of pieces, which for x^n - 1 would otherwise be hopeless. */
static Status factor_in_power(PolyFactors *factors, const Poly *g, size_t k, size_t exponent,
                              Error *err) {
    if (k == 1) return factor_by_lifting(factors, g, exponent, NULL, err);
    size_t prime = 2;
    while (k % prime != 0)
        prime++;
    LOCAL_POLY_FACTORS(coarse);
    LOCAL_POLY(h, rationals);
    TRY(factor_in_power(&coarse, g, k / prime, 1, err));
    for (size_t i = 0; i < poly_factors_count(&coarse); i++) {
        TRY(poly_rescale_powers(rationals, h, poly_factors_at(&coarse, i), prime, 1, err));
        TRY(factor_by_lifting(factors, h, exponent, NULL, err));
    }
    return STATUS_OK;
}

Status factor_over_integers(PolyFactors *factors, const Poly *f, size_t exponent, Recorder *steps,
                            Error *err) {
    uint64_t k = 0;
    for (size_t i = 0; i < f->length; i++)
        if (!ring_is_zero(&ring_rationals, POLY_TERM(rationals, f, i))) k = word_gcd(k, i);
    if (k == 1 || (steps_shown(steps) && poly_degree(f) <= HIGHEST_DEGREE_BY_HAND)) {
        return factor_by_lifting(factors, f, exponent, steps, err);
    }
    LOCAL_POLY(g, rationals);
    TRY(poly_rescale_powers(rationals, g, f, 1, k, err));
    steps_note(steps,
               "$%v$ is a polynomial in $x^%zu$. Factor it as such, and then each of its factors "
               "in lower powers of $x$, each time by lifting the factors modulo a prime.",
               show_element(rationals, f), (size_t)k);
    return factor_in_power(factors, g, k, exponent, err);
}
