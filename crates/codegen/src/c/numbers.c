/* Numbers with a bound e on their error, in units of the precision. A quick one is a double, a medium one
 * the sum of two (Dekker 1971), and a careful one of four. Within its tolerance of zero it has no sign. */
typedef struct { double v, e; } dg_q;
typedef struct { double v, low, e; } dg_m;
typedef struct { double v, low[3], e; } dg_c;

#define dg_qis_careful 0
#define dg_qprecision (DBL_EPSILON / 2)
#define dg_qtolerance (4 * dg_qprecision)
#define dg_qgood 1e-2 /* the relative error of a denominator that is good enough */
#define dg_qsettled 1e-6 /* the relative step of Halley's method after which the next is noise */
#define dg_mis_careful 0
#define dg_mprecision (DBL_EPSILON * DBL_EPSILON / 2)
#define dg_mtolerance (16 * dg_mprecision)
#define dg_mgood 1e-10
#define dg_msettled 1e-20
#define dg_cis_careful 1
#define dg_cprecision 1e-61
#define dg_ctolerance (16 * dg_cprecision)
#define dg_cgood 1e-20
#define dg_csettled 1e-42

static inline dg_q dg_qmake(double v, double e) { dg_q r; r.v = v; r.e = e; return r; }
static inline dg_q dg_qnum(double v, double low) { (void)low; return dg_qmake(v, fabs(v)); }
static inline dg_q dg_qadd(dg_q a, dg_q b) { return dg_qmake(a.v + b.v, a.e + b.e); }
static inline dg_q dg_qsub(dg_q a, dg_q b) { return dg_qmake(a.v - b.v, a.e + b.e); }
static inline dg_q dg_qmul(dg_q a, dg_q b) { return dg_qmake(a.v * b.v, fabs(a.v) * b.e + fabs(b.v) * a.e); }
static inline dg_q dg_qscale(double k, double low, dg_q a) { (void)low; return dg_qmake(k * a.v, fabs(k) * a.e); }
static inline dg_q dg_qsqrt(dg_q a) { double v = sqrt(a.v); return dg_qmake(v, a.e / (2 * v) + v / 2); }
static inline dg_q dg_qdiv(dg_q a, dg_q b) {
    double inverse = 1 / b.v, v = a.v * inverse;
    return dg_qmake(v, (a.e + fabs(v) * b.e) * fabs(inverse));
}

static inline dg_m dg_mmake(double v, double low, double e) {
    dg_m r;
    r.v = v + low;
    r.low = low - (r.v - v);
    r.e = e;
    return r;
}
static inline dg_m dg_mnum(double v, double low) { return dg_mmake(v, low, fabs(v)); }
static dg_m dg_madd(dg_m a, dg_m b) {
    double v = a.v + b.v, part = v - a.v, low = (a.v - (v - part)) + (b.v - part) + (a.low + b.low);
    dg_m r;
    r.v = v + low;
    part = r.v - v;
    r.low = (v - (r.v - part)) + (low - part);
    r.e = a.e + b.e;
    return r;
}
static inline dg_m dg_msub(dg_m a, dg_m b) { b.v = -b.v; b.low = -b.low; return dg_madd(a, b); }
static dg_m dg_mmul(dg_m a, dg_m b) {
    double v = a.v * b.v, e = fabs(a.v) * b.e + (fabs(b.v) + dg_mtolerance * b.e) * a.e;
    return dg_mmake(v, fma(a.v, b.v, -v) + (a.v * b.low + a.low * b.v), e);
}
static inline dg_m dg_mscale(double k, double low, dg_m a) { return dg_mmul(dg_mmake(k, low, 0), a); }
static dg_m dg_msqrt(dg_m a) {
    double v = sqrt(a.v);
    return dg_mmake(v, (fma(-v, v, a.v) + a.low) / (2 * v), a.e / (2 * v) + v / 2);
}
static dg_m dg_mdiv(dg_m a, dg_m b) {
    double v = a.v / b.v;
    return dg_mmake(v, dg_msub(a, dg_mscale(v, 0, b)).v / b.v, (a.e + fabs(v) * b.e) / fabs(b.v));
}

