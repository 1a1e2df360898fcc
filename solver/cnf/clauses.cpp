#include "cnf/clauses.hpp"

#include <utility>

namespace kcover::cnf {

void Clauses::add(Clause clause) {
  effort_.spend((2 + clause.size()) * steps_of::allocation);
  afford_(formula.clauses.size());
  formula.clauses.push_back(std::move(clause));
}

void Clauses::extend(Ladder& levels, const Integer& growth) {
  if (levels.size() == 1) ladders_.push_back(&levels);
  const Literal grown = fresh();
  add({~grown, levels.back().literal});
  levels.push_back({growth, grown});
}

/// count[j] is true if more than j of the picks so far are.
void Clauses::limit(std::span<const Literal> picks, std::uint64_t most) {
  if (picks.size() <= most) return;
  std::vector<Literal> before;
  for (const Literal used : picks) {
    if (before.size() == most) add(most == 0 ? Clause{~used} : Clause{~used, ~before.back()});
    std::vector<Literal> count;
    for (std::size_t j = 0; j <= before.size() && j < most; ++j) {
      count.push_back(fresh());
      if (j < before.size()) add({~before[j], count[j]});
      add(j == 0 ? Clause{~used, count[j]} : Clause{~used, count[j], ~before[j - 1]});
    }
    before = std::move(count);
  }
}

/// Takes the dearest balls, as far as it takes to fill the room. The last may be smaller than it
/// was.
void Clauses::cut(std::vector<Grown> balls, const Integer& room) {
  std::ranges::stable_sort(balls, std::greater{}, &Grown::growth);
  Clause together;
  Integer left = room;
  for (auto ball = balls.begin(); left > 0; ++ball) {
    together.push_back(~first_from(*ball->levels, std::min(ball->growth, left))->literal);
    left -= ball->growth;
  }
  add(std::move(together));
  if (room == std::exchange(excluded_, room)) return;
  for (const Ladder* levels : ladders_) exclude(*levels, room);
  for (const Sum& sum : sums) exclude(sum.levels, room);
}

void Clauses::exclude(const Ladder& levels, const Integer& room) {
  if (const auto dear = first_from(levels, room); dear != levels.end()) add({~dear->literal});
}

proof::Residual Clauses::declaration(const Rational& unit) const {
  proof::Residual declared{.room = room_ * unit};
  for (const auto& [terms, levels] : sums) {
    proof::Residual::Sum& sum = declared.sums.emplace_back();
    for (const Literal term : terms) sum.terms.push_back(term.dimacs());
    for (const Level& level : levels) sum.growths.emplace_back(level.growth * unit);
  }
  return declared;
}

}  // namespace kcover::cnf
