#include <fstream>

#include "kcover/verify.hpp"
#include "tests/support/support.hpp"

using namespace kcover;

TEST_CASE("verify gives the known answer for each public formula with a small instance") {
  const auto table = test::public_data("answers.tsv");
  if (!table) return;
  std::ifstream rows(*table);
  int agreed = 0;
  for (std::string file, answer; rows >> file >> answer;) {
    if (file == "file") continue;
    CAPTURE(file);
    const Formula formula = read_formula(test::public_data(file).value_or(""));
    // benchmarks/measure/answers.cpp runs all of them, at full size.
    const Verification result =
        verify(formula, {.gadget = Gadget::compact, .max_points = 50'000, .counts = Counts::never});
    if (result.runs.empty()) continue;
    CHECK(result.verdict == Verdict::agree);
    CHECK(result.satisfiable == (answer == "SAT"));
    ++agreed;
  }
  CHECK(agreed >= 30);
}

TEST_CASE("counted guards and the choice construction give the known answers") {
  const auto path = test::public_data("cnf/aim-50-1_6-no-1.cnf");
  if (!path) return;
  const Verification result =
      verify(read_formula(*path),
             {.constructions = {Construction::planar, Construction::choice}, .max_points = 50'000});
  CHECK(result.verdict == Verdict::agree);
  CHECK(result.satisfiable == false);
  REQUIRE(result.runs.size() == 2);
  CHECK(result.runs[0].points > 50'000);
  CHECK(result.runs[1].k == 17);
}

TEST_CASE("a formula that lacks many of its 0s is refused") {
  const auto file = test::public_data("cnf/malformed/dubois100.cnf");
  if (!file) return;
  CHECK(test::contains(test::error_of([&] { read_formula(*file); }),
                       "declares 800 clauses, but the file holds 598"));
}
