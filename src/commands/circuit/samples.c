#include "commands/circuit/samples.h"

#include "circuit/transfer.h"
#include "math/rns/number.h"
#include "support/memory.h"
#include "value/list.h"

enum {
    MOST_CORNERS = 500,
    RANDOM_ROWS = 500,
    ATTEMPTS_PER_ROW = 20,
    SEED = 2005,
};

typedef struct Sampler {
    Vectors *vectors;
    const Call *call;
    Function *function;
    const Tracing *tracing;
    Base *base;
    size_t count;  /* of the parameters */
    Value *args;   /* as the function gets them */
    mpz_t row;     /* their ports */
    Value corners; /* a list of integers */
    gmp_randstate_t random;
} Sampler;

static void sampler_clear(Sampler *sampler) {
    for (size_t i = 0; i < sampler->count; i++)
        value_release(sampler->args[i]);
    memory_free(sampler->args);
    mpz_clear(sampler->row);
    value_release(sampler->corners);
    gmp_randclear(sampler->random);
}

/* How many values a parameter has. */
static void count_values(mpz_ptr count, const Sampler *sampler, size_t parameter) {
    if (sampler->tracing->is_binary[parameter]) {
        set_power_of_two(count, binary_width(sampler->base));
    } else {
        mpz_set(count, sampler->base->product);
    }
}

static void append_residues(mpz_ptr row, const RnsNumber *number) {
    for (size_t i = 0; i < base_length(number->base); i++)
        row_append(row, rns_residue(number, i), width_below(base_modulus(number->base, i)));
}

/* Gives a parameter the value that n stands for on its ports. They are set in order. */
static Status set_argument(Sampler *sampler, size_t parameter, mpz_srcptr n) {
    Value *argument = &sampler->args[parameter];
    LOCAL_MPZ(count);
    LOCAL_MPZ(reduced);
    value_drop(argument);
    if (parameter == 0) mpz_set_ui(sampler->row, 0);
    count_values(count, sampler, parameter);
    mpz_mod(reduced, n, count);
    if (sampler->tracing->is_binary[parameter]) {
        const size_t width = binary_width(sampler->base);
        row_append(sampler->row, reduced, width);
        if (sampler->base->is_signed && big_bits(reduced) == width)
            mpz_sub(reduced, reduced, count);
        *argument = value_take_mpz(reduced);
        return STATUS_OK;
    }
    LOCAL_VALUE(integer);
    bool wrapped = false;
    integer = value_take_mpz(reduced);
    TRY(value_in_base(argument, &wrapped, integer, sampler->base, NULL, sampler->call->err));
    append_residues(sampler->row, value_rns(*argument));
    return STATUS_OK;
}

static Status add_row(Sampler *sampler) {
    const Circuit *circuit = &sampler->tracing->circuit;
    LOCAL_VALUE(result);
    const Status status = probe_call(&result, sampler->call, sampler->function, sampler->args,
                                     &(Probe){.is_quiet = true});
    if (status == STATUS_UNSUITED && circuit->conditions.length > 0) {
        probe_forget_failure(sampler->call);
        return STATUS_OK;
    }
    TRY(status);
    const Value answer = result.kind == VALUE_BOOLEAN ? value_from_small(result.small) : result;
    if (answer.kind == VALUE_RNS) {
        append_residues(sampler->row, value_rns(answer));
    } else if (value_is_integer(answer)) {
        row_append(sampler->row, VALUE_MPZ(answer), circuit->outputs.at[0].width);
    } else {
        return FAIL(sampler->call->err, "on numbers the function gives %s, unlike its circuit",
                    value_kind_name(answer.kind));
    }
    vectors_push(sampler->vectors, sampler->row);
    return STATUS_OK;
}

static Status add_every_input(Sampler *sampler, size_t total) {
    LOCAL_MPZ(count);
    LOCAL_MPZ(rest);
    sampler->vectors->is_exhaustive = true;
    for (size_t index = 0; index < total; index++) {
        mpz_set_ui(rest, index);
        for (size_t i = 0; i < sampler->count; i++) {
            TRY(set_argument(sampler, i, rest));
            count_values(count, sampler, i);
            mpz_fdiv_q(rest, rest, count);
        }
        TRY(add_row(sampler));
    }
    return STATUS_OK;
}

