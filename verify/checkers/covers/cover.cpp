// Covers are checked from the definitions, without the solver's distance code. Euclidean distances
// are compared by their exact squares, so nothing is rounded.
#include <algorithm>
#include <set>

#include "checkers/checkers.hpp"
#include "core/variant.hpp"
#include "core/wording.hpp"
#include "graph_cover.hpp"
#include "tsplib.hpp"

namespace kcover {
namespace {

std::string point_name(Point point) { return "point " + std::to_string(index(point) + 1); }

class CoverChecker {
 public:
  CoverChecker(const Question& question, Cover cover, const Control& control)
      : question_(question),
        metric_(question.metric),
        variant_(question.variant),
        roles_(question),
        copies_(metric_.graph != nullptr ? Copies(*metric_.graph) : Copies({metric_.points()})),
        cover_(std::move(cover)),
        control_(control) {
    if (metric_.set != nullptr && is_tsplib(metric_.set->norm)) tsplib_.emplace(*metric_.set);
  }

  CoverCheck check() {
    CoverCheck check;
    for (std::size_t at = 0; at < cover_.size() && check.fault.empty(); ++at) {
      check.fault =
          fault_of(cover_[at], (cover_[at].is_part ? "part " : "ball ") + std::to_string(at + 1));
    }
    check.cost = total_cost();
    if (!check.fault.empty()) return check;
    control_.progress("checking the cover");
    if (const auto [first, count] = missed(); count > variant_.outliers) {
      check.uncovered = first;
      check.fault = point_name(first) + (!variant_.assigns() ? " is in no ball"
                                         : has_parts()       ? " is in no part"
                                                             : " is served by no ball");
      if (variant_.outliers > 0)
        check.fault += ", and is one of over " + counted(variant_.outliers, "outlier");
    } else if (cover_.size() > question_.k) {
      check.fault = "it has " + counted(cover_.size(), has_parts() ? "part" : "ball") +
                    ", but k is " + std::to_string(question_.k);
    }
    check.valid = check.fault.empty();
    return check;
  }

 private:
  [[nodiscard]] bool has_parts() const { return variant_.objective == Objective::diameters; }

  /// The distance, or its square if that is Euclidean. Nothing if no path joins the points.
  std::optional<Rational> measure(Point from, Point to) {
    control_.poll();  // one distance can have many coordinates, or long ones
    const auto [graph, table, set] = metric_;
    if (from == to) return 0;
    if (table != nullptr) return table->at(from, to);
    if (tsplib_) return tsplib_->distance(index(from), index(to)) * tsplib_->unit();
    if (graph != nullptr) {
      if (std::exchange(row_from_, from) != from) row_ = distances_from(*graph, from, control_);
      return row_[index(copies_.original(to))];
    }
    Rational sum;
    Rational gap;
    for (std::size_t axis = 0, size = set->dimensions; axis < size; ++axis) {
      gap = abs(set->coordinates[index(from) * size + axis] -
                set->coordinates[index(to) * size + axis]);
      if (set->norm == Norm::euclidean) gap *= gap;
      if (set->norm != Norm::chebyshev) gap += sum;
      if (gap > sum) sum.swap(gap);
    }
    return sum;
  }

  /// The largest value of measure() that the ball holds.
  [[nodiscard]] Rational reach(const Ball& ball) const {
    return metric_.is_euclidean() ? ball.squared_radius.value_or(ball.radius * ball.radius)
                                  : ball.radius;
  }

