// Chooses the writer, after an estimate that takes a few rows of distances and no table of them.

#include "kcover/export.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <ostream>

#include "core/format.hpp"
#include "core/output.hpp"
#include "core/random.hpp"
#include "core/well_formed.hpp"
#include "exports/model.hpp"

namespace kcover {
namespace {

using namespace exports;

constexpr std::array<std::string_view, 7> format_names = {"lp",  "mps",     "opb",   "wcnf",
                                                          "cnf", "graphml", "matrix"};

bool is_model(ExportFormat format) {
  return format != ExportFormat::graphml && format != ExportFormat::matrix;
}

bool is_nested(const ExportOptions& options) {
  return options.nested || options.format == ExportFormat::wcnf ||
         options.format == ExportFormat::cnf;
}

double digits(double value) { return std::floor(std::log10(std::max(value, 1.0))) + 1; }

/// One centre from each of some equal ranges; fewer where each costs much.
std::vector<Balls> sample_centers(const Metric& metric, const Control& control) {
  const std::uint64_t points = point_count(metric);
  const std::uint64_t count =
      std::min(points, std::clamp<std::uint64_t>(100'000 / (points + 1), 1, 64));
  const BallSource source(metric, control);
  Random random(0);
  std::vector<Balls> sample;
  for (std::uint64_t part = 0; part < count; ++part) {
    const std::uint64_t center = part * points / count + random.below(points / count);
    sample.push_back(source.at(static_cast<std::uint32_t>(center)));
  }
  return sample;
}

/// What one centre adds to the file.
double center_bytes(const Balls& balls, std::uint64_t k, const ExportOptions& options) {
  const auto points = static_cast<double>(balls.ranks.size());
  const double count = balls.count();
  const bool nested = is_nested(options);
  const Rational& middle = balls.radii[balls.count() / 2];
  const double number = balls.irrational ? 18 : static_cast<double>(format_plain(middle).size());
  double entries = nested ? 2 * count : count;
  for (const std::uint32_t rank : balls.ranks) {
    if (rank != unreached) entries += nested ? 1 : count - rank;
  }
  const double label = digits(points) + digits(count) + 2;
  const double literal = digits(points * count / 2) + 1;
  const double links = nested ? count : 0;
  const double counter = static_cast<double>(std::min<std::uint64_t>(k, balls.ranks.size()));
  const double clauses = entries * literal + count * 5 + counter * (5 * literal + 11);
  const double bits = number * std::log2(10.0);
  switch (options.format) {
    case ExportFormat::lp:
      return entries * (label + 3) + count * (number + 2 * label + 5) + links * (label + 6);
    case ExportFormat::mps:
      return entries * 26 + count * (number + 60) + links * 13;
    case ExportFormat::opb:
      return entries * (literal + 4) + count * (number + literal + 3) + links * 7;
    case ExportFormat::wcnf:
      return clauses + count * (literal + 6);
    case ExportFormat::cnf:
      return clauses + bits * (count * 1.5 + 50) * (literal + 1);
    case ExportFormat::graphml:
      return points / 2 * (70 + number);
    case ExportFormat::matrix:
      break;
  }
  return points * (number + 1);
}

BallModel build_model(const Metric& metric, std::uint64_t k, const ExportOptions& options,
                      const Control& control) {
  const std::uint32_t points = point_count(metric);
  BallModel model{.k = std::min<std::uint64_t>(k, points), .nested = is_nested(options)};
  const BallSource source(metric, control);
  for (std::uint32_t center = 0; center < points; ++center) {
    control.progress(fmt::format("distances from point {} of {}", center + 1, points));
    model.centers.push_back(source.at(center));
    model.first.push_back(model.first.back() + model.centers.back().count());
  }
  model.costs = choose_costs(model.centers, options);
  return model;
}

ExportSummary write_model(std::ostream& out, const BallModel& model, const ExportOptions& options,
                          const Control& control) {
  switch (options.format) {
    case ExportFormat::lp:
      return write_lp(out, model, control);
    case ExportFormat::mps:
      return write_mps(out, model, control);
    case ExportFormat::opb:
      return write_opb(out, model, control);
    case ExportFormat::wcnf:
      return write_wcnf(out, model, control);
    default:
      return write_cnf(out, model, options.budget.value_or(0), control);
  }
}

void refuse_past(double bytes, const std::string& what, const std::string& advice,
                 std::uint64_t limit) {
  if (bytes <= static_cast<double>(limit)) return;
  const auto megabytes = static_cast<unsigned long long>(std::min(bytes / 1e6 + 1, 1e19));
  throw LimitError(
      fmt::format("{} would take about {} MB, past the limit of {} MB; {}raise --max-megabytes",
                  what, with_commas(megabytes), with_commas(limit / 1'000'000), advice));
}

}  // namespace

std::string_view name(ExportFormat format) {
  return format_names.at(static_cast<std::size_t>(format));
}

std::optional<ExportFormat> export_format(std::string_view name) {
  const auto* const found = std::ranges::find(format_names, name);
  if (found == format_names.end()) return std::nullopt;
  return static_cast<ExportFormat>(found - format_names.begin());
}

ExportEstimate estimate_export(const Metric& metric, std::optional<std::uint64_t> k,
                               const ExportOptions& options, const Control& control) {
  require_well_formed(metric, control);
  const double points = point_count(metric);
  const auto* const graph = std::get_if<Graph>(&metric);
  if (graph != nullptr && options.format == ExportFormat::graphml) {
    std::vector<double> lengths;
    for (const Rational& weight : graph->weights) {
      lengths.push_back(static_cast<double>(format_plain(weight).size()));
    }
    double bytes = 20 * points;
    for (const Edge& edge : graph->edges) bytes += 70 + lengths[edge.weight];
    return {0, bytes};
  }
  const std::vector<Balls> sample = sample_centers(metric, control);
  if (is_model(options.format)) choose_costs(sample, options);
  ExportEstimate estimate;
  for (const Balls& balls : sample) {
    const double share = points / static_cast<double>(sample.size());
    estimate.balls += share * balls.count();
    estimate.bytes += share * center_bytes(balls, k.value_or(0), options);
  }
  return estimate;
}

ExportSummary write_export(std::ostream& out, const Metric& metric, std::optional<std::uint64_t> k,
                           const ExportOptions& options, const Control& control) {
  const double points = point_count(metric);
  if (options.format == ExportFormat::cnf && !options.budget) {
    throw Error("the cnf format states a decision, and needs a budget: give --budget");
  }
  if (is_model(options.format) && points == 0) {
    throw Error("the instance has no points, so its model would have no variables");
  }
  const bool can_nest = is_model(options.format) && !is_nested(options);
  refuse_past(estimate_export(metric, k, options, control).bytes,
              fmt::format("the {} file", name(options.format)), can_nest ? "try --nested, or " : "",
              options.max_bytes);
  if (options.format == ExportFormat::graphml) {
    return write_graphml(out, metric, k, options.round, control);
  }
  if (options.format == ExportFormat::matrix) {
    return write_matrix(out, metric, options.round, control);
  }
  if (!k) throw Error("a model needs k, the most balls in a cover");
  refuse_past(points * points * sizeof(std::uint32_t), "the table of distances", "",
              options.max_bytes);
  const BallModel model = build_model(metric, *k, options, control);
  control.progress("writing the model");
  ExportSummary summary = write_model(out, model, options, control);
  summary.scale = model.costs.scale;
  summary.rounded = model.costs.rounded;
  return summary;
}

std::string exports::BallModel::legend(const std::string& mark, bool named) const {
  std::string text = fmt::format("{} Cover {} with at most {} of least sum of radii.\n", mark,
                                 counted(points(), "point"), counted(k, "ball"));
  text += fmt::format(
      "{} {} the ball at point C has {}its R-th distinct distance as radius.\n", mark,
      named ? "bC_R:" : "Variables run through (C, R) in order:", nested ? "at least " : "");
  text += mark + " C counts from 1 and R from 0. `kcover import` turns a solution into a cover.\n";
  text += fmt::format("{} Costs are the radii times {}{}.\n", mark, format_short(costs.scale),
                      costs.rounded ? ", ROUNDED" : "");
  return text;
}

void exports::drain(std::string& text, std::ostream& out, const Control& control, bool last) {
  if (text.size() < (1 << 16) && !last) return;
  control.poll();
  out << text;
  text.clear();
}

}  // namespace kcover
