#include "math/poly/storage/writer.h"

#include "support/cancel.h"
#include "support/memory.h"

#include <string.h>

#define SMALL_LIMBS 128
#define PLACE_LIMBS (sizeof(__mpz_struct) / sizeof(mp_limb_t))

/* The numbers 0, 1 and -1 all point here, and take no room in a block. */
static const mp_limb_t one = 1;

static size_t room_for(mpz_srcptr n) {
    return mpz_size(n) == 1 && mpz_getlimbn(n, 0) == 1 ? 0 : mpz_size(n);
}

static void set_place(mpz_ptr place, const mp_limb_t *limbs, int32_t sign, size_t size) {
    const mpz_t view = MPZ_ROINIT_N((mp_limb_t *)limbs, sign * (int32_t)size);
    *place = *view;
}

size_t writer_limbs_for(const Vector *terms) {
    const size_t count = terms->length * (terms->ring->kind == RING_RATIONALS ? 2 : 1);
    size_t limbs = 0;
    for (size_t i = 0; i < count; i++)
        limbs += room_for((mpz_srcptr)terms->items + i);
    return limbs;
}

Status writer_start(Writer *writer, const Ring *ring, size_t count, size_t limbs, size_t shift,
                    Error *err) {
    *writer = (Writer){.parts = ring->modulus == NULL ? 2 : 1, .shift = shift};
    writer->used = writer->start = size_product(count, writer->parts * PLACE_LIMBS);
    const size_t wanted = size_max(writer->used, writer->used + limbs);
    if (wanted > SMALL_LIMBS) {
        return memory_grow(&writer->block, &writer->capacity, wanted, sizeof(mp_limb_t), err);
    }
    writer->capacity = wanted;
    writer->block = memory_alloc(wanted * sizeof(mp_limb_t));
    return STATUS_OK;
}

void writer_clear(Writer *writer) {
    memory_free(writer->block);
}

/* After the block has moved, points the numbers at their limbs again. */
static void follow_block(const Writer *writer) {
    const mp_limb_t *limbs = writer->block + writer->start;
    for (size_t i = 0; i < writer->written * writer->parts; i++) {
        mpz_ptr place = (mpz_ptr)writer->block + i;
        if (mpz_limbs_read(place) == &one) continue;
        set_place(place, limbs, mpz_sgn(place), mpz_size(place));
        limbs += mpz_size(place);
    }
}

static Status grow(Writer *writer, size_t needed, Error *err) {
    const uintptr_t before = (uintptr_t)writer->block;
    TRY(memory_grow(&writer->block, &writer->capacity, needed, sizeof(mp_limb_t), err));
    if ((uintptr_t)writer->block != before) follow_block(writer);
    return STATUS_OK;
}

static inline void store(Writer *writer, mpz_ptr place, mpz_srcptr n) {
    const size_t size = room_for(n);
    mp_limb_t *limbs = writer->block + writer->used;
    if (size == 1) *limbs = mpz_getlimbn(n, 0);
    if (size > 1) memcpy(limbs, mpz_limbs_read(n), size * sizeof *limbs);
    set_place(place, size == 0 ? &one : limbs, mpz_sgn(n), mpz_size(n));
    writer->used += size;
}

/* An mpq is two integers, the numerator first. */
__attribute__((always_inline)) static inline Status add(Writer *writer, mpz_srcptr c, Error *err) {
    static const mpz_t zero = MPZ_ROINIT_N((mp_limb_t *)&one, 0);
    const bool is_zero = c == NULL || mpz_sgn(c) == 0;
    if (is_zero && writer->written == 0) {
        writer->shift++;
        return STATUS_OK;
    }
    if (is_zero) c = zero;
    const bool has_denominator = writer->parts == 2 && !writer->has_integers && !is_zero;
    const size_t needed = writer->used + room_for(c) + (has_denominator ? room_for(c + 1) : 0);
    if (needed > writer->capacity) TRY(grow(writer, needed, err));
    mpz_ptr place = (mpz_ptr)writer->block + writer->written++ * writer->parts;
    store(writer, place, c);
    if (has_denominator) {
        store(writer, place + 1, c + 1);
    } else if (writer->parts == 2) {
        set_place(place + 1, &one, 1, 1);
    }
    if (!is_zero) writer->length = writer->written;
    return cancel_poll(err);
}

Status writer_add(Writer *writer, const void *c, Error *err) {
    return add(writer, c, err);
}

Status writer_add_run(Writer *writer, const Vector *terms, size_t first, size_t count, Error *err) {
    for (size_t i = first; i < first + count; i++)
        TRY(add(writer, vector_at(terms, i), err));
    return STATUS_OK;
}

void writer_finish(Poly *f, Writer *writer) {
    if (f->length > 0) memory_free(f->items);
    *f = (Poly){0};
    if (writer->length == 0) return;
    if (writer->capacity > writer->used + writer->used / 4 + 16) {
        const uintptr_t before = (uintptr_t)writer->block;
        writer->block = memory_resize(writer->block, writer->used * sizeof(mp_limb_t));
        if ((uintptr_t)writer->block != before) follow_block(writer);
    }
    *f = (Poly){.items = writer->block, .length = writer->length, .shift = writer->shift};
    writer->block = NULL;
}
