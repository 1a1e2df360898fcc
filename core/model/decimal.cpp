#include "core/decimal.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace kcover {

Rational power_of_ten(std::int64_t exponent) {
  Integer power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<std::uint64_t>(std::abs(exponent)));
  return exponent >= 0 ? Rational(power) : Rational(1, power);
}

double nearest_double(const Rational& value) {
  const auto fits = [](const Integer& part) { return mpz_sizeinbase(part.get_mpz_t(), 2) <= 53; };
  if (fits(value.get_num()) && fits(value.get_den())) {
    return value.get_num().get_d() / value.get_den().get_d();
  }
  if (abs(value) >= power_of_two(1023)) return sgn(value) * HUGE_VAL;
  const double inner = value.get_d();
  const double outer = std::nextafter(inner, sgn(value) * HUGE_VAL);
  const int side = cmp(abs(2 * value), abs(Rational(inner) + Rational(outer)));
  const bool even = std::bit_cast<std::uint64_t>(inner) % 2 == 0;
  return side < 0 || (side == 0 && even) ? inner : outer;
}

std::string format_decimal(const Rational& value) {
  Integer rest;
  const auto twos = mpz_remove(rest.get_mpz_t(), value.get_den_mpz_t(), Integer(2).get_mpz_t());
  const auto fives = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), Integer(5).get_mpz_t());
  const std::size_t places = std::max(twos, fives);
  if (rest != 1 || places == 0) return format_plain(value);
  std::string digits = format_plain(abs(value) * power_of_ten(static_cast<std::int64_t>(places)));
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, ".");
  return value < 0 ? "-" + digits : digits;
}

std::string format_readable(const Rational& value) {
  std::string compact = format_short(value);
  if (value.get_den() == 1) return compact;
  const std::string decimal = format_decimal(value);
  return decimal.size() <= std::max<std::size_t>(compact.size(), 20) ? decimal : compact;
}

}  // namespace kcover
