// Draws from a family until a formula is connected and has the answer that was asked for. Every
// draw succeeds with a probability that does not shrink with the size, so a few are enough.

#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>

#include "benchmarks/generators.hpp"
#include "core/format.hpp"
#include "core/line_reader.hpp"
#include "core/output.hpp"
#include "core/sat.hpp"
#include "families.hpp"
#include "reductions/bounded.hpp"

namespace kcover {
namespace {

constexpr std::array<std::string_view, 4> names{"planar", "bounded", "threshold", "parity"};
constexpr std::uint64_t least_variables = 6;
constexpr std::uint64_t most_variables = 100'000;
constexpr int most_draws = 2000;
/// Resolution needs exponential time for Tseitin formulas, whose answer is known anyway.
constexpr int most_parity_conflicts = 20'000;

/// Whether the clauses join all variables, and none of them stands twice.
bool is_usable(const Formula& formula) {
  std::vector<std::uint32_t> parent(formula.variables);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](Literal literal) {
    std::uint32_t at = index(literal.variable());
    while (parent[at] != at) at = parent[at] = parent[parent[at]];
    return at;
  };
  std::uint32_t parts = formula.variables;
  for (const Clause& clause : formula.clauses) {
    for (const Literal literal : clause) {
      const std::uint32_t one = root(literal);
      const std::uint32_t other = root(clause.front());
      parts -= one != other ? 1 : 0;
      parent[one] = other;
    }
  }
  return parts == 1 && tidied(formula).clauses.size() == formula.clauses.size();
}

std::optional<GeneratedFormula> draw(const FormulaSpec& spec, bool answer, Random& random,
                                     const Control& control) {
  using namespace generators;
  const auto variables = static_cast<std::uint32_t>(spec.variables);
  std::optional<Twins> twins;
  if (spec.family == Family::planar) {
    twins = planar_twins(random, variables, control);
  } else if (spec.family == Family::bounded) {
    twins = bounded_twins(random, variables);
  } else if (spec.twin) {
    twins = spec.family == Family::parity ? parity_twins(random, variables)
                                          : threshold_twins(random, variables, control);
  } else if (spec.family == Family::parity) {
    std::optional<Formula> formula = parity_formula(random, variables, answer);
    if (formula) return GeneratedFormula{std::move(*formula), std::nullopt, answer};
  } else {
    Formula formula = threshold_formula(random, variables);
    if (!spec.satisfiable || find_model(formula, control).has_value() == answer) {
      return GeneratedFormula{std::move(formula), std::nullopt, spec.satisfiable};
    }
  }
  if (!twins || !is_usable(twins->satisfiable) || !is_usable(twins->unsatisfiable)) {
    return std::nullopt;
  }
  GeneratedFormula result{answer ? twins->satisfiable : twins->unsatisfiable, std::nullopt, answer};
  if (spec.twin) result.twin = answer ? twins->unsatisfiable : twins->satisfiable;
  return result;
}

void confirm(const Formula& formula, bool satisfiable, Family family, const Control& control) {
  SatSolver solver(control);
  solver.add(formula);
  const SatAnswer answer =
      family == Family::parity ? solver.solve({}, most_parity_conflicts) : solver.solve();
  if (answer == SatAnswer::undecided) {
    control.note(fmt::format("{} by the sum of its parities; CaDiCaL gave up after {}",
                             satisfiable ? "satisfiable" : "unsatisfiable",
                             counted(most_parity_conflicts, "conflict")));
  } else if ((answer == SatAnswer::satisfiable) != satisfiable) {
    throw std::logic_error("CaDiCaL contradicts the answer of a generated formula");
  }
}

void check_size(const FormulaSpec& spec) {
  if (spec.variables < least_variables || spec.variables > most_variables) {
    throw Error(fmt::format("the {} family has from {} to {} variables, not {}", name(spec.family),
                            least_variables, with_commas(most_variables),
                            with_commas(spec.variables)));
  }
  const std::uint64_t allowed = allowed_variables(spec.family, spec.variables);
  if (allowed == spec.variables) return;
  throw Error(fmt::format(
      "the parity family has a variable for each edge of a cubic graph, so their number is a "
      "multiple of 3, such as {}, and not {}",
      allowed - 3, spec.variables));
}

}  // namespace

std::string_view name(Family family) { return names.at(static_cast<std::size_t>(family)); }

std::vector<std::string> family_names() { return {names.begin(), names.end()}; }

Family parse_family(std::string_view text) {
  const auto* const found = std::ranges::find(names, text);
  if (found != names.end()) return static_cast<Family>(found - names.begin());
  throw Error(quote(text) + " is no family: choose planar, bounded, threshold or parity");
}

std::uint64_t allowed_variables(Family family, std::uint64_t variables) {
  variables = std::max(variables, least_variables);
  return family == Family::parity ? (variables + 2) / 3 * 3 : variables;
}

GeneratedFormula generate_formula(const FormulaSpec& spec, const Control& control) {
  check_size(spec);
  Random random(Random(spec.seed).next());
  const bool answer = spec.satisfiable.value_or(random.coin());
  for (int draws = 1; draws <= most_draws; ++draws) {
    control.poll();
    control.progress(fmt::format("generating: draw {}", draws));
    std::optional<GeneratedFormula> result = draw(spec, answer, random, control);
    if (!result || !is_usable(result->formula)) continue;
    if (spec.family != Family::threshold) {
      confirm(result->formula, answer, spec.family, control);
      if (result->twin) confirm(*result->twin, !answer, spec.family, control);
    }
    return std::move(*result);
  }
  throw Error(
      fmt::format("{} gave no such formula; try another seed", counted(most_draws, "draw")));
}

std::vector<std::string> formula_header(const FormulaSpec& spec, bool is_twin) {
  std::string command = fmt::format("kcover generate {} --vars {} --seed {}", name(spec.family),
                                    spec.variables, spec.seed);
  if (spec.satisfiable) command += *spec.satisfiable ? " --answer sat" : " --answer unsat";
  // In the other two families a twin does not change the formula.
  const bool twin_matters = spec.family == Family::threshold || spec.family == Family::parity;
  if (is_twin || (spec.twin && twin_matters)) command += " --twin TWIN.cnf";
  std::vector<std::string> header{fmt::format("generated by kcover {}", version()),
                                  fmt::format("seed: {}", spec.seed), "command: " + command};
  if (is_twin) header.emplace_back("this is TWIN.cnf, which has the opposite answer");
  return header;
}

}  // namespace kcover
