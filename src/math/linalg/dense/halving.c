#include "math/linalg/dense/halving.h"

#include "math/linalg/dense/wide.h"
#include "math/linalg/matrix/row.h"
#include "support/cancel.h"
#include "support/memory.h"

/* The groups of rows that are first tried in a window, and the columns that it has to spare. */
#define MIN_WINDOW_ROWS ((size_t)24)
#define MAX_WINDOW_ROWS ((size_t)160)
#define SPARE_COLUMNS ((size_t)8)

/* A smaller job is over at once, or is part of another that reports its own progress. */
#define REPORTED_WORDS ((size_t)256 * 1024)

/* All but the work array. */
static Status halving_start(Halving *halving, const Ring *ring, size_t rows, size_t columns,
                            Error *err) {
    *halving = (Halving){ring, words_width(ring), columns, .reach = columns};
    mpz_init_set_ui(halving->determinant, 1);
    if (halving->width == 1) multiplier_init(&halving->multiplier, &ring->modulus->word);
    TRY(memory_array(&halving->swaps, size_min(rows, columns), sizeof(size_t), err));
    TRY(memory_array(&halving->sources, size_min(rows, columns), sizeof(size_t), err));
    TRY(memory_array(&halving->order, columns, sizeof(size_t), err));
    for (size_t j = 0; j < columns; j++)
        halving->order[j] = j;
    return STATUS_OK;
}

void halving_clear(Halving *halving) {
    if (halving->ring != NULL) mpz_clear(halving->determinant);
    memory_free(halving->order);
    memory_free(halving->swaps);
    memory_free(halving->sources);
    words_clear(&halving->work);
    multiplier_clear(&halving->multiplier);
    *halving = (Halving){0};
}

static uint64_t *entry_at(const Halving *halving, size_t row, size_t place) {
    return block_row(halving->work, row) + place * halving->width;
}

static bool entry_is_zero(const Halving *halving, const uint64_t *entry) {
    return halving->width == 1 ? *entry == 0
                               : mpn_zero_p(AS_LIMBS(entry), (mp_size_t)halving->width);
}

/* The places from `left` up to `right` of some rows. */
static Block part(const Halving *halving, size_t top, size_t rows, size_t left, size_t right) {
    const size_t width = halving->width;
    return block_part(halving->work, top, left * width, rows, (right - left) * width);
}

/* Where the first `pivots` pivot rows end. */
static size_t reach_of(const Halving *halving, size_t pivots) {
    return size_min(halving->reach + pivots, halving->columns);
}

/* Makes in some rows the exchanges of places that the pivots from `first` on have made. */
static Status exchange_places(const Halving *halving, size_t top, size_t rows, size_t first,
                              Error *err) {
    while (first < halving->rank && halving->swaps[first] == first)
        first++;
    for (size_t i = top; i < top + rows && first < halving->rank; i++) {
        TRY(cancel_poll(err));
        for (size_t k = first; k < halving->rank; k++) {
            block_swap_words(entry_at(halving, i, k), entry_at(halving, i, halving->swaps[k]),
                             halving->width);
        }
    }
    return STATUS_OK;
}

/* Clears, in some rows, the columns of the pivots from `first` on. The zeros are not written. */
static Status clear_columns(Halving *halving, size_t top, size_t rows, size_t first, Error *err) {
    const size_t last = halving->rank;
    if (rows == 0 || first == last || last == halving->columns) return STATUS_OK;
    TRY(exchange_places(halving, top, rows, first, err));
    const size_t end = reach_of(halving, last);
    const Block target = part(halving, top, rows, last, end);
    const Block factors = part(halving, top, rows, first, last);
    const Block pivot_rows = part(halving, first, last - first, last, end);
    if (halving->width > 1) {
        return wide_add_product(target, factors, pivot_rows, halving->ring->modulus->value, err);
    }
    return multiplier_add_product(&halving->multiplier, target, factors, pivot_rows, err);
}

/* The place of the entry that is not zero and comes first in the input, or SIZE_MAX. Taking that
 * one as the pivot is what makes the outcome the reduced echelon form. */
static size_t leading_place(const Halving *halving, size_t row) {
    const size_t end = reach_of(halving, halving->rank + 1);
    size_t best = SIZE_MAX;
    size_t best_column = SIZE_MAX;
    for (size_t place = halving->rank; place < end; place++) {
        if (halving->order[place] >= best_column) continue;
        if (entry_is_zero(halving, entry_at(halving, row, place))) continue;
        best = place;
        best_column = halving->order[place];
        if (place >= halving->sorted_from) break;
    }
    return best;
}

