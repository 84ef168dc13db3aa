#include "math/rns/order.h"

#include "math/rns/channel.h"
#include "math/rns/convert.h"
#include "math/rns/locate.h"
#include "math/rns/method/compare.h"
#include "math/rns/narration.h"
#include "math/rns/tables.h"

static Status compare_values(int32_t *order, const RnsNumber *a, const RnsNumber *b, Error *err) {
    LOCAL_MPZ(x);
    LOCAL_MPZ(y);
    TRY(rns_decode_pair(x, y, a, b, NULL, err));
    const int32_t difference = mpz_cmp(x, y);
    *order = (difference > 0) - (difference < 0);
    return STATUS_OK;
}

static Status compare_by(Comparison *method, int32_t *order, const RnsNumber *a, const RnsNumber *b,
                         Recorder *steps, Error *err) {
    const Base *base = a->base;
    if (!base->is_signed) return method(order, a, b, steps, err);
    LOCAL_RNS(left);
    LOCAL_RNS(right);
    TRY(rns_add_constant(&left, a, base->offset, steps, err));
    TRY(rns_add_constant(&right, b, base->offset, steps, err));
    steps_note(
        steps,
        "Adding %Zd to both keeps their order, and leaves neither negative. From here on $A$ "
        "and $B$ are those sums, with the residues $%v$ and $%v$.",
        base->offset, show_rns(&left), show_rns(&right));
    return method(order, &left, &right, steps, err);
}

Status rns_compare(int32_t *order, const RnsNumber *a, const RnsNumber *b, CompareMethod method,
                   Recorder *steps, Error *err) {
    static Comparison *const methods[] = {[COMPARE_INTERVAL] = compare_by_interval,
                                          [COMPARE_MRC] = compare_by_digits,
                                          [COMPARE_FRACTIONS] = compare_by_fractions,
                                          [COMPARE_DIAGONAL] = compare_by_diagonal};
    TRY(rns_check_pair(a, b, "comparison by size", err));
    if (method == COMPARE_DEFAULT && steps == NULL)
        return (tables_are_linear(a->base) ? rns_locate_pair : compare_values)(order, a, b, err);
    tell_pair(steps, a, b);
    TRY(compare_by(methods[method == COMPARE_DEFAULT ? COMPARE_MRC : method], order, a, b, steps,
                   err));
    steps_formula(steps, "A %s B", show_relation(*order));
    return STATUS_OK;
}

Status rns_compare_integer(int32_t *order, const RnsNumber *a, mpz_srcptr n, Recorder *steps,
                           Error *err) {
    TRY(base_check_integers(a->base, "comparison by size", err));
    if (steps == NULL && tables_beat_decoding(a->base)) return rns_locate_integer(order, a, n, err);
    LOCAL_MPZ(x);
    TRY(rns_decode(x, a, CRT_DEFAULT, steps, err));
    const int32_t difference = mpz_cmp(x, n);
    *order = (difference > 0) - (difference < 0);
    steps_formula(steps, "%Zd %s %Zd", x, show_relation(*order), n);
    return STATUS_OK;
}

static Status overflows_by(bool *overflows, bool multiplies, const RnsNumber *a, const RnsNumber *b,
                           Recorder *steps, Error *err) {
    TRY(rns_check_pair(a, b, "overflow detection", err));
    LOCAL_MPZ(x);
    LOCAL_MPZ(y);
    steps_title(steps, "Overflow: rebuild both values, and see if the base holds their true %s.",
                multiplies ? "product" : "sum");
    TRY(rns_decode_pair(x, y, a, b, steps, err));
    TRY(multiplies ? big_mul_unbounded(x, x, y, err) : big_add(x, x, y, err));
    *overflows = !base_holds(a->base, x);
    steps_note(steps, "Then $A %s B = %Zd$, which is %s the range from %v.", multiplies ? "*" : "+",
               x, *overflows ? "outside" : "within", show_range(a->base));
    return STATUS_OK;
}

Status rns_sum_overflows(bool *overflows, const RnsNumber *a, const RnsNumber *b, Recorder *steps,
                         Error *err) {
    return overflows_by(overflows, false, a, b, steps, err);
}

Status rns_product_overflows(bool *overflows, const RnsNumber *a, const RnsNumber *b,
                             Recorder *steps, Error *err) {
    return overflows_by(overflows, true, a, b, steps, err);
}
