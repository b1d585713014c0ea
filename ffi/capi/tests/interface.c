/* Walks the whole interface. The argument is a problem file that takes far too long. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <dispgb.h>

#define CHECK(condition)                                                                      \
    do {                                                                                      \
        if (!(condition)) {                                                                   \
            fprintf(stderr, "line %d: %s; %s\n", __LINE__, #condition, dispgb_last_message()); \
            exit(1);                                                                          \
        }                                                                                     \
    } while (0)
#define OK(call) CHECK((call) == DISPGB_STATUS_OK)
#define SAME(a, b) CHECK(strcmp((a), (b)) == 0)

static dispgb_context *context;

static dispgb_problem *parse(const char *text) {
    dispgb_problem *problem;
    OK(dispgb_problem_parse(text, &problem));
    return problem;
}

/* Checks the first polynomial under a key, and frees the result. */
static void first_is(dispgb_result *result, const char *key, const char *text) {
    SAME(dispgb_poly_text(dispgb_list_poly(dispgb_result_list(result, key, 0), 0)), text);
    dispgb_result_free(result);
}

static void bad_arguments(void) {
    dispgb_problem *problem = parse("vars: x\nx"), *none = problem;
    dispgb_result *result;
    CHECK(dispgb_problem_parse(NULL, &none) == DISPGB_STATUS_NULL_POINTER && !none);
    CHECK(dispgb_problem_parse("vars: x\n\xff", &none) == DISPGB_STATUS_INVALID_UTF8);
    CHECK(dispgb_problem_parse("vars: x\nx +", &none) == DISPGB_STATUS_BAD_INPUT);
    CHECK(strstr(dispgb_last_message(), ":2:"));
    CHECK(dispgb_problem_parse("vars: x", NULL) == DISPGB_STATUS_NULL_POINTER);
    CHECK(dispgb_solve(NULL, problem, &result) == DISPGB_STATUS_NULL_POINTER && !result);
    CHECK(dispgb_cgb(context, NULL, &result) == DISPGB_STATUS_NULL_POINTER && !result);
    CHECK(dispgb_saturate(context, problem, "y", &result) == DISPGB_STATUS_BAD_INPUT);
    CHECK(dispgb_context_set_time_limit(context, -1) == DISPGB_STATUS_INVALID_ARGUMENT);
    CHECK(dispgb_context_set_threads(context, (size_t)-1) == DISPGB_STATUS_INVALID_ARGUMENT);
    CHECK(!dispgb_poly_text(NULL) && dispgb_last_status() == DISPGB_STATUS_NULL_POINTER);
    OK(dispgb_context_set_probable(context, true));
    OK(dispgb_solve(context, problem, &result));
    CHECK(!dispgb_result_is_proved(result) && strstr(dispgb_result_json(result), "\"proved\": false"));
    dispgb_result_free(result);
    OK(dispgb_context_set_probable(context, false));
    OK(dispgb_solve(context, problem, &result));
    CHECK(dispgb_result_is_proved(result));
    CHECK(!dispgb_result_case(result, 1) && dispgb_last_status() == DISPGB_STATUS_INVALID_ARGUMENT);
    CHECK(!dispgb_result_render(result, "pdf") && !dispgb_result_list(result, "components", 0));
    SAME(dispgb_status_name(-1), "unknown");
    dispgb_result_free(result);
    dispgb_result_free(NULL);
    dispgb_problem_free(problem);
}

