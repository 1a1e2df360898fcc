// Doubling bounds from sampled balls. A ball is covered from its rim inwards: the farthest point
// that is left gets a half-size ball, centred as far towards the middle as still holds it. A
// packing is a set of the ball's points of which no half-size ball holds two, so it bounds the
// constant from below whatever was sampled.

#include <algorithm>
#include <bit>
#include <numeric>

#include "all_balls.hpp"
#include "ball_search.hpp"
#include "core/random.hpp"
#include "core/wording.hpp"

namespace kcover {
namespace {

using inspect::Reached;

constexpr std::uint64_t largest_sampled_ball = 1 << 16;
constexpr std::uint64_t work_for_each_sample = 50'000;
constexpr std::uint64_t most_table_bits = std::uint64_t{1} << 32;

/// A ball's points, nearest first.
using Members = std::span<const Reached>;

/// Tries several centres for each farthest point, and takes the one that covers the most.
template <class Balls>
std::uint64_t cover_by_trial(Balls& balls, Members ball, std::size_t trials) {
  const Integer half = ball.back().distance / 2;
  std::vector<bool> covered(ball.size());
  std::uint64_t count = 0;
  for (auto rim = static_cast<std::uint32_t>(ball.size()); rim-- > 0;) {
    if (covered[rim]) continue;
    const std::vector<std::uint32_t> centres = balls.within(ball, rim, half);
    const std::size_t tried = std::min(trials, centres.size());
    std::vector<std::uint32_t> best;
    for (std::size_t trial = 0; trial < tried; ++trial) {
      std::vector<std::uint32_t> held =
          balls.within(ball, centres[trial * centres.size() / tried], half);
      std::erase_if(held, [&](std::uint32_t place) { return covered[place]; });
      if (held.size() > best.size()) best = std::move(held);
    }
    for (const std::uint32_t place : best) covered[place] = true;
    ++count;
  }
  return count;
}

class GraphBalls {
 public:
  GraphBalls(const Graph& graph, const Control& control)
      : graph_(graph), search_(graph, control), places_(graph.points) {}

  [[nodiscard]] std::uint64_t work() const { return search_.work(); }
  [[nodiscard]] const Rational& unit() const { return search_.unit(); }

  /// Any point, or one with many edges, since crowding is most likely there.
  std::uint32_t draw_centre(Random& random) const {
    std::uint32_t centre = random.below(graph_.points);
    if (random.coin()) return centre;
    const inspect::Adjacency& adjacency = search_.adjacency();
    for (const std::uint32_t start = centre; const inspect::Arc arc : adjacency.of(start)) {
      if (adjacency.of(arc.to).size() > adjacency.of(centre).size()) centre = arc.to;
    }
    return centre;
  }

  std::vector<Reached> nearest(std::uint32_t centre, std::size_t count) {
    std::vector<Reached> ball = search_.nearest(centre, count);
    for (std::uint32_t place = 0; place < ball.size(); ++place) places_[ball[place].point] = place;
    return ball;
  }

  /// The places in the ball, rising, of its points within `radius` of the one at `place`.
  std::vector<std::uint32_t> within(Members ball, std::uint32_t place, const Integer& radius) {
    std::vector<std::uint32_t> places =
        places_of(ball, search_.around({&ball[place].point, 1}, radius));
    std::sort(places.begin(), places.end());
    return places;
  }

  std::uint64_t cover(Members ball) {
    const Integer half = ball.back().distance / 2;
    search_.forget();
    std::uint64_t count = 0;
    for (auto rim = ball.rbegin(); rim != ball.rend(); ++rim) {
      if (search_.is_claimed(rim->point)) continue;
      const Integer inmost = rim->distance - half;
      const Reached* centre = &*rim;
      while (centre != ball.data() && ball[centre->parent].distance >= inmost) {
        centre = &ball[centre->parent];
      }
      search_.claim(centre->point, half);
      ++count;
    }
    return count;
  }

  /// Counts points, farthest first. Each rules out all that the half-size balls on it hold.
  std::uint64_t pack(Members ball) {
    const Integer half = ball.back().distance / 2;
    std::vector<bool> ruled_out(ball.size());
    std::uint64_t count = 0;
    for (std::size_t rim = ball.size(); rim-- > 0;) {
      if (ruled_out[rim]) continue;
      std::vector<std::uint32_t> centres;
      for (const Reached& near : search_.around({&ball[rim].point, 1}, half))
        centres.push_back(near.point);
      for (const std::uint32_t place : places_of(ball, search_.around(centres, half)))
        ruled_out[place] = true;
      ++count;
    }
    return count;
  }

 private:
  [[nodiscard]] std::vector<std::uint32_t> places_of(Members ball, Members points) const {
    std::vector<std::uint32_t> places;
    for (const Reached& reached : points) {
      const std::uint32_t at = places_[reached.point];
      if (at < ball.size() && ball[at].point == reached.point) places.push_back(at);
    }
    return places;
  }

  const Graph& graph_;
  inspect::BallSearch search_;
  std::vector<std::uint32_t> places_;  // by point: where it stands in the last ball
};

/// The same for tables and point sets, which may break the triangle inequality.
class RowBalls {
 public:
  RowBalls(const Metric& metric, const Control& control)
      : control_(control), distances_(metric, control), row_(distances_.points()) {}

  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] const Rational& unit() const { return distances_.unit(); }
  std::uint32_t draw_centre(Random& random) const { return random.below(distances_.points()); }

