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

/// The whole number that a cell spells in any way, such as "2.00", "2e0" or "1,000".
std::optional<std::uint64_t> spelled_number(std::string_view cell);

/// Roughly the cell's value, with either decimal mark. It serves to recognise a format, no more.
std::optional<double> rough_value(std::string_view cell);

/// Whether the cell is a number such as 12, -1.5 or 2.5e-3, which needs no rewriting.
bool is_simple_number(std::string_view cell);
bool is_zero(std::string_view cell);
bool is_infinity(std::string_view cell);
/// Whether the cell is a number or infinity.
bool is_length(std::string_view cell);
/// Whether the cell is empty, or holds a dash, NA or the like where a number is left out.
bool is_placeholder(std::string_view cell);

std::string lower_case(std::string_view text);

/// Whether `word`, in any case, is one of the space-separated lower-case `words`.
bool is_one_of(std::string_view word, std::string_view words);

}  // namespace kcover
