#include "shuffle.hpp"

#include <numeric>

#include "core/random.hpp"

namespace kcover {
namespace {

/// As Random::shuffle, but it can be stopped.
template <class Item>
void permute(std::vector<Item>& items, Random& random, const Control& control) {
  for (std::size_t size = items.size(); size > 1; --size) {
    control.poll(size);
    std::swap(items[size - 1], items[random.below(size)]);
  }
}

}  // namespace

std::vector<Point> shuffle(Instance& instance, std::uint64_t seed, const Control& control) {
  Graph& graph = instance.graph;
  Random random(seed);
  std::vector<Point> renamed(graph.points);
  for (std::uint32_t point = 0; point < graph.points; ++point) renamed[point] = Point{point};
  permute(renamed, random, control);

  std::vector<std::uint32_t> moved(graph.weights.size());
  std::iota(moved.begin(), moved.end(), 0);
  permute(moved, random, control);
  std::vector<Rational> weights(moved.size());
  for (std::size_t at = 0; at < moved.size(); ++at) weights[moved[at]].swap(graph.weights[at]);
  graph.weights = std::move(weights);

  std::uint64_t step = 0;
  for (Edge& edge : graph.edges) {
    control.poll(++step);
    edge = {renamed[index(edge.from)], renamed[index(edge.to)], moved[edge.weight]};
    if (random.coin()) std::swap(edge.from, edge.to);
  }
  permute(graph.edges, random, control);
  std::map<Point, std::uint32_t> counts;
  for (const auto& [point, count] : graph.counts) counts[renamed[index(point)]] = count;
  graph.counts = std::move(counts);
  instance.labels.clear();
  return renamed;
}

}  // namespace kcover
