#pragma once

#include "kcover/solve.hpp"

namespace kcover {

/// Lets the exact algorithm prove the bound that another has found, into `options.certificate`.
/// Sets `certified` if it does. On Euclidean points the bound may fall, within the tolerance.
void certify_afterwards(const Metric& metric, std::uint64_t k, Solution& solution,
                        const SolveOptions& options, const Control& control);

}  // namespace kcover
