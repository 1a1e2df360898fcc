// Each step keeps planarity both ways and can be undone in any embedding: a loop or a leaf's edge
// fits anywhere, a parallel edge fits beside its twin, and a vertex of degree 2 subdivides an edge.
// Rounds go on only while they shrink the graph by an eighth, so the total time is linear.

#include "kernel.hpp"

#include <numeric>

namespace kcover::planar {

Kernel::Kernel(const PlainGraph& whole, const Control& control)
    : control_(control),
      map_(whole.vertices, whole.edges.size()),
      seen_(whole.vertices, Embedding::none) {
  for (std::uint32_t dart = 0; dart < map_.darts(); ++dart) {
    control.poll(dart);
    map_.link(dart, whole.edges[dart / 2][dart % 2]);
  }
  std::vector<std::uint32_t> vertices(whole.vertices);
  std::iota(vertices.begin(), vertices.end(), 0);
  steps_.reserve(whole.edges.size());
  for (bool shrinking = true; shrinking;) {
    const std::size_t before = whole.edges.size() - steps_.size();
    remove_paths(vertices);
    std::erase_if(vertices,
                  [&](std::uint32_t vertex) { return map_.first(vertex) == Embedding::none; });
    remove_parallel_edges(vertices);
    shrinking = 8 * (whole.edges.size() - steps_.size()) < 7 * before;
  }
  for (const std::uint32_t vertex : vertices) seen_[vertex] = kernel_.vertices++;
  for (std::uint32_t dart = 0; dart < map_.darts(); dart += 2) {
    if (map_.tail(dart) == Embedding::none) continue;
    kernel_.edges.push_back({seen_[map_.tail(dart)], seen_[map_.head(dart)]});
    origin_.push_back(dart / 2);
  }
}

void Kernel::remove(const Step& step) {
  control_.poll(steps_.size());
  steps_.push_back(step);
  map_.unlink(step.dart);
  if (step.kind == Step::Kind::series) {
    map_.unlink(step.other);
    map_.replace(step.dart ^ 1, step.other);
  } else {
    map_.unlink(step.dart ^ 1);
  }
}

void Kernel::remove_parallel_edges(const std::vector<std::uint32_t>& vertices) {
  std::vector<std::uint32_t> darts;
  for (const std::uint32_t vertex : vertices) {
    control_.poll(vertex);
    darts.clear();
    map_.around(vertex, [&](std::uint32_t dart) { darts.push_back(dart); });
    for (const std::uint32_t dart : darts) {
      const std::uint32_t head = map_.head(dart);
      if (head == Embedding::none) continue;  // the second dart of a loop
      const std::uint32_t twin = seen_[head];
      if (head == vertex) {
        remove({Step::Kind::loose, dart, vertex, vertex});
      } else if (twin != Embedding::none && twin != dart && map_.tail(twin) == vertex &&
                 map_.head(twin) == head) {
        remove({Step::Kind::parallel, dart, vertex, twin});
      } else {
        seen_[head] = dart;
      }
    }
  }
}

void Kernel::remove_paths(std::vector<std::uint32_t> pending) {
  while (!pending.empty()) {
    const std::uint32_t vertex = pending.back();
    pending.pop_back();
    const std::uint32_t dart = map_.first(vertex);
    if (dart == Embedding::none) continue;
    const std::uint32_t other = map_.next(dart);
    if (other == dart || other == (dart ^ 1)) {
      pending.push_back(map_.head(dart));
      remove({Step::Kind::loose, dart, vertex, map_.head(dart)});
    } else if (map_.next(other) == dart) {
      remove({Step::Kind::series, dart, vertex, other});
    }
  }
}

Embedding Kernel::expand_embedding(const std::vector<std::uint32_t>& darts) && {
  std::vector<std::array<std::uint32_t, 2>> links;
  for (const std::uint32_t kernel_dart : darts) {
    const std::uint32_t dart = 2 * origin_[kernel_dart / 2] + kernel_dart % 2;
    links.push_back({dart, map_.tail(dart)});
    map_.unlink(dart);
  }
  for (const auto& [dart, vertex] : links) map_.link(dart, vertex);
  for (; !steps_.empty(); steps_.pop_back()) {
    control_.poll(steps_.size());
    const auto [kind, dart, vertex, other] = steps_.back();
    if (kind == Step::Kind::loose) {
      map_.link(dart, vertex);
      map_.link(dart ^ 1, other);
    } else if (kind == Step::Kind::parallel) {
      map_.link_after(dart, other);
      map_.link_after(dart ^ 1, map_.previous(other ^ 1));
    } else {
      map_.replace(other, dart ^ 1);
      map_.link(dart, vertex);
      map_.link(other, vertex);
    }
  }
  return std::move(map_);
}

std::vector<std::uint32_t> Kernel::expand_edges(const std::vector<std::uint32_t>& edges) const {
  std::vector<bool> chosen(map_.darts() / 2);
  for (const std::uint32_t edge : edges) chosen[origin_[edge]] = true;
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    if (step->kind == Step::Kind::series && chosen[step->other / 2]) chosen[step->dart / 2] = true;
  }
  std::vector<std::uint32_t> result;
  for (std::uint32_t edge = 0; edge < chosen.size(); ++edge) {
    if (chosen[edge]) result.push_back(edge);
  }
  return result;
}

}  // namespace kcover::planar
