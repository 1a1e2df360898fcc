// The averaging rule. Each of t points has a price, and a ball gains the prices of those that it
// holds, less its growth. The cover holds them all and grows by less than the room, so its gains
// add up to more than t * price - room = f * price + margin. Then one of the f free balls gains
// more than the price, or one of the slots gains more than its share of the margin: a suspect.
#include <algorithm>
#include <set>

#include "certificate/proofs.hpp"

namespace kcover::certificate {
namespace {

/// So many priced points come into a ball at this growth.
struct Arrival {
  Length growth;
  std::uint64_t points;
};

/// Finds the balls that gain more than `allowance`.
class Sieve {
 public:
  Sieve(const Rational& price, Rational allowance, Text& in)
      : price_(price), allowance_(std::move(allowance)), in_(in) {}

  /// The least growth at which the ball is one of them.
  std::optional<Length> first_suspect(std::vector<Arrival>& arrivals) {
    std::ranges::sort(arrivals, {}, &Arrival::growth);
    std::uint64_t held = 0;
    for (const auto& [growth, points] : arrivals) {
      if (growth < too_much(held += points)) return growth;
    }
    return std::nullopt;
  }

 private:
  /// The least growth at which a ball with so many points is none.
  const Length& too_much(std::uint64_t points) {
    const auto [found, is_new] = too_much_.try_emplace(points);
    if (!is_new) return found->second;
    found->second = rounded_up(price_ * points - allowance_);
    in_.hold(64 + found->second.bytes());
    return found->second;
  }

  const Rational& price_;
  Rational allowance_;
  Text& in_;
  std::map<std::uint64_t, Length> too_much_;
};

}  // namespace

std::vector<Way> suspects(const Knowledge& known, const Rational& room, Text& in) {
  const Space& space = known.space();
  const Rational price = in.rational("the price") / space.unit;
  in.colon();
  const std::uint64_t held = in.held;
  std::set<Node> priced;
  std::uint64_t total = 0;
  std::map<Placement, std::vector<Arrival>> balls;
  while (in.has_words()) {
    const Node node = open_node(known, in);
    if (!priced.insert(node).second) {
      broken(Rule::priced_nodes_are_distinct, in, space.name(node) + " is listed twice");
    }
    const Witness* set = space.witness(node);
    // A ball inside the set holds one point, unless a step is shorter than the spoke.
    if (set != nullptr && set->step && *set->step < set->spoke) {
      broken(Rule::priced_sets_have_no_path, in, "the set of " + space.name(node) + " has a path");
    }
    const std::uint64_t points = set == nullptr ? 1 : set->size;
    total += points;
    for (const auto& [placement, growth] : known.ways_to_cover(node, known.room())) {
      balls[placement].push_back({growth, points});
      in.hold(sizeof(Arrival) + growth.bytes());
    }
  }
  const Rational margin = price * (Integer(total) - known.free_balls()) - room;
  if (margin < 0) broken(Rule::margin_is_not_negative, in, "the price is too low for the room");

  std::set<std::uint32_t> slots;
  for (const auto& [placement, arrivals] : balls) slots.insert(placement.first);
  slots.erase(free_ball);
  Sieve of_free_balls(price, price, in);
  Sieve of_slots(price, margin / std::max<std::size_t>(slots.size(), 1), in);
  std::vector<Way> found;
  for (auto& [placement, arrivals] : balls) {
    in.control().poll();
    Sieve& sieve = placement.first == free_ball ? of_free_balls : of_slots;
    if (auto growth = sieve.first_suspect(arrivals)) found.push_back({placement, *growth});
  }
  in.held = held;
  return found;
}

}  // namespace kcover::certificate
