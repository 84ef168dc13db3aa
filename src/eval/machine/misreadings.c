#include "eval/machine/misreadings.h"

#include "eval/catalog.h"
#include "math/linalg/matrix/matrix.h"
#include "value/join.h"
#include "value/list.h"

/* The answers of these do not commute with reduction, as a determinant or an inverse does. */
static const char of_matrices[] = "rank kernel rref howell gauss";
static const char of_polynomials[] = "gcd lcm xgcd factor factors roots isirreducible deg";

static bool is_first_at(const Machine *machine, Offset at) {
    return source_mark(machine->code->source, at);
}

static void warn_at(const Machine *machine, Offset at, const Error *warning) {
    diagnostic_warn(machine->session, (Place){machine->code->source, machine->code->start, at},
                    warning);
}

static bool is_over_rationals(const Call *call, RingKind *kind) {
    LOCAL_RING(ring);
    Error ignored;
    for (size_t i = 0; i < call->count; i++)
        if (value_join_ring(&ring, call->args[i], &ignored) != STATUS_OK) return false;
    if (ring != NULL) *kind = ring->kind;
    return ring != NULL && ring->modulus == NULL && ring->kind != RING_QUOTIENT;
}

void misreading_check_call(const Call *call) {
    const char *name = call->builtin->name;
    const ValueKind first = call->count > 0 ? call->args[0].kind : VALUE_NONE;
    const bool has_polynomial =
        first == VALUE_POLY || (call->count > 1 && call->args[1].kind == VALUE_POLY);
    if (first != VALUE_MATRIX && first != VALUE_LIST && !has_polynomial) return;
    const bool takes_matrix = names_include(of_matrices, name);
    RingKind kind = RING_INTEGERS;
    if (!takes_matrix && !names_include(of_polynomials, name)) return;
    if (!is_over_rationals(call, &kind) || (!takes_matrix && kind != RING_POLYNOMIALS)) return;
    if (!call_is_first_warning(call)) return;
    Error warning;
    error_set(&warning, STATUS_OK, "%s was worked out over the rationals, and only then reduced",
              name);
    LOCAL_TEXT(rest);
    for (size_t i = 2; i <= call->count && i <= 9; i++)
        text_format(&rest, ", $%zu", i);
    (void)fix_call(&warning, "%s($1 mod $m%s)", name, text_string(&rest));
    call_warn_with(call, &warning);
}

/* Those that take a fixed number of arguments refuse more, and `subst f -1` is meant. */
void misreading_check_split(const Call *call) {
    const uint32_t flags = call->builtin->flags;
    if ((flags & BUILTIN_VARIADIC) == 0 || (flags & BUILTIN_NO_RESULT) != 0 || call->count < 3)
        return;
    if (!call_is_first_warning(call)) return;
    Error warning;
    error_set(&warning, STATUS_OK, "a blank before a sign starts a new argument, so there are %zu",
              call->count);
    (void)fix_call(&warning, "%s($j)", call->builtin->name);
    call_warn_with(call, &warning);
}

static bool exceeds_one(Value value, size_t depth) {
    if (value_is_integer(value)) return mpz_cmp_ui(VALUE_MPZ(value), 1) > 0;
    if (value.kind == VALUE_MATRIX && value_ring(value) == &ring_integers) {
        const Matrix *matrix = value_matrix(value);
        for (size_t i = 0; i < matrix->rows * matrix->columns; i++)
            if (mpz_cmp_ui((mpz_srcptr)MATRIX_AT(matrix, i / matrix->columns, i % matrix->columns),
                           1) > 0)
                return true;
    }
    const Value *entries = value.kind == VALUE_LIST && depth < 2 ? list_values(value) : NULL;
    for (size_t i = 0; entries != NULL && i < list_length(value); i++)
        if (exceeds_one(entries[i], depth + 1)) return true;
    return false;
}

/* The 3 of 3x is a coefficient. Bits, tables, and variables with no polynomial beside them are
 * elements of the field. */
static bool has_bytes(const Machine *machine, const Instruction *mod, const Value *leaves) {
    bool has_variable = false;
    bool has_polynomial = false;
    for (const Instruction *term = mod + 1; term < machine->next; term++) {
        if (term->opcode != DO_LEAF || (term->flags & IS_EXPONENT) != 0) continue;
        const Value leaf = leaves[term->slot];
        has_polynomial |= leaf.kind == VALUE_POLY || leaf.kind == VALUE_POLY_RESIDUE;
        if (!exceeds_one(leaf, 0)) continue;
        if ((term->flags & IS_SUSPECT) != 0 || !value_is_integer(leaf)) return true;
        has_variable |= term->name != NULL;
    }
    return has_variable && !has_polynomial;
}

void misreading_check_leaves(const Machine *machine, const Instruction *mod, const Value *leaves,
                             const Ring *ring) {
    if (ring == NULL || ring->kind != RING_QUOTIENT || ring->modulus == NULL) return;
    if (mpz_cmp_ui(ring->modulus->value, 2) != 0 || !has_bytes(machine, mod, leaves)) return;
    if (!is_first_at(machine, mod->at)) return;
    Error warning;
    error_set(&warning, STATUS_OK, "modulo 2 an integer becomes its parity, and its bits are lost");
    (void)error_hint(&warning,
                     "gf takes the bits of a number for the coefficients of a polynomial");
    (void)fix_leaves(&warning, "gf($0, $1)");
    warn_at(machine, mod->at, &warning);
}

void misreading_check_comparison(const Machine *machine) {
    const Value result = machine->top[-1];
    if (result.kind != VALUE_BOOLEAN || result.small) return;
    if (!is_first_at(machine, machine->current->at)) return;
    Error warning;
    error_set(&warning, STATUS_OK, "this compares two polynomials in x, and solves nothing");
    (void)fix_statement(&warning, "solve $0");
    warn_at(machine, machine->current->at, &warning);
}

void misreading_explain_failure(const Machine *machine) {
    Error *err = machine->err;
    if (!machine->code->may_be_equation || err->status != STATUS_INVALID) return;
    (void)error_hint(err, "`solve` finds the unknowns of an equation");
    (void)fix_statement(err, "solve $0");
}
