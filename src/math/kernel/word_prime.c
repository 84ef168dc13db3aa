/* The primality test of math/kernel/word.h. */
#include "math/kernel/word.h"

#include "support/error.h"

/* The strong test of an odd n. */
static bool passes_strong_test(uint64_t base, const WordModulus *modulus) {
    const uint64_t minus_one = modulus->value - 1;
    const int32_t twos = __builtin_ctzl(minus_one);
    uint64_t power = word_pow(base, minus_one >> twos, modulus);
    if (power == 1) return true;
    for (int32_t i = 1; i < twos && power != minus_one; i++)
        power = word_mul(power, power, modulus);
    return power == minus_one;
}

/* No composite passes for all bases of a set: Jaeschke's below 2^32, Sinclair's below 2^64. */
static bool passes_all_bases(uint64_t n) {
    static const uint64_t few[] = {2, 7, 61};
    static const uint64_t many[] = {2, 325, 9375, 28178, 450775, 9780504, 1795265022};
    const bool is_short = n <= UINT32_MAX;
    const WordModulus modulus = word_modulus(n);
    for (size_t i = 0; i < (is_short ? COUNT_OF(few) : COUNT_OF(many)); i++) {
        if (!passes_strong_test(is_short ? few[i] : many[i], &modulus)) return false;
    }
    return true;
}

bool word_is_prime(uint64_t n) {
    static const uint8_t small[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    for (size_t i = 0; i < COUNT_OF(small); i++) {
        if (n % small[i] == 0) return n == small[i];
    }
    return n < UINT64_C(41) * 41 ? n > 1 : passes_all_bases(n);
}
