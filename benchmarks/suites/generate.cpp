// The whole suite is planned from the spec alone: each instance's name and seeds are fixed before
// any is built. An instance then depends on nothing but its plan, whichever thread or shard has it.

#include <filesystem>
#include <map>

#include "benchmarks/outline.hpp"
#include "checkers/checkers.hpp"
#include "core/describe_variant.hpp"
#include "core/format.hpp"
#include "core/limits.hpp"
#include "core/output.hpp"
#include "core/random.hpp"
#include "core/wording.hpp"
#include "solver/solver.hpp"
#include "suites/files.hpp"
#include "suites/folder.hpp"
#include "suites/manifest.hpp"
#include "suites/twins.hpp"
#include "verify/compare.hpp"
#include "verify/trial.hpp"

namespace kcover::suites {
namespace {

namespace fs = std::filesystem;

constexpr double usual_solve_seconds = 600;

struct Plan {
  Entry entry{};
  std::uint64_t seed = 0;  ///< of the pair of twins
  const OwnFormula* own = nullptr;
  const Cloud* cloud = nullptr;
  const OwnMetric* metric = nullptr;
};

/// A hash, unlike a generator's next draw, does not let one instance's seed betray another's.
std::uint64_t derived_seed(const Spec& spec, std::string_view purpose, std::size_t number) {
  const std::string text = fmt::format("{} {} {}", spec.seed, purpose, number);
  return std::stoull(sha256(text).substr(0, 16), nullptr, 16);
}

/// A yes and a no for each pair at each size.
void plan_problems(const Spec& spec, const Ladder& ladder, std::vector<Plan>& plans) {
  for (const std::uint32_t size : ladder.variables) {
    for (std::uint32_t at = 0; at < 2 * ladder.pairs; ++at) {
      plans.push_back({{.source = fmt::format("random {} input, n = {}", ladder.family, size),
                        .family = ladder.family,
                        .construction = ladder.construction,
                        .gadget = ladder.gadget,
                        .variables = size,
                        .satisfiable = at % 2 == 0,
                        .from = ladder.from,
                        .parameter = ladder.parameter},
                       derived_seed(spec, "problem", plans.size())});
    }
  }
}

/// In the order of the names, which is random.
std::vector<Plan> plan_suite(const Spec& spec) {
  std::vector<Plan> plans;
  for (const Ladder& ladder : spec.ladders) {
    if (ladder.from != Source::cnf) {
      plan_problems(spec, ladder, plans);
      continue;
    }
    const Family family = parse_family(ladder.family);
    for (const std::uint32_t variables : ladder.variables) {
      for (std::uint32_t twin = 0; twin < 2 * ladder.pairs; ++twin) {
        const std::uint64_t seed = derived_seed(spec, "formula", plans.size() / 2);
        const bool satisfiable = only_answer(family).value_or(twin % 2 == 0);
        plans.push_back({{.source = ladder.family + " family, " + counted(variables, "variable"),
                          .family = ladder.family,
                          .construction = ladder.construction,
                          .gadget = ladder.gadget,
                          .variables = variables,
                          .satisfiable = satisfiable,
                          .group = ladder.group,
                          .argument = argument_for(family, satisfiable)},
                         only_answer(family) ? seed + twin % 2 : seed});
      }
    }
  }
  for (const OwnFormula& own : spec.formulas) {
    plans.push_back({{.source = own.source,
                      .construction = own.construction,
                      .gadget = own.gadget,
                      .group = own.group,
                      .from = own.from,
                      .parameter = own.parameter},
                     0,
                     &own});
  }
  for (const Cloud& cloud : spec.clouds) {
    const std::string shape(name(cloud.shape));
    plans.push_back({.entry = {.source = shape + " points", .family = shape, .reduced = false},
                     .seed = derived_seed(spec, "cloud", plans.size()),
                     .cloud = &cloud});
  }
  for (const OwnMetric& own : spec.metrics) {
    plans.push_back({.entry = {.source = own.source, .reduced = false}, .metric = &own});
  }
  std::vector<std::size_t> numbers;
  while (numbers.size() < plans.size()) numbers.push_back(numbers.size());
  // The order of a ladder would give its answers away. That of a list of metrics does not.
  if (!spec.ladders.empty() || !spec.formulas.empty())
    Random(derived_seed(spec, "names", 0)).shuffle(numbers);
  const std::size_t digits = std::max<std::size_t>(4, std::to_string(plans.size()).size());
  const auto name_of = [&](std::size_t at) {
    return fmt::format("kc{:0{}}", numbers[at] + 1, digits);
  };
  std::vector<Plan> named(plans.size());
  for (std::size_t at = 0; at < plans.size(); ++at) {
    Plan& plan = named[numbers[at]] = plans[at];
    plan.entry.name = name_of(at);
    plan.entry.shuffle = derived_seed(spec, "shuffle", at);
    if (plan.own == nullptr && plan.entry.reduced && plan.entry.from == Source::cnf &&
        !only_answer(parse_family(plan.entry.family))) {
      plan.entry.twin = name_of(at ^ 1);
    }
  }
  return named;
}

class Builder {
 public:
  Builder(const Plan& plan, fs::path stage, std::optional<double> solve_seconds,
          const Control& control)
      : plan_(plan),
        entry_(plan.entry),
        stage_(std::move(stage)),
        solve_seconds_(solve_seconds),
        control_{control.deadline, control.interrupt} {}

