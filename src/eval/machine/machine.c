#include "eval/machine/machine.h"

#include "eval/machine/explain.h"
#include "eval/machine/misreadings.h"
#include "support/cancel.h"
#include "support/memory.h"
#include "value/operators.h"

#define KEPT_OPERANDS 4096

void machine_clear(Machine *machine) {
    memory_free(machine->stack);
    memory_free(machine->frames);
    *machine = (Machine){.session = machine->session};
}

/* Makes the last `given` operands the first slots of `code`, and goes to its start. */
static Status start_code(Machine *machine, const Code *code, size_t given) {
    const size_t first = (size_t)(machine->top - machine->stack) - given;
    const size_t needed = first + code->slot_count + code->operand_count + 1;
    if (needed > machine->stack_capacity)
        TRY(memory_grow(&machine->stack, &machine->stack_capacity, needed, sizeof(Value),
                        machine->err));
    machine->slots = machine->stack + first;
    machine->top = machine->slots + given;
    while (machine->top < machine->slots + code->slot_count)
        *machine->top++ = value_none();
    machine->code = code;
    machine->next = code->instructions;
    return STATUS_OK;
}

Status machine_enter(Machine *machine, Function *function) {
    if (machine->session->call_depth == MACHINE_MAX_CALLS) {
        error_set(machine->err, STATUS_LIMIT, "calls are nested past the limit of %d deep",
                  MACHINE_MAX_CALLS);
        return error_hint(machine->err, "does %s ever stop calling? A loop has no such limit",
                          function->name->name);
    }
    TRY(cancel_poll(machine->err));
    if (machine->frame_count == machine->frame_capacity)
        TRY(memory_grow(&machine->frames, &machine->frame_capacity, machine->frame_count + 1,
                        sizeof(Frame), machine->err));
    const Frame caller = {machine->code, machine->function, machine->current,
                          (size_t)(machine->slots - machine->stack)};
    TRY(start_code(machine, &function->code, function->parameter_count));
    machine->frames[machine->frame_count++] = caller;
    machine->function = function_retain(function);
    machine->session->call_depth++;
    return STATUS_OK;
}

static void leave_function(Machine *machine) {
    const Frame *caller = &machine->frames[--machine->frame_count];
    machine_pop(machine, (size_t)(machine->top - machine->slots));
    function_release(machine->function);
    machine->session->call_depth--;
    machine->code = caller->code;
    machine->function = caller->function;
    machine->slots = machine->stack + caller->slots;
    machine->current = caller->call;
    machine->next = caller->call + 1;
}

static Status do_return(Machine *machine, UNUSED const Instruction *instruction) {
    const Value result = *--machine->top;
    leave_function(machine);
    *machine->top++ = result;
    if (result.kind != VALUE_NONE || (machine->current->flags & MAY_GIVE_NONE) != 0)
        return STATUS_OK;
    error_set(machine->err, STATUS_INVALID, "%s gave no value", machine->current->name->name);
    return error_hint(machine->err,
                      "a function's value is its last expression, or what it returns");
}

static Status do_loop(Machine *machine, const Instruction *instruction) {
    machine_jump(machine, instruction->target);
    return cancel_poll(machine->err);
}

/* The quick path takes every branch on a boolean. */
static Status refuse_condition(Machine *machine, UNUSED const Instruction *instruction) {
    const Value condition = machine->top[-1];
    if (condition.kind == VALUE_WIRE) {
        error_set(machine->err, STATUS_INVALID,
                  "a circuit cannot branch on what depends on its inputs");
        return error_hint(machine->err, "min, max, cmp and sign choose without a branch");
    }
    error_set(machine->err, STATUS_INVALID, "a condition must be true or false, not %s",
              value_kind_name(condition.kind));
    return value_is_scalar(condition) ? error_hint(machine->err, "compare it, as in n != 0")
                                      : STATUS_INVALID;
}