static void terms(void) {
    const uint32_t ax[] = {1, 1, 0}, a[] = {0, 1, 0}, b[] = {0, 0, 1}, huge[] = {1u << 31, 0, 0};
    const char *large = "-123456789012345678901234567890123456789";
    dispgb_builder *builder;
    dispgb_problem *problem;
    dispgb_result *result;
    const dispgb_poly *poly;
    size_t index;
    OK(dispgb_builder_new("x", "a, b", "lex", "grevlex", &builder));
    CHECK(dispgb_builder_add_term(builder, "1.5", ax, 3) == DISPGB_STATUS_INVALID_ARGUMENT);
    CHECK(dispgb_builder_add_term(builder, "1", ax, 2) == DISPGB_STATUS_INVALID_ARGUMENT);
    CHECK(dispgb_builder_add_term(builder, "1", huge, 3) == DISPGB_STATUS_INVALID_ARGUMENT);
    OK(dispgb_builder_add_small_term(builder, 1, ax, 3));
    CHECK(dispgb_builder_finish(builder, &problem) == DISPGB_STATUS_INVALID_ARGUMENT);
    OK(dispgb_builder_add_term(builder, large, b, 3));
    OK(dispgb_builder_end_equation(builder, true));
    OK(dispgb_builder_add_small_term(builder, 1, a, 3));
    OK(dispgb_builder_end_assumption(builder, false));
    OK(dispgb_builder_or(builder));
    OK(dispgb_builder_add_small_term(builder, 1, b, 3));
    OK(dispgb_builder_end_assumption(builder, true));
    OK(dispgb_builder_finish(builder, &problem));
    dispgb_builder_free(builder);
    CHECK(dispgb_problem_unknown_count(problem) == 1 && dispgb_problem_parameter_count(problem) == 2);
    SAME(dispgb_problem_name(problem, 2), "b");
    OK(dispgb_solve(context, problem, &result));
    dispgb_problem_free(problem);

    CHECK(dispgb_result_case_count(result) == 2);
    poly = dispgb_list_poly(dispgb_case_sheaf(dispgb_result_case(result, 0), 0), 0);
    CHECK(dispgb_poly_term_count(poly) == 2 && dispgb_poly_exponent(poly, 1, 2) == 1);
    SAME(dispgb_poly_coefficient(poly, 1), large);
    poly = dispgb_list_poly(
        dispgb_piece_except(dispgb_region_piece(dispgb_case_region(dispgb_result_case(result, 0)), 0), 0), 0);
    CHECK(dispgb_poly_exponent(poly, 0, 0) == 0 && dispgb_poly_exponent(poly, 0, 1) == 1);
    SAME(dispgb_poly_text(dispgb_list_poly(dispgb_case_lpp(dispgb_result_case(result, 0)), 0)), "x");
    OK(dispgb_result_find_case(result, "a=0, b=0", &index));
    CHECK(index == 1 && !dispgb_case_solutions(dispgb_result_case(result, 1)));
    dispgb_result_free(result);
}

static void discussions(void) {
    dispgb_status (*const runs[])(const dispgb_context *, const dispgb_problem *, dispgb_result **) = {
        dispgb_solve, dispgb_cover, dispgb_cgs, dispgb_chain};
    dispgb_problem *problem = parse("vars: x, y\nx + y\nu*x + y");
    dispgb_result *result;
    for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
        OK(runs[i](context, problem, &result));
        CHECK(dispgb_result_is_complete(result) && dispgb_result_case_count(result) == 2);
        CHECK(dispgb_case_dimension(dispgb_result_case(result, 1)) == 1);
        dispgb_result_free(result);
    }
    for (int rebuild = 0; rebuild < 2; rebuild++) {
        OK(dispgb_tree(context, problem, rebuild, &result));
        CHECK(strstr(dispgb_result_json(result), "\"tree\""));
        dispgb_result_free(result);
    }
    OK(dispgb_discriminant(context, problem, &result));
    first_is(result, "polynomials", "u - 1");
    OK(dispgb_cgb(context, problem, &result));
    CHECK(dispgb_list_count(dispgb_result_list(result, "polynomials", 0)) == 2);
    dispgb_result_free(result);
    dispgb_problem_free(problem);
    OK(dispgb_prove(context, "given midpoint A B M\nshow collinear A M B", &result));
    CHECK(strstr(dispgb_result_json(result), "\"verdict\": \"true\""));
    dispgb_result_free(result);
}

static void ideals(void) {
    dispgb_problem *problem = parse("vars: x, y\n2*x^2*y");
    dispgb_result *result;
    bool member;
    int64_t number;
    OK(dispgb_gb(context, problem, &result));
    first_is(result, "polynomials", "x^2*y");
    OK(dispgb_radical(context, problem, &result));
    first_is(result, "polynomials", "x*y");
    OK(dispgb_primes(context, problem, &result));
    CHECK(dispgb_result_list_count(result, "components") == 2);
    first_is(result, "components", "y");
    OK(dispgb_saturate(context, problem, "x", &result));
    first_is(result, "polynomials", "y");
    OK(dispgb_quotient(context, problem, "x", &result));
    first_is(result, "polynomials", "x*y");
    OK(dispgb_intersect(context, problem, "y^2", &result));
    first_is(result, "polynomials", "x^2*y^2");
    OK(dispgb_divide(context, problem, "x^3*y + 1", &result));
    first_is(result, "quotients", "1/2*x");
    OK(dispgb_eliminate(context, problem, "x", &result));
    CHECK(dispgb_list_count(dispgb_result_list(result, "polynomials", 0)) == 0);
    dispgb_result_free(result);
    CHECK(!dispgb_member(context, problem, "x*y", false, &member) && !member);
    CHECK(!dispgb_member(context, problem, "x*y", true, &member) && member);
    CHECK(!dispgb_dimension(context, problem, &number) && number == 1);
    CHECK(!dispgb_degree(context, problem, &number) && number == 3);
    dispgb_problem_free(problem);
}

