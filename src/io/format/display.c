#include "io/format/display.h"

#include "io/format/characters.h"
#include "io/format/plain.h"
#include "io/format/sheet.h"
#include "io/format/writer.h"
#include "math/linalg/solve/solutions.h"
#include "math/poly/poly.h"
#include "math/rns/convert.h"
#include "support/memory.h"
#include "value/list.h"

#include <inttypes.h>
#include <string.h>

enum {
    WHOLE_COLUMNS = 3000, /* about a screen: a longer result is shortened */
    WHOLE_ROWS = 40,
    EDGE_ROWS = 5,
    GAP = 2, /* ", " */
    SHORT_LINES = 3,
    END_DIGITS = 18,
    LEAST_COLUMNS = 10,
    COMMENT_COLUMNS = 80,
    QUICK_BITS = 1 << 25,   /* the ends of a longer number would keep the user waiting */
    QUICK_P_BITS = 1 << 16, /* and so would X, in a larger base */
};

static const char shows_all[] = "; print ans shows all";

/* Whether the terminal's last line, which may be the rest of a longer one, has room for more. */
static bool has_room(const Output *out, size_t columns) {
    const char *text = text_string(&out->pending);
    const char *line_end = strrchr(text, '\n');
    const char *line = line_end != NULL ? line_end + 1 : text;
    return columns_of(line, strlen(line)) % output_width(out) + columns <= output_width(out);
}

/* Appends a dim comment that holds `comment` and then `advice`, unless `comment` is empty. */
static void add_comment(Output *out, const Text *comment, const char *advice) {
    if (comment->length == 0) return;
    const bool is_beside = *advice == '\0' || has_room(out, 4 + comment->length + strlen(advice));
    text_add(&out->pending, is_beside ? "  " : "\n");
    output_add_style(out, STYLE_DIM);
    text_format(&out->pending, "# %s%s", comment->data, advice);
    output_add_style(out, STYLE_PLAIN);
}

static bool is_quick_to_decode(const Base *base) {
    if (base_is_integers(base)) return big_bits(base->product) <= QUICK_P_BITS;
    return poly_degree(base->product) <= COMMENT_COLUMNS;
}

/* Appends X, if the value is an RNS number. */
static Status add_rns_value(Text *comment, Value value, size_t columns, Error *err) {
    if (value.kind != VALUE_RNS || !is_quick_to_decode(value_rns(value)->base)) return STATUS_OK;
    const Ring *ring = value_rns(value)->base->ring;
    LOCAL_ELEMENT(x, ring);
    TRY(rns_value(x, value_rns(value), err));
    LOCAL_VALUE(whole);
    whole = value_take_element(ring, x);
    return plain_add_brief(comment, whole, NULL, columns, err);
}

static void add_size(Text *comment, Value value) {
    if (value.kind == VALUE_LIST) {
        const size_t length = list_length(value);
        text_format(comment, "%zu %s", length, length == 1 ? "entry" : "entries");
    } else if (value.kind == VALUE_MATRIX) {
        text_format(comment, "%zu x %zu", value_matrix(value)->rows, value_matrix(value)->columns);
    } else if (value.kind == VALUE_BASE || value.kind == VALUE_RNS) {
        const Base *base = value.kind == VALUE_BASE ? value_base(value) : value_rns(value)->base;
        text_format(comment, "%zu moduli", base_length(base));
    } else if (value.kind == VALUE_STRING) {
        text_format(comment, "%zu bytes", value_string_length(value));
    } else if (value.kind == VALUE_SOLUTIONS) {
        text_format(comment, "%zu unknowns", value_solutions(value)->unknowns);
    } else if (value_is_scalar(value) && ring_holds_polys(value_ring(value))) {
        comment->max_digits = END_DIGITS;
        text_format(comment, "degree %" PRId64 "%v", poly_degree(VALUE_ELEMENT(value)),
                    show_suffix(value_ring(value)));
    } else {
        text_add(comment, "shortened");
    }
}

/* Appends `kept` <= END_DIGITS digits from each end of a longer integer, and notes how many it has,
 * at the cost of one power of ten. */
