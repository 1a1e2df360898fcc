#include "reductions/planar.hpp"
#include "tests/support/support.hpp"

using namespace kcover;

TEST_CASE("crossings stay below a third of what plain edge insertion leaves") {
  const std::map<std::string, std::uint64_t> plain{
      {"dubois20", 458}, {"aim-50-1_6-yes1-1", 287}, {"uf20-01", 1341}};
  for (const auto& [name, crossings] : plain) {
    const auto path = test::public_data("cnf/" + name + ".cnf");
    if (!path) return;
    const Planarised result = planarise(read_formula(*path));
    CHECK(3 * result.crossings <= crossings);
    if (name != "dubois20") continue;
    // A limit that the result just meets must not make the search give up.
    CHECK(to_planar(read_formula(*path), result.transformed.formula.variables).formula ==
          result.transformed.formula);
  }
}

TEST_CASE("the planar construction agrees end to end") {
  for (const std::string name : {"quinn", "tiny/full3", "tiny/full4", "tiny/ph3", "dubois20"}) {
    CAPTURE(name);
    const auto path = test::public_data("cnf/" + name + ".cnf");
    if (!path) return;
    const test::Outcome outcome = test::run_kcover({"verify", *path, "--to", "planar", "--json"});
    CHECK(outcome.status == 0);
    CHECK(test::contains(outcome.out, R"("verdict":"agree")"));
    CHECK(test::contains(outcome.out, R"("construction":"planar")"));
    CHECK(test::contains(outcome.out, R"("within_budget":true)") == (name == "quinn"));
  }
}
