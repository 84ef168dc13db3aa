/* Everything that depends on the value, signed or not, by every method, against plain GMP. A method
 * must refuse exactly when its condition fails. */
#include "math/rns/convert.h"
#include "math/rns/correct.h"
#include "math/rns/extend.h"
#include "math/rns/functions.h"
#include "math/rns/method/alpha.h"
#include "math/rns/order.h"
#include "math/rns/quotient.h"
#include "math/rns/scale.h"
#include "math/rns/sign.h"
#include "sample.h"

/* A value of the base, its residues, and the recorder to work under, if any. */
typedef struct Subject {
    mpz_srcptr value;
    const RnsNumber *number;
    Base *base;
    Recorder *steps;
} Subject;

/* Whether it is among `count` values from 0 up, or centred on 0. */
static bool is_among(mpz_srcptr value, mpz_srcptr count, bool is_signed) {
    LOCAL_MPZ(shifted);
    if (is_signed) mpz_fdiv_q_2exp(shifted, count, 1);
    mpz_add(shifted, shifted, value);
    return mpz_sgn(shifted) >= 0 && mpz_cmp(shifted, count) < 0;
}

static bool expect_status(Status status, bool applies, const Subject *s, int32_t method) {
    EXPECT(status == (applies ? STATUS_OK : STATUS_UNSUITED), "method %d on %Zd in %v: %s", method,
           s->value, show_base(s->base), status == STATUS_OK ? "accepted" : test_error->message);
    return applies;
}

static void check_decoding(const Subject *s) {
    LOCAL_MPZ(x);
    for (CrtMethod method = CRT_DEFAULT; method <= CRT_FRACTIONS; method++) {
        EXPECT_OK(rns_decode(x, s->number, method, s->steps, test_error));
        EXPECT_MPZ(x, s->value);
    }
    mpz_mod(x, x, s->base->product);
    mpz_mul_2exp(x, x, 1);
    const int32_t expected = mpz_cmp(x, s->base->product) >= 0 ? -1 : mpz_sgn(x);
    for (SignMethod method = SIGN_DEFAULT; method <= SIGN_PARITY; method++) {
        int32_t sign = 2;
        const bool applies = method != SIGN_PARITY || mpz_tstbit(s->base->product, 0);
        if (expect_status(rns_sign(&sign, s->number, method, s->steps, test_error), applies, s,
                          method))
            EXPECT(sign == expected, "the sign of %Zd by %d is %d", s->value, method, sign);
    }
}

static void check_functions(const Subject *s) {
    LOCAL_VECTOR(weights);
    LOCAL_MPZ(x);
    LOCAL_MPZ(part);
    LOCAL_MPZ(diagonal);
    LOCAL_MPZ(core);
    bool is_odd = false;
    mpz_mod(x, s->value, s->base->product);
    EXPECT_OK(vector_init(&weights, &ring_integers, base_length(s->base), test_error));
    for (size_t i = 0; i < weights.length; i++) {
        mpz_set_si(vector_integer(&weights, i), (int64_t)test_random_below(9) - 4);
        mpz_fdiv_q(part, x, base_modulus(s->base, i));
        mpz_add(diagonal, diagonal, part);
        mpz_addmul(core, part, vector_integer(&weights, i));
    }
    EXPECT_OK(rns_diagonal(part, s->number, s->steps, test_error));
    EXPECT_MPZ(part, diagonal);
    EXPECT_OK(rns_core(part, s->number, &weights, s->steps, test_error));
    EXPECT_MPZ(part, core);
    EXPECT_OK(rns_parity(&is_odd, s->number, s->steps, test_error));
    EXPECT(is_odd == mpz_tstbit(x, 0), "the parity of %Zd", x);
}

/* Whether Kawamura's bound is at most 1/2 when `dropped` bits are cut off, from its definition. */
static bool cox_serves(const Base *base, uint64_t dropped) {
    const size_t n = base_length(base);
    LOCAL_MPZ(top);
    LOCAL_MPQ(term);
    LOCAL_MPQ(gap);
    LOCAL_MPQ(cut);
    mpz_set_ui(top, 1);
    for (size_t i = 0; i < n; i++)
        while (mpz_cmp(top, base_modulus(base, i)) < 0)
            mpz_mul_2exp(top, top, 1);
    for (size_t i = 0; i < 2 * n; i++) {
        mpz_srcptr p = base_modulus(base, i % n);
        mpz_ui_pow_ui(mpq_numref(term), 2, dropped);
        mpz_sub_ui(mpq_numref(term), mpq_numref(term), 1);
        if (i < n) mpz_sub(mpq_numref(term), top, p);
        mpz_set(mpq_denref(term), i < n ? top : p);
        mpq_canonicalize(term);
        if (mpq_cmp(term, i < n ? gap : cut) > 0) mpq_set(i < n ? gap : cut, term);
    }
    mpq_add(term, gap, cut);
    return mpq_cmp_ui(term, 1, 2 * n) <= 0;
}

