#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "command.hpp"
#include "core/readers.hpp"
#include "kcover/metric_file.hpp"

namespace kcover::cli {

/// The options of every command that reads a metric. The command declares the file's name itself.
class MetricInput {
 public:
  /// Adds -k, --max-points, the variant, and the options that say how to read the file.
  void declare(Command& command);
  /// Adds the same without -k and --max-points.
  void declare_reading(Command& command);
  /// Adds only those that apply to a graph without weights.
  void declare_for_graph(Command& command);

  /// Whether any option says how to read the file.
  [[nodiscard]] bool names_format() const;
  [[nodiscard]] MetricOptions options() const;
  /// Those that were given.
  [[nodiscard]] VariantFlags variant_flags() const;
  /// Reads the file, with -k and the flags of the variant in place of the file's own.
  [[nodiscard]] MetricFile read(const std::string& path, const Control& control) const;
  [[nodiscard]] MetricFile read(LineReader& in) const;

  std::optional<std::uint64_t> k;
  bool keep_counts = false;  ///< as in MetricOptions

 private:
  void declare_format(Command& command, const std::string& help);
  void apply_variant(MetricFile& file) const;

  VariantFlags variant_;
  std::string objective_;
  std::string format_ = "auto";
  std::string norm_;
  std::string columns_;
  std::string header_ = "auto";
  std::string decimal_ = "auto";
  std::string comments_ = "auto";
  std::uint64_t skip_lines_ = 0;
  std::uint64_t max_points_ = default_max_points;
};

/// The value of `--budget TEXT`, which is a number or "file"; nothing if the text is empty.
std::optional<Rational> budget_named(const std::string& text,
                                     const std::optional<Rational>& of_file);

/// The question of a file that MetricInput has read. Throws Error, which asks for -k, if it has
/// none.
Question question_of(const MetricFile& file);

}  // namespace kcover::cli
