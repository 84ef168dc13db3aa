/* Packs in signed bases, and their sums, order and signs, against plain GMP on every kernel. */
#include "../sample.h"
#include "kernels.h"
#include "math/kernel/choice.h"
#include "math/rns/pack/convert.h"
#include "math/rns/pack/order.h"
#include "math/rns/pack/scale.h"

#include <stdlib.h>

static mpz_srcptr integer_at(const void *values, size_t index, UNUSED mpz_ptr view,
                             UNUSED mp_limb_t *limb) {
    return vector_integer(values, index);
}

static void expect_entries(const RnsPack *pack, const Vector *values) {
    LOCAL_RNS(number);
    EXPECT(pack->count == values->length, "the count");
    for (size_t i = 0; i < values->length; i++) {
        EXPECT_OK(pack_get(&number, pack, i, test_error));
        EXPECT_RNS(&number, vector_integer(values, i));
    }
}

static void expect_integers(const Naturals *actual, const Vector *values) {
    mpz_t view;
    for (size_t i = 0; i < values->length; i++)
        EXPECT_MPZ(naturals_view(view, actual, i), vector_integer(values, i));
}

static void check_division(const RnsPack *pack, const Vector *values, mpz_srcptr k) {
    LOCAL_VECTOR(quotients);
    LOCAL_VECTOR(remainders);
    LOCAL_PACK(scaled);
    LOCAL_NATURALS(rests);
    EXPECT_OK(vector_copy(&quotients, values, test_error));
    EXPECT_OK(vector_copy(&remainders, values, test_error));
    for (size_t i = 0; i < values->length; i++)
        mpz_fdiv_qr(vector_integer(&quotients, i), vector_integer(&remainders, i),
                    vector_integer(values, i), k);
    EXPECT_OK(pack_scale(&scaled, pack, k, test_error));
    expect_entries(&scaled, &quotients);
    EXPECT_OK(pack_remainder(&rests, pack, k, test_error));
    expect_integers(&rests, &remainders);
}

static void check_conversion(const RnsPack *pack, const Vector *values, Base *target) {
    LOCAL_PACK(converted);
    LOCAL_MPZ(x);
    bool wrapped = false;
    bool changes = false;
    for (size_t i = 0; i < values->length; i++) {
        mpz_set(x, vector_integer(values, i));
        sample_wrap(x, target);
        changes |= mpz_cmp(x, vector_integer(values, i)) != 0;
    }
    EXPECT_OK(pack_convert(&converted, &wrapped, pack, target, test_error));
    EXPECT(wrapped == changes, "wrapping from %v to %v", show_base(pack->base), show_base(target));
    expect_entries(&converted, values);
}

static int ascending(const void *a, const void *b) {
    return mpz_cmp(a, b);
}

static void check_order(const RnsPack *pack, const Vector *values) {
    LOCAL_VECTOR(expected);
    LOCAL_PACK(sorted);
    LOCAL_RNS(sum);
    LOCAL_MPZ(x);
    size_t index = 0;
    int8_t orders[256];
    int8_t signs[256];
    EXPECT_OK(vector_copy(&expected, values, test_error));
    qsort(expected.items, expected.length, sizeof(mpz_t), ascending);
    EXPECT_OK(pack_sort(&sorted, pack, test_error));
    expect_entries(&sorted, &expected);
    EXPECT_OK(pack_extreme(&index, pack, -1, test_error));
    EXPECT_MPZ(vector_integer(values, index), vector_integer(&expected, 0));
    EXPECT_OK(pack_extreme(&index, pack, 1, test_error));
    EXPECT_MPZ(vector_integer(values, index), vector_integer(&expected, expected.length - 1));
    EXPECT_OK(pack_compare(orders, pack, &sorted, test_error));
    EXPECT_OK(pack_compare(signs, pack, NULL, test_error));
    for (size_t i = 0; i < values->length; i++) {
        mpz_sub(x, vector_integer(values, i), vector_integer(&expected, i));
        EXPECT(orders[i] == mpz_sgn(x), "entry %zu", i);
        EXPECT(!pack->base->is_signed || signs[i] == mpz_sgn(vector_integer(values, i)),
               "its sign");
    }
    mpz_set_ui(x, 0);
    for (size_t i = 0; i < values->length; i++)
        mpz_add(x, x, vector_integer(values, i));
    EXPECT_OK(pack_sum(&sum, pack, test_error));
    EXPECT_RNS(&sum, x);
}

static const uint64_t sizes[] = {4, 16, 32, 49, 50, 51, 63, 64};

/* Every value, if `count` is P. */
static void check_base(Base *base, size_t count) {
    LOCAL_VECTOR(values);
    LOCAL_PACK(pack);
    LOCAL_NATURALS(decoded);
    LOCAL_MPZ(k);
    bool wrapped = false;
    EXPECT_OK(vector_init(&values, &ring_integers, count, test_error));
    for (size_t i = 0; i < count; i++) {
        mpz_set_ui(vector_integer(&values, i), i);
        if (mpz_cmp_ui((mpz_srcptr)base->product, count) != 0)
            sample_value(vector_integer(&values, i), base, i < 3 * LANES ? i : SAMPLE_KINDS - 1);
        sample_wrap(vector_integer(&values, i), base);
    }
    EXPECT_OK(pack_encode(&pack, &wrapped, integer_at, &values, count, base, test_error));
    EXPECT(!wrapped, "every value fits");
    expect_entries(&pack, &values);
    EXPECT_OK(pack_decode(&decoded, &pack, test_error));
    expect_integers(&decoded, &values);
    check_order(&pack, &values);
    check_division(&pack, &values, base_modulus(base, 0));
    for (size_t round = 0; round < 4; round++) {
        SCOPED(base_drop)
        Base *target = sample_random_base(1 + round / 2 * base_length(base), sizes + 6, 2);
        if (round % 2 == 0) sample_make_signed(&target);
        check_conversion(&pack, &values, target);
        sample_coprime(k, round < 3 ? 2 + 31 * round : big_bits(base->product) + 70, base->product);
        check_division(&pack, &values, k);
    }
    mpz_set(vector_integer(&values, count - 1), base->end);
    EXPECT_OK(pack_encode(&pack, &wrapped, integer_at, &values, count, base, test_error));
    EXPECT(wrapped, "the end of the range does not fit");
}

START_TEST(on_every_kernel) {
    for (Kernel kind = 0; kind < KERNEL_COUNT; kind++) {
        if (!test_use_kernel(kind)) continue;
        for (size_t round = 0; round < 6; round++) {
            const size_t lengths[] = {1, 2, 4, 13, 50};
            SCOPED(base_drop)
            Base *base = round < 5    ? sample_random_base(lengths[round], &sizes[_i / 2], 1)
                         : _i % 4 < 2 ? SAMPLE_BASE(3, 5, 7)
                                      : SAMPLE_BASE(9, 4, 5);
            if (_i % 2 == 1) sample_make_signed(&base);
            check_base(base, round == 5              ? mpz_get_ui(base->product)
                             : round == 4 && _i > 11 ? 9
                                                     : 45);
        }
    }
}
END_TEST

SUITE(rns_pack_signed) {
    tcase_add_loop_test(tests, on_every_kernel, 0, 2 * COUNT_OF(sizes));
}
