// The metric itself, without a model: as GraphML and as a matrix of distances.

#include <algorithm>

#include "core/decimal.hpp"
#include "core/format.hpp"
#include "exports/model.hpp"

namespace kcover::exports {
namespace {

void refuse_roots(const Metric& metric, ExportFormat format, bool round) {
  if (!is_rounded(metric) || round) return;
  throw NotRepresentable(
      fmt::format("the {} format cannot hold this instance: Euclidean distances are square roots. "
                  "--round writes them rounded up to {} digits",
                  name(format), euclidean_digits));
}

/// The text of the double nearest to the value; empty if there is none. Clears `exact` unless that
/// text is the value itself, and at most 2^53.
std::string as_double(const Rational& value, bool& exact) {
  if (value >= power_of_two(1023)) {
    exact = false;
    return "";
  }
  std::string text = fmt::format("{}", nearest_double(value));
  exact = exact && value <= power_of_two(53) && parse_number(text) == value;
  return text;
}

using EdgeVisitor = std::function<void(std::uint32_t, std::uint32_t, const Rational&)>;

/// A graph's own edges, or an edge between any two points of another metric.
void for_each_edge(const Metric& metric, const Control& control, const EdgeVisitor& visit) {
  if (const auto* const graph = std::get_if<Graph>(&metric)) {
    std::uint64_t step = 0;
    for (const Edge& edge : graph->edges) {
      control.poll(++step);
      visit(index(edge.from), index(edge.to), graph->weights[edge.weight]);
    }
    return;
  }
  const BallSource source(metric, control);
  for (std::uint32_t from = 0; from < point_count(metric); ++from) {
    const Balls balls = source.at(from);
    for (std::uint32_t to = from + 1; to < balls.ranks.size(); ++to) {
      visit(from, to, balls.radii[balls.ranks[to]]);
    }
  }
}

}  // namespace

ExportSummary write_graphml(std::ostream& out, const Metric& metric, std::optional<std::uint64_t> k,
                            bool round, const Control& control) {
  refuse_roots(metric, ExportFormat::graphml, round);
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
  std::string text = fmt::format(
      R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="k" for="graph" attr.name="k" attr.type="long"/>
<key id="weight" for="edge" attr.name="weight" attr.type="{}"/>
<graph edgedefault="undirected">
)",
      doubles ? "double" : "string");
  if (k) text += fmt::format("<data key=\"k\">{}</data>\n", std::min<std::uint64_t>(*k, INT64_MAX));
  for (std::uint32_t point = 0; point < point_count(metric); ++point) {
    text += fmt::format("<node id=\"{}\"/>\n", point + 1);
    drain(text, out, control);
  }
  for_each_edge(metric, control, [&](std::uint32_t from, std::uint32_t to, const Rational& weight) {
    text +=
        fmt::format("<edge source=\"{}\" target=\"{}\"><data key=\"weight\">{}</data></edge>\n",
                    from + 1, to + 1, doubles ? as_double(weight, exact) : format_plain(weight));
    drain(text, out, control);
  });
  text += "</graph>\n</graphml>\n";
  drain(text, out, control, true);
  return {.rounded = is_rounded(metric) || (round && !exact)};
}

ExportSummary write_matrix(std::ostream& out, const Metric& metric, bool round,
                           const Control& control) {
  refuse_roots(metric, ExportFormat::matrix, round);
  const BallSource source(metric, control);
  bool exact = !is_rounded(metric);
  std::string text;
  for (std::uint32_t from = 0; from < point_count(metric); ++from) {
    const Balls balls = source.at(from);
    std::vector<std::string> words;
    for (const Rational& radius : balls.radii) {
      words.push_back(format_decimal(radius));
      if (!round || words.back().find('/') == std::string::npos) continue;
      const std::string decimal = as_double(radius, exact);
      words.back() = decimal.empty() ? Integer(radius).get_str() : decimal;
    }
    for (const std::uint32_t rank : balls.ranks) {
      text += rank == unreached ? "inf" : words[rank];
      text += ' ';
    }
    text.back() = '\n';
    drain(text, out, control);
  }
  drain(text, out, control, true);
  return {.rounded = !exact};
}

}  // namespace kcover::exports
