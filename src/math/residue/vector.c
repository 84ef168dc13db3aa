#include "math/residue/vector.h"

#include "support/cancel.h"
#include "support/memory.h"

enum {
    POLL_INTERVAL = 1 << 14,
    FIRST_CAPACITY = 16,
    DENOMINATOR_BYTES = 40, /* what a zero of Q allocates */
};

static void shrink(Vector *vector, size_t length) {
    while (vector->length > length)
        ring_clear(vector->ring, vector_at(vector, --vector->length));
}

void vector_clear(Vector *vector) {
    shrink(vector, 0);
    memory_free(vector->items);
    *vector = (Vector){0};
}

Status vector_resize(Vector *vector, size_t length, Error *err) {
    shrink(vector, length);
    if (vector->length == length) return STATUS_OK;
    const size_t size = vector->ring->ops->element_size;
    if (vector->ring->kind == RING_RATIONALS) {
        TRY(memory_check(length - vector->length, size + DENOMINATOR_BYTES, err));
    }
    TRY(memory_grow(&vector->items, &vector->capacity, length, size, err));
    while (vector->length < length) {
        ring_init(vector->ring, vector_at(vector, vector->length++));
        if (vector->length % POLL_INTERVAL == 0) TRY(cancel_poll(err));
    }
    return STATUS_OK;
}

Status vector_init(Vector *vector, const Ring *ring, size_t length, Error *err) {
    vector_clear(vector);
    vector->ring = ring;
    return vector_resize(vector, length, err);
}

Status vector_copy(Vector *vector, const Vector *source, Error *err) {
    if (vector == source) return STATUS_OK;
    TRY(vector_init(vector, source->ring, source->length, err));
    for (size_t i = 0; i < source->length; i++) {
        TRY(cancel_poll(err));
        TRY(ring_set(source->ring, vector_at(vector, i), vector_at(source, i), err));
    }
    return STATUS_OK;
}

Status vector_push(Vector *vector, const void *element, Error *err) {
    TRY(vector_resize(vector, vector->length + 1, err));
    return ring_set(vector->ring, vector_at(vector, vector->length - 1), element, err);
}

Status vector_push_word(Vector *integers, uint64_t n, Error *err) {
    if (integers->length == integers->capacity)
        TRY(memory_grow(&integers->items, &integers->capacity,
                        size_max(integers->length + 1, FIRST_CAPACITY), sizeof(mpz_t), err));
    mpz_init_set_ui(vector_integer(integers, integers->length++), n);
    return STATUS_OK;
}

bool vector_equal(const Vector *a, const Vector *b) {
    if (a->length != b->length) return false;
    for (size_t i = 0; i < a->length; i++) {
        if (!ring_equal(a->ring, vector_at(a, i), vector_at(b, i))) return false;
    }
    return true;
}

static Status write_vector(Text *text, UNUSED const void *context, const void *item, Error *err) {
    const Vector *vector = item;
    for (size_t i = 0; i < vector->length && !text_is_full(text); i++) {
        TRY(cancel_poll(err));
        if (i > 0) text_add(text, ", ");
        TRY(ring_write(vector->ring, text, vector_at(vector, i), err));
    }
    return STATUS_OK;
}

Printable show_vector(const Vector *vector) {
    return (Printable){write_vector, NULL, vector};
}
