#include "slots/residual.hpp"

#include <algorithm>
#include <set>

namespace kcover::slots {

Residual::Residual(const Slots& slots, std::vector<std::vector<Way>> ways, Effort& effort)
    : slots_(slots),
      effort_(effort),
      open_(ways.size()),
      pools_(extract_pools(ways, effort.inquiry.thresholds.least_pool)),
      // CaDiCaL keeps a copy of each clause, and watches it.
      cnf_(slots.room(), effort, [&slots](std::uint64_t clauses) { slots.afford(3 * clauses); }) {
  effort.inquiry.counters[Count::pools] += pools_.size();
  add_centres(ways);
  add_levels(ways);
  for (std::uint32_t open = 0; open < open_; ++open) {
    Clause clause;
    for (const Way& way : ways[open]) {
      Candidate& candidate = candidate_of(way);
      const auto level = cnf::first_from(candidate.levels, way.growth);
      candidate.reach.emplace_back(open, level - candidate.levels.begin());
      clause.push_back(level->literal);
    }
    reaches_ += clause.size();
    cnf_.add(std::move(clause));
  }
  for (const Pool& pool : pools_) limit_picks(candidates_of(pool.slots.front()), pool.slots.size());
  limit_picks(candidates_of(no_slot), slots.free_balls());
}

proof::Residual Residual::declaration() const {
  proof::Residual declared = cnf_.declaration(slots_.skeleton().unit());
  for (const Pool& pool : pools_) declared.pools.push_back(pool.slots);
  return declared;
}

void Residual::add_centres(const std::vector<std::vector<Way>>& ways) {
  std::vector<bool> pooled(slots_.slots().size());
  for (const Pool& pool : pools_) {
    for (const std::uint32_t slot : pool.slots) pooled[slot] = true;
  }
  for (std::uint32_t slot = 0; slot < pooled.size(); ++slot) {
    if (pooled[slot]) continue;
    const std::vector<Vertex>& centres = slots_.slots()[slot].centres;
    std::vector<Literal> earlier;
    for (const Vertex centre : centres) {
      const bool other_side = centres.size() == 2 && !earlier.empty();
      const Literal here = other_side ? ~earlier[0] : cnf_.fresh();
      for (const Literal there : earlier) {
        if (!other_side) cnf_.add({~there, ~here});
      }
      earlier.push_back(here);
      candidates_.push_back({slot, centre, false, {{0, here}}});
    }
    if (centres.size() > 2) cnf_.add(std::move(earlier));
  }
  std::set<std::pair<std::uint32_t, Vertex>> optional;
  for (const std::vector<Way>& some : ways) {
    effort_.spend(some.size() * steps_of::allocation);
    for (const Way& way : some) {
      if (way.slot == no_slot || pooled[way.slot]) optional.emplace(way.slot, way.centre);
    }
  }
  for (const auto& [slot, centre] : optional) {
    candidates_.push_back({slot, centre, true, {{0, cnf_.fresh()}}});
  }
  if (!pools_.empty()) std::ranges::stable_sort(candidates_, {}, &Candidate::slot);
}

void Residual::add_levels(const std::vector<std::vector<Way>>& ways) {
  std::vector<std::set<Integer>> growths(candidates_.size());
  for (const std::vector<Way>& some : ways) {
    effort_.spend(some.size() * 3 * steps_of::allocation);
    for (const Way& way : some) {
      if (way.growth == 0) continue;
      growths[&candidate_of(way) - candidates_.data()].insert(way.growth);
    }
  }
  for (std::size_t at = 0; at < candidates_.size(); ++at) {
    for (const Integer& growth : growths[at]) cnf_.extend(candidates_[at].levels, growth);
  }
}

void Residual::limit_picks(std::span<const Candidate> candidates, std::uint64_t most) {
  std::vector<Literal> picks;
  for (const Candidate& candidate : candidates) picks.push_back(candidate.levels[0].literal);
  cnf_.limit(picks, most);
}

std::span<Residual::Candidate> Residual::candidates_of(std::uint32_t slot) {
  const auto first = std::ranges::lower_bound(candidates_, slot, {}, &Candidate::slot);
  return {first, std::ranges::upper_bound(candidates_, slot, {}, &Candidate::slot)};
}

Residual::Candidate& Residual::candidate_of(const Way& way) {
  return *std::ranges::lower_bound(
      candidates_, std::pair(way.slot, way.centre), {},
      [](const Candidate& candidate) { return std::pair(candidate.slot, candidate.centre); });
}

std::vector<Residual::Candidate*> Residual::taken_by_falling_growth() {
  std::vector<Candidate*> taken;
  for (Candidate& candidate : candidates_) {
    if (candidate.taken > 0) taken.push_back(&candidate);
  }
  std::ranges::stable_sort(taken, [](const Candidate* a, const Candidate* b) {
    return a->levels[a->taken - 1].growth > b->levels[b->taken - 1].growth;
  });
  return taken;
}

void Residual::trim() {
  std::vector<std::uint32_t> holders(open_);
  const std::vector<Candidate*> taken = taken_by_falling_growth();
  for (const Candidate* candidate : taken) {
    for (const auto& [open, level] : candidate->reach) holders[open] += level < candidate->taken;
  }
  for (Candidate* candidate : taken) {
    std::uint32_t needed = candidate->optional ? 0 : 1;
    for (const auto& [open, level] : candidate->reach) {
      if (level < candidate->taken && holders[open] == 1) needed = std::max(needed, level + 1);
    }
    for (const auto& [open, level] : candidate->reach) {
      holders[open] -= level >= needed && level < candidate->taken;
    }
    candidate->taken = needed;
  }
}

std::vector<Piece> Residual::read(const Model& model) {
  effort_.spend(reaches_ * steps_of::lookup + candidates_.size() * steps_of::allocation);
  for (Candidate& candidate : candidates_) {
    candidate.taken = static_cast<std::uint32_t>(std::ranges::count_if(
        candidate.levels, [&](const cnf::Level& level) { return is_true(level.literal, model); }));
  }
  trim();
  std::vector<Piece> pieces = slots_.balls();
  const auto place = [](const Candidate& candidate, Vertex centre, Piece& piece) {
    piece.vertex = centre;
    piece.cost += candidate.levels[candidate.taken - 1].growth;
  };
  for (const Candidate& one : candidates_) {
    if (one.taken > 0 && !one.optional) place(one, one.centre, pieces[one.slot]);
    if (one.taken > 0 && one.slot == no_slot) place(one, one.centre, pieces.emplace_back());
  }
  for (const Pool& pool : pools_) {
    std::size_t member = 0;
    for (const Candidate& kind : candidates_of(pool.slots.front())) {
      if (kind.taken == 0) continue;
      place(kind, pool.kinds.at(kind.centre).at(member), pieces[pool.slots.at(member)]);
      ++member;
    }
  }
  return pieces;
}

void Residual::add_cuts() {
  std::vector<cnf::Clauses::Grown> balls;
  for (const Candidate& one : candidates_) {
    if (one.taken > 0) balls.push_back({&one.levels, one.levels[one.taken - 1].growth});
  }
  cnf_.cut(std::move(balls), slots_.room());
}

void Residual::add_sum() {
  const Integer room = slots_.room();
  std::vector<cnf::Summand> summands;
  const Candidate* last = nullptr;
  for (const Candidate& one : candidates_) {
    const auto dear = cnf::first_from(one.levels, room);
    const auto affordable = dear - one.levels.begin();
    if (affordable < 2) continue;
    if (one.optional || last == nullptr || last->slot != one.slot) summands.emplace_back();
    last = &one;
    summands.back().ladders.emplace_back(one.levels.begin() + 1, dear);
    for (const auto& [open, level] : one.reach) {
      if (level > 0 && level < affordable) summands.back().vertices.push_back(open);
    }
  }
  if (summands.size() < 2 || summands.size() > effort_.inquiry.thresholds.most_summands) return;
  for (cnf::Summand& summand : summands) {
    std::vector<std::uint32_t>& vertices = summand.vertices;
    std::ranges::sort(vertices);
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  }
  ++effort_.inquiry.counters[Count::sums];
  cnf_.sums = cnf::add_totalizer(summands, room, cnf_.formula, effort_);
}

}  // namespace kcover::slots
