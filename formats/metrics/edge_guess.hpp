#pragma once

#include <optional>
#include <string>

#include "table.hpp"

namespace kcover {

/// How far a table's rows resemble edges rather than points.
struct EdgeGuess {
  enum class Strength {
    none,
    faint,  ///< points are the likelier reading; a note names this one
    even,   ///< the user must choose
    clear
  };

  Strength strength = Strength::none;
  /// The two ends, then each column that may be the weight.
  Columns columns{};
  /// Whether the rows list every pair, and each point with itself, as a matrix does.
  bool melted = false;
  /// Whether the first row is no edge, but the numbers of vertices and edges.
  bool counted = false;

  /// The flags that ask for this reading.
  [[nodiscard]] std::string flags() const;
};

EdgeGuess guess_edges(const Table& table);

}  // namespace kcover
