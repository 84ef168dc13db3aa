/* Every operation on packs, on every kernel that the processor has, against plain GMP. */
#include "math/rns/pack/pack.h"
#include "kernels.h"
#include "math/kernel/choice.h"
#include "math/rns/channel.h"
#include "math/rns/convert.h"
#include "math/rns/pack/channel.h"
#include "math/rns/pack/convert.h"
#include "math/rns/pack/scale.h"
#include "support/cancel.h"
#include "support/parallel.h"
#include "unit/math/rns/sample.h"

typedef struct Sample {
    Base *base;
    Vector values;
    RnsPack pack;
} Sample;

static void sample_clear(Sample *sample) {
    pack_clear(&sample->pack);
    vector_clear(&sample->values);
}

static mpz_ptr value_of(const Sample *sample, size_t index) {
    return vector_integer(&sample->values, index);
}

/* Every other block is random throughout, so that the rough estimate decides it. */
static void sample_init(Sample *sample, Base *base, size_t count, bool invertible) {
    LOCAL_RNS(number);
    sample->base = base;
    EXPECT_OK(vector_init(&sample->values, &ring_integers, count, test_error));
    EXPECT_OK(pack_init(&sample->pack, base, 0, test_error));
    for (size_t i = 0; i < count; i++) {
        mpz_ptr x = value_of(sample, i);
        sample_value(x, base, i / LANES % 2 == 1 ? SAMPLE_KINDS - 1 : test_random_word());
        if (invertible) sample_coprime(x, big_bits(base->product), base->product);
        mpz_mod(x, x, base->product);
        sample_number(&number, x, base);
        EXPECT_OK(pack_push(&sample->pack, &number, test_error));
    }
}

static void expect_entry(const RnsPack *pack, size_t index, mpz_srcptr x) {
    LOCAL_RNS(number);
    EXPECT_OK(pack_get(&number, pack, index, test_error));
    EXPECT_RNS(&number, x);
}

static void expect_values(const RnsPack *pack, const Sample *sample) {
    EXPECT(pack->count == sample->values.length, "the count is %zu", pack->count);
    for (size_t i = 0; i < pack->count; i++)
        expect_entry(pack, i, value_of(sample, i));
}

static mpz_srcptr vector_entry(const void *vector, size_t index, UNUSED mpz_ptr view,
                               UNUSED mp_limb_t *limb) {
    return index < ((const Vector *)vector)->length ? vector_integer(vector, index) : NULL;
}

static void check_round_trip(const Sample *s) {
    LOCAL_PACK(pack);
    LOCAL_NATURALS(values);
    bool wrapped = false;
    EXPECT_OK(pack_decode(&values, &s->pack, test_error));
    for (size_t i = 0; i < s->pack.count; i++) {
        mpz_t view;
        EXPECT_MPZ(naturals_view(view, &values, i), value_of(s, i));
    }
    EXPECT_OK(pack_encode_naturals(&pack, &wrapped, &values, s->base, test_error));
    EXPECT(pack_equal(&pack, &s->pack) && !wrapped, "encoding in %v", show_base(s->base));
}

static void check_any_integers(const Sample *s) {
    LOCAL_VECTOR(inputs);
    LOCAL_PACK(pack);
    bool wrapped = false;
    EXPECT_OK(vector_copy(&inputs, &s->values, test_error));
    for (size_t i = 0; i < inputs.length; i++) {
        mpz_ptr x = vector_integer(&inputs, i);
        if (i % 3 == 1 && mpz_sgn(x) != 0) mpz_sub(x, x, s->base->product);
        if (i % 5 == 2) mpz_submul_ui(x, s->base->product, test_random_word() | 2);
        if (i % 7 == 4) mpz_addmul(x, s->base->product, s->base->product);
    }
    const size_t count = inputs.length;
    EXPECT_OK(pack_encode(&pack, &wrapped, vector_entry, &inputs, count, s->base, test_error));
    expect_values(&pack, s);
    EXPECT(wrapped == (count > 2), "wrapping among %zu", count);
    EXPECT_ERROR(pack_encode(&pack, NULL, vector_entry, &inputs, count + 1, s->base, test_error),
                 STATUS_UNSUITED, "not an integer");
}

static void check_scale(const Sample *s, mpz_srcptr k) {
    LOCAL_PACK(scaled);
    LOCAL_NATURALS(remainders);
    LOCAL_MPZ(quotient);
    LOCAL_MPZ(remainder);
    EXPECT_OK(pack_scale(&scaled, &s->pack, k, test_error));
    EXPECT_OK(pack_remainder(&remainders, &s->pack, k, test_error));
    for (size_t i = 0; i < s->pack.count; i++) {
        mpz_t view;
        mpz_fdiv_qr(quotient, remainder, value_of(s, i), k);
        expect_entry(&scaled, i, quotient);
        EXPECT_MPZ(naturals_view(view, &remainders, i), remainder);
    }
}

static void check_scales(const Sample *s) {
    const uint64_t sizes[] = {1, 16, 50, 64, 90};
    LOCAL_MPZ(k);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        sample_coprime(k, sizes[i], s->base->product);
        check_scale(s, k);
    }
    check_scale(s, base_modulus(s->base, 0));
}

