/* Turns an abort inside FLINT into a status. Every function of the shim that calls FLINT does so
   through FLINT_SHIM_GUARDED. What the aborted call had allocated is lost. watch.c leaves a call
   in the same way. */
#ifndef FLINT_SHIM_GUARD_H
#define FLINT_SHIM_GUARD_H

#include <setjmp.h>
#include <stddef.h>

/* Makes FLINT's aborts on this thread jump to `landing`; with NULL they end the process again. */
void flint_shim_land_at(jmp_buf *landing);

/* Whether this thread is in a guarded call. */
int flint_shim_is_guarded(void);

/* Makes that call return 0. */
__attribute__((noreturn)) void flint_shim_leave(void);

/* The whole body of a function: returns the int that `call` gives, or 0 if FLINT aborts in it. */
#define FLINT_SHIM_GUARDED(call)       \
    jmp_buf landing;                   \
    if (setjmp(landing)) return 0;     \
    flint_shim_land_at(&landing);      \
    int status = (call);               \
    flint_shim_land_at(NULL);          \
    return status

#endif
