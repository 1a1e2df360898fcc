#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "kcover/instance.hpp"

/// What can be learnt of an instance without solving it.
namespace kcover {

/// The least ball that holds every point; nothing if the graph is empty or not connected. The
/// search ends early at a radius of `floor`, for a caller who knows that none is less. Throws
/// Stopped.
std::optional<Ball> best_single_ball(const Graph& graph, const Rational& floor = 0,
                                     const Control& control = {});

/// The number of edges at each point, sorted.
std::vector<std::uint32_t> sorted_degrees(const Graph& graph);

struct Outline {
  std::vector<std::uint32_t> degrees{};  ///< sorted; they give the points and edges too
  std::optional<Rational> one_ball{};

  bool operator==(const Outline&) const = default;
};

Outline outline_of(const Graph& graph);

}  // namespace kcover