  Entry build(const Spec& spec, const Admit& admit) {
    return entry_.reduced ? build_reduced(spec.max_points, admit) : build_metric(spec, admit);
  }

 private:
  Entry build_metric(const Spec& spec, const Admit& admit) {
    const std::string text = plan_.metric != nullptr ? own_text(*plan_.metric, spec) : cloud_text();
    LineReader in(entry_.name, text, control_);
    const InstanceFile file = parse_instance_file(in, limits::points);
    const Question question = file.question();
    entry_.points = question.metric.points();
    entry_.k = question.k;
    entry_.variant = describe(question.variant);
    entry_.rounded = question.is_rounded();
    if (entry_.points > spec.max_points)
      return skip(too_many_points(entry_.points, spec.max_points));
    admit(entry_.points);
    entry_.instance = store("instances", ".kcover", [&](std::ostream& out) { out << text; });

    if (!spec.max_steps) solve_seconds_ = solve_seconds_.value_or(usual_solve_seconds);
    Solution solution;
    try {
      solution = solve_in_time(question, {.max_steps = spec.max_steps.value_or(UINT64_MAX)});
    } catch (const LimitError& error) {
      return skip(error.what());
    }
    if (solution.status == Status::infeasible) return skip("no cover has so few balls");
    entry_.proof = Entry::Proof::none;
    if (solution.certified) keep_certificate(solution);
    if (solution.cover) store_cover(question, *solution.cover);
    return entry_;
  }

  [[nodiscard]] std::string own_text(const OwnMetric& own, const Spec& spec) const {
    std::string text = instance_text(spec.read_metric(own.path, control_), own.k, control_);
    if (sha256(text) != own.sha256)
      throw InputError(own.path, 0, "it has changed since the suite was begun");
    return text;
  }

  [[nodiscard]] std::string cloud_text() const {
    InstanceFile file = generate_cloud(*plan_.cloud, plan_.seed);
    return instance_text({.metric = std::move(file.metric), .variant = file.variant}, file.k,
                         control_);
  }

  Entry build_reduced(std::uint64_t max_points, const Admit& admit) {
    solve_seconds_ = solve_seconds_.value_or(usual_solve_seconds);
    const ReduceOptions options = reduce_options(entry_, max_points);
    GeneratedFormula drawn;
    AnyProblem problem;
    const SourceProblem& source = source_of(entry_.from);
    Reduction reduction;
    try {
      if (plan_.own != nullptr) {
        problem = read_own(*plan_.own);
      } else if (entry_.from == Source::cnf) {
        drawn = make_formula(options);
        problem = AnyProblem(std::move(drawn.formula));
      } else {
        const auto size = static_cast<std::uint32_t>(entry_.variables);
        problem = draw_problem({entry_.from, size, entry_.parameter}, entry_.satisfiable == true,
                               plan_.seed, control_);
        if (source.bound.empty()) entry_.parameter.reset();  // its file holds that
      }
      if (entry_.from == Source::cnf && source.sizes(problem).n == 0) {
        return skip("the formula has no variables, so k would be 0");
      }
      admit(plan_problem(problem, options, control_).points);
      reduction = reduce_problem(problem, options, control_);
    } catch (const LimitError& error) {
      return skip(error.what());
    }
    const Instance& instance = reduction.instance;
    entry_.gadget = reduction.plan.gadget;
    entry_.variables = source.sizes(problem).n;
    entry_.clauses = source.sizes(problem).m;
    entry_.points = instance.graph.points;
    entry_.edges = instance.graph.edges.size();
    entry_.k = instance.k;
    entry_.formula = store("formulas", source.extension, [&](std::ostream& out) {
      write_comments(out, {fmt::format("kcover {}: {}", version(), entry_.source)});
      source.write(out, problem);
    });
    entry_.instance = store("instances", ".kcover", [&](std::ostream& out) {
      write_instance(out, instance, {}, control_);
    });
    entry_.argument ? argue(drawn, reduction) : answer(problem, reduction);
    return entry_;
  }

