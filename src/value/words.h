/* The operators on scalars that fit in words, where most of the general way's time would go to
 * allocation. */
#ifndef VALUE_WORDS_H
#define VALUE_WORDS_H

#include "value/operators.h"

/* False unless each operand is a small integer, a fraction of two, or a residue modulo a word, and
 * so is the result. It is also false for whatever is an error, or needs a message. */
bool words_combine(Value *result, Operator op, Value a, Value b);

/* Whether the value is an integer, or is in that ring modulo a word. If so, stores its residue. */
bool words_residue(uint64_t *residue, Value value, const Ring *ring);

/* Replaces the residue a with a op b, where b is a residue or, for a power, any word. False for a
 * divisor without an inverse, and for what is none of + - * / ^. */
static inline bool words_combine_residues(uint64_t *a, Operator op, uint64_t b,
                                          const WordModulus *m) {
    switch (op) {
    case OP_ADD: *a = word_add(*a, b, m->value); return true;
    case OP_SUBTRACT: *a = word_sub(*a, b, m->value); return true;
    case OP_MULTIPLY: *a = word_mul(*a, b, m); return true;
    case OP_POWER: *a = word_pow(*a, b, m); return true;
    case OP_DIVIDE:
        if (!word_invert(&b, b, m->value)) return false;
        *a = word_mul(*a, b, m);
        return true;
    default: return false;
    }
}

#endif
