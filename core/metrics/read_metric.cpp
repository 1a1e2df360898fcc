// Recognises a metric's format by content: first by the keywords of the formats that have them,
// then by the shape of the table.

#include <algorithm>

#include "core/format.hpp"
#include "core/metric_parser.hpp"
#include "core/parsers.hpp"
#include "readers.hpp"
#include "table.hpp"

namespace kcover {
namespace {

constexpr std::size_t head_lines = 200;

/// The first lines that are not DIMACS comments, however long those are.
std::vector<std::string_view> head_of(LineReader& in) {
  for (std::size_t bytes = 1 << 16;; bytes *= 16) {
    const std::string_view text = in.peek(bytes);
    std::vector<std::string_view> lines = first_lines(text, head_lines, 'c');
    if (text.size() < bytes) return lines;
    if (!lines.empty() && lines.back().end() == text.end()) lines.pop_back();  // a part of a line
    if (!lines.empty() || bytes >= (1 << 28)) return lines;
  }
}

void refuse_foreign(LineReader& in, std::string_view first_line) {
  const auto refuse = [&](std::string_view kind) {
    in.fail(fmt::format("this is {}, which kcover does not read; save it as CSV", kind));
  };
  if (first_line.starts_with("PK\x03\x04") || first_line.starts_with("\xd0\xcf\x11\xe0")) {
    refuse("a spreadsheet or a zip archive");
  }
  if (first_line.starts_with("%%MatrixMarket")) refuse("a Matrix Market file");
  if (first_line.starts_with("<?xml") || first_line.starts_with("<!")) refuse("XML or HTML");
  if (first_line.starts_with('{') || first_line.starts_with("[[") || first_line == "[") {
    refuse("JSON");
  }
}

std::optional<MetricFormat> format_by_keywords(LineReader& in) {
  const std::vector<std::string_view> lines = head_of(in);
  if (lines.empty()) return std::nullopt;
  refuse_foreign(in, trim(lines[0]));
  std::size_t edges = 0;
  std::size_t arcs = 0;
  std::size_t others = 0;
  for (std::string_view rest : lines) {
    const std::string_view first = take_word(rest);
    const std::string_view second = take_word(rest);
    if (first == "p" && second == "kcover") return MetricFormat::kcover;
    if (first == "p" && second == "sp") return MetricFormat::gr;
    if (first == "p" && (second == "cnf" || second == "wcnf")) {
      in.fail("this is a formula, not a metric; `kcover reduce` makes an instance of it");
    }
    if (is_one_of(first.substr(0, first.find(':')),
                  "edge_weight_type edge_weight_section node_coord_section") ||
        (first.starts_with("DIMENSION") && (first.ends_with(':') || second.starts_with(':')))) {
      return MetricFormat::tsplib;
    }
    const bool link = whole_number(second) && whole_number(take_word(rest));
    if (link && (first == "e" || first == "a")) {
      ++(first == "e" ? edges : arcs);
    } else if (first != "p" && first != "l" && (first != "b" || link)) {
      ++others;
    }
  }
  // Without its header such a file must not pass for points with a column of text.
  if (others > 0 || (edges > 0) == (arcs > 0)) return std::nullopt;
  return edges > 0 ? MetricFormat::kcover : MetricFormat::gr;
}

MetricFormat format_by_shape(const Table& table) {
  const MetricOptions& options = table.options;
  if (options.columns.empty() && looks_like_matrix(table)) return MetricFormat::matrix;
  if (options.columns.empty() && looks_like_pmed(table)) return MetricFormat::pmed;
  const Likeness edges = likeness_to_edges(table);
  if (edges == Likeness::perhaps && !options.norm) {
    table.fail(0, "the rows may be weighted edges or points; give --input-format edges or points");
  }
  return edges == Likeness::yes ? MetricFormat::edges : MetricFormat::points;
}

void refuse_idle_options(const LineReader& in, MetricFormat format, const MetricOptions& options) {
  const auto refuse = [&](std::string_view flag) {
    throw InputError(in.name(), 0,
                     fmt::format("{} does not apply to this file's format, {} (see --input-format)",
                                 flag, metric_format_names.at(static_cast<std::size_t>(format))));
  };
  if (options.norm && format != MetricFormat::points) refuse("--metric");
  if (format == MetricFormat::kcover || format == MetricFormat::gr ||
      format == MetricFormat::tsplib) {
    if (!options.columns.empty()) refuse("--columns");
    if (options.header) refuse("--header");
    if (options.decimal_mark) refuse("--decimal");
  }
}

}  // namespace

MetricFile parse_metric(LineReader& in, const MetricOptions& options) {
  std::optional<MetricFormat> format = options.format ? options.format : format_by_keywords(in);
  if (format) refuse_idle_options(in, *format, options);
  if (format == MetricFormat::kcover) {
    Instance instance = parse_instance(in, options.max_points);
    return {std::move(instance.graph), MetricFormat::kcover, instance.k, std::move(instance.budget),
            std::move(instance.labels)};
  }
  if (format == MetricFormat::gr) return parse_dimacs_graph(in, options.max_points);
  if (format == MetricFormat::tsplib) return parse_tsplib(in, options.max_points);

  Table table(in, options);
  if (!format) {
    format = format_by_shape(table);
    refuse_idle_options(in, *format, options);
  }
  if (format == MetricFormat::matrix) return parse_matrix(table);
  if (format == MetricFormat::pmed) return parse_pmed(table);
  return format == MetricFormat::edges ? parse_edges(table) : parse_points(table);
}

MetricFile read_metric(const std::string& path, const MetricOptions& options,
                       const Control& control) {
  LineReader in(path, control);
  control.progress("reading " + in.name());
  return parse_metric(in, options);
}

}  // namespace kcover
