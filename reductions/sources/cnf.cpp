#include "reductions/sources.hpp"

namespace kcover::cnf_problem {
namespace {

Formula encode(const Problem& problem, const Control&) { return std::get<Formula>(problem); }

Assignment decode(const Problem&, const Model& model) { return {model.begin(), model.end()}; }

bool is_solution(const Problem& problem, const Assignment& values) {
  return satisfies(Model(values.begin(), values.end()), std::get<Formula>(problem));
}

}  // namespace

SourceProblem row() {
  return {.source = Source::cnf,
          .name = "cnf",
          .yes = "satisfiable",
          .no = "unsatisfiable",
          .solution = "model",
          .form = SourceProblem::Form::literals,
          .field = "model",
          .encode = encode,
          .decode = decode,
          .is_solution = is_solution};
}

}  // namespace kcover::cnf_problem
