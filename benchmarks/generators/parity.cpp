// Tseitin formulas: a variable for each edge of a cubic graph, and four clauses that fix the parity
// at each vertex. Each edge counts twice, so on a connected graph the formula is satisfiable
// exactly if the parities sum to an even number. If they do not, any one vertex can be the only one
// that fails, in any of its four ways: changing one clause gives a satisfiable twin.

#include <algorithm>
#include <bit>
#include <set>

#include "families.hpp"

namespace kcover::generators {

void add_parity(Formula& formula, std::span<const Variable> three, bool odd) {
  for (std::uint32_t values = 0; values < 8; ++values) {
    if ((std::popcount(values) % 2 == 1) == odd) continue;
    Clause& forbidding = formula.clauses.emplace_back();
    for (std::uint32_t place = 0; place < 3; ++place) {
      forbidding.emplace_back(three[place], (values >> place & 1) == 0);
    }
  }
}

std::optional<Formula> parity_formula(Random& random, std::uint32_t variables, bool satisfiable) {
  const std::uint32_t vertices = variables / 3 * 2;
  std::vector<std::uint32_t> ends(2 * std::size_t{variables});
  for (std::uint32_t end = 0; end < ends.size(); ++end) ends[end] = end / 3;
  random.shuffle(ends);
  std::set<std::pair<std::uint32_t, std::uint32_t>> edges;
  std::vector<std::vector<Variable>> stars(vertices);
  for (std::uint32_t edge = 0; edge < variables; ++edge) {
    const auto [low, high] = std::minmax(ends[2 * edge], ends[2 * edge + 1]);
    if (low == high || !edges.emplace(low, high).second) return std::nullopt;
    for (const std::uint32_t vertex : {low, high}) stars[vertex].push_back(Variable{edge});
  }
  Formula formula{variables, {}};
  bool owed = !satisfiable;
  for (std::uint32_t vertex = 0; vertex < vertices; ++vertex) {
    const bool odd = vertex + 1 == vertices ? owed : random.coin();
    owed = owed != odd;
    add_parity(formula, stars[vertex], odd);
  }
  return formula;
}

std::optional<Twins> parity_twins(Random& random, std::uint32_t variables) {
  const std::optional<Formula> formula = parity_formula(random, variables, false);
  if (!formula) return std::nullopt;
  Twins twins{*formula, *formula};
  Clause& clause = twins.satisfiable.clauses[random.below(formula->clauses.size())];
  Literal& literal = clause[random.below(clause.size())];
  literal = ~literal;
  return twins;
}

}  // namespace kcover::generators
