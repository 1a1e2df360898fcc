#pragma once

#include <cstdint>
#include <string>
#include <string_view>

/// Numbers and users' text, as messages show them.
namespace kcover {

/// 4500000 as "4,500,000".
std::string with_commas(unsigned long long value);
/// "1 ball", "1,200 balls".
std::string counted(unsigned long long count, std::string_view noun);

/// A piece of input for a message: in quotes, shortened, with unprintable bytes escaped.
std::string quote(std::string_view text);

/// One character of UTF-8, or one byte that is not `valid` there.
struct Character {
  std::string_view bytes;
  std::uint32_t code;
  bool valid;

  [[nodiscard]] bool is_control() const {
    return valid && (code < ' ' || (code >= 0x7f && code < 0xa0));
  }
  /// As in \x1b.
  [[nodiscard]] std::string spelled() const;
};

/// Removes the first character from `text`, which must not be empty.
Character take_utf8(std::string_view& text);

/// For a terminal: control characters and bytes that are not UTF-8 are spelled out. Line feeds and
/// tabs stay. Valid JSON stays valid, with the same value.
std::string terminal_text(std::string_view text);

}  // namespace kcover
