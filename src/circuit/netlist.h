/* A netlist: gates of up to six inputs, in an order in which each reads only earlier ones, cut into
 * blocks. A block computes one unsigned word, and other blocks read only the pins of that word.
 *
 * Building never fails on the spot. Past a limit, or after Ctrl-C, `failure` is set and every new
 * net is 0, so the builders run out quickly and their caller asks netlist_check once. */
#ifndef CIRCUIT_NETLIST_H
#define CIRCUIT_NETLIST_H

#include "support/bigint.h"
#include "support/text.h"

#define GATE_INPUTS 6
#define NETLIST_MAX_GATES 1000000

/* Twice the index of a gate, plus one for its complement. Gate 0 is the constant 0. */
typedef uint32_t Net;
#define NET_0 0U
#define NET_1 1U

static inline Net net_not(Net net) {
    return net ^ 1U;
}

static inline uint32_t net_gate(Net net) {
    return net >> 1;
}

/* Nets, the least significant first. Starts as {0}. */
typedef struct Bits {
    Net *nets;
    size_t count;
    size_t capacity;
} Bits;

#define LOCAL_BITS(name) SCOPED(bits_clear) Bits name = {0}

void bits_clear(Bits *bits);
void bits_push(Bits *bits, Net net);

static inline Net bits_at(const Bits *bits, size_t i) {
    return i < bits->count ? bits->nets[i] : NET_0;
}

/* Appends bits `from` up to `to` of `source`, which counts as padded with zeros. */
void bits_append(Bits *bits, const Bits *source, size_t from, size_t to);

/* The gates that one lookup table would read to compute a gate, along with those in between. */
typedef struct Cut {
    uint32_t leaves[GATE_INPUTS];
    uint32_t count;
} Cut;

typedef struct Gate {
    uint64_t table; /* bit r is the output when input i is bit i of r */
    const char *role;
    Net inputs[GATE_INPUTS]; /* only a pin's may be a complement or a constant */
    uint8_t count;
    bool is_pin; /* a bit of its block's word: a copy of one input, or of a port if it has none */
    uint32_t block;
    uint32_t level; /* lookup tables on the longest path to here */
    Cut cut;
    uint32_t next_alike; /* in its bucket */
} Gate;

/* The index of a block, standing for its output. */
typedef uint32_t Word;
#define NO_WORD UINT32_MAX

typedef struct Block {
    char *name;
    const char *role;
    char *formula; /* says exactly what it computes from earlier words; NULL for an input port */
    uint64_t hash; /* of the formula */
    uint32_t first_gate;
    uint32_t first_pin; /* the pins are its last gates */
    uint32_t width;
    mpz_t max;
} Block;

typedef struct Netlist {
    Gate *gates;
    size_t gate_count;
    size_t gate_capacity;
    size_t gate_limit;
    size_t effort; /* the gates that were ever added, with those removed since */
    Block *blocks;
    size_t block_count;
    size_t block_capacity;
    uint32_t *buckets; /* for finding an equal gate */
    Error failure;
    bool is_full; /* the failure is that of reaching gate_limit */
} Netlist;

void netlist_init(Netlist *netlist);
void netlist_clear(Netlist *netlist);

static inline bool netlist_has_failed(const Netlist *netlist) {
    return netlist->failure.status != STATUS_OK;
}

Status netlist_check(const Netlist *netlist, Error *err);

/* Any function of up to six nets, in the block under way. Constants, repeated inputs and inputs
 * that do not matter are removed, and an equal gate of the block is used again. */
Net netlist_gate(Netlist *netlist, const char *role, uint64_t table, const Net *inputs,
                 size_t count);

/* An input port, between blocks. Its value is promised to be at most `max`. */
Word netlist_input(Netlist *netlist, const char *name, mpz_srcptr max);

/* Makes a block of the gates since the last one. Its word is `bits`, and is at most `max`. */
Word netlist_close(Netlist *netlist, const char *role, const Text *formula, const Bits *bits,
                   mpz_srcptr max);

/* The block with this formula, or NO_WORD. */
Word netlist_find(const Netlist *netlist, const Text *formula);

/* Appends the nets of a word. */
void netlist_read(Bits *bits, const Netlist *netlist, Word word);

static inline mpz_srcptr word_max(const Netlist *netlist, Word word) {
    return netlist->blocks[word].max;
}

static inline const char *word_name(const Netlist *netlist, Word word) {
    return netlist->blocks[word].name;
}

/* Removes every gate from index `gates` on, and every block from index `blocks` on. */
void netlist_truncate(Netlist *netlist, size_t gates, size_t blocks);

/* The gate that drives a net, through any pins. */
uint32_t netlist_driver(const Netlist *netlist, Net net);

static inline uint32_t net_level(const Netlist *netlist, Net net) {
    return netlist->gates[net_gate(net)].level;
}

/* The bits that it takes to write any number below m >= 1. */
static inline size_t width_below(mpz_srcptr m) {
    return big_bits(m) - (mpz_popcount(m) == 1);
}

static inline void set_power_of_two(mpz_ptr power, size_t exponent) {
    mpz_set_ui(power, 0);
    mpz_setbit(power, exponent);
}

#endif
