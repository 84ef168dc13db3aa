/* Solving equations. */
#include "commands/table.h"

#include "math/congruence/nonlinear.h"
#include "math/linalg/solve/equations.h"
#include "math/linalg/solve/problem.h"
#include "math/linalg/solve/system.h"
#include "math/poly/poly.h"
#include "math/roots/poly_roots.h"
#include "support/cancel.h"
#include "support/memory.h"
#include "value/join.h"
#include "value/list.h"
#include "value/shape.h"

#include <stdlib.h>
#include <string.h>

/* The right side of `gauss` over `ring`: a column, or a matrix with as many rows as the left. */
static Status read_right_side(Matrix *right, const Call *call, const Ring *ring, size_t rows) {
    const Value given = call->args[1];
    if (given.kind == VALUE_MATRIX) {
        const Matrix *b = value_matrix(given);
        if (b->rows == rows) return matrix_convert(right, ring, b, call->err);
        if (!value_is_flat(given))
            return FAIL(call->err, "the matrix has %zu row%s, but the right side has %zu", rows,
                        rows == 1 ? "" : "s", b->rows);
    }
    LOCAL_VALUE(flat);
    TRY(value_as_list(&flat, given, call->err));
    const size_t length = list_length(flat);
    if (length != rows) {
        return FAIL(call->err, "the matrix has %zu row%s, but the right side has %zu entr%s", rows,
                    rows == 1 ? "" : "s", length, length == 1 ? "y" : "ies");
    }
    LOCAL_VALUE(column);
    TRY(value_as_line(&column, flat, true, call->err));
    return matrix_convert(right, ring, value_matrix(column), call->err);
}

static Status check_augmented(const Matrix *system, Error *err) {
    if (system->columns >= 2) return STATUS_OK;
    return FAIL(err, "an augmented matrix needs a column for each unknown and one for the right "
                     "side, but this one has 1 column");
}

/* Polynomials that are all constant equal, and print as, numbers, so they must solve as those. If
 * *a is such a matrix, points it to `numbers`, which it fills. */
static Status prefer_numbers(const Matrix **a, Matrix *numbers, Error *err) {
    const Ring *ring = (*a)->ring;
    const Vector *entries = &(*a)->elements;
    if (ring->kind != RING_POLYNOMIALS) return STATUS_OK;
    LOCAL_VECTOR(constants);
    TRY(vector_init(&constants, ring->base, entries->length, err));
    for (size_t k = 0; k < entries->length; k++) {
        if (poly_degree(vector_at(entries, k)) > 0) return STATUS_OK;
        TRY(cancel_poll(err));
        TRY(poly_coefficient(ring, vector_at(&constants, k), vector_at(entries, k), 0, err));
    }
    TRY(matrix_from_vector(numbers, &constants, (*a)->rows, (*a)->columns, err));
    *a = numbers;
    return STATUS_OK;
}

static Status run_gauss(const Call *call, Value *result) {
    const Matrix *a = value_matrix(call->args[0]);
    LOCAL_MATRIX(converted);
    LOCAL_MATRIX(b);
    LOCAL_RING(ring);
    LOCAL_SOLUTIONS(set);
    TRY(prefer_numbers(&a, &converted, call->err));
    ring = ring_retain(a->ring);
    if (call->count == 2) TRY(value_join_ring(&ring, call->args[1], call->err));
    TRY(call->count == 2 ? read_right_side(&b, call, ring, a->rows)
                         : check_augmented(a, call->err));
    if (!ring_same(ring, a->ring)) {
        TRY(matrix_convert(&converted, ring, a, call->err));
        a = &converted;
    }
    TRY(b.columns > 1
            ? system_solve_matrix(&set, a, &b, call->steps, call->err)
            : system_solve(&set, a, call->count == 2 ? &b : NULL, call->steps, call->err));
    *result = value_take_solutions(&set);
    return STATUS_OK;
}

