/* The relative residuals that are accepted: without polishing, from a candidate that may be none, and
 * from any other. */
#define DG_POLISHED 1e-13
#define DG_TIGHT (8 * DBL_EPSILON)
#define DG_LOOSE 1e-11

typedef struct {
    int count, is_unsure, is_infinite;
    int freedom; /* how many variables were found free */
    double values[DG_ROWS][DG_UNKNOWNS], radii[DG_ROWS][DG_UNKNOWNS];
} dg_state;

/* What a candidate has met on its way: a root that may be none, a value chosen at will, or the real part
 * of two complex roots. That counts only if they lie within 1e-6 of each other. */
enum { DG_DOUBTFUL = 1, DG_ARBITRARY = 2, DG_MISSED = 4 };

/* The greatest residual, relative to the sizes of the terms. */
static double dg_residual(const double *x, double *f, double *sizes) {
    double absolute[DG_STATED], worst = 0, total = 0;
    for (int i = 0; i < DG_STATED; i++) absolute[i] = fabs(x[i]);
    dg_equations(x, f);
    dg_sizes(absolute, sizes);
    for (int i = 0; i < DG_EQUATIONS; i++) {
        const double own = fabs(f[i]) / (sizes[i] + DBL_MIN);
        worst = own > worst ? own : worst;
        total += own + sizes[i];
    }
    return total <= DBL_MAX ? worst : HUGE_VAL;
}

/* A step of Newton's method, by elimination with complete pivoting. It leaves alone the directions in
 * which the equations hardly change. */
static void dg_newton(double *x, double *f, const double *sizes) {
    double a[DG_EQUATIONS * DG_UNKNOWNS], step[DG_UNKNOWNS], units[DG_UNKNOWNS], first = 0;
    int rows[DG_UNKNOWNS], columns[DG_UNKNOWNS], rank = 0;
    char is_used[DG_EQUATIONS];
    dg_jacobian(x, a);
    for (int j = 0; j < DG_UNKNOWNS; j++) {
        step[j] = 0;
        units[j] = dg_is_circular[j] || x[j] == 0 ? 1 : fabs(x[j]);
    }
    for (int i = 0; i < DG_EQUATIONS; i++) {
        double scale = sizes[i] > 0 ? 1 / sizes[i] : 1;
        is_used[i] = 0;
        f[i] *= scale;
        for (int j = 0; j < DG_UNKNOWNS; j++) a[i * DG_UNKNOWNS + j] *= scale * units[j];
    }
    for (; rank < DG_UNKNOWNS; rank++) {
        int row = -1, column = 0;
        double best = 1e-10 * first;
        for (int i = 0; i < DG_EQUATIONS; i++)
            for (int j = 0; j < DG_UNKNOWNS && !is_used[i]; j++)
                if (fabs(a[i * DG_UNKNOWNS + j]) > best) best = fabs(a[i * DG_UNKNOWNS + j]), row = i, column = j;
        if (row < 0) break;
        if (rank == 0) first = best;
        is_used[row] = 1, rows[rank] = row, columns[rank] = column;
        for (int i = 0; i < DG_EQUATIONS; i++) {
            if (is_used[i]) continue;
            double factor = a[i * DG_UNKNOWNS + column] / a[row * DG_UNKNOWNS + column];
            for (int j = 0; j < DG_UNKNOWNS; j++) a[i * DG_UNKNOWNS + j] -= factor * a[row * DG_UNKNOWNS + j];
            a[i * DG_UNKNOWNS + column] = 0;
            f[i] -= factor * f[row];
        }
    }
    while (rank-- > 0) {
        const double *row = a + rows[rank] * DG_UNKNOWNS;
        double rest = f[rows[rank]];
        for (int j = 0; j < DG_UNKNOWNS; j++) rest -= row[j] * step[j];
        step[columns[rank]] = rest / row[columns[rank]];
    }
    for (int j = 0; j < DG_UNKNOWNS; j++) x[j] -= step[j] * units[j];
}

/* Takes up to so many steps until the residual is small enough, and gives that. */
static double dg_polish(double *x, double enough, int steps) {
    double f[DG_EQUATIONS], sizes[DG_EQUATIONS], residual;
    while ((residual = dg_residual(x, f, sizes)) > enough && residual <= DBL_MAX && steps-- > 0)
        dg_newton(x, f, sizes);
    return residual;
}

/* Keeps a solution, and returns 1, unless it is one that is kept already or there is no room. */
static int dg_keep(dg_state *state, const double *x, const double *radii) {
    for (int row = 0; row < state->count; row++) {
        int j = 0;
        while (j < DG_UNKNOWNS && fabs(x[j] - state->values[row][j]) <= radii[j] + state->radii[row][j]) j++;
        if (j == DG_UNKNOWNS) return 0;
    }
    if (state->count == DG_ROWS) return 0;
    for (int j = 0; j < DG_UNKNOWNS; j++) {
        state->values[state->count][j] = x[j];
        state->radii[state->count][j] = radii[j];
    }
    state->count++;
    return 1;
}

/* Adds the solutions from the row `first` on with the signs changed from a step on. */
static void dg_mirror(dg_state *state, const dg_step *step, int first) {
    for (int row = first, end = state->count; row < end; row++) {
        double x[DG_UNKNOWNS];
        for (int j = 0; j < DG_UNKNOWNS; j++) x[j] = state->values[row][j];
        for (const dg_step *own = step; own->variable >= 0; own++)
            if (own->variable < DG_UNKNOWNS) x[own->variable] = -x[own->variable];
        if (!dg_keep(state, x, state->radii[row])) state->is_unsure = 1;
    }
}
