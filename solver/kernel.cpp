#include "kernel.hpp"

#include <algorithm>

#include "core/expand.hpp"

namespace kcover {

Kernel::Kernel(const Graph& graph, std::uint64_t k, std::span<const slots::WitnessSet> folded,
               const Control& control)
    : given_(graph) {
  if (!has_copies(graph)) return;
  auto counts = graph.counts;
  for (const slots::WitnessSet& set : folded) {
    for (const Point point : set.points) counts.erase(point);
  }
  std::erase_if(counts, [](const auto& entry) { return entry.second == 1; });
  if (counts.empty()) return;
  for (auto& [point, count] : counts) count = std::min<std::uint64_t>(count - 1, k) + 1;
  Graph fewer = graph;
  fewer.counts = counts;
  expanded_ = expand(std::move(fewer), default_max_points, control);
  const Copies copies(graph);
  naming_.written = graph.points;
  for (const auto& [point, count] : counts) {
    for (std::uint32_t i = 1; i < count; ++i) naming_.copies.push_back(copies.copy(point, i));
  }
}

}  // namespace kcover
