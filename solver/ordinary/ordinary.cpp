// Exact answers from a search that works in machine words.
//
// The search sees distances rounded down to ticks, so "no cover is within the limit" holds for the
// true distances too, and each cover that it finds is measured again exactly. While the budget fits
// in a word a tick is one unit, and that is all. Otherwise a cover may fit in ticks and not in
// fact. Then its largest ball splits the problem: that centre has a radius at least so large, or a
// smaller one. The first side pays for the radius exactly, which leaves a smaller budget and so
// finer ticks. Each split narrows one centre's range of distances, so the splitting ends.
#include "ordinary.hpp"

#include <algorithm>
#include <numeric>

#include "conclude.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "search.hpp"

namespace kcover {
namespace ordinary {
namespace {

using Radii = std::map<std::uint32_t, Integer>;

/// A budget has at most this many bits in ticks, so that doubles can still tell one tick.
constexpr std::uint64_t exact_budget_bits = 32;
/// Rounded distances are solved to one part in 2^31, which is 4.7e-10.
constexpr std::uint64_t tolerance_bits = 31;

Integer floor_of(const Rational& value) {
  Integer result;
  mpz_fdiv_q(result.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return result;
}

/// One point of each connected part, and whether it is alone there.
using Parts = std::vector<std::pair<std::uint32_t, bool>>;

Parts parts_of(const Graph& graph, const Control& control) {
  std::vector<std::uint32_t> parent(graph.points);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](std::uint32_t point) {
    while (parent[point] != point) point = parent[point] = parent[parent[point]];
    return point;
  };
  std::vector<bool> alone(graph.points, true);
  std::uint64_t step = 0;
  for (const Edge& edge : graph.edges) {
    control.poll(step++);
    const std::uint32_t from = root(index(edge.from));
    const std::uint32_t to = root(index(edge.to));
    parent[std::max(from, to)] = std::min(from, to);
    if (from != to) alone[from] = alone[to] = false;
  }
  Parts parts;
  for (std::uint32_t point = 0; point < graph.points; ++point) {
    if (parent[point] == point) parts.emplace_back(point, alone[point]);
  }
  return parts;
}

class Solver {
 public:
  Solver(std::uint64_t k, bool rounded, const SolveOptions& options, const Control& control,
         const std::optional<Cover>& first_cover)
      : k_(k),
        rounded_(rounded),
        budget_(options.budget),
        control_(control),
        workers_(options.threads),
        best_(first_cover) {
    if (best_) best_cost_ = cost(*best_);
  }

  template <class Input>
  Solution solve(const Input& input, std::uint32_t points) {
    if (budget_ && *budget_ < 0) return conclude({}, budget_);
    try {
      if (k_ >= points) {
        Cover cover(points);
        for (std::uint32_t point = 0; point < points; ++point) cover[point].center = Point{point};
        return conclude(std::move(cover), budget_);
      }
      Parts parts{{0, false}};
      if constexpr (std::is_same_v<Input, Graph>) parts = parts_of(input, control_);
      if (parts.size() > k_) return conclude({}, budget_);
      if (decided()) return conclude(best_, budget_);
      distances_.emplace(input, control_);
      if (!best_) cover_parts(parts);
      if (!settle_all()) {
        Solution solution = unfinished(best_, lower_bound(), budget_);
        solution.stopped = false;
        return solution;
      }
    } catch (const Stopped&) {
      if (!decided()) return unfinished(best_, lower_bound(), budget_);
    }
    if (budget_) return conclude(decided() ? best_ : std::nullopt, budget_);
    Solution solution = conclude(best_, budget_);
    if (rounded_) {
      proved_ = limit() + 1;
      solution.lower_bound = lower_bound();
    }
    return solution;
  }

 private:
  [[nodiscard]] bool decided() const { return budget_ && best_ && best_cost_ <= *budget_; }

  [[nodiscard]] Rational lower_bound() const {
    if (proved_ <= 0) return 0;
    // A rounded distance is too long by less than one part in 10^11, which is less than 2^-36.
    return (rounded_ ? proved_ - (proved_ >> 36) - 1 : proved_) * distances_->unit();
  }

  /// The most that a cover of interest costs, in units.
  [[nodiscard]] Integer limit() const {
    if (budget_) return decided() ? -1 : floor_of(*budget_ / distances_->unit());
    const Integer cheaper = -floor_of(-best_cost_ / distances_->unit()) - 1;
    return rounded_ && cheaper > 0 ? cheaper - (cheaper >> tolerance_bits) : cheaper;
  }

  [[nodiscard]] std::uint64_t shift_for(const Integer& slack) const {
    const std::uint64_t most = rounded_ && !budget_ ? tick_bits - 1 : exact_budget_bits;
    return std::max<std::uint64_t>(mpz_sizeinbase(slack.get_mpz_t(), 2), most) - most;
  }

  void offer(const Radii& radii) {
    Cover cover;
    for (const auto& [centre, radius] : radii) {
      cover.push_back({Point{centre}, radius * distances_->unit()});
    }
    const Rational total = cost(cover);
    if (best_ && total >= best_cost_) return;
    best_ = std::move(cover);
    best_cost_ = total;
  }

