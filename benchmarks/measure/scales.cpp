// The slot search on our own gadgets, shuffled: against a MIP solver, against the floor of reading
// the instance and running CaDiCaL on its formula, and in memory. Arguments pick sections: peer,
// floor, memory. A wrong answer ends the run with an error; a missed target is only marked.

#include <algorithm>

#include "benchmarks/generators.hpp"
#include "benchmarks/measuring.hpp"
#include "benchmarks/peers.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "core/wording.hpp"
#include "kcover/reduce.hpp"
#include "sat/sat.hpp"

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
  const PeerResult theirs =
      run_peer(question_of(instance), {}, {.peer = peer, .limits = {.cpu_seconds = peer_seconds}});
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

void memory(const Case& item) {
  const std::uint64_t bytes = item.optimise().value().peak_bytes / item.plan.points;
  fmt::print("{:<48} {:>9} points, {} bytes a point{}\n", item.title, with_commas(item.plan.points),
             bytes, bytes >= 400 ? "  MISSED 400" : "");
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
