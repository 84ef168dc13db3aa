/* Each structure for a modulus, against plain GMP; and the rules of a schedule. */
#include "circuit/blocks.h"
#include "circuit/schedule.h"
#include "circuit/vectors.h"
#include "harness.h"

enum {
    OPERANDS = 3,
    ROWS = 256,
};

/* Inputs of any bound, and one output. */
typedef struct Bench {
    Circuit circuit;
    Port inputs[OPERANDS];
    Port output;
    Form form;
} Bench;

static void bench_clear(Bench *bench) {
    netlist_clear(&bench->circuit.netlist);
    form_clear(&bench->form);
}

static void random_coefficient(mpz_ptr c, mpz_srcptr m) {
    test_random_mpz_below(c, m);
    if (test_random_below(3) > 0) set_power_of_two(c, test_random_below(2) * test_random_below(9));
    if (test_random_below(3) == 0) mpz_neg(c, c);
}

/* A random sum of products of residues, and of one input that is wider. */
static void bench_init(Bench *bench, mpz_srcptr m) {
    Netlist *netlist = &bench->circuit.netlist;
    LOCAL_MPZ(n);
    netlist_init(netlist);
    form_init(&bench->form);
    for (size_t i = 0; i < OPERANDS; i++) {
        mpz_set(n, m);
        if (i == OPERANDS - 1) set_power_of_two(n, 1 + test_random_below(4 * big_bits(m)));
        mpz_sub_ui(n, n, 1);
        bench->inputs[i] =
            (Port){.word = netlist_input(netlist, (char[]){(char)('a' + i), '\0'}, n),
                   .width = big_bits(n)};
    }
    for (size_t terms = 1 + test_random_below(3); terms > 0; terms--) {
        random_coefficient(n, m);
        const bool is_product = test_random_below(2) == 0;
        form_add_term(&bench->form, n, (Word)test_random_below(OPERANDS - is_product),
                      is_product ? (Word)test_random_below(OPERANDS - 1) : NO_WORD);
    }
    if (test_random_below(2) == 0) random_coefficient(bench->form.constant, m);
    bench->circuit.inputs = (Ports){bench->inputs, OPERANDS};
    bench->circuit.outputs = (Ports){&bench->output, 1};
}

static void set_output(Bench *bench, mpz_srcptr m) {
    const Word word = block_remainder(&bench->circuit.netlist, "result", &bench->form, m);
    bench->output = (Port){.word = word, .width = big_bits(m)};
    EXPECT_OK(netlist_check(&bench->circuit.netlist, test_error));
}

/* Random inputs, often 0 or their largest, and the form's value there. */
static void draw_row(mpz_ptr row, mpz_ptr value, const Bench *bench) {
    mpz_t operands[OPERANDS];
    LOCAL_MPZ(term);
    mpz_set_ui(row, 0);
    for (Word i = 0; i < OPERANDS; i++) {
        mpz_init_set(operands[i], word_max(&bench->circuit.netlist, i));
        if (test_random_below(3) > 0) test_random_mpz_below(operands[i], operands[i]);
        if (test_random_below(6) == 0) mpz_set_ui(operands[i], 0);
        row_append(row, operands[i], bench->inputs[i].width);
    }
    mpz_set(value, bench->form.constant);
    for (size_t i = 0; i < bench->form.count; i++) {
        const Summand *summand = &bench->form.terms[i];
        mpz_mul(term, summand->coefficient, operands[summand->a]);
        if (summand->b != NO_WORD) mpz_mul(term, term, operands[summand->b]);
        mpz_add(value, value, term);
    }
    for (size_t i = 0; i < OPERANDS; i++)
        mpz_clear(operands[i]);
}

static void draw_rows(Vectors *vectors, const Bench *bench, mpz_srcptr m) {
    LOCAL_MPZ(row);
    LOCAL_MPZ(value);
    for (size_t i = 0; i < ROWS; i++) {
        draw_row(row, value, bench);
        mpz_mod(value, value, m);
        row_append(row, value, bench->output.width);
        vectors_push(vectors, row);
    }
}