  std::vector<Reached> nearest(std::uint32_t centre, std::size_t count) {
    fill_row(Point{centre}, {});
    std::vector<std::uint32_t> order(row_.size());
    std::iota(order.begin(), order.end(), 0);
    const auto nearer = [&](std::uint32_t one, std::uint32_t other) {
      return row_[one] < row_[other];
    };
    const auto last =
        order.begin() + static_cast<std::ptrdiff_t>(std::min(count, order.size()) - 1);
    std::nth_element(order.begin(), last, order.end(), nearer);
    const Integer& radius = row_[*last];
    std::erase_if(order, [&](std::uint32_t point) { return row_[point] > radius; });
    std::sort(order.begin(), order.end());
    std::stable_sort(order.begin(), order.end(), nearer);
    std::vector<Reached> ball;
    ball.reserve(order.size());
    for (const std::uint32_t point : order) ball.push_back({point, row_[point], 0});
    return ball;
  }

  std::vector<std::uint32_t> within(Members ball, std::uint32_t place, const Integer& radius) {
    fill_row(Point{ball[place].point}, points_of(ball));
    std::vector<std::uint32_t> places;
    for (std::uint32_t other = 0; other < ball.size(); ++other) {
      if (row_[other] <= radius) places.push_back(other);
    }
    return places;
  }

  std::uint64_t cover(Members ball) { return cover_by_trial(*this, ball, 1); }

  std::uint64_t pack(Members ball) {
    const Integer half = ball.back().distance / 2;
    std::vector<bool> taken(row_.size());  // the centres that hold a counted point
    std::uint64_t count = 0;
    for (std::vector<Point> left = points_of(ball); !left.empty();) {
      fill_row(left.back(), {});
      std::vector<std::size_t> centres;
      for (std::size_t centre = 0; centre < row_.size(); ++centre) {
        if (row_[centre] <= half) centres.push_back(centre);
      }
      const bool alone = std::ranges::none_of(centres, [&](std::size_t at) { return taken[at]; });
      for (const std::size_t centre : centres) taken[centre] = taken[centre] || alone;
      count += alone ? 1 : 0;
      std::erase_if(left, [&](Point point) { return row_[index(point)] <= half; });
    }
    return count;
  }

 private:
  static std::vector<Point> points_of(Members ball) {
    std::vector<Point> points;
    for (const Reached& member : ball) points.push_back(Point{member.point});
    return points;
  }

  void fill_row(Point from, std::span<const Point> to) {
    control_.poll();
    const std::size_t size = to.empty() ? row_.size() : to.size();
    distances_.row(from, std::span(row_).first(size), to);
    work_ += size;
  }

  const Control& control_;
  Distances distances_;
  std::vector<Integer> row_;
  std::uint64_t work_ = 0;
};

/// Each centre gives balls of growing size. One centre in 2^i goes on to 2^i times the usual
/// greatest size, so that each size takes about the same time.
template <class Balls>
Doubling sample(Balls balls, const DoublingOptions& options, const Control& control) {
  Random random(options.seed);
  Doubling result{.sampled = true};
  for (std::uint64_t done = 0; done < options.samples; ++done) {
    if (balls.work() / work_for_each_sample >= options.samples) break;
    control.progress("doubling dimension: " + counted(result.balls, "ball"));
    const std::uint32_t centre = balls.draw_centre(random);
    const std::uint64_t most = std::uint64_t{256} << std::min(std::countr_zero(done + 1), 8);
    const std::vector<Reached> near = balls.nearest(centre, std::min(most, largest_sampled_ball));
    for (std::size_t size = 0; size < near.size();) {
      size = std::min(near.size(), size + 1 + random.below(size + 2));
      while (size < near.size() && near[size].distance == near[size - 1].distance) ++size;
      const Members ball(near.data(), size);
      ++result.balls;
      if (size <= result.packing) continue;
      std::uint64_t cover = balls.cover(ball);
      const std::uint64_t packing = cover > result.packing ? balls.pack(ball) : 0;
      if (cover > std::max(result.cover, packing))
        cover = std::min(cover, cover_by_trial(balls, ball, 12));
      result.cover = std::max(result.cover, cover);
      if (packing <= result.packing) continue;
      result.packing = packing;
      result.packed_ball = {Point{centre}, ball.back().distance * balls.unit()};
    }
  }
  return result;
}

}  // namespace

Doubling bound_doubling(const Metric& metric, const DoublingOptions& options,
                        const Control& control) {
  control.progress("doubling dimension");
  const std::uint64_t points = point_count(metric);
  if (points == 0) return {};
  if (points <= options.all_balls_up_to) {
    const Distances distances(metric, control);
    if (points * points <= most_table_bits / (distances.bits() + 256)) {
      return inspect::bound_over_all_balls(distances, control);
    }
    control.note("the distances would fill too much memory, so balls are sampled");
  }
  if (const auto* graph = std::get_if<Graph>(&metric)) {
    return sample(GraphBalls(*graph, control), options, control);
  }
  return sample(RowBalls(metric, control), options, control);
}

}  // namespace kcover
