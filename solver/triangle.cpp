#include "triangle.hpp"

#include <algorithm>

#include "core/decimal.hpp"
#include "core/distances.hpp"
#include "core/format.hpp"

namespace kcover {
namespace {

/// Tries about `triples` triples of the first `points` points.
template <class Length>
std::optional<std::string> search(const Distances& distances, std::size_t points,
                                  std::size_t triples, const Control& control) {
  std::vector<Point> targets;
  for (std::uint32_t point = 0; point < points; ++point) targets.push_back(Point{point});
  const std::size_t count = std::clamp<std::size_t>(triples / points / points, 1, points);
  std::vector<std::vector<Length>> middles(count, std::vector<Length>(points));
  const auto middle = [&](std::size_t i) { return i * points / count; };
  for (std::size_t i = 0; i < count; ++i) distances.row(targets[middle(i)], middles[i], targets);

  const auto text = [&](const Length& units) { return format_readable(units * distances.unit()); };
  std::vector<Length> row(points);
  Length detour{};
  for (std::size_t a = 0; a < points; ++a) {
    control.poll();
    distances.row(targets[a], row, targets);
    for (std::size_t i = 0; i < count; ++i) {
      const std::vector<Length>& via = middles[i];
      for (std::size_t b = a + 1; b < points; ++b) {
        detour = via[a] + via[b];
        if (row[b] <= detour) continue;
        return fmt::format(
            "the distances break the triangle inequality: points {} and {} are {} apart, but {} + "
            "{} by way of point {}",
            a + 1, b + 1, text(row[b]), text(via[a]), text(via[b]), middle(i) + 1);
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> broken_triangle(const Metric& metric, const Control& control) {
  std::size_t points = point_count(metric);
  if (const auto* set = std::get_if<PointSet>(&metric)) {
    points = set->norm == Norm::euc_2d ? std::min<std::size_t>(points, 200) : 0;
  }
  if (points < 3 || std::holds_alternative<Graph>(metric)) return std::nullopt;
  const Distances distances(metric, control);
  return distances.bits() <= 62 ? search<std::int64_t>(distances, points, 100'000'000, control)
                                : search<Integer>(distances, points, 10'000'000, control);
}

}  // namespace kcover
