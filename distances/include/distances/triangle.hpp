#pragma once

#include <optional>
#include <string>

#include "core/question.hpp"

namespace kcover {

/// Three points that break the triangle inequality, in words; nothing if none are found. Without
/// `all_triples`, a table of more than a few hundred points is searched through a sample of middle
/// points, and a point set only if its norm rounds to the nearest whole number. Throws Stopped.
std::optional<std::string> broken_triangle(MetricView metric, const Control& control,
                                           bool all_triples = false);

}  // namespace kcover
