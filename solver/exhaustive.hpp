#pragma once

#include "solver/solver.hpp"

namespace kcover {

/// The reference solver: exponential, short, and independent of the other solvers. It keeps the
/// contract of solve(). Throws LimitError past a thousand points.
Solution solve_exhaustive(const Question& question, const Control& control);

}  // namespace kcover
