#pragma once

#include <cstdint>
#include <vector>

#include "kcover/instance.hpp"

namespace kcover {

/// Leaves nothing but the metric to go by: renumbers points and weights, reorders edges and their
/// ends, and drops the labels. Returns the new number of each written point.
std::vector<Point> shuffle(Instance& instance, std::uint64_t seed, const Control& control);

}  // namespace kcover
