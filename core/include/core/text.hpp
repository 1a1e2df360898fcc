#pragma once

// Text that a user chose (a label, a name, a path) stays text wherever it is written. There is
// one function for each kind of output; JSON has core/json.hpp, and a terminal core/wording.hpp.

#include <string>
#include <string_view>
#include <vector>

namespace kcover {

/// Removes the first character from `text`, which must not be empty, and returns it. A control
/// character or a byte that is not UTF-8 comes back as U+FFFD.
std::string_view take_character(std::string_view& text);

/// For XML and HTML, as content or as the value of an attribute.
std::string markup_text(std::string_view text);

/// One cell of CSV, quoted if need be. What a spreadsheet would run as a formula gets an
/// apostrophe before it; a plain number such as -1 does not. Control characters other than tabs
/// and line ends are spelled out.
std::string csv_cell(std::string_view text);

/// A line of such cells, with its ending.
std::string csv_row(const std::vector<std::string>& cells);

}  // namespace kcover
