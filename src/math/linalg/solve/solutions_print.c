/* The printed form of a solution set. */
#include "math/linalg/solve/solutions.h"

#include "math/linalg/narration.h"
#include "math/linalg/solve/bounds.h"
#include "math/linalg/solve/members.h"
#include "support/cancel.h"

/* A line that is being built, and where it goes. */
typedef struct Printer {
    const Solutions *set;
    Text formula;
    Text words;
    SolutionLine line;
    void *context;
} Printer;

static void printer_clear(Printer *printer) {
    text_clear(&printer->formula);
    text_clear(&printer->words);
}

static Status printer_end_line(Printer *printer, Error *err) {
    TRY(cancel_poll(err));
    TRY(printer->line(printer->context, text_string(&printer->formula),
                      text_string(&printer->words), err));
    text_truncate(&printer->formula, 0);
    text_truncate(&printer->words, 0);
    return STATUS_OK;
}

void solutions_write_parameter(Text *text, const Solutions *set, size_t parameter) {
    if (set->kind == PARAMETERS_FREE) {
        solutions_write_name(text, set, set->leaders[parameter]);
        return;
    }
    text_add(text, set->letter);
    if (solutions_numbers_parameters(set)) text_format(text, "%zu", parameter + 1);
}

Status solutions_write_terms(Text *text, const Solutions *set, size_t row, Error *err) {
    Sum sum = {.text = text, .ring = set->ring};
    LOCAL_TEXT(name);
    for (size_t j = 0; j <= set->parameters; j++) {
        if (matrix_is_zero_at(&set->terms, row, j)) continue;
        if (sum.terms > 0 && text_is_full(text)) {
            text_add(text, " + ...");
            break;
        }
        text_truncate(&name, 0);
        if (j > 0) solutions_write_parameter(&name, set, j - 1);
        TRY(cancel_poll(err));
        TRY(sum_add(&sum, MATRIX_AT(&set->terms, row, j), text_string(&name), err));
    }
    sum_finish(&sum);
    return STATUS_OK;
}

/* A line for each unknown, other than those that are free. */
static Status print_unknowns(Printer *printer, Error *err) {
    const Solutions *set = printer->set;
    Text *formula = &printer->formula;
    for (size_t j = 0; j < set->unknowns; j++) {
        const size_t row = solutions_row_of(set, j);
        if (row == SOLUTIONS_NONE && set->kind == PARAMETERS_FREE) continue;
        solutions_write_name(formula, set, j);
        text_add(formula, " = ");
        if (row != SOLUTIONS_NONE) {
            TRY(solutions_write_terms(formula, set, row, err));
        } else {
            solutions_write_parameter(formula, set, solutions_parameter_of(set, j));
        }
        TRY(ring_write_suffix(set->ring, formula, err));
        TRY(printer_end_line(printer, err));
    }
    return STATUS_OK;
}

static Status printer_write_count(Printer *printer, Error *err) {
    LOCAL_MPZ(count);
    bool finite = false;
    TRY(solutions_count(count, &finite, printer->set, err));
    if (finite) {
        TRY(text_add_integer(&printer->words, count, err));
    } else {
        text_add(&printer->words, "infinitely many");
    }
    text_add(&printer->words, mpz_cmp_ui(count, 1) == 0 ? " solution" : " solutions");
    return STATUS_OK;
}

/* `(49 solutions)`, or `(49 solutions mod 100)`. */
static Status printer_write_total(Printer *printer, bool with_modulus, Error *err) {
    text_add(&printer->words, "(");
    TRY(printer_write_count(printer, err));
    if (with_modulus) TRY(ring_write_suffix(printer->set->ring, &printer->words, err));
    text_add(&printer->words, ")");
    return STATUS_OK;
}

Status solutions_write_parameters(Text *text, const Solutions *set, Error *err) {
    LOCAL_MPZ(last);
    for (size_t j = 0; j < set->parameters; j++) {
        if (j > 0) text_add(text, ", ");
        if (text_is_full(text)) {
            text_add(text, "...");
            break;
        }
        TRY(cancel_poll(err));
        solutions_write_parameter(text, set, j);
        if (set->kind != PARAMETERS_RANGED) continue;
        text_add(text, " in 0..");
        TRY(solutions_range(last, set, j, err));
        mpz_sub_ui(last, last, 1);
        TRY(text_add_integer(text, last, err));
    }
    return STATUS_OK;
}

/* The last line: what the parameters may be, and how many solutions that makes. */
static Status print_parameters(Printer *printer, Error *err) {
    const Solutions *set = printer->set;
    TRY(solutions_write_parameters(&printer->formula, set, err));
    if (!solutions_numbers_parameters(set)) {
        text_add(&printer->words, "any integer");
        return printer_end_line(printer, err);
    }
    if (set->kind == PARAMETERS_FREE) text_add(&printer->words, "free ");
    if (set->kind == PARAMETERS_INTEGER) text_add(&printer->words, "any integers ");
    TRY(printer_write_total(printer, false, err));
    return printer_end_line(printer, err);
}

