// An instance of our own, read as a metric.

#include <algorithm>

#include "cell_number.hpp"
#include "core/expand.hpp"
#include "core/readers.hpp"
#include "formats/metric_parser.hpp"
#include "readers.hpp"

namespace kcover {

bool is_kcover(const Head& head) {
  return head.lists("e", 3) || std::ranges::any_of(head.lines, [](std::string_view rest) {
           return take_word(rest) == "p" &&
                  is_one_of(take_word(rest), "kcover kcover-matrix kcover-points");
         });
}

void expand_counts(MetricFile& file, const LineReader& in, std::uint64_t max_points) try {
  auto* graph = std::get_if<Graph>(&file.metric);
  if (graph == nullptr) return;
  const Graph written{.points = graph->points, .counts = graph->counts};
  *graph = expand(std::move(*graph), max_points, in.control());
  file.variant = expand(std::move(file.variant), written);
} catch (const LimitError& error) {
  throw LimitError(in.name() + ": " + error.what());
}

MetricFile parse_kcover(LineReader& in, const MetricOptions& options) {
  InstanceFile instance = parse_instance_file(in, options.max_points);
  MetricFile file{
      std::move(instance.metric), MetricFormat::kcover,       instance.k,
      std::move(instance.budget), std::move(instance.labels), std::move(instance.variant),
      std::move(instance.gap)};
  if (!options.keep_counts) expand_counts(file, in, options.max_points);
  return file;
}

}  // namespace kcover
