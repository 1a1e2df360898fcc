#pragma once

#include <cstdint>
#include <vector>

#include "kcover/instance.hpp"

/// Graphs with counted points. A *written* point is one below Graph::points, and is its own copy 0.
/// Copies of two written points are as far apart as those are. Two copies of one point are apart by
/// twice its lightest edge that is no loop, and lie in different components if it has none.
namespace kcover {

/// The number of points, with all copies.
std::uint64_t total_points(const Graph& graph);

/// The numbers of a well-formed graph's copies, in memory that follows the number of counts.
class Copies {
 public:
  explicit Copies(const Graph& graph);

  [[nodiscard]] std::uint32_t total() const { return total_; }
  /// How many points a written point stands for.
  [[nodiscard]] std::uint32_t count(Point written) const;
  /// The written point of which `point`, below total(), is a copy.
  [[nodiscard]] Point original(Point point) const;
  /// The number of a written point's i-th copy, for i below its count. It rises with i.
  [[nodiscard]] Point copy(Point written, std::uint32_t i) const;

 private:
  struct Run {
    Point written;
    std::uint32_t count;
    std::uint32_t first;  ///< the number of copy 1
  };

  [[nodiscard]] const Run* run_of(Point written) const;

  std::vector<Run> runs_;  ///< of the counts above 1, rising
  std::uint32_t written_;
  std::uint32_t total_;
};

}  // namespace kcover
