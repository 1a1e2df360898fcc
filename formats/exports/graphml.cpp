// A graph's edges, or all pairs of another metric, as GraphML.

#include <algorithm>

#include "core/format.hpp"
#include "exports/metric_files.hpp"

namespace kcover::exports {
namespace {

double graphml_bytes(const CenterSize& c) { return c.points / 2 * (70 + c.number); }

double graphml_graph_bytes(const Graph& graph) { return listed_bytes(graph, 20, 70, format_plain); }

ExportSummary write_graphml(std::ostream& out, const Question& question,
                            const ExportOptions& options, const Control& control) {
  const MetricView metric = question.metric;
  refuse_roots(metric, options);
  const bool round = options.round;
  bool exact = true;
  for_each_edge(metric, control, [&](std::uint32_t, std::uint32_t, const Rational& weight) {
    if ((exact || round) && as_double(weight, exact).empty() && round) {
      throw NotRepresentable("a weight is past 2^1023, which no double holds even when rounded");
    }
  });
  const bool doubles = exact || round;
  if (!doubles) {
    control.note(
        "doubles cannot hold the weights, so they are strings; --round makes them doubles");
  }
  // A table may break the triangle inequality, so its edges must not be taken for a graph's.
  const bool direct = metric.graph == nullptr;
  std::string text = fmt::format(
      R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="k" for="graph" attr.name="k" attr.type="long"/>
<key id="weight" for="edge" attr.name="weight" attr.type="{}"/>
{}<graph edgedefault="undirected">
)",
      doubles ? "double" : "string",
      direct
          ? "<key id=\"distances\" for=\"graph\" attr.name=\"distances\" attr.type=\"string\"/>\n"
          : "");
  if (question.k != any_k) {
    text +=
        fmt::format("<data key=\"k\">{}</data>\n", std::min<std::uint64_t>(question.k, INT64_MAX));
  }
  if (direct) text += "<data key=\"distances\">direct</data>\n";
  for (std::uint32_t point = 0; point < metric.points(); ++point) {
    text += fmt::format("<node id=\"{}\"/>\n", point + 1);
    drain(text, out, control);
  }
  for_each_edge(metric, control, [&](std::uint32_t from, std::uint32_t to, const Rational& weight) {
    text += fmt::format("<edge source=\"{}\" target=\"{}\"><data key=\"weight\">{}</data></edge>\n",
                        from + 1, to + 1,
                        doubles ? as_double(weight, exact) : storable(format_plain(weight)));
    drain(text, out, control);
  });
  text += "</graph>\n</graphml>\n";
  drain(text, out, control, true);
  return {.rounded = metric.is_rounded() || (round && !exact)};
}

}  // namespace

const Format graphml_format{.name = "graphml",
                            .center_bytes = graphml_bytes,
                            .graph_bytes = graphml_graph_bytes,
                            .write_metric = write_graphml};

}  // namespace kcover::exports
