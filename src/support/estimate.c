#include "support/estimate.h"

/* With x near 1, the ratio below is under 0.2, and each term gains more than four bits. */
enum {
    LAST_TERM = 25
};

/* ln x = 2 (r + r^3/3 + r^5/5 + ...), for r = (x - 1) / (x + 1). */
double estimate_log2(double x) {
    double exponent = 0;
    while (x >= 1.5) {
        x /= 2;
        exponent++;
    }
    while (x > 0 && x < 0.75) {
        x *= 2;
        exponent--;
    }
    const double ratio = (x - 1) / (x + 1);
    double series = 0;

#pragma GCC unroll 13 /* which makes each 1/k a constant */
    for (int32_t k = LAST_TERM; k > 0; k -= 2)
        series = series * ratio * ratio + 1.0 / k;
    return exponent + 2 * ratio * series * LOG2_OF_E;
}

double estimate_log2_of(mpz_srcptr n) {
    long exponent = 0;
    const double fraction = mpz_get_d_2exp(&exponent, n);
    return (double)exponent + estimate_log2(fraction < 0 ? -fraction : fraction);
}
