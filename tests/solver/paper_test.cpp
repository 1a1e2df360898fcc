#include <algorithm>

#include "kcover/check.hpp"
#include "kcover/solve.hpp"
#include "solver/paper/partition.hpp"
#include "tests/support/reading.hpp"

using namespace kcover;

namespace {

PointSet random_points(Random& random, std::uint32_t points, std::uint64_t range, Norm norm) {
  PointSet set{points, 2, {}, norm};
  while (set.coordinates.size() < 2 * points) set.coordinates.emplace_back(random.below(range));
  return set;
}

/// Perhaps disconnected, with weights from 0 to 2^`exponent`.
Graph random_graph(Random& random, std::uint32_t points, std::uint64_t exponent) {
  Graph graph{points};
  for (std::uint32_t point = 1; point < 2 * points; ++point) {
    if (random.below(point < points ? 10 : 2) == 0) continue;
    const Rational weight = power_of_two(random.below(exponent + 1)) * random.below(4);
    graph.edges.push_back({Point{point % points}, Point{random.below(std::min(point, points))},
                           graph.add_weight(weight)});
  }
  return graph;
}

/// With zeros and ties, and with no regard for the triangle inequality.
DistanceTable random_table(Random& random, std::uint32_t points) {
  DistanceTable table{points, std::vector<std::uint32_t>(points * points), {}};
  for (int value = 0; value < 12; ++value) table.values.push_back(fraction(value * value, 3));
  for (std::uint32_t a = 0; a < points; ++a) {
    for (std::uint32_t b = 0; b < a; ++b) {
      table.entries[a * points + b] = table.entries[b * points + a] = random.below(12);
    }
  }
  return table;
}

Metric random_metric(Random& random, int kind, std::uint32_t points) {
  if (kind == 0) return random_graph(random, points, 2);
  if (kind == 1) return random_graph(random, points, 200);
  if (kind == 2) return random_table(random, points);
  return random_points(random, points, random.coin() ? 4 : 100, static_cast<Norm>(kind - 3));
}

/// The cost of the solution's cover, which must be valid.
Rational checked_cost(const Metric& metric, std::uint64_t k, const Solution& solution) {
  const CoverCheck check = check_cover(metric, k, solution.cover.value_or(Cover{}));
  CHECK(check.valid);
  return check.cost;
}

paper::Points first_points(std::uint32_t count) { return ~paper::Points() >> (256 - count); }

}  // namespace

TEST_CASE("all algorithms agree with the exhaustive one") {
  Random random(3);
  int approximate = 0;
  int capped = 0;
  for (int round = 0; round < 420; ++round) {
    INFO("round ", round);
    const Metric metric = random_metric(random, round % 7, 1 + random.below(11));
    const std::uint64_t k = random.below(6);
    const Solution reference = solve(metric, k, {.algorithm = Algorithm::exhaustive});
    const Rational epsilon = fraction(1, 1 + random.below(8)) * 4;
    const SolveOptions randomized{.algorithm = Algorithm::randomized, .seed = random.next()};
    const SolveOptions scheme{.algorithm = Algorithm::qptas,
                              .threads = 1,
                              .epsilon = epsilon,
                              .inner = random.coin() ? Algorithm::exact : Algorithm::randomized};
    if (reference.status == Status::infeasible) {
      CHECK(solve(metric, k, randomized).status == Status::infeasible);
      CHECK(solve(metric, k, scheme).status == Status::infeasible);
      continue;
    }
    const Rational optimum = checked_cost(metric, k, reference);
    const Rational tolerance =
        MetricView(metric).is_rounded() ? optimum * power_of_ten(-9) : Rational(0);
    CHECK(checked_cost(metric, k, solve(metric, k, {.threads = 1})) <= optimum + tolerance);
    const Solution exact = solve(metric, k, randomized);
    CHECK(exact.status == Status::optimal);
    CHECK(checked_cost(metric, k, exact) == optimum);

    const Solution near = solve(metric, k, scheme);
    const Rational near_cost = checked_cost(metric, k, near);
    CHECK(near.lower_bound <= optimum);
    CHECK(near_cost <= (1 + epsilon) * (near.lower_bound + tolerance));
    CHECK((near.status == Status::feasible || near_cost == optimum));
    approximate += near_cost > optimum ? 1 : 0;

    SolveOptions low_cap = randomized;
    low_cap.max_cut = random.below(2);
    const Solution guess = solve(metric, k, low_cap);
    CHECK(guess.lower_bound <= optimum);
    CHECK((guess.status == Status::feasible || checked_cost(metric, k, guess) == optimum));
    capped += checked_cost(metric, k, guess) > optimum ? 1 : 0;

    SolveOptions decision = randomized;
    decision.budget = optimum;
    CHECK(solve(metric, k, decision).status == Status::within_budget);
    decision.budget = optimum - tolerance - power_of_ten(-30);
    CHECK(solve(metric, k, decision).status == Status::over_budget);
  }
  CHECK(approximate > 5);
  CHECK(capped > 5);
}

