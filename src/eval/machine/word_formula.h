/* `e mod m` on words, where no value need be made but the result. */
#ifndef EVAL_MACHINE_WORD_FORMULA_H
#define EVAL_MACHINE_WORD_FORMULA_H

#include "eval/compile/code.h"

/* Works out the formula from `first` up to `end`, for m >= 2. False unless it is short, has only
 * + - *, division by units and powers from 0 up, and its leaves are integers or residues modulo m.
 */
bool word_formula(uint64_t *result, const Instruction *first, const Instruction *end,
                  const Value *leaves, const Ring *ring);

#endif
