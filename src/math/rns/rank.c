#include "math/rns/rank.h"

#include "math/rns/method/nullify.h"
#include "math/rns/narration.h"
#include "support/cancel.h"

#include <inttypes.h>

static Status rank_by_tree(mpz_ptr rank, const RnsNumber *number, Error *err) {
    const Base *base = number->base;
    LOCAL_VECTOR(terms);
    TRY(vector_init(&terms, &ring_integers, base_length(base), err));
    for (size_t i = 0; i < terms.length; i++) {
        TRY(cancel_poll(err));
        TRY(big_mul(vector_integer(&terms, i), rns_residue(number, i), base_weight(base, i), err));
    }
    TRY(tree_combine(rank, &base->crt.tree, &terms, NULL, err));
    return big_divide(rank, NULL, rank, base->product, err);
}

static void tell_rank(Recorder *steps) {
    steps_note(steps,
               "The weight $w_i$ is the inverse of $P / p_i$ modulo $p_i$, and "
               "$B_i = w_i * P / p_i$. The rank is the $r$ in $sum(x_i * B_i) = r * P + X$.");
}

static Status rank_directly(mpz_ptr rank, const RnsNumber *number, Recorder *steps, Error *err) {
    const Base *base = number->base;
    const size_t length = base_length(base);
    LOCAL_MPZ(basis);
    LOCAL_MPZ(term);
    LOCAL_MPZ(sum);
    LOCAL_MPZ(x);
    steps_title(steps, "Direct method: divide the sum of the Chinese remainder formula by $P$.");
    tell_rank(steps);
    steps_table(steps, "p_i\tx_i\tw_i\tB_i\tx_i * B_i");
    for (size_t i = 0; i < length; i++) {
        TRY(cancel_poll(err));
        progress_report("summing", i, length);
        TRY(crt_basis(basis, &base->crt, i, err));
        TRY(big_mul(term, basis, rns_residue(number, i), err));
        mpz_add(sum, sum, term);
        steps_count(steps, COUNT_MULTIPLY, 1);
        steps_count(steps, COUNT_ADD, 1);
        if (tells_row(steps, i, length))
            steps_row(steps, "%Zd\t%Zd\t%Zd\t%Zd\t%Zd", base_modulus(base, i),
                      rns_residue(number, i), base_weight(base, i), basis, term);
    }
    TRY(big_divide(rank, x, sum, base->product, err));
    steps_count(steps, COUNT_DIVIDE, 1);
    steps_formula(steps, "sum(x_i * B_i) = %Zd = %Zd * %Zd + %Zd", sum, rank, base->product, x);
    steps_formula(steps, "r = %Zd", rank);
    return STATUS_OK;
}

Status rns_rank(mpz_ptr rank, const RnsNumber *number, RankMethod method, Recorder *steps,
                Error *err) {
    TRY(base_check_integers(number->base, "the rank", err));
    if (method == RANK_DEFAULT && steps == NULL) return rank_by_tree(rank, number, err);
    tell_residues(steps, number);
    if (method != RANK_NULLIFY) return rank_directly(rank, number, steps, err);
    steps_title(steps, "Nullification: add to $X$ until it becomes $P$, whose rank is known.");
    tell_rank(steps);
    return nullify_rank(rank, number, NULLIFY_ALL, steps, err);
}

Status rank_excess(mpz_ptr sum, const RnsNumber *number, Recorder *steps, Error *err) {
    const Base *base = number->base;
    LOCAL_MPZ(term);
    mpz_set_ui(sum, 0);
    for (size_t i = 0; i < base_length(base); i++) {
        TRY(cancel_poll(err));
        TRY(big_mul(term, rns_residue(number, i), base_weight(base, i), err));
        TRY(big_divide(term, NULL, term, base_modulus(base, i), err));
        mpz_add(sum, sum, term);
        steps_count(steps, COUNT_MULTIPLY, 1);
        steps_count(steps, COUNT_DIVIDE, 1);
        steps_count(steps, COUNT_ADD, 1);
    }
    return STATUS_OK;
}

