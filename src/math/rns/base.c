#include "math/rns/base.h"

#include "math/poly/poly.h"
#include "support/memory.h"

/* A base keeps those derived from it only so far, so that a loop that extends and rescales does not
 * hold on to every base that it has been through. */
#define MAX_KEEPERS 16

/* What one modulus costs in headers: its own, its weight's and its node's in the tree. */
#define BYTES_PER_MODULUS 160

/* Up to this many moduli or residues are written in full in messages. */
#define SHOWN_CHANNELS 10

static Status check_modulus(const Ring *ring, const void *modulus, Error *err) {
    if (ring->kind == RING_INTEGERS) {
        if (mpz_cmp_ui((mpz_srcptr)modulus, 2) >= 0) return STATUS_OK;
        return FAIL(err, "a modulus of a base must be at least 2, not %Zd", modulus);
    }
    if (poly_degree(modulus) >= 1) return STATUS_OK;
    return FAIL(err, "in a base of polynomials every modulus needs degree 1 or more, unlike %v",
                show_element(ring, modulus));
}

static Status check_moduli(const Vector *moduli, Error *err) {
    if (moduli->length == 0) return FAIL(err, "a base needs at least one modulus");
    Modulus *characteristic = moduli->ring->modulus;
    bool over_field = true;
    if (characteristic != NULL) TRY(modulus_is_prime(&over_field, characteristic, err));
    if (!over_field)
        return FAIL(err, "a base of polynomials needs a prime modulus, and %Zd is not prime",
                    characteristic->value);
    for (size_t i = 0; i < moduli->length; i++)
        TRY(check_modulus(moduli->ring, vector_at(moduli, i), err));
    return STATUS_OK;
}

Status base_check_room(size_t count, uint64_t bits, Error *err) {
    /* Each level of the tree is as large as P, and so are the moduli and the weights. */
    const size_t levels = 64 - (size_t)__builtin_clzll(count | 1) + 2;
    return memory_check(count + size_product(levels, bits / 8) / BYTES_PER_MODULUS,
                        BYTES_PER_MODULUS, err);
}

static Status prepare_integers(Base *base, Error *err) {
    const size_t length = base_length(base);
    if (base->is_signed) mpz_fdiv_q_2exp(base->offset, base->product, 1);
    mpz_sub(base->end, base->product, base->offset);
    TRY(memory_array(&base->starts, length + 1, sizeof *base->starts, err));
    base->starts[0] = 0;
    for (size_t i = 0; i < length; i++) {
        const size_t limbs = mpz_size(base_modulus(base, i));
        base->starts[i + 1] = base->starts[i] + limbs;
        base->widest = size_max(base->widest, limbs);
    }
    if (mpz_size(base->product) == 1) base->whole = word_modulus(mpz_get_ui(base->product));
    if (base->widest > 1) return STATUS_OK;
    TRY(memory_array(&base->words, length, sizeof *base->words, err));
    base->least = UINT64_MAX;
    for (size_t i = 0; i < length; i++) {
        base->words[i] = word_modulus(mpz_get_ui(base_modulus(base, i)));
        if (base->words[i].value < base->least) base->least = base->words[i].value;
    }
    return STATUS_OK;
}

static Status create(Base **base, Vector *moduli, bool is_signed, Error *err) {
    SCOPED(vector_clear) Vector taken = vector_take(moduli);
    TRY(check_moduli(&taken, err));
    SCOPED(base_drop) Base *created = memory_new(sizeof *created);
    created->references = 1;
    created->ring = ring_retain(taken.ring);
    created->moduli = vector_take(&taken);
    created->is_signed = is_signed;
    mpz_inits(created->offset, created->end, created->tables.rns_divisor.value,
              created->tables.rns_divisor.fraction, NULL);
    TRY(crt_init(&created->crt, &created->moduli, err));
    created->product = crt_product(&created->crt);
    if (base_is_integers(created)) TRY(prepare_integers(created, err));
    *base = base_retain(created);
    return STATUS_OK;
}

Status base_create(Base **base, Vector *moduli, Error *err) {
    return create(base, moduli, false, err);
}

