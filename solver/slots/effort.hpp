#pragma once

#include "inquiry.hpp"

namespace kcover::slots {

/// Thrown when the slot search gives way.
struct GiveWay {
  const char* reason;
};

/// Counts the work of the slot search against what it is allowed.
struct Effort {
  Inquiry& inquiry;
  std::uint64_t allowed = UINT64_MAX;  ///< for Count::steps
  std::uint64_t pause = UINT64_MAX;    ///< the same, for the pass at hand

  /// Throws Stopped and GiveWay.
  void spend(std::uint64_t steps) {
    const std::uint64_t before = inquiry.counters[Count::steps];
    const std::uint64_t after = inquiry.counters[Count::steps] += steps;
    if ((before ^ after) >= 256) inquiry.control.poll();
    if ((after > allowed && !inquiry.only) || after > pause)
      throw GiveWay{"too few balls are forced for the work that it took"};
  }
};

}  // namespace kcover::slots
