// Checks of both witnesses that share nothing with the planarity test. An order of the edges around
// each vertex describes a surface, and that is a sphere exactly if Euler's formula holds. A
// subdivision of K5 or K3,3 cannot be drawn without crossings.

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <set>

#include "reductions/planar.hpp"

namespace kcover {
namespace {

/// Whether each dart of the graph stands once in the order around its own end.
bool orders_darts(const PlainGraph& graph, const Embedding& embedding, const Control& control) {
  if (embedding.vertices() != graph.vertices || embedding.darts() != 2 * graph.edges.size()) {
    return false;
  }
  std::vector<bool> listed(embedding.darts());
  std::uint64_t count = 0;
  for (std::uint32_t vertex = 0; vertex < graph.vertices; ++vertex) {
    const std::uint32_t first = embedding.first(vertex);
    if (first == Embedding::none) continue;
    std::uint32_t dart = first;
    do {
      control.poll(++count);
      if (listed[dart] || graph.edges[dart / 2][dart % 2] != vertex) return false;
      if (embedding.previous(embedding.next(dart)) != dart) return false;
      listed[dart] = true;
      dart = embedding.next(dart);
    } while (dart != first);
  }
  return count == embedding.darts();
}

std::uint64_t spanning_forest_edges(const PlainGraph& graph, const Control& control) {
  boost::disjoint_sets_with_storage<> trees(graph.vertices);
  std::uint64_t joined = 0;
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    control.poll(edge);
    const std::size_t one = trees.find_set(std::size_t{graph.edges[edge][0]});
    const std::size_t other = trees.find_set(std::size_t{graph.edges[edge][1]});
    if (one == other) continue;
    trees.link(one, other);
    ++joined;
  }
  return joined;
}

}  // namespace

std::optional<std::uint64_t> plane_faces(const PlainGraph& graph, const Embedding& embedding,
                                         const Control& control) {
  if (!orders_darts(graph, embedding, control)) return std::nullopt;
  std::vector<bool> walked(embedding.darts());
  std::uint64_t boundaries = 0;
  std::uint64_t steps = 0;
  for (std::uint32_t start = 0; start < embedding.darts(); ++start) {
    boundaries += walked[start] ? 0 : 1;
    for (std::uint32_t dart = start; !walked[dart]; dart = embedding.along_face(dart)) {
      control.poll(++steps);
      walked[dart] = true;
    }
  }
  std::uint64_t touched = 0;
  for (std::uint32_t vertex = 0; vertex < graph.vertices; ++vertex) {
    touched += embedding.first(vertex) != Embedding::none ? 1 : 0;
  }
  // No component can exceed 2, so the sum settles each of them.
  const std::uint64_t components = touched - spanning_forest_edges(graph, control);
  if (touched + boundaries != graph.edges.size() + 2 * components) return std::nullopt;
  return boundaries + 1 - components;
}

std::optional<Kuratowski> as_kuratowski(const PlainGraph& graph, std::vector<std::uint32_t> edges) {
  std::sort(edges.begin(), edges.end());
  if (std::adjacent_find(edges.begin(), edges.end()) != edges.end()) return std::nullopt;
  std::map<std::uint32_t, std::vector<std::uint32_t>> darts;
  for (const std::uint32_t edge : edges) {
    if (edge >= graph.edges.size()) return std::nullopt;
    for (const std::uint32_t end : {0, 1}) darts[graph.edges[edge][end]].push_back(2 * edge + end);
  }
  const auto head = [&](std::uint32_t dart) { return graph.edges[dart / 2][1 - dart % 2]; };
  std::map<std::uint32_t, std::set<std::uint32_t>> reached;  // from branch to branches
  std::size_t walked = 0;
  for (const auto& [vertex, leaving] : darts) {
    if (leaving.size() == 2) continue;
    for (std::uint32_t dart : leaving) {
      for (++walked; darts[head(dart)].size() == 2; ++walked) {
        const std::vector<std::uint32_t>& pair = darts[head(dart)];
        dart = pair[pair[0] == (dart ^ 1) ? 1 : 0];
      }
      if (head(dart) == vertex || !reached[vertex].insert(head(dart)).second) return std::nullopt;
    }
  }
  if (walked != 2 * edges.size() || reached.size() < 5 || reached.size() > 6) return std::nullopt;
  Kuratowski witness{std::move(edges), {}};
  const std::set<std::uint32_t>& side = reached.begin()->second;
  for (const auto& [vertex, others] : reached) {
    if (others.size() != (reached.size() == 5 ? 4 : 3)) return std::nullopt;
    if (reached.size() == 6 && !side.contains(vertex) && others != side) return std::nullopt;
    witness.branches.push_back(vertex);
  }
  return witness;
}

}  // namespace kcover
