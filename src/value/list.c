/* How lists are stored and changed. */
#include "value/list.h"

#include "math/rns/pack/pack.h"
#include "support/cancel.h"
#include "support/memory.h"

/* Room for so few needs no look at the memory limit. */
#define FEW_ENTRIES 16

typedef enum Storage {
    STORED_VALUES,
    STORED_NATURALS,
    STORED_PACK,
    STORED_RESIDUES,
} Storage;

typedef struct Values {
    Value *items;
    size_t length;
    size_t capacity;
} Values;

typedef struct List {
    Object object;
    Storage storage;
    uint32_t depth; /* 1 if it holds no list */
    union {
        Values values;
        Naturals naturals;
        RnsPack pack;
        WordResidues residues;
    };
} List;

static List *list_of(Value list) {
    return (List *)list.object;
}

static Value wrap(List contents) {
    List *list = memory_alloc(sizeof *list);
    *list = contents;
    list->object.references = 1;
    list->depth = 1;
    return (Value){.kind = VALUE_LIST, .object = &list->object};
}

void list_destroy(Value list) {
    List *self = list_of(list);
    switch (self->storage) {
    case STORED_NATURALS: naturals_clear(&self->naturals); break;
    case STORED_PACK: pack_clear(&self->pack); break;
    case STORED_RESIDUES: word_residues_clear(&self->residues); break;
    case STORED_VALUES:
        for (size_t i = 0; i < self->values.length; i++)
            value_release(self->values.items[i]);
        memory_free(self->values.items);
    }
}

Status list_new(Value *result, size_t capacity, Error *err) {
    Value *items = NULL;
    size_t room = 0;
    if (capacity > 0 && capacity <= FEW_ENTRIES) {
        room = capacity;
        items = memory_alloc(room * sizeof(Value));
    } else {
        TRY(memory_grow(&items, &room, capacity, sizeof(Value), err));
    }
    /* Not by wrap: copying what was just stored field by field stalls the processor. */
    List *list = memory_alloc(sizeof *list);
    list->object.references = 1;
    list->storage = STORED_VALUES;
    list->depth = 1;
    list->values = (Values){items, 0, room};
    *result = (Value){.kind = VALUE_LIST, .object = &list->object};
    return STATUS_OK;
}

Value list_take_naturals(Naturals *naturals) {
    const Value list = wrap((List){.storage = STORED_NATURALS, .naturals = *naturals});
    *naturals = (Naturals){0};
    return list;
}

Value list_take_pack(RnsPack *pack) {
    const Value list = wrap((List){.storage = STORED_PACK, .pack = *pack});
    *pack = (RnsPack){0};
    return list;
}

Value list_take_residues(WordResidues *residues) {
    const Value list = wrap((List){.storage = STORED_RESIDUES, .residues = *residues});
    *residues = (WordResidues){0};
    return list;
}

const WordResidues *list_residues(Value list) {
    return list_of(list)->storage == STORED_RESIDUES ? &list_of(list)->residues : NULL;
}

const Naturals *list_naturals(Value list) {
    const Naturals *integers = list_integers(list);
    return integers != NULL && integers->is_negative == NULL ? integers : NULL;
}

const Naturals *list_integers(Value list) {
    return list_of(list)->storage == STORED_NATURALS ? &list_of(list)->naturals : NULL;
}

const RnsPack *list_pack(Value list) {
    return list_of(list)->storage == STORED_PACK ? &list_of(list)->pack : NULL;
}

const Value *list_values(Value list) {
    return list_of(list)->storage == STORED_VALUES ? list_of(list)->values.items : NULL;
}

size_t list_length(Value list) {
    const List *self = list_of(list);
    if (self->storage == STORED_VALUES) return self->values.length;
    if (self->storage == STORED_RESIDUES) return self->residues.count;
    return self->storage == STORED_NATURALS ? self->naturals.count : self->pack.count;
}

