#include "kcover/formula.hpp"

#include <algorithm>

namespace kcover {

bool satisfies(const Model& model, const Formula& formula) {
  const auto holds = [&](const Clause& clause) {
    return std::ranges::any_of(clause, [&](Literal literal) { return is_true(literal, model); });
  };
  return model.size() == formula.variables && std::ranges::all_of(formula.clauses, holds);
}

Clause distinct_literals(Clause clause) {
  std::sort(clause.begin(), clause.end());
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  return clause;
}

}  // namespace kcover
