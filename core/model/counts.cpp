#include "core/counts.hpp"

#include <algorithm>

#include "core/question.hpp"

namespace kcover {

std::uint64_t total_points(const Graph& graph) {
  std::uint64_t total = graph.points;
  for (const auto& [point, count] : graph.counts) total += std::max(count, 1U) - 1;
  return total;
}

std::uint32_t MetricView::points() const {
  if (set != nullptr) return set->points;
  if (graph == nullptr) return table != nullptr ? table->points : 0;
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(total_points(*graph), UINT32_MAX));
}

std::uint32_t point_count(const Metric& metric) { return MetricView(metric).points(); }

Copies::Copies(const Graph& graph) : written_(graph.points), total_(graph.points) {
  for (const auto& [point, count] : graph.counts) {
    if (count < 2) continue;
    runs_.push_back({point, count, total_});
    total_ += count - 1;
  }
}

const Copies::Run* Copies::run_of(Point written) const {
  const auto run = std::ranges::lower_bound(runs_, written, {}, &Run::written);
  return run != runs_.end() && run->written == written ? &*run : nullptr;
}

std::uint32_t Copies::count(Point written) const {
  const Run* run = run_of(written);
  return run == nullptr ? 1 : run->count;
}

Point Copies::original(Point point) const {
  if (index(point) < written_) return point;
  return std::prev(std::ranges::upper_bound(runs_, index(point), {}, &Run::first))->written;
}

Point Copies::copy(Point written, std::uint32_t i) const {
  const Run* run = i == 0 ? nullptr : run_of(written);
  return run == nullptr ? written : Point{run->first + i - 1};
}

}  // namespace kcover
