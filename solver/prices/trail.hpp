#pragma once

#include <vector>

#include "ball_table.hpp"
#include "proof/steps.hpp"

namespace kcover::prices {

using proof::DemandName;
using proof::Split;
using PriceList = std::vector<std::pair<DemandName, Fine>>;

/// What a node has to add to the proof.
struct Trail {
  std::size_t record = 0;          ///< in the ProofTree, of what came before
  std::vector<PriceList> steps{};  ///< the prices that have lowered its radii since
  PriceList reason{};              ///< those that prove its bound, unless a step does
};

}  // namespace kcover::prices