  std::string fault_of(Ball& ball, const std::string& name) {
    if (index(ball.center) >= copies_.total())
      return "the centre of " + name + " is not one of the points";
    if (ball.radius < 0 || ball.squared_radius.value_or(0) < 0)
      return name + " has a negative radius";
    if (ball.is_part != has_parts()) {
      return name + " does not suit the objective, which is " +
             (has_parts() ? "diameters" : "radii");
    }
    if (ball.squared_radius && !metric_.is_euclidean())
      return "the radius of " + name + " is a root, but the distances are not Euclidean";
    if (!ball.is_part && !roles_.is_center(ball.center))
      return name + " lies at " + point_name(ball.center) + ", which is no centre";
    if (!variant_.assigns()) return "";
    if (!ball.is_part && !centers_.insert(ball.center).second)
      return name + " is the second at its centre";
    const std::vector<Point> members = ball.members.value_or(std::vector<Point>{});
    for (const Point member : members) {
      if (index(member) >= copies_.total() || !roles_.is_client(member))
        return name + " lists " + point_name(member) + ", which is no client";
      if (!served_.insert(member).second) return point_name(member) + " is listed twice";
    }
    if (const std::uint64_t most = roles_.capacity(ball.center); members.size() > most) {
      return name + " has " + counted(members.size(), "client") + ", but its capacity is " +
             with_commas(most);
    }
    Rational widest;
    for (const Point from : ball.is_part ? members : std::vector{ball.center}) {
      for (const Point to : members) {
        const std::optional<Rational> length = measure(from, to);
        if (!length && ball.is_part) return "no path joins the points of " + name;
        if (!length || (!ball.is_part && *length > reach(ball)))
          return name + " does not hold " + point_name(to) + ", which it serves";
        widest = std::max(widest, *length);
      }
    }
    if (ball.is_part && metric_.is_euclidean()) ball.squared_radius = widest;
    if (ball.is_part) ball.radius = widest;
    return "";
  }

  /// An irrational cost is rounded up, to so many digits that this does not cross the budget.
  Rational total_cost() {
    for (unsigned digits = 12 + std::to_string(variant_.power).size();; digits *= 2) {
      bool has_roots = false;
      for (Ball& ball : cover_) {
        if (!ball.squared_radius || *ball.squared_radius < 0) continue;
        ball.radius = root_rounded_up(*ball.squared_radius, digits);
        has_roots = true;
      }
      Rational cost = cost_at_power(cover_, variant_.power);
      const Rational least = cost * (1 - variant_.power * power_of_ten(2 - std::int64_t{digits}));
      const Rational budget = question_.budget.value_or(cost);
      if (!has_roots || cost <= budget || least > budget) return cost;
    }
  }

  /// The first client that is left out, and their number, which is exact up to the outliers.
  std::pair<Point, std::uint64_t> missed() {
    std::ranges::stable_sort(cover_, std::greater<>(), &Ball::radius);  // the likeliest first
    std::vector<Rational> reaches;
    for (const Ball& ball : cover_) {
      if (variant_.assigns()) break;
      served_.insert(ball.center);
      reaches.push_back(reach(ball));
    }
    const bool floods = metric_.graph != nullptr && !variant_.assigns();
    const auto flooded =
        floods ? held_points(*metric_.graph, cover_, control_) : std::vector<bool>{};
    Point first{UINT32_MAX};
    std::uint64_t count = 0;
    for (std::uint32_t written = 0; written < metric_.written_points(); ++written) {
      const Point point{written};
      if (count > variant_.outliers && first < point) break;
      bool held = floods ? flooded[written] : served_.contains(point) && copies_.count(point) == 1;
      for (std::size_t at = 0; !floods && !held && at < reaches.size(); ++at) {
        held = measure(cover_[at].center, point) <= reaches[at];
      }
      for (std::uint32_t i = 0; !held && roles_.is_client(point) && i < copies_.count(point); ++i) {
        control_.poll(i);
        if (served_.contains(copies_.copy(point, i))) continue;
        first = std::min(first, copies_.copy(point, i));
        if (++count > variant_.outliers) break;
      }
    }
    return {first, count};
  }

  const Question& question_;
  MetricView metric_;
  const Variant& variant_;
  Roles roles_;
  Copies copies_;
  Cover cover_;
  const Control& control_;
  std::optional<Tsplib> tsplib_;
  std::optional<Point> row_from_;
  std::vector<std::optional<Rational>> row_;
  std::set<Point> centers_;
  std::set<Point> served_;  ///< the listed clients, or the centres where a cover lists none
};

}  // namespace

CoverCheck check_cover(const Question& question, const Cover& cover, const Control& control) {
  return CoverChecker(question, cover, control).check();
}

}  // namespace kcover
