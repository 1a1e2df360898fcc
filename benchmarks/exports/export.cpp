// Chooses the writer, after an estimate that takes a few rows of distances and no table of them.

#include "kcover/export.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>

#include "core/counts.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "core/random.hpp"
#include "core/well_formed.hpp"
#include "exports/formats.hpp"

namespace kcover {
namespace {

using namespace exports;

bool is_nested(const ExportOptions& options) {
  return options.nested || row_of(options.format).always_nested;
}

/// The graph with its counts written out, if it has any.
std::optional<Metric> expansion(const Metric& metric, const ExportOptions& options,
                                const Control& control) {
  const auto* const graph = std::get_if<Graph>(&metric);
  if (graph == nullptr || !has_copies(*graph)) return std::nullopt;
  return expand(*graph, options.max_points, control);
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
  return row_of(options.format)
      .center_bytes({.points = points,
                     .balls = count,
                     .entries = entries,
                     .links = nested ? count : 0,
                     .counter = std::min(static_cast<double>(k), points),
                     .number = number,
                     .label = digits(points) + digits(count) + 2,
                     .literal = digits(points * count / 2) + 1});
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

void refuse_past(double bytes, const std::string& what, const std::string& advice,
                 std::uint64_t limit) {
  if (bytes <= static_cast<double>(limit)) return;
  const auto megabytes = static_cast<unsigned long long>(std::min(bytes / 1e6 + 1, 1e19));
  throw LimitError(
      fmt::format("{} would take about {} MB, past the limit of {} MB; {}raise --max-megabytes",
                  what, with_commas(megabytes), with_commas(limit / 1'000'000), advice));
}

}  // namespace

std::string_view name(ExportFormat format) { return row_of(format).name; }

std::optional<ExportFormat> export_format(std::string_view name) {
  const auto* const found = std::ranges::find(formats, name, &Format::name);
  if (found == formats.end()) return std::nullopt;
  return static_cast<ExportFormat>(found - formats.begin());
}

std::vector<std::string> export_format_names() {
  std::vector<std::string> names;
  names.reserve(formats.size());
  for (const Format* format : formats) names.emplace_back(format->name);
  return names;
}

bool is_model(ExportFormat format) { return row_of(format).write_model != nullptr; }

bool is_decision(ExportFormat format) { return row_of(format).decides; }

ExportEstimate estimate_export(const Metric& metric, std::optional<std::uint64_t> k,
                               const ExportOptions& options, const Control& control) {
  require_well_formed(metric, control);
  if (const auto plain = expansion(metric, options, control)) {
    return estimate_export(*plain, k, options, control);
  }
  const double points = point_count(metric);
  const auto* const graph = std::get_if<Graph>(&metric);
  const Format& format = row_of(options.format);
  if (graph != nullptr && format.graph_bytes != nullptr) return {0, format.graph_bytes(*graph)};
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
  if (const auto plain = expansion(metric, options, control)) {
    return write_export(out, *plain, k, options, control);
  }
  const double points = point_count(metric);
  const Format& format = row_of(options.format);
  if (format.decides && !options.budget) {
    throw Error(fmt::format("the {} format states a decision, and needs a budget: give --budget",
                            format.name));
  }
  if (is_model(options.format) && points == 0) {
    throw Error("the instance has no points, so its model would have no variables");
  }
  const bool can_nest = is_model(options.format) && !is_nested(options);
  refuse_past(estimate_export(metric, k, options, control).bytes,
              fmt::format("the {} file", name(options.format)), can_nest ? "try --nested, or " : "",
              options.max_bytes);
  if (format.write_metric != nullptr) return format.write_metric(out, metric, k, options, control);
  if (!k) throw Error("a model needs k, the most balls in a cover");
  refuse_past(points * points * sizeof(std::uint32_t), "the table of distances", "",
              options.max_bytes);
  const BallModel model = build_model(metric, *k, options, control);
  control.progress("writing the model");
  ExportSummary summary = format.write_model(out, model, options, control);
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
