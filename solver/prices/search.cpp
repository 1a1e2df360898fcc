// Branch and bound over the nodes, the lowest estimate first.
//
// Nodes are taken in batches. A batch does not depend on the number of threads, all its visits see
// the same limit, and their results are taken in order; so neither does the cover that is found.
#include "search.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "annealing.hpp"
#include "branching.hpp"
#include "local_search.hpp"

namespace kcover::prices {
namespace {

/// The nodes that wait for a visit.
class OpenNodes {
 public:
  explicit OpenNodes(const Thresholds& thresholds) : thresholds_(thresholds) {}

  [[nodiscard]] std::size_t size() const { return bounds_.size(); }
  [[nodiscard]] Tick least_bound() const { return *bounds_.begin(); }

  void push(Node node) {
    bounds_.insert(node.bound());
    if (queue_bytes_ > thresholds_.queue_bytes || !stack_.empty())
      return stack_.push_back(std::move(node));
    queue_bytes_ += node.bytes();
    const double estimate = node.estimate();
    queue_.emplace(estimate, std::move(node));
  }

  /// The next nodes whose bounds are within the limit.
  std::vector<Node> batch(Tick limit) {
    const std::size_t most =
        std::min(thresholds_.batch_nodes, 1 + size() / thresholds_.batch_divisor);
    std::vector<Node> nodes;
    for (std::size_t bytes = 0;
         size() > 0 && nodes.size() < most && bytes <= thresholds_.batch_bytes;) {
      Node node = pop();
      if (node.bound() <= limit) bytes += nodes.emplace_back(std::move(node)).bytes();
    }
    return nodes;
  }

 private:
  Node pop() {
    if (stack_.empty()) {
      queue_bytes_ -= queue_.begin()->second.bytes();
      stack_.push_back(std::move(queue_.extract(queue_.begin()).mapped()));
    }
    Node node = std::move(stack_.back());
    stack_.pop_back();
    bounds_.erase(bounds_.find(node.bound()));
    return node;
  }

  const Thresholds& thresholds_;
  std::multimap<double, Node> queue_;
  std::vector<Node> stack_;
  std::multiset<Tick> bounds_;
  std::size_t queue_bytes_ = 0;
};

void offer(Goal& goal, const std::optional<Discs>& cover) {
  if (cover && !goal.over() && cost(*cover) <= goal.limit) goal.found(*cover);
}

/// The better of two common shapes: one large disc with outliers, and k discs far apart.
Discs first_cover(const Problem& problem, Goal& goal) {
  Discs best;
  const auto attempt = [&](const Discs& start, std::uint64_t most) {
    if (goal.over()) return;
    Problem fewer = problem;
    fewer.k = static_cast<std::uint32_t>(std::min<std::uint64_t>(most, problem.k));
    const std::optional<Discs> cover = complete(fewer, start);
    offer(goal, cover);
    if (cover && (best.empty() || cost(*cover) <= cost(best))) best = *cover;
  };
  // The outliers come in stages, so that an early deadline finds a fair cover even if k is huge.
  std::uint32_t centre = 0;
  while (std::ranges::binary_search(problem.ticks.exceptions().no_centres, centre)) ++centre;
  if (const Tick radius = std::ranges::max(*problem.ticks.from(centre)); radius < far) {
    attempt({{centre, radius}}, 1);
    const std::uint64_t factor = problem.thresholds.outlier_stages;
    for (std::uint64_t most = 1; most < problem.k; most *= factor) attempt(best, most * factor);
  }
  attempt({}, problem.k);
  return best;
}

}  // namespace

void search(const Problem& problem, Goal& goal, ProofTree& tree, Counters& counters) {
  const Discs start = first_cover(problem, goal);
  if (goal.over()) return;
  Annealing annealing(problem, start);
  OpenNodes open(problem.thresholds);
  open.push(Node(problem, goal.limit, start));
  while (open.size() > 0 && open.least_bound() <= goal.limit) {
    goal.proved = open.least_bound();
    offer(goal, annealing.take_turn());
    goal.between_visits(open.size());
    if (goal.over()) return;
    std::vector<Node> batch = open.batch(goal.limit);
    std::vector<Visit> visits(batch.size());
    problem.meter.for_each(batch.size(), [&](std::size_t i) {
      visits[i] = visit(problem, std::move(batch[i]), goal.limit);
    });
    for (const Visit& result : visits) {
      offer(goal, result.cover);
      annealing.see(result.cover);
    }
    for (Visit& result : visits) {
      ++counters[Count::turns];
      counters[Count::splits] += result.nodes.size() - 1;
      counters[Count::trial_splits] += result.by_trial ? 1 : 0;
      tree.enter(result);
      std::ranges::stable_sort(result.nodes, std::greater{}, &Node::estimate);
      for (Node& node : result.nodes) {
        if (node.bound() <= goal.limit) open.push(std::move(node));
      }
    }
  }
  goal.proved = far;
}

}  // namespace kcover::prices
