// Tables whose rows are edges, or all the pairs of a matrix.

#include <algorithm>

#include "core/format.hpp"
#include "core/wording.hpp"
#include "edge_guess.hpp"
#include "readers.hpp"
#include "square.hpp"
#include "vertex_names.hpp"

namespace kcover {
namespace {

Columns columns_of(const Table& table, const EdgeGuess& guess) {
  const Columns& columns = table.options.columns.empty() ? guess.columns : table.columns();
  if (columns.size() != 2 && columns.size() != 3) {
    table.fail(0, "an edge needs two ends and a weight, but the table has " +
                      table.describe(columns) + "; choose three with --columns" +
                      (guess.columns.size() > 3 ? ", as in " + guess.flags() : ""));
  }
  return columns;
}

/// The number of vertices, if a line above the edges gives it.
std::optional<std::uint64_t> declared_vertices(const Table& table) {
  const std::vector<std::uint64_t>& counts = table.counts();
  if (counts.empty() || (counts.size() == 1 && counts[0] == table.rows())) return std::nullopt;
  if (counts.size() > 1 &&
      (counts.back() != table.rows() || counts[0] != counts[counts.size() - 2])) {
    table.fail(fmt::format("the first line is no edge, nor the numbers of vertices and of the {}",
                           counted(table.rows(), "edge")));
  }
  return counts[0];
}

/// A header of unknown names looks like an edge that touches no other.
void question_first_row(const Table& table, const Columns& columns, const Graph& graph) {
  if (table.has_header() || table.options.header || !table.counts().empty() || table.rows() < 3)
    return;
  const bool default_names =
      std::ranges::all_of(columns, [&](auto at) { return table.at(0, at) == std::to_string(at); });
  if (default_names && table.delimiter() == ',') {
    table.note("the first row is read as an edge; if it numbers the columns, give --header yes");
  }
  const auto touches = [&](Point end) {
    return end == graph.edges[0].from || end == graph.edges[0].to;
  };
  const bool alone =
      std::none_of(graph.edges.begin() + 1, graph.edges.end(),
                   [&](const Edge& edge) { return touches(edge.from) || touches(edge.to); });
  if (!alone || spelled_number(table.at(0, columns[0]))) return;
  if (columns.size() == 3 ? table.at(0, columns[2]) == "0" : !table.options.format) {
    table.fail(0, "this row may be an edge, or name the columns; give --header no or yes");
  }
  if (columns.size() == 2) {
    table.note(
        "the first row is read as an edge that touches no other; if it names the columns, give "
        "--header yes");
  }
}

/// R leaves out the name of the first column, so an edge without its weight looks like a header.
void question_header(const Table& table, const Columns& columns) {
  if (!table.has_header() || table.options.header || columns != Columns{0, 1, 2}) return;
  for (std::size_t row = 0; table.name(0).empty() && row < table.rows(); ++row) {
    table.poll(row);
    for (const std::string_view name : {table.name(1), table.name(2)}) {
      if (kind_of(name) != CellKind::text || (name != table.at(row, 0) && name != table.at(row, 1)))
        continue;
      table.fail(quote(name) +
                 " is a vertex, so the first row may be an edge that lacks its weight; if it names "
                 "the columns, give --header yes");
    }
  }
}

/// A graph whose edges have the numbers of their rows for weights. Returns the remark on numbering.
std::string read_ends(const Table& table, const Columns& columns, MetricFile& file) {
  auto& graph = std::get<Graph>(file.metric);
  VertexNames names(table.reader(), table.options);
  constexpr Point unseen{UINT32_MAX};
  std::vector<Point> known(table.words(), unseen);  // spares most names a second hashing
  const auto vertex = [&](std::size_t row, std::size_t column) {
    const auto word = table.word(row, column);
    if (word && known[*word] != unseen) return known[*word];
    const std::string_view name = table.at(row, column);
    if (!word || name.empty())
      table.fail(row, table.describe({column}) + " is empty, but needs a vertex");
    return known[*word] = names.add(name, table.line(row));
  };
  graph.edges.reserve(table.rows());
  for (std::uint32_t row = 0; row < table.rows(); ++row) {
    table.poll(row);
    graph.edges.push_back({vertex(row, columns[0]), vertex(row, columns[1]), row});
  }
  std::string numbering = names.settle(file, declared_vertices(table));
  question_first_row(table, columns, graph);
  question_header(table, columns);
  return numbering;
}

}  // namespace

MetricFile parse_edges(Table& table, const EdgeGuess& guess) {
  const Columns columns = columns_of(table, guess);
  if (guess.counted) table.promote_counts();
  const bool weighted = columns.size() == 3;
  if (weighted) table.settle_decimal_mark({columns[2]});
  MetricFile file{.format = MetricFormat::edges};
  std::string remarks = read_ends(table, columns, file);
  auto& graph = std::get<Graph>(file.metric);
  NumberPool pool(graph.weights);
  std::size_t kept = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    table.poll(row);
    const std::string_view word = weighted ? table.at(row, columns[2]) : "1";
    if (is_infinity(word)) continue;
    Edge& edge = graph.edges[kept++] = graph.edges[row];
    edge.weight =
        pool.add(word, [&] { return weighted ? table.distance(row, columns[2]) : Rational(1); });
  }
  graph.edges.resize(kept);
  if (kept < table.rows()) remarks += "; inf means no edge";
  if (guess.counted)
    remarks += "; the first row counts vertices and edges (--header no makes it an edge)";
  if (weighted && graph.points > 2 &&
      2 * table.rows() >= std::uint64_t{graph.points} * (graph.points - 1)) {
    remarks +=
        "; distances are shortest paths, and --input-format matrix takes all pairs as they stand";
  }
  table.report(fmt::format(
      "a list of {} among {}, from {}{}{}{}", counted(kept, "undirected edge"),
      counted(graph.points, "point"), table.describe(columns), weighted ? "" : ", each of weight 1",
      remarks, table.options.format ? "" : "; --input-format points reads coordinates"));
  return file;
}

