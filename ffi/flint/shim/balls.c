/* Ball arithmetic: Arb, which is a part of FLINT from version 3. */
#include "crossing.h"
#include "guard.h"
#include "shim.h"

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/arb_fmpz_poly.h>
#else
#include <acb.h>
#include <arb_fmpz_poly.h>
#endif

/* Sets the first list->terms integers at `out`. */
/* Sets one ball for each six integers of the list. */
static void import_rectangles(acb_ptr out, const flint_shim_poly *list, slong bits) {
    fmpz *v = _fmpz_vec_init(list->terms);
    arf_t low, high;
    arf_init(low);
    arf_init(high);
    flint_import_list(v, list);
    for (size_t i = 0; i < list->terms; i += 3) {
        arf_set_fmpz_2exp(low, v + i, v + i + 2);
        arf_set_fmpz_2exp(high, v + i + 1, v + i + 2);
        acb_ptr z = out + i / 6;
        arb_set_interval_arf(i % 6 ? acb_imagref(z) : acb_realref(z), low, high, bits);
    }
    arf_clear(high);
    arf_clear(low);
    _fmpz_vec_clear(v, list->terms);
}

static void export_rectangle(const acb_t z, const flint_shim_sink *sink) {
    sink->begin(sink->state, 1);
    if (!acb_is_finite(z)) return;
    fmpz *v = _fmpz_vec_init(6);
    arb_get_interval_fmpz_2exp(v, v + 1, v + 2, acb_realref(z));
    arb_get_interval_fmpz_2exp(v + 3, v + 4, v + 5, acb_imagref(z));
    for (int i = 0; i < 6; i++) flint_export_integer(v + i, sink);
    _fmpz_vec_clear(v, 6);
}

static int upper_roots(const flint_shim_poly *f, slong bits, const flint_shim_sink *sink) {
    slong degree = f->terms - 1;
    fmpz_poly_t p;
    fmpz_poly_init2(p, f->terms);
    flint_import_list(p->coeffs, f);
    _fmpz_poly_set_length(p, f->terms);
    acb_ptr roots = _acb_vec_init(degree);
    arb_fmpz_poly_complex_roots(roots, p, 0, bits);
    for (slong i = 0; i < degree; i++)
        if (arb_is_positive(acb_imagref(roots + i))) export_rectangle(roots + i, sink);
    _acb_vec_clear(roots, degree);
    fmpz_poly_clear(p);
    return 1;
}

static int quotients(size_t count, const flint_shim_poly *f, const flint_shim_poly *rectangle,
                     slong bits, const flint_shim_sink *sink) {
    slong length = 1;
    for (size_t i = 0; i < count; i++) length = FLINT_MAX(length, (slong)f[i].terms);
    acb_ptr powers = _acb_vec_init(length), values = _acb_vec_init(count);
    fmpz *coefficients = _fmpz_vec_init(length);
    acb_t z;
    acb_init(z);
    import_rectangles(z, rectangle, bits);
    _acb_vec_set_powers(powers, z, length, bits);
    for (size_t i = 0; i < count; i++) {
        flint_import_list(coefficients, f + i);
        acb_dot_fmpz(values + i, NULL, 0, powers, 1, coefficients, 1, f[i].terms, bits);
    }
    for (size_t i = 0; i + 1 < count; i++) {
        acb_div(z, values + i, values + count - 1, bits);
        export_rectangle(z, sink);
    }
    acb_clear(z);
    _fmpz_vec_clear(coefficients, length);
    _acb_vec_clear(values, count);
    _acb_vec_clear(powers, length);
    return 1;
}

/* The angle is -i log(cos + i sin). */
static int angle(const flint_shim_poly *rectangles, slong bits, const flint_shim_sink *sink) {
    acb_ptr z = _acb_vec_init(2);
    import_rectangles(z, rectangles, bits);
    int is_real = acb_is_real(z) && acb_is_real(z + 1);
    acb_mul_onei(z + 1, z + 1);
    acb_add(z, z, z + 1, bits);
    acb_log(z, z, bits);
    acb_div_onei(z, z);
    if (is_real) arb_zero(acb_imagref(z));
    export_rectangle(z, sink);
    _acb_vec_clear(z, 2);
    return 1;
}

int flint_shim_upper_roots(const flint_shim_poly *f, int64_t bits, const flint_shim_sink *sink) {
    FLINT_SHIM_GUARDED(upper_roots(f, bits, sink));
}

int flint_shim_quotients(size_t count, const flint_shim_poly *f, const flint_shim_poly *rectangle,
                         int64_t bits, const flint_shim_sink *sink) {
    FLINT_SHIM_GUARDED(quotients(count, f, rectangle, bits, sink));
}

int flint_shim_angle(const flint_shim_poly *rectangles, int64_t bits, const flint_shim_sink *sink) {
    FLINT_SHIM_GUARDED(angle(rectangles, bits, sink));
}
