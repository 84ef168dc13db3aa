/* The strides of the descent against Euclid's algorithm, one division at a time. */
#include "unit/math/samples.h"

#include "math/euclid/descent.h"

/* Folds random quotients into a / b. Runs of 1 and huge quotients are what the top bits misjudge.
 */
static void random_fraction(mpz_ptr a, mpz_ptr b, uint64_t longest_quotient) {
    LOCAL_MPZ(quotient);
    test_random_bits(a, 1 + test_random_below(100));
    mpz_set_ui(b, 0);
    for (uint64_t terms = test_random_below(1 << test_random_below(12)); terms > 0; terms--) {
        test_random_bits(quotient, 1 + test_random_below(2));
        if (test_random_below(100) == 0)
            test_random_bits(quotient, 1 + test_random_below(longest_quotient));
        mpz_addmul(b, a, quotient);
        mpz_swap(a, b);
    }
}

static void expect_rows(const Descent *descent, mpz_srcptr a, mpz_srcptr b) {
    LOCAL_MPZ(sum);
    for (size_t row = 0; row < 2; row++) {
        mpz_mul(sum, a, descent->columns[DESCENT_U][row]);
        mpz_addmul(sum, b, descent->columns[DESCENT_V][row]);
        EXPECT_MPZ(sum, descent->columns[DESCENT_REMAINDER][row]);
    }
}

/* Uses up a and b. */
static void expect_quotients(const Descent *descent, mpz_ptr a, mpz_ptr b, mpz_srcptr bound) {
    LOCAL_MPZ(quotient);
    size_t count = 0;
    bool agree = true;
    for (; agree && mpz_cmp(b, bound) > 0; count++) {
        mpz_fdiv_qr(quotient, a, a, b);
        mpz_swap(a, b);
        agree = count < descent->quotients->length &&
                mpz_cmp(quotient, vector_integer(descent->quotients, count)) == 0;
    }
    EXPECT(agree && count == descent->quotients->length, "quotient %zu is wrong", count);
    EXPECT_MPZ(descent->columns[DESCENT_REMAINDER][1], b);
}

START_TEST(strides_match_single_divisions) {
    LOCAL_MPZ(a);
    LOCAL_MPZ(b);
    LOCAL_MPZ(bound);
    LOCAL_VECTOR(quotients);
    for (uint64_t round = 0; round < 1500; round++) {
        random_fraction(a, b, UINT64_C(1) << round % 12);
        mpz_set_ui(bound, 0);
        if (round % 3 != 0) test_random_bits(bound, 1 + test_random_below(big_bits(a)));
        if (round % 5 == 0) mpz_neg(a, a);
        EXPECT_OK(vector_init(&quotients, &ring_integers, 0, test_error));
        SCOPED(descent_clear) Descent descent;
        descent_init(&descent, a, b, DESCENT_U, &quotients);
        EXPECT_OK(descent_run(&descent, bound, test_error));
        expect_rows(&descent, a, b);
        expect_quotients(&descent, a, b, bound);
    }
}
END_TEST

SUITE(euclid_descent) {
    tcase_add_test(tests, strides_match_single_divisions);
}
