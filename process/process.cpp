#include "process/process.hpp"

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <sstream>

#include "core/format.hpp"
#include "process_keeper.hpp"
#include "process_table.hpp"

namespace kcover {
namespace {

using End = ProcessResult::End;

/// How long a program has, after its stop signal, to write down what it has found.
constexpr double grace_seconds = 2;

/// The keeper's descendants at one moment.
struct Census {
  std::vector<pid_t> members{};
  double cpu_seconds = 0;
  std::uint64_t bytes = 0;
};

Census take_census(pid_t keeper) {
  std::multimap<pid_t, ProcessState> children;
  std::uint64_t ticks = 0;
  for_each_process([&](const ProcessState& process) {
    children.emplace(process.parent, process);
    if (process.id == keeper) ticks += process.reaped_ticks;
  });
  Census census;
  for (std::vector pending{keeper}; !pending.empty();) {
    const pid_t parent = pending.back();
    pending.pop_back();
    while (const auto child = children.extract(parent)) {
      const ProcessState& process = child.mapped();
      pending.push_back(process.id);
      census.members.push_back(process.id);
      ticks += process.ticks + process.reaped_ticks;
      census.bytes += process.pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
    }
  }
  census.cpu_seconds = static_cast<double>(ticks) / static_cast<double>(sysconf(_SC_CLK_TCK));
  return census;
}

}  // namespace

ProcessResult run_process(const std::vector<std::string>& arguments, const ProcessOptions& options,
                          const Control& control) {
  Keeper keeper(arguments, options);
  const auto start = Control::Clock::now();
  std::optional<End> limit;
  std::uint64_t peak_bytes = 0;
  for (double pause = 1e-3; !limit && !keeper.ends_within(pause);) {
    control.poll();
    const double seconds = std::chrono::duration<double>(Control::Clock::now() - start).count();
    if (options.seconds && seconds > *options.seconds) limit = End::out_of_time;
    if (options.memory_bytes || options.cpu_seconds) {
      const Census census = take_census(keeper.id());
      peak_bytes = std::max(peak_bytes, census.bytes);
      if (options.cpu_seconds && census.cpu_seconds >= *options.cpu_seconds)
        limit = End::out_of_time;
      if (options.memory_bytes && census.bytes > *options.memory_bytes) limit = End::out_of_memory;
    }
    pause =
        std::clamp(seconds / 20, 1e-3, options.cpu_seconds && !options.memory_bytes ? 0.1 : 0.02);
  }
  if (limit == End::out_of_time && options.stop_signal != 0) {
    keeper.linger();
    for (const pid_t member : take_census(keeper.id()).members) kill(member, options.stop_signal);
    if (!keeper.ends_within(grace_seconds)) control.poll();
  }
  ProcessResult result = keeper.finish();
  result.peak_bytes = std::max(result.peak_bytes, peak_bytes);
  if (options.cpu_seconds && result.cpu_seconds >= *options.cpu_seconds)
    result.end = End::out_of_time;
  result.end = limit.value_or(result.end);
  return result;
}

std::vector<std::string> shell_command(const std::string& command,
                                       const std::map<std::string, std::string>& placeholders) {
  // The values travel as positional parameters. ${1+"${1}"} is one word both in double quotes and
  // outside them, so it is right in "$(cat {in})" too.
  std::string script;
  char open_quote = 0;
  for (std::size_t at = 0; at < command.size();) {
    const auto found = std::ranges::find_if(placeholders, [&](const auto& placeholder) {
      return command.compare(at, placeholder.first.size(), placeholder.first) == 0;
    });
    if (found != placeholders.end()) {
      const std::string pause = open_quote == '\'' ? "'" : "";
      script += fmt::format("{0}${{{1}+\"${{{1}}}\"}}{0}", pause,
                            std::distance(placeholders.begin(), found) + 1);
      at += found->first.size();
      continue;
    }
    const char c = command[at++];
    script += c;
    if (c == '\\' && open_quote != '\'' && at < command.size()) {
      script += command[at++];
    } else if (c == open_quote) {
      open_quote = 0;
    } else if (open_quote == 0 && (c == '\'' || c == '"')) {
      open_quote = c;
    }
  }
  std::vector<std::string> arguments = {"/bin/sh", "-c", script, "sh"};
  for (const auto& placeholder : placeholders) arguments.push_back(placeholder.second);
  return arguments;
}

bool on_path(const std::string& program) {
  const char* path = std::getenv("PATH");
  std::istringstream folders(path == nullptr ? "" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (access((std::filesystem::path(folder) / program).c_str(), X_OK) == 0) return true;
  }
  return false;
}

}  // namespace kcover
