#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "kcover/instance.hpp"

/// What the points of a reduction's graph are. They are found from the graph's shape, so a shuffled
/// instance has them too.
namespace kcover::draw {

enum class Role { point, literal, clause, guard, hub, constraint };

struct Roles {
  std::vector<Role> roles{};
  std::vector<std::uint32_t> levels{};  ///< by point: for a guard, its level's first hub or literal
  /// In a choice graph, the weight of the edges from one hub to all other points.
  std::optional<Rational> top_weight{};
};

Roles find_roles(const Graph& graph, const std::map<Point, std::string>& labels,
                 const Control& control);

}  // namespace kcover::draw
