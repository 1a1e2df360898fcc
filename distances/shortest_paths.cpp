// Rows of a graph's metric, by Dijkstra's algorithm on whole numbers. The search runs on the
// written points alone, and a copy takes its distance from there.
#include <algorithm>
#include <numeric>

#include "core/counts.hpp"
#include "rows.hpp"

namespace kcover {
namespace {

class GraphRows : public RowsOf<GraphRows> {
 public:
  GraphRows(const Graph& graph, const Control& given)
      : RowsOf(given),
        weights_(graph.weights, control),
        copies_(graph),
        written_(graph.points),
        first_(std::size_t{graph.points} + 2),
        arcs_(2 * graph.edges.size()) {
    points = copies_.total();
    unit = weights_.unit;
    std::vector<std::uint64_t> uses(graph.weights.size());
    std::uint64_t step = 0;
    for (const Edge& edge : graph.edges) {
      control.poll(step++);
      ++first_[index(edge.from) + 2];
      ++first_[index(edge.to) + 2];
      ++uses[edge.weight];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (const Edge& edge : graph.edges) {
      control.poll(step++);
      arcs_[first_[index(edge.from) + 1]++] = {index(edge.to), edge.weight};
      arcs_[first_[index(edge.to) + 1]++] = {index(edge.from), edge.weight};
    }
    // A shortest path uses no edge twice, and fewer edges than there are points.
    Integer total;
    for (std::size_t i = 0; i < uses.size(); ++i) total += weights_.wide[i] * uses[i];
    if (points > written_) total *= 2;  // from one copy to another, an edge is used both ways
    bits = std::min(bit_length(total), weights_.bits + bit_length(points));
  }

  template <class Value>
  void fill(std::uint32_t from, std::span<Value> out, std::span<const Point> to) const {
    if (std::max(bits, weights_.bits) <= 62) {
      fill_with(weights_.narrow, from, out, to);
    } else {
      fill_with(weights_.wide, from, out, to);
    }
  }

 private:
  struct Arc {
    std::uint32_t to;
    std::uint32_t weight;
  };

  template <class Length, class Value>
  void fill_with(const std::vector<Length>& weights, std::uint32_t from, std::span<Value> out,
                 std::span<const Point> to) const {
    const std::uint32_t source = index(copies_.original(Point{from}));
    std::vector<Length> distance = search(source, weights);
    if (points == written_) {
      return fill_row(
          out, to, sum_work(bits), [&](std::size_t point) -> auto& { return distance[point]; });
    }
    const Length zero{};
    distance[source] = between_copies(source, weights);
    fill_row(out, to, 16 * sum_work(bits), [&](std::size_t point) -> const Length& {
      return point == from ? zero : distance[index(copies_.original(static_cast<Point>(point)))];
    });
  }

  template <class Length>
  [[nodiscard]] Length between_copies(std::uint32_t point,
                                      const std::vector<Length>& weights) const {
    const Length* lightest = nullptr;
    for (std::size_t i = first_[point]; i < first_[point + 1]; ++i) {
      const Length& weight = weights[arcs_[i].weight];
      if (arcs_[i].to != point && (lightest == nullptr || weight < *lightest)) lightest = &weight;
    }
    return lightest == nullptr ? Length(Distances::unreachable) : Length(2 * *lightest);
  }

  template <class Length>
  [[nodiscard]] std::vector<Length> search(std::uint32_t from,
                                           const std::vector<Length>& weights) const {
    using Entry = std::pair<Length, std::uint32_t>;
    const auto later = [](const Entry& a, const Entry& b) { return a.first > b.first; };
    std::vector<Length> distance(written_, Length(Distances::unreachable));
    std::vector<Entry> heap{{Length(0), from}};
    distance[from] = 0;
    Length through{};
    Pace pace(control);
    const std::uint64_t work = sum_work(std::max(bits, weights_.bits));
    while (!heap.empty()) {
      pace.spend(16 * work);
      std::pop_heap(heap.begin(), heap.end(), later);
      const auto [length, point] = std::move(heap.back());
      heap.pop_back();
      if (length != distance[point]) continue;
      for (std::size_t i = first_[point]; i < first_[point + 1]; ++i) {
        pace.spend(work);
        const Arc arc = arcs_[i];
        through = length + weights[arc.weight];
        if (distance[arc.to] >= 0 && distance[arc.to] <= through) continue;
        distance[arc.to] = through;
        heap.emplace_back(through, arc.to);
        std::push_heap(heap.begin(), heap.end(), later);
      }
    }
    return distance;
  }

  Multiples weights_;
  Copies copies_;
  std::uint32_t written_;
  std::vector<std::size_t> first_;  ///< where each point's arcs start
  std::vector<Arc> arcs_;
};

}  // namespace

std::unique_ptr<DistanceRows> rows_of(const Graph& graph, const Control& control) {
  return std::make_unique<GraphRows>(graph, control);
}

}  // namespace kcover
