#include "core/counts.hpp"

#include <algorithm>

#include "core/limits.hpp"
#include "core/parsers.hpp"
#include "core/well_formed.hpp"

namespace kcover {
namespace {

/// Stops at UINT64_MAX.
std::uint64_t expanded_edges(const Graph& graph, const Copies& copies) {
  std::uint64_t sum = 0;
  for (const Edge& edge : graph.edges) {
    const std::uint64_t others = edge.from == edge.to ? 1 : copies.count(edge.to);
    sum += std::min(copies.count(edge.from) * others, UINT64_MAX - sum);
  }
  return sum;
}

}  // namespace

std::uint64_t total_points(const Graph& graph) {
  std::uint64_t total = graph.points;
  for (const auto& [point, count] : graph.counts) total += std::max(count, 1U) - 1;
  return total;
}

std::uint32_t point_count(const Metric& metric) {
  if (const auto* graph = std::get_if<Graph>(&metric)) {
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(total_points(*graph), UINT32_MAX));
  }
  return std::visit([](const auto& kind) { return kind.points; }, metric);
}

bool has_copies(const Graph& graph) {
  return std::ranges::any_of(graph.counts, [](const auto& entry) { return entry.second > 1; });
}

void require_plain(const Graph& graph) {
  if (has_copies(graph)) throw Error("the graph has counted points, which must be expanded first");
}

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

Graph expand(Graph graph, std::uint64_t max_points, const Control& control) {
  if (graph.counts.empty()) return graph;
  require_well_formed(graph);
  const Copies copies(graph);
  graph.counts.clear();
  if (copies.total() == graph.points) return graph;
  const std::uint64_t size = expanded_edges(graph, copies);
  std::string excess = too_many_points(copies.total(), max_points);
  if (excess.empty()) excess = too_many_edges(size, max_points);
  if (!excess.empty()) throw LimitError("with its counts expanded, the instance has " + excess);

  std::vector<Edge> edges;
  edges.reserve(size);
  for (const Edge& edge : graph.edges) {
    const std::uint32_t others = edge.from == edge.to ? 1 : copies.count(edge.to);
    for (std::uint32_t i = 0, count = copies.count(edge.from); i < count; ++i) {
      const Point from = copies.copy(edge.from, i);
      for (std::uint32_t j = 0; j < others; ++j) {
        control.poll(edges.size());
        edges.push_back({from, edge.from == edge.to ? from : copies.copy(edge.to, j), edge.weight});
      }
    }
  }
  graph.points = copies.total();
  graph.edges = std::move(edges);
  return graph;
}

}  // namespace kcover
