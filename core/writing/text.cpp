#include "core/text.hpp"

#include <array>

#include "core/wording.hpp"

namespace kcover {
namespace {

constexpr std::string_view replacement = "\xef\xbf\xbd";

bool runs_as_formula(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos || cell.find_first_of("=+-@") != first) return false;
  const bool number = (cell[0] == '-' || cell[0] == '+') && cell.size() > 1 &&
                      cell.find_first_not_of("0123456789.", 1) == std::string_view::npos;
  return !number;
}

}  // namespace

std::string_view take_character(std::string_view& text) {
  const Character character = take_utf8(text);
  const bool shown = character.valid && !character.is_control() && (character.code | 1) != 0xffff;
  return shown ? character.bytes : replacement;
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
    const Character c = take_utf8(text);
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
