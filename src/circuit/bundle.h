/* An RNS number in a circuit: for each modulus, a form that is congruent to the residue. */
#ifndef CIRCUIT_BUNDLE_H
#define CIRCUIT_BUNDLE_H

#include "circuit/form.h"
#include "math/rns/base.h"

/* Starts as {0}, and retains the base. */
typedef struct Bundle {
    Base *base;
    Forms forms;
} Bundle;

#define LOCAL_BUNDLE(name) SCOPED(bundle_clear) Bundle name = {0}

void bundle_clear(Bundle *channels);
void bundle_copy(Bundle *channels, const Bundle *other);

/* Replaces them with an integer, which is not reduced yet; with 0 if `value` is NULL. */
void bundle_set(Bundle *channels, Base *base, const Form *value);

/* Makes each form the residue itself: a word or a constant. */
void bundle_reduce(Bundle *channels, Netlist *netlist, const char *role);

/* Appends the nets of the words in all the channels. */
void bundle_read(Bits *bits, const Netlist *netlist, const Bundle *channels);

#endif
