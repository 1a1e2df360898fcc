// Where a table's data starts, and how wide it is. A line above the data is skipped only if
// it cannot be a damaged row of data.

#include <algorithm>
#include <map>
#include <set>

#include "core/format.hpp"
#include "core/wording.hpp"
#include "readers.hpp"
#include "table.hpp"

namespace kcover {
namespace {

constexpr std::size_t sampled_rows = 200;

/// Whether each row holds two words and no number, and some word comes again.
bool pairs_names(const Cells& cells) {
  const std::size_t rows = std::min(cells.rows(), sampled_rows);
  std::set<std::string_view> names;
  for (std::size_t at = 0; at < 2 * rows; ++at) {
    const std::string_view cell = cells.at(at / 2, at % 2);
    if (cells.filled(at / 2) != 2 || kind_of(cell) != CellKind::text || has_suffix(cell))
      return false;
    names.insert(cell);
  }
  return names.size() < 2 * rows && names.size() > 2;
}

}  // namespace

Table::Table(LineReader& in, Cells cells, const MetricOptions& chosen, const Layout& layout)
    : options(chosen),
      in_(in),
      cells_(std::move(cells)),
      width_(layout.width),
      first_(layout.first_row),
      titles_(layout.titles) {}

Table::Table(LineReader& in, Cells cells, const MetricOptions& chosen)
    : options(chosen), in_(in), cells_(std::move(cells)) {
  if (cells_.rows() == 0) {
    fail(cells_.comments() == 0 ? "the file holds no data"
                                : "the file holds no data, only a header or comments");
  }
  find_width();
  find_first_row();
  if (rows() == 0) fail("the file holds only a header, and no rows below it");
  check_widths();
  choose_columns();
}

std::size_t Table::count_kind(std::size_t raw_row, const Columns& columns, CellKind kind) const {
  in_.control().poll();
  return std::ranges::count_if(
      columns, [&](std::size_t column) { return kind_of(cells_.at(raw_row, column)) == kind; });
}

bool Table::has_width(std::size_t raw_row, std::size_t width) const {
  return cells_.filled(raw_row) <= width && width <= cells_.width(raw_row);
}

/// The commonest width among the first rows that hold a number, less columns that are empty.
void Table::find_width() {
  std::map<std::size_t, std::size_t> votes;
  std::map<std::size_t, std::size_t> filled;
  std::size_t common = 0;
  bool edges = options.format ? options.format == MetricFormat::edges : pairs_names(cells_);
  for (std::size_t row = 0, seen = 0; row < cells_.rows() && seen < sampled_rows; ++row) {
    const std::size_t width = cells_.width(row);
    const bool numbers = std::ranges::any_of(first_columns(width), [&](std::size_t column) {
      return kind_of(cells_.at(row, column)) == CellKind::number;
    });
    poll(row);
    if (!numbers && !(edges && width > 1)) {
      // Below such a header, rows of names are data.
      width_ = width;
      edges = edges || (row < sampled_rows && names_ends(row));
      continue;
    }
    ++seen;
    filled[width] = std::max(filled[width], cells_.filled(row));
    // In a tie the first row wins, unless it may be a title or a count.
    const bool weak = row == 0 && (width == 1 || count_kind(row, {0}, CellKind::number) == 0);
    votes[width] += weak ? 1 : 2;
    if (votes[width] > votes[common]) common = width;
  }
  if (common == 0) fail_without_numbers();
  width_ = filled[common];
  for (std::size_t row = 0; row < cells_.rows() && width_ < common; ++row) {
    if (cells_.width(row) == common) width_ = std::max(width_, cells_.filled(row));
  }
}

void Table::fail_without_numbers() const {
  const std::size_t last = cells_.rows() - 1;
  if (last == 0 || (last < 3 && cells_.filled(last) > 1 && cells_.filled(last - 1) == 1)) {
    fail(last, "no numbers found: the file holds only a header, and no rows below it");
  }
  fail(0, "no numbers found, and no format that kcover knows; the file starts with " +
              quote(cells_.at(0, 0)) + " (for edges between names, give --input-format edges)");
}

void Table::find_first_row() {
  std::vector<std::size_t> numbers(width_);
  std::size_t seen = 0;
  for (std::size_t row = 0; row < cells_.rows() && seen < sampled_rows; ++row) {
    if (!has_width(row, width_)) continue;
    in_.control().poll();
    bool any = false;
    for (std::size_t column = 0; column < width_; ++column) {
      if (kind_of(cells_.at(row, column)) != CellKind::number) continue;
      ++numbers[column];
      any = true;
    }
    seen += any ? 1 : 0;
  }
  Columns numeric = first_columns(width_);
  std::erase_if(numeric,
                [&](std::size_t at) { return numbers[at] == 0 || 2 * numbers[at] < seen; });

  const auto is_data = [&](std::size_t row) {
    const bool title = cells_.filled(row) == 1 && count_kind(row, {0}, CellKind::text) == 1;
    const auto is_word = [&](std::size_t column) {
      const std::string_view cell = cells_.at(row, column);
      return kind_of(cell) == CellKind::text && !(cell.starts_with("--") && is_placeholder(cell));
    };
    return !title && has_width(row, width_) && std::ranges::none_of(numeric, is_word);
  };
  while (options.header != false && first_ < cells_.rows() && !is_data(first_)) ++first_;
  const std::size_t searched = std::min({first_ + 1, cells_.rows(), sampled_rows});
  if (first_ == cells_.rows()) first_ = 0;  // the faulty cells are named when they are read
  // The ends of edges may be names, numbers or both, so their cells do not tell where data starts.
  for (std::size_t row = 0; row < searched && options.header != false; ++row) {
    if (names_ends(row) || is_from_pandas(row, numeric)) first_ = row + 1;
  }
  read_preamble(numeric);
  if (has_header() || options.header == false) return;

  // Names may be numbers, as in ",0,1,2" or "name,2019,2020".
  const bool above_text = numbers[0] == 0 && is_one_of(at(0, 0), "name id label");
  const bool corner = at(0, 0).empty() && width_ > 1 && (rows() == 1 || !at(1, 0).empty());
  const bool numbered = at(0, 1) == "0" && whole_number(at(0, width_ - 1)) == width_ - 2;
  const bool mirrored = corner && rows() == width_ && at(0, 1) == at(1, 0);
  const bool blank_diagonal = mirrored && !numbered && at(1, 1).empty() && at(0, 1) != "1";
  if (mirrored && !options.header && (blank_diagonal || !names_rise(first_))) {
    fail(0,
         "the first cell is empty, so this row may hold names or distances; give --header yes or "
         "no");
  }
  const bool above_index = corner && rows() > 1 && width_ > 2 &&
                           whole_number(at(1, 0)).value_or(2) < 2 &&
                           count_kind(first_, first_columns(width_), CellKind::text) == width_ - 1;
  if (options.header == true || above_text || above_index || (corner && (numbered || mirrored)))
    promote_header();
  if (first_ == 0) take_names_from_comment();
}

/// Whether the row, after its corner, holds whole numbers in rising order.
bool Table::names_rise(std::size_t raw_row) const {
  std::optional<std::uint64_t> before;
  for (std::size_t column = 1; column < width_; ++column) {
    const auto number = whole_number(cells_.at(raw_row, column));
    if (number <= before) return false;
    before = number;
  }
  return true;
}

/// NumPy, gnuplot and SNAP write the header as a comment. Only these names tell it from prose.
void Table::take_names_from_comment() {
  const std::vector<std::string>& words = cells_.comment_above();
  const auto has = [&](std::string_view names) {
    return std::ranges::any_of(words, [&](const auto& word) { return is_one_of(word, names); });
  };
  const bool telling =
      (has("x") && has("y")) || (has("source src fromnodeid") && has("target dst tonodeid"));
  if (telling && words.size() == width_) names_.assign(words.begin(), words.end());
}

bool Table::names_ends(std::size_t raw_row) const {
  const Columns all = first_columns(width_);
  const auto has = [&](std::string_view names) {
    return std::ranges::any_of(all,
                               [&](auto at) { return is_one_of(cells_.at(raw_row, at), names); });
  };
  return has_width(raw_row, width_) && count_kind(raw_row, all, CellKind::number) == 0 &&
         has(start_names) && has(end_names);
}

/// Columns without a name are called 0, 1, 2 and so on. Those of stack() end in
/// "level_0,level_1,0", or in ",,0".
bool Table::is_from_pandas(std::size_t raw_row, const Columns& numeric) const {
  if (width_ < 3 || !has_width(raw_row, width_)) return false;
  if (cells_.at(raw_row, width_ - 3) == "level_0" && cells_.at(raw_row, width_ - 2) == "level_1") {
    return true;
  }
  if (raw_row > 0 || cells_.rows() < 2) return false;
  const Columns all = first_columns(width_);
  const auto counts = [&](std::size_t column) {
    return cells_.at(0, column) == std::to_string(column);
  };
  if (std::ranges::all_of(all, counts)) return kind_of(cells_.at(1, 0)) == CellKind::text;
  const std::string_view from = cells_.at(0, width_ - 3);
  const std::string_view to = cells_.at(0, width_ - 2);
  if (cells_.at(0, width_ - 1) != "0" || count_kind(0, all, CellKind::number) > 1) return false;
  if (from.empty() && to.empty())
    return !cells_.at(1, width_ - 3).empty() && !cells_.at(1, width_ - 2).empty();
  return (is_one_of(from, start_names) && is_one_of(to, end_names)) ||
         (count_kind(0, {width_ - 3, width_ - 2}, CellKind::text) == 2 && numeric.size() >= 3 &&
          !is_placeholder(to) && whole_number(cells_.at(1, width_ - 3)) &&
          whole_number(cells_.at(1, width_ - 2)));
}

/// Single words between delimiters are names, however many they are.
bool Table::is_row_of_names(std::size_t raw_row) const {
  const std::size_t width = cells_.filled(raw_row);
  return cells_.delimiter() != ' ' && width > 1 &&
         std::ranges::all_of(first_columns(width), [&](std::size_t column) {
           const std::string_view cell = cells_.at(raw_row, column);
           return kind_of(cell) == CellKind::text && std::ranges::none_of(cell, is_blank);
         });
}

bool Table::is_header(std::size_t raw_row, const Columns& numeric) const {
  if (options.header) return *options.header;
  if (names_ends(raw_row) || is_from_pandas(raw_row, numeric)) return true;
  // A printed square has no corner, and repeats its names down the side.
  const std::size_t width = cells_.width(raw_row);
  if (width > 2 && width + 1 == width_ && width == rows() &&
      std::ranges::all_of(first_columns(width), [&](std::size_t column) {
        return cells_.at(raw_row, column) == at(column, 0);
      })) {
    return true;
  }
  if (count_kind(raw_row, numeric, CellKind::number) > 0) {
    return is_one_of(cells_.at(raw_row, 0), "id index name");
  }
  if (width_ > 1 && cells_.filled(raw_row) == 1) return false;
  const auto suffixed = [&](std::size_t column) { return has_suffix(cells_.at(raw_row, column)); };
  if (!numeric.empty() && std::ranges::all_of(numeric, suffixed)) return false;
  // Below another full row of names, one odd cell, or cells such as "about 5", are damaged data.
  if (raw_row == 0 || cells_.filled(raw_row - 1) != width_) return true;
  if (numeric.size() == 1 && width_ > 1) return false;
  return std::ranges::none_of(numeric, [&](std::size_t column) {
    std::string_view rest = cells_.at(raw_row, column);
    while (!rest.empty()) {
      if (take_word(rest).find_first_of("0123456789") == 0) return true;
    }
    return false;
  });
}

void Table::read_preamble(const Columns& numeric) {
  titles_ = first_;
  if (first_ > 0 && is_header(first_ - 1, numeric)) {
    const std::size_t last = first_ - 1;
    // R leaves out the name of the column of row names.
    const bool shifted =
        width_ > 2 && cells_.width(last) + 1 == width_ &&
        (at(0, 0) == "1" || at(0, 0) == cells_.at(last, 0) || numeric.empty() || numeric[0] > 0);
    if (has_width(last, width_) || shifted) {
      if (shifted) names_.emplace_back();
      for (std::size_t at = 0; names_.size() < width_; ++at) names_.push_back(cells_.at(last, at));
      --titles_;
    } else if (is_row_of_names(last)) {
      throw InputError(
          in_.name(), cells_.line(last),
          fmt::format(
              "the header has {}, but the rows have {}; if this line is a title, start it with #",
              counted(cells_.filled(last), "name"), counted(width_, "column")));
    }
  }
  for (std::size_t row = titles_; row-- > 0;) {
    const std::size_t width = cells_.filled(row);
    const std::size_t numbers = count_kind(row, first_columns(width), CellKind::number);
    if (has_header()) {
      if (numbers == width && width > 1) fail_preamble(row, numeric);
    } else if (numbers == width &&
               (counts_.empty() ? width <= 2 || (width == 3 && width_ == 2 && row == 0 &&
                                                 whole_number(cells_.at(0, 2)) == rows())
                                : width == 1 && counts_.size() == 1)) {
      for (std::size_t at = width; at-- > 0;) {
        const auto count = whole_number(cells_.at(row, at));
        if (!count) fail_width(row);
        counts_.insert(counts_.begin(), *count);
      }
      --titles_;
    } else if (has_width(row, width_)
                   ? width > 1 || numeric.empty() || numeric[0] > 0 || has_suffix(cells_.at(row, 0))
                   : 2 * numbers >= width) {
      fail_preamble(row, numeric);
    }
  }
}

void Table::fail_preamble(std::size_t raw_row, const Columns& numeric) const {
  if (!has_width(raw_row, width_)) fail_width(raw_row);
  const auto kind = [&](std::size_t column) { return kind_of(cells_.at(raw_row, column)); };
  auto odd = std::ranges::find(numeric, CellKind::text, kind);
  if (odd == numeric.end()) {
    odd = std::ranges::find_if(numeric, [&](auto at) { return kind(at) != CellKind::number; });
  }
  if (odd == numeric.end()) {
    throw InputError(in_.name(), cells_.line(raw_row),
                     "this row of numbers stands above the header");
  }
  const std::string_view cell = cells_.at(raw_row, *odd);
  const bool is_word =
      cell.size() > 2 && cell.find_first_of("0123456789") == std::string_view::npos;
  // A row that is mostly words may be a header, and so may one such as "region,2019,2020".
  const bool names = 2 * count_kind(raw_row, numeric, CellKind::text) > numeric.size() + 1 ||
                     (*odd == 0 && width_ > 2 && is_word && names_rise(raw_row) &&
                      (whole_number(cells_.at(raw_row, 1)) >= 1000U ||
                       cells_.at(raw_row, 1) == cells_.at(raw_row + 1, 0)));
  throw InputError(
      in_.name(), cells_.line(raw_row),
      fmt::format("column {} holds {}, where other rows have numbers{}", *odd + 1, quote(cell),
                  names ? "; if this row is no data, give --header yes" : ""));
}

void Table::promote_counts() {
  for (const std::size_t column : columns_)
    counts_.push_back(whole_number(at(0, column)).value_or(0));
  ++first_;
}

void Table::promote_header() {
  for (std::size_t column = 0; column < width_; ++column) names_.push_back(at(0, column));
  ++first_;
}

void Table::check_widths() const {
  for (std::size_t row = first_; row < cells_.rows(); ++row) {
    if (!has_width(row, width_)) fail_width(row);
  }
}

void Table::fail_width(std::size_t raw_row) const {
  const std::size_t width =
      std::max(cells_.filled(raw_row), std::min(cells_.width(raw_row), width_));
  throw InputError(
      in_.name(), cells_.line(raw_row),
      fmt::format("this row has {}, but other rows have {}", counted(width, "column"), width_));
}

void Table::check_counts(std::size_t columns) const {
  if (counts_.empty() ||
      (counts_[0] == rows() &&
       (counts_.size() == 1 || counts_ == std::vector<std::uint64_t>{rows(), columns}))) {
    return;
  }
  throw InputError(in_.name(), cells_.line(0),
                   fmt::format("this row has {}, but other rows have {}; nor does it count the {}",
                               counted(counts_.size(), "column"), width_, counted(rows(), "row")));
}

}  // namespace kcover
