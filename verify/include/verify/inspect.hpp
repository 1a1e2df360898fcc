#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>

#include "kcover/metric.hpp"
#include "reductions/planar.hpp"

/// Evidence of what kind of metric or formula an input is. Everything here may throw Stopped.
namespace kcover {

/// The answer with its witness: exactly one of `embedding` and `obstacle` is there.
struct Planarity {
  std::optional<Embedding> embedding{};
  std::uint64_t faces = 0;
  std::optional<Kuratowski> obstacle{};
};

Planarity test_planarity(const PlainGraph& graph, const Control& control = {});

/// Writes each vertex's neighbours in cyclic order, or the edges of the Kuratowski subgraph. The
/// caller is to list `more_vertices` after those of an embedding.
void write_witness(std::ostream& out, const PlainGraph& graph, const Planarity& planarity,
                   const std::function<std::string(std::uint32_t)>& name,
                   const Control& control = {}, std::uint64_t more_vertices = 0);

struct FormulaCounts {
  std::size_t max_width = 0;        ///< distinct literals in one clause
  std::size_t max_occurrences = 0;  ///< clauses that hold one variable
};

/// A formula without the variables that occur nowhere, so that work on it follows the size of its
/// clauses and not the number that its header declares.
struct UsedPart {
  Formula formula{};
  std::vector<Variable> originals{};  ///< of its variables, rising
  std::uint32_t unused = 0;
};

UsedPart used_part(const Formula& formula, const Control& control = {});

FormulaCounts count_formula(const UsedPart& used);

/// The answer for the whole formula. Its witness is in `graph`, which is that of the used part.
struct FormulaPlanarity {
  PlainGraph graph{};
  Planarity planarity{};
};

FormulaPlanarity test_class(const UsedPart& used, PlanarClass kind, const Control& control = {});

/// Writes the witness of literal-planarity, with the whole formula's names.
void write_witness(std::ostream& out, const UsedPart& used, const FormulaPlanarity& tested,
                   const Control& control = {});

struct Spread {
  std::uint32_t components = 0;
  /// The greatest finite distance over the least positive one; nothing if none is positive.
  std::optional<double> log2_aspect_ratio{};
  bool sampled = false;  ///< not every pair was seen, so the true ratio may be greater
};

Spread measure_spread(const Metric& metric, const Control& control = {});

struct DoublingOptions {
  /// Every ball is examined in metrics of up to this many points.
  std::uint64_t all_balls_up_to = 400;
  /// The centres to sample in larger ones. Time is in proportion.
  std::uint64_t samples = 300;
  std::uint64_t seed = 0;
};

/// Bounds on the doubling constant: the most balls of half the radius that a ball needs.
struct Doubling {
  /// `packed_ball` holds this many points, no two of them in one ball of half its radius.
  std::uint64_t packing = 1;
  Ball packed_ball{};
  /// Each ball that was examined has a cover by this many of half its radius.
  std::uint64_t cover = 1;
  std::uint64_t balls = 0;
  bool sampled = false;  ///< if so, `cover` says nothing of the other balls
};

/// Throws LimitError if the numbers are too long to work with.
Doubling bound_doubling(const Metric& metric, const DoublingOptions& options = {},
                        const Control& control = {});

}  // namespace kcover
