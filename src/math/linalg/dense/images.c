#include "math/linalg/dense/images.h"

#include "math/linalg/dense/guess.h"
#include "math/linalg/dense/halving.h"
#include "math/linalg/dense/hessenberg.h"
#include "math/primes/primality.h"
#include "math/rns/convert.h"
#include "support/memory.h"
#include "support/pieces.h"

#include <string.h>

/* Each image looks for its prime in an interval of its own, which has thousands. Even a result at
 * the integer limit leaves every prime above 2^PRIME_BITS. */
#define PRIME_INTERVAL (UINT64_C(1) << 20)
#define PRIME_BITS 51

typedef struct Images Images;

/* Stores the residues of all results in `field`, or says that its prime is no good. */
typedef Status (*ImageTask)(uint64_t *residues, bool *usable, const Ring *field,
                            const Images *images, Error *err);

struct Images {
    ImageTask task;
    const Matrix *a;
    const Matrix *b;
    mpz_srcptr divisor;
    size_t count;     /* of results */
    Block table;      /* a row for each prime: the residues, then the prime */
    size_t taken;     /* its rows that are filled in */
    RnsNumber number; /* room for one result, in the signed base of those primes */
};

static void images_clear(Images *images) {
    words_clear(&images->table);
    rns_clear(&images->number);
}

#define LOCAL_IMAGES(name, ...) SCOPED(images_clear) Images name = {__VA_ARGS__}

Status images_next_field(const Ring **field, uint64_t *below, Error *err) {
    *below = prime_previous_word(*below);
    mpz_t view;
    ring_drop(field);
    return ring_modular(field, mpz_roinit_n(view, AS_LIMBS(below), 1), err);
}

static Status take_image(void *context, size_t piece, UNUSED size_t worker, Error *err) {
    const Images *const images = context;
    piece += images->taken;
    uint64_t *const row = block_row(images->table, piece);
    row[images->count] = IMAGES_PRIME_LIMIT - piece * PRIME_INTERVAL;
    for (bool usable = false; !usable;) {
        LOCAL_RING(field);
        TRY(images_next_field(&field, &row[images->count], err));
        TRY(images->task(row, &usable, field, images, err));
    }
    progress_report("working modulo primes", piece, images->table.rows);
    return STATUS_OK;
}

static size_t primes_for(uint64_t bits) {
    return bits / PRIME_BITS + 1;
}

static Status grow_table(Images *images, size_t primes, Error *err) {
    const size_t columns = images->count + 1;
    LOCAL_WORDS(longer);
    TRY(memory_check(size_product(primes + 4, columns), 2 * sizeof(uint64_t), err));
    TRY(words_init(&longer, primes, columns, err));
    if (images->taken > 0)
        block_copy(block_part(longer, 0, 0, images->taken, columns), images->table);
    const Block shorter = images->table;
    images->table = longer;
    longer = shorter;
    return STATUS_OK;
}

/* Takes more images, until there are `primes` of them. */
static Status images_take(Images *images, size_t primes, Error *err) {
    TRY(big_check_bits((primes - 1) * PRIME_BITS, err));
    TRY(grow_table(images, primes, err));
    TRY(parallel_run(primes - images->taken, take_image, images, err));
    images->taken = primes;
    LOCAL_VECTOR(moduli);
    LOCAL_BASE(base);
    LOCAL_BASE(signed_base);
    TRY(vector_init(&moduli, &ring_integers, primes, err));
    for (size_t i = 0; i < primes; i++)
        mpz_set_ui(vector_integer(&moduli, i), block_row(images->table, i)[images->count]);
    TRY(base_create(&base, &moduli, err));
    TRY(base_signed(&signed_base, base, err));
    return rns_init(&images->number, signed_base, err);
}

/* The integer nearest to zero that has the residues of result k, times `factors` unless NULL. */
static Status images_result(mpz_ptr result, Images *images, size_t k, const uint64_t *factors,
                            Error *err) {
    const WordModulus *primes = images->number.base->words;
    for (size_t i = 0; i < images->taken; i++) {
        const uint64_t residue = block_row(images->table, i)[k];
        images->number.words[i] =
            factors == NULL ? residue : word_mul(residue, factors[i], &primes[i]);
    }
    TRY(cancel_poll(err));
    return rns_value(result, &images->number, err);
}

static uint64_t word_bits(uint64_t n) {
    return n == 0 ? 0 : 64 - (uint64_t)__builtin_clzll(n);
}

uint64_t images_entry_bits(const Matrix *a) {
    uint64_t all = 0;
    for (size_t k = 0; a->words != NULL && k < a->rows * a->columns; k++)
        all |= a->is_signed && (int64_t)a->words[k] < 0 ? -a->words[k] : a->words[k];
    size_t limbs = 1;
    for (size_t k = 0; k < a->elements.length; k++) {
        mpz_srcptr n = vector_integer(&a->elements, k);
        if (mpz_size(n) > limbs) {
            limbs = mpz_size(n);
            all = 0;
        }
        all |= mpz_getlimbn(n, (mp_size_t)limbs - 1);
    }
    return 64 * (limbs - 1) + word_bits(all);
}

