/* The classes modulo each prime power, combined by the Chinese remainder theorem. */
#include "math/congruence/classes.h"

#include "math/congruence/rows.h"
#include "math/euclid/euclid.h"
#include "math/euclid/inverse.h"
#include "support/cancel.h"
#include "support/memory.h"

/* The most combinations that the steps work out. */
#define MOST_EXPLAINED 64

void classes_clear(Classes *classes) {
    for (size_t i = 0; i < classes->count; i++)
        class_list_clear(&classes->lists[i]);
    memory_free(classes->lists);
    *classes = (Classes){0};
}

ClassList *classes_add(Classes *classes, mpz_srcptr modulus) {
    classes->lists =
        memory_make_room(classes->lists, classes->count, &classes->capacity, sizeof(ClassList));
    class_list_init(&classes->lists[classes->count], classes->unknowns, modulus);
    return &classes->lists[classes->count++];
}

bool classes_are_empty(const Classes *classes) {
    for (size_t i = 0; i < classes->count; i++)
        if (classes->lists[i].rows.length == 0) return true;
    return false;
}

bool classes_same(const Classes *a, const Classes *b) {
    if (a->count != b->count) return false;
    for (size_t i = 0; i < a->count; i++) {
        const ClassList *left = &a->lists[i];
        const ClassList *right = &b->lists[i];
        if (!vector_equal(&left->rows, &right->rows) ||
            mpz_cmp(left->generator, right->generator) != 0)
            return false;
    }
    return true;
}

Status classes_modulus(mpz_ptr modulus, const Classes *classes, Error *err) {
    mpz_set_ui(modulus, 1);
    for (size_t i = 0; i < classes->count; i++)
        TRY(big_mul(modulus, modulus, classes->lists[i].modulus, err));
    return STATUS_OK;
}

Status classes_period(mpz_ptr period, const Classes *classes, Error *err) {
    mpz_set_ui(period, 1);
    for (size_t at = 0; at < classes->count; at++) {
        const ClassList *list = &classes->lists[at];
        if (list->rows.length > 0)
            TRY(big_mul(period, period, class_period(list, class_list_length(list) - 1), err));
    }
    return STATUS_OK;
}

/* The members modulo q, a power of the list's prime. */
static Status count_members(mpz_ptr count, const ClassList *list, mpz_srcptr q, Error *err) {
    LOCAL_MPZ(size);
    mpz_set_ui(count, 0);
    for (size_t i = 0; i < class_list_length(list); i++) {
        TRY(cancel_poll(err));
        TRY(big_divexact(size, q, class_period(list, i), err));
        mpz_add(count, count, size);
    }
    return big_mul(count, count, list->orbit, err);
}

Status classes_count(mpz_ptr count, const Classes *classes, mpz_srcptr m, Error *err) {
    LOCAL_MPZ(q);
    LOCAL_MPZ(members);
    mpz_set_ui(count, 1);
    for (size_t i = 0; i < classes->count; i++) {
        TRY(big_gcd(q, m, classes->lists[i].modulus, err));
        TRY(count_members(members, &classes->lists[i], q, err));
        TRY(big_mul(count, count, members, err));
    }
    return STATUS_OK;
}

static Status list_members(Vector *points, const ClassList *list, mpz_srcptr q, Error *err) {
    LOCAL_MPZ(x);
    LOCAL_MPZ(least);
    TRY(vector_init(points, &ring_integers, 0, err));
    for (size_t i = 0; i < class_list_length(list); i++) {
        mpz_srcptr period = class_period(list, i);
        if (list->unknowns > 1) {
            TRY(rows_push(points, class_residues(list, i), list->unknowns, err));
            continue;
        }
        mpz_set(least, class_residues(list, i));
        for (uint64_t turn = 0; mpz_cmp_ui(list->orbit, turn) > 0; turn++) {
            for (mpz_set(x, least); mpz_cmp(x, q) < 0; mpz_add(x, x, period))
                TRY(rows_push(points, x, 1, err));
            TRY(euclid_mul_mod(&ring_integers, least, least, list->generator, period, err));
        }
    }
    return STATUS_OK;
}

/* The number below m that is 1 modulo q and 0 modulo m / q; also that cofactor and its inverse. */
typedef struct Basis {
    mpz_t q, cofactor, weight, number;
} Basis;

static void basis_clear(Basis *basis) {
    mpz_clears(basis->q, basis->cofactor, basis->weight, basis->number, NULL);
}

static Status basis_init(Basis *basis, const ClassList *list, mpz_srcptr m, Error *err) {
    mpz_inits(basis->q, basis->cofactor, basis->weight, basis->number, NULL);
    TRY(big_gcd(basis->q, m, list->modulus, err));
    TRY(big_divexact(basis->cofactor, m, basis->q, err));
    TRY(inverse_modulo(&ring_integers, basis->weight, basis->cofactor, basis->q, NULL, err));
    return big_mul(basis->number, basis->cofactor, basis->weight, err);
}

