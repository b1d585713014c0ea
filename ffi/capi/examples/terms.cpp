// Builds a*x^2 + 10^30*x + b term by term, and solves it on several threads at once.
#include <dispgb.h>

#include <future>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

template <class T> using Owned = std::unique_ptr<T, void (*)(T *)>;

void check(dispgb_status status) {
    if (status != DISPGB_STATUS_OK) throw std::runtime_error(dispgb_last_message());
}

// Calls a function that makes a handle, and takes ownership of it.
template <class T, class Make, class... Arguments>
Owned<T> make(void (*release)(T *), Make function, Arguments... arguments) {
    T *handle = nullptr;
    dispgb_status status = function(arguments..., &handle);
    Owned<T> owned(handle, release);
    check(status);
    return owned;
}

Owned<dispgb_problem> quadratic() {
    auto builder = make(dispgb_builder_free, dispgb_builder_new, "x", "a, b", "lex", "grevlex");
    auto add = [&](const std::string &coefficient, const std::vector<uint32_t> &exponents) {
        check(dispgb_builder_add_term(builder.get(), coefficient.c_str(), exponents.data(),
                                      exponents.size()));
    };
    add("1", {2, 1, 0});
    add("1" + std::string(30, '0'), {1, 0, 0});
    add("1", {0, 0, 1});
    check(dispgb_builder_end_equation(builder.get(), true));
    return make(dispgb_problem_free, dispgb_builder_finish, builder.get());
}

// The first member of each case's first sheaf.
std::string solve(const dispgb_context *context, const dispgb_problem *problem) {
    auto result = make(dispgb_result_free, dispgb_solve, context, problem);
    std::string lines;
    for (size_t i = 0; i < dispgb_result_case_count(result.get()); i++) {
        const dispgb_list *sheaf = dispgb_case_sheaf(dispgb_result_case(result.get(), i), 0);
        lines += dispgb_poly_text(dispgb_list_poly(sheaf, 0)) + std::string("\n");
    }
    return lines;
}

}  // namespace

int main() try {
    auto context = make(dispgb_context_free, dispgb_context_new);
    auto problem = quadratic();
    std::vector<std::future<std::string>> runs;
    for (int i = 0; i < 4; i++)
        runs.push_back(std::async(std::launch::async, solve, context.get(), problem.get()));
    for (auto &run : runs) std::cout << run.get();
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
