// Bounds the doubling constant of each construction as k grows, on generated formulas of its class.
// Fails unless the doubling gadgets stay flat and the planar one grows.

#include "benchmarks/generators.hpp"
#include "benchmarks/measuring.hpp"
#include "core/format.hpp"
#include "core/wording.hpp"
#include "kcover/reduce.hpp"
#include "verify/inspect.hpp"

namespace {

using namespace kcover;

Doubling print_cells(std::uint64_t k, Construction construction, Gadget gadget) {
  const Family family = construction == Construction::planar ? Family::planar : Family::bounded;
  const Metric metric =
      reduce(generate_formula({family, k, 1}).formula, {construction, gadget}).instance.graph;
  Doubling bounds = bound_doubling(metric, {.samples = 1000});
  fmt::print(" {} | {} to {}{} |", with_commas(point_count(metric)), bounds.packing, bounds.cover,
             bounds.sampled ? "" : " (all balls)");
  return bounds;
}

int measure() {
  fmt::print(
      "| k | doubling, paper: points | constant | doubling, compact: points | constant | "
      "planar, paper: points | constant |\n| --- | --- | --- | --- | --- | --- | --- |\n");
  std::array<std::uint64_t, 2> first{};
  bool holds = true;
  for (std::uint64_t k = 8; k <= 128; k *= 2) {
    fmt::print("| {} |", k);
    for (std::size_t gadget = 0; gadget < first.size(); ++gadget) {
      const Doubling bounds =
          print_cells(k, Construction::doubling, gadget == 0 ? Gadget::paper : Gadget::compact);
      if (first[gadget] == 0) first[gadget] = bounds.cover;
      holds = holds && 2 * bounds.cover <= 3 * first[gadget];
    }
    holds = print_cells(k, Construction::planar, Gadget::paper).packing > k && holds;
    fmt::print("\n");
  }
  fmt::print("doubling within 1.5 times its first value, planar above k: {}\n",
             holds ? "met" : "missed");
  return holds ? 0 : 1;
}

}  // namespace

int main() { return run_measurement(measure); }
