#include "circuit/transfer.h"

#include "circuit/blocks.h"
#include "circuit/estimate.h"

enum {
    PLANS = EXPANSIONS * ARRANGEMENTS
};

typedef struct Job {
    const Bundle *number;
    bool is_signed;
    uint32_t expansions;
    Form *value;
    Bundle *result;
    Base *target;
    mpz_srcptr k;
    Scaling scaling;
} Job;

static bool expand_by_plan(Form *value, Netlist *netlist, size_t index, const Job *job) {
    const Plan plan = {(Expansion)(index / ARRANGEMENTS), (Arrangement)(index % ARRANGEMENTS),
                       job->k};
    if ((job->expansions & ONLY(plan.method)) == 0 || !plan_is_new(&plan, job->number->base))
        return false;
    expand(value, netlist, job->number, job->is_signed, &plan);
    return true;
}

size_t binary_width(const Base *base) {
    return width_below(base->product);
}

/* The value is left as a form, but a design is judged with the adder that a port would need. */
static bool design_value(Bits *outputs, Netlist *netlist, size_t design, void *context) {
    const Job *job = context;
    if (!expand_by_plan(job->value, netlist, design, job)) return false;
    LOCAL_MPZ(m);
    mpz_setbit(m, binary_width(job->number->base));
    netlist_read(outputs, netlist, block_remainder(netlist, "result", job->value, m));
    return true;
}

void build_value(Form *value, Netlist *netlist, const Bundle *number, bool is_signed,
                 uint32_t expansions) {
    Job job = {number, is_signed, expansions, .value = value};
    LOCAL_BITS(outputs);
    build_smallest(&outputs, netlist, PLANS, design_value, &job);
}

/* Channels whose modulus divides one of the number's come from that alone. */
static bool design_conversion(Bits *outputs, Netlist *netlist, size_t design, void *context) {
    const Job *job = context;
    LOCAL_FORM(value);
    if (!expand_by_plan(&value, netlist, design, job)) return false;
    bundle_set(job->result, job->target, &value);
    for (size_t i = 0; i < base_length(job->target); i++)
        for (size_t j = 0; j < job->number->forms.count; j++)
            if (mpz_divisible_p(base_modulus(job->number->base, j), base_modulus(job->target, i)))
                form_copy(&job->result->forms.at[i], &job->number->forms.at[j]);
    bundle_reduce(job->result, netlist, "extended");
    bundle_read(outputs, netlist, job->result);
    return true;
}

void build_conversion(Bundle *result, Netlist *netlist, const Bundle *number, Base *target,
                      uint32_t expansions) {
    Job job = {number, number->base->is_signed, expansions, .result = result, .target = target};
    LOCAL_BITS(outputs);
    build_smallest(&outputs, netlist, PLANS, design_conversion, &job);
}

static bool is_coprime(mpz_srcptr a, mpz_srcptr b) {
    LOCAL_MPZ(common);
    mpz_gcd(common, a, b);
    return mpz_cmp_ui(common, 1) == 0;
}

static void scale_by_remainder(Netlist *netlist, Form *value, const Job *job) {
    Base *base = job->number->base;
    LOCAL_FORM(remainder);
    form_copy(&remainder, value);
    form_reduce(&remainder, netlist, "remainder", job->k);
    if (!is_coprime(base->product, job->k)) form_divide(value, netlist, job->k);
    bundle_set(job->result, base, value);
    for (size_t i = 0; i < base_length(base); i++) {
        if (!is_coprime(base_modulus(base, i), job->k)) continue;
        Form *channel = &job->result->forms.at[i];
        form_copy(channel, &job->number->forms.at[i]);
        form_subtract(channel, &remainder);
        form_unscale(channel, job->k, base_modulus(base, i));
    }
}

static bool design_scaling(Bits *outputs, Netlist *netlist, size_t design, void *context) {
    const Job *job = context;
    const Scaling scaling = design % 2 == 0 ? SCALE_BY_REMAINDER : SCALE_BY_QUOTIENT;
    LOCAL_FORM(value);
    if (job->scaling != SCALE_ANYHOW && job->scaling != scaling) return false;
    if (!expand_by_plan(&value, netlist, design / 2, job)) return false;
    if (scaling == SCALE_BY_REMAINDER) {
        scale_by_remainder(netlist, &value, job);
    } else {
        form_divide(&value, netlist, job->k);
        bundle_set(job->result, job->number->base, &value);
    }
    bundle_reduce(job->result, netlist, "scaled");
    bundle_read(outputs, netlist, job->result);
    return true;
}

void build_scaling(Bundle *result, Netlist *netlist, const Bundle *number, mpz_srcptr k,
                   uint32_t expansions, Scaling scaling) {
    mpz_srcptr product = number->base->product;
    Job job = {number, number->base->is_signed, expansions, .result = result, .scaling = scaling};
    job.k = mpz_cmp(k, product) < 0 ? k : product; /* beyond P, only the sign is left */
    LOCAL_BITS(outputs);
    build_smallest(&outputs, netlist, 2 * (size_t)PLANS, design_scaling, &job);
}
