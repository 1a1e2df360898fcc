// Times this build beside another kcover program, whose path is the argument: on our own gadgets,
// the public formulas and the ordinary data sets. Answers that differ end the run with an error.

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <utility>

#include "benchmarks/measuring.hpp"
#include "core/format.hpp"
#include "core/output.hpp"

namespace {

using namespace kcover;
using Words = std::vector<std::string>;

constexpr std::array modes = {"no certificate", "a certificate without its instance",
                              "a whole certificate"};

class Comparison {
 public:
  explicit Comparison(std::string other) : other_(std::move(other)) {}

  void gadgets() {
    struct Kind {
      std::string family, construction, gadget;
      Words sizes;
    };
    const std::string formula = folder_.file("f.cnf");
    const std::string instance = folder_.file("x.kcover");
    for (const Kind& kind : {Kind{"planar", "planar", "compact", {"24", "200", "1000"}},
                             Kind{"planar", "planar", "paper", {"24", "400"}},
                             Kind{"bounded", "doubling", "compact", {"12", "100", "400"}},
                             Kind{"bounded", "doubling", "paper", {"12", "50"}}}) {
      for (const std::string& size : kind.sizes) {
        for (const std::string answer : {"sat", "unsat"}) {
          run_built_kcover(
              {"generate", kind.family, "--vars", size, "--answer", answer, "-o", formula});
          run_built_kcover({"reduce", formula, "--to", kind.construction, "--gadget", kind.gadget,
                            "--shuffle", "1", "-o", instance});
          const std::string title =
              fmt::format("{} {}, k = {}, {}", kind.gadget, kind.construction, size, answer);
          both(title + ", budget", {"solve", instance, "--budget", "file"});
          both(title + ", optimum", {"solve", instance});
        }
      }
    }
    summarise("our own gadgets");
  }

  void formulas(const std::string& data) {
    std::ifstream rows(data + "answers.tsv");
    for (std::string row; std::getline(rows, row);) {
      const std::string file = row.substr(0, row.find('\t'));
      if (!file.ends_with(".cnf") || file.find("250") != std::string::npos) continue;
      both(file, {"verify", data + file, "--to", "doubling"});
    }
    summarise("public formulas of under 250 variables");
  }

  void ordinary(const std::string& data) {
    std::ifstream rows(data + "optima.tsv");
    for (std::string file, k, optimum; rows >> file >> k >> optimum;) {
      if (file != "file") solve(data, file, k);
    }
    for (const char* file : {"tsplib/pcb442.tsp", "pmed/pmed40.txt", "tsplib/pr1002.tsp"}) {
      solve(data, file, "20");
    }
    for (const char* file : {"tsplib/pcb3038.tsp", "tsplib/usa13509.tsp"}) solve(data, file, "5");
    summarise("ordinary data");
  }

 private:
  void solve(const std::string& data, const std::string& file, const std::string& k) {
    both(fmt::format("{}, k = {}", file, k), {"solve", data + file, "-k", k, "--threads", "1"});
  }

  [[nodiscard]] ProcessResult run(const std::string& program, Words arguments,
                                  std::size_t mode) const {
    const std::string proof = folder_.file("proof");
    std::filesystem::remove_all(proof);
    if (mode == 1 && arguments[0] == "solve") {  // which keeps a user's file of this name
      std::filesystem::create_directory(proof);
      std::ofstream(proof + "/instance.kcover").put('c');
    }
    if (mode > 0) arguments.insert(arguments.end(), {"--certificate", proof});
    arguments.insert(arguments.begin(), program);
    return run_process(arguments, {.output = folder_.file("out"), .errors = "/dev/null"});
  }

  /// The programs take turns, and the best time of each counts. Short runs get more turns.
  void both(const std::string& title, const Words& arguments) {
    fmt::print("{:<48}", title);
    for (std::size_t mode = 0; mode < modes.size(); ++mode) {
      double now = HUGE_VAL;
      double then = HUGE_VAL;
      for (int turn = 0; turn < (now < 0.05 ? 15 : now < 0.5 ? 3 : 2); ++turn) {
        const ProcessResult ours = run("build/kcover", arguments, mode);
        const ProcessResult theirs = run(other_, arguments, mode);
        if (ours.code != theirs.code || (ours.code != 0 && ours.code != 10 && ours.code != 20)) {
          throw Error(fmt::format("{}: exit status {} and {}", title, ours.code, theirs.code));
        }
        now = std::min(now, ours.cpu_seconds);
        then = std::min(then, theirs.cpu_seconds);
      }
      ratios_.at(mode).push_back(now / then);
      fmt::print("  {:6.3f} s / {:6.3f} s = {:4.2f}", now, then, now / then);
    }
    fmt::print("\n");
  }

  void summarise(const std::string& title) {
    for (std::size_t mode = 0; mode < modes.size(); ++mode) {
      const std::vector<double> ratios = std::exchange(ratios_.at(mode), {});
      double logs = 0;
      for (const double ratio : ratios) logs += std::log(ratio);
      fmt::print("-- {}, {}: {} runs, geometric mean {:.2f}, at most {:.2f}\n", title,
                 modes.at(mode), ratios.size(), std::exp(logs / static_cast<double>(ratios.size())),
                 std::ranges::max(ratios));
    }
  }

  std::string other_;
  TemporaryFolder folder_;
  std::array<std::vector<double>, modes.size()> ratios_;
};

}  // namespace

int main(int count, char** arguments) {
  return run_measurement([&] {
    if (count < 2) {
      fmt::print("skipped: name another kcover program to compare with\n");
      return 0;
    }
    Comparison comparison(arguments[1]);
    comparison.gadgets();
    if (const auto data = public_data("")) {
      comparison.formulas(*data);
      comparison.ordinary(*data);
    }
    return 0;
  });
}
