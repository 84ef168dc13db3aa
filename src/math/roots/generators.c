#include "math/roots/generators.h"

#include "math/euclid/euclid.h"
#include "math/primes/ladder.h"
#include "math/primes/primality.h"
#include "math/roots/residue_lists.h"
#include "math/roots/word_units.h"
#include "support/cancel.h"
#include "support/memory.h"

#include <inttypes.h>

/* The units modulo m, if they are a cycle: how many they are, and the primes of that number. */
typedef struct Cycle {
    bool exists;
    mpz_t m;
    mpz_t size;
    Factorization primes;
    Recorder *steps;
} Cycle;

static void cycle_clear(Cycle *cycle) {
    mpz_clears(cycle->m, cycle->size, NULL);
    factorization_clear(&cycle->primes);
}

static Status measure(Cycle *cycle, const PrimePower *power, Error *err) {
    mpz_sub_ui(cycle->size, power->prime, 1);
    TRY(factorization_of_modulus(&cycle->primes, cycle->size, err));
    TRY(factorization_add(&cycle->primes, power->prime, power->exponent - 1, err));
    return factorization_value(cycle->size, &cycle->primes, err);
}

/* With `shorten`, a high power of p is replaced by p^2, which has the same primitive roots. */
static Status cycle_init(Cycle *cycle, mpz_srcptr m, bool shorten, Recorder *steps, Error *err) {
    LOCAL_FACTORIZATION(factors);
    *cycle = (Cycle){.steps = steps};
    mpz_init_set(cycle->m, m);
    mpz_init_set_ui(cycle->size, 1);
    steps_title(steps, "Primitive roots: units whose order is the number of all the units.");
    const bool is_tiny = mpz_cmp_ui(m, 4) <= 0;
    if (is_tiny || !mpz_divisible_2exp_p(m, 2)) TRY(factorization_of_modulus(&factors, m, err));
    cycle->exists = is_tiny || factors.count == (mpz_even_p(m) ? 2 : 1);
    if (!cycle->exists) {
        steps_note(steps,
                   "Only 1, 2, 4, a power of an odd prime and twice such a power have any, and "
                   "$%Zd$ is none of those.",
                   m);
        return STATUS_OK;
    }
    if (factors.count == 0) return STATUS_OK;
    PrimePower *power = &factors.items[factors.count - 1];
    if (shorten && !steps_shown(steps) && power->exponent > 2) {
        power->exponent = 2;
        TRY(factorization_value(cycle->m, &factors, err));
    }
    return measure(cycle, power, err);
}

static Status explain_test(const Cycle *cycle, Error *err) {
    if (!steps_shown(cycle->steps)) return STATUS_OK;
    LOCAL_MPZ(exponent);
    steps_note(cycle->steps,
               "There are $phi(%Zd) = %v$ units. A unit $g$ is a primitive root unless its "
               "power $%Zd / q$ is 1 for some prime $q$ of that number.",
               cycle->m, show_as_product(&cycle->primes), cycle->size);
    steps_table(cycle->steps, "g");
    for (size_t i = 0; i < cycle->primes.count; i++) {
        TRY(big_divexact(exponent, cycle->size, cycle->primes.items[i].prime, err));
        steps_cell(cycle->steps, "g^%Zd mod %Zd", exponent, cycle->m);
    }
    return STATUS_OK;
}

/* Adds a row to the table, if g is a unit. */
static Status generates(bool *yes, mpz_srcptr g, const Cycle *cycle, Error *err) {
    LOCAL_MPZ(power);
    TRY(big_gcd(power, g, cycle->m, err));
    *yes = mpz_cmp_ui(power, 1) == 0;
    if (!*yes) return STATUS_OK;
    steps_row(cycle->steps, "%Zd", g);
    for (size_t i = 0; i < cycle->primes.count; i++) {
        if (!*yes) {
            steps_cell(cycle->steps, "");
            continue;
        }
        TRY(cancel_poll(err));
        TRY(big_divexact(power, cycle->size, cycle->primes.items[i].prime, err));
        TRY(integer_power_modulo(power, g, power, cycle->m, err));
        steps_cell(cycle->steps, "%Zd", power);
        *yes = mpz_cmp_ui(power, 1) != 0;
    }
    return STATUS_OK;
}