  [[nodiscard]] GeneratedFormula make_formula(const ReduceOptions& options) const {
    return draw_twin(
        {parse_family(entry_.family), entry_.variables, plan_.seed, entry_.satisfiable}, options,
        control_);
  }

  [[nodiscard]] AnyProblem read_own(const OwnFormula& own) const {
    if (sha256_of_path(own.path, control_) != own.sha256) {
      throw InputError(own.path, 0, "it has changed since the suite was begun");
    }
    return read_problem(own.path, own.from, own.parameter, control_);
  }

  [[nodiscard]] Entry skip(const std::string& reason) const {
    return {.name = entry_.name, .skipped = reason, .source = entry_.source};
  }

  Entry::File store(std::string_view part, std::string_view extension,
                    const std::function<void(std::ostream&)>& write) const {
    const std::string path = fmt::format("{}/{}{}", part, entry_.name, extension);
    write_file(stage_ / path, write);
    return {path, sha256_of_path(stage_ / path, control_)};
  }

  /// Runs `work` under the limit for one attempt, and says whether it came to its end.
  bool in_time(const std::function<void(const Control&)>& work) const {
    const Control limited = limited_to(solve_seconds_, control_);
    bool ended = true;
    try {
      limited.poll();
      work(limited);
    } catch (const Stopped&) {
      ended = false;
    }
    control_.poll();
    return ended;
  }

  [[nodiscard]] std::string proof_path() const { return "certificates/" + entry_.name; }

  [[nodiscard]] Solution solve_in_time(const Question& question,
                                       const SolveExtras& extras = {}) const {
    Solution solution;
    in_time([&](const Control& limited) {
      solution =
          solve(question, {.threads = 1, .certificate = stage_ / proof_path()}, limited, extras);
    });
    return solution;
  }

  void keep_certificate(const Solution& solution) {
    entry_.lower_bound = solution.lower_bound;
    entry_.proof = Entry::Proof::certificate;
    entry_.certificate = {proof_path(), sha256_of_path(stage_ / proof_path(), control_)};
  }

  void require(bool holds, std::string_view fault) const {
    if (holds) return;
    throw std::logic_error(fmt::format("{} ({}): {}", entry_.name, entry_.source, fault));
  }

  /// The theorem gives the lower bound. A model gives a cover that meets it, or else one ball does.
  void argue(const GeneratedFormula& drawn, const Reduction& reduction) {
    const Graph& graph = reduction.instance.graph;
    entry_.proof = Entry::Proof::theorem;
    entry_.lower_bound = entry_.budget() + (entry_.satisfiable == false ? 1 : 0);
    if (entry_.satisfiable == true && drawn.model) {
      store_cover({graph, entry_.k}, cover_of_model(reduction, *drawn.model));
    } else if (const auto ball = cheap_ball(reduction)) {
      store_cover({graph, entry_.k}, {*ball});
    }
  }

