/* Short polynomials modulo a word, worked on in place: the small extension fields, and the
 * innermost steps of Euclid's algorithm. */
#include "math/poly/storage/limbs.h"

#define SMALL_DEGREE 16
#define SMALL_MODULUS_BITS 61 /* so that twice that many products fit two words */
#define SHORT_TERMS ((size_t)160)

bool limbs_is_small_divisor(const Ring *ring, const Poly *divisor) {
    return big_bits(ring->modulus->value) <= SMALL_MODULUS_BITS &&
           poly_degree(divisor) <= SMALL_DEGREE;
}

/* The product and the long division add into the same sums, so each term is reduced once. */
Status limbs_small_mul(const Ring *ring, void *product, const void *left, const void *right,
                       UNUSED Error *err) {
    const WordModulus m = ring->modulus->word;
    const Poly *a = left;
    const Poly *b = right;
    const Poly *f = quotient_divisor(ring);
    const uint64_t *x = stored_words(a, a->length);
    const uint64_t *y = stored_words(b, b->length);
    const uint64_t *z = stored_words(f, f->length);
    const size_t degree = (size_t)poly_degree(f);
    DoubleWord sums[2 * SMALL_DEGREE];
    memset(sums, 0, 2 * degree * sizeof *sums);
    for (size_t i = 0; i < a->length; i++)
        for (size_t j = 0; j < b->length; j++)
            sums[a->shift + b->shift + i + j] += (DoubleWord)x[i] * y[j];
    for (size_t k = 2 * degree - 1; k-- > degree;) {
        const uint64_t factor = m.value - residue_of_sum(sums[k], &m);
        for (size_t j = 0; j + 1 < f->length; j++)
            sums[k - degree + f->shift + j] += (DoubleWord)factor * z[j];
    }
    LOCAL_DRAFT(draft);
    for (size_t k = 0; k < degree; k++)
        draft.room[k] = residue_of_sum(sums[k], &m);
    limbs_finish(ring, product, &draft, 0, degree, 0);
    return STATUS_OK;
}

/* A remainder and its cofactors. Terms past a length hold anything. */
typedef struct Row {
    uint64_t parts[3][SHORT_TERMS];
    size_t lengths[3];
} Row;

/* Subtracts factor * x^gap times the other row. */
static void subtract_multiple(Row *row, const Row *other, uint64_t factor, size_t gap, size_t parts,
                              const WordModulus *modulus) {
    const uint64_t m = modulus->value;
    const uint64_t shoup = word_shoup(factor, modulus);
    for (size_t part = 0; part < parts; part++) {
        uint64_t *terms = row->parts[part];
        const size_t count = other->lengths[part];
        size_t length = row->lengths[part];
        for (; count > 0 && length < gap + count; length++)
            terms[length] = 0;
        for (size_t i = 0; i < count; i++) {
            const uint64_t rest =
                terms[gap + i] - word_mul_shoup(other->parts[part][i], factor, shoup, m);
            terms[gap + i] = rest + (m & -(rest >> 63));
        }
        while (length > 0 && terms[length - 1] == 0)
            length--;
        row->lengths[part] = length;
    }
}

static void load_row(Row *row, Remainders *pair, size_t which) {
    for (size_t part = 0; part <= pair->tracked; part++) {
        const Poly *f = remainders_part(pair, part, which);
        memset(row->parts[part], 0, f->shift * sizeof(uint64_t));
        memcpy(row->parts[part] + f->shift, stored_words(f, f->length),
               f->length * sizeof(uint64_t));
        row->lengths[part] = poly_end(f);
    }
}

static void store_row(Remainders *pair, size_t which, Row *row) {
    for (size_t part = 0; part <= pair->tracked; part++) {
        /* With that count, the words are too few to be taken over, and are copied. */
        Draft view;
        view.words = row->parts[part];
        view.count = SIZE_MAX;
        limbs_finish(pair->ring, remainders_part(pair, part, which), &view, 0, row->lengths[part],
                     0);
    }
}

bool limbs_advance(Remainders *pair, int64_t bound) {
    const Modulus *modulus = pair->ring->modulus;
    if (!modulus->is_word || modulus->word.shift == 0 || remainders_longest(pair) > SHORT_TERMS)
        return false;
    const WordModulus *m = &modulus->word;
    Row rows[2];
    load_row(&rows[0], pair, 0);
    load_row(&rows[1], pair, 1);
    size_t second = 1;
    for (; (int64_t)rows[second].lengths[0] > bound; second ^= 1) {
        Row *row = &rows[second ^ 1];
        const Row *other = &rows[second];
        const size_t length = other->lengths[0];
        uint64_t inverse = 0;
        if (!word_invert(&inverse, other->parts[0][length - 1], m->value)) break;
        while (row->lengths[0] >= length) {
            const uint64_t factor = word_mul(row->parts[0][row->lengths[0] - 1], inverse, m);
            subtract_multiple(row, other, factor, row->lengths[0] - length, pair->tracked + 1, m);
        }
    }
    store_row(pair, 0, &rows[second ^ 1]);
    store_row(pair, 1, &rows[second]);
    return true;
}
