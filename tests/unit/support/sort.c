#include "harness.h"

#include "support/sort.h"

#include <string.h>

enum {
    COUNT = 300
};

static Status compare_fractions(int32_t *order, size_t a, size_t b, const void *context,
                                UNUSED Error *err) {
    mpq_srcptr fractions = context;
    *order = mpq_cmp(fractions + a, fractions + b);
    return STATUS_OK;
}

/* Of either sign, and often a hair's breadth from 2^shift, where a key changes its exponent. */
static void draw_fraction(mpq_ptr q, int64_t shift) {
    test_random_bits(mpq_denref(q), 1 + test_random_below(130));
    test_random_bits(mpq_numref(q), 1 + test_random_below(130));
    if (test_random_below(4) > 0) mpz_add_ui(mpq_numref(q), mpq_denref(q), test_random_below(5));
    mpz_sub_ui(mpq_numref(q), mpq_numref(q), 2);
    mpq_canonicalize(q);
    shift += (int64_t)test_random_below(3) - 1;
    (shift < 0 ? mpq_div_2exp : mpq_mul_2exp)(q, q, (uint64_t)(shift < 0 ? -shift : shift));
    if (test_random_below(2) == 0) mpq_neg(q, q);
}

START_TEST(fractions_come_out_in_order_and_equal_ones_keep_theirs) {
    /* The last four are at and past the ends of the keys' range. */
    static const int64_t shifts[] = {0, 63, -64, 130, 262143, -262145, 270000, -270000};
    mpq_t fractions[COUNT];
    Keyed entries[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        mpq_init(fractions[i]);
        draw_fraction(fractions[i], shifts[_i]);
        mpz_srcptr below = mpq_denref(fractions[i]);
        entries[i] = (Keyed){
            sort_key_of_number(mpq_numref(fractions[i]), mpz_cmp_ui(below, 1) == 0 ? NULL : below),
            i};
    }
    EXPECT_OK(sort_keyed(entries, COUNT, (TieBreak){compare_fractions, fractions}, test_error));
    for (size_t i = 1; i < COUNT; i++) {
        const int32_t order = mpq_cmp(fractions[entries[i - 1].index], fractions[entries[i].index]);
        EXPECT(order < 0 || (order == 0 && entries[i - 1].index < entries[i].index),
               "entry %zu is out of order", i);
    }
    for (size_t i = 0; i < COUNT; i++)
        mpq_clear(fractions[i]);
}
END_TEST

START_TEST(keys_of_strings_never_contradict_strcmp) {
    static const char *const ascending[] = {"",         "A",       "a", "aaaaaaa",
                                            "aaaaaaaz", "aaaaaab", "z", "é"};
    for (size_t i = 1; i < COUNT_OF(ascending); i++) {
        const int64_t rise =
            sort_key_of_string(ascending[i]) - sort_key_of_string(ascending[i - 1]);
        EXPECT(strncmp(ascending[i - 1], ascending[i], 7) == 0 ? rise == 0 : rise > 0,
               "the key of '%s' is out of order", ascending[i]);
    }
}
END_TEST

SUITE(sort) {
    tcase_add_loop_test(tests, fractions_come_out_in_order_and_equal_ones_keep_theirs, 0, 8);
    tcase_add_test(tests, keys_of_strings_never_contradict_strcmp);
}
