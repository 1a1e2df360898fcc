// Square tables of distances, with or without names along the top and down the side.

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "core/format.hpp"
#include "core/wording.hpp"
#include "readers.hpp"
#include "square.hpp"

namespace kcover {
namespace {

/// Where the distances stand in a table.
struct Block {
  std::size_t top = 0;   ///< 1 below a header of numbers
  std::size_t left = 0;  ///< the number of columns of names
};

/// Judges by the top left corner, so that a fault elsewhere gets its own message.
bool holds_matrix(const Table& table, Block block) {
  const Columns& columns = table.columns();
  if (table.rows() < block.top + 2 || columns.size() < block.left + 2) return false;
  const std::size_t height = table.rows() - block.top;
  const std::size_t width = columns.size() - block.left;
  const std::size_t size = std::min({height, width, std::size_t{50}});
  const auto at = [&](std::size_t row, std::size_t column) {
    return table.at(block.top + row, columns[block.left + column]);
  };
  double largest = 0;
  for (std::size_t cell = 0; cell < size * size; ++cell) {
    largest = std::max(largest, rough_value(at(cell / size, cell % size)).value_or(0));
  }
  // Whole numbers are exact, however large the others are.
  const auto close = [&](std::string_view one, std::string_view other, double size_of) {
    const auto a = rough_value(one);
    const auto b = rough_value(other);
    return a && b && !(whole_number(one) && whole_number(other)) &&
           is_noise(std::abs(*a - *b), std::max({size_of, *a, *b}), largest);
  };
  const auto is_void = [](std::string_view cell) { return is_zero(cell) || is_placeholder(cell); };
  std::size_t zeros = 0;
  std::size_t ones = 0;
  std::size_t mirrored = 0;
  std::size_t blanks = 0;
  for (std::size_t row = 0; row < size; ++row) {
    const std::string_view self = at(row, row);
    if (is_void(self) || is_infinity(self) || close(self, "0", largest)) ++zeros;
    if (self == "1" || close(self, "1", 1)) ++ones;
    for (std::size_t column = 0; column < row; ++column) {
      if (is_void(at(row, column)) && is_void(at(column, row))) {
        ++blanks;
      } else if (at(row, column) == at(column, row) || close(at(row, column), at(column, row), 0)) {
        ++mirrored;
      }
    }
  }
  const std::size_t pairs = size * (size - 1) / 2;
  const bool symmetric = mirrored > 0 && mirrored + blanks == pairs;
  if (height != width) return size >= 3 && zeros == size && symmetric && mirrored > blanks;
  if (size == 2) return zeros == 2 && !is_void(at(0, 1)) && !is_void(at(1, 0));
  if (zeros == size) return true;
  if (size > 3) return symmetric && (mirrored > blanks || mirrored + 1 >= size);
  return symmetric && mirrored > blanks && (zeros > 0 || (ones == size && largest < 1.001));
}

std::optional<Block> find_block(const Table& table) {
  const bool header_open = !table.has_header() && !table.options.header;
  for (const Block block : {Block{0, 0}, Block{0, 1}, Block{1, 0}, Block{1, 1}, Block{0, 2}}) {
    if (block.top == 1 && !header_open) continue;
    // Numbers serve as names only around a full square, and only with more evidence than 2 by 2.
    const bool numbered =
        block.top == 1 || block.left == 2 ||
        (block.left == 1 && !table.has_header() && !table.is_text(table.columns()[0]));
    const std::size_t size = table.rows() - block.top;
    if (numbered && (size < 3 || size + block.left != table.columns().size())) continue;
    const auto names = [&](std::size_t at) {
      return table.counts_rows(table.columns()[at]) || table.is_text(table.columns()[at]);
    };
    if (block.left == 2 && !(names(0) && names(1))) continue;
    if (holds_matrix(table, block)) return block;
  }
  return std::nullopt;
}

/// If a column of text repeats the header's names: that column, then the others in its order.
Columns matched_by_name(const Table& table) {
  const Columns& all = table.columns();
  if (!table.has_header() || table.rows() < 2 || table.rows() >= all.size()) return {};
  const auto names = std::ranges::find_if(all, [&](std::size_t at) { return table.is_text(at); });
  if (names == all.end()) return {};
  std::unordered_map<std::string_view, std::size_t> unmatched;
  for (const std::size_t column : all) {
    if (column != *names) unmatched.emplace(table.name(column), column);
  }
  Columns columns{*names};
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto match = unmatched.extract(table.at(row, *names));
    if (!match) return {};
    columns.push_back(match.mapped());
  }
  // A column of numbers without its row is left for the reader to refuse.
  for (const std::size_t column : all) {
    if (unmatched.contains(table.name(column)) && !table.is_text(column) &&
        !(column < *names && table.counts_rows(column)))
      columns.push_back(column);
  }
  return columns;
}

/// The number of points, if the table is one row or column with a cell for each pair of them.
std::optional<std::size_t> condensed_size(const Table& table) {
  const std::size_t cells = table.rows() * table.columns().size();
  const auto size = static_cast<std::size_t>(std::ceil(std::sqrt(2 * cells)));
  const bool flat = table.rows() == 1 || table.columns().size() == 1;
  return flat && size > 2 && size * (size - 1) == 2 * cells ? std::optional(size) : std::nullopt;
}

/// The upper triangle row by row, as SciPy's pdist and R's dist hold it.
MetricFile parse_condensed(Table& table, std::size_t size) {
  const Columns& columns = table.columns();
  table.settle_decimal_mark(columns);
  const auto place = [&](std::size_t from, std::size_t to) -> std::optional<Square::Place> {
    if (from >= to) return std::nullopt;
    const std::size_t at = from * (2 * size - from - 3) / 2 + to - 1;
    return Square::Place{at / columns.size(), columns[at % columns.size()]};
  };
  return read_square(table, {size, place, {}, ", from its upper triangle in one run"});
}

/// A square whose diagonal was left blank, between blanks, so that each row closes up over it.
std::optional<Block> find_closed_up(const Table& table) {
  const Columns& columns = table.columns();
  for (const Block block : {Block{1, 1}, Block{0, 0}, Block{0, 1}}) {
    if (table.rows() < block.top + 3) continue;
    const auto counts = [&](std::size_t at) { return whole_number(table.at(0, at)) == at + 1; };
    if (block.top == 1 && (table.has_header() || !std::ranges::all_of(columns, counts))) continue;
    const std::size_t size = table.rows() - block.top;
    const auto at = [&](std::size_t row, std::size_t column) {
      return table.at(block.top + row, columns[block.left + column]);
    };
    const bool named = block.left == 1 && columns.size() > 1 &&
                       table.at(block.top + 1, columns[0]) ==
                           (block.top == 1 ? table.at(0, columns[1]) : table.name(columns[1]));
    bool mirrored =
        size + block.left == columns.size() + 1 && (named || (size > 3 && block.top == 0));
    for (std::size_t row = 1; mirrored && row < size; ++row) {
      table.poll(row << 8 | 0xff);
      for (std::size_t column = 0; mirrored && column < row; ++column) {
        mirrored = at(row, column) == at(column, row - 1) && rough_value(at(row, column)) > 0.0;
      }
    }
    if (mirrored) return block;
  }
  return std::nullopt;
}

MetricFile parse_closed_up(Table& table, Block block) {
  if (block.top == 1) table.promote_header();
  Columns columns = table.columns();
  Square square{.size = table.rows(), .remark = ", whose rows leave out the diagonal"};
  for (std::uint32_t row = 0; block.left == 1 && row < square.size; ++row) {
    square.labels.emplace(Point{row}, table.at(row, columns[0]));
  }
  if (block.left == 1) columns.erase(columns.begin());
  table.settle_decimal_mark(columns);
  square.place = [&](std::size_t from, std::size_t to) -> std::optional<Square::Place> {
    if (from == to) return std::nullopt;
    return Square::Place{from, columns[to < from ? to : to - 1]};
  };
  return read_square(table, std::move(square));
}

}  // namespace

