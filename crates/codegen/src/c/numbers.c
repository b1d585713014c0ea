/* Numbers with a bound e on their error, in units of the precision. A quick one is a double. A careful
 * one is the sum of two (Dekker 1971). A number within its tolerance of zero has no sign. */
typedef struct { double v, e; } dg_q;
typedef struct { double v, low, e; } dg_c;

#define dg_qis_careful 0
#define dg_qprecision (DBL_EPSILON / 2)
#define dg_qtolerance (16 * dg_qprecision)
#define dg_qgood 1e-5 /* the relative error of a denominator that is good enough */
#define dg_qsettled 1e-9 /* the relative step of Newton's method after which the next is noise */
#define dg_cis_careful 1
#define dg_cprecision (DBL_EPSILON * DBL_EPSILON / 2)
#define dg_ctolerance (16 * dg_cprecision)
#define dg_cgood 1e-17
#define dg_csettled 1e-22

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

static inline dg_c dg_cmake(double v, double low, double e) {
    dg_c r;
    r.v = v + low;
    r.low = low - (r.v - v);
    r.e = e;
    return r;
}
static inline dg_c dg_cnum(double v, double low) { return dg_cmake(v, low, fabs(v)); }
static dg_c dg_cadd(dg_c a, dg_c b) {
    double v = a.v + b.v, part = v - a.v, low = (a.v - (v - part)) + (b.v - part) + (a.low + b.low);
    dg_c r;
    r.v = v + low;
    part = r.v - v;
    r.low = (v - (r.v - part)) + (low - part);
    r.e = a.e + b.e;
    return r;
}
static inline dg_c dg_csub(dg_c a, dg_c b) { b.v = -b.v; b.low = -b.low; return dg_cadd(a, b); }
static dg_c dg_cmul(dg_c a, dg_c b) {
    double v = a.v * b.v, e = fabs(a.v) * b.e + (fabs(b.v) + dg_ctolerance * b.e) * a.e;
    return dg_cmake(v, fma(a.v, b.v, -v) + (a.v * b.low + a.low * b.v), e);
}
static inline dg_c dg_cscale(double k, double low, dg_c a) { return dg_cmul(dg_cmake(k, low, 0), a); }
static dg_c dg_csqrt(dg_c a) {
    double v = sqrt(a.v);
    return dg_cmake(v, (fma(-v, v, a.v) + a.low) / (2 * v), a.e / (2 * v) + v / 2);
}
static dg_c dg_cdiv(dg_c a, dg_c b) {
    double v = a.v / b.v;
    return dg_cmake(v, dg_csub(a, dg_cscale(v, 0, b)).v / b.v, (a.e + fabs(v) * b.e) / fabs(b.v));
}

/* A polynomial in one variable, by the functions that give its coefficients from the constant on. */
typedef struct {
    int degree;
    void (*dg_qlist)(const dg_q *, dg_q *);
    void (*dg_clist)(const dg_c *, dg_c *);
} dg_member;

/* A variable is a root of each member. After the last of a component, the variable is negative. */
typedef struct { int variable, is_given; dg_member members[DG_MEMBERS + 1]; } dg_step;

typedef struct { int sine_and_cosine[2]; double radians; } dg_angle;
