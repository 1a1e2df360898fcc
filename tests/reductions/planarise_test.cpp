#include <algorithm>

#include "core/random.hpp"
#include "reductions/planar.hpp"
#include "sat/sat.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::contains;

namespace {

Formula formula_of(std::uint32_t variables, const std::vector<std::vector<int>>& clauses) {
  Formula formula{variables, {}};
  for (const std::vector<int>& numbers : clauses) {
    Clause& clause = formula.clauses.emplace_back();
    for (const int number : numbers) clause.push_back(Literal::from_dimacs(number));
  }
  return formula;
}

/// Clauses of any width up to `width`, with repeated and opposite literals.
Formula random_formula(Random& random, std::uint32_t variables, std::size_t clauses, int width) {
  Formula formula{variables, std::vector<Clause>(clauses)};
  for (Clause& clause : formula.clauses) {
    for (int left = 2 + random.below(width - 1); left > 0; --left) {
      const Variable variable{random.below(variables)};
      clause.emplace_back(variable, random.coin());
    }
  }
  return formula;
}

/// Every assignment extends to a model exactly if it is a model of the original.
void check_same_models(const Formula& original, const Transformed& transformed) {
  SatSolver solver;
  solver.add(transformed.formula);
  for (std::uint32_t bits = 0; bits < 1U << original.variables; ++bits) {
    Model model;
    Clause assumptions;
    for (std::uint32_t variable = 0; variable < original.variables; ++variable) {
      model.push_back((bits >> variable & 1) != 0);
      assumptions.emplace_back(Variable{variable}, model.back());
    }
    if (satisfies(model, original)) {
      REQUIRE(satisfies(extend_model(transformed, model), transformed.formula));
    } else {
      REQUIRE(solver.solve(assumptions) == SatAnswer::unsatisfiable);
    }
  }
}

void check_in_class(const Formula& formula) {
  const auto is_short = [](const Clause& clause) { return distinct_literals(clause).size() <= 3; };
  CHECK(std::ranges::all_of(formula.clauses, is_short));
  CHECK(is_in_class(formula, PlanarClass::literal_planar));
}

}  // namespace

TEST_CASE("planarising keeps the models and lands in the class") {
  Random random(1);
  std::uint64_t one_way = 0;
  std::uint64_t two_way = 0;
  int merely_planar = 0;
  for (int round = 0; round < 150; ++round) {
    CAPTURE(round);
    const std::uint32_t variables = round % 10 == 0 ? 8 : 3 + random.below(4U);
    const std::size_t clauses = round % 10 == 0 ? 40 : 2 + random.below(12U);
    const Formula formula = random_formula(random, variables, clauses, 3 + round % 4);
    const Planarised result = planarise(formula);
    check_in_class(result.transformed.formula);
    check_same_models(formula, result.transformed);
    CHECK(to_planar(result.transformed.formula).formula == result.transformed.formula);
    if (is_in_class(formula, PlanarClass::planar)) CHECK(result.crossings == 0);
    merely_planar += result.crossings == 0 && result.copies > 0 ? 1 : 0;
    one_way += result.crossings - result.two_way_crossings;
    two_way += result.two_way_crossings;
  }
  CHECK(one_way > 20);
  CHECK(two_way > 5);
  CHECK(merely_planar > 2);
}

TEST_CASE("signs that alternate around a hub cost one copy and no crossover") {
  const Formula wheel = formula_of(5, {{1, 2, 3}, {-1, 3, 4}, {1, 4, 5}, {-1, 5, 2}, {2, 3, 4, 5}});
  CHECK(is_in_class(wheel, PlanarClass::planar));
  CHECK(contains(why_not_literal_planar(wheel), "form a subdivision of K"));
  const Planarised result = planarise(wheel);
  CHECK(result.crossings == 0);
  CHECK(result.copies == 1);
  CHECK(result.transformed.formula.variables == 7);
}

TEST_CASE("empty formulas, empty clauses and unused variables pass through") {
  CHECK(to_planar({}).formula == Formula{});
  const Formula formula = formula_of(6, {{1, 2, 3}, {}, {-1, 2, 3}, {1, -2, 3}, {1, 2, -3}, {5}});
  const Transformed result = to_planar(formula);
  check_in_class(result.formula);
  check_same_models(formula, result);
}

TEST_CASE("the limit on variables is exact, and does not change the result") {
  Random random(2);
  const Formula formula = random_formula(random, 8, 25, 3);
  const Formula result = to_planar(formula).formula;
  CHECK(to_planar(formula, result.variables).formula == result);
  CHECK_THROWS_AS(to_planar(formula, result.variables - 1), LimitError);
  CHECK_THROWS_AS(to_planar(result, result.variables - 1), LimitError);
}

TEST_CASE("a hopeless formula is refused, and an interrupt stops the work") {
  Random random(3);
  const Formula formula = random_formula(random, 1000, 4000, 3);
  CHECK(contains(test::error_of([&] { to_planar(formula, 4000); }), "within 4,000 variables"));
  int moves = 0;  // the search reports each one, and a forecast must spare it all of them
  const Control counting{.on_progress = [&](std::string_view) { ++moves; }};
  CHECK_THROWS_AS(to_planar(formula, 50'000, counting), LimitError);
  CHECK(moves == 0);
  const std::atomic<bool> interrupt = true;
  CHECK_THROWS_AS(to_planar(formula, UINT64_MAX, {.interrupt = &interrupt}), Stopped);
}

TEST_CASE("the three planar classes differ") {
  const auto classes = [](const Formula& formula) {
    return std::array{is_in_class(formula, PlanarClass::planar),
                      is_in_class(formula, PlanarClass::literal_planar),
                      is_in_class(formula, PlanarClass::pn_planar)};
  };
  CHECK(classes(formula_of(4, {{1, 3}, {-2, -4}, {1, 2}})) == std::array{true, true, true});
  // Flipping variable 2 makes this one monotone.
  CHECK(classes(formula_of(3, {{1, -2}, {-1, 2, -3}})) == std::array{true, true, true});
  // The first two clauses interleave on the cycle, and the third ties them to one side.
  CHECK(classes(formula_of(4, {{1, 3}, {2, 4}, {1, 2}})) == std::array{true, true, false});
  CHECK(classes(formula_of(2, {{1, 2}, {1, -2}})) == std::array{true, true, false});
  const Formula k33 = formula_of(4, {{1, 2, 3}, {4, 1}, {1, 2, 3}, {1, 2, -3}});
  CHECK(classes(k33) == std::array{false, false, false});
  CHECK(why_not_literal_planar(k33) ==
        "clauses 1, 3 and 4 form a subdivision of K3,3 with their literals");
}
