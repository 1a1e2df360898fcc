#include "kcover/solve.hpp"

#include "certify.hpp"
#include "conclude.hpp"
#include "core/counts.hpp"
#include "core/distances.hpp"
#include "core/well_formed.hpp"
#include "euclid.hpp"
#include "exact.hpp"
#include "exhaustive.hpp"
#include "paper/paper.hpp"
#include "solve_with.hpp"
#include "triangle.hpp"

namespace kcover {
namespace {

/// The algorithms that write no proof.
template <class Input>
Solution run_other(const Input& input, std::uint64_t k, const SolveOptions& options,
                   const Control& control) {
  if (options.algorithm == Algorithm::exhaustive)
    return solve_exhaustive(input, k, options, control);
  return solve_paper(input, k, options, control);
}

/// A search that has its answer does not lose it to a full disk.
Solution certified(Solution solution, Inquiry& inquiry, std::uint32_t points,
                   const std::string& folder) {
  if (folder.empty()) return solution;
  const bool coverless = solution.status == Status::infeasible;
  try {
    inquiry.publish(folder, points, coverless ? inquiry.lower() : solution.lower_bound,
                    solution.cover);
    solution.certified = true;
  } catch (const Error& error) {
    inquiry.control.note(error.what());
  }
  return solution;
}

/// Every cost is a whole number of units, so an optimum above the budget is at least the next one.
template <class Input>
Solution sharpened(Solution solution, const Input& input, const std::optional<Rational>& budget) {
  if (solution.status != Status::over_budget || !budget) return solution;
  const Rational unit = Distances(input).unit();
  solution.lower_bound = *budget < 0 ? 0 : Rational((Integer(*budget / unit) + 1) * unit);
  return solution;
}

std::string consequence(Algorithm algorithm) {
  if (algorithm == Algorithm::randomized) {
    return "the randomized algorithm needs a metric for its bounds on time and chance, but "
           "'optimal' still means proved";
  }
  if (algorithm == Algorithm::qptas) {
    return "the approximation scheme needs a metric for its bound on time, and refines its net "
           "until 1 + epsilon is proved";
  }
  return "they are solved as they stand";
}

}  // namespace

Solution solve(const Graph& graph, std::uint64_t k, const SolveOptions& options,
               const Control& control) {
  require_well_formed(graph);
  if (options.algorithm == Algorithm::exact) {
    Inquiry inquiry(k, options, control);
    settle(graph, inquiry);
    return certified(inquiry.solution(), inquiry, Copies(graph).total(), options.certificate);
  }
  Solution solution = sharpened(run_other(graph, k, options, control), graph, options.budget);
  if (!options.certificate.empty()) certify_afterwards(graph, k, solution, options, control);
  return solution;
}

Solution solve_with(std::optional<Method> only, const Metric& metric, std::uint64_t k,
                    const SolveOptions& options, const Control& control) {
  Inquiry inquiry(k, options, control);
  inquiry.only = only;
  if (!is_rounded(metric)) settle(metric, inquiry, false);
  return certified(is_rounded(metric) ? solve_euclidean(metric, inquiry) : inquiry.solution(),
                   inquiry, point_count(metric), options.certificate);
}

Solution solve(const Metric& metric, std::uint64_t k, const SolveOptions& options,
               const Control& control) {
  if (const auto* graph = std::get_if<Graph>(&metric)) return solve(*graph, k, options, control);
  try {
    require_well_formed(metric, control);
    const auto broken = control.on_note ? broken_triangle(metric, control) : std::nullopt;
    if (broken) control.note(*broken + "; " + consequence(options.algorithm));
  } catch (const Stopped&) {
    return unfinished({}, 0, options.budget);
  }
  if (options.algorithm == Algorithm::exact) return solve_with({}, metric, k, options, control);
  const auto run = [&](const SolveOptions& given) { return run_other(metric, k, given, control); };
  Solution solution = is_rounded(metric) ? allow_for_rounding(options, control, run)
                                         : sharpened(run(options), metric, options.budget);
  if (!options.certificate.empty()) certify_afterwards(metric, k, solution, options, control);
  return solution;
}

}  // namespace kcover
