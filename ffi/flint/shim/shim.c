#include "shim.h"

#include "crossing.h"
#include "guard.h"

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>

_Static_assert(sizeof(ulong) == sizeof(uint64_t), "limbs must have 64 bits");

void flint_import_poly(fmpz_mpoly_t out, size_t variables, const flint_shim_poly *f,
                       const fmpz_mpoly_ctx_t ctx) {
    ulong *exponents = flint_malloc(variables * sizeof(ulong));
    const uint64_t *limbs = f->limbs;
    fmpz_t c;
    fmpz_init(c);
    fmpz_mpoly_init2(out, f->terms, ctx);
    for (size_t i = 0; i < f->terms; i++) {
        slong size = FLINT_ABS(f->sizes[i]);
        if (size == 0) continue;
        for (size_t v = 0; v < variables; v++) exponents[v] = f->exponents[i * variables + v];
        fmpz_set_ui_array(c, (const ulong *)limbs, size);
        if (f->sizes[i] < 0) fmpz_neg(c, c);
        limbs += size;
        fmpz_mpoly_push_term_fmpz_ui(out, c, exponents, ctx);
    }
    fmpz_mpoly_sort_terms(out, ctx);
    fmpz_mpoly_combine_like_terms(out, ctx);
    fmpz_clear(c);
    flint_free(exponents);
}

void flint_export_poly(const fmpz_mpoly_t f, size_t variables, uint32_t multiplicity,
                       const fmpz_mpoly_ctx_t ctx, const flint_shim_sink *sink) {
    slong most_limbs = FLINT_ABS(fmpz_mpoly_max_bits(f)) / FLINT_BITS + 1;
    ulong *limbs = flint_malloc(most_limbs * sizeof(ulong));
    ulong *wide = flint_malloc(variables * sizeof(ulong));
    uint32_t *exponents = flint_malloc(variables * sizeof(uint32_t));
    fmpz_t c;
    fmpz_init(c);
    sink->begin(sink->state, multiplicity);
    for (slong i = 0; i < fmpz_mpoly_length(f, ctx); i++) {
        fmpz_mpoly_get_term_exp_ui(wide, f, i, ctx);
        for (size_t v = 0; v < variables; v++) exponents[v] = (uint32_t)wide[v];
        fmpz_mpoly_get_term_coeff_fmpz(c, f, i, ctx);
        int sign = fmpz_sgn(c);
        fmpz_abs(c, c);
        slong size = fmpz_size(c);
        fmpz_get_ui_array(limbs, size, c);
        sink->term(sink->state, exponents, sign * size, (const uint64_t *)limbs);
    }
    fmpz_clear(c);
    flint_free(exponents);
    flint_free(wide);
    flint_free(limbs);
}

void flint_import_list(fmpz *out, const flint_shim_poly *list) {
    const uint64_t *limbs = list->limbs;
    for (size_t i = 0; i < list->terms; i++) {
        slong size = FLINT_ABS(list->sizes[i]);
        if (size == 0) fmpz_zero(out + i);
        else fmpz_set_ui_array(out + i, (const ulong *)limbs, size);
        if (list->sizes[i] < 0) fmpz_neg(out + i, out + i);
        limbs += size;
    }
}

void flint_export_integer(fmpz_t c, const flint_shim_sink *sink) {
    const uint32_t exponent = 0;
    int sign = fmpz_sgn(c);
    slong size = fmpz_size(c);
    ulong *limbs = flint_malloc((size + 1) * sizeof(ulong));
    fmpz_abs(c, c);
    fmpz_get_ui_array(limbs, size + 1, c);
    sink->term(sink->state, &exponent, sign * size, (const uint64_t *)limbs);
    flint_free(limbs);
}

static int factor(size_t variables, const flint_shim_poly *f, int squarefree_only,
                  const flint_shim_sink *sink) {
    fmpz_mpoly_ctx_t ctx;
    fmpz_mpoly_t a;
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_ctx_init(ctx, variables, ORD_LEX);
    flint_import_poly(a, variables, f, ctx);
    fmpz_mpoly_factor_init(factors, ctx);
    int ok = squarefree_only ? fmpz_mpoly_factor_squarefree(factors, a, ctx)
                             : fmpz_mpoly_factor(factors, a, ctx);
    for (slong i = 0; ok && i < factors->num; i++)
        flint_export_poly(factors->poly + i, variables, fmpz_get_ui(factors->exp + i), ctx, sink);
    fmpz_mpoly_factor_clear(factors, ctx);
    fmpz_mpoly_clear(a, ctx);
    fmpz_mpoly_ctx_clear(ctx);
    return ok;
}

static int common_divisor(size_t variables, const flint_shim_poly *f, const flint_shim_poly *g,
                          const flint_shim_sink *sink) {
    fmpz_mpoly_ctx_t ctx;
    fmpz_mpoly_t a, b, gcd;
    fmpz_mpoly_ctx_init(ctx, variables, ORD_LEX);
    flint_import_poly(a, variables, f, ctx);
    flint_import_poly(b, variables, g, ctx);
    fmpz_mpoly_init(gcd, ctx);
    int ok = fmpz_mpoly_gcd(gcd, a, b, ctx);
    if (ok) flint_export_poly(gcd, variables, 1, ctx, sink);
    fmpz_mpoly_clear(gcd, ctx);
    fmpz_mpoly_clear(b, ctx);
    fmpz_mpoly_clear(a, ctx);
    fmpz_mpoly_ctx_clear(ctx);
    return ok;
}

static int is_irreducible(size_t variables, const flint_shim_poly *f, uint32_t prime) {
    ulong *exponents = flint_malloc(variables * sizeof(ulong));
    const uint64_t *limbs = f->limbs;
    nmod_mpoly_ctx_t ctx;
    nmod_mpoly_t a;
    nmod_mpoly_factor_t factors;
    nmod_mpoly_ctx_init(ctx, variables, ORD_LEX, prime);
    nmod_mpoly_init(a, ctx);
    for (size_t i = 0; i < f->terms; i++) {
        if (f->sizes[i] == 0) continue;
        for (size_t v = 0; v < variables; v++) exponents[v] = f->exponents[i * variables + v];
        nmod_mpoly_push_term_ui_ui(a, *limbs++, exponents, ctx);
    }
    nmod_mpoly_sort_terms(a, ctx);
    nmod_mpoly_combine_like_terms(a, ctx);
    nmod_mpoly_factor_init(factors, ctx);
    int yes = nmod_mpoly_factor(factors, a, ctx) && factors->num == 1 && fmpz_is_one(factors->exp);
    nmod_mpoly_factor_clear(factors, ctx);
    nmod_mpoly_clear(a, ctx);
    nmod_mpoly_ctx_clear(ctx);
    flint_free(exponents);
    return yes;
}

int flint_shim_factor(size_t variables, const flint_shim_poly *f, int squarefree_only,
                      const flint_shim_sink *sink) {
    FLINT_SHIM_GUARDED(factor(variables, f, squarefree_only, sink));
}

int flint_shim_gcd(size_t variables, const flint_shim_poly *f, const flint_shim_poly *g,
                   const flint_shim_sink *sink) {
    FLINT_SHIM_GUARDED(common_divisor(variables, f, g, sink));
}

int flint_shim_is_irreducible(size_t variables, const flint_shim_poly *f, uint32_t prime) {
    FLINT_SHIM_GUARDED(is_irreducible(variables, f, prime));
}
