#pragma once

#include <vector>

#include "checkers/checkers.hpp"
#include "core/line_reader.hpp"

namespace kcover::certificate {

struct Literal {
  std::uint32_t code = 0;  ///< 2v for variable v, which counts from 0, and 2v + 1 for its negation

  Literal operator~() const { return {code ^ 1}; }
  auto operator<=>(const Literal&) const = default;
};
using Clause = std::vector<Literal>;

/// The clause's literals, sorted, each once.
Clause distinct_literals(Clause clause);
/// Reads DIMACS literals up to the 0 that must end `words`.
Clause read_clause(const LineReader& in, std::string_view words, std::uint32_t variables);

/// Returns if `proof`, in textual DRAT with one step on a line, refutes the formula. Otherwise it
/// throws InputError with the line and the cause. `held` bytes count against `cap` already.
void check_drat(std::uint32_t variables, const std::vector<Clause>& formula, LineReader& proof,
                std::uint64_t held = 0, std::uint64_t cap = default_proof_memory);

}  // namespace kcover::certificate
