/* Polynomials modulo a number of a few words, as one array of residues. */
#include "math/poly/storage/limbs.h"

#include "math/kernel/reversal.h"
#include "math/poly/storage/convolution.h"

/* A factor with this few terms multiplies term by term, however far apart they are. */
#define FEW_TERMS ((size_t)4)

static void clear(const Ring *ring, Poly *f) {
    stored_clear(f, f->length * residue_width(ring->modulus));
}

void limbs_finish(const Ring *ring, Poly *f, Draft *draft, size_t first, size_t end, size_t shift) {
    const size_t width = residue_width(ring->modulus);
    clear(ring, f);
    while (end > first && residue_is_zero(draft->words + (end - 1) * width, width))
        end--;
    if (end == first) return;
    for (; residue_is_zero(draft->words + first * width, width); first++)
        shift++;
    f->shift = shift;
    f->length = end - first;
    draft_store(f, draft, first * width, f->length * width);
}

static bool equal(const Ring *ring, const Poly *a, const Poly *b) {
    const size_t words = a->length * residue_width(ring->modulus);
    return memcmp(limbs_of(ring, a), limbs_of(ring, b), words * sizeof(uint64_t)) == 0;
}

static const void *term(const Ring *ring, const Poly *f, size_t index, Element *view) {
    const size_t width = residue_width(ring->modulus);
    return mpz_roinit_n(view->integer, AS_LIMBS(limbs_of(ring, f) + index * width),
                        (mp_size_t)width);
}

static Status build(const Ring *ring, Poly *f, size_t length, size_t shift, TermSource source,
                    const void *context, Error *err) {
    const size_t width = residue_width(ring->modulus);
    LOCAL_DRAFT(draft);
    LOCAL_MPZ(coefficient);
    TRY(draft_start(&draft, size_product(length, width), err));
    for (size_t i = 0; i < length; i++) {
        TRY(cancel_poll(err));
        TRY(source(coefficient, i, context, err));
        residue_store(draft.words + i * width, coefficient, width);
    }
    limbs_finish(ring, f, &draft, 0, length, shift);
    return STATUS_OK;
}

static Status slice(const Ring *ring, Poly *result, const Poly *f, size_t first, size_t end,
                    Error *err) {
    const size_t width = residue_width(ring->modulus);
    const size_t low = size_max(first, f->shift);
    LOCAL_DRAFT(draft);
    TRY(draft_reserve(&draft, (end - low) * width, err));
    memcpy(draft.words, limbs_of(ring, f) + (low - f->shift) * width,
           draft.count * sizeof(uint64_t));
    limbs_finish(ring, result, &draft, 0, end - low, low - first);
    return STATUS_OK;
}

/* Starts a draft with the coefficients of f, from x^shift up to x^(end - 1). */
static Status spread(Draft *draft, const Ring *ring, const Poly *f, size_t shift, size_t end,
                     Error *err) {
    const size_t width = residue_width(ring->modulus);
    TRY(draft_start(draft, (end - shift) * width, err));
    if (f->length == 0) return STATUS_OK;
    memcpy(draft->words + (f->shift - shift) * width, limbs_of(ring, f),
           f->length * width * sizeof(uint64_t));
    return STATUS_OK;
}

static Status combine(const Ring *ring, Poly *result, const Poly *a, const Poly *b, bool subtract,
                      Error *err) {
    const size_t shift = sum_shift(a, b);
    const size_t end = size_max(poly_end(a), poly_end(b));
    LOCAL_DRAFT(draft);
    TRY(spread(&draft, ring, a, shift, end, err));
    residues_combine(draft.words + (b->shift - shift) * residue_width(ring->modulus),
                     limbs_of(ring, b), b->length, subtract, ring->modulus);
    limbs_finish(ring, result, &draft, 0, end - shift, shift);
    return cancel_poll(err);
}

