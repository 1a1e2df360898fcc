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
#include "core/readers.hpp"
#include "core/writers.hpp"

namespace {

using namespace kcover;
using Words = std::vector<std::string>;

constexpr std::array modes = {"no certificate", "a certificate, less the writing of its instance",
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
                                  bool certified) const {
    std::filesystem::remove_all(proof_);
    if (certified) arguments.insert(arguments.end(), {"--certificate", proof_});
    arguments.insert(arguments.begin(), program);
    return run_process(arguments, {.output = folder_.file("out"), .errors = "/dev/null"});
  }

  /// The best time of this build and of the other. They take turns, and short runs get more.
  [[nodiscard]] std::pair<double, double> times(const Words& arguments, bool certified) const {
    double now = HUGE_VAL;
    double then = HUGE_VAL;
    for (int turn = 0; turn < (now < 0.05 ? 15 : now < 0.5 ? 3 : 2); ++turn) {
      const ProcessResult theirs = run(other_, arguments, certified);
      const ProcessResult ours = run("build/kcover", arguments, certified);
      if (ours.code != theirs.code || (ours.code != 0 && ours.code != 10 && ours.code != 20)) {
        throw Error(fmt::format("{}: exit status {} and {}", arguments[1], ours.code, theirs.code));
      }
      now = std::min(now, ours.cpu_seconds);
      then = std::min(then, theirs.cpu_seconds);
    }
    return {now, then};
  }

  /// The time that it takes to write the instance of the last `solve`; 0 after `verify`.
  [[nodiscard]] double writing_seconds() const {
    if (!std::filesystem::exists(proof_ + "/instance.kcover")) return 0;
    LineReader in(proof_ + "/instance.kcover");
    const InstanceFile file = parse_instance_file(in);
    int copies = 0;
    return best_cpu_seconds([&] {
      write_file(fmt::format("{}/copy-{}", proof_, ++copies),
                 [&](std::ostream& out) { write_question(out, file.question(), file.labels); });
    });
  }

  void both(const std::string& title, const Words& arguments) {
    const auto [now, then] = times(arguments, false);
    const auto [with, theirs] = times(arguments, true);
    const std::array ratios = {now / then, (with - writing_seconds()) / theirs, with / theirs};
    for (std::size_t mode = 0; mode < modes.size(); ++mode)
      ratios_.at(mode).push_back(ratios.at(mode));
    fmt::print(
        "{:<48} {:7.3f} s = {:4.2f} x; certified {:7.3f} s = {:4.2f} x, or {:4.2f} x in all\n",
        title, now, ratios[0], with, ratios[1], ratios[2]);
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
  std::string proof_ = folder_.file("proof");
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
