// The many-scale solver on shuffled files: against a MIP solver, against the floor of reading the
// instance and running CaDiCaL on its formula, and in memory. Arguments pick sections: peer, floor,
// shapes, memory. A wrong answer ends the run with an error; a missed target is only marked.

#include <algorithm>
#include <numeric>

#include "benchmarks/generators.hpp"
#include "benchmarks/measuring.hpp"
#include "benchmarks/peers.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "core/random.hpp"
#include "core/sat.hpp"
#include "kcover/reduce.hpp"
#include "kcover/solve.hpp"

namespace {

using namespace kcover;

constexpr std::uint64_t peer_seconds = 60;

/// A formula's shuffled instance, on disk.
struct Case {
  Case(std::string label, const Formula& formula, Construction construction, Gadget gadget)
      : title(std::move(label)),
        plan(plan_reduction(formula, {.construction = construction, .gadget = gadget})),
        satisfiable(find_model(formula).has_value()) {
    write_file(folder.file("f.cnf"), [&](std::ostream& out) { write_formula(out, formula); });
    run_built_kcover({"reduce", folder.file("f.cnf"), "--to", std::string(name(construction)),
                      "--gadget", std::string(name(gadget)), "--shuffle", "1", "-o", file});
    title = fmt::format("{} {}, {}", name(gadget), name(construction), title);
  }

  [[nodiscard]] ProcessResult decide() const {
    const ProcessResult process = run_built_kcover({"solve", file, "--budget", "file"}, 3).process;
    if (process.code != (satisfiable ? 10 : 20)) throw std::logic_error(title + ": wrong answer");
    return process;
  }

  /// Nothing if the time runs out.
  [[nodiscard]] std::optional<ProcessResult> optimise() const {
    const KcoverRun run = run_built_kcover({"solve", file, "--json", "--time-limit", "5"}, 3);
    if (run.process.code == 3) return std::nullopt;
    const Integer budget = power_of_two(plan.transformed.formula.variables) - 1;
    const bool at_budget = run.out.find("\"cost\":\"" + budget.get_str() + "\"") != run.out.npos;
    if (at_budget != satisfiable) throw std::logic_error(title + ": wrong optimum");
    return run.process;
  }