/* The terms of a * b from `low` up to `end`. */
static Status mul_by_sums(uint64_t *product, Run a, Run b, size_t low, size_t end, const Modulus *m,
                          Error *err) {
    const size_t width = residue_width(m);
    for (size_t k = low; k < end; k++) {
        TRY(cancel_poll(err));
        const size_t first = k < b.count ? 0 : k - b.count + 1;
        residues_dot(product + (k - low) * width, a.limbs + first * width,
                     b.limbs + (k - first) * width, size_min(k + 1, a.count) - first, m);
    }
    return STATUS_OK;
}

static bool is_sparse(Run a, size_t width) {
    size_t terms = 0;
    for (size_t i = 0; i < a.count && terms <= FEW_TERMS; i++)
        terms += !residue_is_zero(a.limbs + i * width, width);
    return terms <= FEW_TERMS && (a.count == 1 || a.count > 4 * terms);
}

static Status mul_sparse(uint64_t *product, Run a, Run sparse, const Modulus *m, Error *err) {
    const size_t width = residue_width(m);
    for (size_t i = 0; i < sparse.count; i++) {
        const uint64_t *factor = sparse.limbs + i * width;
        if (residue_is_zero(factor, width)) continue;
        LOCAL_DRAFT(row);
        mpz_t view;
        const bool is_one =
            mpz_cmp_ui(mpz_roinit_n(view, AS_LIMBS(factor), (mp_size_t)width), 1) == 0;
        if (!is_one) TRY(draft_start(&row, a.count * width, err));
        if (!is_one) TRY(mul_by_sums(row.words, a, (Run){factor, 1}, 0, a.count, m, err));
        residues_combine(product + i * width, is_one ? a.limbs : row.words, a.count, false, m);
    }
    return cancel_poll(err);
}

static Run run_of(const Ring *ring, const Poly *f) {
    return (Run){limbs_of(ring, f), f->length};
}

static bool suits_transforms(const Ring *ring, const Poly *a, const Poly *b) {
    const size_t shorter = size_min(a->length, b->length);
    return shorter > FEW_TERMS * FEW_TERMS && shorter >= convolution_threshold(ring->modulus);
}

bool limbs_are_dense(const Ring *ring, const Poly *a, const Poly *b) {
    const size_t width = residue_width(ring->modulus);
    return !is_sparse(run_of(ring, a), width) && !is_sparse(run_of(ring, b), width);
}

Status limbs_mul_part(const Ring *ring, Poly *result, const Poly *a, const Poly *b, size_t first,
                      size_t end, Error *err) {
    const size_t shift = a->shift + b->shift;
    const size_t low = size_max(first, shift) - shift;
    const size_t high = size_min(size_max(end, shift) - shift, a->length + b->length - 1);
    if (low >= high) return ring_set_small(ring, result, 0, err);
    LOCAL_DRAFT(draft);
    TRY(draft_reserve(&draft, (high - low) * residue_width(ring->modulus), err));
    const Run left = run_of(ring, a);
    const Run right = run_of(ring, b);
    TRY(suits_transforms(ring, a, b)
            ? convolution_part(draft.words, left, right, low, high, ring->modulus, err)
            : mul_by_sums(draft.words, left, right, low, high, ring->modulus, err));
    limbs_finish(ring, result, &draft, 0, high - low, shift + low - first);
    return STATUS_OK;
}

static Status mul(const Ring *ring, Poly *product, const Poly *a, const Poly *b, Error *err) {
    if (limbs_are_dense(ring, a, b)) return limbs_mul_part(ring, product, a, b, 0, SIZE_MAX, err);
    const size_t width = residue_width(ring->modulus);
    const size_t length = a->length + b->length - 1;
    const bool b_is_sparse = is_sparse(run_of(ring, b), width);
    LOCAL_DRAFT(draft);
    TRY(draft_start(&draft, length * width, err));
    TRY(mul_sparse(draft.words, run_of(ring, b_is_sparse ? a : b),
                   run_of(ring, b_is_sparse ? b : a), ring->modulus, err));
    limbs_finish(ring, product, &draft, 0, length, a->shift + b->shift);
    return STATUS_OK;
}

