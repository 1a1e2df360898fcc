#pragma once

#include <functional>

#include "kcover/formula.hpp"
#include "turns/effort.hpp"

namespace kcover::cnf {

/// Gives each model that CaDiCaL finds to `cut_off`, which adds clauses against it to the formula,
/// or returns false to give up. Returns whether the formula ends unsatisfiable. Then the last
/// refutation in `proof`, unless that is null, is of the whole formula. Throws Stopped.
bool refute(const Formula& formula, Effort& effort, Proof* proof,
            const std::function<bool(const Model&)>& cut_off);

}  // namespace kcover::cnf