/* Scales the newest pivot row, and takes its pivot into the determinant. */
static Status scale_pivot_row(Halving *halving, Error *err) {
    const size_t k = halving->rank - 1;
    const Modulus *const modulus = halving->ring->modulus;
    mpz_t view;
    mpz_srcptr pivot =
        mpz_roinit_n(view, AS_LIMBS(entry_at(halving, k, k)), (mp_size_t)halving->width);
    TRY(modulus_mul(halving->determinant, halving->determinant, pivot, modulus, err));
    uint64_t *const rest = entry_at(halving, k, k + 1);
    const size_t count = reach_of(halving, k + 1) - (k + 1);
    if (modulus->is_word) {
        uint64_t inverse = 0;
        word_invert(&inverse, mpz_get_ui(pivot), modulus->word.value);
        block_scale_row(rest, count, modulus->word.value - inverse, &modulus->word);
        return STATUS_OK;
    }
    LOCAL_MPZ(factor);
    TRY(ring_invert(halving->ring, factor, pivot, err));
    mpz_sub(factor, modulus->value, factor);
    return wide_scale(rest, count, factor, modulus->value, err);
}

/* Notes the next pivot, and moves its column in the order, but not yet in any row. */
static void note_pivot(Halving *halving, size_t row, size_t place) {
    const size_t k = halving->rank++;
    const size_t column = halving->order[place];
    halving->order[place] = halving->order[k];
    halving->order[k] = column;
    halving->sources[k] = row;
    halving->swaps[k] = place;
    halving->sorted_from = size_max(halving->sorted_from, place + 1);
}

static Status take_pivot(Halving *halving, size_t row, Error *err) {
    TRY(cancel_poll(err));
    const size_t k = halving->rank;
    const size_t place = leading_place(halving, row);
    if (place == SIZE_MAX) return STATUS_OK;
    note_pivot(halving, row, place);
    if (row != k) {
        block_copy(part(halving, k, 1, k, halving->columns),
                   part(halving, row, 1, k, halving->columns));
    }
    if (place != k)
        mpz_sub(halving->determinant, halving->ring->modulus->value, halving->determinant);
    TRY(exchange_places(halving, k, 1, k, err));
    return scale_pivot_row(halving, err);
}

static Status reduce_rows(Halving *halving, size_t top, size_t rows, Error *err);

/* Starts on [W | I], where W is the first `columns` places without a pivot of some rows. */
static Status open_window(Halving *window, const Halving *halving, size_t top, size_t rows,
                          size_t columns, Error *err) {
    const size_t first = halving->rank;
    TRY(halving_start(window, halving->ring, rows, columns + rows, err));
    TRY(words_init(&window->work, rows, window->columns, err));
    window->reach = columns;
    window->sorted_from = halving->sorted_from - first;
    for (size_t j = 0; j < window->columns; j++) {
        window->order[j] = j < columns ? halving->order[first + j] : window->order[j - 1] + 1;
    }
    block_zero(window->work);
    block_copy(window->work, part(halving, top, rows, first, first + columns));
    for (size_t i = 0; i < rows; i++)
        *entry_at(window, i, columns + i) = 1;
    return STATUS_OK;
}

/* Long rows usually have their pivots among their first few places. Reducing only those, beside an
 * identity, finds all the row operations, and one product then makes them on the full length. That
 * saves the many shallow products at the bottom of the halving, and threads can share it. */
static Status try_window(Halving *halving, bool *done, size_t top, size_t rows, Error *err) {
    const size_t first = halving->rank;
    const size_t columns = halving->sorted_from - first + rows + SPARE_COLUMNS;
    if (halving->width > 1 || rows < MIN_WINDOW_ROWS || rows > MAX_WINDOW_ROWS) return STATUS_OK;
    if (2 * columns > reach_of(halving, first) - first) return STATUS_OK;
    LOCAL_HALVING(window);
    TRY(open_window(&window, halving, top, rows, columns, err));
    TRY(reduce_rows(&window, 0, rows, err));
    *done = window.sorted_from <= columns; /* no pivot lies in the identity */
    if (!*done) return STATUS_OK;
    for (size_t k = 0; k < rows; k++)
        note_pivot(halving, top + k, first + window.swaps[k]);
    TRY(modulus_mul(halving->determinant, halving->determinant, window.determinant,
                    halving->ring->modulus, err));
    TRY(exchange_places(halving, top, rows, first, err));
    const size_t end = reach_of(halving, halving->rank);
    return multiplier_set_product(&halving->multiplier,
                                  part(halving, first, rows, halving->rank, end),
                                  part(&window, 0, rows, columns, window.columns),
                                  part(halving, top, rows, halving->rank, end), err);
}

