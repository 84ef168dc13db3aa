#include "math/roots/log_walk.h"

#include "math/euclid/euclid.h"
#include "math/residue/short.h"
#include "math/residue/vector.h"
#include "support/cancel.h"
#include "support/memory.h"

#define WALKERS 4
#define LANDMARKS 512
#define JUMP_BITS 5
#define JUMPS (1 << JUMP_BITS)
#define PROGRESS_MASK 0xffff

/* 2^64 over the golden ratio: its multiples spread any bits over the top of a word. */
#define SCATTER UINT64_C(0x9e3779b97f4a7c15)

/* A walk through the group. Each point picks the jump g^s * a^t by which it is multiplied next. */
typedef struct Walk {
    Modulus modulus;
    Vector jumps;
    uint64_t s[JUMPS];
    uint64_t t[JUMPS];
    uint64_t seed;
} Walk;

static void walk_clear(Walk *walk) {
    modulus_clear(&walk->modulus);
    vector_clear(&walk->jumps);
}

static uint64_t scramble(uint64_t n) {
    n *= SCATTER;
    return (n ^ n >> 32) * SCATTER;
}

static Status multiply_by_power(mpz_ptr product, mpz_srcptr base, uint64_t exponent,
                                const Modulus *modulus, Error *err) {
    LOCAL_MPZ(power);
    mpz_set_ui(power, exponent);
    TRY(integer_power_modulo(power, base, power, modulus->value, err));
    return modulus_mul(product, product, power, modulus, err);
}

static Status choose_jumps(Walk *walk, mpz_srcptr a, mpz_srcptr g, mpz_srcptr q, Error *err) {
    const uint64_t unused_bits = 64 - size_min(64, big_bits(q));
    for (size_t j = 0; j < JUMPS; j++) {
        mpz_ptr jump = vector_integer(&walk->jumps, j);
        walk->s[j] = scramble(++walk->seed) >> unused_bits;
        walk->t[j] = scramble(++walk->seed) >> unused_bits;
        mpz_set_ui(jump, 1);
        TRY(multiply_by_power(jump, g, walk->s[j], &walk->modulus, err));
        TRY(multiply_by_power(jump, a, walk->t[j], &walk->modulus, err));
    }
    return STATUS_OK;
}

/* g^s * a^t. With up to 2^60 jumps in it, the exponents need no reduction. */
typedef struct Exponents {
    DoubleWord s;
    DoubleWord t;
} Exponents;

static Exponents add_up(const Walk *walk, const uint64_t *taken) {
    Exponents sum = {0};
    for (size_t j = 0; j < JUMPS; j++) {
        sum.s += (DoubleWord)walk->s[j] * taken[j];
        sum.t += (DoubleWord)walk->t[j] * taken[j];
    }
    return sum;
}

/* Both searches find two ways to one point, or else leave them the same.
 *
 * Brent's way: wait at a point for the walk to return, a quarter longer each time. */
static Status find_cycle(Exponents ways[2], const Walk *walk, UNUSED mpz_srcptr q, Error *err) {
    LOCAL_MPZ(point);
    LOCAL_MPZ(anchor);
    uint64_t steps = 0;
    mpz_set_ui(point, 1);
    for (uint64_t patience = JUMPS;; patience += patience / 4) {
        mpz_set(anchor, point);
        uint64_t taken[JUMPS] = {0};
        for (uint64_t i = 0; i < patience; i++) {
            const size_t j = mpz_getlimbn(point, 0) * SCATTER >> (64 - JUMP_BITS);
            TRY(cancel_poll(err));
            if ((++steps & PROGRESS_MASK) == 0) progress_report("finding a logarithm", steps, 0);
            TRY(modulus_mul(point, point, vector_integer(&walk->jumps, j), &walk->modulus, err));
            taken[j]++;
            if (mpz_cmp(point, anchor) != 0) continue;
            ways[0] = add_up(walk, taken);
            return STATUS_OK;
        }
    }
}

