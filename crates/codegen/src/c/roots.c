static inline int @sign(@ a) { return fabs(a.v) > @tolerance * a.e ? (a.v > 0 ? 1 : -1) : 0; }

/* Whether rounding the parameters to doubles may have kept a number from being zero. */
static inline int @is_slight(@ a) { return fabs(a.v) <= DG_TIGHT * a.e; }

/* The value of a polynomial, and its first two Taylor coefficients. */
static inline @ @horner(const @ *c, int degree, @ x, @ *slope, double *bend) {
    @ value = c[degree], first = @num(0, 0);
    double second = 0;
    x.e = fabs(x.v);
    for (int i = degree - 1; i >= 0; i--) {
        second = second * x.v + first.v;
        first = @add(@mul(first, x), value);
        value = @add(@mul(value, x), c[i]);
    }
    *slope = first;
    *bend = second;
    return value;
}

/* The root between two points. The sign at the first is given, and at the second it is the other. */
static @ @refine(const @ *c, int degree, @ low, @ high, int sign, double guess) {
    @ x = guess > low.v && guess < high.v ? @num(guess, 0) : @scale(0.5, 0, @add(low, high));
    for (int round = 0;; round++) {
        @ slope, step, next;
        double bend;
        @ value = @horner(c, degree, x, &slope, &bend);
        if (value.v * sign > 0) low = x;
        else high = x;
        step = @div(value, slope);
        /* Halley's correction, where it is slight. */
        bend *= step.v / slope.v;
        next = @sub(x, fabs(bend) < 0.5 ? @scale(1 + bend + bend * bend, 0, step) : step);
        if (fabs(value.v) <= @precision * value.e || (fabs(step.v) <= @settled * fabs(x.v) && fabs(bend) <= 1e-5) || round == 2500) {
            if (fabs(bend) < 0.5) x = next;
            x.e = fabs(x.v) + value.e / fabs(slope.v);
            return x;
        }
        if (round % 8 < 7 && @sub(next, low).v > 0 && @sub(high, next).v > 0) x = next;
        else x = @scale(0.5, 0, @add(low, high));
    }
}

/* The real roots of a quadratic, ascending, in the form that does not cancel. See the next function. */
static inline int @quadratic(const @ *c, @ *roots, int *flags, int *is_unsure) {
    @ discriminant = @sub(@mul(c[1], c[1]), @scale(4, 0, @mul(c[0], c[2])));
    int sign = @sign(discriminant);
    flags[0] = flags[1] = 0;
    if (sign > 0) {
        @ root = @sqrt(discriminant), half = @scale(-0.5, 0, c[1].v < 0 ? @sub(c[1], root) : @add(c[1], root));
        @ one = @div(half, c[2]), other = c[1].e == 0 ? @scale(-1, 0, one) : @div(c[0], half);
        roots[one.v > other.v] = one;
        roots[one.v <= other.v] = other;
        return 2;
    }
    if (sign < 0 && !@is_slight(discriminant)) return 0;
    *is_unsure |= sign == 0;
    flags[0] = sign < 0 ? DG_DOUBTFUL | DG_MISSED : 0;
    roots[0] = @div(@scale(-0.5, 0, c[1]), c[2]);
    roots[0].e += sqrt(fabs(discriminant.v) + @tolerance * discriminant.e) / fabs(2 * c[2].v) / @tolerance;
    return 1;
}

/* The distinct real roots, ascending. Those of each derivative part those of the one before. A double
 * root makes the caller unsure. A near miss is given as a doubtful root. */
static int @roots(const @ *c, int degree, @ *roots, int *flags, int *is_unsure) {
    @ own[DG_DEGREE + 1], turns[DG_DEGREE + 2], slope;
    double bound = 0, reach[DG_DEGREE + 2];
    int count = 0, signs[DG_DEGREE + 2], is_near[DG_DEGREE + 2], unheeded;
    if (degree == 2 || DG_DEGREE == 2) return @quadratic(c, roots, flags, is_unsure);
    /* The turning points are only as good as the coefficients. */
    for (int i = 1; i < degree; i++) {
        const double error = 1e4 * @precision * c[i].e;
        *is_unsure |= error > fabs(c[i].v) && error * error > fabs(c[i - 1].v * c[i + 1].v);
    }
    for (int i = 0; i < degree; i++) bound = bound > fabs(c[i].v) ? bound : fabs(c[i].v);
    bound = 2 + 2 * bound / fabs(c[degree].v);
    for (int size = 2; size <= degree; size++) {
        const int order = degree - size, last = count + 1;
        @ binomial = @num(1, 0);
        for (int i = 0; i <= size; i++) {
            binomial.e = 0;
            own[i] = @mul(binomial, c[i + order]);
            if (order > 0) binomial = @div(@scale(i + 1 + order, 0, binomial), @num(i + 1, 0));
        }
        if (size == 2) {
            count = @quadratic(own, roots, flags, &unheeded);
            continue;
        }
        turns[0] = @num(-bound, 0), turns[last] = @num(bound, 0);
        signs[last] = own[size].v > 0 ? 1 : -1, signs[0] = size % 2 ? -signs[last] : signs[last];
        reach[0] = reach[last] = HUGE_VAL;
        for (int i = 1; i < last; i++) {
            double bend;
            @ value = @horner(own, size, turns[i] = roots[i - 1], &slope, &bend);
            signs[i] = @sign(value);
            is_near[i] = !signs[i] || (order == 0 && @is_slight(value) && value.v * bend > 0);
            reach[i] = sqrt((fabs(value.v) + @tolerance * value.e) / fabs(bend));
        }
        count = 0;
        for (int i = 0; i < last; i++) {
            if (i > 0 && is_near[i] && count < size) {
                double widest = signs[i] ? HUGE_VAL : 1e-6 * fabs(turns[i].v);
                *is_unsure |= order == 0 && !signs[i];
                flags[count] = signs[i] ? DG_DOUBTFUL | DG_MISSED : 0;
                roots[count] = turns[i];
                roots[count++].e = fabs(turns[i].v) + (reach[i] < widest ? reach[i] : widest) / @tolerance;
            }
            if (signs[i] * signs[i + 1] < 0 && count < size) {
                double guess = reach[i] < reach[i + 1] ? turns[i].v + reach[i] : turns[i + 1].v - reach[i + 1];
                if (last == 1) guess = -own[size - 1].v / (size * own[size].v);
                flags[count] = 0;
                roots[count++] = @refine(own, size, turns[i], turns[i + 1], signs[i], guess);
            }
        }
    }
    return count;
}
