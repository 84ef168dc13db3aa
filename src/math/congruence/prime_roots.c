#include "math/congruence/prime_roots.h"

#include "math/congruence/rows.h"
#include "math/euclid/euclid.h"
#include "math/euclid/inverse.h"
#include "math/poly/terms.h"
#include "math/roots/poly_roots.h"
#include "math/roots/square_root.h"
#include "support/cancel.h"
#include "support/memory.h"

/* Up to this prime, a polynomial with no formula for its roots is tried at every residue. */
#define LARGEST_PRIME_TRIED 31

/* The problem, after Fermat's theorem has brought the exponents of f below p. */
typedef struct Task {
    Vector *roots;
    const Multinomial *f;
    mpz_srcptr p;
    const char *name;
    Recorder *steps;
} Task;

static Status divide(mpz_ptr quotient, mpz_srcptr a, mpz_srcptr b, mpz_srcptr p, Error *err) {
    LOCAL_MPZ(inverse);
    TRY(inverse_modulo(&ring_integers, inverse, b, p, NULL, err));
    return euclid_mul_mod(&ring_integers, quotient, a, inverse, p, err);
}

static Status try_every_residue(const Task *task, Error *err) {
    const uint32_t p = (uint32_t)mpz_get_ui(task->p);
    LOCAL_MPZ(x);
    LOCAL_MPZ(value);
    steps_note(task->steps, "Try every residue modulo $%u$ in $%v$:", p,
               show_multinomial(task->f, &task->name));
    steps_table(task->steps, "%s", task->name);
    for (uint32_t i = 0; i < p; i++)
        steps_cell(task->steps, "%u", i);
    steps_row(task->steps, "value");
    for (; mpz_cmp_ui(x, p) < 0; mpz_add_ui(x, x, 1)) {
        TRY(multinomial_evaluate(value, task->f, x, task->p, err));
        steps_cell(task->steps, "%Zd", value);
        if (mpz_sgn(value) == 0) TRY(vector_push(task->roots, x, err));
    }
    return STATUS_OK;
}

static Status find_square_root(mpz_ptr root, bool *found, mpz_srcptr a, mpz_srcptr p,
                               Recorder *steps, Error *err) {
    TRY(big_root(root, found, a, 2, err));
    if (*found) {
        steps_note(steps, "Plainly $%Zd = %Zd^2$.", a, root);
        return STATUS_OK;
    }
    LOCAL_MPZ(half);
    mpz_tdiv_q_2exp(half, p, 1);
    TRY(big_powm(root, a, half, p, err));
    *found = mpz_cmp_ui(root, 1) == 0;
    steps_note(steps, "Euler's criterion: $%Zd^%Zd ≡ %d (mod %Zd)$, so $%Zd$ is %s square.", a,
               half, *found ? 1 : -1, p, a, *found ? "a" : "not a");
    return *found ? square_root_modulo_prime(root, a, p, steps, err) : STATUS_OK;
}

/* Appends both square roots of a reduced a, the one, or none, modulo an odd prime. */
static Status push_square_roots(Vector *roots, mpz_srcptr a, mpz_srcptr p, Recorder *steps,
                                Error *err) {
    if (mpz_sgn(a) == 0) return vector_push(roots, a, err);
    LOCAL_MPZ(root);
    bool found = false;
    TRY(find_square_root(root, &found, a, p, steps, err));
    if (!found) return STATUS_OK;
    TRY(vector_push(roots, root, err));
    mpz_sub(root, p, root);
    steps_note(steps, "The square roots are $%Zd$ and its negative, $%Zd$.",
               vector_integer(roots, roots->length - 1), root);
    return vector_push(roots, root, err);
}

/* For three terms of degree 2, modulo an odd prime. */
static Status solve_quadratic(const Task *task, Error *err) {
    const Ring *ring = &ring_integers;
    mpz_srcptr a = multinomial_integer(task->f, 0);
    mpz_srcptr b = multinomial_integer(task->f, 1);
    mpz_srcptr c = multinomial_integer(task->f, 2);
    LOCAL_MPZ(discriminant);
    LOCAL_MPZ(term);
    LOCAL_MPZ(x);
    TRY(big_mul(discriminant, b, b, err));
    TRY(big_mul(term, a, c, err));
    mpz_submul_ui(discriminant, term, 4);
    TRY(big_mod(discriminant, discriminant, task->p, err));
    steps_note(task->steps, "The quadratic formula needs the square roots of the discriminant:");
    steps_formula(task->steps, "%v^2 - 4 * %v * %v ≡ %Zd (mod %Zd)", show_factor(ring, b),
                  show_factor(ring, a), show_factor(ring, c), discriminant, task->p);
    TRY(push_square_roots(task->roots, discriminant, task->p, task->steps, err));
    mpz_mul_2exp(term, a, 1);
    for (size_t i = 0; i < task->roots->length; i++) {
        mpz_ptr root = vector_integer(task->roots, i);
        mpz_sub(x, root, b);
        TRY(divide(x, x, term, task->p, err));
        steps_formula(task->steps, "%s ≡ (%Zd - %v) * %v^-1 ≡ %Zd (mod %Zd)", task->name, root,
                      show_factor(ring, b), show_factor(ring, term), x, task->p);
        mpz_swap(root, x);
    }
    return STATUS_OK;
}

