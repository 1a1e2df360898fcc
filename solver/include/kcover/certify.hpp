#pragma once

#include <cstdint>
#include <string>

#include "kcover/solve.hpp"

namespace kcover {

/// Writes to `folder`, whole or not at all, a proof of `solution.lower_bound` for covers by k
/// balls, with the solution's cover if it has one. That takes a search, which
/// SolveOptions::certificate saves. Returns false and writes nothing if the search runs out of
/// memory. Throws Error, and Stopped.
bool write_certificate(const Graph& graph, std::uint64_t k, const Solution& solution,
                       const std::string& folder, const Control& control = {});

}  // namespace kcover
