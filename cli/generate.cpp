#include "benchmarks/generators.hpp"
#include "console.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/output.hpp"
#include "core/wording.hpp"
#include "options.hpp"

namespace kcover::cli::generate_command {
namespace {

struct Options {
  std::string family;
  std::optional<std::uint64_t> variables;
  std::uint64_t seed = 0;
  std::string answer;
  std::string output;
  std::string twin;
  bool json = false;
};

std::string summary(const Options& options, const GeneratedFormula& generated) {
  const Formula& formula = generated.formula;
  if (options.json) {
    return Json::object()
        .set("family", options.family)
        .set("seed", options.seed)
        .set("variables", formula.variables)
        .set("clauses", formula.clauses.size())
        .set("satisfiable", generated.satisfiable)
        .text();
  }
  std::string answer = "answer not known";
  if (generated.satisfiable) answer = *generated.satisfiable ? "satisfiable" : "unsatisfiable";
  return fmt::format("{} formula: {}, {}, {}", options.family,
                     counted(formula.variables, "variable"),
                     counted(formula.clauses.size(), "clause"), answer);
}

int run(const Options& options, const Control& control) {
  require_distinct({}, {options.output, options.twin});
  const bool piped = options.output == "-" || options.twin == "-";
  require_room_for_json(options.json, {options.output, options.twin});
  FormulaSpec spec{.family = parse_family(options.family),
                   .variables = options.variables.value_or(0),
                   .seed = options.seed,
                   .twin = !options.twin.empty()};
  if (!options.answer.empty()) spec.satisfiable = options.answer == "sat";
  const GeneratedFormula generated = generate_formula(spec, control);
  clear_progress();
  write_file(options.output, [&](std::ostream& out) {
    write_formula(out, generated.formula, formula_header(spec));
    // Written here, so that a twin that cannot be written leaves no formula without it.
    if (!generated.twin) return;
    write_file(options.twin, [&](std::ostream& twin) {
      write_formula(twin, *generated.twin, formula_header(spec, true));
    });
  });
  piped ? control.note(summary(options, generated)) : print(summary(options, generated));
  return exit_status::done;
}

void define(Command& program) {
  Command command =
      program.subcommand("generate", "Write a seeded formula of a family",
                         "kcover generate planar --vars 100 --seed 1 --answer unsat -o f.cnf");
  auto& options = command.storage<Options>();
  command.choice("FAMILY", options.family, family_names(), "The kind of formula").required();
  command.option("--vars N", options.variables, "The number of variables").required();
  command.option("--seed S", options.seed, "The same seed gives the same bytes");
  command.choice("--answer WORD", options.answer, {"sat", "unsat"}, "The answer to deliver");
  command.option("-o,--output FILE", options.output, "Where the formula goes").required();
  command.option("--twin FILE", options.twin,
                 "Also write a formula of the opposite answer that differs in few clauses");
  command.flag("--json", options.json, "Print the size and the answer as JSON");
  command.time_limit().run([&](const Control& control) { return run(options, control); });
}

const Registration registration(70, define);

}  // namespace
}  // namespace kcover::cli::generate_command
