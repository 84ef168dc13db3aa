/* Files that other programs saved, and the words that settle them. Every fix is run. */
#include "cases/capture.h"
#include "eval/script.h"
#include "harness.h"
#include "scratch.h"

#include <string.h>

#define SAMPLES "tests/unit/io/file/table/samples/"
#define TABLE "[12, -7, 100000; 3, 41, 26; 5, 8, 9]\n"
#define SMALLER "[12, -7, 1500; 3, 41, 26; 5, 8, 9]\n"
#define BYTES "[255; 171; 16; 32]\n"
#define SYMMETRIC "[5, 0, 2; 0, 0, 7; 2, 7, 0]\n"

typedef struct Sample {
    const char *name;
    const char *expected; /* after any fix; NULL if it is refused for good */
    const char *said;     /* words on standard error, or NULL for silence */
    const char *bytes;    /* for a file that the test writes */
} Sample;

static void expect_sample(const Sample *sample, const char *folder) {
    LOCAL_CAPTURE(capture);
    LOCAL_TEXT(script);
    text_format(&script, "read \"%s%s\"", folder, sample->name);
    const int32_t status = capture_run(capture, script.data);
    const char *label = sample->bytes != NULL ? sample->bytes : sample->name;
    EXPECT(sample->said != NULL ? strstr(capture->errors.bytes, sample->said) != NULL
                                : capture->errors.length == 0,
           "%s: \"%s\"", label, capture->errors.bytes);
    if (sample->expected == NULL) {
        EXPECT(status == 3, "%s was not refused", label);
        return;
    }
    text_truncate(&script, 0);
    text_add(&script, script_last_fix(capture->session));
    if (script.length > 0) {
        EXPECT(capture_run(capture, script.data) == 0 && capture->errors.length == 0, "%s: %s",
               script.data, capture->errors.bytes);
    }
    EXPECT(strcmp(capture->results.bytes, sample->expected) == 0, "%s gave %s", label,
           capture->results.bytes);
}

START_TEST(saved_by_programs) {
    static const Sample samples[] = {
        {"gp-matrix.txt", TABLE},
        {"gp-row.txt", "[1, 2/3;]\n"},
        {"icarus-binary.mem", BYTES, "two readings"},
        {"icarus-hex.mem", BYTES},
        {"indented.json", TABLE},
        {"numpy-elided.txt", NULL, "'...' is not a number"},
        {"numpy-grouped.txt", "[1234; 5678; 65521]\n", "thousands"},
        {"numpy-print.txt", TABLE},
        {"numpy-repr.txt", TABLE},
        {"pandas-decimal-comma.csv", "[3/2; 2; 13/4]\n", "decimal comma"},
        {"pandas-default.csv", TABLE},
        {"pandas-named.tsv", TABLE},
        {"pandas-no-index.csv", TABLE, "header"},
        {"pandas-own-index.csv", TABLE, "row labels"},
        {"pandas-print-unnamed.txt", TABLE},
        {"pandas-print.txt", TABLE, "row labels"},
        {"pandas-values.json", TABLE},
        {"pandas-word-index.csv", TABLE},
        {"r-csv2.csv", "[6, -7/2, 750; 3/2, 41/2, 13; 5/2, 4, 9/2]\n"},
        {"r-default.csv", TABLE, "'1e+05' may have been rounded"},
        {"r-print.txt", SMALLER},
        {"r-table.txt", SMALLER},
        {"r-unquoted.txt", SMALLER, "row labels"},
        {"scipy-complex.mtx", NULL, "only integer, real and pattern"},
        {"scipy-dense-symmetric.mtx", SYMMETRIC},
        {"scipy-dense.mtx", TABLE},
        {"scipy-pattern.mtx", "[1, 0, 1; 0, 0, 1; 1, 1, 0]\n"},
        {"scipy-skew.mtx", "[0, 3; -3, 0]\n"},
        {"scipy-sparse.mtx", TABLE},
        {"scipy-symmetric.mtx", SYMMETRIC},
    };
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        expect_sample(&samples[i], SAMPLES);
}
END_TEST

#define MARKET "%%MatrixMarket matrix coordinate integer general\n"

