#include "math/primes/pari.h"

#if HAVE_PARI

#include "support/abandon.h"
#include "support/cancel.h"
#include "support/library.h"
#include "support/memory.h"
#include "support/parallel.h"

#include <pari/pari.h>
#include <stdlib.h>
#include <unistd.h>

/* Its stack starts at this size, and may grow to what the memory limit leaves. */
#define FIRST_STACK ((size_t)8 << 20)
#define PRIME_TABLE 65536

/* The flags of factorint that leave out its elliptic curves and its rho. */
#define ONLY_SIEVE (2 | 4)

/* Starting the library takes as long as a small job, so its child is kept for the next. But a long
 * job leaves it a large stack, and it would hold on to the pages of a large session. */
#define BRIEF_SPLIT_BITS 170
#define BRIEF_LOG_BITS 64
#define MOST_KEPT_BYTES ((size_t)32 << 20)
#define MOST_KEPT_JOBS 1000

#define MOST_DIGITS 120

typedef struct Library {
    __typeof__(pari_init_opts) *start;

    __typeof__(paristack_setsize) *set_stack;
    __typeof__(strtoi) *read;
    __typeof__(itostr) *write;
    __typeof__(factorint) *factor;
    __typeof__(vecmax) *largest;
    __typeof__(Fp_log) *logarithm;
    __typeof__(cb_pari_err_recover) *on_error;
    __typeof__(pari_mt_nbthreads) *threads;
} Library;

static bool open_library(Library *library) {
    return library_find(&library->start, PARI_LIBRARY, "pari_init_opts") &&

           library_find(&library->set_stack, PARI_LIBRARY, "paristack_setsize") &&
           library_find(&library->read, PARI_LIBRARY, "strtoi") &&
           library_find(&library->write, PARI_LIBRARY, "itostr") &&
           library_find(&library->factor, PARI_LIBRARY, "factorint") &&
           library_find(&library->largest, PARI_LIBRARY, "vecmax") &&
           library_find(&library->logarithm, PARI_LIBRARY, "Fp_log") &&
           library_find(&library->on_error, PARI_LIBRARY, "cb_pari_err_recover") &&
           library_find(&library->threads, PARI_LIBRARY, "pari_mt_nbthreads");
}

/* A question to the child, and then its answer. */
typedef struct Job {
    Library library;
    GEN (*solve)(const struct Job *job);
    int32_t flags;
    size_t room;
    char numbers[4][MOST_DIGITS + 2]; /* in decimal; the answer replaces the first */
} Job;

typedef struct Server {
    Errand errand;
    size_t room; /* that it started with */
    size_t jobs; /* that it has answered */
} Server;

static Server kept;

/* Left to itself the library would call exit, and so run the program's own handlers. */
static void give_up(UNUSED long error) {
    _exit(EXIT_FAILURE);
}

/* Only ever in a child: the library cannot be interrupted, and keeps much in its globals. */
static void answer_job(void *message) {
    static bool is_started;
    Job *job = message;
    const Library *library = &job->library;
    if (!is_started) {
        *library->threads = 1;
        library->start(FIRST_STACK, PRIME_TABLE, INIT_DFTm | INIT_noINTGMPm);
        *library->on_error = give_up;
        library->set_stack(FIRST_STACK, job->room);
        is_started = true;
    }
    const char *answer = library->write(job->solve(job));
    snprintf(job->numbers[0], sizeof job->numbers[0], "%s", answer);
}

static void stop_kept(void) {
    errand_stop(&kept.errand);
}

static Status ask(Server *server, bool *answered, Job *job, Error *err) {
    if (job->room < server->room / 8 * 7 || server->jobs >= MOST_KEPT_JOBS)
        errand_stop(&server->errand);

    const Job question = *job;
    *answered = false;
    /* One that was kept may have been killed since. */
    if (server->errand.child != 0)
        TRY(errand_ask(&server->errand, answered, job, sizeof *job, err));
    server->jobs++;
    if (*answered) return STATUS_OK;
    *job = question;
    *server = (Server){.room = job->room};
    if (!errand_start_serving(&server->errand, answer_job, job, sizeof *job)) return STATUS_OK;
    return errand_ask(&server->errand, answered, job, sizeof *job, err);
}