TEST_CASE("the scheme keeps its promise on larger inputs, also at aspect ratio 2^200") {
  Random random(4);
  for (int round = 0; round < 12; ++round) {
    PointSet set = random_points(random, 45, 1000, Norm::manhattan);
    const std::vector<Rational> coarse = set.coordinates;
    // Three far groups, each with specks 2^100 times smaller than itself.
    for (std::size_t i = 0; i < set.coordinates.size() && round % 2 == 1; ++i) {
      const Rational speck = set.coordinates[i] / power_of_two(100);
      set.coordinates[i] = power_of_two(100) * (i / 2 % 3) + coarse[i % 30] + speck;
    }
    const Metric metric = set;
    const std::uint64_t k = 3 + round % 2;
    const Rational optimum = solve(metric, k, {.algorithm = Algorithm::randomized}).lower_bound;
    const Rational epsilon = fraction(1, 1 + round / 2);
    const Solution near =
        solve(metric, k, {.algorithm = Algorithm::qptas, .threads = 1, .epsilon = epsilon});
    CHECK(near.lower_bound <= optimum);
    CHECK(checked_cost(metric, k, near) <= (1 + epsilon) * near.lower_bound);
  }
}

TEST_CASE("the randomized algorithm finishes 20 points at k = 4") {
  Random random(5);
  const Metric metric = random_points(random, 20, 1000, Norm::manhattan);
  const Solution solution = solve(metric, 4, {.algorithm = Algorithm::randomized});
  CHECK(solution.status == Status::optimal);
  CHECK(checked_cost(metric, 4, solution) == solve(metric, 4).lower_bound);
}

TEST_CASE("a stopped search still gives a cover and a true bound") {
  Random random(6);
  const Metric metric = random_points(random, 16, 1000, Norm::manhattan);
  const Rational optimum = solve(metric, 3).lower_bound;
  for (const Algorithm algorithm : {Algorithm::randomized, Algorithm::qptas}) {
    std::atomic<bool> stop = false;
    const Solution solution =
        solve(metric, 3, {.algorithm = algorithm},
              {.interrupt = &stop, .on_progress = [&](std::string_view) { stop = true; }});
    CHECK(solution.stopped);
    CHECK(solution.status == Status::feasible);
    CHECK(checked_cost(metric, 3, solution) >= optimum);
    CHECK(solution.lower_bound > 0);
    CHECK(solution.lower_bound <= optimum);
  }
}

TEST_CASE("Partition gives parts of at most half the diameter") {
  Random random(7);
  for (int round = 0; round < 200; ++round) {
    const Metric metric = random_points(random, 30, round % 2 == 0 ? 5 : 1000, Norm::manhattan);
    const paper::RankedMetric ranked{Distances(metric)};
    const paper::Points set = (paper::Points(random.next()) & first_points(30)).set(0);
    paper::Points seen;
    for (const paper::Points& part : paper::partition(ranked, set, random)) {
      CHECK((part & seen).none());
      CHECK(2 * ranked.lengths[ranked.diameter(part)] <= ranked.lengths[ranked.diameter(set)]);
      seen |= part;
    }
    CHECK(seen == set);
  }
}

TEST_CASE("Partition cuts a ball of radius r with probability at most 16 r H(n) / diameter") {
  // Twenty triples x - 1, x, x + 1 on a line, at spacings where beta often ends among them.
  constexpr std::uint32_t triples = 20;
  constexpr int draws = 3000;
  PointSet line{3 * triples, 1, {}, Norm::manhattan};
  double harmonic = 0;
  for (std::uint32_t point = 0; point < line.points; ++point) {
    line.coordinates.emplace_back(point / 3 * 100 + point % 3);
    harmonic += 1.0 / (point + 1);
  }
  const Metric metric = line;
  const paper::RankedMetric ranked{Distances(metric)};
  Random random(8);
  std::vector<int> cuts(triples);
  for (int draw = 0; draw < draws; ++draw) {
    for (const paper::Points& part : paper::partition(ranked, first_points(line.points), random)) {
      for (std::size_t ball = 0; ball < triples; ++ball) {
        if (part[3 * ball + 1] && !(part[3 * ball] && part[3 * ball + 2])) ++cuts[ball];
      }
    }
  }
  const int most = *std::max_element(cuts.begin(), cuts.end());
  CHECK(most > 0);
  CHECK(most <= draws * 16 * harmonic / 1902);
}
