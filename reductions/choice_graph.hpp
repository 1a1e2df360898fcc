#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "reductions/catalogue.hpp"

/// The graph of a choice problem. Each level picks one of its values, and a constraint holds if one
/// of its (level, value) pairs is picked.
namespace kcover::choice_graph {

/// There is at least one level, and each has a value.
struct Shape {
  std::uint64_t levels = 1;
  std::uint64_t values = 1;
  std::uint64_t top_values = values;  ///< of the last level
  Integer constraints{};
  Integer pairs{};  ///< of all constraints together
};

/// Counts without allocating. Throws LimitError if the size passes what can be counted.
ReductionPlan plan(const Shape& shape);

/// The hubs are the first points, by level and value. The constraints follow, then the guards.
class Builder {
 public:
  using HubLabel = std::function<std::string(std::uint32_t level, std::uint32_t value)>;

  Builder(Reduction& reduction, const Shape& shape, const HubLabel& label, const Control& control);

  void add_constraint(std::string label);
  /// Adds a pair to the latest constraint.
  void add_pair(std::uint32_t level, std::uint32_t value);
  void finish();

 private:
  Point add_point() { return Point{graph_.points++}; }
  void join(Point from, Point to, std::uint32_t exponent);

  Reduction& reduction_;
  Graph& graph_;
  const Control& control_;
};

/// Checks that one ball of radius 2^k holds every point, so that no optimum is above that.
std::string broken_promise(const Reduction& reduction, const Control& control);

/// A graph's edges, each once and with its lower end first.
std::vector<std::array<std::uint32_t, 2>> distinct_edges(const GraphProblem& graph);

}  // namespace kcover::choice_graph