/* Adds the squares of a row's entries, all of them or only the largest. */
static Status add_squares(mpz_ptr sum, const Matrix *a, size_t row, bool all, Error *err) {
    LOCAL_MPZ(square);
    LOCAL_MPZ(total);
    for (size_t j = 0; j < a->columns; j++) {
        TRY(cancel_poll(err));
        TRY(big_mul(square, MATRIX_AT(a, row, j), MATRIX_AT(a, row, j), err));
        if (all) mpz_add(total, total, square);
        if (mpz_cmp(square, total) > 0) mpz_swap(square, total);
    }
    mpz_add(sum, sum, total);
    return STATUS_OK;
}

/* Hadamard: a determinant is at most the product of the lengths of its rows. This bounds that of
 * `a`, also if one column is replaced by a column of b, which may be NULL. */
static Status hadamard_bits(uint64_t *bits, const Matrix *a, const Matrix *b, Error *err) {
    uint64_t twice = 0;
    for (size_t i = 0; i < a->rows; i++) {
        LOCAL_MPZ(sum);
        TRY(add_squares(sum, a, i, true, err));
        if (b != NULL) TRY(add_squares(sum, b, i, false, err));
        twice += big_bits(sum);
    }
    *bits = (twice + 1) / 2;
    return STATUS_OK;
}

static Status product_image(uint64_t *residues, bool *usable, const Ring *field,
                            const Images *images, Error *err) {
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(b);
    TRY(matrix_convert(&a, field, images->a, err));
    TRY(matrix_convert(&b, field, images->b, err));
    LOCAL_MULTIPLIER(multiplier);
    multiplier_init(&multiplier, &field->modulus->word);
    memset(residues, 0, images->count * sizeof(uint64_t));
    *usable = true;
    return multiplier_add_product(&multiplier, block_over(residues, a.rows, b.columns),
                                  words_of(&a), words_of(&b), err);
}

static size_t primes_for_product(const Matrix *a, const Matrix *b) {
    return primes_for(images_entry_bits(a) + images_entry_bits(b) + word_bits(a->columns));
}

static double cost_of_reducing(const Matrix *a) {
    double cost = 3 * (double)(a->rows * a->columns);
    for (size_t k = 0; k < a->elements.length; k++)
        cost += 3 * (double)mpz_size(vector_integer(&a->elements, k));
    return cost;
}

double images_product_cost(const Matrix *a, const Matrix *b) {
    const double primes = (double)primes_for_product(a, b);
    const double results = (double)a->rows * (double)b->columns;
    const double image =
        20000 + 0.35 * results * (double)a->columns + cost_of_reducing(a) + cost_of_reducing(b);
    return primes * image + results * (30 + primes * (8 + primes / 2));
}

Status images_multiply(Matrix *result, const Matrix *a, const Matrix *b, Error *err) {
    LOCAL_IMAGES(images, product_image, a, b, .count = size_product(a->rows, b->columns));
    LOCAL_MATRIX(product);
    LOCAL_MPZ(entry);
    TRY(images_take(&images, primes_for_product(a, b), err));
    TRY(matrix_init(&product, &ring_integers, a->rows, b->columns, err));
    for (size_t k = 0; k < images.count; k++) {
        TRY(images_result(entry, &images, k, NULL, err));
        TRY(matrix_set(&product, k / b->columns, k % b->columns, entry, err));
    }
    matrix_move(result, &product);
    return STATUS_OK;
}

/* The determinant over its known divisor. */
static Status cofactor_image(uint64_t *residues, bool *usable, const Ring *field,
                             const Images *images, Error *err) {
    const WordModulus *const p = &field->modulus->word;
    uint64_t inverse = 0;
    *usable = word_invert(&inverse, mpz_fdiv_ui(images->divisor, p->value), p->value);
    LOCAL_MATRIX(a);
    TRY(matrix_convert(&a, field, images->a, err));
    LOCAL_HALVING(halving);
    TRY(halving_run(&halving, &(Augmented){.left = &a}, err));
    *residues = halving.rank < a.rows ? 0 : word_mul(mpz_get_ui(halving.determinant), inverse, p);
    return STATUS_OK;
}

Status images_det(mpz_ptr det, const Matrix *a, mpz_srcptr divisor, Error *err) {
    LOCAL_IMAGES(images, cofactor_image, a, .divisor = divisor, .count = 1);
    LOCAL_MPZ(cofactor);
    uint64_t bits = 0;
    TRY(hadamard_bits(&bits, a, NULL, err));
    TRY(images_take(&images, primes_for(bits - size_min(bits, big_bits(divisor) - 1)), err));
    TRY(images_result(cofactor, &images, 0, NULL, err));
    return big_mul(det, cofactor, divisor, err);
}

