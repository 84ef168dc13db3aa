/* Lists of residues modulo a word, packed: how they are made, lifted and combined. */
#include "value/combine.h"

#include "support/cancel.h"
#include "value/list.h"
#include "value/words.h"

#include <string.h>

Status list_try_pack_residues(Value *result, Value list, const Ring *ring, Error *err) {
    if (list_residues(list) != NULL && ring_same(list_residues(list)->ring, ring)) {
        *result = value_retain(list);
        return STATUS_OK;
    }
    const Naturals *integers = list_integers(list);
    const Value *entries = list_values(list);
    uint64_t first = 0;
    if (integers == NULL &&
        (entries == NULL || list_length(list) == 0 || !words_residue(&first, entries[0], ring))) {
        return STATUS_OK;
    }
    LOCAL_WORD_RESIDUES(packed);
    TRY(word_residues_init(&packed, ring, list_length(list), err));
    for (size_t i = 0; i < packed.count; i++) {
        TRY(cancel_poll(err));
        mpz_t view;
        if (integers != NULL) {
            packed.words[i] =
                word_reduce_integer(naturals_view(view, integers, i), &ring->modulus->word);
        } else if (!words_residue(&packed.words[i], entries[i], ring)) {
            return STATUS_OK;
        }
    }
    *result = list_take_residues(&packed);
    return STATUS_OK;
}

Status list_lift_residues(Value *result, const WordResidues *residues, Error *err) {
    LOCAL_NATURALS(naturals);
    TRY(naturals_init(&naturals, residues->count, 1, err));
    memcpy(naturals.limbs, residues->words, residues->count * sizeof *residues->words);
    *result = list_take_naturals(&naturals);
    return STATUS_OK;
}

/* The words of an operand: a list, or one word that stands for every entry. */
typedef struct Side {
    const uint64_t *words;
    size_t step;
    uint64_t word;
} Side;

static bool take_side(Side *side, Value operand, const WordResidues *model) {
    if (operand.kind != VALUE_LIST) {
        *side = (Side){&side->word, 0, 0};
        return words_residue(&side->word, operand, model->ring);
    }
    const WordResidues *own = list_residues(operand);
    if (own == NULL || own->count != model->count || !ring_same(own->ring, model->ring))
        return false;
    *side = (Side){own->words, 1, 0};
    return true;
}

Status combine_residue_lists(Value *result, Operator op, Value a, Value b, Error *err) {
    const WordResidues *model = list_residues(a.kind == VALUE_LIST ? a : b);
    Side left;
    Side right;
    if (op > OP_MULTIPLY || model == NULL || !take_side(&left, a, model) ||
        !take_side(&right, b, model)) {
        return STATUS_OK;
    }
    const WordModulus m = model->ring->modulus->word;
    LOCAL_WORD_RESIDUES(combined);
    TRY(word_residues_init(&combined, model->ring, model->count, err));
    for (size_t i = 0; i < combined.count; i++) {
        const uint64_t x = left.words[i * left.step];
        const uint64_t y = right.words[i * right.step];
        combined.words[i] = op == OP_MULTIPLY ? word_mul(x, y, &m)
                            : op == OP_ADD    ? word_add(x, y, m.value)
                                              : word_sub(x, y, m.value);
    }
    TRY(cancel_poll(err));
    *result = list_take_residues(&combined);
    return STATUS_OK;
}
