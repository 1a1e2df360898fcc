// Groups results into solvers, and scores them as the SAT competitions do.

#include <algorithm>
#include <map>

#include "core/format.hpp"
#include "core/line_reader.hpp"
#include "suites/report.hpp"

namespace kcover::suites {
namespace {

/// In the kind of time that was limited.
double time_of(const Result& result) {
  return result.cpu_limit ? result.cpu_seconds : result.seconds;
}

}  // namespace

std::size_t Contestant::count(Grade grade) const {
  return static_cast<std::size_t>(
      std::ranges::count(attempts, grade, [](const Attempt& a) { return a.result->grade; }));
}

std::optional<double> Contestant::par2(const Manifest& manifest) const {
  if (!limit || manifest.instances.empty()) return std::nullopt;
  double sum = 2 * *limit * static_cast<double>(manifest.instances.size() - count(Grade::correct));
  for (const Attempt& attempt : attempts) {
    if (attempt.result->grade == Grade::correct) sum += time_of(*attempt.result);
  }
  return sum / static_cast<double>(manifest.instances.size());
}

std::vector<Contestant> contestants(const Manifest& manifest, const std::vector<Result>& results) {
  std::map<std::string, const Entry*> entries;
  for (const Entry& entry : manifest.instances) entries[entry.name] = &entry;
  std::map<std::string, std::map<std::string, std::vector<Contestant::Attempt>>> groups;
  for (const Result& result : results) {
    if (result.suite != manifest.id || !entries.contains(result.instance)) {
      throw Error(fmt::format("the result for {} of suite {} is not of this folder's suite, {}",
                              quote(result.instance), quote(result.suite), manifest.id));
    }
    groups[result.solver][result.settings].push_back({entries[result.instance], &result});
  }
  std::vector<Contestant> solvers;
  for (auto& [solver, variants] : groups) {
    for (auto& [settings, attempts] : variants) {
      std::ranges::stable_sort(attempts, {}, [](const auto& attempt) { return attempt.entry->k; });
      const Result& first = *attempts.front().result;
      solvers.push_back({variants.size() > 1 ? fmt::format("{} ({})", solver, settings) : solver,
                         settings, std::move(attempts), first.task, solvers.size(),
                         first.cpu_limit ? first.cpu_limit : first.time_limit});
    }
  }
  return solvers;
}

std::vector<Contestant> field_of(const std::vector<Contestant>& solvers, Task task) {
  std::vector<Contestant> field;
  Contestant best{.name = "virtual best", .task = task};
  std::map<std::string, Contestant::Attempt> fastest;
  std::size_t sound = 0;
  for (const Contestant& solver : solvers) {
    if (solver.task != task) continue;
    field.push_back(solver);
    // One ball is optimal on every no-instance, so a solver that guesses is right by luck.
    if (solver.count(Grade::wrong_optimum) + solver.count(Grade::invalid) > 0) continue;
    ++sound;
    best.limit = std::max(best.limit, solver.limit);
    for (const Contestant::Attempt& attempt : solver.attempts) {
      if (attempt.result->grade != Grade::correct) continue;
      Contestant::Attempt& known = fastest.try_emplace(attempt.entry->name, attempt).first->second;
      if (time_of(*attempt.result) < time_of(*known.result)) known = attempt;
    }
  }
  for (const auto& [name, attempt] : fastest) best.attempts.push_back(attempt);
  std::ranges::stable_sort(best.attempts, {}, [](const auto& attempt) { return attempt.entry->k; });
  if (sound > 1) field.push_back(std::move(best));
  return field;
}

}  // namespace kcover::suites
