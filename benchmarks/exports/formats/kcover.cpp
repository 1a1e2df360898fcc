// A plain instance: a graph without counts, or all pairs of another metric as edges.

#include <map>

#include "core/format.hpp"
#include "exports/metric_files.hpp"

namespace kcover::exports {
namespace {

double bytes(const CenterSize& c) { return c.points / 2 * (12 + c.number); }

double graph_bytes(const Graph& graph) { return listed_bytes(graph, 0, 16, format_short); }

Graph complete_graph(const Metric& metric, const Control& control) {
  Graph graph{.points = point_count(metric)};
  std::map<Rational, std::uint32_t> known;
  for_each_edge(metric, control, [&](std::uint32_t from, std::uint32_t to, const Rational& weight) {
    const auto [place, is_new] = known.try_emplace(weight);
    if (is_new) place->second = graph.add_weight(weight);
    graph.edges.push_back({Point{from}, Point{to}, place->second});
  });
  return graph;
}

/// An instance stands for its shortest paths, so no path may beat a distance of the metric.
void refuse_shortcuts(const Graph& graph, const Control& control) {
  const Distances paths(graph, control);
  std::optional<Point> from;
  std::vector<std::optional<Rational>> row;
  for (const Edge& edge : graph.edges) {
    if (from != edge.from) {
      control.poll();
      row = paths.exact_row(edge.from);
      from = edge.from;
    }
    if (row[index(edge.to)] == graph.weights[edge.weight]) continue;
    throw NotRepresentable(fmt::format(
        "the kcover format cannot hold this instance: a detour from point {} to point {} is "
        "shorter than their distance, and a graph would take it; the matrix format holds it",
        index(edge.from) + 1, index(edge.to) + 1));
  }
}

ExportSummary write(std::ostream& out, const Metric& metric, std::optional<std::uint64_t> k,
                    const ExportOptions& options, const Control& control) {
  refuse_roots(metric, options);
  if (!k) throw Error("an instance needs k, the most balls in a cover: give -k");
  const auto* const graph = std::get_if<Graph>(&metric);
  const Instance instance{graph != nullptr ? *graph : complete_graph(metric, control), *k,
                          options.budget, options.labels};
  if (graph == nullptr && !is_rounded(metric)) refuse_shortcuts(instance.graph, control);
  write_instance(out, instance, {}, control);
  return {.rounded = is_rounded(metric)};
}

}  // namespace

const Format kcover_format{
    .name = "kcover", .center_bytes = bytes, .graph_bytes = graph_bytes, .write_metric = write};

}  // namespace kcover::exports
