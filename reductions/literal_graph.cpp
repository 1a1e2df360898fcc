// The guards of level l can be covered cheaply only by a ball of radius 2^l at one of its two
// literals. So a cover within 2^k-1 picks one literal of each level, and holds a clause only if it
// picks one of the clause's literals. docs/constructions.md has the proof.
#include "literal_graph.hpp"

#include <algorithm>
#include <bit>
#include <boost/pending/disjoint_sets.hpp>

#include "core/format.hpp"
#include "core/limits.hpp"
#include "core/wording.hpp"

namespace kcover::literal_graph {
namespace {

constexpr std::uint64_t most_automatic_paper_points = 100'000;
constexpr std::uint32_t most_countable_levels = 1'000'000;  // the guards then fit in 64 bits

/// Calls `join(from, to, exponent)` for each edge, of weight 2^exponent, that touches no guard.
template <class Join>
void visit_skeleton(const Formula& formula, const Control& control, Join join) {
  const std::uint32_t k = formula.variables;
  const std::size_t points = 2 * std::size_t{k} + formula.clauses.size();
  boost::disjoint_sets_with_storage<> components(points);
  const auto link = [&](std::size_t from, std::size_t to, std::uint32_t exponent) {
    components.union_set(from, to);
    join(static_cast<Point>(from), static_cast<Point>(to), exponent);
  };
  for (std::uint32_t level = 0; level < k; ++level) {
    const Literal literal(Variable{level}, true);
    link(literal.code(), (~literal).code(), level);
  }
  for (std::size_t at = 0; at < formula.clauses.size(); ++at) {
    control.poll(at);
    for (const Literal literal : distinct_literals(formula.clauses[at])) {
      link(literal.code(), 2 * std::size_t{k} + at, index(literal.variable()));
    }
  }
  // The first points of the components, chained with edges that no ball within budget crosses.
  for (std::size_t previous = 0, point = 1; point < points; ++point) {
    if (components.find_set(point) == components.find_set(previous)) continue;
    link(previous, point, k);
    previous = point;
  }
}

/// Stores each value once, so that an edge's index tells no more than its weight does.
class Weights {
 public:
  explicit Weights(Graph& graph) : graph_(graph) {}

  std::uint32_t of(std::uint32_t exponent, std::uint64_t divisor = 1) {
    const int twos = std::countr_zero(divisor);
    const auto [entry, added] =
        known_.try_emplace({std::int64_t{exponent} - twos, divisor >> twos});
    if (added) entry->second = graph_.add_weight(fraction(power_of_two(exponent), divisor));
    return entry->second;
  }

