#include "math/kernel/word.h"

#include "math/kernel/montgomery.h"

/* From this exponent on, Montgomery's quicker products repay their set-up. */
#define LONG_EXPONENT 16

WordModulus word_modulus(uint64_t value) {
    const uint32_t shift = (uint32_t)__builtin_clzll(value);
    const uint64_t divisor = value << shift;
    const DoubleWord numerator = (DoubleWord)~divisor << 64 | UINT64_MAX;
    return (WordModulus){value, (uint64_t)(numerator / divisor), shift};
}

uint64_t word_pow(uint64_t base, uint64_t exponent, const WordModulus *m) {
    uint64_t power = m->value > 1;
    if (exponent >= LONG_EXPONENT && m->value % 2 == 1) {
        const Montgomery odd = {.value = m->value, .inverse = word_invert_odd(m->value)};
        return montgomery_pow(power, montgomery_form(base, m), exponent, &odd);
    }
    for (; exponent != 0; exponent >>= 1) {
        if ((exponent & 1) != 0) power = word_mul(power, base, m);
        base = word_mul(base, base, m);
    }
    return power;
}

uint64_t word_gcd(uint64_t a, uint64_t b) {
    /* One division saves a subtraction for every two bits by which their lengths differ. */
    if (a >> 4 > b && b != 0) a %= b;
    if (b >> 4 > a && a != 0) b %= a;
    if (a == 0 || b == 0) return a | b;
    const int32_t shared_twos = __builtin_ctzll(a | b);
    a >>= __builtin_ctzll(a);
    b >>= __builtin_ctzll(b);
    while (a != b) {
        const int32_t twos = __builtin_ctzll(a - b);
        const uint64_t least = a < b ? a : b;
        b = (a + b - 2 * least) >> twos;
        a = least;
    }
    return a << shared_twos;
}

/* The cofactors of a alternate in sign, so only their sizes are kept, and those fit a word. */
bool word_invert(uint64_t *inverse, uint64_t a, uint64_t m) {
    uint64_t previous = m;
    uint64_t current = a;
    uint64_t previous_cofactor = 0;
    uint64_t cofactor = 1;
    bool previous_is_negative = true;
    while (current != 0) {
        const uint64_t quotient = previous / current;
        const uint64_t next = previous - quotient * current;
        const uint64_t next_cofactor = previous_cofactor + quotient * cofactor;
        previous = current;
        current = next;
        previous_cofactor = cofactor;
        cofactor = next_cofactor;
        previous_is_negative = !previous_is_negative;
    }
    if (previous != 1) return false;
    *inverse = previous_is_negative ? word_neg(previous_cofactor, m) : previous_cofactor;
    return true;
}
