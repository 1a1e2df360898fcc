#pragma once

#include "distances/distances.hpp"
#include "verify/inspect.hpp"

namespace kcover::inspect {

/// Bounds the doubling constant over every ball. Memory grows with the square of the points.
Doubling bound_over_all_balls(const Distances& distances, const Control& control);

}  // namespace kcover::inspect
