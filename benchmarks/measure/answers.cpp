// Runs `kcover verify` on every formula of ../shared/data/answers.tsv, the largest included, and
// compares with the table. Arguments go to verify.

#include <fstream>
#include <nlohmann/json.hpp>

#include "benchmarks/measuring.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "core/process.hpp"

namespace {

using namespace kcover;

std::string size_of(const nlohmann::json& result, const std::string& construction) {
  for (const auto& run : result.value("runs", nlohmann::json::array())) {
    if (run.at("construction") == construction) return with_commas(run.at("points"));
  }
  return "skipped";
}

int measure(const std::vector<std::string>& extra) {
  const auto data = public_data("");
  if (!data) return 0;
  std::ifstream rows(*data + "answers.tsv");
  const auto print_row = [](const auto&... cells) {
    fmt::print("{:<32} {:<6} {:>14} {:>16} {:>8} {:>8}  {}\n", cells...);
  };
  print_row("formula", "answer", "planar points", "doubling points", "CPU s", "peak MB", "verdict");
  const TemporaryFolder folder;
  int formulas = 0;
  int agreed = 0;
  double seconds = 0;
  for (std::string file, answer; rows >> file >> answer;) {
    if (file == "file") continue;
    std::vector<std::string> command = {"build/kcover", "verify", "--json", *data + file};
    command.insert(command.end(), extra.begin(), extra.end());
    const ProcessResult process =
        run_process(command, {.output = folder.file("out"), .errors = "/dev/null"});
    auto result = nlohmann::json::parse(std::ifstream(folder.file("out")), nullptr, false);
    if (!result.is_object()) result = {{"verdict", "no output"}};
    std::string verdict = result.at("verdict");
    if (verdict == "agree" && result.at("satisfiable") != (answer == "SAT"))
      verdict = "wrong answer";
    print_row(file, answer, size_of(result, "planar"), size_of(result, "doubling"),
              fmt::format("{:.2f}", process.cpu_seconds), process.peak_bytes / 1'000'000, verdict);
    ++formulas;
    agreed += verdict == "agree" ? 1 : 0;
    seconds += process.cpu_seconds;
  }
  fmt::print("{} of {} agree, in {:.1f} CPU seconds\n", agreed, formulas, seconds);
  return agreed == formulas ? 0 : 1;
}

}  // namespace

int main(int count, char** arguments) {
  return run_measurement([&] { return measure({arguments + 1, arguments + count}); });
}
