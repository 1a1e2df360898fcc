#include "verify/tester.hpp"

#include <algorithm>

#include "core/format.hpp"
#include "core/wording.hpp"
#include "reductions/catalogue.hpp"
#include "reductions/planar.hpp"
#include "solver/solver.hpp"
#include "verify/compare.hpp"

namespace kcover {
namespace {

struct Trial {
  bool satisfiable = false;
  bool undecided = false;
  std::uint64_t instances = 0;
  std::optional<Finding> finding{};
};

class Tester {
 public:
  Tester(const TesterOptions& options, const Control& control)
      : options_(options),
        control_(control),
        quiet_{.deadline = control.deadline, .interrupt = control.interrupt} {}

  TestReport run() && {
    try {
      search();
      if (report_.finding) {
        report_.unshrunk = report_.finding->formula;
        shrink(*report_.finding);
      }
    } catch (const Stopped&) {
      report_.stopped = true;
    }
    if (report_.finding) {
      if (report_.finding->fault == Fault::mismatch) add_cheapest_cover(*report_.finding);
      if (is_of_instance(report_.finding->fault)) report_.verdict = Verdict::mismatch;
    } else if (!report_.stopped && report_.undecided == 0) {
      report_.verdict = Verdict::agree;
    }
    return std::move(report_);
  }

 private:
  void search() {
    for (const Formula& formula : tiny_formulas(options_.formula_class)) {
      const bool passed = passes(formula);
      ++report_.tiny;
      if (!passed) return;
    }
    Random random(options_.verify.seed);
    for (std::uint64_t made = 0; made < options_.count; ++made) {
      if (!passes(random_formula(random, options_.max_variables, options_.formula_class))) return;
    }
  }

  bool passes(const Formula& formula) {
    control_.progress(counted(report_.formulas, "formula") + " tested");
    Trial trial = attempt(formula);
    ++report_.formulas;
    report_.satisfiable += trial.satisfiable ? 1 : 0;
    report_.undecided += trial.undecided ? 1 : 0;
    if (trial.undecided) report_.undecided_formulas.emplace(report_.formulas, formula);
    report_.instances += trial.instances;
    report_.finding = std::move(trial.finding);
    return !report_.finding;
  }

  /// Takes smaller formulas with the same kind of fault, until a whole round finds none. A hang is
  /// left as it is, since each step would cost the whole time limit.
  void shrink(Finding& finding) {
    if (finding.fault == Fault::hang) return;
    std::vector<Formula> smaller = smaller_formulas(finding.formula);
    bool decided = true;
    for (std::size_t at = 0, failed = 0; failed < smaller.size();) {
      control_.progress("shrinking, now " + counted(finding.formula.clauses.size(), "clause"));
      Trial trial = attempt(smaller[at % smaller.size()]);
      if (trial.finding && trial.finding->fault == finding.fault) {
        finding = std::move(*trial.finding);
        at %= smaller.size();
        smaller = smaller_formulas(finding.formula);
        failed = 0;
        decided = true;
      } else {
        decided = decided && !trial.undecided;
        ++at;
        ++failed;
      }
    }
    report_.minimal = decided;
  }

  [[nodiscard]] Trial attempt(const Formula& formula) const {
    control_.poll();
    const Decision decision = decide(formula, quiet_);
    Trial trial{.satisfiable = decision.model.has_value()};
    if (options_.reducer) {
      attempt_reducer(trial, formula);
    } else {
      for (const Construction construction : options_.verify.constructions) {
        if (!trial.finding) attempt_construction(trial, formula, decision.solution, construction);
      }
    }
    if (trial.finding) {
      trial.finding->formula = formula;
      trial.finding->model = decision.model;
    }
    return trial;
  }

  void attempt_reducer(Trial& trial, const Formula& formula) const {
    try {
      const Instance instance = options_.reducer(formula, quiet_);
      record(trial, compare(question_of(instance), trial.satisfiable, how(), one_solve()),
             instance);
    } catch (const ReducerFailure& failure) {
      trial.finding = {failure.fault, failure.what()};
    }
  }

