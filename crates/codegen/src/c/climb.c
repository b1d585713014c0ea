/* Whether the inequalities hold. One that is nearly an equation makes the caller unsure. */
static int @is_allowed(const @ *x, int *is_unsure) {
    @ values[DG_CONDITIONS + 1];
    int is_near = 0;
    @conditions(x, values);
    for (int i = 0; dg_relations[i]; i++) {
        int sign = @sign(values[i]);
        if (sign < 0 && dg_relations[i] != '!') return 0;
        if (sign == 0) is_near |= dg_relations[i] == '+' ? 1 : 2;
    }
    *is_unsure |= is_near;
    return is_near < 2;
}

/* Keeps a candidate if it is a solution, once it is polished within the bounds on its errors. */
static void @accept(dg_state *state, const @ *x, int flags) {
    const double limit = flags & DG_DOUBTFUL ? DG_TIGHT : @is_careful ? DG_LOOSE : DG_POLISHED;
    double y[DG_STATED], radii[DG_UNKNOWNS], residual;
    int is_good = 1, is_sharp = 1;
    if (!@is_allowed(x, &state->is_unsure)) return;
    for (int j = 0; j < DG_STATED; j++) y[j] = x[j].v;
    for (int j = 0; j < DG_UNKNOWNS; j++) {
        const double size = dg_is_circular[j] ? 1 : fabs(y[j]);
        radii[j] = @tolerance * x[j].e + 1e-11 * size;
        if (flags & DG_MISSED && !(radii[j] <= 4e-7 * fmax(1, size / 16))) return;
        is_sharp &= radii[j] <= 1e-10 * size;
    }
    residual = dg_polish(y, 0, 0);
    if (is_sharp && residual > 1e-7) return;
    if (residual > limit || residual > DG_POLISHED) {
        is_good = dg_polish(y, limit < DG_POLISHED ? limit : DG_POLISHED, 3) <= limit;
        for (int j = 0; j < DG_UNKNOWNS; j++) is_good &= fabs(y[j] - x[j].v) <= 2 * radii[j];
    }
    if (!is_good && residual <= limit) {
        /* Near a singular point, polishing may only do harm. */
        for (int j = 0; j < DG_UNKNOWNS; j++) y[j] = x[j].v;
        is_good = 1;
    }
    if (is_good && flags & DG_ARBITRARY) state->is_infinite = 1;
    else if (is_good ? !dg_keep(state, y, radii) : !(flags & DG_DOUBTFUL)) state->is_unsure = 1;
}

/* The coefficients of the member whose leading one is surest, and its degree; -1 if all are zero. */
static inline int @choose(const dg_step *step, const @ *x, @ *best, int *flags) {
    double least = HUGE_VAL;
    int chosen = -1;
    for (const dg_member *member = step->members; member->degree && least > @good; member++) {
        @ other[DG_DEGREE + 1], *c = chosen < 0 ? best : other;
        int degree = member->degree;
        double error;
        if (!@is_careful && degree != step->members[0].degree) break;
        member->@list(x, c);
        while (degree >= 0 && !@sign(c[degree])) degree--;
        if (degree < (@is_careful ? 0 : member->degree)) continue;
        error = degree ? @precision * c[degree].e / fabs(c[degree].v) : 0;
        if (error >= least) continue;
        for (int i = 0; c != best && i <= degree; i++) best[i] = c[i];
        least = error, chosen = degree;
        *flags = degree > step->members[0].degree ? DG_DOUBTFUL : 0;
    }
    return @is_careful || least <= @good ? chosen : -1;
}

/* Tries each value of the variable of a step, and goes on with the next. */
static void @climb(dg_state *state, const dg_step *step, @ *x, int flags) {
    @ c[DG_DEGREE + 1], roots[DG_DEGREE];
    int own[DG_DEGREE], more = 0, count = 0, degree;
    if (state->is_infinite || (!@is_careful && state->is_unsure)) return;
    if (step->variable < 0) {
        @accept(state, x, flags);
        return;
    }
    degree = @choose(step, x, c, &more);
    if (degree < 0) {
        state->is_unsure = 1;
        /* The variable may be free: try 0, 1 and -1, and then values at which nothing special happens. */
        if (!@is_careful || step->kind == DG_GIVEN || state->freedom++ > 400) return;
        for (int k = 0; k < (flags & DG_ARBITRARY ? 9 : 35); k++) {
            double value = k < 3 ? k - 1 : cos(2.399963 * k);
            if (k >= 3 && !dg_is_circular[step->variable]) value *= pow(7, (k % 8 - 3) * (k > 8));
            x[step->variable] = @num(value, 0);
            @climb(state, step + 1, x, flags | (k < 3 ? DG_DOUBTFUL : DG_ARBITRARY));
        }
        return;
    }
    if (degree == 1) roots[0] = @div(@scale(-1, 0, c[0]), c[1]), own[count++] = 0;
    if (degree > 1) count = @roots(c, degree, roots, own, &state->is_unsure);
    if (!@is_careful && step->kind == DG_MIRRORED && count == 2) {
        const int first = state->count;
        x[step->variable] = roots[1];
        @climb(state, step + 1, x, flags);
        dg_mirror(state, step, first);
        return;
    }
    for (int i = step->kind == DG_GIVEN && count ? count - 1 : 0; i < count; i++) {
        if (step->kind == DG_GIVEN && own[i]) break;
        if (@is_careful && !@sign(roots[i])) {
            double e = roots[i].e;
            roots[i] = @num(0, 0);
            roots[i].e = e;
        }
        x[step->variable] = roots[i];
        @climb(state, step + 1, x, flags | more | own[i]);
    }
}

static void @set_angle(@ *x, const int *sine_and_cosine, double radians) {
    @ sine = @num(sin(radians), 0), cosine = @num(cos(radians), 0);
    @ length = @precision < 1e-20 ? @sqrt(@add(@mul(sine, sine), @mul(cosine, cosine))) : @num(1, 0);
    x[sine_and_cosine[0]] = @div(sine, length);
    x[sine_and_cosine[1]] = @div(cosine, length);
}

static void @run(dg_state *state, const double *parameters, @ *x) {
    state->count = state->is_unsure = state->is_infinite = state->freedom = 0;
    for (int j = 0; j < DG_VARIABLES; j++) x[j] = @num(0, 0);
    for (int i = 0; dg_inputs[i][0] >= 0; i++) {
        if (dg_inputs[i][1] < 0) x[dg_inputs[i][0]] = @num(parameters[i], 0);
        else @set_angle(x, dg_inputs[i], parameters[i]);
    }
    for (const dg_angle *angle = dg_angles; angle->sine_and_cosine[0] >= 0; angle++)
        @set_angle(x, angle->sine_and_cosine, angle->radians);
    for (const dg_step *step = dg_steps; step->variable != -2; step++) {
        @climb(state, step, x, 0);
        while (step->variable >= 0) step++;
    }
}
