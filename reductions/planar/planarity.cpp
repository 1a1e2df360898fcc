// Planarity with a checked witness for either answer. Boost's test sees only the kernel.

#include <numeric>
#include <stdexcept>

#include "boyer_myrvold.hpp"
#include "core/expand.hpp"
#include "kernel.hpp"
#include "reductions/planar.hpp"

namespace kcover {
namespace {

using Indices = std::vector<std::uint32_t>;

/// These edges alone, in this order, with their ends numbered anew.
PlainGraph subgraph(const PlainGraph& graph, const Indices& edges) {
  PlainGraph part;
  Indices number(graph.vertices, Embedding::none);
  for (const std::uint32_t edge : edges) {
    for (const std::uint32_t end : graph.edges[edge]) {
      if (number[end] == Embedding::none) number[end] = part.vertices++;
    }
    part.edges.push_back({number[graph.edges[edge][0]], number[graph.edges[edge][1]]});
  }
  return part;
}

Indices pick(const Indices& from, Indices places) {
  for (std::uint32_t& place : places) place = from[place];
  return places;
}

/// The edges in the order in which a breadth-first search has seen both of their ends.
Indices breadth_first_edges(const PlainGraph& graph) {
  Embedding map(graph.vertices, graph.edges.size());
  for (std::uint32_t dart = 0; dart < map.darts(); ++dart) {
    map.link(dart, graph.edges[dart / 2][dart % 2]);
  }
  enum class State : std::uint8_t { fresh, queued, done };
  std::vector<State> state(graph.vertices, State::fresh);
  Indices queue;
  Indices edges;
  for (std::uint32_t root = 0, at = 0; root < graph.vertices; ++root) {
    if (state[root] == State::fresh) queue.push_back(root);
    for (; at < queue.size(); ++at) {
      state[queue[at]] = State::done;
      map.around(queue[at], [&](std::uint32_t dart) {
        State& seen = state[map.head(dart)];
        if (seen == State::done) edges.push_back(dart / 2);
        if (seen != State::fresh) return;
        seen = State::queued;
        queue.push_back(map.head(dart));
      });
    }
  }
  return edges;
}

/// Edges that hold an obstacle, from as small a neighbourhood as doubling its size finds: a short
/// witness is one that a person can read.
Indices nearby_obstacle(const PlainGraph& graph, const Control& control) {
  const Indices order = breadth_first_edges(graph);
  for (std::size_t size = 16;; size *= 2) {
    Indices near = order;
    near.resize(std::min(size, order.size()));
    const Indices found = planar::isolate_obstacle(subgraph(graph, near), control);
    if (!found.empty() || size >= order.size()) return pick(near, found);
  }
}

/// Drops each edge that the graph stays non-planar without. By Kuratowski's theorem, what is left
/// is a subdivision of K5 or K3,3.
Indices minimal_obstacle(const PlainGraph& graph, const Control& control) {
  Indices kept(graph.edges.size());
  std::iota(kept.begin(), kept.end(), 0);
  for (std::size_t place = kept.size(); place-- > 0;) {
    Indices fewer = kept;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(place));
    if (!embed(subgraph(graph, fewer), control)) kept = std::move(fewer);
  }
  return kept;
}

}  // namespace

PlainGraph plain_graph(const Graph& graph) {
  require_plain(graph);
  PlainGraph plain{graph.points, {}};
  plain.edges.reserve(graph.edges.size());
  for (const Edge& edge : graph.edges) plain.edges.push_back({index(edge.from), index(edge.to)});
  return plain;
}

std::optional<Embedding> embed(const PlainGraph& graph, const Control& control) {
  control.poll();
  planar::Kernel kernel(graph, control);
  Indices darts;
  if (!planar::boyer_myrvold(kernel.graph(), darts, control)) return std::nullopt;
  Embedding embedding = std::move(kernel).expand_embedding(darts);
  if (!plane_faces(graph, embedding, control)) {
    throw std::logic_error("a planar embedding failed its check");
  }
  return embedding;
}

std::optional<Kuratowski> find_kuratowski(const PlainGraph& graph, const Control& control) {
  const planar::Kernel kernel(graph, control);
  const Indices rough = nearby_obstacle(kernel.graph(), control);
  if (rough.empty()) return std::nullopt;
  const planar::Kernel core(subgraph(kernel.graph(), rough), control);
  const Indices exact = pick(rough, core.expand_edges(minimal_obstacle(core.graph(), control)));
  std::optional<Kuratowski> witness = as_kuratowski(graph, kernel.expand_edges(exact));
  if (!witness) throw std::logic_error("a Kuratowski subgraph failed its check");
  return witness;
}

}  // namespace kcover
