#include "circuit/remainder.h"

#include "circuit/estimate.h"
#include "circuit/fold.h"
#include "circuit/spread.h"

void build_low_bits(Bits *sum, Netlist *netlist, const Form *form, size_t width) {
    LOCAL_HEAP(heap, netlist, width, WRAP_NOTHING);
    LOCAL_MPZ(modulus);
    Spreader spreader;
    mpz_setbit(modulus, width);
    spreader_init(&spreader, &heap, modulus, false);
    spread_form(&spreader, form);
    spreader_finish(&spreader);
    heap_total(sum, &heap);
}

typedef struct Job {
    const Form *form;
    mpz_srcptr m;
} Job;

/* The form as an exact integer, moved by a multiple of m to begin in 0..m-1. */
static void sum_exactly(Binary *sum, Netlist *netlist, const Form *form, mpz_srcptr m) {
    LOCAL_FORM(moved);
    LOCAL_MPZ(low);
    form_copy(&moved, form);
    form_range(low, sum->max, form, netlist);
    mpz_fdiv_q(low, low, m);
    mpz_submul(moved.constant, low, m);
    mpz_submul(sum->max, low, m);
    build_low_bits(&sum->bits, netlist, &moved, big_bits(sum->max));
}

static bool by_exact_sum(Bits *remainder, Netlist *netlist, const Job *job) {
    LOCAL_BINARY(sum);
    sum_exactly(&sum, netlist, job->form, job->m);
    binary_fold(remainder, &sum, netlist, job->m);
    return true;
}

/* Products are added up exactly first, so that each column is folded once. */
static bool by_weights(Bits *remainder, Netlist *netlist, const Job *job, bool always_tables) {
    LOCAL_FORM(products);
    LOCAL_FORM(linear);
    LOCAL_BINARY(sum);
    for (size_t i = 0; i < job->form->count; i++) {
        const Summand *term = &job->form->terms[i];
        form_add_term(term->b == NO_WORD ? &linear : &products, term->coefficient, term->a,
                      term->b);
    }
    mpz_set(linear.constant, job->form->constant);
    if (products.count > 0) sum_exactly(&sum, netlist, &products, job->m);
    LOCAL_HEAP(heap, netlist, big_bits(job->m) + HEADROOM, WRAP_NOTHING);
    Spreader spreader;
    spreader_init(&spreader, &heap, job->m, always_tables);
    spread_bits(&spreader, &sum.bits, NULL);
    spread_form(&spreader, &linear);
    spreader_finish(&spreader);
    binary_from_heap(&sum, &heap, job->m);
    binary_fold(remainder, &sum, netlist, job->m);
    return true;
}

static bool by_digits_or_tables(Bits *remainder, Netlist *netlist, const Job *job) {
    return by_weights(remainder, netlist, job, false);
}

static bool by_tables(Bits *remainder, Netlist *netlist, const Job *job) {
    return (big_bits(job->m) < GATE_INPUTS || !form_has_products(job->form)) &&
           by_weights(remainder, netlist, job, true);
}

/* For m = 2^k - 1 or 2^k + 1. */
static bool by_wrapping(Bits *remainder, Netlist *netlist, const Job *job) {
    const size_t bits = big_bits(job->m);
    const bool is_below = mpz_popcount(job->m) == bits;
    if (!is_below && (mpz_popcount(job->m) != 2 || mpz_even_p(job->m))) return false;
    const size_t gates = netlist->gate_count;
    LOCAL_HEAP(heap, netlist, is_below ? bits : bits - 1, is_below ? WRAP_AROUND : WRAP_INVERTED);
    Spreader spreader;
    spreader_init(&spreader, &heap, job->m, false);
    spread_form(&spreader, job->form);
    spreader_finish(&spreader);
    if (heap_total(remainder, &heap)) return true;
    netlist_truncate(netlist, gates, netlist->block_count);
    return false;
}

/* The powers of a generator modulo a small m. False unless m is prime. */
static bool find_powers(size_t powers[ROM_ROWS], size_t m) {
    for (size_t generator = 2; generator < m; generator++) {
        size_t order = 0;
        for (size_t power = 1; order < m && (order == 0 || power != 1);
             power = power * generator % m)
            powers[order++] = power;
        if (order == m - 1) return true;
    }
    return false;
}

/* Adds the logarithm of a word below m to the heap, and gives whether the word is not 0. */
static Net put_logarithm(Heap *heap, Word word, const size_t *powers, size_t m) {
    LOCAL_BITS(bits);
    LOCAL_BITS(logarithm);
    SCOPED(rom_clear) Rom table;
    netlist_read(&bits, heap->netlist, word);
    rom_init(&table, bits.nets, bits.count);
    for (size_t i = 0; i + 1 < m; i++)
        if (powers[i] < rom_rows(&table)) mpz_set_ui(table.rows[powers[i]], i);
    rom_look_up(&logarithm, heap->netlist, &table);
    heap_put_row(heap, &logarithm, &table);
    return netlist_gate(heap->netlist, "nonzero", ~UINT64_C(1), bits.nets, bits.count);
}

