/* Polynomials that stay inside FLINT between operations. */
#ifndef FLINT_SHIM_MPOLY_H
#define FLINT_SHIM_MPOLY_H

#include "shim.h"

typedef struct flint_shim_ring flint_shim_ring;
typedef struct flint_shim_mpoly flint_shim_mpoly;

typedef enum {
    FLINT_SHIM_PRODUCT,
    /* Gives zero unless the division is exact. */
    FLINT_SHIM_QUOTIENT
} flint_shim_operation;

/* Those with an `out` return 1 on success, and 0 if FLINT aborts. */
int flint_shim_ring_new(flint_shim_ring **out, size_t variables);
void flint_shim_ring_free(flint_shim_ring *ring);
int flint_shim_mpoly_new(flint_shim_mpoly **out, const flint_shim_poly *f,
                         const flint_shim_ring *ring);
void flint_shim_mpoly_free(flint_shim_mpoly *f, const flint_shim_ring *ring);
size_t flint_shim_mpoly_terms(const flint_shim_mpoly *f);
uint64_t flint_shim_mpoly_bits(const flint_shim_mpoly *f);
int flint_shim_mpoly_export(const flint_shim_sink *out, const flint_shim_mpoly *f,
                            const flint_shim_ring *ring);
int flint_shim_mpoly_apply(flint_shim_mpoly **out, flint_shim_operation operation,
                           const flint_shim_mpoly *f, const flint_shim_mpoly *g,
                           const flint_shim_ring *ring);

/* The two coefficients of `scalars` are a and b. Makes (a f + b g) / c, primitive and with a positive leading
   coefficient, and sends the constant c to `content`. */
int flint_shim_mpoly_combine(flint_shim_mpoly **out, const flint_shim_sink *content,
                             const flint_shim_poly *scalars, const flint_shim_mpoly *f,
                             const flint_shim_mpoly *g, const flint_shim_ring *ring);

#endif