Status list_get(Value *result, Value list, size_t index, Error *err) {
    const List *self = list_of(list);
    if (self->storage == STORED_VALUES) {
        *result = value_retain(self->values.items[index]);
    } else if (list_naturals(list) != NULL && self->naturals.width == 1) {
        *result = value_from_word(self->naturals.limbs[index]);
    } else if (self->storage == STORED_NATURALS) {
        mpz_t view;
        *result = value_from_mpz(naturals_view(view, &self->naturals, index));
    } else if (self->storage == STORED_RESIDUES) {
        *result = value_from_word_residue(self->residues.ring, self->residues.words[index]);
    } else {
        LOCAL_RNS(number);
        TRY(pack_get(&number, &self->pack, index, err));
        *result = value_take_rns(&number);
    }
    return STATUS_OK;
}

static uint32_t depth_of(Value value) {
    return value.kind == VALUE_LIST ? list_of(value)->depth : 0;
}

Status list_check_depth(Value entry, size_t levels, Error *err) {
    if (depth_of(entry) + levels <= LIST_MAX_DEPTH) return STATUS_OK;
    return FAIL_WITH(STATUS_LIMIT, err, "this passes the limit of %d lists inside one another",
                     LIST_MAX_DEPTH);
}

static void replace(Value *list, Value replacement) {
    value_release(*list);
    *list = replacement;
}

/* Makes *list the only owner of its storage, as plain values. */
static Status own_values(Value *list, size_t spare, Error *err) {
    if (list->object->references == 1 && list_of(*list)->storage == STORED_VALUES) return STATUS_OK;
    LOCAL_VALUE(copy);
    const size_t length = list_length(*list);
    TRY(list_new(&copy, length + spare, err));
    Values *values = &list_of(copy)->values;
    const List *original = list_of(*list);
    for (size_t i = 0; i < length; values->length = ++i) {
        TRY(cancel_poll(err));
        if (original->storage == STORED_VALUES)
            values->items[i] = value_retain(original->values.items[i]);
        else
            TRY(list_get(&values->items[i], *list, i, err));
    }
    list_of(copy)->depth = depth_of(*list);
    replace(list, value_take(&copy));
    return STATUS_OK;
}

static Status own_pack(Value *list, Error *err) {
    if (list->object->references == 1) return STATUS_OK;
    LOCAL_PACK(copy);
    TRY(pack_copy(&copy, list_pack(*list), err));
    replace(list, list_take_pack(&copy));
    return STATUS_OK;
}

static bool is_in_base(Value value, const Base *base) {
    return value.kind == VALUE_RNS && base_equal(value_rns(value)->base, base);
}

static bool fits_pack(Value list, Value entry) {
    return list_pack(list) != NULL && is_in_base(entry, list_pack(list)->base);
}

static Status push_carefully(Value *list, Value entry, Error *err) {
    SCOPED(value_drop) Value owned = entry;
    if (fits_pack(*list, entry)) {
        TRY(own_pack(list, err));
        return pack_push(&list_of(*list)->pack, value_rns(entry), err);
    }
    TRY(list_check_depth(entry, 1, err));
    TRY(own_values(list, 1, err));
    List *self = list_of(*list);
    Values *values = &self->values;
    TRY(memory_grow(&values->items, &values->capacity, values->length + 1, sizeof(Value), err));
    values->items[values->length++] = value_take(&owned);
    if (depth_of(entry) >= self->depth) self->depth = depth_of(entry) + 1;
    return STATUS_OK;
}

Status list_push(Value *list, Value entry, Error *err) {
    List *self = list_of(*list);
    if (self->object.references > 1 || self->storage != STORED_VALUES ||
        self->values.length == self->values.capacity || entry.kind == VALUE_LIST)
        return push_carefully(list, entry, err);
    self->values.items[self->values.length++] = entry;
    return STATUS_OK;
}

/* After the entry at `index` changed. The search for another as deep as it was starts beside it,
 * which keeps a pass over the whole list linear. */