static bool is_product_of_residues(const Job *job, const Netlist *netlist) {
    const Summand *term = job->form->terms;
    return job->form->count == 1 && term->b != NO_WORD &&
           mpz_cmp(word_max(netlist, term->a), job->m) < 0 &&
           mpz_cmp(word_max(netlist, term->b), job->m) < 0;
}

/* For one product modulo a small prime. */
static bool by_logarithms(Bits *remainder, Netlist *netlist, const Job *job) {
    size_t powers[ROM_ROWS];
    const size_t m = mpz_get_ui(job->m);
    if (big_bits(job->m) > GATE_INPUTS || !is_product_of_residues(job, netlist) ||
        !find_powers(powers, m))
        return false;
    const Summand *term = job->form->terms;
    LOCAL_HEAP(heap, netlist, HEADROOM, WRAP_NOTHING);
    const Net has_a = put_logarithm(&heap, term->a, powers, m);
    const Net has_b = put_logarithm(&heap, term->b, powers, m);
    const Net is_unit = logic_and(netlist, "nonzero", has_a, has_b);
    LOCAL_MPZ(order);
    LOCAL_BINARY(sum);
    LOCAL_BITS(exponent);
    mpz_set_ui(order, m - 1);
    binary_from_heap(&sum, &heap, order);
    if (sum.bits.count > GATE_INPUTS) binary_fold(&exponent, &sum, netlist, order);
    const Bits *index = exponent.count > 0 ? &exponent : &sum.bits;
    SCOPED(rom_clear) Rom table;
    rom_init(&table, index->nets, index->count);
    for (size_t row = 0; row < rom_rows(&table); row++) {
        mpz_set(table.rows[row], job->form->constant);
        mpz_addmul_ui(table.rows[row], term->coefficient, powers[row % (m - 1)]);
        mpz_mod(table.rows[row], table.rows[row], job->m);
    }
    LOCAL_BITS(power);
    rom_look_up(&power, netlist, &table);
    for (size_t i = 0; i < big_bits(job->m); i++)
        bits_push(remainder, logic_select(netlist, is_unit, bits_at(&power, i),
                                          (Net)mpz_tstbit(job->form->constant, i)));
    return true;
}

/* Adds to `inputs` the nets of a word that are not there yet, and gives the word's value in `row`
 * of a table of them. */
static size_t value_in_row(Bits *inputs, const Netlist *netlist, Word word, size_t row) {
    if (word == NO_WORD) return 1;
    LOCAL_BITS(bits);
    netlist_read(&bits, netlist, word);
    size_t value = 0;
    for (size_t i = 0; i < bits.count; i++) {
        size_t place = 0;
        while (place < inputs->count && inputs->nets[place] != bits.nets[i])
            place++;
        if (place == inputs->count) bits_push(inputs, bits.nets[i]);
        if (place < GATE_INPUTS) value |= (row >> place & 1) << i;
    }
    return value;
}

static bool is_narrow(const Netlist *netlist, Word word) {
    return word == NO_WORD || netlist->blocks[word].width <= GATE_INPUTS;
}

/* For a form of at most six nets. */
static bool by_one_table(Bits *remainder, Netlist *netlist, const Job *job) {
    const Form *form = job->form;
    LOCAL_BITS(inputs);
    for (size_t i = 0; i < form->count; i++) {
        if (!is_narrow(netlist, form->terms[i].a) || !is_narrow(netlist, form->terms[i].b))
            return false;
        value_in_row(&inputs, netlist, form->terms[i].a, 0);
        value_in_row(&inputs, netlist, form->terms[i].b, 0);
        if (inputs.count > GATE_INPUTS) return false;
    }
    SCOPED(rom_clear) Rom table;
    rom_init(&table, inputs.nets, inputs.count);
    for (size_t row = 0; row < rom_rows(&table); row++) {
        mpz_set(table.rows[row], form->constant);
        for (size_t i = 0; i < form->count; i++)
            mpz_addmul_ui(table.rows[row], form->terms[i].coefficient,
                          value_in_row(&inputs, netlist, form->terms[i].a, row) *
                              value_in_row(&inputs, netlist, form->terms[i].b, row));
        mpz_mod(table.rows[row], table.rows[row], job->m);
    }
    rom_look_up(remainder, netlist, &table);
    return true;
}

static bool (*const designs[])(Bits *remainder, Netlist *netlist, const Job *job) = {
    by_wrapping, by_digits_or_tables, by_exact_sum, by_tables, by_logarithms, by_one_table,
};

static bool build_design(Bits *remainder, Netlist *netlist, size_t design, void *job) {
    return designs[design](remainder, netlist, job);
}

void build_remainder(Bits *remainder, Netlist *netlist, const Form *form, mpz_srcptr m) {
    Job job = {form, m};
    if (mpz_popcount(m) != 1) {
        build_smallest(remainder, netlist, COUNT_OF(designs), build_design, &job);
    } else if (!by_one_table(remainder, netlist, &job)) {
        build_low_bits(remainder, netlist, form, big_bits(m) - 1);
    }
}
