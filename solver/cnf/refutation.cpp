#include "cnf/refutation.hpp"

#include <cmath>

#include "invariant.hpp"
#include "sat/sat.hpp"

namespace kcover::cnf {
namespace {

/// CaDiCaL on a growing formula, with its work counted in steps.
class MeteredSolver {
 public:
  /// With a `proof`, it writes a refutation there.
  MeteredSolver(const Formula& formula, Effort& effort, Proof* proof)
      : formula_(formula),
        effort_(effort),
        solver_({}, {proof != nullptr ? proof->begin_refutation() : nullptr,
                     [this](std::uint64_t conflicts) {
                       effort_.spend(steps_a_heartbeat + conflicts * steps_a_conflict_);
                     }}) {}

  bool has_model() {
    for (; given_ < formula_.clauses.size(); ++given_) {
      const Clause& clause = formula_.clauses[given_];
      effort_.spend(2 * steps_of::allocation + clause.size() * steps_of::long_number);
      solver_.add(clause);
      literals_ += clause.size();
    }
    // CaDiCaL tells only of its conflicts, whose cost grows about as the root of the formula.
    steps_a_conflict_ = steps_a_root * static_cast<std::uint64_t>(std::sqrt(literals_));
    effort_.spend(steps_a_call + formula_.variables * steps_of::allocation + literals_);
    return solver_.solve() == SatAnswer::satisfiable;
  }

  [[nodiscard]] Model model() const { return solver_.model(formula_.variables); }

 private:
  static constexpr std::uint64_t steps_a_call = 30'000;
  static constexpr std::uint64_t steps_a_heartbeat = 3'000;
  static constexpr std::uint64_t steps_a_root = 300;

  const Formula& formula_;
  Effort& effort_;
  SatSolver solver_;
  std::size_t given_ = 0;
  std::uint64_t literals_ = 0;
  std::uint64_t steps_a_conflict_ = 0;
};

}  // namespace

bool refute(const Formula& formula, Effort& effort, Proof* proof,
            const std::function<bool(const Model&)>& cut_off) {
  Counters& counters = effort.inquiry.counters;
  std::uint64_t cuts = 0;
  for (MeteredSolver solver(formula, effort, proof);; ++cuts) {
    ++counters[Count::sat_calls];
    if (!solver.has_model()) break;
    if (!cut_off(solver.model())) return false;
    ++counters[Count::cuts];
  }
  // Between its calls CaDiCaL takes back eliminated clauses, which DRAT cannot express.
  if (proof != nullptr && cuts > 0) {
    invariant(!MeteredSolver(formula, effort, proof).has_model(), "a refuted CNF stays so");
  }
  return true;
}

}  // namespace kcover::cnf
