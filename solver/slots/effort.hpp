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
  std::uint64_t allowed = UINT64_MAX;  ///< steps, beyond those of earlier tries
  std::uint64_t earlier = 0;
  std::uint64_t pause = UINT64_MAX;  ///< the count of steps at which the pass at hand ends

  [[nodiscard]] bool spent() const { return inquiry.counters[Count::steps] - earlier > allowed; }

  /// Throws Stopped and GiveWay.
  void spend(std::uint64_t steps) {
    const std::uint64_t before = inquiry.counters[Count::steps];
    const std::uint64_t after = inquiry.counters[Count::steps] += steps;
    if ((before ^ after) >= 256) inquiry.control.poll();
    if ((spent() && !inquiry.extras.only) || after > pause)
      throw GiveWay{"too few balls are forced for the work that it took"};
  }
};

}  // namespace kcover::slots
