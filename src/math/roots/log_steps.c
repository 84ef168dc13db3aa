#include "math/roots/log_steps.h"

#include "math/euclid/congruences.h"
#include "math/euclid/euclid.h"
#include "math/euclid/power.h"
#include "math/primes/ladder.h"
#include "math/roots/logarithm.h"
#include "math/roots/units.h"
#include "support/cancel.h"

#include <inttypes.h>

/* Up to this modulus, or this prime order, the powers are simply listed. */
#define LARGEST_LISTED_MODULUS 64
#define LARGEST_LISTED_ORDER 7

/* Past this prime order, the two tables of steps would be too long to read. */
#define LARGEST_STEPPED_ORDER 1000000

/* Past this modulus, a small exponent is looked for first, since factoring may be out of reach. */
#define LARGEST_WORKED_BITS 128

/* g^e = a mod m, with a and g reduced. */
typedef struct Question {
    mpz_srcptr a, g, m;
    Recorder *steps;
} Question;

static size_t find(const Vector *numbers, mpz_srcptr n) {
    size_t i = 0;
    while (i < numbers->length && mpz_cmp(vector_integer(numbers, i), n) != 0)
        i++;
    return i;
}

/* Lists the powers until a comes, or one comes again, or there are `most`. */
static Status list_powers(Vector *powers, const Question *q, size_t most, Error *err) {
    LOCAL_MPZ(power);
    TRY(vector_init(powers, &ring_integers, 0, err));
    mpz_set_ui(power, mpz_cmp_ui(q->m, 1) > 0);
    steps_table(q->steps, "k\t%Zd^k mod %Zd", q->g, q->m);
    for (bool is_last = false; !is_last && powers->length < most;) {
        steps_row(q->steps, "%zu\t%Zd", powers->length, power);
        is_last = mpz_cmp(power, q->a) == 0 || find(powers, power) < powers->length;
        TRY(vector_push(powers, power, err));
        TRY(integer_product_modulo(power, power, q->g, q->m, err));
    }
    return STATUS_OK;
}

static Status look_up(mpz_ptr e, bool *found, const Question *q, size_t most, Error *err) {
    LOCAL_VECTOR(powers);
    TRY(list_powers(&powers, q, most, err));
    mpz_set_ui(e, find(&powers, q->a));
    *found = mpz_cmp_ui(e, powers.length) < 0;
    return STATUS_OK;
}

/* For g of the prime order `order`. */
static Status take_steps(mpz_ptr e, bool *found, const Question *q, uint64_t order, Error *err) {
    LOCAL_VECTOR(babies);
    LOCAL_MPZ(stride);
    LOCAL_MPZ(giant);
    size_t size = 1;
    while (size * size < order)
        size++;
    steps_note(q->steps, "Baby steps: the first $%zu$ powers, since $%zu^2 >= %" PRIu64 "$.", size,
               size, order);
    TRY(list_powers(&babies, q, size, err));
    mpz_set_ui(e, find(&babies, q->a));
    *found = mpz_cmp_ui(e, babies.length) < 0;
    if (*found) return STATUS_OK;
    mpz_set_si(e, -(int64_t)size);
    TRY(power_modulo(&ring_integers, stride, q->g, e, q->m, NULL, err));
    steps_note(
        q->steps,
        "Giant steps: multiply $%Zd$ by $%Zd^%Zd ≡ %Zd (mod %Zd)$ until it is in that table.", q->a,
        q->g, e, stride, q->m);
    steps_table(q->steps, "j\t%Zd * %Zd^j mod %Zd", q->a, stride, q->m);
    mpz_set(giant, q->a);
    for (size_t j = 1; j < size && !*found; j++) {
        TRY(integer_product_modulo(giant, giant, stride, q->m, err));
        steps_row(q->steps, "%zu\t%Zd", j, giant);
        const size_t k = find(&babies, giant);
        *found = k < babies.length;
        mpz_set_ui(e, j * size + k);
        if (*found) steps_formula(q->steps, "%zu * %zu + %zu = %Zd", j, size, k, e);
    }
    return STATUS_OK;
}

