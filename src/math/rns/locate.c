#include "math/rns/locate.h"

#include "math/rns/channel.h"
#include "math/rns/convert.h"
#include "math/rns/tables.h"

/* How much closer each round looks. It leaves room for the slack of any base that fits in memory.
 */
#define MAGNIFICATION (UINT64_C(1) << 32)

/* A key is too low by less than this: each term drops one fraction and one low word. */
static uint64_t slack(const Base *base) {
    return 2 * base_limbs(base) + 2;
}

/* Whether the true key could have carried into the rank. */
static bool may_carry(const Location *location, const Base *base) {
    return location->key > UINT64_MAX - slack(base);
}

static Status estimate(Location *location, const RnsNumber *number, bool adds_offset, Error *err) {
    const uint64_t *fractions = NULL;
    TRY(tables_fractions(&fractions, number->base, err));
    const size_t limbs = base_limbs(number->base);
    WideSum sum = {.low = adds_offset ? fractions[2 * limbs + 1] : 0};
    for (size_t l = 0; l < limbs; l++) {
        const uint64_t x = number->words[l];
        wide_sum_include(&sum, (DoubleWord)x * fractions[2 * l + 1] +
                                   word_high_product(x, fractions[2 * l]));
    }
    *location = (Location){wide_sum_high(&sum), (uint64_t)sum.low};
    return STATUS_OK;
}

static bool has_residues_of(const RnsNumber *number, int64_t value) {
    const Base *base = number->base;
    const mp_limb_t size = value < 0 ? -(uint64_t)value : (uint64_t)value;
    mpz_t view;
    for (size_t i = 0; i < base_length(base); i++) {
        if (base_is_word(base)) {
            const WordModulus *p = &base->words[i];
            const uint64_t rest = size < p->value ? size : word_reduce(size, p);
            if (number->words[i] != (value < 0 ? word_neg(rest, p->value) : rest)) return false;
        } else if (!mpz_congruent_p(rns_residue(number, i),
                                    mpz_roinit_n(view, &size, value < 0 ? -1 : 1),
                                    base_modulus(base, i))) {
            return false;
        }
    }
    return true;
}

/* With the rank that makes the number tiny, the Chinese remainder sum gives its low word. That is
 * all of it if it has the same residues, and if P is small it always is. */
static Status try_word(Location *location, const RnsNumber *number, DoubleWord rank, Error *err) {
    const uint64_t *low_limbs = NULL;
    TRY(tables_low_limbs(&low_limbs, number->base, err));
    uint64_t sum = -(uint64_t)rank * mpz_getlimbn(number->base->product, 0);
    for (size_t l = 0, limbs = base_limbs(number->base); l < limbs; l++)
        sum += number->words[l] * low_limbs[l];
    location->small = (int64_t)sum;
    location->is_small = has_residues_of(number, location->small);
    return STATUS_OK;
}

/* The search for the sign of a number that is tiny beside P, read as a signed value. */
typedef struct Search {
    const RnsNumber *number; /* not zero */
    RnsNumber magnified;     /* a multiple of it with the same sign, or {0} */
    int32_t sign;            /* 0 until it is found */
} Search;

static void search_clear(Search *search) {
    rns_clear(&search->magnified);
}

/* If the first moduli alone can hold the value, it also has the right residues in the others. */
static Status try_start(Search *search, Base *start, Error *err) {
    const RnsNumber *number = search->number;
    const size_t next = base_length(start);
    LOCAL_MPZ(value);
    TRY(rns_unsigned(value, &(RnsNumber){.base = start, .words = number->words}, err));
    rns_centre(value, start);
    if (start != number->base) {
        if (!mpz_congruent_p(value, rns_residue(number, next), base_modulus(number->base, next)))
            return STATUS_OK;
        LOCAL_RNS(encoded);
        TRY(rns_encode(&encoded, NULL, value, number->base, ENCODE_DEFAULT, NULL, err));
        if (!rns_equal(&encoded, number)) return STATUS_OK;
    }
    search->sign = mpz_sgn(value);
    return STATUS_OK;
}

