// A table with a row for each centre and a column for each client. It need not be square, nor a
// metric. The rows are the first points, and the columns follow.

#include <algorithm>

#include "core/format.hpp"
#include "core/wording.hpp"
#include "readers.hpp"
#include "reading.hpp"

namespace kcover {

namespace {

/// Whether the first row has a blank corner, or whole numbers that each exceed the last by 1.
bool may_number_the_clients(const Table& table, const Columns& columns) {
  if (table.at(0, columns[0]).empty()) return true;
  const std::size_t first = whole_number(table.at(0, columns[0])) ? 0 : 1;
  for (std::size_t at = first + 1; at < columns.size(); ++at) {
    const auto before = whole_number(table.at(0, columns[at - 1]));
    if (!before || whole_number(table.at(0, columns[at])) != *before + 1) return false;
  }
  return columns.size() > first + 1 && table.rows() > 1;
}

}  // namespace

MetricFile parse_centres_by_clients(Table& table) {
  Columns columns = table.columns();
  if (!columns.empty() && table.first_row_open() && may_number_the_clients(table, columns)) {
    table.fail(0,
               "this row may number the clients; give --header yes if it does, and --header no if "
               "it is a centre");
  }
  std::optional<std::size_t> names;
  if (!columns.empty() && table.options.columns.empty()) {
    // The corner shows that the first column names the rows, also where those names are numbers.
    const bool corner =
        table.has_header() &&
        (table.name(columns[0]).empty() ||
         table.named({columns[0]}, "id index name label node site centre center facility"));
    if (corner || table.is_text(columns[0])) names = columns[0];
  }
  if (names) columns.erase(columns.begin());
  if (columns.empty()) table.fail(0, "the table has no column of distances");
  const std::size_t rows = table.rows();
  const std::size_t points = rows + columns.size();
  table.check_points(points);
  if (points > table_limits::matrix_points) {
    table.fail("the rows and columns are together more than the limit of " +
               counted(table_limits::matrix_points, "point"));
  }
  table.check_counts(columns.size());
  refuse_summary_row(table);
  table.check_number_bytes(columns);
  table.settle_decimal_mark(columns);

  // No cover uses a distance between two rows, or two columns. They get the largest of the others.
  constexpr std::uint32_t unused = 1;
  DistanceTable metric{
      static_cast<std::uint32_t>(points), std::vector(points * points, unused), {0, 0}};
  MetricFile file{.format = MetricFormat::centres_by_clients,
                  .variant = {.centers = std::vector<Point>{}, .clients = std::vector<Point>{}}};
  for (std::uint32_t at = 0; at < points; ++at) {
    metric.entries[at * points + at] = 0;
    (at < rows ? file.variant.centers : file.variant.clients).value().push_back(Point{at});
    const std::string_view label = at >= rows ? table.name(columns[at - rows])
                                   : names    ? table.at(at, *names)
                                              : "";
    if (!label.empty()) file.labels.emplace(Point{at}, label);
  }
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t at = 0; at < columns.size(); ++at) {
      table.poll(metric.values.size());
      metric.entries[row * points + rows + at] = metric.entries[(rows + at) * points + row] =
          static_cast<std::uint32_t>(metric.values.size());
      metric.values.push_back(table.distance(row, columns[at]));
    }
  }
  metric.values[unused] = Rational(*std::ranges::max_element(metric.values));
  table.report(fmt::format("{} in the rows, and {} in {}; the clients are points {} to {}",
                           counted(rows, "centre"), counted(columns.size(), "client"),
                           table.describe(columns), rows + 1, points));
  file.metric = std::move(metric);
  return file;
}

}  // namespace kcover
