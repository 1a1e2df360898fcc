// An instance of our own, read as a metric.

#include <algorithm>

#include "core/counts.hpp"
#include "core/parsers.hpp"
#include "readers.hpp"

namespace kcover {

bool is_kcover(const Head& head) {
  return head.lists("e", 3) || std::ranges::any_of(head.lines, [](std::string_view rest) {
           return take_word(rest) == "p" && take_word(rest) == "kcover";
         });
}

MetricFile parse_kcover(LineReader& in, const MetricOptions& options) {
  Instance instance = parse_instance(in, options.max_points);
  try {
    if (!options.keep_counts) {
      instance.graph = expand(std::move(instance.graph), options.max_points, in.control());
    }
  } catch (const LimitError& error) {
    throw LimitError(in.name() + ": " + error.what());
  }
  return {std::move(instance.graph), MetricFormat::kcover, instance.k, std::move(instance.budget),
          std::move(instance.labels)};
}

}  // namespace kcover