static bool extension_applies(const Subject *s, ExtendMethod method) {
    const size_t last = base_length(s->base) - 1;
    LOCAL_MPZ(count);
    if (method == EXTEND_KAWAMURA) {
        mpz_cdiv_q_2exp(count, s->base->product, 1);
        return cox_serves(s->base, 0) && is_among(s->value, count, s->base->is_signed);
    }
    mpz_divexact(count, s->base->product, base_modulus(s->base, last));
    return method != EXTEND_REDUNDANT ||
           (last > 0 && mpz_cmp_ui(base_modulus(s->base, last), last) >= 0 &&
            is_among(s->value, count, s->base->is_signed));
}

static void check_extension(const Subject *s, Base *other) {
    LOCAL_RNS(moved);
    for (ExtendMethod method = EXTEND_DEFAULT; method <= EXTEND_KAWAMURA; method++) {
        const Status status =
            rns_extend(&moved, s->number, &other->moduli, method, s->steps, test_error);
        if (!expect_status(status, extension_applies(s, method), s, method)) continue;
        EXPECT(moved.base->is_signed == s->base->is_signed, "the signedness is kept");
        EXPECT_RNS(&moved, s->value);
    }
    bool wrapped = false;
    EXPECT_OK(rns_convert(&moved, &wrapped, s->number, other, s->steps, test_error));
    EXPECT(wrapped != is_among(s->value, other->product, other->is_signed), "converting %Zd",
           s->value);
    EXPECT_RNS(&moved, s->value);
}

static void check_syndrome(const Subject *s, size_t k) {
    LOCAL_BASE(carriers);
    LOCAL_VECTOR(syndrome);
    LOCAL_MPZ(implied);
    LOCAL_MPZ(expected);
    EXPECT_OK(base_start(&carriers, s->base, k, test_error));
    mpz_set(implied, s->value);
    sample_wrap(implied, carriers);
    EXPECT_OK(rns_syndrome(&syndrome, s->number, k, s->steps, test_error));
    EXPECT(syndrome.length == base_length(s->base) - k, "one for each redundant modulus");
    for (size_t j = 0; j < syndrome.length; j++) {
        mpz_sub(expected, s->value, implied);
        mpz_mod(expected, expected, base_modulus(s->base, k + j));
        EXPECT_MPZ(vector_integer(&syndrome, j), expected);
    }
}

static void check_rescale(const Subject *s) {
    if (base_length(s->base) == 1) return;
    mpz_srcptr q = base_modulus(s->base, base_length(s->base) - 1);
    LOCAL_RNS(rescaled);
    LOCAL_MPZ(expected);
    mpz_fdiv_q_2exp(expected, q, 1);
    mpz_add(expected, expected, s->value);
    mpz_fdiv_q(expected, expected, q);
    EXPECT_OK(rns_rescale(&rescaled, s->number, s->steps, test_error));
    EXPECT(rescaled.base->is_signed == s->base->is_signed, "the signedness is kept");
    EXPECT_RNS(&rescaled, expected);
}

static bool scaling_applies(const Base *base, mpz_srcptr k, ScaleMethod method) {
    LOCAL_MPZ(n);
    mpz_gcd(n, k, base->product);
    if (method == SCALE_INTERVAL || method == SCALE_EXTENSION) return mpz_cmp_ui(n, 1) == 0;
    mpz_set_ui(n, 1);
    for (size_t i = 0; i < base_length(base); i++)
        if (mpz_divisible_p(k, base_modulus(base, i))) mpz_mul(n, n, base_modulus(base, i));
    return method != SCALE_MODULI || mpz_cmp(n, k) == 0;
}

