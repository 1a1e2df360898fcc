// What to branch on. Ruling out one disc does little, since the next centre offers nearly the same
// one. So a candidate is about a whole family: "does one disc hold both of these points?", or "does
// a disc of at least this radius hold this point?", or with outliers "is this point covered?". The
// best ones split a large share evenly, and have no cheap way to say yes.
#include "candidates.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>

#include "separation.hpp"

namespace kcover::prices {
namespace {

/// A set of the shares under study.
using Shares = std::uint64_t;
constexpr std::size_t most_shares = 64;

/// Half of a candidate: "holds this point", or "has at least this radius".
struct Condition {
  Shares meeting = 0;
  std::optional<std::uint32_t> demand{};
  Tick radius = 0;
};

struct Pairing {
  std::size_t first = 0;
  std::size_t second = 0;
  Shares meeting = 0;
  bool has_radius = false;
  double promise = 0;
};

/// The radii come first, the largest first.
std::vector<Condition> conditions(const Thresholds& thresholds, const Node& node,
                                  const std::vector<Share>& shares) {
  std::vector<Condition> all;
  std::vector<std::size_t> order(shares.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](auto i) { return shares[i].disc.radius; });
  Shares larger = 0;
  for (std::size_t i = 0; i < order.size(); ++i) {
    larger |= Shares{1} << order[i];
    const Tick radius = shares[order[i]].disc.radius;
    const Tick next = i + 1 < order.size() ? shares[order[i + 1]].disc.radius : 0;
    if (static_cast<double>(radius) > thresholds.radius_jump * static_cast<double>(next))
      all.push_back({larger, {}, (radius + next + 1) / 2});
  }

  const std::vector<Fine> prices = node.simplex().prices();
  std::vector<Condition> points(prices.size());
  for (std::size_t i = 0; i < shares.size(); ++i) {
    for (const std::uint32_t demand : node.table().met_by(shares[i].disc)) {
      if (!node.point(demand) || prices[demand] == 0) continue;
      points[demand].meeting |= Shares{1} << i;
      points[demand].demand = demand;
    }
  }
  std::erase_if(points, [](const Condition& point) { return !point.demand; });
  std::ranges::stable_sort(points, std::greater{}, [&](auto& one) { return prices[*one.demand]; });
  points.resize(std::min(points.size(), thresholds.candidate_points));
  all.insert(all.end(), points.begin(), points.end());
  return all;
}

}  // namespace

std::vector<Candidate> candidates(const Problem& problem, const Node& node, std::size_t most) {
  const std::vector<Share> all_shares = node.simplex().shares();
  const double dual_of_k =
      node.simplex().entry_gain() / (1 << fine_bits);  // what one of the k is worth
  const auto weight = [&](const Share& share) {
    return share.amount * (static_cast<double>(share.disc.radius) + dual_of_k);
  };
  std::vector<Share> shares;
  Tick largest_whole = 0;
  for (const Share& share : all_shares) {
    if (share.amount < 1 - share_tolerance) {
      shares.push_back(share);
    } else {
      largest_whole = std::max(largest_whole, share.disc.radius);
    }
  }
  std::ranges::stable_sort(shares, std::greater{}, weight);
  shares.resize(std::min(shares.size(), most_shares));

  const std::vector<Condition> halves = conditions(problem.thresholds, node, shares);
  std::vector<Pairing> open;
  for (std::size_t a = 0; a < halves.size(); ++a) {
    problem.meter.spend((halves.size() - a) * steps_of::allocation);
    const bool has_radius = !halves[a].demand;
    const Ticks::Row row =
        has_radius ? nullptr : problem.ticks.from(*node.point(*halves[a].demand));
    for (std::size_t b = a; b < halves.size(); ++b) {
      const bool alone = has_radius ? halves[a].radius > largest_whole : problem.outliers > 0;
      if (a == b ? !alone : !halves[b].demand) continue;
      const Shares meeting = halves[a].meeting & halves[b].meeting;
      double amount = 0;
      double total = 0;
      for (Shares rest = meeting; rest != 0; rest &= rest - 1) {
        amount += shares[std::countr_zero(rest)].amount;
        total += weight(shares[std::countr_zero(rest)]);
      }
      if (amount < share_tolerance || amount > 1 - share_tolerance) continue;
      // About the least that a disc pays to say yes.
      const Tick least = has_radius ? halves[a].radius : (*row)[*node.point(*halves[b].demand)] / 2;
      const double firmness =
          std::min(1.0, (static_cast<double>(least) + dual_of_k) * amount / total);
      open.push_back({a, b, meeting, has_radius, total * (1 - amount) * firmness});
    }
  }

  std::vector<Candidate> chosen;
  for (std::size_t tries = 0;
       chosen.size() < most && !open.empty() && tries < problem.thresholds.candidate_tries * most;
       ++tries) {
    const Pairing best = std::ranges::max(open, {}, &Pairing::promise);
    std::erase_if(open, [&](const Pairing& other) {
      return other.meeting == best.meeting && other.has_radius == best.has_radius;
    });
    for (Pairing& other : open) {
      if (other.first == best.first || other.second == best.second)
        other.promise *= problem.thresholds.repeat_discount;
    }
    std::vector<std::uint32_t> demands;
    Split split{.radius = halves[best.first].radius};
    for (const std::size_t half : {best.first, best.second}) {
      if (!halves[half].demand || std::ranges::count(demands, *halves[half].demand) > 0) continue;
      split.points.push_back(*node.point(demands.emplace_back(*halves[half].demand)));
    }
    Demand demand = node.table().joint(demands, split.radius);
    double amount = 0;
    for (const auto& [disc, part] : all_shares)
      amount += demand[disc.centre] <= disc.radius ? part : 0;
    if (amount > 0 && amount < 1 - share_tolerance) {
      chosen.push_back({std::move(split), std::move(demand)});
    }
  }
  return chosen;
}

std::optional<Candidate> large_disc(const Problem& problem, const Node& node, Tick limit) {
  // A cover's largest disc is a mixture here: the shares with the largest radii, up to a sum of 1.
  std::vector<Share> shares = node.simplex().shares();
  std::ranges::stable_sort(shares, std::greater{},
                           [](const Share& one) { return one.disc.radius; });
  shares.push_back({{}, 1});
  double left = 1;
  Tick median = 0;
  Tick least = 0;
  for (Share& share : shares) {
    share.amount = std::min(share.amount, left);
    if (left > 0.5) median = share.disc.radius;
    if (left > share_tolerance) least = share.disc.radius;
    left -= share.amount;
  }
  const Tick radius = std::midpoint(least, median);
  double rise = 0;
  for (const auto& [disc, amount] : shares)
    rise += amount * static_cast<double>(std::max<Tick>(radius - disc.radius, 0));
  const double gap = static_cast<double>(limit + 1) - node.estimate();
  if (rise <= 0 || rise < problem.thresholds.trial_rise * gap) return std::nullopt;
  return Candidate{{.radius = radius}, node.table().joint({}, radius)};
}

}  // namespace kcover::prices
