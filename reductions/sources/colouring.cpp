// Graph colouring. The plain encoding has a variable for each vertex and colour.
#include <algorithm>

#include "core/limits.hpp"
#include "core/wording.hpp"
#include "reductions/sources.hpp"

namespace kcover::colouring_problem {
namespace {

/// More colours than vertices are of no use.
std::uint32_t useful_colours(const GraphProblem& graph) {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(graph.bound, graph.vertices));
}

Formula encode(const Problem& problem, const Control& control) {
  const auto& graph = std::get<GraphProblem>(problem);
  const std::uint32_t colours = useful_colours(graph);
  if ((graph.vertices + graph.edges.size()) * colours > limits::variables) {
    throw LimitError("the colouring's encoding for CaDiCaL would have more than " +
                     with_commas(limits::variables) + " variables and clauses");
  }
  const auto has = [&](std::uint32_t vertex, std::uint32_t colour) {
    return Literal(Variable{vertex * colours + colour}, true);
  };
  Formula formula{.variables = graph.vertices * colours};
  for (std::uint32_t vertex = 0; vertex < graph.vertices; ++vertex) {
    control.poll(vertex);
    Clause& some = formula.clauses.emplace_back();
    for (std::uint32_t colour = 0; colour < colours; ++colour) some.push_back(has(vertex, colour));
  }
  for (const auto& [from, to] : graph.edges) {
    for (std::uint32_t colour = 0; colour < colours; ++colour) {
      control.poll(formula.clauses.size());
      formula.clauses.push_back(distinct_literals({~has(from, colour), ~has(to, colour)}));
    }
  }
  return formula;
}

Assignment decode(const Problem& problem, const Model& model) {
  const auto& graph = std::get<GraphProblem>(problem);
  const std::uint32_t colours = useful_colours(graph);
  Assignment colouring(graph.vertices);
  for (std::uint32_t variable = 0; variable < model.size(); ++variable) {
    if (model[variable]) colouring[variable / colours] = variable % colours;
  }
  return colouring;
}

bool is_solution(const Problem& problem, const Assignment& colouring) {
  const auto& graph = std::get<GraphProblem>(problem);
  return colouring.size() == graph.vertices &&
         std::ranges::all_of(colouring, [&](auto colour) { return colour < graph.bound; }) &&
         std::ranges::all_of(graph.edges,
                             [&](auto ends) { return colouring[ends[0]] != colouring[ends[1]]; });
}

}  // namespace

SourceProblem row() {
  return {.source = Source::colouring,
          .name = "colouring",
          .alias = "coloring",
          .bound = "--colours,--colors Q",
          .bound_help = "the number of colours",
          .yes = "colourable",
          .no = "not colourable",
          .solution = "colouring",
          .form = SourceProblem::Form::values,
          .field = "colours",
          .encode = encode,
          .decode = decode,
          .is_solution = is_solution};
}

}  // namespace kcover::colouring_problem
