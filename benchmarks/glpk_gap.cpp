#include "glpk_gap.hpp"

#include <cmath>
#include <fstream>

#include "core/format.hpp"
#include "core/output.hpp"

namespace kcover {

std::optional<double> glpk_loose_objective(const std::string& report) {
  std::ifstream in(report);
  for (std::string line; std::getline(in, line);) {
    if (!line.starts_with("Objective:")) continue;
    const double objective = std::strtod(line.c_str() + line.find('=') + 1, nullptr);
    if (std::abs(objective) >= 5e6) return std::round(objective);
    break;
  }
  return std::nullopt;
}

// Neither format has a constant that all versions of GLPK read alike, so a variable is fixed at 1.
void write_shifted_model(const std::string& model, double amount, const std::string& copy) {
  std::ifstream in(model);
  write_file(copy, [&](std::ostream& out) {
    for (std::string line; std::getline(in, line);) {
      if (line == "Subject To") out << fmt::format(" {:+.0f} shift\n", -amount);
      if (line == "Binary") out << "Bounds\n shift = 1\n";
      if (line == "RHS") out << fmt::format("    shift cost {:.0f}\n", -amount);
      if (line == "ENDATA") out << " FX bound shift 1\n";
      out << line << '\n';
    }
  });
}

}  // namespace kcover