/* About half, in whole tiles. */
static size_t upper_half(size_t rows) {
    const size_t unit = rows >= 96 ? 24 : rows > 8 ? 8 : 1;
    return (rows / 2 + unit / 2) / unit * unit;
}

/* Reduces rows in which all earlier pivot columns are cleared. The depth is logarithmic. */
static Status reduce_rows(Halving *halving, size_t top, size_t rows, Error *err) {
    if (rows == 0 || halving->rank == halving->columns) return STATUS_OK;
    if (rows == 1) return take_pivot(halving, top, err);
    if (halving->work.rows * halving->work.columns >= REPORTED_WORDS)
        progress_report("eliminating", top, halving->work.rows);
    bool done = false;
    TRY(try_window(halving, &done, top, rows, err));
    if (done) return STATUS_OK;
    const size_t half = upper_half(rows);
    const size_t first = halving->rank;
    TRY(reduce_rows(halving, top, half, err));
    const size_t middle = halving->rank;
    TRY(clear_columns(halving, top + half, rows - half, first, err));
    TRY(reduce_rows(halving, top + half, rows - half, err));
    return clear_columns(halving, first, middle - first, middle, err);
}

Status halving_run(Halving *halving, const Augmented *input, Error *err) {
    const Matrix *const left = input->left;
    TRY(halving_start(halving, left->ring, left->rows, augmented_columns(input), err));
    if (input->identity) halving->reach = left->columns;
    TRY(words_load(&halving->work, input, err));
    TRY(reduce_rows(halving, 0, left->rows, err));
    multiplier_clear(&halving->multiplier);
    return STATUS_OK;
}

bool halving_leads(const Halving *halving, size_t count) {
    for (size_t k = 0; k < halving->rank; k++) {
        if (halving->order[k] >= count) return false;
    }
    return halving->rank == count;
}

/* Exchanges two pivots, and so their rows, or two places without a pivot. */
static void swap_places(Halving *halving, size_t a, size_t b) {
    const size_t rank = halving->rank;
    const size_t column = halving->order[a];
    halving->order[a] = halving->order[b];
    halving->order[b] = column;
    if (a < rank) {
        block_swap_words(entry_at(halving, a, rank), entry_at(halving, b, rank),
                         (halving->columns - rank) * halving->width);
        return;
    }
    for (size_t i = 0; i < rank; i++)
        block_swap_words(entry_at(halving, i, a), entry_at(halving, i, b), halving->width);
}

/* Brings the pivots into the order of their columns, and the other places too. */
static Status sort_places(Halving *halving, Error *err) {
    const size_t count = halving->sorted_from;
    LOCAL_REDUCED(sorted);
    SCOPED(memory_release) size_t *homes = NULL;
    TRY(reduced_init(&sorted, halving->order, halving->rank, count, err));
    TRY(memory_array(&homes, count, sizeof(size_t), err));
    for (size_t place = 0; place < count; place++)
        homes[sorted.order[place]] = place;
    for (size_t place = 0; place < count; place++) {
        while (homes[halving->order[place]] != place) {
            TRY(cancel_poll(err));
            swap_places(halving, place, homes[halving->order[place]]);
        }
    }
    return STATUS_OK;
}

Status halving_take_result(Reduced *result, Halving *halving, Error *err) {
    const size_t rank = halving->rank;
    LOCAL_MATRIX(rest);
    TRY(sort_places(halving, err));
    TRY(words_take_matrix(&rest, halving->ring, &halving->work,
                          part(halving, 0, rank, rank, halving->columns), err));
    for (size_t i = 0; i < rank; i++)
        TRY(row_negate(&rest, i, 0, err));
    reduced_clear(result);
    *result = (Reduced){rank, halving->order, matrix_take(&rest)};
    halving->order = NULL;
    return STATUS_OK;
}
