#include "math/euclid/congruences.h"

#include "math/euclid/euclid.h"
#include "math/residue/residue.h"
#include "support/cancel.h"
#include "support/memory.h"

/* Up to this many congruences, a product tree does not repay its making. */
#define MOST_IN_TURN 16

/* X = residues[i] mod moduli[i], with the residues reduced. */
typedef struct System {
    Vector residues;
    Vector moduli;
} System;

static void system_clear(System *system) {
    vector_clear(&system->residues);
    vector_clear(&system->moduli);
}

static Status system_init(System *system, const Ring *ring, Error *err) {
    TRY(vector_init(&system->residues, ring, 0, err));
    return vector_init(&system->moduli, ring, 0, err);
}

static Status system_push(System *system, const void *residue, const void *modulus, Error *err) {
    TRY(vector_push(&system->residues, residue, err));
    return vector_push(&system->moduli, modulus, err);
}

/* The k in 0..period-1 with m*k = difference mod n, where u*m = gcd mod n and period = n / gcd. */
static Status solve_for_multiple(const Ring *ring, void *k, void *period, bool *solvable,
                                 const void *m, const void *difference, const void *n,
                                 Recorder *steps, Error *err) {
    LOCAL_ELEMENT(gcd, ring);
    LOCAL_ELEMENT(u, ring);
    LOCAL_ELEMENT(quotient, ring);
    LOCAL_ELEMENT(rest, ring);
    TRY(euclid_xgcd(ring, gcd, u, NULL, m, n, NULL, err));
    TRY(ring_divrem(ring, quotient, rest, difference, gcd, err));
    *solvable = ring_is_zero(ring, rest);
    steps_count(steps, COUNT_INVERT, 1);
    steps_count(steps, COUNT_DIVIDE, *solvable ? 2 : 1);
    steps_note(steps, "$gcd(%v, %v) = %v$ %s $%v$%s", show_element(ring, m), show_element(ring, n),
               show_element(ring, gcd), *solvable ? "divides" : "does not divide",
               show_element(ring, difference),
               *solvable ? ", so divide through by it:" : ", so there is no solution.");
    if (!*solvable) return STATUS_OK;
    TRY(ring_divrem(ring, period, NULL, n, gcd, err));
    TRY(euclid_mul_mod(ring, k, quotient, u, period, err));
    steps_count(steps, COUNT_MULTIPLY, 1);
    if (!steps_shown(steps)) return STATUS_OK;
    TRY(ring_divrem(ring, rest, NULL, m, gcd, err));
    steps_formula(steps, "k ≡ %v * %v^-1 ≡ %v (mod %v)", show_factor(ring, quotient),
                  show_factor(ring, rest), show_element(ring, k), show_element(ring, period));
    return STATUS_OK;
}

/* Whether m has an inverse modulo the word n. If so, merges them. */
static bool merge_coprime_word(mpz_ptr x, mpz_ptr m, mpz_srcptr r, uint64_t n) {
    uint64_t inverse = 0;
    if (!word_invert(&inverse, mpz_fdiv_ui(m, n), n)) return false;
    const uint64_t gap = word_sub(mpz_fdiv_ui(r, n), mpz_fdiv_ui(x, n), n);
    mpz_addmul_ui(x, m, (uint64_t)((DoubleWord)gap * inverse % n));
    mpz_mul_ui(m, m, n);
    return true;
}

Status congruences_merge(const Ring *ring, void *x, void *m, bool *solvable, const void *r,
                         const void *n, Recorder *steps, Error *err) {
    *solvable = steps == NULL && ring->kind == RING_INTEGERS && mpz_fits_ulong_p(n) &&
                merge_coprime_word(x, m, r, mpz_get_ui(n));
    if (*solvable) return big_check_bits(big_bits(m), err);
    LOCAL_ELEMENT(difference, ring);
    LOCAL_ELEMENT(k, ring);
    LOCAL_ELEMENT(lcm, ring);
    LOCAL_ELEMENT(merged, ring);
    TRY(ring_sub(ring, difference, r, x, err));
    steps_count(steps, COUNT_ADD, 1);
    steps_note(steps,
               "Merge $X ≡ %v (mod %v)$ and $X ≡ %v (mod %v)$. By the first, $X = %v + %v * k$ for "
               "some $k$, so by the second",
               show_element(ring, x), show_element(ring, m), show_element(ring, r),
               show_element(ring, n), show_element(ring, x), show_factor(ring, m));
    steps_formula(steps, "%v * k ≡ %v - %v ≡ %v (mod %v)", show_factor(ring, m),
                  show_element(ring, r), show_factor(ring, x), show_element(ring, difference),
                  show_element(ring, n));
    TRY(solve_for_multiple(ring, k, lcm, solvable, m, difference, n, steps, err));
    if (!*solvable) return STATUS_OK;
    TRY(ring_mul(ring, merged, m, k, err));
    TRY(ring_add(ring, merged, merged, x, err));
    TRY(ring_mul(ring, lcm, lcm, m, err));
    TRY(euclid_normalize(ring, lcm, err));
    steps_count(steps, COUNT_MULTIPLY, 2);
    steps_count(steps, COUNT_ADD, 1);
    steps_formula(steps, "X ≡ %v + %v * %v ≡ %v (mod %v)", show_element(ring, x),
                  show_factor(ring, m), show_factor(ring, k), show_element(ring, merged),
                  show_element(ring, lcm));
    ring_swap(ring, x, merged);
    ring_swap(ring, m, lcm);
    return STATUS_OK;
}

