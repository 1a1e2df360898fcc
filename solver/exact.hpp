#pragma once

#include "inquiry.hpp"

namespace kcover {

/// The one entry to the exact searches. Unless it is stopped or runs out of memory, it settles the
/// inquiry. `metric` is the question's, or has the same distances. Euclidean distances are rounded
/// down, as the inquiry's grid and measure then say, or else up, as Distances gives them.
void settle(MetricView metric, Inquiry& inquiry, bool rounded_down);

/// The exact algorithm on the distances that Distances gives, with no certificate.
Solution solve_as_given(const Question& question, unsigned threads, const Control& control);

}  // namespace kcover
