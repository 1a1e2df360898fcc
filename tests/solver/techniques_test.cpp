// Each technique on the inputs that it is for: against the exhaustive solver, with its certificate,
// and with the counter that shows it at work.
#include <map>

#include "benchmarks/cliffs.hpp"
#include "checkers/checkers.hpp"
#include "core/decimal.hpp"
#include "core/output.hpp"
#include "solver/thresholds.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/shapes.hpp"
#include "tests/support/solve_with.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::Sample;

namespace {

using Totals = std::map<std::string, std::uint64_t>;

/// Solves, and requires a certificate of the bound.
Solution certified(const Question& question, const SolveExtras& extras, Totals& totals) {
  const TemporaryFolder folder;
  Solution found = solve(question, {.threads = 1, .certificate = folder.path()}, {}, extras);
  REQUIRE(found.certified);
  const CertificateCheck check = check_certificate(question, folder.path());
  REQUIRE(check.fault == "");
  if (found.status != Status::infeasible) CHECK(check.lower_bound == found.lower_bound);
  if (found.cover) CHECK(check.upper_bound == cost(*found.cover));
  for (const auto& [name, count] : found.stats.counters) totals[name] += count;
  return found;
}

/// The optimum, and a budget on either side of it. Returns whether all three were settled. Whatever
/// is claimed must be true.
bool settles(const Sample& sample, const SolveExtras& extras, Totals& totals) {
  const Solution truth = exhaustive(sample);
  if (!truth.cover)
    return certified({sample.metric, sample.k}, extras, totals).status == truth.status;
  const Rational optimum = cost(*truth.cover);
  const Rational share =
      MetricView(sample.metric).is_rounded() ? 1 - power_of_ten(-9) : Rational(1);
  const Solution found = certified({sample.metric, sample.k}, extras, totals);
  CHECK(found.lower_bound <= optimum);
  if (found.status == Status::optimal) CHECK(cost(*found.cover) * share <= optimum);
  const Status within = certified({sample.metric, sample.k, optimum}, extras, totals).status;
  const Rational less = optimum * share - fraction(1, power_of_two(3000));
  const Status over = certified({sample.metric, sample.k, less}, extras, totals).status;
  CHECK(within != Status::over_budget);
  CHECK(over != Status::within_budget);
  return found.status == Status::optimal && within != Status::unknown && over != Status::unknown;
}

Solution decided(const cliffs::Input& input, const SolveExtras& extras = {}) {
  Totals totals;
  return certified({input.metric, input.k, input.budget}, extras, totals);
}

Status answer(bool yes) { return yes ? Status::within_budget : Status::over_budget; }

}  // namespace

TEST_CASE("arcs settle lines, paths and cycles") {
  Totals totals;
  int settled = 0;
  for (int seed = 0; seed < test::scaled(800); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    settled += settles(test::random_chain(random, seed), {.search = "arcs"}, totals) ? 1 : 0;
  }
  CHECK(settled > test::scaled(700));  // the order is found from the first 40 bits of the distances
  CHECK(totals["arc_tables"] > test::scaled(2000));
}

TEST_CASE("arcs claim only what is true on any metric") {
  Totals totals;
  for (int seed = 0; seed < test::scaled(400); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    settles(test::random_question(random, seed), {.search = "arcs"}, totals);
  }
  CHECK(totals["arc_tables"] > test::scaled(100));
}

TEST_CASE("arcs agree with prices on longer chains, and take noise in the last digits") {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const cliffs::Input input{cliffs::deep_tree(120, 1, seed % 2 == 0, random),
                              2 + random.below(20U)};
    const Solution found = decided(input, {.search = "arcs"});
    CHECK(found.status == Status::optimal);
    CHECK(found.lower_bound == solve_with("prices", input.metric, input.k).lower_bound);
  }
  const Solution noisy = decided({cliffs::tenths(271), 7});
  CHECK(noisy.status == Status::optimal);
  CHECK(noisy.lower_bound == parse_number("13.199999999999995"));
}

TEST_CASE("independent parts are solved apart") {
  Totals totals;
  int settled = 0;
  for (int seed = 0; seed < test::scaled(600); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    SolveExtras extras{.search = "parts"};
    if (seed % 3 == 0) extras.thresholds = {{"first_part_steps", 1000}, {"steps_between_polls", 1}};
    settled += settles(test::random_parts(random, seed), extras, totals) ? 1 : 0;
  }
  CHECK(settled == test::scaled(600));
  CHECK(totals["part_inquiries"] > test::scaled(2000));
}

TEST_CASE("pools, sums and probes leave the optimum as it is") {
  Totals totals;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    SolveExtras extras{.search = "slots", .thresholds = {{"least_pool", 2}, {"sum_patience", 0}}};
    if (seed % 2 == 0) extras.thresholds["sum_clauses"] = 0;  // so that partial sums are rounded
    CHECK(settles(test::random_residual(random, seed), extras, totals));
    settles(test::random_question(random, seed), extras, totals);
  }
  for (const char* technique : {"pools", "sums", "probes"}) {
    CAPTURE(technique);
    CHECK(totals[technique] > 10);
  }
}