static Status alpha_from_rank(uint64_t *alpha, mpz_srcptr rank, const RnsNumber *number,
                              Recorder *steps, Error *err) {
    LOCAL_MPZ(sum);
    LOCAL_MPZ(term);
    TRY(rank_excess(sum, number, steps, err));
    mpz_sub(term, rank, sum);
    *alpha = mpz_get_ui(term);
    steps_formula(steps, "alpha = r - sum(floor(x_i * w_i / p_i)) = %Zd - %Zd = %Zd", rank, sum,
                  term);
    return STATUS_OK;
}

/* The product tree is near-linear for every X, but it rebuilds the big integer. */
static Status settle_alpha(uint64_t *alpha, const RnsNumber *number, bool by_tree, Recorder *steps,
                           Error *err) {
    LOCAL_MPZ(rank);
    steps_note(steps, "The totals have different integer parts, because $X$ is very near 0 or $P$. "
                      "Settle $alpha$ exactly through the rank, by nullification.");
    tell_rank(steps);
    TRY(by_tree ? rank_by_tree(rank, number, err)
                : nullify_rank(rank, number, NULLIFY_EARLY, steps, err));
    return alpha_from_rank(alpha, rank, number, steps, err);
}

static Status locate(Position *position, const RnsNumber *number, bool by_tree, Recorder *steps,
                     Error *err) {
    Estimate *estimate = &position->estimate;
    TRY(estimate_init(estimate, number, steps, err));
    if (estimate_decides(estimate)) {
        position->alpha = (uint64_t)(estimate->low / ESTIMATE_ONE);
        steps_note(steps, "Both totals have the same integer part, so $alpha = %" PRIu64 "$.",
                   position->alpha);
    } else {
        TRY(settle_alpha(&position->alpha, number, by_tree, steps, err));
    }
    const DoubleWord whole = (DoubleWord)position->alpha * ESTIMATE_ONE;
    position->low = estimate->low > whole ? estimate->low - whole : 0;
    position->high = estimate->high - whole < ESTIMATE_ONE ? estimate->high - whole : ESTIMATE_ONE;
    return STATUS_OK;
}

Status position_init(Position *position, const RnsNumber *number, Recorder *steps, Error *err) {
    return locate(position, number, false, steps, err);
}

void position_clear(Position *position) {
    estimate_clear(&position->estimate);
}

Status rns_alpha(uint64_t *alpha, const RnsNumber *number, Recorder *steps, Error *err) {
    TRY(base_check_integers(number->base, "alpha", err));
    LOCAL_POSITION(position);
    tell_residues(steps, number);
    steps_title(steps, "Interval estimate: enclose a sum of fractions, and take its integer part.");
    TRY(locate(&position, number, steps == NULL, steps, err));
    *alpha = position.alpha;
    return STATUS_OK;
}

static void set_units(mpq_ptr q, DoubleWord units) {
    mpq_set_ui(q, (uint64_t)units, ESTIMATE_ONE);
    mpq_canonicalize(q);
}

Status rns_interval(mpq_ptr low, mpq_ptr high, const RnsNumber *number, Recorder *steps,
                    Error *err) {
    TRY(base_check_integers(number->base, "the interval estimate", err));
    LOCAL_POSITION(position);
    tell_residues(steps, number);
    steps_title(steps, "Interval estimate: $X / P$ is the fractional part of a sum of fractions.");
    TRY(locate(&position, number, steps == NULL, steps, err));
    steps_note(steps, "Take $alpha$ from both totals, and keep within 0 and 1.");
    steps_formula(steps, "%v <= X / P <= %v", show_units(&position.low),
                  show_units(&position.high));
    set_units(low, position.low);
    set_units(high, position.high);
    return STATUS_OK;
}
