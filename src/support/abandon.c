#include "support/abandon.h"

#include "support/cancel.h"
#include "support/memory.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum {
    POLL_MILLISECONDS = 20
};

static void send_bytes(int channel, const void *bytes, size_t count) {
    for (size_t sent = 0; sent < count;) {
        const ssize_t written = write(channel, (const char *)bytes + sent, count - sent);
        if (written < 0) _exit(EXIT_FAILURE);
        sent += (size_t)written;
    }
}

static void send_harvest(int channel, const Harvest *harvest) {
    for (size_t i = 0; i < COUNT_OF(harvest->integers); i++) {
        mpz_srcptr n = harvest->integers[i];
        if (n == NULL) continue;
        const int64_t signed_size = mpz_sgn(n) * (int64_t)mpz_size(n);
        send_bytes(channel, &signed_size, sizeof signed_size);
        send_bytes(channel, mpz_limbs_read(n), mpz_size(n) * sizeof(mp_limb_t));
    }
    send_bytes(channel, harvest->bytes, harvest->byte_count);
}

/* The child must not outlive the program, answer its signals or write to its terminal. */
static void detach_child(int channel, pid_t parent) {
    sigset_t blocked;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGTSTP);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
    signal(SIGTSTP, SIG_DFL);
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent) _exit(EXIT_FAILURE);
    for (int standard = STDIN_FILENO; standard <= STDERR_FILENO; standard++) {
        if (standard != channel) close(standard);
    }
}

static Status receive_bytes(int channel, void *bytes, size_t count, Error *err) {
    for (size_t received = 0; received < count;) {
        TRY(cancel_poll(err));
        struct pollfd waiting = {.fd = channel, .events = POLLIN};
        if (poll(&waiting, 1, POLL_MILLISECONDS) <= 0) continue;
        const ssize_t got = read(channel, (char *)bytes + received, count - received);
        if (got < 0 && errno == EINTR) continue;
        /* The child only computes, so an early end means that the system took its memory. */
        if (got <= 0) return memory_exhausted(err);
        received += (size_t)got;
    }
    return STATUS_OK;
}

static Status receive_integer(int channel, mpz_ptr n, Error *err) {
    int64_t signed_size = 0;
    TRY(receive_bytes(channel, &signed_size, sizeof signed_size, err));
    const size_t size = (size_t)labs(signed_size);
    TRY(memory_check(size, sizeof(mp_limb_t), err));
    mp_limb_t *limbs = mpz_limbs_write(n, (mp_size_t)size_max(size, 1));
    const Status status = receive_bytes(channel, limbs, size * sizeof(mp_limb_t), err);
    mpz_limbs_finish(n, status == STATUS_OK ? signed_size : 0);
    return status;
}

static Status receive_harvest(int channel, const Harvest *harvest, Error *err) {
    for (size_t i = 0; i < COUNT_OF(harvest->integers); i++) {
        if (harvest->integers[i] != NULL) TRY(receive_integer(channel, harvest->integers[i], err));
    }
    return receive_bytes(channel, harvest->bytes, harvest->byte_count, err);
}

/* Forks, as fork does, and gives each side its end of a channel. */
static pid_t fork_with_channel(int *channel) {
    int ends[2] = {-1, -1};
    const pid_t parent = getpid();
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) return -1;
    const pid_t child = fork();
    *channel = ends[child == 0];
    close(ends[child != 0]);
    if (child == 0) detach_child(*channel, parent);
    if (child < 0) close(*channel);
    return child;
}

void errand_start(Errand *errand, void (*work)(void *context), void *context,
                  const Harvest *harvest) {
    int channel = -1;
    const pid_t child = fork_with_channel(&channel);
    *errand = child > 0 ? (Errand){child, channel, *harvest} : (Errand){0};
    if (child > 0) return;
    work(context);
    if (child < 0) return;
    send_harvest(channel, harvest);
    _exit(EXIT_SUCCESS);
}

bool errand_start_serving(Errand *errand, void (*answer)(void *message), void *message,
                          size_t size) {
    int channel = -1;
    const pid_t child = fork_with_channel(&channel);
    *errand = child > 0 ? (Errand){child, channel} : (Errand){0};
    if (child != 0) return child > 0;
    while (recv(channel, message, size, MSG_WAITALL) == (ssize_t)size) {
        answer(message);
        send_bytes(channel, message, size);
    }
    _exit(EXIT_SUCCESS);
}

Status errand_ask(Errand *errand, bool *answered, void *message, size_t size, Error *err) {
    const bool is_sent = send(errand->channel, message, size, MSG_NOSIGNAL) == (ssize_t)size;
    *answered = is_sent && receive_bytes(errand->channel, message, size, err) == STATUS_OK;
    if (*answered) return STATUS_OK;
    errand_stop(errand);
    return cancel_poll(err);
}

void errand_stop(Errand *errand) {
    if (errand->child == 0) return;
    kill(errand->child, SIGKILL);
    while (waitpid(errand->child, NULL, 0) < 0 && errno == EINTR) {
    }
    close(errand->channel);
    errand->child = 0;
}

Status errand_finish(Errand *errand, Error *err) {
    if (errand->child == 0) return STATUS_OK;
    const Status status = receive_harvest(errand->channel, &errand->harvest, err);
    errand_stop(errand);
    return status;
}

Status abandon_run(void (*work)(void *context), void *context, const Harvest *harvest, Error *err) {
    TRY(cancel_poll(err));
    Errand errand = {0};
    errand_start(&errand, work, context, harvest);
    return errand_finish(&errand, err);
}