static size_t first_mismatch(const Vectors *vectors, const Bench *bench) {
    size_t mismatch = 0;
    EXPECT_OK(vectors_run(&mismatch, vectors, &bench->circuit, test_error));
    return mismatch;
}

static void check_remainder(mpz_srcptr m) {
    SCOPED(bench_clear) Bench bench = {0};
    SCOPED(vectors_clear) Vectors vectors = {0};
    LOCAL_TEXT(formula);
    bench_init(&bench, m);
    set_output(&bench, m);
    draw_rows(&vectors, &bench, m);
    form_write(&formula, &bench.form, &bench.circuit.netlist, true);
    EXPECT(first_mismatch(&vectors, &bench) == ROWS, "%s mod %Zd is wrong", formula.data, m);
}

START_TEST(remainders_by_every_small_modulus) {
    LOCAL_MPZ(m);
    for (uint32_t i = 0; i < 3 * 70; i++) {
        mpz_set_ui(m, 2 + i % 70);
        check_remainder(m);
    }
}
END_TEST

START_TEST(remainders_by_wide_moduli) {
    static const size_t widths[] = {7, 8, 9, 10, 15, 16, 19, 28, 64};
    LOCAL_MPZ(m);
    for (uint32_t below = 0; below < 5; below++) {
        set_power_of_two(m, widths[_i]);
        mpz_add_ui(m, m, 1);
        mpz_sub_ui(m, m, below);
        if (below == 3) test_random_bits(m, widths[_i]);
        check_remainder(m);
    }
}
END_TEST

static void build_product(Bench *bench, mpz_ptr m) {
    mpz_set_ui(m, 1021);
    bench_init(bench, m);
    form_add_term(&bench->form, NULL, 0, 1);
    set_output(bench, m);
}

START_TEST(a_changed_gate_is_noticed) {
    SCOPED(bench_clear) Bench bench = {0};
    SCOPED(vectors_clear) Vectors vectors = {0};
    LOCAL_MPZ(m);
    build_product(&bench, m);
    draw_rows(&vectors, &bench, m);
    Netlist *netlist = &bench.circuit.netlist;
    Gate *gate =
        &netlist->gates[netlist_driver(netlist, 2 * netlist->blocks[bench.output.word].first_pin)];
    gate->table = ~gate->table;
    ck_assert_uint_eq(first_mismatch(&vectors, &bench), 0);
}
END_TEST

START_TEST(stages_are_ordered_and_balanced) {
    SCOPED(bench_clear) Bench bench = {0};
    SCOPED(schedule_clear) Schedule schedule = {0};
    LOCAL_MPZ(m);
    const size_t stages = (size_t)_i;
    build_product(&bench, m);
    EXPECT_OK(schedule_init(&schedule, &bench.circuit, stages, test_error));
    const Netlist *netlist = &bench.circuit.netlist;
    for (size_t i = 1; i < netlist->gate_count; i++) {
        const Timing *own = &schedule.gates[i];
        for (size_t j = 0; own->is_needed && j < netlist->gates[i].count; j++) {
            const Net input = netlist->gates[i].inputs[j];
            const Timing *source = &schedule.gates[net_gate(input)];
            EXPECT(own->stage < stages && source->stage <= own->stage, "gate %zu is too early", i);
            EXPECT(input <= NET_1 || source->last_stage >= own->stage, "gate %zu lacks a register",
                   i);
        }
    }
    EXPECT(schedule.stage_levels <= schedule.size.levels / stages + 2, "%zu of %zu levels",
           schedule.stage_levels, schedule.size.levels);
}
END_TEST

SUITE(circuit_blocks) {
    tcase_add_test(tests, remainders_by_every_small_modulus);
    tcase_add_loop_test(tests, remainders_by_wide_moduli, 0, 9);
    tcase_add_test(tests, a_changed_gate_is_noticed);
    tcase_add_loop_test(tests, stages_are_ordered_and_balanced, 1, 8);
}
