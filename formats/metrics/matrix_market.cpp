// Matrix Market files. A sparse one ("coordinate") is a graph whose entries are its edges. A dense
// one ("array") is a table, and is read as any other.

#include <algorithm>

#include "cell_number.hpp"
#include "cells.hpp"
#include "core/format.hpp"
#include "core/limits.hpp"
#include "core/wording.hpp"
#include "graph_builder.hpp"
#include "readers.hpp"

namespace kcover {
namespace {

struct Banner {
  bool pattern = false;
  bool symmetric = false;
  std::uint64_t rows = 0;
  std::uint64_t columns = 0;
  std::uint64_t entries = 0;
};

/// "coordinate" or "array"; removes the words up to that one.
std::string take_layout(std::string_view& line) {
  if (!is_one_of(take_word(line), "%%matrixmarket %matrixmarket")) return "";
  take_word(line);
  return lower_case(take_word(line));
}

Banner read_banner(LineReader& in, std::string_view layout) {
  auto line = next_line(in);
  std::string_view rest = line.value_or("");
  if (take_layout(rest) != layout) {
    in.fail("expected a first line such as '%%MatrixMarket matrix coordinate real symmetric'");
  }
  const std::string field = lower_case(take_word(rest));
  const std::string symmetry = lower_case(take_word(rest));
  if (!is_one_of(field, "real double integer unsigned-integer pattern")) {
    in.fail("entries of the kind " + quote(field) + " are no distances");
  }
  if (!is_one_of(symmetry, "general symmetric")) {
    in.fail("a matrix of the kind " + quote(symmetry) + " holds no distances");
  }
  Banner banner{.pattern = field == "pattern", .symmetric = symmetry == "symmetric"};
  line = next_line(in, '%');
  if (!line) in.fail("the file holds only a header");
  rest = *line;
  banner.rows = in.count(take_word(rest), "the number of rows", 0, UINT32_MAX);
  banner.columns = in.count(take_word(rest), "the number of columns", 0, UINT32_MAX);
  if (layout == "coordinate") {
    banner.entries = in.count(take_word(rest), "the number of entries", 0, limits::edges);
  } else {
    banner.entries =
        banner.symmetric ? banner.rows * (banner.rows + 1) / 2 : banner.rows * banner.columns;
  }
  in.expect_end(rest);
  if (banner.rows != banner.columns && (banner.symmetric || layout == "coordinate")) {
    in.fail(fmt::format("the matrix has {} but {}, and must be square", counted(banner.rows, "row"),
                        counted(banner.columns, "column")));
  }
  return banner;
}

struct Entry {
  std::pair<Point, Point> place;  ///< in a symmetric matrix, below the diagonal
  bool mirrored;                  ///< whether it was written above it
  std::uint32_t weight;
  std::uint64_t line;
};

/// SciPy and MATLAB add up repeated entries, whereas of parallel edges the shortest counts.
void refuse_repeats(std::vector<Entry> entries, const Graph& graph, const LineReader& in) {
  // Nearly every file is in the order of its rows or of its columns, which spares the sorting.
  const auto rises = [&](const auto& key) {
    return std::ranges::adjacent_find(entries, std::greater_equal<>(), key) == entries.end();
  };
  const auto by_column = [](const Entry& one) {
    return std::pair(one.place.second, one.place.first);
  };
  if (rises(&Entry::place) || rises(by_column)) return;
  std::ranges::stable_sort(
      entries, {}, [](const Entry& entry) { return std::pair(entry.place, entry.mirrored); });
  const auto repeat = std::ranges::adjacent_find(entries, [&](const Entry& a, const Entry& b) {
    return a.place == b.place &&
           (a.mirrored == b.mirrored || graph.weights[a.weight] != graph.weights[b.weight]);
  });
  if (repeat == entries.end()) return;
  const auto [first, second] = std::minmax(repeat[0].line, repeat[1].line);
  throw InputError(in.name(), second,
                   fmt::format("this entry is on line {} too, and some programs add such entries "
                               "up; write it once, or for the shortest give --input-format edges",
                               first));
}

}  // namespace

bool is_mtx(const Head& head) {
  std::string_view line = head.first();
  const std::string layout = take_layout(line);
  return !layout.empty() && layout != "array";
}

MetricFile parse_mtx(LineReader& in, const MetricOptions& options) {
  if (options.format == MetricFormat::points ||
      options.format == MetricFormat::centres_by_clients) {
    in.fail(
        "a sparse Matrix Market file lists entries, not rows, and is read only as a graph; save "
        "the matrix in its dense form, 'array'");
  }
  const Banner banner = read_banner(in, "coordinate");
  GraphBuilder builder(in, options, MetricFormat::mtx);
  builder.declare(banner.rows);
  std::vector<Entry> entries;
  while (const auto line = next_line(in, '%')) {
    require_room(in, banner.entries, builder.links(), "edge");
    std::string_view rest = *line;
    const Point from = builder.vertex(take_word(rest));
    const Point to = builder.vertex(take_word(rest));
    if (!banner.pattern && trim(rest).empty()) in.fail("the entry's value is missing");
    const std::string_view weight = banner.pattern ? "" : take_word(rest);
    banner.symmetric ? builder.add_edge(from, to, weight) : builder.add_arc(from, to, weight);
    if (!banner.pattern && from != to) {
      const bool mirrored = banner.symmetric && from < to;
      entries.push_back({mirrored ? std::pair(to, from) : std::pair(from, to), mirrored,
                         banner.symmetric ? builder.graph.edges.back().weight : 0, in.line()});
    }
    in.expect_end(rest);
  }
  require_all(in, banner.entries, builder.links(), "edge");
  refuse_repeats(std::move(entries), builder.graph, in);
  MetricFile file = builder.finish();
  const auto& graph = std::get<Graph>(file.metric);
  std::uint64_t zeros = 0;
  for (const Edge& edge : graph.edges) {
    if (edge.from != edge.to && graph.weights[edge.weight] == 0) ++zeros;
  }
  in.note(std::string("a sparse matrix, whose entries are edges; distances are shortest paths") +
          (zeros == 0 ? "" : "; a listed 0 is an edge of length 0, so remove it if it is none"));
  return file;
}

std::optional<Cells> dense_mtx_cells(LineReader& in) {
  std::string_view first = Head(in).first();
  if (take_layout(first) != "array") return std::nullopt;
  const Banner banner = read_banner(in, "array");
  Words words(Words::Sharing::while_it_pays);
  std::vector<std::pair<std::uint32_t, std::uint32_t>> entries;  // the word and its line
  while (const auto line = next_line(in, '%')) {
    std::string_view rest = *line;
    for (auto word = take_word(rest); !word.empty(); word = take_word(rest)) {
      require_room(in, banner.entries, entries.size(), "value");
      if (kind_of(word) == CellKind::text) in.fail(quote(word) + " is not a number");
      entries.emplace_back(words.add(word), in.line());
    }
  }
  require_all(in, banner.entries, entries.size(), "value");
  // The file goes column by column, and if symmetric starts each column at the diagonal.
  const auto entry = [&](std::uint64_t row, std::uint64_t column) {
    if (banner.symmetric && row < column) std::swap(row, column);
    return entries[column * banner.rows + row - (banner.symmetric ? column * (column + 1) / 2 : 0)];
  };
  Cells cells;
  for (std::uint64_t row = 0; row < banner.rows && !entries.empty(); ++row) {
    in.control().poll();
    for (std::uint64_t at = 0; at < banner.columns; ++at)
      cells.add_cell(in, words[entry(row, at).first]);
    cells.end_row(entry(row, 0).second);
  }
  return cells;
}

}  // namespace kcover
