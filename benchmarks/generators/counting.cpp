// The 4g + 1 variables are cut in two random ways into groups of four and one group of five. At
// most two in each group of the first way are false, and at most two in each of the second true.
// That allows 4g variables in all. No parity is involved, so Gaussian elimination finds nothing.

#include "families.hpp"

namespace kcover::generators {

Formula counting_formula(Random& random, std::uint32_t variables) {
  Formula formula{variables, {}};
  for (const bool positive : {true, false}) {
    Clause all;
    for (std::uint32_t variable = 0; variable < variables; ++variable) {
      all.emplace_back(Variable{variable}, positive);
    }
    random.shuffle(all);
    for (std::uint32_t first = 0; first + 1 < variables; first += 4) {
      const std::uint32_t end = first + 5 == variables ? variables : first + 4;
      for (std::uint32_t a = first; a < end; ++a) {
        for (std::uint32_t b = a + 1; b < end; ++b) {
          for (std::uint32_t c = b + 1; c < end; ++c) {
            formula.clauses.push_back(distinct_literals({all[a], all[b], all[c]}));
          }
        }
      }
    }
  }
  return formula;
}

}  // namespace kcover::generators
