// Where a table's data starts, and how wide it is. A line above the data is skipped only if
// it cannot be a damaged row of data.

#include <algorithm>
#include <map>
#include <set>

#include "column_names.hpp"
#include "core/format.hpp"
#include "core/wording.hpp"
#include "table.hpp"

namespace kcover {
namespace {

constexpr std::size_t sampled_rows = 200;

class LayoutFinder : private TableLayout {
 public:
  LayoutFinder(const LineReader& in, const Cells& cells, const MetricOptions& options)
      : in_(in), cells_(cells), options_(options) {}

  TableLayout find() {
    find_width();
    find_numeric_columns();
    find_first_row();
    titles = first_row;
    if (first_row > 0 && is_header(first_row - 1)) take_header(first_row - 1);
    read_preamble();
    if (names.empty() && options_.header != false) find_unusual_header();
    if (first_row == cells_.rows()) fail(0, "the file holds only a header, and no rows below it");
    for (std::size_t row = first_row; row < cells_.rows(); ++row) {
      if (!has_width(row)) fail_width(row);
    }
    return *this;
  }

 private:
  [[nodiscard]] std::size_t count(std::size_t row, const Columns& columns, CellKind kind) const {
    in_.control().poll();
    return std::ranges::count_if(columns,
                                 [&](auto at) { return kind_of(cells_.at(row, at)) == kind; });
  }
  [[nodiscard]] std::size_t count(std::size_t row, CellKind kind) const {
    return count(row, first_columns(cells_.filled(row)), kind);
  }
  [[nodiscard]] bool has_width(std::size_t row) const {
    return cells_.filled(row) <= width && width <= cells_.width(row);
  }
  /// Here rows count from the first row of data.
  [[nodiscard]] std::string_view data(std::size_t row, std::size_t column) const {
    return first_row + row < cells_.rows() ? cells_.at(first_row + row, column) : "";
  }

  /// Whether each row holds two words and no number, and some word comes again.
  [[nodiscard]] bool pairs_names() const {
    const std::size_t rows = std::min(cells_.rows(), sampled_rows);
    std::set<std::string_view> words;
    for (std::size_t at = 0; at < 2 * rows; ++at) {
      const std::string_view cell = cells_.at(at / 2, at % 2);
      if (cells_.filled(at / 2) != 2 || kind_of(cell) != CellKind::text || has_suffix(cell))
        return false;
      words.insert(cell);
    }
    return words.size() < 2 * rows && words.size() > 2;
  }

  /// The commonest width among the first rows that hold a number, less columns that are empty.
  void find_width() {
    std::map<std::size_t, std::size_t> votes;
    std::size_t common = 0;
    bool edges = options_.format ? options_.format == MetricFormat::edges : pairs_names();
    for (std::size_t row = 0, seen = 0; row < cells_.rows() && seen < sampled_rows; ++row) {
      width = cells_.width(row);
      if (count(row, CellKind::number) == 0 && !(edges && width > 1)) {
        edges = edges || (row < sampled_rows && names_ends(row));  // then rows of names are data
        continue;
      }
      ++seen;
      // In a tie the first row wins, unless it may be a title or a count.
      const bool weak = row == 0 && (width == 1 || count(row, {0}, CellKind::number) == 0);
      votes[width] += weak ? 1 : 2;
      if (votes[width] > votes[common]) common = width;
    }
    if (const std::size_t last = cells_.rows() - 1; common == 0 && last > 0) {
      const std::string_view cell = cells_.at(last, cells_.width(last) - 1);
      if (cell.find_first_of("0123456789") == 0 || has_suffix(cell)) {
        fail(last, quote(cell) +
                       " is no plain number, nor is any other cell; remove units, and "
                       "write south and west as negative degrees, or for edges between names give "
                       "--input-format edges");
      }
    }
    if (common == 0) {
      fail(0,
           "no numbers found: the file holds only a header, or is in no format that kcover knows; "
           "for edges between names, give --input-format edges");
    }
    width = 0;
    for (std::size_t row = 0; row < cells_.rows() && width < common; ++row) {
      if (cells_.width(row) == common) width = std::max(width, cells_.filled(row));
    }
  }

  /// Those that hold a number in at least half the rows that hold any.
  void find_numeric_columns() {
    std::vector<std::size_t> numbers(width);
    std::size_t seen = 0;
    for (std::size_t row = 0; row < cells_.rows() && seen < sampled_rows; ++row) {
      if (!has_width(row) || count(row, CellKind::number) == 0) continue;
      ++seen;
      for (std::size_t at = 0; at < width; ++at)
        numbers[at] += kind_of(cells_.at(row, at)) == CellKind::number ? 1 : 0;
    }
    numeric_ = first_columns(width);
    std::erase_if(numeric_, [&](auto at) { return numbers[at] == 0 || 2 * numbers[at] < seen; });
  }

