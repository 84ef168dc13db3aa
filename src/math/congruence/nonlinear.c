#include "math/congruence/nonlinear.h"

#include "math/congruence/hensel.h"
#include "math/congruence/search.h"
#include "math/euclid/valuation.h"
#include "math/roots/poly_roots.h"
#include "support/cancel.h"

#include <string.h>

/* Modulo a prime word, up to this degree, rewriting a polynomial costs more than its roots. */
#define HIGHEST_DIRECT_DEGREE 32

typedef struct System {
    const Congruence *congruences;
    size_t count;
    const char *const *names;
    Recorder *steps;
} System;

static void explain_list(const System *system, const char *start, const ClassList *list,
                         mpz_srcptr modulus) {
    const ClassStyle style = {system->names, strcmp(system->names[0], "k") == 0 ? "j" : "k", false};
    if (class_list_length(list) == 0)
        steps_note(system->steps, "%s there is no solution modulo $%Zd$.", start, modulus);
    else if (mpz_cmp_ui(class_period(list, 0), 1) == 0)
        steps_note(system->steps, "%s every residue modulo $%Zd$ is a solution.", start, modulus);
    else
        steps_note(system->steps, "%s $%v$.", start, show_class_list(list, &style));
}

/* Narrows the list, or if it is the `first` fills it, by one congruence that has its prime. */
static Status apply_congruence(ClassList *list, bool first, const System *system,
                               const Congruence *congruence, const PrimePower *power, Error *err) {
    const char *name = system->names[0];
    PrimePower own = *power; /* borrows the prime */
    LOCAL_MPZ(modulus);
    TRY(big_gcd(modulus, congruence->modulus, list->modulus, err));
    SCOPED(class_list_clear) ClassList roots;
    class_list_init(&roots, 1, modulus);
    TRY(valuation_remove(&own.exponent, modulus, power->prime, err));
    steps_note(system->steps, "With $f(%s) = %v$, solve $f(%s) ≡ 0 (mod %Zd)$%s.", name,
               show_multinomial(congruence->f, &name), name, roots.modulus,
               own.exponent > 1 ? ", first modulo its prime" : "");
    TRY(hensel_roots(first ? list : &roots, congruence->f, &own, name, system->steps, err));
    explain_list(system, "Hence", first ? list : &roots, roots.modulus);
    if (first) return STATUS_OK;
    TRY(class_list_intersect(list, &roots, err));
    explain_list(system, "With the congruences before it,", list, list->modulus);
    return STATUS_OK;
}

static Status solve_by_lifting(ClassList *list, const System *system, const PrimePower *power,
                               Error *err) {
    bool first = true;
    for (size_t i = 0; i < system->count && (first || class_list_length(list) > 0); i++) {
        const Congruence *congruence = &system->congruences[i];
        TRY(cancel_poll(err));
        if (!mpz_divisible_p(congruence->modulus, power->prime)) continue;
        TRY(apply_congruence(list, first, system, congruence, power, err));
        first = false;
    }
    return STATUS_OK;
}

static Status solve_by_search(ClassList *list, const System *system, Error *err) {
    TRY(search_points(list, system->congruences, system->count, err));
    steps_note(system->steps, "Try all $%Zd^%zu$ choices modulo $%Zd$.", list->modulus,
               list->unknowns, list->modulus);
    explain_list(system, "Hence", list, list->modulus);
    return STATUS_OK;
}

/* Each modulus is factored alone, since their lcm may be far harder. */
static Status factor_moduli(Factorization *lcm, const System *system, Error *err) {
    LOCAL_FACTORIZATION(factors);
    for (size_t i = 0; i < system->count; i++) {
        TRY(factorization_of_modulus(&factors, system->congruences[i].modulus, err));
        for (size_t at = 0; at < factors.count; at++) {
            const PrimePower *p = &factors.items[at];
            uint64_t had = 0;
            for (size_t k = 0; k < lcm->count; k++)
                if (mpz_cmp(lcm->items[k].prime, p->prime) == 0) had = lcm->items[k].exponent;
            if (had < p->exponent) TRY(factorization_add(lcm, p->prime, p->exponent - had, err));
        }
    }
    return STATUS_OK;
}

static Status introduce(const System *system, size_t unknowns, const Factorization *lcm,
                        Error *err) {
    if (!steps_shown(system->steps)) return STATUS_OK;
    const bool is_prime = lcm->count == 1 && lcm->items[0].exponent == 1;
    LOCAL_MPZ(m);
    TRY(factorization_value(m, lcm, err));
    steps_title(system->steps, unknowns > 1 ? "Search: try every residue for each unknown."
                               : is_prime   ? "Roots modulo a prime."
                                            : "Roots modulo each prime power of the modulus.");
    if (!is_prime)
        steps_note(system->steps, "The %s is $%Zd = %v$.",
                   system->count > 1 ? "lcm of the moduli" : "modulus", m, show_factorization(lcm));
    return STATUS_OK;
}

Status nonlinear_solve(Classes *solutions, const Congruence *congruences, size_t count,
                       const char *const *names, Recorder *steps, Error *err) {
    const System system = {congruences, count, names, steps};
    const size_t unknowns = congruences[0].f->unknowns;
    LOCAL_FACTORIZATION(lcm);
    LOCAL_MPZ(modulus);
    classes_clear(solutions);
    solutions->unknowns = unknowns;
    TRY(unknowns > 1 ? search_factor_moduli(&lcm, congruences, count, err)
                     : factor_moduli(&lcm, &system, err));
    TRY(introduce(&system, unknowns, &lcm, err));
    for (size_t at = 0; at < lcm.count; at++) {
        const PrimePower *power = &lcm.items[at];
        TRY(valuation_power(modulus, power->prime, power->exponent, err));
        ClassList *list = classes_add(solutions, modulus);
        TRY(unknowns > 1 ? solve_by_search(list, &system, err)
                         : solve_by_lifting(list, &system, power, err));
        if (class_list_length(list) == 0) return STATUS_OK;
    }
    return classes_explain(steps, solutions, names, err);
}

Status nonlinear_roots(Vector *roots, Congruence congruence, Recorder *steps, Error *err) {
    LOCAL_CLASSES(classes);
    TRY(nonlinear_solve(&classes, &congruence, 1, &(const char *){"x"}, steps, err));
    return classes_list(roots, &classes, congruence.modulus, err);
}

Status nonlinear_roots_of_poly(Vector *roots, const Ring *ring, const Poly *f, Recorder *steps,
                               Error *err) {
    bool is_direct = steps == NULL && ring->modulus->is_word && poly_degree(f) > 0 &&
                     poly_degree(f) <= HIGHEST_DIRECT_DEGREE;
    if (is_direct) TRY(modulus_is_prime(&is_direct, ring->modulus, err));
    if (is_direct) return poly_roots_mod_prime(roots, ring, f, NULL, err);
    LOCAL_MULTINOMIAL(terms);
    multinomial_init(&terms, 1);
    TRY(multinomial_push_poly(&terms, 0, ring, f, err));
    return nonlinear_roots(roots, (Congruence){&terms, ring->modulus->value}, steps, err);
}
