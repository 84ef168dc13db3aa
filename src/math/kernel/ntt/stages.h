/* The loops of every transform kernel, written once. A kernel's file includes three headers:
 *
 *   words_*.h       Words, a register of WIDTH words; VECTOR, which declares a function on them;
 *                   words_repeat, words_zip, words_unzip and words_reverse
 *   an arithmetic   Prime and prime_of; factor_of, Twiddle and twiddle_of; to_inner and to_residue;
 *                   times, product, butterfly and butterfly_transposed; PRIME_BITS and RADIX_BITS
 *   this one        which defines the NttKernel called KERNEL_NAME
 */
#include <string.h>

/* The last levels are taken in this many pairs of registers at once, to hide the latency. */
#define PAIRS ((size_t)4)
#define UNROLLED _Pragma("GCC unroll 4")

/* The processor fetches one channel of a pack too late, unless it is asked this far ahead. */
#define AHEAD (32 * LANES)

VECTOR Words load(const uint64_t *place) {
    Words words;
    memcpy(&words, place, sizeof words);
    return words;
}

VECTOR void store(uint64_t *place, Words words) {
    memcpy(place, &words, sizeof words);
}

/* The roots of `count` nodes in a row, repeated to fill a register. */
VECTOR Twiddle twiddle(NttTable table, size_t node, size_t count, Prime q) {
    return twiddle_of(words_repeat(table.roots + node, count), q);
}

/* One level, of `nodes` neighbours that hold `length` numbers each. */
VECTOR void pass_of_one(uint64_t *data, size_t length, size_t node, size_t nodes, NttTable table,
                        bool transposed) {
    const Prime q = prime_of(table.prime.value);
    const size_t half = length / 2;
    for (const size_t end = node + nodes; node < end; node++, data += length) {
        const Twiddle root = twiddle(table, node, 1, q);
        for (uint64_t *at = data; at < data + half; at += WIDTH) {
            Words x = load(at);
            Words y = load(at + half);
            if (transposed) {
                butterfly_transposed(&x, &y, root, q);
            } else {
                butterfly(&x, &y, root, q);
            }
            store(at, x);
            store(at + half, y);
        }
    }
}

/* Two levels for each visit to memory. */
VECTOR void pass_of_two(uint64_t *data, size_t length, size_t node, size_t nodes, NttTable table,
                        bool transposed) {
    const Prime q = prime_of(table.prime.value);
    const size_t quarter = length / 4;
    for (const size_t end = node + nodes; node < end; node++, data += length) {
        const Twiddle root = twiddle(table, node, 1, q);
        const Twiddle left = twiddle(table, 2 * node, 1, q);
        const Twiddle right = twiddle(table, 2 * node + 1, 1, q);
        for (uint64_t *at = data; at < data + quarter; at += WIDTH) {
            Words x[4];
            UNROLLED for (size_t i = 0; i < 4; i++) x[i] = load(at + i * quarter);
            if (transposed) {
                butterfly_transposed(&x[0], &x[1], left, q);
                butterfly_transposed(&x[2], &x[3], right, q);
                butterfly_transposed(&x[0], &x[2], root, q);
                butterfly_transposed(&x[1], &x[3], root, q);
            } else {
                butterfly(&x[0], &x[2], root, q);
                butterfly(&x[1], &x[3], root, q);
                butterfly(&x[0], &x[1], left, q);
                butterfly(&x[2], &x[3], right, q);
            }
            UNROLLED for (size_t i = 0; i < 4; i++) store(at + i * quarter, x[i]);
        }
    }
}

/* All the levels of nodes that fill two registers. Interleaving the two after each level lines up
 * the partners of the next, with their nodes in the order of the table. */