static Status add_integer_ends(Text *text, Text *comment, mpz_srcptr n, size_t kept, Error *err) {
    const size_t dropped = mpz_sizeinbase(n, 10) - kept - 1;
    LOCAL_MPZ(head);
    LOCAL_MPZ(power);
    TRY(big_pow(power, VALUE_MPZ(value_from_small(10)), VALUE_MPZ(value_from_word(dropped)), err));
    mpz_tdiv_q(head, n, power);
    const size_t start = text->length + (mpz_sgn(n) < 0);
    TRY(text_add_integer(text, head, err));
    text_format(comment, "%zu digits", text->length - start + dropped);
    text_truncate(text, start + kept);
    mpz_ui_pow_ui(power, 10, kept);
    text_format(text, "...%0*" PRIu64, (int)kept, mpz_tdiv_ui(n, mpz_get_ui(power)));
    return STATUS_OK;
}

/* Appends a value in about `columns` columns. If that is not all of it, notes its size. */
static Status add_within(Text *text, Text *comment, Value value, const Base *current,
                         size_t columns, Error *err) {
    bool fits = false;
    TRY(plain_fits(&fits, value, current, columns, err));
    if (!fits && value.kind == VALUE_BIG && big_bits(VALUE_MPZ(value)) <= QUICK_BITS) {
        const size_t kept = size_min(END_DIGITS, (size_max(columns, LEAST_COLUMNS) - 4) / 2);
        return add_integer_ends(text, comment, VALUE_MPZ(value), kept, err);
    }
    if (!fits) add_size(comment, value);
    return plain_add_brief(text, value, current, columns, err);
}

/* Matrices */

/* The index shown at `position`, when only `shown` of `count` are; SIZE_MAX for the dots. */
static size_t shown_index(size_t position, size_t shown, size_t count) {
    if (shown == count || position < shown / 2) return position;
    return position == shown / 2 ? SIZE_MAX : count - (shown - position);
}

static Status fill_sheet(Sheet *sheet, const Matrix *matrix, size_t entry_columns, Error *err) {
    for (size_t i = 0; i < sheet->rows * sheet->columns; i++) {
        const size_t row = shown_index(i / sheet->columns, sheet->rows, matrix->rows);
        const size_t column = shown_index(i % sheet->columns, sheet->columns, matrix->columns);
        LOCAL_TEXT(cell);
        LOCAL_TEXT(size);
        LOCAL_VALUE(entry);
        if (row != SIZE_MAX && column != SIZE_MAX) {
            TRY(value_from_lifted(&entry, matrix->ring, MATRIX_AT(matrix, row, column), err));
            TRY(add_within(&cell, &size, entry, NULL, entry_columns, err));
        }
        sheet_set(sheet, i / sheet->columns, i % sheet->columns,
                  cell.length > 0 ? cell.data : "...");
    }
    return STATUS_OK;
}

/* The corners of a large matrix, with as many columns as fit. */
static Status fill_corners(Sheet *sheet, const Matrix *matrix, size_t width, Error *err) {
    const size_t rows = size_min(matrix->rows, 2 * EDGE_ROWS + 1);
    for (size_t columns = 4 * EDGE_ROWS + 1;; columns -= 2) {
        TRY(sheet_init(sheet, rows, size_min(matrix->columns, columns), err));
        TRY(fill_sheet(sheet, matrix, width / 3, err));
        if (columns == 3 || sheet_width(sheet, GAP) <= width) return STATUS_OK;
    }
}

static void add_sheet(Text *text, const Sheet *sheet, bool aligned) {
    for (size_t row = 0; row < sheet->rows; row++) {
        text_add(text, row == 0 ? "[" : ";\n ");
        for (size_t column = 0; column < sheet->columns; column++) {
            const char *cell = sheet_at(sheet, row, column);
            if (column > 0) text_add(text, ", ");
            if (aligned) text_add_repeated(text, ' ', sheet->widths[column] - strlen(cell));
            text_add(text, cell);
        }
    }
    text_add(text, sheet->rows == 1 ? ";]" : "]");
}

static Status add_matrix(Output *out, Text *comment, Value value, bool fits, Error *err) {
    const Matrix *matrix = value_matrix(value);
    const size_t width = output_width(out);
    const bool whole = fits && matrix->rows <= WHOLE_ROWS;
    LOCAL_SHEET(sheet);
    LOCAL_TEXT(suffix);
    if (whole) {
        TRY(sheet_init(&sheet, matrix->rows, matrix->columns, err));
        TRY(fill_sheet(&sheet, matrix, WHOLE_COLUMNS, err));
    } else {
        TRY(fill_corners(&sheet, matrix, width, err));
        add_size(comment, value);
        suffix.max_digits = suffix.stop_at = width;
    }
    add_sheet(&out->pending, &sheet, sheet_width(&sheet, GAP) <= width);
    TRY(ring_write_suffix(matrix->ring, &suffix, err));
    text_add(&out->pending, text_string(&suffix));
    return STATUS_OK;
}