  void find_first_row() {
    if (options_.header == false) return;
    const auto is_data = [&](std::size_t row) {
      const bool title = cells_.filled(row) == 1 && count(row, CellKind::text) == 1;
      return !title && has_width(row) && std::ranges::none_of(numeric_, [&](std::size_t column) {
        const std::string_view cell = cells_.at(row, column);
        return kind_of(cell) == CellKind::text && !(cell.starts_with("--") && is_placeholder(cell));
      });
    };
    while (first_row < cells_.rows() && !is_data(first_row)) ++first_row;
    const std::size_t searched = std::min({first_row + 1, cells_.rows(), sampled_rows});
    if (first_row == cells_.rows()) first_row = 0;  // the faulty cells are named when they are read
    // The ends of edges may be names or numbers, so only a header tells where they start.
    for (std::size_t row = 0; row < searched; ++row) {
      if (names_ends(row) || is_from_pandas(row)) first_row = row + 1;
    }
  }

  [[nodiscard]] bool names_ends(std::size_t row) const {
    const auto has = [&](std::string_view words) {
      return std::ranges::any_of(first_columns(width),
                                 [&](auto at) { return is_one_of(cells_.at(row, at), words); });
    };
    return has_width(row) && count(row, CellKind::number) == 0 && has(start_names) &&
           has(end_names);
  }

  /// pandas calls columns without a name 0, 1, 2 and so on. The header of its stack() ends in two
  /// names, which may be empty, and a 0.
  [[nodiscard]] bool is_from_pandas(std::size_t row) const {
    if (width < 3 || !has_width(row)) return false;
    const std::string_view from = cells_.at(row, width - 3);
    const std::string_view to = cells_.at(row, width - 2);
    if (from == "level_0" && to == "level_1") return true;
    if (row > 0 || cells_.rows() < 2) return false;
    const auto counts_up = [&](auto at) { return cells_.at(0, at) == std::to_string(at); };
    if (std::ranges::all_of(first_columns(width), counts_up))
      return count(1, {0}, CellKind::text) == 1;
    if (cells_.at(0, width - 1) != "0" || count(0, CellKind::number) > 1) return false;
    if (from.empty() && to.empty()) return count(1, {width - 3, width - 2}, CellKind::missing) == 0;
    if (is_one_of(from, start_names) && is_one_of(to, end_names)) return true;
    const auto numbered = [&](std::size_t at) { return whole_number(cells_.at(1, at)); };
    return numeric_.size() >= 3 && !is_placeholder(to) && numbered(width - 3) &&
           numbered(width - 2);
  }

  [[nodiscard]] bool is_header(std::size_t row) const {
    if (options_.header) return *options_.header;
    if (names_ends(row) || is_from_pandas(row)) return true;
    // A printed square has no corner, and repeats its names down the side.
    const auto repeated = [&](std::size_t at) { return cells_.at(row, at) == data(at, 0); };
    const bool cornerless =
        width > 3 && cells_.width(row) == width - 1 && cells_.rows() - first_row == width - 1;
    if (cornerless && std::ranges::all_of(first_columns(width - 1), repeated)) return true;
    if (count(row, numeric_, CellKind::number) > 0)
      return is_one_of(cells_.at(row, 0), "id index name");
    const bool two_counts =
        width > 2 && cells_.filled(row) == 2 && count(row, CellKind::number) == 2;
    if (two_counts || (width > 1 && cells_.filled(row) == 1)) return false;
    const auto suffixed = [&](std::size_t at) { return has_suffix(cells_.at(row, at)); };
    if (!numeric_.empty() && std::ranges::all_of(numeric_, suffixed)) return false;
    // Below another full row of names, one odd cell, or cells such as "about 5", are damaged data.
    if (row == 0 || cells_.filled(row - 1) != width) return true;
    if (numeric_.size() == 1 && width > 1) return false;
    return std::ranges::none_of(numeric_, [&](std::size_t column) {
      for (std::string_view rest = cells_.at(row, column); !rest.empty();) {
        if (take_word(rest).find_first_of("0123456789") == 0) return true;
      }
      return false;
    });
  }

  void take_header(std::size_t row) {
    // R leaves out the name of the column of row names.
    const bool row_names =
        data(0, 0) == "1" || data(0, 0) == cells_.at(row, 0) || !starts_numeric();
    const bool shifted = width > 2 && cells_.width(row) + 1 == width && row_names;
    const auto is_name = [&](std::size_t at) {
      return kind_of(cells_.at(row, at)) == CellKind::text &&
             std::ranges::none_of(cells_.at(row, at), is_blank);
    };
    const std::size_t filled = cells_.filled(row);
    if (has_width(row) || shifted) {
      if (shifted) names.emplace_back();
      for (std::size_t at = 0; names.size() < width; ++at) names.push_back(cells_.at(row, at));
      --titles;
    } else if (cells_.delimiter() != ' ' && filled > 1 &&
               std::ranges::all_of(first_columns(filled), is_name)) {
      fail(row, fmt::format("the header has {}, but the rows have {}", counted(filled, "name"),
                            counted(width, "column")));
    }
  }

