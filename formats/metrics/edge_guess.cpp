// Rows of whole numbers may be edges or points. The evidence for edges: a header that names the
// ends, two columns that draw on one set of vertices, and a first line that counts the rest.

#include "edge_guess.hpp"

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "graph_builder.hpp"
#include "readers.hpp"
#include "square.hpp"

namespace kcover {
namespace {

using enum EdgeGuess::Strength;
using Strength = EdgeGuess::Strength;

template <class Value>
std::vector<Value> distinct(std::vector<Value> values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

/// Two columns, seen as the ends of edges.
struct Ends {
  std::size_t rows = 0;
  std::size_t vertices = 0;
  std::size_t pairs = 0;             ///< distinct ones, in which order matters
  std::size_t links = 0;             ///< distinct pairs of two vertices, in either order
  std::vector<std::size_t> loops{};  ///< their rows
  std::size_t steps = 0;             ///< rows that start where the last one ended
  std::uint64_t highest = 0;
  bool overlap = false;  ///< whether the columns share half the vertices of the poorer one
  bool gapless = false;  ///< whether the vertices count from 0 or 1
  bool indexed = false;  ///< whether the first column alone does
  bool spelled = false;  ///< whether some number is written as 1e+00 or the like

  [[nodiscard]] bool complete() const {
    return pairs == rows && 2 * links == vertices * (vertices - 1) &&
           (rows - loops.size() == links || rows - loops.size() == 2 * links);
  }
  /// Numbers above the count are names, which fit only if all the vertices occur.
  [[nodiscard]] bool fit(std::uint64_t count) const {
    return vertices == count || (vertices < count && highest <= count);
  }
  [[nodiscard]] bool melted() const {
    return vertices > 1 && complete() && loops.size() == vertices;
  }
};

/// Nothing if `numbered` and a cell is no whole number.
std::optional<Ends> ends_of(const Table& table, const Columns& columns, bool numbered,
                            std::size_t top = 0) {
  Ends ends{.rows = table.rows() - top};
  Words names(Words::Sharing::always);
  std::vector<std::uint64_t> sides[2];
  std::vector<std::pair<std::uint64_t, std::uint64_t>> pairs;
  for (std::size_t row = top; row < table.rows(); ++row) {
    table.poll(row);
    for (const int side : {0, 1}) {
      const std::string_view cell = table.at(row, columns[side]);
      const auto key = numbered ? spelled_number(cell) : names.add(cell);
      if (!key) return std::nullopt;
      ends.spelled = ends.spelled || (numbered && !whole_number(cell));
      sides[side].push_back(*key);
    }
    if (!pairs.empty() && pairs.back().second == sides[0].back()) ++ends.steps;
    pairs.emplace_back(sides[0].back(), sides[1].back());
    if (sides[0].back() == sides[1].back()) ends.loops.push_back(row);
  }
  if (pairs.empty()) return std::nullopt;
  for (auto& side : sides) side = distinct(std::move(side));
  std::vector<std::uint64_t> all;
  std::ranges::set_union(sides[0], sides[1], std::back_inserter(all));
  ends.vertices = all.size();
  ends.highest = all.back();
  ends.gapless = all.front() <= 1 && all.back() - all.front() + 1 == all.size();
  ends.indexed = sides[0].front() <= 1 && sides[0].size() == ends.rows &&
                 sides[0].back() - sides[0].front() + 1 == ends.rows;
  ends.overlap = 2 * (sides[0].size() + sides[1].size() - all.size()) >=
                 std::min(sides[0].size(), sides[1].size());
  table.reader().control().poll();
  pairs = distinct(std::move(pairs));
  ends.pairs = pairs.size();
  if (ends.vertices * (ends.vertices - 1) / 2 > ends.rows) return ends;  // too few to be complete
  std::erase_if(pairs, [](const auto& pair) { return pair.first == pair.second; });
  for (auto& [from, to] : pairs) {
    if (from > to) std::swap(from, to);
  }
  ends.links = distinct(std::move(pairs)).size();
  return ends;
}

bool names_a_weight(std::string_view name) {
  const std::string lower = lower_case(name);
  return is_one_of(std::string_view(lower).substr(0, lower.find_first_of(" _.([")), weight_names);
}

/// The table's columns without those that number its rows, unless the user chose them.
Columns without_index(const Table& table) {
  Columns columns = table.columns();
  if (!table.options.columns.empty() || columns.size() < 3) return columns;
  const bool counts = table.counts_rows(columns[0]);
  const std::string name = lower_case(table.name(columns[0]));
  const bool unnamed = name.empty() && !table.name(columns[1]).empty();
  const bool index = table.has_header()
                         ? unnamed || name.starts_with("unnamed: ") ||
                               is_one_of(name, "id index idx no nr row edge edge_id")
                         : counts && (columns.size() > 3 ||
                                      (table.is_text(columns[1]) && table.is_text(columns[2])));
  // Of three columns, one called "index" that repeats itself is an end, as from pandas' melt.
  for (std::size_t row = 1; columns.size() == 3 && row < table.rows(); ++row) {
    if (table.at(row, columns[0]) == table.at(0, columns[0])) return columns;
  }
  if (index && (counts || !table.is_text(columns[0]))) columns.erase(columns.begin());
  return columns;
}

/// The two ends, then the column that is named as a weight, or else all others that hold numbers.
Columns with_weights(const Table& table, const Columns& columns, std::size_t from, std::size_t to) {
  // An empty column counts too, so that it is refused and not passed over.
  const Columns all = table.options.columns.empty() ? first_columns(table.width()) : columns;
  for (const bool exactly : {true, false}) {
    for (const std::size_t column : all) {
      const std::string_view name = table.name(column);
      if (column == from || column == to) continue;
      if (exactly ? is_one_of(name, weight_names) || is_one_of(name, "w d")
                  : names_a_weight(name)) {
        return {from, to, column};
      }
    }
  }
  Columns chosen{from, to};
  for (const std::size_t column : columns) {
    const bool spare =
        table.options.columns.empty() &&
        (is_one_of(table.name(column), "id key") ||
         (table.has_header() && table.name(column).empty() && table.counts_rows(column)) ||
         ((table.has_header() || columns.size() > 3) && table.is_text(column)));
    if (column != from && column != to && !spare) chosen.push_back(column);
  }
  return chosen;
}

/// Whether the rows of each point with itself hold 0, and no row holds less, noise aside.
bool holds_distances(const Table& table, const Ends& ends, std::size_t column) {
  double largest = 0;
  double least = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    table.poll(row);
    const double value = rough_value(table.at(row, column)).value_or(0);
    largest = std::max(largest, value);
    least = std::min(least, value);
  }
  return largest > 0 && is_noise(-least, 0, largest) &&
         std::ranges::all_of(ends.loops, [&](std::size_t row) {
           return is_noise(std::abs(rough_value(table.at(row, column)).value_or(0)), largest,
                           largest);
         });
}

/// For three columns of numbers, of which the first two are whole.
Strength strength_of_numbers(const Table& table, const Ends& ends, std::size_t from) {
  if (!ends.loops.empty()) return ends.gapless && 4 * ends.loops.size() <= ends.rows ? even : none;
  if (!ends.gapless) return ends.overlap ? even : none;
  // A first column that counts the rows may be an index, unless the rows form a path.
  const bool decimals = table.at(0, from).find_first_of(".,") != std::string_view::npos;
  return decimals || (ends.indexed && ends.steps + 1 < ends.rows) ? even : clear;
}

/// Whether the rows could be the edges of a graph worth solving.
bool plausible(const Ends& ends) {
  return ends.rows > 1 && 2 * ends.loops.size() <= ends.rows &&
         (ends.gapless || ends.overlap || ends.vertices <= ends.rows + 1);
}

std::optional<EdgeGuess> by_header(const Table& table, const Columns& columns) {
  const auto find = [&](std::string_view names, std::string_view letters) {
    const Columns all = table.options.columns.empty() ? first_columns(table.width()) : columns;
    const auto found = std::ranges::find_if(all, [&](auto at) {
      return is_one_of(table.name(at), names) || is_one_of(table.name(at), letters);
    });
    return found == all.end() ? std::nullopt : std::optional(*found);
  };
  const auto from = find(start_names, "u i");
  const auto to = find(end_names, "v j");
  if (!from || !to) return std::nullopt;
  EdgeGuess guess{clear, with_weights(table, columns, *from, *to)};
  // Single letters, as in u,v or i,j,k, name axes too.
  if (table.name(*from).size() > 1 || table.is_text(*from)) return guess;
  const auto ends = ends_of(table, guess.columns, true);
  const bool weighted = guess.columns.size() == 3;
  guess.melted =
      ends && weighted && ends->melted() && holds_distances(table, *ends, guess.columns[2]);
  if (!ends) {
    guess.strength = none;
  } else if (!guess.melted && !(weighted && strength_of_numbers(table, *ends, *from) == clear)) {
    guess.strength = ends->spelled && !plausible(*ends) ? none : even;
  }
  return guess;
}

/// For two columns that draw on one set of names. Points may have two such columns too, as for the
/// colours of eyes and hats, so beside other numbers the ends must lead and the weight come next.
EdgeGuess by_shared_names(const Table& table, const Columns& columns, const Ends& ends,
                          std::size_t from, std::size_t to) {
  EdgeGuess guess{clear, with_weights(table, columns, from, to)};
  Columns numbers = columns;
  std::erase_if(numbers, [&](std::size_t column) { return table.is_text(column); });
  if (numbers.empty()) return guess;
  const bool weighted = guess.columns.size() == 3;
  guess.melted = weighted && ends.melted() && holds_distances(table, ends, guess.columns[2]);
  if (guess.melted) return guess;
  const bool axes = numbers.size() > 1 && is_one_of(table.name(numbers[1]), "y lat lon");
  if (numbers[0] < to || axes) {
    guess.strength = faint;
  } else if (!weighted || guess.columns[2] != numbers[0]) {
    guess.strength = even;
  }
  return guess;
}

std::optional<EdgeGuess> by_names(const Table& table, const Columns& columns) {
  constexpr std::size_t most_tried = 4;
  Columns texts;
  for (std::size_t at = 0;
       at < std::min(columns.size(), 2 * most_tried) && texts.size() < most_tried; ++at) {
    if (table.is_text(columns[at])) texts.push_back(columns[at]);
  }
  if (texts.size() < 2) return std::nullopt;
  for (std::size_t at = 0; at + 1 < texts.size(); ++at) {
    for (std::size_t other = at + 1; other < texts.size(); ++other) {
      const Ends ends = ends_of(table, {texts[at], texts[other]}, false).value_or(Ends{});
      // Two columns of yes and no share their words too, but repeat their pairs.
      const bool linked = ends.overlap && ends.vertices > 2 && 10 * ends.pairs >= 9 * ends.rows;
      if (linked || ends.melted())
        return by_shared_names(table, columns, ends, texts[at], texts[other]);
    }
  }
  EdgeGuess guess{faint, with_weights(table, columns, texts[0], texts[1])};
  if (columns.size() == 2) return EdgeGuess{clear, guess.columns};
  if (guess.columns != columns || columns.size() > 3) {
    if (table.has_header()) guess.strength = none;
  } else if (names_a_weight(table.name(columns[2])) || !table.has_header()) {
    guess.strength = clear;
  } else if (columns == table.columns()) {
    guess.strength = even;
  }
  return guess;
}

/// Whether the first row is "VERTICES EDGES" above two columns, or "ROWS COLUMNS ENTRIES" above
/// three.
bool first_row_counts(const Table& table, const Columns& columns) {
  if (table.has_header() || table.options.header || !table.counts().empty() || columns.size() > 3)
    return false;
  const auto vertices = whole_number(table.at(0, columns[0]));
  if (!vertices || whole_number(table.at(0, columns.back())) != table.rows() - 1) return false;
  if (columns.size() == 3 && whole_number(table.at(0, columns[1])) != vertices) return false;
  const auto numbers = ends_of(table, columns, true, 1);
  const auto ends = numbers ? numbers : ends_of(table, columns, false, 1);
  const bool named = !numbers && kind_of(table.at(table.rows() - 1, columns[0])) == CellKind::text;
  return ends && (numbers || named) && ends->fit(*vertices) && 4 * ends->loops.size() <= ends->rows;
}

EdgeGuess by_numbers(const Table& table, const Columns& columns) {
  EdgeGuess guess{none, with_weights(table, columns, columns[0], columns[1])};
  guess.counted = first_row_counts(table, columns);
  const auto ends = ends_of(table, columns, true);
  if (!table.options.columns.empty()) return guess;
  if (!ends) {
    if (guess.counted) guess.strength = clear;
    return guess;
  }
  const std::size_t width = guess.columns.size();
  // Weak evidence stops only the plainest table. Elsewhere, as with points 1.0e+00, a note does.
  const bool bare = columns == table.columns() && columns.size() == 3 && !table.is_text(columns[2]);
  const Strength doubt = bare && !ends->spelled ? even : faint;
  const std::vector<std::uint64_t>& counts = table.counts();
  if (counts.size() > 1 && width <= 3) {  // of vertices and edges, or of points and dimensions
    const bool of_points = counts[0] == table.rows() && counts[1] == columns.size();
    if (ends->highest > counts[0] && (of_points || !ends->fit(counts[0]))) return guess;
    const bool of_edges = counts[0] != table.rows() || counts.back() == table.rows();
    guess.strength = of_points ? doubt : of_edges ? clear : faint;
    return guess;
  }
  const std::string_view second = table.name(columns[1]);
  const bool pairs =
      width > 2 && (bare || ends->vertices > 2) &&
      (ends->melted() || (ends->complete() && ends->vertices > 3 && ends->loops.empty())) &&
      holds_distances(table, *ends, guess.columns[2]);
  guess.melted = pairs && ends->melted() && width == 3;
  const bool weighted = columns.size() == 3 && names_a_weight(table.name(columns[2]));
  if (is_one_of(second, "x y") || (is_one_of(second, "x1 x2") && !pairs)) {
    guess.strength = pairs ? faint : none;
  } else if (pairs) {
    guess.strength = width == 3 ? clear : even;
  } else if (guess.counted) {
    guess.strength = table.rows() > 3 ? clear : faint;
  } else {
    Strength strength = width == 3 ? strength_of_numbers(table, *ends, columns[0]) : none;
    if (table.has_header() && !weighted) strength = strength == clear ? even : none;
    if (doubt == faint) strength = std::min(strength, faint);
    guess.strength =
        std::max(strength, plausible(*ends) && (width < 4 || !ends->indexed) ? faint : none);
  }
  return guess;
}

}  // namespace

std::string EdgeGuess::flags() const {
  const Columns used(columns.begin(),
                     columns.begin() + std::min<std::ptrdiff_t>(std::ssize(columns), 3));
  std::string list;
  for (const std::size_t column : used)
    list += (list.empty() ? "" : ",") + std::to_string(column + 1);
  return used == columns && columns == first_columns(columns.size())
             ? "--input-format edges"
             : "--input-format edges --columns " + list;
}

EdgeGuess guess_edges(const Table& table) {
  const Columns columns = without_index(table);
  if (columns.size() < 2) return {none, columns};
  if (auto guess = by_header(table, columns)) return *guess;
  if (auto guess = by_names(table, columns)) return *guess;
  EdgeGuess guess = by_numbers(table, columns);
  if (guess.strength != none || columns != table.columns() || !table.options.columns.empty())
    return guess;
  if (columns.size() == 3 && table.counts_rows(columns[0]) && !table.options.format) {
    // Row numbers and two ends.
    const Columns rest{columns[1], columns[2]};
    const auto ends = ends_of(table, rest, true);
    if (ends && plausible(*ends) && !is_one_of(table.name(rest[1]), "y z")) return {faint, rest};
  }
  return guess;
}

}  // namespace kcover
