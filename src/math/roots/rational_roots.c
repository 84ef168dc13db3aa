/* Rational roots. In lowest terms, a root's numerator divides the constant term, and its
 * denominator the leading coefficient. By hand such fractions are tried; otherwise the roots modulo
 * a prime are lifted, so that nothing has to be factored. */
#include "math/roots/poly_roots.h"

#include "math/poly/gcd.h"
#include "math/poly/terms.h"
#include "math/primes/primality.h"

#include <stdlib.h>

enum {
    LARGEST_END_BY_HAND = 10000, /* of the constant term and the leading coefficient */
    MOST_CANDIDATES_BY_HAND = 64,
    FIRST_PRIME = 101,
};

static const Ring *const rationals = &ring_rational_polynomials;

/* A primitive polynomial of positive degree, and its ends, neither of which is zero. */
typedef struct Problem {
    const Poly *f;
    mpz_srcptr constant;
    mpz_srcptr leading;
} Problem;

static int compare_rationals(const void *a, const void *b) {
    return mpq_cmp(a, b);
}

static void sort(Vector *numbers) {
    if (numbers->length > 1) {
        qsort(numbers->items, numbers->length, sizeof(mpq_t), compare_rationals);
    }
}

static Status list_candidates(Vector *candidates, const Problem *problem, Error *err) {
    TRY(vector_init(candidates, &ring_rationals, 0, err));
    if (mpz_cmpabs_ui(problem->constant, LARGEST_END_BY_HAND) > 0) return STATUS_OK;
    if (mpz_cmpabs_ui(problem->leading, LARGEST_END_BY_HAND) > 0) return STATUS_OK;
    const uint64_t constant = mpz_get_ui(problem->constant);
    const uint64_t leading = mpz_get_ui(problem->leading);
    LOCAL_MPQ(candidate);
    for (uint64_t s = 1; s <= constant; s++) {
        for (uint64_t t = 1; constant % s == 0 && t <= leading; t++) {
            if (leading % t != 0 || word_gcd(s, t) != 1) continue;
            mpq_set_ui(candidate, s, t);
            TRY(vector_push(candidates, candidate, err));
            mpq_neg(candidate, candidate);
            TRY(vector_push(candidates, candidate, err));
        }
    }
    sort(candidates);
    return STATUS_OK;
}

static Status try_candidate(Vector *roots, const Problem *problem, mpq_srcptr candidate,
                            Recorder *steps, Error *err) {
    LOCAL_MPQ(value);
    TRY(poly_evaluate(&ring_rationals, value, rationals, problem->f, candidate, err));
    steps_row(steps, "%Qd\t%Qd", candidate, value);
    return mpq_sgn(value) == 0 ? vector_push(roots, candidate, err) : STATUS_OK;
}

static Status try_candidates(Vector *roots, const Problem *problem, const Vector *candidates,
                             Recorder *steps, Error *err) {
    steps_note(steps,
               "A rational root of $%v$ has a numerator that divides $%Zd$ and a denominator "
               "that divides $%Zd$. Try each such fraction.",
               show_element(rationals, problem->f), problem->constant, problem->leading);
    steps_table(steps, "x\tvalue");
    for (size_t i = 0; i < candidates->length; i++)
        TRY(try_candidate(roots, problem, vector_at(candidates, i), steps, err));
    return STATUS_OK;
}

/* The simple roots of g modulo the prime. *suits is false if some root is not simple. */
static Status simple_roots(Vector *roots, bool *suits, const Poly *g, const Poly *slope,
                           mpz_srcptr prime, Error *err) {
    LOCAL_RING(ring);
    TRY(poly_ring_modulo(&ring, prime, err));
    LOCAL_POLY(image, ring);
    LOCAL_MPZ(value);
    TRY(ring_convert(ring, image, rationals, g, err));
    *suits = poly_degree(image) == poly_degree(g);
    if (*suits) TRY(poly_roots_mod_prime(roots, ring, image, NULL, err));
    for (size_t i = 0; *suits && i < roots->length; i++) {
        TRY(poly_evaluate(ring->base, value, rationals, slope, vector_at(roots, i), err));
        *suits = mpz_sgn(value) != 0;
    }
    return STATUS_OK;
}

/* Newton's step: from roots modulo m to roots modulo m^2, which replaces m. */
static Status lift_roots(Vector *roots, mpz_ptr m, const Poly *g, const Poly *slope, Error *err) {
    LOCAL_RING(ring);
    LOCAL_MPZ(value);
    LOCAL_MPZ(rate);
    TRY(big_mul(m, m, m, err));
    TRY(ring_modular(&ring, m, err));
    for (size_t i = 0; i < roots->length; i++) {
        mpz_ptr root = vector_integer(roots, i);
        TRY(poly_evaluate(ring, value, rationals, g, root, err));
        TRY(poly_evaluate(ring, rate, rationals, slope, root, err));
        TRY(ring_div(ring, value, value, rate, err));
        TRY(ring_sub(ring, root, root, value, err));
    }
    return STATUS_OK;
}

