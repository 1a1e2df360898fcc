// CBC's `printingOptions csv`: a heading, and then "name,value" for each variable. It has no
// status.

#include <algorithm>

#include "solutions/solution.hpp"

namespace kcover::exports {
namespace {

/// The cells of a row, also as a spreadsheet saves them again: quoted, or parted by semicolons.
std::vector<std::string> cells_of(std::string_view line) {
  const char parting = line.find(';') != std::string_view::npos ? ';' : ',';
  std::string text(line);
  std::ranges::replace(text, parting, ' ');
  std::ranges::replace(text, '"', ' ');
  std::ranges::replace(text, ',', '.');
  std::vector<std::string> cells;
  for (std::string_view rest = text; !trim(rest).empty();) cells.emplace_back(take_word(rest));
  return cells;
}

}  // namespace

bool read_cbc_csv(std::string_view line, Reading& reading) {
  if (line.find_first_of(",;\"") == std::string_view::npos) return false;
  std::vector<std::string> cells = cells_of(line);
  if (cells.size() == 2 && !reading.among_log && Values::is_name(cells[1])) {
    std::swap(cells[0], cells[1]);
  }
  if (cells.empty() || !Values::is_name(cells[0])) return false;
  if (cells.size() != 2) {
    if (reading.among_log) return false;
    reading.in.fail("expected a variable's name and its value, found " + quote(line));
  }
  reading.values.set(cells[0], cells[1]);
  return true;
}

}  // namespace kcover::exports
