#pragma once

#include "cnf/totalizer.hpp"
#include "groups.hpp"

namespace kcover::assignment {

/// Says that the clients can be assigned to at most k balls or parts that cost less than a room. A
/// part takes its first point for a centre, so no solution has symmetric copies.
/// docs/certificates.md fixes the numbering of the variables.
class Encoding {
 public:
  /// Throws Stopped, and LimitError if it would be too large.
  Encoding(const Lengths& lengths, Integer room, Effort& effort);

  [[nodiscard]] const Formula& formula() const { return cnf_.formula; }
  [[nodiscard]] const Integer& room() const { return cnf_.room(); }
  [[nodiscard]] proof::Residual declaration() const;

  /// The solution that a model stands for, with no client twice, and no more than are needed.
  [[nodiscard]] Groups read(const Model& model) const;
  /// Excludes that solution, which costs `room` or more, and none that costs less.
  void add_cuts(const Groups& groups, const Integer& room);

 private:
  struct Centre {
    cnf::Ladder levels{};  ///< with a first one of cost 0, which says that it has a ball
    std::map<std::uint32_t, Literal> serves{};  ///< by client
  };

  void list_costs();
  void add_centre(std::uint32_t point);
  void add_sum();
  void add_exclusions();

  const Lengths& lengths_;
  Effort& effort_;
  const Inquiry& inquiry_;
  bool has_parts_;
  std::vector<std::uint32_t> clients_;
  /// By centre and client: the costs that are below the room.
  std::map<std::uint32_t, std::map<std::uint32_t, Integer>> near_;
  std::map<std::uint32_t, Centre> centres_;
  cnf::Clauses cnf_;
};

}  // namespace kcover::assignment
