// Tables of points. Without --columns, every numeric column is a coordinate, except those that
// plainly number or classify the rows. The notes name each choice, and each doubt.

#include <algorithm>
#include <set>

#include "core/format.hpp"
#include "core/wording.hpp"
#include "readers.hpp"
#include "table.hpp"

namespace kcover {
namespace {

enum class Likeness { no, perhaps, yes };

bool names_an_index(std::string_view name) {
  const std::string lower = lower_case(name);
  return name.empty() || lower.starts_with("unnamed: ") || lower.ends_with("_id") ||
         lower.ends_with(" id") || name.ends_with("Id") || name.ends_with("ID") ||
         is_one_of(name, "id index indices idx no no. nr nr. node point row rownames name");
}

bool names_a_class(std::string_view name) {
  return is_one_of(name, "class label cluster target group category species");
}

/// How many values the column holds, as text, counted up to `most`.
std::size_t variety(const Table& table, std::size_t column, std::size_t most) {
  std::set<std::string_view> seen;
  for (std::size_t row = 0; row < table.rows() && seen.size() < most; ++row) {
    seen.insert(table.at(row, column));
  }
  return seen.size();
}

/// Class numbers run from 0 or 1 without a gap, and each has many rows. They are beyond fair doubt
/// if each also stands in one block, beside columns that are far more varied.
Likeness likeness_to_classes(const Table& table, std::size_t column, const Columns& all) {
  constexpr std::size_t least_class = 5;
  if (table.rows() < 4 * least_class || all.size() < 3) return Likeness::no;
  std::set<std::uint64_t> classes;
  std::size_t blocks = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto value = whole_number(table.at(row, column));
    if (!value || *value > table.rows() / least_class) return Likeness::no;
    classes.insert(*value);
    if (row == 0 || table.at(row, column) != table.at(row - 1, column)) ++blocks;
  }
  const std::size_t count = classes.size();
  if (count < 2 || *classes.begin() > 1 || *classes.rbegin() > count) return Likeness::no;
  const bool varied = std::ranges::all_of(all, [&](std::size_t other) {
    return other == column || variety(table, other, 3 * count) == 3 * count;
  });
  if (!varied) return Likeness::no;
  return blocks == count && !table.has_header() ? Likeness::yes : Likeness::perhaps;
}

class ColumnChoice {
 public:
  explicit ColumnChoice(const Table& table) : coordinates(table.columns()), table_(table) {
    if (!table.options.columns.empty()) {
      for (std::size_t column = 0; column < table.width() && !labels; ++column) {
        if (std::ranges::count(coordinates, column) == 0 && table.is_text(column)) labels = column;
      }
      return;
    }
    for (const std::size_t column : table.columns()) leave_out_by_name(column);
    for (std::size_t column = 0; column < table.width(); ++column) {
      const bool used = std::ranges::binary_search(table.columns(), column);
      if (!used && !table.name(column).empty()) leave_out(column, "empty");
    }
    if (coordinates.empty()) table.fail("no column holds coordinates; choose some with --columns");
    if (!indexed_) leave_out_row_numbers();
    for (const std::size_t column : {coordinates.back(), coordinates.front()}) {
      const Likeness likeness = likeness_to_classes(table, column, coordinates);
      if (likeness == Likeness::yes) leave_out(column, "class numbers");
      if (likeness == Likeness::perhaps) doubt(column, "class numbers");
      if (likeness != Likeness::no) break;
    }
  }

  Columns coordinates;
  std::optional<std::size_t> labels;
  std::string remarks;

 private:
  void leave_out_by_name(std::size_t column) {
    const bool named = table_.has_header() && table_.columns().size() > 1;
    const std::string_view name = table_.name(column);
    if (named && names_an_index(name) && (!name.empty() || column == table_.columns()[0])) {
      leave_out(column, "an index");
      if (!labels && !(table_.counts_rows(column) && table_.at(0, column) == "1")) labels = column;
      indexed_ = true;
    } else if (table_.is_text(column)) {
      leave_out(column, "text");
      if (!labels) labels = column;
    } else if (named && names_a_class(name)) {
      leave_out(column, "classes");
    }
  }

