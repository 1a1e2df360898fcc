#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "kcover/reduce.hpp"
#include "kcover/solve.hpp"

namespace kcover {

enum class Verdict { agree, mismatch, unknown };

std::string_view name(Verdict verdict);

struct VerifyOptions {
  std::vector<Construction> constructions{Construction::planar, Construction::doubling};
  Gadget gadget = Gadget::automatic;
  std::uint64_t max_points = default_max_points;
  std::uint64_t seed = 1;     ///< of the shuffle that hides the construction from the solver
  unsigned threads = 0;       ///< 0 for one on each core
  std::string certificate{};  ///< a new or empty folder for the evidence; none is kept if empty
  std::uint64_t group = 3;    ///< as in ReduceOptions
  /// For the constructions whose guards can be counted.
  Counts counts = Counts::past_max_points;
  bool expect_planar = false;  ///< an instance that is given must be planar too
};

/// One instance, solved and compared with the formula's answer.
struct VerifyRun {
  std::optional<Construction> construction{};  ///< none for an instance that was given
  Gadget gadget = Gadget::automatic;
  std::uint64_t points = 0;
  std::uint64_t k = 0;
  Rational budget{};
  Solution solution{};  ///< within_budget, over_budget or unknown
  Verdict verdict = Verdict::unknown;
  std::string fault{};      ///< for a mismatch: what is wrong, in words
  bool certified = false;   ///< a certificate of the answer was written and checked
  std::uint64_t group = 0;  ///< 0 if the construction has none
  /// Less than `points` if some are written as one point with a count.
  std::uint64_t written_points = 0;
  std::optional<Rational> cost{};  ///< of the solution's cover, under the instance's variant
  Variant variant{};
  std::optional<Rational> gap{};
};

struct SkippedRun {
  Construction construction = Construction::planar;
  std::string reason{};
};

struct Verification {
  /// Agreement takes at least one run, and that of every run.
  Verdict verdict = Verdict::unknown;
  std::optional<bool> satisfiable{};  ///< by CaDiCaL, if it got that far
  std::vector<VerifyRun> runs{};
  std::vector<SkippedRun> skipped{};  ///< the constructions that would exceed a limit
  bool stopped = false;               ///< the deadline or an interrupt ended the work
};

/// Decides the formula with CaDiCaL and each construction's instance with the exact solver, and
/// compares. Also checks each instance's class, each cover, and the maps between models and covers.
/// When the control expires, it returns what is known so far. Throws Error.
Verification verify(const Formula& formula, const VerifyOptions& options = {},
                    const Control& control = {});

/// The same for any problem. `satisfiable` is its answer, by a plain encoding that shares no code
/// with the reductions. Unless it is a formula, the default `constructions` stand for `choice`.
Verification verify_problem(const AnyProblem& problem, const VerifyOptions& options = {},
                            const Control& control = {});

/// Whether the instance has a cover within its own budget exactly if the formula is satisfiable.
/// Its variant counts, and if it has a gap, no cover may cost less for an unsatisfiable formula.
/// Uses `threads`, `certificate` and `expect_planar`. Throws Error if there is no budget.
Verification verify(const Formula& formula, const Instance& instance,
                    const VerifyOptions& options = {}, const Control& control = {});

}  // namespace kcover
