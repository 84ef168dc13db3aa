#include "harness.h"

#include "value/list.h"
#include "value/operators.h"
#include "value/shape.h"

/* Often at the edge between small and big integers. */
static void random_integer(mpz_ptr n) {
    static const uint64_t sizes[] = {0, 1, 5, 32, 62, 63, 64, 65, 2048, 2049};
    test_random_bits(n, sizes[test_random_below(COUNT_OF(sizes))]);
    if (test_random_below(4) == 0) mpz_ui_pow_ui(n, 2, 63);
    if (test_random_below(2) == 0) mpz_neg(n, n);
}

static void expect_integer(Value actual, mpz_srcptr expected) {
    EXPECT(actual.kind == (mpz_fits_slong_p(expected) ? VALUE_SMALL : VALUE_BIG), "the form of %Zd",
           expected);
    EXPECT_MPZ(VALUE_MPZ(actual), expected);
}

START_TEST(integers_match_gmp) {
    static const struct {
        Operator op;
        void (*theirs)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    } pairs[] = {{OP_ADD, mpz_add},
                 {OP_SUBTRACT, mpz_sub},
                 {OP_MULTIPLY, mpz_mul},
                 {OP_QUOTIENT, mpz_fdiv_q},
                 {OP_REMAINDER, mpz_fdiv_r}};
    LOCAL_MPZ(a);
    LOCAL_MPZ(b);
    LOCAL_MPZ(expected);
    for (size_t round = 0; round < 20000; round++) {
        random_integer(a);
        random_integer(b);
        SCOPED(value_drop) Value left = value_from_mpz(a);
        SCOPED(value_drop) Value right = value_from_mpz(b);
        int32_t order = 0;
        EXPECT_OK(value_order(&order, left, right, NULL, test_error));
        EXPECT(order == (mpz_cmp(a, b) > 0) - (mpz_cmp(a, b) < 0), "the order of %Zd and %Zd", a,
               b);
        const Operator op = pairs[round % COUNT_OF(pairs)].op;
        LOCAL_VALUE(actual);
        if (mpz_sgn(b) == 0 && op >= OP_QUOTIENT) {
            EXPECT_ERROR(value_binary(&actual, op, left, right, NULL, test_error), STATUS_INVALID,
                         "zero");
            continue;
        }
        EXPECT_OK(value_binary(&actual, op, left, right, NULL, test_error));
        pairs[round % COUNT_OF(pairs)].theirs(expected, a, b);
        expect_integer(actual, expected);
    }
}
END_TEST

/* Often at the edge of a word, or of what shares a value's block. */
static void random_fraction(mpq_ptr q) {
    random_integer(mpq_numref(q));
    random_integer(mpq_denref(q));
    if (mpz_sgn(mpq_denref(q)) == 0) mpz_set_ui(mpq_denref(q), 1 + test_random_below(12));
    mpq_canonicalize(q);
}

static Value copy_fraction(mpq_srcptr q) {
    LOCAL_MPQ(copy);
    mpq_set(copy, q);
    return value_take_mpq(copy);
}

static void expect_operation(Operator op, Value a, Value b, Value expected) {
    LOCAL_VALUE(actual);
    bool equal = false;
    EXPECT_OK(value_binary(&actual, op, a, b, NULL, test_error));
    EXPECT_OK(value_equal(&equal, actual, expected, test_error));
    EXPECT(equal && actual.kind == expected.kind, "%v %s %v is not %v", show_value(&a),
           operator_symbol(op), show_value(&b), show_value(&actual));
    value_release(expected);
}

START_TEST(fractions_match_gmp) {
    static void (*const theirs[])(mpq_ptr, mpq_srcptr, mpq_srcptr) = {[OP_ADD] = mpq_add,
                                                                      [OP_SUBTRACT] = mpq_sub,
                                                                      [OP_MULTIPLY] = mpq_mul,
                                                                      [OP_DIVIDE] = mpq_div};
    LOCAL_MPQ(a);
    LOCAL_MPQ(b);
    LOCAL_MPQ(expected);
    for (uint64_t round = 0; round < 20000; round++) {
        random_fraction(a);
        random_fraction(b);
        if (round % 50 == 0) mpq_set(b, a);
        SCOPED(value_drop) Value left = copy_fraction(a);
        SCOPED(value_drop) Value right = copy_fraction(b);
        for (Operator op = OP_ADD; op <= (mpq_sgn(b) == 0 ? OP_MULTIPLY : OP_DIVIDE); op++) {
            theirs[op](expected, a, b);
            expect_operation(op, left, right, value_take_mpq(expected));
        }
        const uint64_t exponent = round % 14;
        mpz_pow_ui(mpq_numref(expected), mpq_numref(a), exponent);
        mpz_pow_ui(mpq_denref(expected), mpq_denref(a), exponent);
        expect_operation(OP_POWER, left, value_from_word(exponent), value_take_mpq(expected));
    }
}
END_TEST

