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

/* The handler is the whole process's, so aborts outside our calls go to the one that was there. */
static FLINT_NORETURN void land(void) {
    jmp_buf *landing = current;
    current = NULL;
    if (landing) longjmp(*landing, 1);
    inherited();
    abort();
}

static void install(void) {
    handler *present = dlsym(RTLD_DEFAULT, "abort_func");
    if (present && *present) inherited = *present;
    flint_set_abort(land);
}

void flint_shim_land_at(jmp_buf *landing) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install);
    current = landing;
}

void flint_shim_divert_messages(void) {
#if defined(__GLIBC__) || defined(__APPLE__)
    stdout = stderr;
#endif
}

void flint_shim_cleanup(void) { flint_cleanup(); }
