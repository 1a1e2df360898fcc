// Random 3-SAT around a hidden model, with five clauses for each variable. A clause in which the
// model makes t literals true is drawn with weight 2^-t. With equal weights, the commoner sign of
// each variable would point to the model.

#include <algorithm>
#include <set>

#include "families.hpp"

namespace kcover::generators {

Model random_model(Random& random, std::uint32_t variables) {
  Model model;
  while (model.size() < variables) model.push_back(random.coin());
  return model;
}

Formula planted_formula(Random& random, const Model& model) {
  Formula formula{static_cast<std::uint32_t>(model.size()), {}};
  std::set<Clause> taken;
  while (formula.clauses.size() < 5 * model.size()) {
    std::set<Variable> chosen;
    while (chosen.size() < 3) chosen.insert(Variable{random.below(formula.variables)});
    Clause clause;
    for (const Variable variable : chosen) clause.emplace_back(variable, random.coin());
    const auto hits = std::ranges::count_if(clause, [&](Literal l) { return is_true(l, model); });
    if (hits == 0 || random.below(1U << (hits - 1)) != 0) continue;
    if (taken.insert(clause).second) formula.clauses.push_back(std::move(clause));
  }
  return formula;
}

}  // namespace kcover::generators
