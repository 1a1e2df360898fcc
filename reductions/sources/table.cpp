#include <algorithm>

#include "core/format.hpp"
#include "reductions/sources.hpp"

namespace kcover {

namespace cnf_problem {
SourceProblem row();
}
namespace colouring_problem {
SourceProblem row();
}
namespace domination_problem {
SourceProblem row();
}

std::span<const SourceProblem> sources() {
  static const std::array table = {cnf_problem::row(), colouring_problem::row(),
                                   domination_problem::row()};
  return table;
}

const SourceProblem& source_of(Source source) {
  const auto row = static_cast<std::size_t>(source);
  if (row >= sources().size()) throw Error("there is no such source");
  return sources()[row];
}

const SourceProblem& source_of(const Problem& problem) {
  const auto* graph = std::get_if<GraphProblem>(&problem);
  if (graph == nullptr) return source_of(Source::cnf);
  if (graph->source == Source::cnf) throw Error("the graph's source is no graph problem");
  return source_of(graph->source);
}

const SourceProblem* find_source(std::string_view name) {
  for (const SourceProblem& source : sources()) {
    if (!name.empty() && (name == source.name || name == source.alias)) return &source;
  }
  return nullptr;
}

void require_well_formed_problem(const Problem& problem) {
  if (const auto* formula = std::get_if<Formula>(&problem)) {
    const auto is_stray = [&](Literal each) {
      return index(each.variable()) >= formula->variables;
    };
    for (std::size_t at = 0; at < formula->clauses.size(); ++at) {
      if (std::ranges::none_of(formula->clauses[at], is_stray)) continue;
      throw Error(fmt::format("the formula's clauses[{}] names a variable that it lacks", at));
    }
    return;
  }
  const auto& graph = std::get<GraphProblem>(problem);
  const std::string_view flag = source_of(problem).bound_flag();
  if (graph.bound == 0) throw Error(fmt::format("{} must be at least 1", flag));
  for (std::size_t at = 0; at < graph.edges.size(); ++at) {
    if (std::ranges::max(graph.edges[at]) < graph.vertices) continue;
    throw Error(fmt::format("the graph's edges[{}] names a vertex that it lacks", at));
  }
}

}  // namespace kcover
