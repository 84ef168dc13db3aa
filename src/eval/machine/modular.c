/* `e mod m`: working a formula out in the ring, or exactly where a divisor has no inverse. */
#include "eval/machine/machine.h"

#include "eval/machine/explain.h"
#include "eval/machine/misreadings.h"
#include "eval/machine/tower.h"
#include "eval/machine/word_formula.h"
#include "math/modular/by_hand.h"
#include "math/modular/factorial.h"
#include "math/poly/poly.h"
#include "support/cancel.h"
#include "value/join.h"
#include "value/list.h"
#include "value/operators.h"

/* A binomial coefficient of up to so many bits is simply worked out. */
#define EXPANDED_BITS (1 << 16)

#define SHORT_LIMBS 64
#define FEW_TERMS 12

typedef struct Reduction {
    Machine *machine;
    const Value *leaves;
    Value modulus;
    const Ring *ring; /* of the modulus; NULL for a list of moduli */
    size_t budget;    /* how many instructions may still be worked out a second time */
} Reduction;

/* Reduces the operand on top of the stack. */
static Status reduce_top(const Reduction *reduction) {
    Machine *machine = reduction->machine;
    const Value operand = machine->top[-1];
    Value reduced = value_none();
    if (reduction->ring != NULL && value_ring(operand) == reduction->ring) return STATUS_OK;
    Recorder *steps = explain_operation(machine);
    if (steps == NULL && operand.kind == VALUE_POLY && reduction->ring != NULL &&
        reduction->ring->kind == RING_MODULAR) {
        SCOPED(ring_drop) const Ring *polynomials = poly_ring(reduction->ring);
        TRY(value_into_ring(&reduced, operand, polynomials, machine->err));
        return machine_give(machine, 1, reduced);
    }
    /* The ring is at hand, so a number need not build another. */
    TRY(steps != NULL
            ? value_mod_by_hand(&reduced, operand, reduction->modulus, steps, machine->err)
        : value_is_integer(operand) && reduction->ring != NULL
            ? value_into_ring(&reduced, operand, reduction->ring, machine->err)
            : value_mod(&reduced, operand, reduction->modulus, machine->err));
    return machine_give(machine, 1, reduced);
}

Status do_defer(Machine *machine, const Instruction *instruction) {
    if (instruction->name->function == NULL) machine->next += 2;
    return STATUS_OK;
}

static Status expand_binomial(Machine *machine, const Instruction *term) {
    if (machine->top[-1].kind != VALUE_NONE) return machine_call_builtin(machine, term, 2);
    machine->top--;
    return STATUS_OK;
}

static Status run_term(const Reduction *reduction, const Instruction *term) {
    Machine *machine = reduction->machine;
    machine->current = term;
    TRY(cancel_poll(machine->err));
    switch (term->opcode) {
    case DO_LEAF: return machine_give(machine, 0, value_retain(reduction->leaves[term->slot]));
    case DO_NEGATE: return do_negate(machine, term);
    case DO_FACTORIAL: return do_factorial(machine, term);
    case DO_BINOMIAL: return expand_binomial(machine, term);
    case DO_LIST: return do_list(machine, term);
    case DO_MATRIX: return do_matrix(machine, term);
    default: return do_binary(machine, term);
    }
}

/* Works out the part of the formula that ends at `last`, without reducing anything. */
static Status run_exactly(const Reduction *reduction, const Instruction *last) {
    const Instruction *term = last->opcode == DO_LEAF ? last : last + 1 - last->span;
    for (; term <= last; term++)
        TRY(run_term(reduction, term));
    return STATUS_OK;
}

/* Whether the exact failure only repeats the ring's: something other than zero does not divide. */
static bool fails_to_divide(const Machine *machine) {
    const Instruction *term = machine->current;
    const Value right = machine->top[-1];
    return term->opcode == DO_BINARY && (term->op == OP_DIVIDE || term->op == OP_POWER) &&
           (right.kind != VALUE_SMALL || right.small != 0);
}

/* After `last` has failed in the ring: works out the part of the formula that ends there exactly,
 * in place of the operands from `base` up, and reduces that. */