  void leave_out_row_numbers() {
    const std::size_t first = coordinates[0];
    if (coordinates.size() < 2 || !table_.counts_rows(first)) return;
    const std::string name = lower_case(table_.name(first));
    if (is_one_of(name, "x x0 x1") && name != lower_case(table_.name(coordinates[1]))) return;
    // Points along a line, such as 1 0 0, 2 0 0, 3 0 0, count their rows too.
    const bool on_a_line = std::all_of(coordinates.begin() + 1, coordinates.end(), [&](auto other) {
      return table_.counts_rows(other) || variety(table_, other, 2) == 1;
    });
    if (on_a_line) return;
    if (coordinates.size() > 2) {
      leave_out(first, "row numbers");
    } else {
      doubt(first, "row numbers");
    }
  }

  void leave_out(std::size_t column, std::string_view reason) {
    std::erase(coordinates, column);
    remarks += fmt::format("; {} left out as {}", table_.describe({column}), reason);
  }

  void doubt(std::size_t column, std::string_view kind) {
    remarks += fmt::format("; {} may hold {} instead", table_.describe({column}), kind);
  }

  const Table& table_;
  bool indexed_ = false;
};

/// A first row such as "100 2" above 100 points in the plane, or pandas' names "0,1,2".
void question_first_row(const Table& table, const Columns& columns) {
  constexpr std::size_t enough_rows = 10;
  if (table.has_header() || table.options.header || table.rows() < 3) return;
  const auto is_whole = [&](std::size_t column) {
    return whole_number(table.at(1, column)).has_value();
  };
  if (table.rows() < enough_rows && std::ranges::any_of(columns, is_whole)) return;
  const bool counts = columns.size() == 2 && whole_number(table.at(0, columns[1])) == 2 &&
                      whole_number(table.at(0, columns[0])) == table.rows() - 1;
  const bool names = columns.size() > 1 && std::ranges::all_of(columns, [&](std::size_t column) {
                       return table.at(0, column) == std::to_string(column) && !is_whole(column);
                     });
  if (counts || names) {
    table.fail(0, fmt::format("this row may be a point, or {} the columns; give --header no or yes",
                              counts ? "count the rows and" : "number"));
  }
}

void refuse_summary_row(const Table& table) {
  const std::size_t last = table.rows() - 1;
  for (std::size_t column = 0; column < table.width(); ++column) {
    std::string name = lower_case(table.at(last, column));
    std::erase_if(name, [](char c) { return c == ' ' || c == ':'; });
    if (!is_one_of(name, "total totals grandtotal sum average mean")) continue;
    std::size_t first = 0;  // a word that other rows have too is a category
    while (table.at(first, column) != table.at(last, column)) ++first;
    if (first == last) {
      table.fail(last, "this row sums up the others and is no point; remove or rename it");
    }
  }
}

}  // namespace

MetricFile parse_points(Table& table) {
  table.check_points(table.rows());
  const ColumnChoice choice(table);
  const Columns& columns = choice.coordinates;
  table.check_counts(columns.size());
  question_first_row(table, columns);
  refuse_summary_row(table);
  if (table.rows() * columns.size() > table_limits::coordinates) {
    table.fail("the table passes the limit of " + counted(table_limits::coordinates, "coordinate"));
  }
  table.check_number_bytes(columns);
  table.settle_decimal_mark(columns);

  MetricFile file{.metric = PointSet{}, .format = MetricFormat::points};
  auto& set = std::get<PointSet>(file.metric);
  set.points = static_cast<std::uint32_t>(table.rows());
  set.dimensions = static_cast<std::uint32_t>(columns.size());
  set.norm = table.options.norm.value_or(Norm::euclidean);
  set.coordinates.reserve(table.rows() * columns.size());
  for (std::uint32_t row = 0; row < set.points; ++row) {
    for (const std::size_t column : columns) {
      table.poll(set.coordinates.size());
      table.read_number(row, column, set.coordinates.emplace_back());
    }
    if (choice.labels) {
      file.labels.emplace_hint(file.labels.end(), Point{row}, table.at(row, *choice.labels));
    }
  }
  table.report(fmt::format("{} with coordinates from {}{}{}", counted(set.points, "point"),
                           table.describe(columns), choice.remarks,
                           choice.remarks.empty() ? "" : "; --columns chooses others"));
  return file;
}

}  // namespace kcover
