#include "metric_input.hpp"

#include <algorithm>

#include "core/metric_parser.hpp"

namespace kcover::cli {

void MetricInput::declare(Command& command) {
  std::vector<std::string> formats(metric_format_names.begin(), metric_format_names.end());
  formats.insert(formats.begin(), "auto");
  command.option("-k K", k, "The most balls in a cover; .kcover and pmed files have their own")
      .choice("--input-format FORMAT", format_, formats, "The format of the metric")
      .choice("--metric NORM", norm_, {"euclidean", "manhattan", "chebyshev"},
              "The distance between points of a table; euclidean by default")
      .option("--columns LIST", columns_,
              "Coordinates, or an edge's ends and weight, such as 1-4,7 or x,y")
      .choice("--header WHETHER", header_, {"auto", "yes", "no"},
              "Whether a table's first row holds names")
      .choice("--decimal MARK", decimal_, {"auto", "point", "comma"}, "A table's decimal mark")
      .option("--max-points N", max_points_, "Refuse a metric with more points");
}

MetricOptions MetricInput::options() const {
  MetricOptions options{.columns = columns_, .max_points = max_points_, .keep_counts = keep_counts};
  if (format_ != "auto") {
    options.format = static_cast<MetricFormat>(std::ranges::find(metric_format_names, format_) -
                                               metric_format_names.begin());
  }
  if (norm_ == "euclidean") options.norm = Norm::euclidean;
  if (norm_ == "manhattan") options.norm = Norm::manhattan;
  if (norm_ == "chebyshev") options.norm = Norm::chebyshev;
  if (header_ != "auto") options.header = header_ == "yes";
  if (decimal_ != "auto") options.decimal_mark = decimal_ == "comma" ? ',' : '.';
  return options;
}

MetricFile MetricInput::read(const std::string& path, const Control& control) const {
  MetricFile file = read_metric(path, options(), control);
  if (k) file.k = k;
  return file;
}

std::uint64_t required_k(const MetricFile& file) {
  if (!file.k) throw Error("the file does not say how many balls a cover may have; give -k K");
  return *file.k;
}

}  // namespace kcover::cli