/* The first round looks at the number itself, and each later one at a larger multiple. */
static Status try_magnifying(Search *search, Error *err) {
    Base *base = search->number->base;
    if (search->magnified.base == NULL) {
        TRY(rns_copy(&search->magnified, search->number, err));
    } else {
        mpz_t view;
        LOCAL_RNS(factor);
        TRY(rns_encode(&factor, NULL, mpz_roinit_n(view, &(mp_limb_t){MAGNIFICATION}, 1), base,
                       ENCODE_DEFAULT, NULL, err));
        TRY(rns_combine(&search->magnified, CHANNEL_MULTIPLY, &search->magnified, &factor, NULL,
                        err));
    }
    Location location;
    TRY(estimate(&location, &search->magnified, false, err));
    if (!may_carry(&location, base)) search->sign = location.key >> 63 ? -1 : 1;
    return STATUS_OK;
}

/* Works inwards from both ends, with starts of the base that double in length. */
static Status search_within(Search *search, Base *start, Error *err) {
    if (base_length(start) > 1) {
        Base *half = NULL;
        TRY(base_half(&half, start, err));
        TRY(search_within(search, half, err));
        if (search->sign == 0) TRY(try_magnifying(search, err));
    }
    return search->sign == 0 ? try_start(search, start, err) : STATUS_OK;
}

/* `location` has its estimate, with no offset. */
static Status sign_of_tiny(int32_t *sign, Location *location, const RnsNumber *number, Error *err) {
    TRY(try_word(location, number, location->rank + (location->key >> 63), err));
    *sign = (location->small > 0) - (location->small < 0);
    if (location->is_small) return STATUS_OK;
    SCOPED(search_clear) Search search = {.number = number};
    TRY(search_within(&search, number->base, err));
    *sign = search.sign;
    return STATUS_OK;
}

static Status estimate_sign_of_tiny(int32_t *sign, const RnsNumber *number, Error *err) {
    Location location;
    TRY(estimate(&location, number, false, err));
    return sign_of_tiny(sign, &location, number, err);
}

/* Whether the estimate, with the offset, is near that of the value 0. */
static bool is_near_zero(const Location *location, const Base *base) {
    const uint64_t zero = base->is_signed ? base->tables.fractions[2 * base_limbs(base) + 1] : 0;
    return zero - location->key <= slack(base);
}

Status rns_locate(Location *location, const RnsNumber *number, Error *err) {
    Base *base = number->base;
    TRY(estimate(location, number, true, err));
    if (base->is_signed && is_near_zero(location, base))
        TRY(try_word(location, number, location->rank, err));
    if (!may_carry(location, base)) return STATUS_OK;
    LOCAL_RNS(shifted);
    int32_t sign = 0;
    if (base->is_signed) TRY(rns_add_constant(&shifted, number, base->offset, NULL, err));
    TRY(base->is_signed ? estimate_sign_of_tiny(&sign, &shifted, err)
                        : sign_of_tiny(&sign, location, number, err));
    location->is_small &= sign >= 0;
    if (sign >= 0) {
        location->rank++;
        location->key = 0;
    }
    return STATUS_OK;
}

Status rns_locate_sign(int32_t *sign, bool *is_found, const RnsNumber *number, Error *err) {
    Location location;
    TRY(estimate(&location, number, false, err));
    *is_found = (UINT64_MAX >> 1) - location.key >= slack(number->base);
    *sign = location.key >> 63 ? -1 : 1;
    if (location.key > 0 && !may_carry(&location, number->base)) return STATUS_OK;
    return sign_of_tiny(sign, &location, number, err);
}

/* -1 or 1, or 0 if the keys are too close to tell. */
static int32_t compare_keys(uint64_t a, uint64_t b, const Base *base) {
    if ((a < b ? b - a : a - b) < slack(base)) return 0;
    return a < b ? -1 : 1;
}

