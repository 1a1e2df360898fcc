// Covers of tables and point sets, checked from the definitions and without the solver's distance
// code. Euclidean distances are compared by their exact squares, so nothing is rounded.
#include <algorithm>
#include <span>

#include "core/well_formed.hpp"
#include "judge_cover.hpp"
#include "tsplib.hpp"

namespace kcover {
namespace {

using Coordinates = std::span<const Rational>;

bool holds(const PointSet& set, const Ball& ball, Point point) {
  const auto of = [&](Point which) {
    return Coordinates(set.coordinates)
        .subspan(std::size_t{index(which)} * set.dimensions, set.dimensions);
  };
  const Coordinates a = of(ball.center);
  const Coordinates b = of(point);
  Rational sum;
  Rational gap;
  for (std::size_t axis = 0; axis < a.size(); ++axis) {
    gap = abs(a[axis] - b[axis]);
    if (gap > ball.radius) return false;
    if (set.norm == Norm::euclidean) gap *= gap;
    sum += gap;
  }
  if (set.norm == Norm::chebyshev) return true;
  return sum <= (set.norm == Norm::euclidean ? ball.radius * ball.radius : ball.radius);
}

bool holds(const DistanceTable& table, const Ball& ball, Point point) {
  return table.at(ball.center, point) <= ball.radius;
}

bool holds(const Tsplib& tsplib, const Ball& ball, Point point) {
  return tsplib.distance(index(ball.center), index(point)) <= ball.radius;
}

template <class Kind>
std::optional<Point> first_uncovered(const Kind& metric, std::uint32_t points, Cover balls,
                                     const Control& control) {
  control.progress("checking the cover");
  std::vector<bool> is_center(points);
  for (const Ball& ball : balls) is_center[index(ball.center)] = true;
  std::ranges::stable_sort(balls, std::greater<>(), &Ball::radius);  // the likeliest first
  for (std::uint32_t point = 0; point < points; ++point) {
    const auto holds_point = [&](const Ball& ball) {
      control.poll();  // one distance can have many coordinates, or long ones
      return holds(metric, ball, Point{point});
    };
    if (!is_center[point] && std::ranges::none_of(balls, holds_point)) return Point{point};
  }
  return std::nullopt;
}

}  // namespace

CoverCheck check_cover(const Metric& metric, std::uint64_t k, const Cover& cover,
                       const Control& control) {
  if (const auto* graph = std::get_if<Graph>(&metric))
    return check_cover(*graph, k, cover, control);
  require_well_formed(metric, control);
  const std::uint32_t points = point_count(metric);
  return judge_cover(points, k, cover, [&] {
    const auto* set = std::get_if<PointSet>(&metric);
    if (set == nullptr) {
      return first_uncovered(std::get<DistanceTable>(metric), points, cover, control);
    }
    return is_tsplib(set->norm) ? first_uncovered(Tsplib(*set), points, cover, control)
                                : first_uncovered(*set, points, cover, control);
  });
}

}  // namespace kcover
