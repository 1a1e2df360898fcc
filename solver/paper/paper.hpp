#pragma once

#include "distances/distances.hpp"
#include "solver/solver.hpp"

namespace kcover {

/// The randomized algorithm or the approximation scheme, as `options.algorithm` says. It keeps the
/// contract of solve(), but may end with `feasible` or `unknown` although it was not stopped.
Solution solve_paper(const Question& question, const SolveOptions& options, const Control& control);

namespace paper {

/// What is known so far. It outlives a search that is stopped.
struct Bounds {
  std::optional<Rational> budget{};
  std::optional<Cover> cover{};
  Rational upper{};  ///< the cover's cost
  Rational lower{};

  void offer(Cover candidate) {
    const Rational total = cost(candidate);
    if (cover && total >= upper) return;
    cover = std::move(candidate);
    upper = total;
  }

  [[nodiscard]] bool decide() const {
    return cover && (lower >= upper || (budget && (upper <= *budget || lower > *budget)));
  }
};

/// Both need 0 < k < points, and leave no cover in `bounds` only if there is none. They throw
/// Stopped and LimitError. `coordinates` are the metric's, if it has any.
void run_randomized(const Distances& distances, std::uint32_t k, const SolveOptions& options,
                    const Control& control, Bounds& bounds);
void run_scheme(const Distances& distances, const PointSet* coordinates, std::uint32_t k,
                const SolveOptions& options, const Control& control, Bounds& bounds);

}  // namespace paper
}  // namespace kcover
