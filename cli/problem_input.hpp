#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "command.hpp"
#include "core/wording.hpp"
#include "kcover/reduce.hpp"
#include "metric_input.hpp"

namespace kcover::cli {

/// The options that choose a reduction of the catalogue and read the problem that it starts from.
class ProblemInput {
 public:
  /// Adds --to, --from, each source's bound, --group, --gadget, --counted and those of the readers.
  void declare(Command& command, const std::string& to_help);

  /// Throws Error if an option is missing, or would be ignored.
  void check() const;
  /// Whether any option chooses among kcover's own reductions.
  [[nodiscard]] bool chooses() const;
  [[nodiscard]] bool names_construction() const { return !to_.empty(); }

  [[nodiscard]] Source source() const;
  /// The one that is named, or else the source's defaults.
  [[nodiscard]] std::vector<Construction> constructions() const;
  [[nodiscard]] Gadget gadget() const;
  [[nodiscard]] std::uint64_t group() const { return group_.value_or(ReduceOptions{}.group); }
  [[nodiscard]] bool counted() const { return counted_; }

  [[nodiscard]] Problem read(const std::string& path, std::uint64_t max_points,
                             const Control& control) const;

 private:
  std::string to_;
  std::string from_ = "cnf";
  std::string gadget_;
  std::map<Source, std::optional<std::uint64_t>> bounds_;
  std::optional<std::uint64_t> group_;
  bool counted_ = false;
  DimacsOptions dimacs_;
  MetricInput graph_;
};

}  // namespace kcover::cli
