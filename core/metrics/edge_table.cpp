// Tables whose rows are edges: plain edge lists, and OR-Library's p-median files. Three columns of
// whole numbers may as well be points in space, so a table that could be either is refused.

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/format.hpp"
#include "core/output.hpp"
#include "readers.hpp"
#include "table.hpp"

namespace kcover {
namespace {

std::optional<std::size_t> find_named(const Table& table, std::string_view names) {
  // An empty column counts too, so that it is refused and not passed over.
  const bool chosen = !table.options.columns.empty();
  for (const std::size_t column : chosen ? table.columns() : first_columns(table.width())) {
    if (is_one_of(table.name(column), names)) return column;
  }
  return std::nullopt;
}

/// The two ends, and the weight if there is one, where the header names them.
Columns named_columns(const Table& table) {
  const auto from = find_named(table, std::string(start_names) + " u i");
  const auto to = find_named(table, std::string(end_names) + " v j");
  if (!from || !to) return {};
  Columns columns{*from, *to};
  if (const auto weight = find_named(table, "weight length distance dist cost w d")) {
    columns.push_back(*weight);
  } else if (table.columns().size() == 3) {
    for (const std::size_t column : table.columns()) {
      if (column != *from && column != *to) columns.push_back(column);
    }
  }
  return columns;
}

/// The vertex numbers in a column, sorted and each once; nothing if it holds anything else.
std::optional<std::vector<std::uint64_t>> numbers_in(const Table& table, const Columns& columns) {
  std::vector<std::uint64_t> numbers;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    table.poll(row);
    for (const std::size_t column : columns) {
      const auto number = whole_number(table.at(row, column));
      if (!number) return std::nullopt;
      numbers.push_back(*number);
    }
  }
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  return numbers;
}

Likeness likeness_of_numbers(const Table& table, std::size_t from, std::size_t to) {
  const auto all = numbers_in(table, {from, to});
  const auto starts = numbers_in(table, {from});
  const auto ends = numbers_in(table, {to});
  if (!all || !starts || !ends) return Likeness::no;
  std::size_t loops = 0;
  std::size_t steps = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto end = whole_number(table.at(row, to));
    if (whole_number(table.at(row, from)) == end) ++loops;
    if (row + 1 < table.rows() && whole_number(table.at(row + 1, from)) == end) ++steps;
  }
  const bool gapless = all->front() <= 1 && all->back() - all->front() + 1 == all->size();
  if (loops > 0) return gapless && 4 * loops <= table.rows() ? Likeness::perhaps : Likeness::no;
  // A first column that counts the rows may be an index, unless the rows form a path.
  const bool indexed = starts->size() == table.rows() && starts->front() <= 1 &&
                       starts->back() - starts->front() + 1 == table.rows();
  const bool decimals = table.at(0, from).find_first_of(".,") != std::string_view::npos;
  if (gapless)
    return decimals || (indexed && steps + 1 < table.rows()) ? Likeness::perhaps : Likeness::yes;
  const std::size_t shared = starts->size() + ends->size() - all->size();
  return 2 * shared >= std::min(starts->size(), ends->size()) ? Likeness::perhaps : Likeness::no;
}

std::uint64_t count_at(const Table& table, std::size_t row, std::size_t column,
                       std::string_view what, std::uint64_t least, std::uint64_t most) {
  const auto count = whole_number(table.at(row, column));
  if (!count || *count < least || *count > most) {
    table.fail(row, fmt::format("{} must be a whole number from {} to {}, not {}", what, least,
                                with_commas(most), quote(table.at(row, column))));
  }
  return *count;
}

/// The whole number that a name spells in any way, such as "2.00", "2e0" or "1,000".
std::optional<std::uint64_t> spelled_number(std::string_view name) {
  if (const auto number = whole_number(name)) return number;
  const std::string plain = plain_number(name, '.').value_or("");
  double value = 0;
  const auto [end, status] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
  const bool read = status == std::errc() && end == plain.data() + plain.size();
  if (!read || value < 0 || value > 1e15 || value != std::floor(value)) return std::nullopt;
  return static_cast<std::uint64_t>(value);
}

/// Gives each end of an edge its point. Numbers keep their order, and names the order of the file.
class Vertices {
 public:
  Vertices(const Table& table, const Columns& ends, MetricFile& file)
      : table_(table), file_(file), numbers_(numbers_in(table, ends)) {
    if (!numbers_) return;
    if (!table.counts().empty()) {  // the declared vertices exist even without edges
      const std::uint64_t declared = table.counts()[0];
      const std::uint64_t first = numbers_->front() == 0 ? 0 : 1;
      table.check_points(declared);
      if (numbers_->back() - first >= declared) {
        table.fail(fmt::format("vertex {} is past the {} that the first line declares",
                               numbers_->back(), declared));
      }
      numbers_->clear();
      while (numbers_->size() < declared) numbers_->push_back(first + numbers_->size());
    }
    if (numbers_->front() == 1 && numbers_->back() == numbers_->size()) return;
    for (std::uint32_t point = 0; point < numbers_->size(); ++point) {
      file.labels.emplace_hint(file.labels.end(), Point{point}, std::to_string((*numbers_)[point]));
    }
  }

  [[nodiscard]] std::size_t size() const { return numbers_ ? numbers_->size() : names_.size(); }

