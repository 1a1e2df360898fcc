#pragma once

#include <bit>
#include <compare>
#include <memory>

#include "kcover/number.hpp"

namespace kcover::certificate {

inline std::uint64_t bytes_of(const Integer& value) { return 8 * mpz_size(value.get_mpz_t()); }

/// An exact integer of any size. One below 2^126 needs no allocation, and copies share the others.
class Length {
 public:
  Length(std::int64_t value = 0) : small_(value) {}
  explicit Length(Integer value);

  [[nodiscard]] Integer exact() const;
  /// The value, which must not be negative, or `most` if that is less.
  [[nodiscard]] std::int64_t at_most(std::int64_t most) const {
    return big_ || small_ > most ? most : static_cast<std::int64_t>(small_);
  }
  /// The square root, rounded down, of a value that must not be negative.
  [[nodiscard]] Length root() const;
  [[nodiscard]] std::size_t bytes() const {
    return sizeof(Length) + (big_ ? 64 + bytes_of(*big_) : 0);
  }

  friend Length operator+(const Length& a, const Length& b) {
    return a.big_ || b.big_ ? slowly(mpz_add, a, b) : of(a.small_ + b.small_);
  }
  friend Length operator-(const Length& a, const Length& b) {
    return a.big_ || b.big_ ? slowly(mpz_sub, a, b) : of(a.small_ - b.small_);
  }
  friend Length operator*(const Length& a, const Length& b) {
    return a.bits() + b.bits() <= 126 ? of(a.small_ * b.small_) : slowly(mpz_mul, a, b);
  }
  /// Rounds down. `b` must be positive.
  friend Length operator/(const Length& a, const Length& b) {
    return a.big_ || b.big_ || a.small_ < 0 ? slowly(mpz_fdiv_q, a, b) : of(a.small_ / b.small_);
  }
  friend std::strong_ordering operator<=>(const Length& a, const Length& b) {
    return a.big_ && b.big_ ? cmp(*a.big_, *b.big_) <=> 0 : a.small_ <=> b.small_;
  }
  friend bool operator==(const Length& a, const Length& b) { return std::is_eq(a <=> b); }

 private:
  using Wide = __int128;
  static constexpr Wide edge = Wide{1} << 126;

  static Integer widened(Wide value);
  static Length slowly(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), const Length& a,
                       const Length& b);
  static Length of(Wide value) {
    if (value <= -edge || value >= edge) return Length(widened(value));
    Length length;
    length.small_ = value;
    return length;
  }
  /// Of the magnitude; 127 for any value in big_.
  [[nodiscard]] int bits() const {
    const Wide size = small_ < 0 ? -small_ : small_;
    const auto high = static_cast<std::uint64_t>(size >> 64);
    return high != 0 ? 128 - std::countl_zero(high)
                     : 64 - std::countl_zero(static_cast<std::uint64_t>(size));
  }

  Wide small_;  ///< `edge` with the sign of the value, if that is in big_
  std::shared_ptr<const Integer> big_;
};

}  // namespace kcover::certificate
