// Runs `kcover solve` on ordinary data: the known optima, the speed beside a MIP solver, the reach,
// and the inputs on which it slows down. Fails if an answer is wrong or a target is missed. With
// the argument "million", it runs only the largest input.

#include <algorithm>
#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>

#include "benchmarks/measuring.hpp"
#include "benchmarks/peers.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "core/random.hpp"
#include "core/wording.hpp"
#include "kcover/check.hpp"
#include "kcover/metric_file.hpp"

namespace {

using namespace kcover;

constexpr double speed_target = 30;
constexpr std::uint64_t gigabyte = 1'000'000'000;

struct Run {
  std::string status = "no answer";
  Rational cost{};
  Rational lower_bound{};
  ProcessResult process{};

  [[nodiscard]] bool optimal() const { return status == "optimal"; }
};

/// Equal if `expected` is whole, and otherwise within one part in 10^9.
bool agrees(const Rational& found, const Rational& expected) {
  return found == expected ||
         (expected.get_den() != 1 && abs(found - expected) * 1'000'000'000 <= expected);
}

class Measurement {
 public:
  int run(bool only_million) {
    if (const auto folder = public_data(""); folder && !only_million) {
      data_ = *folder;
      known_optima();
      if (const auto yardstick = beside_peer()) reach(*yardstick);
    }
    if (!only_million) generated();
    million();  // last, since a child's peak memory counts what this process has held
    fmt::print("\n{}\n", failures_ == 0 ? "all checks hold" : counted(failures_, "failure"));
    return failures_ == 0 ? 0 : 1;
  }

 private:
  const char* verdict(bool holds) {
    failures_ += holds ? 0 : 1;
    return holds ? "ok" : "FAILED";
  }

  /// Times the whole program, and checks its cover.
  [[nodiscard]] Run solve(const std::string& path, int k, int threads = 1,
                          int seconds = 600) const {
    Run run;
    run.process =
        run_process({"build/kcover", "solve", path, "--json", "-k", std::to_string(k), "--threads",
                     std::to_string(threads), "--time-limit", std::to_string(seconds)},
                    {.output = folder_.file("out"), .errors = "/dev/null"});
    const auto answer = nlohmann::json::parse(std::ifstream(folder_.file("out")), nullptr, false);
    if (!answer.is_object() || !answer.value("cost", nlohmann::json()).is_string()) return run;
    const auto number = [](const nlohmann::json& text) {
      return parse_number(text.get<std::string>());
    };
    Cover cover;
    for (const auto& ball : answer.at("balls")) {
      cover.push_back(
          {Point{ball.at("center").get<std::uint32_t>() - 1}, number(ball.at("radius"))});
    }
    const CoverCheck check = check_cover(read_metric(path).metric, k, cover);
    run.status = check.valid ? answer.at("status").get<std::string>() : "invalid";
    run.cost = check.cost;
    run.lower_bound = number(answer.at("lower_bound"));
    return run;
  }

  void known_optima() {
    std::ifstream rows(data_ + "optima.tsv");
    int cases = 0;
    int right = 0;
    double slowest = 0;
    for (std::string file, k, optimum; rows >> file >> k >> optimum;) {
      if (file == "file") continue;
      const Run run = solve(data_ + file, std::stoi(k));
      const bool same = run.optimal() && agrees(run.cost, parse_number(optimum));
      if (!same) fmt::print("{} at k = {}: {}, {}\n", file, k, run.status, format_plain(run.cost));
      ++cases;
      right += same ? 1 : 0;
      slowest = std::max(slowest, run.process.cpu_seconds);
    }
    fmt::print("known optima: {} of {}, the slowest in {:.3f} CPU s  {}\n", right, cases, slowest,
               verdict(right == cases));
  }

  /// Returns the peer's time on the last case, by which the reach is judged.
  std::optional<double> beside_peer() {
    const Peer peer = on_path("highs") ? Peer::highs : Peer::cbc;
    if (!on_path(std::string(name(peer)))) {
      fmt::print("skipped speed and reach: neither highs nor cbc is installed\n");
      return std::nullopt;
    }
    fmt::print("\nk = 10, one thread each, CPU s\n{:<22} {:>8} {:>8} {:>8}\n", "file", "kcover",
               name(peer), "ratio");
    const std::vector<std::string> files = {
        "tsplib/berlin52.tsp", "tsplib/eil101.tsp", "tsplib/kroA100.tsp", "pmed/pmed1.txt",
        "points/iris.csv",     "pmed/pmed6.txt",    "tsplib/ch150.tsp"};
    double logs = 0;
    double seconds = 0;
    for (const std::string& file : files) {
      const Run ours = solve(data_ + file, 10);
      const Metric metric = read_metric(data_ + file).metric;
      const PeerResult theirs =
          run_peer({metric, 10}, {.round = true}, {.peer = peer, .limits = {.cpu_seconds = 600}});
      // A peer that ran out of time needs at least this long, and has no cost to compare.
      const bool unfinished = theirs.process.end == ProcessResult::End::out_of_time;
      const bool same = theirs.cover && agrees(ours.cost, cost(*theirs.cover));
      seconds = theirs.process.cpu_seconds;
      const double ratio = seconds / ours.process.cpu_seconds;
      logs += std::log(ratio);
      fmt::print("{:<22} {:>8.4f} {:>8.2f} {:>8.0f}  {}{}\n", file, ours.process.cpu_seconds,
                 seconds, ratio, verdict(ours.optimal() && (same || unfinished) && ratio >= 1),
                 unfinished ? ", the peer did not finish" : "");
    }
    const double mean = std::exp(logs / static_cast<double>(files.size()));
    fmt::print("geometric mean {:.0f}, target {}  {}\n", mean, speed_target,
               verdict(mean >= speed_target));
    return seconds;
  }

  void reach(double yardstick) {
    fmt::print("\nreach, one thread\n{:<22} {:>4} {:>14} {:>8} {:>8} {:>8}\n", "file", "k",
               "optimum", "CPU s", "allowed", "peak MB");
    const auto row = [&](const std::string& file, int k, double allowed) {
      const Run run = solve(data_ + file, k);
      const ProcessResult& used = run.process;
      fmt::print(
          "{:<22} {:>4} {:>14.12g} {:>8.3f} {:>8.1f} {:>8}  {}\n", file, k, run.cost.get_d(),
          used.cpu_seconds, allowed, used.peak_bytes / 1'000'000,
          verdict(run.optimal() && used.cpu_seconds < allowed && used.peak_bytes < gigabyte));
    };
    for (const char* file :
         {"tsplib/a280.tsp", "tsplib/pcb442.tsp", "pmed/pmed40.txt", "tsplib/pr1002.tsp"}) {
      for (const int k : {10, 20}) row(file, k, yardstick);
    }
    for (const char* file : {"tsplib/pcb3038.tsp", "points/s1.txt", "tsplib/usa13509.tsp"}) {
      row(file, 5, 10 * yardstick);
    }
  }

  [[nodiscard]] std::string square(int points) const {
    return written("square.csv", [&](std::ostream& out, Random& random) {
      for (int i = 0; i < 2 * points; ++i) out << random.below(1'000'000'000) << ",\n"[i % 2];
    });
  }

  [[nodiscard]] std::string ring(int points) const {
    return written("ring.kcover", [&](std::ostream& out, Random& random) {
      out << fmt::format("p kcover {0} {0} 1\n", points);
      for (int i = 1; i <= points; ++i) {
        out << fmt::format("e {} {} {}\n", i, i % points + 1, 100 + random.below(100));
      }
    });
  }

  /// Independent distances, which are far from a metric.
  [[nodiscard]] std::string noise(int points) const {
    return written("noise.tsp", [&](std::ostream& out, Random& random) {
      out << "TYPE: TSP\nDIMENSION: " << points << "\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
          << "EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n";
      for (int i = 0; i < points * (points - 1) / 2; ++i) out << 1 + random.below(1000) << '\n';
    });
  }

  [[nodiscard]] std::string written(
      const std::string& name, const std::function<void(std::ostream&, Random&)>& write) const {
    Random random(1);
    write_file(folder_.file(name), [&](std::ostream& out) { write(out, random); });
    return folder_.file(name);
  }

  void generated() {
    constexpr int limit = 20;
    fmt::print("\ngenerated, {} s at most\n{:<24} {:>4} {:>7} {:>9} {:>7} {:>7} {:>7} {:>8}\n",
               limit, "input", "k", "threads", "status", "gap %", "CPU s", "clock s", "peak MB");
    const auto row = [&](const std::string& title, const std::string& path, int k, int threads) {
      const Run run = solve(path, k, threads, limit);
      const ProcessResult& used = run.process;
      const bool bounded = (run.optimal() || run.status == "feasible") && run.lower_bound > 0 &&
                           run.lower_bound <= run.cost;
      const double gap = bounded ? 100 * (1 - run.lower_bound.get_d() / run.cost.get_d()) : 100;
      fmt::print("{:<24} {:>4} {:>7} {:>9} {:>7.2f} {:>7.2f} {:>7.2f} {:>8}  {}\n", title, k,
                 threads, run.status, gap, used.cpu_seconds, used.seconds,
                 used.peak_bytes / 1'000'000,
                 verdict(bounded && used.seconds < limit + 1 && used.peak_bytes < gigabyte));
    };
    for (const int threads : {1, 2}) row("100,000 in a square", square(100'000), 5, threads);
    row("100,000 in a square", square(100'000), 20, 2);
    row("2,000 in a square", square(2000), 200, 2);
    row("ring of 200", ring(200), 10, 2);
    row("ring of 1,000", ring(1000), 20, 2);
    for (const int threads : {1, 2}) row("random table of 80", noise(80), 10, threads);
    row("random table of 200", noise(200), 10, 2);
  }

  void million() {
    const Run run = solve(square(1'000'000), 10);
    const ProcessResult& used = run.process;
    fmt::print("\n1,000,000 in a square, k = 10, one thread: {} in {:.1f} CPU s and {} MB  {}\n",
               run.status, used.cpu_seconds, used.peak_bytes / 1'000'000,
               verdict(run.optimal() && used.peak_bytes < 2 * gigabyte));
  }

  TemporaryFolder folder_;
  std::string data_;
  unsigned failures_ = 0;
};

}  // namespace

int main(int count, char** arguments) {
  const bool only_million = count > 1 && std::string_view(arguments[1]) == "million";
  return run_measurement([&] { return Measurement().run(only_million); });
}