static Status characteristic_image(uint64_t *residues, bool *usable, const Ring *field,
                                   const Images *images, Error *err) {
    LOCAL_MATRIX(a);
    TRY(matrix_convert(&a, field, images->a, err));
    *usable = true;
    return hessenberg_polynomial(residues, &a, err);
}

/* A coefficient is a sum of fewer than 2^n minors. */
Status images_characteristic(Vector *c, const Matrix *a, Error *err) {
    LOCAL_IMAGES(images, characteristic_image, a, .count = a->rows + 1);
    uint64_t bits = 0;
    TRY(hadamard_bits(&bits, a, NULL, err));
    TRY(images_take(&images, primes_for(bits + a->rows), err));
    TRY(vector_init(c, &ring_integers, images.count, err));
    for (size_t k = 0; k < images.count; k++)
        TRY(images_result(vector_integer(c, k), &images, k, NULL, err));
    return STATUS_OK;
}

/* The solution, and then the determinant. */
static Status solution_image(uint64_t *residues, bool *usable, const Ring *field,
                             const Images *images, Error *err) {
    LOCAL_MATRIX(a);
    LOCAL_MATRIX(b);
    TRY(matrix_convert(&a, field, images->a, err));
    TRY(matrix_convert(&b, field, images->b, err));
    LOCAL_HALVING(halving);
    TRY(halving_run(&halving, &(Augmented){.left = &a, .right = &b}, err));
    *usable = halving_leads(&halving, a.rows);
    if (!*usable) return STATUS_OK;
    LOCAL_REDUCED(form);
    TRY(halving_take_result(&form, &halving, err));
    const size_t entries = images->count - 1;
    memcpy(residues, form.rest.words, entries * sizeof(uint64_t));
    residues[entries] = mpz_get_ui(halving.determinant);
    return STATUS_OK;
}

/* Multiples of the results, by a factor that seldom changes. */
typedef struct Multiples {
    Images *images;
    mpz_t factor;
    uint64_t *residues; /* of that */
} Multiples;

static void multiples_clear(Multiples *multiples) {
    mpz_clear(multiples->factor);
    memory_free(multiples->residues);
}

static Status image_multiple(mpz_ptr n, size_t k, mpz_srcptr factor, void *context, Error *err) {
    Multiples *multiples = context;
    Images *images = multiples->images;
    if (mpz_cmp(factor, multiples->factor) != 0) {
        mpz_set(multiples->factor, factor);
        for (size_t i = 0; i < images->taken; i++) {
            TRY(cancel_poll(err));
            multiples->residues[i] = mpz_fdiv_ui(factor, images->number.base->words[i].value);
        }
    }
    return images_result(n, images, k, multiples->residues, err);
}

/* Over the determinant, if the primes so far can hold that; otherwise over what the entries need.
 */
static Status guess_from_images(Vector *numerators, mpz_ptr denominator, bool *found,
                                Images *images, Error *err) {
    SCOPED(multiples_clear) Multiples multiples = {images};
    mpz_init(multiples.factor);
    TRY(memory_array(&multiples.residues, images->taken, sizeof(uint64_t), err));
    const Congruent solution = {images->number.base->product, guess_margin(images->a, images->b),
                                image_multiple, &multiples};
    TRY(images_result(denominator, images, numerators->length, NULL, err));
    mpz_abs(denominator, denominator);
    TRY(guess_solution(numerators, denominator, found, &solution, err));
    if (*found) return STATUS_OK;
    mpz_set_ui(denominator, 1);
    return guess_solution(numerators, denominator, found, &solution, err);
}

/* Hadamard's bound is enough by Cramer's rule, but the solution is often far smaller. */
Status images_solve(Matrix *numerators, mpz_ptr denominator, const Matrix *a, const Matrix *b,
                    Error *err) {
    LOCAL_IMAGES(images, solution_image, a, b, .count = b->rows * b->columns + 1);
    LOCAL_VECTOR(entries);
    uint64_t bits = 0;
    TRY(hadamard_bits(&bits, a, b, err));
    TRY(vector_init(&entries, &ring_integers, b->rows * b->columns, err));
    const size_t enough = primes_for(bits + guess_margin(a, b) + 1);
    size_t primes = primes_for(guess_margin(a, b)) + 1;
    for (bool found = false; !found; primes += primes / 2 + 1) {
        TRY(images_take(&images, size_min(primes, enough), err));
        TRY(guess_from_images(&entries, denominator, &found, &images, err));
    }
    return matrix_from_vector(numerators, &entries, b->rows, b->columns, err);
}
