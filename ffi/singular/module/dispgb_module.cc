// The kernel of dispgb.lib: a module that Singular loads, built on libdispgb.
#include <Singular/libsingular.h>
#include <dispgb.h>
#include <pthread.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace {

// The Singular program gives the system's GMP an allocator that is not thread-safe, and FLINT uses
// that GMP on our threads. No number passes between those threads and Singular's, so Singular's
// thread keeps its allocator and every other gets the C library's.
namespace allocator {

pthread_t interpreter;
void *(*own_allocate)(size_t);
void *(*own_reallocate)(void *, size_t, size_t);
void (*own_release)(void *, size_t);

bool in_interpreter() { return pthread_equal(pthread_self(), interpreter); }

// GMP has no way to hear of a failure.
void *checked(void *memory) {
    if (!memory) std::abort();
    return memory;
}

void *allocate(size_t size) { return in_interpreter() ? own_allocate(size) : checked(std::malloc(size)); }

void *reallocate(void *memory, size_t old, size_t size) {
    return in_interpreter() ? own_reallocate(memory, old, size) : checked(std::realloc(memory, size));
}

void release(void *memory, size_t size) { in_interpreter() ? own_release(memory, size) : std::free(memory); }

void share() {
    if (own_allocate) return;
    interpreter = pthread_self();
    mp_get_memory_functions(&own_allocate, &own_reallocate, &own_release);
    mp_set_memory_functions(allocate, reallocate, release);
}

}  // namespace allocator

template <class T> using Owned = std::unique_ptr<T, void (*)(T *)>;

void check(dispgb_status status) {
    if (status != DISPGB_STATUS_OK) throw std::runtime_error(dispgb_last_message());
}

// The names of the variables from `first` to `count`. Singular's own, such as x(1) or @t, need not be ours.
std::string names(const char *stem, int count, int first = 1) {
    std::string list;
    for (int i = first; i <= count; i++) list += stem + std::to_string(i) + " ";
    return list;
}

void add_terms(dispgb_builder *builder, poly source) {
    auto release = [](poly f) { p_Delete(&f, currRing); };
    std::unique_ptr<spolyrec, decltype(release)> whole(p_Cleardenom(p_Copy(source, currRing), currRing), release);
    std::vector<uint32_t> exponents(rVar(currRing));
    for (poly term = whole.get(); term; pIter(term)) {
        for (int v = 0; v < rVar(currRing); v++)
            exponents[v] = std::min<long>(p_GetExp(term, v + 1, currRing), UINT32_MAX);
        StringSetS("");
        n_Write(pGetCoeff(term), currRing->cf, FALSE);
        char *digits = StringEndS();
        dispgb_status status = dispgb_builder_add_term(builder, digits, exponents.data(), exponents.size());
        omFree(digits);
        check(status);
    }
}

// The system `equations` on V(null) less V(nonnull).
Owned<dispgb_problem> to_problem(int unknowns, const char *order, ideal equations, ideal null, ideal nonnull) {
    dispgb_builder *builder;
    check(dispgb_builder_new(names("x", unknowns).c_str(), names("a", rVar(currRing) - unknowns).c_str(), order,
                             "grevlex", &builder));
    Owned<dispgb_builder> owned(builder, dispgb_builder_free);
    for (int i = 0; i < IDELEMS(equations); i++) {
        add_terms(builder, equations->m[i]);
        check(dispgb_builder_end_equation(builder, true));
    }
    for (int i = 0; i < IDELEMS(nonnull); i++) {
        if (i > 0) check(dispgb_builder_or(builder));
        add_terms(builder, nonnull->m[i]);
        check(dispgb_builder_end_assumption(builder, false));
        for (int j = 0; j < IDELEMS(null); j++) {
            add_terms(builder, null->m[j]);
            check(dispgb_builder_end_assumption(builder, true));
        }
    }
    dispgb_problem *problem;
    check(dispgb_builder_finish(builder, &problem));
    return {problem, dispgb_problem_free};
}

