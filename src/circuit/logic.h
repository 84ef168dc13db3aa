/* Common gates, adders and tables. Functions that give Bits append them. */
#ifndef CIRCUIT_LOGIC_H
#define CIRCUIT_LOGIC_H

#include "circuit/netlist.h"

Net logic_and(Netlist *netlist, const char *role, Net a, Net b);
Net logic_select(Netlist *netlist, Net condition, Net if_true, Net if_false);
Net logic_all(Netlist *netlist, const Net *nets, size_t count);
Net logic_equal(Netlist *netlist, const Bits *a, const Bits *b);

/* The two outputs of a full adder. */
Net logic_sum(Netlist *netlist, Net a, Net b, Net c);
Net logic_carry(Netlist *netlist, Net a, Net b, Net c);

/* The low `width` bits of n. */
void logic_constant(Bits *bits, mpz_srcptr n, size_t width);

/* The low `width` bits of a + b + carry, and the carry out of them. */
void logic_add(Bits *sum, Netlist *netlist, const Bits *a, const Bits *b, Net carry, size_t width);
Net logic_carry_out(Netlist *netlist, const Bits *a, const Bits *b, Net carry, size_t width);

#define ROM_ROWS (1 << GATE_INPUTS)

/* A natural number for each value of up to six nets. */
typedef struct Rom {
    Net inputs[GATE_INPUTS];
    size_t count;
    mpz_t rows[ROM_ROWS];
} Rom;

/* All rows start as 0. */
void rom_init(Rom *table, const Net *inputs, size_t count);
void rom_clear(Rom *table);

static inline size_t rom_rows(const Rom *table) {
    return (size_t)1 << table->count;
}

mpz_srcptr rom_max(const Rom *table);

/* The row that the inputs select, as wide as the largest. */
void rom_look_up(Bits *row, Netlist *netlist, const Rom *table);

#endif