/* The roots modulo a prime power m, above twice the product of the ends. */
static Status lifted_roots(Vector *residues, mpz_ptr m, const Problem *problem, Error *err) {
    LOCAL_POLY(g, rationals);
    LOCAL_POLY(slope, rationals);
    TRY(poly_derivative(rationals, slope, problem->f, err));
    TRY(poly_gcd(rationals, g, problem->f, slope, err));
    TRY(ring_divrem(rationals, g, NULL, problem->f, g, err));
    TRY(poly_primitive(g, NULL, g, err));
    TRY(poly_derivative(rationals, slope, g, err));
    bool suits = false;
    for (uint64_t prime = FIRST_PRIME; !suits; prime = prime_next_word(prime + prime / 8)) {
        mpz_set_ui(m, prime);
        TRY(simple_roots(residues, &suits, g, slope, m, err));
    }
    const uint64_t bits = big_bits(problem->constant) + big_bits(problem->leading) + 2;
    while (residues->length > 0 && big_bits(m) < bits)
        TRY(lift_roots(residues, m, g, slope, err));
    return STATUS_OK;
}

static Status find_by_lifting(Vector *roots, const Problem *problem, Recorder *steps, Error *err) {
    LOCAL_VECTOR(residues);
    LOCAL_MPZ(m);
    TRY(lifted_roots(&residues, m, problem, err));
    steps_note(steps,
               "A rational root of $%v$, times $%Zd$, is an integer. Find the roots modulo a "
               "prime and lift them to the modulus $%Zd$, which is enough to tell that integer.",
               show_element(rationals, problem->f), problem->leading, m);
    LOCAL_MPQ(candidate);
    mpz_ptr numerator = mpq_numref(candidate);
    for (size_t i = 0; i < residues.length; i++) {
        TRY(big_mul(numerator, vector_integer(&residues, i), problem->leading, err));
        TRY(big_mod(numerator, numerator, m, err));
        mpz_sub(mpq_denref(candidate), m, numerator);
        if (mpz_cmp(numerator, mpq_denref(candidate)) > 0) mpz_sub(numerator, numerator, m);
        mpz_set(mpq_denref(candidate), problem->leading);
        TRY(big_rational_reduce(candidate, err));
        if (!mpz_divisible_p(problem->constant, numerator)) continue;
        TRY(try_candidate(roots, problem, candidate, NULL, err));
    }
    return STATUS_OK;
}

static Status find_nonzero_roots(Vector *roots, const Poly *f, Recorder *steps, Error *err) {
    LOCAL_MPQ(constant);
    LOCAL_MPQ(leading);
    TRY(poly_coefficient(rationals, constant, f, 0, err));
    TRY(poly_coefficient(rationals, leading, f, (size_t)poly_degree(f), err));
    const Problem problem = {f, mpq_numref(constant), mpq_numref(leading)};
    LOCAL_VECTOR(candidates);
    if (steps_shown(steps)) TRY(list_candidates(&candidates, &problem, err));
    if (candidates.length == 0 || candidates.length > MOST_CANDIDATES_BY_HAND) {
        return find_by_lifting(roots, &problem, steps, err);
    }
    return try_candidates(roots, &problem, &candidates, steps, err);
}

Status poly_roots_rational(Vector *roots, const Poly *f, Recorder *steps, Error *err) {
    TRY(vector_init(roots, &ring_rationals, 0, err));
    LOCAL_POLY(g, rationals);
    LOCAL_MPQ(content);
    TRY(poly_primitive(g, content, f, err));
    if (!ring_is_one(&ring_rationals, content)) {
        steps_note(steps, "Divide by $%Qd$, to have coprime integer coefficients: $%v$.", content,
                   show_element(rationals, g));
    }
    const size_t zeros = poly_valuation(rationals, g);
    if (zeros > 0) {
        TRY(vector_resize(roots, 1, err));
        TRY(poly_shift_down(rationals, g, g, zeros, err));
        steps_note(steps,
                   "There is no constant term, so 0 is a root. Without its factors $x$, "
                   "$%v$ is left.",
                   show_element(rationals, g));
    }
    if (poly_degree(g) > 0) TRY(find_nonzero_roots(roots, g, steps, err));
    sort(roots);
    if (roots->length == 0) {
        steps_note(steps, "There is no rational root.");
    } else {
        steps_note(steps, "The rational root%s $%v$.", roots->length == 1 ? " is" : "s are",
                   show_vector(roots));
    }
    return STATUS_OK;
}
