// Splitting a node. Either some disc of a cover meets a demand or none does, so any demand splits
// the covers without loss; the choice only affects the time. When the relaxation suggests none,
// one disc is forced or forbidden. That needs no floating point and always makes progress, so the
// search ends whatever the simplex does.
#include "branching.hpp"

#include <algorithm>
#include <utility>

#include "candidates.hpp"
#include "local_search.hpp"

namespace kcover::prices {
namespace {

/// One large disc, with the farthest points on their own or left out. The node's table knows, for
/// each centre, what that costs for the points of the relaxation.
std::optional<Discs> cover_with_outliers(const Problem& problem, const Node& node, Tick limit) {
  const std::uint32_t singles = problem.ticks.exceptions().no_centres.empty() ? problem.k - 1 : 0;
  const std::uint32_t missed = std::min(singles + problem.outliers, problem.ticks.points() - 1);
  std::optional<Disc> best;
  for (Disc disc : node.table().smallest_missing(missed, problem.thresholds.outlier_centres)) {
    if (disc.radius > limit) break;
    std::vector<Tick> row = *problem.ticks.from(disc.centre);
    problem.spend_rows(2 * steps_of::lookup);
    std::ranges::nth_element(row, row.begin() + missed, std::greater{});
    disc.radius = row[missed];
    if (disc.radius > limit) continue;
    best = disc;
    limit = disc.radius - 1;
  }
  std::optional<Discs> cover = best ? complete(problem, {*best}) : std::nullopt;
  if (cover && cost(*cover) > best->radius) cover.reset();  // some point may not be a centre now
  return cover;
}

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

/// A copy of the node, whose trail starts after a split.
Node side_of(const Problem& problem, const Node& node) {
  problem.meter.spend(node.bytes() / 4);
  Node side = node;
  side.trail.steps.clear();
  return side;
}

/// The two sides of a split, priced. `answer` restricts a copy of the node to yes or to no.
Visit sides(const Problem& problem, const Node& node, Tick limit, const Split& split,
            const std::function<void(Node&, bool)>& answer) {
  std::vector<Node> both;
  while (both.size() < 2) both.push_back(side_of(problem, node));
  const auto prepare = [&](std::size_t side) {
    answer(both[side], side == 0);
    both[side].price(limit, node.is_large() ? 1 : problem.thresholds.pricing_rounds);
  };
  problem.meter.for_each(2, prepare);
  return {.nodes = std::move(both), .split = split, .before_split = node.trail};
}

/// Tries a few candidates, and keeps the one that raises both of its bounds most.
Visit best_split(const Problem& problem, const Node& node, Tick limit) {
  const double gap = std::max(1.0, static_cast<double>(limit + 1) - node.estimate());
  const auto rise = [&](const Node& side) {
    return std::clamp((side.estimate() - node.estimate()) / gap, problem.thresholds.least_rise,
                      1.0);
  };
  const auto gain = [&](const Visit& result) {
    return rise(result.nodes[0]) * rise(result.nodes[1]);
  };
  Visit best;
  for (const Candidate& candidate : candidates(
           problem, node,
           std::min(problem.thresholds.candidates_tried, node.is_large() ? 1 : UINT64_MAX))) {
    Visit result = sides(problem, node, limit, candidate.split, [&](Node& side, bool yes) {
      yes ? side.require(candidate.demand) : side.forbid(candidate.demand);
    });
    if (result.nodes[0].bound() > limit || result.nodes[1].bound() > limit) return result;
    if (best.nodes.empty() || gain(result) > gain(best)) best = std::move(result);
  }
  return best;
}

/// With m rows, the relaxation can spread its spare discs over all of them, and so save about k / m
/// of its largest disc. Twice the rows halve that, and so does knowing that some disc is at least
/// half as large. This tries to show the latter. It gives no nodes, and keeps `node`, if it fails.
Visit trial_split(const Problem& problem, Node& node, Tick limit) {
  const Thresholds& thresholds = problem.thresholds;
  const std::uint32_t rows = node.table().demands();
  if (rows < thresholds.least_trial_rows ||
      rows < thresholds.trial_delay * node.rows_at_failed_trial ||
      rows > thresholds.most_trial_rows * problem.ticks.points()) {
    return {};
  }
  const std::optional<Candidate> candidate = large_disc(problem, node, limit);
  if (!candidate) return {};
  Node no = side_of(problem, node);
  no.forbid(candidate->demand);
  const auto gap = [&] { return static_cast<double>(limit - no.bound()); };
  for (double before = gap(); no.strengthen(limit) == Node::Progress::rising; before = gap()) {
    if (gap() >= thresholds.trial_pace * before) break;
  }
  if (no.bound() <= limit) {
    node.rows_at_failed_trial = rows;
    return {};
  }
  Visit result{.split = candidate->split, .before_split = node.trail, .by_trial = true};
  node.trail.steps.clear();
  node.require(candidate->demand);
  node.price(limit);
  result.nodes.push_back(std::move(node));
  result.nodes.push_back(std::move(no));
  return result;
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

Visit unsplit(Node node, std::optional<Discs> cover = {}) {
  Visit result{.cover = std::move(cover)};
  result.nodes.push_back(std::move(node));
  return result;
}

/// The clients that none of the discs holds.
std::vector<std::uint32_t> left_out_by(const Problem& problem, const Discs& discs) {
  std::vector<bool> held(problem.ticks.points());
  for (const std::uint32_t point : problem.ticks.exceptions().no_clients) held[point] = true;
  for (const Disc& disc : discs) {
    problem.spend_rows(1);
    const Ticks::Row row = problem.ticks.from(disc.centre);
    for (std::size_t point = 0; point < held.size(); ++point)
      held[point] = held[point] || (*row)[point] <= disc.radius;
  }
  std::vector<std::uint32_t> points;
  for (std::uint32_t point = 0; point < held.size(); ++point) {
    if (!held[point]) points.push_back(point);
  }
  return points;
}

Visit split_on_one_disc(const Problem& problem, Node node, Tick limit) {
  std::optional<Disc> disc = largest_free_disc(node);
  if (!disc) {
    std::vector<std::uint32_t> left_out = left_out_by(problem, node.forced());
    if (left_out.size() <= problem.outliers) {
      Discs cover = node.forced();  // it costs just the node's bound, and so ends the node
      return unsplit(std::move(node), std::move(cover));
    }
    left_out.resize(problem.outliers + 1);  // a cover holds one of them
    for (const std::uint32_t point : left_out) {
      problem.spend_rows(1);
      const Ticks::Row row = problem.ticks.to(point);
      for (std::uint32_t centre = 0; centre < row->size(); ++centre) {
        const Disc other{centre, (*row)[centre]};
        if (node.table().allows(other) && (!disc || other.radius < disc->radius)) disc = other;
      }
    }
    if (!disc) {
      node.rule_out(left_out, limit);
      return unsplit(std::move(node));
    }
  }
  return sides(problem, node, limit, {disc->centre, disc->radius}, [&](Node& side, bool yes) {
    yes ? side.force(*disc) : side.forbid(only(*disc, problem.ticks.points()));
  });
}

}  // namespace

Visit visit(const Problem& problem, Node node, Tick limit) {
  const Node::Progress progress = node.strengthen(limit);
  if (node.bound() > limit) return unsplit(std::move(node));
  std::optional<Discs> cover = cover_near(problem, node, limit);
  if (auto other = cover_with_outliers(problem, node, cover ? cost(*cover) - 1 : limit))
    cover = std::move(other);
  if (progress == Node::Progress::rising) {
    if (Visit result = trial_split(problem, node, limit); !result.nodes.empty()) {
      result.cover = std::move(cover);
      return result;
    }
  } else if (!cover) {
    if (Visit result = best_split(problem, node, limit); !result.nodes.empty()) return result;
    if (progress == Node::Progress::complete) {
      return split_on_one_disc(problem, std::move(node), limit);
    }
  }
  return unsplit(std::move(node), std::move(cover));
}

}  // namespace kcover::prices