/* Solves in the unknowns of `names`, a list of strings. */
static Status solve_named(Value *result, const Matrix *system, const Vector *moduli, Value names,
                          const Call *call) {
    const Value *strings = list_values(names);
    SCOPED(memory_release) const char **borrowed = NULL;
    TRY(memory_array(&borrowed, list_length(names), sizeof(char *), call->err));
    for (size_t j = 0; j < list_length(names); j++)
        borrowed[j] = value_string(strings[j]);
    LOCAL_SOLUTIONS(set);
    TRY(equations_solve(&set, system, moduli, borrowed, call->steps, call->err));
    *result = value_take_solutions(&set);
    return STATUS_OK;
}

static Status run_solve(const Call *call, Value *result) {
    if (call_problem(call) != NULL) {
        LOCAL_SOLUTIONS(set);
        TRY(problem_solve(&set, call_problem(call), call->steps, call->err));
        *result = value_take_solutions(&set);
        return STATUS_OK;
    }
    LOCAL_VALUE(system);
    LOCAL_VECTOR(moduli);
    TRY(value_as_matrix(&system, call->args[1], call->err));
    TRY(list_to_vector(&moduli, &ring_integers, call->args[2], call->err));
    return solve_named(result, value_matrix(system), &moduli, call->args[0], call);
}

static bool is_name(Value value) {
    return value.kind == VALUE_STRING &&
           solutions_is_name(value_string(value), value_string_length(value));
}

static int compare_strings(const void *a, const void *b) {
    return strcmp(value_string(*(const Value *)a), value_string(*(const Value *)b));
}

static Status check_distinct(const Value *names, size_t count, Error *err) {
    SCOPED(memory_release) Value *sorted = NULL;
    TRY(memory_array(&sorted, count, sizeof(Value), err));
    memcpy(sorted, names, count * sizeof(Value));
    qsort(sorted, count, sizeof(Value), compare_strings);
    for (size_t j = 1; j < count; j++) {
        if (compare_strings(&sorted[j - 1], &sorted[j]) != 0) continue;
        return FAIL(err, "two unknowns are called %s", value_string(sorted[j]));
    }
    return STATUS_OK;
}

static Status check_names(const Call *call, size_t unknowns) {
    const size_t count = list_length(call->args[1]);
    if (count != unknowns) {
        return FAIL(call->err, "solverows needs a name for each unknown: %zu, not %zu", unknowns,
                    count);
    }
    const Value *names = list_values(call->args[1]);
    for (size_t j = 0; j < count; j++) {
        if (names != NULL && is_name(names[j])) continue;
        return FAIL(call->err,
                    "solverows takes names in quotes, such as \"x\", and entry %zu is not one",
                    j + 1);
    }
    return check_distinct(names, count, call->err);
}

static Status run_solverows(const Call *call, Value *result) {
    const Matrix *system = value_matrix(call->args[0]);
    if (ring_holds_polys(system->ring)) {
        error_set(call->err, STATUS_INVALID,
                  "solverows takes numbers or residues, but this matrix holds polynomials");
        return error_hint(call->err, "gauss solves systems over GF(p^k)");
    }
    TRY(check_augmented(system, call->err));
    TRY(check_names(call, system->columns - 1));
    return solve_named(result, system, &(Vector){0}, call->args[1], call);
}

static Status find_modular_roots(Vector *roots, const Call *call) {
    const Value given = call->args[0];
    LOCAL_RING(ring);
    ring = poly_ring(poly_coefficient_ring(value_ring(given)));
    LOCAL_ELEMENT(f, ring);
    TRY(value_to_element(f, ring, given, call->err));
    return nonlinear_roots_of_poly(roots, ring, f, call->steps, call->err);
}

static Status run_roots(const Call *call, Value *result) {
    const Value f = call->args[0];
    LOCAL_VECTOR(roots);
    if (value_ring(f)->modulus != NULL) {
        TRY(find_modular_roots(&roots, call));
    } else if (f.kind == VALUE_POLY) {
        steps_title(call->steps, "Rational roots.");
        TRY(poly_roots_rational(&roots, VALUE_ELEMENT(f), call->steps, call->err));
    } else if (f.kind == VALUE_SMALL && f.small == 0) {
        return FAIL(call->err, "every number is a root of the polynomial 0");
    } else {
        steps_note(call->steps, "A constant other than 0 has no root.");
        return list_new(result, 0, call->err);
    }
    return list_from_vector(result, &roots, call->err);
}

