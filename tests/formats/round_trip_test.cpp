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
    for (const ExportFormat format : {ExportFormat::matrix, ExportFormat::graphml}) {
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
