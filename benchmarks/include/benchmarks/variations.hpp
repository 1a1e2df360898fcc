#pragma once

#include <array>
#include <string_view>

#include "core/random.hpp"
#include "kcover/formula.hpp"
#include "kcover/metric.hpp"

/// Our variations of our own gadget, on which the solver was tuned. Each has k levels, and each
/// level has hubs of which its ball must take one.
namespace kcover::variations {

/// How the guards of a level are joined to one another.
enum class Guards : std::uint8_t { apart, clique, ring, tree };

struct Family {
  std::string_view name;
  Guards guards = Guards::apart;
  std::uint32_t ratio = 2;  ///< of each level's weight to the one below
  std::uint32_t group = 1;  ///< variables to a level; 0 for a vertex with three colours
  bool jitter = false;      ///< each spoke is longer by a little, which leaves no symmetry
  bool lopsided = false;    ///< with jitter: all spokes at one hub are alike
  bool twins = false;       ///< a third of the points have a copy at distance 0
  bool redundant = false;   ///< with edges that change no distance
  bool table = false;
};

inline constexpr std::array families = {
    Family{.name = "redundant", .redundant = true},
    Family{.name = "matrix", .table = true},
    Family{.name = "twins", .ratio = 3, .twins = true},
    Family{.name = "clique", .guards = Guards::clique},
    Family{.name = "jitter", .jitter = true},
    Family{.name = "ring", .guards = Guards::ring},
    Family{.name = "colouring", .group = 0},
    Family{.name = "grouped", .group = 3},
    Family{.name = "lopsided hubs", .jitter = true, .lopsided = true},
    Family{.name = "jittered ring", .guards = Guards::ring, .jitter = true},
    Family{.name = "jittered tree", .guards = Guards::tree, .ratio = 5, .jitter = true},
    Family{.name = "jittered colouring matrix", .group = 0, .jitter = true, .table = true}};

struct Instance {
  Metric metric;
  std::uint64_t k = 0;
  Rational budget;
  Formula source;  ///< satisfiable just if some cover is within the budget
};

/// A shuffled instance whose source is random, and about as likely satisfiable as not. Fewer
/// guards than the proof needs, by `missing` on each level, break the reduction.
Instance make(const Family& family, std::uint32_t k, Random& random, std::uint32_t missing = 0);

/// The same metric with so many more edges, each as long as a path of two.
Graph with_redundant_edges(Graph graph, std::size_t edges, Random& random);
/// The graph is connected.
DistanceTable as_table(const Graph& graph);

}  // namespace kcover::variations