MetricFile parse_pairs(Table& table, const EdgeGuess& guess) {
  const Columns columns = columns_of(table, guess);
  MetricFile listed{.format = MetricFormat::edges};
  const std::string numbering = read_ends(table, columns, listed);
  const auto& graph = std::get<Graph>(listed.metric);
  const std::size_t size = graph.points;
  if (columns.size() != 3 || 2 * table.rows() < size * (size - 1)) {
    table.fail(fmt::format(
        "a matrix needs a distance for each pair of the {}; for a graph, give --input-format edges",
        counted(size, "point")));
  }
  constexpr std::uint32_t none = UINT32_MAX;
  std::vector<std::uint32_t> rows(size * size, none);
  for (const Edge& edge : graph.edges) {
    std::uint32_t& row = rows[index(edge.from) * size + index(edge.to)];
    if (row != none)
      table.fail(edge.weight, fmt::format("this pair is on line {} too", table.line(row)));
    row = edge.weight;
  }
  table.settle_decimal_mark({columns[2]});
  // A pair that is listed once holds for both directions.
  const auto row_of = [&](std::size_t from, std::size_t to) {
    return rows[from * size + to] == none ? rows[to * size + from] : rows[from * size + to];
  };
  for (std::size_t at = 0; at < rows.size(); ++at) {
    table.poll(at);
    if (at / size >= at % size || row_of(at / size, at % size) != none) continue;
    table.fail(
        fmt::format("no row gives the distance between points {} and {}; for a graph, give "
                    "--input-format edges",
                    at / size + 1, at % size + 1));
  }
  const auto place = [&](std::size_t from, std::size_t to) {
    const std::uint32_t row = row_of(from, to);
    return row == none ? std::nullopt : std::optional(Square::Place{row, columns[2]});
  };
  return read_square(
      table,
      {size, place, std::move(listed.labels),
       ", from the pairs in " + table.describe(columns) + numbering,
       "for shortest paths give --input-format edges, and for coordinates --input-format points"});
}

}  // namespace kcover
