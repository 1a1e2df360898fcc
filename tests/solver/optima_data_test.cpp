#include <fstream>

#include "kcover/check.hpp"
#include "kcover/metric_file.hpp"
#include "kcover/solve.hpp"
#include "tests/support/support.hpp"

namespace kcover {
namespace {

TEST_CASE("the public data sets have their known optima") {
  const auto table = test::public_data("optima.tsv");
  if (!table) return;
  std::ifstream rows(*table);
  int cases = 0;
  for (std::string file, k, optimum; rows >> file >> k >> optimum;) {
    if (file == "file") continue;
    CAPTURE(file);
    CAPTURE(k);
    const auto path = test::public_data(file);
    if (!path) continue;
    const Metric metric = read_metric(*path).metric;
    const Solution found = solve(metric, std::stoull(k));
    REQUIRE(found.status == Status::optimal);
    const CoverCheck check = check_cover(metric, std::stoull(k), *found.cover);
    CHECK(check.valid);
    const Rational expected = parse_number(optimum);
    const Rational tolerance = expected.get_den() == 1 ? 0 : fraction(1, 1'000'000'000);
    CHECK(abs(check.cost - expected) <= tolerance * expected);
    ++cases;
  }
  CHECK(cases > 0);
}

}  // namespace
}  // namespace kcover
