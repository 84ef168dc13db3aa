/* Every operation on single numbers, by every method, against plain GMP. */
#include "math/rns/channel.h"
#include "math/rns/convert.h"
#include "math/rns/extend.h"
#include "math/rns/order.h"
#include "math/rns/quotient.h"
#include "math/rns/rank.h"
#include "math/rns/scale.h"
#include "sample.h"
#include "support/cancel.h"

/* A value, its residues, and the recorder to work under, if any. */
typedef struct Subject {
    mpz_srcptr x;
    const RnsNumber *number;
    Base *base;
    Recorder *steps;
} Subject;

static void check_conversion(const Subject *s) {
    LOCAL_RNS(number);
    LOCAL_MPZ(x);
    for (EncodeMethod method = ENCODE_DEFAULT; method <= ENCODE_TREE; method++) {
        bool wrapped = false;
        EXPECT_OK(rns_encode(&number, &wrapped, s->x, s->base, method, s->steps, test_error));
        EXPECT(rns_equal(&number, s->number) && !wrapped, "encoding %Zd by %d", s->x, method);
    }
    for (CrtMethod method = CRT_DEFAULT; method <= CRT_TREE; method++) {
        EXPECT_OK(rns_decode(x, s->number, method, s->steps, test_error));
        EXPECT_MPZ(x, s->x);
    }
}

static void check_digits(const Subject *s) {
    LOCAL_VECTOR(digits);
    LOCAL_RNS(number);
    LOCAL_MPZ(rest);
    LOCAL_MPZ(digit);
    EXPECT_OK(rns_to_digits(&digits, s->number, s->steps, test_error));
    mpz_set(rest, s->x);
    for (size_t i = 0; i < base_length(s->base); i++) {
        mpz_fdiv_qr(rest, digit, rest, base_modulus(s->base, i));
        EXPECT_MPZ(vector_integer(&digits, i), digit);
    }
    EXPECT_OK(rns_from_digits(&number, &digits, s->base, s->steps, test_error));
    EXPECT_RNS(&number, s->x);
}

static void check_interval(const Subject *s) {
    LOCAL_MPQ(low);
    LOCAL_MPQ(high);
    LOCAL_MPQ(exact);
    EXPECT_OK(rns_interval(low, high, s->number, s->steps, test_error));
    mpq_set_num(exact, s->x);
    mpq_set_den(exact, s->base->product);
    mpq_canonicalize(exact);
    EXPECT(mpq_sgn(low) >= 0 && mpq_cmp(low, exact) <= 0 && mpq_cmp(exact, high) <= 0,
           "%Qd is outside %Qd..%Qd", exact, low, high);
    mpq_sub(exact, high, low);
    EXPECT(mpq_cmp_ui(exact, 1, UINT64_C(1) << 30) <= 0, "the width is %Qd", exact);
}

static void check_ranks(const Subject *s, Base *other) {
    LOCAL_MPZ(basis_sum);
    LOCAL_MPZ(weighted_sum);
    LOCAL_MPZ(rank);
    LOCAL_RNS(converted);
    sample_sums(basis_sum, weighted_sum, s->x, s->base);
    mpz_fdiv_q(basis_sum, basis_sum, s->base->product);
    for (RankMethod method = RANK_DEFAULT; method <= RANK_NULLIFY; method++) {
        EXPECT_OK(rns_rank(rank, s->number, method, s->steps, test_error));
        EXPECT_MPZ(rank, basis_sum);
    }
    EXPECT_OK(rns_fastconv(&converted, s->number, other, s->steps, test_error));
    EXPECT_RNS(&converted, weighted_sum);
    uint64_t alpha = 0;
    EXPECT_OK(rns_alpha(&alpha, s->number, s->steps, test_error));
    mpz_submul_ui(weighted_sum, s->base->product, alpha);
    EXPECT_MPZ(weighted_sum, s->x);
}

