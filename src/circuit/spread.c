#include "circuit/spread.h"

#include "circuit/logic.h"

void spreader_init(Spreader *spreader, Heap *heap, mpz_srcptr modulus, bool always_tables) {
    *spreader = (Spreader){.heap = heap, .modulus = modulus, .always_tables = always_tables};
    for (size_t i = 0; i < GATE_INPUTS; i++)
        mpz_init(spreader->weights[i]);
}

static void put_at_ones(Heap *heap, Net net, mpz_srcptr places, bool is_negative) {
    for (mp_bitcnt_t i = mpz_scan1(places, 0); i < big_bits(places); i = mpz_scan1(places, i + 1))
        heap_put(heap, net, i, is_negative);
}

static void put_by_digits(Heap *heap, Net net, mpz_srcptr weight) {
    LOCAL_MPZ(added);
    LOCAL_MPZ(taken);
    mpz_abs(added, weight);
    if (mpz_popcount(added) > signed_digit_count(weight)) {
        /* The non-adjacent form of n subtracts where n has a bit and 3n has none, one place down.
         */
        mpz_mul_ui(taken, added, 3);
        mpz_com(taken, taken);
        mpz_and(taken, taken, added);
        mpz_fdiv_q_2exp(taken, taken, 1);
        mpz_add(added, added, taken);
        heap->can_fill = false;
    }
    put_at_ones(heap, net, added, mpz_sgn(weight) < 0);
    put_at_ones(heap, net, taken, mpz_sgn(weight) > 0);
}

/* Each row is the sum of its weights less `least`, reduced. */
static void fill_table(Rom *table, mpz_ptr least, const Spreader *spreader) {
    for (size_t i = 0; i < table->count; i++) {
        if (mpz_sgn(spreader->weights[i]) < 0) mpz_add(least, least, spreader->weights[i]);
        for (size_t row = 0; row < (size_t)1 << i; row++)
            mpz_add(table->rows[row | (size_t)1 << i], table->rows[row], spreader->weights[i]);
    }
    LOCAL_MPZ(span);
    mpz_sub(span, rom_max(table), least);
    if (mpz_cmp(span, spreader->modulus) >= 0) mpz_set_ui(least, 0);
    for (size_t row = 0; row < rom_rows(table); row++) {
        mpz_sub(table->rows[row], table->rows[row], least);
        mpz_mod(table->rows[row], table->rows[row], spreader->modulus);
    }
}

/* A bit in the heap costs about one lookup table, and so does each new gate. */
static bool try_table(Spreader *spreader, size_t cost_of_digits) {
    Heap *heap = spreader->heap;
    const size_t gates = heap->netlist->gate_count;
    SCOPED(rom_clear) Rom table;
    LOCAL_MPZ(least);
    LOCAL_BITS(row);
    rom_init(&table, spreader->waiting, spreader->count);
    fill_table(&table, least, spreader);
    rom_look_up(&row, heap->netlist, &table);
    size_t cost = heap->netlist->gate_count - gates;
    for (size_t i = 0; i < row.count; i++)
        cost += row.nets[i] > NET_1;
    if (cost >= cost_of_digits && !spreader->always_tables) {
        netlist_truncate(heap->netlist, gates, heap->netlist->block_count);
        return false;
    }
    heap_put_row(heap, &row, &table);
    mpz_add(heap->constant, heap->constant, least);
    return true;
}

static void flush(Spreader *spreader) {
    size_t digits = 0;
    for (size_t i = 0; i < spreader->count; i++)
        digits += signed_digit_count(spreader->weights[i]);
    if (digits > 0 && !try_table(spreader, digits)) {
        for (size_t i = 0; i < spreader->count; i++)
            put_by_digits(spreader->heap, spreader->waiting[i], spreader->weights[i]);
    }
    spreader->count = 0;
}

void spreader_finish(Spreader *spreader) {
    flush(spreader);
    for (size_t i = 0; i < GATE_INPUTS; i++)
        mpz_clear(spreader->weights[i]);
}

/* Gives true if the bit went straight in, and not as its complement. */
static bool spread_bit(Spreader *spreader, Net net, mpz_srcptr weight) {
    Heap *heap = spreader->heap;
    if (net == NET_1) mpz_add(heap->constant, heap->constant, weight);
    if (net <= NET_1 || mpz_sgn(weight) == 0) return false;
    if (signed_digit_count(weight) == 1 && !spreader->always_tables) {
        put_by_digits(heap, net, weight);
        return mpz_sgn(weight) > 0;
    }
    spreader->waiting[spreader->count] = net;
    mpz_set(spreader->weights[spreader->count], weight);
    if (++spreader->count == GATE_INPUTS) flush(spreader);
    return false;
}

static bool spread_all(Spreader *spreader, const Bits *bits, mpz_srcptr factor) {
    LOCAL_MPZ(weight);
    mpz_set_ui(weight, 1);
    if (factor != NULL) mpz_set(weight, factor);
    bool is_plain = true;
    for (size_t i = 0; i < bits->count && !netlist_has_failed(spreader->heap->netlist); i++) {
        reduce_to_fewest_digits(weight, spreader->modulus);
        is_plain &= spread_bit(spreader, bits->nets[i], weight);
        mpz_mul_2exp(weight, weight, 1);
    }
    return is_plain;
}

void spread_bits(Spreader *spreader, const Bits *bits, mpz_srcptr factor) {
    spread_all(spreader, bits, factor);
}

static void spread_term(Spreader *spreader, const Summand *term) {
    Heap *heap = spreader->heap;
    LOCAL_BITS(a);
    netlist_read(&a, heap->netlist, term->a);
    if (term->b == NO_WORD) {
        const bool has_a_zero = mpz_popcount(word_max(heap->netlist, term->a)) < a.count;
        if (spread_all(spreader, &a, term->coefficient) && has_a_zero) heap->can_fill = false;
        return;
    }
    LOCAL_BITS(b);
    netlist_read(&b, heap->netlist, term->b);
    heap_put_product(heap, &a, term->a == term->b ? &a : &b, mpz_scan1(term->coefficient, 0),
                     mpz_sgn(term->coefficient) < 0);
}

void spread_form(Spreader *spreader, const Form *form) {
    for (size_t i = 0; i < form->count; i++)
        spread_term(spreader, &form->terms[i]);
    mpz_add(spreader->heap->constant, spreader->heap->constant, form->constant);
}
