#pragma once

#include "views.hpp"

namespace kcover {

/// For the plain problem: settles the inquiry if there is a ball for each point, or not one for
/// each component. It needs no distances, which a huge graph could not afford.
void settle_by_counting(MetricView metric, Inquiry& inquiry);

/// For a variant: gives the inquiry a first cover, or proves that there is none. Throws Stopped and
/// LimitError.
void cover_by_counting(Views& views, Inquiry& inquiry);

}  // namespace kcover
