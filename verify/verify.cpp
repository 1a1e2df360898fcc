#include "kcover/verify.hpp"

#include <algorithm>

#include "evidence.hpp"
#include "reductions/catalogue.hpp"
#include "reductions/sources.hpp"
#include "verify/compare.hpp"

namespace kcover {
namespace {

/// Gathers the runs on one problem. CaDiCaL starts only once there is an instance to compare with.
class Verifier {
 public:
  Verifier(const Problem& problem, const VerifyOptions& options, const Control& control)
      : problem_(problem), options_(options), control_(control) {
    require_well_formed_problem(problem);
    if (!options.certificate.empty()) evidence_.emplace(options.certificate);
  }

  void add(Construction construction) {
    const Recipe& recipe = recipe_for(source_of(problem_).source, construction);
    Reduction reduction;
    try {
      reduction = reduce_problem(problem_,
                                 {.construction = construction,
                                  .gadget = options_.gadget,
                                  .shuffle = options_.seed,
                                  .max_points = options_.max_points,
                                  .group = options_.group,
                                  .counts = recipe.has_twins ? options_.counts : Counts::never},
                                 control_);
    } catch (const LimitError& limit) {
      result_.skipped.push_back({construction, limit.what()});
      return;
    }
    record(compare(reduction, solution(), how(), control_), reduction.instance, &reduction.map);
  }

  void add(const Instance& instance) {
    VerifyRun run = compare(question_of(instance), solution().has_value(), how(), control_);
    if (options_.expect_planar) require_planar(run, instance, control_);
    record(std::move(run), instance, nullptr);
  }

  Verification run(const std::function<void()>& add_runs) {
    try {
      add_runs();
    } catch (const Stopped&) {
      result_.stopped = true;
    }
    if (evidence_ && result_.satisfiable) evidence_->publish();
    const auto any = [&](Verdict verdict) {
      return std::any_of(result_.runs.begin(), result_.runs.end(),
                         [&](const VerifyRun& each) { return each.verdict == verdict; });
    };
    if (any(Verdict::mismatch)) {
      result_.verdict = Verdict::mismatch;
    } else if (any(Verdict::agree) && !any(Verdict::unknown) && !result_.stopped) {
      result_.verdict = Verdict::agree;
    }
    return std::move(result_);
  }

 private:
  const std::optional<Assignment>& solution() {
    if (result_.satisfiable) return solution_;
    const Decision decision = decide(problem_, control_, evidence_ ? evidence_->proof_path() : "");
    solution_ = decision.solution;
    result_.satisfiable = solution_.has_value();
    if (evidence_) evidence_->add_formula(decision.encoding, decision.model);
    return solution_;
  }

  [[nodiscard]] SolveOptions how() const {
    return {.threads = options_.threads, .certificate = evidence_ ? evidence_->run_path() : ""};
  }

  void record(VerifyRun given, const Instance& instance, const ReductionMap* map) {
    VerifyRun& added = result_.runs.emplace_back(std::move(given));
    if (added.verdict == Verdict::unknown) control_.poll();
    if (evidence_) evidence_->add_run(added, instance, map, control_);
  }

  const Problem& problem_;
  const VerifyOptions& options_;
  const Control& control_;
  std::optional<Evidence> evidence_;
  std::optional<Assignment> solution_;
  Verification result_;
};

}  // namespace

std::string_view name(Verdict verdict) {
  if (verdict == Verdict::unknown) return "unknown";
  return verdict == Verdict::agree ? "agree" : "mismatch";
}

Verification verify_problem(const Problem& problem, const VerifyOptions& options,
                            const Control& control) {
  Verifier verifier(problem, options, control);
  const bool named = options.constructions != VerifyOptions{}.constructions;
  const std::vector<Construction> constructions =
      named ? options.constructions : default_constructions(source_of(problem).source);
  return verifier.run([&] {
    for (const Construction construction : constructions) verifier.add(construction);
  });
}

Verification verify(const Formula& formula, const VerifyOptions& options, const Control& control) {
  return verify_problem(formula, options, control);
}

Verification verify(const Formula& formula, const Instance& instance, const VerifyOptions& options,
                    const Control& control) {
  const Problem problem = formula;
  Verifier verifier(problem, options, control);
  return verifier.run([&] { verifier.add(instance); });
}

}  // namespace kcover
