/* Preloaded, this makes FLINT abort in its first $ABORTS factorizations. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

int fmpz_mpoly_factor(void *factors, void *polynomial, void *context) {
    static _Atomic int calls;
    if (calls++ < atoi(getenv("ABORTS"))) {
        puts("Flint exception (General error)");
        fflush(stdout);
        ((void (*)(void))dlsym(RTLD_NEXT, "flint_abort"))();
    }
    int (*factor)(void *, void *, void *) = dlsym(RTLD_NEXT, "fmpz_mpoly_factor");
    return factor(factors, polynomial, context);
}