std::string matrix_shape(const Table& table) {
  if (condensed_size(table) > 3U) return "a condensed matrix, as pdist gives it,";
  const std::size_t names = table.is_text(table.columns()[0]) ? 1 : 0;
  const bool square = table.rows() > 3 && table.rows() + names == table.columns().size();
  return square ? "a matrix of distances" : "";
}

bool looks_like_matrix(const Table& table) {
  const Columns& columns = table.columns();
  const bool axes = columns.size() > 1 &&
                    is_one_of(table.name(columns[columns.size() - 2]), "x y") &&
                    is_one_of(table.name(columns.back()), "y z") && columns.size() <= 3;
  const auto has = [&](std::string_view names) {
    return std::ranges::any_of(columns, [&](auto at) { return is_one_of(table.name(at), names); });
  };
  const bool ends = has(start_names) && has(end_names);
  return !matched_by_name(table).empty() ||
         (!axes && !ends && (find_block(table) || find_closed_up(table)));
}

MetricFile parse_matrix(Table& table) {
  if (const auto size = condensed_size(table)) return parse_condensed(table, *size);
  if (const auto block = find_closed_up(table)) return parse_closed_up(table, *block);
  const Columns matched = matched_by_name(table);
  Columns columns = matched.empty() ? table.columns() : matched;
  const bool named =
      table.is_text(columns[0]) || (table.has_header() && columns.size() == table.rows() + 1);
  const Block plain{0, named ? 1U : 0U};
  const Block block = matched.empty() ? find_block(table).value_or(plain) : plain;
  if (block.top == 1) table.promote_header();
  const std::size_t names = columns[block.left == 2 && table.is_text(columns[1]) ? 1 : 0];
  columns.erase(columns.begin(), columns.begin() + static_cast<std::ptrdiff_t>(block.left));
  const std::size_t size = columns.size();
  const std::string hint = table.options.format ? "" : " (for points, give --input-format points)";
  if (table.rows() != size) {
    table.fail(std::min(table.rows() - 1, size),
               fmt::format("the distance matrix has {} but {}{}", counted(size, "column"),
                           counted(table.rows(), "row"), hint));
  }
  table.check_counts(size);
  table.settle_decimal_mark(columns);
  Square square{size, [&](std::size_t from, std::size_t to) {
                  return Square::Place{from, columns[to]};
                }};
  for (std::size_t row = 0; row < size; ++row) {
    const std::string_view label = block.left > 0 ? table.at(row, names) : table.name(columns[row]);
    if (!label.empty()) square.labels.emplace(static_cast<Point>(row), label);
  }
  return read_square(table, std::move(square));
}

}  // namespace kcover
