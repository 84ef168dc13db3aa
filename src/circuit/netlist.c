#include "circuit/netlist.h"

#include "circuit/estimate.h"
#include "circuit/truth.h"
#include "support/cancel.h"
#include "support/memory.h"

#include <string.h>

enum {
    BUCKET_BITS = 18
};

void bits_clear(Bits *bits) {
    memory_free(bits->nets);
    *bits = (Bits){0};
}

void bits_push(Bits *bits, Net net) {
    bits->nets = memory_make_room(bits->nets, bits->count, &bits->capacity, sizeof(Net));
    bits->nets[bits->count++] = net;
}

void bits_append(Bits *bits, const Bits *source, size_t from, size_t to) {
    for (size_t i = from; i < to; i++)
        bits_push(bits, bits_at(source, i));
}

static Net push_gate(Netlist *netlist, Gate gate) {
    netlist->gates = memory_make_room(netlist->gates, netlist->gate_count, &netlist->gate_capacity,
                                      sizeof(Gate));
    gate.block = (uint32_t)netlist->block_count;
    netlist->effort++;
    netlist->gates[netlist->gate_count] = gate;
    return (Net)(2 * netlist->gate_count++);
}

void netlist_init(Netlist *netlist) {
    *netlist = (Netlist){.gate_limit = NETLIST_MAX_GATES};
    netlist->buckets = memory_new(sizeof(uint32_t) << BUCKET_BITS);
    push_gate(netlist, (Gate){.role = "zero"});
}

void netlist_clear(Netlist *netlist) {
    netlist_truncate(netlist, netlist->gate_count, 0);
    memory_free(netlist->gates);
    memory_free(netlist->blocks);
    memory_free(netlist->buckets);
    *netlist = (Netlist){0};
}

Status netlist_check(const Netlist *netlist, Error *err) {
    if (netlist_has_failed(netlist)) *err = netlist->failure;
    return netlist->failure.status;
}

static bool has_room(Netlist *netlist) {
    if (netlist_has_failed(netlist) || cancel_poll(&netlist->failure) != STATUS_OK) return false;
    if (netlist->gate_count < netlist->gate_limit) return true;
    netlist->is_full = true;
    error_set(&netlist->failure, STATUS_LIMIT, "the circuit is past the limit of %d gates",
              NETLIST_MAX_GATES);
    return false;
}

static uint32_t first_open_gate(const Netlist *netlist) {
    if (netlist->block_count == 0) return 1;
    const Block *last = &netlist->blocks[netlist->block_count - 1];
    return last->first_pin + last->width;
}

static uint64_t mix(uint64_t hash, uint64_t more) {
    return (hash ^ more ^ (hash >> 29)) * UINT64_C(0x9e3779b97f4a7c15);
}

/* A gate and its complement share a bucket. */
static uint32_t *bucket_of(const Netlist *netlist, const Gate *gate) {
    uint64_t hash = mix(0, (gate->table & 1) != 0 ? ~gate->table : gate->table);
    for (size_t i = 0; i < gate->count; i++)
        hash = mix(hash, gate->inputs[i]);
    return &netlist->buckets[hash >> (64 - BUCKET_BITS)];
}

/* The same function of the distinct gates behind `inputs`, in ascending order. */
static Gate over_distinct_gates(uint64_t table, const Net *inputs, size_t count) {
    Gate gate = {0};
    uint64_t columns[GATE_INPUTS] = {0};
    for (Net last = NET_1;; gate.count++) {
        Net least = UINT32_MAX;
        for (size_t i = 0; i < count; i++)
            if (inputs[i] > last && inputs[i] < least) least = inputs[i] & ~1U;
        if (least == UINT32_MAX) break;
        for (size_t i = 0; i < count; i++)
            if (net_gate(inputs[i]) == net_gate(least)) columns[i] = truth_input(gate.count);
        gate.inputs[gate.count] = least;
        last = net_not(least);
    }
    for (size_t i = 0; i < count; i++)
        if ((inputs[i] & 1) != 0) columns[i] = ~columns[i];
    gate.table = truth_apply(table, columns, count);
    return gate;
}

static Gate simplified(uint64_t table, const Net *inputs, size_t count) {
    Gate gate = over_distinct_gates(table, inputs, count);
    bool has_idle_input = false;
    for (size_t i = 0; i < gate.count; i++) {
        if (truth_depends(gate.table, i)) continue;
        gate.inputs[i] = NET_0;
        has_idle_input = true;
    }
    return has_idle_input ? over_distinct_gates(gate.table, gate.inputs, gate.count) : gate;
}