poly from_poly(const dispgb_poly *source) {
    poly terms = nullptr;
    for (size_t t = 0; t < dispgb_poly_term_count(source); t++) {
        const char *digits = dispgb_poly_coefficient(source, t);
        number value;
        n_Read(digits + (*digits == '-'), &value, currRing->cf);
        poly term = p_NSet(*digits == '-' ? n_InpNeg(value, currRing->cf) : value, currRing);
        for (int v = 0; v < rVar(currRing); v++) p_SetExp(term, v + 1, dispgb_poly_exponent(source, t, v), currRing);
        p_Setm(term, currRing);
        pNext(term) = terms;
        terms = term;
    }
    return p_SortMerge(terms, currRing);
}

void set_ideal(sleftv &place, const dispgb_list *source) {
    size_t count = dispgb_list_count(source);
    ideal polys = idInit(std::max<size_t>(count, 1), 1);
    for (size_t i = 0; i < count; i++) polys->m[i] = from_poly(dispgb_list_poly(source, i));
    place.rtyp = IDEAL_CMD;
    place.data = polys;
}

// Makes `place` a list, and gives its entries.
sleftv *set_list(sleftv &place, size_t count) {
    lists entries = static_cast<lists>(omAllocBin(slists_bin));
    entries->Init(count);
    place.rtyp = LIST_CMD;
    place.data = entries;
    return entries->m;
}

// [prime, [holes]]
void set_piece(sleftv &place, const dispgb_piece *piece) {
    sleftv *pair = set_list(place, 2);
    set_ideal(pair[0], dispgb_piece_zero(piece));
    size_t count = dispgb_piece_except_count(piece);
    sleftv *holes = set_list(pair[1], count);
    for (size_t i = 0; i < count; i++) set_ideal(holes[i], dispgb_piece_except(piece, i));
}

void set_integer(sleftv &place, long value) {
    place.rtyp = INT_CMD;
    place.data = reinterpret_cast<void *>(value);
}

// Power products in the unknowns and in @t, which follows them.
void set_homogeneous(sleftv &place, const dispgb_list *products, int unknowns) {
    std::string text;
    for (size_t i = 0; i < dispgb_list_count(products); i++) {
        std::string product;
        for (int v = 0; v <= unknowns; v++) {
            uint32_t exponent = dispgb_poly_exponent(dispgb_list_poly(products, i), 0, v);
            if (exponent == 0) continue;
            product += std::string(product.empty() ? "" : "*") + (v < unknowns ? rRingVar(v, currRing) : "@t");
            if (exponent > 1) product += "^" + std::to_string(exponent);
        }
        text += (i > 0 ? "," : "") + (product.empty() ? "1" : product);
    }
    place.rtyp = STRING_CMD;
    place.data = omStrDup(text.empty() ? "0" : text.c_str());
}

// [lpp, [sheaves], [pieces]], and room for the leading terms of the homogenized ideal.
sleftv *set_case(sleftv &place, const dispgb_case *one, bool has_more) {
    sleftv *triple = set_list(place, 3 + has_more);
    set_ideal(triple[0], dispgb_case_lpp(one));
    size_t count = dispgb_case_sheaf_count(one);
    sleftv *sheaves = set_list(triple[1], count);
    for (size_t i = 0; i < count; i++) set_ideal(sheaves[i], dispgb_case_sheaf(one, i));
    const dispgb_region *region = dispgb_case_region(one);
    count = dispgb_region_piece_count(region);
    sleftv *pieces = set_list(triple[2], count);
    for (size_t i = 0; i < count; i++) set_piece(pieces[i], dispgb_region_piece(region, i));
    return triple;
}

// [[prime, [holes]], kind, dimension, dimension of the mover, [positions]]
void set_component(sleftv &place, const dispgb_component *component) {
    sleftv *entries = set_list(place, 5);
    set_piece(entries[0], dispgb_component_piece(component));
    set_integer(entries[1], dispgb_component_kind(component));
    set_integer(entries[2], dispgb_component_dimension(component));
    set_integer(entries[3], dispgb_component_mover_dimension(component));
    size_t count = dispgb_component_position_count(component);
    sleftv *positions = set_list(entries[4], count);
    for (size_t i = 0; i < count; i++) set_ideal(positions[i], dispgb_component_position(component, i));
}

int is_interrupted(void *, size_t, size_t, double) { return siCntrlc; }

// The arguments (unknowns, threads, seconds, order, equations, null, nonnull, first, second, third), in a
// ring over Q whose variables are the unknowns and then the parameters. The last three are integers.
struct Call {
    long unknowns, choices[3];
    Owned<dispgb_problem> problem{nullptr, dispgb_problem_free};
    Owned<dispgb_context> context{nullptr, dispgb_context_free};

