#pragma once

#include <optional>
#include <string>

#include "core/question.hpp"
#include "kcover/verify.hpp"

/// The steps of a verification. When the control expires, these leave the run's verdict unknown.
namespace kcover {

/// Decides the question's budget, checks the cover, and compares with the formula's answer. `how`
/// goes to the solver.
VerifyRun compare(const Question& question, bool satisfiable, const SolveOptions& how,
                  const Control& control = {});

/// As above, and checks all else that the theorem and the reduction promise. `solution` is that of
/// decide().
VerifyRun compare(const Reduction& reduction, const std::optional<Assignment>& solution,
                  const SolveOptions& how, const Control& control = {});

/// Turns an agreement into a mismatch if the instance is not planar.
void require_planar(VerifyRun& run, const Instance& instance, const Control& control = {});

/// CaDiCaL's answer to a problem.
struct Decision {
  Formula encoding{};
  std::optional<Model> model{};          ///< of the encoding
  std::optional<Assignment> solution{};  ///< checked on the problem itself
};

/// Throws Stopped, and LimitError if the problem's encoding is too large.
Decision decide(const Problem& problem, const Control& control = {},
                const std::string& proof_path = "");

/// "these 3 balls cost 6", "this ball costs 4".
std::string describe_cost(const Cover& cover);

}  // namespace kcover