static void check_extension(const Subject *s, Base *other) {
    LOCAL_RNS(moved);
    for (ExtendMethod method = EXTEND_DEFAULT; method <= EXTEND_INTERVAL; method++) {
        EXPECT_OK(rns_extend(&moved, s->number, &other->moduli, method, s->steps, test_error));
        EXPECT(base_length(moved.base) == base_length(s->base) + base_length(other), "the length");
        EXPECT_RNS(&moved, s->x);
    }
    bool wrapped = false;
    EXPECT_OK(rns_convert(&moved, &wrapped, s->number, other, s->steps, test_error));
    EXPECT(moved.base == other && wrapped == (mpz_cmp(s->x, other->product) >= 0), "converting");
    EXPECT_RNS(&moved, s->x);
}

static void check_scale(const Subject *s, mpz_srcptr k) {
    LOCAL_MPZ(expected);
    LOCAL_MPZ(gcd);
    LOCAL_RNS(scaled);
    mpz_fdiv_q(expected, s->x, k);
    mpz_gcd(gcd, k, s->base->product);
    for (ScaleMethod method = SCALE_DEFAULT; method <= SCALE_CRT; method++) {
        const Status status = rns_scale(&scaled, s->number, k, method, s->steps, test_error);
        if (mpz_cmp_ui(gcd, 1) != 0 && (method == SCALE_INTERVAL || method == SCALE_EXTENSION)) {
            EXPECT_ERROR(status, STATUS_UNSUITED, "share the factor");
        } else {
            EXPECT_OK(status);
            EXPECT_RNS(&scaled, expected);
        }
    }
}

static void check_division_by_integer(const Subject *s, mpz_srcptr k) {
    LOCAL_MPZ(quotient);
    LOCAL_MPZ(remainder);
    LOCAL_MPZ(actual);
    LOCAL_RNS(number);
    mpz_fdiv_qr(quotient, remainder, s->x, k);
    EXPECT_OK(rns_quotient(&number, s->number, k, s->steps, test_error));
    EXPECT_RNS(&number, quotient);
    EXPECT_OK(rns_remainder(actual, s->number, k, s->steps, test_error));
    EXPECT_MPZ(actual, remainder);
}

static void check_rescale(const Subject *s) {
    LOCAL_RNS(rescaled);
    LOCAL_MPZ(expected);
    const Status status = rns_rescale(&rescaled, s->number, s->steps, test_error);
    if (base_length(s->base) == 1) {
        EXPECT_ERROR(status, STATUS_INVALID, "only modulus");
        return;
    }
    EXPECT_OK(status);
    mpz_srcptr q = base_modulus(s->base, base_length(s->base) - 1);
    mpz_fdiv_q_2exp(expected, q, 1);
    mpz_add(expected, expected, s->x);
    mpz_fdiv_q(expected, expected, q);
    EXPECT(base_length(rescaled.base) == base_length(s->base) - 1, "the length");
    EXPECT_RNS(&rescaled, expected);
}

static void check_sign(const Subject *s) {
    LOCAL_MPZ(expected);
    LOCAL_MPZ(actual);
    mpz_sub(expected, s->x, s->base->product);
    if (mpz_cmpabs(s->x, expected) < 0) mpz_set(expected, s->x);
    EXPECT_OK(rns_signed(actual, s->number, s->steps, test_error));
    EXPECT_MPZ(actual, expected);
    mpz_set(actual, s->x);
    rns_centre(actual, s->base);
    EXPECT_MPZ(actual, expected);
}

static void check_order(const Subject *s, mpz_srcptr y, const RnsNumber *b) {
    LOCAL_MPZ(exact);
    mpz_sub(exact, s->x, y);
    for (CompareMethod method = COMPARE_DEFAULT; method <= COMPARE_MRC; method++) {
        int32_t order = 2;
        EXPECT_OK(rns_compare(&order, s->number, b, method, s->steps, test_error));
        EXPECT(order == mpz_sgn(exact), "cmp %Zd %Zd by %d is %d", s->x, y, method, order);
    }
    bool overflows = false;
    mpz_add(exact, s->x, y);
    EXPECT_OK(rns_sum_overflows(&overflows, s->number, b, s->steps, test_error));
    EXPECT(overflows == (mpz_cmp(exact, s->base->product) >= 0), "%Zd + %Zd", s->x, y);
    mpz_mul(exact, s->x, y);
    EXPECT_OK(rns_product_overflows(&overflows, s->number, b, s->steps, test_error));
    EXPECT(overflows == (mpz_cmp(exact, s->base->product) >= 0), "%Zd * %Zd", s->x, y);
}

