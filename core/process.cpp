#include "core/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <thread>

#include "core/format.hpp"

namespace kcover {
namespace {

using Seconds = std::chrono::duration<double>;

pid_t spawn(std::vector<std::string> arguments, const ProcessOptions& options) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  constexpr int flags = O_WRONLY | O_CREAT | O_TRUNC;
  posix_spawn_file_actions_addopen(&files, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, 1, options.output.c_str(), flags, 0666);
  if (options.errors.empty()) {
    posix_spawn_file_actions_adddup2(&files, 1, 2);
  } else {
    posix_spawn_file_actions_addopen(&files, 2, options.errors.c_str(), flags, 0666);
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

  std::vector<char*> words;
  words.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);
  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, arguments.at(0).c_str(), &files, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (failure != 0) {
    throw Error(fmt::format("cannot run {}: {}", arguments[0], std::strerror(failure)));
  }
  return child;
}

std::uint64_t resident_bytes(pid_t group) {
  std::uint64_t pages = 0;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
    const int process = std::atoi(entry.path().filename().c_str());
    if (process <= 0 || getpgid(process) != group) continue;
    std::uint64_t total = 0;
    std::uint64_t resident = 0;
    std::ifstream(entry.path() / "statm") >> total >> resident;
    pages += resident;
  }
  return pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

/// Leaves the child unreaped, so that its group's number stays taken until the group is killed.
bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

double to_seconds(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

}  // namespace

ProcessResult run_process(const std::vector<std::string>& arguments, const ProcessOptions& options,
                          const Control& control) {
  using End = ProcessResult::End;
  const auto start = Control::Clock::now();
  const pid_t child = spawn(arguments, options);
  ProcessResult result;
  bool stopped = false;
  while (result.end == End::exited && !stopped) {
    const bool ended = has_ended(child);
    result.seconds = Seconds(Control::Clock::now() - start).count();
    if (ended) break;
    if (options.seconds && result.seconds > *options.seconds) result.end = End::out_of_time;
    if (options.memory_bytes) {
      result.peak_bytes = std::max(result.peak_bytes, resident_bytes(child));
      if (result.peak_bytes > *options.memory_bytes) result.end = End::out_of_memory;
    }
    stopped = control.expired();
    // Waiting 1% of the time so far keeps the timing within 1% at any length.
    std::this_thread::sleep_for(Seconds(std::clamp(result.seconds / 100, 5e-5, 0.02)));
  }
  kill(-child, SIGKILL);
  kill(child, SIGKILL);  // it may have left its group
  int status = 0;
  rusage usage{};
  while (wait4(child, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  if (stopped) throw Stopped();

  result.cpu_seconds = to_seconds(usage.ru_utime) + to_seconds(usage.ru_stime);
  result.peak_bytes =
      std::max(result.peak_bytes, static_cast<std::uint64_t>(usage.ru_maxrss) * 1024);
  if (result.end == End::exited && WIFSIGNALED(status)) result.end = End::signalled;
  result.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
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
