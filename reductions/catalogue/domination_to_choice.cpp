// A level is one of the set's places, and its values are the vertices. For each vertex, a
// constraint asks that some place holds it or a neighbour. Places may hold the same vertex.
#include <algorithm>

#include "choice_graph.hpp"
#include "core/format.hpp"

namespace kcover::domination_to_choice {
namespace {

/// A graph without vertices still has one value, which stands for nothing.
choice_graph::Shape shape_of(const GraphProblem& graph) {
  std::uint64_t near = graph.vertices;
  for (const auto& [from, to] : choice_graph::distinct_edges(graph)) near += from == to ? 0 : 2;
  return {.levels = graph.bound,
          .values = std::max(graph.vertices, 1U),
          .constraints = graph.vertices,
          .pairs = Integer(graph.bound) * near};
}

ReductionPlan plan(const Problem& problem, const ReduceOptions&, Purpose, const Control&) {
  return choice_graph::plan(shape_of(std::get<GraphProblem>(problem)));
}

void build(const Problem& problem, Reduction& reduction, const Control& control) {
  const auto& graph = std::get<GraphProblem>(problem);
  std::vector<std::vector<std::uint32_t>> neighbours(graph.vertices);
  for (const auto& [from, to] : choice_graph::distinct_edges(graph)) {
    if (from == to) continue;
    neighbours[from].push_back(to);
    neighbours[to].push_back(from);
  }
  const auto label = [](auto place, auto v) { return fmt::format("s{}=v{}", place + 1, v + 1); };
  choice_graph::Builder builder(reduction, shape_of(graph), label, control);
  for (std::uint32_t vertex = 0; vertex < graph.vertices; ++vertex) {
    builder.add_constraint(fmt::format("v{}", vertex + 1));
    for (std::uint32_t place = 0; place < graph.bound; ++place) {
      builder.add_pair(place, vertex);
      for (const std::uint32_t neighbour : neighbours[vertex]) builder.add_pair(place, neighbour);
    }
  }
  builder.finish();
}

Picks forward(const Reduction& reduction, const Assignment& set) {
  Picks picks;
  for (std::uint32_t vertex = 0; vertex < set.size(); ++vertex) {
    if (set[vertex] != 0) picks.push_back(vertex);
  }
  picks.resize(reduction.plan.k, picks.empty() ? 0 : picks.front());
  return picks;
}

Assignment back(const ReductionMap& map, const Picks& picks) {
  Assignment set(map.graph ? map.graph->vertices : 0);
  for (const std::uint32_t vertex : picks) {
    if (vertex < set.size()) set[vertex] = 1;
  }
  return set;
}

}  // namespace

Recipe row() {
  return {.from = Source::domination,
          .to = "choice",
          .by_default = true,
          .has_twins = true,
          .plan = plan,
          .build = build,
          .forward = forward,
          .back = back,
          .broken_promise = choice_graph::broken_promise};
}

}  // namespace kcover::domination_to_choice
