#pragma once

#include "benchmarks/generators.hpp"
#include "kcover/reduce.hpp"

namespace kcover::suites {

/// The least number of variables, from `variables` upwards, at which the family has twins.
std::uint64_t twin_variables(Family family, std::uint64_t variables);

/// The twin that has the spec's answer, of a pair that the rest of the arguments decide. Their
/// literals have the same degrees. Under `options` the two give instances with the same k, points
/// and edges, and choice instances the same degrees, unless that fails in many draws running.
/// Throws Error, and Stopped. A family with one answer has no twins, and gives one formula. The
/// result has no `twin`.
GeneratedFormula draw_twin(const FormulaSpec& spec, const ReduceOptions& options,
                           const Control& control);

}  // namespace kcover::suites
