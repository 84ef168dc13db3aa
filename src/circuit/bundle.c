#include "circuit/bundle.h"

#include "circuit/blocks.h"

void bundle_clear(Bundle *channels) {
    base_drop(&channels->base);
    forms_clear(&channels->forms);
}

void bundle_set(Bundle *channels, Base *base, const Form *value) {
    base_retain(base);
    bundle_clear(channels);
    channels->base = base;
    forms_reset(&channels->forms, base_length(base));
    for (size_t i = 0; value != NULL && i < base_length(base); i++)
        form_copy(&channels->forms.at[i], value);
}

void bundle_copy(Bundle *channels, const Bundle *other) {
    bundle_set(channels, other->base, NULL);
    forms_copy(&channels->forms, &other->forms);
}

void bundle_reduce(Bundle *channels, Netlist *netlist, const char *role) {
    for (size_t i = 0; i < channels->forms.count; i++)
        form_reduce(&channels->forms.at[i], netlist, role, base_modulus(channels->base, i));
}

void bundle_read(Bits *bits, const Netlist *netlist, const Bundle *channels) {
    for (size_t i = 0; i < channels->forms.count; i++)
        form_read(bits, netlist, &channels->forms.at[i]);
}
