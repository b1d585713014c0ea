/* Solves a file within a time limit, and says how that ended. */
#include <dispgb.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    dispgb_context *context;
    dispgb_problem *problem;
    dispgb_result *result;
    if (argc != 3 || dispgb_context_new(&context) || dispgb_problem_read(argv[1], &problem) ||
        dispgb_context_set_time_limit(context, atof(argv[2])))
        return 2;
    dispgb_status status = dispgb_solve(context, problem, &result);
    printf("%s, %s a result\n", dispgb_status_name((int)status), result ? "with" : "without");
    dispgb_result_free(result);
    dispgb_problem_free(problem);
    dispgb_context_free(context);
    return 0;
}
