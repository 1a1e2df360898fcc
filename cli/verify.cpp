#include "verify.hpp"

#include <algorithm>

#include "console.hpp"
#include "core/wording.hpp"
#include "options.hpp"

namespace kcover::cli::verify_command {
namespace {

void refuse_if(bool wrong, const std::string& cause) {
  if (wrong) throw Error(cause);
}

/// Refuses options that would be ignored.
void check_usage(const VerifyArguments& given) {
  const bool outside = !given.instance.empty() || !given.reducer.empty();
  refuse_if(given.input.chooses() && outside,
            "--to, --from, --group, --gadget and --counted choose kcover's own reductions; drop "
            "them, or --instance/--reducer");
  given.input.check();
  refuse_if(given.case_seconds == Rational(0), "--case-limit must be more than 0");
  if (given.random) {
    refuse_if(!given.files.empty() || !given.instance.empty(),
              "--random makes its own formulas and takes no files");
    refuse_if(given.input.source() != Source::cnf, "--random makes formulas, not graphs");
    refuse_if(!given.verify.certificate.empty(), "--certificate does not go with --random");
    return;
  }
  refuse_if(!given.formula_class.empty() || given.variables || !given.output.empty(),
            "--class, --vars and -o need --random N");
  refuse_if(!given.expect.empty() && !outside,
            "--expect needs --reducer, --instance or --random N");
  refuse_if(given.files.empty(), "verify needs a formula or graph file, or --random N");
  refuse_if(!given.instance.empty() && !given.reducer.empty(),
            "give --instance or --reducer, not both");
  refuse_if(!given.instance.empty() && given.files.size() > 1, "--instance takes one formula");
  std::vector<std::string> inputs = given.files;
  inputs.push_back(given.instance);
  require_distinct(inputs);
}

int run(VerifyArguments& given, const Control& control) {
  check_usage(given);
  given.verify.constructions = given.input.constructions();
  given.verify.gadget = given.input.gadget();
  given.verify.group = given.input.group();
  if (given.input.counted()) given.verify.counts = Counts::always;
  given.verify.expect_planar = !given.expect.empty();
  constexpr std::uint64_t most_threads = 1024;
  given.verify.threads = static_cast<unsigned>(std::min(given.threads.value_or(0), most_threads));
  return given.random ? verify_random(given, control) : verify_files(given, control);
}

void define(Command& program) {
  Command command = program.subcommand(
      "verify", "Check that a problem and its covering instances have the same answer",
      "kcover verify formula.cnf\n"
      "  kcover verify graph.col --from colouring --colours 5\n"
      "  kcover verify formula.cnf --instance x.kcover\n"
      "  kcover verify --random 1000 --reducer './my-reducer {in} {out}'");
  auto& given = command.storage<VerifyArguments>();
  command.option("FILE", given.files, "DIMACS CNF files, or with --from graphs");
  given.input.declare(command, "Run this construction, not planar and doubling");
  command.option("--instance FILE", given.instance,
                 "Compare with this .kcover file, by its own k and budget");
  command.option("--certificate DIR", given.verify.certificate,
                 "Write the instances and proofs of all answers to this new folder");
  command.option("--seed S", given.verify.seed, "For the shuffle and the random formulas");
  command.option("--random N", given.random, "Test on all tiny formulas, then on N random ones");
  command.option("--reducer CMD", given.reducer,
                 "Test this shell command, which reads {in} and writes {out}");
  command.choice("--class NAME", given.formula_class, {"any", "planar", "bounded"},
                 "With --random: the formulas to use (default any)");
  command.choice("--expect KIND", given.expect, {"planar"},
                 "Each outside instance must be planar too");
  command.option("--vars N", given.variables, "With --random: the most variables (default 6)");
  command.option("--case-limit SECONDS", given.case_seconds,
                 "The time for one run of the reducer, or one case (default 10 with --random)");
  command.option("-o,--output FILE", given.output,
                 "With --random: where a counterexample goes (default counterexample.cnf)");
  command.option("--threads N", given.threads, "The solver's threads (default one for each core)");
  command.flag("--json", given.json, "Print one JSON object for each file");
  add_max_points(command, given.verify.max_points);
  command.time_limit().run([&](const Control& control) { return run(given, control); });
}

const Registration registration(10, define);

}  // namespace
}  // namespace kcover::cli::verify_command

namespace kcover::cli {

std::optional<double> case_limit(const VerifyArguments& arguments) {
  if (!arguments.case_seconds) return std::nullopt;
  return std::min(*arguments.case_seconds, Rational(1'000'000'000)).get_d();
}

int report_current_error() {
  return report_errors([]() -> int { throw; });
}

}  // namespace kcover::cli
