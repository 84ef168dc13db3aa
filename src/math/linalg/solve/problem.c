#include "math/linalg/solve/problem.h"

#include "math/congruence/exponential.h"
#include "math/congruence/rows.h"
#include "math/linalg/solve/bounds.h"
#include "math/linalg/solve/equations.h"
#include "math/poly/terms.h"
#include "math/residue/denominators.h"
#include "math/roots/poly_roots.h"
#include "support/cancel.h"
#include "support/memory.h"

#include <string.h>

void problem_clear(Problem *problem) {
    for (size_t i = 0; i < problem->count; i++) {
        multinomial_clear(&problem->relations[i].side);
        mpz_clear(problem->relations[i].modulus);
    }
    memory_free(problem->relations);
}

Relation *problem_add(Problem *problem) {
    problem->relations =
        memory_make_room(problem->relations, problem->count, &problem->capacity, sizeof(Relation));
    Relation *relation = &problem->relations[problem->count++];
    *relation = (Relation){.sense = SENSE_EQUAL};
    multinomial_init(&relation->side, problem->unknowns);
    mpz_init(relation->modulus);
    return relation;
}

/* The equations of a problem, borrowed, and its bounds as region.h describes them. */
typedef struct Parts {
    const Problem *problem;
    Congruence *equations;
    size_t count;
    size_t exponentials;
    bool is_linear;
    Vector bounds;
    Recorder *steps;
} Parts;

static void parts_clear(Parts *parts) {
    memory_free(parts->equations);
    vector_clear(&parts->bounds);
}

/* The coefficient of each unknown, and then the constant. */
static Status linear_row(Vector *row, const Multinomial *side, Error *err) {
    TRY(vector_init(row, &ring_rationals, side->unknowns + 1, err));
    for (size_t i = 0; i < multinomial_length(side); i++)
        mpq_set(vector_at(row, multinomial_column(side, i)), multinomial_coefficient(side, i));
    return cancel_poll(err);
}

static Status add_bound(Parts *parts, const Relation *bound, Error *err) {
    LOCAL_VECTOR(row);
    LOCAL_VECTOR(whole);
    LOCAL_MPZ(denominator);
    if (!multinomial_is_linear(&bound->side))
        return FAIL(err, "a bound must be linear, but this one holds %v",
                    show_multinomial(&bound->side, parts->problem->names));
    TRY(linear_row(&row, &bound->side, err));
    TRY(denominators_clear(&whole, denominator, &row, err));
    mpz_ptr constant = vector_integer(&whole, whole.length - 1);
    if (bound->sense == SENSE_ABOVE) mpz_sub_ui(constant, constant, 1);
    return rows_push(&parts->bounds, whole.items, whole.length, err);
}

static Status split(Parts *parts, Error *err) {
    const Problem *problem = parts->problem;
    TRY(memory_array(&parts->equations, problem->count, sizeof(Congruence), err));
    TRY(vector_init(&parts->bounds, &ring_integers, 0, err));
    for (size_t at = 0; at < problem->count; at++) {
        const Relation *r = &problem->relations[at];
        if (r->sense != SENSE_EQUAL) {
            TRY(add_bound(parts, r, err));
            continue;
        }
        parts->equations[parts->count++] = (Congruence){&r->side, r->modulus};
        parts->exponentials += r->is_exponential;
        parts->is_linear &= multinomial_is_linear(&r->side);
    }
    return STATUS_OK;
}

static bool has_moduli(const Parts *parts) {
    return parts->count > 0 && mpz_sgn(parts->equations[0].modulus) != 0;
}

static Status solve_linear(Solutions *set, const Parts *parts, Error *err) {
    const size_t unknowns = parts->problem->unknowns;
    LOCAL_MATRIX(system);
    LOCAL_VECTOR(row);
    LOCAL_VECTOR(moduli);
    TRY(matrix_init(&system, &ring_rationals, size_max(parts->count, 1), unknowns + 1, err));
    TRY(vector_init(&moduli, &ring_integers, 0, err));
    for (size_t i = 0; i < parts->count; i++) {
        TRY(linear_row(&row, parts->equations[i].f, err));
        mpq_neg(vector_at(&row, unknowns), vector_at(&row, unknowns));
        for (size_t j = 0; j <= unknowns; j++)
            TRY(matrix_set(&system, i, j, vector_at(&row, j), err));
        if (has_moduli(parts)) TRY(vector_push(&moduli, parts->equations[i].modulus, err));
    }
    return equations_solve(set, &system, &moduli, parts->problem->names,
                           parts->count > 0 ? parts->steps : NULL, err);
}

