#include "unit/math/poly/samples.h"

#include "math/roots/poly_roots.h"

START_TEST(roots_match_a_search) {
    static const uint64_t primes[] = {2, 3, 31, 37, 101, 257};
    LOCAL_RING(ring);
    ring = sample_ring_modulo(primes[_i]);
    LOCAL_POLY(f, ring);
    LOCAL_MPZ(point);
    LOCAL_MPZ(value);
    LOCAL_VECTOR(roots);
    for (size_t round = 0; round < 140; round++) {
        sample_divisor(ring, f, round < 40 ? round : 2);
        EXPECT_OK(poly_roots_mod_prime(&roots, ring, f, NULL, test_error));
        size_t found = 0;
        for (uint64_t x = 0; x < primes[_i]; x++) {
            mpz_set_ui(point, x);
            EXPECT_OK(poly_evaluate(ring->base, value, ring, f, point, test_error));
            if (mpz_sgn(value) != 0) continue;
            EXPECT(found < roots.length, "the root %Zd is missing", point);
            EXPECT_MPZ(vector_integer(&roots, found), point);
            found++;
        }
        EXPECT(found == roots.length, "%v has too many roots", show_element(ring, f));
    }
}
END_TEST

/* The roots (7k - 20) / (k % 3 + 1), some twice, beside a factor with none. */
START_TEST(planted_rational_roots_are_found) {
    const Ring *ring = &ring_rational_polynomials;
    LOCAL_POLY(f, ring);
    LOCAL_POLY(factor, ring);
    LOCAL_MPQ(value);
    LOCAL_VECTOR(roots);
    SAMPLE(ring, f, 0, 0, 6, 0, -3);
    for (int64_t k = 0; k < 12; k++) {
        SCOPED(recorder_clear) Recorder steps;
        recorder_init(&steps, k % 2 == 0, 0);
        EXPECT_OK(poly_roots_rational(&roots, f, &steps, test_error));
        EXPECT(roots.length == (size_t)k + 1, "the roots are %v", show_vector(&roots));
        for (size_t i = 0; i < roots.length; i++) {
            mpq_srcptr root = vector_at(&roots, i);
            EXPECT_OK(poly_evaluate(&ring_rationals, value, ring, f, root, test_error));
            EXPECT(mpq_sgn(value) == 0, "%Qd is no root", root);
            EXPECT(i == 0 || mpq_cmp(root - 1, root) < 0, "the roots do not ascend");
        }
        SAMPLE(ring, factor, 20 - 7 * k, k % 3 + 1);
        for (int64_t i = 0; i <= k % 2; i++)
            EXPECT_OK(ring_mul(ring, f, f, factor, test_error));
    }
}
END_TEST

SUITE(poly_roots) {
    tcase_add_loop_test(tests, roots_match_a_search, 0, 6);
    tcase_add_test(tests, planted_rational_roots_are_found);
}
