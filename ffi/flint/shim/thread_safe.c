/* Compiles only against a FLINT that several threads may call at once. */
#include <flint/flint.h>

#if !FLINT_USES_TLS || !(FLINT_USES_PTHREAD || FLINT_REENTRANT)
#error "this FLINT is not thread-safe: configure it with --enable-thread-safe and --enable-pthread"
#endif
