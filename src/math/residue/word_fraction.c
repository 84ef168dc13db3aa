#include "math/residue/word_fraction.h"

#include "math/kernel/word.h"

/* Divides both by their gcd, and returns that. */
static int64_t cancel(int64_t *n, int64_t *positive) {
    if (*positive == 1) return 1;
    const int64_t gcd = (int64_t)word_gcd(word_magnitude(*n), (uint64_t)*positive);
    if (gcd > 1) {
        *n /= gcd;
        *positive /= gcd;
    }
    return gcd;
}

/* Only the gcd of the denominators can divide the new numerator too. */
bool word_fraction_add(WordFraction *sum, WordFraction a, WordFraction b) {
    int64_t shared = cancel(&a.bottom, &b.bottom);
    if (__builtin_mul_overflow(a.top, b.bottom, &a.top) ||
        __builtin_mul_overflow(b.top, a.bottom, &b.top) ||
        __builtin_add_overflow(a.top, b.top, &sum->top))
        return false;
    cancel(&sum->top, &shared);
    return !__builtin_mul_overflow(a.bottom, b.bottom, &sum->bottom) &&
           !__builtin_mul_overflow(sum->bottom, shared, &sum->bottom);
}

bool word_fraction_sub(WordFraction *difference, WordFraction a, WordFraction b) {
    return word_fraction_add(difference, a, (WordFraction){-b.top, b.bottom});
}

bool word_fraction_mul(WordFraction *product, WordFraction a, WordFraction b) {
    cancel(&a.top, &b.bottom);
    cancel(&b.top, &a.bottom);
    return !__builtin_mul_overflow(a.top, b.top, &product->top) &&
           !__builtin_mul_overflow(a.bottom, b.bottom, &product->bottom);
}