Status locations_compare(int32_t *order, const RnsNumber *a, const Location *at_a,
                         const RnsNumber *b, const Location *at_b, Error *err) {
    if (at_a->is_small && at_b->is_small) {
        *order = (at_a->small > at_b->small) - (at_a->small < at_b->small);
        return STATUS_OK;
    }
    *order = compare_keys(at_a->key, at_b->key, a->base);
    if (*order != 0) return STATUS_OK;
    LOCAL_RNS(difference);
    TRY(rns_combine(&difference, CHANNEL_SUBTRACT, a, b, NULL, err));
    return estimate_sign_of_tiny(order, &difference, err);
}

/* (value + h) mod p_1, in a word-size base. It is at most value + h. */
static uint64_t first_shifted_residue(const RnsNumber *number) {
    const Base *base = number->base;
    const uint64_t p = base->words[0].value;
    const bool is_halved = base->is_signed && (p % 2 == 0 || mpz_odd_p((mpz_srcptr)base->product));
    return word_add(number->words[0], is_halved ? p / 2 : 0, p);
}

/* Whether a - b is the same small number in every channel of a word-size base, with no end of the
 * range between them, and if so its sign. For numbers that are not close, it stops at once. */
static bool differ_by_little(int32_t *sign, const RnsNumber *a, const RnsNumber *b) {
    const WordModulus *p = a->base->words;
    const uint64_t up = word_sub(a->words[0], b->words[0], p[0].value);
    const bool is_below = up > p[0].value - up;
    const uint64_t size = is_below ? p[0].value - up : up;
    const uint64_t *larger = (is_below ? b : a)->words;
    const uint64_t *smaller = (is_below ? a : b)->words;
    for (size_t i = base_length(a->base) - 1; i > 0; i--)
        if (word_sub(larger[i], smaller[i], p[i].value) != size) return false;
    *sign = is_below ? -1 : size > 0;
    return first_shifted_residue(is_below ? b : a) >= size;
}

Status rns_locate_pair(int32_t *order, const RnsNumber *a, const RnsNumber *b, Error *err) {
    if (base_is_word(a->base) && mpz_size(a->base->product) > 1 && differ_by_little(order, a, b))
        return STATUS_OK;
    Location at_a;
    Location at_b;
    TRY(rns_locate(&at_a, a, err));
    TRY(rns_locate(&at_b, b, err));
    return locations_compare(order, a, &at_a, b, &at_b, err);
}

Status rns_locate_integer(int32_t *order, const RnsNumber *number, mpz_srcptr n, Error *err) {
    Base *base = number->base;
    *order = mpz_sgn(n) < 0 ? 1 : -1;
    if (!base_holds(base, n)) return STATUS_OK;
    Location at_number;
    TRY(rns_locate(&at_number, number, err));
    if (at_number.is_small) {
        const int32_t difference = mpz_cmp_si(n, at_number.small);
        *order = (difference < 0) - (difference > 0);
        return STATUS_OK;
    }
    LOCAL_MPZ(key);
    mpz_add(key, n, base->offset);
    mpz_mul_2exp(key, key, 64);
    mpz_tdiv_q(key, key, base->product);
    const Location at_n = {.key = mpz_get_ui(key)};
    *order = compare_keys(at_number.key, at_n.key, base);
    if (*order != 0) return STATUS_OK;
    LOCAL_RNS(encoded);
    TRY(rns_encode(&encoded, NULL, n, base, ENCODE_DEFAULT, NULL, err));
    return locations_compare(order, number, &at_number, &encoded, &at_n, err);
}

Status rns_locate_small(int64_t *value, bool *is_found, const RnsNumber *number, Error *err) {
    Location location;
    TRY(estimate(&location, number, false, err));
    if (location.key == 0 || may_carry(&location, number->base))
        TRY(try_word(&location, number, location.rank + (location.key >> 63), err));
    *value = location.small;
    *is_found = location.is_small && (location.small >= 0 || number->base->is_signed);
    return STATUS_OK;
}
