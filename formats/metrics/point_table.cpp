// Tables of points. Without --columns, every numeric column is a coordinate, except those that
// plainly number or classify the rows. The notes name each choice, and each doubt.

#include <algorithm>
#include <set>

#include "column_names.hpp"
#include "core/format.hpp"
#include "core/readers.hpp"
#include "core/wording.hpp"
#include "readers.hpp"
#include "reading.hpp"

namespace kcover {
namespace {

/// The latitude and the longitude: by their plain names, or else the only pair such as "stop_lat"
/// and "stop_lon". Names such as "lat_error" count only where there is no third column.
std::optional<Columns> find_angles(const Table& table, const Columns& columns) {
  const auto plain = table.named(columns, latitude_names);
  const auto plain_longitude = table.named(columns, longitude_names);
  if (plain && plain_longitude) return Columns{*plain, *plain_longitude};
  constexpr std::string_view units = "deg degree degrees dd decimal wgs n e";
  std::vector<Columns> pairs;
  for (const std::size_t north : columns) {
    const ColumnName first(table.name(north));
    if (!first.has(latitude_names)) continue;
    if (first.has("min minutes")) return std::nullopt;  // the degrees alone would be wrong
    const auto place = first.before(latitude_names, units);
    for (const std::size_t east : columns) {
      const ColumnName second(table.name(east));
      const bool alike = place && place == second.before(longitude_names, units);
      if (east != north && (alike || (columns.size() == 2 && second.has(longitude_names))))
        pairs.push_back({north, east});
      if (pairs.size() > 1) return std::nullopt;
    }
  }
  return pairs.empty() ? std::nullopt : std::optional(pairs[0]);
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
Strength of_classes(const Table& table, std::size_t column, const Columns& all) {
  constexpr std::size_t least_class = 5;
  if (table.rows() < 4 * least_class || all.size() < 3) return Strength::none;
  std::set<std::uint64_t> classes;
  std::size_t blocks = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto value = whole_number(table.at(row, column));
    if (!value || *value > table.rows() / least_class) return Strength::none;
    classes.insert(*value);
    if (row == 0 || table.at(row, column) != table.at(row - 1, column)) ++blocks;
  }
  const std::size_t count = classes.size();
  if (count < 2 || *classes.begin() > 1 || *classes.rbegin() > count) return Strength::none;
  for (const std::size_t other : all) {
    if (other != column && variety(table, other, 3 * count) < 3 * count) return Strength::none;
  }
  return blocks == count && !table.has_header() ? Strength::strong : Strength::weak;
}

bool starts_with_row_numbers(const Table& table, const Columns& columns) {
  if (columns.size() < 2 || !table.counts_rows(columns[0])) return false;
  const std::string name = lower_case(table.name(columns[0]));
  if (is_one_of(name, "x x0 x1") && name != lower_case(table.name(columns[1]))) return false;
  // Points along a line, such as 1 0 0, 2 0 0, 3 0 0, count their rows too.
  return std::any_of(columns.begin() + 1, columns.end(), [&](std::size_t other) {
    return !table.counts_rows(other) && variety(table, other, 2) > 1;
  });
}

struct ColumnChoice {
  Columns coordinates;
  std::optional<std::size_t> labels{};
  std::string remarks{};
};

ColumnChoice choose_columns(const Table& table) {
  ColumnChoice choice{table.columns()};
  auto& [coordinates, labels, remarks] = choice;
  const auto judge = [&](std::size_t column, const char* kind,
                         Strength evidence = Strength::strong) {
    if (evidence == Strength::strong) std::erase(choice.coordinates, column);
    choice.remarks += "; " + table.describe({column}) +
                      (evidence == Strength::strong ? " left out as " : " may hold ") + kind;
  };
  const bool named = table.has_header() && coordinates.size() > 1;
  bool indexed = false;
  for (std::size_t column = 0; column < table.width(); ++column) {
    const std::string_view name = table.name(column);
    const bool listed = std::ranges::find(table.columns(), column) != table.columns().end();
    if (!table.options.columns.empty()) {
      if (!labels && !listed && table.is_text(column)) labels = column;
    } else if (!listed) {
      if (!name.empty()) judge(column, "empty");
    } else if (named && (is_unnamed(name) ? !name.empty() || column == table.columns()[0]
                                          : is_named_index(table, column))) {
      judge(column, "an index");
      if (!labels && !(table.counts_rows(column) && table.at(0, column) == "1")) labels = column;
      indexed = true;
    } else if (table.is_text(column)) {
      judge(column, whole_number(table.at(0, column)) ? "nominal" : "text");
      if (!labels) labels = column;
    } else if (named && is_one_of(name, class_names)) {
      judge(column, "classes");
    } else if (const ColumnName words(name); named && words.ends_in(class_names)) {
      // Unlike "cluster_label", "distance_to_target" and "group2" may well be coordinates.
      const bool plain = words.has_only(class_names) && !words.is(class_names);
      judge(column, "classes", plain ? Strength::strong : Strength::weak);
    }
  }
  if (!table.options.columns.empty()) return choice;
  if (coordinates.empty()) table.fail("no column holds coordinates; choose some with --columns");
  if (!indexed && starts_with_row_numbers(table, coordinates)) {
    judge(coordinates[0], "row numbers",
          coordinates.size() > 2 ? Strength::strong : Strength::weak);
  }
  for (const std::size_t column : {coordinates.back(), coordinates.front()}) {
    const Strength evidence = of_classes(table, column, coordinates);
    if (evidence == Strength::none) continue;
    judge(column, "class numbers", evidence);
    break;
  }
  return choice;
}

/// The first row may count the others, as "100 2" above 100 points, or be pandas' names "0,1,2".
void question_first_point(Readings& readings, const Table& table, const Columns& columns) {
  const auto whole = [&](std::size_t row, std::size_t at) {
    return whole_number(table.at(row, at));
  };
  if (!table.first_row_open() || table.rows() < 3 || columns.empty()) return;
  const bool decimals =
      std::ranges::none_of(columns, [&](auto at) { return whole(1, at).has_value(); });
  const auto counts_up = [&](auto at) { return table.at(0, at) == std::to_string(at); };
  if (columns.size() > 1 && decimals && std::ranges::all_of(columns, counts_up)) {
    return doubt_first_row(readings, table, true, "it numbers the columns");
  }
  if (whole(0, columns[0]) != table.rows() - 1 || !whole(0, columns.back())) return;
  bool apart = columns.size() > 1;  // whether it lies below all other rows, in each column
  for (std::size_t at = columns.size(); apart && at < table.rows() * columns.size(); ++at) {
    const std::size_t column = columns[at % columns.size()];
    apart = rough_value(table.at(at / columns.size(), column)) > rough_value(table.at(0, column));
  }
  const bool dimensions = columns.size() == 2 && whole(0, columns[1]) == 2;
  const bool level = table.rows() < 10 ? dimensions && decimals : dimensions || apart;
  doubt_first_row(readings, table, level, "it starts with the number of the others", true);
}

}  // namespace

void refuse_summary_row(const Table& table) {
  const std::size_t last = table.rows() - 1;
  for (std::size_t column = 0; column < table.width(); ++column) {
    std::string name = lower_case(table.at(last, column));
    std::erase_if(name, [](char c) { return c == ' ' || c == ':'; });
    if (!is_one_of(name, "total totals grandtotal sum average mean")) continue;
    std::size_t first = 0;  // a word that other rows have too is a category
    while (table.at(first, column) != table.at(last, column)) ++first;
    if (first == last) table.fail(last, "this row sums up the others; remove or rename it");
  }
}

MetricFile parse_points(Table& table) {
  table.check_points(table.rows());
  const ColumnChoice choice = choose_columns(table);
  const bool on_globe = table.options.norm == Norm::great_circle;
  const auto angles = find_angles(table, choice.coordinates);
  const Columns columns = on_globe && angles ? *angles : choice.coordinates;
  if (on_globe && columns.size() != 2) {
    table.fail(0, "--metric great-circle needs latitude and longitude, but the coordinates are " +
                      table.describe(columns) + "; choose two with --columns");
  }
  if (on_globe && !angles && table.has_header() && table.options.columns.empty()) {
    table.fail(0, "the header does not say which of " + table.describe(columns) +
                      " is the latitude; give both with --columns, the latitude first");
  }
  // Any text may end in a line with a number.
  if (table.rows() == 1 && !table.has_header() && 2 * columns.size() < table.width() &&
      !table.options.format && table.options.columns.empty() && table.line(0) > 1) {
    table.fail(0,
               "the file is in no format that kcover knows; if this line is its one point, give "
               "--input-format points");
  }
  table.check_counts(choice.coordinates.size());
  refuse_summary_row(table);
  if (table.rows() * columns.size() > table_limits::coordinates) {
    table.fail("the table exceeds the limit of " +
               counted(table_limits::coordinates, "coordinate"));
  }
  table.check_number_bytes(columns);
  table.settle_decimal_mark(columns);

  PointSet set{static_cast<std::uint32_t>(table.rows()),
               static_cast<std::uint32_t>(columns.size()),
               {},
               table.options.norm.value_or(Norm::euclidean)};
  std::map<Point, std::string> labels;
  set.coordinates.reserve(table.rows() * columns.size());
  for (std::uint32_t row = 0; row < set.points; ++row) {
    for (const std::size_t column : columns) {
      table.poll(set.coordinates.size());
      table.read_number(row, column, set.coordinates.emplace_back());
      const std::string fault =
          on_globe ? degrees_fault(set.coordinates.back(), column == columns[0] ? 0 : 1) : "";
      if (fault.empty()) continue;
      table.fail(row, fmt::format("{} holds {}, but {}; --columns takes the latitude first",
                                  table.describe({column}), quote(table.at(row, column)), fault));
    }
    if (choice.labels) labels.emplace_hint(labels.end(), Point{row}, table.at(row, *choice.labels));
  }
  table.report(fmt::format("{} with coordinates from {}{}{}{}", counted(set.points, "point"),
                           table.describe(columns), on_globe ? ", the latitude first" : "",
                           choice.remarks,
                           choice.remarks.empty() ? "" : "; --columns chooses others"));
  if (angles && !table.options.norm) {
    table.reader.note(
        "latitude and longitude are taken as x and y in a plane; for kilometres on the globe, give "
        "--metric great-circle");
  }
  return {.metric = std::move(set), .format = MetricFormat::points, .labels = std::move(labels)};
}

void add_points(Readings& readings, Table& table) {
  Columns numeric = table.columns();
  std::erase_if(numeric, [&](std::size_t column) {
    return kind_of(table.at(table.rows() - 1, column)) == CellKind::text || table.is_text(column);
  });
  const bool counted = table.counts().empty() || table.counts()[0] == table.rows();
  readings.push_back({MetricFormat::points, numeric.empty() ? Strength::weak : Strength::fair,
                      "points", "", [&] { return parse_points(table); },
                      counted ? "" : table.skip_flag()});
  question_first_point(readings, table, numeric);
}

}  // namespace kcover
