#pragma once

#include <memory>

#include "core/counts.hpp"
#include "inquiry.hpp"
#include "slots/skeleton.hpp"

namespace kcover::slots {

/// The slot search. It settles the inquiry, or gives way and leaves its bounds. The metric has more
/// points than balls, and a cover. `naming` numbers the plain points, and `copies` those of the
/// folds. `patience` multiplies the work that it may do. Returns whether more patience may help.
/// Throws Stopped.
bool solve(const std::shared_ptr<const Skeleton>& skeleton, const Naming& naming,
           const Copies& copies, Inquiry& inquiry, std::uint64_t patience);

}  // namespace kcover::slots
