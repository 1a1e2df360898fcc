// The one place that chooses how a file is read. It goes by content: first by the marks of the
// formats that have them, then by the shape of the table.

#include <algorithm>

#include "core/format.hpp"
#include "edge_guess.hpp"
#include "formats/metric_parser.hpp"
#include "readers.hpp"
#include "table.hpp"

namespace kcover {
namespace {

struct Reader {
  MetricFormat format;
  bool (*recognises)(const Head&);
  MetricFile (*parse)(LineReader&, const MetricOptions&);
  bool takes_columns = false;
};

/// The formats that are no table, in the order in which they are tried.
constexpr Reader readers[] = {{MetricFormat::graphml, is_graphml, parse_graphml, true},
                              {MetricFormat::mtx, is_mtx, parse_mtx},
                              {MetricFormat::konect, is_konect, parse_konect},
                              {MetricFormat::pajek, is_pajek, parse_pajek},
                              {MetricFormat::stp, is_stp, parse_stp},
                              {MetricFormat::col, is_col, parse_col},
                              {MetricFormat::kcover, is_kcover, parse_kcover},
                              {MetricFormat::gr, is_gr, parse_gr},
                              {MetricFormat::pace, is_pace, parse_pace},
                              {MetricFormat::tsplib, is_tsplib, parse_tsplib},
                              {MetricFormat::networkx, is_networkx, parse_networkx, true},
                              {MetricFormat::metis, is_metis, parse_metis}};

void refuse_foreign(const LineReader& in, const Head& head) {
  const std::string_view first = head.first('#');
  const auto refuse = [&](std::string_view kind, std::string_view instead) {
    in.fail(fmt::format("this is {}, which kcover does not read; save it as {}", kind, instead));
  };
  const auto starts = [&](auto... marks) { return (first.starts_with(marks) || ...); };
  const std::string_view start = head.lines.empty() ? "" : head.lines[0];
  if (head.text.starts_with("PK\x03\x04") || head.text.starts_with("\xd0\xcf\x11\xe0")) {
    refuse("a spreadsheet or a zip archive", "CSV");
  }
  if (start.starts_with("\x93NUMPY")) refuse("NumPy's binary format", "text, with savetxt");
  if (starts("<?xml", "<!", "<gexf")) refuse("XML or HTML", "CSV or GraphML");
  if (starts("{", "[[", "array([") || first == "[") refuse("JSON or a printed array", "CSV");
  if (starts("graph [", "graph[", "Creator \"")) refuse("GML", "GraphML");
  if (starts("graph ", "digraph ", "strict ") && first.ends_with('{'))
    refuse("Graphviz's DOT", "GraphML");
  if (head.lines.size() > 1 && start.starts_with('#') && head.lines[1].starts_with("# GMT ")) {
    refuse("an adjacency list of networkx", "an edge list or GraphML");
  }
  for (std::string_view rest : head.lines) {
    if (take_word(rest) != "p") continue;
    const std::string_view problem = take_word(rest);
    if (is_one_of(problem, "cnf wcnf")) {
      in.fail("this is a formula, not a metric; `kcover reduce` makes an instance of it");
    }
    if (is_one_of(problem, "hs max min asn") && whole_number(take_word(rest)) &&
        whole_number(take_word(rest))) {
      in.fail("the problem " + quote(problem) + " is one of sets or flows, and gives no distances");
    }
  }
}

const Reader* choose_reader(LineReader& in, const MetricOptions& options) {
  const Head head(in);
  for (const Reader& reader : readers) {
    // With a table's options, rows of whole numbers are a table.
    const bool table = options.norm || options.header || !options.columns.empty();
    if (reader.format == MetricFormat::metis && table && !options.format) continue;
    if (options.format ? reader.format == options.format : reader.recognises(head)) return &reader;
  }
  if (!options.format) refuse_foreign(in, head);
  return nullptr;
}

void refuse_idle(const LineReader& in, MetricFormat format, std::string_view flag, bool given) {
  if (!given) return;
  throw InputError(in.name(), 0,
                   fmt::format("{} does not apply to this file's format, {} (see --input-format)",
                               flag, format_name(format)));
}

MetricFile parse_by_shape(Table& table) {
  using enum EdgeGuess::Strength;
  const MetricOptions& options = table.options;
  if (options.columns.empty() && looks_like_matrix(table)) return parse_matrix(table);
  if (options.columns.empty() && looks_like_pmed(table)) return parse_pmed(table);
  const EdgeGuess guess = guess_edges(table);
  if (guess.strength == clear)
    return guess.melted ? parse_pairs(table, guess) : parse_edges(table, guess);
  if (guess.strength == even && !options.norm) {
    table.fail(
        0, "the rows may be weighted edges or points; give " +
               (guess.flags().ends_with("edges") ? guess.flags() + " or points"
                                                 : guess.flags() + " or --input-format points"));
  }
  MetricFile file = parse_points(table);
  if (options.norm || !options.columns.empty()) return file;
  if (guess.strength == faint)
    table.note("if the rows are edges and not points, give " + guess.flags());
  if (const std::string shape = matrix_shape(table); !shape.empty()) {
    table.note("if this is " + shape + " and not points, give --input-format matrix");
  }
  return file;
}

MetricFile parse_table(Table& table) {
  const std::optional<MetricFormat> format = table.options.format;
  if (!format || format == MetricFormat::mtx) return parse_by_shape(table);
  if (format == MetricFormat::points) return parse_points(table);
  if (format == MetricFormat::pmed) return parse_pmed(table);
  if (format == MetricFormat::edges) return parse_edges(table, guess_edges(table));
  if (looks_like_matrix(table)) return parse_matrix(table);
  const EdgeGuess guess = guess_edges(table);
  const bool pairs =
      guess.columns.size() > 2 && table.rows() > guess.columns.size() &&
      (guess.strength > EdgeGuess::Strength::faint || table.rows() > 2 * table.width());
  return pairs ? parse_pairs(table, guess) : parse_matrix(table);
}

MetricFile parse_cells(LineReader& in, std::optional<Cells> cells, const MetricOptions& options) {
  const bool square = options.format ? options.format == MetricFormat::matrix ||
                                           options.format == MetricFormat::adjacency
                                     : options.columns.empty();
  if (!cells && square) cells = phylip_cells(in);
  if (!cells) cells.emplace(in, options);
  if (auto file = square ? parse_triangle(in, *cells, options) : std::nullopt)
    return std::move(*file);
  Table table(in, std::move(*cells), options);
  return parse_table(table);
}

}  // namespace

MetricFile parse_metric(LineReader& in, const MetricOptions& options) {
  std::optional<Cells> cells = dense_mtx_cells(in);
  if (const Reader* reader = cells ? nullptr : choose_reader(in, options)) {
    refuse_idle(in, reader->format, "--metric", options.norm.has_value());
    refuse_idle(in, reader->format, "--columns",
                !options.columns.empty() && !reader->takes_columns);
    refuse_idle(in, reader->format, "--header", options.header.has_value());
    refuse_idle(in, reader->format, "--decimal", options.decimal_mark.has_value());
    return reader->parse(in, options);
  }
  MetricFile file = parse_cells(in, std::move(cells), options);
  refuse_idle(in, file.format, "--metric", options.norm && file.format != MetricFormat::points);
  return file;
}

MetricFile read_metric(const std::string& path, const MetricOptions& options,
                       const Control& control) {
  LineReader in(path, control);
  control.progress("reading " + in.name());
  return parse_metric(in, options);
}

}  // namespace kcover
