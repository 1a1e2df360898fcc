#pragma once

#include <optional>
#include <string>

/// GLPK drops a branch that cannot gain more than 1e-7 of the best cost so far, and glpsol has no
/// option for that. With whole costs it can miss a better solution from 1e7 on. Subtracting the
/// best cost from the objective brings the tolerance below 1, so a second run closes the gap.
namespace kcover {

/// The objective in glpsol's report, if it is so far from 0 that the tolerance may hide a gain
/// of 1.
std::optional<double> glpk_loose_objective(const std::string& report);

/// Copies an LP or MPS export, with `amount` taken off its objective.
void write_shifted_model(const std::string& model, double amount, const std::string& copy);

}  // namespace kcover
