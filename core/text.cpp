#include "core/text.hpp"

#include <array>
#include <cstdint>

#include "core/format.hpp"

namespace kcover {
namespace {

constexpr std::string_view replacement = "\xef\xbf\xbd";

struct Character {
  std::string_view bytes;
  std::uint32_t code;
  bool valid;

  [[nodiscard]] bool is_control() const {
    return valid && (code < ' ' || (code >= 0x7f && code < 0xa0));
  }
  [[nodiscard]] std::string spelled() const {
    return valid && code >= 0x7f ? fmt::format("\\u{:04x}", code) : fmt::format("\\x{:02x}", code);
  }
};

/// Takes one character, or one byte if the text does not start with valid UTF-8.
Character take(std::string_view& text) {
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

bool runs_as_formula(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos || cell.find_first_of("=+-@") != first) return false;
  const bool number = (cell[0] == '-' || cell[0] == '+') && cell.size() > 1 &&
                      cell.find_first_not_of("0123456789.", 1) == std::string_view::npos;
  return !number;
}

}  // namespace

std::string_view take_character(std::string_view& text) {
  const Character character = take(text);
  const bool shown = character.valid && !character.is_control() && (character.code | 1) != 0xffff;
  return shown ? character.bytes : replacement;
}

std::string terminal_text(std::string_view text) {
  std::string shown;
  shown.reserve(text.size());
  while (!text.empty()) {
    const Character c = take(text);
    if (c.valid && (!c.is_control() || c.code == '\n' || c.code == '\t')) {
      shown += c.bytes;
    } else {
      shown += c.spelled();
    }
  }
  return shown;
}

std::string markup_text(std::string_view text) {
  constexpr std::array entities{"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"};
  std::string markup;
  while (!text.empty()) {
    const std::string_view character = take_character(text);
    const std::size_t special = std::string_view("<>&\"'").find(character);
    markup += special == std::string_view::npos ? character : entities[special];
  }
  return markup;
}

std::string csv_cell(std::string_view text) {
  const bool formula = runs_as_formula(text);
  const bool quoted = formula || text.find_first_of(",;\"\t\r\n") != std::string_view::npos;
  std::string cell = formula ? "'" : "";
  while (!text.empty()) {
    // Bytes of another encoding stay, so that the cell still matches the user's own files.
    const Character c = take(text);
    if (c.is_control() && c.code != '\t' && c.code != '\r' && c.code != '\n') {
      cell += c.spelled();
    } else {
      cell += c.code == '"' ? "\"\"" : c.bytes;
    }
  }
  return quoted ? '"' + cell + '"' : cell;
}

std::string csv_row(const std::vector<std::string>& cells) {
  std::string row;
  for (std::size_t at = 0; at < cells.size(); ++at) {
    row += (at == 0 ? "" : ",") + csv_cell(cells[at]);
  }
  return row + '\n';
}

}  // namespace kcover