static void check_true_division(const Subject *s, mpz_srcptr y, const RnsNumber *b) {
    LOCAL_RNS(quotient);
    LOCAL_RNS(remainder);
    LOCAL_MPZ(whole);
    LOCAL_MPZ(rest);
    const Status status = rns_divide(&quotient, &remainder, s->number, b, s->steps, test_error);
    if (mpz_sgn(y) == 0) {
        EXPECT_ERROR(status, STATUS_INVALID, "zero");
        return;
    }
    EXPECT_OK(status);
    mpz_fdiv_qr(whole, rest, s->x, y);
    EXPECT_RNS(&quotient, whole);
    EXPECT_RNS(&remainder, rest);
}

static void check_channels(const Subject *s, mpz_srcptr y, const RnsNumber *b) {
    void (*const exact[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {mpz_add, mpz_sub, mpz_mul};
    LOCAL_RNS(result);
    LOCAL_MPZ(expected);
    for (ChannelOp op = CHANNEL_ADD; op <= CHANNEL_MULTIPLY; op++) {
        exact[op](expected, s->x, y);
        EXPECT_OK(rns_copy(&result, s->number, test_error));
        EXPECT_OK(rns_combine(&result, op, &result, b, s->steps, test_error));
        EXPECT_RNS(&result, expected);
    }
    const Status status = rns_combine(&result, CHANNEL_DIVIDE, s->number, b, s->steps, test_error);
    if (!mpz_invert(expected, y, s->base->product)) {
        EXPECT_ERROR(status, STATUS_INVALID, "no inverse");
        return;
    }
    EXPECT_OK(status);
    mpz_mul(expected, expected, s->x);
    EXPECT_RNS(&result, expected);
}

static void check_powers(const Subject *s) {
    LOCAL_RNS(result);
    LOCAL_MPZ(exponent);
    LOCAL_MPZ(expected);
    const bool invertible = mpz_invert(expected, s->x, s->base->product);
    for (InverseMethod method = INVERSE_DEFAULT; method <= INVERSE_FRACTION; method++) {
        const Status status = rns_invert(&result, s->number, method, s->steps, test_error);
        EXPECT(status == (invertible ? STATUS_OK : STATUS_INVALID), "inverting %Zd", s->x);
        if (invertible) EXPECT_RNS(&result, expected);
    }
    for (int64_t power = invertible ? -3 : 0; power <= 3; power += 3) {
        mpz_set_si(exponent, power);
        mpz_powm(expected, s->x, exponent, s->base->product);
        EXPECT_OK(rns_power(&result, s->number, exponent, s->steps, test_error));
        EXPECT_RNS(&result, expected);
    }
}

static void check_pair(const Subject *s, mpz_srcptr y) {
    LOCAL_RNS(b);
    sample_number(&b, y, s->base);
    check_order(s, y, &b);
    check_true_division(s, y, &b);
    check_channels(s, y, &b);
}

/* `other` is coprime to the subject's base. */
static void check_alone(const Subject *s, Base *other) {
    check_conversion(s);
    check_digits(s);
    check_interval(s);
    check_ranks(s, other);
    check_extension(s, other);
    check_rescale(s);
    check_sign(s);
    check_powers(s);
}

static Base *small_base(size_t index) {
    switch (index) {
    case 0: return SAMPLE_BASE(2);
    case 1: return SAMPLE_BASE(9);
    case 2: return SAMPLE_BASE(3, 2);
    case 3: return SAMPLE_BASE(3, 5, 7);
    case 4: return SAMPLE_BASE(9, 4, 5);
    default: return SAMPLE_BASE(7, 2, 5, 3);
    }
}

START_TEST(every_value_of_a_small_base) {
    SCOPED(base_drop) Base *base = small_base((size_t)_i);
    SCOPED(base_drop) Base *other = SAMPLE_BASE(13, 11);
    SCOPED(recorder_clear) Recorder counts;
    recorder_init(&counts, false, 0);
    LOCAL_RNS(number);
    LOCAL_MPZ(x);
    LOCAL_MPZ(y);
    for (; mpz_cmp(x, base->product) < 0; mpz_add_ui(x, x, 1)) {
        sample_number(&number, x, base);
        Subject subject = {x, &number, base, &counts};
        check_alone(&subject, other);
        subject.steps = NULL;
        check_alone(&subject, other);
        for (mpz_set_ui(y, 1); mpz_cmp_ui(y, 17) <= 0; mpz_add_ui(y, y, 1))
            check_scale(&subject, y);
        const uint64_t stride = mpz_get_ui(base->product) <= 105 ? 1 : 13;
        for (mpz_set_ui(y, 0); mpz_cmp(y, base->product) < 0; mpz_add_ui(y, y, stride))
            check_pair(&subject, y);
    }
}
END_TEST

static Base *coprime_base(const Base *base) {
    LOCAL_VECTOR(moduli);
    LOCAL_MPZ(product);
    Base *other = NULL;
    EXPECT_OK(vector_init(&moduli, &ring_integers, 2, test_error));
    sample_coprime(vector_integer(&moduli, 0), 2 + test_random_below(62), base->product);
    mpz_mul(product, base->product, vector_integer(&moduli, 0));
    sample_coprime(vector_integer(&moduli, 1), 2 + test_random_below(130), product);
    EXPECT_OK(base_create(&other, &moduli, test_error));
    return other;
}

/* K is 1, a word, above a word, above P, or shares a factor with P. */
static void choose_divisor(mpz_ptr k, const Base *base) {
    const uint64_t sizes[] = {1, 16, 64, 65, big_bits(base->product) + 1};
    sample_coprime(k, sizes[test_random_below(COUNT_OF(sizes))], base->product);
    if (test_random_below(5) == 0)
        mpz_mul(k, k, base_modulus(base, test_random_below(base_length(base))));
}

static void check_random_value(Base *base, size_t kind, Recorder *steps) {
    SCOPED(base_drop) Base *other = coprime_base(base);
    LOCAL_RNS(number);
    LOCAL_MPZ(x);
    LOCAL_MPZ(y);
    sample_value(x, base, kind);
    sample_number(&number, x, base);
    const Subject subject = {x, &number, base, steps};
    check_alone(&subject, other);
    choose_divisor(y, base);
    check_scale(&subject, y);
    if (kind % 2 == 1) mpz_neg(y, y);
    check_division_by_integer(&subject, y);
    sample_value(y, base, test_random_below(SAMPLE_KINDS));
    check_pair(&subject, y);
    mpz_add_ui(y, x, 1);
    mpz_mod(y, y, base->product);
    check_pair(&subject, y);
}

static const uint64_t sizes[] = {2, 31, 32, 52, 53, 63, 64, 65, 200};

/* Of each size, and in the last round of all sizes mixed. */
START_TEST(random_bases) {
    const bool mixed = (size_t)_i == COUNT_OF(sizes);
    const size_t counts[] = {1, 2, 3, 5 + test_random_below(12)};
    for (size_t round = 0; round < COUNT_OF(counts); round++) {
        SCOPED(base_drop)
        Base *base = mixed ? sample_random_base(counts[round], sizes, COUNT_OF(sizes))
                           : sample_random_base(counts[round], &sizes[_i], 1);
        for (size_t kind = 0; kind < SAMPLE_KINDS; kind++)
            check_random_value(base, kind, NULL);
    }
}
END_TEST

START_TEST(long_bases) {
    SCOPED(base_drop) Base *words = sample_random_base(200, sizes, 7);
    SCOPED(base_drop) Base *mixed = sample_random_base(60, sizes, COUNT_OF(sizes));
    for (size_t kind = 0; kind < SAMPLE_KINDS; kind++)
        check_random_value(kind % 4 == 2 ? words : mixed, kind, NULL);
}
END_TEST

START_TEST(showing_steps_changes_no_answer) {
    const size_t counts[] = {1, 4, 30};
    for (size_t kind = 0; kind < SAMPLE_KINDS; kind++) {
        SCOPED(base_drop) Base *base = sample_random_base(counts[kind % 3], sizes, COUNT_OF(sizes));
        SCOPED(recorder_clear) Recorder steps;
        recorder_init(&steps, true, 10);
        check_random_value(base, kind, &steps);
        EXPECT(steps.steps.count == 10 && steps.shortened, "the steps keep their two ends");
    }
}
END_TEST

static uint64_t multiplications(size_t count, size_t kind, ScaleMethod method) {
    SCOPED(base_drop) Base *base = sample_random_base(count, &sizes[1], 1);
    SCOPED(recorder_clear) Recorder counts;
    recorder_init(&counts, false, 0);
    LOCAL_RNS(number);
    LOCAL_MPZ(x);
    LOCAL_MPZ(k);
    sample_value(x, base, kind);
    sample_number(&number, x, base);
    sample_coprime(k, 16, base->product);
    EXPECT_OK(rns_scale(&number, &number, k, method, &counts, test_error));
    return counts.counts[COUNT_MULTIPLY];
}

START_TEST(interval_is_linear_and_extension_quadratic) {
    for (size_t n = 5; n <= 50; n *= 10) {
        ck_assert_uint_eq(multiplications(n, 4, SCALE_INTERVAL), 3 * n + 1);
        ck_assert_uint_eq(multiplications(n, 4, SCALE_EXTENSION), n * (n - 1) / 2 + 2 * n + 1);
        ck_assert_uint_le(multiplications(n, 0, SCALE_INTERVAL), 7 * n);
        ck_assert_uint_le(multiplications(n, 2, SCALE_INTERVAL), 7 * n);
    }
}
END_TEST

static Status run_several(RnsNumber *number, mpz_srcptr k) {
    LOCAL_RNS(result);
    int32_t order = 0;
    TRY(rns_scale(&result, number, k, SCALE_INTERVAL, NULL, test_error));
    TRY(rns_scale(&result, number, k, SCALE_EXTENSION, NULL, test_error));
    TRY(rns_compare(&order, &result, number, COMPARE_INTERVAL, NULL, test_error));
    TRY(rns_rescale(&result, number, NULL, test_error));
    LOCAL_MPZ(x);
    return rns_value(x, number, test_error);
}

START_TEST(an_interruption_leaves_the_base_usable) {
    LOCAL_MPZ(x);
    LOCAL_MPZ(k);
    mpz_set_ui(x, 12345);
    mpz_set_ui(k, 33053);
    Status status = STATUS_INTERRUPTED;
    for (uint64_t polls = 0; status == STATUS_INTERRUPTED; polls++) {
        SCOPED(base_drop) Base *base = SAMPLE_BASE(32765, 32767, 32768, 32769, 32771);
        LOCAL_RNS(number);
        sample_number(&number, x, base);
        cancel_after_polls(polls);
        status = run_several(&number, k);
        cancel_lower(CANCEL_COUNTDOWN);
        cancel_lower(CANCEL_INTERRUPT);
        const Subject subject = {x, &number, base, NULL};
        check_conversion(&subject);
        check_rescale(&subject);
    }
    EXPECT_OK(status);
}
END_TEST

SUITE(rns_methods) {
    tcase_add_loop_test(tests, every_value_of_a_small_base, 0, 6);
    tcase_add_loop_test(tests, random_bases, 0, COUNT_OF(sizes) + 1);
    tcase_add_test(tests, long_bases);
    tcase_add_test(tests, showing_steps_changes_no_answer);
    tcase_add_test(tests, interval_is_linear_and_extension_quadratic);
    tcase_add_test(tests, an_interruption_leaves_the_base_usable);
}