static void check_rescale(const Sample *s) {
    if (base_length(s->base) == 1) return;
    mpz_srcptr q = base_modulus(s->base, base_length(s->base) - 1);
    LOCAL_PACK(rescaled);
    LOCAL_MPZ(expected);
    EXPECT_OK(pack_rescale(&rescaled, &s->pack, test_error));
    for (size_t i = 0; i < s->pack.count; i++) {
        mpz_add_ui(expected, value_of(s, i), mpz_get_ui(q) / 2);
        mpz_fdiv_q(expected, expected, q);
        expect_entry(&rescaled, i, expected);
    }
}

static void check_change_of_base(const Sample *s, Base *target) {
    LOCAL_PACK(converted);
    LOCAL_MPZ(basis_sum);
    LOCAL_MPZ(weighted_sum);
    bool wrapped = false;
    bool too_large = false;
    EXPECT_OK(pack_convert(&converted, &wrapped, &s->pack, target, test_error));
    expect_values(&converted, s);
    EXPECT_OK(pack_fastconv(&converted, &s->pack, target, test_error));
    for (size_t i = 0; i < s->pack.count; i++) {
        too_large |= mpz_cmp(value_of(s, i), target->product) >= 0;
        sample_sums(basis_sum, weighted_sum, value_of(s, i), s->base);
        expect_entry(&converted, i, weighted_sum);
    }
    EXPECT(wrapped == too_large, "wrapping in %v", show_base(target));
}

static void check_changes_of_base(const Sample *s) {
    const uint64_t sizes[] = {50, 20, 64};
    SCOPED(base_drop) Base *target = sample_random_base(1 + test_random_below(24), sizes, 2);
    SCOPED(base_drop) Base *wide = sample_random_base(1 + test_random_below(24), sizes, 3);
    LOCAL_BASE(longer);
    LOCAL_VECTOR(extra);
    EXPECT_OK(vector_init(&extra, &ring_integers, 1, test_error));
    sample_coprime(vector_integer(&extra, 0), 40, s->base->product);
    EXPECT_OK(base_extend(&longer, s->base, &extra, test_error));
    check_change_of_base(s, test_random_below(2) == 0 ? target : wide);
    check_change_of_base(s, longer);
}

