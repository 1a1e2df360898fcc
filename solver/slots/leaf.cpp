#include "slots/leaf.hpp"

#include <utility>

#include "cnf/refutation.hpp"
#include "core/wording.hpp"
#include "slots/residual.hpp"

namespace kcover::slots {
namespace {

/// About the most that the sum of the growths can take.
std::uint64_t clauses_of_sum(const Slots& slots) {
  const Integer balls = Integer(slots.free_balls()) + slots.slots().size();
  return std::min<Integer>(balls * slots.room() * slots.room() / 2, slots.thresholds().sum_clauses)
      .get_ui();
}

/// The ways to each open vertex. Nothing if one has none, which the proof then says.
std::optional<std::vector<std::vector<Way>>> ways_to_all(Slots& slots, Proof* proof) {
  const Skeleton& skeleton = slots.skeleton();
  std::vector<std::vector<Way>> ways;
  std::uint64_t entries = 0;
  for (Vertex vertex = 0; vertex < skeleton.size(); ++vertex) {
    if (slots.covered(vertex)) continue;
    slots.afford(entries += ways.emplace_back(slots.ways(vertex)).size());
    if (!ways.back().empty()) continue;
    if (proof != nullptr) {
      proof->add(proof::Branch{{skeleton.point(vertex)}});
      proof->add(proof::EndOfBranch{});
    }
    return std::nullopt;
  }
  return ways;
}

}  // namespace

void finish_leaf(Slots& slots, Effort& effort, Proof* proof,
                 const std::function<bool(const std::vector<Piece>&)>& found) {
  Inquiry& inquiry = effort.inquiry;
  auto ways = ways_to_all(slots, proof);
  if (!ways) return;
  ++inquiry.counters[Count::residuals];
  Residual residual(slots, std::move(*ways), effort);
  const Formula& formula = residual.formula();
  const std::string centres = "the centres of " + counted(slots.slots().size(), "slot");
  inquiry.control.progress("solving: CaDiCaL picks " + centres);
  effort.trouble = "CaDiCaL was choosing " + centres + " under " +
                   counted(formula.clauses.size(), "clause") +
                   ", which is as hard as any formula that the metric encodes";

  bool summed = false;
  const std::uint64_t due =
      effort.steps() + inquiry.thresholds.sum_patience * clauses_of_sum(slots);
  const bool refuted = cnf::refute(formula, effort, proof, [&](const Model& model) {
    if (!found(residual.read(model)) || slots.room() <= 0) return false;
    residual.add_cuts();
    if (effort.steps() >= due && !std::exchange(summed, true)) {
      residual.add_sum();
      effort.trouble += "; many choices differ little in their cost";
    }
    return true;
  });
  if (refuted && proof != nullptr) proof->add_residual(formula, residual.declaration());
}

}  // namespace kcover::slots