/* Solution sets */

typedef struct SetExcerpt {
    Writer writer;
    size_t bound; /* the lines that give an unknown; those after them are always shown */
    size_t line;
} SetExcerpt;

static Status add_set_line(void *context, const char *formula, const char *words,
                           UNUSED Error *err) {
    SetExcerpt *excerpt = context;
    const size_t line = excerpt->line++;
    const bool hidden = line >= EDGE_ROWS && line + EDGE_ROWS < excerpt->bound;
    if (hidden && line > EDGE_ROWS) return STATUS_OK;
    if (line > 0) text_add_char(excerpt->writer.text, '\n');
    writer_add_solution_line(&excerpt->writer, hidden ? "..." : formula, hidden ? "" : words);
    return STATUS_OK;
}

static Status count_line(void *count, UNUSED const char *formula, UNUSED const char *words,
                         UNUSED Error *err) {
    ++*(size_t *)count;
    return STATUS_OK;
}

static Status add_shortened_set(Output *out, const Solutions *set, Error *err) {
    size_t lines = set->kind == PARAMETERS_FREE ? set->terms.rows : set->unknowns;
    if (set->form == SET_CLASSES || set->form == SET_POINTS)
        TRY(solutions_print(set, &(Text){.max_digits = 20, .stop_at = 1}, count_line, &lines, err));
    SetExcerpt excerpt = {.writer = writer_for(out, NULL, err), .bound = lines};
    const Text style = {.max_digits = output_width(out) / 2, .stop_at = output_width(out) - 20};
    return solutions_print(set, &style, add_set_line, &excerpt, err);
}

/* Everything */

/* Without quotes, and with the tabs that it has. */
static void add_string(Output *out, Text *comment, Value value, bool fits) {
    const char *string = value_string(value);
    size_t length = value_string_length(value);
    if (!fits)
        length = columns_prefix(string, size_min(length, WHOLE_COLUMNS), output_width(out) - 3);
    for (size_t at = 0; at < length; at++) {
        const size_t run = size_min(strcspn(string + at, "\t"), length - at);
        text_add_visible(&out->pending, string + at, run);
        at += run;
        if (at < length) text_add_char(&out->pending, '\t');
    }
    if (fits) return;
    text_add(&out->pending, "...");
    add_size(comment, value);
}

static Status add_whole(Output *out, Value value, const Base *current, Error *err) {
    const Writer writer = writer_for(out, current, err);
    if (value.kind == VALUE_SOLUTIONS)
        return writer_add_solution_lines(&writer, value_solutions(value), "\n");
    return plain_add_brief(&out->pending, value, current, WHOLE_COLUMNS, err);
}

Status display_add_result(Output *out, Value value, const Base *current, Error *err) {
    LOCAL_TEXT(x);
    LOCAL_TEXT(size);
    bool fits = false;
    TRY(plain_fits(&fits, value, current, WHOLE_COLUMNS, err));
    TRY(add_rns_value(&x, value, COMMENT_COLUMNS, err));
    if (value.kind == VALUE_MATRIX) {
        TRY(add_matrix(out, &size, value, fits, err));
    } else if (value.kind == VALUE_STRING) {
        add_string(out, &size, value, fits);
    } else if (fits) {
        TRY(add_whole(out, value, current, err));
    } else if (value.kind == VALUE_SOLUTIONS) {
        TRY(add_shortened_set(out, value_solutions(value), err));
        add_size(&size, value);
    } else {
        const size_t columns = SHORT_LINES * output_width(out);
        TRY(add_within(&out->pending, &size, value, current, columns, err));
    }
    add_comment(out, &x, "");
    add_comment(out, &size, shows_all);
    return STATUS_OK;
}

Status display_add_assigned(Output *out, const char *name, Value value, const Base *current,
                            Error *err) {
    const size_t width = output_width(out);
    const size_t columns = width - size_min(columns_of(name, strlen(name)) + 3, width / 2);
    LOCAL_TEXT(comment);
    text_format(&out->pending, "%s = ", name);
    const size_t start = out->pending.length;
    TRY(add_within(&out->pending, &comment, value, current, columns, err));
    if (comment.length == 0) {
        TRY(add_rns_value(&comment, value, COMMENT_COLUMNS, err));
    } else if (value.kind != VALUE_BIG) {
        /* Again, with room for the comment. */
        text_truncate(&out->pending, start);
        TRY(plain_add_brief(&out->pending, value, current, columns - width / 4, err));
    }
    add_comment(out, &comment, "");
    return STATUS_OK;
}
