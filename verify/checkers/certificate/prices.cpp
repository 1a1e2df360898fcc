// Lagrangian bounds in a tree of splits. The supposed cover is at most k discs, at different
// centres, whose radii in ticks add up to the limit or less. They meet every demand, so the prices
// of the demands are at most the discs' gains plus the limit.
#include <algorithm>
#include <numeric>
#include <queue>
#include <set>

#include "certificate/proofs.hpp"

namespace kcover::certificate {
namespace {

using Tick = std::int64_t;
using Price = std::int64_t;
using Sum = __int128;

constexpr int price_bits = 14;  // a price counts 2^-14 ticks
constexpr Tick never = Tick{1} << 40;
constexpr Price most_prices = Price{1} << 60;

/// The ball at a centre has a radius of `paid` or more, and, if there is one, less than `below`.
struct Range {
  Length paid{};
  std::optional<Length> below{};
};
using Ranges = std::map<Node, Range>;

/// The bound less what is paid, rounded up.
Length room_of(const Claim& claim, const Ranges& ranges) {
  Length room = rounded_up(claim.bound);
  for (const auto& [centre, range] : ranges) room = room - range.paid;
  return room;
}

/// Met by a disc of at least `radius` that holds the points, and has that centre if one is named.
struct Demand {
  std::optional<Node> centre{};
  Tick radius = 0;
  std::vector<Node> points{};
};

/// The numbered demands before any split.
std::vector<Demand> paid_centres(const Ranges& ranges) {
  std::vector<Demand> demands;
  for (const auto& [centre, range] : ranges) {
    if (range.paid > 0) demands.push_back({centre});
  }
  return demands;
}

/// The discs of one centre, and the priced demands that they meet.
class Discs {
 public:
  struct Entry {
    Tick radius;
    Price price;
  };

  /// The largest radius up to `cap` whose disc gains `least` or more, or -1. No radius above what
  /// the prices of a disc could pay for will do, and that leaves fewer prices.
  Tick largest(Tick cap, Sum least) {
    while (true) {
      Price met = 0;
      std::size_t kept = 0;
      for (const Entry entry : entries) {
        const bool within = entry.radius <= cap;
        entries[kept] = entry;
        kept += within ? 1 : 0;
        met += within ? entry.price : 0;
      }
      entries.resize(kept);
      if (met < least) return -1;
      if ((met - least) >> price_bits >= cap) return cap;
      cap = static_cast<Tick>((met - least) >> price_bits);
    }
  }

  /// The best gain of the discs that `largest` has left, or 0.
  Price gain() {
    std::ranges::sort(entries, {}, &Entry::radius);
    Price met = 0;
    Price best = 0;
    for (const auto [radius, price] : entries) {
      best = std::max(best, (met += price) - (radius << price_bits));
    }
    return best;
  }

  std::vector<Entry> entries;
};

/// The tree below one `ticks` line.
class Splits {
 public:
  Splits(const Claim& claim, const Ranges& ranges, Text& in)
      : space_(claim.space), k_(claim.k), ranges_(ranges), in_(in), demands_(paid_centres(ranges)) {
    tick_ = in.length("the tick", space_.unit);
    if (tick_ == 0) in.fail("the tick must be positive");
    reach_ = rounded_up(claim.bound) + tick_;
    const Length limit = (room_of(claim, ranges) - 1) / tick_;
    if (limit >= never) in.fail("the room is more than 2^40 ticks");
    state_.refuted = limit < 0;
    limit_ = state_.refuted ? -1 : limit.at_most(never);
    for (Node centre = 0; centre < space_.size(); ++centre) state_.caps.push_back({centre, limit_});
  }

  void check() {
    std::vector<State> second_sides;
    while (true) {
      in_.advance();
      if (row_bytes_ > memory_cap / 2) {
        rows_.clear();
        row_bytes_ = 0;
      }
      if (in_.kind() == "prices") {
        apply_prices();
      } else if (in_.kind() == "split") {
        second_sides.push_back(split());
      } else if (in_.kind() == "refuted") {
        if (!state_.refuted && !needs_too_many_centres()) {
          broken(Rule::leaf_is_refuted, in_, "no line above refutes this case");
        }
        if (second_sides.empty()) return;
        state_ = std::move(second_sides.back());
        second_sides.pop_back();
        demands_.resize(state_.demands);
        in_.held = state_.held;
      } else {
        in_.unexpected("prices, split or refuted");
      }
    }
  }

 private:
  using Row = std::vector<Tick>;

  struct Cap {
    Node centre;
    Tick radius;
  };
  struct State {
    std::vector<Cap> caps{};  ///< of the centres that may have a disc
    bool refuted = false;
    std::size_t demands = 0;
    std::uint64_t held = 0;
  };

  /// For each centre, the least radius with which it holds the point.
  const Row& row(Node point) {
    const auto [found, is_new] = rows_.try_emplace(point);
    Row& ticks = found->second;
    if (!is_new) return ticks;
    // The rows are a cache with a cap of its own. It is emptied between lines, when half full.
    require_memory(in_, row_bytes_ += sizeof(Tick) * space_.size());
    ticks.assign(space_.size(), never);
    for (const auto& [centre, distance] : space_.around(point, reach_)) {
      if (distance > reach_) continue;
      const auto range = ranges_.find(centre);
      if (range == ranges_.end()) {
        ticks[centre] = (distance / tick_).at_most(never);
      } else if (const auto& [paid, below] = range->second; !below || distance < *below) {
        ticks[centre] = distance <= paid ? 0 : ((distance - paid) / tick_).at_most(never);
      }
    }
    return ticks;
  }

