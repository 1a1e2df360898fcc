#pragma once

#include "checkers/drat.hpp"
#include "kcover/formula.hpp"

namespace kcover {

/// The checker has a type of its own for literals.
inline void check_drat(const Formula& formula, LineReader& proof) {
  std::vector<certificate::Clause> clauses;
  for (const Clause& clause : formula.clauses) {
    clauses.emplace_back();
    for (const Literal literal : clause) clauses.back().push_back({literal.code()});
  }
  certificate::check_drat(formula.variables, clauses, proof);
}

}  // namespace kcover
