#pragma once

#include <string>

#include "core/decimal.hpp"
#include "distances/distances.hpp"
#include "formats/metric_parser.hpp"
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

/// The format, then a table's coordinates or any other metric's upper triangle, row by row.
inline std::string content(const std::string& text, const MetricOptions& options = {}) {
  const MetricFile file = read_text_as_metric(text, options).file;
  std::string result(metric_format_names.at(static_cast<std::size_t>(file.format)));
  if (file.format == MetricFormat::points) {
    const auto& set = std::get<PointSet>(file.metric);
    for (std::size_t i = 0; i < set.coordinates.size(); ++i) {
      result += (i % set.dimensions == 0 ? " | " : " ") + format_decimal(set.coordinates[i]);
    }
    return result;
  }
  const std::uint32_t points = point_count(file.metric);
  for (std::uint32_t a = 1; a < points; ++a) {
    for (std::uint32_t b = a + 1; b <= points; ++b) {
      CHECK(distance_text(file.metric, a, b) == distance_text(file.metric, b, a));
      result += (b == a + 1 ? " | " : " ") + distance_text(file.metric, a, b);
    }
  }
  return result;
}

inline std::string notes(const std::string& text) { return read_text_as_metric(text).notes; }

inline void check_refused(const std::string& text, const std::string& cause,
                          const MetricOptions& options = {}) {
  const std::string message = error_of([&] { read_text_as_metric(text, options); });
  INFO(text, " gave: ", message);
  CHECK(contains(message, cause));
}

inline void check_all_read_as(const std::string& expected, const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    INFO(text);
    std::string found;
    CHECK(error_of([&] { found = content(text); }) == "");
    CHECK(found == expected);
  }
}

}  // namespace kcover::test