static Status retry_exactly(const Reduction *reduction, const Instruction *last, Value *base) {
    Machine *machine = reduction->machine;
    const Instruction *const failed = machine->current;
    const Error in_ring = *machine->err;
    machine_pop(machine, (size_t)(machine->top - base));
    Working *const working = machine->working;
    machine->working = NULL; /* a second failure would only repeat the first */
    Status status = run_exactly(reduction, last);
    const bool is_other_fault = status == STATUS_INVALID && !fails_to_divide(machine);
    LOCAL_VALUE(exact);
    if (status == STATUS_OK) exact = value_retain(machine->top[-1]);
    if (status == STATUS_OK) status = reduce_top(reduction);
    machine->working = working;
    if (is_other_fault) return status;
    if (status == STATUS_OK)
        steps_note(explain_operation(machine),
                   "But worked out exactly it is $%v$, which can be reduced, to $%v$.",
                   show_value(&exact), show_value(&machine->top[-1]));
    if (status == STATUS_OK || status == STATUS_INTERRUPTED) return status;
    *machine->err = in_ring;
    machine->current = failed;
    return STATUS_INVALID;
}

static mpz_srcptr integer_modulus(const Reduction *reduction) {
    const Ring *ring = reduction->ring;
    return ring != NULL && ring->kind == RING_MODULAR ? ring->modulus->value : NULL;
}

static bool is_natural(Value value) {
    return value_is_integer(value) && mpz_sgn(VALUE_MPZ(value)) >= 0;
}

/* Whether binomial(n, k) is better found modulo m than worked out. */
static Status avoids_binomial(bool *avoids, const Value *operands, mpz_srcptr m, Error *err) {
    if (!is_natural(operands[0]) || !is_natural(operands[1])) return STATUS_OK;
    LOCAL_MPZ(fewer);
    TRY(big_sub(fewer, VALUE_MPZ(operands[0]), VALUE_MPZ(operands[1]), err));
    if (mpz_cmp(VALUE_MPZ(operands[1]), fewer) < 0) mpz_set(fewer, VALUE_MPZ(operands[1]));
    mpz_mul_ui(fewer, fewer, big_bits(VALUE_MPZ(operands[0])));
    return mpz_cmp_ui(fewer, EXPANDED_BITS) > 0 ? modulus_is_easy(avoids, m, err) : STATUS_OK;
}

/* A factorial or a binomial coefficient, whose operands are integers as they stand. */
static Status count_in_ring(const Reduction *reduction, const Instruction *term) {
    Machine *machine = reduction->machine;
    const size_t count = term->opcode == DO_FACTORIAL ? 1 : 2;
    const Value *operands = machine->top - count;
    mpz_srcptr m = integer_modulus(reduction);
    bool avoids = m != NULL && count == 1 && is_natural(operands[0]);
    machine->current = term;
    if (m != NULL && count == 2) TRY(avoids_binomial(&avoids, operands, m, machine->err));
    if (!avoids) {
        TRY(run_term(reduction, term));
        return reduce_top(reduction);
    }
    LOCAL_MPZ(residue);
    Recorder *steps = explain_operation(machine);
    TRY(count == 1 ? factorial_modulo(residue, VALUE_MPZ(operands[0]), m, steps, machine->err)
                   : binomial_modulo(residue, VALUE_MPZ(operands[0]), VALUE_MPZ(operands[1]), m,
                                     steps, machine->err));
    return machine_give(machine, count, value_take_element(reduction->ring, residue));
}

/* Whether it is a residue, or a list of them, whose powers all repeat as Euler says. */
static bool is_residues(Value base) {
    if (base.kind != VALUE_LIST) return base.kind == VALUE_RESIDUE;
    if (list_residues(base) != NULL) return true;
    const Value *entries = list_values(base);
    for (size_t i = 0; entries != NULL && i < list_length(base); i++)
        if (entries[i].kind != VALUE_RESIDUE) return false;
    return entries != NULL;
}

