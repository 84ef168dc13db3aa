/* What a variable holds while a function is made into a circuit, and the operations on it. Operands
 * are not const, because using one may reduce it, which leaves its value as it was. */
#ifndef CIRCUIT_SIGNAL_H
#define CIRCUIT_SIGNAL_H

#include "circuit/order.h"

typedef enum SignalKind {
    SIGNAL_RNS,
    SIGNAL_INTEGER,
    SIGNAL_BOOLEAN,
} SignalKind;

typedef struct Signal {
    SignalKind kind;
    Bundle channels; /* of an RNS number */
    Form value;      /* of the others */
    size_t width;    /* of an integer's port, or 0 if that follows from its range */
    bool is_signed;  /* with a width: whether the port is */
} Signal;

/* Starts as the integer 0. */
void signal_init(Signal *signal);
void signal_clear(Signal *signal);

#define LOCAL_SIGNAL(name)                                                                         \
    SCOPED(signal_clear) Signal name;                                                              \
    signal_init(&name)

/* Below, each `result` is new, and RNS operands have one base. */

/* An integer as an RNS number, reduced. */
void signal_encode(Signal *result, Netlist *netlist, const Signal *integer, Base *base);

/* For two integers or two RNS numbers. */
void signal_add(Signal *result, const Signal *a, const Signal *b, bool subtracts);
void signal_multiply(Signal *result, Netlist *netlist, Signal *a, Signal *b);
void signal_power(Signal *result, Netlist *netlist, Signal *a, mpz_srcptr exponent);

/* The lesser, or the greater, of two integers or two RNS numbers. */
void signal_extreme(Signal *result, Netlist *netlist, Signal *a, Signal *b, bool is_least);

/* These take any two numbers, and an integer beside an RNS number stands as it is. */
void signal_is_equal(Signal *result, Netlist *netlist, Signal *a, Signal *b);
void signal_is_less(Signal *result, Netlist *netlist, Signal *a, Signal *b, Ordering ordering);
void signal_compare(Signal *result, Netlist *netlist, Signal *a, Signal *b, Ordering ordering);

/* -1, 0 or 1, for an integer or the signed value of an RNS number. */
void signal_sign(Signal *result, Netlist *netlist, Signal *a, Ordering ordering);

/* The value of an RNS number. `expansions` is as in circuit/transfer.h. */
void signal_decode(Signal *result, Netlist *netlist, Signal *a, bool is_signed,
                   uint32_t expansions);

/* Turns a boolean into its opposite. */
void signal_invert(Signal *truth);

#endif
