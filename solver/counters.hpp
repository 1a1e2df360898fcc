#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace kcover {

/// What `solve --stats` reports. docs/solver.md says what each one means.
enum class Count : std::uint8_t {
  folds,
  passes,
  nodes,
  fold_branches,
  averaging_branches,
  divided_cases,
  raises,
  peels,
  residuals,
  sat_calls,
  cuts,
  steps,
  turns,
  splits,
  paid_radii,
  subsets,
  covers,
  probes,
  pools,
  sums,
  arc_tables,
  parts,
  part_inquiries,
  assignments,
  trial_splits
};

inline constexpr std::array<std::string_view, 25> count_names = {
    "folds",         "passes", "nodes",          "fold_branches", "averaging_branches",
    "divided_cases", "raises", "peels",          "residuals",     "sat_calls",
    "cuts",          "steps",  "turns",          "splits",        "paid_radii",
    "subsets",       "covers", "probes",         "pools",         "sums",
    "arc_tables",    "parts",  "part_inquiries", "assignments",   "trial_splits"};

struct Counters {
  std::array<std::uint64_t, count_names.size()> values{};

  std::uint64_t& operator[](Count count) { return values.at(static_cast<std::size_t>(count)); }
};

}  // namespace kcover