  void report(std::size_t open_nodes) const {
    if (!control_.on_progress) return;
    const Rational target = budget_.value_or(best_cost_);
    const Rational share = target > 0 ? Rational(lower_bound() / target) : 0;
    control_.progress(fmt::format("lower bound at {:.2f}% of the {}, {}", 100 * share.get_d(),
                                  budget_ ? "budget" : "best cover",
                                  counted(open_nodes, "open node")));
  }

  void cover_parts(const Parts& parts) {
    Radii radii;
    std::vector<Integer> row(distances_->points());
    for (const auto& [point, alone] : parts) {
      radii[point] = 0;
      if (alone) continue;
      control_.poll();
      distances_->row(Point{point}, row);
      radii[point] = *std::ranges::max_element(row);
    }
    offer(radii);
  }

  /// Returns false if the search needs more memory than it may take.
  bool settle_all() {
    try {
      for (open_.emplace_back(); !open_.empty();) {
        const Ranges ranges = std::move(open_.back());
        open_.pop_back();
        settle(ranges);
      }
    } catch (const LimitError& error) {
      control_.note(fmt::format("the exact solver gave up: {}", error.what()));
      return false;
    }
    return true;
  }

  /// Finds the best cover within `ranges`, or leaves smaller problems in open_.
  void settle(const Ranges& ranges) {
    Integer paid;
    for (const auto& [centre, range] : ranges) paid += range.least;
    if (paid > limit()) return;
    const std::uint64_t shift = shift_for(limit() - paid);
    const auto limit_in_ticks = [&] { return Integer((limit() - paid) >> shift).get_si(); };
    const auto too_coarse = [&] { return shift_for(limit() - paid) + 4 <= shift; };
    const Ticks ticks(*distances_, rounded_, shift, ranges, control_);

    Goal goal{.limit = limit_in_ticks()};
    Radii last;
    Tick last_cost = far;
    goal.found = [&](const Discs& discs) {
      last = ticks.exact(discs);
      offer(last);
      last_cost = 0;
      for (const Disc& disc : discs) last_cost += disc.radius;
      goal.limit = paid > limit() || too_coarse() ? -1 : std::min(limit_in_ticks(), last_cost - 1);
    };
    const auto keep_bound = [&] {
      const Integer bound = Integer(std::min(goal.proved, goal.limit + 1)) << shift;
      if (ranges.empty()) proved_ = std::max(proved_, bound);
    };
    goal.report = [&](std::size_t open_nodes) {
      keep_bound();
      report(open_nodes + open_.size());
    };
    search({ticks, static_cast<std::uint32_t>(k_), workers_, control_}, goal);
    goal.proved = far;
    keep_bound();
    if (paid > limit() || goal.limit >= limit_in_ticks()) return;
    if (too_coarse()) {
      open_.push_back(ranges);
    } else {
      split(ranges, last, shift);
    }
  }

  /// `radii` is a cover that fits in ticks only, so one of its balls is not yet paid in full.
  void split(Ranges ranges, const Radii& radii, std::uint64_t shift) {
    const auto paid = [&](std::uint32_t centre) {
      return ranges.contains(centre) ? ranges.at(centre).least : 0;
    };
    const auto unpaid = [&](const auto& ball) { return Integer(ball.second - paid(ball.first)); };
    const auto& ball = *std::ranges::max_element(radii, {}, unpaid);
    // Cut below all the radii that have as many ticks: the finer ticks will choose among them.
    const Integer whole_ticks = unpaid(ball) >> shift << shift;
    const Integer threshold = paid(ball.first) + std::max(whole_ticks, Integer(1));
    std::vector<Integer> row(distances_->points());
    distances_->row(Point{ball.first}, row);
    Integer cut = ball.second;
    for (const Integer& length : row) {
      if (length >= threshold && length < cut) cut = length;
    }
    open_.push_back(ranges);
    open_.back()[ball.first].below = cut;
    ranges[ball.first].least = cut;
    const auto is_paid = [](const auto& entry) { return entry.second.least > 0; };
    if (static_cast<std::uint64_t>(std::ranges::count_if(ranges, is_paid)) <= k_) {
      open_.push_back(std::move(ranges));
    }
  }

  std::uint64_t k_;
  bool rounded_;
  std::optional<Rational> budget_;
  const Control& control_;
  Workers workers_;
  std::optional<Distances> distances_;
  std::optional<Cover> best_;
  Rational best_cost_;
  Integer proved_;  ///< no cover costs fewer units
  std::vector<Ranges> open_;
};

}  // namespace
}  // namespace ordinary

Solution solve_ordinary(const Graph& graph, std::uint64_t k, const SolveOptions& options,
                        const Control& control, const std::optional<Cover>& first_cover) {
  return ordinary::Solver(k, false, options, control, first_cover).solve(graph, graph.points);
}

Solution solve_ordinary(const Metric& metric, std::uint64_t k, const SolveOptions& options,
                        const Control& control, const std::optional<Cover>& first_cover) {
  if (const auto* graph = std::get_if<Graph>(&metric)) {
    return solve_ordinary(*graph, k, options, control, first_cover);
  }
  return ordinary::Solver(k, is_rounded(metric), options, control, first_cover)
      .solve(metric, point_count(metric));
}

}  // namespace kcover
