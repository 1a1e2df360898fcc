#include <filesystem>

#include "console.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/output.hpp"
#include "core/wording.hpp"
#include "options.hpp"
#include "reductions/planar.hpp"

namespace kcover::cli::transform_command {
namespace {

struct Options {
  std::string formula;
  std::string target;
  std::string output;
  std::uint64_t max_variables = 1'000'000;
  DimacsOptions dimacs;
  bool json = false;
};

Planarised transform(const Options& options, const Formula& formula, const Control& control) {
  if (options.target == "3sat") return {to_three_sat(formula, control)};
  if (options.target == "bounded") return {to_bounded(formula, control)};
  try {
    return planarise(formula, options.max_variables, control);
  } catch (const LimitError& error) {
    throw LimitError(std::string(error.what()) + "; --max-vars raises the limit");
  }
}

std::string summary(const Options& options, const Formula& original, const Planarised& result) {
  const Formula& formula = result.transformed.formula;
  const bool planar = options.target == "planar";
  if (options.json) {
    Json json = Json::object()
                    .set("variables", formula.variables)
                    .set("clauses", formula.clauses.size())
                    .set("new_variables", result.transformed.definitions.size())
                    .set("changed", formula != original);
    if (planar) {
      json.set("crossings", result.crossings)
          .set("two_way_crossings", result.two_way_crossings)
          .set("copies", result.copies);
    }
    return json.text();
  }
  const std::string size =
      counted(formula.variables, "variable") + ", " + counted(formula.clauses.size(), "clause");
  if (formula == original) return size + ": unchanged, already in the class";
  std::string text = fmt::format("{}, from {} and {}", size, with_commas(original.variables),
                                 with_commas(original.clauses.size()));
  if (!planar) return text;
  return fmt::format("{}; {} ({} two-way), {} {}", text, counted(result.crossings, "crossing"),
                     with_commas(result.two_way_crossings), with_commas(result.copies),
                     result.copies == 1 ? "copy" : "copies");
}

int run(const Options& options, const Control& control) {
  require_distinct({options.formula}, {options.output});
  require_room_for_json(options.json, {options.output});
  const Formula formula = read_formula(options.formula, options.dimacs, control);
  const Planarised result = transform(options, formula, control);
  clear_progress();
  write_file(options.output, [&](std::ostream& out) {
    write_formula(
        out, result.transformed.formula,
        {fmt::format("kcover {}: transform {} --to {}", version(),
                     std::filesystem::path(options.formula).filename().string(), options.target),
         fmt::format("in any model, the first {} are a model of the original",
                     counted(formula.variables, "variable"))});
  });
  const std::string text = summary(options, formula, result);
  options.output == "-" ? control.note(text) : print(text);
  return exit_status::done;
}

void define(Command& program) {
  Command command = program.subcommand("transform", "Bring a CNF formula into a class",
                                       "kcover transform formula.cnf --to planar -o planar.cnf");
  auto& options = command.storage<Options>();
  command.option("FORMULA", options.formula, "A DIMACS CNF file").required();
  command
      .choice("--to CLASS", options.target, {"3sat", "bounded", "planar"},
              "bounded: at most five occurrences; planar: literal-planar 3-SAT")
      .required();
  command.option("-o,--output FILE", options.output, "Where the formula goes").required();
  command.option("--max-vars N", options.max_variables,
                 "Give up on a planar formula with more variables");
  command.flag("--json", options.json, "Print the size as JSON");
  add_lenient(command, options.dimacs);
  command.time_limit().run([&](const Control& control) { return run(options, control); });
}

const Registration registration(71, define);

}  // namespace
}  // namespace kcover::cli::transform_command
