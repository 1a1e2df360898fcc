#include <algorithm>
#include <ostream>
#include <stdexcept>

#include "core/format.hpp"
#include "verify/inspect.hpp"

namespace kcover {

Planarity test_planarity(const PlainGraph& graph, const Control& control) {
  control.progress("testing planarity");
  Planarity result{.embedding = embed(graph, control)};
  if (result.embedding) {
    result.faces = plane_faces(graph, *result.embedding, control).value_or(0);
    return result;
  }
  result.obstacle = find_kuratowski(graph, control);
  if (!result.obstacle) throw std::logic_error("a graph has no witness for either answer");
  return result;
}

void write_witness(std::ostream& out, const PlainGraph& graph, const Planarity& planarity,
                   const std::function<std::string(std::uint32_t)>& name, const Control& control,
                   std::uint64_t more_vertices) {
  if (planarity.obstacle) {
    out << "p kuratowski " << planarity.obstacle->name() << ' ' << planarity.obstacle->edges.size()
        << '\n';
    for (const std::uint32_t edge : planarity.obstacle->edges) {
      out << "e " << name(graph.edges[edge][0]) << ' ' << name(graph.edges[edge][1]) << '\n';
    }
  }
  if (!planarity.embedding) return;
  const Embedding& map = *planarity.embedding;
  out << "p embedding " << graph.vertices + more_vertices << '\n';
  // Of parallel edges, both ends list the first in the file.
  std::vector<std::uint32_t> first(graph.vertices, Embedding::none);
  for (std::uint32_t vertex = 0; vertex < graph.vertices; ++vertex) {
    control.poll(vertex);
    map.around(vertex, [&](std::uint32_t dart) {
      first[map.head(dart)] = std::min(first[map.head(dart)], dart);
    });
    out << "v " << name(vertex);
    map.around(vertex, [&](std::uint32_t dart) {
      if (first[map.head(dart)] != dart) return;
      first[map.head(dart)] = Embedding::none;
      if (map.head(dart) != vertex) out << ' ' << name(map.head(dart));
    });
    out << '\n';
  }
}

UsedPart used_part(const Formula& formula, const Control& control) {
  UsedPart used{.formula = formula};
  std::vector<bool> occurs(formula.variables);
  for (const Clause& clause : formula.clauses) {
    for (const Literal literal : clause) {
      if (!occurs[index(literal.variable())]) used.originals.push_back(literal.variable());
      occurs[index(literal.variable())] = true;
    }
  }
  std::ranges::sort(used.originals);
  used.formula.variables = static_cast<std::uint32_t>(used.originals.size());
  used.unused = formula.variables - used.formula.variables;
  for (std::size_t at = 0; used.unused > 0 && at < formula.clauses.size(); ++at) {
    control.poll(at);
    for (Literal& literal : used.formula.clauses[at]) {
      const auto place = std::ranges::lower_bound(used.originals, literal.variable());
      literal = {static_cast<Variable>(place - used.originals.begin()), literal.positive()};
    }
  }
  return used;
}

// An unused variable is a lone vertex, a lone edge, or a wheel that the cycle passes through. None
// of them bears on planarity. A wheel adds four faces, and the cycle one.
FormulaPlanarity test_class(const UsedPart& used, PlanarClass kind, const Control& control) {
  FormulaPlanarity tested{.graph = formula_graph(used.formula, kind)};
  tested.planarity = test_planarity(tested.graph, control);
  if (kind == PlanarClass::pn_planar && tested.planarity.embedding && used.unused > 0) {
    tested.planarity.faces += 4 * std::uint64_t{used.unused} + (used.originals.empty() ? 1 : 0);
  }
  return tested;
}

void write_witness(std::ostream& out, const UsedPart& used, const FormulaPlanarity& tested,
                   const Control& control) {
  const std::size_t clauses = used.formula.clauses.size();
  const auto name = [&](std::uint32_t vertex) {
    if (vertex < clauses) return fmt::format("C{}", vertex + 1);
    const std::size_t code = vertex - clauses;
    return fmt::format("{}x{}", code % 2 == 0 ? "" : "-", index(used.originals[code / 2]) + 1);
  };
  write_witness(out, tested.graph, tested.planarity, name, control, 2 * std::uint64_t{used.unused});
  if (!tested.planarity.embedding) return;
  for (std::uint32_t variable = 0; variable < used.formula.variables + used.unused; ++variable) {
    control.poll(variable);
    if (std::ranges::binary_search(used.originals, Variable{variable})) continue;
    out << fmt::format("v x{0} -x{0}\nv -x{0} x{0}\n", variable + 1);
  }
}

FormulaCounts count_formula(const UsedPart& used) {
  const Formula& formula = used.formula;
  FormulaCounts counts;
  std::vector<std::uint32_t> occurrences(formula.variables);
  for (const Clause& given : formula.clauses) {
    const Clause clause = distinct_literals(given);
    counts.max_width = std::max(counts.max_width, clause.size());
    for (std::size_t place = 0; place < clause.size(); ++place) {
      if (place > 0 && clause[place - 1] == ~clause[place]) continue;
      counts.max_occurrences = std::max<std::size_t>(
          counts.max_occurrences, ++occurrences[index(clause[place].variable())]);
    }
  }
  return counts;
}

}  // namespace kcover
