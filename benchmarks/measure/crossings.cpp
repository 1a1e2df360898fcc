// Planarises public formulas and counts what that adds. The last column is the time to refuse a
// formula that cannot fit the default limit on points. The last line is the time that a dry run
// takes to give up on one that is far too dense.

#include "benchmarks/measuring.hpp"
#include "core/format.hpp"
#include "core/wording.hpp"
#include "kcover/reduce.hpp"
#include "reductions/planar.hpp"

namespace {

using namespace kcover;

/// The points of the planar instance, or how long it took to learn that they are too many.
std::string outcome(const Formula& formula) {
  const double start = cpu_seconds();
  try {
    return with_commas(reduce(formula, {Construction::planar}).plan.points);
  } catch (const LimitError&) {
    return fmt::format("refused in {:.2f} s", cpu_seconds() - start);
  }
}

int measure() {
  const auto folder = public_data("cnf/");
  if (!folder) return 0;
  fmt::print(
      "| formula | variables | crossings | two-way | copies | variables after | CPU s | points |\n"
      "| --- | --- | --- | --- | --- | --- | --- | --- |\n");
  for (const char* name :
       {"quinn", "tiny/full4", "dubois20", "hole6", "uf20-01", "uf50-01", "uf100-01"}) {
    const Formula formula = read_formula(*folder + name + ".cnf");
    const double start = cpu_seconds();
    const Planarised result = planarise(formula);
    const double seconds = cpu_seconds() - start;
    fmt::print("| {} | {} | {} | {} | {} | {} | {:.2f} | {} |\n", name, formula.variables,
               with_commas(result.crossings), with_commas(result.two_way_crossings),
               with_commas(result.copies), with_commas(result.transformed.formula.variables),
               seconds, outcome(formula));
  }
  const Formula dense = read_formula(*folder + "uf250-01.cnf");
  const double start = cpu_seconds();
  try {
    fmt::print("uf250-01 has k = {}\n", plan_reduction(dense, {Construction::planar}).k);
  } catch (const LimitError&) {
    fmt::print("a dry run refuses uf250-01 in {:.2f} s\n", cpu_seconds() - start);
  }
  return 0;
}

}  // namespace

int main() { return run_measurement(measure); }