static void combine_exactly(mpz_ptr result, ChannelOp op, mpz_srcptr a, mpz_srcptr b,
                            const Base *base) {
    void (*const exact[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {mpz_add, mpz_sub, mpz_mul, mpz_mul};
    mpz_set(result, b);
    if (op == CHANNEL_DIVIDE) mpz_invert(result, b, base->product);
    exact[op](result, a, result);
}

static void check_operator(ChannelOp op, const Sample *a, const Sample *b) {
    LOCAL_PACK(both);
    LOCAL_PACK(right);
    LOCAL_PACK(left);
    LOCAL_RNS(number);
    LOCAL_MPZ(expected);
    sample_number(&number, value_of(b, 0), b->base);
    EXPECT_OK(pack_copy(&both, &a->pack, test_error));
    EXPECT_OK(pack_combine(&both, op, &both, &b->pack, test_error));
    EXPECT_OK(pack_combine_right(&right, op, &a->pack, &number, test_error));
    EXPECT_OK(pack_combine_left(&left, op, &number, &b->pack, test_error));
    for (size_t i = 0; i < a->pack.count; i++) {
        combine_exactly(expected, op, value_of(a, i), value_of(b, i), a->base);
        expect_entry(&both, i, expected);
        combine_exactly(expected, op, value_of(a, i), value_of(b, 0), a->base);
        expect_entry(&right, i, expected);
        combine_exactly(expected, op, value_of(b, 0), value_of(b, i), a->base);
        expect_entry(&left, i, expected);
    }
}

static void check_power(const Sample *s, int64_t power) {
    LOCAL_PACK(result);
    LOCAL_MPZ(exponent);
    LOCAL_MPZ(expected);
    mpz_set_si(exponent, power);
    EXPECT_OK(pack_power(&result, &s->pack, exponent, test_error));
    for (size_t i = 0; i < s->pack.count; i++) {
        mpz_powm(expected, value_of(s, i), exponent, s->base->product);
        expect_entry(&result, i, expected);
    }
}

static void check_arithmetic(const Sample *s) {
    SCOPED(sample_clear) Sample units = {0};
    LOCAL_PACK(result);
    sample_init(&units, s->base, s->pack.count, true);
    for (ChannelOp op = CHANNEL_ADD; op <= CHANNEL_DIVIDE; op++)
        check_operator(op, s, &units);
    check_power(s, 0);
    check_power(s, 13);
    check_power(&units, -2);
    EXPECT_OK(pack_combine(&result, CHANNEL_SUBTRACT, &s->pack, &s->pack, test_error));
    EXPECT_ERROR(pack_invert(&result, &result, test_error), STATUS_INVALID, "division by zero");
}

static void check_all(Base *base, size_t count) {
    SCOPED(base_drop) Base *owned = base;
    SCOPED(sample_clear) Sample sample = {0};
    sample_init(&sample, owned, count, false);
    check_round_trip(&sample);
    check_any_integers(&sample);
    check_scales(&sample);
    check_rescale(&sample);
    check_changes_of_base(&sample);
    check_arithmetic(&sample);
}

START_TEST(every_kernel_matches_gmp) {
    if (!test_use_kernel((Kernel)_i)) return;
    const uint64_t sizes[] = {50, 2, 31, 49, 51, 60, 63, 64};
    const size_t lengths[] = {1, 2, 3, 7, 16};
    for (size_t round = 0; round < COUNT_OF(lengths); round++) {
        check_all(sample_random_base(lengths[round], sizes, 1), 25 + round);
        check_all(sample_random_base(lengths[round], sizes, 4), 1 + 4 * round);
        check_all(sample_random_base(lengths[round], sizes + 3 + round, 5 - round), 16 + round);
    }
    const uint64_t edge = UINT64_C(1) << 50;
    check_all(SAMPLE_BASE(edge, edge - 1, edge - 3), 41);
    check_all(SAMPLE_BASE(UINT64_MAX, UINT64_C(1) << 63, UINT64_MAX - 2), 41);
    check_all(SAMPLE_BASE(2, 3), 41);
}
END_TEST

START_TEST(few_numbers_in_a_long_base) {
    const uint64_t size = 33;
    check_all(sample_random_base(70, &size, 1), 3);
}
END_TEST

START_TEST(threads_share_a_long_list) {
    const uint64_t size = 50;
    SCOPED(base_drop) Base *base = sample_random_base(100, &size, 1);
    SCOPED(sample_clear) Sample sample = {0};
    LOCAL_MPZ(k);
    parallel_set_threads(3);
    sample_init(&sample, base, 2001, false);
    sample_coprime(k, 16, base->product);
    check_round_trip(&sample);
    check_scale(&sample, k);
}
END_TEST

START_TEST(equality_sees_every_residue_and_no_padding) {
    SCOPED(base_drop) Base *base = SAMPLE_BASE(3, 5, 7);
    SCOPED(base_drop) Base *other = SAMPLE_BASE(5, 3, 7);
    SCOPED(sample_clear) Sample sample = {0};
    SCOPED(sample_clear) Sample stranger = {0};
    LOCAL_PACK(copy);
    sample_init(&sample, base, 11, false);
    sample_init(&stranger, other, 11, false);
    for (size_t index = 0; index < 2 * LANES; index++) {
        EXPECT_OK(pack_copy(&copy, &sample.pack, test_error));
        *pack_at(&copy, index, 2) = (*pack_at(&copy, index, 2) + 1) % 7;
        EXPECT(pack_equal(&copy, &sample.pack) == (index >= 11), "changing entry %zu", index);
    }
    ck_assert(!pack_equal(&sample.pack, &stranger.pack));
    EXPECT_ERROR(pack_combine(&copy, CHANNEL_ADD, &sample.pack, &stranger.pack, test_error),
                 STATUS_INVALID, "base(3, 5, 7) and base(5, 3, 7)");
}
END_TEST

static Status run_several(const RnsPack *pack, Base *target) {
    LOCAL_PACK(result);
    LOCAL_NATURALS(values);
    TRY(pack_scale(&result, pack, base_modulus(target, 0), test_error));
    TRY(pack_scale(&result, pack, base_modulus(pack->base, 0), test_error));
    TRY(pack_remainder(&values, pack, base_modulus(target, 0), test_error));
    TRY(pack_fastconv(&result, pack, target, test_error));
    TRY(pack_rescale(&result, pack, test_error));
    TRY(pack_power(&result, pack, base_modulus(target, 0), test_error));
    return pack_combine(&result, CHANNEL_DIVIDE, pack, pack, test_error);
}

START_TEST(an_interruption_at_any_poll_spares_the_operand) {
    SCOPED(base_drop) Base *base = SAMPLE_BASE(9, 4, 35);
    SCOPED(base_drop) Base *target = SAMPLE_BASE(11, 13);
    SCOPED(sample_clear) Sample sample = {0};
    sample_init(&sample, base, 11, true);
    Status status = STATUS_INTERRUPTED;
    for (uint64_t polls = 0; status == STATUS_INTERRUPTED; polls++) {
        cancel_after_polls(polls);
        status = run_several(&sample.pack, target);
        cancel_lower(CANCEL_COUNTDOWN);
        cancel_lower(CANCEL_INTERRUPT);
        expect_values(&sample.pack, &sample);
    }
    EXPECT_OK(status);
}
END_TEST

SUITE(rns_pack) {
    tcase_add_test(tests, an_interruption_at_any_poll_spares_the_operand);
    tcase_add_loop_test(tests, every_kernel_matches_gmp, 0, KERNEL_COUNT);
    tcase_add_test(tests, few_numbers_in_a_long_base);
    tcase_add_test(tests, equality_sees_every_residue_and_no_padding);
}

SUITE(rns_pack_threads) {
    tcase_add_test(tests, threads_share_a_long_list);
}
