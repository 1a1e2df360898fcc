#pragma once

#include <vector>

#include "kcover/formula.hpp"
#include "slots/slots.hpp"

namespace kcover::slots {

/// What is left once no ball can lie inside a fold, as a CNF: one centre for each slot, at most so
/// many free balls, and every open vertex in some ball. The budget enters as cuts, added on demand.
/// docs/certificates.md fixes the numbering of the variables.
class Residual {
 public:
  /// `ways` holds those of each open vertex. Throws Stopped and GiveWay.
  Residual(const Slots& slots, const std::vector<std::vector<Way>>& ways, const Control& control);

  [[nodiscard]] const Formula& formula() const { return formula_; }

  /// The cover that a model stands for, with each ball as small as the others allow.
  std::vector<Piece> read(const Model& model);
  /// Adds and returns clauses that exclude the last cover read, and no cover within the room.
  /// That cover must use up the room, which must be positive.
  std::vector<Clause> cut();

 private:
  struct Step {
    Integer growth;
    Literal literal;
  };
  /// A centre of a slot or of a free ball. Each step implies the one before; the first is 0.
  struct Candidate {
    std::uint32_t slot = no_slot;
    Vertex centre = 0;
    std::vector<Step> steps{};
    std::vector<std::pair<std::uint32_t, std::uint32_t>> reach{};  ///< open vertex, step
    std::uint32_t taken = 0;  ///< how many steps the last cover read takes
  };

  Literal fresh();
  /// Throws Stopped, and GiveWay if the formula grows too large.
  void add(Clause clause);
  void add_centres(const std::vector<std::vector<Way>>& ways);
  void add_steps(const std::vector<std::vector<Way>>& ways);
  void limit_free_balls();
  Candidate& candidate_of(const Way& way);
  void trim();
  [[nodiscard]] std::vector<Candidate*> taken_by_falling_growth();

  const Slots& slots_;
  const Control& control_;
  std::size_t open_;
  std::vector<Candidate> candidates_;  // by slot and centre
  Formula formula_;
  Integer slack_of_unit_cuts_;  // no step above this can be taken
};

}  // namespace kcover::slots
