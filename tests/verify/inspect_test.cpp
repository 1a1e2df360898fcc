#include "verify/inspect.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <sstream>

#include "benchmarks/generators.hpp"
#include "core/random.hpp"
#include "distances/distances.hpp"
#include "kcover/reduce.hpp"
#include "tests/support/support.hpp"

using namespace kcover;

namespace {

PlainGraph complete_graph(std::uint32_t vertices) {
  PlainGraph graph{vertices, {}};
  for (std::uint32_t to = 0; to < vertices; ++to) {
    for (std::uint32_t from = 0; from < to; ++from) graph.edges.push_back({from, to});
  }
  return graph;
}

std::optional<Kuratowski> all_as_kuratowski(const PlainGraph& graph) {
  std::vector<std::uint32_t> edges(graph.edges.size());
  std::iota(edges.begin(), edges.end(), 0);
  return as_kuratowski(graph, edges);
}

Graph random_graph(Random& random, std::uint32_t points, std::uint32_t edges) {
  Graph graph{.points = points, .weights = {0, 1, 2, 3, 5, fraction(7, 3), fraction(1, 2)}};
  while (graph.edges.size() < edges) {
    graph.edges.push_back(
        {Point{random.below(points)}, Point{random.below(points)}, random.below(7U)});
  }
  return graph;
}

/// The fewest balls of half the radius that cover the ball, by trying every set of centres.
std::uint64_t halves_needed(const Metric& metric, const Ball& ball) {
  const Distances distances(metric);
  const auto members = [&](Point centre, const Rational& radius) {
    std::uint32_t set = 0;
    for (const std::optional<Rational>& distance : distances.exact_row(centre)) {
      set = 2 * set + (distance && *distance <= radius ? 1 : 0);
    }
    return set;
  };
  const std::uint32_t wanted = members(ball.center, ball.radius);
  std::vector<std::uint32_t> unions{0};
  int fewest = 32;
  for (std::uint32_t centre = 0; centre < distances.points(); ++centre) {
    const std::uint32_t half = members(Point{centre}, ball.radius / 2);
    for (std::size_t at = 0, end = unions.size(); at < end; ++at) {
      unions.push_back(unions[at] | half);
      if ((wanted & ~unions.back()) == 0) fewest = std::min(fewest, std::popcount(at) + 1);
    }
  }
  return fewest;
}

void check_against_brute_force(const Metric& metric) {
  const Distances distances(metric);
  std::uint64_t constant = 1;
  std::vector<Rational> positive;
  for (std::uint32_t centre = 0; centre < distances.points(); ++centre) {
    for (const std::optional<Rational>& radius : distances.exact_row(Point{centre})) {
      if (!radius || *radius == 0) continue;
      positive.push_back(*radius);
      constant = std::max(constant, halves_needed(metric, {Point{centre}, *radius}));
    }
  }
  for (const bool sampled : {false, true}) {
    const Doubling bounds = bound_doubling(metric, {.all_balls_up_to = sampled ? 0U : 100U});
    CHECK(bounds.sampled == sampled);
    CHECK(bounds.packing <= halves_needed(metric, bounds.packed_ball));
    CHECK(bounds.cover >= constant);  // at this size the sample meets every ball
    CHECK(bounds.cover <= constant + 2);
    CHECK(bounds.packing >= std::min<std::uint64_t>(constant, 2));
    CHECK(2 * bounds.packing >= constant);
  }
  const Spread spread = measure_spread(metric);
  CHECK(!spread.sampled);
  REQUIRE(spread.log2_aspect_ratio.has_value() == !positive.empty());
  if (!spread.log2_aspect_ratio) return;
  const Rational ratio = std::ranges::max(positive) / std::ranges::min(positive);
  CHECK(*spread.log2_aspect_ratio == doctest::Approx(std::log2(ratio.get_d())));
}

Graph reduced(Family family, std::uint64_t k, Gadget gadget) {
  const Construction construction =
      family == Family::planar ? Construction::planar : Construction::doubling;
  return reduce(generate_formula({family, k, 1}).formula, {construction, gadget}).instance.graph;
}

}  // namespace

TEST_CASE("every graph has a witness for exactly one answer") {
  Random random(1);
  std::map<std::string, int> kinds;
  for (int round = 0; round < 1500; ++round) {
    const std::uint32_t points = 1 + random.below(round % 2 == 0 ? 9U : 60U);
    const PlainGraph graph = plain_graph(random_graph(random, points, points + random.below(30U)));
    const std::optional<Embedding> embedding = embed(graph);
    const std::optional<Kuratowski> obstacle = find_kuratowski(graph);
    REQUIRE(embedding.has_value() != obstacle.has_value());
    if (embedding) REQUIRE(plane_faces(graph, *embedding).has_value());
    if (obstacle) REQUIRE(as_kuratowski(graph, obstacle->edges).has_value());
    ++kinds[obstacle ? obstacle->name() : "planar"];
  }
  for (const char* kind : {"planar", "K5", "K3,3"}) CHECK(kinds[kind] > 10);
}

TEST_CASE("false witnesses are refused") {
  const PlainGraph k4 = complete_graph(4);
  Embedding map = embed(k4).value_or(Embedding());
  REQUIRE(plane_faces(k4, map) == 4);
  const std::uint32_t dart = map.first(0);
  const std::uint32_t next = map.next(dart);
  map.unlink(dart);
  CHECK(!plane_faces(k4, map));
  map.link_after(dart, next);  // on a torus now
  CHECK(!plane_faces(k4, map));

  CHECK(all_as_kuratowski(complete_graph(5)).has_value());
  CHECK(!all_as_kuratowski(k4));
  CHECK(!all_as_kuratowski(complete_graph(6)));
  const PlainGraph prism{6,
                         {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}}};
  CHECK(!all_as_kuratowski(prism));
  PlainGraph with_loop = complete_graph(5);
  with_loop.edges.push_back({with_loop.vertices++, 5});
  CHECK(!all_as_kuratowski(with_loop));
}

