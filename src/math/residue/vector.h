/* An array of elements of one ring. */
#ifndef MATH_RESIDUE_VECTOR_H
#define MATH_RESIDUE_VECTOR_H

#include "math/residue/ring.h"

/* Starts as {0}. It borrows the ring, which must outlive it. Over Z and Z/m, `items` is a plain
 * array of mpz. */
typedef struct Vector {
    const Ring *ring;
    size_t length;
    size_t capacity;
    void *items;
} Vector;

#define LOCAL_VECTOR(name) SCOPED(vector_clear) Vector name = {0}

/* Each replaces what the vector held: with `length` zeros, or with a copy of another vector. */
Status vector_init(Vector *vector, const Ring *ring, size_t length, Error *err);
Status vector_copy(Vector *vector, const Vector *source, Error *err);

/* Frees the elements and leaves {0}. */
void vector_clear(Vector *vector);

/* Drops elements, or adds zeros, in amortised constant time each. */
Status vector_resize(Vector *vector, size_t length, Error *err);

/* Appends a copy of an element from outside the vector. */
Status vector_push(Vector *vector, const void *element, Error *err);
Status vector_push_word(Vector *integers, uint64_t n, Error *err);

bool vector_equal(const Vector *a, const Vector *b);

static inline void *vector_at(const Vector *vector, size_t index) {
    return (char *)vector->items + index * vector->ring->ops->element_size;
}

/* `count` items from `first` on. Borrowed: never clear or resize it. */
static inline Vector vector_slice(const Vector *vector, size_t first, size_t count) {
    return (Vector){vector->ring, count, count, vector_at(vector, first)};
}

/* vector_at, typed, for Z and Z/m. */
static inline mpz_ptr vector_integer(const Vector *vector, size_t index) {
    return (mpz_ptr)vector->items + index;
}

/* Returns the contents, which the caller now owns, and leaves {0}. */
static inline Vector vector_take(Vector *vector) {
    const Vector taken = *vector;
    *vector = (Vector){0};
    return taken;
}

/* For %v: the elements with ", " between them. */
Printable show_vector(const Vector *vector);

#endif
