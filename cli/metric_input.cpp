#include "metric_input.hpp"

#include <algorithm>

#include "formats/metric_parser.hpp"

namespace kcover::cli {

void MetricInput::declare_format(Command& command, const std::string& help) {
  std::vector<std::string> formats(metric_format_names.begin(), metric_format_names.end());
  formats.insert(formats.begin(), "auto");
  command.choice("--input-format FORMAT", format_, formats, help)
      .option("--skip-lines N", skip_lines_, "Pass over the file's first N lines")
      .choice("--comments WHETHER", comments_, {"auto", "yes", "no"},
              "Whether a row that starts with #, % or // is a comment");
}

void MetricInput::declare_for_graph(Command& command) {
  declare_format(command, "The format of a graph");
  command.option("--columns LIST", columns_, "The columns of an edge list that hold the ends")
      .choice("--header WHETHER", header_, {"auto", "yes", "no"},
              "Whether an edge list's first row holds names");
}

bool MetricInput::names_format() const {
  return format_ != "auto" || !norm_.empty() || !columns_.empty() || header_ != "auto" ||
         decimal_ != "auto" || comments_ != "auto" || skip_lines_ > 0;
}

void MetricInput::declare(Command& command) {
  command.option("-k K", k, "The most balls in a cover; .kcover and pmed files have their own");
  declare_reading(command);
  command.option("--max-points N", max_points_, "Refuse a metric with more points");
}

void MetricInput::declare_reading(Command& command) {
  command.option("--power P", variant_, "A ball costs its radius to this whole power")
      .option("--centres,--centers LIST", variant_,
              "The points at which balls may lie, such as 1-20,35 or @FILE")
      .option("--clients LIST", variant_, "The points that must be covered, likewise")
      .option("--outliers Z", variant_, "So many clients may stay uncovered")
      .option("--capacity U", variant_, "The most clients of one ball or part")
      .choice("--objective NAME", objective_, {"radii", "diameters"},
              "Sum the radii of balls, or the diameters of parts");
  declare_format(command, "The format of the metric");
  command
      .choice("--metric NORM", norm_, {"euclidean", "manhattan", "chebyshev", "great-circle"},
              "The distance between points of a table; euclidean by default")
      .option("--columns LIST", columns_,
              "Coordinates, or an edge's ends and weight, such as 1-4,7 or x,y")
      .choice("--header WHETHER", header_, {"auto", "yes", "no"},
              "Whether a table's first row holds names")
      .choice("--decimal MARK", decimal_, {"auto", "point", "comma"}, "A table's decimal mark");
}

MetricOptions MetricInput::options() const {
  MetricOptions options{.columns = columns_,
                        .max_points = max_points_,
                        .keep_counts = keep_counts,
                        .skip_lines = skip_lines_};
  if (format_ != "auto") {
    options.format = static_cast<MetricFormat>(std::ranges::find(metric_format_names, format_) -
                                               metric_format_names.begin());
  }
  if (norm_ == "euclidean") options.norm = Norm::euclidean;
  if (norm_ == "manhattan") options.norm = Norm::manhattan;
  if (norm_ == "chebyshev") options.norm = Norm::chebyshev;
  if (norm_ == "great-circle") options.norm = Norm::great_circle;
  if (comments_ != "auto") options.comments = comments_ == "yes";
  if (header_ != "auto") options.header = header_ == "yes";
  if (decimal_ != "auto") options.decimal_mark = decimal_ == "comma" ? ',' : '.';
  return options;
}

VariantFlags MetricInput::variant_flags() const {
  VariantFlags given = variant_;
  if (!objective_.empty()) given["--objective"] = objective_;
  return given;
}

void MetricInput::apply_variant(MetricFile& file) const {
  const Variant own = file.variant;
  apply_variant_flags(variant_flags(), file.metric, file.variant);
  if (file.format != MetricFormat::centres_by_clients) return;
  const auto within = [](const auto& list, const auto& all) {
    return list && all && std::ranges::includes(*all, *list);
  };
  if (!within(file.variant.centers, own.centers) || !within(file.variant.clients, own.clients)) {
    throw Error(
        "in this table only the rows can be centres, and only the columns clients; the columns are "
        "numbered after the rows");
  }
}

MetricFile MetricInput::read(const std::string& path, const Control& control) const {
  LineReader in(path, control);
  control.progress("reading " + in.name());
  return read(in);
}

MetricFile MetricInput::read(LineReader& in) const {
  // A point in a flag's list stands for its copies, as in the file. So the flags come first.
  MetricOptions as_written = options();
  as_written.keep_counts = true;
  MetricFile file = parse_metric(in, as_written);
  if (k) file.k = k;
  apply_variant(file);
  if (!keep_counts && file.format == MetricFormat::kcover) expand_counts(file, in, max_points_);
  return file;
}

std::optional<Rational> budget_named(const std::string& text,
                                     const std::optional<Rational>& of_file) try {
  if (text == "file" && !of_file) throw Error("the file has no budget; give a number");
  if (text.empty()) return std::nullopt;
  return text == "file" ? of_file : parse_number(text);
} catch (const Error& error) {
  throw Error((text == "file" ? "--budget file: " : "--budget: ") + std::string(error.what()));
}

Question question_of(const MetricFile& file) {
  if (!file.k) throw Error("the file does not say how many balls a cover may have; give -k K");
  return {file.metric, *file.k, file.budget, file.variant};
}

}  // namespace kcover::cli
