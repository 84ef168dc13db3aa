/* Results at the prompt, pages, and outputs that fail. */
#include "io/format/result.h"
#include "io/format/characters.h"
#include "io/format/json.h"
#include "support/cancel.h"
#include "support/memory.h"
#include "unit/io/expect.h"
#include "value/list.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static Capture *prompt_new(void) {
    Capture *capture = capture_new();
    capture->results.output.at_prompt = true;
    capture->results.output.width = 60;
    return capture;
}

#define LOCAL_PROMPT(name) SCOPED(capture_free) Capture *name = prompt_new()

START_TEST(rns_numbers_show_their_value) {
    LOCAL_PROMPT(prompt);
    expect_success(prompt, "rns base 3 5 7");
    expect_output(prompt, "a = rns 29; a * 3; print a",
                  "a = (2, 4, 1)  # 29\n(0, 2, 3)  # 87\n(2, 4, 1)\n");
    expect_output(prompt, "x in base(x + 1, x + 2)", "(-1, -2) in base(x + 1, x + 2)  # x\n");
    prompt->results.output.colour = true;
    expect_output(prompt, "a", "(2, 4, 1)  \033[2m# 29\033[0m\n");
}
END_TEST

START_TEST(matrices_are_aligned) {
    LOCAL_PROMPT(prompt);
    expect_output(prompt, "[1 -20; 300 4] mod 1000", "[  1, 980;\n 300,   4] mod 1000\n");
    expect_output(prompt, "ans == [  1, 980;\n 300,   4] mod 1000; [1, 2;]", "true\n[1, 2;]\n");
    expect_output(prompt, "matrix [[i, 10^40 * i] for i in 1..100]",
                  "[  1, 10000000...00000000;\n   2, 20000000...00000000;\n"
                  "   3, 30000000...00000000;\n   4, 40000000...00000000;\n"
                  "   5, 50000000...00000000;\n ...,                 ...;\n"
                  "  96, 96000000...00000000;\n  97, 97000000...00000000;\n"
                  "  98, 98000000...00000000;\n  99, 99000000...00000000;\n"
                  " 100, 10000000...00000000]  # 100 x 2; print ans shows all\n");
}
END_TEST

START_TEST(huge_integers_keep_their_ends) {
    LOCAL_PROMPT(prompt);
    expect_output(prompt, "1 - 10^5000; n = 10^5000 + 7",
                  "-999999999999999999...999999999999999999\n# 5000 digits; print ans shows all\n"
                  "n = 100000000000000000...000000000000000007  # 5001 digits\n");
    EXPECT(strlen(expect_success(prompt, "print n")) == 5002, "print left something out");
}
END_TEST

START_TEST(every_kind_is_shortened_with_its_size) {
    static const char *const samples[][2] = {
        {"1..10^5", "99999, 100000]"},
        {"1..10^5", "# 100000 entries"},
        {"identity(300) mod 7", "1] mod 7"},
        {"poly(1..2000) mod 9973", "# degree 1999 mod 9973"},
        {"base(primes(10^4))", "# 1229 moduli"},
        {"7 in base(primes(10^4))", "# 7"},
        {"hex 2^20000", "# 5003 bytes"},
        {"gauss(identity(400), 1..400)", "x5 = 5\n...\nx396 = 396"},
        {"1 << 2^26", "67108865 bits"},
        {"v = []; for i in 1..200 { v = [v, v] }; v", "# 2 entries"},
        {"v = 1..10^5", "v = [1, 2, 3, ..., 99998, 99999, 100000]  # 100000 entries\n"},
    };
    LOCAL_PROMPT(prompt);
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const char *shown = expect_success(prompt, samples[i][0]);
        EXPECT(strlen(shown) < 1000 && strstr(shown, samples[i][1]) != NULL, "%s shows\n%s",
               samples[i][0], shown);
    }
}
END_TEST

START_TEST(control_characters_are_spelled_out) {
    LOCAL_PROMPT(prompt);
    expect_output(prompt, "'a\tb\033[2J'; ['\033']", "a\tb\\x1b[2J\n[\"\\x1b\"]\n");
    expect_output(prompt, "solve 2y = 1 mod 5", "y = 3 mod 5\n");
    LOCAL_TEXT(text);
    static const char odd[] = "\xff\xc2\x9b\xe2\x80\xa8\"";
    text_add_visible(&text, odd, strlen(odd));
    expect_same(text.data, "\\xff\\x9b\\u2028\"");
    text_clear(&text);
    json_add_diagnostic(
        &text,
        &(JsonDiagnostic){
            .message = odd, .hint = "a\nb", .file = "f", .line = 1, .column = 2, .exit_status = 3});
    json_add_diagnostic(&text, &(JsonDiagnostic){.is_warning = true, .message = "m"});
    expect_same(text.data, "{\"type\":\"error\",\"message\":\"\\ufffd\\u009b\\u2028\\\"\","
                           "\"hint\":\"a\\nb\",\"file\":\"f\",\"line\":1,\"column\":2,\"status\":3}"
                           "{\"type\":\"warning\",\"message\":\"m\"}");
    EXPECT(columns_of("aé漢e\xcc\x81", 9) == 5, "wide and combining characters are miscounted");
}
END_TEST