static Status create_start(Base **start, const Base *base, size_t length, bool is_signed,
                           Error *err) {
    const Vector first = {.ring = base->ring, .length = length, .items = base->moduli.items};
    LOCAL_VECTOR(moduli);
    TRY(vector_copy(&moduli, &first, err));
    return create(start, &moduli, is_signed, err);
}

Status base_signed(Base **twin, Base *base, Error *err) {
    TRY(base_check_integers(base, "signed", err));
    if (!base->is_signed) return create_start(twin, base, base_length(base), true, err);
    *twin = base_retain(base);
    return STATUS_OK;
}

Status base_unsigned(Base **twin, Base *base, Error *err) {
    if (base->is_signed) return create_start(twin, base, base_length(base), false, err);
    *twin = base_retain(base);
    return STATUS_OK;
}

static void keep(Base **slot, const Base *keeper, Base *derived) {
    if (keeper->keepers >= MAX_KEEPERS) return;
    derived->keepers = keeper->keepers + 1;
    base_release(*slot);
    *slot = base_retain(derived);
}

static bool is_extended_by(const Base *base, const Vector *extra) {
    const size_t length = base_length(base);
    if (base->longer == NULL || base_length(base->longer) != length + extra->length) return false;
    for (size_t i = 0; i < extra->length; i++)
        if (!ring_equal(base->ring, vector_at(&base->longer->moduli, length + i),
                        vector_at(extra, i)))
            return false;
    return true;
}

Status base_extend(Base **longer, Base *base, const Vector *extra, Error *err) {
    if (is_extended_by(base, extra)) {
        *longer = base_retain(base->longer);
        return STATUS_OK;
    }
    LOCAL_VECTOR(moduli);
    TRY(vector_copy(&moduli, &base->moduli, err));
    for (size_t i = 0; i < extra->length; i++)
        TRY(vector_push(&moduli, vector_at(extra, i), err));
    TRY(create(longer, &moduli, base->is_signed, err));
    keep(&base->longer, base, *longer);
    return STATUS_OK;
}

Status base_start(Base **start, Base *base, size_t length, Error *err) {
    if (length == base_length(base)) {
        *start = base_retain(base);
    } else if (base->shorter != NULL && base_length(base->shorter) == length) {
        *start = base_retain(base->shorter);
    } else {
        TRY(create_start(start, base, length, base->is_signed, err));
        keep(&base->shorter, base, *start);
    }
    return STATUS_OK;
}

Status base_shorten(Base **shorter, Base *base, Error *err) {
    if (base_length(base) == 1)
        return FAIL(err, "cannot drop the only modulus of %v: a base needs at least one",
                    show_base(base));
    return base_start(shorter, base, base_length(base) - 1, err);
}

Status base_half(Base **half, Base *base, Error *err) {
    if (base->half == NULL)
        TRY(create_start(&base->half, base, base_length(base) / 2, base->is_signed, err));
    *half = base->half;
    return STATUS_OK;
}

Base *base_retain(Base *base) {
    base->references++;
    return base;
}

static void tables_clear(BaseTables *tables, size_t length) {
    for (size_t i = 0; tables->rings != NULL && i < length; i++)
        ring_release(tables->rings[i]);
    memory_free(tables->rings);
    naturals_clear(&tables->basis);
    memory_free(tables->fractions);
    memory_free(tables->low_limbs);
    naturals_clear(&tables->long_fractions);
    memory_free(tables->powers);
    memory_free(tables->constant);
    memory_free(tables->divisor.constants);
    memory_free(tables->rns_divisor.words);
    mpz_clears(tables->rns_divisor.value, tables->rns_divisor.fraction, NULL);
}

void base_release(Base *base) {
    if (base == NULL || --base->references > 0) return;
    base_release(base->longer);
    base_release(base->shorter);
    base_release(base->half);
    tables_clear(&base->tables, base_length(base));
    mpz_clears(base->offset, base->end, NULL);
    memory_free(base->starts);
    memory_free(base->words);
    crt_clear(&base->crt);
    vector_clear(&base->moduli);
    ring_release(base->ring);
    memory_free(base);
}

void base_drop(Base **base) {
    base_release(*base);
    *base = NULL;
}

