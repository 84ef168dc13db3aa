#include "circuit/heap.h"

#include "support/memory.h"

#include <string.h>

enum {
    CONSTANT_ATTEMPTS = 8
};

void heap_init(Heap *heap, Netlist *netlist, size_t width, Wrap wrap) {
    *heap = (Heap){.netlist = netlist, .width = width, .wrap = wrap, .can_fill = true};
    heap->columns = memory_new((width + 1) * sizeof(Bits));
    mpz_inits(heap->constant, heap->slack, NULL);
}

void heap_clear(Heap *heap) {
    for (size_t i = 0; i < heap->width; i++)
        bits_clear(&heap->columns[i]);
    memory_free(heap->columns);
    mpz_clears(heap->constant, heap->slack, NULL);
}

static void add_to_constant(Heap *heap, size_t column, bool is_negative) {
    LOCAL_MPZ(weight);
    mpz_setbit(weight, column);
    (is_negative ? mpz_sub : mpz_add)(heap->constant, heap->constant, weight);
}

/* A constant takes a place like any other net. */
static void place_bit(Heap *heap, Net net, size_t column, bool is_negative) {
    if (column >= heap->width && heap->wrap == WRAP_NOTHING) return;
    if (heap->wrap == WRAP_INVERTED && column / heap->width % 2 == 1) is_negative = !is_negative;
    column %= heap->width;
    if (is_negative) add_to_constant(heap, column, true); /* -b = (1 - b) - 1 */
    bits_push(&heap->columns[column], is_negative ? net_not(net) : net);
}

void heap_put(Heap *heap, Net net, size_t column, bool is_negative) {
    if (net == NET_1) add_to_constant(heap, column, is_negative);
    if (net > NET_1) place_bit(heap, net, column, is_negative);
}

void heap_put_row(Heap *heap, const Bits *row, const Rom *table) {
    LOCAL_MPZ(full);
    for (size_t i = 0; i < row->count; i++) {
        heap_put(heap, row->nets[i], i, false);
        if (row->nets[i] != NET_0) mpz_setbit(full, i);
    }
    mpz_sub(full, full, rom_max(table));
    if (mpz_sgn(full) > 0) mpz_add(heap->slack, heap->slack, full);
}

void heap_put_product(Heap *heap, const Bits *a, const Bits *b, size_t column, bool is_negative) {
    for (size_t i = 0; i < a->count && !netlist_has_failed(heap->netlist); i++) {
        for (size_t j = a == b ? i : 0; j < b->count; j++) {
            const size_t place = column + i + j + (a == b && i != j);
            if (place >= heap->width && heap->wrap == WRAP_NOTHING) break;
            const Net product = logic_and(heap->netlist, "product", a->nets[i], b->nets[j]);
            heap_put(heap, product, place, is_negative);
        }
    }
}

void heap_capacity(mpz_ptr capacity, const Heap *heap) {
    mpz_set_ui(capacity, 0);
    for (size_t i = heap->width; i-- > 0;) {
        mpz_mul_2exp(capacity, capacity, 1);
        mpz_add_ui(capacity, capacity, heap->columns[i].count);
    }
    mpz_sub(capacity, capacity, heap->slack);
}

/* Compression goes in rounds. Each takes bits from the ends of the columns of `from` and puts their
 * counts in `to`. A counter reads at most six nets, so each of its outputs is one lookup table. */
typedef struct Round {
    Heap *from;
    Heap *to;
    mpz_ptr ones; /* constant bits that are still to be taken in, one at most in each column */
} Round;

static Net take(Bits *column) {
    return column->nets[--column->count];
}

static bool take_one(const Round *round, size_t column) {
    const bool is_there = mpz_tstbit(round->ones, column) != 0;
    mpz_clrbit(round->ones, column);
    return is_there;
}

/* Adds up to seven nets into one, and appends the carries. */
static Net count_column(Bits *carries, Netlist *netlist, const Bits *nets) {
    LOCAL_BITS(queue);
    bits_append(&queue, nets, 0, nets->count);
    size_t next = 0;
    for (; next + 1 < queue.count; next += 3) {
        const bool is_half = next + 2 == queue.count;
        const Net a = queue.nets[next];
        const Net b = queue.nets[next + 1];
        const Net c = is_half ? NET_0 : queue.nets[next + 2];
        bits_push(carries, logic_carry(netlist, a, b, c));
        bits_push(&queue, logic_sum(netlist, a, b, c));
        if (is_half) break;
    }
    return bits_at(&queue, queue.count - 1);
}