/* Works out the terms from *term on that stay integers, and moves it to the last of them. */
static Status run_exponent(const Reduction *reduction, const Instruction **term) {
    Machine *machine = reduction->machine;
    const Instruction *const first = *term;
    while (((*term)[1].flags & IS_EXPONENT) != 0 && *term + 1 < machine->next)
        ++*term;
    Value exponent = value_none();
    mpz_srcptr m = integer_modulus(reduction);
    machine->current = *term;
    if (*term > first && (*term)[1].opcode == DO_BINARY && m != NULL &&
        is_residues(machine->top[-1]))
        TRY(tower_exponent(&exponent, *term, reduction->leaves, machine->top[-1], m,
                           explain_operation(machine), machine->err));
    if (exponent.kind != VALUE_NONE) return machine_give(machine, 0, exponent);
    for (const Instruction *next = first; next <= *term; next++)
        TRY(run_term(reduction, next));
    return STATUS_OK;
}

static Status run_reduced(const Reduction *reduction, const Instruction *term) {
    if (term->opcode == DO_FACTORIAL || term->opcode == DO_BINOMIAL)
        return count_in_ring(reduction, term);
    TRY(run_term(reduction, term));
    return term->opcode == DO_LEAF ? reduce_top(reduction) : STATUS_OK;
}

static Status run_in_ring(Reduction *reduction, const Instruction *first, const Instruction *last) {
    Machine *machine = reduction->machine;
    for (const Instruction *term = first; term <= last; term++) {
        if ((term->flags & IS_EXPONENT) != 0) {
            TRY(run_exponent(reduction, &term));
            continue;
        }
        Status status = run_reduced(reduction, term);
        /* In 6/2 * 7^(10^100) mod 4, only the quotient can be had exactly. */
        if (status == STATUS_INVALID && term->opcode == DO_BINARY && term != last &&
            term->span <= reduction->budget) {
            reduction->budget -= term->span;
            status = retry_exactly(reduction, term, machine->top - 2);
        }
        TRY(status);
    }
    return STATUS_OK;
}

/* The integer, as it was before reduction, whose inverse `term` takes; or NULL. */
static const Value *find_divisor(const Reduction *reduction, const Instruction *term) {
    if (term->opcode != DO_BINARY || term[-1].opcode != DO_LEAF) return NULL;
    const Value *right = &reduction->leaves[term[-1].slot];
    if (!value_is_integer(*right)) return NULL;
    if (term->op == OP_DIVIDE) return right;
    if (term->op != OP_POWER || mpz_sgn(VALUE_MPZ(*right)) >= 0 || term[-2].opcode != DO_LEAF)
        return NULL;
    const Value *base = &reduction->leaves[term[-2].slot];
    return value_is_integer(*base) ? base : NULL;
}

/* In 1/12 mod 10 the ring has refused 2, which the user never wrote. */
static Status blame_divisor(const Reduction *reduction) {
    Error *err = reduction->machine->err;
    const Ring *ring = reduction->ring;
    const Value *divisor = find_divisor(reduction, reduction->machine->current);
    if (divisor == NULL || ring == NULL || ring->kind != RING_MODULAR) return STATUS_INVALID;
    mpz_srcptr typed = VALUE_MPZ(*divisor);
    if (mpz_sgn(typed) >= 0 && mpz_cmp(typed, ring->modulus->value) < 0) return STATUS_INVALID;
    LOCAL_VALUE(fraction);
    LOCAL_VALUE(inverse);
    TRY(value_binary(&fraction, OP_DIVIDE, value_from_small(1), *divisor, NULL, err));
    TRY(value_into_ring(&inverse, fraction, ring, err));
    return STATUS_INVALID;
}

static bool is_short_integer(Value value) {
    return value_is_integer(value) && mpz_size(VALUE_MPZ(value)) <= SHORT_LIMBS;
}

/* A few sums and products of short integers take less time than reducing each of them. */
static bool reduces_once(const Reduction *reduction, const Instruction *first,
                         const Instruction *last) {
    if (reduction->machine->working != NULL || integer_modulus(reduction) == NULL ||
        last - first >= FEW_TERMS)
        return false;
    for (const Instruction *term = first; term <= last; term++) {
        const bool is_plain = term->opcode == DO_LEAF
                                  ? is_short_integer(reduction->leaves[term->slot])
                                  : term->opcode == DO_BINARY && term->op <= OP_MULTIPLY;
        if (!is_plain) return false;
    }
    return true;
}

