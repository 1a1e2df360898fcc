// Distances are whole numbers of a unit here. Euclidean ones are squared, so that all are exact.

#include "formats/fitting.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/variant.hpp"
#include "distances/distances.hpp"

namespace kcover {
namespace {

class Ruler {
 public:
  Ruler(const Question& question, const Control& control)
      : roles(question),
        assigns_(question.variant.assigns()),
        squared_(question.metric.is_rounded()),
        distances_(question.metric, control, std::nullopt, squared_ ? 2 : 1),
        row_(distances_.points()),
        control_(control) {
    for (std::uint32_t point = 0; point < row_.size(); ++point) {
      if (roles.is_client(Point{point})) clients.push_back(Point{point});
      if (roles.is_center(Point{point})) centers.push_back(Point{point});
    }
  }

  void measure_from(Point center) {
    control_.poll();
    distances_.row(center, std::span(row_));
  }
  /// Negative where no path leads.
  [[nodiscard]] const Integer& to(Point point) const { return row_[index(point)]; }
  /// Nothing if no path leads to one of them.
  [[nodiscard]] std::optional<Integer> to_farthest(const std::vector<Point>& points) const {
    Integer farthest;
    for (const Point point : points) {
      if (to(point) < 0) return std::nullopt;
      if (to(point) > farthest) farthest = to(point);
    }
    return farthest;
  }

  /// How far the ball would reach if its radius were `factor` times as long.
  [[nodiscard]] Rational reach(const Ball& ball, const Rational& factor = 1) const {
    if (!squared_) return ball.radius * factor / distances_.unit();
    return ball.squared_radius.value_or(ball.radius * ball.radius) * factor * factor /
           distances_.unit();
  }
  /// By which share of its radius the ball falls short of this length.
  [[nodiscard]] double miss(const Ball& ball, const Integer& length) const {
    const double share = Rational(length / reach(ball) - 1).get_d();
    return squared_ ? share / (1 + std::sqrt(1 + share)) : share;
  }
  [[nodiscard]] Ball resized(Ball ball, const Integer& length) const {
    ball.radius = length * distances_.unit();
    ball.squared_radius.reset();
    distances_.take_root(ball);
    return ball;
  }

  /// Those that the ball lists, where the variant asks for lists, and otherwise all.
  [[nodiscard]] const std::vector<Point>& clients_for(const Ball& ball) const {
    return assigns_ && ball.members ? *ball.members : clients;
  }

  Roles roles;
  std::vector<Point> clients;
  std::vector<Point> centers;

