#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "kcover/formula.hpp"
#include "turns/effort.hpp"

/// What the CNFs of the slot search and of the assignment search have in common.
namespace kcover::cnf {

/// A literal that says "at least so much growth".
struct Level {
  Integer growth;
  Literal literal;
};
/// The levels of one ball at one centre, or of a sum. They are rising, and each implies the one
/// before.
using Ladder = std::vector<Level>;

/// Variables about the total growth of other ladders, each of which is named by one literal.
struct Sum {
  std::vector<Literal> terms{};
  Ladder levels{};
};

/// The first level with at least this growth, or the end.
inline auto first_from(const Ladder& levels, const Integer& growth) {
  return std::ranges::lower_bound(levels, growth, {}, &Level::growth);
}

/// A formula about balls whose growths add up to less than a room. It only ever gains variables and
/// clauses, at its end.
class Clauses {
 public:
  /// A ball of a model, with its growth.
  struct Grown {
    const Ladder* levels;
    Integer growth;
  };

  /// `afford` receives the number of clauses, and throws if they are too many.
  Clauses(Integer room, Effort& effort, std::function<void(std::uint64_t)> afford)
      : room_(std::move(room)), excluded_(room_), effort_(effort), afford_(std::move(afford)) {}

  /// The room that it was built for.
  [[nodiscard]] const Integer& room() const { return room_; }

  Literal fresh() { return {Variable{formula.variables++}, true}; }
  void add(Clause clause);
  /// Adds a level above the last one of the ladder, which must not move from then on.
  void extend(Ladder& levels, const Integer& growth);
  /// A sequential counter.
  void limit(std::span<const Literal> picks, std::uint64_t most);
  /// Excludes these balls together. Their growths are levels of theirs, and fill the room. If that
  /// has shrunk, it also excludes each level that now fills it alone.
  void cut(std::vector<Grown> balls, const Integer& room);
  /// Excludes the levels that fill the room alone.
  void exclude(const Ladder& levels, const Integer& room);
  /// What a proof must declare about this CNF, but for its pools.
  [[nodiscard]] proof::Residual declaration(const Rational& unit) const;

  Formula formula;
  std::vector<Sum> sums;

 private:
  Integer room_;
  Integer excluded_;                    ///< the levels of this growth or more are ruled out
  std::vector<const Ladder*> ladders_;  ///< of the balls that can grow
  Effort& effort_;
  std::function<void(std::uint64_t)> afford_;
};

}  // namespace kcover::cnf