  TemporaryFolder folder;
  std::string file = folder.file("x.kcover");
  std::string title;
  ReductionPlan plan;
  bool satisfiable;
};

Case generated(Construction construction, Gadget gadget, std::uint64_t k, bool satisfiable) {
  const Family family = construction == Construction::planar ? Family::planar : Family::bounded;
  const FormulaSpec spec{.family = family, .variables = k, .seed = 1, .satisfiable = satisfiable};
  return {fmt::format("k = {}, {}", k, satisfiable ? "sat" : "unsat"),
          generate_formula(spec).formula, construction, gadget};
}

void against_peer(const Case& item) {
  const Peer peer = on_path("highs") ? Peer::highs : Peer::cbc;
  const Instance instance = read_instance(item.file);
  const PeerResult theirs = run_peer(instance.graph, instance.k, {},
                                     {.peer = peer, .limits = {.cpu_seconds = peer_seconds}});
  const double ours = item.optimise().value().cpu_seconds;
  const double ratio = theirs.process.cpu_seconds / ours;
  fmt::print("{:<48} kcover {:.4f} s, {} {:.1f} s{}: {:.0f} times{}\n", item.title, ours,
             name(peer), theirs.process.cpu_seconds,
             theirs.claim == Claim::optimal ? "" : " (unsolved)", ratio,
             ratio < 1000 ? "  MISSED 1000" : "");
}

double floor_of(const Case& item) {
  return best_cpu_seconds([&] {
    read_instance(item.file);
    find_model(item.plan.transformed.formula);
  });
}

void against_floor(const Case& item) {
  const double floor = floor_of(item);
  const double decide = item.decide().cpu_seconds / floor;
  const auto optimum = item.optimise();
  const bool missed = decide > 10 || !optimum || optimum->cpu_seconds > 30 * floor;
  fmt::print("{:<56} {:>9} points, floor {:.4f} s, budget {:4.1f} x, optimum {}{}\n", item.title,
             with_commas(item.plan.points), floor, decide,
             optimum ? fmt::format("{:4.1f} x", optimum->cpu_seconds / floor) : "not in 5 s",
             missed ? "  MISSED" : "");
}

/// Starting a program takes longer than these floors, so the solver runs in this one, as they do.
void against_small_floor(const Case& item) {
  const double floor = floor_of(item);
  Solution solution;
  const double seconds = best_cpu_seconds([&] {
    if (solution.stopped) return;
    const Instance instance = read_instance(item.file);
    solution = solve(instance.graph, instance.k, {},
                     {.deadline = Control::Clock::now() + std::chrono::seconds(5)});
    const bool over = solution.lower_bound > instance.budget;
    if (!solution.stopped && over == item.satisfiable)
      throw std::logic_error(item.title + ": wrong optimum");
  });
  const bool missed = solution.stopped || seconds > 30 * floor;
  fmt::print("{:<56} {:>9} points, floor {:.4f} s, optimum {}{}\n", item.title,
             with_commas(item.plan.points), floor,
             solution.stopped ? "not in 5 s" : fmt::format("{:4.1f} x", seconds / floor),
             missed ? "  MISSED 30" : "");
}

void memory(const Case& item) {
  const std::uint64_t bytes = item.optimise().value().peak_bytes / item.plan.points;
  fmt::print("{:<48} {:>9} points, {} bytes a point{}\n", item.title, with_commas(item.plan.points),
             bytes, bytes >= 400 ? "  MISSED 400" : "");
}

std::vector<std::uint32_t> shuffled_variables(Random& random) {
  std::vector<std::uint32_t> order(100);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  return order;
}

/// Unsatisfiable formulas of 100 variables in a random order, whose graphs have one cycle at most.
std::vector<std::pair<std::string, Formula>> shapes() {
  Random random(1);
  const std::vector<std::uint32_t> order = shuffled_variables(random);
  const auto x = [&](std::size_t at) { return Literal(Variable{order[at]}, true); };
  // Each chain runs from a true variable to a false one.
  const auto chains = [&](std::size_t length, std::size_t count) {
    Formula formula{.variables = 100};
    for (std::size_t at = 0; at < length * count; ++at) {
      formula.clauses.push_back(at % length == 0 ? Clause{x(at)} : Clause{~x(at - 1), x(at)});
      if ((at + 1) % length == 0) formula.clauses.push_back({~x(at)});
    }
    return formula;
  };
  Formula tree{.variables = 100, .clauses = {{x(0)}}};
  for (std::size_t at = 0; at < 100; ++at) {
    Clause& clause = tree.clauses.emplace_back(Clause{~x(at)});
    for (const std::size_t child : {2 * at + 1, 2 * at + 2}) {
      if (child < 100) clause.push_back(x(child));
    }
  }
  const auto joined = [&](std::size_t length, bool ring = false) {
    Formula formula = chains(length, 100 / length);
    for (std::size_t at = ring ? 0 : length; at < 100; at += length)
      formula.clauses.push_back({x((at + 97) % 100), x(at + 1)});
    return formula;
  };
  return {{"a chain", chains(100, 1)},
          {"a binary tree", tree},
          {"a chain of 3, 97 unused", chains(3, 1)},
          {"2 chains", chains(50, 2)},
          {"5 chains", chains(20, 5)},
          {"25 chains", chains(4, 25)},
          {"100 pairs of opposite units", chains(1, 100)},
          {"2 chains joined in a tree", joined(50)},
          {"4 chains joined in a tree", joined(25)},
          {"20 chains joined in a tree", joined(5)},
          {"20 chains joined in a ring", joined(5, true)}};
}

/// Trees of two-literal clauses with random signs, and a unit clause for each of 100 variables.
/// Half of them are bushy, and half are nearly paths.
void random_trees(Construction construction) {
  std::vector<double> seconds;
  int stopped = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const std::vector<std::uint32_t> order = shuffled_variables(random);
    const auto some = [&](std::size_t at) { return Literal(Variable{order[at]}, random.coin()); };
    Formula formula{.variables = 100, .clauses = {{some(0)}}};
    for (std::size_t at = 1; at < order.size(); ++at) {
      const std::size_t back = random.below(seed % 2 == 0 ? at : std::min<std::size_t>(at, 3));
      formula.clauses.push_back({some(at - 1 - back), some(at)});
      formula.clauses.push_back({some(at)});
    }
    const auto run = Case("a random tree", formula, construction, Gadget::compact).optimise();
    stopped += run ? 0 : 1;
    seconds.push_back(run ? run->cpu_seconds : 5);
  }
  std::ranges::sort(seconds);
  fmt::print("{} random trees, {}: median {:.2f} s, slowest {:.2f} s, {} not in 5 s\n",
             seconds.size(), name(construction), seconds[seconds.size() / 2], seconds.back(),
             stopped);
}

void measure(const std::vector<std::string>& sections) {
  using enum Construction;
  using enum Gadget;
  const auto wanted = [&](const std::string& section) {
    const bool yes = sections.empty() || std::ranges::count(sections, section) > 0;
    if (yes) fmt::print("-- {}\n", section);
    return yes;
  };
  fmt::print("starting kcover takes {:.4f} s\n",
             run_built_kcover({"--version"}, 10).process.cpu_seconds);
  if (wanted("peer")) {
    for (const bool answer : {true, false}) {
      against_peer(generated(planar, compact, 24, answer));
      against_peer(generated(doubling, compact, 12, answer));
    }
  }
  if (wanted("floor")) {
    for (const bool answer : {true, false}) {
      against_floor(generated(planar, compact, 1000, answer));
      against_floor(generated(doubling, paper, 50, answer));
    }
    if (const auto file = public_data("cnf/uuf100-01.cnf")) {
      against_floor({"uuf100-01", read_formula(*file), doubling, compact});
    }
  }
  if (wanted("shapes")) {
    for (const auto& [title, formula] : shapes()) {
      for (const Construction kind : {planar, doubling})
        against_small_floor({title, formula, kind, compact});
    }
    for (const Construction kind : {planar, doubling}) random_trees(kind);
  }
  if (wanted("memory")) {
    memory(generated(planar, compact, 1500, false));
    memory(generated(doubling, compact, 600, false));
    memory(generated(doubling, paper, 75, false));
  }
}

}  // namespace

int main(int count, char** arguments) {
  return run_measurement([&] {
    measure({arguments + 1, arguments + count});
    return 0;
  });
}
