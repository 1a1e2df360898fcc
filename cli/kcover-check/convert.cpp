#include "convert.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <filesystem>
#include <utility>

namespace kcover::cli {

InstanceFile convert(LineReader& in, const std::string& path, std::vector<std::string> options,
                     std::uint64_t max_points) {
  namespace fs = std::filesystem;
  const auto require = [&](bool holds, const std::string& cause) {
    if (!holds)
      throw Error("cannot check: " + in.name() + " needs converting to an instance, and " + cause);
  };
  std::array<int, 2> ends{};
  require(pipe2(ends.data(), O_CLOEXEC) == 0, "there is no pipe for that");
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, ends[1], STDOUT_FILENO);
  const bool can_reopen = path != "-" && fs::is_regular_file(path);
  if (!can_reopen) {  // the start of the stream has been taken from it, so kcover gets a copy
    const std::string_view text = in.peek(SIZE_MAX);
    std::FILE* copy = std::tmpfile();
    require(copy != nullptr && std::fwrite(text.data(), 1, text.size(), copy) == text.size() &&
                std::fseek(copy, 0, SEEK_SET) == 0,
            "no copy of it can be written");
    posix_spawn_file_actions_adddup2(&files, fileno(copy), STDIN_FILENO);
  }
  std::error_code unknown;
  const fs::path beside = fs::read_symlink("/proc/self/exe", unknown).replace_filename("kcover");
  options.insert(options.begin(),
                 {!unknown && fs::is_regular_file(beside) ? beside : "kcover", "export",
                  "--format=kcover", "--as-read", "--max-megabytes=1000000000", "--output=-"});
  options.insert(options.end(), {"--", can_reopen ? path : "-"});
  std::vector<char*> words(options.size() + 1);
  for (std::size_t at = 0; at < options.size(); ++at) words[at] = options[at].data();
  pid_t child = 0;
  const int failure = posix_spawnp(&child, words[0], &files, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  close(ends[1]);
  require(failure == 0, "the program kcover is neither beside this one nor on PATH");

  try {
    LineReader converted("/dev/fd/" + std::to_string(ends[0]), in.control());
    converted.peek(SIZE_MAX);
    int status = 1;
    waitpid(std::exchange(child, 0), &status, 0);
    if (status != 0) in.control().poll();
    require(status == 0, "kcover failed at that");
    in.note(
        "converted by kcover, so the verdict trusts its reading; `kcover export --format kcover "
        "--as-read` shows that");
    return parse_instance_file(converted, max_points);
  } catch (...) {
    if (child != 0) kill(child, SIGKILL);
    throw;
  }
}

}  // namespace kcover::cli
