#pragma once

#include "core/line_reader.hpp"
#include "kcover/metric_file.hpp"

namespace kcover {

/// Reads a .kcover instance, or a matrix that is only n lines of n numbers with blanks between
/// them. None of the code that works out formats takes part. Counts are kept. Throws InputError.
MetricFile parse_plain(LineReader& in, std::uint64_t max_points = default_max_points);

}  // namespace kcover
