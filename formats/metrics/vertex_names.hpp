#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/line_reader.hpp"
#include "kcover/metric_file.hpp"
#include "words.hpp"

namespace kcover {

/// Turns the ends of edges into points, for files that do not list their vertices. If all ends are
/// whole numbers they keep their order. Otherwise they are names, numbered as they first occur.
class VertexNames {
 public:
  VertexNames(const LineReader& in, const MetricOptions& options) : in_(in), options_(options) {}

  /// A stand-in for the vertex, which settle() replaces.
  Point add(std::string_view name, std::uint64_t line);

  /// Gives the file's graph its points and labels, and its edges their true ends. `declared`
  /// vertices exist even without edges. Returns a remark on the numbering, which starts with "; ",
  /// if that is not the file's own.
  std::string settle(MetricFile& file, std::optional<std::uint64_t> declared = {});

 private:
  using Numbers = std::vector<std::optional<std::uint64_t>>;

  [[nodiscard]] std::optional<std::pair<std::uint32_t, std::uint32_t>> spelled_twice(
      const Numbers& numbers) const;
  void check_spellings(const Numbers& numbers, bool all_numbers) const;
  std::vector<Point> order_numbers(const Numbers& numbers, std::optional<std::uint64_t> declared,
                                   MetricFile& file) const;
  std::vector<Point> order_names(MetricFile& file) const;
  void question_lookalikes(const std::vector<Point>& points, const MetricFile& file) const;
  void check_points(std::uint64_t points) const;
  [[noreturn]] void fail(std::uint32_t name, const std::string& cause) const;

  const LineReader& in_;
  const MetricOptions& options_;
  Words names_{Words::Sharing::always};
  std::vector<std::uint64_t> lines_;  ///< on which each name first occurs
};

}  // namespace kcover
