#include "kcover/number.hpp"

#include "core/decimal.hpp"
#include "tests/support/support.hpp"

using namespace kcover;

TEST_CASE("every form of number is read exactly") {
  CHECK(parse_number("12") == 12);
  CHECK(parse_number("1.25") == fraction(5, 4));
  CHECK(parse_number("2.5e3") == 2500);
  CHECK(parse_number("6/8") == fraction(3, 4));
  CHECK(parse_number("2^3/9") == fraction(8, 9));
  CHECK(parse_number("3*2^9/7") == fraction(1536, 7));
  CHECK(parse_number("2^232-1") == Rational(power_of_two(232) - 1));
}

TEST_CASE("decimals have their value in lowest terms, on either side of a machine word") {
  for (const std::string digits : {"0", "7", "625", "4096", "1000000", "9999999999999999999",
                                   "9223372036854775808", "18446744073709551616"}) {
    for (std::size_t point = 0; point <= digits.size(); ++point) {
      for (int exponent = -32; exponent <= 50; ++exponent) {
        const std::string text =
            digits.substr(0, point) + "." + digits.substr(point) + "e" + std::to_string(exponent);
        CAPTURE(text);
        const auto decimals = static_cast<int>(digits.size() - point);
        const Rational expected = Integer(digits) * power_of_ten(exponent - decimals);
        REQUIRE(parse_number(text).get_str() == expected.get_str());
      }
    }
  }
}

TEST_CASE("what is no number is refused with its cause") {
  const auto cause = [](const char* text) { return test::error_of([&] { parse_number(text); }); };
  CHECK(test::contains(cause("-1"), "negative"));
  CHECK(test::contains(cause("1/0"), "divides by zero"));
  CHECK(test::contains(cause("2^99999999999"), "past the limit"));
  for (const char* text : {"", "nan", "1x", "2^", "3^2", "1/", "."}) {
    CHECK(test::contains(cause(text), "not a number"));
  }
}

TEST_CASE("short forms read back") {
  CHECK(format_short(Rational(power_of_two(232) - 1)) == "2^232-1");
  CHECK(format_short(63) == "63");
  for (const char* text : {"0", "17/9", "2^40/7", "3*2^40", "2^100+5", "2^100-6", "1234567"}) {
    CHECK(parse_number(format_short(parse_number(text))) == parse_number(text));
  }
}
