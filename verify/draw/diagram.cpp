#include "diagram.hpp"

#include <algorithm>

#include "core/wording.hpp"

namespace kcover::draw {

Diagram make_diagram(const Graph& graph, const std::map<Point, std::string>& labels,
                     std::uint64_t fold_above, std::uint32_t most_marks, const Control& control) {
  const auto [roles, levels, top_weight] = find_roles(graph, labels, control);
  std::map<std::uint32_t, std::uint64_t> guards;
  for (const std::uint32_t level : levels) ++guards[level];
  Diagram diagram{.top_weight = top_weight};
  std::map<std::uint32_t, std::uint32_t> folded;  // from a level to its mark
  for (std::uint32_t point = 0; point < graph.points; ++point) {
    control.poll(point);
    std::uint32_t mark = diagram.graph.vertices;
    if (roles[point] == Role::guard && guards[levels[point]] > fold_above) {
      mark = folded.emplace(levels[point], mark).first->second;
    }
    if (mark == diagram.graph.vertices) {
      diagram.marks.push_back({roles[point], Point{point}});
      ++diagram.graph.vertices;
    }
    ++diagram.marks[mark].points;
    diagram.mark_of.push_back(mark);
  }
  if (diagram.marks.size() > most_marks) {
    throw LimitError("the picture would have " + counted(diagram.marks.size(), "mark") +
                     ", past the limit of " + with_commas(most_marks));
  }
  using Pair = std::array<std::uint32_t, 2>;
  std::map<Pair, std::uint32_t> lightest;
  for (std::size_t at = 0; at < graph.edges.size(); ++at) {
    control.poll(at);
    const Edge& edge = graph.edges[at];
    const auto [low, high] =
        std::minmax(diagram.mark_of[index(edge.from)], diagram.mark_of[index(edge.to)]);
    if (low == high) continue;
    std::uint32_t& weight = lightest.emplace(Pair{low, high}, edge.weight).first->second;
    if (weight != edge.weight && graph.weights[edge.weight] < graph.weights[weight]) {
      weight = edge.weight;
    }
  }
  for (const auto& [ends, weight] : lightest) {
    diagram.graph.edges.push_back(ends);
    diagram.weights.push_back(weight);
  }
  return diagram;
}

}  // namespace kcover::draw
