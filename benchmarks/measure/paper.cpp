// Times the paper's two algorithms beside the exact solver, on seeded uniform points in the plane,
// with one thread. An argument gives the limit of each run in CPU seconds; the default is 10.

#include <thread>

#include "benchmarks/measuring.hpp"
#include "core/format.hpp"
#include "core/random.hpp"
#include "core/wording.hpp"
#include "kcover/solve.hpp"

namespace {

using namespace kcover;

struct Timed {
  Solution solution;
  std::string time;
};

Timed run(std::uint32_t points, std::uint64_t k, SolveOptions options, int seconds) {
  Random random(points);
  PointSet set{points, 2, {}, Norm::euclidean};
  while (set.coordinates.size() < 2 * std::size_t{points}) {
    set.coordinates.emplace_back(random.below(1'000'000));
  }
  options.threads = 1;
  const double start = cpu_seconds();
  std::atomic<bool> spent = false;
  const std::jthread watch([&](const std::stop_token& done) {
    while (!done.stop_requested()) {
      spent = cpu_seconds() - start > seconds;
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
  });
  Solution solution = solve(Metric(std::move(set)), k, options, {.interrupt = &spent});
  const double used = cpu_seconds() - start;
  std::string time = solution.stopped ? "stopped" : fmt::format("{:.3f} s", used);
  return {std::move(solution), std::move(time)};
}

double upper(const Timed& run) {
  return run.solution.cover ? cost(*run.solution.cover).get_d() : 0;
}

/// Whether neither run's cover is cheaper than the other's lower bound.
bool consistent(const Timed& a, const Timed& b) {
  return !a.solution.cover || !b.solution.cover ||
         (a.solution.lower_bound <= cost(*b.solution.cover) &&
          b.solution.lower_bound <= cost(*a.solution.cover));
}

bool measure(int seconds) {
  bool agree = true;
  fmt::print("| points | k | randomized | exact |\n| --- | --- | --- | --- |\n");
  const std::pair<std::uint32_t, std::uint64_t> sizes[] = {{20, 4}, {30, 8},  {50, 4},
                                                           {50, 6}, {100, 3}, {100, 4}};
  for (const auto& [points, k] : sizes) {
    const Timed paper = run(points, k, {.algorithm = Algorithm::randomized}, seconds);
    const Timed exact = run(points, k, {}, seconds);
    agree = agree && consistent(paper, exact);
    fmt::print("| {} | {} | {} | {} |\n", points, k, paper.time, exact.time);
  }
  fmt::print(
      "\n| points | epsilon | qptas, k = 5 | cost / proved bound | cost / exact | exact |\n"
      "| --- | --- | --- | --- | --- | --- |\n");
  for (const std::uint32_t points : {1000, 10'000}) {
    const Timed exact = run(points, 5, {}, seconds);
    for (const Rational& epsilon : {Rational(1), Rational(1, 2), Rational(1, 10)}) {
      const Timed near =
          run(points, 5, {.algorithm = Algorithm::qptas, .epsilon = epsilon}, seconds);
      agree = agree && consistent(near, exact);
      fmt::print("| {} | {:g} | {} | {:.3f} | {:.3f} | {} |\n", with_commas(points),
                 epsilon.get_d(), near.time, upper(near) / near.solution.lower_bound.get_d(),
                 upper(near) / upper(exact), exact.time);
    }
  }
  return agree;
}

}  // namespace

int main(int count, char** arguments) {
  return run_measurement([&] {
    if (measure(count > 1 ? std::stoi(arguments[1]) : 10)) return 0;
    fmt::print("the algorithms contradict each other\n");
    return 1;
  });
}