static bool have_same_moduli(const Base *a, const Base *b) {
    return ring_same(a->ring, b->ring) && vector_equal(&a->moduli, &b->moduli);
}

bool base_equal(const Base *a, const Base *b) {
    return a == b || (a->is_signed == b->is_signed && have_same_moduli(a, b));
}

/* Where two unequal bases part, which their ends may not show. */
static Status write_difference(Text *text, const void *context, const void *item,
                               UNUSED Error *err) {
    const Base *a = context;
    const Base *b = item;
    if (have_same_moduli(a, b)) {
        text_add(text, ", of which only one is signed");
    } else if (base_length(a) != base_length(b)) {
        text_format(text, ", of %zu and %zu moduli", base_length(a), base_length(b));
    } else if (base_length(a) > SHOWN_CHANNELS && ring_same(a->ring, b->ring)) {
        size_t i = 0;
        while (ring_equal(a->ring, vector_at(&a->moduli, i), vector_at(&b->moduli, i)))
            i++;
        text_format(text, ", whose modulus %zu differs", i + 1);
    }
    return STATUS_OK;
}

Status base_check_same(const Base *a, const Base *b, Error *err) {
    if (base_equal(a, b)) return STATUS_OK;
    error_set(err, STATUS_INVALID, "the numbers are in different bases, %v and %v%v", show_base(a),
              show_base(b), (Printable){write_difference, a, b});
    if (base_is_integers(a) && base_is_integers(b))
        (void)error_hint(err, "convert(r, B) gives the same value in base B");
    return STATUS_INVALID;
}

Status base_check_integers(const Base *base, const char *operation, Error *err) {
    if (base_is_integers(base)) return STATUS_OK;
    error_set(err, STATUS_INVALID, "%s needs a base of integers, and %v has polynomials", operation,
              show_base(base));
    (void)error_hint(err, "a base of polynomials has rns, crt, + - * / ^, inv, mrc and extend");
    return STATUS_INVALID;
}

static Status write_channels(Text *text, UNUSED const void *context, const void *item,
                             UNUSED Error *err) {
    const Vector *vector = item;
    if (text->max_digits == 0 || vector->length <= SHOWN_CHANNELS) {
        text_format(text, "%v", show_vector(vector));
        return STATUS_OK;
    }
    const Ring *ring = vector->ring;
    text_format(text, "%v, %v, ..., %v", show_element(ring, vector_at(vector, 0)),
                show_element(ring, vector_at(vector, 1)),
                show_element(ring, vector_at(vector, vector->length - 1)));
    text->is_shortened = true;
    return STATUS_OK;
}

Printable show_channels(const Vector *vector) {
    return (Printable){.write = write_channels, .item = vector};
}

static Status write_base(Text *text, UNUSED const void *context, const void *item, Error *err) {
    const Base *base = item;
    text_format(text, "%sbase(%v", base->is_signed ? "signed(" : "", show_channels(&base->moduli));
    TRY(ring_write_suffix(base->ring, text, err));
    text_add(text, base->is_signed ? "))" : ")");
    return STATUS_OK;
}

Printable show_base(const Base *base) {
    return (Printable){.write = write_base, .item = base};
}

static Status write_range(Text *text, UNUSED const void *context, const void *item,
                          UNUSED Error *err) {
    const Base *base = item;
    LOCAL_MPZ(last);
    mpz_sub_ui(last, base->end, 1);
    text_format(text, "%s%Zd to %Zd", base->is_signed ? "-" : "", base->offset, last);
    return STATUS_OK;
}

Printable show_range(const Base *base) {
    return (Printable){.write = write_range, .item = base};
}

Status base_channel_rings(const Ring *const **rings, Base *base, Error *err) {
    BaseTables *tables = &base->tables;
    if (tables->rings == NULL) {
        TRY(memory_zeroed_array(&tables->rings, base_length(base), sizeof(const Ring *), err));
    }
    for (size_t i = 0; i < base_length(base); i++)
        if (tables->rings[i] == NULL)
            TRY(ring_modular(&tables->rings[i], base_modulus(base, i), err));
    *rings = tables->rings;
    return STATUS_OK;
}