/* Brings two terms to x^k = c, which holds for the roots other than 0. */
static Status isolate_power(mpz_ptr k, mpz_ptr c, const Task *task, Error *err) {
    const Multinomial *f = task->f;
    LOCAL_MPZ(right);
    LOCAL_TEXT(power);
    mpz_sub(k, multinomial_exponents(f, 0), multinomial_exponents(f, 1));
    mpz_neg(right, multinomial_integer(f, 1));
    TRY(divide(c, right, multinomial_integer(f, 0), task->p, err));
    if (!steps_shown(task->steps)) return STATUS_OK;
    text_format(&power, mpz_cmp_ui(k, 1) == 0 ? "%s ≡ " : "%s^%Zd ≡ ", task->name, k);
    if (mpz_cmp_ui(multinomial_integer(f, 0), 1) != 0)
        text_format(&power, "%Zd * %v^-1 ≡ ", right,
                    show_factor(&ring_integers, multinomial_integer(f, 0)));
    else if (mpz_cmp(right, c) != 0)
        text_format(&power, "%Zd ≡ ", right);
    steps_formula(task->steps, "%s%Zd (mod %Zd)", text_string(&power), c, task->p);
    return STATUS_OK;
}

static Status solve_two_terms(const Task *task, Error *err) {
    LOCAL_MPZ(k);
    LOCAL_MPZ(c);
    if (mpz_sgn(multinomial_exponents(task->f, 1)) > 0) {
        steps_note(task->steps,
                   "One root is $0$. For the others, cancel the power of $%s$:", task->name);
        TRY(vector_push(task->roots, c, err));
    }
    TRY(isolate_power(k, c, task, err));
    if (mpz_cmp_ui(k, 1) == 0) return vector_push(task->roots, c, err);
    if (mpz_cmp_ui(k, 2) == 0) return push_square_roots(task->roots, c, task->p, task->steps, err);
    SCOPED(orbit_clear) Orbit orbit;
    orbit_init(&orbit);
    TRY(binomial_roots(&orbit, k, c, task->p, task->steps, err));
    TRY(memory_check(big_saturate(orbit.count), 64, err));
    for (uint64_t i = big_saturate(orbit.count); i > 0; i--) {
        TRY(rows_push(task->roots, orbit.root, 1, err));
        TRY(euclid_mul_mod(&ring_integers, orbit.root, orbit.root, orbit.generator, task->p, err));
    }
    return STATUS_OK;
}

Status prime_roots_of_binomial(Orbit *roots, const Multinomial *f, mpz_srcptr p, const char *name,
                               Recorder *steps, Error *err) {
    LOCAL_MPZ(k);
    LOCAL_MPZ(c);
    TRY(isolate_power(k, c, &(Task){.f = f, .p = p, .name = name, .steps = steps}, err));
    return binomial_roots(roots, k, c, p, steps, err);
}

static Status solve_by_splitting(const Task *task, Error *err) {
    LOCAL_RING(ring);
    TRY(poly_ring_modulo(&ring, task->p, err));
    LOCAL_POLY(f, ring);
    TRY(multinomial_to_poly(f, ring, task->f, err));
    if (task->name[0] != 'x' || task->name[1] != '\0')
        steps_note(task->steps, "Write $x$ for $%s$ while its roots are found.", task->name);
    return poly_roots_mod_prime(task->roots, ring, f, task->steps, err);
}

/* The same function modulo p, with exponents below p. */
static Status reduce(Multinomial *reduced, const Task *task, Error *err) {
    const Multinomial *f = task->f;
    LOCAL_MPZ(size);
    mpz_sub_ui(size, task->p, 1);
    multinomial_init(reduced, 1);
    TRY(multinomial_append(reduced, f, false, err));
    for (size_t i = 0; i < multinomial_length(f); i++) {
        mpz_ptr exponent = multinomial_exponents(reduced, i);
        if (mpz_cmp(exponent, task->p) < 0) break;
        if (i == 0)
            steps_note(task->steps, "By Fermat's theorem $%s^%Zd ≡ %s (mod %Zd)$.", task->name,
                       task->p, task->name, task->p);
        TRY(big_mod(exponent, exponent, size, err));
        if (mpz_sgn(exponent) == 0) mpz_set(exponent, size);
    }
    TRY(multinomial_tidy(reduced, task->p, err));
    if (steps_shown(task->steps) && (!vector_equal(&reduced->keys, &f->keys) ||
                                     !vector_equal(&reduced->coefficients, &f->coefficients)))
        steps_note(task->steps, "Modulo $%Zd$ the left side is $%v$.", task->p,
                   show_multinomial(reduced, &task->name));
    return STATUS_OK;
}

static Status solve_reduced(const Task *task, Error *err) {
    const size_t terms = multinomial_length(task->f);
    mpz_srcptr degree = multinomial_exponents(task->f, 0);
    if (terms == 1) {
        LOCAL_MPZ(zero);
        return mpz_sgn(degree) > 0 ? vector_push(task->roots, zero, err) : STATUS_OK;
    }
    if (terms == 2 && mpz_cmp_ui(degree, 2) <= 0) return solve_two_terms(task, err);
    if (mpz_cmp_ui(task->p, LARGEST_PRIME_TRIED) <= 0) return try_every_residue(task, err);
    if (terms == 2) return solve_two_terms(task, err);
    return mpz_cmp_ui(degree, 2) == 0 ? solve_quadratic(task, err) : solve_by_splitting(task, err);
}

Status prime_roots(Vector *roots, bool *all, const Multinomial *f, mpz_srcptr p, const char *name,
                   Recorder *steps, Error *err) {
    LOCAL_MULTINOMIAL(reduced);
    Task task = {roots, f, p, name, steps};
    TRY(vector_init(roots, &ring_integers, 0, err));
    *all = false;
    if (mpz_cmp_ui(p, 2) == 0) return try_every_residue(&task, err);
    TRY(reduce(&reduced, &task, err));
    *all = multinomial_length(&reduced) == 0;
    if (*all) return STATUS_OK;
    task.f = &reduced;
    TRY(solve_reduced(&task, err));
    return rows_sort(roots, 1, err);
}
