#pragma once

#include "solver/solver.hpp"

namespace kcover {

/// solve() by one search alone, or by all of them if none is named.
inline Solution solve_with(std::optional<Method> only, MetricView metric, std::uint64_t k,
                           const SolveOptions& options = {}, const Control& control = {}) {
  return solve({metric, k, options.budget}, options, control, {.only = only});
}

}  // namespace kcover