Net netlist_gate(Netlist *netlist, const char *role, uint64_t table, const Net *inputs,
                 size_t count) {
    if (!has_room(netlist)) return NET_0;
    Gate gate = simplified(table, inputs, count);
    if (gate.count <= 1) return gate.inputs[0] ^ (Net)(gate.table & 1);
    uint32_t *bucket = bucket_of(netlist, &gate);
    const uint32_t first = first_open_gate(netlist);
    for (uint32_t i = *bucket; i >= first; i = netlist->gates[i].next_alike) {
        const Gate *old = &netlist->gates[i];
        if (memcmp(old->inputs, gate.inputs, sizeof gate.inputs) != 0) continue;
        if (old->table == gate.table) return 2 * i;
        if (old->table == ~gate.table) return net_not(2 * i);
    }
    gate.role = role;
    gate.next_alike = *bucket;
    estimate_gate(&gate, netlist);
    *bucket = (uint32_t)netlist->gate_count;
    return push_gate(netlist, gate);
}

static uint64_t hash_of(const Text *formula) {
    uint64_t hash = 0;
    for (size_t i = 0; i < formula->length; i++)
        hash = mix(hash, (uint8_t)formula->data[i]);
    return hash;
}

/* Adds the pins too: of `bits`, or of a port if that is NULL. */
static Word push_block(Netlist *netlist, Block block, const Bits *bits, mpz_srcptr max) {
    (void)has_room(netlist);
    block.first_gate = first_open_gate(netlist);
    block.first_pin = (uint32_t)netlist->gate_count;
    block.width = (uint32_t)size_max(big_bits(max), 1);
    for (size_t i = 0; i < block.width; i++) {
        Gate pin = {.table = truth_input(0), .is_pin = true, .count = bits != NULL};
        if (bits != NULL) pin.inputs[0] = bits_at(bits, i);
        pin.level = net_level(netlist, pin.inputs[0]);
        push_gate(netlist, pin);
    }
    mpz_init_set(block.max, max); /* before the blocks move, since it may be one of theirs */
    netlist->blocks = memory_make_room(netlist->blocks, netlist->block_count,
                                       &netlist->block_capacity, sizeof(Block));
    netlist->blocks[netlist->block_count] = block;
    return (Word)netlist->block_count++;
}

Word netlist_input(Netlist *netlist, const char *name, mpz_srcptr max) {
    const Block port = {.name = memory_copy_string(name, strlen(name)), .role = "port"};
    return push_block(netlist, port, NULL, max);
}

Word netlist_close(Netlist *netlist, const char *role, const Text *formula, const Bits *bits,
                   mpz_srcptr max) {
    LOCAL_TEXT(name);
    text_format(&name, "w%zu_%s", netlist->block_count, role);
    const Block block = {.name = text_take(&name),
                         .role = role,
                         .formula = memory_copy_string(text_string(formula), formula->length),
                         .hash = hash_of(formula)};
    return push_block(netlist, block, bits, max);
}

Word netlist_find(const Netlist *netlist, const Text *formula) {
    const uint64_t hash = hash_of(formula);
    for (Word word = 0; word < netlist->block_count; word++) {
        const Block *block = &netlist->blocks[word];
        if (block->hash == hash && block->formula != NULL &&
            strcmp(block->formula, text_string(formula)) == 0)
            return word;
    }
    return NO_WORD;
}

void netlist_read(Bits *bits, const Netlist *netlist, Word word) {
    const Block *block = &netlist->blocks[word];
    for (uint32_t i = block->first_pin; i < block->first_pin + block->width; i++) {
        const Gate *pin = &netlist->gates[i];
        bits_push(bits, pin->count == 1 && pin->inputs[0] <= NET_1 ? pin->inputs[0] : 2 * i);
    }
}

void netlist_truncate(Netlist *netlist, size_t gates, size_t blocks) {
    while (netlist->gate_count > gates) {
        const Gate *gate = &netlist->gates[--netlist->gate_count];
        if (!gate->is_pin) *bucket_of(netlist, gate) = gate->next_alike;
    }
    while (netlist->block_count > blocks) {
        Block *block = &netlist->blocks[--netlist->block_count];
        memory_free(block->name);
        memory_free(block->formula);
        mpz_clear(block->max);
    }
}

uint32_t netlist_driver(const Netlist *netlist, Net net) {
    uint32_t index = net_gate(net);
    while (netlist->gates[index].is_pin && netlist->gates[index].count == 1)
        index = net_gate(netlist->gates[index].inputs[0]);
    return index;
}
