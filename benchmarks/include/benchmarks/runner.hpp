#pragma once

#include <array>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "benchmarks/peers.hpp"
#include "benchmarks/suite.hpp"

/// Runs solvers on a suite, grades their answers and reports. docs/suites.md has the rules.
namespace kcover::suites {

enum class Grade {
  correct,
  wrong_optimum,
  invalid,
  timeout,
  out_of_memory,
  crash,
  not_representable,
  too_large,    ///< the exported model would exceed the size limit
  unconfirmed,  ///< a valid cover within the bounds of an optimum that is not proved
  feasible,     ///< a heuristic's valid cover, not known to be optimal
};

inline constexpr std::array<std::string_view, 10> grade_names = {
    "correct", "wrong-optimum",     "invalid",   "timeout",     "out-of-memory",
    "crash",   "not-representable", "too-large", "unconfirmed", "feasible"};

constexpr std::string_view name(Grade grade) {
  return grade_names.at(static_cast<std::size_t>(grade));
}

constexpr bool is_wrong(Grade grade) {
  return grade == Grade::wrong_optimum || grade == Grade::invalid;
}

/// A solver is asked for the optimum, whether a cover is within the budget, or for a cheap cover.
enum class Task { optimisation, decision, heuristic };
inline constexpr std::array tasks = {Task::optimisation, Task::decision, Task::heuristic};
enum class Ending { finished, gave_up, time_limit, memory_limit, crashed, not_run };
enum class Validity { none, valid, invalid };

inline constexpr std::array<std::string_view, 3> task_names = {"optimisation", "decision",
                                                               "heuristic"};
inline constexpr std::array<std::string_view, 6> ending_names = {
    "finished", "gave-up", "time-limit", "memory-limit", "crashed", "not-run"};
inline constexpr std::array<std::string_view, 6> claim_names = {
    "none", "optimal", "feasible", "infeasible", "unknown", "unsupported"};
inline constexpr std::array<std::string_view, 3> validity_names = {"none", "valid", "invalid"};

constexpr std::string_view name(Task task) { return task_names.at(static_cast<std::size_t>(task)); }

/// What a grade rests on.
struct Facts {
  Ending ended = Ending::finished;
  Claim claim = Claim::none;
  Validity cover = Validity::none;

  /// The three as words.
  [[nodiscard]] std::array<std::string_view, 3> names() const {
    return {ending_names.at(static_cast<std::size_t>(ended)),
            claim_names.at(static_cast<std::size_t>(claim)),
            validity_names.at(static_cast<std::size_t>(cover))};
  }
};

/// One solver's attempt on one instance.
struct Result {
  std::string suite{};  ///< the manifest's id
  std::string solver{};
  std::string settings{};  ///< the command and the limits; other settings are another solver
  std::string instance{};
  Grade grade = Grade::crash;
  std::optional<Rational> cost{};  ///< of its cover, if that is valid
  double seconds = 0;
  double cpu_seconds = 0;
  std::uint64_t peak_bytes = 0;
  std::string detail{};
  Task task = Task::optimisation;
  std::optional<Facts> facts{};  ///< older files of results lack them
  std::optional<double> time_limit{};
  std::optional<double> cpu_limit{};
  /// Of the instance. An older result lacks it, and belongs to `instance` of `suite` alone.
  std::string sha256{};
  std::optional<double> gap{};
  std::string proof{};  ///< "verified", "rejected" or "unchecked", if a proof was to be checked
  std::optional<std::uint64_t> max_k{};
  std::string version{};  ///< of the solver
  std::string machine{};
  std::string date{};
  /// Tells apart the runs of one solver that have different versions, or tried the same instance.
  std::uint64_t run = 1;
};

/// Finds the instances of a suite to which a result belongs. It refers to the manifest.
class EntryIndex {
 public:
  explicit EntryIndex(const Manifest& manifest);
  [[nodiscard]] std::vector<const Entry*> entries_for(const Result& result) const;

 private:
  std::map<std::string, std::vector<const Entry*>> entries_;
};

/// cost / optimum - 1. Where the optimum is not proved, the suite's cover stands in for it.
std::optional<double> gap_of(const Entry& entry, const std::optional<Rational>& cost);

struct RunOptions {
  /// One of built_in_names(), or a shell command.
  std::string solver{};
  std::string label{};    ///< the solver's name in results; `solver` if empty
  std::string program{};  ///< the kcover program
  RunLimits limits{};
  ExportOptions model{};  ///< for solvers that read an export; its format and budget do not count
  Shard shard{};
  std::optional<std::uint64_t> max_k{};
  /// Leave the rest of a series' instances after so many in a row have exceeded a limit.
  std::optional<std::uint64_t> give_up_after{};
  bool textbook = false;        ///< also for choice instances, whose model is otherwise nested
  std::optional<Task> task{};   ///< otherwise it follows from the solver
  std::string proof_checker{};  ///< a shell command that exits with 0 if it accepts {proof}
};

bool is_built_in(const std::string& solver);
/// "kcover, one-ball, ..."
std::string built_in_names();

/// What a built-in solver says of its version. Otherwise the names and short hashes of the programs
/// and scripts that the command names, which may be none.
std::string solver_version(const RunOptions& options);

/// Throws Error if the solver is unknown or not installed.
void require_solver(const RunOptions& options);

/// Runs the solver on the instances, smallest first, and appends each result to the file `results`.
/// Processes that share the file share the work. Returns how many were there or done by another,
/// and so were not run again. Throws Error, and Stopped.
std::size_t run(const std::string& folder, const Manifest& manifest, const RunOptions& options,
                const std::string& results, const Control& control = {});

/// The results in these files, sorted, and each once. Where a file has other results for attempts
/// that were read before, or another version of the solver, its results get a new `run`. Throws
/// InputError.
std::vector<Result> read_results(const std::vector<std::string>& paths,
                                 const Control& control = {});

/// JSON Lines, as run() writes them.
std::string results_text(const std::vector<Result>& results);

/// Which instances `select` takes.
struct Selection {
  std::string solver{};  ///< its name in the reports
  std::optional<double> slower_than{};
  std::optional<double> faster_than{};
  std::vector<std::string> families{};
  std::optional<std::uint64_t> max_k{};
  std::optional<std::uint64_t> count{};
};

/// Makes `folder` a suite of some instances of another, with their results. Throws Error, and
/// Stopped.
Manifest select(const std::string& suite, const Manifest& manifest,
                const std::vector<Result>& results, const Selection& selection,
                const std::string& folder, const Control& control = {});

/// Adds the description and the table of answers to a whole package. Throws Error.
void describe_package(const std::string& folder, const Manifest& manifest, const SuiteExport& done,
                      const SuiteExportOptions& options, const std::vector<Result>& results,
                      const Control& control = {});

/// The reports. They pass over results for instances that the suite lacks. `compare` is empty, or
/// names two solvers; an unknown name throws Error.
std::string report_text(const Manifest& manifest, const std::vector<Result>& results,
                        const std::vector<std::string>& compare = {});
/// `page` is where the HTML has gone.
std::string report_json(const Manifest& manifest, const std::vector<Result>& results,
                        const std::string& page);
std::string report_csv(const Manifest& manifest, const std::vector<Result>& results);
std::string report_html(const Manifest& manifest, const std::vector<Result>& results,
                        const std::vector<std::string>& compare = {});
/// The texts of SVG and LaTeX files, by their names.
std::map<std::string, std::string> report_figures(const Manifest& manifest,
                                                  const std::vector<Result>& results,
                                                  const std::vector<std::string>& compare = {});

}  // namespace kcover::suites