/* Which of the congruences first..end-1 contradicts X = x mod m, given that together they do. One
 * of them does so alone, since congruences that agree in pairs have a common solution. */
static Status find_conflict(size_t *index, const System *system, size_t first, size_t end,
                            const void *x, const void *m, Error *err) {
    const Ring *ring = system->moduli.ring;
    const Vector moduli = {
        .ring = ring, .length = end - first, .items = vector_at(&system->moduli, first)};
    LOCAL_TREE(tree);
    LOCAL_VECTOR(x_residues);
    LOCAL_VECTOR(m_residues);
    LOCAL_ELEMENT(gcd, ring);
    TRY(tree_init(&tree, &moduli, err));
    TRY(tree_reduce(&x_residues, &tree, x, NULL, err));
    TRY(tree_reduce(&m_residues, &tree, m, NULL, err));
    for (*index = first; *index + 1 < end; ++*index) {
        const size_t i = *index - first;
        void *gap = vector_at(&x_residues, i);
        TRY(cancel_poll(err));
        TRY(euclid_gcd(ring, gcd, vector_at(&moduli, i), vector_at(&m_residues, i), GCD_DEFAULT,
                       NULL, err));
        TRY(ring_sub(ring, gap, gap, vector_at(&system->residues, *index), err));
        TRY(ring_divrem(ring, NULL, gap, gap, gcd, err));
        if (!ring_is_zero(ring, gap)) break;
    }
    return STATUS_OK;
}

/* The congruences first..middle-1 contradict x mod m, which is middle..end-1 merged. */
static Status report_conflict(const System *system, size_t first, size_t middle, size_t end,
                              const void *x, const void *m, Error *err) {
    const Vector *residues = &system->residues;
    const Vector *moduli = &system->moduli;
    const Ring *ring = moduli->ring;
    LOCAL_ELEMENT(gcd, ring);
    size_t i = 0;
    size_t j = 0;
    TRY(find_conflict(&i, system, first, middle, x, m, err));
    TRY(find_conflict(&j, system, middle, end, vector_at(residues, i), vector_at(moduli, i), err));
    TRY(euclid_gcd(ring, gcd, vector_at(moduli, i), vector_at(moduli, j), GCD_DEFAULT, NULL, err));
    return FAIL(err,
                "the congruences %v mod %v and %v mod %v conflict: they differ modulo %v, "
                "which divides both moduli",
                show_element(ring, vector_at(residues, i)),
                show_element(ring, vector_at(moduli, i)),
                show_element(ring, vector_at(residues, j)),
                show_element(ring, vector_at(moduli, j)), show_element(ring, gcd));
}

/* By halves, which keeps the operands of one size and the whole near-linear. */
static Status merge_range(void *x, void *m, const System *system, size_t first, size_t end,
                          Recorder *steps, Error *err) {
    const Ring *ring = system->moduli.ring;
    TRY(cancel_poll(err));
    if (end - first == 1) {
        TRY(ring_set(ring, x, vector_at(&system->residues, first), err));
        return ring_set(ring, m, vector_at(&system->moduli, first), err);
    }
    const size_t middle = first + (end - first + 1) / 2;
    LOCAL_ELEMENT(r, ring);
    LOCAL_ELEMENT(n, ring);
    bool solvable = false;
    TRY(merge_range(x, m, system, first, middle, steps, err));
    TRY(merge_range(r, n, system, middle, end, steps, err));
    TRY(congruences_merge(ring, x, m, &solvable, r, n, steps, err));
    return solvable ? STATUS_OK : report_conflict(system, first, middle, end, r, n, err);
}

/* Merges the flagged congruences into one, whose modulus is then coprime to the rest. */
static Status solve_with_shared(void *x, void *lcm, const Vector *residues, const Vector *moduli,
                                const bool *shared, CrtMethod method, Recorder *steps, Error *err) {
    SCOPED(system_clear) System sharing = {0};
    SCOPED(system_clear) System coprime = {0};
    LOCAL_CRT(crt);
    TRY(system_init(&sharing, moduli->ring, err));
    TRY(system_init(&coprime, moduli->ring, err));
    for (size_t i = 0; i < moduli->length; i++) {
        TRY(cancel_poll(err));
        TRY(system_push(shared[i] ? &sharing : &coprime, vector_at(residues, i),
                        vector_at(moduli, i), err));
    }
    steps_title(steps, "Moduli that share factors: merge their congruences two at a time.");
    steps_note(steps, "Call the number that is sought $X$. Each residue is taken reduced.");
    euclid_note_coefficients(moduli->ring, steps);
    TRY(merge_range(x, lcm, &sharing, 0, sharing.moduli.length, steps, err));
    if (coprime.moduli.length == 0) return STATUS_OK;
    TRY(system_push(&coprime, x, lcm, err));
    steps_note(steps, "The moduli that remain are pairwise coprime.");
    TRY(crt_init(&crt, &coprime.moduli, err));
    TRY(crt_decode_unchecked(x, &crt, &coprime.residues, method, steps, err));
    return ring_set(moduli->ring, lcm, crt_product(&crt), err);
}

