#include <filesystem>
#include <map>
#include <set>

#include "command.hpp"
#include "console.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/output.hpp"
#include "verify.hpp"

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
      .set("certified", run.certified);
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

std::string outcome(const VerifyRun& run) {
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
  return found + (run.construction ? ", passes check and lifts to a model" : " and passes check");
}

void print_row(std::string_view title, const std::string& text) {
  print(fmt::format("  {:<9} {}", title, text));
}

void print_report(const std::string& file, const Formula& formula, const Verification& result) {
  print(fmt::format("{}: {}, {}", file, counted(formula.variables, "variable"),
                    counted(formula.clauses.size(), "clause")));
  if (result.satisfiable) {
    print_row("CaDiCaL", *result.satisfiable ? "satisfiable" : "unsatisfiable");
  }
  for (const auto& [construction, reason] : result.skipped) {
    print_row(name(construction), "skipped: " + reason);
  }
  for (const VerifyRun& run : result.runs) {
    print_row(run.construction ? name(*run.construction) : "instance",
              fmt::format("{}{}, k = {}, budget {}",
                          run.construction ? fmt::format("{} gadget, ", name(run.gadget)) : "",
                          counted(run.points, "point"), run.k, format_short(run.budget)));
    print_row("", outcome(run));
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

int verify_file(const std::string& file, const VerifyArguments& given, const VerifyOptions& options,
                const Control& control) {
  Formula formula;
  Verification result;
  try {
    control.poll();
    formula = read_formula(file, given.dimacs, control);
    result = given.instance.empty()
                 ? verify(formula, options, control)
                 : verify(formula, read_with_budget(given, control), options, control);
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
    print_report(file, formula, result);
  }
  if (nothing_fits) {
    std::string reasons;
    for (const SkippedRun& run : result.skipped) {
      reasons += (reasons.empty() ? "" : "; ") + run.reason;
    }
    throw LimitError(file + ": " + reasons);
  }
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
  const bool several = arguments.formulas.size() > 1;
  std::map<int, std::uint64_t> files;  // by exit status
  std::set<std::string> folders;
  for (const std::string& file : arguments.formulas) {
    VerifyOptions options = arguments.verify;
    if (several && !options.certificate.empty()) {
      options.certificate += "/" + folder_name(file, folders);
    }
    ++files[report_errors([&] { return verify_file(file, arguments, options, control); })];
  }
  if (several && !arguments.json) {
    print(fmt::format("{}: {} agree, {} mismatch, {} unknown, {} refused",
                      counted(arguments.formulas.size(), "formula"), files[exit_status::done],
                      files[exit_status::claim_fails], files[exit_status::stopped],
                      files[exit_status::bad_input]));
  }
  for (const int status :
       {exit_status::claim_fails, exit_status::bad_input, exit_status::stopped}) {
    if (files[status] > 0) return status;
  }
  return exit_status::done;
}

}  // namespace kcover::cli
