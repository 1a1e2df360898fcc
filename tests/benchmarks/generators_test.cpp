#include "benchmarks/generators.hpp"

#include <algorithm>
#include <set>

#include "core/sat.hpp"
#include "reductions/bounded.hpp"
#include "reductions/planar.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::contains;

namespace {

constexpr std::array families{Family::planar, Family::bounded, Family::threshold, Family::parity};

/// The variables that clauses join to the first one.
std::size_t reach(const Formula& formula) {
  std::vector<std::vector<Variable>> neighbours(formula.variables);
  for (const Clause& clause : formula.clauses) {
    for (const Literal one : clause) {
      for (const Literal other : clause) {
        neighbours[index(one.variable())].push_back(other.variable());
      }
    }
  }
  std::set seen{Variable{0}};
  for (std::vector pending{Variable{0}}; !pending.empty();) {
    const Variable variable = pending.back();
    pending.pop_back();
    for (const Variable next : neighbours[index(variable)]) {
      if (seen.insert(next).second) pending.push_back(next);
    }
  }
  return seen.size();
}

void check_member(const Formula& formula, const FormulaSpec& spec, bool satisfiable) {
  CHECK(formula.variables == spec.variables);
  CHECK(reach(formula) == spec.variables);
  // Without a unit clause, unit propagation does nothing.
  CHECK(std::ranges::all_of(formula.clauses, [](const Clause& clause) {
    return distinct_literals(clause).size() == 2 || distinct_literals(clause).size() == 3;
  }));
  CHECK(tidied(formula).clauses.size() == formula.clauses.size());
  CHECK(find_model(formula).has_value() == satisfiable);
  if (spec.family == Family::planar) CHECK(is_in_class(formula, PlanarClass::pn_planar));
  if (spec.family == Family::planar) CHECK(is_in_class(formula, PlanarClass::literal_planar));
  if (spec.family == Family::bounded) CHECK(!why_not_bounded(formula));
  if (spec.family == Family::parity) CHECK(3 * formula.clauses.size() == 8 * spec.variables);
  if (spec.family == Family::threshold) {
    CHECK(formula.clauses.size() == (426 * spec.variables + 50) / 100);
  }
}

void check_spec(const FormulaSpec& spec) {
  CAPTURE(formula_header(spec).back());
  const GeneratedFormula generated = generate_formula(spec);
  const bool answer = spec.satisfiable.value_or(false);
  CHECK(generated.satisfiable == answer);
  check_member(generated.formula, spec, answer);
  REQUIRE(generated.twin.has_value() == spec.twin);
  if (!generated.twin) return;
  const Formula& twin = *generated.twin;
  check_member(twin, spec, !answer);
  REQUIRE(twin.clauses.size() == generated.formula.clauses.size());
  int differences = 0;
  for (std::size_t place = 0; place < twin.clauses.size(); ++place) {
    differences += twin.clauses[place] != generated.formula.clauses[place] ? 1 : 0;
  }
  CHECK(differences == 1);
}

}  // namespace

TEST_CASE("every family delivers both answers and twins, in its class") {
  for (const Family family : families) {
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
      check_spec(
          {family, allowed_variables(family, 6 + seed / 4), seed, seed % 2 == 0, seed % 4 < 2});
    }
  }
}

TEST_CASE("planar and bounded formulas reach 5,000 variables") {
  check_spec({Family::planar, 5000, 1, false, true});
  check_spec({Family::bounded, 5000, 1, true, true});
}

TEST_CASE("an unsatisfiable planar formula needs every clause") {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Formula formula = generate_formula({Family::planar, 10 + 5 * seed, seed, false}).formula;
    for (std::size_t place = 0; place < formula.clauses.size(); ++place) {
      Formula fewer = formula;
      fewer.clauses.erase(fewer.clauses.begin() + static_cast<std::ptrdiff_t>(place));
      CHECK(find_model(fewer).has_value());
    }
  }
}

TEST_CASE("without an answer, seeds give both") {
  for (const Family family : families) {
    std::set<bool> answers;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      const GeneratedFormula generated = generate_formula({family, 24, seed});
      const bool answer = find_model(generated.formula).has_value();
      CHECK(generated.satisfiable.value_or(answer) == answer);
      answers.insert(answer);
    }
    CHECK(answers.size() == 2);
  }
}

TEST_CASE("impossible parameters are named") {
  const auto error = [](Family family, std::uint64_t variables) {
    return test::error_of([&] { generate_formula({family, variables}); });
  };
  CHECK(contains(error(Family::planar, 0), "from 6 to 100,000 variables, not 0"));
  CHECK(contains(error(Family::threshold, (1ULL << 32) + 10), "not 4,294,967,306"));
  CHECK(contains(error(Family::parity, 20), "multiple of 3, such as 18"));
  CHECK(contains(test::error_of([] { parse_family("cubic"); }), "is no family"));
}