static const Builtin builtins[] = {
    {
        .name = "gauss",
        .parameters = {{.name = "A", .takes = TAKES_MATRIX},
                       {.name = "b", .takes = TAKES_LIST | TAKES_MATRIX}},
        .required = 1,
        .usage = "gauss A b\ngauss A B\ngauss Ab",
        .summary = "Every solution of the linear system A*x = b, of any shape.",
        .details =
            "It works modulo a prime or a composite, over GF(p^k), or with no modulus over "
            "the rationals. A modulus on one argument holds for both. With one argument, the "
            "last column is the right side. With a matrix B the unknowns are the entries x11, "
            "x12... of X in A*X = B. The result is a solution set: see count, "
            "solutions, particular and kernel.",
        .example = "> gauss [1 2; 3 4] [5 6] mod 7\nx1 = 3 mod 7\nx2 = 1 mod 7\n"
                   "> gauss [1 2 3; 2 4 6]\nx1 = 3 - 2*x2\nx2 free (infinitely many solutions)\n",
        .run = run_gauss,
    },
    {
        .name = "solve",
        .parameters = {{.name = "unknowns", .takes = TAKES_LIST},
                       {.name = "equations", .takes = TAKES_LIST},
                       {.name = "moduli", .takes = TAKES_LIST}},
        .required = 1,
        .flags = BUILTIN_EQUATIONS,
        .usage = "solve EQUATION, EQUATION...\nsolve EQUATION..., BOUND...",
        .summary = "Every solution of congruences, or of equations in integers.",
        .details = "Names with no value are the unknowns, in alphabetical order. Each equation may "
                   "have its own mod, and the solutions are then modulo the lcm; a mod on the last "
                   "alone holds for all. A congruence may be any polynomial, or a^x = b. With no "
                   "mod the solutions are integers, of linear equations or of polynomials in one "
                   "unknown: for rational ones, use gauss or roots. Linear bounds such as x > 0 "
                   "keep the integers within them.",
        .example = "> solve 14x = 30 mod 100\nx = 45 mod 50 (2 solutions mod 100)\n"
                   "> solve x^2 = 4 mod 15\nx = 2, 7, 8, 13 mod 15\n"
                   "> solve 7^x = 6 mod 17\nx = 13 mod 16\n"
                   "> solve 57x + 33y = 3\nx = 7 + 11*t\ny = -12 - 19*t\nt any integer\n"
                   "> solve 7x + 12y = 220, x > 9, y > 0\nx = 16, y = 9\nx = 28, y = 2\n"
                   "2 solutions\n",
        .run = run_solve,
    },
    {
        .name = "solverows",
        .parameters = {{.name = "Ab", .takes = TAKES_MATRIX},
                       {.name = "names", .takes = TAKES_LIST}},
        .required = 2,
        .summary = "What solve gives for the equations in the rows of an augmented matrix.",
        .details = "The unknowns take the names in the list, whether or not those have values. "
                   "Unlike gauss, with no modulus it finds the solutions in integers.",
        .example = "> solverows([57, 33, 3;], [\"x\", \"y\"])\nx = 7 + 11*t\ny = -12 - 19*t\nt any "
                   "integer\n",
        .run = run_solverows,
    },
    {
        .name = "roots",
        .parameters = {{"f", TAKES_POLY | TAKES_NUMBER | TAKES_RESIDUE, true}},
        .required = 1,
        .usage = "roots f\nroots f mod m",
        .summary = "The distinct roots of a polynomial, ascending: modulo any m, or rational.",
        .details = "Those modulo m are integers, and m has to be factored. solve counts roots that "
                   "are too many to list.",
        .example = "> roots x^3 + 2x + 3 mod 5\n[2, 4]\n> roots 2x^2 - 3x + 1\n[1/2, 1]\n",
        .run = run_roots,
    },
};

const Family equations_family = {
    .title = "Equations and matrices",
    .builtins = builtins,
    .count = COUNT_OF(builtins),
};
