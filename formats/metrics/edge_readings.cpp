// The evidence that a table's rows are edges, or the pairs of a matrix. First two columns are
// picked as the ends: by the header, by the names in them, or else by their place. Then they are
// weighed.

#include <algorithm>
#include <cmath>

#include "column_names.hpp"
#include "core/format.hpp"
#include "edge_ends.hpp"
#include "reading.hpp"
#include "square.hpp"

namespace kcover {
namespace {

using enum Strength;

/// Two columns as the ends of edges, and the evidence for that.
struct Candidate {
  Strength evidence;
  const char* why;
  Columns columns;  ///< the two ends, then each column that may be the weight
  Ends ends{};
};

bool names_a_weight(std::string_view name) {
  return is_one_of(name.substr(0, name.find_first_of(" _.([")), weight_names);
}

/// The table's columns without one that numbers its rows, unless the user chose them.
Columns without_index(const Table& table) {
  Columns columns = table.columns();
  if (!table.options.columns.empty() || columns.size() < 3) return columns;
  const bool counts = table.counts_rows(columns[0]);
  const std::string_view name = table.name(columns[0]);
  const bool called_so = (is_unnamed(name) && !table.name(columns[1]).empty()) ||
                         is_one_of(name, "id index idx no nr row edge") ||
                         ColumnName(name).is("edgeid linkid");
  const auto names = [&](std::size_t at) { return table.is_text(columns[at]); };
  // Of three columns, one called "index" that repeats itself is an end, as from pandas' melt.
  for (std::size_t row = 1; columns.size() == 3 && row < table.rows(); ++row) {
    if (table.at(row, columns[0]) == table.at(0, columns[0])) return columns;
  }
  const bool index = table.has_header() ? called_so && !names(0)
                                        : counts && (columns.size() > 3 || (names(1) && names(2)));
  if (index) columns.erase(columns.begin());
  return columns;
}

/// The two ends, then the column that is named as a weight, or else all others that hold numbers.
Columns with_weights(const Table& table, const Columns& columns, std::size_t from, std::size_t to) {
  if (!table.options.columns.empty()) return columns;
  Columns others = first_columns(table.width());  // empty ones too, which must not be lost
  std::erase_if(others, [&](std::size_t at) { return at == from || at == to; });
  if (auto at = table.named(others, fmt::format("{} w d", weight_names))) return {from, to, *at};
  Columns chosen{from, to};
  for (const std::size_t at : others) {
    const std::string_view name = table.name(at);
    if (names_a_weight(name)) return {from, to, at};
    const bool index = is_unnamed(name) ? table.has_header() && table.counts_rows(at)
                                        : is_named_index(table, at) || is_one_of(name, "key");
    const bool remark = (table.has_header() || columns.size() > 3) && table.is_text(at);
    if (!index && !remark && std::ranges::binary_search(columns, at)) chosen.push_back(at);
  }
  return chosen;
}

/// The column with one of these names, or else with one such as "origin_id" or "node_1".
std::optional<std::size_t> find_end(const Table& table, std::string_view names, const char* stems) {
  const Columns all =
      table.options.columns.empty() ? first_columns(table.width()) : table.columns();
  if (const auto plain = table.named(all, names)) return plain;
  for (const std::size_t column : all) {
    std::string stem = lower_case(table.name(column));
    std::erase_if(stem, [](char c) { return c == '_' || c == ' ' || c == '.' || c == '-'; });
    const std::size_t whole = stem.size();
    for (const std::string_view word : {"id", "node", "vertex"}) {
      stem.erase(std::min(stem.find(word), stem.size()), word.size());
    }
    if (stem.size() < whole && (is_one_of(stem, names) || is_one_of(stem, stems))) return column;
  }
  return std::nullopt;
}

/// Whether the rows list each pair, with 0 for a point with itself and nothing less, noise aside.
bool lists_distances(const Table& table, const Ends& ends, const Columns& columns) {
  if (columns.size() < 3 || !(ends.melted() || (ends.complete() && ends.loops.empty())))
    return false;
  const auto value = [&](auto row) { return rough_value(table.at(row, columns[2])).value_or(0); };
  double largest = 0;
  double least = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    table.poll(row);
    largest = std::max(largest, value(row));
    least = std::min(least, value(row));
  }
  const auto nil = [&](auto row) { return is_noise(std::abs(value(row)), largest, largest); };
  return largest > 0 && is_noise(-least, 0, largest) && std::ranges::all_of(ends.loops, nil);
}

/// For three columns of numbers, of which the first two are whole.
Strength of_numbering(const Table& table, const Ends& ends, std::size_t from) {
  if (!ends.loops.empty()) return ends.gapless && 4 * ends.loops.size() <= ends.rows ? fair : none;
  if (!ends.gapless) return ends.overlap ? fair : none;
  // A first column that counts the rows may be an index, unless the rows form a path.
  const bool decimals = table.at(0, from).find_first_of(".,") != std::string_view::npos;
  return decimals || (ends.indexed && !ends.path) ? fair : strong;
}

/// For two columns that draw on one set of names. Points may have two such columns too, as for the
/// colours of eyes and hats, so beside other numbers the ends must lead and the weight come next.
Strength of_shared_names(const Table& table, Columns numbers, const Columns& chosen) {
  std::erase_if(numbers, [&](std::size_t column) { return table.is_text(column); });
  if (numbers.empty()) return strong;
  const bool axes = numbers.size() > 1 && is_one_of(table.name(numbers[1]), "y lat lon");
  if (numbers[0] < chosen[1] || axes) return weak;
  return chosen.size() == 3 && chosen[2] == numbers[0] ? strong : fair;
}

/// For two columns of names that have little in common, as in a bipartite graph.
Strength of_names(const Table& table, const Columns& columns, const Columns& chosen) {
  if (chosen != columns || columns.size() > 3) return table.has_header() ? none : weak;
  if (columns.size() == 2 || !table.has_header()) return strong;
  return names_a_weight(table.name(columns[2])) ? strong : columns == table.columns() ? fair : weak;
}

/// Whether the first row is "VERTICES EDGES" above two columns, or "N N ENTRIES" above three.
bool first_row_counts(const Table& table, const Columns& columns) {
  if (!table.first_row_open() || columns.size() > 3) return false;
  const auto vertices = whole_number(table.at(0, columns[0]));
  if (!vertices || whole_number(table.at(0, columns.back())) != table.rows() - 1) return false;
  if (columns.size() == 3 && whole_number(table.at(0, columns[1])) != vertices) return false;
  const bool named = kind_of(table.at(table.rows() - 1, columns[0])) == CellKind::text;
  const Ends ends = ends_of(table, columns, !named, 1);
  return ends.rows > 0 && ends.fit(*vertices) && 4 * ends.loops.size() <= ends.rows;
}

/// For the first two columns, if they hold whole numbers.
Strength of_numbers(const Table& table, const Columns& columns, const Columns& chosen,
                    const Ends& ends) {
  // Doubt stops only the plainest table. Elsewhere, as with points 1.0e+00, a note is enough.
  const bool bare = columns == table.columns() && columns.size() == 3 && !table.is_text(columns[2]);
  const Strength doubt = bare && !ends.spelled ? fair : weak;
  if (const auto& counts = table.counts(); counts.size() > 1 && chosen.size() <= 3) {
    // They may count vertices and edges, or points and dimensions.
    const bool of_points = counts[0] == table.rows() && counts[1] == columns.size();
    if (ends.highest > counts[0] && (of_points || !ends.fit(counts[0]))) return none;
    const bool of_edges = counts[0] != table.rows() || counts.back() == table.rows();
    return of_points ? doubt : of_edges ? strong : weak;
  }
  const std::string_view second = table.name(columns[1]);
  const std::size_t by_chance = !ends.melted() ? 3 : bare ? 1 : 2;  // vertices, in all pairs
  if (ends.vertices > by_chance && lists_distances(table, ends, chosen)) {
    return is_one_of(second, "x y") ? weak : chosen.size() == 3 ? strong : fair;
  }
  if (is_one_of(second, "x y x1 x2")) return none;
  Strength evidence = chosen.size() == 3 ? of_numbering(table, ends, columns[0]) : none;
  const bool weighted = columns.size() == 3 && names_a_weight(table.name(columns[2]));
  if (table.has_header() && !weighted) evidence = evidence == strong ? fair : none;
  if (evidence != none) return doubt == weak ? weak : evidence;
  return ends.plausible() && (chosen.size() < 4 || !ends.indexed) ? weak : none;
}

Candidate find_candidate(const Table& table, const Columns& columns) {
  const auto from = find_end(table, fmt::format("{} u i", start_names), "1 a start");
  const auto to = find_end(table, fmt::format("{} v j", end_names), "2 b end");
  // A header that lacks the weight's name looks like R's, which lacks the first.
  const bool shifted = table.name(0).empty() && from == 1U && table.is_text(0) && table.is_text(1);
  if (from && to && !(shifted && !table.is_text(*to)) && !find_end(table, "", "3 c")) {
    Candidate named{strong, "the header names two ends", with_weights(table, columns, *from, *to)};
    // Under a header such as from,to even a list of all pairs is edges. Single letters above
    // numbers, as in u,v or i,j,k, name axes too.
    const bool letter = table.name(*from).size() == 1;
    if (letter ? table.is_text(*from) : is_one_of(table.name(*from), start_names)) return named;
    const Ends& ends = named.ends = ends_of(table, named.columns, letter);
    if (!letter || (named.columns.size() == 3 && of_numbering(table, ends, *from) == strong))
      return named;
    named.evidence = ends.rows > 0 && (!ends.spelled || ends.plausible()) ? fair : none;
    return named;
  }
  Columns texts;
  for (std::size_t at = 0; at < std::min<std::size_t>(columns.size(), 8); ++at) {
    if (texts.size() < 4 && table.is_text(columns[at])) texts.push_back(columns[at]);
  }
  for (std::size_t at = 0; at + 1 < texts.size(); ++at) {
    for (std::size_t other = at + 1; other < texts.size(); ++other) {
      const Ends ends = ends_of(table, {texts[at], texts[other]}, false);
      // Two columns of yes and no share their words too, but repeat their pairs.
      const bool linked = ends.overlap && ends.vertices > 2 && 10 * ends.pairs >= 9 * ends.rows;
      if (!linked && !ends.melted()) continue;
      const Columns chosen = with_weights(table, columns, texts[at], texts[other]);
      return {of_shared_names(table, columns, chosen), "two columns share names", chosen, ends};
    }
  }
  const Columns& first = texts.size() > 1 ? texts : columns;
  const Columns chosen = with_weights(table, columns, first[0], first[1]);
  if (texts.size() > 1) return {of_names(table, columns, chosen), "two columns hold names", chosen};
  if (!table.options.columns.empty()) return {none, "", chosen};
  const Ends ends = ends_of(table, columns, true);
  const Strength counts = ends.rows == 0 || table.rows() > 3 ? strong : weak;
  if (first_row_counts(table, columns)) return {counts, "the first row counts them", chosen};
  const Strength evidence = ends.rows == 0 ? none : of_numbers(table, columns, chosen, ends);
  return {evidence, "two columns may number vertices", chosen, evidence == strong ? ends : Ends{}};
}

/// The evidence that the column tells when each edge arose, and not how long it is.
Strength of_dates(const Table& table, std::size_t column) {
  const ColumnName name(table.name(column));
  if (name.is(date_names)) return conclusive;
  // "start_year" is likely a date, but "cost_year" and "trips_per_year" are not.
  if (name.ends_in(date_names) && !name.has(weight_names) && !name.has("per")) return strong;
  bool rising = table.rows() > 4;
  for (std::size_t row = 1; row < table.rows(); ++row) {
    // Unix times from 1989 to 2039, in seconds or milliseconds.
    const double value = rough_value(table.at(row, column)).value_or(0);
    const double seconds = value > 1e11 ? value / 1000 : value;
    if (seconds < 6e8 || seconds > 2.2e9) return none;
    rising = rising && value >= rough_value(table.at(row - 1, column));
  }
  if (table.rows() < 2 || names_a_weight(table.name(column))) return none;
  rising = rising && table.at(1, column) != table.at(table.rows() - 1, column);
  return rising || is_one_of(table.name(column), "time t") ? strong : fair;
}

/// A header of unknown names looks like an edge that touches no other, and pandas' like "0,1,2".
void question_first_edge(Readings& readings, const Table& table, const Columns& columns) {
  if (!table.first_row_open() || table.rows() < 3) return;
  const auto counts_up = [&](auto at) { return table.at(0, at) == std::to_string(at); };
  if (table.cells.delimiter() == ',' && std::ranges::all_of(columns, counts_up)) {
    return doubt_first_row(readings, table, false, "it numbers the columns");
  }
  const bool weighted = columns.size() > 2;
  const bool numbered = spelled_number(table.at(0, columns[0])).has_value();
  if (numbered || (weighted && table.at(0, columns[2]) != "0")) return;
  for (std::size_t at = 2; at < 2 * table.rows(); ++at) {
    const std::string_view end = table.at(at / 2, columns[at % 2]);
    if (end == table.at(0, columns[0]) || end == table.at(0, columns[1])) return;
  }
  doubt_first_row(readings, table, weighted || !table.options.format, "it is isolated");
}

std::string columns_flag(const Columns& columns) {
  const std::string third = columns.size() > 2 ? "," + std::to_string(columns[2] + 1) : "";
  return fmt::format(" --columns {},{}{}", columns[0] + 1, columns[1] + 1, third);
}

/// Edges with no weight may have lost it to its name.
void note_index(const Table& table, const Columns& ends) {
  for (const std::size_t at : table.columns()) {
    if (at == ends[0] || at == ends[1] || !is_named_index(table, at)) continue;
    if (table.is_text(at) || table.counts_rows(at)) continue;
    return table.reader.note(table.describe({at}) +
                             " is left out as an index; if it is the weight, give" +
                             columns_flag({ends[0], ends[1], at}));
  }
}

TableReading reading_of(Table& table, MetricFormat format, Strength evidence, const char* what,
                        const char* why, const Columns& used) {
  const auto read = [=, &table] {
    if (used.size() > 3) {
      const std::size_t weight = used[of_dates(table, used[2]) == none ? 2 : 3];
      table.fail(0, "an edge has two ends and a weight, not " + table.describe(used) +
                        "; to choose three, give --input-format edges" +
                        columns_flag({used[0], used[1], weight}));
    }
    if (used.size() == 2 && table.options.columns.empty()) note_index(table, used);
    if (first_row_counts(table, table.columns())) {
      table.promote_counts();
      table.reader.note("if the first row is an edge too, give --input-format edges --header no");
    }
    return format == MetricFormat::edges ? parse_edges(table, used) : parse_pairs(table, used);
  };
  const bool all = used.size() <= 3 && used == first_columns(table.width());
  return {format, evidence, what, why, read, all ? "" : columns_flag(used)};
}

}  // namespace

