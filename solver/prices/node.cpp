// A node's bound, by generating both the discs and the points of its relaxation.
//
// Leaving points out only lowers a bound, and BallTable::price looks at every allowed disc
// whichever of them the simplex holds. So the bound is true at every step.
#include "node.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "core/random.hpp"
#include "local_search.hpp"
#include "separation.hpp"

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
    : problem_(&problem), table_(problem, limit), simplex_(problem, limit + 1) {
  for (const Disc& disc : first_cover) {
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

void Node::rule_out(const std::vector<std::uint32_t>& points, Tick limit) {
  PriceList reason;
  for (const std::uint32_t point : points)
    reason.push_back({{point, false}, (limit + 1) << fine_bits});
  raise_bound(limit + 1, std::move(reason));
}

Fine Node::waived(const std::vector<Fine>& prices) const {
  std::vector<Fine> dearest;
  for (std::size_t at = 0; problem_->outliers > 0 && at < prices.size(); ++at) {
    if (point(at)) dearest.push_back(prices[at]);
  }
  const auto end =
      dearest.begin() + std::min<std::ptrdiff_t>(problem_->outliers, std::ssize(dearest));
  std::ranges::nth_element(dearest, end, std::greater{});
  return std::accumulate(dearest.begin(), end, Fine{0});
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
  return simplex_.remove_discs([&](Disc disc) { return !table_.allows(disc); });
}

void Node::add_columns(std::vector<Pricing::Column> columns) {
  const Thresholds& thresholds = problem_->thresholds;
  problem_->meter.spend(columns.size() * steps_of::long_number);
  const double least = simplex_.entry_gain();
  std::erase_if(columns, [&](const auto& one) { return static_cast<double>(one.gain) <= least; });
  // Of the discs that hold the same, the smallest is enough.
  const auto better = [](const auto& a, const auto& b) {
    return std::pair(a.gain, a.disc.centre) > std::pair(b.gain, b.disc.centre);
  };
  std::vector<std::uint32_t> places(std::bit_ceil(2 * columns.size() + 1));  // by key; 0 if empty
  std::uint32_t kept = 0;
  for (const Pricing::Column& column : columns) {
    std::size_t at = Random(column.key).next() & (places.size() - 1);
    while (places[at] != 0 && columns[places[at] - 1].key != column.key)
      at = (at + 1) & (places.size() - 1);
    if (places[at] == 0) columns[(places[at] = ++kept) - 1] = column;
    if (better(column, columns[places[at] - 1])) columns[places[at] - 1] = column;
  }
  columns.resize(kept);
  const std::size_t wanted = std::min<std::size_t>(kept, thresholds.columns_per_round);
  std::ranges::partial_sort(columns, columns.begin() + static_cast<std::ptrdiff_t>(wanted), better);

  simplex_.trim(thresholds.spare_columns +
                static_cast<std::size_t>(thresholds.spare_columns_a_row * table_.demands()));
  for (const Pricing::Column& column : std::span(columns).first(wanted)) {
    simplex_.add_disc(column.disc, table_.met_by(column.disc));
  }
}

void Node::price(Tick limit, std::uint64_t rounds) {
  const Thresholds& thresholds = problem_->thresholds;
  const double enough =
      is_large() && numbered_ > 0 ? thresholds.close_enough_if_large : thresholds.close_enough;
  simplex_.solve();
  for (std::uint64_t round = 0; bound_ <= limit && round < rounds; ++round) {
    const std::vector<Fine> prices = simplex_.prices();
    Pricing pricing = table_.price(prices, waived(prices));
    const Tick bound = std::min(-(-pricing.bound >> fine_bits), far);
    if (bound > bound_) raise_bound(bound, listed(prices));
    estimate_ = simplex_.value();
    if (bound_ > limit) break;
    const double proved = static_cast<double>(pricing.bound) / fine_per_tick;
    const double gap = static_cast<double>(limit) - proved;
    const bool close = estimate_ - proved < enough * gap;
    bool changed = false;
    if (gap < thresholds.worth_fixing * capped_gap_) {
      capped_gap_ = gap;
      table_.lower_caps(prices, pricing, limit);
      if (problem_->proving) trail.steps.push_back(listed(prices));
      if (bound == bound_) trail.reason.clear();
      changed = remove_forbidden();
      std::erase_if(pricing.columns, [&](const auto& one) { return !table_.allows(one.disc); });
    }
    if (!close) add_columns(std::move(pricing.columns));
    if (simplex_.solve() == 0 && !changed) break;
  }
  estimate_ = std::max(estimate_, static_cast<double>(bound_ - 1));
}

bool Node::add_neglected_points() {
  const std::size_t most =
      problem_->thresholds.rows_per_round +
      static_cast<std::size_t>(problem_->thresholds.row_growth * table_.demands());
  // With no more rows than discs and outliers the bound is 0.
  const std::size_t free = std::size_t{problem_->k} + problem_->outliers;
  const std::size_t lacking = free - std::min<std::size_t>(free, table_.demands());
  // An outlier stands for a point, so no point may have two rows.
  std::vector<std::uint32_t> known;
  for (const Origin& origin : origins_) {
    if (problem_->outliers > 0 && !origin.name.numbered) known.push_back(origin.name.id);
  }
  const std::vector<std::uint32_t> points =
      neglected_points(*problem_, simplex_.shares(), most + lacking, known);
  if (points.empty()) return false;
  std::vector<Ticks::Row> rows;
  for (const std::uint32_t point : points) {
    if (rows.size() == problem_->ticks.rows_kept()) table_.add(std::exchange(rows, {}));
    const Demand& demand = *rows.emplace_back(problem_->ticks.to(point));
    const bool has_single = table_.allows({point, 0}) && demand[point] == 0;
    simplex_.add_demand(demand, has_single ? std::optional(point) : std::nullopt,
                        problem_->outliers > 0);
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
    marked[i] = !risen || origin.name.numbered || origin.idle < problem_->thresholds.most_idle;
    if (marked[i]) kept.push_back(origin);
  }
  origins_ = std::move(kept);
  table_.keep(marked);
  simplex_ = simplex_.rebuilt(table_, marked, limit + 1);
}

Node::Progress Node::strengthen(Tick limit) {
  const Tick before = bound_;
  refresh(limit);
  price(limit);
  for (std::uint64_t round = 0; round < problem_->thresholds.rounds_per_visit; ++round) {
    if (bound_ > limit || !add_neglected_points()) return Progress::complete;
    price(limit);
  }
  if (bound_ > limit) return Progress::complete;
  const bool slow =
      bound_ > 0 && static_cast<double>(bound_ - before) <=
                        problem_->thresholds.slow_rise * static_cast<double>(limit - bound_);
  slow_visits_ = slow ? slow_visits_ + 1 : 0;
  return slow_visits_ >= problem_->thresholds.slow_visits ? Progress::stalled : Progress::rising;
}

}  // namespace kcover::prices
