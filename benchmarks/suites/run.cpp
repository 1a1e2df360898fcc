// One solver runs at a time, so that they do not disturb each other's times.

#include <algorithm>
#include <filesystem>
#include <map>

#include "core/format.hpp"
#include "suites/attempt.hpp"

namespace kcover::suites {
namespace {

/// All that can change a grade.
std::string settings_of(const RunOptions& options) {
  std::vector<std::string> parts;
  const RunLimits& limits = options.limits;
  if (!options.label.empty()) parts.push_back(options.solver);
  if (limits.seconds) parts.push_back(fmt::format("{:g} s", *limits.seconds));
  if (limits.cpu_seconds) parts.push_back(fmt::format("{} s of CPU", *limits.cpu_seconds));
  if (limits.memory_bytes) parts.push_back(fmt::format("{} MB", *limits.memory_bytes / 1'000'000));
  if (options.model.nested) parts.emplace_back("nested model");
  if (options.model.round) parts.emplace_back("rounded where needed");
  if (options.model.max_bytes != ExportOptions().max_bytes) {
    parts.push_back(fmt::format("models up to {} MB", options.model.max_bytes / 1'000'000));
  }
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : ", ") + part;
  return text;
}

/// Dealt out in order of size, so that the shards take equally long.
std::vector<const Entry*> chosen_entries(const Manifest& manifest, const RunOptions& options) {
  std::vector<const Entry*> sorted;
  for (const Entry& entry : manifest.instances) {
    if (entry.k <= options.max_k.value_or(entry.k)) sorted.push_back(&entry);
  }
  std::ranges::stable_sort(sorted, {}, [](const Entry* entry) { return entry->k; });
  std::vector<const Entry*> chosen;
  for (std::size_t at = 0; at < sorted.size(); ++at) {
    if (options.shard.holds(at)) chosen.push_back(sorted[at]);
  }
  return chosen;
}

bool passed_a_limit(Grade grade) {
  return grade == Grade::timeout || grade == Grade::out_of_memory || grade == Grade::too_large;
}

}  // namespace

std::size_t run(const std::string& folder, const Manifest& manifest, const RunOptions& options,
                const std::string& results, const Control& control) {
  require_solver(options);
  const std::string solver = options.label.empty() ? options.solver : options.label;
  const std::string settings = settings_of(options);
  std::map<std::string, Grade> known;
  if (std::filesystem::is_regular_file(results)) {
    for (const Result& result : read_results({results}, control)) {
      if (result.suite != manifest.id) {
        throw Error(results + " holds results of another suite; name a new file with -o");
      }
      if (result.solver != solver || result.settings != settings) continue;
      known[result.instance] = result.grade;
    }
  }
  append_result(results, nullptr, control);

  const std::vector<const Entry*> entries = chosen_entries(manifest, options);
  std::map<std::string, std::uint64_t> failures;
  std::size_t reused = 0;
  for (std::size_t at = 0; at < entries.size(); ++at) {
    const Entry& entry = *entries[at];
    std::uint64_t& in_a_row = failures[entry.series()];
    if (known.contains(entry.name)) {
      ++reused;
    } else if (options.give_up_after && in_a_row >= *options.give_up_after) {
      continue;
    } else {
      control.progress(fmt::format("{} of {}: {} ({}, k = {})", at + 1, entries.size(), entry.name,
                                   entry.series(), entry.k));
      Result result = attempt(folder, entry, options, control);
      result.suite = manifest.id;
      result.solver = solver;
      result.settings = settings;
      result.instance = entry.name;
      append_result(results, &result, control);
      known[entry.name] = result.grade;
    }
    in_a_row = passed_a_limit(known[entry.name]) ? in_a_row + 1 : 0;
  }
  return reused;
}

}  // namespace kcover::suites
