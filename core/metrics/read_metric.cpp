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

struct Reader {
  MetricFormat format;
  bool (*recognises)(const Head&);
  MetricFile (*parse)(LineReader&, const MetricOptions&);
};

constexpr Reader readers[] = {{MetricFormat::col, is_col, parse_col},
                              {MetricFormat::kcover, is_kcover, parse_kcover},
                              {MetricFormat::gr, is_gr, parse_gr},
                              {MetricFormat::pace, is_pace, parse_pace},
                              {MetricFormat::tsplib, is_tsplib, parse_tsplib}};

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
  const Head head(in);
  if (head.lines.empty()) return std::nullopt;
  refuse_foreign(in, trim(head.lines[0]));
  for (std::string_view rest : head.lines) {
    if (take_word(rest) == "p" && is_one_of(take_word(rest), "cnf wcnf")) {
      in.fail("this is a formula, not a metric; `kcover reduce` makes an instance of it");
    }
  }
  for (const Reader& reader : readers) {
    if (reader.recognises(head)) return reader.format;
  }
  return std::nullopt;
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
  if (std::ranges::count(readers, format, &Reader::format) > 0) {
    if (!options.columns.empty()) refuse("--columns");
    if (options.header) refuse("--header");
    if (options.decimal_mark) refuse("--decimal");
  }
}

}  // namespace

MetricFile parse_metric(LineReader& in, const MetricOptions& options) {
  std::optional<MetricFormat> format = options.format ? options.format : format_by_keywords(in);
  if (format) refuse_idle_options(in, *format, options);
  for (const Reader& reader : readers) {
    if (reader.format == format) return reader.parse(in, options);
  }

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