TEST_CASE("trial splits leave the optimum as it is") {
  Totals totals;
  const SolveExtras eager{.search = "prices", .thresholds = eager_trials()};
  for (int seed = 0; seed < test::scaled(400); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    CHECK(settles(test::random_question(random, seed), eager, totals));
  }
  CHECK(totals["trial_splits"] > test::scaled(400));
}

TEST_CASE("a trial split saves work where one ball holds nearly all points") {
  Random random(1);
  const cliffs::Input input{cliffs::uniform_points(20'000, 2, 10'000'000, random), 10};
  const Solution with = decided(input, {.search = "prices"});
  const Solution without =
      decided(input, {.search = "prices", .thresholds = {{"most_trial_rows", 0}}});
  CHECK(count_of(with, "trial_splits") > 0);
  CHECK(count_of(without, "trial_splits") == 0);
  CHECK(cost(*with.cover) == cost(*without.cover));
  CHECK(count_of(with, "steps") < count_of(without, "steps"));
}

TEST_CASE("reductions of other shapes are decided, each by its technique") {
  for (const bool yes : {true, false}) {
    Random random(1);
    const auto by = [&](const cliffs::Input& input, const char* search,
                        const std::string& technique) {
      CAPTURE(technique);
      const Solution found = decided(input, {.search = search});
      CHECK(found.status == answer(yes));
      CHECK(count_of(found, technique) > 0);
      CHECK(count_of(found, "sat_calls") < 200);
    };
    by(cliffs::hitting_set(8, 24, yes, random), "slots", "pools");
    by(cliffs::clique_in_radii(4, 8, yes, random), "slots", "sums");
    by(cliffs::uneven_guards(16, yes, random), "slots", "probes");
    by(cliffs::twin_trees(8, yes, random), "parts", "parts");
  }
}

TEST_CASE("a search that is not the favourite still gets its share") {
  Random random(1);
  const cliffs::Input input = cliffs::contradictions(20, random);
  const std::uint64_t alone = count_of(decided(input, {.search = "prices"}), "steps");
  // With these the slots stay the favourite, although they cannot finish.
  const Solution found = decided(input, {.thresholds = {{"too_many_bits", 1}}});
  CHECK(found.status == Status::optimal);
  CHECK(count_of(found, "slots_steps") > 4 * count_of(found, "prices_steps"));
  CHECK(count_of(found, "steps") < 12 * alone + 2 * Thresholds().head_start);
}

TEST_CASE("searches may pause anywhere") {
  Totals totals;
  const SolveExtras restless{.thresholds = {{"head_start", 1},
                                            {"head_start_an_item", 0},
                                            {"shortest_turn", 1},
                                            {"turn_divisor", 1000},
                                            {"favourite_share", 1}}};
  for (int seed = 0; seed < test::scaled(300); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    CHECK(settles(
        seed % 3 == 0 ? test::random_parts(random, seed) : test::random_question(random, seed),
        restless, totals));
  }
  for (const std::string search : {"arcs", "slots", "prices", "parts", "subsets"}) {
    CHECK(totals[search + "_steps"] > 0);
  }
}

TEST_CASE("no threshold changes an answer, at either end of its range") {
  Totals totals;
  int seed = 0;
  const Thresholds usual;
  for (const Thresholds::Entry& entry : usual.entries()) {
    for (const double value : {entry.least, entry.most}) {
      CAPTURE(entry.name);
      CAPTURE(value);
      Random random(++seed);
      const SolveExtras extras{.thresholds = {{entry.name, value}}};
      CHECK(settles(test::random_question(random, seed), extras, totals));
      CHECK(settles(test::random_question(random, 4), extras, totals));
    }
  }
  CHECK(seed > 100);
}

TEST_CASE("a Euclidean budget is decided exactly, however close it is") {
  Totals totals;
  // Two balls cost 5/7 + 13 * 10^14 + 13, which no twelve digits can hold.
  const Rational large = power_of_ten(14) + 1;
  const Rational away = power_of_ten(18);
  const PointSet rational{
      4, 2, {0, 0, fraction(3, 7), fraction(4, 7), away, 0, away + 5 * large, 12 * large}};
  const Rational optimum = fraction(5, 7) + 13 * large;
  const auto status = [&](const PointSet& set, std::uint64_t k, const Rational& budget) {
    const Solution found = certified({set, k, budget}, {}, totals);
    if (found.status == Status::within_budget) CHECK(cost(*found.cover) <= budget);
    if (found.status == Status::over_budget) CHECK(found.lower_bound > budget);
    return found.status;
  };
  CHECK(status(rational, 2, optimum) == Status::within_budget);
  CHECK(status(rational, 2, optimum - power_of_ten(-60)) == Status::over_budget);

  const Rational below_root_two =
      parse_number("1.41421356237309504880168872420969807856967187537694");
  for (const PointSet& set : {PointSet{2, 2, {0, 0, 1, 1}}, PointSet{3, 2, {0, 0, 1, 1, 2, 0}}}) {
    CHECK(status(set, 1, below_root_two) == Status::over_budget);
    CHECK(status(set, 1, below_root_two + power_of_ten(-50)) == Status::within_budget);
  }
}