static int stop_at_third_call(void *calls, size_t done, size_t waiting, double seconds) {
    (void)done, (void)waiting, (void)seconds;
    return ++*(int *)calls >= 3;
}

static void *cancel_soon(void *unused) {
    struct timespec pause = {0, 100000000};
    nanosleep(&pause, NULL);
    OK(dispgb_context_cancel(context));
    return unused;
}

static void is_stopped(const dispgb_problem *problem, dispgb_status status) {
    dispgb_result *result;
    CHECK(dispgb_solve(context, problem, &result) == status);
    CHECK(result && !dispgb_result_is_complete(result));
    CHECK(dispgb_region_piece_count(dispgb_result_open(result)) > 0);
    dispgb_result_free(result);
}

static void stops(const char *path) {
    dispgb_problem *problem;
    pthread_t thread;
    int calls = 0;
    OK(dispgb_problem_read(path, &problem));
    OK(dispgb_context_set_time_limit(context, 0.05));
    is_stopped(problem, DISPGB_STATUS_TIMED_OUT);
    OK(dispgb_context_set_time_limit(context, 0));
    OK(dispgb_context_set_progress(context, stop_at_third_call, &calls));
    is_stopped(problem, DISPGB_STATUS_CANCELLED);
    CHECK(calls >= 3);
    OK(dispgb_context_set_progress(context, NULL, NULL));
    CHECK(!pthread_create(&thread, NULL, cancel_soon, NULL));
    is_stopped(problem, DISPGB_STATUS_CANCELLED);
    CHECK(!pthread_join(thread, NULL));
    OK(dispgb_context_reset(context));
    dispgb_problem_free(problem);
}

static const char *const ARM =
    "vars: s1, c1, s2, c2\nr - c1 - l*(c1*c2 - s1*s2)\nz - s1 - l*(s1*c2 + s2*c1)\n"
    "s1^2 + c1^2 - 1\ns2^2 + c2^2 - 1";

static void *solve_arm(void *problem) {
    dispgb_result *result;
    OK(dispgb_solve(context, problem, &result));
    return result;
}

static void threads(void) {
    dispgb_problem *problem = parse(ARM);
    dispgb_result *alone = solve_arm(problem);
    pthread_t runs[4];
    OK(dispgb_context_set_threads(context, 2));
    for (int i = 0; i < 4; i++) CHECK(!pthread_create(&runs[i], NULL, solve_arm, problem));
    for (int i = 0; i < 4; i++) {
        void *result;
        CHECK(!pthread_join(runs[i], &result));
        SAME(dispgb_result_json(result), dispgb_result_json(alone));
        dispgb_result_free(result);
    }
    dispgb_result_free(alone);
    dispgb_problem_free(problem);
}

/* Checks that a format of the result holds a text, and frees the result. */
static void shows(dispgb_result *result, const char *format, const char *text) {
    CHECK(strstr(dispgb_result_render(result, format), text));
    dispgb_result_free(result);
}

static void solutions(void) {
    dispgb_problem *problem = parse("vars: x\nx^2 - a");
    dispgb_result *result;
    OK(dispgb_formulas(context, problem, &result));
    shows(result, "json", "\"-sqrt(a)\"");
    OK(dispgb_roots(context, problem, "a=2", 5, true, &result));
    shows(result, "json", "[\"1.4142\", \"0\"]");
    CHECK(dispgb_roots(context, problem, "", 5, true, &result) == DISPGB_STATUS_BAD_INPUT);
    OK(dispgb_roots_table(context, problem, "a\n-1\n9\n", 2, true, &result));
    shows(result, "csv", "\n2,9,2,true,1,3.0\n");
    OK(dispgb_count(context, problem, &result));
    shows(result, "text", "1 solution\n     when a = 0");
    OK(dispgb_count_real(context, problem, -1, &result));
    shows(result, "text", "2 solutions\n     when a > 0");
    OK(dispgb_count_real(context, problem, 0, &result));
    shows(result, "svg", "left open");
    dispgb_problem *linear = NULL;
    OK(dispgb_problem_parse("vars: x\na*x + b", &linear));
    OK(dispgb_solve_within(context, linear, 0, &result));
    CHECK(!dispgb_result_is_complete(result));
    shows(result, "text", "stops at codimension 0, with 1 case");
    dispgb_problem_free(linear);
    OK(dispgb_rank(context, "[a 1; 0 1]", true, &result));
    shows(result, "text", "rank 1\n     when a = 0");
    OK(dispgb_equilibria(context, "x' = a - x^2", "a=4", 3, &result));
    shows(result, "text", "(stable):\n  x = 2\n  eigenvalue -4.00");
    dispgb_result *viewed;
    OK(dispgb_equilibria(context, "x' = a - x^2", "", 15, &result));
    OK(dispgb_result_view(result, "a=1..100", "a", "", &viewed));
    shows(result, "svg", "fold 0<");
    shows(viewed, "svg", ">50<");
    dispgb_problem_free(problem);
}

