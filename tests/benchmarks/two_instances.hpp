#pragma once

#include <filesystem>

#include "benchmarks/runner.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "tests/support/support.hpp"

namespace kcover::test {

using namespace suites;
namespace fs = std::filesystem;

/// A satisfiable formula and an unsatisfiable one, small enough for any solver.
struct Suite {
  TemporaryFolder work;
  std::string folder = work.file("suite");
  std::string results = work.file("results.jsonl");
  Manifest manifest;

  explicit Suite(int variables = 3) {
    const std::string start = fmt::format("p cnf {} 4\n1 2 0\n-1 2 0\n-2 3 0\n", variables);
    write_text(work.file("yes.cnf"), start + "2 -3 0\n");
    write_text(work.file("no.cnf"), start + "-2 -3 0\n");
    manifest =
        generate(spec_of_folder(work.path(), {Construction::planar}, Gadget::compact), folder);
  }

  explicit Suite(const Spec& spec) : manifest(generate(spec, folder)) {}

  [[nodiscard]] Graph graph(const Entry& entry) const {
    return read_instance(folder + "/" + entry.instance.path).graph;
  }

  /// The results on the satisfiable instance, then the other.
  std::array<Result, 2> attempts(std::string solver, const RunLimits& limits = {.seconds = 60}) {
    for (auto at = solver.find("KCOVER"); at != std::string::npos; at = solver.find("KCOVER")) {
      solver.replace(at, 6, "'" + built_file("kcover") + "'");
    }
    fs::remove(results);
    suites::run(folder, manifest, {solver, "", built_file("kcover"), limits}, results);
    const std::vector<Result> found = read_results({results});
    const std::size_t yes = manifest.instances[0].satisfiable == true ? 0 : 1;
    return {found.at(yes), found.at(1 - yes)};
  }

  /// How the run on the satisfiable instance ended, what it claimed, its cover and its grade.
  std::string facts(const std::string& solver, const RunLimits& limits = {.seconds = 60}) {
    const Result result = attempts(solver, limits)[0];
    const auto [ended, claim, cover] = result.facts.value_or(Facts()).names();
    return fmt::format("{} {} {} {}", ended, claim, cover, name(result.grade));
  }

  /// The grades on the satisfiable instance, then the other.
  std::string grades(const std::string& solver, const RunLimits& limits = {.seconds = 60}) {
    const auto [yes, no] = attempts(solver, limits);
    return fmt::format("{} {}", name(yes.grade), name(no.grade));
  }

  Outcome run_cli(std::vector<std::string> more) const {
    more.insert(more.begin(), {"suite", "run", folder});
    return run_kcover(more);
  }
};

}  // namespace kcover::test