/* What run_quickly leaves undone. */
static Handler *const handlers[DO_KINDS] = {
    [DO_GLOBAL] = do_read,
    [DO_LOCAL] = do_read,
    [DO_ASSIGN] = do_assign,
    [DO_APPEND] = do_append,
    [DO_COPY] = do_copy,
    [DO_UNPACK] = do_unpack,
    [DO_BINARY] = do_binary,
    [DO_POWER_REMAINDER] = do_power_remainder,
    [DO_NEGATE] = do_negate,
    [DO_FACTORIAL] = do_factorial,
    [DO_RANGE] = do_range,
    [DO_IN_BASE] = do_in_base,
    [DO_RESIDUES] = do_residues,
    [DO_INDEX] = do_index,
    [DO_LIST] = do_list,
    [DO_COLLECT] = do_collect,
    [DO_COMPACT] = do_compact,
    [DO_MATRIX] = do_matrix,
    [DO_MOD] = do_mod,
    [DO_SOLVE] = do_solve,
    [DO_CALL] = do_call,
    [DO_RETURN] = do_return,
    [DO_LOOP] = do_loop,
    [DO_BRANCH] = refuse_condition,
    [DO_IF_MEANING] = do_if_meaning,
    [DO_START_RANGE] = do_start_range,
    [DO_START_PARTS] = do_start_parts,
    [DO_NEXT_IN_RANGE] = do_next_in_range,
    [DO_NEXT_PART] = do_next_part,
    [DO_END_FOR] = do_end_for,
    [DO_SHOW] = do_show,
    [DO_CONFIRM] = do_confirm,
    [DO_COMMIT] = do_commit,
    [DO_DEFINE] = do_define,
    [DO_ASSERT] = do_assert,
    [DO_START_STEPS] = do_start_steps,
    [DO_END_STEPS] = do_end_steps,
    [DO_DEFER] = do_defer,
    [DO_START_CLOCK] = do_start_clock,
    [DO_STOP_CLOCK] = do_stop_clock,
    [DO_REPORT_CLOCK] = do_report_clock,
    [DO_FAIL] = do_fail,
};

/* Field by field: a wide load of what was just stored in two parts would stall the processor. */
static inline void copy_value(Value *to, const Value *from) {
    to->kind = from->kind;
    to->small = from->small;
}

static inline bool push_quickly(Value *top, const Value *value) {
    copy_value(top, value);
    value_retain(*top);
    return top->kind != VALUE_NONE;
}

static inline void store_quickly(Value *variable, const Value *value) {
    value_release(*variable);
    copy_value(variable, value);
}

static inline bool set_truth(Value *operand, bool truth) {
    operand->kind = VALUE_BOOLEAN;
    operand->small = truth;
    return true;
}

/* Replaces a with a op b if they and the answer are small. */
static inline bool combine_quickly(Value *a, const Value *b, const Instruction *instruction) {
    if (a->kind != VALUE_SMALL || b->kind != VALUE_SMALL) return false;
    const int64_t x = a->small;
    const int64_t y = b->small;
    int64_t result = 0;
    bool fails = y <= 0;
    switch ((Operator)instruction->op) {
    case OP_ADD: fails = __builtin_add_overflow(x, y, &result); break;
    case OP_SUBTRACT: fails = __builtin_sub_overflow(x, y, &result); break;
    case OP_MULTIPLY: fails = __builtin_mul_overflow(x, y, &result); break;
    case OP_QUOTIENT: result = fails ? 0 : x / y - (x % y < 0); break;
    case OP_REMAINDER: result = fails ? 0 : x % y + (x % y < 0 ? y : 0); break;
    case OP_POWER: fails = !word_signed_power(&result, x, y); break;
    case OP_SHIFT_RIGHT: result = fails ? 0 : x >> (y < 63 ? y : 63); break;
    case OP_EQUAL: return set_truth(a, x == y);
    case OP_NOT_EQUAL: return set_truth(a, x != y);
    case OP_LESS: return set_truth(a, x < y);
    case OP_LESS_EQUAL: return set_truth(a, x <= y);
    case OP_GREATER: return set_truth(a, x > y);
    case OP_GREATER_EQUAL: return set_truth(a, x >= y);
    default: return false;
    }
    if (!fails) a->small = result;
    return !fails;
}

/* Replaces a with a^b % m if the power is small too. */
static inline bool reduce_power_quickly(Value *operands) {
    int64_t power = 0;
    for (size_t i = 0; i < 3; i++)
        if (operands[i].kind != VALUE_SMALL || operands[i].small < (i == 2)) return false;
    if (!word_signed_power(&power, operands[0].small, operands[1].small)) return false;
    operands[0].small = power % operands[2].small;
    return true;
}

/* The slots of a loop over a range: its variable, the next number and the last. */
static inline bool count_quickly(Value *slots) {
    if (slots[1].kind != VALUE_SMALL || slots[2].kind != VALUE_SMALL) return false;
    if (slots[1].small >= slots[2].small) return false;
    store_quickly(&slots[0], &slots[1]);
    slots[1].small++;
    return true;
}

static inline bool nothing_cancels(void) {
    return atomic_load_explicit(&cancel_reasons, memory_order_relaxed) == 0;
}

/* Runs instructions in their common cases, which cannot fail, with the machine in registers.
 * Returns the first that needs more. */
