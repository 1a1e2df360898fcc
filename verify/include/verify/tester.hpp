#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "kcover/verify.hpp"
#include "verify/formulas.hpp"

/// Tests a reduction on many small formulas, and shrinks the first one on which it fails.
namespace kcover {

enum class Fault { mismatch, not_planar, crash, hang, nonsense };

/// "mismatch", "not-planar" and so on.
std::string_view name(Fault fault);

/// Whether the fault lies in an instance, rather than in a reducer that gave none.
constexpr bool is_of_instance(Fault fault) {
  return fault == Fault::mismatch || fault == Fault::not_planar;
}

/// What a Reducer throws when it has no instance to give.
class ReducerFailure : public Error {
 public:
  ReducerFailure(Fault kind, const std::string& cause) : Error(cause), fault(kind) {}
  Fault fault;
};

/// Gives an instance that has a budget.
using Reducer = std::function<Instance(const Formula&, const Control&)>;

/// Runs a shell command on the formula's file {in}, and reads the instance from {out}, or from
/// standard output if the command has no {out}. Throws Error if it has no {in}.
Reducer outside_reducer(const std::string& command, double seconds, std::uint64_t max_points);

struct TesterOptions {
  std::uint64_t count = 0;  ///< random formulas, after the tiny ones
  std::uint32_t max_variables = 6;
  FormulaClass formula_class = FormulaClass::any;
  Reducer reducer{};  ///< if empty, the constructions of `verify` are tested
  /// The seed gives the formulas too. An automatic gadget stands for both.
  VerifyOptions verify{};
  bool expect_planar = false;
  double solver_seconds = 10;  ///< for one instance, which is then left undecided
};

struct Finding {
  Fault fault = Fault::mismatch;
  std::string explanation{};
  Formula formula{};
  std::optional<Instance> instance{};
  /// For a mismatch: a cover that is too cheap, or the cheapest one, which is too dear.
  std::optional<Cover> cover{};
  std::optional<Model> model{};
};

struct TestReport {
  Verdict verdict = Verdict::unknown;  ///< unknown too if the reducer failed
  std::uint64_t formulas = 0;          ///< tested, with the one that failed
  std::uint64_t tiny = 0;
  std::uint64_t satisfiable = 0;
  std::uint64_t instances = 0;
  std::uint64_t undecided = 0;  ///< formulas with an instance that was too large or too hard
  std::optional<Finding> finding{};
  Formula unshrunk{};    ///< the formula on which the fault first showed
  bool minimal = false;  ///< no clause, literal or variable of the finding's formula can go
  bool stopped = false;
  std::map<std::uint64_t, Formula> undecided_formulas{};  ///< by their numbers, from 1
};

/// When the control expires, it returns what is known so far. Throws Error.
TestReport test_reduction(const TesterOptions& options, const Control& control = {});

}  // namespace kcover
