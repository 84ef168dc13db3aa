#include "circuit/logic.h"

#include "circuit/truth.h"
#include "support/memory.h"

enum {
    RIPPLE_BITS = 9 /* a carry ripples through this many columns, and is looked ahead beyond */
};

Net logic_and(Netlist *netlist, const char *role, Net a, Net b) {
    return netlist_gate(netlist, role, TRUTH_A & TRUTH_B, (Net[]){a, b}, 2);
}

Net logic_select(Netlist *netlist, Net condition, Net if_true, Net if_false) {
    return netlist_gate(netlist, "select", (TRUTH_A & TRUTH_B) | (~TRUTH_A & TRUTH_C),
                        (Net[]){condition, if_true, if_false}, 3);
}

Net logic_all(Netlist *netlist, const Net *nets, size_t count) {
    if (count <= 1) return count == 0 ? NET_1 : nets[0];
    size_t part = 1;
    while (part * GATE_INPUTS < count)
        part *= GATE_INPUTS;
    Net parts[GATE_INPUTS];
    size_t used = 0;
    for (size_t i = 0; i < count; i += part)
        parts[used++] = logic_all(netlist, nets + i, size_min(part, count - i));
    return netlist_gate(netlist, "all", UINT64_C(1) << ((1U << used) - 1), parts, used);
}

Net logic_equal(Netlist *netlist, const Bits *a, const Bits *b) {
    LOCAL_BITS(groups);
    for (size_t first = 0; first < size_max(a->count, b->count); first += GATE_INPUTS / 2) {
        Net same[GATE_INPUTS / 2];
        for (size_t i = 0; i < COUNT_OF(same); i++)
            same[i] = netlist_gate(netlist, "same", ~(TRUTH_A ^ TRUTH_B),
                                   (Net[]){bits_at(a, first + i), bits_at(b, first + i)}, 2);
        bits_push(&groups, logic_all(netlist, same, COUNT_OF(same)));
    }
    return logic_all(netlist, groups.nets, groups.count);
}

Net logic_sum(Netlist *netlist, Net a, Net b, Net c) {
    return netlist_gate(netlist, "sum", TRUTH_A ^ TRUTH_B ^ TRUTH_C, (Net[]){a, b, c}, 3);
}

Net logic_carry(Netlist *netlist, Net a, Net b, Net c) {
    return netlist_gate(netlist, "carry", (TRUTH_A & TRUTH_B) | ((TRUTH_A | TRUTH_B) & TRUTH_C),
                        (Net[]){a, b, c}, 3);
}

void logic_constant(Bits *bits, mpz_srcptr n, size_t width) {
    for (size_t i = 0; i < width; i++)
        bits_push(bits, (Net)mpz_tstbit(n, i));
}

typedef struct Adder {
    Netlist *netlist;
    const Bits *a;
    const Bits *b;
} Adder;

/* Whether some columns give a carry of their own, and whether they pass one on. */
typedef struct Lookahead {
    Net generates;
    Net propagates;
} Lookahead;

static Net carry_after(Netlist *netlist, const char *role, Lookahead columns, Net carry) {
    return netlist_gate(netlist, role, TRUTH_A | (TRUTH_B & TRUTH_C),
                        (Net[]){columns.generates, columns.propagates, carry}, 3);
}

/* Columns are split in three, since three pairs of signals fill one lookup table. */
static size_t part_of(size_t columns, size_t least) {
    size_t part = least;
    while (3 * part < columns)
        part *= 3;
    return part;
}

static Lookahead look_ahead(const Adder *adder, size_t from, size_t to) {
    Netlist *netlist = adder->netlist;
    if (to - from == 1) {
        const Net pair[] = {bits_at(adder->a, from), bits_at(adder->b, from)};
        return (Lookahead){netlist_gate(netlist, "generate", TRUTH_A & TRUTH_B, pair, 2),
                           netlist_gate(netlist, "propagate", TRUTH_A | TRUTH_B, pair, 2)};
    }
    const size_t part = part_of(to - from, to - from > RIPPLE_BITS ? RIPPLE_BITS : 1);
    Lookahead whole = {NET_0, NET_1};
    for (size_t i = from; i < to; i += part) {
        const Lookahead next = look_ahead(adder, i, size_min(i + part, to));
        whole.generates = carry_after(netlist, "generate", next, whole.generates);
        whole.propagates = logic_and(netlist, "propagate", next.propagates, whole.propagates);
    }
    return whole;
}

static void add_columns(Bits *sum, const Adder *adder, size_t from, size_t to, Net carry) {
    Netlist *netlist = adder->netlist;
    if (to - from <= RIPPLE_BITS) {
        for (size_t i = from; i < to; i++) {
            const Net a = bits_at(adder->a, i);
            const Net b = bits_at(adder->b, i);
            bits_push(sum, logic_sum(netlist, a, b, carry));
            if (i + 1 < to) carry = logic_carry(netlist, a, b, carry);
        }
        return;
    }
    const size_t part = part_of(to - from, RIPPLE_BITS);
    for (size_t i = from; i < to; i += part) {
        add_columns(sum, adder, i, size_min(i + part, to), carry);
        if (i + part < to)
            carry = carry_after(netlist, "carry", look_ahead(adder, i, i + part), carry);
    }
}

void logic_add(Bits *sum, Netlist *netlist, const Bits *a, const Bits *b, Net carry, size_t width) {
    size_t first = 0; /* columns that cannot carry stay out of the tree */
    for (; first < width && carry == NET_0; first++) {
        if (bits_at(a, first) != NET_0 && bits_at(b, first) != NET_0) break;
        bits_push(sum, bits_at(a, first) | bits_at(b, first));
    }
    add_columns(sum, &(Adder){netlist, a, b}, first, width, carry);
}

Net logic_carry_out(Netlist *netlist, const Bits *a, const Bits *b, Net carry, size_t width) {
    return carry_after(netlist, "carry", look_ahead(&(Adder){netlist, a, b}, 0, width), carry);
}

void rom_init(Rom *table, const Net *inputs, size_t count) {
    table->count = count;
    for (size_t i = 0; i < count; i++)
        table->inputs[i] = inputs[i];
    for (size_t row = 0; row < rom_rows(table); row++)
        mpz_init(table->rows[row]);
}

void rom_clear(Rom *table) {
    for (size_t row = 0; row < rom_rows(table); row++)
        mpz_clear(table->rows[row]);
}

mpz_srcptr rom_max(const Rom *table) {
    mpz_srcptr max = table->rows[0];
    for (size_t row = 1; row < rom_rows(table); row++)
        if (mpz_cmp(table->rows[row], max) > 0) max = table->rows[row];
    return max;
}

/* The truth table of one bit of the rows. */
static uint64_t rom_column(const Rom *table, size_t bit) {
    uint64_t column = 0;
    for (size_t row = 0; row < rom_rows(table); row++) {
        const mp_limb_t limb = mpz_getlimbn(table->rows[row], (mp_size_t)(bit / GMP_NUMB_BITS));
        column |= (uint64_t)(limb >> bit % GMP_NUMB_BITS & 1) << row;
    }
    return column;
}

void rom_look_up(Bits *row, Netlist *netlist, const Rom *table) {
    const size_t width = big_bits(rom_max(table));
    for (size_t bit = 0; bit < width; bit++)
        bits_push(row, netlist_gate(netlist, "table", rom_column(table, bit), table->inputs,
                                    table->count));
}
