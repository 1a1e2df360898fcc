#pragma once

#include <string_view>

#include "kcover/number.hpp"

namespace kcover {

/// Most numbers are at most 19 digits with a point and a small exponent, and need no long
/// arithmetic. Sets `value` if `text` is such a number, without a sign.
bool parse_short(std::string_view text, Rational& value);

}  // namespace kcover