START_TEST(a_page_cannot_end_its_own_block) {
    static const char *const expected[FORMAT_KINDS] = {
        "``` \\end{verbatim}\n",
        "````\n``` \\end{verbatim}\n````\n\n",
        "{\\footnotesize\\begin{verbatim}\n``` \\end {verbatim}\n\\end{verbatim}\n}\n\n",
        "{\"type\":\"text\",\"value\":\"``` \\\\end{verbatim}\"}\n",
    };
    LOCAL_CAPTURE(capture);
    Output *out = &capture->results.output;
    out->format = (Format)_i;
    EXPECT_OK(output_page(out, "``` \\end{verbatim}", test_error));
    EXPECT_OK(output_flush(out, test_error));
    expect_same(capture->results.bytes, expected[_i]);
}
END_TEST

START_TEST(the_locale_chooses_the_lines) {
    Output out;
    setenv("LANG", "en_GB.utf8", 1);
    setenv("LC_CTYPE", "", 1);
    unsetenv("LC_ALL");
    output_init(&out, stdout);
    EXPECT(out.unicode, "LANG was ignored");
    setenv("LC_ALL", "C", 1);
    output_init(&out, stdout);
    EXPECT(!out.unicode, "LC_ALL was ignored");
}
END_TEST

static void make_long_list(Value *list) {
    EXPECT_OK(list_range(list, value_from_small(1), value_from_small(100000), test_error));
}

START_TEST(a_closed_pipe_is_recognised) {
    int ends[2];
    EXPECT(pipe(ends) == 0 && close(ends[0]) == 0 && signal(SIGPIPE, SIG_IGN) != SIG_ERR,
           "no pipe");
    SCOPED(output_clear) Output out;
    output_init(&out, fdopen(ends[1], "w"));
    LOCAL_VALUE(list);
    make_long_list(&list);
    EXPECT_ERROR(output_result(&out, list, NULL, test_error), STATUS_FILE, "cannot write");
    EXPECT(output_is_closed(&out), "the failure was %d", out.failure);
    (void)fclose(out.stream);
}
END_TEST

START_TEST(long_values_stream_and_can_be_interrupted) {
    LOCAL_CAPTURE(capture);
    Output *out = &capture->results.output;
    out->format = (Format)_i;
    LOCAL_VALUE(list);
    make_long_list(&list);
    /* Markdown first looks through the list for backticks. */
    cancel_after_polls(out->format == FORMAT_MARKDOWN ? 150000 : 50000);
    EXPECT(output_result(out, list, NULL, test_error) == STATUS_INTERRUPTED, "it went on");
    cancel_lower(CANCEL_COUNTDOWN);
    cancel_lower(CANCEL_INTERRUPT);
    EXPECT_OK(output_flush(out, test_error));
    const size_t length = capture->results.length;
    EXPECT(length > 100000 && capture->results.bytes[length - 1] == '\n', "the line was left open");
    EXPECT(out->pending.length == 0 && out->pending.capacity < 100000, "the value was buffered");
}
END_TEST

static void expect_without(const char *text, const char *noise, const char *expected) {
    LOCAL_TEXT(rest);
    for (; *text != '\0'; text++)
        if (strchr(noise, *text) == NULL) text_add_char(&rest, *text);
    expect_same(text_string(&rest), expected);
}

/* Such text is converted a piece at a time. */
START_TEST(long_strings_and_numbers_lose_nothing) {
    LOCAL_CAPTURE(capture);
    LOCAL_TEXT(script);
    LOCAL_TEXT(plain);
    text_add(&script, "s = 'x");
    for (size_t i = 0; i < 9000; i++)
        text_add(&script, "é");
    text_add(&script, "'; s");
    text_add(&plain, expect_success(capture, script.data));
    expect_success(capture, "set format markdown");
    text_add_char(&plain, '\n');
    expect_output(capture, "s", plain.data);

    LOCAL_MPZ(n);
    mpz_ui_pow_ui(n, 3, 20000);
    text_clear(&plain);
    text_format(&plain, "%Zd/2", n);
    expect_without(expect_success(capture, "set format latex; 3^20000 / 2"),
                   "\\{}$\nabcdefghijklmnopqrstuvwxyz", plain.data);
}
END_TEST

SUITE(io_result) {
    tcase_add_test(tests, rns_numbers_show_their_value);
    tcase_add_test(tests, matrices_are_aligned);
    tcase_add_test(tests, huge_integers_keep_their_ends);
    tcase_add_test(tests, every_kind_is_shortened_with_its_size);
    tcase_add_test(tests, control_characters_are_spelled_out);
    tcase_add_loop_test(tests, a_page_cannot_end_its_own_block, 0, FORMAT_KINDS);
    tcase_add_test(tests, long_strings_and_numbers_lose_nothing);
    tcase_add_test(tests, the_locale_chooses_the_lines);
    tcase_add_test(tests, a_closed_pipe_is_recognised);
    tcase_add_loop_test(tests, long_values_stream_and_can_be_interrupted, 0, FORMAT_KINDS);
}