  void attempt_construction(Trial& trial, const Formula& formula,
                            const std::optional<Assignment>& model,
                            Construction construction) const {
    const Recipe& recipe = recipe_for(Source::cnf, construction);
    const bool automatic = options_.verify.gadget == Gadget::automatic;
    const bool both = automatic && recipe.has_gadgets;
    ReduceOptions chosen{.construction = construction,
                         .gadget = automatic ? Gadget::compact : options_.verify.gadget,
                         .shuffle = options_.verify.seed + report_.formulas,
                         .max_points = options_.verify.max_points,
                         .group = options_.verify.group,
                         .counts = recipe.has_twins ? options_.verify.counts : Counts::never};
    const auto attempt_reduction = [&](const Reduction& reduction) {
      record(trial, compare(reduction, model, how(), one_solve()), reduction.instance);
      if (!trial.finding) return;
      trial.finding->explanation +=
          fmt::format(" ({} construction, {} gadget)", name(construction), name(chosen.gadget));
    };
    try {
      const Reduction first = reduce(formula, chosen, quiet_);
      attempt_reduction(first);
      if (trial.finding || !both) return;
      // Planarising takes most of the time, so the second gadget builds on the first's transform.
      chosen.gadget = Gadget::paper;
      Reduction second = reduce(first.plan.transformed.formula, chosen, quiet_);
      second.plan.transformed = compose(first.plan.transformed, second.plan.transformed);
      second.map.original = formula;
      attempt_reduction(second);
    } catch (const LimitError&) {
      trial.undecided = true;
    }
  }

  void record(Trial& trial, const VerifyRun& run, const Instance& instance) const {
    ++trial.instances;
    if (run.verdict == Verdict::mismatch) {
      const bool within = run.solution.status == Status::within_budget;
      trial.finding = {.explanation = run.fault,
                       .instance = instance,
                       .cover = within ? run.solution.cover : std::nullopt};
      return;
    }
    const std::string crossing = options_.expect_planar ? why_not_planar(instance, quiet_) : "";
    if (!crossing.empty()) {
      trial.finding = {.fault = Fault::not_planar, .explanation = crossing, .instance = instance};
    } else if (run.verdict == Verdict::unknown) {
      control_.poll();
      trial.undecided = true;
    }
  }

  /// Shows by how much a satisfiable formula's instance misses its budget.
  void add_cheapest_cover(Finding& finding) const {
    if (finding.cover || !finding.instance || !finding.model) return;
    const Instance& instance = *finding.instance;
    const Solution best = solve({instance.graph, instance.k}, how(), one_solve());
    if (best.status == Status::infeasible) finding.explanation += "; there is no cover at all";
    if (best.status != Status::optimal || !best.cover) return;
    finding.cover = best.cover;
    finding.explanation += "; at best " + describe_cost(*best.cover);
  }

  /// Instances this small are not worth starting threads for, unless the user asks.
  [[nodiscard]] SolveOptions how() const {
    return {.threads = std::max(options_.verify.threads, 1U)};
  }

  [[nodiscard]] Control one_solve() const {
    constexpr double longest = 1e9;  // keeps the clock from overflowing
    const std::chrono::duration<double> limit(std::min(options_.solver_seconds, longest));
    const auto end =
        Control::Clock::now() + std::chrono::duration_cast<Control::Clock::duration>(limit);
    return {.deadline = std::min(end, quiet_.deadline.value_or(end)),
            .interrupt = quiet_.interrupt};
  }

  const TesterOptions& options_;
  const Control& control_;
  Control quiet_;
  TestReport report_;
};

}  // namespace

std::string_view name(Fault fault) {
  constexpr std::string_view names[] = {"mismatch", "not-planar", "crash", "hang", "nonsense"};
  return names[static_cast<std::size_t>(fault)];
}

TestReport test_reduction(const TesterOptions& options, const Control& control) {
  return Tester(options, control).run();
}

}  // namespace kcover
