// Which search runs. Uniform prices force a ball where the lengths fall into many scales, and
// linear programs find good prices where they do not. So the slot search goes first on many
// scales, and the price search otherwise. Each gives the other its turn if it is slow.
#include "exact.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "components.hpp"
#include "core/expand.hpp"
#include "kernel.hpp"
#include "prices/prices.hpp"
#include "slots/passes.hpp"
#include "subsets.hpp"
#include "thresholds.hpp"

namespace kcover {
namespace {

using Step = std::function<void()>;
/// Takes the patience, and returns whether more may help.
using SlotSearch = std::function<bool(std::uint64_t)>;

std::int64_t octave(const Integer& length) {
  return static_cast<std::int64_t>(mpz_sizeinbase(length.get_mpz_t(), 2));
}

std::int64_t octave(const Rational& length) {
  return octave(length.get_num()) - octave(length.get_den());
}

bool has_many_octaves(const std::vector<Rational>& weights) {
  std::set<std::int64_t> octaves;
  const std::size_t stride = 1 + weights.size() / thresholds::sampled_lengths;
  for (std::size_t at = 0; at < weights.size(); at += stride) {
    octaves.insert(octave(weights[at]));
  }
  return octaves.size() >= thresholds::many_octaves;
}

bool has_many_octaves(const Lengths& lengths) {
  if (lengths.bits() < thresholds::many_octaves) return false;
  const std::uint32_t stride = 1 + lengths.points() / thresholds::sampled_lengths;
  std::vector<Point> sample;
  for (std::uint32_t point = 0; point < lengths.points(); point += stride) {
    sample.push_back(Point{point});
  }
  std::set<std::int64_t> octaves;
  std::vector<Integer> row(sample.size());
  const std::size_t rows = std::min(thresholds::sampled_rows, sample.size());
  for (std::size_t at = 0; at < rows; ++at) {
    lengths.row(index(sample[at * sample.size() / rows]), row, sample);
    for (const Integer& length : row) octaves.insert(octave(length));
  }
  return octaves.size() >= thresholds::many_octaves;
}

/// Whether the sets have half of the edges, or spokes in an octave for each of many balls.
bool folds_well(const Graph& graph, std::uint64_t k, const std::vector<slots::WitnessSet>& sets) {
  std::uint64_t edges = 0;
  std::set<std::int64_t> octaves;
  for (const slots::WitnessSet& set : sets) {
    edges += set.size * (set.neighbours.size() + 1);
    octaves.insert(octave(graph.weights[set.neighbours[0].weight]));
  }
  return (!sets.empty() && 2 * edges >= graph.edges.size()) ||
         (k >= thresholds::many_balls && octaves.size() >= k);
}

void search_by_prices(const Lengths& lengths, std::span<const Component> parts, Inquiry& inquiry,
                      const Step& try_slots) {
  if (!inquiry.best()) inquiry.offer(cover_each(parts, lengths, inquiry.control));
  const std::uint64_t points = lengths.points();
  std::optional<Subsets> subsets;
  const auto try_subsets = [&](std::uint64_t steps) {
    if (points > Subsets::most_points || inquiry.settled()) return;
    inquiry.timed("subsets",
                  [&] { (subsets ? *subsets : subsets.emplace(lengths, inquiry)).run(steps); });
  };
  if (inquiry.extras.only == Method::subsets) return try_subsets(UINT64_MAX);
  std::uint64_t next_subsets = thresholds::turns_before_subsets;
  const Step interlude = [&] {
    const std::uint64_t turns = inquiry.counters[Count::turns];
    if (inquiry.extras.only) return;
    if (turns >= next_subsets) {
      next_subsets = 2 * turns;
      const std::uint64_t steps = turns * thresholds::subset_steps_a_turn;
      if (steps >= points * points * points / 4) try_subsets(steps);
    }
    if (!inquiry.settled()) try_slots();
  };
  if (!inquiry.settled())
    inquiry.timed("prices", [&] { prices::solve(lengths, inquiry, interlude); });
}

/// `by_prices` takes what it calls between its turns, so that the slots get theirs.
void choose(Inquiry& inquiry, bool many_scales, const SlotSearch& by_slots,
            const std::function<void(const Step&)>& by_prices) {
  const bool slots_first = inquiry.extras.only ? inquiry.extras.only == Method::slots : many_scales;
  std::uint64_t due = slots_first ? 0 : thresholds::turns_before_slots;
  std::uint64_t patience = many_scales ? thresholds::patience_on_many_scales : 1;
  const Step try_slots = [&] {
    if (inquiry.counters[Count::turns] < due) return;
    bool again = false;
    inquiry.timed("slots", [&] { again = by_slots(patience) && many_scales; });
    due = again ? std::max(due * thresholds::retry_factor, thresholds::turns_before_slots)
                : UINT64_MAX;
    patience *= thresholds::retry_factor;
  };
  try_slots();
  if (!inquiry.settled() && inquiry.extras.only != Method::slots) by_prices(try_slots);
}

void search(const Graph& graph, Inquiry& inquiry) {
  const Control& control = inquiry.control;
  std::vector<Component> parts = components(graph, inquiry.question.k + 1, control);
  if (parts.size() > inquiry.question.k)
    return refute(parts, dearest_cover(graph, inquiry.question.k), inquiry);
  control.progress("solving: looking for witness sets");
  std::vector<slots::WitnessSet> sets;
  inquiry.timed("folding", [&] { sets = slots::find_witness_sets(graph, control); });
  const bool many_scales =
      folds_well(graph, inquiry.question.k, sets) ||
      (inquiry.question.k >= thresholds::many_balls && has_many_octaves(graph.weights));
  std::shared_ptr<const slots::Skeleton> skeleton;
  Naming naming;
  const SlotSearch by_slots = [&](std::uint64_t patience) {
    if (!skeleton) {
      const std::optional<Integer> scale = slots::common_denominator(graph, control);
      if (!scale) return false;
      const Kernel kernel(graph, inquiry.question.k, sets, control);
      skeleton =
          std::make_shared<slots::Skeleton>(kernel.graph(), std::move(sets), *scale, control);
      naming = kernel.naming();
    }
    return slots::solve(skeleton, naming, Copies(graph), inquiry, patience);
  };
  choose(inquiry, many_scales, by_slots, [&](const Step& try_slots) {
    const Kernel kernel(graph, inquiry.question.k, {}, control);
    if (has_copies(graph)) parts = components(kernel.graph(), inquiry.question.k, control);
    const Distances distances(kernel.graph(), control);
    search_by_prices(Lengths(distances, false, kernel.naming()), parts, inquiry, try_slots);
  });
}

void search(const DistanceTable* table, const Lengths& lengths, Inquiry& inquiry) {
  const std::array whole = {Component{}};
  const bool many_scales =
      inquiry.question.k >= thresholds::many_balls &&
      (table != nullptr ? has_many_octaves(table->values) : has_many_octaves(lengths));
  const SlotSearch by_slots = [&](std::uint64_t patience) {
    return slots::solve(std::make_shared<slots::Skeleton>(lengths), {}, Copies(Graph{}), inquiry,
                        patience);
  };
  choose(inquiry, many_scales, by_slots,
         [&](const Step& try_slots) { search_by_prices(lengths, whole, inquiry, try_slots); });
}

/// Answers what needs no search, and turns the ways in which a search ends early into notes.
void guarded(std::uint32_t points, Inquiry& inquiry, const Step& run) {
  if (inquiry.settled()) return;
  if (inquiry.question.k >= points) {
    Cover cover(points);
    for (std::uint32_t point = 0; point < points; ++point) cover[point].center = Point{point};
    return inquiry.offer(std::move(cover));
  }
  if (inquiry.question.k == 0) return refute(std::array{Component{}}, 0, inquiry);
  try {
    run();
  } catch (const Stopped&) {
    inquiry.stopped = true;
    if (!inquiry.settled() && !inquiry.trouble.empty()) {
      inquiry.control.note("when it was stopped, " + inquiry.trouble);
    }
  } catch (const LimitError& error) {
    if (!inquiry.best()) throw;
    inquiry.control.note(std::string("the exact solver gave up: ") + error.what());
  }
}

}  // namespace

void settle(MetricView metric, Inquiry& inquiry, bool rounded_down) {
  guarded(metric.points(), inquiry, [&] {
    if (metric.graph != nullptr) return search(*metric.graph, inquiry);
    const Distances distances(metric, inquiry.control);
    const Lengths lengths(distances, rounded_down);
    if (rounded_down) {
      inquiry.measure = [&](Ball& ball) { ball.radius = lengths.rounded_up(ball); };
    }
    if (inquiry.measure) inquiry.grid = lengths.unit();
    search(metric.table, lengths, inquiry);
  });
}

Solution solve_as_given(const Question& question, unsigned threads, const Control& control) {
  Inquiry inquiry(question, {.threads = threads}, control);
  inquiry.tolerant = question.metric.is_rounded();
  settle(question.metric, inquiry, false);
  return inquiry.solution();
}

}  // namespace kcover