  Point at(std::size_t row, std::size_t column) {
    const std::string_view name = table_.at(row, column);
    if (numbers_) {
      const auto place = std::ranges::lower_bound(*numbers_, whole_number(name).value_or(0));
      return static_cast<Point>(place - numbers_->begin());
    }
    if (name.empty()) table_.fail(row, table_.describe({column}) + " is empty, but needs a vertex");
    const auto [known, is_new] = names_.emplace(name, static_cast<Point>(names_.size()));
    if (is_new) {
      check_new_name(row, name);
      file_.labels.emplace_hint(file_.labels.end(), known->second, name);
    }
    return known->second;
  }

  [[nodiscard]] std::string numbering() const {
    if (file_.labels.empty()) return "";
    return numbers_ ? "; points count from 1 in the order of the vertex numbers that occur"
                    : "; points count from 1 in the order in which their names first occur";
  }

 private:
  /// Names are compared as text, which must not make a new vertex of "2.00" beside "2", or of "NA"
  /// among numbers.
  void check_new_name(std::size_t row, std::string_view name) {
    if (kind_of(name) == CellKind::missing && !missing_) missing_ = {row, name};
    if (const auto number = spelled_number(name)) {
      const auto [known, is_new] = spellings_.emplace(*number, name);
      if (!is_new) {
        table_.fail(row, fmt::format("{} and {} may be one vertex or two; spell one vertex one way",
                                     quote(known->second), quote(name)));
      }
    }
    if (missing_ && !spellings_.empty()) {
      table_.fail(missing_->first, quote(missing_->second) + " stands where a vertex is needed");
    }
  }

  const Table& table_;
  MetricFile& file_;
  std::optional<std::vector<std::uint64_t>> numbers_;
  std::unordered_map<std::string_view, Point> names_;
  std::unordered_map<std::uint64_t, std::string_view> spellings_;
  std::optional<std::pair<std::size_t, std::string_view>> missing_;  ///< with its row
};

}  // namespace

Likeness likeness_to_edges(const Table& table) {
  const Columns& columns = table.columns();
  if (const Columns named = named_columns(table); !named.empty()) {
    // Single letters, as in u,v or i,j,k, name axes too.
    if (table.name(named[0]).size() > 1 || table.is_text(named[0])) return Likeness::yes;
    if (!numbers_in(table, {named[0], named[1]})) return Likeness::no;
    const bool edges = likeness_of_numbers(table, named[0], named[1]) == Likeness::yes;
    return edges && named.size() == 3 ? Likeness::yes : Likeness::perhaps;
  }
  if (columns.size() != 3 || !table.options.columns.empty()) return Likeness::no;
  const bool weighted = is_one_of(table.name(columns[2]), "weight length distance dist cost");
  if (table.is_text(columns[2])) return Likeness::no;
  if (table.is_text(columns[0]) && table.is_text(columns[1])) {
    return weighted || !table.has_header() ? Likeness::yes : Likeness::perhaps;
  }
  if (table.counts().size() == 2) {  // of vertices and edges, or of points and dimensions
    const auto vertices = numbers_in(table, {columns[0], columns[1]});
    const bool fits = vertices && vertices->back() <= table.counts()[0];
    if (!fits) return Likeness::no;
    return table.counts() == std::vector<std::uint64_t>{table.rows(), 3} ? Likeness::perhaps
                                                                         : Likeness::yes;
  }
  if (is_one_of(table.name(columns[1]), "x y x1 x2")) return Likeness::no;
  const Likeness likeness = likeness_of_numbers(table, columns[0], columns[1]);
  if (weighted || !table.has_header()) return likeness;
  return likeness == Likeness::yes ? Likeness::perhaps : Likeness::no;
}

MetricFile parse_edges(Table& table) {
  Columns columns = table.options.columns.empty() ? named_columns(table) : Columns{};
  if (columns.size() < 3)
    columns = columns.size() == table.columns().size() ? columns : table.columns();
  if (columns.size() != 2 && columns.size() != 3) {
    table.fail(0, "an edge needs two ends and a weight, but the table has " +
                      table.describe(columns) + "; choose three with --columns");
  }
  if (!table.counts().empty() &&
      (table.counts().size() != 2 || table.counts()[1] != table.rows())) {
    table.fail(fmt::format("the first line is no edge, nor the numbers of vertices and of the {}",
                           counted(table.rows(), "edge")));
  }
  const bool weighted = columns.size() == 3;
  if (weighted) table.settle_decimal_mark({columns[2]});
  MetricFile file{.format = MetricFormat::edges};
  auto& graph = std::get<Graph>(file.metric);
  Vertices vertices(table, {columns[0], columns[1]}, file);
  NumberPool pool(graph.weights);
  graph.edges.reserve(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    table.poll(row);
    const std::uint32_t weight = pool.add(weighted ? table.at(row, columns[2]) : "1", [&] {
      return weighted ? table.distance(row, columns[2]) : Rational(1);
    });
    graph.edges.push_back({vertices.at(row, columns[0]), vertices.at(row, columns[1]), weight});
  }
  table.check_points(vertices.size());
  graph.points = static_cast<std::uint32_t>(vertices.size());
  table.report(
      fmt::format("a list of {} among {}, from {}{}{}{}", counted(table.rows(), "undirected edge"),
                  counted(graph.points, "point"), table.describe(columns),
                  weighted ? "" : ", each of weight 1", vertices.numbering(),
                  table.options.format ? "" : "; --input-format points reads coordinates"));
  return file;
}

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
  if (odd == rows) return false;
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
