#include "kcover/reduce.hpp"

#include <algorithm>
#include <set>

#include "construction.hpp"
#include "core/format.hpp"
#include "core/limits.hpp"
#include "core/output.hpp"
#include "core/parsers.hpp"
#include "reductions/bounded.hpp"
#include "reductions/planar.hpp"

namespace kcover {
namespace {

constexpr std::uint64_t most_automatic_paper_points = 100'000;
constexpr std::uint32_t most_countable_levels = 1'000'000;

void require_countable(std::uint32_t k) {
  if (k <= most_countable_levels) return;
  throw LimitError(fmt::format("{} need more than {} points, past the limit of {}",
                               counted(k, "variable"), with_commas(std::uint64_t{k} * k / 2),
                               with_commas(limits::points)));
}

std::uint64_t point_count(std::uint32_t k, std::uint64_t clauses, Construction construction,
                          Gadget gadget) {
  require_countable(k);
  return 2 * std::uint64_t{k} + clauses + guard_count(construction, gadget, k);
}

Gadget chosen_gadget(std::uint32_t k, std::uint64_t clauses, const ReduceOptions& options) {
  if (options.gadget != Gadget::automatic) return options.gadget;
  const std::uint64_t points = point_count(k, clauses, options.construction, Gadget::paper);
  if (points <= std::min(most_automatic_paper_points, options.max_points)) return Gadget::paper;
  // At the smallest k the paper's doubling gadget is the smaller one.
  const bool smaller = point_count(k, clauses, options.construction, Gadget::compact) < points;
  return smaller ? Gadget::compact : Gadget::paper;
}

Gadget leanest(const ReduceOptions& options) {
  return options.gadget == Gadget::automatic ? Gadget::compact : options.gadget;
}

/// Why the formula is outside the construction's class; nothing if it is inside. A Kuratowski
/// subgraph takes time to find, so only a refusal names one.
std::optional<std::string> why_outside(const Formula& formula, const ReduceOptions& options,
                                       const Control& control) {
  if (options.construction == Construction::doubling) return why_not_bounded(formula);
  if (auto reason = why_not_three_sat(formula)) return reason;
  if (is_in_class(formula, PlanarClass::literal_planar, control)) return std::nullopt;
  return options.outside == ReduceOptions::Outside::refuse
             ? why_not_literal_planar(formula, control)
             : "its graph of literals and clauses is not planar";
}

/// Gives up as soon as the formula has too many variables for `max_points`.
Transformed planarised(const Formula& formula, Gadget gadget, std::uint64_t max_points,
                       const Control& control) {
  std::uint32_t fits = 0;
  for (std::uint32_t step = 1 << 15; step > 0; step /= 2) {
    if (point_count(fits + step, 0, Construction::planar, gadget) <= max_points) fits += step;
  }
  try {
    return to_planar(formula, fits, control);
  } catch (const LimitError&) {
    throw LimitError(
        fmt::format("making the formula planar takes more than {}, and so more than {}{}",
                    counted(fits, "variable"), counted(max_points, "point"),
                    max_points < limits::points ? " (--max-points raises that limit)" : ""));
  }
}

Transformed brought_into_class(const Formula& formula, const ReduceOptions& options,
                               std::uint64_t max_points, const Control& control) {
  if (options.outside == ReduceOptions::Outside::keep) return {formula};
  const auto reason = why_outside(formula, options, control);
  if (!reason) return {formula};
  const bool planar = options.construction == Construction::planar;
  const char* wanted = planar ? "literal-planar 3-SAT" : "3-SAT with at most five occurrences";
  if (options.outside == ReduceOptions::Outside::refuse) {
    throw Error(fmt::format("the {} construction needs {}, but {}", name(options.construction),
                            wanted, *reason));
  }
  control.progress(fmt::format("transforming to {}", wanted));
  Transformed result = planar ? planarised(formula, leanest(options), max_points, control)
                              : to_bounded(formula, control);
  control.note(fmt::format("transformed to {}, from {} to {}, because {}", wanted,
                           with_commas(formula.variables),
                           counted(result.formula.variables, "variable"), *reason));
  return result;
}

/// The plan without its number of edges, which takes memory to count. A planarisation that would
/// pass `max_points` is not finished.
ReductionPlan plan_points(const Formula& formula, const ReduceOptions& options,
                          std::uint64_t max_points, const Control& control) {
  ReductionPlan plan{.transformed = brought_into_class(formula, options, max_points, control)};
  const Formula& used = plan.transformed.formula;
  plan.gadget = chosen_gadget(used.variables, used.clauses.size(), options);
  plan.points = point_count(used.variables, used.clauses.size(), options.construction, plan.gadget);
  return plan;
}

void require_fit(const ReductionPlan& plan, const ReduceOptions& options) {
  const std::string excess = too_many_points(plan.points, options.max_points);
  if (excess.empty()) return;
  const Formula& used = plan.transformed.formula;
  const std::uint64_t compact =
      point_count(used.variables, used.clauses.size(), options.construction, Gadget::compact);
  const std::string hint =
      compact < plan.points ? "; --gadget compact needs " + with_commas(compact) : "";
  throw LimitError(fmt::format("the {} instance for k = {} has {}{}", name(options.construction),
                               with_commas(used.variables), excess, hint));
}

}  // namespace

std::string_view name(Construction construction) {
  return construction == Construction::planar ? "planar" : "doubling";
}

std::string_view name(Gadget gadget) {
  if (gadget == Gadget::automatic) return "auto";
  return gadget == Gadget::paper ? "paper" : "compact";
}

ReductionPlan plan_reduction(const Formula& formula, const ReduceOptions& options,
                             const Control& control) {
  require_countable(formula.variables);
  ReductionPlan plan = plan_points(formula, options, limits::points, control);
  plan.edges = edge_count(plan.transformed.formula, options.construction, plan.gadget, control);
  return plan;
}

Reduction reduce(const Formula& formula, const ReduceOptions& options, const Control& control) {
  const std::uint64_t least =
      point_count(formula.variables, 0, options.construction, Gadget::compact);
  if (least > limits::points) {  // no flag helps, so the exact size is not worth a transform
    throw LimitError(fmt::format("the {} instance would have at least {}",
                                 name(options.construction),
                                 too_many_points(least, options.max_points)));
  }
  const std::uint64_t max_points = std::min(options.max_points, limits::points);
  Reduction reduction{.plan = plan_points(formula, options, max_points, control)};
  ReductionPlan& plan = reduction.plan;
  require_fit(plan, options);
  control.progress("building " + counted(plan.points, "point"));
  const Formula& used = plan.transformed.formula;
  reduction.instance = construct(used, options.construction, plan.gadget, control);
  plan.edges = reduction.instance.graph.edges.size();

  reduction.map = {.original = formula, .points = reduction.instance.graph.points};
  std::vector<Point> renamed;
  if (options.shuffle) renamed = shuffle(reduction.instance, *options.shuffle, control);
  for (std::uint32_t code = 0; code < 2 * used.variables; ++code) {
    reduction.map.literal_points.push_back(options.shuffle ? renamed[code] : Point{code});
  }
  return reduction;
}

Cover cover_of_model(const Reduction& reduction, const Model& model) {
  const Model extended = extend_model(reduction.plan.transformed, model);
  Cover cover;
  for (std::uint32_t level = 0; level < extended.size(); ++level) {
    const Literal chosen(Variable{level}, extended[level]);
    cover.push_back({reduction.map.literal_points[chosen.code()], power_of_two(level)});
  }
  return cover;
}

std::optional<Model> lift(const ReductionMap& map, const Cover& cover) {
  std::set<Point> centers;
  for (const Ball& ball : cover) centers.insert(ball.center);
  Model model;
  for (std::size_t code = 0; code + 1 < map.literal_points.size(); code += 2) {
    const bool value = centers.contains(map.literal_points[code]);
    if (value == centers.contains(map.literal_points[code + 1])) return std::nullopt;
    if (model.size() < map.original.variables) model.push_back(value);
  }
  if (!satisfies(model, map.original)) return std::nullopt;
  return model;
}

}  // namespace kcover
