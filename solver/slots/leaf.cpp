#include "slots/leaf.hpp"

#include "core/output.hpp"
#include "core/wording.hpp"
#include "invariant.hpp"
#include "sat/sat.hpp"
#include "slots/residual.hpp"
#include "thresholds.hpp"

namespace kcover::slots {
namespace {

/// With no free ball the CNF is all that is left of the problem, and no other method would do
/// better. Counting free balls is hard for CaDiCaL, so then its conflicts are work like any other.
bool has_model(SatSolver& solver, bool metered, Effort& effort) {
  ++effort.inquiry.counters[Count::sat_calls];
  effort.spend(thresholds::steps_a_sat_call);
  if (!metered) return solver.solve() == SatAnswer::satisfiable;
  while (true) {
    const SatAnswer answer = solver.solve({}, thresholds::conflicts_at_a_time);
    if (answer != SatAnswer::undecided) return answer == SatAnswer::satisfiable;
    effort.spend(thresholds::steps_a_conflict * thresholds::conflicts_at_a_time);
  }
}

}  // namespace

void finish_leaf(Slots& slots, Effort& effort, Proof* proof,
                 const std::function<bool(const std::vector<Piece>&)>& found) {
  Inquiry& inquiry = effort.inquiry;
  const Skeleton& skeleton = slots.skeleton();
  std::vector<std::vector<Way>> ways;
  std::uint64_t entries = 0;
  for (Vertex vertex = 0; vertex < skeleton.size(); ++vertex) {
    if (slots.covered(vertex)) continue;
    slots.afford(entries += ways.emplace_back(slots.ways(vertex)).size());
    if (!ways.back().empty()) continue;
    if (proof == nullptr) return;
    proof->add(proof::Branch{{skeleton.point(vertex)}});
    proof->add(proof::EndOfBranch{});
    return;
  }
  ++inquiry.counters[Count::residuals];
  const Integer room = slots.room();
  Residual residual(slots, ways, inquiry.control);
  const Formula& formula = residual.formula();
  effort.spend(formula.clauses.size());
  inquiry.control.progress("solving: CaDiCaL picks the centres of " +
                           counted(slots.slots().size(), "slot"));
  inquiry.trouble = "CaDiCaL was choosing the centres of " + counted(slots.slots().size(), "slot") +
                    " under " + counted(formula.clauses.size(), "clause") +
                    ", which is as hard as any formula that the metric encodes";

  const std::string stem = proof != nullptr ? proof->residual_stem() : "";
  std::uint64_t cuts = 0;
  {
    SatSolver solver(inquiry.control, proof != nullptr ? stem + ".drat" : "");
    solver.add(formula);
    while (has_model(solver, slots.free_balls() > 0, effort)) {
      if (!found(residual.read(solver.model(formula.variables))) || slots.room() <= 0) return;
      for (const Clause& cut : residual.cut()) solver.add(cut);
      ++inquiry.counters[Count::cuts];
      if (++cuts == 100) inquiry.trouble += "; a great many choices differ little in their cost";
    }
  }
  if (proof == nullptr) return;
  // Between its calls CaDiCaL takes back eliminated clauses, which DRAT cannot express.
  if (cuts > 0) {
    invariant(!find_model(formula, inquiry.control, stem + ".drat"), "a refuted CNF stays so");
  }
  write_file(stem + ".cnf", [&](std::ostream& out) { write_formula(out, formula); });
  proof->add_residual(room * skeleton.unit());
}

}  // namespace kcover::slots
