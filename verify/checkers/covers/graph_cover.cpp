// Dijkstra's algorithm from all centres at once. A point's slack is the most radius that any ball
// has left on reaching it, and the point is covered exactly if it has a slack of at least 0. Points
// are settled by falling slack. Those of equal slack share one bucket and so one number, which
// keeps long numbers out of the work for each point.
//
// All copies of a counted point have the same edges, so whatever arrives along an edge covers them
// all. A ball that is centred at one of them leaves along the edges, but covers that copy alone.
#include "graph_cover.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "core/counts.hpp"

namespace kcover {
namespace {

class Flood {
 public:
  Flood(const Graph& graph, const Control& control)
      : graph_(graph),
        control_(control),
        copies_(graph),
        targets_(graph.weights.size()),
        covered_(graph.points),
        left_(graph.points) {
    first_.resize(std::size_t{graph.points} + 1);
    for (const Edge& edge : graph.edges) {
      control_.poll(++steps_);
      ++first_[index(edge.from)];
      ++first_[index(edge.to)];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    arcs_.resize(2 * graph.edges.size());
    for (const Edge& edge : graph.edges) {
      control_.poll(++steps_);
      arcs_[--first_[index(edge.from)]] = {edge.to, edge.weight};
      arcs_[--first_[index(edge.to)]] = {edge.from, edge.weight};
    }
  }

  std::optional<Point> first_uncovered(const Cover& cover) {
    for (const Ball& ball : cover) {
      const Point point = copies_.original(ball.center);
      Bucket& bucket = waiting_[ball.radius];
      (copies_.count(point) == 1 ? bucket.reached : bucket.centred).push_back(point);
    }
    const auto lightest = std::min_element(graph_.weights.begin(), graph_.weights.end());
    while (!waiting_.empty()) {
      const auto bucket = waiting_.extract(waiting_.begin());
      ++round_;
      const bool goes_on = !graph_.weights.empty() && *lightest <= bucket.key();
      for (const Point point : bucket.mapped().reached) {
        control_.poll(++steps_);
        covered_[index(point)] = true;
        if (goes_on) spread(point, bucket.key());
      }
      for (const Point point : bucket.mapped().centred) {
        if (goes_on) spread(point, bucket.key());
      }
    }
    return least_missed(cover);
  }

 private:
  /// Written points.
  struct Bucket {
    std::vector<Point> reached;  ///< with all their copies
    std::vector<Point> centred;  ///< one of several copies is a centre
  };
  struct Arc {
    Point to;
    std::uint32_t weight;
  };
  /// Where the edges of one weight lead from the bucket of `round`; null if they are too long.
  struct Target {
    std::uint64_t round = 0;
    Bucket* bucket = nullptr;
  };

  /// The least number of a point that the flood did not reach, and that is no centre.
  [[nodiscard]] std::optional<Point> least_missed(const Cover& cover) const {
    std::set<Point> centers;
    for (const Ball& ball : cover) centers.insert(ball.center);
    std::optional<Point> first;
    for (std::uint32_t point = 0; point < graph_.points; ++point) {
      if (covered_[point]) continue;
      for (std::uint32_t i = 0; i < copies_.count(Point{point}); ++i) {
        const Point copy = copies_.copy(Point{point}, i);
        if (centers.contains(copy)) continue;
        if (i == 0) return copy;
        first = first.value_or(copy);
        break;
      }
    }
    return first;
  }

  void spread(Point point, const Rational& slack) {
    if (left_[index(point)]) return;
    left_[index(point)] = true;
    for (std::size_t at = first_[index(point)]; at < first_[index(point) + 1]; ++at) {
      control_.poll(++steps_);
      const Arc arc = arcs_[at];
      if (covered_[index(arc.to)] || arc.to == point) continue;
      Target& target = targets_[arc.weight];
      if (target.round != round_) {
        const Rational& weight = graph_.weights[arc.weight];
        // A difference of long fractions takes milliseconds.
        if (mpz_size(slack.get_den_mpz_t()) + mpz_size(weight.get_den_mpz_t()) > 8) control_.poll();
        target = {round_, weight <= slack ? &waiting_[slack - weight] : nullptr};
      }
      if (target.bucket != nullptr) target.bucket->reached.push_back(arc.to);
    }
  }

  const Graph& graph_;
  const Control& control_;
  Copies copies_;
  std::vector<std::size_t> first_;  ///< the arcs of point p are [first_[p], first_[p + 1])
  std::vector<Arc> arcs_;
  std::vector<Target> targets_;  ///< by weight
  std::vector<bool> covered_;    ///< with all copies
  std::vector<bool> left_;       ///< spread from, with the most slack that it will ever have
  std::map<Rational, Bucket, std::greater<>> waiting_;
  std::uint64_t round_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace

std::optional<Point> first_uncovered(const Graph& graph, const Cover& cover,
                                     const Control& control) {
  return Flood(graph, control).first_uncovered(cover);
}

}  // namespace kcover
