#include "math/transform/unity.h"

#include "math/kernel/montgomery.h"
#include "math/primes/factor.h"
#include "support/cancel.h"
#include "support/memory.h"

enum {
    REMEMBERED = 4,
    POLL_INTERVAL = 1 << 16,
    MOST_PRODUCTS_BITS = 36,
    MOST_ROOTS_SHOWN = 64,
};

typedef struct KnownRoots {
    uint64_t orders[REMEMBERED]; /* 0 where there is none */
    mpz_t roots[REMEMBERED];
    size_t next;
} KnownRoots;

typedef struct Problem {
    mpz_srcptr n;
    Factorization primes; /* of n */
    const Modulus *q;
    Recorder *steps;
} Problem;

Status unity_check_prime(Modulus *q, const char *what, Error *err) {
    bool prime = false;
    TRY(modulus_is_prime(&prime, q, err));
    if (prime) return STATUS_OK;
    return FAIL(err, "%s needs a prime modulus, and %Zd is not prime", what, q->value);
}

static void problem_clear(Problem *problem) {
    factorization_clear(&problem->primes);
}

static Status has_full_order(bool *has, mpz_srcptr a, const Problem *problem, Error *err) {
    LOCAL_MPZ(power);
    TRY(modulus_pow(power, a, problem->n, problem->q, err));
    *has = mpz_cmp_ui(power, 1) == 0;
    for (size_t i = 0; *has && i < problem->primes.count; i++) {
        TRY(big_divexact(power, problem->n, problem->primes.items[i].prime, err));
        TRY(modulus_pow(power, a, power, problem->q, err));
        *has = mpz_cmp_ui(power, 1) != 0;
    }
    return cancel_poll(err);
}

Status unity_has_order(bool *has, mpz_srcptr a, mpz_srcptr n, const Modulus *q, Error *err) {
    SCOPED(problem_clear) Problem problem = {.n = n, .q = q};
    TRY(factorization_of(&problem.primes, n, err));
    return has_full_order(has, a, &problem, err);
}

/* The first a^exponent, for a = 1, 2, ..., that has the order n. */
static Status first_root(mpz_ptr root, mpz_ptr a, mpz_srcptr exponent, const Problem *problem,
                         Error *err) {
    mpz_set_ui(a, 0);
    for (bool found = false; !found;) {
        mpz_add_ui(a, a, 1);
        TRY(modulus_pow(root, a, exponent, problem->q, err));
        TRY(has_full_order(&found, root, problem, err));
    }
    return STATUS_OK;
}

/* Of the powers of g whose exponents are coprime to n. If 4 divides n, the second half of them are
 * the negatives of the first. */
static Status least_word_power(mpz_ptr root, uint64_t n, const WordModulus *q, Error *err) {
    const Montgomery odd = montgomery_of(q->value);
    const uint64_t stride = 2 - n % 2;
    uint64_t power = mpz_get_ui(root);
    uint64_t least = power;
    const uint64_t factor = montgomery_form(word_pow(power, stride, q), q);
    for (uint64_t k = 1; k < (n % 4 == 0 ? n / 2 : n); k += stride) {
        if (k % POLL_INTERVAL == 1) TRY(cancel_poll(err));
        const uint64_t smaller = n % 4 == 0 ? size_min(power, q->value - power) : power;
        if (smaller < least && word_gcd(k, n) == 1) least = smaller;
        power = montgomery_mul(power, factor, &odd);
    }
    mpz_set_ui(root, least);
    return STATUS_OK;
}

static void keep_if_less(mpz_ptr least, mpz_srcptr power, uint64_t k, uint64_t n) {
    if (mpz_cmp(power, least) < 0 && word_gcd(k, n) == 1) mpz_set(least, power);
}

/* The same for any prime. A table shows both halves. */
static Status least_power(mpz_ptr root, const Problem *problem, Error *err) {
    const uint64_t n = mpz_get_ui(problem->n);
    const Modulus *q = problem->q;
    Recorder *steps = steps_shown(problem->steps) && n <= MOST_ROOTS_SHOWN ? problem->steps : NULL;
    if (q->is_word && steps == NULL) return least_word_power(root, n, &q->word, err);
    const bool by_pairs = n % 4 == 0 && steps == NULL;
    const uint64_t end = by_pairs ? n / 2 : n;
    LOCAL_MPZ(factor);
    LOCAL_MPZ(power);
    LOCAL_MPZ(negative);
    mpz_powm_ui(factor, root, 2 - n % 2, q->value);
    mpz_set(power, root);
    steps_table(steps, "k\tg^k mod %Zd", q->value);
    for (uint64_t k = 1; k < end; k += 2 - n % 2) {
        TRY(cancel_poll(err));
        if (k % POLL_INTERVAL == 1 && k > 1) progress_report("comparing roots", k, end);
        if (steps != NULL && word_gcd(k, n) == 1) steps_row(steps, "%zu\t%Zd", (size_t)k, power);
        mpz_sub(negative, q->value, power);
        keep_if_less(root, power, k, n);
        if (by_pairs) keep_if_less(root, negative, k, n);
        TRY(modulus_mul(power, power, factor, q, err));
    }
    return STATUS_OK;
}

