#include <filesystem>
#include <sstream>

#include "command.hpp"
#include "console.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/output.hpp"
#include "core/wording.hpp"
#include "distinct_files.hpp"
#include "verify.hpp"
#include "verify/tester.hpp"

namespace kcover::cli {
namespace {

namespace fs = std::filesystem;

TesterOptions tester_options(const VerifyArguments& given) {
  constexpr std::uint64_t most_variables = 100;
  TesterOptions options{.count = given.random.value_or(0), .verify = given.verify};
  const std::uint64_t variables = given.variables.value_or(options.max_variables);
  if (variables < 1 || variables > most_variables) {
    throw Error(fmt::format("--vars must be from 1 to {}", most_variables));
  }
  options.max_variables = static_cast<std::uint32_t>(variables);
  if (given.formula_class == "planar") options.formula_class = FormulaClass::planar;
  if (given.formula_class == "bounded") options.formula_class = FormulaClass::bounded;
  options.expect_planar = !given.expect.empty();
  if (options.expect_planar && !given.input.names_construction()) {
    options.verify.constructions = {Construction::planar};
  }
  options.solver_seconds = case_limit(given).value_or(options.solver_seconds);
  if (!given.reducer.empty()) {
    options.reducer =
        outside_reducer(given.reducer, options.solver_seconds, given.verify.max_points);
  }
  require_room_for_json(given.json, {given.output});
  return options;
}

/// A name that replaces none of the files of an earlier counterexample.
std::string unused_name() {
  for (int serial = 1;; ++serial) {
    const std::string stem = "counterexample" + (serial > 1 ? fmt::format("-{}", serial) : "");
    if (!fs::exists(stem + ".cnf") && !fs::exists(stem + ".kcover") &&
        !fs::exists(stem + ".cover")) {
      return stem + ".cnf";
    }
  }
}

/// Writes them to a new folder, beside the place of a counterexample. Returns the files' names.
std::vector<std::string> save_undecided(const TestReport& report, const VerifyArguments& given) {
  fs::path parent = fs::path(given.output).parent_path();
  if (fs::exists(given.output) && !fs::is_regular_file(given.output)) parent.clear();
  fs::path folder = parent / "undecided";
  for (int serial = 2; fs::exists(fs::symlink_status(folder)) || !fs::create_directory(folder);
       ++serial) {
    folder = parent / fmt::format("undecided-{}", serial);
  }
  std::vector<std::string> files;
  for (const auto& entry : report.undecided_formulas) {
    const std::string comment = fmt::format("kcover {}: verify --random, seed {}, formula {}",
                                            version(), given.verify.seed, entry.first);
    write_file(files.emplace_back(folder / fmt::format("{}.cnf", entry.first)),
               [&](std::ostream& out) { write_formula(out, entry.second, {comment}); });
  }
  return files;
}

/// Returns the names of the files.
std::vector<std::string> save(const Finding& finding, const VerifyArguments& given) {
  std::vector<std::string> files = {given.output.empty() ? unused_name() : given.output};
  const std::vector<std::string> comments = {
      fmt::format("kcover {}: verify --random, seed {}", version(), given.verify.seed),
      finding.explanation};
  clear_progress();
  write_file(files[0], [&](std::ostream& out) { write_formula(out, finding.formula, comments); });
  if (files[0] == "-" || !fs::is_regular_file(files[0])) return {};
  const std::string stem =
      files[0].substr(0, files[0].size() - (files[0].ends_with(".cnf") ? 4 : 0));
  if (finding.instance) {
    write_file(files.emplace_back(stem + ".kcover"),
               [&](std::ostream& out) { write_instance(out, *finding.instance, comments); });
  }
  if (finding.cover) {
    write_file(files.emplace_back(stem + ".cover"),
               [&](std::ostream& out) { write_cover(out, *finding.cover, comments); });
  }
  return files;
}

std::string size_of(const Formula& formula) {
  return counted(formula.variables, "variable") + " and " +
         counted(formula.clauses.size(), "clause");
}

std::string indented(const std::string& text) {
  std::istringstream lines(text);
  std::string result;
  for (std::string line; std::getline(lines, line);) result += "\n    " + line;
  return result;
}

std::string balls_text(const Cover& cover, const Instance& instance) {
  std::string text;
  for (const Ball& ball : cover) {
    const auto label = instance.labels.find(ball.center);
    text +=
        fmt::format("radius {} at point {}{}\n", format_short(ball.radius), index(ball.center) + 1,
                    label == instance.labels.end() ? "" : " (" + label->second + ")");
  }
  return text;
}

std::string finding_text(const TestReport& report, const Finding& finding) {
  std::ostringstream formula;
  write_formula(formula, finding.formula);
  std::string text =
      fmt::format("{} on formula {}, which has {}\n  {}:{}\n  {}",
                  is_of_instance(finding.fault) ? name(finding.fault) : "reducer failure",
                  with_commas(report.formulas), size_of(report.unshrunk),
                  report.minimal ? "shrunk until nothing more can go" : "not fully shrunk",
                  indented(formula.str()), finding.explanation);
  if (finding.cover && finding.instance) {
    text += indented(balls_text(*finding.cover, *finding.instance));
  }
  if (finding.model && finding.fault == Fault::mismatch) {
    std::ostringstream model;
    write_model(model, *finding.model);
    text += "\n  a model of the formula:" + indented(model.str());
  }
  return text;
}

std::string report_text(const TestReport& report) {
  if (report.finding) return finding_text(report, *report.finding);
  std::string text = fmt::format(
      "{}: {} tiny and {} random formulas, {} of them satisfiable; {}", name(report.verdict),
      with_commas(report.tiny), with_commas(report.formulas - report.tiny),
      with_commas(report.satisfiable), counted(report.instances, "instance"));
  if (report.undecided > 0) {
    text += fmt::format("\n  no mismatch, but {} ran past --case-limit or --max-points",
                        counted(report.undecided, "formula"));
  }
  if (report.stopped) text += "\n  no mismatch so far; stopped by the time limit or an interrupt";
  return text;
}

Json finding_json(const TestReport& report, const std::vector<std::string>& files) {
  if (!report.finding) return {};
  const Finding& finding = *report.finding;
  return Json::object()
      .set("fault", name(finding.fault))
      .set("explanation", finding.explanation)
      .set("variables", finding.formula.variables)
      .set("clauses", finding.formula.clauses.size())
      .set("satisfiable", finding.model.has_value())
      .set("minimal", report.minimal)
      .set("files", Json::array({files.begin(), files.end()}));
}

Json report_json(const TestReport& report, const std::vector<std::string>& files) {
  return Json::object()
      .set("verdict", name(report.verdict))
      .set("formulas", report.formulas)
      .set("tiny_formulas", report.tiny)
      .set("satisfiable_formulas", report.satisfiable)
      .set("undecided_formulas", report.undecided)
      .set("instances", report.instances)
      .set("counterexample", finding_json(report, files));
}

}  // namespace

int verify_random(const VerifyArguments& arguments, const Control& control) {
  const TestReport report = test_reduction(tester_options(arguments), control);
  // The text comes first, so that a file that cannot be written does not lose the finding.
  if (arguments.output == "-") {
    control.note(report_text(report));
  } else if (!arguments.json) {
    print(report_text(report));
  }
  std::vector<std::string> files;
  std::vector<std::string> undecided;
  try {
    if (report.finding) files = save(*report.finding, arguments);
    if (report.undecided > 0) undecided = save_undecided(report, arguments);
  } catch (const std::exception&) {
    report_current_error();
  }
  const auto say = [&](const std::string& text) {
    arguments.output == "-" ? control.note(text) : print("  " + text);
  };
  if (arguments.json) {
    print(report_json(report, files)
              .set("undecided_files", Json::array({undecided.begin(), undecided.end()}))
              .text());
  } else {
    std::string names;
    for (const std::string& file : files) names += (names.empty() ? "" : ", ") + file;
    if (!names.empty()) say("saved " + names);
    if (!undecided.empty()) {
      say(fmt::format("saved {} in {}/", counted(undecided.size(), "undecided formula"),
                      fs::path(undecided.front()).parent_path().string()));
    }
  }
  if (report.verdict == Verdict::agree) return exit_status::done;
  if (report.verdict == Verdict::mismatch) return exit_status::claim_fails;
  return report.finding ? exit_status::bad_input : exit_status::stopped;
}

}  // namespace kcover::cli