  /// The same for any demand.
  Row row(const Demand& demand) {
    Row ticks(space_.size(), demand.centre ? never : demand.radius);
    if (demand.centre) ticks[*demand.centre] = demand.radius;
    for (const Node point : demand.points) {
      std::ranges::transform(ticks, row(point), ticks.begin(), std::ranges::max);
    }
    return ticks;
  }

  void apply_prices() {
    if (state_.refuted) return in_.skip_words();
    const std::uint64_t held = in_.held;
    std::vector<std::pair<const Tick*, Price>> items;
    std::vector<Row> numbered;
    Price total = 0;
    while (in_.has_words()) {
      const std::string_view item = in_.word();
      const std::size_t colon = item.find(':');
      if (colon == std::string_view::npos) in_.fail("expected DEMAND:PRICE, found " + quote(item));
      const auto price =
          static_cast<Price>(in_.count(item.substr(colon + 1), "the price", 0, most_prices));
      if ((total += price) > most_prices) in_.fail("the prices add up to more than 2^60");
      in_.hold(64);
      if (item.starts_with('d')) {
        const auto number = in_.count(item.substr(1, colon - 1), "the demand", 1, demands_.size());
        in_.hold(sizeof(Tick) * space_.size());
        items.emplace_back(numbered.emplace_back(row(demands_[number - 1])).data(), price);
      } else {
        items.emplace_back(row(space_.node(in_, item.substr(0, colon))).data(), price);
      }
    }
    in_.held = held;
    Discs discs;
    const auto largest = [&](Cap cap, Sum least) {
      in_.control().poll(++steps_ << 4 | 15);
      discs.entries.resize(items.size());
      for (std::size_t at = 0; at < items.size(); ++at) {
        discs.entries[at] = {items[at].first[cap.centre], items[at].second};
      }
      return discs.largest(cap.radius, least);
    };

    std::priority_queue<Price, std::vector<Price>, std::greater<>> gains;  // the k largest
    for (const Cap cap : state_.caps) {
      if (k_ == 0 || largest(cap, gains.size() < k_ ? 1 : gains.top() + 1) < 0) continue;
      gains.push(discs.gain());
      if (gains.size() > k_) gains.pop();
    }
    const Price kth = gains.empty() || gains.size() < k_ ? 0 : gains.top();
    Sum unpaid = total - (limit_ << price_bits);
    for (; !gains.empty(); gains.pop()) unpaid -= gains.top();
    state_.refuted = unpaid > 0;
    if (state_.refuted) return;
    // A disc of the cover gains at least what the k - 1 best others leave unpaid.
    for (Cap& cap : state_.caps) cap.radius = largest(cap, unpaid + kth);
    std::erase_if(state_.caps, [](Cap cap) { return cap.radius < 0; });
  }

  /// Enters the first side, and returns the second.
  State split() {
    Demand demand;
    if (const auto word = in_.word(); word != "*") demand.centre = space_.node(in_, word);
    demand.radius = static_cast<Tick>(std::min<std::uint64_t>(in_.whole("the radius"), never));
    in_.colon();
    while (in_.has_words() && demand.points.size() < 2) {
      demand.points.push_back(space_.node(in_, in_.word()));
    }
    State second{{}, state_.refuted, demands_.size(), in_.held};
    if (!state_.refuted) {
      const Row from = row(demand);
      for (const auto [centre, cap] : state_.caps) {
        if (from[centre] > 0) second.caps.push_back({centre, std::min(cap, from[centre] - 1)});
      }
    }
    in_.hold(3 * (sizeof(State) + sizeof(Demand)) + sizeof(Cap) * second.caps.capacity());
    demands_.push_back(std::move(demand));
    return second;
  }

  [[nodiscard]] bool needs_too_many_centres() const {
    std::set<Node> centres;
    for (const Demand& demand : demands_) {
      if (demand.centre && centres.insert(*demand.centre).second && centres.size() > k_)
        return true;
    }
    return false;
  }

  Space& space_;
  std::uint64_t k_;
  const Ranges& ranges_;
  Text& in_;
  std::vector<Demand> demands_;  ///< the numbered ones
  Length tick_;
  Length reach_;  ///< a greater distance is more ticks than the limit
  Tick limit_ = 0;
  State state_;
  std::map<Node, Row> rows_;
  std::uint64_t row_bytes_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace

void check_prices(const Claim& claim, Text& in) {
  struct Pay {
    Node centre;
    Length radius;
    Range before;
    std::uint64_t held;
    bool on_second_side = false;
  };
  Ranges ranges;
  std::vector<Pay> path;
  do {
    if (in.kind() == "pay") {
      const Node centre = claim.space.node(in, in.word());
      const Length radius = in.length("the radius", claim.space.unit);
      in.hold(3 * sizeof(Pay) + radius.bytes());
      path.push_back({centre, radius, ranges[centre], in.held});
      ranges[centre].paid = radius;
      in.advance();
      continue;
    }
    if (in.kind() == "ticks") {
      Splits(claim, ranges, in).check();
    } else if (in.kind() != "overpaid") {
      in.unexpected("pay, overpaid or ticks");
    } else if (room_of(claim, ranges) > 0 && paid_centres(ranges).size() <= claim.k) {
      broken(Rule::leaf_is_overpaid, in, "what is paid here is within the bound and k");
    }
    in.advance();
    for (; !path.empty(); path.pop_back()) {
      Pay& pay = path.back();
      Range& range = ranges[pay.centre] = pay.before;
      if (std::exchange(pay.on_second_side, true)) continue;
      range.below = std::min(range.below.value_or(pay.radius), pay.radius);
      in.held = pay.held;
      break;
    }
  } while (!path.empty());
}

}  // namespace kcover::certificate
