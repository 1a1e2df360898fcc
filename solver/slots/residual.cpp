#include "slots/residual.hpp"

#include <algorithm>
#include <set>

namespace kcover::slots {

Residual::Residual(const Slots& slots, const std::vector<std::vector<Way>>& ways,
                   const Control& control)
    : slots_(slots), control_(control), open_(ways.size()), slack_of_unit_cuts_(slots.room() - 1) {
  add_centres(ways);
  add_steps(ways);
  for (std::uint32_t open = 0; open < open_; ++open) {
    control.poll();
    Clause clause;
    for (const Way& way : ways[open]) {
      Candidate& candidate = candidate_of(way);
      const auto step = std::ranges::lower_bound(candidate.steps, way.growth, {}, &Step::growth);
      candidate.reach.emplace_back(open, step - candidate.steps.begin());
      clause.push_back(step->literal);
    }
    add(std::move(clause));
  }
  limit_free_balls();
}

Literal Residual::fresh() { return {Variable{formula_.variables++}, true}; }

void Residual::add(Clause clause) {
  constexpr std::uint64_t entries_each = 3;  // CaDiCaL keeps a copy, and watches it
  control_.poll(formula_.clauses.size());
  slots_.afford(entries_each * formula_.clauses.size());
  formula_.clauses.push_back(std::move(clause));
}

void Residual::add_centres(const std::vector<std::vector<Way>>& ways) {
  for (std::uint32_t slot = 0; slot < slots_.slots().size(); ++slot) {
    const std::vector<Vertex>& centres = slots_.slots()[slot].centres;
    std::vector<Literal> earlier;
    for (const Vertex centre : centres) {
      const bool other_side = centres.size() == 2 && !earlier.empty();
      const Literal here = other_side ? ~earlier[0] : fresh();
      for (const Literal there : earlier) {
        if (!other_side) add({~there, ~here});
      }
      earlier.push_back(here);
      candidates_.push_back({slot, centre, {{0, here}}});
    }
    if (centres.size() > 2) add(std::move(earlier));
  }
  std::set<Vertex> free_centres;
  for (const std::vector<Way>& some : ways) {
    control_.poll();
    for (const Way& way : some) {
      if (way.slot == no_slot) free_centres.insert(way.centre);
    }
  }
  for (const Vertex centre : free_centres) candidates_.push_back({no_slot, centre, {{0, fresh()}}});
}

void Residual::add_steps(const std::vector<std::vector<Way>>& ways) {
  std::vector<std::set<Integer>> growths(candidates_.size());
  for (const std::vector<Way>& some : ways) {
    control_.poll();
    for (const Way& way : some) {
      if (way.growth == 0) continue;
      growths[&candidate_of(way) - candidates_.data()].insert(way.growth);
    }
  }
  for (std::size_t at = 0; at < candidates_.size(); ++at) {
    std::vector<Step>& steps = candidates_[at].steps;
    for (const Integer& growth : growths[at]) {
      const Literal grown = fresh();
      add({~grown, steps.back().literal});
      steps.push_back({growth, grown});
    }
  }
}

/// A sequential counter: count[j] is true if more than j of the centres so far have a ball.
void Residual::limit_free_balls() {
  const auto first = std::ranges::find(candidates_, no_slot, &Candidate::slot);
  const std::uint64_t most = slots_.free_balls();
  if (static_cast<std::uint64_t>(candidates_.end() - first) <= most) return;
  std::vector<Literal> before;
  for (const Candidate& candidate : std::span(first, candidates_.end())) {
    const Literal used = candidate.steps[0].literal;
    if (before.size() == most) add({~used, ~before.back()});
    std::vector<Literal> count;
    for (std::size_t j = 0; j <= before.size() && j < most; ++j) {
      count.push_back(fresh());
      if (j < before.size()) add({~before[j], count[j]});
      add(j == 0 ? Clause{~used, count[j]} : Clause{~used, count[j], ~before[j - 1]});
    }
    before = std::move(count);
  }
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
    return a->steps[a->taken - 1].growth > b->steps[b->taken - 1].growth;
  });
  return taken;
}

void Residual::trim() {
  std::vector<std::uint32_t> holders(open_);
  const std::vector<Candidate*> taken = taken_by_falling_growth();
  for (const Candidate* candidate : taken) {
    for (const auto& [open, step] : candidate->reach) holders[open] += step < candidate->taken;
  }
  for (Candidate* candidate : taken) {
    std::uint32_t needed = candidate->slot == no_slot ? 0 : 1;
    for (const auto& [open, step] : candidate->reach) {
      if (step < candidate->taken && holders[open] == 1) needed = std::max(needed, step + 1);
    }
    for (const auto& [open, step] : candidate->reach) {
      holders[open] -= step >= needed && step < candidate->taken;
    }
    candidate->taken = needed;
  }
}

std::vector<Piece> Residual::read(const Model& model) {
  for (Candidate& candidate : candidates_) {
    candidate.taken = static_cast<std::uint32_t>(std::ranges::count_if(
        candidate.steps, [&](const Step& step) { return is_true(step.literal, model); }));
  }
  trim();
  std::vector<Piece> pieces = slots_.balls();
  for (const Candidate& candidate : candidates_) {
    if (candidate.taken == 0) continue;
    Piece& piece = candidate.slot == no_slot ? pieces.emplace_back() : pieces[candidate.slot];
    piece.vertex = candidate.centre;
    piece.cost += candidate.steps[candidate.taken - 1].growth;
  }
  return pieces;
}

std::vector<Clause> Residual::cut() {
  std::vector<Clause> cuts;
  const Integer slack = slots_.room() - 1;
  const auto first_above = [](std::vector<Step>& steps, const Integer& most) {
    return std::ranges::upper_bound(steps, most, {}, &Step::growth);
  };
  // The dearest balls, as far as it takes to pass the slack; the last may be smaller than it was.
  Clause together;
  Integer left = slack;
  for (Candidate* candidate : taken_by_falling_growth()) {
    const Step& step = candidate->steps[candidate->taken - 1];
    if (step.growth > left) {
      together.push_back(~first_above(candidate->steps, left)->literal);
      break;
    }
    together.push_back(~step.literal);
    left -= step.growth;
  }
  cuts.push_back(together);
  if (slack != slack_of_unit_cuts_) {
    for (Candidate& candidate : candidates_) {
      const auto dear = first_above(candidate.steps, slack);
      if (dear != candidate.steps.end()) cuts.push_back({~dear->literal});
    }
    slack_of_unit_cuts_ = slack;
  }
  formula_.clauses.insert(formula_.clauses.end(), cuts.begin(), cuts.end());
  return cuts;
}

}  // namespace kcover::slots
