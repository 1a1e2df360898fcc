#pragma once

#include <map>
#include <string>
#include <vector>

#include "kcover/instance.hpp"
#include "reductions/embedding.hpp"
#include "roles.hpp"

namespace kcover::draw {

/// What is drawn for one point, or for all guards of a level.
struct Mark {
  Role role = Role::point;
  Point first{};
  std::uint32_t points = 0;
};

struct Diagram {
  std::vector<Mark> marks{};
  std::vector<std::uint32_t> mark_of{};  ///< by point
  PlainGraph graph{};                    ///< of marks, without loops and parallel edges
  std::vector<std::uint32_t> weights{};  ///< by edge: the least, as an index into Graph::weights
  std::optional<Rational> top_weight{};  ///< as in Roles
};

/// Throws LimitError past `most_marks`.
Diagram make_diagram(const Graph& graph, const std::map<Point, std::string>& labels,
                     std::uint64_t fold_above, std::uint32_t most_marks, const Control& control);

}  // namespace kcover::draw