/* The answer is -1 if there is none. */
static Status run_job(mpz_ptr answer, Job *job, const mpz_srcptr *numbers, size_t count,
                      bool is_brief, Error *err) {
    static bool stops_at_exit;
    mpz_set_si(answer, -1);
    TRY(cancel_poll(err));
    job->room = memory_limit() - size_min(memory_limit(), memory_used());
    if (job->room < FIRST_STACK || !open_library(&job->library)) return STATUS_OK;
    for (size_t i = 0; i < count; i++) {
        if (mpz_sizeinbase(numbers[i], 10) > MOST_DIGITS) return STATUS_OK;
        mpz_get_str(job->numbers[i], 10, numbers[i]);
    }
    const bool keeps = is_brief && !parallel_is_in_job() && memory_used() <= MOST_KEPT_BYTES;
    if (keeps && !stops_at_exit) stops_at_exit = atexit(stop_kept) == 0;
    Server passing = {0};
    bool answered = false;
    const Status status = ask(keeps ? &kept : &passing, &answered, job, err);
    errand_stop(&passing.errand);
    if (answered) mpz_set_str(answer, job->numbers[0], 10);
    return status;
}

bool libpari_is_available(void) {
    Library library;
    return open_library(&library);
}

static GEN operand(const Job *job, size_t index) {
    return job->library.read(job->numbers[index]);
}

/* What is left without the largest prime is much easier to split again. */
static GEN largest_prime(const Job *job) {
    return job->library.largest(job->library.factor(operand(job, 0), job->flags));
}

Status libpari_split(mpz_ptr divisor, bool *found, mpz_srcptr n, bool only_sieves, Error *err) {
    Job job = {.solve = largest_prime, .flags = only_sieves ? ONLY_SIEVE : 0};
    progress_report("factoring by the quadratic sieve", 0, 0);
    TRY(run_job(divisor, &job, &n, 1, big_bits(n) <= BRIEF_SPLIT_BITS, err));
    *found = mpz_cmp_ui(divisor, 1) > 0 && mpz_cmp(divisor, n) < 0 && mpz_divisible_p(n, divisor);
    return STATUS_OK;
}

static GEN index_calculus(const Job *job) {
    return job->library.logarithm(operand(job, 0), operand(job, 1), operand(job, 2),
                                  operand(job, 3));
}

Status libpari_log(mpz_ptr x, bool *found, mpz_srcptr a, mpz_srcptr g, mpz_srcptr q, mpz_srcptr p,
                   Error *err) {
    LOCAL_MPZ(power);
    Job job = {.solve = index_calculus};
    const mpz_srcptr numbers[] = {a, g, q, p};
    progress_report("finding a logarithm by index calculus", 0, 0);
    TRY(run_job(x, &job, numbers, COUNT_OF(numbers), big_bits(p) <= BRIEF_LOG_BITS, err));
    *found = mpz_sgn(x) >= 0 && mpz_cmp(x, q) < 0;
    if (*found) TRY(big_powm(power, g, x, p, err));
    *found = *found && mpz_cmp(power, a) == 0;
    return STATUS_OK;
}

#else

bool libpari_is_available(void) {
    return false;
}

Status libpari_split(UNUSED mpz_ptr divisor, bool *found, UNUSED mpz_srcptr n,
                     UNUSED bool only_sieves, UNUSED Error *err) {
    *found = false;
    return STATUS_OK;
}

Status libpari_log(UNUSED mpz_ptr x, bool *found, UNUSED mpz_srcptr a, UNUSED mpz_srcptr g,
                   UNUSED mpz_srcptr q, UNUSED mpz_srcptr p, UNUSED Error *err) {
    *found = false;
    return STATUS_OK;
}

#endif
