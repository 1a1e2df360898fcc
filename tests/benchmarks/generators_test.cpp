#include "benchmarks/generators.hpp"

#include <algorithm>
#include <set>

#include "core/random.hpp"
#include "reductions/bounded.hpp"
#include "reductions/planar.hpp"
#include "sat/sat.hpp"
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

TEST_CASE("answers that need no solver agree with CaDiCaL, and twins have equal degrees") {
  const auto degrees = [](const Formula& formula) {
    std::multiset<Literal> all;
    for (const Clause& clause : formula.clauses) all.insert(clause.begin(), clause.end());
    return all;
  };
  for (const Family family :
       {Family::xorsat, Family::matching, Family::planted, Family::counting}) {
    for (std::uint64_t seed = 0; seed < 50; ++seed) {
      const bool answer = only_answer(family).value_or(seed % 2 == 0);
      const FormulaSpec spec{family, allowed_variables(family, seed), seed, answer,
                             !only_answer(family)};
      CAPTURE(formula_header(spec).back());
      const GeneratedFormula generated = generate_formula(spec);
      check_member(generated.formula, spec, answer);
      if (answer) CHECK(satisfies(generated.model.value_or(Model()), generated.formula));
      if (family == Family::matching) CHECK(!why_not_bounded(generated.formula));
      REQUIRE(generated.twin.has_value() == spec.twin);
      if (!generated.twin) continue;
      check_member(*generated.twin, spec, !answer);
      CHECK((degrees(*generated.twin) == degrees(generated.formula)));
    }
  }
  CHECK(contains(test::error_of([] {
                   generate_formula({Family::planted, 20, 0, false});
                 }),
                 "every formula of the planted family is satisfiable"));
  CHECK(contains(test::error_of([] {
                   generate_formula({Family::counting, 20});
                 }),
                 "1 more than a multiple of 4, such as 17"));
}

TEST_CASE("no argument refutes a formula that has a model") {
  Random random(1);
  int satisfiable = 0;
  for (std::uint64_t seed = 0; seed < 900; ++seed) {
    const Family family =
        std::array{Family::xorsat, Family::matching, Family::counting}.at(seed % 3);
    Formula formula =
        generate_formula({family, allowed_variables(family, 9 + seed % 13), seed, false}).formula;
    REQUIRE(refutes(argument_for(family, false).value_or(Argument::model), formula));
    Clause& clause = formula.clauses[random.below(formula.clauses.size())];
    const Literal fresh(Variable{random.below(formula.variables)}, clause[0].positive());
    const int change = random.below(4);
    if (change == 0) clause[0] = ~clause[0];
    if (change == 1) clause[0] = fresh;
    if (change == 2) clause.push_back(fresh);
    if (change == 3) clause = formula.clauses[0];
    if (!find_model(formula)) continue;
    ++satisfiable;
    for (const Argument argument : {Argument::parity, Argument::counting, Argument::matching}) {
      CHECK(!refutes(argument, formula));
    }
  }
  CHECK(satisfiable > 200);
}

TEST_CASE("Gaussian elimination finds nothing in the counting family") {
  CHECK(!refutes(Argument::parity, generate_formula({Family::counting, 201, 1}).formula));
  CHECK(refutes(Argument::parity, generate_formula({Family::parity, 30, 1, false}).formula));
}