/* n and its neighbours. */
static Status add_corners_at(Sampler *sampler, mpz_srcptr n) {
    LOCAL_MPZ(near);
    for (uint32_t step = 0; step < 3; step++) {
        mpz_add_ui(near, n, step);
        mpz_sub_ui(near, near, 1);
        TRY(list_push(&sampler->corners, value_from_mpz(near), sampler->call->err));
    }
    return STATUS_OK;
}

/* The ends of the range and of the port, where the sign changes, and where a channel wraps. */
static Status find_corners(Sampler *sampler) {
    const Base *base = sampler->base;
    LOCAL_MPZ(n);
    TRY(list_new(&sampler->corners, 0, sampler->call->err));
    TRY(add_corners_at(sampler, n));
    TRY(add_corners_at(sampler, base->product));
    mpz_cdiv_q_2exp(n, base->product, 1);
    TRY(add_corners_at(sampler, n));
    mpz_neg(n, n);
    TRY(add_corners_at(sampler, n));
    set_power_of_two(n, binary_width(base) - 1);
    TRY(add_corners_at(sampler, n));
    for (size_t i = 0; i < base_length(base); i++) {
        TRY(add_corners_at(sampler, base_modulus(base, i)));
        mpz_divexact(n, base->product, base_modulus(base, i));
        TRY(add_corners_at(sampler, n));
    }
    return STATUS_OK;
}

/* Each corner for all the parameters at once, and then mixtures of them. */
static Status add_corner_cases(Sampler *sampler) {
    TRY(find_corners(sampler));
    const size_t corners = list_length(sampler->corners);
    const size_t rows = sampler->count == 1 ? size_min(corners, MOST_CORNERS) : MOST_CORNERS;
    for (size_t row = 0; row < rows; row++) {
        for (size_t i = 0; i < sampler->count; i++) {
            LOCAL_VALUE(corner);
            const size_t index = row < corners ? row : gmp_urandomm_ui(sampler->random, corners);
            TRY(list_get(&corner, sampler->corners, index, sampler->call->err));
            TRY(set_argument(sampler, i, VALUE_MPZ(corner)));
        }
        TRY(add_row(sampler));
    }
    return STATUS_OK;
}

/* Half the rows are uniform. In the others the numbers are short, or close to the one before. */
static void draw(mpz_ptr n, Sampler *sampler, size_t parameter, size_t style) {
    LOCAL_MPZ(step);
    if (style < 2 || (style == 2 && parameter == 0)) {
        count_values(step, sampler, parameter);
        mpz_urandomm(n, sampler->random, step);
        return;
    }
    mpz_urandomb(step, sampler->random,
                 1 + gmp_urandomm_ui(sampler->random, binary_width(sampler->base)));
    if (style == 3) mpz_set_ui(n, 0);
    (gmp_urandomb_ui(sampler->random, 1) != 0 ? mpz_sub : mpz_add)(n, n, step);
}

static Status add_random_cases(Sampler *sampler) {
    const size_t wanted = sampler->vectors->count + RANDOM_ROWS;
    LOCAL_MPZ(n);
    for (size_t attempt = 0;
         attempt < (size_t)RANDOM_ROWS * ATTEMPTS_PER_ROW && sampler->vectors->count < wanted;
         attempt++) {
        for (size_t i = 0; i < sampler->count; i++) {
            draw(n, sampler, i, attempt % 4);
            TRY(set_argument(sampler, i, n));
        }
        TRY(add_row(sampler));
    }
    return STATUS_OK;
}

Status samples_collect(Vectors *vectors, const Call *call, Function *function,
                       const Tracing *tracing) {
    SCOPED(sampler_clear)
    Sampler sampler = {
        vectors, call, function, tracing, tracing->circuit.base, probe_parameter_count(function)};
    sampler.args = memory_new(sampler.count * sizeof(Value));
    mpz_init(sampler.row);
    gmp_randinit_mt(sampler.random);
    gmp_randseed_ui(sampler.random, SEED);
    LOCAL_MPZ(total);
    LOCAL_MPZ(count);
    mpz_set_ui(total, 1);
    for (size_t i = 0; i < sampler.count; i++) {
        count_values(count, &sampler, i);
        mpz_mul(total, total, count);
    }
    if (mpz_cmp_ui(total, SAMPLES_MAX_EXHAUSTIVE) <= 0) {
        TRY(add_every_input(&sampler, mpz_get_ui(total)));
    } else {
        TRY(add_corner_cases(&sampler));
        TRY(add_random_cases(&sampler));
    }
    if (vectors->count > 0) return STATUS_OK;
    return FAIL(call->err,
                "no input was found that meets the conditions of the function's methods");
}
