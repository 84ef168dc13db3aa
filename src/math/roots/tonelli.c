#include "math/roots/tonelli.h"

#include "math/euclid/euclid.h"
#include "support/cancel.h"

#include <inttypes.h>

static Status root_by_one_power(mpz_ptr root, mpz_srcptr a, mpz_srcptr p, Recorder *steps,
                                Error *err) {
    LOCAL_MPZ(exponent);
    mpz_cdiv_q_2exp(exponent, p, 2);
    TRY(big_powm(root, a, exponent, p, err));
    steps_note(steps, "Since $%Zd ≡ 3 (mod 4)$, the power $(%Zd + 1)/4 = %Zd$ is a root:", p, p,
               exponent);
    steps_formula(steps, "%Zd^%Zd ≡ %Zd (mod %Zd)", a, exponent, root, p);
    return STATUS_OK;
}

/* c = z^q for the least z that is no square. Its order is 2^s. */
static Status find_generator(mpz_ptr c, mpz_srcptr q, uint64_t s, mpz_srcptr p, Recorder *steps,
                             Error *err) {
    uint64_t z = 2;
    while (mpz_ui_kronecker(z, p) != -1)
        z++;
    mpz_set_ui(c, z);
    TRY(big_powm(c, c, q, p, err));
    steps_note(steps,
               "The least number that is no square is $%" PRIu64 "$, so $%" PRIu64
               "^%Zd ≡ %Zd (mod %Zd)$ has order $2^%" PRIu64
               "$. By squaring it, find $b$ whose order is twice that of $e$. Multiply $r$ by $b$ "
               "and $e$ by $b^2$, which lowers the order of $e$, until $e$ is 1.",
               z, z, q, c, p, s);
    steps_table(steps, "order of e\tb\tnew r\tnew e");
    return STATUS_OK;
}

/* Keeps root^2 = a * e, while the order of e, a power of 2, falls to 1. */
static Status remove_error(mpz_ptr root, mpz_ptr e, mpz_ptr c, uint64_t s, mpz_srcptr p,
                           Recorder *steps, Error *err) {
    LOCAL_MPZ(power);
    while (mpz_cmp_ui(e, 1) != 0) {
        uint64_t i = 0;
        for (mpz_set(power, e); mpz_cmp_ui(power, 1) != 0; i++)
            TRY(integer_product_modulo(power, power, power, p, err));
        for (; s > i + 1; s--)
            TRY(integer_product_modulo(c, c, c, p, err));
        TRY(integer_product_modulo(root, root, c, p, err));
        TRY(integer_product_modulo(power, c, c, p, err));
        TRY(integer_product_modulo(e, e, power, p, err));
        steps_row(steps, "2^%" PRIu64 "\t%Zd\t%Zd\t%Zd", i, c, root, e);
    }
    return STATUS_OK;
}

Status tonelli_root(mpz_ptr root, mpz_srcptr a, mpz_srcptr p, Recorder *steps, Error *err) {
    const uint64_t s = mpz_scan1(p, 1);
    if (s == 1) return root_by_one_power(root, a, p, steps, err);
    LOCAL_MPZ(q);
    LOCAL_MPZ(e);
    LOCAL_MPZ(c);
    mpz_tdiv_q_2exp(q, p, s);
    mpz_tdiv_q_2exp(c, q, 1);
    TRY(big_powm(e, a, c, p, err));
    TRY(integer_product_modulo(root, e, a, p, err));
    TRY(integer_product_modulo(e, e, root, p, err));
    mpz_add_ui(c, c, 1);
    steps_note(steps,
               "Tonelli and Shanks: $%Zd - 1 = 2^%" PRIu64 " * %Zd$. The guess $r$ and its error "
               "$e$ below have $r^2 ≡ %Zd * e (mod %Zd)$.",
               p, s, q, a, p);
    steps_formula(steps, "r ≡ %Zd^%Zd ≡ %Zd (mod %Zd)", a, c, root, p);
    steps_formula(steps, "e ≡ %Zd^%Zd ≡ %Zd (mod %Zd)", a, q, e, p);
    if (mpz_cmp_ui(e, 1) == 0) return STATUS_OK;
    TRY(find_generator(c, q, s, p, steps, err));
    return remove_error(root, e, c, s, p, steps, err);
}
