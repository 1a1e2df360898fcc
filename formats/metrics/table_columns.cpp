// The columns that --columns names.

#include <algorithm>
#include <numeric>

#include "core/format.hpp"
#include "table.hpp"

namespace kcover {

Columns first_columns(std::size_t count) {
  Columns columns(count);
  std::iota(columns.begin(), columns.end(), 0);
  return columns;
}

std::size_t Table::column_named(std::string_view word) const {
  if (const auto number = whole_number(word)) {
    if (*number >= 1 && *number <= width_) return *number - 1;
  }
  Columns matches;
  for (const bool exactly : {true, false}) {
    for (std::size_t column = 0; column < names_.size() && !word.empty(); ++column) {
      if (exactly ? names_[column] == word : lower_case(names_[column]) == lower_case(word)) {
        matches.push_back(column);
      }
    }
    if (matches.size() == 1) return matches[0];
    if (matches.size() > 1) fail("--columns: " + quote(word) + " names " + describe(matches));
  }
  fail(fmt::format("--columns: there is no column {}; the table has {}", quote(word),
                   describe(first_columns(width_))));
}

void Table::choose_columns() {
  if (options.columns.empty()) {
    for (std::size_t column = 0; column < width_; ++column) {
      std::size_t row = 0;
      while (row < rows() && at(row, column).empty()) ++row;
      if (row < rows()) columns_.push_back(column);
    }
    return;
  }
  const std::string list = options.columns + ",";
  for (std::string_view rest = list; !rest.empty(); rest.remove_prefix(rest.find(',') + 1)) {
    const std::string_view item = trim(rest.substr(0, rest.find(',')));
    const std::size_t dash = item.find('-');
    const bool range = dash != std::string_view::npos && std::ranges::count(names_, item) == 0;
    const std::size_t first = column_named(range ? item.substr(0, dash) : item);
    const std::size_t last = range ? column_named(item.substr(dash + 1)) : first;
    if (last < first) fail("--columns: the range " + quote(item) + " runs backwards");
    for (std::size_t column = first; column <= last; ++column) {
      if (std::ranges::count(columns_, column) > 0) {
        fail("--columns names " + describe({column}) + " twice");
      }
      columns_.push_back(column);
    }
  }
}

}  // namespace kcover
