/* A name that means nothing where it stands, and what was probably meant. */
#include "eval/machine/machine.h"

#include "eval/catalog.h"
#include "eval/foreign.h"
#include "syntax/parser/parser.h"
#include "syntax/wording.h"

#include <string.h>

static const char *find_nearest(const Machine *machine, const char *name, bool is_called) {
    const Session *session = machine->session;
    const Function *function = machine->function;
    Nearest nearest = {.wanted = name};
    Binding binding;
    for (size_t i = 0; !is_called && function != NULL && i < function->local_count; i++)
        if (machine->slots[i].kind != VALUE_NONE)
            nearest_offer(&nearest, function->locals[i]->name);
    for (size_t cursor = 0; session_next_binding(session, &cursor, &binding);)
        if (!is_called || binding.definition != NULL) nearest_offer(&nearest, binding.name);
    catalog_offer_names(&nearest, session->options.commands);
    if (is_called) return nearest.best;
    nearest_offer(&nearest, "true");
    nearest_offer(&nearest, "false");
    if (strcmp(name, "X") == 0) nearest_offer(&nearest, "x");
    return nearest.best;
}

/* What a variable of that name holds, borrowed, where the machine is. */
static Value value_of(const Machine *machine, const Symbol *name) {
    const Instruction *call = machine->current;
    if (call->opcode == DO_CALL && call->slot != NO_SLOT &&
        machine->slots[call->slot].kind != VALUE_NONE)
        return machine->slots[call->slot];
    return name->value;
}

static Status refuse_call(const Machine *machine, const Symbol *symbol) {
    const char *name = symbol->name;
    const Value value = value_of(machine, symbol);
    Error *err = machine->err;
    if (value.kind == VALUE_NONE && strcmp(name, "x") != 0)
        return FAIL(err, "there is no function '%s'", name);
    error_set(err, STATUS_INVALID, "%s is a variable, not a function", name);
    if (value.kind == VALUE_POLY) {
        (void)error_hint(err, "subst evaluates a polynomial; write %s*(...) to multiply", name);
        return fix_call(err, "subst(%s, $*)", name);
    }
    (void)error_hint(err, "write %s*(...) to multiply, or %s[...] to index", name, name);
    if (value.kind == VALUE_LIST || value.kind == VALUE_MATRIX)
        return fix_call(err, "%s[$*]", name);
    const Offset end = machine->current->at + symbol->length;
    if (machine->current->count != 1) return STATUS_INVALID;
    return fix_text(err, (Span[FIX_SPANS]){{end, end}}, "*");
}

/* `ab`, where a and b have values. */
static bool is_product(const Machine *machine, const Symbol *symbol) {
    const char *name = symbol->name;
    for (size_t i = 0; i < symbol->length; i++) {
        const Symbol *letter = symbols_find(&machine->session->symbols, name + i, 1);
        if (name[i] != 'x' && (letter == NULL || letter->value.kind == VALUE_NONE)) return false;
    }
    return symbol->length > 1 && symbol->length <= 4;
}

/* In ab^2 the power is that of b, but 1/ab divides by both. */
static Status offer_product(const Machine *machine, const Symbol *symbol) {
    const char *const text = text_string(&machine->code->source->text);
    const char *before = text + machine->current->at;
    while (before > text && before[-1] == ' ')
        before--;
    const bool needs_brackets = before > text && strchr("/%^", before[-1]) != NULL;
    LOCAL_TEXT(product);
    for (size_t i = 0; i < symbol->length; i++)
        text_format(&product, i > 0 ? "*%c" : "%c", symbol->name[i]);
    (void)error_hint(machine->err,
                     "letters that touch are one name; a product is written with `*`");
    const Span name = {machine->current->at, machine->current->at + symbol->length};
    return fix_text(machine->err, (Span[FIX_SPANS]){name}, needs_brackets ? "(%s)" : "%s",
                    product.data);
}

static Status refuse_read(const Machine *machine, const Symbol *symbol) {
    const char *name = symbol->name;
    Error *err = machine->err;
    if (symbol->builtin != NULL || symbol->function != NULL) {
        error_set(err, STATUS_INVALID, "%s is a function, not a variable", name);
        (void)error_hint(err, "inside an expression, call it with brackets: %s(...)", name);
        const Span span = {machine->current->at, machine->current->at + symbol->length};
        const char *rest = machine->code->source->text.data + span.end;
        const size_t inside = rest[0] == '[' ? strcspn(rest + 1, "[]\n") : 0;
        if (inside > 0 && rest[inside + 1] == ']') {
            const Span arguments = {span.end + 1, span.end + 1 + (Offset)inside};
            return fix_text(err, (Span[FIX_SPANS]){{span.end, arguments.end + 1}, arguments},
                            "($1)");
        }
        const bool has_argument =
            rest[0] == ' ' &&
            (rest[1] == '[' ||
             (rest[1] != '\0' && strchr("+-(", rest[1]) != NULL && rest[2] != ' '));
        return has_argument ? parser_mend_call(err, machine->code->source, span) : STATUS_INVALID;
    }
    error_set(err, STATUS_INVALID, "the name '%s' has no value", name);
    if (symbol == machine->session->ans) return error_hint(err, "no result has been printed yet");
    return STATUS_INVALID;
}

Status machine_unknown_name(const Machine *machine, const Symbol *name, bool is_called) {
    Error *err = machine->err;
    const Status status = is_called ? refuse_call(machine, name) : refuse_read(machine, name);
    if (wording_offer(err, machine->code->source, machine->current->at)) return status;
    if (err->hint[0] != '\0') return status;
    if (is_called && foreign_explain(name->name, err)) return status;
    if (!is_called && is_product(machine, name)) return offer_product(machine, name);

    const char *nearest = find_nearest(machine, name->name, is_called);
    if (nearest != NULL) {
        (void)error_hint(err, "did you mean '%s'?", nearest);
        /* A built-in would only be another error where a value is wanted. */
        const bool is_alone = machine->current[1].opcode == DO_SHOW;
        const Builtin *builtin = catalog_find(machine->session->options.commands, nearest);
        const bool fits = is_called || is_alone || builtin == NULL || builtin->name != nearest;
        return fits ? fix_name(err, nearest) : status;
    }
    if (is_called) return error_hint(err, "`help` lists the built-ins, and `vars` your own names");
    return error_hint(err, "assign it first; only x stands for itself, in polynomials");
}