static Status solve_congruences(Solutions *set, const Parts *parts, Error *err) {
    const Problem *problem = parts->problem;
    LOCAL_CLASSES(classes);
    LOCAL_RING(ring);
    LOCAL_MPZ(lcm);
    mpz_set_ui(lcm, 1);
    for (size_t i = 0; i < parts->count; i++)
        TRY(big_lcm(lcm, lcm, parts->equations[i].modulus, err));
    TRY(ring_modular(&ring, lcm, err));
    TRY(solutions_init(set, ring, problem->unknowns, problem->names, err));
    TRY(nonlinear_solve(&classes, parts->equations, parts->count, problem->names, parts->steps,
                        err));
    return solutions_take_classes(set, &classes, err);
}

/* Adds the bound sign * x >= sign * end. */
static Status push_end(Vector *bounds, int64_t sign, mpz_srcptr end, Error *err) {
    TRY(vector_resize(bounds, bounds->length + 2, err));
    mpz_set_si(vector_integer(bounds, bounds->length - 2), sign);
    mpz_mul_si(vector_integer(bounds, bounds->length - 1), end, -sign);
    return STATUS_OK;
}

/* Each equation becomes a row of `system`, a class, with bounds if it starts late or ends. */
static Status find_exponents(Matrix *system, Vector *periods, bool *found, Parts *parts,
                             Error *err) {
    const bool was_bounded = parts->bounds.length > 0;
    LOCAL_MPZ(least);
    for (size_t i = 0; i < parts->count && *found; i++) {
        mpz_ptr period = vector_integer(periods, i);
        TRY(exponential_solve(least, period, found, parts->equations[i], parts->problem->names[0],
                              parts->steps, err));
        if (was_bounded || mpz_cmp(least, period) >= 0)
            TRY(push_end(&parts->bounds, 1, least, err));
        if (mpz_sgn(period) == 0) {
            TRY(push_end(&parts->bounds, -1, least, err));
            mpz_set_ui(period, 1);
        }
        TRY(big_mod(least, least, period, err));
        TRY(matrix_set_small(system, i, 0, 1, err));
        TRY(matrix_set(system, i, 1, least, err));
    }
    return STATUS_OK;
}

static Status solve_exponents(Solutions *set, Parts *parts, Error *err) {
    const char *const *names = parts->problem->names;
    LOCAL_MATRIX(system);
    LOCAL_VECTOR(periods);
    LOCAL_RING(ring);
    bool found = true;
    if (parts->exponentials < parts->count)
        return FAIL(err, "%s is in an exponent in one equation, so it must be in all", names[0]);
    TRY(matrix_init(&system, &ring_integers, parts->count, 2, err));
    TRY(vector_init(&periods, &ring_integers, parts->count, err));
    TRY(find_exponents(&system, &periods, &found, parts, err));
    if (!found) {
        TRY(vector_resize(&parts->bounds, 0, err));
        TRY(ring_modular(&ring, parts->equations[0].modulus, err));
        return solutions_init(set, ring, 1, names, err);
    }
    return equations_solve(set, &system, &periods, names, parts->count > 1 ? parts->steps : NULL,
                           err);
}

/* Keeps the roots at which f is 0 too. */
static Status keep_common_roots(Vector *roots, const Poly *f, Error *err) {
    LOCAL_MPQ(value);
    size_t kept = 0;
    for (size_t i = 0; i < roots->length; i++) {
        TRY(poly_evaluate(&ring_rationals, value, &ring_rational_polynomials, f,
                          vector_at(roots, i), err));
        if (mpq_sgn(value) == 0) mpq_swap(vector_at(roots, kept++), vector_at(roots, i));
    }
    return vector_resize(roots, kept, err);
}

static Status find_rational_roots(Vector *roots, const Parts *parts, Error *err) {
    const char *const *names = parts->problem->names;
    LOCAL_POLY(f, &ring_rational_polynomials);
    for (size_t i = 0; i < parts->count; i++) {
        const Multinomial *side = parts->equations[i].f;
        if (multinomial_length(side) == 0) continue;
        TRY(multinomial_to_poly(f, &ring_rational_polynomials, side, err));
        if (roots->ring != NULL) {
            steps_note(parts->steps, "Keep those for which $%v = 0$ too.",
                       show_multinomial(side, names));
            TRY(keep_common_roots(roots, f, err));
            continue;
        }
        steps_formula(parts->steps, "%v = 0", show_multinomial(side, names));
        if (strcmp(names[0], "x") != 0)
            steps_note(parts->steps, "Write $x$ for $%s$ while its roots are found.", names[0]);
        TRY(poly_roots_rational(roots, f, parts->steps, err));
    }
    return STATUS_OK;
}