TEST_CASE("a planar instance of a million points is planar, and one edge can end that") {
  Graph graph = reduced(Family::planar, 1000, Gadget::paper);
  CHECK(graph.points > 1'000'000);
  CHECK(is_planar(graph));
  graph.edges.push_back({Point{graph.points - 1}, Point{graph.points / 2}});
  CHECK(!is_planar(graph));
}

TEST_CASE("hubs that no reduction removes do not overflow the stack") {
  PlainGraph fan{100'000, {{0, 1}}};
  for (std::uint32_t guard = 2; guard < fan.vertices; ++guard) {
    fan.edges.insert(fan.edges.end(), {{0, guard}, {1, guard}});
    if (guard > 2) fan.edges.push_back({guard - 1, guard});
  }
  CHECK(test_planarity(fan).faces == 2 * fan.vertices - 4);
}

TEST_CASE("a witness lists each neighbour once") {
  const auto text = [](const PlainGraph& graph) {
    std::ostringstream out;
    write_witness(out, graph, test_planarity(graph), [](auto at) { return std::to_string(at); });
    return out.str();
  };
  CHECK(text({3, {{0, 1}, {1, 0}, {1, 1}}}) == "p embedding 3\nv 0 1\nv 1 0\nv 2\n");
  CHECK(text(complete_graph(5)).starts_with("p kuratowski K5 10\ne 0 1\ne 0 2\n"));
}

TEST_CASE("doubling bounds and aspect ratios agree with brute force") {
  Random random(2);
  for (int round = 0; round < 25; ++round) {
    CAPTURE(round);
    const std::uint32_t points = 1 + random.below(7U);
    check_against_brute_force(random_graph(random, points, random.below(12U)));
    DistanceTable table{points, std::vector<std::uint32_t>(points * points), {0, 1, 2, 3, 5, 9}};
    PointSet set{points, 2, {}};
    for (std::uint32_t from = 0; from < points; ++from) {
      set.coordinates.insert(set.coordinates.end(), {random.below(9), random.below(9)});
      for (std::uint32_t to = 0; to < from; ++to) {
        table.entries[from * points + to] = table.entries[to * points + from] =
            1 + random.below(5U);
      }
    }
    check_against_brute_force(table);  // most break the triangle inequality
    check_against_brute_force(set);
  }
}

TEST_CASE("the aspect ratio may pass any double, and a metric may be empty") {
  const Graph path{4,
                   {{Point{0}, Point{1}, 0}, {Point{1}, Point{2}, 1}},
                   {fraction(1, 8), Rational(power_of_two(50'000))}};
  CHECK(measure_spread(path).log2_aspect_ratio.value_or(0) == doctest::Approx(50'003));
  CHECK(measure_spread(path).components == 2);
  CHECK(!measure_spread(Graph{}).log2_aspect_ratio);
  CHECK(bound_doubling(Graph{}).cover == 1);
}

TEST_CASE("the doubling constant grows with k only in the planar construction") {
  const DoublingOptions options{.all_balls_up_to = 0, .samples = 60};
  for (const std::uint64_t k : {10, 40}) {
    CHECK(bound_doubling(reduced(Family::planar, k, Gadget::paper), options).packing > k);
    CHECK(bound_doubling(reduced(Family::bounded, k, Gadget::compact), options).cover <= 20);
  }
}

TEST_CASE("a variable counts once in a clause") {
  const Literal x(Variable{0}, true);
  const UsedPart used = used_part({3, {{x, x, ~x}, {~x}}});
  const FormulaCounts counts = count_formula(used);
  CHECK(counts.max_width == 2);
  CHECK(counts.max_occurrences == 2);
  CHECK(used.unused == 2);
}

TEST_CASE("leaving out the unused variables changes neither a class nor its number of faces") {
  Random random(7);
  int outside = 0;
  for (int round = 0; round < 100; ++round) {
    Formula formula{.variables = 1 + random.below(9U)};
    formula.clauses.resize(random.below(7U));
    for (Clause& clause : formula.clauses) {
      for (int place = 0; place < 3; ++place) {
        clause.emplace_back(Variable{random.below(formula.variables) / 2 * 2}, random.coin());
      }
    }
    for (const PlanarClass kind :
         {PlanarClass::planar, PlanarClass::literal_planar, PlanarClass::pn_planar}) {
      const Planarity whole = test_planarity(formula_graph(formula, kind));
      const Planarity part = test_class(used_part(formula), kind).planarity;
      CHECK(part.obstacle.has_value() == whole.obstacle.has_value());
      CHECK(part.faces == whole.faces);
      outside += whole.obstacle ? 1 : 0;
    }
  }
  CHECK(outside > 10);
}

TEST_CASE("a formula's graphs follow its clauses, and its witness names every variable") {
  CHECK(test_class(used_part({50'000'000}), PlanarClass::pn_planar).graph.vertices == 0);
  const UsedPart used = used_part({2, {{Literal(Variable{1}, true)}}});
  std::ostringstream out;
  write_witness(out, used, test_class(used, PlanarClass::literal_planar));
  CHECK(out.str().starts_with("p embedding 5\nv C1 x2\n"));
  CHECK(out.str().ends_with("v -x2 x2\nv x1 -x1\nv -x1 x1\n"));
}
