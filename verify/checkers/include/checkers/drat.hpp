#pragma once

#include "checkers/checkers.hpp"
#include "core/line_reader.hpp"
#include "kcover/formula.hpp"

namespace kcover {

/// Returns if `proof`, in textual DRAT with one step on a line, refutes the formula. Otherwise it
/// throws InputError with the line and the cause. `held` bytes count against `cap`
/// already. Throws Stopped.
void check_drat(const Formula& formula, LineReader& proof, std::uint64_t held = 0,
                std::uint64_t cap = default_proof_memory);

/// Reads DIMACS literals up to the 0 that must end `words`.
Clause read_clause(const LineReader& in, std::string_view words, std::uint32_t variables);

}  // namespace kcover
