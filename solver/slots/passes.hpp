#pragma once

#include <memory>

#include "core/counts.hpp"
#include "inquiry.hpp"
#include "slots/skeleton.hpp"

namespace kcover::slots {

/// The slot search. It settles the inquiry, or gives way and leaves its bounds. The metric has more
/// points than balls, and a cover. `naming` numbers the plain points, and `copies` those of the
/// folds. Throws Stopped.
void solve(const std::shared_ptr<const Skeleton>& skeleton, const Naming& naming,
           const Copies& copies, Inquiry& inquiry);

}  // namespace kcover::slots
