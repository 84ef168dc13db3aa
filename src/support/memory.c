#include "support/memory.h"

#include "support/cancel.h"
#include "support/heap.h"
#include "support/system.h"

#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define KIB ((size_t)1 << 10)
#define MIB ((size_t)1 << 20)
#define CACHE_LINE ((size_t)64)

/* Each thread counts by itself up to this much, so that most allocations touch nothing shared. */
#define UNCOUNTED ((int64_t)(32 * KIB))

/* Finding the default limit means reading files, which a small job never has to do. */
#define ALWAYS_AVAILABLE (2 * MIB)

/* What one statement may add when memory is already full. */
#define BREATHING_ROOM (256 * KIB)

/* Stands before every block. */
typedef struct Header {
    size_t size;
    size_t offset; /* of the block from what malloc returned */
} Header;

/* Loops and lists of small numbers free and allocate the same few sizes, so each thread keeps some
 * freed blocks, in classes 16 bytes apart. Under a sanitizer that would hide their misuse. */
#if defined(__SANITIZE_ADDRESS__)
#define SPARE_BYTES 0
#elif defined(__has_feature)
#define SPARE_BYTES (__has_feature(address_sanitizer) ? 0 : 2 * MIB)
#else
#define SPARE_BYTES (2 * MIB)
#endif
#define FEW_SPARES 64 /* a class may keep these even if the others have used up those bytes */
#define CLASS_BYTES ((size_t)16)
#define CLASSES ((size_t)16)

typedef struct Spares {
    void *first; /* each holds the address of the next */
    int64_t count;
} Spares;

static _Thread_local Spares spares[CLASSES + 1];
static _Thread_local int64_t spare_bytes;
static _Atomic int64_t total;
static _Atomic size_t chosen_limit; /* 0 until it is set or needed */
static _Atomic size_t allowance;    /* replaces the limit while it is higher */
static _Thread_local int64_t pending;

size_t memory_limit(void) {
    if (chosen_limit == 0) chosen_limit = system_memory() / 2;
    return chosen_limit;
}

/* The limit is checked after small allocations, not before, so it has to leave some room. */
void memory_set_limit(size_t bytes) {
    chosen_limit = bytes == 0 ? 0 : size_min(bytes, system_memory() / 4 * 3);
    allowance = 0;
}

static bool fits(size_t bytes) {
    if (chosen_limit == 0 && bytes <= ALWAYS_AVAILABLE) return true;
    return bytes <= size_max(memory_limit(), allowance);
}

size_t memory_used(void) {
    const int64_t used = total + pending;
    return used > 0 ? (size_t)used : 0;
}

bool memory_is_exhausted(void) {
    return !fits(memory_used());
}

__attribute__((noinline)) static void add_to_total(void) {
    total += pending;
    pending = 0;
    if (memory_is_exhausted()) cancel_raise(CANCEL_MEMORY);
    heap_follow(memory_used(), chosen_limit);
}

void memory_flush(void) {
    for (Spares *kept = spares; kept <= spares + CLASSES; kept++) {
        for (; kept->count > 0; kept->count--) {
            void *start = kept->first;
            kept->first = *(void **)start;
            free(start);
        }
    }
    spare_bytes = 0;
    add_to_total();
}

void memory_rearm(void) {
    const size_t wanted = memory_used() + BREATHING_ROOM;
    if (allowance == 0 && fits(wanted)) return;
    const size_t limit = memory_limit();
    allowance = wanted <= limit ? 0 : size_min(wanted, limit + limit / 8 + BREATHING_ROOM);
    cancel_lower(CANCEL_MEMORY);
}

Status memory_exhausted(Error *err) {
    const size_t limit = memory_limit();
    const bool is_small = limit < 10 * MIB;
    error_set(err, STATUS_LIMIT, "this needs more than the memory limit of %zu %s",
              limit / (is_small ? KIB : MIB), is_small ? "KiB" : "MiB");
    (void)error_hint(err, "unset large variables, or start with a larger --max-memory");
    return STATUS_LIMIT;
}

static void account(int64_t change) {
    pending += change;
    if (pending > UNCOUNTED || pending < -UNCOUNTED) add_to_total();
}

/* With our header, and malloc's own header and rounding. */
static int64_t footprint(size_t size) {
    return (int64_t)(size + 2 * sizeof(Header));
}

static Header *header_of(void *block) {
    return (Header *)block - 1;
}

static void *place(char *start, size_t offset, size_t size) {
    if (size >= HUGE_PAGE) heap_prefer_huge_pages(start, size);
    *header_of(start + offset) = (Header){size, offset};
    account(footprint(size));
    return start + offset;
}

/* malloc has failed short of the limit. What is in use now becomes the limit, so the next poll ends
 * the statement, and the reserve carries it that far. Without one, GMP gives no way to go on. */
static void recover(void) {
    if (!heap_spend_reserve()) {
        fputs("rnscalc: error: the system is out of memory, short of the memory limit\n", stderr);
        _exit(EXIT_FAILURE);
    }
    chosen_limit = size_max(memory_used() / 16 * 15, 1);
    allowance = 0;
    cancel_raise(CANCEL_MEMORY);
}

/* The spare blocks for that size, or NULL if it is large. */
static Spares *spares_for(size_t size) {
    return SPARE_BYTES > 0 && size <= CLASSES * CLASS_BYTES
               ? &spares[(size + CLASS_BYTES - 1) / CLASS_BYTES]
               : NULL;
}

/* Any small block has room for the largest of its class. */
static size_t room_for(size_t size) {
    return spares_for(size) != NULL ? (size + CLASS_BYTES - 1) & ~(CLASS_BYTES - 1) : size;
}

