/* The set of all solutions of some equations. That of a linear system is one solution plus
 * multiples of some vectors, and has one stored form, whatever equations it came from.
 *
 * A `Solutions *result` must be {0} or a set, which is replaced. */
#ifndef MATH_LINALG_SOLVE_SOLUTIONS_H
#define MATH_LINALG_SOLVE_SOLUTIONS_H

#include "math/congruence/classes.h"
#include "math/linalg/matrix/matrix.h"
#include "math/linalg/solve/region.h"

typedef enum SetForm {
    SET_LINEAR,  /* also every empty set */
    SET_BOUNDED, /* as if linear over Z with every unknown bound, but the parameters in `region` */
    SET_CLASSES, /* `classes` */
    SET_POINTS,  /* `points`, which are integers, in ascending rows */
} SetForm;

/* What the parameters are. Each choice of their values gives a different solution. */
typedef enum ParameterKind {
    PARAMETERS_FREE,    /* the free unknowns, each any element of the ring */
    PARAMETERS_RANGED,  /* modulo a composite: t_j runs from 0 to below solutions_range */
    PARAMETERS_INTEGER, /* over Z: t_j is any integer */
} ParameterKind;

/* Starts as {0}. Unknown bound[i] is terms[i][0] + sum(terms[i][1 + j] * t_j). An unknown that is
 * not bound equals the parameter j that it leads, and one that could be so is never bound. */
typedef struct Solutions {
    const Ring *ring; /* retained */
    ParameterKind kind;
    size_t unknowns;
    char **names;  /* of the unknowns; NULL for x1, x2... */
    bool solvable; /* if not, what follows is empty */
    size_t parameters;
    size_t *leaders; /* ascending: for each parameter, the unknown that introduces it */
    size_t *bound;   /* ascending: terms.rows unknowns */
    Matrix terms;
    char *letter; /* what the names of the parameters start with, unless they are free unknowns */

    SetForm form;
    Region *region;
    Classes classes;
    Vector points;
    char *source; /* unless it is linear: what to give `solve` to get it again */

    size_t columns; /* if the unknowns are the entries of X in A*X = B, its columns; else 0 */
    Matrix given;   /* then [A | B] */
} Solutions;

#define LOCAL_SOLUTIONS(name) SCOPED(solutions_clear) Solutions name = {0}

/* The empty set, in unknowns whose names are copied. `names` may be NULL. */
Status solutions_init(Solutions *result, const Ring *ring, size_t unknowns,
                      const char *const *names, Error *err);

/* Makes an empty set solvable, with room for the caller to fill in `leaders` and `bound`, and with
 * `terms` zero. */
Status solutions_reserve(Solutions *set, ParameterKind kind, size_t bound, size_t parameters,
                         Error *err);

/* An empty set modulo m becomes the class of x modulo a divisor of m, for one unknown; or these
 * classes. Any set becomes one over Z with these points. */
Status solutions_set_class(Solutions *set, mpz_srcptr x, mpz_srcptr period, Error *err);
Status solutions_take_classes(Solutions *set, Classes *classes, Error *err);
void solutions_take_points(Solutions *set, Vector *points);

/* Makes it the empty set over `ring`, in the same unknowns. */
void solutions_empty(Solutions *set, const Ring *ring);

/* Frees everything and leaves {0}. */
void solutions_clear(Solutions *set);

/* Whether they have the same ring, the same names and the same members. */
Status solutions_equal(bool *equal, const Solutions *a, const Solutions *b, Error *err);

#define SOLUTIONS_NONE SIZE_MAX

/* An unknown's row of the terms, and the parameter that it leads; or SOLUTIONS_NONE. */
size_t solutions_row_of(const Solutions *set, size_t unknown);
size_t solutions_parameter_of(const Solutions *set, size_t unknown);

/* How many values a parameter of a set over Z/m takes. */
Status solutions_range(mpz_ptr range, const Solutions *set, size_t parameter, Error *err);

/* Whether an unknown may be called so: letters of any script, digits and `_`, but no digit first.
 */
bool solutions_is_name(const char *name, size_t length);

/* Appends the name of an unknown. */
void solutions_write_name(Text *text, const Solutions *set, size_t unknown);

/* How many solutions there are. If infinitely many, *finite is false and `count` is 0. */
Status solutions_count(mpz_ptr count, bool *finite, const Solutions *set, Error *err);

/* The error for counting or listing an infinite set. */
Status solutions_fail_infinite(Error *err);

/* One solution, as a row. Fails if there is none. */
Status solutions_particular(Matrix *result, const Solutions *set, Error *err);

/* A row for each parameter: they generate the differences of solutions. Fails if there is no
 * solution, or the set is not linear. */
Status solutions_kernel(Matrix *result, const Solutions *set, Error *err);

/* How many solutions there are. Fails unless they all fit in memory, at `bytes_each`. */
Status solutions_check_listing(size_t *count, const Solutions *set, size_t bytes_each, Error *err);

/* A row for each solution, in lexicographic order. Fails if there are too many. */
Status solutions_list(Matrix *result, const Solutions *set, Error *err);

/* An augmented matrix [A | b], of at least one row, whose solutions in set->ring are a linear set.
 */
Status solutions_system(Matrix *result, const Solutions *set, Error *err);

/* Appends the expression for bound unknown `row`, without its modulus: `2 + 2*x3 + 4*x4`. */
Status solutions_write_terms(Text *text, const Solutions *set, size_t row, Error *err);

/* Whether the parameters are t1, t2... and not a lone t. */
static inline bool solutions_numbers_parameters(const Solutions *set) {
    return set->kind != PARAMETERS_INTEGER || set->parameters > 1;
}

/* Appends the name of a parameter, which is never that of a bound unknown. */
void solutions_write_parameter(Text *text, const Solutions *set, size_t parameter);

/* Appends `x3, x4` or `t1 in 0..1, t2 in 0..5`. */
Status solutions_write_parameters(Text *text, const Solutions *set, Error *err);

/* Takes one printed line: mathematics in the ASCII of support/steps.h, then words. Either may be
 * empty; in plain text a blank stands between them. ("x1 = 2 + 2*x3 mod 7", ""),
 * ("x3, x4", "free (49 solutions)"), ("t1 in 0..1", "(2 solutions)"), ("", "no solution"). */
typedef Status (*SolutionLine)(void *context, const char *formula, const char *words, Error *err);

/* Hands over the lines of the printed form, in order. `style` gives the max_digits and stop_at of
 * each formula, or is NULL to have them in full. */
Status solutions_print(const Solutions *set, const Text *style, SolutionLine line, void *context,
                       Error *err);

#endif
