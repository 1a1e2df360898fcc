// Usage: benchmarks/run hardness [SUITE]
// Gives CaDiCaL the source formulas of a suite, `hard` by default, as someone who reads them back
// would. It goes down from the tops of the ladders. Each formula gets 60 s of CPU time until 20
// have exceeded that; the rest get 10 s.

#include <algorithm>
#include <cstdio>
#include <map>
#include <set>

#include "benchmarks/measuring.hpp"
#include "benchmarks/suite.hpp"
#include "core/format.hpp"
#include "core/output.hpp"

namespace {

using namespace kcover;
using namespace kcover::suites;

/// Nothing for a time-out.
std::optional<double> seconds_for(const std::string& formula, bool satisfiable, double limit) {
  const ProcessResult run = run_process({"cadical", "-q", "-n", formula}, {.cpu_seconds = limit});
  if (run.end == ProcessResult::End::out_of_time) return std::nullopt;
  if (run.code == (satisfiable ? 10 : 20)) return run.cpu_seconds;
  throw Error(fmt::format("CaDiCaL exits with {} on {}, against the manifest", run.code, formula));
}

/// The top rungs of all ladders, then the second from the top, and so on.
std::vector<Entry> from_the_top(std::vector<Entry> entries) {
  std::map<std::string, std::set<std::uint64_t>> sizes;
  for (const Entry& entry : entries) sizes[entry.series()].insert(entry.variables);
  std::ranges::stable_sort(entries, {}, [&](const Entry& entry) {
    const std::set<std::uint64_t>& rungs = sizes[entry.series()];
    return std::tuple(std::distance(rungs.find(entry.variables), rungs.end()), entry.series(),
                      entry.satisfiable);
  });
  return entries;
}

bool measure(const std::string& folder) {
  constexpr double limit = 60;
  constexpr int enough = 20;
  const std::vector<Entry> entries = from_the_top(read_manifest(folder).instances);
  std::size_t slow = 0;
  std::map<bool, int> beyond;
  for (const Entry& entry : entries) {
    const bool yes = entry.satisfiable == true;
    const bool in_full = beyond[true] + beyond[false] < enough;
    const double allowed = in_full ? limit : limit / 6;
    const auto seconds = seconds_for(folder + "/" + entry.formula.path, yes, allowed);
    slow += !seconds || *seconds > limit / 6 ? 1 : 0;
    beyond[yes] += !seconds && in_full ? 1 : 0;
    fmt::print("{:18} {:3} {:5} variables: {}{:.1f} s\n", entry.series(), yes ? "yes" : "no",
               entry.variables, seconds ? "" : "over ", seconds.value_or(allowed));
    std::fflush(stdout);
  }
  fmt::print("{} of {} take over {:g} s; {} satisfiable and {} unsatisfiable ones over {:g} s\n",
             slow, entries.size(), limit / 6, beyond[true], beyond[false], limit);
  return 2 * slow >= entries.size() && beyond[true] + beyond[false] >= enough && beyond[true] > 0 &&
         beyond[false] > 0;
}

}  // namespace

int main(int count, char** arguments) {
  return run_measurement([&] {
    if (count > 1) return measure(arguments[1]) ? 0 : 1;
    const TemporaryFolder folder;
    Spec spec = preset("hard");
    spec.seed = 1;
    generate(spec, folder.path());
    return measure(folder.path()) ? 0 : 1;
  });
}
