#pragma once

#include "node.hpp"

namespace kcover::prices {

/// What is left of a node after one visit.
struct Visit {
  /// Every cover of the node that is within the limit, and cheaper than `cover`, is in one of
  /// these: the node itself, or the yes and the no side of the split.
  std::vector<Node> nodes{};
  std::optional<Discs> cover{};  ///< within the limit
  Split split{};
  Trail before_split{};
  bool by_trial = false;  ///< the split is on a large disc, and its no side has ended
};

/// Raises the node's bound, looks for a cover, and splits the node if nothing else helps.
Visit visit(const Problem& problem, Node node, Tick limit);

}  // namespace kcover::prices
