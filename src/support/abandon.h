/* Runs one long library call where Ctrl-C can abandon it: in a forked child. */
#ifndef SUPPORT_ABANDON_H
#define SUPPORT_ABANDON_H

#include "support/error.h"

#include <gmp.h>
#include <sys/types.h>

/* What the work produces. Anything else that it changes is lost with the child. */
typedef struct Harvest {
    mpz_ptr integers[4]; /* NULL entries are skipped */
    void *bytes;         /* a plain buffer, or NULL */
    size_t byte_count;
} Harvest;

/* Calls work(context) in a child and copies the harvest back to the same addresses, polling
 * meanwhile. A fork costs about a millisecond, so this is for calls of a tenth of a second or more.
 * If the system has no process to spare, the work is done in place. */
Status abandon_run(void (*work)(void *context), void *context, const Harvest *harvest, Error *err);

/* The same in parts, so that one thread can have several children at work. Starts as {0}. */
typedef struct Errand {
    pid_t child; /* 0 if there is none, or none any more */
    int channel;
    Harvest harvest;
} Errand;

void errand_start(Errand *errand, void (*work)(void *context), void *context,
                  const Harvest *harvest);

/* Waits for the harvest, and stops the child. */
Status errand_finish(Errand *errand, Error *err);

/* For a library that is slow to start: a child that answers one short message after another, each
 * by changing it, until it is stopped. False if the system has no process to spare. */
bool errand_start_serving(Errand *errand, void (*answer)(void *message), void *message,
                          size_t size);

/* Replaces the message with its answer. If there is none, the child has been stopped. */
Status errand_ask(Errand *errand, bool *answered, void *message, size_t size, Error *err);

/* Stops the child, if it is still there. */
void errand_stop(Errand *errand);

#endif
