/* The steps of determinants, and resultants. */
#include "crossing.h"
#include "guard.h"

static int cross(size_t variables, const flint_shim_poly *f, const flint_shim_sink *sink) {
    fmpz_mpoly_ctx_t ctx;
    fmpz_mpoly_struct p[5];
    fmpz_mpoly_ctx_init(ctx, variables, ORD_LEX);
    for (int i = 0; i < 5; i++) flint_import_poly(p + i, variables, f + i, ctx);
    fmpz_mpoly_mul(p, p, p + 1, ctx);
    fmpz_mpoly_mul(p + 2, p + 2, p + 3, ctx);
    fmpz_mpoly_sub(p, p, p + 2, ctx);
    int ok = !fmpz_mpoly_is_zero(p + 4, ctx) && fmpz_mpoly_divides(p + 1, p, p + 4, ctx);
    if (ok) flint_export_poly(p + 1, variables, 1, ctx, sink);
    for (int i = 0; i < 5; i++) fmpz_mpoly_clear(p + i, ctx);
    fmpz_mpoly_ctx_clear(ctx);
    return ok;
}

static int resultant(size_t variables, const flint_shim_poly *f, const flint_shim_poly *g,
                     size_t variable, const flint_shim_sink *sink) {
    fmpz_mpoly_ctx_t ctx;
    fmpz_mpoly_t a, b, result;
    int ok;
    fmpz_mpoly_ctx_init(ctx, variables, ORD_LEX);
    flint_import_poly(a, variables, f, ctx);
    fmpz_mpoly_init(result, ctx);
    if (g) {
        flint_import_poly(b, variables, g, ctx);
        ok = fmpz_mpoly_resultant(result, a, b, variable, ctx);
        fmpz_mpoly_clear(b, ctx);
    } else {
        ok = fmpz_mpoly_discriminant(result, a, variable, ctx);
    }
    if (ok) flint_export_poly(result, variables, 1, ctx, sink);
    fmpz_mpoly_clear(result, ctx);
    fmpz_mpoly_clear(a, ctx);
    fmpz_mpoly_ctx_clear(ctx);
    return ok;
}

int flint_shim_cross(size_t variables, const flint_shim_poly *f, const flint_shim_sink *sink) {
    FLINT_SHIM_GUARDED(cross(variables, f, sink));
}

int flint_shim_resultant(size_t variables, const flint_shim_poly *f, const flint_shim_poly *g,
                         size_t variable, const flint_shim_sink *sink) {
    FLINT_SHIM_GUARDED(resultant(variables, f, g, variable, sink));
}
