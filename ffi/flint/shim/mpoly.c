#include "mpoly.h"

#include "crossing.h"
#include "guard.h"

#include <flint/fmpz.h>
#include <flint/fmpz_vec.h>

struct flint_shim_ring {
    fmpz_mpoly_ctx_t ctx;
    size_t variables;
};

struct flint_shim_mpoly {
    fmpz_mpoly_t poly;
};

static int ring_new(flint_shim_ring **out, size_t variables) {
    *out = flint_malloc(sizeof **out);
    fmpz_mpoly_ctx_init((*out)->ctx, variables, ORD_LEX);
    (*out)->variables = variables;
    return 1;
}

static int mpoly_new(flint_shim_mpoly **out, const flint_shim_poly *f,
                     const flint_shim_ring *ring) {
    *out = flint_malloc(sizeof **out);
    flint_import_poly((*out)->poly, ring->variables, f, ring->ctx);
    return 1;
}

static int apply(flint_shim_mpoly **out, flint_shim_operation operation, const flint_shim_mpoly *f,
                 const flint_shim_mpoly *g, const flint_shim_ring *ring) {
    *out = flint_malloc(sizeof **out);
    fmpz_mpoly_init((*out)->poly, ring->ctx);
    if (operation == FLINT_SHIM_PRODUCT)
        fmpz_mpoly_mul((*out)->poly, f->poly, g->poly, ring->ctx);
    else if (!fmpz_mpoly_divides((*out)->poly, f->poly, g->poly, ring->ctx))
        fmpz_mpoly_zero((*out)->poly, ring->ctx);
    return 1;
}

static int combine(flint_shim_mpoly **out, const flint_shim_sink *content,
                   const flint_shim_poly *scalars, const flint_shim_mpoly *f,
                   const flint_shim_mpoly *g, const flint_shim_ring *ring) {
    fmpz *a = _fmpz_vec_init(2), *b = a + 1;
    flint_import_list(a, scalars);
    *out = flint_malloc(sizeof **out);
    fmpz_mpoly_struct *sum = (*out)->poly;
    fmpz_mpoly_init(sum, ring->ctx);
    fmpz_mpoly_scalar_fmma(sum, f->poly, a, g->poly, b, ring->ctx);
    fmpz_zero(a);
    for (slong i = 0; i < sum->length && !fmpz_is_one(a); i++) fmpz_gcd(a, a, sum->coeffs + i);
    if (sum->length > 0 && fmpz_sgn(sum->coeffs) < 0) fmpz_neg(a, a);
    if (sum->length > 0 && !fmpz_is_one(a)) fmpz_mpoly_scalar_divexact_fmpz(sum, sum, a, ring->ctx);
    content->begin(content->state, 1);
    flint_export_integer(a, content);
    _fmpz_vec_clear(a, 2);
    return 1;
}

int flint_shim_ring_new(flint_shim_ring **out, size_t variables) {
    FLINT_SHIM_GUARDED(ring_new(out, variables));
}

void flint_shim_ring_free(flint_shim_ring *ring) {
    fmpz_mpoly_ctx_clear(ring->ctx);
    flint_free(ring);
}

int flint_shim_mpoly_new(flint_shim_mpoly **out, const flint_shim_poly *f,
                         const flint_shim_ring *ring) {
    FLINT_SHIM_GUARDED(mpoly_new(out, f, ring));
}

void flint_shim_mpoly_free(flint_shim_mpoly *f, const flint_shim_ring *ring) {
    fmpz_mpoly_clear(f->poly, ring->ctx);
    flint_free(f);
}

size_t flint_shim_mpoly_terms(const flint_shim_mpoly *f) { return f->poly->length; }

uint64_t flint_shim_mpoly_bits(const flint_shim_mpoly *f) {
    slong length = f->poly->length;
    return length == 0 ? 0 : fmpz_bits(f->poly->coeffs + length / 2);
}

int flint_shim_mpoly_export(const flint_shim_sink *out, const flint_shim_mpoly *f,
                            const flint_shim_ring *ring) {
    FLINT_SHIM_GUARDED((flint_export_poly(f->poly, ring->variables, 1, ring->ctx, out), 1));
}

int flint_shim_mpoly_apply(flint_shim_mpoly **out, flint_shim_operation operation,
                           const flint_shim_mpoly *f, const flint_shim_mpoly *g,
                           const flint_shim_ring *ring) {
    FLINT_SHIM_GUARDED(apply(out, operation, f, g, ring));
}

int flint_shim_mpoly_combine(flint_shim_mpoly **out, const flint_shim_sink *content,
                             const flint_shim_poly *scalars, const flint_shim_mpoly *f,
                             const flint_shim_mpoly *g, const flint_shim_ring *ring) {
    FLINT_SHIM_GUARDED(combine(out, content, scalars, f, g, ring));
}
