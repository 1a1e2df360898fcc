#include "roles.hpp"

#include <algorithm>
#include <utility>

#include "inspect/ball_search.hpp"
#include "reductions/embedding.hpp"

namespace kcover::draw {
namespace {

using inspect::Adjacency;
using inspect::Arc;
using Pair = std::array<std::uint32_t, 2>;

constexpr std::uint32_t none = Embedding::none;
constexpr Pair no_pair{none, none};

/// The literals that the point would guard.
Pair guarded_pair(const Graph& graph, const Adjacency& adjacency, std::uint32_t point) {
  const std::span<const Arc> given = adjacency.of(point);
  if (given.size() < 2 || given.size() > 4) return no_pair;
  std::vector<Arc> arcs(given.begin(), given.end());
  std::ranges::stable_sort(arcs, std::greater(),
                           [&](Arc arc) { return adjacency.of(arc.to).size(); });
  if (adjacency.of(arcs[1].to).size() <= arcs.size() || arcs[0].to == arcs[1].to ||
      graph.weights[arcs[0].weight] != graph.weights[arcs[1].weight]) {
    return no_pair;
  }
  return {std::min(arcs[0].to, arcs[1].to), std::max(arcs[0].to, arcs[1].to)};
}

/// A level is two literals with their guards. A guard has two to four edges; the two that lead to
/// its busiest neighbours are equally heavy, and the others lead to guards of the same two. A graph
/// is taken for a reduction's if its levels are disjoint and all else touches only literals.
std::optional<Roles> literal_roles(const Graph& graph, const Adjacency& adjacency,
                                   const std::map<Point, std::string>& labels,
                                   const Control& control) {
  std::vector<Pair> pairs(graph.points, no_pair);
  for (std::uint32_t point = 0; point < graph.points; ++point) {
    control.poll(point);
    if (!labels.contains(Point{point})) pairs[point] = guarded_pair(graph, adjacency, point);
  }
  std::map<Pair, std::vector<std::uint32_t>> levels;
  for (std::uint32_t point = 0; point < graph.points; ++point) {
    control.poll(point);
    const Pair pair = pairs[point];
    const auto is_within = [&](Arc arc) {
      return arc.to == pair[0] || arc.to == pair[1] || pairs[arc.to] == pair;
    };
    if (pair != no_pair && std::ranges::all_of(adjacency.of(point), is_within)) {
      levels[pair].push_back(point);
    }
  }
  Roles found{std::vector(graph.points, Role::clause), std::vector(graph.points, none)};
  for (const auto& [pair, guards] : levels) {
    const std::span<const Arc> arcs = adjacency.of(pair[0]);
    if (guards.size() < 2 || std::ranges::find(arcs, pair[1], &Arc::to) == arcs.end()) continue;
    for (const std::uint32_t literal : pair) {
      if (std::exchange(found.roles[literal], Role::literal) != Role::clause) return std::nullopt;
    }
    for (const std::uint32_t guard : guards) {
      if (std::exchange(found.roles[guard], Role::guard) != Role::clause) return std::nullopt;
      found.levels[guard] = pair[0];
    }
  }
  // Only the chain that joins components can lead from clause to clause, and its ends are empty.
  for (const Edge& edge : graph.edges) {
    const auto is_clause = [&](Point end) { return found.roles[index(end)] == Role::clause; };
    const auto is_busy = [&](Point end) { return adjacency.of(index(end)).size() > 2; };
    if (is_clause(edge.from) && is_clause(edge.to) && (is_busy(edge.from) || is_busy(edge.to))) {
      return std::nullopt;
    }
  }
  if (std::ranges::count(found.roles, Role::guard) == 0) return std::nullopt;
  return found;
}

/// The weight of the heaviest edges, if they are as many as join one point to all others.
std::optional<Rational> top_weight(const Graph& graph) {
  if (graph.edges.empty()) return std::nullopt;
  const Rational& most = *std::ranges::max_element(graph.weights);
  const auto heaviest = std::ranges::count_if(
      graph.edges, [&](const Edge& edge) { return graph.weights[edge.weight] == most; });
  if (static_cast<std::uint64_t>(heaviest) + 1 != graph.points) return std::nullopt;
  return most;
}

/// Without the heaviest edges, the guards of a choice graph are twins whose edges weigh the same.
/// Of all twins of one weight they have the most neighbours, which are the level's hubs. Every
/// edge must end at a hub.
std::optional<Roles> choice_roles(const Graph& graph, const Adjacency& adjacency,
                                  const std::map<Point, std::string>& labels,
                                  const Control& control) {
  const std::optional<Rational> top = top_weight(graph);
  if (!top) return std::nullopt;
  using Points = std::vector<std::uint32_t>;
  std::map<Rational, std::map<Points, Points>> twins;  // by their weight and their neighbours
  for (std::uint32_t point = 0; point < graph.points; ++point) {
    control.poll(point);
    std::vector<Arc> arcs;
    for (const Arc arc : adjacency.of(point)) {
      if (graph.weights[arc.weight] != *top) arcs.push_back(arc);
    }
    if (arcs.empty() || labels.contains(Point{point})) continue;
    const Rational& weight = graph.weights[arcs[0].weight];
    Points neighbours;
    for (const Arc arc : arcs) {
      if (graph.weights[arc.weight] == weight) neighbours.push_back(arc.to);
    }
    std::ranges::sort(neighbours);
    if (neighbours.size() == arcs.size()) twins[weight][neighbours].push_back(point);
  }
  Roles found{std::vector(graph.points, Role::constraint), std::vector(graph.points, none), top};
  for (const auto& entry : twins) {
    const auto& [hubs, guards] = *std::ranges::max_element(entry.second, {}, [](const auto& each) {
      return each.second.size() < 2 ? 0 : each.first.size();
    });
    if (guards.size() < 2) return std::nullopt;
    for (const std::uint32_t hub : hubs) {
      if (std::exchange(found.roles[hub], Role::hub) != Role::constraint) return std::nullopt;
    }
    for (const std::uint32_t guard : guards) {
      if (std::exchange(found.roles[guard], Role::guard) != Role::constraint) return std::nullopt;
      found.levels[guard] = hubs[0];
    }
  }
  const auto has_hub = [&](const Edge& edge) {
    return found.roles[index(edge.from)] == Role::hub || found.roles[index(edge.to)] == Role::hub;
  };
  if (!std::ranges::all_of(graph.edges, has_hub)) return std::nullopt;
  return found;
}

}  // namespace

Roles find_roles(const Graph& graph, const std::map<Point, std::string>& labels,
                 const Control& control) {
  const Adjacency adjacency(graph, control);
  if (auto roles = choice_roles(graph, adjacency, labels, control)) return std::move(*roles);
  if (auto roles = literal_roles(graph, adjacency, labels, control)) return std::move(*roles);
  return {std::vector(graph.points, Role::point)};
}

}  // namespace kcover::draw