static const Instruction *run_quickly(Machine *machine) {
    const Instruction *const first = machine->code->instructions;
    const Instruction *next = machine->next;
    Value *const slots = machine->slots;
    Value *top = machine->top;
    for (;;) {
        const Instruction *const now = next++;
        switch ((Opcode)now->opcode) {
        case DO_CONSTANT: push_quickly(top++, &now->constant); continue;
        case DO_SET_GLOBAL: store_quickly(&now->name->value, --top); continue;
        case DO_SET_LOCAL: store_quickly(&slots[now->slot], --top); continue;
        case DO_TAKE: *top++ = value_take(&slots[now->slot]); continue;
        case DO_JUMP: next = first + now->target; continue;
        case DO_GLOBAL:
            if (!push_quickly(top, &now->name->value)) break;
            top++;
            continue;
        case DO_LOCAL:
            if (!push_quickly(top, &slots[now->slot])) break;
            top++;
            continue;
        case DO_BINARY:
            if (!combine_quickly(top - 2, top - 1, now)) break;
            top--;
            continue;
        case DO_POWER_REMAINDER:
            if (machine->working != NULL || !reduce_power_quickly(top - 3)) break;
            top -= 2;
            continue;
        case DO_BRANCH:
            if (top[-1].kind != VALUE_BOOLEAN) break;
            if ((--top)->small == now->op) next = first + now->target;
            continue;
        case DO_NEXT_IN_RANGE:
            if (!count_quickly(&slots[now->slot])) break;
            continue;
        case DO_COMMIT:
            if (!journal_is_empty(&machine->session->journal)) break;
            continue;
        case DO_LOOP:
            if (!nothing_cancels()) break;
            next = first + now->target;
            continue;
        default: break;
        }
        machine->top = top;
        machine->next = next;
        return now;
    }
}

static Status run_code(Machine *machine) {
    for (;;) {
        const Instruction *instruction = machine->current = run_quickly(machine);
        if (instruction->opcode == DO_HALT) return STATUS_OK;
        TRY(handlers[instruction->opcode](machine, instruction));
    }
}

/* Notes where the failure is, and the statement's own call that led there. */
static void abandon_calls(Machine *machine) {
    Trace *trace = &machine->session->trace;
    misreading_explain_failure(machine);
    diagnostic_locate(machine->session, machine_place(machine),
                      trace->left_a_function ? "called from" : "loaded from", machine->err);
    trace->left_a_function = false;
    if (machine->frame_count == 0) return;
    while (machine->frame_count > 0)
        leave_function(machine);
    trace_add(trace, machine->code->source, machine->current->at, "called from");
}

Status machine_run(Machine *machine, const Code *code, Error *err) {
    Session *session = machine->session;
    Machine *const outer = session->machine;
    machine->err = err;
    machine->top = machine->stack;
    machine->code = code;
    machine->current = code->instructions;
    session->machine = machine;
    Status status = start_code(machine, code, 0);
    if (status == STATUS_OK) status = run_code(machine);
    if (status != STATUS_OK) status = explain_abandon(machine, status);
    if (status != STATUS_OK) abandon_calls(machine);
    session->machine = outer;
    machine_pop(machine, (size_t)(machine->top - machine->stack));
    if (machine->stack_capacity > KEPT_OPERANDS) machine_clear(machine);
    return status;
}

Status machine_call(Value *result, Machine *machine, Function *function, const Value *args,
                    Error *err) {
    Session *session = machine->session;
    Machine *const outer = session->machine;
    const Offset at = outer->current->at;
    Instruction steps[] = {{.opcode = DO_CALL, .at = at, .name = function->name},
                           {.opcode = DO_HALT}};
    const Code code = {steps, .operand_count = function->parameter_count,
                       .source = outer->code->source, .start = outer->code->start};
    *machine = (Machine){.session = session, .code = &code, .current = steps, .err = err};
    TRY(start_code(machine, &code, 0));
    for (size_t i = 0; i < function->parameter_count; i++)
        *machine->top++ = value_retain(args[i]);
    session->machine = machine;
    Status status = machine_enter(machine, function);
    if (status == STATUS_OK) status = run_code(machine);
    if (status == STATUS_OK) *result = *--machine->top;
    if (machine->frame_count > 0) {
        diagnostic_locate(session, machine_place(machine), "called from", err);
        session->trace.left_a_function = true;
    }
    while (machine->frame_count > 0)
        leave_function(machine);
    session->machine = outer;
    machine_pop(machine, (size_t)(machine->top - machine->stack));
    machine->code = NULL;
    machine->current = machine->next = NULL;
    return status;
}
