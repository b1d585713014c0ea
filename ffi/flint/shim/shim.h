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

/* Makes C's standard output its standard error. */
void flint_shim_divert_messages(void);

/* Frees the calling thread's caches. */
void flint_shim_cleanup(void);

#endif
