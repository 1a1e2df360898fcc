#pragma once

#include <cstdint>
#include <optional>

#include "kcover/metric.hpp"

namespace kcover {

/// A metric of any kind that something else owns, so that passing it on copies nothing. Exactly one
/// of the pointers is not null.
struct MetricView {
  MetricView(const Graph& given) : graph(&given) {}
  MetricView(const DistanceTable& given) : table(&given) {}
  MetricView(const PointSet& given) : set(&given) {}
  MetricView(const Metric& given)
      : graph(std::get_if<Graph>(&given)),
        table(std::get_if<DistanceTable>(&given)),
        set(std::get_if<PointSet>(&given)) {}

  /// With the copies of a graph's counted points.
  [[nodiscard]] std::uint32_t points() const;
  [[nodiscard]] bool is_euclidean() const { return set != nullptr && set->norm == Norm::euclidean; }
  /// Whether the distances are square roots, which the solver has to round.
  [[nodiscard]] bool is_rounded() const { return is_euclidean() && set->dimensions > 1; }

  const Graph* graph = nullptr;
  const DistanceTable* table = nullptr;
  const PointSet* set = nullptr;
};

/// A covering problem: all that an answer depends on. The solver, the checkers, the exports and
/// the verifier take this, so a variant of the problem is a new field here.
struct Question {
  MetricView metric;
  std::uint64_t k = 0;  ///< the most balls in a cover
  /// Asks whether a cover costs at most this. Without it, the question is the least cost.
  std::optional<Rational> budget{};
};

inline Question question_of(const Instance& instance) {
  return {instance.graph, instance.k, instance.budget};
}

}  // namespace kcover