static Status solve_in_integers(Solutions *set, const Parts *parts, Error *err) {
    LOCAL_VECTOR(roots);
    LOCAL_VECTOR(whole);
    if (parts->problem->unknowns > 1) {
        error_set(err, STATUS_INVALID,
                  "equations in several unknowns that are not linear cannot be solved in integers");
        return error_hint(err, "modulo a number they can; or search a range with a loop");
    }
    steps_title(parts->steps, "Integer roots: find the rational ones, and keep the whole.");
    TRY(find_rational_roots(&roots, parts, err));
    TRY(vector_init(&whole, &ring_integers, 0, err));
    for (size_t i = 0; i < roots.length; i++) {
        mpq_srcptr root = vector_at(&roots, i);
        if (mpz_cmp_ui(mpq_denref(root), 1) == 0) TRY(vector_push(&whole, mpq_numref(root), err));
    }
    TRY(solutions_init(set, &ring_integers, 1, parts->problem->names, err));
    solutions_take_points(set, &whole);
    return STATUS_OK;
}

static bool mentions(const Problem *problem, size_t unknown) {
    for (const Relation *r = problem->relations; r < problem->relations + problem->count; r++)
        for (size_t i = 0; i < multinomial_length(&r->side); i++)
            if (mpz_sgn(multinomial_exponents(&r->side, i) + unknown) != 0) return true;
    return false;
}

/* Terms that have cancelled are written too, where the meaning depends on them. */
static Status write_relation(Text *text, const Problem *problem, const Relation *relation,
                             const char *const *names, Error *err) {
    static const char *const senses[] = {" = 0", " >= 0", " > 0"};
    const Printable side = show_multinomial(&relation->side, names);
    TRY(side.write(text, side.context, side.item, err));
    if (relation->is_exponential && multinomial_is_linear(&relation->side))
        text_format(text, " + 0*2^%s", names[0]);
    for (size_t j = 0; j < problem->unknowns && relation == problem->relations; j++)
        if (problem->unknowns > 1 && !mentions(problem, j)) text_format(text, " + 0*%s", names[j]);
    text_add(text, senses[relation->sense]);
    if (mpz_sgn(relation->modulus) == 0) return STATUS_OK;
    text_add(text, " mod ");
    return text_add_integer(text, relation->modulus, err);
}

/* The names are in quotes, so that they are unknowns whatever has been assigned since. */
static Status write_source(Solutions *set, const Problem *problem, Error *err) {
    SCOPED(memory_release) const char **quoted = NULL;
    LOCAL_TEXT(names);
    LOCAL_TEXT(text);
    TRY(memory_array(&quoted, problem->unknowns, sizeof(char *), err));
    for (size_t j = 0; j < problem->unknowns; j++)
        text_format(&names, "\"%s\"%c", problem->names[j], '\0');
    for (size_t j = 0; j < problem->unknowns; j++)
        quoted[j] = j == 0 ? names.data : quoted[j - 1] + strlen(quoted[j - 1]) + 1;
    for (size_t i = 0; i < problem->count; i++) {
        if (i > 0) text_add(&text, ", ");
        TRY(write_relation(&text, problem, &problem->relations[i], quoted, err));
    }
    set->source = text_take(&text);
    return STATUS_OK;
}

Status problem_solve(Solutions *result, const Problem *problem, Recorder *steps, Error *err) {
    SCOPED(parts_clear) Parts parts = {problem, .is_linear = true, .steps = steps};
    TRY(split(&parts, err));
    if (parts.exponentials > 0)
        TRY(solve_exponents(result, &parts, err));
    else if (parts.is_linear)
        TRY(solve_linear(result, &parts, err));
    else
        TRY((has_moduli(&parts) ? solve_congruences : solve_in_integers)(result, &parts, err));
    if (parts.bounds.length > 0) TRY(bounds_apply(result, &parts.bounds, steps, err));
    return result->form == SET_LINEAR ? STATUS_OK : write_source(result, problem, err);
}
