#include "value/list_sort.h"

#include "math/rns/pack/order.h"
#include "support/cancel.h"
#include "support/memory.h"
#include "support/sort.h"
#include "value/list.h"
#include "value/operators.h"

/* An RNS number is decoded once, instead of being compared in its residues many times. Comparing
 * it with the one before shows that they share a base. */
static Status plain_entry(Value *result, Value entry, void *previous_rns, Error *err) {
    if (entry.kind != VALUE_RNS) {
        *result = value_retain(entry);
        return STATUS_OK;
    }
    Value *previous = previous_rns;
    int32_t unused = 0;
    TRY(value_order(&unused, entry, previous->kind == VALUE_RNS ? *previous : entry, NULL, err));
    value_release(*previous);
    *previous = value_retain(entry);
    return value_lift(result, entry, err);
}

/* Fails unless the entry can be compared with the first. */
static Status find_key(int64_t *key, Value entry, Value first, Error *err) {
    int32_t unused = 0;
    if (!value_is_number(entry) || !value_is_number(first))
        TRY(value_order(&unused, first, entry, NULL, err));
    if (entry.kind == VALUE_STRING) {
        *key = sort_key_of_string(value_string(entry));
    } else if (entry.kind == VALUE_RATIONAL) {
        mpq_srcptr fraction = value_view_element(entry, NULL);
        *key = sort_key_of_number(mpq_numref(fraction), mpq_denref(fraction));
    } else {
        *key = sort_key_of_number(VALUE_MPZ(entry), NULL);
    }
    return STATUS_OK;
}

static Status compare_values(int32_t *order, size_t a, size_t b, const void *context, Error *err) {
    const Value *values = context;
    return value_order(order, values[a], values[b], NULL, err);
}

typedef struct Arrangement {
    Value list;
    const Keyed *places;
} Arrangement;

static Status arranged_entry(Value *result, size_t index, const void *context, Error *err) {
    const Arrangement *arrangement = context;
    return list_get(result, arrangement->list, arrangement->places[index].index, err);
}

Status list_sort(Value *result, Value list, Error *err) {
    const size_t length = list_length(list);
    if (list_pack(list) != NULL) {
        LOCAL_PACK(sorted);
        TRY(pack_sort(&sorted, list_pack(list), err));
        *result = list_take_pack(&sorted);
        return STATUS_OK;
    }
    LOCAL_VALUE(plain);
    LOCAL_VALUE(previous_rns);
    TRY(list_map(&plain, list, plain_entry, &previous_rns, err));
    const Value *values = list_values(plain);
    SCOPED(memory_release) Keyed *places = NULL;
    TRY(memory_array(&places, length, sizeof *places, err));
    for (size_t i = 0; i < length; i++) {
        TRY(cancel_poll(err));
        places[i].index = i;
        TRY(find_key(&places[i].key, values[i], values[0], err));
    }
    TRY(sort_keyed(places, length, (TieBreak){compare_values, values}, err));
    return list_generate(result, length, arranged_entry, &(Arrangement){list, places}, err);
}