/* Counts `low` bits of a column and `high` of the next, and a constant 1 if there is room. */
static void count_bits(const Round *round, size_t column, size_t low, size_t high) {
    LOCAL_BITS(nets);
    for (size_t i = 0; i < low; i++)
        bits_push(&nets, take(&round->from->columns[column]));
    size_t most = low + 2 * high;
    if ((most == 1 || (most & (most + 1)) != 0) && take_one(round, column)) {
        bits_push(&nets, NET_1);
        most++;
    }
    if ((most & (most + 1)) != 0) round->to->can_fill = false;
    for (size_t place = 0; most >> place != 0; place++) {
        LOCAL_BITS(carries);
        const Net sum = count_column(&carries, round->to->netlist, &nets);
        place_bit(round->to, sum, column + place, false);
        nets.count = 0;
        for (size_t i = 0; place == 0 && i < high; i++)
            bits_push(&nets, take(&round->from->columns[column + 1]));
        bits_append(&nets, &carries, 0, carries.count);
    }
}

static size_t height_of(const Round *round, size_t column) {
    return round->from->columns[column].count + round->to->columns[column].count +
           (size_t)mpz_tstbit(round->ones, column);
}

static bool is_product(const Netlist *netlist, Net net) {
    const Gate *gate = &netlist->gates[net_gate(net)];
    return !gate->is_pin && strcmp(gate->role, "product") == 0;
}

/* A product of two bits takes two inputs of a table, so three of them make a counter. */
static void count_products(const Round *round, size_t index) {
    Bits *column = &round->from->columns[index];
    size_t products = 0;
    for (size_t i = column->count; i-- > 0;) {
        const Net net = column->nets[i];
        if (!is_product(round->from->netlist, net)) continue;
        Net *end = &column->nets[column->count - ++products];
        column->nets[i] = *end;
        *end = net;
    }
    for (; products >= 3; products -= 3)
        count_bits(round, index, 3, 0);
}

/* Counters that remove a bit for each table are always worth it; others only to reach `goal`. */
static void lower_column(const Round *round, size_t index, size_t goal) {
    const Bits *column = &round->from->columns[index];
    const Bits *next = &round->from->columns[index + 1];
    while (column->count >= 6)
        count_bits(round, index, 6, 0);
    if (column->count == 5 && next->count % 6 != 0) count_bits(round, index, 5, 1);
    /* One bit and a constant 1 make a half adder that costs nothing. */
    while (height_of(round, index) > goal &&
           column->count + (size_t)mpz_tstbit(round->ones, index) >= 2) {
        const size_t excess = height_of(round, index) - goal;
        if (column->count >= 4 && excess >= 3) {
            count_bits(round, index, column->count, next->count > 0);
        } else if (column->count >= 3 && next->count % 3 == 2) {
            count_bits(round, index, 3, 2);
        } else {
            count_bits(round, index, size_min(column->count, 3), 0);
        }
    }
}

/* Puts the earliest bits at the end, where they are taken first. */
static void sort_by_level(Bits *column, const Netlist *netlist) {
    LOCAL_BITS(sorted);
    for (uint32_t above = UINT32_MAX; sorted.count < column->count;) {
        uint32_t level = 0;
        for (size_t i = 0; i < column->count; i++) {
            const uint32_t own = net_level(netlist, column->nets[i]);
            if (own < above && own > level) level = own;
        }
        for (size_t i = 0; i < column->count; i++)
            if (net_level(netlist, column->nets[i]) == level) bits_push(&sorted, column->nets[i]);
        above = level;
    }
    column->count = 0;
    bits_append(column, &sorted, 0, sorted.count);
}

/* False if no column has more than two bits, so that nothing was left to do. */
static bool run_round(Heap *heap, mpz_ptr ones, bool is_first) {
    LOCAL_HEAP(counts, heap->netlist, heap->width, heap->wrap);
    const Round round = {heap, &counts, ones};
    size_t tallest = 0;
    for (size_t i = 0; i < heap->width; i++) {
        sort_by_level(&heap->columns[i], heap->netlist);
        tallest = size_max(tallest, height_of(&round, i));
    }
    if (tallest <= 2) return false;
    size_t goal = tallest == 3 ? 2 : 3;
    while (2 * goal < tallest)
        goal *= 2;
    for (size_t i = 0; is_first && i < heap->width; i++)
        count_products(&round, i);
    /* The second lap is for the carries that came round. */
    for (size_t i = 0; i < 2 * heap->width; i++)
        lower_column(&round, i % heap->width, goal);
    for (size_t i = 0; i < heap->width; i++)
        bits_append(&heap->columns[i], &counts.columns[i], 0, counts.columns[i].count);
    mpz_add(heap->constant, heap->constant, counts.constant);
    heap->can_fill &= counts.can_fill;
    return true;
}

