#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "cell_number.hpp"
#include "cells.hpp"
#include "kcover/metric_file.hpp"

namespace kcover {

using Columns = std::vector<std::size_t>;

/// Columns 0 to count - 1.
Columns first_columns(std::size_t count);

/// Rows of one width, below a title, a line of counts and a header, each of which may be absent.
/// Rows count from the first row of data, and columns from 0.
class Table {
 public:
  /// Finds the layout.
  Table(LineReader& in, Cells cells, const MetricOptions& options);

  /// Where the data of a table with rows of any width stands.
  struct Layout {
    std::size_t first_row;
    std::size_t width;
    std::size_t titles;
  };
  Table(LineReader& in, Cells cells, const MetricOptions& options, const Layout& layout);

  [[nodiscard]] std::size_t rows() const { return cells_.rows() - first_; }
  [[nodiscard]] std::string_view at(std::size_t row, std::size_t column) const {
    return cells_.at(first_ + row, column);
  }
  /// See Cells.
  [[nodiscard]] std::optional<std::uint32_t> word(std::size_t row, std::size_t column) const {
    return cells_.word(first_ + row, column);
  }
  [[nodiscard]] std::uint32_t words() const { return cells_.words(); }
  [[nodiscard]] char delimiter() const { return cells_.delimiter(); }
  [[nodiscard]] const LineReader& reader() const { return in_; }
  [[nodiscard]] std::uint64_t line(std::size_t row) const { return cells_.line(first_ + row); }
  /// The columns that the options name, or else all that are not empty.
  [[nodiscard]] const Columns& columns() const { return columns_; }
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] bool has_header() const { return !names_.empty(); }
  [[nodiscard]] std::string_view name(std::size_t column) const;
  /// Whether no cell of the column is a number, or looks as if it was meant to be one.
  [[nodiscard]] bool is_text(std::size_t column) const;
  /// Whether the column counts the rows, from 0 or 1.
  [[nodiscard]] bool counts_rows(std::size_t column) const;
  /// The whole numbers on a shorter line above the data, such as the number of rows.
  [[nodiscard]] const std::vector<std::uint64_t>& counts() const { return counts_; }
  /// Fails unless there are no counts, or they are the number of rows and perhaps `columns`.
  void check_counts(std::size_t columns) const;

  /// Takes the first row as the header.
  void promote_header();
  /// Takes the first row, which must hold whole numbers, as the counts.
  void promote_counts();
  /// Fails at once if these columns spell numbers such as 1e99999 that would pass the limit.
  void check_number_bytes(const Columns& columns) const;
  /// Decides between decimal points and commas from these columns. Call it before read_number().
  void settle_decimal_mark(const Columns& columns);
  /// The cell's exact value, which may be negative. In place, since moving a Rational allocates.
  void read_number(std::size_t row, std::size_t column, Rational& value);
  Rational distance(std::size_t row, std::size_t column);

  /// "column 2 ('y')", or "columns 1-4, 7".
  [[nodiscard]] std::string describe(const Columns& columns) const;
  /// Tells the user how the file was read: `reading`, and the lines that were skipped.
  void report(const std::string& reading) const;
  void note(const std::string& remark) const;
  void poll(std::uint64_t step) const { in_.control().poll(step); }
  /// Fails if the options do not allow so many points.
  void check_points(std::uint64_t points) const;
  [[noreturn]] void fail(std::size_t row, const std::string& cause) const;
  [[noreturn]] void fail(const std::string& cause) const;

  const MetricOptions& options;

 private:
  void find_width();
  [[noreturn]] void fail_without_numbers() const;
  void find_first_row();
  void read_preamble(const Columns& numeric);
  [[nodiscard]] bool names_rise(std::size_t raw_row) const;
  void take_names_from_comment();
  [[nodiscard]] bool names_ends(std::size_t raw_row) const;
  [[nodiscard]] bool is_from_pandas(std::size_t raw_row, const Columns& numeric) const;
  [[nodiscard]] bool is_row_of_names(std::size_t raw_row) const;
  [[nodiscard]] bool is_header(std::size_t raw_row, const Columns& numeric) const;
  [[noreturn]] void fail_preamble(std::size_t raw_row, const Columns& numeric) const;
  void check_widths() const;
  void choose_columns();
  [[nodiscard]] std::size_t column_named(std::string_view word) const;
  [[nodiscard]] std::size_t count_kind(std::size_t raw_row, const Columns& columns,
                                       CellKind kind) const;
  [[nodiscard]] bool has_width(std::size_t raw_row, std::size_t width) const;
  [[noreturn]] void fail_width(std::size_t raw_row) const;

  LineReader& in_;
  Cells cells_;
  std::size_t width_ = 0;
  std::size_t first_ = 0;
  std::size_t titles_ = 0;
  std::vector<std::string_view> names_;
  std::vector<std::uint64_t> counts_;
  Columns columns_;
  char mark_ = '.';
  std::uint64_t number_bytes_ = 0;
};

}  // namespace kcover
