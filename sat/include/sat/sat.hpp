#pragma once

#include <memory>
#include <optional>
#include <string>

#include "kcover/formula.hpp"

namespace kcover {

enum class SatAnswer { satisfiable, unsatisfiable, undecided };

/// CaDiCaL, incremental, behind an interface that cannot make it print or abort.
class SatSolver {
 public:
  /// With a `proof_path`, a textual DRAT proof is complete there once solve() says unsatisfiable;
  /// the solver takes no more calls after that.
  explicit SatSolver(const Control& control = {}, const std::string& proof_path = "");
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;
  ~SatSolver();

  void add(const Clause& clause);
  void add(const Formula& formula);

  /// Undecided only if `max_conflicts` is reached. Throws Stopped.
  SatAnswer solve(const std::vector<Literal>& assumptions = {},
                  std::optional<int> max_conflicts = std::nullopt);

  /// The first `variables` values of the model. The last call must be a satisfiable solve().
  [[nodiscard]] Model model(std::uint32_t variables) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// A model, or nothing if the formula is unsatisfiable. Throws Stopped.
std::optional<Model> find_model(const Formula& formula, const Control& control = {},
                                const std::string& proof_path = "");

}  // namespace kcover
