#pragma once

#include "inquiry.hpp"

namespace kcover {

/// solve() with the exact algorithm, on a well-formed metric. With `only`, that search alone runs,
/// however long it takes. The status is unknown or feasible if it cannot finish.
Solution solve_with(std::optional<Method> only, const Metric& metric, std::uint64_t k,
                    const SolveOptions& options = {}, const Control& control = {});

}  // namespace kcover
