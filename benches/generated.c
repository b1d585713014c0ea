/* Times a generated solver on random targets. scripts/bench-generated.sh compiles it with one. */
#define _XOPEN_SOURCE 700
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

int solve(const double *parameters, double *solutions);

enum { TARGETS = 100000, ROUNDS = 5, MOST_PARAMETERS = 6 };

static double between(double low, double high) { return low + (high - low) * drand48(); }

/* The centre of the wrist in a random pose. */
static void puma(double *target) {
    double t1 = between(-M_PI, M_PI), t2 = between(-M_PI, M_PI), sum = between(-M_PI, M_PI);
    double reach = 0.4318 * cos(t2) + 0.0203 * cos(sum) - 0.4318 * sin(sum);
    target[0] = reach * cos(t1) + 0.15 * sin(t1);
    target[1] = reach * sin(t1) - 0.15 * cos(t1);
    target[2] = 0.4318 * sin(t2) + 0.0203 * sin(sum) + 0.4318 * cos(sum);
}

/* Three points in a field of view of 90 degrees, at depths from 1 to 10. */
static void p3p(double *target) {
    double points[3][3];
    for (int i = 0; i < 3; i++) {
        points[i][2] = between(1, 10);
        for (int k = 0; k < 2; k++) points[i][k] = between(-1, 1) * points[i][2];
    }
    for (int i = 0; i < 3; i++) {
        const double *a = points[(i + 1) % 3], *b = points[(i + 2) % 3];
        double aa = 0, ab = 0, bb = 0;
        for (int k = 0; k < 3; k++) aa += a[k] * a[k], ab += a[k] * b[k], bb += b[k] * b[k];
        target[i] = 2 * ab / sqrt(aa * bb);
        target[3 + i] = aa - 2 * ab + bb;
    }
}

static void cube(double *target) {
    for (int k = 0; k < 3; k++) target[k] = between(-4.5, 4.5);
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return now.tv_sec + 1e-9 * now.tv_nsec;
}

int main(int count, char **arguments) {
    static double targets[TARGETS][MOST_PARAMETERS], solutions[4096];
    const char *name = count > 1 ? arguments[1] : "";
    double best = HUGE_VAL;
    long found = 0;
    for (int i = 0; i < TARGETS; i++) (strstr(name, "puma") ? puma : strstr(name, "p3p") ? p3p : cube)(targets[i]);
    for (int round = 0; round < ROUNDS; round++) {
        double start = seconds();
        for (int i = 0; i < TARGETS; i++) found += solve(targets[i], solutions);
        best = fmin(best, seconds() - start);
    }
    printf("%-12s %5.2f microseconds, %.2f solutions\n", name, 1e6 * best / TARGETS, (double)found / ROUNDS / TARGETS);
    return 0;
}
