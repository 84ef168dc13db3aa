#include "commands/table.h"

static const Family *const families[] = {
    &rns_base_family,  &rns_convert_family, &crt_family,           &rns_signed_family,
    &rns_order_family, &rns_scale_family,   &rns_functions_family, &rns_choose_family,
    &verilog_family,   &euclid_family,      &inverse_family,       &primes_family,
    &divisors_family,  &roots_family,       &fractions_family,     &digits_family,
    &poly_family,      &poly_factor_family, &equations_family,     &solution_sets_family,
    &matrix_family,    &transforms_family,  &bits_family,          &bytes_family,
    &help_family,      &session_family,     &files_family,         &arithmetic_family,
    &lists_family,     &arrange_family,     &random_family,
};

const CommandTable command_table = {families, COUNT_OF(families)};
