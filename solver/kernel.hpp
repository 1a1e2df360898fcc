#pragma once

#include <optional>
#include <span>

#include "naming.hpp"
#include "slots/witness_sets.hpp"

namespace kcover {

/// A graph without counts that has the same optimum: at most k + 1 copies of each counted point.
/// One of those is no centre, and the ball that holds it holds all the copies that are left out.
class Kernel {
 public:
  /// The points of `folded` stay single, since their sets stand for the copies. The graph must
  /// outlive it. Throws LimitError and Stopped.
  Kernel(const Graph& graph, std::uint64_t k, std::span<const slots::WitnessSet> folded,
         const Control& control);

  [[nodiscard]] const Graph& graph() const { return expanded_ ? *expanded_ : given_; }
  [[nodiscard]] const Naming& naming() const { return naming_; }

 private:
  const Graph& given_;
  std::optional<Graph> expanded_;
  Naming naming_;
};

}  // namespace kcover
