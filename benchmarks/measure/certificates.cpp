// Certifies the optimum for each unsatisfiable formula of ../shared/data/answers.tsv that has at
// most 100 variables, on shuffled files of all four gadgets, and times the check against the
// solver. Where drat-trim is on PATH, it checks the proofs too.

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "benchmarks/measuring.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "kcover/reduce.hpp"

namespace {

using namespace kcover;

constexpr std::uint64_t most_points = 1'500'000;

bool passes_drat_trim(const std::string& folder) {
  for (int number = 1;; ++number) {
    const std::string stem = fmt::format("{}/residual-{}", folder, number);
    if (!std::filesystem::exists(stem + ".cnf")) return true;
    run_process({"drat-trim", stem + ".cnf", stem + ".drat"}, {.output = stem + ".log"});
    std::ifstream log(stem + ".log");
    const std::string text{std::istreambuf_iterator<char>(log), {}};
    if (text.find("s VERIFIED") == std::string::npos) return false;
  }
}

struct Tally {
  int instances = 0;
  int passed = 0;
  double worst_ratio = 0;
};

void certify(const std::string& title, const Formula& formula, const ReduceOptions& options,
             Tally& tally) {
  const TemporaryFolder folder;
  const std::string file = folder.file("x.kcover");
  const std::string proof = folder.file("proof");
  try {
    write_file(file,
               [&](std::ostream& out) { write_instance(out, reduce(formula, options).instance); });
  } catch (const LimitError&) {
    return;
  }
  const double solving = run_built_kcover({"solve", file}).process.cpu_seconds;
  const double writing =
      run_built_kcover({"solve", file, "--certificate", proof}).process.cpu_seconds;
  const KcoverRun check = run_built_kcover({"check", file, "--certificate", proof});
  const bool passed = check.process.code == 0 &&
                      check.out.find("; over the") != std::string::npos &&
                      (!on_path("drat-trim") || passes_drat_trim(proof));
  const double ratio = check.process.cpu_seconds / solving;
  fmt::print("{:<26} {:<7} {:<8} solve {:6.3f} s, certified {:6.3f} s, check {:4.1f} x  {}\n",
             title, name(options.gadget), name(options.construction), solving, writing, ratio,
             passed ? "valid" : "FAILED");
  ++tally.instances;
  tally.passed += passed ? 1 : 0;
  tally.worst_ratio = std::max(tally.worst_ratio, ratio);
}

int measure() {
  const auto data = public_data("");
  if (!data) return 0;
  std::ifstream rows(*data + "answers.tsv");
  Tally tally;
  for (std::string file, answer; rows >> file >> answer;) {
    if (answer != "UNSAT") continue;
    const Formula formula = read_formula(*data + file);
    if (formula.variables > 100) continue;
    for (const Gadget gadget : {Gadget::compact, Gadget::paper}) {
      // A formula that is too large once it is in the class goes in as it is.
      for (const Construction construction : {Construction::planar, Construction::doubling}) {
        const int before = tally.instances;
        ReduceOptions options{.construction = construction,
                              .gadget = gadget,
                              .shuffle = 1,
                              .max_points = most_points};
        certify(file, formula, options, tally);
        if (tally.instances > before) continue;
        options.outside = ReduceOptions::Outside::keep;
        options.max_points = default_max_points;
        certify(file + "*", formula, options, tally);
      }
    }
  }
  fmt::print("* not transformed into the class, which would pass {} points\n",
             with_commas(most_points));
  fmt::print(
      "{} of {} certificates pass{}; checking takes at most {:.1f} times as long as solving\n",
      tally.passed, tally.instances, on_path("drat-trim") ? ", with drat-trim too" : "",
      tally.worst_ratio);
  return tally.passed == tally.instances ? 0 : 1;
}

}  // namespace

int main() { return run_measurement(measure); }
