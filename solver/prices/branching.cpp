// Splitting a node. Either some disc of a cover meets a demand or none does, so any demand splits
// the covers without loss; the choice only affects the time. When the relaxation suggests none,
// one disc is forced or forbidden. That needs no floating point and always makes progress, so the
// search ends whatever the simplex does.
#include "branching.hpp"

#include <algorithm>
#include <utility>

#include "local_search.hpp"
#include "questions.hpp"
#include "separation.hpp"
#include "thresholds.hpp"

namespace kcover::prices {
namespace {

/// Takes discs by their share, passing over those that break the limit, and completes them.
std::optional<Discs> cover_near(const Problem& problem, const Node& node, Tick limit) {
  std::vector<Share> shares = node.simplex().shares();
  std::ranges::stable_sort(shares, std::greater{}, &Share::amount);
  Discs discs;
  Tick left = limit;
  for (const Share& share : shares) {
    if (discs.size() == problem.k || share.disc.radius > left) continue;
    left -= discs.emplace_back(share.disc).radius;
  }
  std::optional<Discs> cover = complete(problem, discs);
  if (cover && cost(*cover) > limit) cover.reset();
  return cover;
}

/// The two sides of a split, priced. `answer` restricts a copy of the node to yes or to no.
Turn sides(const Problem& problem, const Node& node, Tick limit, const Split& split,
           const std::function<void(Node&, bool)>& answer) {
  std::vector<Node> both;
  while (both.size() < 2) {
    problem.control.poll();
    both.emplace_back(node).trail.steps.clear();
  }
  const auto prepare = [&](std::size_t side) {
    answer(both[side], side == 0);
    both[side].price(limit);
  };
  problem.workers.for_each(2, prepare);
  return {.nodes = std::move(both), .split = split, .before_split = node.trail};
}

/// Tries a few questions, and keeps the one that raises both of its bounds most.
Turn best_split(const Problem& problem, const Node& node, Tick limit) {
  const double gap = std::max(1.0, static_cast<double>(limit + 1) - node.estimate());
  const auto rise = [&](const Node& side) {
    return std::clamp((side.estimate() - node.estimate()) / gap, 1e-3, 1.0);
  };
  const auto gain = [&](const Turn& turn) { return rise(turn.nodes[0]) * rise(turn.nodes[1]); };
  Turn best;
  for (const Question& question : questions(problem, node, thresholds::questions_tried)) {
    Turn turn = sides(problem, node, limit, question.split, [&](Node& side, bool yes) {
      yes ? side.require(question.demand) : side.forbid(question.demand);
    });
    if (turn.nodes[0].bound() > limit || turn.nodes[1].bound() > limit) return turn;
    if (best.nodes.empty() || gain(turn) > gain(best)) best = std::move(turn);
  }
  return best;
}

/// The largest disc of the relaxation that is not yet forced.
std::optional<Disc> largest_free_disc(const Node& node) {
  std::optional<Disc> largest;
  for (const auto& [disc, amount] : node.simplex().shares()) {
    const auto forced = std::ranges::find(node.forced(), disc.centre, &Disc::centre);
    if (forced != node.forced().end() && forced->radius >= disc.radius) continue;
    if (node.table().allows(disc) && (!largest || disc.radius > largest->radius)) largest = disc;
  }
  return largest;
}

Turn unsplit(Node node, std::optional<Discs> cover = {}) {
  Turn turn{.cover = std::move(cover)};
  turn.nodes.push_back(std::move(node));
  return turn;
}

Turn split_on_one_disc(const Problem& problem, Node node, Tick limit) {
  std::optional<Disc> disc = largest_free_disc(node);
  if (!disc) {
    std::vector<Share> forced;
    for (const Disc& one : node.forced()) forced.push_back({one, 1});
    const std::vector<std::uint32_t> left_out = neglected_points(problem, forced, 1);
    if (left_out.empty()) {
      Discs cover = node.forced();  // it costs just the node's bound, and so ends the node
      return unsplit(std::move(node), std::move(cover));
    }
    const Ticks::Row row = problem.ticks.to(left_out[0]);
    for (std::uint32_t centre = 0; centre < row->size(); ++centre) {
      const Disc other{centre, (*row)[centre]};
      if (node.table().allows(other) && (!disc || other.radius < disc->radius)) disc = other;
    }
    if (!disc) {
      node.rule_out(left_out[0], limit);
      return unsplit(std::move(node));
    }
  }
  return sides(problem, node, limit, {disc->centre, disc->radius}, [&](Node& side, bool yes) {
    yes ? side.force(*disc) : side.forbid(only(*disc, problem.ticks.points()));
  });
}

}  // namespace

Turn take_turn(const Problem& problem, Node node, Tick limit) {
  const Node::Progress progress = node.strengthen(limit);
  if (node.bound() > limit) return unsplit(std::move(node));
  std::optional<Discs> cover = cover_near(problem, node, limit);
  if (!cover && progress != Node::Progress::rising) {
    if (Turn turn = best_split(problem, node, limit); !turn.nodes.empty()) return turn;
    if (progress == Node::Progress::complete) {
      return split_on_one_disc(problem, std::move(node), limit);
    }
  }
  return unsplit(std::move(node), std::move(cover));
}

}  // namespace kcover::prices
