#pragma once

#include <algorithm>
#include <cmath>

#include "core/decimal.hpp"
#include "kcover/metric.hpp"

namespace kcover {

inline bool is_tsplib(Norm norm) {
  return norm != Norm::euclidean && norm != Norm::manhattan && norm != Norm::chebyshev;
}

/// TSPLIB's distances: whole numbers that TSPLIB defines by double-precision formulas. Exact roots
/// would give another metric, in which 0.8 and 2.3 are 2 apart and not 1. The checkers use floating
/// point nowhere else.
class Tsplib {
 public:
  explicit Tsplib(const PointSet& set) : norm_(set.norm), dimensions_(set.dimensions) {
    for (const Rational& coordinate : set.coordinates) {
      const double value = nearest_double(coordinate);
      if (!(std::abs(value) <= 1e15)) {
        throw LimitError("TSPLIB's distances need coordinates of at most 1e15");
      }
      double degrees = 0;
      const double minutes = std::modf(value, &degrees);
      at_.push_back(norm_ == Norm::geo ? 3.141592 * (degrees + 5 * minutes / 3) / 180 : value);
    }
  }

  /// For two different points.
  [[nodiscard]] std::int64_t distance(std::size_t from, std::size_t to) const {
    const double* a = &at_[from * dimensions_];
    const double* b = &at_[to * dimensions_];
    if (norm_ == Norm::geo) {
      const double across = std::cos(a[1] - b[1]);
      const double sum =
          (1 + across) * std::cos(a[0] - b[0]) - (1 - across) * std::cos(a[0] + b[0]);
      return static_cast<std::int64_t>(6378.388 * std::acos(std::clamp(sum / 2, -1.0, 1.0)) + 1);
    }
    double squared = 0;
    for (std::size_t i = 0; i < dimensions_; ++i) squared += (a[i] - b[i]) * (a[i] - b[i]);
    const double root = std::sqrt(norm_ == Norm::att ? squared / 10 : squared);
    return static_cast<std::int64_t>(norm_ == Norm::euc_2d ? root + 0.5 : std::ceil(root));
  }

 private:
  Norm norm_;
  std::size_t dimensions_;
  std::vector<double> at_;
};

}  // namespace kcover
