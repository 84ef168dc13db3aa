/* Each way to split a composite, at the edges of its arithmetic. */
#include "math/primes/split.h"
#include "harness.h"
#include "math/primes/pari.h"
#include "math/primes/short_split.h"
#include "math/residue/short.h"
#include "support/cancel.h"
#include "support/memory.h"

#include <sys/wait.h>

static void expect_proper(mpz_srcptr divisor, mpz_srcptr n) {
    EXPECT(mpz_cmp_ui(divisor, 1) > 0 && mpz_cmp(divisor, n) < 0 && mpz_divisible_p(n, divisor),
           "%Zd is no proper divisor of %Zd", divisor, n);
}

/* A prime of `small` bits times another, just below 2^bits. */
static void draw_semiprime(mpz_ptr n, uint64_t bits, uint64_t small) {
    LOCAL_MPZ(p);
    test_random_bits(p, small);
    mpz_nextprime(p, p);
    mpz_ui_pow_ui(n, 2, bits);
    mpz_fdiv_q(n, n, p);
    while (!mpz_probab_prime_p(n, 20) || mpz_cmp(n, p) == 0)
        mpz_sub_ui(n, n, 1);
    mpz_mul(n, n, p);
}

static const uint64_t edges[] = {24, 44, 45, 59, 60, 61, 64, 65, 92, 93, 123, 124};

/* The operands go up to 4m each, which is the most that a product allows. */
START_TEST(products_match_gmp) {
    LOCAL_MPZ(n);
    LOCAL_MPZ(a);
    LOCAL_MPZ(b);
    LOCAL_MPZ(actual);
    for (size_t round = 0; round < 2000; round++) {
        test_random_bits(n, edges[_i]);
        mpz_setbit(n, 0);
        const ShortModulus m = short_modulus(short_get(n));
        test_random_mpz_below(a, n);
        test_random_mpz_below(b, n);
        const DoubleWord product = short_mul(short_form(a, n) + round % 4 * m.value,
                                             short_form(b, n) + round / 4 % 4 * m.value, &m);
        mpz_mul(a, a, b);
        short_set(actual, product);
        EXPECT(product < 2 * m.value && short_least(product, &m) == short_form(a, n),
               "%Zd modulo %Zd gave the form %Zd", a, n, actual);
    }
}
END_TEST

START_TEST(short_numbers_are_split) {
    const uint64_t bits = edges[_i];
    LOCAL_MPZ(n);
    LOCAL_MPZ(divisor);
    bool found = false;
    for (uint64_t small = 11; small <= size_min(bits / 2, 42); small++) {
        draw_semiprime(n, bits, small);
        EXPECT_OK(short_split(divisor, &found, n, UINT64_MAX, test_error));
        expect_proper(divisor, n);
    }
}
END_TEST

/* Such primes often cycle together, or are all found by the same curve. */
START_TEST(close_small_primes_come_apart) {
    LOCAL_MPZ(p);
    LOCAL_MPZ(n);
    LOCAL_MPZ(divisor);
    mpz_set_ui(p, UINT64_C(1) << (10 + 3 * _i));
    for (size_t round = 0; round < 300; round++) {
        mpz_set_ui(n, 1);
        for (size_t i = 0; i < 2 + round % 3; i++) {
            mpz_nextprime(p, p);
            mpz_mul(n, n, p);
        }
        EXPECT_OK(split_composite(divisor, n, test_error));
        expect_proper(divisor, n);
    }
}
END_TEST

START_TEST(every_size_finds_a_method) {
    const uint64_t sizes[] = {92, 93, 124, 125, 128, 129, 151, 152, 200, 332, 333};
    LOCAL_MPZ(n);
    LOCAL_MPZ(divisor);
    draw_semiprime(n, sizes[_i], 36);
    EXPECT_OK(split_composite(divisor, n, test_error));
    expect_proper(divisor, n);
}
END_TEST

START_TEST(the_sieve_answers_if_it_is_there) {
    LOCAL_MPZ(n);
    LOCAL_MPZ(divisor);
    bool found = false;
    for (uint64_t bits = 93; bits <= 140; bits++) {
        draw_semiprime(n, bits, bits % 3 == 0 ? 20 : bits / 2);
        EXPECT_OK(libpari_split(divisor, &found, n, bits % 2 == 0, test_error));
        EXPECT(found == HAVE_PARI, "the sieve on %Zd", n);
        if (found) expect_proper(divisor, n);
    }
    mpz_nextprime(n, n);
    EXPECT_OK(libpari_split(divisor, &found, n, true, test_error));
    EXPECT(!found, "a prime has no proper divisor");
}
END_TEST

START_TEST(the_sieve_can_be_interrupted_or_left_without_room) {
    LOCAL_MPZ(n);
    LOCAL_MPZ(divisor);
    bool found = true;
    draw_semiprime(n, 280, 140);
    cancel_after_polls(3);
    const Status status = libpari_split(divisor, &found, n, true, test_error);
    cancel_lower(CANCEL_COUNTDOWN);
    cancel_lower(CANCEL_INTERRUPT);
    ck_assert_int_eq(status, HAVE_PARI ? STATUS_INTERRUPTED : STATUS_OK);
    EXPECT(waitpid(-1, NULL, WNOHANG) < 0, "a child is left");
    memory_set_limit((size_t)4 << 20);
    draw_semiprime(n, 96, 48);
    EXPECT_OK(libpari_split(divisor, &found, n, true, test_error));
    EXPECT(!found, "the library ran without room");
    EXPECT_OK(split_composite(divisor, n, test_error));
    expect_proper(divisor, n);
}
END_TEST

START_TEST(the_sieve_answers_again_after_an_interrupt) {
    LOCAL_MPZ(n);
    LOCAL_MPZ(divisor);
    for (uint64_t round = 0; round < 8; round++) {
        bool found = false;
        draw_semiprime(n, 100, 50);
        if (round % 4 == 2) cancel_after_polls(1);
        const Status status = libpari_split(divisor, &found, n, true, test_error);
        cancel_lower(CANCEL_COUNTDOWN);
        cancel_lower(CANCEL_INTERRUPT);
        ck_assert_int_eq(status, HAVE_PARI && round % 4 == 2 ? STATUS_INTERRUPTED : STATUS_OK);
        EXPECT(found == (HAVE_PARI && status == STATUS_OK), "the sieve on %Zd", n);
        EXPECT((waitpid(-1, NULL, WNOHANG) == 0) == found, "only a child that answered is kept");
        if (found) expect_proper(divisor, n);
    }
}
END_TEST

SUITE(primes_split) {
    tcase_add_test(tests, the_sieve_answers_again_after_an_interrupt);
    tcase_add_loop_test(tests, products_match_gmp, 0, COUNT_OF(edges));
    tcase_add_loop_test(tests, short_numbers_are_split, 0, COUNT_OF(edges));
    tcase_add_loop_test(tests, close_small_primes_come_apart, 0, 6);
    tcase_add_loop_test(tests, every_size_finds_a_method, 0, 11);
    tcase_add_test(tests, the_sieve_answers_if_it_is_there);
    tcase_add_test(tests, the_sieve_can_be_interrupted_or_left_without_room);
}
