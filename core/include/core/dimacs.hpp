#pragma once

#include "core/line_reader.hpp"
#include "kcover/formula.hpp"

namespace kcover {

/// read_formula for input that is already open.
Formula parse_formula(LineReader& in, const DimacsOptions& options = {});

/// Reads literals from `rest` up to the 0 that must end the line.
Clause parse_literals(const LineReader& in, std::string_view rest, std::uint32_t variables);

}  // namespace kcover
