// Some ball holds the first uncovered point. Try every such ball, and cover the rest in the same
// way. A branch ends only when it cannot be cheaper than the best cover, or when the same points
// were already left, with as many balls, at no higher cost.
#include "exhaustive.hpp"

#include <algorithm>
#include <bitset>
#include <unordered_map>

#include "conclude.hpp"
#include "core/expand.hpp"
#include "core/wording.hpp"
#include "distances/distances.hpp"

namespace kcover {
namespace {

constexpr std::uint32_t most_points = 1000;
constexpr std::size_t most_remembered = 1'000'000;

using Points = std::bitset<most_points>;
using Row = std::vector<std::optional<Rational>>;  // nothing where there is no path

/// Bellman and Ford's algorithm.
Row distances_from(const Graph& graph, std::uint32_t source, const Control& control) {
  Row row(graph.points);
  row[source] = 0;
  for (bool changed = true; changed;) {
    changed = false;
    for (const Edge& edge : graph.edges) {
      control.poll();
      for (const auto& [from, to] : {std::pair(edge.from, edge.to), {edge.to, edge.from}}) {
        if (!row[index(from)]) continue;
        const Rational length = *row[index(from)] + graph.weights[edge.weight];
        if (row[index(to)] && *row[index(to)] <= length) continue;
        row[index(to)] = length;
        changed = true;
      }
    }
  }
  return row;
}

class Exhaustive {
 public:
  Exhaustive(const Question& question, const Control& control)
      : points_(question.metric.points()),
        k_(std::min<std::uint64_t>(question.k, points_)),
        budget_(question.budget),
        control_(control),
        seen_(k_ + 1) {}

  void add_centre(const Row& row) {
    std::map<Rational, Points>& balls = balls_.emplace_back();
    for (std::uint32_t point = 0; point < points_; ++point) {
      if (row[point]) balls[*row[point]].set(point);
    }
    Points inside;
    for (auto& [radius, held] : balls) held = inside |= held;
  }

  void extend(const Points& covered, const Rational& spent) {
    control_.poll();
    std::uint32_t first = 0;
    while (first < points_ && covered[first]) ++first;
    if (first == points_) {
      best = chosen_;
      best_cost_ = spent;
      return;
    }
    if (chosen_.size() == k_ || !is_new(covered, spent)) return;
    for (std::uint32_t centre = 0; centre < points_; ++centre) {
      for (const auto& [radius, held] : balls_[centre]) {
        if (!held[first]) continue;
        if (chosen_.size() + 1 == k_ && (covered | held).count() < points_) continue;
        const Rational total = spent + radius;
        if (budget_ ? best || total > *budget_ : best && total >= best_cost_) break;
        chosen_.push_back({Point{centre}, radius});
        extend(covered | held, total);
        chosen_.pop_back();
      }
    }
  }

  std::optional<Cover> best;

 private:
  bool is_new(const Points& covered, const Rational& spent) {
    auto& seen = seen_[chosen_.size()];
    const auto before = seen.find(covered);
    if (before != seen.end() && before->second <= spent) return false;
    if (seen.size() < most_remembered / k_) seen[covered] = spent;
    return true;
  }

  std::uint32_t points_;
  std::uint64_t k_;
  std::optional<Rational> budget_;
  const Control& control_;
  std::vector<std::map<Rational, Points>> balls_;  // for each centre, by radius
  std::vector<std::unordered_map<Points, Rational>> seen_;
  Cover chosen_;
  Rational best_cost_;
};

}  // namespace

Solution solve_exhaustive(const Question& question, const Control& control) {
  const std::uint32_t points = question.metric.points();
  if (points > most_points) {
    throw LimitError("the exhaustive algorithm takes at most " + counted(most_points, "point") +
                     ", not " + with_commas(points));
  }
  if (question.budget && *question.budget < 0) return conclude({}, question.budget);
  Exhaustive search(question, control);
  try {
    std::optional<Graph> graph;
    if (question.metric.graph != nullptr) graph = expand(*question.metric.graph);
    const Distances distances(question.metric, control);
    for (std::uint32_t centre = 0; centre < points; ++centre) {
      control.poll();
      search.add_centre(graph ? distances_from(*graph, centre, control)
                              : distances.exact_row(Point{centre}));
    }
    search.extend({}, 0);
  } catch (const Stopped&) {
    if (!question.budget || !search.best) return unfinished(search.best, 0, question.budget);
  }
  return conclude(search.best, question.budget);
}

}  // namespace kcover
