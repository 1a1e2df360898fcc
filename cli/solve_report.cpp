#include "solve_report.hpp"

#include <algorithm>

#include "core/decimal.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/question.hpp"
#include "core/wording.hpp"

namespace kcover::cli {
namespace {

/// Powers of two say something about a reduction's instance, and nothing about other data.
std::string text(const MetricFile& file, const Rational& value) {
  if (file.format == MetricFormat::kcover && std::holds_alternative<Graph>(file.metric))
    return format_short(value);
  const bool modest = value.get_den() == 1 && value < power_of_two(64);
  return modest ? format_plain(value) : format_readable(value);
}

std::string bounds(const MetricFile& file, const Solution& solution) {
  const std::string lower = "no cover costs less than " + text(file, solution.lower_bound);
  if (!solution.cover) return "no cover found; " + lower;
  const Rational total = cost(*solution.cover);
  std::string line =
      fmt::format("cost {} with {}", text(file, total), counted(solution.cover->size(), "ball"));
  if (solution.status == Status::optimal || solution.status == Status::within_budget) return line;
  const Rational gap = total == 0 ? Rational(0) : 100 * (total - solution.lower_bound) / total;
  return line + "; " + lower + (gap.get_d() > 0 ? fmt::format(" (gap {:.3g}%)", gap.get_d()) : "");
}

Json statistics_json(const Statistics& stats) {
  Json seconds = Json::object();
  for (const auto& [method, time] : stats.methods) seconds.set(method, time);
  Json counters = Json::object();
  for (const auto& [counter, count] : stats.counters) counters.set(counter, count);
  return Json::object().set("seconds", seconds).set("counters", counters);
}

}  // namespace

std::string solution_summary(const MetricFile& file, const Solution& solution,
                             const SolveOptions& options) {
  const std::string status = std::string(name(solution.status)) + ": ";
  const std::string balls = counted(file.k.value_or(0), "ball");
  const std::string budget = text(file, options.budget.value_or(0));
  if (solution.status == Status::infeasible) {
    return status + balls + " cannot hold every point" +
           (file.k == 0 ? "" : ", since the graph has more components than that");
  }
  if (solution.status == Status::over_budget) {
    return fmt::format("{}no cover by {} costs {} or less", status, balls, budget);
  }
  return status + bounds(file, solution) + (options.budget ? "; the budget is " + budget : "") +
         (solution.stopped ? "; stopped early" : "");
}

std::string solution_report(const MetricFile& file, const Solution& solution,
                            const SolveOptions& options) {
  std::string report = solution_summary(file, solution, options);
  if (!solution.cover || solution.cover->empty()) return report;
  std::size_t width = 6;
  for (const Ball& ball : *solution.cover) width = std::max(width, text(file, ball.radius).size());
  const auto add_row = [&](const std::string& center, const std::string& radius,
                           const std::string& label) {
    report +=
        fmt::format("\n{:>8}  {:>{}}{}", center, radius, width, label.empty() ? "" : "  " + label);
  };
  add_row("centre", "radius", file.labels.empty() ? "" : "label");
  for (const Ball& ball : *solution.cover) {
    const auto label = file.labels.find(ball.center);
    add_row(std::to_string(index(ball.center) + 1), text(file, ball.radius),
            label == file.labels.end() ? "" : label->second);
  }
  return report;
}

std::string statistics_report(const Statistics& stats) {
  std::string report = stats.methods.empty() ? "no search of the exact algorithm ran" : "work:";
  for (const auto& [method, seconds] : stats.methods) {
    report += fmt::format("\n  {:<20}{:>12.3f} s", method, seconds);
  }
  for (const auto& [counter, count] : stats.counters) {
    if (count > 0) report += fmt::format("\n  {:<20}{:>12}", counter, with_commas(count));
  }
  return report;
}

std::string solution_json(const MetricFile& file, const Solution& solution,
                          const SolveOptions& options, bool with_stats) {
  const bool decimal = MetricView(file.metric).is_euclidean();
  const auto number = [&](const Rational& value) {
    return decimal ? Json(format_decimal(value)) : Json(value);
  };
  std::vector<Json> balls;
  for (const Ball& ball : solution.cover.value_or(Cover{})) {
    Json item = Json::object().set("center", index(ball.center) + 1);
    item.set("radius", number(ball.radius));
    const auto label = file.labels.find(ball.center);
    balls.push_back(label == file.labels.end() ? item : item.set("label", label->second));
  }
  Json answer = Json::object();
  answer.set("status", name(solution.status))
      .set("cost", solution.cover ? number(cost(*solution.cover)) : Json())
      .set("lower_bound", number(solution.lower_bound))
      .set("balls", Json::array(balls))
      .set("points", point_count(file.metric))
      .set("k", file.k)
      .set("budget", options.budget ? number(*options.budget) : Json())
      .set("rounded", MetricView(file.metric).is_rounded())
      .set("stopped", solution.stopped);
  if (with_stats) answer.set("stats", statistics_json(solution.stats));
  return answer.text();
}

}  // namespace kcover::cli
