/* Sorting things that are slow to compare, by keys that settle most comparisons. */
#ifndef SUPPORT_SORT_H
#define SUPPORT_SORT_H

#include "support/bigint.h"

/* Keys may be rough: they only order two entries if they differ by more than this. */
#define SORT_SLACK 2

typedef struct Keyed {
    int64_t key;
    size_t index;
} Keyed;

/* How the entries at two indices compare, where their keys do not tell: below, at or above 0. */
typedef struct TieBreak {
    Status (*compare)(int32_t *order, size_t a, size_t b, const void *context, Error *err);
    const void *context;
} TieBreak;

/* The key of a number. Its denominator is positive, or NULL for 1. */
int64_t sort_key_of_number(mpz_srcptr numerator, mpz_srcptr denominator);

/* The key of a string, in the order of strcmp. */
int64_t sort_key_of_string(const char *string);

/* Into ascending order. Equal entries keep theirs. */
Status sort_keyed(Keyed *entries, size_t count, TieBreak ties, Error *err);

#endif
