// Dominating set. The plain encoding has a variable for each vertex, and counts them in unary.
#include <algorithm>

#include "core/limits.hpp"
#include "core/wording.hpp"
#include "reductions/sources.hpp"

namespace kcover::domination_problem {
namespace {

Literal member(std::uint32_t vertex) { return {Variable{vertex}, true}; }

/// Allows at most `most` members. above(v, j) is forced if more than j of vertices 0 to v are.
void limit_members(Formula& formula, std::uint32_t most, const Control& control) {
  const std::uint32_t vertices = formula.variables;
  const auto above = [&](std::uint32_t vertex, std::uint32_t count) {
    return Literal(Variable{vertices + vertex * most + count}, true);
  };
  formula.variables += vertices * most;
  for (std::uint32_t vertex = 0; vertex < vertices; ++vertex) {
    control.poll();
    formula.clauses.push_back({~member(vertex), above(vertex, 0)});
    for (std::uint32_t count = 0; vertex > 0 && count < most; ++count) {
      formula.clauses.push_back({~above(vertex - 1, count), above(vertex, count)});
      formula.clauses.push_back({~above(vertex - 1, count), ~member(vertex)});
      if (count + 1 < most) formula.clauses.back().push_back(above(vertex, count + 1));
    }
  }
}

Formula encode(const Problem& problem, const Control& control) {
  const auto& graph = std::get<GraphProblem>(problem);
  const bool binds = graph.bound < graph.vertices;
  if (graph.vertices * (binds ? graph.bound + 1 : 1) > limits::variables) {
    throw LimitError("the dominating set's encoding for CaDiCaL would have more than " +
                     with_commas(limits::variables) + " variables");
  }
  Formula formula{.variables = graph.vertices};
  for (std::uint32_t vertex = 0; vertex < graph.vertices; ++vertex) {
    formula.clauses.push_back({member(vertex)});
  }
  for (const auto& [from, to] : graph.edges) {
    formula.clauses[from].push_back(member(to));
    formula.clauses[to].push_back(member(from));
  }
  for (Clause& clause : formula.clauses) clause = distinct_literals(std::move(clause));
  if (binds) limit_members(formula, static_cast<std::uint32_t>(graph.bound), control);
  return formula;
}

Assignment decode(const Problem& problem, const Model& model) {
  return {model.begin(), model.begin() + std::get<GraphProblem>(problem).vertices};
}

bool is_solution(const Problem& problem, const Assignment& set) {
  const auto& graph = std::get<GraphProblem>(problem);
  if (set.size() != graph.vertices) return false;
  std::vector<bool> dominated(set.begin(), set.end());
  const auto members = static_cast<std::uint64_t>(std::ranges::count(dominated, true));
  for (const auto& [from, to] : graph.edges) {
    if (set[from] != 0) dominated[to] = true;
    if (set[to] != 0) dominated[from] = true;
  }
  return members <= graph.bound && std::ranges::count(dominated, false) == 0;
}

}  // namespace

SourceProblem row() {
  return {.source = Source::domination,
          .name = "domination",
          .bound = "--size S",
          .bound_help = "the most vertices in the set",
          .yes = "dominated",
          .no = "not dominated",
          .solution = "dominating set",
          .form = SourceProblem::Form::members,
          .field = "vertices",
          .encode = encode,
          .decode = decode,
          .is_solution = is_solution};
}

}  // namespace kcover::domination_problem
