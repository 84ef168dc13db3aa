/* Reading scripts, going on after errors, and how diagnostics look. */
#include "eval/script.h"

#include "scratch.h"
#include "support/memory.h"
#include "unit/eval/expect.h"

#include <string.h>

/* Gives one line at a time, and notes on the output each time it is asked. */
typedef struct Typist {
    const char *const *lines;
    FILE *log;
} Typist;

static Status type_line(Text *bytes, void *context, bool continuing, Error *err) {
    Typist *typist = context;
    fputs(continuing ? "..." : ">", typist->log);
    if (*typist->lines == NULL) return STATUS_OK;
    if (**typist->lines == '\3') return FAIL_WITH(STATUS_INTERRUPTED, err, "interrupted");
    text_format(bytes, "%s\n", *typist->lines++);
    return STATUS_OK;
}

static void expect_dialogue(const char *const *lines, Status status, const char *dialogue) {
    LOCAL_CAPTURE(capture);
    Typist typist = {lines, capture->results.output.stream};
    ck_assert_int_eq(script_run(capture->session, "typed", (Reader){type_line, &typist}, true),
                     status);
    fflush(typist.log);
    ck_assert_str_eq(capture->results.bytes, dialogue);
}

START_TEST(a_statement_runs_before_more_is_read) {
    expect_dialogue((const char *[]){"1; 2", "", "gcd 4,", "6", "if true {", "3 }", "4", NULL},
                    STATUS_OK, ">1\n2\n>>...2\n>...3\n>4\n>");
    expect_dialogue((const char *[]){"fn f() = load dir/", "[1 2", "3 4]", NULL}, STATUS_OK,
                    ">>...[1, 2; 3, 4]\n>");
}

START_TEST(unfinished_input_has_its_own_status) {
    static const char *const openings[] = {"1 +",       "(1",  "[1 2",      "f(1,",
                                           "gcd 1,",    "a =", "if true {", "fn f(a) =",
                                           "solve x =", "v[1", "[1 2; 3",   "solve(x"};
    for (size_t i = 0; i < COUNT_OF(openings); i++)
        expect_dialogue((const char *[]){openings[i], NULL}, STATUS_UNFINISHED, ">...");
    expect_dialogue((const char *[]){"1 +", "\3", NULL}, STATUS_INTERRUPTED, ">...");
}

static const char *const recoveries[][2] = {
    {"1/0; 2\n3", "2\n3\n"},
    {"1 +* 2; 3\n4", "3\n4\n"},
    {"(1 +* 2\n3", "3\n"},
    {"[1, , 2\n3", "3\n"},
    {"\"open\n3", "3\n"},
    {"1 \"                                                                      \n3", "3\n"},
    {"1 $ 2\n}\n)\n3", "3\n"},
    {"fn f() {\n1 +* 2\n4\nif true { 5 }\n}\n3", "3\n"},
    {"[1 2\n3 $\n5 6]\n3", "3\n"},
    {"[1 2\n3\n5 6\n7 8]\n3", "3\n"},
    {"[1 2\n3]\n4", "4\n"},
    {"[1 2; 3]; 4", "4\n"},
    {"fn f(a, a) = 1\n3", "3\n"},
    {"1 +* 2 +\n\n3\n4", "4\n"},
    {"1 +*\n3", "3\n"},
    {"max(1,\n2 +* 3,\n4,\n5\n)\n6", "6\n"},
    {"1/0\nquit\n3", ""},
};

START_TEST(keep_going_skips_only_the_broken_statement) {
    LOCAL_CAPTURE(capture);
    const char *script = recoveries[_i][0];
    ck_assert_int_ne(script_run_text(capture->session, "text", script, strlen(script), true),
                     STATUS_OK);
    fflush(capture->results.output.stream);
    ck_assert_str_eq(capture->results.bytes, recoveries[_i][1]);
}

START_TEST(methods_warn_once) {
    LOCAL_CAPTURE(capture);
    ck_assert_int_eq(capture_run(capture, "rns base 3 5 7; methods rns 1000"), 0);
    const char *warning = strstr(capture->errors.bytes, "warning");
    ck_assert_ptr_nonnull(warning);
    ck_assert_ptr_null(strstr(warning + 1, "warning"));
}

START_TEST(a_diagnostic_points_at_the_fault) {
    LOCAL_CAPTURE(capture);
    expect_failure(capture, "\n\n数 = 1;\t数 + gdc(4, 6)", 1,
                   "<stdin>:3:12: error: there is no function 'gdc'\n"
                   "  数 = 1; 数 + gdc(4, 6)\n"
                   "               ^\n"
                   "hint: did you mean 'gcd'?\n");
    expect_output(capture, "\nfn f(a) {\n  1 / a\n}", "");
    expect_failure(capture, "1 + f(0)", 1, "<stdin>:3:5: error: ");
    expect_failure(capture, "1 + f(0)", 1, "    1 / a\n      ^\nnote: called from <stdin>:1:5\n");
    expect_failure(capture, "gcd(1,\n2", 2, "<stdin>:1:4: error: the input ends before this '('");
}

START_TEST(positions_hold_in_a_long_script) {
    LOCAL_CAPTURE(capture);
    LOCAL_TEXT(script);
    add_nested(&script, "a = 1 # filling\r\n", "", "", 20000);
    add_nested(&script, "1 + ", "oops", " + 1", 1000);
    expect_failure(capture, script.data, 1, "<stdin>:20001:4001: error: ");
    expect_failure(capture, script.data, 1, "\n  ...1 + 1 + ");
    expect_failure(capture, script.data, 1, " + 1 + 1...\n");
    ck_assert_uint_lt(strlen(capture->errors.bytes), 300);
}

