// Each planar class of formulas is the planarity of one graph. For pn-planar, a variable is a wheel
// with the rim (in, x, out, not-x), and the cycle runs in - hub - out. A wheel has one embedding up
// to reflection, so x and not-x lie on opposite sides of the cycle, and either may be inside.

#include <algorithm>

#include "core/wording.hpp"
#include "reductions/planar.hpp"

namespace kcover {

PlainGraph formula_graph(const Formula& formula, PlanarClass kind) {
  const auto clauses = static_cast<std::uint32_t>(formula.clauses.size());
  const std::uint32_t size = kind == PlanarClass::planar      ? 1
                             : kind == PlanarClass::pn_planar ? 5
                                                              : 2;
  const auto vertex = [&](std::uint32_t variable) { return clauses + size * variable; };
  PlainGraph graph{vertex(formula.variables), {}};
  for (std::uint32_t variable = 0; size > 1 && variable < formula.variables; ++variable) {
    const std::uint32_t x = vertex(variable);
    if (kind == PlanarClass::literal_planar) {
      graph.edges.push_back({x, x + 1});
      continue;
    }
    const std::array rim{x + 2, x, x + 4, x + 1};
    for (std::size_t place = 0; place < rim.size(); ++place) {
      graph.edges.push_back({rim[place], rim[(place + 1) % rim.size()]});
      graph.edges.push_back({rim[place], x + 3});
    }
    graph.edges.push_back({x + 4, vertex((variable + 1) % formula.variables) + 2});
  }
  for (std::uint32_t clause = 0; clause < clauses; ++clause) {
    for (const Literal literal : formula.clauses[clause]) {
      const std::uint32_t side = size > 1 && !literal.positive() ? 1 : 0;
      graph.edges.push_back({clause, vertex(index(literal.variable())) + side});
    }
  }
  return graph;
}

bool is_in_class(const Formula& formula, PlanarClass kind, const Control& control) {
  return embed(formula_graph(formula, kind), control).has_value();
}

std::vector<std::uint32_t> clauses_of(const Kuratowski& witness, const PlainGraph& graph,
                                      const Formula& formula) {
  std::vector<std::uint32_t> clauses;
  for (const std::uint32_t edge : witness.edges) {
    if (graph.edges[edge][0] < formula.clauses.size()) clauses.push_back(graph.edges[edge][0]);
  }
  clauses.erase(std::unique(clauses.begin(), clauses.end()), clauses.end());
  return clauses;
}

std::string why_not_literal_planar(const Formula& formula, const Control& control) {
  const PlainGraph graph = formula_graph(formula, PlanarClass::literal_planar);
  const std::optional<Kuratowski> witness = find_kuratowski(graph, control);
  if (!witness) return "";
  const std::vector<std::uint32_t> clauses = clauses_of(*witness, graph, formula);
  const std::size_t shown = std::min<std::size_t>(clauses.size(), 60);
  std::string text = "clauses ";
  for (std::size_t place = 0; place < shown; ++place) {
    if (place > 0) text += place + 1 == clauses.size() ? " and " : ", ";
    text += std::to_string(clauses[place] + 1);
  }
  if (shown < clauses.size()) text += " and " + with_commas(clauses.size() - shown) + " more";
  return text + " form a subdivision of " + witness->name() + " with their literals";
}

}  // namespace kcover