/* The default is tried again, as a base prepares for a K only when it comes a second time. */
static void check_scale(const Subject *s, mpz_srcptr k) {
    LOCAL_MPZ(quotient);
    LOCAL_MPZ(remainder);
    LOCAL_MPZ(actual);
    LOCAL_RNS(scaled);
    mpz_fdiv_qr(quotient, remainder, s->value, k);
    for (ScaleMethod method = SCALE_DEFAULT; method <= SCALE_MODULI; method++) {
        const Status status = rns_scale(&scaled, s->number, k, method, s->steps, test_error);
        if (expect_status(status, scaling_applies(s->base, k, method), s, method))
            EXPECT_RNS(&scaled, quotient);
    }
    EXPECT_OK(rns_quotient(&scaled, s->number, k, s->steps, test_error));
    EXPECT_RNS(&scaled, quotient);
    EXPECT_OK(rns_remainder(actual, s->number, k, s->steps, test_error));
    EXPECT_MPZ(actual, remainder);
}

static void check_pair(const Subject *s, mpz_srcptr y) {
    LOCAL_RNS(b);
    LOCAL_RNS(quotient);
    LOCAL_RNS(remainder);
    LOCAL_MPZ(exact);
    LOCAL_MPZ(rest);
    bool overflows = false;
    sample_number(&b, y, s->base);
    mpz_sub(exact, s->value, y);
    for (CompareMethod method = COMPARE_DEFAULT; method <= COMPARE_DIAGONAL; method++) {
        int32_t order = 2;
        EXPECT_OK(rns_compare(&order, s->number, &b, method, s->steps, test_error));
        EXPECT(order == mpz_sgn(exact), "cmp %Zd %Zd by %d is %d", s->value, y, method, order);
    }
    mpz_add(exact, s->value, y);
    EXPECT_OK(rns_sum_overflows(&overflows, s->number, &b, s->steps, test_error));
    EXPECT(overflows != is_among(exact, s->base->product, s->base->is_signed), "the sum %Zd",
           exact);
    mpz_mul(exact, s->value, y);
    EXPECT_OK(rns_product_overflows(&overflows, s->number, &b, s->steps, test_error));
    EXPECT(overflows != is_among(exact, s->base->product, s->base->is_signed), "the product %Zd",
           exact);
    if (mpz_sgn(y) == 0) return;
    mpz_fdiv_qr(exact, rest, s->value, y);
    EXPECT_OK(rns_divide(&quotient, &remainder, s->number, &b, s->steps, test_error));
    EXPECT_RNS(&quotient, exact);
    EXPECT_RNS(&remainder, rest);
}

static void check_alone(const Subject *s, Base *other) {
    check_decoding(s);
    check_functions(s);
    check_extension(s, other);
    check_syndrome(s, 1 + test_random_below(base_length(s->base)));
    check_rescale(s);
}

static Base *small_base(size_t index) {
    switch (index) {
    case 0: return SAMPLE_BASE(2);
    case 1: return SAMPLE_BASE(9);
    case 2: return SAMPLE_BASE(3, 5, 7);
    case 3: return SAMPLE_BASE(9, 5, 4);
    case 4: return SAMPLE_BASE(7, 8);
    case 5: return SAMPLE_BASE(5, 3, 2);    /* the last is just large enough to be redundant */
    case 6: return SAMPLE_BASE(3, 7, 5, 2); /* and here it is not */
    case 7: return SAMPLE_BASE(3, 4);       /* Kawamura's bound is exactly 1/2 */
    default: return SAMPLE_BASE(15, 13);
    }
}

START_TEST(every_value_of_a_small_base) {
    SCOPED(base_drop) Base *base = small_base((size_t)_i / 2);
    SCOPED(base_drop) Base *other = SAMPLE_BASE(19);
    SCOPED(recorder_clear) Recorder counts;
    recorder_init(&counts, false, 0);
    if (_i % 2 == 1) sample_make_signed(&base);
    if (_i % 4 >= 2) sample_make_signed(&other);
    const uint64_t size = mpz_get_ui(base->product);
    LOCAL_RNS(number);
    LOCAL_MPZ(x);
    LOCAL_MPZ(y);
    for (uint64_t i = 0; i < size; i++) {
        mpz_set_ui(x, i);
        sample_wrap(x, base);
        sample_number(&number, x, base);
        Subject subject = {x, &number, base, &counts};
        check_alone(&subject, other);
        subject.steps = NULL;
        check_alone(&subject, other);
        for (mpz_set_ui(y, 1); mpz_cmp_ui(y, size + 1) <= 0; mpz_add_ui(y, y, 1))
            if (mpz_cmp_ui(y, 12) <= 0 || mpz_divisible_p(base->product, y))
                check_scale(&subject, y);
        for (uint64_t j = 0; j < size; j += size <= 105 ? 1 : 11) {
            mpz_set_ui(y, i + j);
            sample_wrap(y, base);
            check_pair(&subject, y);
        }
    }
}
END_TEST

