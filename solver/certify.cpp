#include "kcover/certify.hpp"

#include "certify.hpp"
#include "core/distances.hpp"
#include "core/well_formed.hpp"
#include "euclid.hpp"
#include "exact.hpp"

namespace kcover {

void certify_afterwards(const Metric& metric, std::uint64_t k, Solution& solution,
                        const SolveOptions& options, const Control& control) {
  SolveOptions question{.threads = options.threads, .certificate = options.certificate};
  // Square roots have no next cost above the budget, so the search must find a bound above it.
  if (is_rounded(metric) && solution.status == Status::over_budget)
    question.budget = options.budget;
  Inquiry inquiry(k, question, control);
  Rational& bound = solution.lower_bound;
  inquiry.enough = bound;
  const bool coverless = solution.status == Status::infeasible;
  if (is_rounded(metric)) {
    const Rational proved = solve_euclidean(metric, inquiry).lower_bound;
    if (inquiry.settled() && question.budget) bound = proved;
    if (inquiry.settled() && !inquiry.infeasible) bound = std::min(bound, proved);
  } else if (coverless || bound > 0) {
    settle(metric, inquiry, false);
  }
  if (inquiry.best() && coverless) throw Error("no certificate: there is a cover");
  if (inquiry.best() && inquiry.best_cost() < bound) {
    throw Error("no certificate: a cover costs less than the bound " + format_short(bound));
  }
  if (coverless ? !inquiry.infeasible : inquiry.lower() < bound) return;
  inquiry.publish(options.certificate, point_count(metric), coverless ? inquiry.lower() : bound,
                  solution.cover);
  solution.certified = true;
}

bool write_certificate(const Graph& graph, std::uint64_t k, const Solution& solution,
                       const std::string& folder, const Control& control) {
  require_well_formed(graph);
  Solution copy = solution;
  copy.certified = false;
  certify_afterwards(graph, k, copy, {.certificate = folder.empty() ? "." : folder}, control);
  if (!copy.certified) control.poll();
  return copy.certified;
}

}  // namespace kcover
