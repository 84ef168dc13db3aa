#include "circuit/fold.h"

#include "circuit/estimate.h"
#include "circuit/spread.h"
#include "support/memory.h"

enum {
    QUOTIENT_BITS = 4 /* the most that subtract_multiple is tried with */
};

void binary_from_heap(Binary *sum, Heap *heap, mpz_srcptr m) {
    mpz_mod(heap->constant, heap->constant, m);
    heap_capacity(sum->max, heap);
    mpz_add(sum->max, sum->max, heap->constant);
    heap->width = big_bits(sum->max); /* the columns above are empty */
    sum->bits.count = 0;
    heap_total(&sum->bits, heap);
}

/* A table of the bits of n from `first` up, times `weight`, modulo m. */
static void tabulate_top(Rom *table, const Binary *n, size_t first, mpz_srcptr weight,
                         mpz_srcptr m) {
    LOCAL_MPZ(top);
    rom_init(table, n->bits.nets + first, n->bits.count - first);
    mpz_fdiv_q_2exp(top, n->max, first);
    for (size_t row = 0; row < rom_rows(table) && mpz_cmp_ui(top, row) >= 0; row++) {
        mpz_mul_ui(table->rows[row], weight, row);
        mpz_mod(table->rows[row], table->rows[row], m);
    }
}

/* For a tiny m: reduces the top six bits where they stand. */
static void shorten_top(Binary *n, Netlist *netlist, mpz_srcptr m) {
    const size_t first = n->bits.count - size_min(n->bits.count, GATE_INPUTS);
    SCOPED(rom_clear) Rom table;
    LOCAL_MPZ(one);
    mpz_set_ui(one, 1);
    tabulate_top(&table, n, first, one, m);
    n->bits.count = first;
    rom_look_up(&n->bits, netlist, &table);
    mpz_mul_2exp(n->max, m, first);
    mpz_sub_ui(n->max, n->max, 1);
}

/* For n < 2m. */
static void subtract_if_over(Bits *remainder, Netlist *netlist, const Bits *n, mpz_srcptr m) {
    LOCAL_BITS(minus_m);
    LOCAL_BITS(less);
    LOCAL_MPZ(negative);
    mpz_neg(negative, m);
    const size_t width = size_max(n->count, big_bits(m));
    logic_constant(&minus_m, negative, width);
    const Net is_over = logic_carry_out(netlist, n, &minus_m, NET_0, width);
    logic_add(&less, netlist, n, &minus_m, NET_0, big_bits(m));
    for (size_t i = 0; i < less.count; i++)
        bits_push(remainder, logic_select(netlist, is_over, less.nets[i], bits_at(n, i)));
}

enum {
    ADD_THEN_DECIDE,
    DECIDE_THEN_ADD,
    SUBTRACT_MULTIPLE,
    LAST_FOLDS
};

/* The last fold: low + top < 2m, where top is the residue of the high bits. */
typedef struct LastFold {
    const Binary *n;
    const Bits *low;
    Rom *top;
    mpz_srcptr m;
    size_t width; /* of the sum */
} LastFold;

/* Adds `shift` to each row. */
static void shift_rows(Rom *table, mpz_srcptr shift) {
    for (size_t row = 0; row < rom_rows(table); row++)
        mpz_add(table->rows[row], table->rows[row], shift);
}

/* Finds first whether the sum reaches m, and then adds either top or top - m. */
static void decide_then_add(Bits *remainder, Netlist *netlist, const LastFold *fold,
                            const Bits *top) {
    const size_t k = big_bits(fold->m);
    LOCAL_BITS(less);
    LOCAL_BITS(addend);
    LOCAL_MPZ(shift);
    mpz_setbit(shift, k);
    mpz_sub(shift, shift, fold->m);
    shift_rows(fold->top, shift);
    rom_look_up(&less, netlist, fold->top);
    mpz_neg(shift, shift);
    shift_rows(fold->top, shift);
    const Net is_over = logic_carry_out(netlist, fold->low, &less, NET_0, k);
    for (size_t i = 0; i < k; i++)
        bits_push(&addend, logic_select(netlist, is_over, bits_at(&less, i), bits_at(top, i)));
    logic_add(remainder, netlist, fold->low, &addend, NET_0, k);
}

/* The low `width` bits of -(q + extra) * m. */
static void look_up_multiple(Bits *row, Netlist *netlist, const Bits *q, size_t extra, mpz_srcptr m,
                             size_t width) {
    SCOPED(rom_clear) Rom table;
    rom_init(&table, q->nets, q->count);
    for (size_t i = 0; i < rom_rows(&table); i++) {
        mpz_submul_ui(table.rows[i], m, i + extra);
        mpz_fdiv_r_2exp(table.rows[i], table.rows[i], width);
    }
    rom_look_up(row, netlist, &table);
}

/* Guesses n / m from the top bits, corrects that by one, and takes the multiple off. A quotient of
 * few bits fits in the lookup tables of the adders, so the multiples cost nothing. */
