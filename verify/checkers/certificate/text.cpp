#include "certificate/text.hpp"

namespace kcover::certificate {

void require_memory(const LineReader& in, std::uint64_t bytes, std::uint64_t cap) {
  if (bytes <= cap) return;
  in.give_up("the proof needs more than the limit of " + std::to_string(cap >> 20) +
             " MiB of memory");
}

void Text::advance() {
  expect_end(rest_);
  control().poll();
  while (const auto text = next()) {
    rest_ = *text;
    kind_ = word();
    if (!kind_.empty() && kind_ != "c") return;
  }
  kind_ = rest_ = {};
}

void Text::unexpected(const std::string& expected) const {
  if (kind_.empty()) fail("the file ends before the proof does");
  fail("expected " + expected + ", found " + quote(kind_));
}

void Text::colon() {
  if (word() != ":") fail("expected a colon, with a blank on each side, before the points");
}

Length Text::length(std::string_view what, const Rational& unit) {
  const Rational units = rational(what) / unit;
  if (units.get_den() != 1) fail(std::string(what) + " is no multiple of " + format_short(unit));
  return Length(units.get_num());
}

Length rounded_down(const Rational& value) {
  return Length(value.get_num()) / Length(value.get_den());
}

Length rounded_up(const Rational& value) { return 0 - rounded_down(-value); }

}  // namespace kcover::certificate
