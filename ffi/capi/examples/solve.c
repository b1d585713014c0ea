/* Prints the cases of a problem file.
 *
 *     cc solve.c $(pkg-config --cflags --libs dispgb) -o solve
 *     ./solve problem.eqs
 */
#include <stdio.h>

#include <dispgb.h>

static void print_list(const dispgb_list *list, const char *after, const char *between) {
    for (size_t i = 0; i < dispgb_list_count(list); i++)
        printf("%s%s%s", i ? between : "", dispgb_poly_text(dispgb_list_poly(list, i)), after);
}

static void print_piece(const dispgb_piece *piece) {
    const dispgb_list *zero = dispgb_piece_zero(piece);
    printf("  region: %s", dispgb_list_count(zero) ? "" : "everywhere");
    print_list(zero, " = 0", ", ");
    for (size_t i = 0; i < dispgb_piece_except_count(piece); i++) {
        printf("; except where ");
        print_list(dispgb_piece_except(piece, i), " = 0", ", ");
    }
    printf("\n");
}

static void print_case(size_t number, const dispgb_case *one) {
    const dispgb_region *region = dispgb_case_region(one);
    long dimension = (long)dispgb_case_dimension(one);
    if (dimension < 0)
        printf("case %zu: no solution\n", number);
    else if (dimension == 0)
        printf("case %zu: %s solution(s)\n", number, dispgb_case_solutions(one));
    else
        printf("case %zu: a %ld-dimensional family\n", number, dimension);
    for (size_t i = 0; i < dispgb_region_piece_count(region); i++)
        print_piece(dispgb_region_piece(region, i));
    for (size_t i = 0; i < dispgb_case_sheaf_count(one); i++) {
        printf("  basis: ");
        print_list(dispgb_case_sheaf(one, i), "", " or ");
        printf("\n");
    }
}

int main(int argc, char **argv) {
    dispgb_context *context = NULL;
    dispgb_problem *problem = NULL;
    dispgb_result *result = NULL;
    dispgb_status status;

    if (argc != 2) {
        fprintf(stderr, "usage: solve PROBLEM.eqs\n");
        return 2;
    }
    status = dispgb_context_new(&context);
    if (status == DISPGB_STATUS_OK) status = dispgb_problem_read(argv[1], &problem);
    if (status == DISPGB_STATUS_OK) {
        fputs(dispgb_problem_warnings(problem), stderr);
        status = dispgb_solve(context, problem, &result);
    }
    if (status == DISPGB_STATUS_OK) {
        for (size_t i = 0; i < dispgb_result_case_count(result); i++)
            print_case(i + 1, dispgb_result_case(result, i));
    } else {
        fprintf(stderr, "%s: %s\n", dispgb_status_name(status), dispgb_last_message());
    }
    dispgb_result_free(result);
    dispgb_problem_free(problem);
    dispgb_context_free(context);
    return status == DISPGB_STATUS_OK ? 0 : status == DISPGB_STATUS_BAD_INPUT ? 2 : 1;
}