/* Not inline, so that taking a spare block saves no registers. */
__attribute__((noinline)) static void *allocate_fresh(size_t size) {
    char *start = NULL;
    while ((start = malloc(room_for(size) + sizeof(Header))) == NULL)
        recover();
    return place(start, sizeof(Header), size);
}

void *memory_alloc(size_t size) {
    Spares *kept = spares_for(size);
    if (kept == NULL || kept->first == NULL) return allocate_fresh(size);
    char *start = kept->first;
    kept->first = *(void **)start;
    kept->count--;
    spare_bytes -= footprint(room_for(size));
    return place(start, sizeof(Header), size);
}

void *memory_new(size_t size) {
    return memset(memory_alloc(size), 0, size);
}

void memory_free(void *block) {
    if (block == NULL) return;
    const Header header = *header_of(block);
    account(-footprint(header.size));
    void *start = (char *)block - header.offset;
    Spares *kept = spares_for(header.size);
    if (kept == NULL || (kept->count >= FEW_SPARES && spare_bytes >= (int64_t)SPARE_BYTES)) {
        free(start);
        return;
    }
    *(void **)start = kept->first;
    kept->first = start;
    kept->count++;
    spare_bytes += footprint(room_for(header.size));
}

/* NULL if the system refuses, and then the block is unchanged. */
static void *try_resize(void *block, size_t size) {
    if (block == NULL && spares_for(size) != NULL) return memory_alloc(size);
    const Header old = block != NULL ? *header_of(block) : (Header){0, sizeof(Header)};
    char *start =
        realloc(block != NULL ? (char *)block - old.offset : NULL, room_for(size) + old.offset);
    if (start == NULL) return NULL;
    if (block != NULL) account(-footprint(old.size));
    heap_prefer_huge_pages(start, size);
    return place(start, old.offset, size);
}

void *memory_resize(void *block, size_t size) {
    if (block == NULL) return memory_alloc(size);
    const size_t old_size = header_of(block)->size;
    if (spares_for(size) != NULL && spares_for(old_size) != NULL) {
        void *moved = memcpy(memory_alloc(size), block, size_min(size, old_size));
        memory_free(block);
        return moved;
    }
    void *resized = NULL;
    while ((resized = try_resize(block, size)) == NULL)
        recover();
    return resized;
}

char *memory_copy_string(const char *string, size_t length) {
    char *copy = memory_alloc(length + 1);
    if (length > 0) memcpy(copy, string, length);
    copy[length] = '\0';
    return copy;
}

static void *load_pointer(const void *address) {
    void *pointer = NULL;
    memcpy(&pointer, address, sizeof pointer);
    return pointer;
}

static void store_pointer(void *address, void *pointer) {
    memcpy(address, &pointer, sizeof pointer);
}

void memory_release(void *address_of_pointer) {
    memory_free(load_pointer(address_of_pointer));
    store_pointer(address_of_pointer, NULL);
}

static bool has_room(size_t bytes) {
    return bytes <= 4 * KIB || (bytes < SIZE_MAX / 2 && fits(memory_used() + bytes));
}

Status memory_check(size_t count, size_t size, Error *err) {
    return has_room(size_product(count, size)) ? STATUS_OK : memory_exhausted(err);
}

/* Aligns by hand, because memalign cannot reuse a freed block for a request of the same size. */
static void *try_aligned(size_t size) {
    const size_t alignment = size >= 2 * HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
    char *start = malloc(size + alignment + sizeof(Header));
    if (start == NULL) return NULL;
    const size_t offset = sizeof(Header) + (-((uintptr_t)start + sizeof(Header)) & (alignment - 1));
    return place(start, offset, size);
}

Status memory_array(void *address_of_pointer, size_t count, size_t size, Error *err) {
    TRY(memory_check(count, size, err));
    void *block = count * size < KIB ? memory_alloc(count * size) : try_aligned(count * size);
    if (block == NULL) return memory_exhausted(err);
    store_pointer(address_of_pointer, block);
    return STATUS_OK;
}

Status memory_zeroed_array(void *address_of_pointer, size_t count, size_t size, Error *err) {
    SCOPED(memory_release) char *block = NULL;
    TRY(memory_array(&block, count, size, err));
    /* Touching gigabytes of fresh pages takes seconds. */
    const size_t bytes = count * size;
    const size_t stretch = 64 * MIB;
    for (size_t done = 0; done < bytes; done += stretch) {
        if (done > 0) TRY(cancel_poll(err));
        memset(block + done, 0, size_min(stretch, bytes - done));
    }
    store_pointer(address_of_pointer, block);
    block = NULL;
    return STATUS_OK;
}

Status memory_grow(void *address_of_pointer, size_t *capacity, size_t needed, size_t size,
                   Error *err) {
    if (needed <= *capacity) return STATUS_OK;
    size_t wanted = size_max(needed, size_product(*capacity, 2));
    if (!has_room(size_product(wanted - *capacity, size))) {
        wanted = size_max(needed, *capacity + *capacity / 8);
        TRY(memory_check(wanted - *capacity, size, err));
    }
    void *block = try_resize(load_pointer(address_of_pointer), wanted * size);
    if (block == NULL) return memory_exhausted(err);
    store_pointer(address_of_pointer, block);
    *capacity = wanted;
    return STATUS_OK;
}

static void *resize_for_gmp(void *block, UNUSED size_t old_size, size_t size) {
    return memory_resize(block, size);
}

static void free_for_gmp(void *block, UNUSED size_t size) {
    memory_free(block);
}

void memory_start(void) {
    mp_set_memory_functions(memory_alloc, resize_for_gmp, free_for_gmp);
    heap_start();
}