static bool subtract_multiple(Bits *remainder, Netlist *netlist, const Binary *n, mpz_srcptr m) {
    const size_t k = big_bits(m);
    const size_t first = size_max(k - 1, n->bits.count - size_min(n->bits.count, GATE_INPUTS));
    LOCAL_MPZ(most);
    mpz_fdiv_q(most, n->max, m);
    if (first >= k || big_bits(most) > QUOTIENT_BITS) return false;
    SCOPED(rom_clear) Rom table;
    rom_init(&table, n->bits.nets + first, n->bits.count - first);
    for (size_t row = 0; row < rom_rows(&table); row++) {
        mpz_set_ui(table.rows[row], row);
        mpz_mul_2exp(table.rows[row], table.rows[row], first);
        mpz_fdiv_q(table.rows[row], table.rows[row], m);
        mpz_fdiv_r_2exp(table.rows[row], table.rows[row], big_bits(most));
    }
    LOCAL_BITS(guess);
    LOCAL_BITS(one_more);
    LOCAL_BITS(quotient);
    LOCAL_BITS(multiple);
    rom_look_up(&guess, netlist, &table);
    look_up_multiple(&one_more, netlist, &guess, 1, m, k + 1);
    const Net is_right = logic_sum(netlist, bits_at(&n->bits, k), bits_at(&one_more, k),
                                   logic_carry_out(netlist, &n->bits, &one_more, NET_0, k));
    logic_add(&quotient, netlist, &guess, &(Bits){0}, net_not(is_right), big_bits(most));
    look_up_multiple(&multiple, netlist, &quotient, 0, m, k);
    logic_add(remainder, netlist, &n->bits, &multiple, NET_0, k);
    return true;
}

static bool design_last_fold(Bits *remainder, Netlist *netlist, size_t design, void *context) {
    const LastFold *fold = context;
    LOCAL_BITS(top);
    LOCAL_BITS(sum);
    if (design == SUBTRACT_MULTIPLE) return subtract_multiple(remainder, netlist, fold->n, fold->m);
    rom_look_up(&top, netlist, fold->top);
    if (design == ADD_THEN_DECIDE) {
        logic_add(&sum, netlist, fold->low, &top, NET_0, fold->width);
        subtract_if_over(remainder, netlist, &sum, fold->m);
    } else {
        decide_then_add(remainder, netlist, fold, &top);
    }
    return true;
}

/* Finishes with a table of the bits from `first` up, if adding that to the rest leaves under 2m. */
static bool fold_by_table(Bits *remainder, const Binary *n, Netlist *netlist, size_t first,
                          mpz_srcptr m) {
    if (n->bits.count > first + GATE_INPUTS) return false;
    SCOPED(rom_clear) Rom table;
    LOCAL_MPZ(max);
    LOCAL_MPZ(twice);
    mpz_setbit(max, first);
    tabulate_top(&table, n, first, max, m);
    mpz_add(max, max, rom_max(&table));
    mpz_sub_ui(max, max, 1);
    mpz_mul_2exp(twice, m, 1);
    if (mpz_cmp(max, twice) >= 0) return false;
    LOCAL_BITS(low);
    bits_append(&low, &n->bits, 0, first);
    build_smallest(remainder, netlist, LAST_FOLDS, design_last_fold,
                   &(LastFold){n, &low, &table, m, big_bits(max)});
    return true;
}

static void fold_by_heap(Binary *n, Netlist *netlist, mpz_srcptr m) {
    LOCAL_HEAP(heap, netlist, big_bits(m) + HEADROOM, WRAP_NOTHING);
    Spreader spreader;
    spreader_init(&spreader, &heap, m, false);
    spread_bits(&spreader, &n->bits, NULL);
    spreader_finish(&spreader);
    binary_from_heap(n, &heap, m);
}

void binary_fold(Bits *remainder, Binary *n, Netlist *netlist, mpz_srcptr m) {
    const size_t k = big_bits(m);
    LOCAL_MPZ(twice);
    mpz_mul_2exp(twice, m, 1);
    while (mpz_cmp(n->max, m) >= 0 && !netlist_has_failed(netlist)) {
        bits_append(&n->bits, &(Bits){0}, n->bits.count, big_bits(n->max));
        n->bits.count = big_bits(n->max);
        const size_t saved_by_table = GATE_INPUTS - size_min(k, GATE_INPUTS);
        if (n->bits.count <= GATE_INPUTS + saved_by_table) {
            shorten_top(n, netlist, m);
        } else if (mpz_cmp(n->max, twice) < 0) {
            subtract_if_over(remainder, netlist, &n->bits, m);
            return;
        } else if (fold_by_table(remainder, n, netlist, k, m) ||
                   fold_by_table(remainder, n, netlist, k - 1, m)) {
            return;
        } else {
            fold_by_heap(n, netlist, m);
        }
    }
    bits_append(remainder, &n->bits, 0, big_bits(n->max));
}
