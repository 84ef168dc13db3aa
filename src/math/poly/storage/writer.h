/* Builds a polynomial of elements, coefficient by coefficient, as one block: an array of read-only
 * numbers, and after it all their limbs. So it is made, copied and freed without an allocation for
 * each coefficient. */
#ifndef MATH_POLY_STORAGE_WRITER_H
#define MATH_POLY_STORAGE_WRITER_H

#include "math/poly/poly.h"

typedef struct Writer {
    size_t parts;      /* the integers in a coefficient: 2 over Q */
    bool has_integers; /* what is added is an mpz, even over Q */
    size_t written;    /* coefficients */
    size_t length;     /* up to the last that is not zero */
    size_t shift;
    mp_limb_t *block;
    size_t start; /* of the limbs, within the block */
    size_t used;
    size_t capacity;
} Writer;

#define LOCAL_WRITER(name) SCOPED(writer_clear) Writer name = {0}

/* For at most `count` coefficients, from that of x^shift up, which may have about `limbs` limbs. */
Status writer_start(Writer *writer, const Ring *ring, size_t count, size_t limbs, size_t shift,
                    Error *err);
void writer_clear(Writer *writer);

/* Appends a coefficient, or 0 for NULL. */
Status writer_add(Writer *writer, const void *c, Error *err);

/* The same for `count` items of a vector, from `first` on. */
Status writer_add_run(Writer *writer, const Vector *terms, size_t first, size_t count, Error *err);

/* The limbs that these coefficients take. */
size_t writer_limbs_for(const Vector *terms);

/* Replaces f, which the coefficients may have come from. */
void writer_finish(Poly *f, Writer *writer);

#endif
