#pragma once

#include <array>
#include <string_view>

#include "core/line_reader.hpp"
#include "kcover/metric_file.hpp"

namespace kcover {

/// In the order of MetricFormat.
inline constexpr std::array<std::string_view, 9> metric_format_names = {
    "kcover", "points", "matrix", "tsplib", "pmed", "gr", "edges", "col", "pace"};

/// read_metric for input that is already open.
MetricFile parse_metric(LineReader& in, const MetricOptions& options = {});

}  // namespace kcover
