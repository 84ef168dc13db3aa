/* A base: pairwise coprime moduli p_i, integers or polynomials, and their product P.
 * It is immutable and reference-counted. Some tables are filled in on demand, by one thread. */
#ifndef MATH_RNS_BASE_H
#define MATH_RNS_BASE_H

#include "math/euclid/crt.h"
#include "math/residue/naturals.h"

/* The constants for dividing by one word K; see math/rns/divisor.h. */
typedef struct Divisor {
    uint64_t asked;   /* the last K, for which they may not have been worked out */
    WordModulus k;    /* the K that they are for; its value is 0 if there is none */
    bool is_coprime;  /* to P */
    uint64_t product; /* P mod K */
    /* each limb's B_l mod K; then each 1/p_i mod K, or for words 1/K mod p_i */
    uint64_t *constants;
} Divisor;

/* The last RNS number that another was divided by; see math/rns/quotient.h. */
typedef struct RnsDivisor {
    uint64_t *words; /* its residues */
    mpz_t value;     /* this and the value over P are each 0 if they are not known */
    mpz_t fraction;
} RnsDivisor;

/* What makes single numbers fast; see math/rns/tables.h. Each part is empty until it is needed. */
typedef struct BaseTables {
    Naturals basis;
    uint64_t *fractions;
    const Ring **rings; /* see base_channel_rings */
    uint64_t *low_limbs;
    Naturals long_fractions;
    uint64_t *powers;
    uint64_t *constant; /* see rns_embed: a long integer's limbs, its size, and then its residues */
    Divisor divisor;
    RnsDivisor rns_divisor;
} BaseTables;

typedef struct Base {
    size_t references;
    const Ring *ring; /* Z, or polynomials over Q or modulo a prime */
    Vector moduli;
    const void *product; /* P, an element of the ring */
    bool is_signed;
    mpz_t offset;       /* h: floor(P/2) if it is signed, and otherwise 0 */
    mpz_t end;          /* P - h. The values of a base of integers are -h..end-1 */
    WordModulus *words; /* the moduli again, if all are integers below 2^64; otherwise NULL */
    WordModulus whole;  /* P, if that is below 2^64 */
    uint64_t least;     /* the least of `words` */
    size_t *starts;     /* for integers: the limbs of the moduli before each, and then of all */
    size_t widest;      /* the limbs of the largest */
    Crt crt;            /* the product tree and the weights */
    BaseTables tables;
    struct Base *longer; /* the last results of base_extend, base_start and base_half, or NULL */
    struct Base *shorter;
    struct Base *half;
    uint32_t keepers; /* the length of the chain of bases that keep this one so */
} Base;

/* A new base, for the caller to release. Takes the moduli over, even on failure, and retains their
 * ring. Fails, with the numbers, unless there is at least one, each is an integer from 2 up or a
 * polynomial that is not constant, and no two share a factor. Near-linear in their number. */
Status base_create(Base **base, Vector *moduli, Error *err);

/* Fails unless a base of `count` moduli, whose product has `bits` bits, would fit in memory. */
Status base_check_room(size_t count, uint64_t bits, Error *err);

/* Bases made from another, for the caller to release: its twins; with `extra` appended, which
 * are elements of its ring; its first `length` moduli; and all but its last. The last three keep
 * the signedness, and asking again is cheap. They fail as base_create does. */
Status base_signed(Base **twin, Base *base, Error *err);
Status base_unsigned(Base **twin, Base *base, Error *err);
Status base_extend(Base **longer, Base *base, const Vector *extra, Error *err);
Status base_start(Base **start, Base *base, size_t length, Error *err);
Status base_shorten(Base **shorter, Base *base, Error *err);

/* Lends the first half of a base of two or more moduli. */
Status base_half(Base **half, Base *base, Error *err);

Base *base_retain(Base *base);
void base_release(Base *base); /* takes NULL */
void base_drop(Base **base);   /* releases and sets to NULL */
#define LOCAL_BASE(name) SCOPED(base_drop) Base *name = NULL

/* Whether they have the same moduli in the same order, and are both signed or both not. */
bool base_equal(const Base *a, const Base *b);

/* Fails, and names both, unless they are equal. */
Status base_check_same(const Base *a, const Base *b, Error *err);

/* Fails for a base of polynomials, saying that `operation` needs integers. */
Status base_check_integers(const Base *base, const char *operation, Error *err);

static inline size_t base_length(const Base *base) {
    return base->moduli.length;
}

static inline bool base_is_integers(const Base *base) {
    return base->ring->kind == RING_INTEGERS;
}

static inline bool base_is_word(const Base *base) {
    return base->words != NULL;
}

/* p_i and w_i of a base of integers, borrowed. */
static inline mpz_srcptr base_modulus(const Base *base, size_t i) {
    return vector_integer(&base->moduli, i);
}

static inline mpz_srcptr base_weight(const Base *base, size_t i) {
    return vector_integer(&base->crt.weights, i);
}

/* The limbs that one number takes, in a base of integers. */
static inline size_t base_limbs(const Base *base) {
    return base->starts[base_length(base)];
}

/* Whether an integer is one of the values of a base of integers. */
static inline bool base_holds(const Base *base, mpz_srcptr x) {
    return mpz_sgn(x) < 0 ? mpz_cmpabs(x, base->offset) <= 0 : mpz_cmp(x, base->end) < 0;
}

/* Whether it can be encoded without a warning. An unsigned base also takes -P < x < 0, as P + x. */
static inline bool base_takes(const Base *base, mpz_srcptr x) {
    return base->is_signed ? base_holds(base, x) : mpz_cmpabs(x, base->product) < 0;
}

/* Lends Z/p_i for each modulus of a base of integers. They keep the tables of the transforms. */
Status base_channel_rings(const Ring *const **rings, Base *base, Error *err);

/* For %v: moduli or residues with ", " between them. Where the text shortens numbers, a long row
 * keeps only its ends. */
Printable show_channels(const Vector *vector);

/* For %v: `base(3, 5, 7)` or `signed(base(3, 5, 7))`. */
Printable show_base(const Base *base);

/* For %v: the values of a base of integers, as `-52 to 52`. */
Printable show_range(const Base *base);

#endif