typedef struct Landmark {
    DoubleWord point;
    Exponents way;
} Landmark;

/* Whether the last landmark is one of those before it. */
static bool is_revisited(Exponents ways[2], const Landmark *landmarks, size_t last) {
    for (size_t i = 0; i < last; i++) {
        if (landmarks[i].point != landmarks[last].point) continue;
        ways[0] = landmarks[i].way;
        ways[1] = landmarks[last].way;
        return true;
    }
    return false;
}

/* For a modulus that short_suits, a product is so quick that the processor can overlap those of
 * several walks. They note the points that have some bits zero, 16 or 64 in sqrt(q) steps, so a
 * walk that joins a path is noticed at the next such point. */
static Status find_meeting(Exponents ways[2], const Walk *walk, mpz_srcptr q, Error *err) {
    const ShortModulus m = short_modulus(short_get(walk->modulus.value));
    const uint64_t root_bits = size_max(big_bits(q) / 2, 4);
    const uint64_t spacing = UINT64_C(1) << (root_bits - (root_bits > 16 ? 6 : 4));
    DoubleWord jumps[JUMPS];
    DoubleWord points[WALKERS];
    uint64_t taken[WALKERS][JUMPS] = {0};
    Landmark landmarks[LANDMARKS];
    for (size_t j = 0; j < JUMPS; j++)
        jumps[j] = short_form(vector_integer(&walk->jumps, j), walk->modulus.value);
    for (size_t w = 0; w < WALKERS; w++) {
        points[w] = short_least(short_mul(jumps[w], jumps[w], &m), &m);
        taken[w][w] = 2;
    }
    for (uint64_t steps = 0, count = 0; steps < spacing * LANDMARKS; steps += WALKERS) {
        TRY(cancel_poll(err));
        for (size_t w = 0; w < WALKERS; w++) {
            const size_t j = (uint64_t)points[w] % JUMPS;
            points[w] = short_least(short_mul(points[w], jumps[j], &m), &m);
            taken[w][j]++;
            if (((uint64_t)points[w] >> JUMP_BITS & (spacing - 1)) != 0) continue;
            progress_report("finding a logarithm", steps, 0);
            landmarks[count] = (Landmark){points[w], add_up(walk, taken[w])};
            if (is_revisited(ways, landmarks, count) || ++count == LANDMARKS) return STATUS_OK;
        }
    }
    return STATUS_OK;
}

static void set_difference(mpz_ptr difference, DoubleWord a, DoubleWord b) {
    short_set(difference, a < b ? b - a : a - b);
    if (a < b) mpz_neg(difference, difference);
}

/* g^s * a^t is the same both ways, which gives x unless q divides the difference of the t. */
static Status solve(mpz_ptr x, bool *found, const Exponents ways[2], mpz_srcptr q, Error *err) {
    LOCAL_MPZ(s);
    LOCAL_MPZ(t);
    set_difference(s, ways[1].s, ways[0].s);
    set_difference(t, ways[0].t, ways[1].t);
    TRY(big_invert(t, found, t, q, err));
    return euclid_mul_mod(&ring_integers, x, s, t, q, err);
}

Status log_by_walking(mpz_ptr x, mpz_srcptr a, mpz_srcptr g, mpz_srcptr q, mpz_srcptr p,
                      Error *err) {
    SCOPED(walk_clear) Walk walk = {.seed = 0};
    modulus_init(&walk.modulus, p);
    TRY(vector_init(&walk.jumps, &ring_integers, JUMPS, err));
    for (bool found = false; !found;) {
        Exponents ways[2] = {0};
        TRY(choose_jumps(&walk, a, g, q, err));
        TRY((short_suits(p) ? find_meeting : find_cycle)(ways, &walk, q, err));
        TRY(solve(x, &found, ways, q, err));
    }
    return STATUS_OK;
}