 private:
  bool assigns_;
  bool squared_;
  Distances distances_;
  std::vector<Integer> row_;
  const Control& control_;
};

struct NearMiss {
  double share = HUGE_VAL;
  std::size_t ball = 0;
  Integer length{};
};

/// For each client that the cover leaves out, the ball that comes nearest to it; the least first.
std::vector<NearMiss> misses_of(const Cover& cover, Ruler& ruler) {
  std::vector<NearMiss> misses(ruler.clients.empty() ? 0 : index(ruler.clients.back()) + 1);
  std::vector<bool> held(misses.size());
  for (std::size_t at = 0; at < cover.size(); ++at) {
    const Ball& ball = cover[at];
    ruler.measure_from(ball.center);
    const Integer reach(ruler.reach(ball));
    const Integer most(ruler.reach(ball, 1 + rounding_share()));
    for (const Point point : ruler.clients_for(ball)) {
      const Integer& length = ruler.to(point);
      if (length < 0 || length > most || !ruler.roles.is_client(point)) continue;
      if (length <= reach) {
        held[index(point)] = true;
      } else if (const double share = ruler.miss(ball, length);
                 share < misses[index(point)].share) {
        misses[index(point)] = {share, at, length};
      }
    }
  }
  std::vector<NearMiss> left_out;
  for (const Point point : ruler.clients) {
    if (!held[index(point)]) left_out.push_back(misses[index(point)]);
  }
  std::ranges::stable_sort(left_out, {}, &NearMiss::share);
  return left_out;
}

/// A centre at which a ball can hold a cluster, and the length that this takes.
using Offer = std::pair<Integer, Point>;

/// The clusters' offers, no two at one centre, of least total cost. Each cluster in turn enters
/// along the cheapest chain of clusters that make way, which Bellman and Ford's method finds.
std::vector<std::optional<Offer>> match_centers(const std::vector<std::vector<Offer>>& offers,
                                                const Ruler& ruler, std::uint32_t power) {
  const auto price = [&](const Offer& offer) {
    return cost_at_power({ruler.resized({}, offer.first)}, power);
  };
  struct Move {
    Rational extra_cost;
    std::size_t cluster;
    Offer offer;
  };
  std::vector<std::optional<Offer>> taken(offers.size());
  std::map<Point, std::size_t> owners;
  for (std::size_t entering = 0; entering < offers.size(); ++entering) {
    std::map<Point, Move> moves;  // the cheapest known way to move some cluster to each centre
    std::vector<std::pair<std::size_t, Rational>> pending{{entering, 0}};
    for (std::size_t next = 0; next < pending.size(); ++next) {
      const auto [cluster, so_far] = pending[next];
      for (const Offer& offer : offers[cluster]) {
        const Move move{so_far + price(offer), cluster, offer};
        const auto [known, is_new] = moves.try_emplace(offer.second, move);
        if (!is_new && known->second.extra_cost <= move.extra_cost) continue;
        known->second = move;
        if (const auto owner = owners.find(offer.second); owner != owners.end()) {
          pending.emplace_back(owner->second,
                               move.extra_cost - price(taken[owner->second].value_or(offer)));
        }
      }
    }
    const Move* last = nullptr;
    for (const auto& [center, move] : moves) {
      if (!owners.contains(center) && (last == nullptr || move.extra_cost < last->extra_cost))
        last = &move;
    }
    while (last != nullptr) {
      owners[last->offer.second] = last->cluster;
      const std::optional<Offer> left = std::exchange(taken[last->cluster], last->offer);
      last = left ? &moves.at(left->second) : nullptr;
    }
  }
  return taken;
}

Ball part_of(const std::vector<Point>& points) {
  return {.center = points.front(), .members = points, .is_part = true};
}

}  // namespace

Refit refit(const Question& question, Cover cover, const Control& control) {
  const auto has_no_radius = [&](const Ball& ball) {
    return ball.is_part || (ball.squared_radius && !question.metric.is_rounded());
  };
  if (std::ranges::any_of(cover, has_no_radius)) return {std::move(cover)};
  Ruler ruler(question, control);
  const bool assigns = question.variant.assigns();
  std::vector<NearMiss> misses = misses_of(cover, ruler);
  // The farthest stay outliers, unless a ball lists them.
  const std::uint64_t spared =
      assigns ? 0 : std::min<std::uint64_t>(question.variant.outliers, misses.size());
  misses.resize(misses.size() - spared);
  Refit result;
  std::map<std::size_t, Integer> lengths;
  for (const NearMiss& miss : misses) {
    if (miss.share == HUGE_VAL) break;
    lengths[miss.ball] = std::max(lengths[miss.ball], miss.length);
    result.largest_miss = miss.share;
  }
  result.grown = lengths.size();
  for (const auto& [at, length] : lengths) cover[at] = ruler.resized(cover[at], length);
  for (Ball& ball : cover) {
    ruler.measure_from(ball.center);
    const Integer reach(ruler.reach(ball));
    Integer last;
    for (const Point point : ruler.clients_for(ball)) {
      if (ruler.to(point) > last && ruler.to(point) <= reach) last = ruler.to(point);
    }
    if (last >= ruler.reach(ball, 1 - rounding_share())) ball = ruler.resized(ball, last);
  }
  result.cover = std::move(cover);
  return result;
}

Cover cover_of_clusters(const Question& question, const std::vector<std::vector<Point>>& clusters,
                        const Control& control) {
  Cover cover;
  if (question.variant.objective == Objective::diameters) {
    for (const std::vector<Point>& cluster : clusters) cover.push_back(part_of(cluster));
    return cover;
  }
  Ruler ruler(question, control);
  // Too many clusters are no cover anyway, and are not worth a matching.
  const bool matches = question.variant.assigns() && clusters.size() <= question.k;
  std::vector<std::vector<Offer>> offers(clusters.size());  // each cluster's best, in order
  for (const Point center : ruler.centers) {
    ruler.measure_from(center);
    for (std::size_t at = 0; at < clusters.size(); ++at) {
      const std::optional<Integer> length = ruler.to_farthest(clusters[at]);
      if (!length || clusters[at].size() > ruler.roles.capacity(center)) continue;
      const Offer offer(*length, center);
      offers[at].insert(std::ranges::upper_bound(offers[at], offer), offer);
      if (offers[at].size() > (matches ? clusters.size() : 1)) offers[at].pop_back();
    }
  }
  std::vector<std::optional<Offer>> taken(clusters.size());
  if (matches) taken = match_centers(offers, ruler, question.variant.power);
  for (std::size_t at = 0; at < clusters.size(); ++at) {
    const std::optional<Offer> offer =
        matches || offers[at].empty() ? taken[at] : offers[at].front();
    if (!offer) continue;
    cover.push_back(ruler.resized({offer->second}, offer->first));
    if (question.variant.assigns()) cover.back().members = clusters[at];
  }
  return cover;
}

std::optional<Ball> least_ball(const Question& question, const Control& control) {
  Ruler ruler(question, control);
  const std::size_t needed =
      ruler.clients.size() -
      std::min<std::uint64_t>(question.variant.outliers, ruler.clients.size());
  std::optional<Offer> best;
  std::vector<Point> served;
  for (const Point center : ruler.centers) {
    if (needed > ruler.roles.capacity(center)) continue;
    ruler.measure_from(center);
    std::vector<Point> near = ruler.clients;
    std::erase_if(near, [&](Point point) { return ruler.to(point) < 0; });
    if (near.size() < needed) continue;
    std::nth_element(near.begin(), near.begin() + static_cast<std::ptrdiff_t>(needed), near.end(),
                     [&](Point a, Point b) { return ruler.to(a) < ruler.to(b); });
    near.resize(needed);
    const Offer offer(ruler.to_farthest(near).value_or(0), center);
    if (best && *best < offer) continue;
    best = offer;
    served = std::move(near);
  }
  if (!best) return std::nullopt;
  if (question.variant.objective == Objective::diameters) {
    return part_of(served.empty() ? std::vector{best->second} : served);
  }
  Ball ball = ruler.resized({best->second}, best->first);
  if (question.variant.assigns()) ball.members = served;
  return ball;
}

}  // namespace kcover
