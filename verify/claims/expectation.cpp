#include "verify/expectation.hpp"

#include <algorithm>
#include <cmath>

#include "core/decimal.hpp"
#include "core/expand.hpp"
#include "core/format.hpp"
#include "distances/triangle.hpp"
#include "expression.hpp"
#include "inspect/all_balls.hpp"
#include "reductions/planar.hpp"
#include "verify/inspect.hpp"

namespace kcover {
namespace {

using expression::Range;
using expression::Value;

/// The claim speaks of something that the instance does not have, and so is false.
struct Lacking {
  std::string reason;
};

/// What claims ask about. The functions for words say why the word is false, or nothing.
class Facts {
 public:
  Facts(const SourceSizes& sizes, const InstanceFile& file, std::uint64_t max_points,
        const Control& control)
      : source(sizes), instance(file), max_points_(max_points), control_(control) {}

  std::string planar() { return why_not_planar(written_graph(), instance.labels, control_); }

  std::string metric() { return broken_triangle(instance.metric, control_, true).value_or(""); }

  std::string connected() {
    if (!std::holds_alternative<Graph>(instance.metric)) return "";
    const std::vector<Place> places = search();
    for (std::uint32_t point = 0; point < places.size(); ++point) {
      if (places[point].root == 0) continue;
      return fmt::format("no path leads from {} to {}", point_text(0), point_text(point));
    }
    return "";
  }

  std::string bipartite() {
    const std::vector<Place> places = search();
    for (const Edge& edge : graph().edges) {
      if (places[index(edge.from)].odd != places[index(edge.to)].odd) continue;
      return fmt::format("the edge from {} to {} lies on a cycle of odd length",
                         point_text(index(edge.from)), point_text(index(edge.to)));
    }
    return "";
  }

  std::string unweighted() {
    for (const Edge& edge : written_graph().edges) {
      const Rational& weight = written_graph().weights[edge.weight];
      if (weight == 1) continue;
      return fmt::format("the edge from {} to {} has weight {}, not 1",
                         point_text(index(edge.from)), point_text(index(edge.to)),
                         number_text(weight));
    }
    return "";
  }

  /// The most neighbours of one point.
  std::size_t degree() {
    std::size_t most = 0;
    for (const auto& near : neighbours()) most = std::max(most, near.size());
    return most;
  }

  /// The dimension. Where not all balls can be examined, the only sure upper bound is that each
  /// point takes a ball of its own.
  Range doubling() {
    const std::uint32_t points = std::max(point_count(instance.metric), 1U);
    if (const MetricView view(instance.metric); view.is_rounded()) {
      if (points > DoublingOptions{}.all_balls_up_to) return expression::logarithm(1, points);
      const Distances squares(view, control_, std::nullopt, 2);  // unlike the roots, they are exact
      const Doubling found = inspect::bound_over_all_balls(squares, control_, 4);
      return expression::logarithm(found.packing, found.cover);
    }
    const bool counted =
        MetricView(instance.metric).written_points() < point_count(instance.metric);
    const Doubling found = counted ? bound_doubling(graph(), {}, control_)
                                   : bound_doubling(instance.metric, {}, control_);
    return expression::logarithm(found.packing, found.sampled ? points : found.cover);
  }

  /// With every copy of a counted point.
  const Graph& graph() {
    if (!has_copies(written_graph())) return written_graph();
    if (expanded_.points == 0) expanded_ = expand(written_graph(), max_points_, control_);
    return expanded_;
  }

  const SourceSizes& source;
  const InstanceFile& instance;

 private:
  /// Where a search from each component's first point finds a point.
  struct Place {
    std::uint32_t root = UINT32_MAX;
    bool odd = false;
  };

  [[nodiscard]] const Graph& written_graph() const {
    if (const auto* graph = std::get_if<Graph>(&instance.metric)) return *graph;
    const bool table = std::holds_alternative<DistanceTable>(instance.metric);
    throw Lacking{fmt::format("the instance is a {}, not a graph", table ? "table" : "point set")};
  }

  std::vector<std::vector<std::uint32_t>> neighbours() {
    std::vector<std::vector<std::uint32_t>> lists(graph().points);
    for (const Edge& edge : graph().edges) {
      if (edge.from == edge.to) continue;
      lists[index(edge.from)].push_back(index(edge.to));
      lists[index(edge.to)].push_back(index(edge.from));
    }
    for (auto& near : lists) {
      std::ranges::sort(near);
      near.erase(std::unique(near.begin(), near.end()), near.end());
    }
    return lists;
  }

  std::vector<Place> search() {
    const auto lists = neighbours();
    std::vector<Place> places(lists.size());
    for (std::uint32_t root = 0; root < lists.size(); ++root) {
      if (places[root].root != UINT32_MAX) continue;
      places[root].root = root;
      for (std::vector pending{root}; !pending.empty();) {
        const std::uint32_t point = pending.back();
        pending.pop_back();
        for (const std::uint32_t next : lists[point]) {
          if (places[next].root != UINT32_MAX) continue;
          places[next] = {root, !places[point].odd};
          pending.push_back(next);
        }
      }
    }
    return places;
  }