void add_edges(Readings& readings, Table& table) {
  using enum MetricFormat;
  const std::optional<MetricFormat> format = table.options.format;
  const Columns columns = without_index(table);
  if (columns.size() < 2 || format == points) return;
  auto [own, why, used, ends] = find_candidate(table, columns);
  if (own == weak && !format && used.size() == 3 && table.is_text(used[2])) used.pop_back();
  const bool melted = used.size() == 3 && ends.melted() && lists_distances(table, ends, used);
  // A matrix that is asked for may also be any list that is too long for a square.
  const bool asked = (format == matrix || format == adjacency) && used.size() > 2;
  const bool long_list = table.rows() >= (own >= fair ? used.size() : 2 * table.width() + 1);
  if (melted || (asked && long_list)) {
    readings.push_back(reading_of(table, matrix, strong, "distances", "it lists every pair", used));
  }
  const Strength evidence = format == edges ? strong : melted ? fair : own;
  const bool open = used.size() == 3 && table.options.columns.empty();
  const Strength dates = open && evidence == strong ? of_dates(table, used[2]) : none;
  readings.push_back(reading_of(table, edges, evidence, "edges", why, used));
  if (dates != none) {
    readings.back().what = "edges whose lengths only look like times";
    readings.back().flags = columns_flag(used);
    readings.push_back(reading_of(table, edges, dates, "edges and times", "", {used[0], used[1]}));
  } else if (open && evidence == none && table.counts_rows(used[0])) {
    const Columns rest{used[1], used[2]};
    if (is_one_of(table.name(rest[1]), "y z") || !ends_of(table, rest, true).plausible()) return;
    readings.push_back(reading_of(table, edges, weak, "numbered edges", why, rest));
  } else {
    question_first_edge(readings, table, used);
  }
}

}  // namespace kcover
