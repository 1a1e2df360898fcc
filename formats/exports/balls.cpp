// Only the distances from a centre matter as its radii, so a row of distances gives all its balls.

#include <algorithm>
#include <numeric>

#include "exports/model.hpp"

namespace kcover::exports {
namespace {

template <class Length>
Balls balls_of_row(const Distances& distances, Point center, const Control& control) {
  std::vector<Length> row(distances.points());
  distances.row(center, std::span(row));
  std::vector<std::uint32_t> order(row.size());
  std::iota(order.begin(), order.end(), 0);
  std::uint64_t step = 0;
  std::ranges::sort(order, [&](std::uint32_t a, std::uint32_t b) {
    control.poll(++step);
    return row[a] < row[b];
  });
  Balls balls{.ranks = std::vector(row.size(), unreached)};
  Length last = Distances::unreachable;
  for (const std::uint32_t point : order) {
    if (row[point] == Distances::unreachable) continue;
    if (row[point] != last) balls.radii.emplace_back(distances.unit() * row[point]);
    last = row[point];
    balls.ranks[point] = balls.count() - 1;
  }
  return balls;
}

}  // namespace

Balls BallSource::at(std::uint32_t center) const {
  control_.poll();
  Balls balls = distances_.bits() <= 62
                    ? balls_of_row<std::int64_t>(distances_, Point{center}, control_)
                    : balls_of_row<Integer>(distances_, Point{center}, control_);
  balls.irrational = irrational_;
  return balls;
}

}  // namespace kcover::exports
