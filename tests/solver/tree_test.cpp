#include "scales/tree.hpp"

#include "kcover/check.hpp"
#include "kcover/solve.hpp"
#include "scales/search.hpp"
#include "scales/tree_cover.hpp"
#include "tests/support/hub_graphs.hpp"
#include "tests/support/reduced.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using namespace kcover::scales;

namespace {

/// A tree of two-literal clauses with random signs, and a unit clause for each variable.
Formula contradictory_tree(std::uint32_t variables, Random& random) {
  const auto some = [&](std::uint32_t at) {
    return Literal(Variable{at * 37 % variables}, random.coin());
  };
  Formula formula{.variables = variables};
  for (std::uint32_t at = 0; at < variables; ++at) {
    formula.clauses.push_back({some(at)});
    if (at > 0) formula.clauses.push_back({some(random.below(at)), some(at)});
  }
  return formula;
}

/// Searches with the dynamic program under limits at, just above and far above the optimum, which
/// give it many slots or none. Returns whether the skeleton is a tree.
bool tree_search_finds(const Instance& instance, const Solution& truth) {
  const Control control;
  const Folding folding(instance.graph, find_witness_sets(instance.graph, control),
                        common_denominator(instance.graph, control).value_or(0), control);
  const std::optional<Tree> tree = as_tree(folding.skeleton(), control);
  if (!tree) return false;
  const auto best_below = [&](const Integer& limit) {
    Bounds bounds;
    Effort effort{control};
    search({folding.skeleton(), instance.k}, {.limit = limit, .tree = &*tree}, bounds, effort);
    return bounds.best;
  };
  if (truth.status == Status::infeasible) {
    CHECK_FALSE(best_below(power_of_two(40)).has_value());
    return true;
  }
  REQUIRE(truth.status == Status::optimal);
  const Integer optimum(folding.scaled(truth.lower_bound));
  CHECK_FALSE(best_below(optimum).has_value());
  for (const Integer& excess : std::vector<Integer>{1, 3 + optimum / 8, 1000 + 8 * optimum}) {
    const Cover cover = folding.unfold(best_below(optimum + excess).value_or(Plan{}));
    const CoverCheck check = check_cover(instance.graph, instance.k, cover);
    CHECK(check.fault == "");
    CHECK(check.cost == truth.lower_bound);
  }
  return true;
}

Solution exhaustively(const Instance& instance) {
  return solve(instance.graph, instance.k, {.algorithm = Algorithm::exhaustive});
}

}  // namespace

TEST_CASE("the dynamic program has the exhaustive optimum on trees with witness sets") {
  Random random(1);
  int trees = 0;
  for (int round = 0; round < 500; ++round) {
    CAPTURE(round);
    const Instance instance = test::random_hub_graph(random);
    trees += tree_search_finds(instance, exhaustively(instance)) ? 1 : 0;
  }
  CHECK(trees > 100);
  CHECK(trees < 450);
}

TEST_CASE("the dynamic program has the exhaustive optimum on reduced trees with a changed k") {
  Random random(2);
  for (int round = 0; round < 60; ++round) {
    CAPTURE(round);
    const bool planar = round % 3 != 0;
    Instance instance = test::reduced(contradictory_tree(planar ? 4 : 3, random),
                                      planar ? Construction::planar : Construction::doubling);
    instance.k = instance.k - 1 + random.below(4U);
    CHECK(tree_search_finds(instance, exhaustively(instance)));
  }
}

TEST_CASE("the dynamic program agrees with the search on trees of a dozen levels") {
  Random random(3);
  for (int round = 0; round < 20; ++round) {
    CAPTURE(round);
    const Instance instance =
        test::reduced(contradictory_tree(12, random),
                      round % 2 == 0 ? Construction::planar : Construction::doubling);
    // A cycle of edges that no good ball crosses keeps the reference from the dynamic program.
    Instance cyclic = instance;
    Graph& graph = cyclic.graph;
    const std::uint32_t far = graph.add_weight(power_of_two(30));
    const Point first{graph.points++};
    const Point second{graph.points++};
    const Point third{graph.points++};
    graph.edges.insert(graph.edges.end(),
                       {{first, second, far}, {second, third, far}, {third, first, far}});
    cyclic.k += 3;
    const Solution truth = solve(graph, cyclic.k);
    CHECK_FALSE(tree_search_finds(cyclic, truth));
    CHECK(tree_search_finds(instance, truth));
  }
}

TEST_CASE("a tree is refused if a long number for each node would fill the memory") {
  const Control control;
  const Integer long_number = power_of_two(99'000);
  Graph graph{.points = 200'000, .weights = {long_number}};
  const Folding apart(graph, {}, 1, control);
  const Tree tree = as_tree(apart.skeleton(), control).value_or(Tree{});
  REQUIRE(tree.size() == graph.points);
  Effort effort{control};
  const Slots slots(apart.skeleton(), graph.points, long_number, control);
  CHECK_THROWS_AS(cover_tree(slots, tree, graph.points, effort), OutOfWork);

  for (std::uint32_t leaf = 1; leaf < graph.points; ++leaf) {
    graph.edges.push_back({Point{0}, Point{leaf}, 0});
  }
  const Folding star(graph, {}, 1, control);
  CHECK_FALSE(as_tree(star.skeleton(), control).has_value());
}