/* Replaces `points` with each of them plus each of `members` times `basis`, modulo m. */
static Status combine(Vector *points, const Vector *members, size_t width, mpz_srcptr basis,
                      mpz_srcptr m, Error *err) {
    LOCAL_VECTOR(sums);
    LOCAL_MPZ(term);
    const size_t each = members->length;
    TRY(vector_init(&sums, &ring_integers, size_product(points->length / width, each), err));
    for (size_t k = 0; k < each; k++) {
        TRY(euclid_mul_mod(&ring_integers, term, vector_integer(members, k), basis, m, err));
        for (size_t i = 0; i < points->length / width; i++) {
            mpz_ptr sum = vector_integer(&sums, i * each + k);
            TRY(cancel_poll(err));
            mpz_add(sum, term, vector_integer(points, i * width + k % width));
            if (mpz_cmp(sum, m) >= 0) mpz_sub(sum, sum, m);
        }
    }
    vector_clear(points);
    *points = vector_take(&sums);
    return STATUS_OK;
}

/* In the order of the choices, of which that from the last list changes fastest. */
static Status combine_all(Vector *points, const Classes *classes, mpz_srcptr m, bool only_first,
                          Error *err) {
    const size_t width = classes->unknowns;
    LOCAL_VECTOR(members);
    TRY(vector_init(points, &ring_integers, width, err));
    for (size_t at = 0; at < classes->count; at++) {
        const ClassList *list = &classes->lists[at];
        SCOPED(basis_clear) Basis basis;
        TRY(basis_init(&basis, list, m, err));
        TRY(vector_init(&members, &ring_integers, 0, err));
        TRY(only_first ? rows_push(&members, class_residues(list, 0), width, err)
                       : list_members(&members, list, basis.q, err));
        TRY(combine(points, &members, width, basis.number, m, err));
    }
    return STATUS_OK;
}

Status classes_list(Vector *points, const Classes *classes, mpz_srcptr m, Error *err) {
    LOCAL_MPZ(count);
    if (classes_are_empty(classes)) return vector_init(points, &ring_integers, 0, err);
    TRY(classes_count(count, classes, m, err));
    const size_t bytes_each = classes->unknowns * (64 + big_bits(m) / 4);
    if (memory_check(big_saturate(count), bytes_each, err) != STATUS_OK)
        return FAIL_WITH(STATUS_LIMIT, err,
                         "a list of all %Zd solutions would be past the memory limit", count);
    TRY(combine_all(points, classes, m, false, err));
    return rows_sort(points, classes->unknowns, err);
}

Status classes_particular(Vector *point, const Classes *classes, Error *err) {
    LOCAL_MPZ(m);
    TRY(classes_modulus(m, classes, err));
    return combine_all(point, classes, m, true, err);
}

static Status explain_bases(Recorder *steps, const Classes *classes, const char *name, mpz_srcptr m,
                            Error *err) {
    LOCAL_TEXT(sum);
    steps_note(steps,
               "Chinese remainder theorem: let $a_i$ be $%s$ modulo $q_i$, and $w_i$ the inverse "
               "of $Q_i = %Zd / q_i$ modulo $q_i$.",
               name, m);
    steps_table(steps, "i\tq_i\tQ_i\tw_i\tQ_i * w_i");
    for (size_t i = 0; i < classes->count; i++) {
        SCOPED(basis_clear) Basis basis;
        TRY(basis_init(&basis, &classes->lists[i], m, err));
        steps_row(steps, "%zu\t%Zd\t%Zd\t%Zd\t%Zd", i + 1, basis.q, basis.cofactor, basis.weight,
                  basis.number);
        text_format(&sum, "%s%Zd*a_%zu", i > 0 ? " + " : "", basis.number, i + 1);
    }
    steps_formula(steps, "%s ≡ %s (mod %Zd)", name, text_string(&sum), m);
    return STATUS_OK;
}

static Status explain_choices(Recorder *steps, const Classes *classes, const char *name,
                              mpz_srcptr m, Error *err) {
    LOCAL_VECTOR(points);
    LOCAL_MPZ(rest);
    TRY(combine_all(&points, classes, m, false, err));
    steps_table(steps, "");
    for (size_t i = 0; i < classes->count; i++)
        steps_cell(steps, "a_%zu", i + 1);
    steps_cell(steps, "%s", name);
    for (size_t k = 0; k < points.length; k++) {
        steps_row(steps, "");
        for (size_t i = 0; i < classes->count; i++) {
            TRY(big_mod(rest, vector_integer(&points, k), classes->lists[i].modulus, err));
            steps_cell(steps, "%Zd", rest);
        }
        steps_cell(steps, "%Zd", vector_integer(&points, k));
    }
    return STATUS_OK;
}

Status classes_explain(Recorder *steps, const Classes *classes, const char *const *names,
                       Error *err) {
    if (!steps_shown(steps) || classes->count < 2) return STATUS_OK;
    LOCAL_MPZ(m);
    LOCAL_MPZ(count);
    TRY(classes_modulus(m, classes, err));
    TRY(classes_count(count, classes, m, err));
    if (classes->unknowns == 1 && mpz_cmp_ui(count, MOST_EXPLAINED) <= 0) {
        TRY(explain_bases(steps, classes, names[0], m, err));
        return explain_choices(steps, classes, names[0], m, err);
    }
    steps_note(steps,
               "By the Chinese remainder theorem, each choice of a solution modulo every prime "
               "power gives one modulo $%Zd$. That makes $%Zd$.",
               m, count);
    return STATUS_OK;
}
