/* FLINT's multivariate gcd and factoring behind plain arrays. No FLINT or GMP type crosses this
   interface, so it fits FLINT 2.9 and 3, whichever GMP they use. */
#ifndef FLINT_SHIM_H
#define FLINT_SHIM_H

#include <stddef.h>
#include <stdint.h>

/* Term i has `variables` exponents, and |sizes[i]| limbs with the sign of sizes[i]. */
typedef struct {
    size_t terms;
    const uint32_t *exponents;
    const int64_t *sizes;
    const uint64_t *limbs;
} flint_shim_poly;

/* Receives polynomials: `begin` opens one, and `term` adds to the one last opened. */
typedef struct {
    void *state;
    void (*begin)(void *state, uint32_t multiplicity);
    void (*term)(void *state, const uint32_t *exponents, int64_t size, const uint64_t *limbs);
} flint_shim_sink;

/* Each returns 1 on success, and 0 if FLINT gives up or aborts. */
int flint_shim_factor(size_t variables, const flint_shim_poly *f, int squarefree_only,
                      const flint_shim_sink *sink);
int flint_shim_gcd(size_t variables, const flint_shim_poly *f, const flint_shim_poly *g,
                   const flint_shim_sink *sink);

/* Returns 1 only if f, whose limbs are all below `prime`, is irreducible modulo it. */
int flint_shim_is_irreducible(size_t variables, const flint_shim_poly *f, uint32_t prime);

/* (a*b - c*d) / e for the five polynomials at `f`. It fails unless the division is exact. */
int flint_shim_cross(size_t variables, const flint_shim_poly *f, const flint_shim_sink *sink);

/* The resultant in one variable; with NULL for g, the discriminant of f. */
int flint_shim_resultant(size_t variables, const flint_shim_poly *f, const flint_shim_poly *g,
                         size_t variable, const flint_shim_sink *sink);

/* The functions of Arb take and give lists of integers, as polynomials without variables. A dense
   polynomial is its coefficients from degree 0 up. A rectangle is two intervals, and an interval is
   a, b and e for [a*2^e, b*2^e]. A list is left empty where a result is unbounded. */

/* One list for each root above the real axis of a square-free polynomial, to `bits` bits. */
int flint_shim_upper_roots(const flint_shim_poly *f, int64_t bits, const flint_shim_sink *sink);

/* One list for each of the first `count` - 1 polynomials: its quotient by the last on a rectangle. */
int flint_shim_quotients(size_t count, const flint_shim_poly *f, const flint_shim_poly *rectangle,
                         int64_t bits, const flint_shim_sink *sink);

/* The angle whose cosine and sine lie in the two rectangles of a list. */
int flint_shim_angle(const flint_shim_poly *rectangles, int64_t bits, const flint_shim_sink *sink);

/* Makes C's standard output its standard error. */
void flint_shim_divert_messages(void);

/* What a thread in a long call shares with the one that waits for it. Both fields are atomic. */
typedef struct {
    /* Once it is not 0, the call fails when it next allocates. */
    uint64_t stop;
    /* All that the call has allocated so far. */
    uint64_t bytes;
} flint_shim_watcher;

/* These enclose all that one new thread does with FLINT. If a call was stopped, the second frees all
   that the thread has allocated. */
void flint_shim_watch(flint_shim_watcher *watcher);
void flint_shim_unwatch(void);

/* Frees the calling thread's caches. */
void flint_shim_cleanup(void);

#endif
