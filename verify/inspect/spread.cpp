// The aspect ratio is a figure to report and decides nothing, so floating point will do. A graph's
// distances are kept as logarithms, since they can pass any double. If there is no time for every
// source, each next one is the farthest from those before it: the first alone comes within a factor
// of two of its component's diameter.

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <limits>
#include <numbers>
#include <queue>

#include "ball_search.hpp"
#include "distances/distances.hpp"
#include "verify/inspect.hpp"

namespace kcover {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr std::uint64_t most_arcs = 10'000'000;
constexpr std::uint64_t most_entries = 200'000'000;

double log2_of(const Integer& value) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, value.get_mpz_t());
  return std::log2(mantissa) + static_cast<double>(exponent);
}

double log2_of_sum(double one, double other) {
  const auto [low, high] = std::minmax(one, other);
  if (low == -infinity || high - low > 60) return high;
  return high + std::log1p(std::exp2(low - high)) * std::numbers::log2e;
}

/// For each point, the first one at distance 0 from it.
std::vector<std::uint32_t> coinciding(const Graph& graph) {
  boost::disjoint_sets_with_storage<> classes(graph.points);
  for (const Edge& edge : graph.edges) {
    if (sgn(graph.weights[edge.weight]) != 0) continue;
    classes.union_set(std::size_t{index(edge.from)}, std::size_t{index(edge.to)});
  }
  // A class's entry is that of its representative, which has the same first point.
  std::vector<std::uint32_t> first(graph.points, UINT32_MAX);
  for (std::uint32_t point = 0; point < graph.points; ++point) {
    std::uint32_t& of_class = first[classes.find_set(std::size_t{point})];
    of_class = std::min(of_class, point);
    first[point] = of_class;
  }
  return first;
}

class LogDistances {
 public:
  LogDistances(const Graph& graph, const Control& control)
      : control_(control), adjacency_(graph, control), distances_(graph.points, infinity) {
    for (const Rational& weight : graph.weights) {
      weights.push_back(log2_of(weight.get_num()) - log2_of(weight.get_den()));
    }
  }

  /// Calls `visit` on each point of the source's component with its distance, nearest first.
  template <class Visit>
  void from(std::uint32_t source, Visit visit) {
    using Entry = std::pair<double, std::uint32_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap;
    std::vector<std::uint32_t> reached;
    heap.emplace(distances_[source] = -infinity, source);
    while (!heap.empty()) {
      const auto [distance, point] = heap.top();
      heap.pop();
      if (distance > distances_[point]) continue;
      reached.push_back(point);
      visit(point, distance);
      for (const auto [to, weight] : adjacency_.of(point)) {
        control_.poll(++steps);
        if (distances_[to] <= std::max(distance, weights[weight])) continue;
        const double sum = log2_of_sum(distance, weights[weight]);
        if (sum < distances_[to]) heap.emplace(distances_[to] = sum, to);
      }
    }
    for (const std::uint32_t point : reached) distances_[point] = infinity;
  }

  std::vector<double> weights;
  std::uint64_t steps = 0;

 private:
  const Control& control_;
  inspect::Adjacency adjacency_;
  std::vector<double> distances_;
};

Spread graph_spread(const Graph& graph, const Control& control) {
  LogDistances distances(graph, control);
  const std::vector<std::uint32_t> places = coinciding(graph);
  double least = infinity;
  for (const Edge& edge : graph.edges) {
    if (places[index(edge.from)] == places[index(edge.to)]) continue;
    least = std::min(least, distances.weights[edge.weight]);
  }
  Spread spread;
  double greatest = -infinity;
  std::vector<double> remoteness(graph.points, infinity);
  const auto sweep = [&](std::uint32_t source) {
    distances.from(source, [&](std::uint32_t point, double distance) {
      greatest = std::max(greatest, distance);
      remoteness[point] = std::min(remoteness[point], distance);
    });
  };
  for (std::uint32_t point = 0; point < graph.points; ++point) {
    if (remoteness[point] != infinity) continue;
    ++spread.components;
    sweep(point);
  }
  for (int sweeps = 0; graph.points > 0; ++sweeps) {
    const auto farthest = std::ranges::max_element(remoteness);
    spread.sampled = *farthest != -infinity;
    if (!spread.sampled || (sweeps > 0 && distances.steps > most_arcs)) break;
    distances.steps += graph.points / 8;
    sweep(static_cast<std::uint32_t>(farthest - remoteness.begin()));
  }
  if (least != infinity) spread.log2_aspect_ratio = greatest - least;
  return spread;
}

template <class Number>
Spread row_spread(const Distances& distances, std::uint64_t entries, const Control& control) {
  const std::uint32_t points = distances.points();
  Spread spread{.components = points > 0 ? 1U : 0U};
  std::vector<Number> row(points);
  std::vector<Number> remoteness;
  Number least = 0;
  Number greatest = 0;
  for (std::uint64_t rows = 0, source = 0; rows < points; ++rows) {
    control.poll();
    distances.row(static_cast<Point>(source), row);
    if (rows == 0) remoteness = row;
    remoteness[source] = -1;
    for (std::uint32_t point = 0; point < points; ++point) {
      if (row[point] > greatest) greatest = row[point];
      if (row[point] > 0 && (least == 0 || row[point] < least)) least = row[point];
      if (row[point] < remoteness[point]) remoteness[point] = row[point];
    }
    source = std::max_element(remoteness.begin(), remoteness.end()) - remoteness.begin();
    spread.sampled = rows + 1 < points;
    if (rows > 0 && rows * points > entries) break;
  }
  if (least > 0) spread.log2_aspect_ratio = log2_of(Integer(greatest)) - log2_of(Integer(least));
  return spread;
}

}  // namespace

Spread measure_spread(const Metric& metric, const Control& control) {
  control.progress("measuring the aspect ratio");
  if (const auto* graph = std::get_if<Graph>(&metric)) return graph_spread(*graph, control);
  const Distances distances(metric, control);
  return distances.bits() <= 1000 ? row_spread<double>(distances, most_entries, control)
                                  : row_spread<Integer>(distances, most_entries / 100, control);
}

}  // namespace kcover
