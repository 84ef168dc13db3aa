#include "math/linalg/solve/small.h"

#include "math/euclid/congruences.h"
#include "math/linalg/solve/diophantine.h"
#include "math/linalg/solve/equations.h"

#define WORD_MPZ(word) mpz_roinit_n(&(__mpz_struct){0}, &(mp_limb_t){word}, 1)

static uint64_t reduce(int64_t n, uint64_t m) {
    const int64_t rest = n % (int64_t)m;
    return (uint64_t)(rest < 0 ? rest + (int64_t)m : rest);
}

/* Whether a*x = c mod *m has solutions. If so they are *x modulo the new *m. */
static bool solve_congruence(uint64_t *x, uint64_t *m, int64_t a, int64_t c) {
    uint64_t inverse = 0;
    if (!word_invert(&inverse, reduce(a, *m), *m)) {
        const int64_t gcd = (int64_t)word_gcd(reduce(a, *m), *m);
        if (c % gcd != 0) return false;
        c /= gcd;
        *m /= (uint64_t)gcd;
        (void)word_invert(&inverse, reduce(a / gcd, *m), *m);
    }
    *x = (uint64_t)((DoubleWord)inverse * reduce(c, *m) % *m);
    return true;
}

/* 0 unless it is a word. */
static uint64_t common_modulus(const SmallSystem *system) {
    uint64_t lcm = system->moduli[0];
    for (size_t i = 1; i < system->count && lcm != 0; i++) {
        const uint64_t factor = system->moduli[i] / word_gcd(lcm, system->moduli[i]);
        lcm = word_high_product(lcm, factor) == 0 ? lcm * factor : 0;
    }
    return lcm;
}

static Status solve_congruences(Solutions *set, const SmallSystem *system, uint64_t lcm,
                                Error *err) {
    LOCAL_RING(ring);
    uint64_t x = 0;
    uint64_t period = 1;
    TRY(ring_modular(&ring, WORD_MPZ(lcm), err));
    TRY(solutions_init(set, ring, 1, system->names, err));
    for (size_t i = 0; i < system->count; i++) {
        uint64_t r = 0;
        uint64_t m = system->moduli[i];
        if (!solve_congruence(&r, &m, system->rows[i][0], system->rows[i][1]) ||
            !congruences_merge_words(&x, &period, r, m))
            return STATUS_OK;
    }
    return solutions_set_class(set, WORD_MPZ(x), WORD_MPZ(period), err);
}

/* a*x + b*y = c, where b is not 0 and does not divide a. */
static Status solve_pair(Solutions *set, const SmallSystem *system, Error *err) {
    const int64_t *row = system->rows[0];
    uint64_t step = (uint64_t)(row[1] < 0 ? -row[1] : row[1]);
    uint64_t x = 0;
    TRY(solutions_init(set, &ring_integers, 2, system->names, err));
    if (!solve_congruence(&x, &step, row[0], row[2])) return STATUS_OK;
    const int64_t terms[2][2] = {
        {(int64_t)x, (int64_t)step},
        {(int64_t)((row[2] - (SignedDouble)row[0] * (int64_t)x) / row[1]),
         -row[0] / (row[1] / (int64_t)step)},
    };
    TRY(diophantine_reserve(set, 1, err));
    set->leaders[0] = 0;
    for (size_t k = 0; k < 4; k++)
        mpz_set_si(matrix_element(&set->terms, k / 2, k % 2), terms[k / 2][k % 2]);
    return STATUS_OK;
}

static Status solve_in_general(Solutions *set, const SmallSystem *system, Error *err) {
    LOCAL_RING(ring);
    LOCAL_MATRIX(matrix);
    LOCAL_VECTOR(moduli);
    bool is_mixed = false;
    for (size_t i = 1; i < system->count; i++)
        is_mixed |= system->moduli[i] != system->moduli[0];
    TRY(vector_init(&moduli, &ring_integers, is_mixed ? system->count : 0, err));
    for (size_t i = 0; i < moduli.length; i++)
        mpz_set_ui(vector_integer(&moduli, i), system->moduli[i]);
    if (!is_mixed && system->moduli[0] != 0)
        TRY(ring_modular(&ring, WORD_MPZ(system->moduli[0]), err));
    TRY(matrix_init(&matrix, ring != NULL ? ring : &ring_integers, system->count,
                    system->unknowns + 1, err));
    for (size_t i = 0; i < matrix.rows; i++)
        for (size_t j = 0; j < matrix.columns; j++)
            TRY(matrix_set_small(&matrix, i, j, system->rows[i][j], err));
    return equations_solve(set, &matrix, &moduli, system->names, NULL, err);
}

Status small_solve(Solutions *result, const SmallSystem *system, Error *err) {
    const int64_t *row = system->rows[0];
    const uint64_t lcm = system->unknowns == 1 ? common_modulus(system) : 0;
    if (lcm != 0) return solve_congruences(result, system, lcm, err);
    if (system->unknowns == 2 && system->count == 1 && system->moduli[0] == 0 && row[1] != 0 &&
        row[0] % row[1] != 0)
        return solve_pair(result, system, err);
    return solve_in_general(result, system, err);
}
