#pragma once

#include <algorithm>
#include <map>
#include <string>

#include "solver/solver.hpp"

namespace kcover {

/// solve() by one search alone, or by all of them if the name is empty.
inline Solution solve_with(const std::string& search, MetricView metric, std::uint64_t k,
                           const SolveOptions& options = {}, const Control& control = {}) {
  return solve({metric, k, options.budget}, options, control, {.search = search});
}

/// Thresholds with which the price search tries splits on a few points too. One row a visit leaves
/// its bound still rising.
inline std::map<std::string, double> eager_trials() {
  return {{"least_trial_rows", 0},
          {"most_trial_rows", 10},
          {"trial_rise", 0},
          {"rows_per_round", 1},
          {"rounds_per_visit", 1}};
}

/// One of the counts of `solve --stats`; 0 if it is absent.
inline std::uint64_t count_of(const Solution& solution, const std::string& name) {
  const auto& all = solution.stats.counters;
  const auto found = std::ranges::find_if(all, [&](const auto& one) { return one.first == name; });
  return found == all.end() ? 0 : found->second;
}

}  // namespace kcover
