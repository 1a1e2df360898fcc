#pragma once

#include <optional>
#include <vector>

#include "ball_table.hpp"

namespace kcover::prices {

/// A demand as a proof calls it: a point, or the number that a split or a payment gave it.
struct DemandName {
  std::uint32_t id = 0;
  bool numbered = false;

  auto operator<=>(const DemandName&) const = default;
};

using PriceList = std::vector<std::pair<DemandName, Fine>>;

/// Is there a disc of at least this radius that holds these points, at this centre if one is given?
struct Split {
  std::optional<std::uint32_t> centre{};
  Tick radius = 0;
  std::vector<std::uint32_t> points{};
};

/// What a node has to add to the proof.
struct Trail {
  std::size_t record = 0;          ///< in the ledger, of what came before
  std::vector<PriceList> steps{};  ///< the prices that have lowered its radii since
  PriceList reason{};              ///< those that prove its bound, unless a step does
};

}  // namespace kcover::prices