/* Starts a draft with the `length` coefficients of f modulo x^length - 1. */
static Status fold(Draft *draft, const Ring *ring, const Poly *f, size_t length, Error *err) {
    const size_t width = residue_width(ring->modulus);
    TRY(draft_start(draft, length * width, err));
    for (size_t done = 0; done < f->length;) {
        const size_t place = (f->shift + done) % length;
        const size_t count = size_min(length - place, f->length - done);
        const uint64_t *terms = limbs_of(ring, f) + done * width;
        if (done == 0) {
            memcpy(draft->words + place * width, terms, count * width * sizeof *terms);
        } else {
            residues_combine(draft->words + place * width, terms, count, false, ring->modulus);
        }
        done += count;
    }
    return STATUS_OK;
}

Status limbs_remainder(const Ring *ring, Poly *remainder, const Poly *a, const Poly *quotient,
                       const Poly *b, Error *err) {
    const size_t degree = (size_t)poly_degree(b);
    const size_t length = size_max((size_t)1 << ceiling_log2(degree), NTT_SHORTEST_VECTOR);
    LOCAL_DRAFT(rest);
    LOCAL_DRAFT(left);
    LOCAL_DRAFT(right);
    LOCAL_DRAFT(product);
    TRY(fold(&left, ring, quotient, length, err));
    TRY(fold(&right, ring, b, length, err));
    TRY(draft_reserve(&product, left.count, err));
    TRY(convolution_wrapped(product.words, (Run){left.words, size_min(length, poly_end(quotient))},
                            (Run){right.words, size_min(length, degree + 1)},
                            (NttShape){length, WRAP_CYCLIC}, ring->modulus, err));
    TRY(fold(&rest, ring, a, length, err));
    residues_combine(rest.words, product.words, degree, true, ring->modulus);
    limbs_finish(ring, remainder, &rest, 0, degree, 0);
    return STATUS_OK;
}

bool limbs_wrap_around(const Ring *ring, const Poly *divisor) {
    const size_t degree = (size_t)poly_degree(divisor);
    if (degree < NTT_SHORTEST_VECTOR || !is_power_of_two(degree) || divisor->shift > 0)
        return false;
    LOCAL_MPZ(next);
    mpz_add_ui(next, POLY_TERM(ring, divisor, 0), 1);
    return (mpz_cmp_ui(next, 2) == 0 || mpz_cmp(next, ring->modulus->value) == 0) &&
           poly_count_terms(ring, divisor) == 2;
}

Status limbs_mul_wrapped(const Ring *ring, Poly *product, const Poly *a, const Poly *b,
                         Error *err) {
    const Poly *divisor = quotient_divisor(ring);
    const bool is_sum = mpz_cmp_ui((mpz_srcptr)POLY_TERM(ring, divisor, 0), 1) == 0;
    const NttShape shape = {(size_t)poly_degree(divisor), is_sum ? WRAP_NEGACYCLIC : WRAP_CYCLIC};
    LOCAL_DRAFT(draft);
    TRY(draft_reserve(&draft, shape.length * residue_width(ring->modulus), err));
    TRY(convolution_wrapped(draft.words, run_of(ring, a), run_of(ring, b), shape, ring->modulus,
                            err));
    limbs_finish(ring, product, &draft, 0, shape.length, a->shift + b->shift);
    return poly_reduce(ring, product, err);
}

static bool divides_directly(const PolyDivisor *divisor, size_t quotient_length) {
    const size_t shorter = size_min(quotient_length, divisor->poly->length);
    const Ring *ring = divisor->ring;
    return shorter <= FEW_TERMS * FEW_TERMS ||
           2 * shorter < 3 * convolution_threshold(ring->modulus) ||
           is_sparse(run_of(ring, divisor->poly), residue_width(ring->modulus));
}

/* The terms of a sparse divisor but the leading one, and how far below that they are. */
typedef struct Gaps {
    size_t count;
    size_t gaps[FEW_TERMS];
    uint64_t terms[FEW_TERMS * MOST_LIMBS];
} Gaps;

