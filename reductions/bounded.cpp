// Spreads a frequent variable x over a path of copies, each of which implies the next. Positive
// occurrences sit on x and the copies before it, negative ones on x and the copies after it. So a
// true occurrence implies the literal that it stands for, and a model of the result satisfies the
// original. Giving every copy the value of x extends any model of the original. The two ends serve
// four occurrences and the others three: one link fewer than a ring needs.
#include "reductions/bounded.hpp"

#include <algorithm>

#include "core/format.hpp"
#include "kcover/transform.hpp"

namespace kcover {
namespace {

struct Occurrence {
  Literal literal;
  std::size_t clause;
  std::size_t place;
  auto operator<=>(const Occurrence&) const = default;
};

/// `uses` are those of one variable, positive ones first.
void spread(Transformed& result, const std::vector<Occurrence>& uses) {
  const Variable original = uses[0].literal.variable();
  const std::size_t copies = uses.size() / 3;  // the least m with 3m + 2 >= uses.size()
  const auto copy_of = [&](std::size_t use) {
    return std::min(use == 0 ? 0 : (use - 1) / 3, copies - 1);
  };
  const auto positives = static_cast<std::size_t>(std::count_if(
      uses.begin(), uses.end(), [](const Occurrence& use) { return use.literal.positive(); }));
  const std::size_t pivot = copy_of(positives);

  std::vector<Variable> path;
  for (std::size_t copy = 0; copy < copies; ++copy) {
    path.push_back(copy == pivot ? original : Variable{result.formula.variables++});
    if (copy != pivot) result.definitions.push_back({{Literal(original, true)}});
    if (copy == 0) continue;
    result.formula.clauses.push_back({Literal(path[copy - 1], false), Literal(path[copy], true)});
  }
  for (std::size_t at = 0; at < uses.size(); ++at) {
    const auto& [literal, clause, place] = uses[at];
    result.formula.clauses[clause][place] = Literal(path[copy_of(at)], literal.positive());
  }
}

Transformed spread_frequent_variables(const Formula& formula, const Control& control) {
  std::vector<std::vector<Occurrence>> uses(formula.variables);
  for (std::size_t at = 0; at < formula.clauses.size(); ++at) {
    control.poll(at);
    const Clause& clause = formula.clauses[at];
    for (std::size_t place = 0; place < clause.size(); ++place) {
      uses[index(clause[place].variable())].push_back({clause[place], at, place});
    }
  }
  Transformed result{formula};
  for (std::vector<Occurrence>& of_variable : uses) {
    if (of_variable.size() <= max_occurrences) continue;
    control.poll();
    std::sort(of_variable.begin(), of_variable.end());
    spread(result, of_variable);
  }
  return result;
}

}  // namespace

std::optional<std::string> why_not_bounded(const Formula& formula) {
  if (auto reason = why_not_three_sat(formula)) return reason;
  std::vector<std::uint32_t> clauses(formula.variables);
  for (const Clause& clause : formula.clauses) {
    std::optional<Variable> previous;
    for (const Literal literal : distinct_literals(clause)) {
      if (literal.variable() != previous) ++clauses[index(literal.variable())];
      previous = literal.variable();
    }
  }
  for (std::uint32_t variable = 0; variable < formula.variables; ++variable) {
    if (clauses[variable] <= max_occurrences) continue;
    return fmt::format("variable {} is in {} clauses, more than {}", variable + 1,
                       clauses[variable], max_occurrences);
  }
  return std::nullopt;
}

Transformed to_bounded(const Formula& formula, const Control& control) {
  Transformed narrow = to_three_sat(formula, control);
  if (!why_not_bounded(narrow.formula)) return narrow;
  Transformed bounded = spread_frequent_variables(tidied(narrow.formula, control), control);
  return compose(std::move(narrow), std::move(bounded));
}

}  // namespace kcover