static void questions(void) {
    dispgb_problem *problem = NULL;
    dispgb_result *result;
    OK(dispgb_problem_parse_formula("forall x: x^2 + k*x + 1 > 0", &problem));
    OK(dispgb_qe(context, problem, true, &result));
    SAME(dispgb_result_render(result, "text"), "-2 < k < 2\n");
    shows(result, "smt2", "(declare-const k Real)");
    CHECK(dispgb_qe(context, problem, false, &result) == DISPGB_STATUS_BAD_INPUT);
    CHECK(dispgb_solve(context, problem, &result) == DISPGB_STATUS_BAD_INPUT);
    CHECK(dispgb_gb(context, problem, &result) == DISPGB_STATUS_BAD_INPUT);
    dispgb_problem_free(problem);
    problem = parse("vars: x\nx^2 < k");
    OK(dispgb_solution_set(context, problem, &result));
    shows(result, "text", "-sqrt(k) < x < sqrt(k)");
    dispgb_problem_free(problem);
    const char *programme = "vars: x\nminimize: x^2 - 2*a*x";
    OK(dispgb_optimize(context, programme, "", 15, &result));
    shows(result, "text", "value = -a^2");
    OK(dispgb_range(context, programme, "a=3", &result));
    shows(result, "text", "value >= -9");
    CHECK(dispgb_optimize(context, "vars: x\nx^2 - a", "", 15, &result) == DISPGB_STATUS_BAD_INPUT);
}

static void loci(void) {
    dispgb_problem *problem = parse("vars: u, v\n(x - u)^2 + (y - v)^2 - 1\nu^2 + v^2 - 1");
    dispgb_result *result, *terms;
    OK(dispgb_envelope(context, problem, NULL, "x, y", &result));
    CHECK(dispgb_result_component_count(result) == 2 && !dispgb_result_component(result, 2));
    const dispgb_component *ring = dispgb_result_component(result, 0), *centre = dispgb_result_component(result, 1);
    CHECK(dispgb_component_kind(ring) == DISPGB_KIND_NORMAL && dispgb_component_dimension(ring) == 1);
    SAME(dispgb_poly_text(dispgb_list_poly(dispgb_piece_zero(dispgb_component_piece(ring)), 0)), "x^2 + y^2 - 4");
    CHECK(dispgb_component_position_count(ring) == 1);
    SAME(dispgb_poly_text(dispgb_list_poly(dispgb_component_position(ring, 0), 0)), "u^2 + v^2 - 1");
    SAME(dispgb_poly_text(dispgb_list_poly(dispgb_component_member(ring), 0)), "2*v - y");
    CHECK(dispgb_component_kind(centre) == DISPGB_KIND_ACCUMULATION && dispgb_component_mover_dimension(centre) == -1);
    dispgb_result_free(result);
    CHECK(dispgb_locus(context, problem, "w", NULL, &result) == DISPGB_STATUS_BAD_INPUT);
    dispgb_problem_free(problem);

    problem = parse("vars: u\nu*(u - 1)\nu*(x - y)");
    OK(dispgb_locus(context, problem, NULL, NULL, &result));
    SAME(dispgb_poly_text(dispgb_list_poly(dispgb_result_list(result, "left_out", 0), 0)), "u");
    dispgb_result_free(result);
    OK(dispgb_cover(context, problem, &result));
    OK(dispgb_homogeneous_lpp(context, result, &terms));
    CHECK(dispgb_result_list_count(terms, "lpp") == dispgb_result_case_count(result));
    SAME(dispgb_poly_text(dispgb_list_poly(dispgb_result_list(terms, "lpp", 1), 0)), "u^2");
    dispgb_result_free(terms);
    dispgb_result_free(result);
    dispgb_problem_free(problem);

    OK(dispgb_trace(context, "given fixed A 0 0 and fixed B 2 0 and equidistant P A P B\ntrace P", &result));
    shows(result, "text", "the perpendicular bisector of AB");
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    OK(dispgb_context_new(&context));
    bad_arguments();
    terms();
    discussions();
    ideals();
    solutions();
    questions();
    loci();
    stops(argv[1]);
    threads();
    dispgb_context_free(context);
    puts(dispgb_version());
    return 0;
}
