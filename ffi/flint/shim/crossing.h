/* How the files of the shim take polynomials in and give them out. */
#ifndef FLINT_SHIM_CROSSING_H
#define FLINT_SHIM_CROSSING_H

#include "shim.h"

#include <flint/fmpz_mpoly.h>

#pragma GCC visibility push(hidden)

/* Initializes `out`. */
void flint_import_poly(fmpz_mpoly_t out, size_t variables, const flint_shim_poly *f,
                       const fmpz_mpoly_ctx_t ctx);
void flint_export_poly(const fmpz_mpoly_t f, size_t variables, uint32_t multiplicity,
                       const fmpz_mpoly_ctx_t ctx, const flint_shim_sink *sink);

/* The coefficients alone, into initialized integers. */
void flint_import_list(fmpz *out, const flint_shim_poly *f);
/* As one term in one variable. It leaves `c` without its sign. */
void flint_export_integer(fmpz_t c, const flint_shim_sink *sink);

#pragma GCC visibility pop

#endif