static Status find_digit(mpz_ptr digit, bool *found, const Question *q, mpz_srcptr order,
                         Error *err) {
    if (mpz_cmp_ui(order, LARGEST_LISTED_ORDER) <= 0)
        return look_up(digit, found, q, mpz_get_ui(order), err);
    if (mpz_cmp_ui(order, LARGEST_STEPPED_ORDER) <= 0)
        return take_steps(digit, found, q, mpz_get_ui(order), err);
    steps_note(q->steps, "The tables of steps would be too long, so a faster search finds it.");
    const Status status = logarithm_modulo(digit, q->a, q->g, q->m, err);
    *found = status == STATUS_OK;
    return status == STATUS_INVALID ? STATUS_OK : status;
}

/* The exponent modulo one prime power of the order, a digit at a time. */
static Status find_part(mpz_ptr known, mpz_ptr place, bool *found, const Question *q,
                        mpz_srcptr order, const PrimePower *part, Error *err) {
    LOCAL_MPZ(power);
    LOCAL_MPZ(base);
    LOCAL_MPZ(target);
    LOCAL_MPZ(digit);
    TRY(big_divexact(power, order, part->prime, err));
    TRY(big_powm(base, q->g, power, q->m, err));
    steps_note(q->steps, "For the prime $%Zd$: $%Zd^%Zd ≡ %Zd (mod %Zd)$ has order $%Zd$.",
               part->prime, q->g, power, base, q->m, part->prime);
    mpz_set_ui(place, 1);
    for (uint64_t i = 0; i < part->exponent; i++) {
        if (i > 0) TRY(big_divexact(power, power, part->prime, err));
        mpz_neg(digit, known);
        TRY(power_modulo(&ring_integers, target, q->g, digit, q->m, NULL, err));
        TRY(integer_product_modulo(target, target, q->a, q->m, err));
        TRY(big_powm(target, target, power, q->m, err));
        if (i == 0)
            steps_note(q->steps, "Find which power of it is $%Zd^%Zd ≡ %Zd (mod %Zd)$.", q->a,
                       power, target, q->m);
        else
            steps_note(q->steps,
                       "The next digit of $e$ is which power of it is "
                       "$(%Zd * %Zd^%Zd)^%Zd ≡ %Zd (mod %Zd)$.",
                       q->a, q->g, digit, power, target, q->m);
        TRY(find_digit(digit, found, &(Question){target, base, q->m, q->steps}, part->prime, err));
        if (!*found) return STATUS_OK;
        mpz_addmul(known, digit, place);
        TRY(big_mul(place, place, part->prime, err));
        steps_note(q->steps, "It is the power $%Zd$, so $e ≡ %Zd (mod %Zd)$.", digit, known, place);
    }
    return STATUS_OK;
}

/* For g coprime to m. It also gives the order of g. */
static Status pohlig_hellman(mpz_ptr e, mpz_ptr order, bool *found, const Question *q, Error *err) {
    LOCAL_FACTORIZATION(parts);
    LOCAL_VECTOR(known);
    LOCAL_VECTOR(moduli);
    TRY(units_order(order, q->g, q->m, NULL, err));
    TRY(factorization_of(&parts, order, err));
    TRY(vector_init(&known, &ring_integers, parts.count, err));
    TRY(vector_init(&moduli, &ring_integers, parts.count, err));
    steps_note(q->steps,
               "Let $%Zd^e ≡ %Zd (mod %Zd)$. The order of $%Zd$ is $%v$, and $e$ is found "
               "modulo each prime power in that.",
               q->g, q->a, q->m, q->g, show_as_product(&parts));
    *found = true;
    for (size_t i = 0; i < parts.count && *found; i++)
        TRY(find_part(vector_at(&known, i), vector_at(&moduli, i), found, q, order, &parts.items[i],
                      err));
    mpz_set_ui(e, 0);
    if (parts.count == 0) *found = mpz_congruent_p(q->a, q->g, q->m);
    if (!*found || parts.count == 0) return STATUS_OK;
    if (parts.count == 1) return big_copy(e, vector_at(&known, 0), err);
    steps_note(q->steps, "Now find the number $X$ that is $e$ in all of these.");
    return congruences_solve(e, order, &known, &moduli, CRT_DEFAULT, q->steps, err);
}

