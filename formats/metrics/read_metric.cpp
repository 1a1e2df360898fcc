// The one place that chooses how a file is read. It goes by content: first by the marks of the
// formats that have them, then by the readings of a table, which reading.hpp weighs.

#include <algorithm>

#include "core/format.hpp"
#include "formats/metric_parser.hpp"
#include "readers.hpp"
#include "reading.hpp"
#include "skip_lines.hpp"

namespace kcover {
namespace {

struct Reader {
  MetricFormat format;
  bool (*recognises)(const Head&);
  MetricFile (*parse)(LineReader&, const MetricOptions&);
  std::string_view takes{};  ///< which of a table's flags apply
};

/// The formats that are no table, in the order in which they are tried.
constexpr Reader readers[] = {
    {MetricFormat::graphml, is_graphml, parse_graphml, "--columns"},
    {MetricFormat::arff, is_arff, parse_arff, "--columns --metric"},
    {MetricFormat::mtx, is_mtx, parse_mtx},
    {MetricFormat::konect, is_konect, parse_konect},
    {MetricFormat::pajek, is_pajek, parse_pajek},
    {MetricFormat::stp, is_stp, parse_stp},
    {MetricFormat::col, is_col, parse_col},
    {MetricFormat::kcover, is_kcover, parse_kcover},
    {MetricFormat::gr, is_gr, parse_gr},
    {MetricFormat::pace, is_pace, parse_pace},
    {MetricFormat::tsplib, is_tsplib, parse_tsplib},
    {MetricFormat::networkx, is_networkx, parse_networkx, "--columns --comments"},
    {MetricFormat::graph6, is_graph6, parse_graph6},
    {MetricFormat::lgl, is_lgl, parse_lgl},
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
  Head head(in);
  const auto too_short = [&] { return head.first('%').empty() || is_metis_undecided(head); };
  while (!head.complete && head.bytes < (1 << 25) && too_short()) head = Head(in, 8 * head.bytes);
  // METIS and LGL have no keyword, so with a table's options their rows are a table.
  const bool table = options.norm || options.header || options.comments || !options.columns.empty();
  // The entries of a sparse matrix are no rows, so only its own reader may take them.
  const bool wants_rows = options.format == MetricFormat::points ||
                          options.format == MetricFormat::adjacency ||
                          options.format == MetricFormat::centres_by_clients;
  for (const Reader& reader : readers) {
    const bool unmarked =
        reader.format == MetricFormat::metis || reader.format == MetricFormat::lgl;
    if (unmarked && table && !options.format) continue;
    if (wants_rows && reader.format == MetricFormat::mtx && reader.recognises(head)) return &reader;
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

MetricFile parse_table(LineReader& in, std::optional<Cells> cells, const MetricOptions& options) {
  using enum MetricFormat;
  const bool asked = options.format == matrix || options.format == adjacency;
  const bool square = asked || (!options.format && options.columns.empty());
  if (!cells && square) cells = phylip_cells(in);
  if (!cells) cells.emplace(in, options);
  Readings readings;
  if (square) add_triangle(readings, in, *cells, options);
  // The other readings need rows of one width, which a triangle does not have.
  if (!readings.empty() && readings[0].evidence == Strength::conclusive) return readings[0].read();
  Table table(in, *cells, options, find_layout(in, *cells, options));
  if (options.format == centres_by_clients) return parse_centres_by_clients(table);
  for (const auto add : {add_points, add_matrices, add_pmed, add_edges}) add(readings, table);
  return choose(std::move(readings), table);
}

/// Sets `marked` to the format, if that is no table, before it reads the file.
MetricFile parse_any(LineReader& in, const MetricOptions& options,
                     std::optional<MetricFormat>& marked) {
  std::optional<Cells> cells = dense_mtx_cells(in);
  if (const Reader* reader = cells ? nullptr : choose_reader(in, options)) {
    marked = reader->format;
    for (const auto& [flag, given] : {std::pair("--metric", options.norm.has_value()),
                                      {"--columns", !options.columns.empty()},
                                      {"--header", options.header.has_value()},
                                      {"--decimal", options.decimal_mark.has_value()},
                                      {"--comments", options.comments.has_value()}}) {
      refuse_idle(in, reader->format, flag, given && !is_one_of(flag, reader->takes));
    }
    return reader->parse(in, options);
  }
  MetricFile file = parse_table(in, std::move(cells), options);
  refuse_idle(in, file.format, "--metric", options.norm && file.format != MetricFormat::points);
  return file;
}

}  // namespace

MetricFile parse_metric(LineReader& in, const MetricOptions& options) {
  return parse_below_skipped(in, options, parse_any);
}

MetricFile read_metric(const std::string& path, const MetricOptions& options,
                       const Control& control) {
  LineReader in(path, control);
  control.progress("reading " + in.name());
  return parse_metric(in, options);
}

}  // namespace kcover
