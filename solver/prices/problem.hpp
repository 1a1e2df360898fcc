#pragma once

#include "core/workers.hpp"
#include "ticks.hpp"

namespace kcover::prices {

/// What every part of one search shares.
struct Problem {
  const Ticks& ticks;
  std::uint32_t k;  ///< positive, and less than the number of points
  Workers& workers;
  const Control& control;
  bool proving = false;  ///< whether nodes keep a trail
};

}  // namespace kcover::prices