/* Beside the usual kinds, the edges of what each extension can take. */
static void choose_value(mpz_ptr x, const Base *base, size_t kind) {
    sample_value(x, base, kind);
    if (kind >= SAMPLE_KINDS) {
        mpz_divexact(x, base->product, base_modulus(base, base_length(base) - 1));
        if (test_random_below(2) == 0) mpz_fdiv_q_2exp(x, base->product, 1);
        mpz_fdiv_q_2exp(x, x, base->is_signed);
        mpz_add_ui(x, x, test_random_below(3));
        mpz_sub_ui(x, x, 1);
        if (base->is_signed && kind % 2 == 0) mpz_neg(x, x);
    }
    sample_wrap(x, base);
}

static void check_random_value(Base *base, size_t kind, Recorder *steps) {
    LOCAL_VECTOR(moduli);
    LOCAL_BASE(other);
    LOCAL_RNS(number);
    LOCAL_MPZ(x);
    LOCAL_MPZ(y);
    EXPECT_OK(vector_init(&moduli, &ring_integers, 1, test_error));
    sample_coprime(vector_integer(&moduli, 0), 2 + test_random_below(90), base->product);
    EXPECT_OK(base_create(&other, &moduli, test_error));
    choose_value(x, base, kind);
    sample_number(&number, x, base);
    const Subject subject = {x, &number, base, steps};
    check_alone(&subject, other);
    sample_coprime(y, kind % 3 == 0 ? 64 : 2 + test_random_below(70), base->product);
    check_scale(&subject, y);
    mpz_set_ui(y, 1);
    for (size_t i = 0; i < base_length(base); i++)
        if (test_random_below(3) == 0) mpz_mul(y, y, base_modulus(base, i));
    check_scale(&subject, y);
    choose_value(y, base, test_random_below(SAMPLE_KINDS));
    check_pair(&subject, y);
}

/* Moduli just below 2^bits, as Kawamura's method wants. */
static Base *base_below_power(size_t count, uint64_t bits) {
    LOCAL_VECTOR(moduli);
    LOCAL_MPZ(modulus);
    LOCAL_MPZ(product);
    LOCAL_MPZ(gcd);
    Base *base = NULL;
    mpz_setbit(modulus, bits);
    mpz_set_ui(product, 1);
    EXPECT_OK(vector_init(&moduli, &ring_integers, 0, test_error));
    for (; moduli.length < count; mpz_sub_ui(modulus, modulus, 1)) {
        mpz_gcd(gcd, modulus, product);
        if (mpz_cmp_ui(gcd, 1) != 0 || test_random_below(3) == 0) continue;
        mpz_mul(product, product, modulus);
        EXPECT_OK(vector_push(&moduli, modulus, test_error));
    }
    EXPECT_OK(base_create(&base, &moduli, test_error));
    return base;
}

static const uint64_t sizes[] = {9, 31, 32, 52, 63, 64, 65, 128, 200, 1100};

START_TEST(random_bases) {
    SCOPED(recorder_clear) Recorder steps;
    recorder_init(&steps, true, 10);
    for (size_t round = 0; round < 8; round++) {
        const size_t count = 1 + test_random_below(round < 4 ? 3 : 14);
        SCOPED(base_drop)
        Base *base = round % 4 == 0   ? sample_random_base(count, sizes, COUNT_OF(sizes))
                     : round % 4 == 1 ? sample_random_base(count, &sizes[_i / 2], 1)
                                      : base_below_power(count, sizes[_i / 2]);
        if (_i % 2 == 1) sample_make_signed(&base);
        for (size_t kind = 0; kind < SAMPLE_KINDS + 4; kind++)
            check_random_value(base, kind, kind % 7 == round ? &steps : NULL);
    }
}
END_TEST

START_TEST(long_bases) {
    SCOPED(base_drop)
    Base *base = _i < 2 ? base_below_power(200, 32) : sample_random_base(200, sizes, 6);
    if (_i % 2 == 1) sample_make_signed(&base);
    for (size_t kind = (size_t)_i; kind < SAMPLE_KINDS + 2; kind += 3)
        check_random_value(base, kind, NULL);
}
END_TEST

