#include "core/short_number.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace kcover {
namespace {

constexpr auto powers_of_five = [] {
  std::array<std::uint64_t, 28> powers{1};  // all that fit
  for (std::size_t at = 1; at < powers.size(); ++at) powers[at] = 5 * powers[at - 1];
  return powers;
}();

/// Moves the digits at the start of `rest` to the end of `number`, as long as they fit.
int take_digits(std::string_view& rest, std::uint64_t& number) {
  constexpr std::uint64_t full = 1'000'000'000'000'000'000;
  std::size_t at = 0;
  for (; at < rest.size() && rest[at] >= '0' && rest[at] <= '9' && number < full; ++at) {
    number = 10 * number + static_cast<std::uint64_t>(rest[at] - '0');
  }
  rest.remove_prefix(at);
  return static_cast<int>(at);
}

bool skip(std::string_view& rest, char mark) {
  if (!rest.starts_with(mark)) return false;
  rest.remove_prefix(1);
  return true;
}

void set_shifted(mpz_ptr target, std::uint64_t number, int shift) {
  const bool fits = shift < std::countl_zero(number);
  mpz_set_ui(target, fits ? number << shift : number);
  if (!fits) mpz_mul_2exp(target, target, shift);
}

}  // namespace

bool parse_short(std::string_view text, Rational& value) {
  constexpr std::size_t longest = 40;
  if (text.size() > longest) return false;
  std::uint64_t digits = 0;
  const int whole = take_digits(text, digits);
  const int decimals = skip(text, '.') ? take_digits(text, digits) : 0;
  if (whole + decimals == 0) return false;
  int scale = -decimals;
  if (skip(text, 'e') || skip(text, 'E')) {
    const bool down = skip(text, '-');
    if (!down) skip(text, '+');
    std::uint64_t exponent = 0;
    if (take_digits(text, exponent) == 0 || exponent > 2 * longest) return false;
    scale += (down ? -1 : 1) * static_cast<int>(exponent);
  }
  if (!text.empty() || std::max(scale, -scale) >= std::ssize(powers_of_five)) return false;

  if (digits == 0 || scale >= 0) {
    mpq_set_ui(value.get_mpq_t(), digits, 1);
    if (scale <= 0) return true;
    mpz_mul_ui(value.get_num_mpz_t(), value.get_num_mpz_t(), powers_of_five[scale]);
    mpz_mul_2exp(value.get_num_mpz_t(), value.get_num_mpz_t(), scale);
    return true;
  }
  // A power of ten shares no factors with the digits but twos and fives.
  const int shared_twos = std::min(std::countr_zero(digits), -scale);
  digits >>= shared_twos;
  int fives = -scale;
  for (; fives > 0 && digits % 5 == 0; --fives) digits /= 5;
  mpz_set_ui(value.get_num_mpz_t(), digits);
  set_shifted(value.get_den_mpz_t(), powers_of_five[fives], -scale - shared_twos);
  return true;
}

}  // namespace kcover