START_TEST(each_kind_and_its_damage) {
    static const Sample samples[] = {
        {"t", BYTES, "row 1, column 1: 'ff' looks like", "ff\nab\n10\n20\n"},
        {"t", "[255; 16]\n", "skipped as a header", "ff\n10\n"},
        {"t", "[16; 255]\n", "'ff' is not a number", "10\nff\n"},
        {"t", "[255, 10; 16, 1; 192, 222]\n", "'ff' looks like", "ff,a\n10,1\nc0,de\n"},
        {"t", "[16; 3]\n", "look binary", "00010000\n00000011\n"},
        {"t", "[16, 32;]\n", "heading says", "v2.0 raw\n10 20\n"},
        {"t", "[16; 32]\n", "heading says", "Value (hex)\n10\n20\n"},
        {"t", "[10; 20]\n", NULL, "hexagons\n10\n20\n"},
        {"t.mem", "[16; 32]\n", "$readmemh", "10\n20\n"},
        {"t.mem", BYTES, NULL, "@2 10 /* b */ 20\n@0\nff ab\n"},
        {"t.mem", "[255;]\n", "address @10", "@10\nff\n"},
        {"t.mem", NULL, "no word for the address @1", "@0 ff\n@2 ab\n"},
        {"t.mem", NULL, "two words", "@0 ff\n@0 ab\n"},
        {"t.mem", NULL, "'xx' is not a hexadecimal", "// 0x00000000\nff\nxx\n"},
        {"t", "[12802561; 3]\n", "colons", "modulus:\n  00:c3:\n  5a:01\nExponent: 3 (0x3)\n"},
        {"t", NULL, "cut short", MARKET "2 2 2\n1 1 5\n"},
        {"t", NULL, "out of range", MARKET "2 2 1\n3 1 5\n"},
        {"t", NULL, "more entries", MARKET "2 2 1\n1 1 5\n2 2 5\n"},
        {"t", "[1, 2; 3, 4]\n", NULL, "{{1, 2}, {3, 4}}"},
        {"t", "[1, 2; 3, 4]\n", NULL, "[1 2]\n\n[3 4]\n"},
        {"t", NULL, "missing", "[1,,2]"},
        {"t", NULL, "row is empty", "[[1],[],[2]]"},
        {"t", NULL, "mixed", "[1,[2]]"},
        {"t", NULL, "too deep", "[[[1]]]"},
        {"t", NULL, "row 2", "[[1,2],[3]]"},
        {"t", NULL, "not a number", "[1, system(1)]"},
        {"t", "[29; 16]\n", NULL, "Results\n\"\"\nvalue\n29\n16\n"},
        {"t", NULL, "empty", "value\n\"\"\n16\n"},
        {"t", "[2; 4]\n", NULL, "2^n\n2\n4\n"},
        {"t", NULL, "rounded", "1.23457E+11\n"},
        {"t", NULL, "rounded", "1.23457e+06\n"},
        {"t", "[3/2; 2]\n", "this row has 1 cell", "x\n1,5\n2\n"},
        {"t", "[1234567, 12; 5, 1000]\n", "thousands", "\"1,234,567\",12\n5,\"1,000\"\n"},
        {"t", "[1234, 2;]\n", "decimals or thousands", "1.234;2\n"},
        {"t", "[1, 2; 3, 4]\n", "not a number", "Ann,1,2\nBob,3,4\n"},
        {"t", "[1, 2, 3;]\n", "not a number", "n,3,5\n1,2,3\n"},
        {"t", NULL, "no cell of this column", "id,name,v\n1,Ann,3\n2,Bob,4\n"},
        {"t", "[1; 3]\n", "is empty, and was left out", "a\tb\n1\t\n3\t\n"},
        {"t", "[1; 3]\n", "is empty, and was left out", "a\tb\n\t1\n\t3\n"},
        {"t", "[1, 2; 3, 4]\n", "is empty, and was left out", "x, y, z\n1, 2,\n3, 4,\n"},
        /* These mean what they say. */
        {"t", "[1; 3]\n", NULL, "x\t\n1\t\n3\t\n"},
        {"t", "[1, 2; 3, 4]\n", NULL, "x,y,\n1,2,\n3,4,\n"},
        {"t", "[10, 20; 30, 40]\n", NULL, "a1,a2\n10,20\n30,40\n"},
        {"t", "[0, 1, 2; 1, 2, 0; 2, 0, 1]\n", NULL, "0,1,2\n1,2,0\n2,0,1\n"},
        {"t", "[1, 5; 2, 5]\n", NULL, "1,5\n2,5\n"},
        {"t", "[1, 234; 2, 567; 3, 891]\n", NULL, "1 234\n2 567\n3 891\n"},
        {"t", "[0; 1; 2]\n", NULL, "0\n1\n2\n"},
    };
    scratch_enter();
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        scratch_write(samples[i].name, samples[i].bytes);
        expect_sample(&samples[i], "");
    }
}
END_TEST

START_TEST(what_is_written_with_words_is_read_with_them) {
    static const char *const words[] = {"header",    "labels",        "header labels",
                                        "thousands", "decimal-comma", "decimal-comma thousands",
                                        "columns"};
    LOCAL_CAPTURE(capture);
    scratch_enter();
    for (size_t i = 0; i < 2 * COUNT_OF(words); i++) {
        LOCAL_TEXT(script);
        text_format(&script, "A = %s; write \"t\" A \"%s\"; assert read(\"t\", \"%s\") == A",
                    i % 2 == 0 ? "[1234567, -1/8; 1/3, -123456.05]" : "[-100000; 1/80; 1.234]",
                    words[i / 2], words[i / 2]);
        EXPECT(capture_run(capture, script.data) == 0 && capture->errors.length == 0, "%s: %s",
               script.data, capture->errors.bytes);
    }
}
END_TEST

SUITE(io_table_programs) {
    tcase_add_test(tests, saved_by_programs);
    tcase_add_test(tests, each_kind_and_its_damage);
    tcase_add_test(tests, what_is_written_with_words_is_read_with_them);
}