/* The sum of some doubles, which are overwritten. Each sweep moves most of what is left into one of them,
 * and loses nothing (Ogita, Rump and Oishi 2005). */
static void dg_sweep(double *terms, int count) {
    for (int i = count - 1; i > 0; i--) {
        double sum = terms[i - 1] + terms[i], part = sum - terms[i - 1];
        terms[i] = (terms[i - 1] - (sum - part)) + (terms[i] - part);
        terms[i - 1] = sum;
    }
}
static dg_c dg_csum(double *terms, int count, double e) {
    dg_c r;
    for (int k = 0; k < 4; k++) dg_sweep(terms + k, count - k);
    for (int k = 0; k < 6 && fabs(terms[1]) + fabs(terms[2]) + fabs(terms[3]) > DBL_EPSILON * fabs(terms[0]); k++)
        dg_sweep(terms, 4);
    dg_sweep(terms + 1, 3), dg_sweep(terms + 1, 3), dg_sweep(terms + 2, 2);
    r.v = terms[0], r.low[0] = terms[1], r.low[1] = terms[2], r.low[2] = terms[3], r.e = e;
    return r;
}
static inline dg_c dg_cnum(double v, double low) {
    dg_c r;
    r.v = v, r.low[0] = low, r.low[1] = r.low[2] = 0, r.e = fabs(v);
    return r;
}
static dg_c dg_cadd(dg_c a, dg_c b) {
    double terms[8] = {a.v, b.v, a.low[0], b.low[0], a.low[1], b.low[1], a.low[2], b.low[2]};
    return dg_csum(terms, 8, a.e + b.e);
}
static dg_c dg_csub(dg_c a, dg_c b) {
    b.v = -b.v, b.low[0] = -b.low[0], b.low[1] = -b.low[1], b.low[2] = -b.low[2];
    return dg_cadd(a, b);
}
static dg_c dg_cmul(dg_c a, dg_c b) {
    const double x[4] = {a.v, a.low[0], a.low[1], a.low[2]}, y[4] = {b.v, b.low[0], b.low[1], b.low[2]};
    double terms[13], last = x[0] * y[3] + x[1] * y[2] + x[2] * y[1] + x[3] * y[0];
    int count = 0;
    for (int order = 0; order < 3; order++)
        for (int i = 0; i <= order; i++, count += 2) {
            terms[count] = x[i] * y[order - i];
            terms[count + 1] = fma(x[i], y[order - i], -terms[count]);
        }
    terms[count++] = last;
    return dg_csum(terms, count, fabs(a.v) * b.e + (fabs(b.v) + dg_ctolerance * b.e) * a.e);
}
static dg_c dg_cscale(double k, double low, dg_c a) {
    dg_c factor = dg_cnum(k, low);
    factor.e = 0;
    return dg_cmul(factor, a);
}
static dg_c dg_cdiv(dg_c a, dg_c b) {
    double terms[5], e = (a.e + fabs(a.v / b.v) * b.e) / fabs(b.v);
    for (int k = 0; k < 5; k++) a = dg_csub(a, dg_cscale(terms[k] = a.v / b.v, 0, b));
    return dg_csum(terms, 5, e);
}
static dg_c dg_csqrt(dg_c a) {
    dg_c r = dg_cnum(sqrt(a.v), 0);
    for (int k = 0; k < 3; k++) r = dg_cscale(0.5, 0, dg_cadd(r, dg_cdiv(a, r)));
    r.e = a.e / (2 * r.v) + r.v / 2;
    return r;
}

/* A polynomial in one variable, by the functions that give its coefficients from the constant on. */
typedef struct {
    int degree;
    void (*dg_qlist)(const dg_q *, dg_q *);
    void (*dg_mlist)(const dg_m *, dg_m *);
    void (*dg_clist)(const dg_c *, dg_c *);
} dg_member;

/* A variable is a root of each member. After the last of a component, the variable is negative. A given one
 * is a root sign among the parameters. A mirrored one may change its sign together with all after it. */
enum { DG_GIVEN = 1, DG_MIRRORED = 2 };
typedef struct { int variable, kind; dg_member members[DG_MEMBERS + 1]; } dg_step;

typedef struct { int sine_and_cosine[2]; double radians; } dg_angle;
