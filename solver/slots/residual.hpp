#pragma once

#include <vector>

#include "cnf/totalizer.hpp"
#include "slots/pools.hpp"

namespace kcover::slots {

/// What is left once no ball can lie inside a fold, as a CNF: one centre for each slot, so many
/// picks for each pool and for the free balls, and every open vertex in some ball. The room enters
/// on demand, as cuts or as a sum. docs/certificates.md fixes the numbering of the variables.
class Residual {
 public:
  /// `ways` holds those of each open vertex. Throws Stopped and LimitError.
  Residual(const Slots& slots, std::vector<std::vector<Way>> ways, Effort& effort);

  /// It only ever gains variables and clauses, at its end.
  [[nodiscard]] const Formula& formula() const { return cnf_.formula; }
  /// What a proof must declare about it.
  [[nodiscard]] proof::Residual declaration() const;

  /// The cover that a model stands for, with each ball as small as the others allow.
  std::vector<Piece> read(const Model& model);
  /// Adds clauses that exclude the last cover read, and no cover within the room. That cover must
  /// use up the room, which must be positive.
  void add_cuts();
  /// Adds the sum of all growths, unless too many balls can grow. Call it once at most.
  void add_sum();

 private:
  /// A centre of a slot, a kind of centre of a pool, or a centre of a free ball.
  struct Candidate {
    std::uint32_t slot = no_slot;
    Vertex centre = 0;
    bool optional = true;  ///< false for a slot of its own, which has its ball anyway
    cnf::Ladder levels{};  ///< with a first one of growth 0, which says that a ball is here
    std::vector<std::pair<std::uint32_t, std::uint32_t>> reach{};  ///< open vertex, level
    std::uint32_t taken = 0;  ///< how many levels the last cover read takes
  };

  void add_centres(const std::vector<std::vector<Way>>& ways);
  void add_levels(const std::vector<std::vector<Way>>& ways);
  std::span<Candidate> candidates_of(std::uint32_t slot);
  Candidate& candidate_of(const Way& way);
  void limit_picks(std::span<const Candidate> candidates, std::uint64_t most);
  void trim();
  [[nodiscard]] std::vector<Candidate*> taken_by_falling_growth();

  const Slots& slots_;
  Effort& effort_;
  std::size_t open_;
  std::size_t reaches_ = 0;
  std::vector<Pool> pools_;
  std::vector<Candidate> candidates_;  // by slot and centre
  cnf::Clauses cnf_;
};

}  // namespace kcover::slots
