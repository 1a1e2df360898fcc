#pragma once

#include <string>

#include "kcover/metric_file.hpp"
#include "kcover/solve.hpp"

/// The ways in which `solve` tells its result.
namespace kcover::cli {

/// One line, such as "optimal: cost 594 with 10 balls".
std::string solution_summary(const MetricFile& file, const Solution& solution,
                             const SolveOptions& options);
/// The summary, then a table of the balls.
std::string solution_report(const MetricFile& file, const Solution& solution,
                            const SolveOptions& options);
/// A line for each part of the work, and for each counter that is not 0.
std::string statistics_report(const Statistics& stats);
std::string solution_json(const MetricFile& file, const Solution& solution,
                          const SolveOptions& options, bool with_stats);

}  // namespace kcover::cli
