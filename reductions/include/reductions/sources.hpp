#pragma once

#include <array>
#include <span>
#include <string_view>

#include "kcover/reduce.hpp"

/// The table of problems that reductions start from. What stands here judges the reductions, and so
/// shares no code with them.
namespace kcover {

struct SourceProblem {
  Source source = Source::cnf;
  std::string_view name;
  std::string_view alias{};       ///< another spelling
  std::string_view bound{};       ///< the option that gives GraphProblem::bound, as "--size S"
  std::string_view bound_help{};  ///< and its help
  std::string_view yes;           ///< the answers, in words
  std::string_view no;
  std::string_view solution;  ///< what a solution is called
  /// How `lift` prints a solution, and the field that holds it in JSON.
  enum class Form { literals, values, members } form = Form::literals;
  std::string_view field;

  /// A plain formula that is satisfiable exactly if the answer is yes. May throw LimitError.
  Formula (*encode)(const Problem&, const Control&) = nullptr;
  /// The solution in a model of that formula.
  Assignment (*decode)(const Problem&, const Model&) = nullptr;
  /// Checks on the problem itself.
  bool (*is_solution)(const Problem&, const Assignment&) = nullptr;

  /// "--size".
  [[nodiscard]] std::string_view bound_flag() const {
    return bound.substr(0, bound.find_first_of(", "));
  }
};

/// In the order of Source.
std::span<const SourceProblem> sources();

const SourceProblem& source_of(Source source);
const SourceProblem& source_of(const Problem& problem);

/// Null if no source has this name or alias.
const SourceProblem* find_source(std::string_view name);

/// Throws Error if a literal or an edge is out of range, or a bound is 0.
void require_well_formed_problem(const Problem& problem);

}  // namespace kcover