static void update_depth(List *self, size_t index, uint32_t old_depth) {
    const Values *values = &self->values;
    uint32_t deepest = depth_of(values->items[index]);
    if (deepest < self->depth && old_depth + 1 < self->depth) return;
    for (size_t step = 1; step < values->length && deepest < old_depth; step++) {
        const uint32_t after = depth_of(values->items[(index + step) % values->length]);
        const uint32_t before = step <= index ? depth_of(values->items[index - step]) : 0;
        deepest = (uint32_t)size_max(deepest, size_max(after, before));
    }
    self->depth = deepest + 1;
}

Status list_update(Value *list, size_t index, ListChange change, void *context, Error *err) {
    if (list_pack(*list) != NULL) {
        LOCAL_VALUE(entry);
        TRY(list_get(&entry, *list, index, err));
        TRY(change(&entry, context, err));
        return list_set(list, index, value_take(&entry), err);
    }
    TRY(own_values(list, 0, err));
    Value *entry = &list_of(*list)->values.items[index];
    const uint32_t old_depth = depth_of(*entry);
    TRY(change(entry, context, err));
    update_depth(list_of(*list), index, old_depth);
    return STATUS_OK;
}

static bool fits_own_naturals(Value list, Value entry) {
    const Naturals *naturals = list_naturals(list);
    if (naturals == NULL || list.object->references > 1 || !value_is_integer(entry)) return false;
    return mpz_sgn(VALUE_MPZ(entry)) >= 0 && mpz_size(VALUE_MPZ(entry)) <= naturals->width;
}

static bool fits_own_residues(Value list, Value entry) {
    return list_residues(list) != NULL && list.object->references == 1 &&
           entry.kind == VALUE_RESIDUE && ring_same(value_ring(entry), list_residues(list)->ring);
}

Status list_set(Value *list, size_t index, Value entry, Error *err) {
    SCOPED(value_drop) Value owned = entry;
    if (fits_own_residues(*list, entry)) {
        list_of(*list)->residues.words[index] = mpz_get_ui(VALUE_ELEMENT(entry));
        return STATUS_OK;
    }
    if (fits_own_naturals(*list, entry)) {
        naturals_set(&list_of(*list)->naturals, index, VALUE_MPZ(entry));
        return STATUS_OK;
    }
    if (fits_pack(*list, entry)) {
        TRY(own_pack(list, err));
        pack_set(&list_of(*list)->pack, index, value_rns(entry));
        return STATUS_OK;
    }
    TRY(list_check_depth(entry, 1, err));
    TRY(own_values(list, 0, err));
    Value *slot = &list_of(*list)->values.items[index];
    const uint32_t old_depth = depth_of(*slot);
    replace(slot, value_take(&owned));
    update_depth(list_of(*list), index, old_depth);
    return STATUS_OK;
}

/* The word-size base of all the entries, or NULL. */
static Base *packable_base(Value list) {
    const Value *items = list_values(list);
    if (items == NULL || list_length(list) == 0 || items[0].kind != VALUE_RNS) return NULL;
    Base *base = value_rns(items[0])->base;
    for (size_t i = 0; i < list_length(list); i++) {
        if (!base_is_word(base) || !is_in_base(items[i], base)) return NULL;
    }
    return base;
}

Status list_as_packed(Value *result, Value list, Error *err) {
    Base *base = packable_base(list);
    if (base == NULL) {
        *result = value_retain(list);
        return STATUS_OK;
    }
    LOCAL_PACK(pack);
    TRY(pack_init(&pack, base, list_length(list), err));
    for (size_t i = 0; i < pack.count; i++) {
        TRY(cancel_poll(err));
        pack_set(&pack, i, value_rns(list_of(list)->values.items[i]));
    }
    *result = list_take_pack(&pack);
    return STATUS_OK;
}

Status list_compact(Value *list, Error *err) {
    if (list_length(*list) < LIST_SHORTEST_PACKED) return STATUS_OK;
    Value packed = value_none();
    TRY(list_as_packed(&packed, *list, err));
    replace(list, packed);
    return STATUS_OK;
}
