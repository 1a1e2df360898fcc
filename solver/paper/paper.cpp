#include "paper.hpp"

#include "conclude.hpp"
#include "core/counts.hpp"

namespace kcover {
namespace {

template <class Input>
Solution run(const Input& input, std::uint32_t points, const PointSet* coordinates, std::uint64_t k,
             const SolveOptions& options, const Control& control) {
  const bool scheme = options.algorithm == Algorithm::qptas;
  if (scheme && options.epsilon <= 0) throw Error("epsilon must be above 0");
  if (scheme && options.inner != Algorithm::exact && options.inner != Algorithm::randomized) {
    throw Error("the approximation scheme runs the exact or the randomized algorithm inside");
  }
  const std::optional<Rational>& budget = options.budget;
  paper::Bounds bounds;
  try {
    if (k >= points) {
      Cover cover(points);
      for (std::uint32_t point = 0; point < points; ++point) cover[point].center = Point{point};
      bounds.offer(std::move(cover));
    } else if (k > 0) {
      const Distances distances(input, control);
      const auto balls = static_cast<std::uint32_t>(k);
      if (scheme) {
        paper::run_scheme(distances, coordinates, balls, options, control, bounds);
      } else {
        paper::run_randomized(distances, balls, options, control, bounds);
      }
    }
  } catch (const Stopped&) {
    if (!bounds.decide(budget)) return unfinished(bounds.cover, bounds.lower, budget);
  }
  if (!bounds.cover || (budget && bounds.lower > *budget)) return conclude({}, budget);
  if (bounds.decide(budget)) return conclude(bounds.cover, budget);
  if (budget) control.note("the budget lies between the bounds; --algorithm exact decides it");
  return {budget ? Status::unknown : Status::feasible, bounds.cover, bounds.lower};
}

}  // namespace

Solution solve_paper(const Graph& graph, std::uint64_t k, const SolveOptions& options,
                     const Control& control) {
  return run(graph, Copies(graph).total(), nullptr, k, options, control);
}

Solution solve_paper(const Metric& metric, std::uint64_t k, const SolveOptions& options,
                     const Control& control) {
  return run(metric, point_count(metric), std::get_if<PointSet>(&metric), k, options, control);
}

}  // namespace kcover