  /// The search takes many rows of long distances, so the usual centre is tried first: a clause of
  /// the top variable, which unlike a guard is next to only one of its literals.
  [[nodiscard]] std::optional<Ball> cheap_ball(const Reduction& reduction) const {
    const Graph& graph = reduction.instance.graph;
    const std::vector<Point>& literals = reduction.map.literal_points;
    std::map<Point, int> sides;
    for (std::size_t back = 1; back <= 2 && back <= literals.size(); ++back) {
      const Point top = literals[literals.size() - back];
      for (const Edge& edge : graph.edges) {
        if (edge.from == top || edge.to == top) ++sides[edge.from == top ? edge.to : edge.from];
      }
    }
    for (const auto& [center, count] : sides) {
      const Ball ball{center, entry_.lower_bound};
      if (count == 1 && check_cover({graph, 1}, {ball}, control_).valid) return ball;
    }
    return best_single_ball(graph, entry_.lower_bound, control_);
  }

  void answer(const AnyProblem& problem, const Reduction& reduction) {
    const Graph& graph = reduction.instance.graph;
    std::optional<Assignment> model;
    if (in_time([&](const Control& limited) { model = decide(problem, limited).solution; })) {
      require(entry_.satisfiable != !model, "the formula has the wrong answer");
      entry_.satisfiable = model.has_value();
    }
    Solution solution = solve_in_time({graph, entry_.k});
    if (solution.status == Status::optimal && solution.certified) {
      const bool within = solution.lower_bound == entry_.budget();
      require(solution.lower_bound >= entry_.budget() && entry_.satisfiable != !within,
              "the solver and the formula disagree");
      entry_.satisfiable = within;
      keep_certificate(solution);
    } else {
      if (!model && entry_.satisfiable == true) entry_.satisfiable.reset();
      if (model) solution.cover = cover_of_assignment(reduction, *model);
      entry_.lower_bound = entry_.budget() + (entry_.satisfiable == false ? 1 : 0);
      entry_.proof = Entry::Proof::theorem;
    }
    if (solution.cover) store_cover({graph, entry_.k}, *solution.cover);
  }

  void store_cover(const Question& question, const Cover& cover) {
    const CoverCheck checked = check_cover(question, cover, control_);
    require(checked.valid, "the cover is not valid");
    entry_.upper_bound = checked.cost;
    entry_.cover = store("covers", ".cover", [&](std::ostream& out) { write_cover(out, cover); });
  }

  const Plan& plan_;
  Entry entry_;
  fs::path stage_;
  std::optional<double> solve_seconds_;
  Control control_;
};

}  // namespace

Manifest generate(const Spec& spec, const std::string& folder, const GenerateOptions& options,
                  const Control& control) {
  const std::vector<Plan> plans = plan_suite(spec);
  // Version 0.1.0 built the same instances, so a suite that it began is resumed under its identity.
  const std::string older = identity_text(spec, plans.size(), "0.1.0");
  const bool resumes_older = sha256_of_path(fs::path(folder) / "suite.json") == sha256(older);
  const SuiteFolder suite(folder, resumes_older ? older : identity_text(spec, plans.size()),
                          control);
  std::atomic<std::size_t> kept = 0;
  const auto work = [&](std::size_t at, const Admit& admit, const Control& shared) {
    if (!options.shard.holds(at)) return;
    const Plan& plan = plans[at];
    shared.progress(fmt::format("{} of {}: {}", at + 1, plans.size(), plan.entry.source));
    const auto build = [&](const std::string& stage) {
      Entry entry = Builder(plan, stage, options.solve_seconds, shared).build(spec, admit);
      const std::string which = fmt::format("{} ({})", entry.name, entry.source);
      if (!entry.skipped.empty()) shared.note("skipping " + which + ": " + entry.skipped);
      if (entry.proof == Entry::Proof::theorem && !entry.argument) {
        shared.note(which + " exceeded --solve-limit; its lower bound comes from the theorem");
      }
      if (!entry.reduced && !entry.optimum()) {
        shared.note(fmt::format("{} at k = {} is not solved within the limit; it keeps its bounds",
                                which, entry.k));
      }
      return entry;
    };
    if (!suite.ensure(plan.entry.name, build, shared)) ++kept;
  };
  try {
    for_each_instance(plans.size(), options.threads, control, work);
  } catch (...) {
    if (fs::is_empty(fs::path(folder) / "records")) throw;
    control.note("the finished instances are kept; the same command resumes");
    throw;
  }
  if (kept > 0) control.note(fmt::format("kept {} of an earlier run", counted(kept, "instance")));
  return suite.finish(control);
}

}  // namespace kcover::suites