static Value residue_of(mpz_srcptr n, mpz_srcptr m) {
    Value residue = value_none();
    EXPECT_OK(value_from_residue(&residue, n, m, test_error));
    return residue;
}

START_TEST(residues_match_gmp) {
    static void (*const theirs[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {
        [OP_ADD] = mpz_add, [OP_SUBTRACT] = mpz_sub, [OP_MULTIPLY] = mpz_mul};
    LOCAL_MPZ(a);
    LOCAL_MPZ(b);
    LOCAL_MPZ(m);
    LOCAL_MPZ(expected);
    for (uint64_t round = 0; round < 6000; round++) {
        random_integer(a);
        random_integer(b);
        random_integer(m);
        mpz_abs(m, m);
        mpz_add_ui(m, m, 1);
        SCOPED(value_drop) Value left = round % 3 == 1 ? value_from_mpz(a) : residue_of(a, m);
        SCOPED(value_drop) Value right = round % 3 == 2 ? value_from_mpz(b) : residue_of(b, m);
        for (Operator op = OP_ADD; op <= OP_MULTIPLY; op++) {
            theirs[op](expected, a, b);
            expect_operation(op, left, right, residue_of(expected, m));
        }
        LOCAL_VALUE(refused);
        if (mpz_invert(expected, b, m)) {
            mpz_mul(expected, expected, a);
            expect_operation(OP_DIVIDE, left, right, residue_of(expected, m));
        } else {
            EXPECT_ERROR(value_binary(&refused, OP_DIVIDE, left, right, NULL, test_error),
                         STATUS_INVALID, "no inverse");
        }
        if (left.kind != VALUE_RESIDUE) continue;
        mpz_pow_ui(expected, a, round % 23);
        expect_operation(OP_POWER, left, value_from_word(round % 23), residue_of(expected, m));
    }
}
END_TEST

START_TEST(remainders_of_powers_match_the_expanded_power) {
    LOCAL_MPZ(a);
    LOCAL_MPZ(m);
    LOCAL_MPZ(expected);
    for (int64_t round = 0; round < 2000; round++) {
        random_integer(a);
        random_integer(m);
        if (mpz_sgn(m) == 0) continue;
        mpz_pow_ui(expected, a, round % 9);
        mpz_fdiv_r(expected, expected, m);
        SCOPED(value_drop) Value base = value_take_mpz(a);
        SCOPED(value_drop) Value modulus = value_take_mpz(m);
        LOCAL_VALUE(actual);
        EXPECT_OK(value_power_remainder(&actual, base, value_from_small(round % 9), modulus, NULL,
                                        test_error));
        expect_integer(actual, expected);
    }
}
END_TEST

static Status wrap_in_list(Value *value) {
    LOCAL_VALUE(outer);
    TRY(list_new(&outer, 1, test_error));
    TRY(list_push(&outer, value_retain(*value), test_error));
    value_release(*value);
    *value = value_take(&outer);
    return STATUS_OK;
}

START_TEST(nesting_is_limited_and_follows_changes) {
    SCOPED(value_drop) Value nest = value_from_small(0);
    for (size_t depth = 0; depth < LIST_MAX_DEPTH; depth++)
        EXPECT_OK(wrap_in_list(&nest));
    EXPECT_ERROR(wrap_in_list(&nest), STATUS_LIMIT, "limit");
    const Value indices[] = {value_from_small(1), value_from_small(1)};
    EXPECT_ERROR(value_store(&nest, indices, 2, nest, test_error), STATUS_LIMIT, "limit");
    EXPECT_OK(value_store(&nest, indices, 2, value_from_small(7), test_error));
    for (size_t depth = 2; depth < LIST_MAX_DEPTH; depth++)
        EXPECT_OK(wrap_in_list(&nest));
    EXPECT_ERROR(wrap_in_list(&nest), STATUS_LIMIT, "limit");
}
END_TEST

START_TEST(a_list_changes_in_place_only_with_one_owner) {
    LOCAL_VALUE(list);
    EXPECT_OK(list_range(&list, value_from_small(1), value_from_small(3), test_error));
    const Object *original = list.object;
    EXPECT_OK(list_set(&list, 0, value_from_small(8), test_error));
    ck_assert_ptr_eq(list.object, original);
    SCOPED(value_drop) Value shared = value_retain(list);
    EXPECT_OK(list_set(&list, 0, value_from_small(9), test_error));
    ck_assert_int_eq(list_values(shared)[0].small, 8);
    ck_assert_int_eq(list_values(list)[0].small, 9);
}
END_TEST

SUITE(value_operators) {
    tcase_add_test(tests, integers_match_gmp);
    tcase_add_test(tests, fractions_match_gmp);
    tcase_add_test(tests, residues_match_gmp);
    tcase_add_test(tests, remainders_of_powers_match_the_expanded_power);
    tcase_add_test(tests, nesting_is_limited_and_follows_changes);
    tcase_add_test(tests, a_list_changes_in_place_only_with_one_owner);
}
