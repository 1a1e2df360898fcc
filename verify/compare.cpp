// The solver gets the graph, k and the budget, and nothing of the formula. Each cover that it
// returns goes through check_cover before it counts, so a "within budget" needs no trust in it.
#include "verify/compare.hpp"

#include "checkers/checkers.hpp"
#include "core/format.hpp"
#include "core/wording.hpp"
#include "reductions/catalogue.hpp"
#include "reductions/planar.hpp"
#include "reductions/sources.hpp"
#include "sat/sat.hpp"
#include "solver/solver.hpp"

namespace kcover {
namespace {

/// What is wrong with the solver's own answer; empty if nothing is.
std::string solver_fault(const Question& question, const Solution& solution,
                         const Control& control) {
  if (solution.status != Status::within_budget) return "";
  if (!solution.cover) return "kcover's solver says within budget, but gives no cover";
  const CoverCheck check = check_cover(question, *solution.cover, control);
  if (!check.valid) return "kcover's solver gives an invalid cover: " + check.fault;
  if (check.cost > question.budget) return "kcover's solver gives a cover that is over budget";
  return "";
}

std::string answer_fault(const VerifyRun& run, const SourceProblem& source, bool yes) {
  if (yes == (run.solution.status == Status::within_budget)) return "";
  if (!yes && run.solution.cover) {
    return fmt::format("{}, yet {} <= {}", source.no, describe_cost(*run.solution.cover),
                       format_short(run.budget));
  }
  return fmt::format("{}, yet no cover by {} costs {} or less", source.yes, counted(run.k, "ball"),
                     format_short(run.budget));
}

std::string map_fault(const Reduction& reduction, const SourceProblem& source, const Cover& found,
                      const Assignment& solution, const Control& control) {
  const Question question = question_of(reduction.instance);
  const Rational promised(power_of_two(question.k) - 1);
  if (cost(found) != promised) {
    return fmt::format("{}, but the optimum should be {}", describe_cost(found),
                       format_short(promised));
  }
  if (!lift_assignment(reduction.map, found)) {
    return fmt::format("the solver's cover does not lift to a {}", source.solution);
  }
  const CoverCheck mapped =
      check_cover(question, cover_of_assignment(reduction, solution), control);
  if (mapped.valid && mapped.cost == promised) return "";
  return fmt::format(
      "CaDiCaL's {} maps to {}", source.solution,
      mapped.valid ? "a cover of the wrong cost" : "an invalid cover: " + mapped.fault);
}

/// Sets the verdict by `find_fault`, unless that is stopped.
void judge(VerifyRun& run, const std::function<std::string()>& find_fault) {
  try {
    run.fault = find_fault();
    run.verdict = run.fault.empty() ? Verdict::agree : Verdict::mismatch;
  } catch (const Stopped&) {
    run.verdict = Verdict::unknown;
  }
}

VerifyRun compare_answers(const Question& question, const SourceProblem& source, bool yes,
                          const SolveOptions& how, const Control& control) {
  if (!question.budget) throw Error("the instance has no budget; add a line 'b BUDGET'");
  VerifyRun run{.points = question.metric.points(), .k = question.k, .budget = *question.budget};
  run.written_points =
      question.metric.graph != nullptr ? question.metric.graph->points : run.points;
  control.progress("solving " + counted(run.points, "point"));
  run.solution = solve(question, how, control);
  if (run.solution.status == Status::unknown) return run;
  judge(run, [&] {
    const std::string fault = solver_fault(question, run.solution, control);
    return fault.empty() ? answer_fault(run, source, yes) : fault;
  });
  return run;
}

}  // namespace

VerifyRun compare(const Question& question, bool satisfiable, const SolveOptions& how,
                  const Control& control) {
  return compare_answers(question, source_of(Source::cnf), satisfiable, how, control);
}

VerifyRun compare(const Reduction& reduction, const std::optional<Assignment>& solution,
                  const SolveOptions& how, const Control& control) {
  const Recipe& recipe = recipe_of(reduction.map);
  const SourceProblem& source = source_of(recipe.from);
  VerifyRun run =
      compare_answers(question_of(reduction.instance), source, solution.has_value(), how, control);
  run.construction = recipe.construction();
  run.gadget = reduction.plan.gadget;
  run.group = reduction.plan.group;
  if (run.verdict != Verdict::agree) return run;
  judge(run, [&] {
    const std::optional<Cover>& found = run.solution.cover;
    const std::string fault =
        solution && found ? map_fault(reduction, source, *found, *solution, control) : "";
    return fault.empty() ? recipe.broken_promise(reduction, control) : fault;
  });
  return run;
}

void require_planar(VerifyRun& run, const Instance& instance, const Control& control) {
  if (run.verdict == Verdict::agree) judge(run, [&] { return why_not_planar(instance, control); });
}

Decision decide(const Problem& problem, const Control& control, const std::string& proof_path) {
  control.progress("deciding the formula with CaDiCaL");
  const SourceProblem& source = source_of(problem);
  Decision decision{.encoding = source.encode(problem, control)};
  decision.model = find_model(decision.encoding, control, proof_path);
  if (!decision.model) return decision;
  decision.solution = source.decode(problem, *decision.model);
  if (!source.is_solution(problem, *decision.solution)) {
    throw std::logic_error(fmt::format("CaDiCaL gave a false {}", source.solution));
  }
  return decision;
}

std::string describe_cost(const Cover& cover) {
  const std::string amount = format_short(cost(cover));
  if (cover.empty()) return "the empty cover costs " + amount;
  if (cover.size() == 1) return "this ball costs " + amount;
  return fmt::format("these {} cost {}", counted(cover.size(), "ball"), amount);
}

}  // namespace kcover