static void check_defaults(const RnsNumber *a, const RnsNumber *b, mpz_srcptr x, mpz_srcptr y) {
    LOCAL_RNS(quotient);
    LOCAL_RNS(remainder);
    LOCAL_MPZ(whole);
    LOCAL_MPZ(rest);
    int32_t order = 2;
    EXPECT_OK(rns_value(whole, b, test_error));
    EXPECT_MPZ(whole, y);
    EXPECT_OK(rns_compare_integer(&order, a, y, NULL, test_error));
    mpz_sub(whole, x, y);
    EXPECT(order == mpz_sgn(whole), "%Zd against the integer %Zd", x, y);
    for (int32_t round = 0; round < 2; round++) {
        EXPECT_OK(rns_embed(&quotient, &ring_integers, whole, a->base, test_error));
        EXPECT_RNS(&quotient, whole);
    }
    if (mpz_sgn(y) == 0) return;
    mpz_fdiv_qr(whole, rest, x, y);
    EXPECT_OK(rns_divide(&quotient, &remainder, a, b, NULL, test_error));
    EXPECT_RNS(&quotient, whole);
    EXPECT_RNS(&remainder, rest);
    EXPECT_OK(rns_divide(&remainder, NULL, a, b, NULL, test_error));
    EXPECT_RNS(&remainder, whole);
    EXPECT_OK(rns_divide(NULL, &remainder, a, b, NULL, test_error));
    EXPECT_RNS(&remainder, rest);
}

/* Quotients of up to six words, with remainders at every distance from both ends. */
START_TEST(divisions_that_are_nearly_exact) {
    SCOPED(base_drop) Base *base = sample_random_base(30, sizes + 3, 6);
    if (_i == 1) sample_make_signed(&base);
    LOCAL_RNS(a);
    LOCAL_RNS(b);
    LOCAL_MPZ(x);
    LOCAL_MPZ(y);
    LOCAL_MPZ(rest);
    for (uint64_t round = 0, bits = big_bits(base->product); round < 3000; round++) {
        const uint64_t size = 1 + test_random_below(380);
        test_random_bits(x, size);
        test_random_bits(y, bits - size - 2 - test_random_below(60));
        test_random_bits(rest, big_bits(y) - test_random_below(400));
        if (round % 50 == 0) mpz_set_ui(rest, 0);
        if (round % 2 == 1) mpz_neg(rest, rest);
        if (base->is_signed && round % 4 >= 2) mpz_neg(x, x);
        if (base->is_signed && round % 8 >= 4) mpz_neg(y, y);
        mpz_mul(x, x, y);
        mpz_add(x, x, rest);
        sample_wrap(x, base);
        sample_number(&a, x, base);
        sample_number(&b, y, base);
        check_defaults(&a, &b, x, y);
    }
}
END_TEST

/* An end of the range, or 0, and then a step of either sign whose size is near a power of two. */
static void choose_edge(mpz_ptr x, const Base *base) {
    const uint64_t bits = mpz_sizeinbase(base->product, 2);
    const uint64_t exponents[] = {0, 1, 8, 62, 64, 124, 128, bits - 300, bits - 100, bits - 2};
    mpz_set_ui(x, 0);
    mpz_setbit(x, exponents[test_random_below(COUNT_OF(exponents))] % bits);
    if (test_random_below(4) == 0) mpz_fdiv_q_2exp(x, base_modulus(base, 0), test_random_below(2));
    mpz_sub_ui(x, x, test_random_below(3));
    if (test_random_below(2) == 0) mpz_neg(x, x);
    if (test_random_below(2) == 0) mpz_add(x, x, base->end);
    sample_wrap(x, base);
}

START_TEST(pairs_at_the_edges) {
    for (size_t round = 0; round < 12; round++) {
        SCOPED(base_drop)
        Base *base = sample_random_base(round % 2 == 0 ? 9 : 26, &sizes[_i / 2], 1);
        if (_i % 2 == 1) sample_make_signed(&base);
        LOCAL_RNS(a);
        LOCAL_RNS(b);
        LOCAL_MPZ(x);
        LOCAL_MPZ(y);
        for (size_t pair = 0; pair < 300; pair++) {
            int32_t order = 2;
            choose_edge(x, base);
            if (pair % 3 == 0) choose_edge(y, base);
            sample_number(&a, x, base);
            sample_number(&b, y, base);
            check_defaults(&a, &b, x, y);
            EXPECT_OK(rns_compare(&order, &a, &b, COMPARE_DEFAULT, NULL, test_error));
            mpz_sub(x, x, y);
            EXPECT(order == mpz_sgn(x), "a difference of %Zd", x);
        }
    }
}
END_TEST

