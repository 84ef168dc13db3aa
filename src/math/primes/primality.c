#include "math/primes/primality.h"

#include "math/kernel/word.h"
#include "math/primes/bpsw.h"
#include "support/cancel.h"
#include "support/memory.h"

#include <inttypes.h>

/* With steps shown and no method, trial division is short enough to read below this. */
#define TEXTBOOK_TRIAL_LIMIT 100000

/* Trial division of more than a word looks for a small divisor, over this many limbs in all. */
#define LARGE_TRIAL_LIMBS 20000000
#define TRIAL_POLL_MASK 0xfff

#define LARGEST_WORD_PRIME UINT64_C(18446744073709551557)

uint64_t prime_next_word(uint64_t n) {
    if (n >= LARGEST_WORD_PRIME) return 0;
    do
        n++;
    while (!word_is_prime(n));
    return n;
}

uint64_t prime_previous_word(uint64_t n) {
    if (n <= 2) return 0;
    do
        n--;
    while (!word_is_prime(n));
    return n;
}

static uint64_t trial_divisors_up_to(uint64_t bound) {
    return bound < 3 ? bound - 1 : 2 + (bound + 1) / 6 + (bound - 1) / 6;
}

/* The least divisor from 2 to `bound` >= 1, or 0. */
static Status find_divisor(uint64_t *divisor, mpz_srcptr n, uint64_t bound, Recorder *steps,
                           Error *err) {
    const uint64_t count = trial_divisors_up_to(bound);
    const uint64_t word = mpz_fits_ulong_p(n) ? mpz_get_ui(n) : 0;
    const bool shown = steps_shown(steps);
    uint64_t tried = 0;
    if (count > 0) steps_table(steps, "d\tn mod d");
    for (*divisor = 0; tried < count && *divisor == 0; tried++) {
        if (word == 0 || (tried & TRIAL_POLL_MASK) == 0) {
            TRY(cancel_poll(err));
            progress_report("dividing", tried, count);
        }
        const uint64_t d = prime_trial_divisor(tried);
        const uint64_t rest = word != 0 ? word % d : mpz_fdiv_ui(n, d);
        if (rest == 0) *divisor = d;
        if (shown && steps_wants_row(steps, rest == 0 ? 0 : count - 1 - tried)) {
            steps_row(steps, "%" PRIu64 "\t%" PRIu64, d, rest);
        }
    }
    steps_count(steps, COUNT_DIVIDE, tried);
    return STATUS_OK;
}

static Status test_by_trial(bool *prime, mpz_srcptr n, Recorder *steps, Error *err) {
    LOCAL_MPZ(root);
    uint64_t divisor = 0;
    TRY(big_root(root, NULL, n, 2, err));
    const bool complete = mpz_fits_ulong_p(n);
    const uint64_t bound =
        complete ? mpz_get_ui(root) : size_max(LARGE_TRIAL_LIMBS / mpz_size(n), 100);
    steps_note(
        steps,
        "For $n = %Zd$, try as the divisor $d$ 2, 3 and the neighbours of multiples of 6, up to "
        "$floor(sqrt(n)) = %Zd$.",
        n, root);
    TRY(find_divisor(&divisor, n, bound, steps, err));
    *prime = divisor == 0;
    if (divisor != 0) {
        mpz_divexact_ui(root, n, divisor);
        steps_note(steps, "$%Zd = %" PRIu64 " * %Zd$ is not prime.", n, divisor, root);
    } else if (complete) {
        steps_note(steps, "None of them divides $%Zd$, so it is prime.", n);
    } else {
        return FAIL_WITH(STATUS_UNSUITED, err,
                         "%Zd has no divisor up to %" PRIu64 ", and is "
                         "above the limit of 2^64 for a proof by trial division",
                         n, bound);
    }
    return STATUS_OK;
}

Status prime_test(bool *prime, mpz_srcptr n, PrimeMethod method, Recorder *steps, Error *err) {
    if (method == PRIME_DEFAULT && steps == NULL && mpz_fits_ulong_p(n)) {
        *prime = word_is_prime(mpz_get_ui(n));
        return STATUS_OK;
    }
    if (method == PRIME_DEFAULT && steps_shown(steps) && mpz_cmp_ui(n, TEXTBOOK_TRIAL_LIMIT) < 0) {
        method = PRIME_TRIAL;
    }
    steps_title(steps, method == PRIME_TRIAL
                           ? "Trial division: a composite has a divisor up to its square root."
                           : "The Baillie-PSW test: a strong test to base 2, then a strong Lucas "
                             "test.");
    if (mpz_cmp_ui(n, 2) < 0) {
        steps_note(steps, "$%Zd$ is below 2, so it is not prime.", n);
        *prime = false;
        return STATUS_OK;
    }
    if (method == PRIME_TRIAL) return test_by_trial(prime, n, steps, err);
    return steps == NULL ? big_is_prime(prime, n, err) : bpsw_test(prime, n, steps, err);
}

/* Steps from n, upward or downward, until there is a prime. */
static Status search(mpz_ptr prime, mpz_srcptr n, bool upward, Error *err) {
    bool found = false;
    mpz_set(prime, n);
    for (uint64_t tried = 0; !found; tried++) {
        TRY(cancel_poll(err));
        progress_report("looking for a prime", tried, 0);
        (upward ? mpz_add_ui : mpz_sub_ui)(prime, prime, 1);
        TRY(prime_test(&found, prime, PRIME_DEFAULT, NULL, err));
    }
    return STATUS_OK;
}

Status prime_next(mpz_ptr prime, mpz_srcptr n, Error *err) {
    if (mpz_sgn(n) >= 0) return search(prime, n, true, err);
    mpz_set_ui(prime, 2);
    return STATUS_OK;
}

Status prime_previous(mpz_ptr prime, mpz_srcptr n, Error *err) {
    if (mpz_cmp_ui(n, 2) <= 0) return FAIL(err, "there is no prime below %Zd", n);
    return search(prime, n, false, err);
}