  [[nodiscard]] std::string point_text(std::uint32_t point) const {
    const auto label = instance.labels.find(Point{point});
    return fmt::format("point {}{}", point + 1,
                       label == instance.labels.end() ? "" : " (" + label->second + ")");
  }

  std::uint64_t max_points_;
  const Control& control_;
  Graph expanded_;
};

struct Word {
  std::string_view name;
  std::string (Facts::*fault)();
};

constexpr Word claim_words[] = {{"planar", &Facts::planar},
                                {"bipartite", &Facts::bipartite},
                                {"metric", &Facts::metric},
                                {"connected", &Facts::connected},
                                {"unweighted", &Facts::unweighted}};

struct Quantity {
  std::string_view name;
  Range (*value)(Facts&);
};

Range given(const std::optional<Rational>& value, const char* line) {
  if (!value) throw Lacking{fmt::format("the instance has no line '{}'", line)};
  return {*value};
}

constexpr Quantity quantities[] = {
    {"n", [](Facts& of) { return Range{of.source.n}; }},
    {"m", [](Facts& of) { return Range{of.source.m}; }},
    {"parameter", [](Facts& of) { return Range{of.source.parameter.value_or(0)}; }},
    {"k", [](Facts& of) { return Range{of.instance.k}; }},
    {"points", [](Facts& of) { return Range{point_count(of.instance.metric)}; }},
    {"edges", [](Facts& of) { return Range{of.graph().edges.size()}; }},
    {"budget", [](Facts& of) { return given(of.instance.budget, "b BUDGET"); }},
    {"gap", [](Facts& of) { return given(of.instance.gap, "g GAP"); }},
    {"degree", [](Facts& of) { return Range{of.degree()}; }},
    {"doubling", [](Facts& of) { return of.doubling(); }}};

template <class Row, std::size_t size>
const Row& row_named(const Row (&rows)[size], std::string_view name, std::string_view otherwise) {
  std::string names;
  for (const Row& row : rows) {
    if (row.name == name) return row;
    names += fmt::format("{}{}", names.empty() ? "" : ", ", row.name);
  }
  throw Error(fmt::format("{} is none of {}{}", quote(name), names, otherwise));
}

bool is_word(std::string_view claim) { return claim.find_first_of("<=>") == std::string::npos; }

const Word& word_named(std::string_view claim) {
  return row_named(claim_words, trim(claim), ", and no comparison such as 'k <= 2 * n'");
}

std::string value_text(const Value& value) {
  if (!value) return "undefined, or too long to work out";
  if (value->is_exact()) return number_text(value->low);
  return fmt::format("between {:.6g} and {:.6g}", nearest_double(value->low),
                     nearest_double(value->high));
}

Judgement judge_comparison(std::string_view claim, Facts& facts) {
  std::map<std::string_view, Value> values;
  std::string listed;
  const auto [left, right, verdict] = expression::compare(claim, [&](std::string_view name) {
    if (!values.contains(name)) {
      values[name] = row_named(quantities, name, "").value(facts);
      listed += fmt::format("{} is {}, ", name, value_text(values[name]));
    }
    return values[name];
  });
  if (verdict == Verdict::agree) return {};
  return {verdict,
          fmt::format("{}the left side is {} and the right side is {}",
                      listed.empty() ? "" : listed + "so ", value_text(left), value_text(right))};
}

}  // namespace

void require_expectation(std::string_view claim, const SourceProblem& source) {
  try {
    if (is_word(claim)) {
      word_named(claim);
      return;
    }
    expression::compare(claim, [&](std::string_view name) {
      row_named(quantities, name, "");
      const bool lacks = name == "parameter"
                             ? !source.has_parameter
                             : (name == "n" || name == "m") && source.sizes == nullptr;
      if (lacks) throw Error(fmt::format("this source has no {}", name));
      return Value();
    });
  } catch (const Error& error) {
    throw Error(fmt::format("--expect {}: {}", quote(claim), error.what()));
  }
}

Judgement judge_expectation(std::string_view claim, const SourceSizes& source,
                            const InstanceFile& instance, std::uint64_t max_points,
                            const Control& control) {
  Facts facts(source, instance, max_points, control);
  try {
    if (!is_word(claim)) return judge_comparison(claim, facts);
    const std::string fault = (facts.*word_named(claim).fault)();
    return {fault.empty() ? Verdict::agree : Verdict::mismatch, fault};
  } catch (const Lacking& lack) {
    return {Verdict::mismatch, lack.reason};
  } catch (const LimitError& limit) {
    return {Verdict::unknown, limit.what()};
  }
}

std::string number_text(const Rational& value) {
  std::string text = value < 0 ? "-" + format_short(-value) : format_short(value);
  const double near = nearest_double(value);
  if (value.get_den() == 1 || text.size() <= 3 || !std::isnormal(near)) return text;
  return fmt::format("{} (about {:.12g})", text, near);
}

}  // namespace kcover
