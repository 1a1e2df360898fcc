#pragma once

#include "core/random.hpp"
#include "kcover/reduce.hpp"
#include "verify/formulas.hpp"

namespace kcover::test {

/// A problem with at most `size` variables or vertices. Graphs have loops and repeated edges.
inline Problem random_problem(Random& random, Source source, std::uint32_t size) {
  if (source == Source::cnf) return random_formula(random, size);
  GraphProblem graph{.source = source, .vertices = random.below(size + 1)};
  graph.bound = 1 + random.below(3U);
  for (std::uint32_t edges = random.below(2 * graph.vertices + 1); edges > 0; --edges) {
    const std::uint32_t from = random.below(graph.vertices);
    const std::uint32_t to = random.below(graph.vertices);
    if (from != to || random.below(8U) == 0) graph.edges.push_back({from, to});
  }
  return graph;
}

}  // namespace kcover::test
