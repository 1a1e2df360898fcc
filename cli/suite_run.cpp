#include <algorithm>
#include <filesystem>

#include "benchmarks/runner.hpp"
#include "console.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "core/wording.hpp"
#include "options.hpp"
#include "suite.hpp"

namespace kcover::cli::suite_command {
namespace {

namespace fs = std::filesystem;
using namespace suites;

struct RunArguments {
  std::string folder;
  std::vector<std::string> solvers;
  RunOptions run;
  std::optional<Rational> seconds;
  std::optional<std::uint64_t> memory_megabytes;
  std::vector<std::string> names;
  SuiteModel model;
  std::string shard = "1/1";
  std::string output;
  std::vector<std::string> results;
  std::string html;
  std::string csv;
  bool json = false;
};

/// A name for each solver; empty where it goes by its own.
std::vector<std::string> labels_of(const RunArguments& options) {
  if (options.names.size() == options.solvers.size()) return options.names;
  std::vector<std::string> labels(options.solvers.size());
  std::size_t commands = 0;
  for (std::size_t at = 0; at < labels.size(); ++at) {
    if (is_built_in(options.solvers[at])) continue;
    if (commands < options.names.size()) labels[at] = options.names[commands];
    ++commands;
  }
  if (options.names.empty() || options.names.size() == commands) return labels;
  throw Error("give --name once for each --solver, or once for each that is a command, in order");
}

void require_safe_outputs(const RunArguments& options) {
  std::vector<std::string> inputs = options.results;
  for (const char* file : {"manifest.json", "manifest.csv", "suite.json", "suite.solu"}) {
    inputs.push_back(fs::path(options.folder) / file);
  }
  require_distinct(inputs, {options.html, options.csv});
  require_room_for_json(options.json, {options.html, options.csv});
}

std::vector<Result> report(const RunArguments& options, const Manifest& manifest,
                           const Control& control) {
  std::vector<Result> results = read_results(options.results, control);
  const std::string table = report_text(manifest, results);
  if (options.html != "-" && options.csv != "-") {
    print(options.json ? report_json(manifest, results, options.html) : table);
  }
  if (!options.csv.empty()) {
    write_file(options.csv, [&](std::ostream& out) { out << report_csv(manifest, results); });
  }
  write_file(options.html, [&](std::ostream& out) { out << report_html(manifest, results); });
  if (options.html != "-") control.note("the report is in " + options.html);
  return results;
}

RunOptions run_options(const RunArguments& options) {
  RunOptions run = options.run;
  if (options.seconds == 0 || run.limits.cpu_seconds == 0U || options.memory_megabytes == 0U ||
      run.give_up_after == 0U) {
    throw Error("a limit must be more than 0");
  }
  constexpr std::uint64_t longest = 1'000'000'000;
  if (run.limits.cpu_seconds) run.limits.cpu_seconds = std::min(*run.limits.cpu_seconds, longest);
  // With a limit on CPU time, the clock only has to catch a solver that sleeps.
  const Rational usual = run.limits.cpu_seconds ? 20 * *run.limits.cpu_seconds : 60;
  run.limits.seconds = std::min<Rational>(options.seconds.value_or(usual), longest).get_d();
  if (options.memory_megabytes) run.limits.memory_bytes = bytes_of(*options.memory_megabytes);
  run.model = options.model.chosen();
  run.textbook = options.model.textbook;
  run.shard = parse_shard(options.shard);
  run.program = fs::read_symlink("/proc/self/exe");
  for (const std::string& solver : options.solvers) {
    run.solver = solver;
    require_solver(run);
  }
  return run;
}

int run_solvers(RunArguments& options, const Control& control) {
  RunOptions run = run_options(options);
  std::vector<std::string> labels = labels_of(options);
  const Manifest manifest = read_manifest(options.folder);
  if (options.output == "-") throw Error("results need a file, from which a run can resume");
  if (options.output.empty()) {
    const fs::path folder = fs::path(options.folder) / "results";
    std::error_code reported_by_the_run;
    fs::create_directory(folder, reported_by_the_run);
    const Shard& shard = run.shard;
    options.output = folder / (shard.count == 1 ? "results.jsonl"
                                                : fmt::format("shard-{}-of-{}.jsonl", shard.number,
                                                              shard.count));
  }
  options.results = {options.output};
  if (options.html.empty()) options.html = fs::path(options.output).replace_extension(".html");
  require_safe_outputs(options);
  if (!manifest.complete()) control.note("the suite is incomplete; running what it has");

  try {
    for (std::size_t at = 0; at < labels.size(); ++at) {
      run.solver = options.solvers[at];
      run.label = labels[at];
      if (run.label.empty()) labels[at] = run.solver;
      const std::size_t reused =
          suites::run(options.folder, manifest, run, options.output, control);
      if (reused == 0) continue;
      control.note(fmt::format("{}: kept {} from {}; to run them again, name a new file with -o",
                               labels[at], counted(reused, "result"), options.output));
    }
  } catch (const Stopped&) {
    if (fs::exists(options.output)) report(options, manifest, {.on_note = control.on_note});
    throw;
  }
  const bool wrong = std::ranges::any_of(report(options, manifest, control), [&](const Result& r) {
    return is_wrong(r.grade) && std::ranges::count(labels, r.solver) > 0;
  });
  return wrong ? exit_status::claim_fails : exit_status::done;
}

int run_report(RunArguments& options, const Control& control) {
  const Manifest manifest = read_manifest(options.folder);
  const fs::path folder = fs::path(options.folder) / "results";
  if (options.results.empty()) {
    std::error_code absent;
    for (const auto& entry : fs::directory_iterator(folder, absent)) {
      if (entry.path().extension() == ".jsonl") options.results.push_back(entry.path());
    }
    std::ranges::sort(options.results);
  }
  if (options.results.empty()) throw Error(folder.string() + " has no results; use suite run");
  if (options.html.empty()) {
    options.html = fs::path(options.results.front()).replace_filename("report.html");
  }
  require_safe_outputs(options);
  report(options, manifest, control);
  return exit_status::done;
}

void add_report_options(Command& command, RunArguments& options) {
  command.option("--html FILE", options.html, "Where the page goes; beside the results by default");
  command.option("--csv FILE", options.csv, "Also write every result as CSV");
  command.flag("--json", options.json, "Print the grades and scores as JSON");
}

}  // namespace

void define_suite_run(Command& suite) {
  Command command = suite.subcommand("run", "Grade solvers on a suite, or resume that",
                                     "kcover suite run suite --solver kcover --solver 'mine {}'");
  auto& options = command.storage<RunArguments>();
  RunOptions& run = options.run;
  command.option("DIR", options.folder, "The suite").required();
  command
      .option("--solver SOLVER", options.solvers,
              built_in_names() +
                  ", or a command that reads the instance {}, or an export such as {lp}, and "
                  "prints a cover or writes it to {out}")
      .required();
  command.option("--name NAME", options.names,
                 "What the report calls each solver or command, in order");
  command.option("--time-limit SECONDS", options.seconds, "For each instance; 60 by default");
  command.option("--cpu-limit SECONDS", run.limits.cpu_seconds, "Processor time for each instance");
  command.option("--memory-limit MB", options.memory_megabytes, "For all of a solver's processes");
  command.option("--max-k K", run.max_k, "Leave out larger instances");
  command.option("--give-up-after N", run.give_up_after,
                 "Leave a series once N of its instances in a row have passed a limit");
  options.model.declare(command);
  command.flag("--full-header", options.model.options.full_header,
               "Give {opb} the competitions' header, which clasp refuses");
  command.option("--shard I/N", options.shard, "Do only the I-th of N parts, counted from 1");
  command.option("-o,--output FILE", options.output, "JSON Lines; in DIR/results by default");
  add_report_options(command, options);
  command.run([&](const Control& control) { return run_solvers(options, control); });
}

void define_suite_report(Command& suite) {
  Command command = suite.subcommand("report", "Make the table and the page from results",
                                     "kcover suite report suite --html report.html");
  auto& options = command.storage<RunArguments>();
  command.option("DIR", options.folder, "The suite").required();
  command.option("RESULTS", options.results, "Files of results; all in DIR/results by default");
  add_report_options(command, options);
  command.run([&](const Control& control) { return run_report(options, control); });
}

}  // namespace kcover::cli::suite_command
