#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// Numbers as spreadsheets and statistics programs write them in a table's cells.
namespace kcover {

enum class CellKind {
  number,   ///< with one decimal mark or the other
  missing,  ///< empty, NaN, NA, inf and their kin
  dressed,  ///< a number in brackets, or with a sign such as % or $
  text
};

CellKind kind_of(std::string_view cell);

/// Whether a cell of text is a number with a unit or the like after it: "5 km", "2.5f" or "3-".
bool has_suffix(std::string_view cell);

/// The cell with '.' as its decimal mark, no grouping and an ASCII sign, if it is a number when
/// `mark` is the decimal mark. Thousands must be grouped by three.
std::optional<std::string> plain_number(std::string_view cell, char mark);

/// The value of a cell of digits alone, which may end in ".0".
std::optional<std::uint64_t> whole_number(std::string_view cell);

std::string lower_case(std::string_view text);

/// Whether `word`, in any case, is one of the space-separated lower-case `words`.
bool is_one_of(std::string_view word, std::string_view words);

}  // namespace kcover