static Status print_bounds(Printer *printer, Error *err) {
    const Solutions *set = printer->set;
    TRY(bounds_write(&printer->formula, set, err));
    if (set->parameters > 1 || !set->region->is_finite) text_add(&printer->words, "in integers ");
    TRY(printer_write_total(printer, false, err));
    return printer_end_line(printer, err);
}

/* One unknown with several values modulo m is one class modulo a divisor of m. */
static Status print_class(Printer *printer, Error *err) {
    const Solutions *set = printer->set;
    const bool bound = set->terms.rows == 1;
    solutions_write_name(&printer->formula, set, 0);
    if (bound) {
        text_add(&printer->formula, " = ");
        TRY(text_add_integer(&printer->formula, MATRIX_AT(&set->terms, 0, 0), err));
        text_add(&printer->formula, " mod ");
        TRY(text_add_integer(&printer->formula, MATRIX_AT(&set->terms, 0, 1), err));
    }
    if (!bound) text_add(&printer->words, "free ");
    TRY(printer_write_total(printer, bound, err));
    return printer_end_line(printer, err);
}

/* One unknown takes one line. Of several, each point takes one, and then their number does. */
static Status print_points(Printer *printer, const Vector *points, mpz_srcptr modulus, Error *err) {
    const Solutions *set = printer->set;
    const char *const *names = (const char *const *)set->names;
    const size_t each = set->unknowns == 1 ? points->length : 1;
    Text *formula = &printer->formula;
    for (size_t k = 0; k < points->length; k += each * set->unknowns) {
        for (size_t j = 0; j < set->unknowns; j++) {
            if (j > 0) text_add(formula, ", ");
            TRY(classes_write_points(formula, names + j, 1, "=", vector_integer(points, k + j),
                                     each, 1, err));
        }
        if (modulus != NULL) text_add(formula, " mod ");
        if (modulus != NULL) TRY(text_add_integer(formula, modulus, err));
        if (set->unknowns > 1) TRY(printer_end_line(printer, err));
    }
    if (set->unknowns > 1) {
        TRY(printer_write_count(printer, err));
    } else if (modulus != NULL && mpz_cmp(modulus, set->ring->modulus->value) != 0) {
        TRY(printer_write_total(printer, true, err));
    }
    return printer_end_line(printer, err);
}

/* A line for each prime that matters. */
static Status print_lists(Printer *printer, Error *err) {
    const Solutions *set = printer->set;
    const char *letter = set->names[0][0] == 'k' ? "j" : "k";
    const ClassStyle style = {(const char *const *)set->names, letter, true};
    for (size_t i = 0; i < set->classes.count; i++) {
        const ClassList *list = &set->classes.lists[i];
        if (mpz_cmp_ui(class_period(list, 0), 1) == 0) continue;
        if (printer->formula.length > 0) {
            text_add(&printer->words, "and");
            TRY(printer_end_line(printer, err));
        }
        const Printable line = show_class_list(list, &style);
        TRY(line.write(&printer->formula, line.context, line.item, err));
    }
    TRY(printer_write_total(printer, true, err));
    return printer_end_line(printer, err);
}

static Status print_members(Printer *printer, Error *err) {
    const Solutions *set = printer->set;
    if (set->form == SET_POINTS) return print_points(printer, &set->points, NULL, err);
    LOCAL_VECTOR(points);
    LOCAL_MPZ(m);
    LOCAL_MPZ(count);
    mpz_set(m, set->ring->modulus->value);
    TRY(classes_count(count, &set->classes, m, err));
    if (mpz_cmp_ui(count, MEMBERS_MOST_SPELT_OUT) > 0) TRY(classes_period(m, &set->classes, err));
    TRY(classes_count(count, &set->classes, m, err));
    if (mpz_cmp_ui(count, MEMBERS_MOST_COMBINED) > 0) return print_lists(printer, err);
    TRY(classes_list(&points, &set->classes, m, err));
    return print_points(printer, &points, m, err);
}

Status solutions_print(const Solutions *set, const Text *style, SolutionLine line, void *context,
                       Error *err) {
    if (!set->solvable) {
        const bool integers = set->ring->kind == RING_INTEGERS;
        return line(context, "", integers ? "no integer solution" : "no solution", err);
    }
    SCOPED(printer_clear) Printer printer = {.set = set, .line = line, .context = context};
    if (style != NULL) {
        printer.formula.stop_at = style->stop_at;
        printer.formula.max_digits = printer.words.max_digits = style->max_digits;
    }
    if (set->form == SET_CLASSES || set->form == SET_POINTS) return print_members(&printer, err);
    if (set->kind == PARAMETERS_RANGED && set->unknowns == 1 && set->parameters == 1) {
        return print_class(&printer, err);
    }
    TRY(print_unknowns(&printer, err));
    if (set->form == SET_BOUNDED) return print_bounds(&printer, err);
    return set->parameters > 0 ? print_parameters(&printer, err) : STATUS_OK;
}
