#include "kcover/reduce.hpp"

#include <filesystem>

#include "console.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/output.hpp"
#include "core/parsers.hpp"
#include "options.hpp"

namespace kcover::cli {
namespace {

struct Options {
  std::string formula;
  std::string construction;
  std::string gadget;
  std::string output;
  std::string map;
  ReduceOptions reduce;
  DimacsOptions dimacs;
  bool strict = false;
  bool dry_run = false;
  bool json = false;
};

std::string summary(const Options& options, const ReductionPlan& plan) {
  const Formula& used = plan.transformed.formula;
  const Rational budget(power_of_two(used.variables) - 1);
  if (!options.json) {
    return fmt::format(
        "{} construction, {} gadget: {}, {}, k = {}, budget {}", options.construction,
        name(plan.gadget), counted(plan.points, "point"), counted(plan.edges, "edge"),
        used.variables,
        used.variables < 16 ? format_short(budget) : fmt::format("2^{}-1", used.variables));
  }
  return Json::object()
      .set("construction", options.construction)
      .set("gadget", name(plan.gadget))
      .set("points", plan.points)
      .set("edges", plan.edges)
      .set("k", used.variables)
      .set("budget", budget)
      .set("clauses", used.clauses.size())
      .set("new_variables", plan.transformed.definitions.size())
      .text();
}

/// A shuffled instance says nothing of its origin: the seed alone would undo the shuffle.
std::vector<std::string> comments(const Options& options, const ReductionPlan& plan) {
  if (options.reduce.shuffle) return {};
  return {fmt::format("kcover {}: reduce {} --to {} --gadget {}", version(),
                      std::filesystem::path(options.formula).filename().string(),
                      options.construction, name(plan.gadget))};
}

void check_outputs(const Options& options) {
  if (options.output.empty()) throw Error("reduce needs -o FILE (- for standard output)");
  require_distinct({options.formula}, {options.output, options.map});
  require_room_for_json(options.json, {options.output, options.map});
}

int run(Options& options, const Control& control) {
  options.reduce.construction = construction_named(options.construction);
  options.reduce.gadget = gadget_named(options.gadget);
  if (options.strict) options.reduce.outside = ReduceOptions::Outside::refuse;
  if (!options.dry_run) check_outputs(options);
  const Formula formula = read_formula(options.formula, options.dimacs, control);
  if (options.dry_run) {
    const ReductionPlan plan = plan_reduction(formula, options.reduce, control);
    const std::string excess = too_many_points(plan.points, options.reduce.max_points);
    if (!excess.empty()) control.note("the instance would have " + excess);
    print(summary(options, plan));
    return exit_status::done;
  }

  const Reduction reduction = reduce(formula, options.reduce, control);
  clear_progress();
  write_file(options.output, [&](std::ostream& out) {
    write_instance(out, reduction.instance, comments(options, reduction.plan), control);
    // Written here, so that a map that cannot be written leaves no instance without its map.
    if (options.map.empty()) return;
    write_file(options.map, [&](std::ostream& map) { write_map(map, reduction.map); });
  });
  if (options.output == "-" || options.map == "-") {
    control.note(summary(options, reduction.plan));
  } else {
    print(summary(options, reduction.plan));
  }
  return exit_status::done;
}

void define(Command& program) {
  Command command =
      program.subcommand("reduce", "Turn a CNF formula into a covering instance",
                         "kcover reduce formula.cnf --to doubling --map x.map -o x.kcover");
  auto& options = command.storage<Options>();
  command.option("FORMULA", options.formula, "A DIMACS CNF file").required();
  command.choice("--to NAME", options.construction, {"planar", "doubling"}, "The construction")
      .required();
  command.option("-o,--output FILE", options.output, "Where the instance goes");
  command.option("--map FILE", options.map, "Also write the map that lift needs");
  add_gadget(command, options.gadget);
  command.option("--shuffle SEED", options.reduce.shuffle,
                 "Permute points and edges, and drop labels and comments");
  command.flag("--strict", options.strict, "Refuse a formula outside the construction's class");
  command.flag("--dry-run", options.dry_run, "Give the size without building");
  command.flag("--json", options.json, "Print the size as JSON");
  add_max_points(command, options.reduce.max_points);
  add_lenient(command, options.dimacs);
  command.time_limit().run([&](const Control& control) { return run(options, control); });
}

const Registration registration(20, define);

}  // namespace
}  // namespace kcover::cli
