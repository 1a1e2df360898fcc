#pragma once

#include <array>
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
  too_large,    ///< the exported model would pass the size limit
  unconfirmed,  ///< a valid cover within the bounds of an optimum that is not proved
};

inline constexpr std::array<std::string_view, 9> grade_names = {
    "correct", "wrong-optimum",     "invalid",   "timeout",    "out-of-memory",
    "crash",   "not-representable", "too-large", "unconfirmed"};

constexpr std::string_view name(Grade grade) {
  return grade_names.at(static_cast<std::size_t>(grade));
}

constexpr bool is_wrong(Grade grade) {
  return grade == Grade::wrong_optimum || grade == Grade::invalid;
}

/// Whether a solver is asked for the optimum, or whether a cover is within the budget.
enum class Task { optimisation, decision };
enum class Ending { finished, gave_up, time_limit, memory_limit, crashed, not_run };
enum class Validity { none, valid, invalid };

inline constexpr std::array<std::string_view, 2> task_names = {"optimisation", "decision"};
inline constexpr std::array<std::string_view, 6> ending_names = {
    "finished", "gave-up", "time-limit", "memory-limit", "crashed", "not-run"};
inline constexpr std::array<std::string_view, 5> claim_names = {"none", "optimal", "feasible",
                                                                "infeasible", "unknown"};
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
};

struct RunOptions {
  /// One of built_in_names(), or a shell command.
  std::string solver{};
  std::string label{};    ///< the solver's name in results; `solver` if empty
  std::string program{};  ///< the kcover program
  RunLimits limits{};
  ExportOptions model{};  ///< for solvers that read an export; its format and budget do not count
  Shard shard{};
  std::optional<std::uint64_t> max_k{};
  /// Leave the rest of a series' instances after so many in a row have passed a limit.
  std::optional<std::uint64_t> give_up_after{};
  bool textbook = false;  ///< also for choice instances, whose model is otherwise nested
};

bool is_built_in(const std::string& solver);
/// "kcover, one-ball, ..."
std::string built_in_names();

/// Throws Error if the solver is unknown or not installed.
void require_solver(const RunOptions& options);

/// Runs the solver on the instances, smallest first, and appends each result to the file `results`.
/// Processes that share the file share the work. Returns how many were there or done by another,
/// and so were not run again. Throws Error, and Stopped.
std::size_t run(const std::string& folder, const Manifest& manifest, const RunOptions& options,
                const std::string& results, const Control& control = {});

/// The results in these files, sorted; of two for the same attempt, the first. Throws InputError.
std::vector<Result> read_results(const std::vector<std::string>& paths,
                                 const Control& control = {});

/// JSON Lines, as run() writes them.
std::string results_text(const std::vector<Result>& results);

/// The reports. Each throws Error for a result of another suite.
std::string report_text(const Manifest& manifest, const std::vector<Result>& results);
/// `page` is where the HTML has gone.
std::string report_json(const Manifest& manifest, const std::vector<Result>& results,
                        const std::string& page);
std::string report_csv(const Manifest& manifest, const std::vector<Result>& results);
std::string report_html(const Manifest& manifest, const std::vector<Result>& results);

}  // namespace kcover::suites
