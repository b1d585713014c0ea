/* Leaves a long call when it next allocates, and frees all that it held.

   A watched thread makes one call and ends. FLINT keeps its caches for each thread, and only reads
   its arguments, so nothing outside the thread points to a block that the call allocated. The hooks
   are the whole process's. On any other thread they only pass on to those that were there. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <flint/flint.h>

#include "guard.h"
#include "hidden_gmp.h"
#include "shim.h"

typedef void *allocator(size_t), *zeroer(size_t, size_t), *mover(void *, size_t), releaser(void *);
typedef void *gmp_mover(void *, size_t, size_t), gmp_releaser(void *, size_t);

static struct { allocator *allocate; zeroer *zero; mover *move; releaser *release; } flint;
static struct {
    allocator *allocate;
    gmp_mover *move;
    gmp_releaser *release;
    void (*get)(allocator **, gmp_mover **, gmp_releaser **);
} gmp;

/* GMP wants the size of a block back. FLINT's blocks have the size 0 here. */
typedef struct { void *address; size_t size; } block;

/* The live blocks, in a table with linear probing that is at most half full. */
typedef struct {
    flint_shim_watcher *watcher;
    block *slots;
    size_t mask, count;
    int has_left;
} ledger;

static _Thread_local ledger own;

static size_t home(const ledger *l, const void *address) {
    return ((uintptr_t)address * 0x9e3779b97f4a7c15u >> 32) & l->mask;
}

static block *slot(const ledger *l, const void *address) {
    size_t i = home(l, address);
    while (l->slots[i].address && l->slots[i].address != address) i = (i + 1) & l->mask;
    return l->slots + i;
}

/* A block that finds no room in the table is not freed after a stop. */
static void *noted(ledger *l, void *address, size_t size) {
    if (2 * l->count >= l->mask) {
        ledger wider = *l;
        wider.mask = l->mask ? 2 * l->mask + 1 : 1023;
        if (!(wider.slots = calloc(wider.mask + 1, sizeof(block)))) return address;
        for (size_t i = 0; l->slots && i <= l->mask; i++)
            if (l->slots[i].address) *slot(&wider, l->slots[i].address) = l->slots[i];
        free(l->slots);
        *l = wider;
    }
    if (address) *slot(l, address) = (block){address, size}, l->count++;
    return address;
}

/* Takes a block out of the table, and says whether it was there. */
static int struck(ledger *l, const void *address) {
    if (!l->slots || !slot(l, address)->address) return 0;
    size_t gap = slot(l, address) - l->slots;
    for (size_t i = (gap + 1) & l->mask; l->slots[i].address; i = (i + 1) & l->mask)
        if (((i - home(l, l->slots[i].address)) & l->mask) >= ((i - gap) & l->mask))
            l->slots[gap] = l->slots[i], gap = i;
    l->slots[gap].address = NULL;
    l->count--;
    return 1;
}

/* Counts an allocation that is about to be made, or leaves the call. NULL if the thread is not watched. */
static ledger *checked(size_t size) {
    ledger *l = &own;
    if (!l->watcher) return NULL;
    __atomic_store_n(&l->watcher->bytes, l->watcher->bytes + size, __ATOMIC_RELAXED);
    if (__atomic_load_n(&l->watcher->stop, __ATOMIC_RELAXED) && flint_shim_is_guarded()) {
        l->has_left = 1;
        flint_shim_leave();
    }
    return l;
}

static void *watched_allocate(size_t size) {
    ledger *l = checked(size);
    return l ? noted(l, flint.allocate(size), 0) : flint.allocate(size);
}

static void *watched_zero(size_t count, size_t size) {
    ledger *l = checked(count * size);
    return l ? noted(l, flint.zero(count, size), 0) : flint.zero(count, size);
}

/* It never leaves: FLINT grows its list of spare integers this way, and must find it whole. */
static void *watched_move(void *address, size_t size) {
    int is_own = own.watcher && (!address || struck(&own, address));
    return is_own ? noted(&own, flint.move(address, size), 0) : flint.move(address, size);
}

static void watched_release(void *address) {
    struck(&own, address);
    flint.release(address);
}

static void *watched_gmp_allocate(size_t size) {
    ledger *l = checked(size);
    return l ? noted(l, gmp.allocate(size), size ? size : 1) : gmp.allocate(size);
}

static void *watched_gmp_move(void *address, size_t old, size_t size) {
    ledger *l = checked(size);
    if (!l || !struck(l, address)) return gmp.move(address, old, size);
    return noted(l, gmp.move(address, old, size), size ? size : 1);
}

static void watched_gmp_release(void *address, size_t size) {
    struck(&own, address);
    gmp.release(address, size);
}

static void install(void) {
    /* From FLINT 3.1 on, the short setter would also replace the allocator of aligned blocks. */
    void (*get_all)(void *, void *, void *, void *, void *, void *) =
        dlsym(RTLD_DEFAULT, "__flint_get_all_memory_functions");
    void (*set_all)(allocator *, zeroer *, mover *, releaser *, zeroer *, releaser *) =
        dlsym(RTLD_DEFAULT, "__flint_set_all_memory_functions");
    if (get_all && set_all) {
        zeroer *aligned;
        releaser *release;
        get_all(&flint.allocate, &flint.zero, &flint.move, &flint.release, &aligned, &release);
        set_all(watched_allocate, watched_zero, watched_move, watched_release, aligned, release);
    } else {
        __flint_get_memory_functions(&flint.allocate, &flint.zero, &flint.move, &flint.release);
        __flint_set_memory_functions(watched_allocate, watched_zero, watched_move, watched_release);
    }
    /* A GMP that the Rust side shares would hold blocks that outlive the call. */
#ifdef FLINT_SHIM_PRIVATE_GMP
    void (*set)(allocator *, gmp_mover *, gmp_releaser *) =
        dlsym(RTLD_DEFAULT, "__gmp_set_memory_functions");
    if (set && (gmp.get = dlsym(RTLD_DEFAULT, "__gmp_get_memory_functions"))) {
        gmp.get(&gmp.allocate, &gmp.move, &gmp.release);
        set(watched_gmp_allocate, watched_gmp_move, watched_gmp_release);
    }
#endif
}

/* Whether the table is still true: a host that has put in its own hooks frees behind its back. */
static int is_installed(void) {
    __typeof__(flint) a;
    __typeof__(gmp) b = {.release = watched_gmp_release};
    __flint_get_memory_functions(&a.allocate, &a.zero, &a.move, &a.release);
    if (gmp.get) gmp.get(&b.allocate, &b.move, &b.release);
    return a.release == watched_release && b.release == watched_gmp_release;
}

void flint_shim_watch(flint_shim_watcher *watcher) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install);
    own.watcher = watcher;
}

void flint_shim_unwatch(void) {
    ledger l = own;
    own = (ledger){.has_left = l.has_left};
    int is_freed = l.has_left && l.slots && is_installed();
    for (size_t i = 0; is_freed && i <= l.mask; i++) {
        block b = l.slots[i];
        if (b.address) b.size ? gmp.release(b.address, b.size) : flint.release(b.address);
    }
    free(l.slots);
#ifdef __GLIBC__
    if (is_freed) malloc_trim(0);
#endif
}

/* The caches of a thread that has left a call are freed already. */
void flint_shim_cleanup(void) {
    if (!own.has_left) flint_cleanup();
}