/* Differences and values of every size, from 1 to P, pass through each stage of the default. */
START_TEST(values_at_every_distance) {
    SCOPED(base_drop) Base *base = sample_random_base(_i < 2 ? 40 : 300, sizes, _i < 2 ? 9 : 6);
    if (_i % 2 == 1) sample_make_signed(&base);
    LOCAL_RNS(a);
    LOCAL_RNS(b);
    LOCAL_MPZ(x);
    LOCAL_MPZ(y);
    LOCAL_MPZ(k);
    sample_coprime(k, 40, base->product);
    for (uint64_t round = 0, bits = big_bits(base->product); round < 300; round++) {
        const uint64_t size = round % 3 == 0   ? 1 + round
                              : round % 3 == 1 ? bits - round
                                               : 1 + test_random_below(bits);
        int32_t order = 2;
        choose_value(x, base, round % SAMPLE_KINDS);
        test_random_bits(y, size);
        if (round % 2 == 0) mpz_neg(y, y);
        mpz_add(y, y, x);
        sample_wrap(y, base);
        sample_number(&a, x, base);
        sample_number(&b, y, base);
        EXPECT_OK(rns_compare(&order, &a, &b, COMPARE_DEFAULT, NULL, test_error));
        check_defaults(&a, &b, x, y);
        mpz_sub(x, x, y);
        EXPECT(order == mpz_sgn(x), "a difference of %Zd", x);
        EXPECT_OK(rns_sign(&order, &b, SIGN_DEFAULT, NULL, test_error));
        EXPECT(!base->is_signed || order == mpz_sgn(y), "the sign of %Zd", y);
        EXPECT_OK(rns_scale(&b, &b, k, SCALE_DEFAULT, NULL, test_error));
        mpz_fdiv_q(y, y, k);
        EXPECT_RNS(&b, y);
    }
}
END_TEST

START_TEST(kawamura_takes_the_fewest_bits) {
    for (size_t count = 1; count <= 12; count++) {
        SCOPED(base_drop) Base *base = base_below_power(count, 12 + test_random_below(70));
        LOCAL_COX(cox);
        EXPECT_OK(cox_choose(&cox, base, 1, test_error));
        EXPECT(cox_serves(base, cox.r - cox.q) && !cox_serves(base, cox.r - cox.q + 1), "q for %v",
               show_base(base));
    }
}
END_TEST

static bool fractions_decode_all(const Base *base, uint64_t bits) {
    const uint64_t size = mpz_get_ui(base->product);
    for (uint64_t x = 0; x < size; x++) {
        uint64_t sum = 0;
        for (size_t i = 0; i < base_length(base); i++) {
            const uint64_t p = base->words[i].value;
            sum += x % p * (((mpz_get_ui(base_weight(base, i)) << bits) + p - 1) / p);
        }
        if ((sum % (UINT64_C(1) << bits) * size) >> bits != x) return false;
    }
    return true;
}

START_TEST(fractions_have_their_least_width) {
    const uint64_t short_sizes[] = {2, 3, 4, 5};
    for (size_t round = 0; round < 200; round++) {
        SCOPED(base_drop) Base *base = sample_random_base(1 + round % 3, short_sizes, 4);
        uint64_t bits = 0;
        EXPECT_OK(crt_fraction_bits(&bits, &base->crt, test_error));
        for (uint64_t tried = 0; tried <= bits; tried++)
            EXPECT(fractions_decode_all(base, tried) == (tried == bits), "%v", show_base(base));
    }
}
END_TEST

SUITE(rns_ranges) {
    tcase_add_loop_test(tests, every_value_of_a_small_base, 0, 18);
    tcase_add_loop_test(tests, random_bases, 0, 2 * COUNT_OF(sizes));
    tcase_add_loop_test(tests, long_bases, 0, 4);
    tcase_add_loop_test(tests, values_at_every_distance, 0, 4);
    tcase_add_loop_test(tests, divisions_that_are_nearly_exact, 0, 2);
    tcase_add_loop_test(tests, pairs_at_the_edges, 0, 14);
    tcase_add_test(tests, kawamura_takes_the_fewest_bits);
    tcase_add_test(tests, fractions_have_their_least_width);
}
