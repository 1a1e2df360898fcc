#include "sat/sat.hpp"

#include "core/output.hpp"
#include "tests/support/drat.hpp"
#include "tests/support/support.hpp"

using namespace kcover;

namespace {

/// The first clauses give each pigeon a hole. The others keep pigeons apart, and are what a solver
/// would shorten with variables of its own.
Formula pigeons(std::uint32_t count, std::uint32_t holes) {
  const auto sits = [&](std::uint32_t pigeon, std::uint32_t hole) {
    return Literal(Variable{pigeon * holes + hole}, true);
  };
  Formula formula{count * holes, std::vector<Clause>(count)};
  for (std::uint32_t pigeon = 0; pigeon < count; ++pigeon) {
    for (std::uint32_t hole = 0; hole < holes; ++hole) {
      formula.clauses[pigeon].push_back(sits(pigeon, hole));
      for (std::uint32_t other = 0; other < pigeon; ++other) {
        formula.clauses.push_back({~sits(pigeon, hole), ~sits(other, hole)});
      }
    }
  }
  return formula;
}

}  // namespace

TEST_CASE("CaDiCaL's wrapper gives models, and proofs that the checker accepts") {
  CHECK(satisfies(find_model(pigeons(5, 5)).value_or(Model{}), pigeons(5, 5)));
  CHECK(find_model(Formula{}) == Model{});
  for (const Formula& formula : {pigeons(7, 6), pigeons(2, 1), pigeons(1, 0)}) {
    const TemporaryFolder folder;
    CHECK(!find_model(formula, {}, folder.file("proof")));
    LineReader proof(folder.file("proof"), Control{});
    CHECK(test::error_of([&] { check_drat(formula, proof); }) == "");
  }
}

TEST_CASE("after a long search, the next variables are still the caller's") {
  Formula formula = pigeons(12, 11);
  const Literal excused(Variable{formula.variables++}, true);
  formula.clauses[0].push_back(excused);
  SatSolver solver;
  solver.add(formula);
  REQUIRE(solver.solve({~excused}, 20'000) == SatAnswer::undecided);
  for (int fresh = 0; fresh < 100; ++fresh) {
    formula.clauses.push_back({Literal(Variable{formula.variables++}, fresh % 2 == 0)});
    solver.add(formula.clauses.back());
  }
  REQUIRE(solver.solve({excused}) == SatAnswer::satisfiable);
  CHECK(satisfies(solver.model(formula.variables), formula));
}
