#include <algorithm>
#include <filesystem>
#include <set>

#include "benchmarks/runner.hpp"
#include "console.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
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
  std::string task;
  std::vector<std::string> compare;
  std::string figures;
  bool json = false;
};

struct SelectArguments {
  std::string folder;
  std::vector<std::string> results;
  Selection selection;
  std::optional<Rational> slower_than;
  std::optional<Rational> faster_than;
  std::string output;
  bool json = false;
};

/// Those for instances of this suite.
std::vector<Result> results_on(const Manifest& manifest, const std::vector<std::string>& files,
                               const Control& control) {
  std::vector<Result> results = read_results(files, control);
  const EntryIndex index(manifest);
  const std::size_t others = std::erase_if(
      results, [&](const Result& result) { return index.entries_for(result).empty(); });
  if (others > 0)
    control.note("passing over " + counted(others, "result") + " for instances of another suite");
  note_runs(results, control);
  return results;
}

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
  std::vector<Result> results = results_on(manifest, options.results, control);
  const std::string table = report_text(manifest, results, options.compare);
  if (options.html != "-" && options.csv != "-") {
    print(options.json ? report_json(manifest, results, options.html) : table);
  }
  if (!options.csv.empty()) {
    write_file(options.csv, [&](std::ostream& out) { out << report_csv(manifest, results); });
  }
  write_file(options.html,
             [&](std::ostream& out) { out << report_html(manifest, results, options.compare); });
  if (options.html != "-") control.note("the report is in " + options.html);
  if (!options.figures.empty()) {
    std::error_code reported_by_the_write;
    fs::create_directories(options.figures, reported_by_the_write);
    for (const auto& figure : report_figures(manifest, results, options.compare)) {
      write_file(fs::path(options.figures) / figure.first,
                 [&](std::ostream& out) { out << figure.second; });
    }
  }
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
  for (const Task task : tasks) {
    if (name(task) == options.task) run.task = task;
  }
  const auto writes_proof = [](const std::string& command) {
    return command.find("{proof}") != std::string::npos;
  };
  if (!run.proof_checker.empty() &&
      !(writes_proof(run.proof_checker) && std::ranges::any_of(options.solvers, writes_proof))) {
    throw Error("--proof-checker must read {proof}, and some --solver must write it");
  }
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
  const std::vector<Result> results = report(options, manifest, control);
  // The faults of an earlier version do not count against the one that ran now.
  bool wrong = false;
  for (std::size_t at = 0; at < labels.size(); ++at) {
    run.solver = options.solvers[at];
    const std::string version = solver_version(run);
    wrong = wrong || std::ranges::any_of(results, [&](const Result& r) {
              return is_wrong(r.grade) && r.solver == labels[at] &&
                     (r.version.empty() || r.version == version);
            });
  }
  return wrong ? exit_status::claim_fails : exit_status::done;
}

int run_report(RunArguments& options, const Control& control) {
  const Manifest manifest = read_manifest(options.folder);
  const fs::path folder = fs::path(options.folder) / "results";
  if (!options.compare.empty() && options.compare.size() != 2) {
    throw Error("--compare takes the names of two solvers; put files of results before it");
  }
  if (options.results.empty()) options.results = result_files(options.folder);
  if (options.results.empty()) throw Error(folder.string() + " has no results; use suite run");
  if (options.html.empty()) {
    options.html = fs::path(options.results.front()).replace_filename("report.html");
  }
  require_safe_outputs(options);
  report(options, manifest, control);
  return exit_status::done;
}