/* From some exponent on, the powers of g are 0 modulo the part of m that has its primes. */
static Status split_modulus(mpz_ptr e, bool *found, const Question *q, Error *err) {
    LOCAL_MPZ(shared);
    LOCAL_MPZ(rest);
    LOCAL_MPZ(factor);
    LOCAL_MPZ(order);
    size_t start = 0;
    mpz_set(rest, q->m);
    for (;; start++) {
        TRY(big_gcd(factor, q->g, rest, err));
        if (mpz_cmp_ui(factor, 1) == 0) break;
        TRY(big_divexact(rest, rest, factor, err));
    }
    if (start == 0) return pohlig_hellman(e, order, found, q, err);
    TRY(big_divexact(shared, q->m, rest, err));
    steps_note(q->steps,
               "From the exponent $%zu$ on, the powers of $%Zd$ are multiples of $%Zd$, which "
               "divides the modulus. Look at those before it first.",
               start, q->g, shared);
    TRY(look_up(e, found, q, start, err));
    if (*found || !mpz_divisible_p(q->a, shared)) return STATUS_OK;
    steps_note(q->steps, "$%Zd$ is such a multiple, so what is left is modulo $%Zd / %Zd = %Zd$.",
               q->a, q->m, shared, rest);
    LOCAL_MPZ(a);
    LOCAL_MPZ(g);
    TRY(euclid_reduce(&ring_integers, a, q->a, rest, q->steps, err));
    TRY(euclid_reduce(&ring_integers, g, q->g, rest, q->steps, err));
    TRY(pohlig_hellman(e, order, found, &(Question){a, g, rest, q->steps}, err));
    if (*found && mpz_cmp_ui(e, start) < 0)
        steps_note(q->steps, "Add multiples of $%Zd$ to reach at least $%zu$.", order, start);
    while (mpz_cmp_ui(e, start) < 0)
        mpz_add(e, e, order);
    return STATUS_OK;
}

static Status work_out(mpz_ptr e, bool *found, const Question *q, Error *err) {
    if (mpz_cmp_ui(q->m, LARGEST_LISTED_MODULUS) <= 0) return look_up(e, found, q, SIZE_MAX, err);
    if (big_bits(q->m) > LARGEST_WORKED_BITS) {
        TRY(logarithm_modulo(e, q->a, q->g, q->m, err));
        *found = true;
        steps_note(q->steps, "The numbers are too long to show each prime's part.");
        return STATUS_OK;
    }
    return split_modulus(e, found, q, err);
}

Status logarithm_explained(mpz_ptr e, mpz_srcptr a, mpz_srcptr g, mpz_srcptr m, Recorder *steps,
                           Error *err) {
    if (!steps_shown(steps)) return logarithm_modulo(e, a, g, m, err);
    LOCAL_MPZ(target);
    LOCAL_MPZ(base);
    bool found = false;
    steps_title(steps, mpz_cmp_ui(m, LARGEST_LISTED_MODULUS) <= 0
                           ? "The table of powers: multiply by the base until the number comes."
                           : "Pohlig and Hellman's method: one prime of the order at a time.");
    TRY(euclid_reduce(&ring_integers, target, a, m, steps, err));
    TRY(euclid_reduce(&ring_integers, base, g, m, steps, err));
    TRY(work_out(e, &found, &(Question){target, base, m, steps}, err));
    if (found) {
        steps_formula(steps, "%Zd^%Zd ≡ %Zd (mod %Zd)", base, e, target, m);
        return STATUS_OK;
    }
    steps_note(steps, "It is not among them, and no later power gives it.");
    return FAIL(err, "there is no logarithm: no power of %Zd is %Zd modulo %Zd", g, a, m);
}
