#pragma once

#include <cstdint>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "kcover/control.hpp"
#include "kcover/number.hpp"

namespace kcover {

/// A point, counted from 0. Files and reports count from 1.
enum class Point : std::uint32_t {};
constexpr std::uint32_t index(Point point) { return static_cast<std::uint32_t>(point); }

inline constexpr std::uint64_t default_max_points = 10'000'000;

struct Edge {
  Point from{};
  Point to{};
  std::uint32_t weight = 0;  ///< an index into Graph::weights
};

/// An undirected graph that stands for its shortest-path metric. Weights are not negative, and
/// edges share them because they can be long. Loops and parallel edges are allowed. No ball holds
/// points of two components.
struct Graph {
  std::uint32_t points = 0;
  std::vector<Edge> edges{};
  std::vector<Rational> weights{};
  /// A point with a count stands for so many points, each with its edges; a loop joins no two of
  /// them. The further copies are numbered from `points` on, in the order of their points.
  std::map<Point, std::uint32_t> counts{};

  /// Appends a weight and returns its index.
  std::uint32_t add_weight(const Rational& weight) {
    weights.push_back(weight);
    return static_cast<std::uint32_t>(weights.size() - 1);
  }
};

/// What a .kcover file holds.
struct Instance {
  Graph graph{};
  std::uint64_t k = 0;
  std::optional<Rational> budget{};
  std::map<Point, std::string> labels{};
};

struct Ball {
  Point center{};
  Rational radius{};

  bool operator==(const Ball&) const = default;
};

using Cover = std::vector<Ball>;

/// The sum of the radii.
Rational cost(const Cover& cover);

/// Reads a .kcover file, or standard input if `path` is "-". Throws InputError.
Instance read_instance(const std::string& path, std::uint64_t max_points = default_max_points,
                       const Control& control = {});

void write_instance(std::ostream& out, const Instance& instance,
                    const std::vector<std::string>& comments = {}, const Control& control = {});

/// Reads a cover of a metric that has `points` points. Throws InputError.
Cover read_cover(const std::string& path, std::uint32_t points);

void write_cover(std::ostream& out, const Cover& cover,
                 const std::vector<std::string>& comments = {});

}  // namespace kcover
