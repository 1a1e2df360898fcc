#include "benchmarks/outline.hpp"

#include <algorithm>

#include "distances/distances.hpp"

namespace kcover {

// A centre's radius is at least its distance from any point. So the point farthest from one centre
// rules out many others, and a few rows of distances usually settle all of them.
std::optional<Ball> best_single_ball(const Graph& graph, const Rational& floor,
                                     const Control& control) {
  const Distances distances(graph, control);
  std::vector<Integer> row(distances.points());
  std::vector<Integer> least(row.size());  // for each centre, a bound on its radius
  std::optional<Ball> best;
  const auto measure_from = [&](std::ptrdiff_t point) {
    control.poll();
    distances.row(static_cast<Point>(point), std::span(row));
    for (std::size_t at = 0; at < row.size(); ++at) {
      if (least[at] < row[at]) least[at] = row[at];
    }
  };
  while (!row.empty()) {
    const auto center = std::ranges::min_element(least);
    if (best && std::max<Rational>(floor, *center * distances.unit()) >= best->radius) break;
    measure_from(center - least.begin());
    if (std::ranges::count(row, Integer(Distances::unreachable)) > 0) break;
    const auto farthest = std::ranges::max_element(row);
    const Ball ball{static_cast<Point>(center - least.begin()), *farthest * distances.unit()};
    if (!best || ball.radius < best->radius) best = ball;
    if (best->radius > floor) measure_from(farthest - row.begin());
  }
  return best;
}

std::vector<std::uint32_t> sorted_degrees(const Graph& graph) {
  std::vector<std::uint32_t> degrees(graph.points);
  for (const Edge& edge : graph.edges) {
    ++degrees[index(edge.from)];
    ++degrees[index(edge.to)];
  }
  std::ranges::sort(degrees);
  return degrees;
}

Outline outline_of(const Graph& graph) {
  const std::optional<Ball> ball = best_single_ball(graph);
  return {sorted_degrees(graph), ball ? std::optional(ball->radius) : std::nullopt};
}

}  // namespace kcover
