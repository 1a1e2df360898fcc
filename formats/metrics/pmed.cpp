// OR-Library's p-median files: "VERTICES EDGES P", then lines of "FROM TO WEIGHT".

#include <algorithm>
#include <unordered_map>

#include "core/format.hpp"
#include "core/wording.hpp"
#include "readers.hpp"
#include "table.hpp"

namespace kcover {
namespace {

std::uint64_t count_at(const Table& table, std::size_t row, std::size_t column,
                       std::string_view what, std::uint64_t least, std::uint64_t most) {
  const auto count = whole_number(table.at(row, column));
  if (!count || *count < least || *count > most) {
    table.fail(row, fmt::format("{} must be a whole number from {} to {}, not {}", what, least,
                                with_commas(most), quote(table.at(row, column))));
  }
  return *count;
}

}  // namespace

bool looks_like_pmed(const Table& table) {
  const Columns& columns = table.columns();
  if (columns.size() != 3 || table.has_header() || !table.counts().empty()) return false;
  const auto points = whole_number(table.at(0, columns[0]));
  const auto edges = whole_number(table.at(0, columns[1]));
  const auto p = whole_number(table.at(0, columns[2]));
  if (!points || !edges || !p || *p == 0 || *p > *points) return false;
  const std::size_t rows = table.rows() - 1;
  std::size_t odd = 0;
  for (std::size_t row = 1; row <= rows; ++row) {
    const std::uint64_t from = whole_number(table.at(row, columns[0])).value_or(0);
    const std::uint64_t to = whole_number(table.at(row, columns[1])).value_or(0);
    if (from == to || std::min(from, to) == 0 || std::max(from, to) > *points) ++odd;
  }
  // "ROWS COLUMNS ENTRIES" heads a sparse matrix.
  if (odd == rows || (*edges != rows && *edges == *points && *p == rows)) return false;
  // With another number of rows, it is a file that was cut off or added to.
  return *edges == rows ? odd <= 1 + rows / 10 : *edges + 1 >= *points && odd <= rows / 100;
}

MetricFile parse_pmed(Table& table) {
  const Columns& columns = table.columns();
  if (columns.size() != 3 || !table.counts().empty()) {
    table.fail(0, "a pmed file has 'VERTICES EDGES P', then lines of 'FROM TO WEIGHT'");
  }
  const std::uint64_t points = count_at(table, 0, columns[0], "the vertex count", 1, UINT64_MAX);
  const std::uint64_t edges = count_at(table, 0, columns[1], "the edge count", 0, UINT64_MAX);
  MetricFile file{.format = MetricFormat::pmed,
                  .k = count_at(table, 0, columns[2], "p", 0, INT64_MAX)};
  table.check_points(points);
  if (edges != table.rows() - 1) {
    table.fail(0, fmt::format("this pmed header declares {}, but the file holds {}{}{}",
                              counted(edges, "edge"), with_commas(table.rows() - 1),
                              edges >= table.rows() ? "; it may be cut off" : "",
                              table.options.format ? "" : " (--input-format reads it otherwise)"));
  }
  table.settle_decimal_mark({columns[2]});
  auto& graph = std::get<Graph>(file.metric);
  graph.points = static_cast<std::uint32_t>(points);
  NumberPool pool(graph.weights);
  std::unordered_map<std::uint64_t, std::size_t> places;
  for (std::size_t row = 1; row < table.rows(); ++row) {
    table.poll(row);
    const std::uint64_t from = count_at(table, row, columns[0], "a vertex", 1, points) - 1;
    const std::uint64_t to = count_at(table, row, columns[1], "a vertex", 1, points) - 1;
    const auto [place, is_new] =
        places.emplace(std::min(from, to) * points + std::max(from, to), graph.edges.size());
    if (is_new) graph.edges.push_back({static_cast<Point>(from), static_cast<Point>(to)});
    graph.edges[place->second].weight =
        pool.add(table.at(row, columns[2]), [&] { return table.distance(row, columns[2]); });
  }
  const std::size_t repeats = edges - graph.edges.size();
  table.report(fmt::format(
      "a pmed graph of {} with p = {}{}", counted(points, "point"), file.k.value_or(0),
      repeats == 0 ? "" : "; the last weight counts for " + counted(repeats, "repeated edge")));
  return file;
}

}  // namespace kcover