 private:
  Graph& graph_;
  /// By the exponent and the odd divisor.
  std::map<std::pair<std::int64_t, std::uint64_t>, std::uint32_t> known_;
};

void add_guards(Graph& graph, Weights& weights, std::uint32_t level, Guards guards,
                const Control& control) {
  const Literal literal(Variable{level}, true);
  const std::uint32_t spoke = weights.of(level);
  const bool path = guards.steps > 0;
  const std::uint32_t step = path ? weights.of(level, guards.steps) : 0;
  for (std::uint64_t at = 0; at < guards.count; ++at) {
    const Point guard{graph.points++};
    control.poll(graph.points);
    graph.edges.push_back({Point{literal.code()}, guard, spoke});
    graph.edges.push_back({Point{(~literal).code()}, guard, spoke});
    if (path && at > 0) graph.edges.push_back({Point{index(guard) - 1}, guard, step});
  }
}

std::map<Point, std::string> labels_of(const Formula& formula) {
  std::map<Point, std::string> labels;
  std::uint32_t point = 0;
  for (std::uint32_t variable = 1; variable <= formula.variables; ++variable) {
    labels[Point{point++}] = "x" + std::to_string(variable);
    labels[Point{point++}] = "-x" + std::to_string(variable);
  }
  for (std::size_t clause = 1; clause <= formula.clauses.size(); ++clause) {
    labels[Point{point++}] = "C" + std::to_string(clause);
  }
  return labels;
}

Gadget chosen_gadget(const Formula& formula, GuardRule guards, const ReduceOptions& options) {
  if (options.gadget != Gadget::automatic) return options.gadget;
  const auto points = [&](Gadget gadget) {
    return level_points(guards, gadget, formula.variables) + formula.clauses.size();
  };
  const std::uint64_t paper = points(Gadget::paper);
  if (paper <= std::min(most_automatic_paper_points, options.max_points)) return Gadget::paper;
  // At the smallest k the paper's doubling gadget is the smaller one.
  return points(Gadget::compact) < paper ? Gadget::compact : Gadget::paper;
}

Transformed brought_into_class(const Formula& formula, const FormulaClass& wanted,
                               const ReduceOptions& options, const Control& control) {
  if (options.outside == ReduceOptions::Outside::keep) return {formula};
  const auto reason = wanted.why_outside();
  if (!reason) return {formula};
  if (options.outside == ReduceOptions::Outside::refuse) {
    throw Error(fmt::format("the {} construction needs {}, but {}", name(options.construction),
                            wanted.description, *reason));
  }
  control.progress(fmt::format("transforming to {}", wanted.description));
  Transformed result = wanted.transform();
  control.note(fmt::format("transformed to {}, from {} to {}, because {}", wanted.description,
                           with_commas(formula.variables),
                           counted(result.formula.variables, "variable"), *reason));
  return result;
}

}  // namespace

std::uint64_t level_points(GuardRule guards, Gadget gadget, std::uint32_t k) {
  if (k > most_countable_levels) {
    throw LimitError(fmt::format("{} need more than {} points, past the limit of {}",
                                 counted(k, "variable"), with_commas(std::uint64_t{k} * k / 2),
                                 with_commas(limits::points)));
  }
  std::uint64_t count = 2 * std::uint64_t{k};
  for (std::uint32_t level = 0; level < k; ++level) count += guards(gadget, level, k).count;
  return count;
}

ReductionPlan plan(const Formula& formula, GuardRule guards, const FormulaClass& wanted,
                   const ReduceOptions& options, Purpose purpose, const Control& control) {
  const std::uint64_t least = level_points(guards, Gadget::compact, formula.variables);
  const bool countable =
      guards(Gadget::compact, 0, 1).steps == 0 && formula.variables <= limits::counted_levels;
  if (purpose == Purpose::build && least > limits::points && !countable) {
    // No flag helps, so the exact size is not worth a transform.
    throw LimitError(fmt::format(
        "the {} instance would have at least {}{}", name(options.construction),
        too_many_points(least, options.max_points),
        options.counts == Counts::never
            ? ""
            : "; counted guards have a limit of " + counted(limits::counted_levels, "level")));
  }
  ReductionPlan plan{.transformed = brought_into_class(formula, wanted, options, control)};
  const Formula& used = plan.transformed.formula;
  plan.k = used.variables;
  plan.gadget = chosen_gadget(used, guards, options);
  plan.points = level_points(guards, plan.gadget, used.variables) + used.clauses.size();
  visit_skeleton(used, control, [&](Point, Point, std::uint32_t) { ++plan.edges; });
  plan.written_points = 3 * plan.k + used.clauses.size();
  plan.written_edges = plan.edges + 2 * plan.k;
  for (std::uint32_t level = 0; level < plan.k; ++level) {
    const auto [count, steps] = guards(plan.gadget, level, plan.k);
    plan.edges += steps > 0 ? 3 * count - 1 : 2 * count;
  }
  return plan;
}

void build(GuardRule guards, Reduction& reduction, const Control& control) {
  const ReductionPlan& plan = reduction.plan;
  const Formula& formula = plan.transformed.formula;
  reduction.instance.labels = labels_of(formula);
  Graph& graph = reduction.instance.graph;
  Weights weights(graph);
  graph.points = static_cast<std::uint32_t>(2 * plan.k + formula.clauses.size());
  visit_skeleton(formula, control, [&](Point from, Point to, std::uint32_t exponent) {
    graph.edges.push_back({from, to, weights.of(exponent)});
  });
  for (std::uint32_t level = 0; level < plan.k; ++level) {
    Guards these = guards(plan.gadget, level, plan.k);
    if (plan.counted) {
      graph.counts[Point{graph.points}] = static_cast<std::uint32_t>(these.count);
      these.count = 1;
    }
    add_guards(graph, weights, level, these, control);
  }
  for (std::uint32_t code = 0; code < 2 * plan.k; ++code) {
    reduction.map.literal_points.push_back(Point{code});
  }
}

Picks forward(const Reduction& reduction, const Assignment& model) {
  Picks picks;
  for (const bool value :
       extend_model(reduction.plan.transformed, Model(model.begin(), model.end()))) {
    picks.push_back(value ? 0 : 1);
  }
  return picks;
}

Assignment back(const ReductionMap& map, const Picks& picks) {
  Assignment model;
  for (const std::uint32_t pick : picks) {
    if (model.size() < map.original.variables) model.push_back(pick == 0 ? 1 : 0);
  }
  return model;
}

}  // namespace kcover::literal_graph