static Status find_least(mpz_ptr root, const Cycle *cycle, Error *err) {
    mpz_set_ui(root, mpz_cmp_ui(cycle->m, 1) > 0);
    if (mpz_cmp_ui(cycle->size, 1) == 0) {
        steps_note(cycle->steps, "The only unit is $%Zd$.", root);
        return STATUS_OK;
    }
    TRY(explain_test(cycle, err));
    for (bool found = false; !found;) {
        mpz_add_ui(root, root, 1);
        TRY(generates(&found, root, cycle, err));
    }
    steps_note(cycle->steps, "The first unit with no power 1 there is $%Zd$.", root);
    return STATUS_OK;
}

Status generators_least(mpz_ptr root, mpz_srcptr m, Recorder *steps, Error *err) {
    if (steps == NULL && mpz_fits_ulong_p(m) && mpz_odd_p(m) && word_is_prime(mpz_get_ui(m))) {
        uint64_t least = 0;
        TRY(word_primitive_root(&least, mpz_get_ui(m), err));
        mpz_set_ui(root, least);
        return STATUS_OK;
    }
    SCOPED(cycle_clear) Cycle cycle;
    TRY(cycle_init(&cycle, m, true, steps, err));
    if (cycle.exists) return find_least(root, &cycle, err);
    error_set(err, STATUS_INVALID, "there is no primitive root modulo %Zd", m);
    return error_hint(err, "only 1, 2, 4, a power of an odd prime and twice that have one");
}

Status generators_test(bool *is_root, mpz_srcptr g, mpz_srcptr m, Recorder *steps, Error *err) {
    SCOPED(cycle_clear) Cycle cycle;
    LOCAL_MPZ(reduced);
    LOCAL_MPZ(shared);
    *is_root = false;
    TRY(cycle_init(&cycle, m, true, steps, err));
    if (!cycle.exists) return STATUS_OK;
    TRY(euclid_reduce(&ring_integers, reduced, g, cycle.m, steps, err));
    TRY(big_gcd(shared, reduced, cycle.m, err));
    if (mpz_cmp_ui(shared, 1) != 0) {
        steps_note(steps, "$gcd(%Zd, %Zd) = %Zd$, so it is not even a unit.", reduced, m, shared);
        return STATUS_OK;
    }
    TRY(explain_test(&cycle, err));
    TRY(generates(is_root, reduced, &cycle, err));
    steps_note(steps, *is_root ? "None of those is 1, so it is a primitive root."
                               : "That power is 1, so its order is smaller.");
    return STATUS_OK;
}

Status generators_list(Naturals *roots, mpz_srcptr m, Recorder *steps, Error *err) {
    SCOPED(cycle_clear) Cycle cycle;
    SCOPED(memory_release) bool *marks = NULL;
    LOCAL_MPZ(least);
    TRY(cycle_init(&cycle, m, false, steps, err));
    if (!cycle.exists) return naturals_init(roots, 0, 1, err);
    TRY(residue_marks_new(&marks, m, err));
    TRY(find_least(least, &cycle, err));
    const WordModulus modulus = word_modulus(mpz_get_ui(m));
    steps_note(steps, "All of them are its powers $k$ for which $k$ is coprime to $%Zd$.",
               cycle.size);
    steps_table(steps, "k\t%Zd^k mod %Zd", least, m);
    uint64_t power = mpz_get_ui(least);
    for (uint64_t k = 1; k <= mpz_get_ui(cycle.size); k++) {
        TRY(cancel_poll(err));
        marks[power] = word_gcd(k, mpz_get_ui(cycle.size)) == 1;
        if (marks[power]) steps_row(steps, "%" PRIu64 "\t%" PRIu64, k, power);
        power = word_mul(power, mpz_get_ui(least), &modulus);
    }
    return residue_marks_list(roots, marks, modulus.value, err);
}
