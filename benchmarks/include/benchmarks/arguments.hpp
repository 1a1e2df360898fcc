#pragma once

#include <array>
#include <string_view>

#include "kcover/formula.hpp"

namespace kcover {

/// A short reason for a formula's answer, which takes no search to confirm.
enum class Argument {
  model,     ///< an assignment satisfies it
  parity,    ///< some of the parities that its clauses spell out add up to 0 = 1
  counting,  ///< it needs more true and false variables than it has
  matching,  ///< counting turns its clauses into parities, and no solution of those is a model
};

inline constexpr std::array<std::string_view, 4> argument_names = {"model", "parity", "counting",
                                                                   "matching"};

constexpr std::string_view name(Argument argument) {
  return argument_names.at(static_cast<std::size_t>(argument));
}

/// Whether the argument shows that the formula is unsatisfiable. It is sound for any formula, and
/// uses nothing but the clauses. Throws Stopped.
bool refutes(Argument argument, const Formula& formula, const Control& control = {});

}  // namespace kcover
