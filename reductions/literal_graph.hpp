#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "reductions/catalogue.hpp"

/// What the paper's two constructions share: a level for each variable, with its two literals as
/// hubs, a point for each clause, and guards.
namespace kcover::literal_graph {

struct Guards {
  std::uint64_t count = 0;
  std::uint64_t steps = 0;  ///< a step of their path weighs 2^level / steps; 0 if there is no path
};

/// The guards of one of k levels. `gadget` is never automatic.
using GuardRule = Guards (*)(Gadget gadget, std::uint64_t level, std::uint64_t k);

/// The number of literals and guards. Throws LimitError if k is too large to count them.
std::uint64_t level_points(GuardRule guards, Gadget gadget, std::uint32_t k);

/// The formulas that give a construction its kind of metric.
struct FormulaClass {
  const char* description;
  std::function<std::optional<std::string>()> why_outside;
  std::function<Transformed()> transform;
};

/// Brings the formula into the class as the options say, chooses the gadget, and counts.
ReductionPlan plan(const Formula& formula, GuardRule guards, const FormulaClass& wanted,
                   const ReduceOptions& options, Purpose purpose, const Control& control);

/// The literal with code c is point c. The clauses follow, then the guards, level by level.
void build(GuardRule guards, Reduction& reduction, const Control& control);

Picks forward(const Reduction& reduction, const Assignment& model);
Assignment back(const ReductionMap& map, const Picks& picks);

}  // namespace kcover::literal_graph
