#pragma once

#include <bitset>
#include <cstdint>
#include <vector>

#include "core/random.hpp"
#include "distances/distances.hpp"

namespace kcover::paper {

inline constexpr std::uint32_t most_points = 256;
using Points = std::bitset<most_points>;

std::vector<std::uint32_t> members(const Points& points);

/// A small metric in which a distance is its rank among the distinct lengths.
struct RankedMetric {
  static constexpr std::uint32_t apart = UINT32_MAX;  ///< the rank between components of a graph

  /// Needs at most `most_points` points. Throws Stopped.
  explicit RankedMetric(const Distances& distances, const Control& control = {});

  [[nodiscard]] std::uint32_t rank(std::uint32_t a, std::uint32_t b) const {
    return ranks[a * points + b];
  }
  /// The rank of the largest distance within the set.
  [[nodiscard]] std::uint32_t diameter(const Points& set) const;

  std::uint32_t points;
  std::vector<std::uint32_t> ranks;
  std::vector<Integer> lengths;  ///< by rank, in units
};

/// The paper's Partition. In a metric each part has at most half the diameter D of `set`, and a
/// ball of radius r meets two parts with probability at most 16 r H(|set|) / D. A set that spans
/// several components of a graph is parted into those.
std::vector<Points> partition(const RankedMetric& metric, const Points& set, Random& random);

}  // namespace kcover::paper
