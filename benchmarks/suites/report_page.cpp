// The report as one page with no script and no outside resource. Every text that a user or a solver
// can choose goes through markup_text.

#include <set>

#include "core/format.hpp"
#include "core/text.hpp"
#include "core/wording.hpp"
#include "suites/report.hpp"

namespace kcover::suites {
namespace {

constexpr std::string_view style_sheet = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2126; background: #fff;
       max-width: 62rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.5rem; margin-bottom: 0 }
h2 { font-size: 1.15rem; margin: 2rem 0 .4rem }
h3 { font-size: 1rem; margin: 1.4rem 0 .2rem }
p { color: #505963; margin: .3rem 0 }
.table { overflow: auto; max-height: 24rem; margin-bottom: 1rem }
table { border-collapse: collapse; width: 100%; overflow-wrap: normal }
th, td { text-align: left; padding: .2rem .6rem; border-bottom: 1px solid #dde1e5 }
th { position: sticky; top: 0; background: #f1f3f5 }
.number { text-align: right; font-variant-numeric: tabular-nums }
.wrong { color: #b3261e }
.plots { display: grid; gap: .5rem 1.5rem;
         grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)) }
.plot { width: 100%; max-width: 36rem; height: auto }
@media print { .table { max-height: none } .plot, tr { break-inside: avoid } }
)";

std::string table_html(const Table& table) {
  std::string html = "<div class=\"table\"><table>\n";
  for (const auto& row : table.rows) {
    html += "<tr>";
    for (std::size_t at = 0; at < row.size(); ++at) {
      html += fmt::format("<{0}{1}>{2}</{0}>", &row == table.rows.data() ? "th" : "td",
                          table.numeric[at] ? " class=\"number\"" : "", markup_text(row[at]));
    }
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

/// The tables and plots for the solvers of one task.
std::string task_html(const Manifest& manifest, std::vector<Contestant> field) {
  const bool heuristic = field.front().task == Task::heuristic;
  std::string html =
      fmt::format("<h2>{}</h2>\n", task_heading(field.front().task)) +
      table_html(grade_table(manifest, field)) + table_html(family_table(manifest, field)) +
      (heuristic ? "" : table_html(reach_table(manifest, field))) +
      fmt::format("<h3>Cactus plot</h3>\n<p>Each solver's {} first.</p>\n",
                  heuristic ? "covers, the least gap" : "correct answers, the fastest") +
      cactus_plot(field);
  std::erase_if(field, [](const Contestant& solver) { return !solver.style; });
  html += fmt::format("<h3>{} against k</h3>\n<div class=\"plots\">\n", heuristic ? "Gap" : "Time");
  for (const std::string& series : series_of(manifest)) html += time_plot(field, series);
  return html + "</div>\n<h3>Instances</h3>\n" + table_html(instance_table(manifest, field));
}

/// The first and the last day on which the solver ran.
std::string days_of(const Contestant& solver) {
  std::set<std::string> days;
  for (const auto& attempt : solver.attempts) days.insert(attempt.result->date.substr(0, 10));
  days.erase("");
  if (days.empty()) return "";
  return *days.begin() + (days.size() > 1 ? " to " + *days.rbegin() : "");
}

constexpr std::string_view glossary = R"(<h2>Terms</h2>
<p><b>Timeout</b>: the solver exceeded the time limit, or gave up by itself.
<b>Unproved optimum</b>: such a run still left a cover of the least cost.</p>
<p><b>PAR-2</b>: the mean seconds for an instance of the suite, with twice the limit for each that was
not solved or not run. Instances that <code>--max-k</code> left out do not count. It counts processor time where that was limited, and otherwise the clock.</p>
<p><b>Gap</b>: cost / optimum - 1. The mean and the worst are over the instances with a valid cover.</p>
<p><b>Order</b>: solvers with a wrong answer come last. Otherwise more answers come first, and then
less time or a smaller mean gap.</p>
<p><b>Virtual best</b>: on each instance, the fastest of the solvers that gave no wrong answer.</p>
)";

}  // namespace

std::string report_html(const Manifest& manifest, const std::vector<Result>& results,
                        const std::vector<std::string>& compare) {
  const std::vector<Contestant> solvers = contestants(manifest, results);
  std::string html = fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Results on the suite {0}</title>
<style>{1}</style>
</head>
<body>
<h1>Results on the suite {0}</h1>
<p>{2}, suite id {3}. kcover {4} has checked each cover in exact arithmetic.</p>
)",
                                 markup_text(manifest.name), style_sheet,
                                 counted(manifest.instances.size(), "instance"),
                                 markup_text(manifest.id), version());

  const Table wrong = attempt_table(solvers, is_wrong);
  html += wrong.rows.size() == 1
              ? "<h2>No wrong answers</h2>\n"
              : fmt::format("<h2 class=\"wrong\">{}</h2>\n{}",
                            counted(wrong.rows.size() - 1, "wrong answer"), table_html(wrong));
  for (const Task task : tasks) {
    std::vector<Contestant> field = field_of(solvers, task);
    if (!field.empty()) html += task_html(manifest, std::move(field));
  }

  if (!compare.empty()) {
    const Contestant& one = contestant_named(solvers, compare.at(0));
    const Contestant& other = contestant_named(solvers, compare.at(1));
    html += "<h2>Two solvers compared</h2>\n" + table_html(duel_table(one, other)) +
            scatter_plot(one, other);
  }
  const Table crashes = attempt_table(solvers, [](Grade grade) { return grade == Grade::crash; });
  if (crashes.rows.size() > 1) html += "<h2>Crashes</h2>\n" + table_html(crashes);
  Table settings{{{"solver", "settings", "version", "machine", "date"}}, std::vector(5, false)};
  for (const Contestant& solver : solvers)
    settings.rows.push_back({solver.name, solver.settings, solver.recorded(&Result::version),
                             solver.recorded(&Result::machine), days_of(solver)});
  return html + "<h2>Settings</h2>\n" + table_html(settings) + std::string(glossary) +
         "</body>\n</html>\n";
}

}  // namespace kcover::suites
