#include "circuit/circuit.h"

#include "circuit/blocks.h"
#include "circuit/transfer.h"
#include "support/memory.h"

void circuit_init(Circuit *circuit, Base *base) {
    *circuit = (Circuit){.base = base_retain(base)};
    netlist_init(&circuit->netlist);
}

static void ports_clear(Ports *ports) {
    for (size_t i = 0; i < ports->count; i++)
        memory_free(ports->at[i].name);
    memory_free(ports->at);
}

void circuit_clear(Circuit *circuit) {
    netlist_clear(&circuit->netlist);
    base_release(circuit->base);
    base_release(circuit->result_base);
    ports_clear(&circuit->inputs);
    ports_clear(&circuit->outputs);
    text_clear(&circuit->conditions);
    *circuit = (Circuit){0};
}

Status circuit_check_base(const Base *base, Error *err) {
    TRY(base_check_integers(base, "a circuit", err));
    for (size_t i = 0; i < base_length(base); i++)
        if (width_below(base_modulus(base, i)) > CIRCUIT_MAX_MODULUS_BITS)
            return FAIL_WITH(STATUS_LIMIT, err,
                             "the modulus %Zd is past a circuit's limit of %d bits",
                             base_modulus(base, i), CIRCUIT_MAX_MODULUS_BITS);
    if (binary_width(base) <= CIRCUIT_MAX_BITS) return STATUS_OK;
    return FAIL_WITH(STATUS_LIMIT, err, "the base has %zu bits, past a circuit's limit of %d",
                     binary_width(base), CIRCUIT_MAX_BITS);
}

/* The narrowest port for an integer. */
static Port port_for_range(const Form *value, const Netlist *netlist) {
    LOCAL_MPZ(low);
    LOCAL_MPZ(high);
    form_range(low, high, value, netlist);
    if (mpz_sgn(low) >= 0) return (Port){.width = size_max(big_bits(high), 1)};
    mpz_com(low, low);
    const size_t width = size_max(big_bits(low), mpz_sgn(high) > 0 ? big_bits(high) : 0);
    return (Port){.width = width + 1, .is_signed = true};
}

Status circuit_check_signal(const Circuit *circuit, const Signal *signal, Error *err) {
    if (signal->kind == SIGNAL_RNS) return circuit_check_base(signal->channels.base, err);
    if (port_for_range(&signal->value, &circuit->netlist).width <= CIRCUIT_MAX_BITS)
        return STATUS_OK;
    return FAIL_WITH(STATUS_LIMIT, err, "an integer is past a circuit's limit of %d bits",
                     CIRCUIT_MAX_BITS);
}

/* Channel `index` has a number after the name; SIZE_MAX has none. */
static Port *add_port(Ports *ports, Port port, const char *name, size_t index) {
    LOCAL_TEXT(full);
    text_add(&full, name);
    if (index != SIZE_MAX) text_format(&full, "_%zu", index + 1);
    port.name = text_take(&full);
    ports->at = memory_make_room(ports->at, ports->count, &ports->capacity, sizeof(Port));
    ports->at[ports->count] = port;
    return &ports->at[ports->count++];
}

static Port residue_port(const Base *base, size_t i) {
    return (Port){.width = width_below(base_modulus(base, i)), .modulus = base_modulus(base, i)};
}

/* With its top bit inverted, a number in two's complement is itself plus 2^(width - 1). */
static void read_signed(Form *value, Netlist *netlist, const Port *port) {
    LOCAL_BITS(bits);
    LOCAL_TEXT(formula);
    LOCAL_MPZ(half);
    netlist_read(&bits, netlist, port->word);
    bits.nets[port->width - 1] = net_not(bits.nets[port->width - 1]);
    mpz_setbit(half, port->width - 1);
    text_format(&formula, "%s + %Zd", port->name, half);
    form_set_word(value, netlist,
                  netlist_close(netlist, "biased", &formula, &bits, word_max(netlist, port->word)));
    mpz_sub(value->constant, value->constant, half);
}

void circuit_add_input(Signal *signal, Circuit *circuit, const char *name, bool is_binary) {
    Netlist *netlist = &circuit->netlist;
    Base *base = circuit->base;
    LOCAL_MPZ(max);
    if (is_binary) {
        signal->width = binary_width(base);
        signal->is_signed = base->is_signed;
        Port *port =
            add_port(&circuit->inputs, (Port){.width = signal->width, .is_signed = base->is_signed},
                     name, SIZE_MAX);
        mpz_setbit(max, port->width);
        mpz_sub_ui(max, max, 1);
        port->word = netlist_input(netlist, port->name, max);
        form_set_word(&signal->value, netlist, port->word);
        if (port->is_signed) read_signed(&signal->value, netlist, port);
        return;
    }
    signal->kind = SIGNAL_RNS;
    bundle_set(&signal->channels, base, NULL);
    for (size_t i = 0; i < base_length(base); i++) {
        Port *port = add_port(&circuit->inputs, residue_port(base, i), name, i);
        mpz_sub_ui(max, port->modulus, 1);
        port->word = netlist_input(netlist, port->name, max);
        form_set_word(&signal->channels.forms.at[i], netlist, port->word);
    }
}

void circuit_set_result(Circuit *circuit, Signal *result) {
    Netlist *netlist = &circuit->netlist;
    if (result->kind == SIGNAL_RNS) {
        circuit->result_base = base_retain(result->channels.base);
        for (size_t i = 0; i < result->channels.forms.count; i++) {
            Port *port =
                add_port(&circuit->outputs, residue_port(circuit->result_base, i), "out", i);
            port->word =
                block_remainder(netlist, "channel", &result->channels.forms.at[i], port->modulus);
        }
        return;
    }
    Port port = {.width = result->width, .is_signed = result->is_signed};
    if (result->kind == SIGNAL_BOOLEAN) port = (Port){.width = 1};
    if (port.width == 0) port = port_for_range(&result->value, netlist);
    LOCAL_MPZ(m);
    mpz_setbit(m, port.width);
    port.word = block_remainder(netlist, "result", &result->value, m);
    add_port(&circuit->outputs, port, "out", SIZE_MAX);
}

size_t ports_width(const Ports *ports) {
    size_t width = 0;
    for (size_t i = 0; i < ports->count; i++)
        width += ports->at[i].width;
    return width;
}

void ports_read(Bits *bits, const Netlist *netlist, const Ports *ports) {
    for (size_t i = ports->count; i-- > 0;) {
        LOCAL_BITS(word);
        netlist_read(&word, netlist, ports->at[i].word);
        bits_append(bits, &word, 0, ports->at[i].width);
    }
}