  [[nodiscard]] bool starts_numeric() const { return !numeric_.empty() && numeric_[0] == 0; }

  /// Each row above the header or the data is a title, or holds counts, or is refused.
  void read_preamble() {
    for (std::size_t row = titles; row-- > 0;) {
      const std::size_t filled = cells_.filled(row);
      const std::size_t numbers = count(row, CellKind::number);
      // "ROWS COLUMNS ENTRIES" may stand above pairs; otherwise there are at most two counts.
      const bool sparse = filled == 3 && width == 2 && row == 0 &&
                          whole_number(cells_.at(0, 2)) == cells_.rows() - first_row;
      const bool lone_word = filled == 1 && starts_numeric() && !has_suffix(cells_.at(row, 0));
      if (!names.empty()) {
        if (numbers == filled && filled > 1) fail_preamble(row);
      } else if (numbers == filled && (counts.size() + filled <= 2 || (sparse && counts.empty()))) {
        for (std::size_t at = filled; at-- > 0;) {
          if (!whole_number(cells_.at(row, at))) fail_width(row);
          counts.insert(counts.begin(), whole_number(cells_.at(row, at)).value_or(0));
        }
        --titles;
      } else if (has_width(row) ? !lone_word : 2 * numbers >= filled) {
        fail_preamble(row);
      }
    }
  }

  /// Names may be numbers, as in ",0,1,2" or "name,2019,2020". NumPy, gnuplot and SNAP write the
  /// header as a comment, which only some names tell from prose.
  void find_unusual_header() {
    const std::size_t rows = cells_.rows() - first_row;
    if (rows == 0) return;
    const bool corner = data(0, 0).empty() && width > 1 && (rows == 1 || !data(1, 0).empty());
    const bool numbered = data(0, 1) == "0" && whole_number(data(0, width - 1)) == width - 2;
    const bool mirrored = corner && rows == width && data(0, 1) == data(1, 0);
    const bool blank_diagonal = !numbered && data(1, 1).empty() && data(0, 1) != "1";
    const auto rises = [&](auto at) {
      return at == 0 || whole_number(data(0, at)) > whole_number(data(0, at - 1));
    };
    if (mirrored && !options_.header &&
        (blank_diagonal || !std::ranges::all_of(first_columns(width), rises))) {
      fail(first_row,
           "the first cell is empty, so this row may hold names or distances; give --header yes or "
           "no");
    }
    const bool above_text = !starts_numeric() && is_one_of(data(0, 0), "name id label");
    const bool above_index = width > 2 && whole_number(data(1, 0)).value_or(2) < 2 &&
                             count(first_row, CellKind::text) == width - 1;
    if (options_.header || above_text || (corner && (numbered || mirrored || above_index))) {
      for (std::size_t at = 0; at < width; ++at) names.push_back(data(0, at));
      ++first_row;
    }
    const std::vector<std::string>& words = cells_.comment_above();
    const auto has = [&](std::string_view known) {
      return std::ranges::any_of(words, [&](const auto& word) { return is_one_of(word, known); });
    };
    const bool telling = (has("x") && has("y")) ||
                         (has("source src fromnodeid") && has("target dst tonodeid")) ||
                         (has(latitude_names) && has(longitude_names));
    if (first_row == 0 && telling && words.size() == width)
      names.assign(words.begin(), words.end());
  }

  [[noreturn]] void fail_preamble(std::size_t row) const {
    if (!has_width(row)) fail_width(row);
    const auto kind = [&](std::size_t column) { return kind_of(cells_.at(row, column)); };
    auto odd = std::ranges::find(numeric_, CellKind::text, kind);
    if (odd == numeric_.end())
      odd = std::ranges::find_if(numeric_, [&](auto at) { return kind(at) != CellKind::number; });
    if (odd == numeric_.end()) fail(row, "this row of numbers stands above the header");
    fail(row, fmt::format("column {} holds {}, where other rows have numbers", *odd + 1,
                          quote(cells_.at(row, *odd))));
  }

  [[noreturn]] void fail_width(std::size_t row) const {
    const std::size_t found = std::max(cells_.filled(row), std::min(cells_.width(row), width));
    fail(row,
         fmt::format("this row has {}, but other rows have {}", counted(found, "column"), width));
  }

  [[noreturn]] void fail(std::size_t row, const std::string& cause) const {
    throw InputError(in_.name(), cells_.line(row), cause);
  }

  const LineReader& in_;
  const Cells& cells_;
  const MetricOptions& options_;
  Columns numeric_;
};

}  // namespace

TableLayout find_layout(const LineReader& in, const Cells& cells, const MetricOptions& options) {
  if (cells.rows() > 0) return LayoutFinder(in, cells, options).find();
  const std::string only = cells.comments() > 0 ? ", only a header or comments" : "";
  throw InputError(in.name(), 0, "the file holds no data" + only + cells.doubtful_comments());
}

}  // namespace kcover
