#define _GNU_SOURCE
#include "guard.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include <flint/flint.h>

#include "shim.h"

/* This object is in every program that calls FLINT, so it carries the marks that hide GMP. */
#include "hidden_gmp.h"

typedef void (*handler)(void);

static _Thread_local jmp_buf *current;
static handler inherited = abort;

#ifdef __GLIBC__
/* FLINT tells of an abort on `stdout`. While guarded calls run, that is a stream which sends their
   words to standard error, and those of all other threads on to the host's stream, whose lock and
   descriptor it shares. */
static FILE *host, *relay;
static size_t guests;
static pthread_mutex_t guests_lock = PTHREAD_MUTEX_INITIALIZER;

static ssize_t pass_on(void *cookie, const char *text, size_t size) {
    FILE *out = current ? stderr : cookie;
    size_t written = fwrite(text, 1, size, out);
    return fflush(out) ? 0 : written;
}

static void open_relay(void) {
    host = stdout;
    if (fileno(host) != 1) return;
    if (!(relay = fopencookie(host, "w", (cookie_io_functions_t){.write = pass_on}))) return;
    setvbuf(relay, NULL, _IONBF, 0);
    relay->_lock = host->_lock;
    relay->_fileno = 1;
}

static void count_guest(int change) {
    if (!relay) return;
    pthread_mutex_lock(&guests_lock);
    guests += change;
    if (stdout == host || stdout == relay) stdout = guests ? relay : host;
    pthread_mutex_unlock(&guests_lock);
}
#else
static void open_relay(void) {}
static void count_guest(int change) { (void)change; }
#endif

int flint_shim_is_guarded(void) { return current != NULL; }

/* The handler is the whole process's, so aborts outside our calls go to the one that was there. */
FLINT_NORETURN void flint_shim_leave(void) {
    jmp_buf *landing = current;
    if (landing) {
        flint_shim_land_at(NULL);
        longjmp(*landing, 1);
    }
    inherited();
    abort();
}

static void install(void) {
    handler *present = dlsym(RTLD_DEFAULT, "abort_func");
    if (present && *present) inherited = *present;
    flint_set_abort(flint_shim_leave);
    open_relay();
    /* FLINT and GMP keep pointers into this code, so it must stay when a host unloads the library. */
    Dl_info self;
    if (dladdr(&inherited, &self) && *self.dli_fname)
        dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
}

void flint_shim_land_at(jmp_buf *landing) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install);
    current = landing;
    count_guest(landing ? 1 : -1);
}

void flint_shim_divert_messages(void) {
#if defined(__GLIBC__) || defined(__APPLE__)
    stdout = stderr;
#endif
}
