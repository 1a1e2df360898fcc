#pragma once

#include <cstdint>
#include <vector>

#include "kcover/instance.hpp"

namespace kcover {

/// How a search's points are called in the caller's metric.
struct Naming {
  std::uint32_t written = UINT32_MAX;  ///< the points below this keep their numbers
  std::vector<Point> copies{};         ///< the numbers of the others

  [[nodiscard]] Point point(std::uint32_t number) const {
    return number < written ? Point{number} : copies[number - written];
  }
};

}  // namespace kcover
