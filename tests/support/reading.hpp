#pragma once

#include <string>

#include "core/decimal.hpp"
#include "core/distances.hpp"
#include "core/metric_parser.hpp"
#include "tests/support/support.hpp"

namespace kcover::test {

struct Reading {
  MetricFile file;
  std::string notes;
};

inline Reading read_text_as_metric(const std::string& text, const MetricOptions& options = {}) {
  Reading reading;
  LineReader in("f", text, {.on_note = [&](std::string_view note) { reading.notes += note; }});
  reading.file = parse_metric(in, options);
  return reading;
}

/// Between points that count from 1; "apart" if there is no path.
inline std::string distance_text(const Metric& metric, std::uint32_t a, std::uint32_t b) {
  const auto distance = Distances(metric).between(Point{a - 1}, Point{b - 1});
  return distance ? format_decimal(*distance) : "apart";
}

}  // namespace kcover::test
