#pragma once

#include "node.hpp"

namespace kcover::prices {

struct Candidate {
  Split split;
  Demand demand;
};

/// Demands to branch on, the most promising first. The node's relaxation meets each of them in
/// part only, so it survives neither requiring nor forbidding it. There may be none.
std::vector<Candidate> candidates(const Problem& problem, const Node& node, std::size_t most);

/// "Is there a disc of at least this radius?" There is such a candidate if the relaxation mixes its
/// largest disc with far smaller ones, and a yes would close much of the gap to the limit.
std::optional<Candidate> large_disc(const Problem& problem, const Node& node, Tick limit);

}  // namespace kcover::prices
