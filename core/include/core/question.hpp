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

  /// With the copies of a graph's counted points. It adds up the counts, so keep it out of loops.
  [[nodiscard]] std::uint32_t points() const;
  /// Without them.
  [[nodiscard]] std::uint32_t written_points() const {
    return graph != nullptr ? graph->points : points();
  }
  [[nodiscard]] bool is_euclidean() const { return set != nullptr && set->norm == Norm::euclidean; }
  /// Whether the distances are square roots.
  [[nodiscard]] bool is_rounded() const { return is_euclidean() && set->dimensions > 1; }

  const Graph* graph = nullptr;
  const DistanceTable* table = nullptr;
  const PointSet* set = nullptr;
};

/// A covering problem: all that an answer depends on. The solver, the checkers, the exports and
/// the verifier take this.
struct Question {
  MetricView metric;
  std::uint64_t k = 0;  ///< the most balls in a cover
  /// Asks whether a cover costs at most this. Without it, the question is the least cost.
  std::optional<Rational> budget{};
  Variant variant{};

  /// Whether costs are irrational, so that the solver has to round them.
  [[nodiscard]] bool is_rounded() const { return metric.is_rounded() && variant.power % 2 == 1; }
};

inline Question question_of(const Instance& instance) {
  return {instance.graph, instance.k, instance.budget, instance.variant};
}

}  // namespace kcover
