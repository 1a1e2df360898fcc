// The solver gets the graph, k and the budget, and nothing of the formula. Each cover that it
// returns goes through check_cover before it counts, so a "within budget" needs no trust in it.
#include "verify/compare.hpp"

#include "core/format.hpp"
#include "core/output.hpp"
#include "core/sat.hpp"
#include "kcover/check.hpp"
#include "reductions/bounded.hpp"
#include "reductions/planar.hpp"

namespace kcover {
namespace {

/// What is wrong with the solver's own answer; empty if nothing is.
std::string solver_fault(const Instance& instance, const Solution& solution,
                         const Control& control) {
  if (solution.status != Status::within_budget) return "";
  if (!solution.cover) return "kcover's solver says within budget, but gives no cover";
  const CoverCheck check = check_cover(instance.graph, instance.k, *solution.cover, control);
  if (!check.valid) return "kcover's solver gives an invalid cover: " + check.fault;
  if (check.cost > instance.budget) return "kcover's solver gives a cover that is over budget";
  return "";
}

std::string answer_fault(const VerifyRun& run, bool satisfiable) {
  if (satisfiable == (run.solution.status == Status::within_budget)) return "";
  if (!satisfiable && run.solution.cover) {
    return fmt::format("unsatisfiable, yet {} <= {}", describe_cost(*run.solution.cover),
                       format_short(run.budget));
  }
  return fmt::format("satisfiable, yet no cover by {} costs {} or less", counted(run.k, "ball"),
                     format_short(run.budget));
}

std::string class_fault(const Reduction& reduction, Construction construction,
                        const Control& control) {
  if (construction == Construction::planar) return planarity_fault(reduction.instance, control);
  const auto reason = why_not_bounded(reduction.plan.transformed.formula);
  return reason ? "the transformed formula is not bounded: " + *reason : "";
}

std::string map_fault(const Reduction& reduction, const Cover& found, const Model& model,
                      const Control& control) {
  const Instance& instance = reduction.instance;
  const Rational promised(power_of_two(instance.k) - 1);
  if (cost(found) != promised) {
    return fmt::format("{}, but the optimum should be {}", describe_cost(found),
                       format_short(promised));
  }
  if (!lift(reduction.map, found)) return "the solver's cover does not lift to a model";
  const CoverCheck mapped =
      check_cover(instance.graph, instance.k, cover_of_model(reduction, model), control);
  if (!mapped.valid) return "CaDiCaL's model maps to an invalid cover: " + mapped.fault;
  if (mapped.cost != promised) return "CaDiCaL's model maps to a cover of the wrong cost";
  return "";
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

}  // namespace

VerifyRun compare(const Instance& instance, const std::optional<Model>& model, unsigned threads,
                  const Control& control) {
  if (!instance.budget) throw Error("the instance has no budget; add a line 'b BUDGET'");
  VerifyRun run{.points = instance.graph.points, .k = instance.k, .budget = *instance.budget};
  control.progress("solving " + counted(run.points, "point"));
  run.solution = solve(instance.graph, run.k, {.budget = run.budget, .threads = threads}, control);
  if (run.solution.status == Status::unknown) return run;
  judge(run, [&] {
    const std::string fault = solver_fault(instance, run.solution, control);
    return fault.empty() ? answer_fault(run, model.has_value()) : fault;
  });
  return run;
}

VerifyRun compare(const Reduction& reduction, Construction construction,
                  const std::optional<Model>& model, unsigned threads, const Control& control) {
  VerifyRun run = compare(reduction.instance, model, threads, control);
  run.construction = construction;
  run.gadget = reduction.plan.gadget;
  if (run.verdict != Verdict::agree) return run;
  judge(run, [&] {
    const std::optional<Cover>& found = run.solution.cover;
    const std::string fault = model && found ? map_fault(reduction, *found, *model, control) : "";
    return fault.empty() ? class_fault(reduction, construction, control) : fault;
  });
  return run;
}

std::optional<Model> decide(const Formula& formula, const Control& control,
                            const std::string& proof_path) {
  control.progress("deciding the formula with CaDiCaL");
  std::optional<Model> model = find_model(formula, control, proof_path);
  if (model && !satisfies(*model, formula)) throw std::logic_error("CaDiCaL gave a false model");
  return model;
}

std::string planarity_fault(const Instance& instance, const Control& control) {
  control.progress("checking planarity");
  if (is_planar(instance.graph, control)) return "";
  std::string fault = "the graph is not planar";
  if (const auto witness = find_kuratowski(plain_graph(instance.graph), control)) {
    fault += fmt::format(": it holds a subdivision of {} that branches at points", witness->name());
    for (const std::uint32_t point : witness->branches) {
      fault += fmt::format("{} {}", point == witness->branches[0] ? "" : ",", point + 1);
      const auto label = instance.labels.find(Point{point});
      if (label != instance.labels.end()) fault += " (" + label->second + ")";
    }
  }
  return fault;
}

std::string describe_cost(const Cover& cover) {
  const std::string amount = format_short(cost(cover));
  if (cover.empty()) return "the empty cover costs " + amount;
  if (cover.size() == 1) return "this ball costs " + amount;
  return fmt::format("these {} cost {}", counted(cover.size(), "ball"), amount);
}

}  // namespace kcover
