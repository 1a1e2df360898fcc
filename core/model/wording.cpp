#include "core/wording.hpp"

#include <array>

#include "core/format.hpp"

namespace kcover {

std::string with_commas(unsigned long long value) {
  if (value < 1000) return std::to_string(value);
  return fmt::format("{},{:03}", with_commas(value / 1000), value % 1000);
}

std::string counted(unsigned long long count, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(count), noun, count == 1 ? "" : "s");
}

std::string quote(std::string_view text) {
  constexpr std::size_t shown = 40;
  std::string quoted = "'";
  for (const char c : text.substr(0, shown)) {
    const auto byte = static_cast<unsigned char>(c);
    quoted += byte >= ' ' && byte < 127 ? std::string(1, c) : fmt::format("\\x{:02x}", byte);
  }
  return quoted + (text.size() > shown ? "...'" : "'");
}

std::string Character::spelled() const {
  return valid && code >= 0x7f ? fmt::format("\\u{:04x}", code) : fmt::format("\\x{:02x}", code);
}

Character take_utf8(std::string_view& text) {
  const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(text[at]); };
  const std::size_t size = byte(0) < 0xc0 ? 1 : byte(0) < 0xe0 ? 2 : byte(0) < 0xf0 ? 3 : 4;
  std::uint32_t code = size == 1 ? byte(0) : byte(0) & (0xff >> size);
  bool valid = size <= text.size() && (size > 1 || code < 0x80);
  for (std::size_t at = 1; valid && at < size; ++at) {
    valid = (byte(at) & 0xc0) == 0x80;
    code = code << 6 | (byte(at) & 0x3f);
  }
  constexpr std::array<std::uint32_t, 4> least{0, 0x80, 0x800, 0x10000};
  valid = valid && code >= least[size - 1] && code <= 0x10ffff && (code >> 11) != 0x1b;
  const Character character{text.substr(0, valid ? size : 1), valid ? code : byte(0), valid};
  text.remove_prefix(character.bytes.size());
  return character;
}

std::string terminal_text(std::string_view text) {
  std::string shown;
  shown.reserve(text.size());
  while (!text.empty()) {
    const Character c = take_utf8(text);
    if (c.valid && (!c.is_control() || c.code == '\n' || c.code == '\t')) {
      shown += c.bytes;
    } else {
      shown += c.spelled();
    }
  }
  return shown;
}

}  // namespace kcover
