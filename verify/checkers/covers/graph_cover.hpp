#pragma once

#include "kcover/instance.hpp"

namespace kcover {

/// The first point of the graph that no ball holds. The centres must be among its points.
std::optional<Point> first_uncovered(const Graph& graph, const Cover& cover,
                                     const Control& control);

}  // namespace kcover