typedef struct Reduction {
    Vector *reduced;
    const Vector *residues;
    const Vector *moduli;
} Reduction;

static Status reduce_residue(void *context, size_t i, Error *err) {
    const Reduction *job = context;
    return ring_divrem(job->moduli->ring, NULL, vector_at(job->reduced, i),
                       vector_at(job->residues, i), vector_at(job->moduli, i), err);
}

static Status explain_reductions(const Vector *reduced, const Vector *residues,
                                 const Vector *moduli, Recorder *steps, Error *err) {
    const Ring *ring = moduli->ring;
    for (size_t i = 0, changed = 0; steps_shown(steps) && i < moduli->length; i++) {
        TRY(cancel_poll(err));
        if (ring_equal(ring, vector_at(reduced, i), vector_at(residues, i))) continue;
        if (changed++ == 0) steps_note(steps, "First reduce each residue by its modulus:");
        steps_formula(steps, "%v ≡ %v (mod %v%v)", show_element(ring, vector_at(residues, i)),
                      show_element(ring, vector_at(reduced, i)),
                      show_element(ring, vector_at(moduli, i)), show_suffix(ring));
    }
    return STATUS_OK;
}

bool congruences_merge_words(uint64_t *x, uint64_t *m, uint64_t r, uint64_t n) {
    uint64_t gap = word_sub(r, *x % n, n);
    uint64_t inverse = 0;
    if (!word_invert(&inverse, *m % n, n)) {
        const uint64_t gcd = word_gcd(*m, n);
        if (gap % gcd != 0) return false;
        gap /= gcd;
        n /= gcd;
        (void)word_invert(&inverse, *m / gcd % n, n);
    }
    if (word_high_product(*m, n) != 0) return false;
    *x += *m * (uint64_t)((DoubleWord)gap * inverse % n);
    *m *= n;
    return true;
}

/* Whether they have a solution modulo a word. */
static bool solve_in_words(mpz_ptr x, mpz_ptr lcm, const Vector *residues, const Vector *moduli) {
    uint64_t solution = 0;
    uint64_t m = 1;
    for (size_t i = 0; i < moduli->length; i++) {
        if (!mpz_fits_ulong_p(vector_integer(moduli, i))) return false;
        const uint64_t n = mpz_get_ui(vector_integer(moduli, i));
        if (!congruences_merge_words(&solution, &m, mpz_fdiv_ui(vector_integer(residues, i), n), n))
            return false;
    }
    mpz_set_ui(x, solution);
    mpz_set_ui(lcm, m);
    return true;
}

/* Whether they have a solution. One inverse for each but the first, where the tree takes one more
 * and much besides. */
static Status merge_in_turn(mpz_ptr x, mpz_ptr lcm, bool *solvable, const Vector *residues,
                            const Vector *moduli, Error *err) {
    TRY(big_copy(lcm, vector_integer(moduli, 0), err));
    TRY(big_mod(x, vector_integer(residues, 0), lcm, err));
    *solvable = true;
    for (size_t i = 1; i < moduli->length && *solvable; i++)
        TRY(congruences_merge(&ring_integers, x, lcm, solvable, vector_at(residues, i),
                              vector_at(moduli, i), NULL, err));
    return STATUS_OK;
}

Status congruences_solve(void *x, void *lcm, const Vector *residues, const Vector *moduli,
                         CrtMethod method, Recorder *steps, Error *err) {
    const Ring *ring = moduli->ring;
    if (method == CRT_DEFAULT && steps == NULL && ring->kind == RING_INTEGERS) {
        bool solved = solve_in_words(x, lcm, residues, moduli);
        if (!solved && moduli->length <= MOST_IN_TURN)
            TRY(merge_in_turn(x, lcm, &solved, residues, moduli, err));
        if (solved) return STATUS_OK;
    }
    SCOPED(memory_release) bool *shared = NULL;
    LOCAL_VECTOR(reduced);
    LOCAL_CRT(crt);
    TRY(crt_try_init(&crt, &shared, moduli, err));
    TRY(vector_init(&reduced, ring, moduli->length, err));
    TRY(tree_each_leaf(&crt.tree, reduce_residue, &(Reduction){&reduced, residues, moduli}, err));
    TRY(explain_reductions(&reduced, residues, moduli, steps, err));
    if (shared == NULL) {
        TRY(crt_decode_unchecked(x, &crt, &reduced, method, steps, err));
        TRY(ring_set(ring, lcm, crt_product(&crt), err));
    } else {
        crt_clear(&crt);
        TRY(solve_with_shared(x, lcm, &reduced, moduli, shared, method, steps, err));
    }
    TRY(euclid_normalize(ring, lcm, err));
    return crt_show_check(x, &reduced, moduli, steps, err);
}