    explicit Call(leftv arguments) {
        const short types[] = {10,        INT_CMD,   INT_CMD, INT_CMD, STRING_CMD, IDEAL_CMD,
                               IDEAL_CMD, IDEAL_CMD, INT_CMD, INT_CMD, INT_CMD};
        if (!iiCheckTypes(arguments, types, 1)) throw std::runtime_error("the arguments have the wrong types");
        auto next = [&] { return std::exchange(arguments, arguments->next)->Data(); };
        unknowns = (long)next();
        long threads = (long)next(), seconds = (long)next();
        const char *order = static_cast<const char *>(next());
        ideal equations = (ideal)next(), null = (ideal)next(), nonnull = (ideal)next();
        for (long &choice : choices) choice = (long)next();
        if (!rField_is_Q(currRing) || unknowns < 1 || unknowns > rVar(currRing))
            throw std::runtime_error("the ring must hold the unknowns and the parameters, over Q");

        problem = to_problem(unknowns, order, equations, null, nonnull);
        dispgb_context *made;
        check(dispgb_context_new(&made));
        context.reset(made);
        check(dispgb_context_set_threads(made, threads));
        check(dispgb_context_set_time_limit(made, seconds));
        check(dispgb_context_set_progress(made, is_interrupted, nullptr));
    }

    // The result of a function of the library, which takes the context before these arguments.
    template <class Function, class... Arguments> Owned<dispgb_result> run(Function function, Arguments... arguments) {
        dispgb_result *found;
        dispgb_status status = function(context.get(), arguments..., &found);
        Owned<dispgb_result> answer(found, dispgb_result_free);
        check(status);
        return answer;
    }
};

// The choices are whether the cases are merged, and whether the homogenized leading terms are wanted.
BOOLEAN cases(leftv result, leftv arguments) try {
    Call call(arguments);
    Owned<dispgb_result> found = call.run(call.choices[0] ? dispgb_solve : dispgb_cover, call.problem.get());
    Owned<dispgb_result> terms(nullptr, dispgb_result_free);
    if (call.choices[1]) terms = call.run(dispgb_homogeneous_lpp, found.get());
    size_t count = dispgb_result_case_count(found.get());
    sleftv *entries = set_list(*result, count);
    for (size_t i = 0; i < count; i++) {
        sleftv *one = set_case(entries[i], dispgb_result_case(found.get(), i), bool(terms));
        if (terms) set_homogeneous(one[3], dispgb_result_list(terms.get(), "lpp", i), call.unknowns);
    }
    return FALSE;
} catch (const std::exception &error) {
    Werror("dispgb: %s", error.what());
    return TRUE;
}

// The choices are whether it is an envelope, the number of the last unknowns that are the mover's, and
// that of the first parameters that are not the tracer's. Gives [[components], [positions left out]].
BOOLEAN components(leftv result, leftv arguments) try {
    Call call(arguments);
    std::string mover = names("x", call.unknowns, std::max(call.unknowns - call.choices[1], 0L) + 1);
    std::string tracer = names("a", rVar(currRing) - call.unknowns, call.choices[2] + 1);
    Owned<dispgb_result> found =
        call.run(call.choices[0] ? dispgb_envelope : dispgb_locus, call.problem.get(), mover.c_str(), tracer.c_str());
    sleftv *pair = set_list(*result, 2);
    size_t count = dispgb_result_component_count(found.get());
    sleftv *entries = set_list(pair[0], count);
    for (size_t i = 0; i < count; i++) set_component(entries[i], dispgb_result_component(found.get(), i));
    count = dispgb_result_list_count(found.get(), "left_out");
    entries = set_list(pair[1], count);
    for (size_t i = 0; i < count; i++) set_ideal(entries[i], dispgb_result_list(found.get(), "left_out", i));
    return FALSE;
} catch (const std::exception &error) {
    Werror("dispgb: %s", error.what());
    return TRUE;
}

}  // namespace

extern "C" __attribute__((visibility("default"))) int mod_init(SModulFunctions *functions) {
    allocator::share();
    functions->iiAddCproc("dispgb_module.so", "dispgb_cases", FALSE, cases);
    functions->iiAddCproc("dispgb_module.so", "dispgb_components", FALSE, components);
    return MAX_TOK;
}
