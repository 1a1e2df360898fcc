#pragma once

#include "distances/distances.hpp"
#include "naming.hpp"

namespace kcover {

/// A metric as the searches see it: whole numbers of one unit. Euclidean distances may be rounded
/// down to that unit, so that what is proved for the lengths holds for the true distances too.
/// Threads may share one object.
class Lengths {
 public:
  explicit Lengths(const Distances& distances, bool rounded_down = false, Naming naming = {})
      : distances_(distances), rounded_down_(rounded_down), naming_(std::move(naming)) {}

  [[nodiscard]] std::uint32_t points() const { return distances_.points(); }
  [[nodiscard]] const Rational& unit() const { return distances_.unit(); }
  [[nodiscard]] std::uint64_t bits() const { return distances_.bits(); }
  [[nodiscard]] const Naming& naming() const { return naming_; }

  /// As Distances::row.
  void row(std::uint32_t from, std::span<Integer> out, std::span<const Point> to = {}) const;
  /// Each length over 2^shift, rounded down, but at most `most`, which also stands for no path.
  [[nodiscard]] std::vector<std::int64_t> coarse_row(std::uint32_t from, std::uint64_t shift,
                                                     std::int64_t most) const;
  /// All points whose length from `from` lies between the bounds, and perhaps some others.
  [[nodiscard]] std::vector<Point> roughly_between(std::uint32_t from, const Integer& low,
                                                   const Integer& high) const;
  /// For lengths that are rounded down: a radius, as Distances gives them, that holds what the ball
  /// does.
  [[nodiscard]] Rational rounded_up(const Ball& ball) const;

 private:
  const Distances& distances_;
  bool rounded_down_;
  Naming naming_;
};

}  // namespace kcover
