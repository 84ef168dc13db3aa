/* The table of built-ins: one family for each file in this folder. */
#ifndef COMMANDS_TABLE_H
#define COMMANDS_TABLE_H

#include "eval/builtin.h"

extern const Family rns_base_family;
extern const Family rns_convert_family;
extern const Family crt_family;
extern const Family rns_order_family;
extern const Family rns_scale_family;
extern const Family rns_signed_family;
extern const Family rns_functions_family;
extern const Family rns_choose_family;
extern const Family verilog_family;
extern const Family euclid_family;
extern const Family inverse_family;
extern const Family primes_family;
extern const Family divisors_family;
extern const Family roots_family;
extern const Family fractions_family;
extern const Family digits_family;
extern const Family poly_family;
extern const Family poly_factor_family;
extern const Family equations_family;
extern const Family solution_sets_family;
extern const Family matrix_family;
extern const Family transforms_family;
extern const Family bits_family;
extern const Family bytes_family;
extern const Family help_family;
extern const Family session_family;
extern const Family files_family;
extern const Family arithmetic_family;
extern const Family lists_family;
extern const Family arrange_family;
extern const Family random_family;

/* All of them, in the order of the help. */
extern const CommandTable command_table;

#endif
