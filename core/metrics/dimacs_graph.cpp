// The shortest-path files of the ninth DIMACS Challenge. A metric is symmetric, so each arc becomes
// an edge that can be used both ways.

#include <algorithm>
#include <tuple>

#include "core/format.hpp"
#include "core/limits.hpp"
#include "core/output.hpp"
#include "core/parsers.hpp"
#include "readers.hpp"

namespace kcover {
namespace {

std::uint64_t read_header(LineReader& in, std::string_view line, std::uint64_t max_points,
                          Graph& graph) {
  std::string_view rest = line;
  if (take_word(rest) != "p" || take_word(rest) != "sp") {
    in.fail("expected the header 'p sp VERTICES ARCS', found " + quote(line));
  }
  const std::uint64_t points = in.count(take_word(rest), "the number of vertices", 0, UINT64_MAX);
  if (const std::string excess = too_many_points(points, max_points); !excess.empty()) {
    in.fail("the graph has " + excess);
  }
  graph.points = static_cast<std::uint32_t>(points);
  const std::uint64_t arcs = in.count(take_word(rest), "the number of arcs", 0, limits::edges);
  in.expect_end(rest);
  return arcs;
}

/// Leaves the shortest arc between each two vertices, and says what that changes.
void merge_arcs(Graph& graph, const LineReader& in) {
  const auto ends = [](const Edge& arc) {
    return std::pair(std::min(arc.from, arc.to), std::max(arc.from, arc.to));
  };
  std::ranges::stable_sort(graph.edges, {}, ends);
  std::uint64_t one_way = 0;
  std::uint64_t uneven = 0;
  std::size_t kept = 0;
  for (std::size_t first = 0, last = 0; first < graph.edges.size(); first = last) {
    in.control().poll(kept);
    Edge shortest = graph.edges[first];
    const Rational* least[2] = {nullptr, nullptr};  // in each direction
    for (; last < graph.edges.size() && ends(graph.edges[last]) == ends(shortest); ++last) {
      const Edge& arc = graph.edges[last];
      const Rational& weight = graph.weights[arc.weight];
      const Rational*& known = least[arc.from < arc.to ? 0 : 1];
      if (known == nullptr || weight < *known) known = &weight;
      if (weight < graph.weights[shortest.weight]) shortest = arc;
    }
    if (least[0] == nullptr || least[1] == nullptr) {
      if (shortest.from != shortest.to) one_way += last - first;
    } else if (*least[0] != *least[1]) {
      ++uneven;
    }
    graph.edges[kept++] = shortest;
  }
  graph.edges.resize(kept);
  if (one_way > 0) {
    in.control().note(fmt::format("{}: {} with no reverse can be used both ways", in.name(),
                                  counted(one_way, "one-way arc")));
  }
  if (uneven > 0) {
    in.control().note(fmt::format("{}: the shorter direction counts for {} of unequal arcs",
                                  in.name(), counted(uneven, "pair")));
  }
}

}  // namespace

MetricFile parse_dimacs_graph(LineReader& in, std::uint64_t max_points) {
  MetricFile file{.format = MetricFormat::gr};
  auto& graph = std::get<Graph>(file.metric);
  NumberPool pool(graph.weights);
  std::optional<std::uint64_t> declared;
  while (const auto line = in.next()) {
    std::string_view rest = *line;
    const std::string_view kind = take_word(rest);
    if (kind.empty() || kind[0] == 'c') continue;
    if (!declared) {
      declared = read_header(in, *line, max_points, graph);
      continue;
    }
    if (kind != "a") in.fail("expected an arc 'a FROM TO WEIGHT', found " + quote(*line));
    if (graph.edges.size() == *declared) {
      in.fail(fmt::format("more arcs than the {} that the header declares", *declared));
    }
    const Point from = parse_point(in, take_word(rest), graph.points);
    const Point to = parse_point(in, take_word(rest), graph.points);
    const std::string_view word = take_word(rest);
    graph.edges.push_back(
        {from, to, pool.add(word, [&] { return in.number(word, "the weight"); })});
    in.expect_end(rest);
  }
  if (!declared) in.fail("no header 'p sp VERTICES ARCS' found");
  if (graph.edges.size() < *declared) {
    in.fail(fmt::format("the header declares {}, but the file holds {}; it may be cut off",
                        counted(*declared, "arc"), with_commas(graph.edges.size())));
  }
  merge_arcs(graph, in);
  return file;
}

}  // namespace kcover
