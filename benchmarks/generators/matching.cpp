// Three-dimensional matching. The variables are cut into triples in three ways. At most one in each
// triple of the first way is true, and at least one in each triple of the other two. Only counting
// shows that "exactly one" follows, and resolution cannot count. A hidden model has one variable in
// every triple; the twin swaps a true and a false variable between two triples.
// A variable has four occurrences, so the doubling construction takes the formula as it is.

#include <algorithm>
#include <array>

#include "benchmarks/arguments.hpp"
#include "families.hpp"

namespace kcover::generators {
namespace {

using Triple = std::array<Variable, 3>;

/// The first third of the triples are the first way. Sorting hides which variable is true.
Formula formula_of(std::vector<Triple> triples) {
  Formula formula{static_cast<std::uint32_t>(triples.size()), {}};
  for (std::size_t at = 0; at < triples.size(); ++at) {
    std::ranges::sort(triples[at]);
    const auto [a, b, c] = triples[at];
    if (at >= triples.size() / 3) {
      formula.clauses.push_back({{a, true}, {b, true}, {c, true}});
      continue;
    }
    formula.clauses.push_back({{a, false}, {b, false}});
    formula.clauses.push_back({{a, false}, {c, false}});
    formula.clauses.push_back({{b, false}, {c, false}});
  }
  return formula;
}

}  // namespace

std::optional<Twins> matching_twins(Random& random, std::uint32_t variables,
                                    const Control& control) {
  const std::size_t third = variables / 3;
  Model model(variables);
  std::vector<Variable> others(variables);
  for (std::uint32_t variable = 0; variable < variables; ++variable) {
    others[variable] = Variable{variable};
  }
  random.shuffle(others);
  std::vector<Variable> chosen;
  for (; chosen.size() < third; others.pop_back()) {
    chosen.push_back(others.back());
    model[index(others.back())] = true;
  }
  std::vector<Triple> triples;
  for (int way = 0; way < 3; ++way) {
    random.shuffle(chosen);
    random.shuffle(others);
    for (std::size_t at = 0; at < third; ++at) {
      triples.push_back({chosen[at], others[2 * at], others[2 * at + 1]});
    }
  }
  Twins twins{formula_of(triples), {}, model};
  std::swap(triples[variables - 1][0], triples[variables - 2][1]);
  twins.unsatisfiable = formula_of(triples);
  if (!refutes(Argument::matching, twins.unsatisfiable, control)) return std::nullopt;
  return twins;
}

}  // namespace kcover::generators
