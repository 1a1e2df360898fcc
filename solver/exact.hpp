#pragma once

#include "inquiry.hpp"

namespace kcover {

/// The one entry to the exact searches. Unless it is stopped or runs out of memory, it settles the
/// inquiry. The metric is well formed. Euclidean distances are rounded down, as the inquiry's grid
/// and measure then say, or else up, as Distances gives them.
void settle(const Graph& graph, Inquiry& inquiry);
void settle(const Metric& metric, Inquiry& inquiry, bool rounded_down);

/// The exact algorithm on the distances that Distances gives, with no certificate.
Solution solve_as_given(const Metric& metric, std::uint64_t k, const SolveOptions& options,
                        const Control& control);

}  // namespace kcover
