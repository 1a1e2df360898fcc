#include <sstream>

#include "core/expand.hpp"
#include "core/random.hpp"
#include "core/readers.hpp"
#include "core/well_formed.hpp"
#include "distances/distances.hpp"
#include "kcover/check.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using namespace kcover::test;

namespace {

Instance parsed(const std::string& text) {
  LineReader in("f", text);
  return parse_instance(in);
}

std::string written(const Instance& instance) {
  std::ostringstream out;
  write_instance(out, instance);
  return out.str();
}

/// Often has loops, weights of 0, points without edges, and counted points that are joined.
Graph random_counted_graph(Random& random) {
  Graph graph{.points = 1 + random.below(5U), .weights = {0, 1, 2, 3, Rational(7, 2)}};
  if (random.below(4) == 0) graph.add_weight(power_of_two(70));
  for (int edges = random.below(8); edges > 0; --edges) {
    graph.edges.push_back({Point{random.below(graph.points)}, Point{random.below(graph.points)},
                           static_cast<std::uint32_t>(random.below(graph.weights.size()))});
  }
  for (int counts = 1 + random.below(3); counts > 0; --counts) {
    graph.counts[Point{random.below(graph.points)}] = 1 + random.below(3U);
  }
  return graph;
}

/// A loop on a counted point, two that are joined, a count of 1, and a counted point with no edge.
std::vector<Graph> counted_graphs() {
  std::vector<Graph> graphs;
  for (const char* text :
       {"p kcover 2 2 0\ne 1 1 1\ne 1 2 3\nt 1 3\n", "p kcover 1 1 0\ne 1 1 1\nt 1 3\n",
        "p kcover 2 1 0\ne 1 2 1\nt 1 3\nt 2 2\n", "p kcover 2 1 0\ne 1 2 1\nt 2 1\n",
        "p kcover 3 1 0\ne 1 3 1\nt 2 3\n"}) {
    graphs.push_back(parsed(text).graph);
  }
  Random random(1);
  while (graphs.size() < 400) graphs.push_back(random_counted_graph(random));
  return graphs;
}

}  // namespace

TEST_CASE("copies are numbered after the written points, in the order of their points") {
  const Instance instance =
      parsed("p kcover 3 3 1\nt 3 2\ne 1 3 5\ne 2 3 1\ne 3 3 7\nt 2 1\nt 1 3\n");
  CHECK(written(instance) == "p kcover 3 3 1\nt 1 3\nt 2 1\nt 3 2\ne 1 3 5\ne 2 3 1\ne 3 3 7\n");
  CHECK(point_count(instance.graph) == 6);
  const Copies copies(instance.graph);
  std::string originals;
  for (std::uint32_t at = 0; at < 6; ++at)
    originals += std::to_string(index(copies.original(Point{at})) + 1);
  CHECK(originals == "123113");
  CHECK(written({.graph = expand(instance.graph)}) ==
        "p kcover 6 10 0\ne 1 3 5\ne 1 6 5\ne 4 3 5\ne 4 6 5\ne 5 3 5\ne 5 6 5\ne 2 3 1\ne 2 6 1\n"
        "e 3 3 7\ne 6 6 7\n");
}

TEST_CASE("a bad count is refused at its line") {
  const auto error = [](const std::string& lines) {
    return error_of([&] { parsed("p kcover 2 0 1\n" + lines); });
  };
  CHECK(error("t 1 0\n").starts_with("f:2: the count"));
  CHECK(error("t 1\n").starts_with("f:2: the count"));
  CHECK(error("t 1 -2\n").starts_with("f:2: the count"));
  CHECK(error("t 3 2\n").starts_with("f:2: the point"));
  CHECK(error("t 1 2 2\n").starts_with("f:2: "));
  CHECK(error("t 1 2\nt 1 2\n") == "f:3: a second count for point 1");
  CHECK(error("t 1 4000000000\nt 2 4000000000\n").starts_with("f:3: the counts so far make"));
  for (const auto& [point, count] : {std::pair(2U, 2U), {0U, 0U}, {0U, UINT32_MAX}}) {
    const Graph graph{.points = 2, .counts = {{Point{point}, count}}};
    CHECK(contains(error_of([&] { require_well_formed(graph); }), "counts"));
  }
}

TEST_CASE("an expansion past the limits is refused, in points or in edges") {
  const Graph graph = parsed("p kcover 2 1 1\ne 1 2 1\nt 1 20000\nt 2 20000\n").graph;
  CHECK(contains(error_of([&] { expand(graph, 39'999); }), "--max-points 40000 allows"));
  CHECK(contains(error_of([&] { expand(graph); }), "400,000,000 edges"));
}

TEST_CASE("billions of copies are measured and checked without being built") {
  const Graph graph = parsed("p kcover 2 1 1\ne 1 2 3\nt 2 4000000000\n").graph;
  const Point last{4'000'000'000};
  CHECK(Distances(graph).between(last, Point{1}) == Rational(6));
  CHECK(check_cover(graph, 1, {{last, 6}}).valid);
  CHECK(check_cover(graph, 3, {{last, 5}, {Point{1}, 0}, {Point{2}, 0}}).uncovered == Point{3});
  CHECK(
      contains(check_cover(graph, 1, {{Point{4'000'000'001}, 6}}).fault, "not one of the points"));
}

TEST_CASE("a counted graph and its expansion have the same distances and accept the same covers") {
  Random random(2);
  int valid = 0;
  int invalid = 0;
  for (const Graph& graph : counted_graphs()) {
    CAPTURE(written({.graph = graph}));
    const Graph plain = expand(graph);
    const Distances folded(graph);
    const Distances full(plain);
    REQUIRE(folded.points() == plain.points);
    for (std::uint32_t from = 0; from < plain.points; ++from) {
      REQUIRE(folded.exact_row(Point{from}) == full.exact_row(Point{from}));
    }
    for (int trial = 0; trial < 20; ++trial) {
      Cover cover(random.below(6U));
      for (Ball& ball : cover) ball = {Point{random.below(plain.points)}, random.below(8)};
      const CoverCheck check = check_cover(graph, 4, cover);
      REQUIRE(check.fault == check_cover(plain, 4, cover).fault);
      ++(check.valid ? valid : invalid);
    }
  }
  CHECK(std::min(valid, invalid) > 1000);
}
