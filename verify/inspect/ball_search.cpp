// Dijkstra's algorithm that puts a point's arcs on the heap one at a time, lightest first. A hub
// with thousands of heavy edges then costs nothing until the search is wide enough to use them.

#include "ball_search.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/expand.hpp"

namespace kcover::inspect {

Adjacency::Adjacency(const Graph& graph, const Control& control)
    : starts_(std::size_t{graph.points} + 1), arcs_(2 * graph.edges.size()) {
  require_plain(graph);
  std::vector<std::uint32_t> order(graph.weights.size());
  std::iota(order.begin(), order.end(), 0);
  std::uint64_t steps = 0;
  std::ranges::stable_sort(order, [&](std::uint32_t one, std::uint32_t other) {
    control.poll(++steps);
    return graph.weights[one] < graph.weights[other];
  });
  std::vector<std::uint32_t> places(order.size());  // by weight: where its next edge goes
  for (const Edge& edge : graph.edges) {
    ++places[edge.weight];
    ++starts_[index(edge.from)];
    ++starts_[index(edge.to)];
  }
  std::uint32_t total = 0;
  for (const std::uint32_t weight : order) total += std::exchange(places[weight], total);
  std::vector<std::uint32_t> sorted(graph.edges.size());
  for (std::uint32_t edge = 0; edge < sorted.size(); ++edge) {
    sorted[places[graph.edges[edge].weight]++] = edge;
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t place = sorted.size(); place-- > 0;) {
    control.poll(place);
    const Edge& edge = graph.edges[sorted[place]];
    arcs_[--starts_[index(edge.from)]] = {index(edge.to), edge.weight};
    arcs_[--starts_[index(edge.to)]] = {index(edge.from), edge.weight};
  }
}

BallSearch::BallSearch(const Graph& graph, const Control& control)
    : control_(control),
      adjacency_(graph, control),
      distances_(graph.points),
      marks_(graph.points) {
  constexpr std::uint64_t most_bits = std::uint64_t{1} << 32;
  Integer denominator = 1;
  for (const Rational& weight : graph.weights) {
    if (weight.get_den() == 1) continue;
    control.poll();
    denominator = lcm(denominator, weight.get_den());
    if (mpz_sizeinbase(denominator.get_mpz_t(), 2) * graph.weights.size() > most_bits) {
      throw LimitError("the weights have too many different denominators");
    }
  }
  unit_ = fraction(1, denominator);
  for (const Rational& weight : graph.weights) {
    control.poll(weights_.size());
    weights_.emplace_back(denominator / weight.get_den() * weight.get_num());
  }
}

std::vector<Reached> BallSearch::nearest(std::uint32_t centre, std::size_t count) {
  forget();
  return search({&centre, 1}, nullptr, count);
}

std::vector<Reached> BallSearch::claim(std::uint32_t centre, const Integer& radius) {
  return search({&centre, 1}, &radius, SIZE_MAX);
}

std::vector<Reached> BallSearch::around(std::span<const std::uint32_t> centres,
                                        const Integer& radius) {
  forget();
  return search(centres, &radius, SIZE_MAX);
}

std::vector<Reached> BallSearch::search(std::span<const std::uint32_t> centres,
                                        const Integer* radius, std::size_t count) {
  struct Offer {
    Integer distance;
    std::uint32_t from;  // a place in the list
    std::uint32_t arc;
  };
  // Ties are ordered, so that the result does not depend on the library's heap.
  const auto later = [](const Offer& one, const Offer& other) {
    const int order = cmp(one.distance, other.distance);
    return order != 0 ? order > 0 : one.from > other.from;
  };
  std::vector<Reached> list;
  std::vector<Offer> heap;
  Integer sum;
  const auto offer = [&](std::uint32_t from, std::uint32_t arc) {
    for (const std::span<const Arc> arcs = adjacency_.of(list[from].point); arc < arcs.size();
         ++arc) {
      sum = list[from].distance + weights_[arcs[arc].weight];
      work_ += 1 + mpz_size(sum.get_mpz_t()) / 32;
      if (radius != nullptr && sum > *radius) return;
      if (is_claimed(arcs[arc].to) && distances_[arcs[arc].to] <= sum) continue;
      heap.push_back({sum, from, arc});
      std::ranges::push_heap(heap, later);
      return;
    }
  };
  const auto settle = [&](std::uint32_t point, Integer distance, std::uint32_t parent) {
    if (is_claimed(point) && distances_[point] <= distance) return;
    marks_[point] = series_;
    distances_[point] = distance;
    list.push_back({point, std::move(distance), parent});
    offer(static_cast<std::uint32_t>(list.size() - 1), 0);
  };
  control_.poll();
  for (const std::uint32_t centre : centres)
    settle(centre, 0, static_cast<std::uint32_t>(list.size()));
  for (std::uint64_t step = 0; !heap.empty(); ++step) {
    control_.poll(step);
    if (list.size() >= count && heap.front().distance > list.back().distance) break;
    std::ranges::pop_heap(heap, later);
    Offer best = std::move(heap.back());
    heap.pop_back();
    settle(adjacency_.of(list[best.from].point)[best.arc].to, std::move(best.distance), best.from);
    offer(best.from, best.arc + 1);
  }
  return list;
}

}  // namespace kcover::inspect
