// Runs `kcover verify` on public formulas and graphs, the largest included, and compares with their
// known answers. An argument picks one part: formulas, choice, graphs or counted.

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>

#include "benchmarks/measuring.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "core/wording.hpp"
#include "kcover/transform.hpp"
#include "process/process.hpp"
#include "sat/sat.hpp"

namespace {

using namespace kcover;

struct Case {
  std::string file;
  bool yes = false;
  std::vector<std::string> options{};
};

struct Outcome {
  ProcessResult process{};
  std::string sizes{};
  std::string verdict{};
  bool planar = false;  ///< a planar run took part
};

Outcome run_verify(const std::string& data, const Case& given) {
  const TemporaryFolder folder;
  std::vector<std::string> command = {"build/kcover", "verify", "--json",         "--threads", "1",
                                      "--time-limit", "600",    data + given.file};
  command.insert(command.end(), given.options.begin(), given.options.end());
  Outcome outcome{run_process(command, {.output = folder.file("out"), .errors = "/dev/null"})};
  auto result = nlohmann::json::parse(std::ifstream(folder.file("out")), nullptr, false);
  if (!result.is_object()) result = {{"verdict", "no output"}};
  outcome.verdict = result.at("verdict");
  if (outcome.verdict == "agree" && result.at("satisfiable") != given.yes) {
    outcome.verdict = "wrong answer";
  }
  for (const auto& run : result.value("runs", nlohmann::json::array())) {
    const std::string construction = run.at("construction");
    outcome.planar = outcome.planar || construction == "planar";
    outcome.sizes += fmt::format("  {} k = {}, {}{}", construction, with_commas(run.at("k")),
                                 counted(run.at("points"), "point"),
                                 run.at("counted").get<bool>() ? " (counted)" : "");
  }
  return outcome;
}

/// Returns whether all agree.
bool run_cases(const std::string& title, const std::string& data, const std::vector<Case>& cases) {
  std::size_t agreed = 0;
  std::size_t planar = 0;
  double seconds = 0;
  for (const Case& given : cases) {
    const Outcome outcome = run_verify(data, given);
    std::string name = given.file;
    for (const std::string& option : given.options) name += " " + option;
    fmt::print("{:<60} {:<3} {:>7.2f} s {:>5} MB  {}{}\n", name, given.yes ? "yes" : "no",
               outcome.process.cpu_seconds, outcome.process.peak_bytes / 1'000'000, outcome.verdict,
               outcome.sizes);
    agreed += outcome.verdict == "agree" ? 1 : 0;
    planar += outcome.planar ? 1 : 0;
    seconds += outcome.process.cpu_seconds;
  }
  fmt::print("{}: {} of {} agree{}, in {:.1f} CPU seconds\n\n", title, agreed, cases.size(),
             planar > 0 ? fmt::format(", {} with a planar run", planar) : "", seconds);
  return agreed == cases.size();
}

std::vector<Case> formulas(const std::string& data) {
  std::ifstream rows(data + "answers.tsv");
  std::vector<Case> cases;
  for (std::string file, answer; rows >> file >> answer;) {
    if (file != "file") cases.push_back({file, answer == "SAT"});
  }
  return cases;
}

bool measure_choice(const std::string& data) {
  bool holds = true;
  for (int group = 2; group <= 5; ++group) {
    std::vector<Case> cases;
    for (Case given : formulas(data)) {
      const auto is = [&](const char* name) { return given.file.find(name) != std::string::npos; };
      given.options = {"--to", "choice", "--group", std::to_string(group)};
      if (group == 2 ? !is("uf250-") : is("uf20-") || is("uf50-")) cases.push_back(given);
    }
    holds = run_cases(fmt::format("groups of {}", group), data, cases) && holds;
  }
  return holds;
}

std::vector<Case> graphs() {
  std::vector<Case> cases;
  const auto add = [&](const std::string& file, const char* from, const char* flag, int yes,
                       int no) {
    for (const int bound : {yes, no}) {
      cases.push_back(
          {"graphs/" + file, bound == yes, {"--from", from, flag, std::to_string(bound)}});
    }
  };
  add("queen5_5.col", "colouring", "--colours", 5, 4);
  add("queen6_6.col", "colouring", "--colours", 7, 6);
  add("queen5_5.col", "domination", "--size", 3, 2);
  add("queen6_6.col", "domination", "--size", 3, 2);
  add("bremen_subgraph_20.gr", "domination", "--size", 9, 5);
  return cases;
}

/// The floor is the work that any planar verification has: to planarise, and to decide the result.
bool measure_counted(const std::string& data) {
  const Case given{"cnf/uuf100-01.cnf", false, {"--to", "planar"}};
  const Outcome outcome = run_verify(data, given);
  const double start = cpu_seconds();
  const Formula planar = to_planar(read_formula(data + given.file)).formula;
  const double transform = cpu_seconds() - start;
  const bool satisfiable = find_model(planar).has_value();
  const double floor = cpu_seconds() - start;
  const double ratio = outcome.process.cpu_seconds / floor;
  fmt::print(
      "{}:{}: {} in {:.1f} s and {} MB\n"
      "that is {:.2f} times the transform ({:.1f} s) plus CaDiCaL on its result ({:.1f} s)\n",
      given.file, outcome.sizes, outcome.verdict, outcome.process.cpu_seconds,
      outcome.process.peak_bytes / 1'000'000, ratio, transform, floor - transform);
  return outcome.verdict == "agree" && !satisfiable && ratio <= 10 &&
         outcome.process.peak_bytes < 2'000'000'000;
}

int measure(const std::string& part) {
  const std::vector<std::string> parts = {"", "formulas", "choice", "graphs", "counted"};
  if (std::ranges::count(parts, part) == 0) throw Error("there is no part named " + part);
  const auto data = public_data("");
  if (!data) return 0;
  const auto wanted = [&](const char* name) { return part.empty() || part == name; };
  bool holds = true;
  if (wanted("formulas")) holds = run_cases("formulas", *data, formulas(*data));
  if (wanted("choice")) holds = measure_choice(*data) && holds;
  if (wanted("graphs")) holds = run_cases("graphs", *data, graphs()) && holds;
  if (wanted("counted")) holds = measure_counted(*data) && holds;
  return holds ? 0 : 1;
}

}  // namespace

int main(int count, char** arguments) {
  return run_measurement([&] { return measure(count > 1 ? arguments[1] : ""); });
}
