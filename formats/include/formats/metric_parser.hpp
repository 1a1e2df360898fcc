#pragma once

#include <array>
#include <string_view>

#include "core/line_reader.hpp"
#include "kcover/metric_file.hpp"

namespace kcover {

/// In the order of MetricFormat.
inline constexpr std::array<std::string_view, 21> metric_format_names = {
    "kcover",   "points", "matrix",    "tsplib", "pmed",   "gr",  "edges",
    "col",      "pace",   "metis",     "pajek",  "konect", "mtx", "graphml",
    "networkx", "stp",    "adjacency", "arff",   "graph6", "lgl", "centres-by-clients"};
static_assert(metric_format_names.size() ==
              static_cast<std::size_t>(MetricFormat::centres_by_clients) + 1);

constexpr std::string_view format_name(MetricFormat format) {
  return metric_format_names.at(static_cast<std::size_t>(format));
}

/// read_metric for input that is already open.
MetricFile parse_metric(LineReader& in, const MetricOptions& options = {});

/// Writes out the copies of a counted graph that was read from `in` with `keep_counts`. The lists
/// of its variant then name the copies too. Throws LimitError.
void expand_counts(MetricFile& file, const LineReader& in, std::uint64_t max_points);

}  // namespace kcover
