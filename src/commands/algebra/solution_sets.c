/* What can be asked of a solution set. */
#include "commands/table.h"

#include "math/linalg/solve/system.h"
#include "math/poly/poly.h"
#include "support/memory.h"
#include "value/list.h"

/* About what a list takes beyond its entries. */
#define LIST_OVERHEAD 96

static Status run_count(const Call *call, Value *result) {
    LOCAL_MPZ(count);
    bool finite = false;
    TRY(solutions_count(count, &finite, value_solutions(call->args[0]), call->err));
    if (!finite) return solutions_fail_infinite(call->err);
    *result = value_take_mpz(count);
    return STATUS_OK;
}

/* Entries of one row of a matrix, from column `first` on. */
typedef struct Row {
    const Matrix *matrix;
    size_t index;
    size_t first;
    size_t columns; /* if not 0, a row stands for a matrix with this many */
} Row;

static Status lift_entry(Value *result, size_t column, const void *context, Error *err) {
    const Row *row = context;
    return value_from_lifted(result, row->matrix->ring,
                             MATRIX_AT(row->matrix, row->index, row->first + column), err);
}

static Status lift_part(Value *result, size_t index, const void *context, Error *err) {
    Row part = *(const Row *)context;
    part.first = index * part.columns;
    return list_generate(result, part.columns, lift_entry, &part, err);
}

/* Row `index` of the matrix of a Row, without its modulus: as a list, or a list of rows. */
static Status lift_row(Value *result, size_t index, const void *context, Error *err) {
    Row row = *(const Row *)context;
    const size_t length = row.matrix->columns;
    row.index = index;
    if (row.columns == 0) return list_generate(result, length, lift_entry, &row, err);
    return list_generate(result, length / row.columns, lift_part, &row, err);
}

/* The same for a matrix of one column, but as a number. */
static Status lift_first_entry(Value *result, size_t index, const void *context, Error *err) {
    return lift_entry(result, 0, &(Row){.matrix = ((const Row *)context)->matrix, .index = index},
                      err);
}

/* About what one solution takes while it is listed: in a matrix, and as a value. */
static size_t listing_bytes(const Solutions *set, bool flat) {
    const Modulus *modulus = set->ring->modulus;
    size_t entry = sizeof(Value) + sizeof(uint64_t);
    if (modulus == NULL || big_bits(modulus->value) > 63 || ring_holds_polys(set->ring)) {
        entry += 2 * (LIST_OVERHEAD + (modulus != NULL ? big_bits(modulus->value) / 8 : 0));
    }
    return size_product(set->unknowns, entry) + (flat ? 0 : LIST_OVERHEAD);
}

static Status run_solutions(const Call *call, Value *result) {
    const Solutions *set = value_solutions(call->args[0]);
    const bool flat = set->names != NULL && set->unknowns == 1;
    size_t count = 0;
    LOCAL_MATRIX(all);
    TRY(solutions_check_listing(&count, set, listing_bytes(set, flat), call->err));
    TRY(solutions_list(&all, set, call->err));
    return list_generate(result, all.rows, flat ? lift_first_entry : lift_row,
                         &(Row){&all, .columns = set->columns}, call->err);
}

static Status run_particular(const Call *call, Value *result) {
    LOCAL_MATRIX(row);
    const Solutions *set = value_solutions(call->args[0]);
    TRY(solutions_particular(&row, set, call->err));
    return lift_row(result, 0, &(Row){&row, .columns = set->columns}, call->err);
}

static Status run_kernel(const Call *call, Value *result) {
    const Value of = call->args[0];
    LOCAL_MATRIX(kernel);
    TRY(of.kind == VALUE_SOLUTIONS
            ? solutions_kernel(&kernel, value_solutions(of), call->err)
            : system_kernel(&kernel, value_matrix(of), call->steps, call->err));
    TRY(memory_check(kernel.rows * kernel.columns, sizeof(Value), call->err));
    const size_t columns = of.kind == VALUE_SOLUTIONS ? value_solutions(of)->columns : 0;
    return list_generate(result, kernel.rows, lift_row, &(Row){&kernel, .columns = columns},
                         call->err);
}

static const Builtin builtins[] = {
    {
        .name = "count",
        .parameters = {{.name = "s", .takes = TAKES_SOLUTIONS}},
        .required = 1,
        .summary = "How many solutions a solution set has; an error if infinitely many.",
        .example = "> s = gauss [2 4; 6 3] [2 9] mod 12\n> count s\n6\n",
        .run = run_count,
    },
    {
        .name = "solutions",
        .parameters = {{.name = "s", .takes = TAKES_SOLUTIONS}},
        .required = 1,
        .summary = "All members of a solution set, in lexicographic order, without their modulus.",
        .details = "Each is a list, except that solve with one unknown gives a flat list.",
        .example = "> solutions(solve(14x = 30 mod 100))\n[45, 95]\n"
                   "> solutions(gauss([1, 1, 2;] mod 3))\n[[0, 2], [1, 1], [2, 0]]\n",
        .run = run_solutions,
    },
    {
        .name = "particular",
        .parameters = {{.name = "s", .takes = TAKES_SOLUTIONS}},
        .required = 1,
        .summary =
            "One solution, without its modulus: that with every parameter or free unknown 0.",
        .details =
            "For equations that are not linear, or that have bounds, it is one of the members.",
        .example = "> particular(solve(57x + 33y = 3))\n[7, -12]\n",
        .run = run_particular,
    },
    {
        .name = "kernel",
        .synonyms = "nullspace",
        .parameters = {{.name = "s", .takes = TAKES_SOLUTIONS | TAKES_MATRIX}},
        .required = 1,
        .usage = "kernel s\nkernel A",
        .summary =
            "Vectors that generate the differences of solutions, or the solutions of A*x = 0.",
        .details = "There is one for each parameter or free unknown, without its modulus. For a "
                   "matrix with no modulus they are a basis over the rationals.",
        .example = "> kernel [1 2; 2 4]\n[[-2, 1]]\n> kernel(solve(57x + 33y = 3))\n[[11, -19]]\n",
        .run = run_kernel,
    },
};

const Family solution_sets_family = {
    .title = "Equations and matrices",
    .builtins = builtins,
    .count = COUNT_OF(builtins),
};
