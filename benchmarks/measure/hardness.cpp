// Usage: benchmarks/run hardness [SECONDS]
// Gives CaDiCaL the source formulas of the preset `hard`, as someone who reads them back would.
// Each gets SECONDS of CPU time, 60 by default. Once two of a series have timed out with one
// answer, the larger ones with that answer get a sixth of it.

#include <algorithm>
#include <map>

#include "benchmarks/measuring.hpp"
#include "benchmarks/peers.hpp"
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

bool measure(double limit) {
  const TemporaryFolder folder;
  Spec spec = preset("hard");
  spec.seed = 1;
  std::vector<Entry> entries = generate(spec, folder.path()).instances;
  std::ranges::stable_sort(entries, {}, [](const Entry& entry) {
    return std::tuple(entry.series(), entry.satisfiable, entry.variables);
  });
  std::map<std::pair<std::string, bool>, int> timeouts;
  std::size_t slow = 0;
  std::map<bool, int> beyond;
  for (const Entry& entry : entries) {
    const bool yes = entry.satisfiable == true;
    int& before = timeouts[{entry.series(), yes}];
    const double allowed = before < 2 ? limit : limit / 6;
    const auto seconds = seconds_for(folder.file(entry.formula.path), yes, allowed);
    slow += !seconds || *seconds > limit / 6 ? 1 : 0;
    beyond[yes] += !seconds && before < 2 ? 1 : 0;
    before += seconds ? 0 : 1;
    fmt::print("{:18} {:3} {:5} variables: {}{:.1f} s\n", entry.series(), yes ? "yes" : "no",
               entry.variables, seconds ? "" : "over ", seconds.value_or(allowed));
  }
  fmt::print("{} of {} take over {:g} s; {} satisfiable and {} unsatisfiable ones over {:g} s\n",
             slow, entries.size(), limit / 6, beyond[true], beyond[false], limit);
  return 2 * slow >= entries.size() && beyond[true] + beyond[false] >= 20;
}

}  // namespace

int main(int count, char** arguments) {
  return run_measurement(
      [&] { return measure(count > 1 ? parse_number(arguments[1]).get_d() : 60) ? 0 : 1; });
}
