// Dynamic programming over listed subsets. Some ball of a cover holds a subset's first point, and
// the other balls cover what that ball leaves.
#include <algorithm>
#include <bitset>
#include <unordered_map>

#include "certificate/proofs.hpp"

namespace kcover::certificate {
namespace {

constexpr std::size_t most_nodes = 256;
using Subset = std::bitset<most_nodes>;
/// By the number of balls, and no more than the bound. More balls than it lists pay nothing.
using Costs = std::vector<Length>;

/// For each centre, the nodes nearer than the bound, rising by distance.
std::vector<std::vector<Near>> rows_of(Space& space, const Length& bound, Text& in) {
  std::vector<std::vector<Near>> rows;
  for (Node centre = 0; centre < space.size(); ++centre) {
    std::vector<Near>& row = rows.emplace_back(space.around(centre, bound));
    std::erase_if(row, [&](const Near& near) { return near.distance >= bound; });
    std::ranges::sort(row, {}, &Near::distance);
    for (const Near& near : row) in.hold(near.distance.bytes());
  }
  return rows;
}

}  // namespace

void check_subsets(const Claim& claim, Text& in) {
  Space& space = claim.space;
  if (space.size() > most_nodes) in.fail("subsets are for at most 256 points");
  const Length bound = rounded_up(claim.bound);
  const auto rows = rows_of(space, bound, in);
  std::unordered_map<Subset, Costs> known{{Subset(), {}}};
  Subset subset;
  for (; in.kind() == "subset"; in.advance()) {
    const Node pivot = space.node(in, in.word());
    subset.reset().set(pivot);
    while (in.has_words()) subset.set(space.node(in, in.word()));
    Costs costs(std::min<std::uint64_t>(claim.k, subset.count() - 1) + 1, bound);
    for (const std::vector<Near>& row : rows) {
      Subset rest = subset;
      bool has_shrunk = false;
      for (auto near = row.begin(); near != row.end(); ++near) {
        has_shrunk = has_shrunk || rest[near->node];
        rest[near->node] = false;
        if (!has_shrunk || rest[pivot]) continue;
        if (near + 1 != row.end() && near[1].distance == near->distance) continue;
        has_shrunk = false;
        const auto found = known.find(rest);
        if (found == known.end()) {
          broken(Rule::rest_is_an_earlier_subset, in,
                 "no earlier line lists what is left by the ball of radius " +
                     format_short(near->distance.exact() * space.unit) + " at " +
                     space.name(static_cast<Node>(&row - rows.data())));
          continue;
        }
        const Costs& others = found->second;
        for (std::size_t balls = 1; balls < costs.size() && near->distance < costs[balls];
             ++balls) {
          const Length cost = near->distance + (balls <= others.size() ? others[balls - 1] : 0);
          if (cost < costs[balls]) costs[balls] = cost;
        }
      }
    }
    for (const Length& cost : costs) in.hold(cost.bytes());
    in.hold(128);
    known[subset] = std::move(costs);
  }
  const Costs& costs = known[subset];
  if ((claim.k < costs.size() ? costs[claim.k] : 0) < bound) {
    broken(Rule::subsets_reach_the_bound, in, "the last subset has a cover below the bound");
  }
}

}  // namespace kcover::certificate