VECTOR void pass_in_registers(uint64_t *data, size_t node, size_t nodes, NttTable table,
                              bool transposed) {
    const Prime q = prime_of(table.prime.value);
    for (const size_t end = node + nodes; node < end; node += PAIRS, data += 2 * PAIRS * WIDTH) {
        Words x[PAIRS];
        Words y[PAIRS];
        UNROLLED for (size_t i = 0; i < PAIRS; i++) {
            x[i] = load(data + 2 * i * WIDTH);
            y[i] = load(data + (2 * i + 1) * WIDTH);
        }
        UNROLLED for (int32_t level = 0; level <= __builtin_ctz(WIDTH); level++) {
            const size_t count = transposed ? WIDTH >> level : (size_t)1 << level;
            UNROLLED for (size_t i = 0; i < PAIRS; i++) {
                const Twiddle roots = twiddle(table, (node + i) * count, count, q);
                if (transposed) {
                    words_unzip(&x[i], &y[i]);
                    butterfly_transposed(&x[i], &y[i], roots, q);
                } else {
                    butterfly(&x[i], &y[i], roots, q);
                    words_zip(&x[i], &y[i]);
                }
            }
        }
        UNROLLED for (size_t i = 0; i < PAIRS; i++) {
            store(data + 2 * i * WIDTH, x[i]);
            store(data + (2 * i + 1) * WIDTH, y[i]);
        }
    }
}

/* The length of the nodes at which the passes over memory end. */
#define BOTTOM (WIDTH == 1 ? 1 : 2 * WIDTH)

static bool has_odd_level(size_t length) {
    return __builtin_ctzll(length / BOTTOM) % 2 == 1;
}

TARGET static void split(uint64_t *data, size_t length, size_t node, const NttTable *table) {
    pass_of_two(data, length, node, 1, *table, false);
}

TARGET static void merge(uint64_t *data, size_t length, size_t node, const NttTable *table) {
    pass_of_two(data, length, node, 1, *table, true);
}

TARGET static void descend(uint64_t *data, size_t length, size_t node, const NttTable *table) {
    size_t nodes = 1;
    if (has_odd_level(length)) {
        pass_of_one(data, length, node, 1, *table, false);
        nodes = 2;
    }
    for (; nodes < length / BOTTOM; nodes *= 4)
        pass_of_two(data, length / nodes, node * nodes, nodes, *table, false);
    if (WIDTH > 1) pass_in_registers(data, node * nodes, nodes, *table, false);
}

TARGET static void ascend(uint64_t *data, size_t length, size_t node, const NttTable *table) {
    size_t nodes = length / BOTTOM;
    if (WIDTH > 1) pass_in_registers(data, node * nodes, nodes, *table, true);
    for (nodes /= 4; nodes > 0; nodes /= 4)
        pass_of_two(data, length / nodes, node * nodes, nodes, *table, true);
    if (has_odd_level(length)) pass_of_one(data, length, node, 1, *table, true);
}

TARGET static void enter(uint64_t *data, const uint64_t *source, size_t stride, size_t length) {
    for (size_t i = 0; i < length; i += WIDTH) {
        if (i + AHEAD < length) __builtin_prefetch(source + (i + AHEAD) / LANES * stride);
        store(data + i, to_inner(load(source + i / LANES * stride + i % LANES)));
    }
}

TARGET static void multiply(uint64_t *a, const uint64_t *b, size_t length, const NttTable *table) {
    const Prime q = prime_of(table->prime.value);
    for (size_t i = 0; i < length; i += WIDTH)
        store(a + i, product(load(a + i), load(b + i), q));
}

TARGET static void leave(uint64_t *result, size_t stride, const uint64_t *data, size_t length,
                         uint64_t factor, bool reversed, const NttTable *table) {
    const Prime q = prime_of(table->prime.value);
    const Twiddle scale = twiddle_of(words_all(factor_of(factor, &table->prime)), q);
    for (size_t i = 0; i < length; i += WIDTH) {
        const Words x =
            reversed ? words_reverse(load(data + length - i - (WIDTH - 1))) : load(data + i);
        store(result + i / LANES * stride + i % LANES, to_residue(times(x, scale, q), q));
    }
}

const NttKernel KERNEL_NAME = {
    .prime_bits = PRIME_BITS,
    .radix_bits = RADIX_BITS,
    .factor = factor_of,
    .enter = enter,
    .split = split,
    .descend = descend,
    .merge = merge,
    .ascend = ascend,
    .multiply = multiply,
    .leave = leave,
};
