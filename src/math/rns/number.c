#include "math/rns/number.h"

#include "math/rns/modulo.h"
#include "support/memory.h"

#include <string.h>

static size_t bytes_of(const RnsNumber *number) {
    return base_limbs(number->base) * sizeof *number->words;
}

Status rns_reserve(RnsNumber *number, Base *base, Error *err) {
    uint64_t *words = NULL;
    TRY(memory_array(&words, base_limbs(base), sizeof *words, err));
    rns_move(number, &(RnsNumber){.base = base_retain(base), .words = words});
    return STATUS_OK;
}

Status rns_init(RnsNumber *number, Base *base, Error *err) {
    if (base_is_integers(base)) {
        TRY(rns_reserve(number, base, err));
        memset(number->words, 0, bytes_of(number));
        return STATUS_OK;
    }
    LOCAL_VECTOR(zeros);
    TRY(vector_init(&zeros, base->ring, base_length(base), err));
    return rns_take_vector(number, base, &zeros, err);
}

Status rns_copy(RnsNumber *number, const RnsNumber *source, Error *err) {
    LOCAL_RNS(copy);
    if (base_is_integers(source->base)) {
        TRY(rns_reserve(&copy, source->base, err));
        memcpy(copy.words, source->words, bytes_of(source));
    } else {
        copy.base = base_retain(source->base);
        TRY(vector_copy(&copy.polynomials, &source->polynomials, err));
    }
    rns_move(number, &copy);
    return STATUS_OK;
}

Status rns_to_vector(Vector *residues, const RnsNumber *number, Error *err) {
    const Base *base = number->base;
    TRY(vector_init(residues, base->ring, base_length(base), err));
    for (size_t i = 0; i < residues->length; i++)
        TRY(ring_set(base->ring, vector_at(residues, i), rns_element(number, i), err));
    return STATUS_OK;
}

Status rns_take_vector(RnsNumber *number, Base *base, Vector *residues, Error *err) {
    if (!base_is_integers(base)) {
        rns_move(number,
                 &(RnsNumber){.base = base_retain(base), .polynomials = vector_take(residues)});
        return STATUS_OK;
    }
    TRY(rns_reserve(number, base, err));
    for (size_t i = 0; i < residues->length; i++)
        rns_store(number, i, vector_integer(residues, i));
    vector_clear(residues);
    return STATUS_OK;
}

void rns_store(RnsNumber *number, size_t i, mpz_srcptr residue) {
    const size_t *starts = number->base->starts;
    for (size_t limb = starts[i]; limb < starts[i + 1]; limb++)
        number->words[limb] = mpz_getlimbn(residue, (mp_size_t)(limb - starts[i]));
}

void rns_clear(RnsNumber *number) {
    if (number->base == NULL) return;
    if (number->words == NULL) vector_clear(&number->polynomials);
    memory_free(number->words);
    base_release(number->base);
    *number = (RnsNumber){0};
}

void rns_move(RnsNumber *number, RnsNumber *source) {
    rns_clear(number);
    *number = *source;
    *source = (RnsNumber){0};
}

Status rns_check_length(size_t count, const Base *base, Error *err) {
    const size_t length = base_length(base);
    if (count == length) return STATUS_OK;
    return FAIL(err, "%zu %s given, but %v has %zu %s", count,
                count == 1 ? "residue is" : "residues are", show_base(base), length,
                length == 1 ? "modulus" : "moduli");
}

Status rns_check_pair(const RnsNumber *a, const RnsNumber *b, const char *operation, Error *err) {
    TRY(base_check_same(a->base, b->base, err));
    return base_check_integers(a->base, operation, err);
}

Status rns_set_residue(RnsNumber *number, size_t index, const void *residue, Error *err) {
    const Ring *ring = number->base->ring;
    const Modulo channel = modulo_channel(number->base, index, NULL);
    const bool integers = base_is_integers(number->base);
    if (!integers && modulo_is_reduced(&channel, residue))
        return ring_set(ring, vector_at(&number->polynomials, index), residue, err);
    if (integers && mpz_cmpabs(residue, channel.modulus) < 0) {
        LOCAL_MPZ(wrapped);
        if (mpz_sgn((mpz_srcptr)residue) < 0) mpz_add(wrapped, residue, channel.modulus);
        rns_store(number, index, mpz_sgn(wrapped) != 0 ? wrapped : residue);
        return STATUS_OK;
    }
    error_set(err, STATUS_INVALID, "residue %zu is %v, but its %s must be below %s%v", index + 1,
              show_element(ring, residue), integers ? "size" : "degree",
              integers ? "its modulus " : "that of its modulus ",
              show_element(ring, channel.modulus));
    return error_hint(err, "rns(n) gives the residues of n");
}

bool rns_equal(const RnsNumber *a, const RnsNumber *b) {
    if (!base_equal(a->base, b->base)) return false;
    if (base_is_integers(a->base)) return memcmp(a->words, b->words, bytes_of(a)) == 0;
    return vector_equal(&a->polynomials, &b->polynomials);
}

bool rns_is_zero(const RnsNumber *number) {
    for (size_t i = 0; i < base_length(number->base); i++)
        if (!ring_is_zero(number->base->ring, rns_element(number, i))) return false;
    return true;
}

static Status write_residues(Text *text, UNUSED const void *context, const void *item, Error *err) {
    LOCAL_VECTOR(residues);
    TRY(rns_to_vector(&residues, item, err));
    text_format(text, "(%v%s)", show_channels(&residues), residues.length == 1 ? "," : "");
    return STATUS_OK;
}

Printable show_rns(const RnsNumber *number) {
    return (Printable){.write = write_residues, .item = number};
}
