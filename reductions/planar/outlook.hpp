#pragma once

#include <cstdint>
#include <span>

#include "wiring.hpp"

/// Forecasts that spare the search its time on a formula far past the limit. They draw from no
/// random source of the search, so they never change a wiring that it finds.
namespace kcover::planar {

/// Whether a tidied wiring, with the `waiting` clauses still to place, is bound to need several
/// times `max_variables`.
bool is_hopeless(const Wiring& wiring, std::span<const std::uint32_t> waiting,
                 std::uint64_t max_variables, const Control& control);

/// The same before any search. It places clauses without ever moving one, which is fast and
/// wasteful, and so allows a wider margin.
bool starts_hopeless(Wiring wiring, std::span<const std::uint32_t> waiting,
                     std::uint64_t max_variables, const Control& control);

}  // namespace kcover::planar
