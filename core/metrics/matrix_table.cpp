// Square tables of distances, with or without names along the top and down the side.

#include <algorithm>

#include "core/format.hpp"
#include "core/output.hpp"
#include "readers.hpp"
#include "table.hpp"

namespace kcover {
namespace {

/// Where the distances stand in a table.
struct Block {
  std::size_t top = 0;   ///< 1 below a header of numbers
  std::size_t left = 0;  ///< 1 beside a column of names
};

bool is_zero(std::string_view cell) {
  const std::string_view digits = cell.substr(0, cell.find_first_of("eE/"));
  return kind_of(cell) == CellKind::number &&
         digits.find_first_of("123456789") == std::string_view::npos;
}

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
  std::size_t zeros = 0;
  std::size_t mirrored = 0;
  std::size_t blanks = 0;
  for (std::size_t row = 0; row < size; ++row) {
    if (is_zero(at(row, row))) ++zeros;
    for (std::size_t column = 0; column < row; ++column) {
      if (is_zero(at(row, column)) && is_zero(at(column, row))) {
        ++blanks;
      } else if (at(row, column) == at(column, row)) {
        ++mirrored;
      }
    }
  }
  const std::size_t pairs = size * (size - 1) / 2;
  const bool symmetric = mirrored > 0 && mirrored + blanks == pairs;
  if (height != width) return size >= 3 && zeros == size && symmetric && mirrored > blanks;
  if (size == 2) return zeros == 2 && !is_zero(at(0, 1)) && !is_zero(at(1, 0));
  return zeros == size || (symmetric && mirrored > blanks && (size > 3 || zeros > 0));
}

std::optional<Block> find_block(const Table& table) {
  const bool header_open = !table.has_header() && !table.options.header;
  for (const Block block : {Block{0, 0}, Block{0, 1}, Block{1, 0}, Block{1, 1}}) {
    if (block.top == 1 && !header_open) continue;
    // Numbers serve as names only around a full square, and only with more evidence than 2 by 2.
    const bool numbered = block.top == 1 || (block.left == 1 && !table.has_header() &&
                                             !table.is_text(table.columns()[0]));
    const std::size_t size = table.rows() - block.top;
    if (numbered && (size < 3 || size + block.left != table.columns().size())) continue;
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
    if (unmatched.contains(table.name(column)) && !table.is_text(column)) columns.push_back(column);
  }
  return columns;
}

}  // namespace

bool looks_like_matrix(const Table& table) {
  const Columns& columns = table.columns();
  const bool axes = columns.size() > 1 &&
                    is_one_of(table.name(columns[columns.size() - 2]), "x y") &&
                    is_one_of(table.name(columns.back()), "y z") && columns.size() <= 3;
  return !matched_by_name(table).empty() || (!axes && find_block(table));
}

MetricFile parse_matrix(Table& table) {
  const Columns matched = matched_by_name(table);
  Columns columns = matched.empty() ? table.columns() : matched;
  const bool named =
      table.is_text(columns[0]) || (table.has_header() && columns.size() == table.rows() + 1);
  const Block plain{0, named ? 1U : 0U};
  const Block block = matched.empty() ? find_block(table).value_or(plain) : plain;
  if (block.top == 1) table.promote_header();
  const std::size_t names = columns[0];
  if (block.left == 1) columns.erase(columns.begin());
  const std::size_t size = columns.size();
  const std::string hint = table.options.format ? "" : " (for points, give --input-format points)";
  if (table.rows() != size) {
    table.fail(std::min(table.rows() - 1, size),
               fmt::format("the distance matrix has {} but {}{}", counted(size, "column"),
                           counted(table.rows(), "row"), hint));
  }
  table.check_counts(size);
  table.check_points(size);
  table.settle_decimal_mark(columns);

  MetricFile file{.metric = DistanceTable{}, .format = MetricFormat::matrix};
  auto& matrix = std::get<DistanceTable>(file.metric);
  matrix.points = static_cast<std::uint32_t>(size);
  matrix.entries.resize(size * size);
  NumberPool pool(matrix.values);
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t column = 0; column < size; ++column) {
      table.poll(row * size + column);
      const std::string_view cell = table.at(row, columns[column]);
      const auto parse = [&] { return table.distance(row, columns[column]); };
      std::uint32_t& entry = matrix.entries[row * size + column];
      entry = column < row ? matrix.entries[column * size + row] : pool.add(cell, parse);
      if (column == row && matrix.values[entry] != 0) {
        table.fail(row, fmt::format("the distance from point {} to itself is {}, not 0{}", row + 1,
                                    quote(cell), hint));
      }
      if (column >= row) continue;
      const std::string_view mirror = table.at(column, columns[row]);
      if (cell == mirror || parse() == matrix.values[entry]) continue;
      table.fail(row, fmt::format("the distance matrix is not symmetric: row {0}, column {1} holds "
                                  "{2}, but row {1}, column {0} holds {3}{4}",
                                  row + 1, column + 1, quote(cell), quote(mirror), hint));
    }
    const std::string_view label =
        block.left == 1 ? table.at(row, names) : table.name(columns[row]);
    if (!label.empty()) file.labels.emplace(static_cast<Point>(row), label);
  }
  table.report("a distance matrix of " + counted(size, "point"));
  return file;
}

}  // namespace kcover
