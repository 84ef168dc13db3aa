#include "math/rns/pack/order.h"

#include "math/rns/locate.h"
#include "math/rns/order.h"
#include "math/rns/pack/convert.h"
#include "math/rns/sign.h"
#include "support/cancel.h"
#include "support/memory.h"
#include "support/sort.h"

Status pack_sum(RnsNumber *sum, const RnsPack *pack, Error *err) {
    const size_t length = base_length(pack->base);
    SCOPED(memory_release) DoubleWord *totals = NULL;
    TRY(memory_zeroed_array(&totals, length, sizeof *totals, err));
    for (size_t block = 0; block < lanes_blocks(pack->count); block++) {
        TRY(cancel_poll(err));
        const size_t lanes = size_min(LANES, pack->count - block * LANES);
        const uint64_t *row = pack_block(pack, block);
        for (size_t i = 0; i < length; i++, row += LANES)
            for (size_t lane = 0; lane < lanes; lane++)
                totals[i] += row[lane];
    }
    TRY(rns_reserve(sum, pack->base, err));
    for (size_t i = 0; i < length; i++)
        sum->words[i] = word_reduce_wide(totals[i], &pack->base->words[i]);
    return STATUS_OK;
}

Status pack_extreme(size_t *index, const RnsPack *pack, int32_t wanted, Error *err) {
    LOCAL_RNS(best);
    LOCAL_RNS(entry);
    Location at_best = {0};
    for (size_t i = 0; i < pack->count; i++) {
        Location at_entry;
        int32_t order = wanted;
        TRY(cancel_poll(err));
        TRY(pack_get(&entry, pack, i, err));
        TRY(rns_locate(&at_entry, &entry, err));
        if (i > 0) TRY(locations_compare(&order, &entry, &at_entry, &best, &at_best, err));
        if (order != wanted) continue;
        TRY(pack_get(&best, pack, i, err));
        at_best = at_entry;
        *index = i;
    }
    return STATUS_OK;
}

Status pack_compare(int8_t *orders, const RnsPack *a, const RnsPack *b, Error *err) {
    LOCAL_RNS(left);
    LOCAL_RNS(right);
    for (size_t i = 0; i < a->count; i++) {
        int32_t order = 0;
        TRY(cancel_poll(err));
        TRY(pack_get(&left, a, i, err));
        if (b != NULL) TRY(pack_get(&right, b, i, err));
        TRY(b != NULL ? rns_compare(&order, &left, &right, COMPARE_DEFAULT, NULL, err)
                      : rns_sign(&order, &left, SIGN_DEFAULT, NULL, err));
        orders[i] = (int8_t)order;
    }
    return STATUS_OK;
}

static Status compare_decoded(int32_t *order, size_t a, size_t b, const void *values,
                              UNUSED Error *err) {
    mpz_t left;
    mpz_t right;
    *order = mpz_cmp(naturals_view(left, values, a), naturals_view(right, values, b));
    return STATUS_OK;
}

Status pack_sort(RnsPack *result, const RnsPack *pack, Error *err) {
    const size_t count = pack->count;
    LOCAL_NATURALS(values);
    LOCAL_PACK(sorted);
    SCOPED(memory_release) Keyed *places = NULL;
    TRY(pack_decode(&values, pack, err));
    TRY(memory_array(&places, count, sizeof *places, err));
    mpz_t view;
    for (size_t i = 0; i < count; i++)
        places[i] = (Keyed){sort_key_of_number(naturals_view(view, &values, i), NULL), i};
    TRY(sort_keyed(places, count, (TieBreak){compare_decoded, &values}, err));
    TRY(pack_init(&sorted, pack->base, count, err));
    for (size_t i = 0; i < count; i++) {
        TRY(cancel_poll(err));
        for (size_t channel = 0; channel < base_length(pack->base); channel++)
            *pack_at(&sorted, i, channel) = *pack_at(pack, places[i].index, channel);
    }
    pack_move(result, &sorted);
    return STATUS_OK;
}
