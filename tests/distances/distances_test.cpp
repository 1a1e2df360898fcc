#include <cmath>

#include "core/random.hpp"
#include "distances/clusters.hpp"
#include "kcover/check.hpp"
#include "tests/support/reading.hpp"

using namespace kcover;

namespace {

/// Coordinates of many magnitudes, some equal or nearly so, and some that give exact roots.
PointSet random_points(Random& random, Norm norm, std::uint32_t dimensions, std::int64_t spread) {
  PointSet set{12, dimensions, {}, norm};
  const Rational origin = power_of_ten(random.below(spread)) * random.below(3);
  const std::uint64_t range = random.coin() ? 6 : 1'000'000'000'000;
  while (set.coordinates.size() < set.points * dimensions) {
    const Rational step = power_of_ten(-random.below(spread)) / (random.below(9) == 0 ? 3 : 1);
    set.coordinates.emplace_back(origin - step * random.below(range));
  }
  return set;
}

Rational squared_distance(const PointSet& set, std::uint32_t a, std::uint32_t b) {
  Rational sum;
  for (std::uint32_t axis = 0; axis < set.dimensions; ++axis) {
    const Rational gap =
        set.coordinates[a * set.dimensions + axis] - set.coordinates[b * set.dimensions + axis];
    sum += gap * gap;
  }
  return sum;
}

/// The value of the last of twelve digits, for the decimals just below `value`.
Rational last_digit(const Rational& value) {
  Rational step = power_of_ten(std::lround(std::log10(value.get_d())) - 14);
  while (value > step * power_of_ten(12)) step *= 10;
  return step;
}

}  // namespace

TEST_CASE("a Euclidean distance is the least decimal of twelve digits that is not too small") {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const std::int64_t spread = std::vector{1, 3, 20, 100}[round % 4];
    const Metric metric = random_points(random, Norm::euclidean, 2 + round % 3, spread);
    const auto row = Distances(metric).exact_row(Point{0});
    for (std::uint32_t point = 0; point < row.size(); ++point) {
      const Rational squared = squared_distance(std::get<PointSet>(metric), 0, point);
      const Rational found = row[point].value_or(-1);
      REQUIRE((found == 0) == (squared == 0));
      if (found == 0) continue;
      const Rational step = last_digit(found);
      CHECK(Rational(found / step).get_den() == 1);
      CHECK(found * found >= squared);
      CHECK((found - step) * (found - step) < squared);
    }
  }
  const Metric metric = test::read_text_as_metric("0 0\n0.3 0.4\n1 1\n0 10\n").file.metric;
  CHECK(test::distance_text(metric, 1, 2) == "0.5");
  CHECK(test::distance_text(metric, 1, 3) == "1.41421356238");
  CHECK(test::distance_text(metric, 1, 4) == "10");
}

TEST_CASE("rows agree in every width, and with the independent checker") {
  Random random(2);
  for (int round = 0; round < 140; ++round) {
    const auto norm = static_cast<Norm>(round % 7);
    const bool own = norm <= Norm::chebyshev;
    const Metric metric =
        random_points(random, norm, own ? 1 + round % 3 : 2, own && random.coin() ? 25 : 2);
    const Distances distances(metric);
    std::vector<Integer> wide(12);
    std::vector<double> doubles(12);
    std::vector<std::int64_t> narrow(2);
    distances.row(Point{3}, wide);
    distances.row(Point{3}, doubles);
    for (std::size_t point = 0; point < 12; ++point) {
      CHECK(wide[point] < power_of_two(distances.bits()));
      CHECK(std::abs(doubles[point] - wide[point].get_d()) <= std::ldexp(doubles[point], -50));
    }
    if (distances.bits() <= 62) {
      distances.row(Point{3}, narrow, std::vector{Point{7}, Point{3}});
      CHECK(narrow == std::vector<std::int64_t>{wide[7].get_si(), 0});
    }
    const Rational radius = *std::max_element(wide.begin(), wide.end()) * distances.unit();
    CHECK(check_cover(metric, 1, {{Point{3}, radius}}).valid);
    const Rational less = radius * (1 - power_of_ten(MetricView(metric).is_rounded() ? -11 : -60));
    CHECK(check_cover(metric, 1, {{Point{3}, less}}).uncovered.has_value());
  }
}

TEST_CASE("shortest paths are exact at any width") {
  const Metric metric =
      test::read_text_as_metric("p kcover 5 4 1\ne 1 2 2^200\ne 2 3 1/3\ne 1 3 2^201\ne 3 4 0\n")
          .file.metric;
  const auto row = Distances(metric).exact_row(Point{0});
  CHECK(row[3] == Rational(power_of_two(200) + Rational(1, 3)));
  CHECK(!row[4]);
}

TEST_CASE("the checker names what is wrong with a cover of a table") {
  const Metric metric = test::read_text_as_metric("0 1 9\n1 0 1\n9 1 0\n").file.metric;
  CHECK(check_cover(metric, 1, {{Point{1}, 1}}).valid);
  CHECK(check_cover(metric, 1, {{Point{0}, 2}}).fault == "point 3 is in no ball");
  CHECK(check_cover(metric, 1, {{Point{0}, 1}, {Point{2}, 0}}).fault ==
        "it has 2 balls, but k is 1");
  CHECK(!check_cover(metric, 1, {{Point{3}, 9}}).valid);
}

TEST_CASE("a point joins the nearest centre among the balls that hold it") {
  const Metric metric = test::read_text_as_metric("0\n4\n5\n6\n20\n").file.metric;
  const auto members = assign_clusters(metric, {{Point{0}, 6}, {Point{3}, 1}});
  std::string balls;
  for (const auto& member : members) balls += member ? std::to_string(member->ball) : "-";
  CHECK(balls == "0011-");
}

TEST_CASE("decimals") {
  CHECK(format_decimal(fraction(-1, 80)) == "-0.0125");
  CHECK(format_decimal(fraction(17, 9)) == "17/9");
  CHECK(format_readable(fraction(power_of_two(232), 25)) == "2^232/25");
  for (const char* text : {"0.1", "245552.778", "0.12345678901234567890123", "9007199254740993"}) {
    CHECK(nearest_double(parse_number(text)) == std::strtod(text, nullptr));
  }
}
