#include "components.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "core/counts.hpp"

namespace kcover {

std::vector<Component> components(const Graph& graph, std::uint64_t most, const Control& control) {
  std::vector<std::uint8_t> ranks(graph.points);
  std::vector<std::uint32_t> parents(graph.points);
  boost::disjoint_sets sets(ranks.data(), parents.data());
  for (std::uint32_t point = 0; point < graph.points; ++point) sets.make_set(point);
  std::vector<bool> alone(graph.points, true);
  constexpr std::size_t ahead = 16;  // a large graph's time goes into waiting for memory
  for (std::size_t at = 0; at < graph.edges.size(); ++at) {
    control.poll(at);
    if (at + ahead < graph.edges.size()) {
      __builtin_prefetch(&parents[index(graph.edges[at + ahead].from)]);
      __builtin_prefetch(&parents[index(graph.edges[at + ahead].to)]);
    }
    const Edge& edge = graph.edges[at];
    if (edge.from == edge.to) continue;
    sets.union_set(index(edge.from), index(edge.to));
    alone[index(edge.from)] = alone[index(edge.to)] = false;
  }
  const Copies copies(graph);
  std::vector<Component> parts;
  for (std::uint32_t point = 0; point < graph.points; ++point) {
    if (parents[point] != point) continue;
    const std::uint32_t count = alone[point] ? copies.count(Point{point}) : 1;
    for (std::uint32_t copy = 0; copy < count && parts.size() < most; ++copy) {
      parts.push_back({copies.copy(Point{point}, copy), alone[point]});
    }
  }
  return parts;
}

void refute(std::span<const Component> parts, const Rational& dearest, Inquiry& inquiry) {
  const Rational asked =
      inquiry.question.budget.value_or(std::max(dearest, inquiry.enough.value_or(0)));
  const Rational bound = Integer(asked) + 1;
  std::unique_ptr<Proof> proof = inquiry.new_proof();
  if (proof) {  // by averaging, some ball would have to hold two of the points
    proof::Branch branch{.price = bound};
    for (const Component& part : parts) branch.points.push_back(index(part.point));
    proof->add(std::move(branch));
    proof->add(proof::EndOfBranch{});
  }
  inquiry.prove(bound, std::move(proof));
  inquiry.infeasible = true;
}

Rational dearest_cover(const Graph& graph, std::uint64_t k) {
  const Copies copies(graph);
  std::vector<Integer> uses(graph.weights.size());
  for (const Edge& edge : graph.edges) {
    uses[edge.weight] += std::uint64_t{copies.count(edge.from)} * copies.count(edge.to);
  }
  Rational sum;
  for (std::size_t at = 0; at < uses.size(); ++at) sum += graph.weights[at] * uses[at];
  return sum * k;
}

Cover cover_each(std::span<const Component> parts, const Lengths& lengths, const Control& control) {
  Cover cover;
  std::vector<Integer> row(lengths.points());
  for (const auto [point, alone] : parts) {
    Ball& ball = cover.emplace_back(Ball{lengths.naming().point(index(point)), 0});
    if (alone) continue;
    control.poll();
    lengths.row(index(point), row);
    ball.radius = *std::ranges::max_element(row) * lengths.unit();
  }
  return cover;
}

}  // namespace kcover
