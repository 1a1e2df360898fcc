#include <filesystem>
#include <iostream>
#include <map>
#include <set>

#include "command.hpp"
#include "console.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/wording.hpp"
#include "reductions/catalogue.hpp"
#include "reductions/sources.hpp"
#include "verify.hpp"
#include "verify/tester.hpp"

namespace kcover::cli {
namespace {

Json run_json(const VerifyRun& run) {
  const Solution& solution = run.solution;
  const bool decided = solution.status != Status::unknown;
  return Json::object()
      .set("construction", run.construction ? Json(name(*run.construction)) : Json())
      .set("gadget", run.construction ? Json(name(run.gadget)) : Json())
      .set("points", run.points)
      .set("k", run.k)
      .set("budget", run.budget)
      .set("within_budget", decided ? Json(solution.status == Status::within_budget) : Json())
      .set("cost", solution.cover ? Json(cost(*solution.cover)) : Json())
      .set("lower_bound", solution.lower_bound)
      .set("verdict", name(run.verdict))
      .set("fault", run.fault.empty() ? Json() : Json(run.fault))
      .set("certified", run.certified)
      .set("group", run.group > 0 ? Json(run.group) : Json())
      .set("counted", run.written_points < run.points)
      .set("written_points", run.written_points);
}

Json result_json(const std::string& file, const Verification& result) {
  std::vector<Json> runs;
  runs.reserve(result.runs.size());
  for (const VerifyRun& run : result.runs) runs.push_back(run_json(run));
  std::vector<Json> skipped;
  skipped.reserve(result.skipped.size());
  for (const auto& [construction, reason] : result.skipped) {
    skipped.push_back(Json::object().set("construction", name(construction)).set("reason", reason));
  }
  return Json::object()
      .set("file", file)
      .set("verdict", name(result.verdict))
      .set("satisfiable", result.satisfiable)
      .set("runs", Json::array(runs))
      .set("skipped", Json::array(skipped));
}

std::string outcome(const VerifyRun& run, const SourceProblem& source) {
  const Solution& solution = run.solution;
  if (solution.status == Status::over_budget) {
    if (solution.lower_bound <= run.budget) return "over budget: every cover costs more";
    return "over budget: no cover costs less than " + format_short(solution.lower_bound);
  }
  const std::string best = solution.cover ? format_short(cost(*solution.cover)) : "";
  if (solution.status == Status::unknown) {
    return fmt::format("undecided: the optimum is at least {}{}",
                       format_short(solution.lower_bound),
                       best.empty() ? "" : " and at most " + best);
  }
  const bool optimal = solution.cover && cost(*solution.cover) == solution.lower_bound;
  std::string found =
      fmt::format("within budget: {} cover costs {}", optimal ? "an optimal" : "a", best);
  if (run.verdict == Verdict::unknown) return found + "; its checks were stopped";
  if (run.verdict == Verdict::mismatch) return found;
  if (!run.construction) return found + " and passes check";
  return fmt::format("{}, passes check and lifts to a {}", found, source.solution);
}

void print_row(std::string_view title, const std::string& text) {
  print(fmt::format("  {:<9} {}", title, text));
}

std::string size_of(const Problem& problem) {
  if (const auto* formula = std::get_if<Formula>(&problem)) {
    return counted(formula->variables, "variable") + ", " +
           counted(formula->clauses.size(), "clause");
  }
  const auto& graph = std::get<GraphProblem>(problem);
  return fmt::format(
      "{} {}, {}, {} {}", with_commas(graph.vertices), graph.vertices == 1 ? "vertex" : "vertices",
      counted(graph.edges.size(), "edge"), source_of(problem).bound_flag(), graph.bound);
}

std::string size_of(const VerifyRun& run, Source source) {
  std::string text;
  if (run.construction && recipe_for(source, *run.construction).has_gadgets) {
    text = fmt::format("{} gadget, ", name(run.gadget));
  }
  if (run.group > 0) text += fmt::format("groups of {}, ", run.group);
  text += counted(run.points, "point");
  if (run.written_points < run.points) {
    text += fmt::format(" (counted: {} written)", with_commas(run.written_points));
  }
  return fmt::format("{}, k = {}, budget {}", text, run.k, format_short(run.budget));
}

void print_report(const std::string& file, const Problem& problem, const Verification& result) {
  const SourceProblem& source = source_of(problem);
  print(file + ": " + size_of(problem));
  if (result.satisfiable) {
    print_row("CaDiCaL", std::string(*result.satisfiable ? source.yes : source.no));
  }
  for (const auto& [construction, reason] : result.skipped) {
    print_row(name(construction), "skipped: " + reason);
  }
  for (const VerifyRun& run : result.runs) {
    print_row(run.construction ? name(*run.construction) : "instance", size_of(run, source.source));
    print_row("", outcome(run, source));
    if (run.certified) print_row("", "certificate written and checked");
    if (!run.fault.empty()) print_row("", "mismatch: " + run.fault);
  }
  print_row("verdict", std::string(name(result.verdict)) +
                           (result.stopped ? " (stopped by the time limit or an interrupt)" : ""));
}

Instance read_with_budget(const VerifyArguments& given, const Control& control) {
  Instance instance = read_instance(given.instance, given.verify.max_points, control);
  if (!instance.budget) throw InputError(given.instance, 0, "no budget; add a line 'b BUDGET'");
  return instance;
}

/// The control for one file, which ends at --case-limit.
Control for_one_case(const VerifyArguments& given, Control control) {
  if (const auto seconds = case_limit(given)) {
    const auto end = Control::Clock::now() + std::chrono::duration_cast<Control::Clock::duration>(
                                                 std::chrono::duration<double>(*seconds));
    control.deadline = std::min(end, control.deadline.value_or(end));
  }
  return control;
}

/// Names the file in an error that is about it and does not say so.
Verification verify_read(const std::string& file, const Problem& problem,
                         const VerifyArguments& given, const Reducer& reducer,
                         const VerifyOptions& options, const Control& control) {
  try {
    if (!reducer && given.instance.empty()) {
      return verify_problem(problem, options, for_one_case(given, control));
    }
    const auto& formula = std::get<Formula>(problem);
    const Instance instance =
        reducer ? reducer(formula, control) : read_with_budget(given, control);
    return verify(formula, instance, options, for_one_case(given, control));
  } catch (const ReducerFailure& failure) {
    throw InputError(file, 0, failure.what());
  } catch (const LimitError& limit) {
    throw InputError(file, 0, limit.what());
  }
}

/// Each reason once.
std::string reasons_of(const std::vector<SkippedRun>& skipped) {
  std::set<std::string> seen;
  std::string reasons;
  for (const SkippedRun& run : skipped) {
    if (seen.insert(run.reason).second) reasons += (reasons.empty() ? "" : "; ") + run.reason;
  }
  return reasons;
}

int verify_file(const std::string& file, const VerifyArguments& given, const Reducer& reducer,
                const VerifyOptions& options, const Control& control) {
  Problem problem;
  Verification result;
  try {
    control.poll();
    problem = given.input.read(file, options.max_points, control);
    result = verify_read(file, problem, given, reducer, options, control);
  } catch (const Stopped&) {
    print(given.json ? result_json(file, result).text() : file + ": unknown (stopped)");
    return exit_status::stopped;
  } catch (const Error& error) {
    if (given.json) print(result_json(file, result).set("error", error.what()).text());
    throw;
  }
  const bool nothing_fits = result.runs.empty() && !result.stopped;
  if (given.json) {
    print(result_json(file, result).text());
  } else if (!nothing_fits) {
    print_report(file, problem, result);
  }
  if (nothing_fits) throw LimitError(file + ": " + reasons_of(result.skipped));
  if (result.verdict == Verdict::unknown) return exit_status::stopped;
  return result.verdict == Verdict::agree ? exit_status::done : exit_status::claim_fails;
}

/// A folder name for the file's certificates that no earlier file has.
std::string folder_name(const std::string& file, std::set<std::string>& taken) {
  const std::string stem = file == "-" ? "input" : std::filesystem::path(file).stem().string();
  std::string folder = stem.starts_with('.') ? "formula" + stem : stem;
  for (int serial = 2; !taken.insert(folder).second; ++serial) {
    folder = fmt::format("{}-{}", stem, serial);
  }
  return folder;
}

}  // namespace

int verify_files(const VerifyArguments& arguments, const Control& control) {
  const bool several = arguments.files.size() > 1;
  Reducer reducer;
  if (!arguments.reducer.empty()) {
    constexpr double unlimited = 1e9;
    reducer = outside_reducer(arguments.reducer, case_limit(arguments).value_or(unlimited),
                              arguments.verify.max_points);
  }
  std::map<int, std::uint64_t> files;  // by exit status
  std::set<std::string> folders;
  for (const std::string& file : arguments.files) {
    VerifyOptions options = arguments.verify;
    if (several && !options.certificate.empty()) {
      options.certificate += "/" + folder_name(file, folders);
    }
    try {
      ++files[verify_file(file, arguments, reducer, options, control)];
    } catch (const std::exception&) {
      ++files[report_current_error()];
    }
    if (!std::cout) break;  // the program reports that as it ends
  }
  if (several && !arguments.json) {
    print(fmt::format("{}: {} agree, {} mismatch, {} unknown, {} refused",
                      counted(arguments.files.size(),
                              arguments.input.source() == Source::cnf ? "formula" : "graph"),
                      files[exit_status::done], files[exit_status::claim_fails],
                      files[exit_status::stopped], files[exit_status::bad_input]));
  }
  for (const int status :
       {exit_status::claim_fails, exit_status::bad_input, exit_status::stopped}) {
    if (files[status] > 0) return status;
  }
  return exit_status::done;
}

}  // namespace kcover::cli