int run_select(SelectArguments& options, const Control& control) {
  Selection& selection = options.selection;
  if (selection.solver.empty() == (options.slower_than || options.faster_than)) {
    throw Error("--solver goes with --slower-than or --faster-than, and each of those with it");
  }
  if (selection.count == 0U) throw Error("--count must be at least 1");
  if (options.slower_than) selection.slower_than = options.slower_than->get_d();
  if (options.faster_than) selection.faster_than = options.faster_than->get_d();
  const Manifest manifest = read_manifest(options.folder);
  if (options.results.empty()) options.results = result_files(options.folder);
  const Manifest chosen =
      select(options.folder, manifest, results_on(manifest, options.results, control), selection,
             options.output, control);
  print(options.json
            ? Json::object().set("id", chosen.id).set("instances", chosen.instances.size()).text()
            : fmt::format("{}: {} of {}", options.output, chosen.instances.size(),
                          counted(manifest.instances.size(), "instance")));
  return exit_status::done;
}

void add_report_options(Command& command, RunArguments& options) {
  command.option("--figures FOLDER", options.figures,
                 "Also write the plots as SVG and the tables as LaTeX");
  command.option("--html FILE", options.html, "Where the page goes; beside the results by default");
  command.option("--csv FILE", options.csv, "Also write every result as CSV");
  command.flag("--json", options.json, "Print the grades and scores as JSON");
}

}  // namespace

std::vector<std::string> result_files(const std::string& suite) {
  std::vector<std::string> files;
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator(fs::path(suite) / "results", absent)) {
    if (without_packing(entry.path().native()).ends_with(".jsonl")) files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

void note_runs(const std::vector<Result>& results, const Control& control) {
  std::set<std::string> noted;
  for (const Result& result : results) {
    if (result.run == 1 || !noted.insert(result.solver).second) continue;
    control.note(
        fmt::format("{0} has several versions or runs. All are kept, in the order of the files, as "
                    "'{0} #1', '{0} #2' and so on",
                    result.solver));
  }
}

void define_suite_select(Command& suite) {
  Command command = suite.subcommand(
      "select", "Make a suite of some instances of another, with their results",
      "kcover suite select portable --solver minisat --slower-than 60 --count 20 -o chosen");
  auto& options = command.storage<SelectArguments>();
  Selection& selection = options.selection;
  command.option("DIR", options.folder, "The suite").required();
  command.repeated("--results FILE", options.results,
                   "May be repeated; all in DIR/results by default");
  command.option("--solver NAME", selection.solver, "Whose times count, as the report names it");
  command.option("--slower-than SECONDS", options.slower_than,
                 "It took longer, or timed out no sooner");
  command.option("--faster-than SECONDS", options.faster_than, "It was correct within this time");
  command.repeated("--family NAME", selection.families,
                   "A family, a series or a source file; may be repeated");
  command.option("--max-k K", selection.max_k, "Leave out larger instances");
  command.option("--count N", selection.count,
                 "Take so many, spread over families, answers and sizes");
  command.option("-o,--output OUT", options.output, "A new folder").required();
  command.flag("--json", options.json, "Print the summary as JSON");
  command.time_limit().run([&](const Control& control) { return run_select(options, control); });
}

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
  command.choice("--task NAME", options.task, {task_names.begin(), task_names.end()},
                 "What is graded; heuristic is the gap of any valid cover. By default it follows "
                 "from the solver");
  command.option("--proof-checker COMMAND", run.proof_checker,
                 "Reads what a solver wrote to {proof}, and exits with 0 if that is right");
  command.option("--time-limit SECONDS", options.seconds, "For each instance; 60 by default");
  command.option("--cpu-limit SECONDS", run.limits.cpu_seconds, "Processor time for each instance");
  command.option("--memory-limit MB", options.memory_megabytes, "For all of a solver's processes");
  command.option("--max-k K", run.max_k, "Leave out larger instances");
  command.option("--give-up-after N", run.give_up_after,
                 "Leave a series once N of its instances in a row have exceeded a limit");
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
  command.option("--compare A B", options.compare,
                 "Set two solvers against each other, with a scatter plot");
  add_report_options(command, options);
  command.run([&](const Control& control) { return run_report(options, control); });
}

}  // namespace kcover::cli::suite_command