static void modulus_of(mpz_ptr modulus, const Heap *heap) {
    set_power_of_two(modulus, heap->width);
    if (heap->wrap == WRAP_AROUND) mpz_sub_ui(modulus, modulus, 1);
    if (heap->wrap == WRAP_INVERTED) mpz_add_ui(modulus, modulus, 1);
}

/* Moves `taken`, which is below 2^width, from the constant to the bits, and compresses those to two
 * rows. The constant is left reduced. */
static void compress(Bits rows[2], Heap *heap, mpz_srcptr taken) {
    LOCAL_MPZ(ones);
    LOCAL_MPZ(modulus);
    mpz_set(ones, taken);
    mpz_sub(heap->constant, heap->constant, ones);
    for (bool is_first = true;
         !netlist_has_failed(heap->netlist) && run_round(heap, ones, is_first);)
        is_first = false;
    for (size_t i = 0; i < heap->width; i++) {
        if (mpz_tstbit(ones, i) != 0) bits_push(&heap->columns[i], NET_1);
        bits_push(&rows[0], bits_at(&heap->columns[i], 0));
        bits_push(&rows[1], bits_at(&heap->columns[i], 1));
        heap->columns[i].count = 0;
    }
    modulus_of(modulus, heap);
    mpz_mod(heap->constant, heap->constant, modulus);
}

/* a + b modulo 2^k - 1. A sum of all ones carries too, and so becomes the one zero. */
static void add_around(Bits *total, Heap *heap, const Bits *a, const Bits *b) {
    Netlist *netlist = heap->netlist;
    LOCAL_BITS(sum);
    LOCAL_BITS(both);
    logic_add(&sum, netlist, a, b, logic_carry_out(netlist, a, b, NET_1, heap->width), heap->width);
    bits_append(&both, a, 0, heap->width);
    bits_append(&both, b, 0, heap->width);
    const Net is_full = heap->can_fill ? logic_all(netlist, both.nets, both.count) : NET_0;
    for (size_t i = 0; i < heap->width; i++)
        bits_push(total, logic_and(netlist, "residue", sum.nets[i], net_not(is_full)));
}

/* a + b + 1 modulo 2^k + 1. */
static void add_inverted(Bits *total, Heap *heap, const Bits *a, const Bits *b) {
    Netlist *netlist = heap->netlist;
    const Net fits = net_not(logic_carry_out(netlist, a, b, NET_0, heap->width));
    const Net is_full = logic_carry_out(netlist, a, b, NET_1, heap->width);
    logic_add(total, netlist, a, b, fits, heap->width);
    bits_push(total, logic_and(netlist, "residue", fits, is_full));
}

typedef struct Rows {
    Bits rows[2];
} Rows;

static void rows_clear(Rows *rows) {
    bits_clear(&rows->rows[0]);
    bits_clear(&rows->rows[1]);
}

/* Each inverted carry changes the constant, and the constant's bits change the carries. So the
 * constant to take in is found by trying, until what is left over is the adder's own 1. */
static bool total_inverted(Bits *total, Heap *heap) {
    const size_t gates = heap->netlist->gate_count;
    LOCAL_MPZ(taken);
    LOCAL_MPZ(modulus);
    modulus_of(modulus, heap);
    for (size_t attempt = 0; attempt < CONSTANT_ATTEMPTS; attempt++) {
        SCOPED(rows_clear) Rows two = {0};
        LOCAL_HEAP(copy, heap->netlist, heap->width, heap->wrap);
        mpz_set(copy.constant, heap->constant);
        for (size_t i = 0; i < heap->width; i++)
            bits_append(&copy.columns[i], &heap->columns[i], 0, heap->columns[i].count);
        compress(two.rows, &copy, taken);
        if (mpz_cmp_ui(copy.constant, 1) == 0 || netlist_has_failed(heap->netlist)) {
            add_inverted(total, heap, &two.rows[0], &two.rows[1]);
            return true;
        }
        netlist_truncate(heap->netlist, gates, heap->netlist->block_count);
        mpz_add(taken, taken, copy.constant);
        mpz_sub_ui(taken, taken, 1);
        mpz_mod(taken, taken, modulus);
        if (big_bits(taken) > heap->width) mpz_sub_ui(taken, taken, 1);
    }
    return false;
}

bool heap_total(Bits *total, Heap *heap) {
    if (heap->wrap == WRAP_INVERTED) return total_inverted(total, heap);
    SCOPED(rows_clear) Rows two = {0};
    LOCAL_MPZ(taken);
    modulus_of(taken, heap);
    mpz_mod(taken, heap->constant, taken);
    compress(two.rows, heap, taken);
    if (heap->wrap == WRAP_AROUND) {
        add_around(total, heap, &two.rows[0], &two.rows[1]);
    } else {
        logic_add(total, heap->netlist, &two.rows[0], &two.rows[1], NET_0, heap->width);
    }
    return true;
}
