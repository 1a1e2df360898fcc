#include "kcover/reduce.hpp"

#include <algorithm>
#include <filesystem>

#include "console.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/output.hpp"
#include "core/wording.hpp"
#include "options.hpp"
#include "problem_input.hpp"
#include "reductions/catalogue.hpp"
#include "reductions/sources.hpp"

namespace kcover::cli::reduce_command {
namespace {

struct Options {
  std::string file;
  ProblemInput input;
  std::string output;
  std::string map;
  ReduceOptions reduce;
  bool strict = false;
  bool dry_run = false;
  bool json = false;
};

std::string summary_text(const Recipe& recipe, const ReductionPlan& plan) {
  std::string text = fmt::format("{} construction", recipe.to);
  if (recipe.has_gadgets) text += fmt::format(", {} gadget", name(plan.gadget));
  if (recipe.has_group) text += fmt::format(", groups of {}", plan.group);
  text += fmt::format(
      ": {}, {}, k = {}, budget {}", counted(plan.points, "point"), counted(plan.edges, "edge"),
      plan.k, plan.k < 16 ? std::to_string((1 << plan.k) - 1) : fmt::format("2^{}-1", plan.k));
  if (!plan.counted) return text;
  return fmt::format("{}; with counts, written as {} and {}", text,
                     counted(plan.written_points, "point"), counted(plan.written_edges, "edge"));
}

Json summary_json(const Recipe& recipe, const ReductionPlan& plan) {
  Json json = Json::object()
                  .set("construction", recipe.to)
                  .set("gadget", name(plan.gadget))
                  .set("points", plan.points)
                  .set("edges", plan.edges)
                  .set("k", plan.k)
                  .set("budget", Rational(power_of_two(plan.k) - 1));
  if (recipe.from == Source::cnf) {
    json.set("clauses", plan.transformed.formula.clauses.size())
        .set("new_variables", plan.transformed.definitions.size());
  } else {
    json.set("source", source_of(recipe.from).name);
  }
  if (recipe.has_group) json.set("group", plan.group);
  if (plan.counted) {
    json.set("written_points", plan.written_points).set("written_edges", plan.written_edges);
  }
  return json;
}

/// A shuffled instance says nothing of its origin: the seed alone would undo the shuffle.
std::vector<std::string> comments(const Options& options, const Reduction& reduction) {
  if (options.reduce.shuffle) return {};
  const Recipe& recipe = recipe_of(reduction.map);
  std::string text = fmt::format("kcover {}: reduce {}", version(),
                                 std::filesystem::path(options.file).filename().string());
  const SourceProblem& source = source_of(recipe.from);
  if (recipe.from != Source::cnf) text += fmt::format(" --from {}", source.name);
  if (const auto parameter = options.input.parameter()) {
    text += fmt::format(" {} {}", source.bound_flag(), *parameter);
  }
  text += fmt::format(" --to {}", recipe.to);
  if (recipe.has_gadgets) text += fmt::format(" --gadget {}", name(reduction.plan.gadget));
  if (recipe.has_group) text += fmt::format(" --group {}", reduction.plan.group);
  return {reduction.plan.counted ? text + " --counted" : text};
}

void check_outputs(const Options& options) {
  if (options.output.empty()) throw Error("reduce needs -o FILE (- for standard output)");
  require_distinct({options.file}, {options.output, options.map});
  require_room_for_json(options.json, {options.output, options.map});
}

const Recipe& choose_reduction(Options& options) {
  const ProblemInput& input = options.input;
  const std::vector<Construction> constructions = input.constructions();
  if (constructions.size() != 1) {
    std::string names;
    for (const Recipe& recipe : catalogue()) {
      if (recipe.from != input.source()) continue;
      names += fmt::format("{}{}", names.empty() ? "" : ", ", recipe.to);
    }
    throw Error("--to is required; give one of " + names);
  }
  input.check();
  options.reduce.construction = constructions.front();
  options.reduce.gadget = input.gadget();
  options.reduce.group = input.group();
  if (input.counted()) options.reduce.counts = Counts::always;
  if (options.strict) options.reduce.outside = ReduceOptions::Outside::refuse;
  return recipe_for(input.source(), constructions.front());
}

int run(Options& options, const Control& control) {
  const Recipe& recipe = choose_reduction(options);
  const auto summary = [&](const ReductionPlan& plan) {
    return options.json ? summary_json(recipe, plan).text() : summary_text(recipe, plan);
  };
  if (!options.dry_run) check_outputs(options);
  // A dry run tells how far the instance exceeds --max-points, so the graph must not fail first.
  const std::uint64_t max_vertices = std::max(options.reduce.max_points, default_max_points);
  const AnyProblem problem = options.input.read(options.file, max_vertices, control);
  if (options.dry_run) {
    print(summary(plan_problem(problem, options.reduce, control)));
    return exit_status::done;
  }

  const Reduction reduction = reduce_problem(problem, options.reduce, control);
  clear_progress();
  write_file(options.output, [&](std::ostream& out) {
    write_instance(out, reduction.instance, comments(options, reduction), control);
    // Written here, so that a map that cannot be written leaves no instance without its map.
    if (options.map.empty()) return;
    write_file(options.map, [&](std::ostream& map) { write_map(map, reduction.map); });
  });
  if (options.output == "-" || options.map == "-") {
    control.note(summary(reduction.plan));
  } else {
    print(summary(reduction.plan));
  }
  return exit_status::done;
}

void define(Command& program) {
  Command command =
      program.subcommand("reduce", "Turn a formula or another problem into a covering instance",
                         "kcover reduce formula.cnf --to doubling --map x.map -o x.kcover\n"
                         "  kcover reduce graph.col --from colouring --colours 5 -o x.kcover");
  auto& options = command.storage<Options>();
  command.option("FILE", options.file, "A DIMACS CNF file, or with --from another problem")
      .required();
  options.input.declare(command, "The construction; a formula needs it");
  command.option("-o,--output FILE", options.output, "Where the instance goes");
  command.option("--map FILE", options.map, "Also write the map that lift needs");
  command.option("--shuffle SEED", options.reduce.shuffle,
                 "Permute points and edges, and drop labels and comments");
  command.flag("--strict", options.strict, "Refuse a formula outside the construction's class");
  command.flag("--dry-run", options.dry_run, "Give the size without building");
  command.flag("--json", options.json, "Print the size as JSON");
  add_max_points(command, options.reduce.max_points);
  command.time_limit().run([&](const Control& control) { return run(options, control); });
}

const Registration registration(20, define);

}  // namespace
}  // namespace kcover::cli::reduce_command