/* Going through the roots takes about n products. Going up through the integers takes about
 * (q - 1)/n powers, and so wins only where the roots are dense. */
static Status search(mpz_ptr root, Problem *problem, mpz_srcptr cofactor, Error *err) {
    mpz_srcptr q = problem->q->value;
    const uint64_t by_roots = big_bits(problem->n);
    const uint64_t by_integers = big_bits(cofactor) + 8;
    if (size_min(by_roots, by_integers) > MOST_PRODUCTS_BITS) {
        error_set(err, STATUS_LIMIT,
                  "the least root of order %Zd modulo %Zd is past the limit of 2^%d products",
                  problem->n, q, MOST_PRODUCTS_BITS);
        return error_hint(err, "g^((q - 1)/n) mod q has that order, for a primitive root g");
    }
    TRY(factorization_of(&problem->primes, problem->n, err));
    LOCAL_MPZ(a);
    LOCAL_MPZ(one);
    mpz_set_ui(one, 1);
    steps_note(problem->steps,
               "A number $r$ has the order $%Zd$ if $r^%Zd$ is 1, but $r^(%Zd/p)$ is not, for each "
               "prime $p$ that divides $%Zd$.",
               problem->n, problem->n, problem->n, problem->n);
    if (by_integers < by_roots || mpz_cmp_ui(problem->n, 1) == 0) {
        steps_note(problem->steps, "Try $1, 2, ...$ until one has.");
        return first_root(root, a, one, problem, err);
    }
    TRY(first_root(root, a, cofactor, problem, err));
    steps_note(problem->steps,
               "Among $a^((%Zd - 1)/%Zd)$ for $a = 1, 2, ...$, the first with that order is "
               "$g = %Zd$, as $%Zd^%Zd ≡ %Zd (mod %Zd)$. The others are the powers $g^k$ with $k$ "
               "coprime to $%Zd$; take the least.",
               q, problem->n, root, a, cofactor, root, q, problem->n);
    return least_power(root, problem, err);
}

static void forget(void *knowledge) {
    KnownRoots *known = knowledge;
    for (size_t i = 0; i < REMEMBERED; i++)
        mpz_clear(known->roots[i]);
    memory_free(known);
}

static KnownRoots *known_roots_of(Modulus *q) {
    KnownRoots *known = modulus_recall(q, forget);
    if (known != NULL) return known;
    known = memory_new(sizeof *known);
    for (size_t i = 0; i < REMEMBERED; i++)
        mpz_init(known->roots[i]);
    modulus_remember(q, forget, known);
    return known;
}

Status unity_least_root(mpz_ptr root, mpz_srcptr n, Modulus *q, Recorder *steps, Error *err) {
    KnownRoots *known = known_roots_of(q);
    for (size_t i = 0; i < REMEMBERED && steps == NULL; i++)
        if (mpz_cmp_ui(n, known->orders[i]) == 0) return big_copy(root, known->roots[i], err);
    LOCAL_MPZ(size);
    LOCAL_MPZ(cofactor);
    LOCAL_MPZ(rest);
    mpz_sub_ui(size, q->value, 1);
    TRY(big_divide(cofactor, rest, size, n, err));
    if (mpz_sgn(rest) != 0) {
        return FAIL(err, "no number has the order %Zd modulo %Zd, as %Zd does not divide %Zd", n,
                    q->value, n, size);
    }
    SCOPED(problem_clear) Problem problem = {.n = n, .q = q, .steps = steps};
    TRY(search(root, &problem, cofactor, err));
    if (!mpz_fits_ulong_p(n)) return STATUS_OK;
    known->orders[known->next] = mpz_get_ui(n);
    mpz_set(known->roots[known->next], root);
    known->next = (known->next + 1) % REMEMBERED;
    return STATUS_OK;
}