START_TEST(control_characters_are_spelt_out) {
    LOCAL_CAPTURE(capture);
    scratch_enter();
    scratch_write("a\033[2J.rns", "'\033]0;\xc2\x9b' \a");
    expect_failure(capture, "load 'a\033[2J.rns'", 2,
                   "a\\x1b[2J.rns:1:9: error: unexpected control");
    ck_assert_ptr_null(strpbrk(capture->errors.bytes, "\033\a\x9b"));
    expect_failure(capture, "load 'b\033'", 3, "b\\x1b");
    ck_assert_ptr_null(strchr(capture->errors.bytes, '\033'));
}

START_TEST(legacy_bytes_are_harmless_only_in_comments) {
    LOCAL_CAPTURE(capture);
    expect_output(capture, "#!/usr/bin/env rnscalc\n1 # caf\xe9", "1\n");
    expect_failure(capture, "caf\xe9 = 1", 2, "0xe9 is not UTF-8");
    expect_failure(capture, "'caf\xe9'", 2, "Windows-1252");
    expect_failure(capture, "load caf\xe9", 2, "code page");
    expect_failure(capture, "\xed\xa0\x80", 2, "0xed is not UTF-8");
}

START_TEST(the_prompt_confirms_changes) {
    LOCAL_CAPTURE(capture);
    capture->results.output.at_prompt = true;
    expect_output(capture, "v = [1]; v[1] = 2; v = append(v, 3)", "v = [1]\nv = [2]\nv = [2, 3]\n");
    expect_output(capture, "for i in 1..2 { a = i; seed i; assert true }; fn f() = 1",
                  "defined f\n");
    expect_output(capture, "assert a == 2; seed 7", "ok\nseed is 7\n");
    expect_output(capture, "unset a; set steps 9", "unset a\nsteps is 9\n");
}

START_TEST(json_covers_errors_and_times) {
    LOCAL_CAPTURE(capture);
    expect_failure(capture, "set format json; time 1", 0, "{\"type\":\"time\",\"nanoseconds\":\"");
    expect_failure(capture, "1/0", 1, "{\"type\":\"error\"");
}

START_TEST(a_session_file_ends_at_its_mark) {
    LOCAL_CAPTURE(capture);
    LOCAL_TEXT(script);
    scratch_enter();
    expect_output(capture, "v = 1..30000; f = x + 1; x = 5; save s.rns; x = 6; f = 0", "");
    scratch_read(&script, "s.rns");
    text_add(&script, "f; x + 1; len(v) MOD 7");
    expect_output(capture, script.data, "x + 1\n6\n5 mod 7\n");
    text_truncate(&script, script.length / 2);
    expect_failure(capture, script.data, 3, "cut short");
}

START_TEST(a_line_past_the_memory_limit_is_passed_over) {
    LOCAL_CAPTURE(capture);
    LOCAL_TEXT(script);
    for (size_t line = 0; line < 2; line++) {
        text_add_repeated(&script, '7', (size_t)12 << 20);
        text_format(&script, "\n%zu\n", line);
    }
    text_add(&script, "oops");
    memory_set_limit(memory_used() + ((size_t)4 << 20));
    EXPECT(script_run_text(capture->session, "text", script.data, script.length, true) ==
               STATUS_LIMIT,
           "no limit was met");
    fflush(capture->results.output.stream);
    ck_assert_str_eq(capture->results.bytes, "0\n1\n");
    ck_assert_ptr_nonnull(strstr(capture->errors.bytes, "text:3:1: error: this needs more"));
    ck_assert_ptr_nonnull(strstr(capture->errors.bytes, "text:5:1: error: the name 'oops'"));
}

/* The second line moves the text, while the fix for the first is being made. */
START_TEST(a_fix_may_reach_into_the_next_line) {
    LOCAL_CAPTURE(capture);
    LOCAL_TEXT(digits);
    text_add_repeated(&digits, '7', 5000);
    Typist typist = {(const char *[]){"√1\\", digits.data, NULL}, capture->results.output.stream};
    ck_assert_int_eq(script_run(capture->session, "typed", (Reader){type_line, &typist}, true),
                     STATUS_SYNTAX);
    fflush(capture->errors.output.stream);
    ck_assert_ptr_nonnull(strstr(capture->errors.bytes, "unexpected character '√'"));
}

SUITE(eval_script) {
    tcase_add_test(tests, a_fix_may_reach_into_the_next_line);
    tcase_add_test(tests, a_line_past_the_memory_limit_is_passed_over);
    tcase_add_test(tests, a_session_file_ends_at_its_mark);
    tcase_add_test(tests, a_statement_runs_before_more_is_read);
    tcase_add_test(tests, unfinished_input_has_its_own_status);
    tcase_add_loop_test(tests, keep_going_skips_only_the_broken_statement, 0, COUNT_OF(recoveries));
    tcase_add_test(tests, methods_warn_once);
    tcase_add_test(tests, a_diagnostic_points_at_the_fault);
    tcase_add_test(tests, positions_hold_in_a_long_script);
    tcase_add_test(tests, control_characters_are_spelt_out);
    tcase_add_test(tests, legacy_bytes_are_harmless_only_in_comments);
    tcase_add_test(tests, the_prompt_confirms_changes);
    tcase_add_test(tests, json_covers_errors_and_times);
}
