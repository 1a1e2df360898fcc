// Uniform random 3-SAT without repeated clauses. For twins, one formula of each answer is turned
// into the other clause by clause: the answer changes at some step, and bisection finds one.

#include <algorithm>
#include <set>

#include "families.hpp"
#include "sat/sat.hpp"

namespace kcover::generators {

Formula threshold_formula(Random& random, std::uint32_t variables) {
  Formula formula{variables, {}};
  std::set<Clause> taken;
  while (formula.clauses.size() < (426 * std::size_t{variables} + 50) / 100) {
    std::set<Variable> chosen;
    while (chosen.size() < 3) chosen.insert(Variable{random.below(variables)});
    Clause clause;
    for (const Variable variable : chosen) clause.emplace_back(variable, random.coin());
    if (taken.insert(clause).second) formula.clauses.push_back(std::move(clause));
  }
  return formula;
}

std::optional<Twins> threshold_twins(Random& random, std::uint32_t variables,
                                     const Control& control) {
  Twins ends{threshold_formula(random, variables), {}};
  ends.unsatisfiable = threshold_formula(random, variables);
  const bool first = find_model(ends.satisfiable, control).has_value();
  if (first == find_model(ends.unsatisfiable, control).has_value()) return std::nullopt;
  if (!first) std::swap(ends.satisfiable, ends.unsatisfiable);
  // A clause that both hold goes to the same place in both, so that no mixture holds it twice.
  std::vector<Clause>& others = ends.unsatisfiable.clauses;
  for (std::size_t place = 0; place < others.size(); ++place) {
    control.poll();
    const auto same = std::ranges::find(others, ends.satisfiable.clauses[place]);
    if (same != others.end()) std::swap(*same, others[place]);
  }
  // The two ends differ only in the places from `low` up to `high`.
  for (std::size_t low = 0, high = others.size(); high - low > 1;) {
    const std::size_t middle = (low + high) / 2;
    Formula mixture = ends.satisfiable;
    std::copy_n(others.begin(), middle, mixture.clauses.begin());
    const bool satisfiable = find_model(mixture, control).has_value();
    (satisfiable ? low : high) = middle;
    (satisfiable ? ends.satisfiable : ends.unsatisfiable) = mixture;
  }
  return ends;
}

}  // namespace kcover::generators
