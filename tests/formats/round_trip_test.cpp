#include <sstream>

#include "core/random.hpp"
#include "kcover/export.hpp"
#include "tests/support/reading.hpp"

using namespace kcover;

namespace {

/// Zeros, fractions and huge numbers among them.
const std::vector<Rational> lengths = {0, 1, 2, 7, {1, 3}, {1, 10'000'000}, power_of_two(80)};

std::uint32_t draw(Random& random, std::size_t bound) {
  return static_cast<std::uint32_t>(random.below(bound));
}

/// Often in several parts.
Metric random_graph(std::uint32_t points, Random& random) {
  Graph graph{.points = points, .weights = lengths};
  for (std::uint32_t edge = draw(random, 2 * points); edge > 0; --edge) {
    graph.edges.push_back(
        {Point{draw(random, points)}, Point{draw(random, points)}, draw(random, lengths.size())});
  }
  return graph;
}

/// Mostly without the triangle inequality.
Metric random_table(std::uint32_t points, Random& random) {
  DistanceTable table{points, std::vector<std::uint32_t>(points * points), lengths};
  for (std::uint32_t from = 0; from < points; ++from) {
    for (std::uint32_t to = 0; to < from; ++to) {
      table.entries[from * points + to] = table.entries[to * points + from] =
          1 + draw(random, lengths.size() - 1);
    }
  }
  return table;
}

}  // namespace

TEST_CASE("an exported metric reads back with the same distances") {
  Random random(14);
  for (std::uint32_t round = 0; round < 600; ++round) {
    const std::uint32_t points = 1 + draw(random, 7);
    const Metric metric = (round % 3 == 0 ? random_table : random_graph)(points, random);
    for (const ExportFormat format :
         {ExportFormat::matrix, ExportFormat::graphml, ExportFormat::kcover}) {
      std::ostringstream out;
      write_export(out, metric, 2, {.format = format});
      INFO(out.str());
      const Metric back = test::read_text_as_metric(out.str()).file.metric;
      REQUIRE(point_count(back) == points);
      const Distances before(metric);
      const Distances after(back);
      for (std::uint32_t pair = 0; pair < points * points; ++pair) {
        const Point from{pair / points};
        const Point to{pair % points};
        REQUIRE(after.between(from, to) == before.between(from, to));
      }
    }
  }
}

TEST_CASE("an instance keeps its own form on request, or where a plain graph cannot hold it") {
  const auto header = [](const Metric& metric, ExportOptions options = {}) {
    options.format = ExportFormat::kcover;
    std::ostringstream out;
    write_export(out, metric, 2, options);
    const MetricFile back = test::read_text_as_metric(out.str(), {.keep_counts = true}).file;
    CHECK(Distances(back.metric).between(Point{0}, Point{2}) ==
          Distances(metric).between(Point{0}, Point{2}));
    return out.str().substr(0, out.str().find('\n'));
  };
  PointSet set{3, 2, {0, 0, 1, 1, 2, 2}};
  CHECK(header(set) == "p kcover-points 3 2 2 euclidean");
  CHECK(header(set, {.round = true}) == "p kcover 3 3 2");
  set.norm = Norm::euc_2d;  // 1 + 1 < 3
  CHECK(header(set) == "p kcover-points 3 2 2 euc_2d");
  set.norm = Norm::ceil_2d;
  CHECK(header(set) == "p kcover 3 3 2");
  CHECK(header(set, {.as_read = true}) == "p kcover-points 3 2 2 ceil_2d");
  const Graph star{2, {{Point{0}, Point{1}, 0}}, {3}, {{Point{1}, 5}}};
  CHECK(header(star) == "p kcover 6 5 2");
  CHECK(header(star, {.max_points = 5}) == "p kcover 2 1 2");
  CHECK(header(star, {.as_read = true}) == "p kcover 2 1 2");

  // The one detour leads through a point that a sample of middle points passes over.
  constexpr std::uint32_t points = 600;
  DistanceTable table{
      points, std::vector<std::uint32_t>(std::size_t{points} * points, 1), {0, 3, 1}};
  for (std::size_t at = 0; at < points; ++at) table.entries[at * points + at] = 0;
  for (const std::size_t end : {0, 2})
    table.entries[end * points + 1] = table.entries[points + end] = 2;
  CHECK(header(table) == "p kcover-matrix 600 2");
}