static void list_gaps(Gaps *sparse, Run b, size_t width) {
    sparse->count = 0;
    for (size_t i = 0; i + 1 < b.count; i++) {
        if (residue_is_zero(b.limbs + i * width, width)) continue;
        memcpy(sparse->terms + sparse->count * width, b.limbs + i * width,
               width * sizeof(uint64_t));
        sparse->gaps[sparse->count++] = b.count - 1 - i;
    }
}

/* The sum of each of those terms times the item that is as far above k, from `first` up to `end`.
 */
static inline void sum_over_gaps(uint64_t *sum, const uint64_t *work, size_t k, size_t first,
                                 size_t end, const Gaps *sparse, const Modulus *m) {
    const size_t width = residue_width(m);
    static const uint64_t zero[MOST_LIMBS];
    uint64_t items[FEW_TERMS * MOST_LIMBS];
    for (size_t i = 0; i < sparse->count; i++) {
        const size_t at = k + sparse->gaps[i];
        const uint64_t *source = at >= first && at < end ? work + at * width : zero;
        uint64_t *item = items + (FEW_TERMS - 1 - i) * width;
        if (m->is_word) {
            *item = *source;
        } else {
            memcpy(item, source, width * sizeof *item);
        }
    }
    residues_dot(sum, sparse->terms, items + (FEW_TERMS - 1) * width, sparse->count, m);
}

/* Long division, column by column, so that each term is reduced once. The quotient takes the place
 * of the terms from the divisor's degree on; those below `lowest` are left alone. */
static Status divide_in_place(uint64_t *work, size_t length, size_t lowest, Run b,
                              const uint64_t *inverse, const Modulus *m, Error *err) {
    const size_t width = residue_width(m);
    const size_t degree = b.count - 1;
    const bool has_gaps = is_sparse(b, width);
    Gaps sparse;
    if (has_gaps) list_gaps(&sparse, b, width);
    uint64_t sum[MOST_LIMBS];
    for (size_t k = length; k-- > lowest;) {
        TRY(cancel_poll(err));
        uint64_t *item = work + k * width;
        const size_t first = size_max(k + 1, degree);
        const size_t end = size_min(k + degree + 1, length);
        if (first < end) {
            if (has_gaps) {
                sum_over_gaps(sum, work, k, first, end, &sparse, m);
            } else {
                residues_dot(sum, work + first * width, b.limbs + (k + degree - first) * width,
                             end - first, m);
            }
            if (m->is_word) {
                *item += (m->word.value & -(uint64_t)(*item < *sum)) - *sum;
            } else {
                residues_combine(item, sum, 1, true, m);
            }
        }
        if (k >= degree && inverse != NULL) residues_dot(item, item, inverse, 1, m);
    }
    return STATUS_OK;
}

static Status divide(PolyDivisor *divisor, Poly *quotient, Poly *remainder, const Poly *a,
                     Error *err) {
    const Ring *ring = divisor->ring;
    const Poly *b = divisor->poly;
    const size_t width = residue_width(ring->modulus);
    const size_t degree = (size_t)poly_degree(b);
    const size_t end = poly_end(a);
    const Poly *series = &divisor->reciprocal;
    const uint64_t *inverse =
        divisor->is_monic ? NULL : limbs_of(ring, series) + (series->length - 1) * width;
    LOCAL_DRAFT(work);
    TRY(spread(&work, ring, a, 0, end, err));
    TRY(divide_in_place(work.words + b->shift * width, end - b->shift,
                        remainder == NULL ? b->length - 1 : 0, (Run){limbs_of(ring, b), b->length},
                        inverse, ring->modulus, err));
    /* Only a part that starts the draft can take its block, so that part goes last. */
    if (quotient != NULL) limbs_finish(ring, quotient, &work, degree, end, 0);
    if (remainder != NULL) limbs_finish(ring, remainder, &work, 0, degree, 0);
    return STATUS_OK;
}

const Storage storage_limbs = {clear, equal, term, build, slice, combine, mul, divides_directly,
                               divide};
