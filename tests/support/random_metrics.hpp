#pragma once

#include <functional>

#include "core/random.hpp"
#include "kcover/solve.hpp"

namespace kcover::test {

enum class Weights { tied, plain, fractions, near_ties, many_scales, long_digits };
inline constexpr int weight_kinds = 6;

Rational draw(Random& random, Weights kind);

/// It has loops and parallel edges, and may fall apart.
Graph random_graph(Random& random, std::uint32_t points, std::uint32_t edges, Weights kind);
/// Its entries are independent, so it breaks the triangle inequality and needs much branching.
DistanceTable random_table(std::uint32_t points, const std::function<Rational()>& distance);
PointSet random_points(Random& random, std::uint32_t points, Norm norm, Weights kind);

struct Sample {
  Metric metric;
  std::uint64_t k = 0;
};

Solution exhaustive(const Sample& question);

/// Small enough for the exhaustive solver. Successive values of `kind` go through graphs, counted
/// points, witness sets, reductions, tables, each norm, and points on a slanted line.
Sample random_question(Random& random, int kind);

}  // namespace kcover::test
