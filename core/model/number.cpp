#include "kcover/number.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <map>

#include "core/decimal.hpp"
#include "core/format.hpp"
#include "core/limits.hpp"
#include "core/wording.hpp"
#include "kcover/error.hpp"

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

bool skip(std::string_view& rest, std::string_view mark) {
  if (!rest.starts_with(mark)) return false;
  rest.remove_prefix(mark.size());
  return true;
}

void set_shifted(mpz_ptr target, std::uint64_t number, int shift) {
  const bool fits = shift < std::countl_zero(number);
  mpz_set_ui(target, fits ? number << shift : number);
  if (!fits) mpz_mul_2exp(target, target, shift);
}

class NumberParser {
 public:
  explicit NumberParser(std::string_view text) : text_(text), rest_(text) {}

  Rational parse() {
    if (text_.size() > limits::number_length) {
      throw LimitError(fmt::format("{} is longer than the limit of {} characters", quote(text_),
                                   limits::number_length));
    }
    const bool minus = skip("-");
    if (!minus) skip("+");
    Rational value = magnitude();
    if (!rest_.empty()) malformed();
    if (value < 0 || (minus && value != 0)) throw Error(quote(text_) + " is negative");
    return value;
  }

 private:
  Rational magnitude() {
    if (skip("2^")) {
      const Integer power = power_of_two(exponent());
      if (skip("-")) return {power - integer()};
      if (skip("+")) return {power + integer()};
      return divided(power);
    }
    const std::string_view whole = digits();
    if (rest_.starts_with('.') || rest_.starts_with('e') || rest_.starts_with('E')) {
      return decimal(whole);
    }
    const Integer factor = to_integer(whole);
    return divided(skip("*2^") ? Integer(factor << exponent()) : factor);
  }

  Rational decimal(std::string_view whole) {
    const std::string_view decimals = skip(".") ? digits() : "";
    Integer numerator = to_integer(std::string(whole) + std::string(decimals));
    Integer denominator = power_of_ten(decimals.size());
    if (skip("e") || skip("E")) {
      const bool down = skip("-");
      if (!down) skip("+");
      (down ? denominator : numerator) *= power_of_ten(exponent());
    }
    return fraction(numerator, denominator);
  }

  Rational divided(const Integer& numerator) {
    if (!skip("/")) return {numerator};
    const Integer denominator = integer();
    if (denominator == 0) throw Error(quote(text_) + " divides by zero");
    return fraction(numerator, denominator);
  }

  std::uint64_t exponent() {
    const std::string_view word = digits();
    if (word.empty()) malformed();
    std::uint64_t value = 0;
    const auto read = std::from_chars(word.data(), word.data() + word.size(), value);
    if (read.ec != std::errc() || value > limits::exponent) {
      throw LimitError(
          fmt::format("{} has an exponent past the limit of {}", quote(text_), limits::exponent));
    }
    return value;
  }

  Integer integer() { return to_integer(digits()); }

  [[nodiscard]] Integer to_integer(std::string_view word) const {
    if (word.empty()) malformed();
    return Integer(std::string(word), 10);
  }

  static Integer power_of_ten(std::uint64_t exponent) {
    // A word as short as 1e99999 must not take long, so the large factor is kept for the next.
    constexpr std::uint64_t step = 512;
    Integer power;
    mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent % step);
    if (exponent < step) return power;
    thread_local std::map<std::uint64_t, Integer> kept;
    Integer& factor = kept[exponent / step];
    if (factor == 0) mpz_ui_pow_ui(factor.get_mpz_t(), 10, exponent / step * step);
    return power * factor;
  }

  std::string_view digits() {
    const std::string_view word = rest_.substr(
        0, std::ranges::find_if(rest_, [](char c) { return c < '0' || c > '9'; }) - rest_.begin());
    rest_.remove_prefix(word.size());
    return word;
  }

  bool skip(std::string_view prefix) { return kcover::skip(rest_, prefix); }

  [[noreturn]] void malformed() const {
    throw Error(quote(text_) + " is not a number such as 12, 1.5, 3/4, 2^9, 3*2^9/7 or 2^9-1");
  }

  std::string_view text_;
  std::string_view rest_;
};

std::uint64_t bits(const Integer& value) { return mpz_sizeinbase(value.get_mpz_t(), 2); }

}  // namespace

Integer power_of_two(std::uint64_t exponent) { return Integer(1) << exponent; }

Rational fraction(const Integer& numerator, const Integer& denominator) {
  Rational value(numerator, denominator);
  value.canonicalize();
  return value;
}

bool parse_short(std::string_view text, Rational& value) {
  constexpr std::size_t longest = 40;
  if (text.size() > longest) return false;
  std::uint64_t digits = 0;
  const int whole = take_digits(text, digits);
  const int decimals = skip(text, ".") ? take_digits(text, digits) : 0;
  if (whole + decimals == 0) return false;
  int scale = -decimals;
  if (skip(text, "e") || skip(text, "E")) {
    const bool down = skip(text, "-");
    if (!down) skip(text, "+");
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

Rational parse_number(std::string_view text) {
  Rational value;
  if (!parse_short(text, value)) value = NumberParser(text).parse();
  return value;
}

std::string format_plain(const Rational& value) { return value.get_str(); }

std::string format_short(const Rational& value) {
  const Integer& numerator = value.get_num();
  if (numerator < 1024 || bits(numerator) > limits::exponent) return format_plain(value);
  const bool whole = value.get_den() == 1;
  const std::string divisor = whole ? "" : "/" + value.get_den().get_str();

  const std::uint64_t twos = mpz_scan1(numerator.get_mpz_t(), 0);
  const Integer odd = numerator >> twos;
  if (odd == 1) return fmt::format("2^{}{}", twos, divisor);
  if (whole && bits(numerator) >= 16 && mpz_popcount(numerator.get_mpz_t()) == bits(numerator)) {
    return fmt::format("2^{}-1", bits(numerator));
  }
  if (twos >= 32) return fmt::format("{}*2^{}{}", odd.get_str(), twos, divisor);
  if (whole && bits(numerator) > 32) {
    for (const std::uint64_t exponent : {bits(numerator), bits(numerator) - 1}) {
      const Integer offset = numerator - power_of_two(exponent);
      if (2 * bits(offset) <= exponent) {
        return fmt::format("2^{}{}{}", exponent, offset > 0 ? "+" : "", offset.get_str());
      }
    }
  }
  return format_plain(value);
}

}  // namespace kcover
