/* Newton's method from a far point. It returns whether it ended at a solution that is allowed. */
static int dg_land(double *y, double *radii, dg_c *x) {
    int unheeded = 0;
    double size = 1;
    if (!(dg_polish(y, DG_TIGHT, 80) <= DG_TIGHT)) return 0;
    for (int j = DG_UNKNOWNS; j < DG_STATED; j++) size += fabs(y[j]);
    for (int j = 0; j < DG_UNKNOWNS; j++) {
        /* On the way to infinity, residuals grow small beside their terms. */
        if (fabs(y[j]) > 1e3 * size) return 0;
        radii[j] = 1e-6 * (1 + fabs(y[j]));
        x[j] = dg_cnum(y[j], 0);
        x[j].e = 1e-3 * radii[j] / dg_ctolerance;
    }
    return dg_cis_allowed(x, &unheeded);
}

/* Where a variable seemed free but no value served, looks for solutions from many points. One lies on a
 * family if a start beside it leads to another beside it. */
static void dg_search(dg_state *state, dg_c *x) {
    double y[DG_STATED], z[DG_STATED], radii[DG_UNKNOWNS], size = 0;
    for (int j = DG_UNKNOWNS; j < DG_STATED; j++) size += fabs(y[j] = z[j] = x[j].v);
    for (int k = 0; k < 32 && !state->is_infinite; k++) {
        double scale = (k % 2 && size > 0 ? size : 1) * pow(4, k % 3 - 1), gap = 0;
        for (int j = 0; j < DG_UNKNOWNS; j++)
            y[j] = cos(2.399963 * (k + 1) * (j + 1) + j) * (dg_is_circular[j] ? 1 : scale);
        if (!dg_land(y, radii, x)) continue;
        for (int j = 0; j < DG_UNKNOWNS; j++) z[j] = y[j] + 300 * radii[j] * (1.5 + cos(2.399963 * j + k));
        if (dg_land(z, radii, x))
            for (int j = 0; j < DG_UNKNOWNS; j++) gap = fmax(gap, fabs(z[j] - y[j]) / radii[j]);
        if (gap > 100 && gap < 3000) state->is_infinite = 1;
        else dg_keep(state, y, radii);
    }
}

static int dg_solve(const double *parameters, double *solutions) {
    dg_state state;
    dg_q quick[DG_VARIABLES];
    for (int i = 0; dg_inputs[i][0] >= 0; i++)
        if (!(fabs(parameters[i]) <= DBL_MAX)) return 0;
    dg_qrun(&state, parameters, quick);
    if (state.is_unsure) {
        dg_m medium[DG_VARIABLES];
        dg_mrun(&state, parameters, medium);
    }
    if (state.is_unsure) {
        dg_c careful[DG_VARIABLES];
        dg_crun(&state, parameters, careful);
        if (state.freedom) dg_search(&state, careful);
        if (state.is_infinite) return -1;
    }
    for (int row = 0; row < state.count; row++) {
        const double *x = state.values[row], *before = state.values[row ? row - 1 : 0];
        for (int i = 0; i < DG_COLUMNS; i++, solutions++) {
            const int own = dg_outputs[i][0], cosine = dg_outputs[i][1];
            if (cosine < 0) *solutions = x[own] + 0.0;
            else if (row && x[own] == before[own] && x[cosine] == before[cosine]) *solutions = solutions[-DG_COLUMNS];
            else *solutions = atan2(x[own] + 0.0, x[cosine]);
        }
    }
    return state.count;
}
