// A node's bound, by generating both the discs and the points of its relaxation.
//
// Leaving points out only lowers a bound, and BallTable::appraise looks at every allowed disc
// whichever of them the simplex holds. So the bound is true at every step.
#include "node.hpp"

#include <algorithm>
#include <utility>

#include "local_search.hpp"
#include "separation.hpp"
#include "thresholds.hpp"

namespace kcover::prices {
namespace {

constexpr double fine_per_tick = 1 << fine_bits;

}  // namespace

Demand only(Disc disc, std::uint32_t centres) {
  Demand demand(centres, far);
  demand[disc.centre] = disc.radius;
  return demand;
}

Node::Node(const Problem& problem, Tick limit, const Discs& first_cover)
    : problem_(&problem), table_(problem, limit), simplex_(problem.k, limit + 1) {
  for (const Disc& disc : first_cover) {
    problem.control.poll();
    if (table_.allows(disc)) simplex_.add_disc(disc, {});
  }
  for (const std::uint32_t centre : problem.ticks.required()) force({centre, 0});
}

void Node::require(const Demand& demand) {
  const Ticks::Row borrowed(Ticks::Row{}, &demand);
  table_.add({&borrowed, 1});
  simplex_.add_demand(demand);
  origins_.push_back({{++numbered_, true}});
}

void Node::forbid(const Demand& demand) {
  table_.forbid(demand);
  remove_forbidden();
}

void Node::force(Disc disc) {
  require(only(disc, problem_->ticks.points()));
  const auto same = std::ranges::find(forced_, disc.centre, &Disc::centre);
  if (same != forced_.end()) {
    forced_prices_.erase(forced_prices_.begin() + (same - forced_.begin()));
    forced_.erase(same);
  }
  forced_.push_back(disc);
  forced_prices_.push_back({origins_.back().name, disc.radius << fine_bits});
  if (forced_.size() > problem_->k) return raise_bound(far, {});
  if (cost(forced_) > bound_) raise_bound(cost(forced_), forced_prices_);
}

void Node::rule_out(std::uint32_t point, Tick limit) {
  raise_bound(limit + 1, {{{point, false}, (limit + 1) << fine_bits}});
}

void Node::raise_bound(Tick bound, PriceList reason) {
  bound_ = bound;
  trail.reason = std::move(reason);
}

PriceList Node::listed(const std::vector<Fine>& prices) const {
  PriceList list;
  for (std::size_t at = 0; problem_->proving && at < prices.size(); ++at) {
    if (prices[at] > 0) list.push_back({origins_[at].name, prices[at]});
  }
  return list;
}

bool Node::remove_forbidden() {
  return simplex_.remove_discs([&](Disc disc) { return !table_.allows(disc); }, problem_->control);
}

bool Node::add_bargains(Appraisal& appraisal) {
  const double least = simplex_.entry_gain();
  auto& bargains = appraisal.bargains;
  std::erase_if(bargains, [&](const auto& one) { return static_cast<double>(one.gain) <= least; });
  const auto worse = [](const auto& a, const auto& b) {
    return std::pair(a.gain, a.disc.centre) < std::pair(b.gain, b.disc.centre);
  };
  std::ranges::make_heap(bargains, worse);
  // Discs that collect the same sum nearly always meet the same demands: the first is enough.
  std::vector<Fine> collected;
  while (!bargains.empty() && collected.size() < thresholds::discs_per_round) {
    std::ranges::pop_heap(bargains, worse);
    const auto [disc, gain] = bargains.back();
    bargains.pop_back();
    const Fine sum = gain + (disc.radius << fine_bits);
    if (std::ranges::find(collected, sum) != collected.end()) continue;
    collected.push_back(sum);
    problem_->control.poll();
    simplex_.add_disc(disc, table_.met_by(disc));
  }
  return !collected.empty();
}

void Node::price(Tick limit) {
  const Control& control = problem_->control;
  simplex_.solve(control);
  for (int round = 0; bound_ <= limit && round < thresholds::pricing_rounds; ++round) {
    control.poll();
    const std::vector<Fine> prices = simplex_.prices();
    Appraisal appraisal = table_.appraise(prices);
    const Tick bound = std::min(-(-appraisal.bound >> fine_bits), far);
    if (bound > bound_) raise_bound(bound, listed(prices));
    estimate_ = simplex_.value();
    if (bound_ > limit) break;
    const double proved = static_cast<double>(appraisal.bound) / fine_per_tick;
    const double gap = static_cast<double>(limit) - proved;
    const bool close = estimate_ - proved < thresholds::close_enough * gap;
    bool changed = false;
    if (gap < thresholds::worth_tightening * tightened_gap_) {
      tightened_gap_ = gap;
      table_.tighten(prices, appraisal, limit);
      if (problem_->proving) trail.steps.push_back(listed(prices));
      if (bound == bound_) trail.reason.clear();
      changed = remove_forbidden();
      std::erase_if(appraisal.bargains, [&](const auto& one) { return !table_.allows(one.disc); });
    }
    if (!close) {
      simplex_.trim(thresholds::spare_discs + table_.demands() / 2);
      add_bargains(appraisal);
    }
    if (simplex_.solve(control) == 0 && !changed) break;
  }
  estimate_ = std::max(estimate_, static_cast<double>(bound_ - 1));
}

bool Node::add_neglected_points() {
  const std::size_t most = 10 + table_.demands() / 10;
  const std::vector<std::uint32_t> points = neglected_points(*problem_, simplex_.shares(), most);
  if (points.empty()) return false;
  std::vector<Ticks::Row> rows;
  for (const std::uint32_t point : points) {
    problem_->control.poll();
    simplex_.add_demand(*rows.emplace_back(problem_->ticks.to(point)));
    origins_.push_back({{point, false}});
  }
  table_.add(rows);
  return true;
}

/// Forgets idle points, and clears rounding errors. Points go only after the bound has risen, so
/// the same ones cannot come and go for ever.
void Node::refresh(Tick limit) {
  const bool risen = std::exchange(refreshed_bound_, bound_) < bound_;
  const std::vector<bool> binding = simplex_.binding();
  std::vector<bool> marked(origins_.size());
  std::vector<Origin> kept;
  for (std::size_t i = 0; i < origins_.size(); ++i) {
    Origin& origin = origins_[i];
    origin.idle = binding[i] ? 0 : origin.idle + 1;
    marked[i] = !risen || origin.name.numbered || origin.idle < thresholds::most_idle;
    if (marked[i]) kept.push_back(origin);
  }
  origins_ = std::move(kept);
  table_.keep(marked);
  simplex_ = simplex_.rebuilt(table_, marked, limit + 1, problem_->control);
}

Node::Progress Node::strengthen(Tick limit) {
  const Tick before = bound_;
  refresh(limit);
  price(limit);
  for (int round = 0; round < thresholds::rounds_per_turn; ++round) {
    if (bound_ > limit || !add_neglected_points()) return Progress::complete;
    price(limit);
  }
  if (bound_ > limit) return Progress::complete;
  const bool slow = bound_ > 0 && (bound_ - before) * 10 <= limit - bound_;
  slow_turns_ = slow ? slow_turns_ + 1 : 0;
  return slow_turns_ >= 2 ? Progress::stalled : Progress::rising;
}

}  // namespace kcover::prices
