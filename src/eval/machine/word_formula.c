#include "eval/machine/word_formula.h"

#include "math/kernel/word.h"
#include "value/operators.h"
#include "value/words.h"

#define TALLEST 16

static bool read_leaf(uint64_t *word, Value leaf, bool is_exponent, const Ring *ring) {
    const bool is_natural = leaf.kind == VALUE_SMALL && leaf.small >= 0;
    *word = (uint64_t)leaf.small;
    if (is_exponent) return is_natural;
    return (is_natural && *word < ring->modulus->word.value) || words_residue(word, leaf, ring);
}

bool word_formula(uint64_t *result, const Instruction *first, const Instruction *end,
                  const Value *leaves, const Ring *ring) {
    const WordModulus *m = &ring->modulus->word;
    uint64_t stack[TALLEST] = {0};
    size_t height = 0;
    for (const Instruction *term = first; term < end; term++) {
        const bool is_exponent = (term->flags & IS_EXPONENT) != 0;
        if (term->opcode == DO_LEAF && height < TALLEST) {
            if (!read_leaf(&stack[height++], leaves[term->slot], is_exponent, ring)) return false;
        } else if (term->opcode == DO_NEGATE && !is_exponent && height >= 1) {
            stack[height - 1] = word_neg(stack[height - 1], m->value);
        } else if (term->opcode == DO_BINARY && !is_exponent && height >= 2) {
            height--;
            if (!words_combine_residues(&stack[height - 1], (Operator)term->op, stack[height], m))
                return false;
        } else {
            return false;
        }
    }
    *result = stack[0];
    return true;
}