/* 0 mod `modulus`, which checks that and holds its ring. Loops ask for the same one again. */
static Status find_zero(Value *zero, Machine *machine, Value modulus) {
    Value *last = &machine->session->last_zero;
    if (!is_short_integer(modulus))
        return value_mod(zero, value_from_small(0), modulus, machine->err);
    if (last->kind == VALUE_NONE ||
        mpz_cmp(value_ring(*last)->modulus->value, VALUE_MPZ(modulus)) != 0) {
        value_drop(last);
        TRY(value_mod(last, value_from_small(0), modulus, machine->err));
    }
    *zero = value_retain(*last);
    return STATUS_OK;
}

static Status run_formula(Machine *machine, const Instruction *mod, Value modulus) {
    const Instruction *const first = mod + 1;
    const Instruction *const last = machine->next - 1;
    Value *const base = machine->top;
    Reduction reduction = {.machine = machine,
                           .leaves = base - mod->count,
                           .modulus = modulus,
                           .budget = 4 * (size_t)(last - first)};
    LOCAL_VALUE(zero);
    TRY(find_zero(&zero, machine, modulus));
    reduction.ring = value_ring(zero);
    misreading_check_leaves(machine, mod, reduction.leaves, reduction.ring);
    /* A list of moduli pairs up with the entries of a list, not with the leaves inside them. */
    if (first == last || reduces_once(&reduction, first, last) ||
        (reduction.ring == NULL && (mod->flags & HAS_LISTS) != 0)) {
        TRY(run_exactly(&reduction, last));
        machine->current = mod;
        return reduce_top(&reduction);
    }
    Status status = run_in_ring(&reduction, first, last);
    if (status == STATUS_INVALID) status = retry_exactly(&reduction, last, base);
    return status == STATUS_INVALID ? blame_divisor(&reduction) : status;
}

/* The modulus of (Z/p)[x]/(f): f over Z/p, or p alone if f vanishes there. */
static Status join_moduli(Value *modulus, Value f, Value p, Error *err) {
    TRY(value_mod(modulus, f, p, err));
    if (!ring_is_zero(value_ring(*modulus), VALUE_ELEMENT(*modulus))) return STATUS_OK;
    value_release(*modulus);
    *modulus = value_retain(p);
    return STATUS_OK;
}

/* Leaves *result alone if words will not do. */
static Status try_words(Value *result, const Machine *machine, const Instruction *mod) {
    const Value modulus = machine->top[-1];
    const Value *leaves = machine->top - mod->count;
    if (mod->op != 1 || modulus.kind != VALUE_SMALL || modulus.small < 2) return STATUS_OK;
    if (machine->working != NULL || leaves[0].kind > VALUE_RESIDUE) return STATUS_OK;
    LOCAL_RING(ring);
    uint64_t word = 0;
    TRY(ring_modular(&ring, VALUE_MPZ(modulus), machine->err));
    if (!word_formula(&word, mod + 1, machine->next, leaves, ring)) return STATUS_OK;
    *result = value_from_word_residue(ring, word);
    return STATUS_OK;
}

Status do_mod(Machine *machine, const Instruction *instruction) {
    const Value *moduli = machine->top - instruction->op;
    LOCAL_VALUE(modulus);
    machine_jump(machine, instruction->end);
    Value quick = value_none();
    TRY(try_words(&quick, machine, instruction));
    if (quick.kind != VALUE_NONE) return machine_give(machine, instruction->count, quick);
    /* A polynomial and an integer make one ring. */
    const bool has_two = instruction->op == 2;
    const size_t polynomial = has_two && moduli[1].kind == VALUE_POLY;
    const bool is_one_ring = has_two && moduli[polynomial].kind == VALUE_POLY &&
                             value_is_integer(moduli[1 - polynomial]);
    if (is_one_ring)
        TRY(join_moduli(&modulus, moduli[polynomial], moduli[1 - polynomial], machine->err));
    else
        modulus = value_retain(moduli[0]);
    TRY(run_formula(machine, instruction, modulus));
    machine->current = instruction;
    if (has_two && !is_one_ring) TRY(reduce_top(&(Reduction){machine, .modulus = moduli[1]}));
    const Value result = *--machine->top;
    return machine_give(machine, instruction->count, result);
}
